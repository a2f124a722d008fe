//! The rules that stand for groups, options and repetitions of EBNF.

use crate::read::textbook::token::{self, Kind, bodies};
use grammar_core::diagnostic::Site;
use grammar_core::model::{Grammar, Production, Rule, RuleId, RuleKind, Symbol};
use std::collections::{HashMap, HashSet};

/// What a helper rule stands for.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Helper {
    Group(Vec<Vec<Symbol>>),
    Optional(Symbol),
    OneOrMore(Symbol),
}

#[derive(Default)]
pub(super) struct Helpers<'t> {
    /// Equal pieces of EBNF share a rule, or a parser would have to choose between them.
    rules: HashMap<Helper, RuleId>,
    productions: Vec<Production>,
    /// Every name in the file.
    taken: HashSet<&'t str>,
    /// How many names have been made from each stem.
    counts: HashMap<String, usize>,
}

impl<'t> Helpers<'t> {
    pub fn new(rules: &[token::Rule<'t>]) -> Self {
        let names = bodies(rules).filter(|token| token.kind != Kind::Bar).chain(rules.iter().map(|rule| &rule.head));
        Self { taken: names.map(|token| token.text).collect(), ..Self::default() }
    }

    /// The rule for `helper`, which the alternative that is being read for `owner` uses.
    pub fn rule(&mut self, helper: Helper, owner: RuleId, site: Site, grammar: &mut Grammar) -> RuleId {
        if let Some(&known) = self.rules.get(&helper) {
            return known;
        }
        let id = grammar.rules.next_id();
        let (suffix, kind, choices) = match helper.clone() {
            Helper::Group(choices) => ("group", RuleKind::Choice, choices),
            Helper::Optional(inner) => ("option", RuleKind::Choice, vec![vec![inner], Vec::new()]),
            Helper::OneOrMore(inner) => {
                ("list", RuleKind::Repetition, vec![vec![inner], vec![Symbol::Rule(id), inner]])
            }
        };
        let name = self.name(&grammar.rules[owner].name, suffix);
        grammar.rules.push(Rule::new(name, kind, site));
        let alternative = grammar.alternatives.next_id();
        self.productions.extend(choices.into_iter().map(|symbols| Production::new(id, symbols, alternative)));
        self.rules.insert(helper, id);
        id
    }

    /// Adds the helpers' productions. They come last, so that the written ones keep their numbers.
    pub fn finish(self, grammar: &mut Grammar) {
        for production in self.productions {
            grammar.add_production(production);
        }
    }

    /// A name such as `E_list2`, which reads back as one symbol when it is printed.
    fn name(&mut self, owner: &str, suffix: &str) -> String {
        let owner: String = owner.chars().map(|c| if c.is_alphanumeric() { c } else { '_' }).collect();
        let stem = format!("{}_{suffix}", owner.trim_matches('_'));
        let count = self.counts.entry(stem.clone()).or_default();
        loop {
            *count += 1;
            let name = if *count == 1 { stem.clone() } else { format!("{stem}{count}") };
            if !self.taken.contains(name.as_str()) {
                return name;
            }
        }
    }
}
