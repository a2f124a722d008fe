//! Follows a path, through imports and re-exports, to the module that defines what it names.

use crate::modules::{Modules, Segments};

/// What a path names.
pub enum Target {
    Module(Segments),
    /// An item that this module defines.
    ItemIn(Segments),
    /// Something from another crate.
    External,
}

/// What `path` names when it is written in the module `scope`.
pub fn resolve(modules: &Modules, scope: &[String], path: &[String]) -> Target {
    Resolver { modules, pending: Vec::new() }.path(scope, path)
}

struct Resolver<'a> {
    modules: &'a Modules,
    /// The full names being looked up. Globs can import one another, so a lookup can lead back to itself.
    pending: Vec<Segments>,
}

impl Resolver<'_> {
    fn path(&mut self, scope: &[String], path: &[String]) -> Target {
        let mut module = scope.to_vec();
        for (index, segment) in path.iter().enumerate() {
            match segment.as_str() {
                "crate" => module.clear(),
                "self" => {}
                "super" => _ = module.pop(),
                name => match self.name(&module, name) {
                    Some(Target::Module(next)) => module = next,
                    Some(target) => return target,
                    None if index == 0 => return Target::External,
                    // The crate compiles, so a macro must have defined the name there.
                    None => return Target::ItemIn(module),
                },
            }
        }
        Target::Module(module)
    }

    fn name(&mut self, scope: &[String], name: &str) -> Option<Target> {
        let mut full_name = scope.to_vec();
        full_name.push(name.into());
        if self.modules.contains_key(&full_name) {
            return Some(Target::Module(full_name));
        }
        if self.modules[scope].items.contains(name) {
            return Some(Target::ItemIn(scope.to_vec()));
        }
        if self.pending.contains(&full_name) {
            return None;
        }
        self.pending.push(full_name);
        let target = self.imported_name(scope, name);
        self.pending.pop();
        target
    }

    fn imported_name(&mut self, scope: &[String], name: &str) -> Option<Target> {
        let module = &self.modules[scope];
        if let Some(path) = module.imports.get(name) {
            return Some(self.path(scope, path));
        }
        for glob in &module.globs {
            if let Target::Module(source) = self.path(scope, glob)
                && let Some(target) = self.name(&source, name)
            {
                return Some(target);
            }
        }
        None
    }
}
