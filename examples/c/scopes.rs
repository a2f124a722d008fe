//! Which names are typedef names at this point in the text, by section 6.2.1 of the standard.
//!
//! Only ordinary identifiers are declared here. Tags, members and labels have name spaces of their own, and so never
//! hide a typedef name.

use super::hash::NameMap;

/// The typedef names that GCC declares before the first line, on x86-64.
const BUILT_IN: [&str; 7] = [
    "__builtin_va_list",
    "__builtin_ms_va_list",
    "__builtin_sysv_va_list",
    "__int128_t",
    "__uint128_t",
    "__float80",
    "__float128",
];

/// An open scope, known by how many others are around it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Scope(usize);

impl Scope {
    pub const FILE: Self = Self(0);
}

pub struct Scopes<'a> {
    /// The visible typedef names, and where each was declared.
    types: NameMap<'a, Scope>,
    /// How to put `types` back as it was, oldest first.
    changes: Vec<Change<'a>>,
    current: Scope,
}

struct Change<'a> {
    made_in: Scope,
    name: &'a str,
    before: Option<Scope>,
}

impl Default for Scopes<'_> {
    fn default() -> Self {
        let types = BUILT_IN.into_iter().map(|name| (name, Scope::FILE)).collect();
        Self { types, changes: Vec::new(), current: Scope::FILE }
    }
}

impl<'a> Scopes<'a> {
    pub fn is_type(&self, name: &str) -> bool {
        self.types.contains_key(name)
    }

    pub fn declare_type(&mut self, name: &'a str) {
        let before = self.types.insert(name, self.current);
        self.changes.push(Change { made_in: self.current, name, before });
    }

    /// Declares an object, a function or an enumerator, which hides a typedef name from an outer scope.
    ///
    /// One from the same scope stays. Valid C never declares it again, but a repair may: with its name left out,
    /// `int (FILE *f);` starts as if it declared `FILE`.
    pub fn declare_value(&mut self, name: &'a str) {
        if self.types.get(name).is_some_and(|&scope| scope != self.current) {
            let before = self.types.remove(name);
            self.changes.push(Change { made_in: self.current, name, before });
        }
    }

    /// The typedef names that the current scope has hidden.
    pub fn hidden(&self) -> Vec<&'a str> {
        let changes = self.changes.iter().rev().take_while(|change| change.made_in == self.current);
        changes.map(|change| change.name).filter(|name| !self.is_type(name)).collect()
    }

    /// Opens a scope, and returns the one to come back to at its end.
    pub fn enter(&mut self) -> Scope {
        let outer = self.current;
        self.current = Scope(outer.0 + 1);
        outer
    }

    /// Ends all the scopes inside `outer`. There may be several, if the end of one was lost to a syntax error.
    pub fn return_to(&mut self, outer: Scope) {
        while let Some(change) = self.changes.pop_if(|change| change.made_in > outer) {
            match change.before {
                Some(scope) => self.types.insert(change.name, scope),
                None => self.types.remove(change.name),
            };
        }
        self.current = outer;
    }
}
