//! What Earley's recogniser says of a sequence of tokens. It knows nothing of precedence or `#[greedy]`.

use super::tokens::Token;
use crate::bnf::{Bnf, Symbol};
use crate::earley;
use std::collections::BTreeSet;

pub const ERROR: Token = Token("error");
pub const END: Token = Token("end of input");

/// A grammar as plain productions, with a letter for each terminal.
pub struct Plain {
    pub terminals: &'static [&'static str],
    /// The written alternatives in order, and then those of repetitions and groups.
    pub productions: &'static [(usize, &'static [Symbol])],
    /// The `#[prefer]` of each written alternative, if it shows in a tree.
    pub preferences: &'static [Option<i32>],
}

/// One node of a tree.
#[derive(Clone, Copy, PartialEq)]
pub struct Step {
    pub alternative: usize,
    pub depth: usize,
}

/// The nodes of a tree, in preorder.
pub type Derivation = Vec<Step>;

pub fn letter(terminals: &[&str], token: Token) -> char {
    let index = terminals.iter().position(|&name| name == token.0).unwrap_or_else(|| panic!("there is no {token:?}"));
    char::from(b'0' + index as u8)
}

impl Plain {
    fn bnf(&self) -> Bnf {
        Bnf { productions: self.productions.iter().map(|&(rule, symbols)| (rule, symbols.to_vec())).collect() }
    }

    fn spell(&self, tokens: &[Token]) -> String {
        tokens.iter().map(|&token| letter(self.terminals, token)).collect()
    }

    /// What can come after `tokens`. It is nothing if they leave the grammar.
    pub fn expected_after(&self, tokens: &[Token]) -> BTreeSet<Token<'static>> {
        let token = |letter: char| Token(self.terminals[letter as usize - usize::from(b'0')]);
        // No terminal is written as a space.
        match earley::recognise(&self.bnf(), &(self.spell(tokens) + " ")) {
            earley::Verdict::Stuck { at, expected } if at == tokens.len() => {
                expected.into_iter().map(|letter| letter.map_or(END, token)).collect()
            }
            _ => BTreeSet::new(),
        }
    }

    pub fn count(&self, tokens: &[Token]) -> u128 {
        earley::count(&self.bnf(), &self.spell(tokens))
    }

    /// The first `most` derivations of `tokens`.
    pub fn derivations(&self, tokens: &[Token], most: usize) -> Vec<Derivation> {
        let mut derivations = Vec::new();
        for tree in earley::first_derivations(&self.bnf(), &self.spell(tokens), most) {
            let mut derivation = Vec::new();
            self.flatten(&tree, 0, &mut derivation);
            derivations.push(derivation);
        }
        derivations
    }

    fn flatten(&self, &earley::Tree(alternative, ref children): &earley::Tree, depth: usize, steps: &mut Derivation) {
        let is_shown = self.preference(alternative).is_some();
        if is_shown {
            steps.push(Step { alternative, depth });
        }
        for child in children {
            self.flatten(child, depth + usize::from(is_shown), steps);
        }
    }

    pub fn preference(&self, alternative: usize) -> Option<i32> {
        *self.preferences.get(alternative - 1)?
    }
}
