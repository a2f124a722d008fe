//! Which views and kinds a grammar has, and what they are called.

use grammar_core::analysis::graph::Graph;
use grammar_core::forms::{Form, FormId, Forms};
use grammar_core::id::{Id, IdVec};
use grammar_core::model::{Grammar, Patterns, RuleId, SkipId, Symbol, TerminalId};
use grammar_core::naming::{Namer, words};
use std::collections::BTreeMap;

/// A [`RuleView`].
#[derive(Clone, Copy, PartialEq)]
pub(super) struct ViewId(usize);

impl Id for ViewId {
    fn new(index: usize) -> Self {
        Self(index)
    }

    fn index(self) -> usize {
        self.0
    }
}

/// All that `#[nodes]` declares.
pub(super) struct Plan<'a> {
    /// One for each rule that shows in trees, however many lists of arguments it is given.
    pub rules: IdVec<ViewId, RuleView<'a>>,
    /// The forms of each `#[node]`, by its name.
    pub nodes: BTreeMap<&'a str, Vec<FormId>>,
    pub tokens: Vec<Leaf<'a, TerminalId>>,
    pub skips: Vec<Leaf<'a, SkipId>>,
    /// For each rule that shows in trees, its view.
    indices: BTreeMap<RuleId, ViewId>,
}

pub(super) struct RuleView<'a> {
    pub name: String,
    /// What the grammar calls it.
    pub spelling: &'a str,
    pub instances: Vec<RuleId>,
    /// Its forms that have no `#[node]`.
    pub unnamed: Vec<FormId>,
    /// There are none if it is a struct.
    pub variants: Vec<Variant>,
}

pub(super) struct Variant {
    pub name: String,
    pub holds: Holds,
    pub forms: Vec<FormId>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Holds {
    /// The view of the `#[node]` that it is named after.
    Node,
    /// The view of the rule that it is named after, which is all of its alternative.
    Rule,
    /// A plain node, for the other alternatives.
    Other,
}

/// A token or a named `skip`.
pub(super) struct Leaf<'a, I> {
    pub id: I,
    pub name: String,
    pub spelling: &'a str,
}

impl<'a> Plan<'a> {
    pub fn new(grammar: &'a Grammar, patterns: &'a Patterns, forms: &Forms) -> Self {
        let mut nodes: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (id, form) in forms.list.entries() {
            if let Some(name) = &grammar.alternatives[form.alternative].node {
                nodes.entry(name.as_str()).or_default().push(id);
            }
        }
        let mut names = Names { taken: nodes.keys().map(|&name| name.into()).chain(["Kind".into()]).collect() };
        let mut plan =
            Self { rules: IdVec::default(), nodes, tokens: Vec::new(), skips: Vec::new(), indices: BTreeMap::new() };
        plan.add_rules(grammar, forms, &mut names);
        plan.add_variants(grammar, forms);

        // A named token has the first claim to its name, and a literal the second.
        let mut terminals: Vec<_> = grammar.terminals.entries().filter(|(id, _)| id.is_declared()).collect();
        terminals.sort_by_key(|(_, terminal)| terminal.name.starts_with('"'));
        for (id, terminal) in terminals {
            let spelling = terminal.name.as_str();
            let text = syn::parse_str::<syn::LitStr>(spelling).map_or_else(|_| spelling.into(), |text| text.value());
            plan.tokens.push(Leaf { id, name: names.give(&text, "Token"), spelling });
        }
        for (id, spelling) in patterns.skip_names.entries() {
            plan.skips.push(Leaf { id, name: names.give(spelling, "Skip"), spelling });
        }
        plan
    }

    fn add_rules(&mut self, grammar: &'a Grammar, forms: &Forms, names: &mut Names) {
        let mut by_spelling = BTreeMap::new();
        for (id, form) in forms.list.entries() {
            let alternative = &grammar.alternatives[form.alternative];
            let spelling = alternative.rule.as_str();
            let index = *by_spelling.entry(spelling).or_insert_with(|| {
                let name = names.give(spelling, "Rule");
                self.rules.push(RuleView {
                    name,
                    spelling,
                    instances: Vec::new(),
                    unnamed: Vec::new(),
                    variants: Vec::new(),
                })
            });
            if self.indices.insert(form.rule, index).is_none() {
                self.rules[index].instances.push(form.rule);
            }
            if alternative.node.is_none() {
                self.rules[index].unnamed.push(id);
            }
        }
    }

