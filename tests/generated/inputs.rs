//! Derives sentences from a grammar, and damages them.

use crate::harness::tokens::{self, Mode, Modes};
use crate::model::{Grammar, Repetition, Symbol, Terminal};
use fastrand::Rng;

const SENTENCES: usize = 10;
const DAMAGED: usize = 36;
/// Past this many tokens or this depth, a derivation takes the shortest way out.
const MOST_TOKENS: usize = 12;
const MOST_DEPTH: usize = 6;

/// Stray characters, and the starts and ends of tokens.
const DEBRIS: [&str; 15] =
    ["?", "é", "語", "🦀", "\u{feff}", "\n", ".", "\\", "\"", "\"a\\q\"", "@[", "@", "/*", "$", "??"];

pub struct Input {
    pub text: String,
    /// Whether the way that it was derived proves it valid.
    pub is_sentence: bool,
}

/// Distinct inputs, shorter ones first, so that the first failure is a small one.
pub fn inputs(random: &mut Rng, grammar: &Grammar) -> Vec<Input> {
    let mut writer = Writer::new(random, grammar);
    let mut inputs = vec![Input { text: String::new(), is_sentence: false }];
    for _ in 0..SENTENCES {
        inputs.push(writer.sentence());
    }
    for _ in 0..DAMAGED {
        inputs.push(Input { text: writer.damaged(), is_sentence: false });
    }
    inputs.sort_by_key(|input| (input.text.len(), input.text.clone()));
    inputs.dedup_by(|a, b| a.text == b.text);
    inputs
}

/// A text for each token, with a space after it wherever the next mode is sure to skip one.
pub fn alphabet(random: &mut Rng, grammar: &Grammar) -> Vec<String> {
    let mut writer = Writer::new(random, grammar);
    let mut alphabet = Vec::new();
    for token in grammar.tokens() {
        let space = if [tokens::TICK, tokens::HOLE_END].contains(&token) { "" } else { " " };
        alphabet.push(writer.text_of(token) + space);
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
    /// Whether to write texts that two tokens compete for, which may make the sentence invalid.
    invites_rivals: bool,
    /// Goes into each pattern's text, so that no two are alike.
    serial: usize,
}

impl<'a> Writer<'a> {
    fn new(random: &'a mut Rng, grammar: &'a Grammar) -> Self {
        let vocabulary = grammar.tokens().into_iter().collect();
        Self {
            random,
            grammar,
            vocabulary,
            derived: Vec::new(),
            derives_errors: false,
            invites_rivals: false,
            serial: 0,
        }
    }

    fn sentence(&mut self) -> Input {
        self.derives_errors = false;
        let tokens = self.derive();
        let text = self.spell(&tokens);
        Input { text, is_sentence: !self.invites_rivals && !self.grammar.settles_conflicts() }
    }

    fn damaged(&mut self) -> String {
        self.derives_errors = self.random.u8(..3) == 0;
        let mut tokens = self.derive();
        let damages_text = self.random.u8(..3) == 0;
        let edits = self.random.choice([1, 1, 1, 2, 3]).unwrap() - usize::from(damages_text);
        for _ in 0..edits {
            self.damage_tokens(&mut tokens);
        }
        let mut text = self.spell(&tokens);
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

    fn spell(&mut self, tokens: &[Terminal]) -> String {
        self.serial = self.random.usize(..10);
        self.invites_rivals = self.grammar.is_contextual && self.random.bool();
        let mut text = String::new();
        let mut modes = Modes::default();
        for &token in tokens {
            let word = self.text_of(token);
            text += self.gap(modes.current(), &text, &word);
            text += &word;
            modes.pass(token);
        }
        let last_gap = self.gap(modes.current(), &text, "");
        text + if self.random.bool() { last_gap } else { last_gap.trim_end() }
    }

    /// Skipped text to go between `before` and `after`.
    fn gap(&mut self, mode: Mode, before: &str, after: &str) -> &'static str {
        let stands_alone = ['(', ')', '[', ']', ',', ';'];
        let makes_shift = self.invites_rivals && after == ">";
        let may_touch =
            before.is_empty() || before.ends_with(stands_alone) || after.starts_with(stands_alone) || makes_shift;
        match (mode, self.random.u8(..16)) {
            (Mode::Template, _) => "",
            (Mode::Main, 0) => "\n",
            (Mode::Main, 1) if self.grammar.has_comments => " /* é; */ ",
            (Mode::Main, 2) if self.grammar.has_comments => " // c\n",
            (_, 8..) if may_touch => "",
            _ => " ",
        }
    }

    fn text_of(&mut self, token: Terminal) -> String {
        if let Some(literal) = token.literal() {
            return literal.to_owned();
        }
        self.serial += 1;
        let serial = self.serial;
        match (token, self.random.u8(..4)) {
            (tokens::NAME, 0) if self.invites_rivals => self.random.choice(["if", "do"]).unwrap().to_owned(),
            (tokens::NAME, 1) if self.invites_rivals => format!("x{serial}"),
            (tokens::NAME, 2) => format!("if{serial}"),
            (tokens::NAME, _) => format!("n{serial}"),
            (tokens::NUM, 0) => format!("{serial}.5"),
            (tokens::NUM, _) => format!("{serial}"),
            (tokens::STR, 0) => format!(r#""\"{serial}\n""#),
            (tokens::STR, 1) => format!(r#""é {serial};""#),
            (tokens::STR, _) => format!(r#""s{serial}""#),
            (tokens::RAW, 0) => format!("@[{serial}]\n語]@"),
            (tokens::RAW, _) => format!("@[{serial}]@"),
            (tokens::HEX, _) => format!("x{serial}"),
            (tokens::CHUNK, 0) => format!("Té {serial} "),
            (tokens::CHUNK, _) => format!("T{serial}"),
            (tokens::ATTR, _) => format!("&{serial}"),
            _ => unreachable!("{token:?} has no text"),
        }
    }
}
