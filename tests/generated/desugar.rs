//! Writes a grammar as plain productions, for the harness to give to Earley's recogniser.

use crate::bnf;
use crate::harness::derivations::{ERROR, letter};
use crate::harness::tokens;
use crate::model::{Grammar, Repetition, Symbol};

struct Desugarer {
    terminals: Vec<&'static str>,
    /// Those of the written alternatives come first, in order.
    productions: Vec<(usize, Vec<bnf::Symbol>)>,
    rules: usize,
}

/// An expression for the harness's `Plain`.
pub fn plain(grammar: &Grammar) -> String {
    let terminals = grammar.tokens().into_iter().chain([tokens::EOF, ERROR]).map(|token| token.0).collect();
    let mut productions = Vec::new();
    let mut preferences = Vec::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        for alternative in &rule.alternatives {
            productions.push((index, Vec::new()));
            preferences.push((!rule.is_inline).then_some(alternative.preference));
        }
    }
    let mut desugarer = Desugarer { terminals, productions, rules: grammar.rules.len() };
    for (index, alternative) in grammar.alternatives().enumerate() {
        desugarer.productions[index].1 = desugarer.sequence(&alternative.symbols());
    }
    let Desugarer { terminals, productions, .. } = desugarer;
    let productions: String = productions.iter().map(|(rule, symbols)| format!("({rule}, &{symbols:?}), ")).collect();
    format!("Plain {{ terminals: &{terminals:?}, productions: &[{productions}], preferences: &{preferences:?} }}")
}

impl Desugarer {
    fn sequence(&mut self, symbols: &[Symbol]) -> Vec<bnf::Symbol> {
        symbols.iter().map(|symbol| self.symbol(symbol)).collect()
    }

    fn symbol(&mut self, symbol: &Symbol) -> bnf::Symbol {
        match symbol {
            Symbol::Token(token) => bnf::Symbol::Letter(letter(&self.terminals, *token)),
            Symbol::Error => bnf::Symbol::Letter(letter(&self.terminals, ERROR)),
            Symbol::Rule(rule) => bnf::Symbol::Rule(*rule),
            Symbol::Group(branches) => {
                let branches = branches.iter().map(|branch| self.sequence(branch)).collect();
                self.add_rule(branches)
            }
            Symbol::Repeat(item, repetition) => self.repetition(item, *repetition),
        }
    }

    fn repetition(&mut self, item: &Symbol, repetition: Repetition) -> bnf::Symbol {
        let item = self.symbol(item);
        if repetition == Repetition::Optional {
            return self.add_rule(vec![vec![], vec![item]]);
        }
        let separator: Vec<_> =
            repetition.separator().iter().map(|&token| self.symbol(&Symbol::Token(token))).collect();
        let itself = bnf::Symbol::Rule(self.rules);
        let some = self.add_rule(vec![vec![item], [&[itself], &separator[..], &[item]].concat()]);
        match repetition {
            Repetition::Plus | Repetition::List1(_) => some,
            Repetition::ListTrailing(_) => self.add_rule(vec![vec![], vec![some], vec![some, separator[0]]]),
            _ => self.add_rule(vec![vec![], vec![some]]),
        }
    }

    fn add_rule(&mut self, productions: Vec<Vec<bnf::Symbol>>) -> bnf::Symbol {
        let rule = self.rules;
        self.rules += 1;
        self.productions.extend(productions.into_iter().map(|symbols| (rule, symbols)));
        bnf::Symbol::Rule(rule)
    }
}