    fn add_variants(&mut self, grammar: &Grammar, forms: &Forms) {
        let nesting = self.nesting(grammar, forms);
        for (id, form) in forms.list.entries() {
            let own = self.indices[&form.rule];
            // In `tier<tier<atom>>` one view stands for both uses, and an enum cannot hold itself.
            let inner = self.only_rule(grammar, form).filter(|&inner| !nesting.reachable([inner])[own]);
            let (name, holds) = match (&grammar.alternatives[form.alternative].node, inner) {
                (Some(name), _) => (name.clone(), Holds::Node),
                (None, Some(inner)) => (self.rules[inner].name.clone(), Holds::Rule),
                (None, None) => (String::new(), Holds::Other),
            };
            let variants = &mut self.rules[own].variants;
            match variants.iter_mut().find(|variant| variant.name == name) {
                Some(variant) => variant.forms.push(id),
                None => variants.push(Variant { name, holds, forms: vec![id] }),
            }
        }
        for RuleView { variants, .. } in self.rules.iter_mut() {
            if variants.iter().all(|variant| variant.holds != Holds::Node) {
                variants.clear();
            }
            variants.sort_by_key(|variant| variant.holds == Holds::Other);
            let other = Namer::avoiding(variants.iter().map(|variant| variant.name.as_str())).name("Other".into());
            if let Some(last) = variants.last_mut().filter(|last| last.holds == Holds::Other) {
                last.name = other;
            }
        }
    }

    /// The view of the rule that is all of `form`, if that has no `#[node]`.
    fn only_rule(&self, grammar: &Grammar, form: &Form) -> Option<ViewId> {
        let production = grammar.productions_of(form.rule).find(|own| own.alternative == form.alternative)?;
        match (&grammar.alternatives[form.alternative].node, &production.symbols[..]) {
            (None, [Symbol::Rule(inner)]) => self.indices.get(inner).copied(),
            _ => None,
        }
    }

    /// For each view that is an enum, the views of its alternatives that are a single rule.
    fn nesting(&self, grammar: &Grammar, forms: &Forms) -> Graph<ViewId> {
        let mut is_enum = IdVec::filled(false, self.rules.len());
        for &form in self.nodes.values().flatten() {
            is_enum[self.indices[&forms.list[form].rule]] = true;
        }
        let mut nesting = Graph::unconnected(self.rules.len());
        for form in forms.list.iter().filter(|form| is_enum[self.indices[&form.rule]]) {
            nesting[self.indices[&form.rule]].extend(self.only_rule(grammar, form));
        }
        nesting
    }

    /// The view that stands for `symbol`, if it is a rule.
    pub fn view_of(&self, symbol: Symbol) -> Option<&str> {
        Some(&self.rules[*self.indices.get(&symbol.rule()?)?].name)
    }
}

/// The names of types and of kinds, which are one set.
struct Names {
    taken: std::collections::BTreeSet<String>,
}

impl Names {
    /// `text` in upper camel case, with `suffix` if that is taken, and then a number.
    fn give(&mut self, text: &str, suffix: &str) -> String {
        let mut stem: String = words(text).into_iter().map(capitalised).collect();
        if syn::parse_str::<syn::Ident>(&stem).is_err() {
            stem = if stem == "Self" { stem + suffix } else { format!("{suffix}{stem}") };
        }
        let numbered = (2..).map(|number| format!("{stem}{suffix}{number}"));
        let mut candidates = [stem.clone(), format!("{stem}{suffix}")].into_iter().chain(numbered);
        candidates.find(|name| self.taken.insert(name.clone())).unwrap_or_default()
    }
}

/// `NUM` and `num` give `Num`, and `forLoop` gives `ForLoop`.
fn capitalised(word: &str) -> String {
    let (first, rest) = word.split_at(word.chars().next().map_or(0, char::len_utf8));
    let rest = if rest.contains(char::is_lowercase) { rest.into() } else { rest.to_ascii_lowercase() };
    first.to_ascii_uppercase() + &rest
}
