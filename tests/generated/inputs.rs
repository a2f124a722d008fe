//! Derives sentences from a grammar, and damages them.

use crate::features::Feature;
use crate::harness::{Validity, hooks, tokens};
use crate::model::{Grammar, Repetition, Symbol, Terminal};
use crate::spelling::{Speller, Spelt};
use fastrand::Rng;

const SENTENCES: usize = 10;
const DAMAGED: usize = 36;
const UNRULY: usize = 3;
/// Past this many tokens or this depth, a derivation takes the shortest way out.
const MOST_TOKENS: usize = 12;
const MOST_DEPTH: usize = 6;

/// Stray characters, and the starts and ends of tokens.
const DEBRIS: [&str; 15] =
    ["?", "é", "語", "🦀", "\u{feff}", "\n", ".", "\\", "\"", "\"a\\q\"", "@[", "@", "/*", "$", "??"];
/// The same, for hooks, conditions and `layout`.
const DELICATE_DEBRIS: [&str; 12] = ["\n", "\n ", "\n\t", "\r", " ", "  ", "(", "!", "%", "~f", "~s", "K"];

pub struct Input {
    pub text: String,
    pub validity: Validity,
}

/// Distinct inputs, shorter ones first, so that the first failure is a small one.
pub fn inputs(random: &mut Rng, grammar: &Grammar) -> Vec<Input> {
    let mut writer = Writer::new(random, grammar);
    let mut inputs = vec![Input { text: String::new(), validity: Validity::Unknown }];
    for _ in 0..SENTENCES {
        inputs.push(writer.sentence());
    }
    for _ in 0..DAMAGED {
        inputs.push(Input { text: writer.damaged(), validity: Validity::Unknown });
    }
    if grammar.has(Feature::Unruly) {
        for _ in 0..UNRULY {
            inputs.push(writer.unruly());
        }
    }
    inputs.sort_by_key(|input| (input.text.len(), input.text.clone()));
    inputs.dedup_by(|a, b| a.text == b.text);
    inputs
}

/// A text for each token, with a space after it wherever the next mode is sure to skip one.
pub fn alphabet(random: &mut Rng, grammar: &Grammar) -> Vec<String> {
    let mut speller = Speller::new(random, grammar);
    let mut alphabet = Vec::new();
    for token in grammar.tokens() {
        let space = if [tokens::TICK, tokens::HOLE_END, tokens::NEWLINE].contains(&token) { "" } else { " " };
        alphabet.push(speller.text_of(token) + space);
    }
    alphabet
}

struct Writer<'a> {
    random: &'a mut Rng,
    grammar: &'a Grammar,
    vocabulary: Vec<Terminal>,
    /// The tokens derived so far.
    derived: Vec<Terminal>,
    /// Whether `error` may be derived, as a few random tokens.
    derives_errors: bool,
}

impl<'a> Writer<'a> {
    fn new(random: &'a mut Rng, grammar: &'a Grammar) -> Self {
        let vocabulary = grammar.tokens().into_iter().collect();
        Self { random, grammar, vocabulary, derived: Vec::new(), derives_errors: false }
    }

    fn sentence(&mut self) -> Input {
        self.derives_errors = false;
        let tokens = self.derive();
        let Spelt { text, is_faithful, .. } = self.spell(&tokens);
        let is_sentence = is_faithful && !self.grammar.settles_conflicts();
        Input { text, validity: if is_sentence { Validity::Sentence } else { Validity::Unknown } }
    }

    /// A sentence, with text between two tokens on which a hook misbehaves.
    fn unruly(&mut self) -> Input {
        self.derives_errors = false;
        let tokens = self.derive();
        let Spelt { mut text, is_faithful, gaps } = self.spell(&tokens);
        let at = self.random.choice(gaps).unwrap_or(0);
        text.insert_str(at, self.random.choice(hooks::UNRULY).unwrap());
        Input { text, validity: if is_faithful { Validity::Unruly } else { Validity::Unknown } }
    }

    fn spell(&mut self, tokens: &[Terminal]) -> Spelt {
        Speller::new(self.random, self.grammar).spell(tokens)
    }

    fn damaged(&mut self) -> String {
        self.derives_errors = self.random.u8(..3) == 0;
        let mut tokens = self.derive();
        let damages_text = self.random.u8(..3) == 0;
        let edits = self.random.choice([1, 1, 1, 2, 3]).unwrap() - usize::from(damages_text);
        for _ in 0..edits {
            self.damage_tokens(&mut tokens);
        }
        let mut text = self.spell(&tokens).text;
        if damages_text {
            self.damage_text(&mut text);
        }
        text
    }

    fn any_token(&mut self) -> Terminal {
        *self.random.choice(&self.vocabulary).unwrap()
    }

    fn damage_tokens(&mut self, tokens: &mut Vec<Terminal>) {
        let at = self.random.usize(..=tokens.len());
        match self.random.u8(..6) {
            0 | 1 if at < tokens.len() => {
                tokens.remove(at);
            }
            2 if at < tokens.len() => tokens[at] = self.any_token(),
            3 if at < tokens.len() => tokens.insert(at, tokens[at]),
            _ => tokens.insert(at, self.any_token()),
        }
    }

    fn damage_text(&mut self, text: &mut String) {
        let mut boundaries: Vec<_> = text.char_indices().map(|(at, _)| at).collect();
        boundaries.push(text.len());
        let at = self.random.choice(boundaries).unwrap();
        if !self.grammar.features.is_empty() && self.random.bool() {
            return text.insert_str(at, self.random.choice(DELICATE_DEBRIS).unwrap());
        }
        let delimiters: Vec<_> = text.match_indices(['"', '@', '`', '*']).map(|(at, _)| at).collect();
        let delimiter = self.random.choice(delimiters);
        match (self.random.u8(..7), delimiter) {
            (0 | 1, _) => text.truncate(at),
            (2 | 3, Some(delimiter)) => {
                text.remove(delimiter);
            }
            (4, Some(delimiter)) => text.insert_str(delimiter + 1, "\\q"),
            _ => text.insert_str(at, self.random.choice(DEBRIS).unwrap()),
        }
    }

    fn derive(&mut self) -> Vec<Terminal> {
        self.expand(&Symbol::Rule(0), 0);
        std::mem::take(&mut self.derived)
    }

    fn expand(&mut self, symbol: &Symbol, depth: usize) {
        let is_ending = depth > MOST_DEPTH || self.derived.len() > MOST_TOKENS;
        match symbol {
            Symbol::Token(token) => self.derived.push(*token),
            Symbol::Error => {
                for _ in 0..self.random.usize(..3) {
                    let token = self.any_token();
                    self.derived.push(token);
                }
            }
            Symbol::Rule(rule) => {
                let alternatives = self.grammar.rules[*rule].alternatives.iter();
                let symbols =
                    alternatives.map(|alternative| alternative.items.iter().map(|item| &item.symbol).collect());
                self.expand_one_of(symbols.collect(), is_ending, depth + 1);
            }
            Symbol::Group(branches) => {
                self.expand_one_of(branches.iter().map(|branch| branch.iter().collect()).collect(), is_ending, depth);
            }
            Symbol::Repeat(item, repetition) => {
                let least = usize::from(matches!(repetition, Repetition::Plus | Repetition::List1(_)));
                let most = if *repetition == Repetition::Optional { 1 } else { 4 };
                let count = if is_ending { least } else { self.random.usize(least..=most) };
                for index in 0..count {
                    self.expand(item, depth);
                    if index + 1 < count || (matches!(repetition, Repetition::ListTrailing(_)) && self.random.bool()) {
                        self.derived.extend(repetition.separator());
                    }
                }
            }
        }
    }

    fn expand_one_of(&mut self, mut choices: Vec<Vec<&Symbol>>, is_ending: bool, depth: usize) {
        if !self.derives_errors {
            choices.retain(|symbols| !symbols.contains(&&Symbol::Error));
        }
        let index = if is_ending { 0 } else { self.random.usize(..choices.len()) };
        for symbol in &choices[index] {
            self.expand(symbol, depth);
        }
    }
}
