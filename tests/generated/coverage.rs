//! Counts what a run has covered, so that the suite cannot pass by testing nothing.

use crate::algorithms::{BOTTOM_UP, TOP_DOWN};
use crate::features::Feature;
use crate::harness::tokens;
use crate::model::{Action, Alternative, Grammar, Symbol};
use crate::sample::Sample;
use std::collections::BTreeMap;
use std::fmt;

/// The least of each count for every hundred grammars: about half of what is usual.
pub type Minimums = &'static [(&'static str, usize)];

pub const WITHOUT_FORKS: Minimums = &[
    ("edits", 4000),
    ("distinct grammars", 98),
    ("under lr1", 10),
    ("under lalr1", 10),
    ("under slr1", 10),
    ("under canonical_lr1", 8),
    ("under ll1", 12),
    ("under recursive_descent", 22),
    ("under backtracking", 18),
    ("under backtracking with conflicts", 6),
    ("under as_written", 5),
    ("under both LR and LL(1)", 60),
    ("with an extern twin", 30),
    ("with EBNF", 65),
    ("with #[inline]", 20),
    ("with precedence", 10),
    ("with #[greedy]", 15),
    ("with error first", 8),
    ("with error inside", 12),
    ("with error in a group", 5),
    ("with error in a list", 3),
    ("with strings", 15),
    ("with #[scan]", 20),
    ("with #[contextual]", 12),
    ("with modes", 10),
    ("with comments", 18),
    ("with failing actions", 25),
    ("with soft errors", 12),
    ("with spans", 45),
    ("without spans", 18),
    ("with #[followed_by]", 6),
    ("with #[line_start]", 5),
    ("with #[not_followed_by]", 5),
    ("with #[unclosed]", 8),
    ("with EOF", 5),
    ("with a guard", 8),
    ("with a guard and #[contextual]", 2),
    ("with a guard and error", 3),
    ("with a guard and modes", 5),
    ("with hooks", 19),
    ("with hooks and #[contextual]", 4),
    ("with hooks and a guard", 7),
    ("with hooks and error", 5),
    ("with hooks and layout", 6),
    ("with hooks and lookahead", 11),
    ("with hooks and modes", 13),
    ("with layout", 8),
    ("with layout and #[contextual]", 3),
    ("with layout and a guard", 2),
    ("with layout and error", 2),
    ("with layout and lookahead", 4),
    ("with layout and modes", 5),
    ("with lookahead", 13),
    ("with lookahead and #[contextual]", 3),
    ("with lookahead and a guard", 4),
    ("with lookahead and error", 3),
    ("with lookahead and modes", 7),
    ("valid inputs", 1500),
    ("invalid inputs", 4000),
    ("values with an error alternative", 700),
    ("repairs with lexer state", 1200),
    ("a derived sentence parses", 500),
    ("a failed action is reported", 400),
    ("a prefix of valid text is incomplete", 1500),
    ("a soft error keeps the value", 30),
    ("algorithms agree on parse", 5000),
    ("algorithms agree on recover", 2000),
    ("algorithms agree on short texts", 7000),
    ("backtracking agrees on parse", 100),
    ("forest has one parse under backtracking", 15),
    ("forest has one parse under canonical_lr1", 15),
    ("forest has one parse under lalr1", 15),
    ("forest has one parse under ll1", 15),
    ("forest has one parse under lr1", 15),
    ("forest has one parse under recursive_descent", 15),
    ("forest has one parse under slr1", 15),
    ("one edit is enough", 1000),
    ("parse_tokens agrees with parse", 500),
    ("push agrees with parse_tokens", 1200),
    ("the repaired text parses to the value", 3500),
    ("the repaired tokens parse to the value", 3500),
    ("a hook changes the kind", 55),
    ("a hook changes the state", 150),
    ("a hook declines", 30),
    ("a hook enters a mode", 100),
    ("a hook fails", 3),
    ("a hook fails as incomplete", 100),
    ("a hook shortens its token", 25),
    ("a hook skips its token", 90),
    ("a hook that misbehaves gets an error", 19),
    ("a hook yields an empty token", 95),
    ("a hook yields text", 80),
    ("actions change what a guard says", 55),
    ("algorithms agree on recover under a guard", 800),
    ("algorithms agree on what a guard sees", 850),
    ("repairs are true under a guard", 250),
    ("repairs with a lexer that looks around", 550),
    ("skipped text has its name", 40),
    ("the hook for EOF fails", 70),
    ("the hook for EOF yields a token", 150),
    ("tokens agrees with tree", 350),
    ("tree_and_value agrees with recover", 4000),
    ("tree_and_value agrees with tree", 2000),
];

/// There are few of these grammars, so each count is about a quarter of what is usual. A "split" count is of inputs, or
/// tokens, on which a trace shows two stacks.
pub const WITH_FORKS: Minimums = &[
    ("edits", 4000),
    ("distinct grammars", 98),
    ("split at EOF", 10),
    ("split at a #[contextual] token", 180),
    ("split at a #[scan] token", 50),
    ("split at a hook that asks the parser", 180),
    ("split at a hook's token", 330),
    ("split at a token of layout", 350),
    ("split at a token with a condition", 70),
    ("split at a token with precedence", 110),
    ("split at an error that an alternative takes", 90),
    ("split at an error that is repaired", 380),
    ("split in a mode", 370),
    ("split under canonical_lr1", 150),
    ("split under glr", 420),
    ("split under lalr1", 150),
    ("split under lr1", 130),
    ("split under slr1", 130),
    ("split with a failed action", 30),
    ("split with a soft error", 10),
    ("split with an extern lexer", 330),
    ("split with an inlined action", 50),
    ("split with tree_and_value", 310),
    ("a derived sentence has a forest", 160),
    ("a failed action is reported", 440),
    ("actions follow the tree", 570),
    ("algorithms agree on expected_after", 1000),
    ("algorithms agree on recover", 400),
    ("an error expects what Earley does", 850),
    ("every tree is a derivation", 360),
    ("expected_after agrees with the error", 280),
    ("forest counts as Earley does", 310),
    ("forest_tokens agrees with forest", 140),
    ("forks repair as their deterministic twin does", 0),
    ("one edit is enough", 200),
    ("parse_tokens agrees with parse", 180),
    ("parses that tie are an ambiguity", 20),
    ("push agrees with parse_tokens", 560),
    ("the preferred parse wins", 80),
    ("the repaired text parses to the value", 0),
    ("tree_tokens agrees with tree", 140),
    ("values picked from an ambiguity", 120),
];

#[derive(Default)]
pub struct Coverage(BTreeMap<String, usize>);

impl Coverage {
    pub fn add(&mut self, name: &str, count: usize) {
        *self.0.entry(name.to_owned()).or_default() += count;
    }

    pub fn merge(&mut self, other: &Self) {
        for (name, &count) in &other.0 {
            self.add(name, count);
        }
    }

    fn note(&mut self, name: &str, is_present: bool) {
        self.add(name, usize::from(is_present));
    }

    pub fn add_sample(&mut self, sample: &Sample) {
        for algorithm in &sample.algorithms {
            let first_word = algorithm.words.split(',').next().unwrap();
            self.add(&format!("under {first_word}"), 1);
            self.note("under as_written", algorithm.words.ends_with("as_written"));
            self.note("under backtracking with conflicts", algorithm.backtracks);
        }
        let has_one_of = |family: &[&str]| {
            sample.algorithms.iter().any(|algorithm| family.contains(&algorithm.words) && !algorithm.backtracks)
        };
        self.note("under both LR and LL(1)", has_one_of(&BOTTOM_UP) && has_one_of(&TOP_DOWN));
        self.note("with an extern twin", sample.twin.is_some());
        self.add_features(&sample.grammar);
    }

    fn add_features(&mut self, grammar: &Grammar) {
        let has_part = |test: fn(&Symbol) -> bool| grammar.parts().any(test);
        let has_alternative = |test: fn(&Alternative) -> bool| grammar.alternatives().any(test);
        self.note("with EBNF", has_part(|part| matches!(part, Symbol::Repeat(..) | Symbol::Group(_))));
        self.note("with #[inline]", grammar.rules.iter().any(|rule| rule.is_inline));
        self.note("with precedence", !grammar.levels.is_empty());
        self.note("with #[greedy]", has_alternative(|alternative| alternative.is_greedy));
        self.note("with error first", has_alternative(|alternative| error_index(alternative) == Some(0)));
        self.note("with error inside", has_alternative(|alternative| error_index(alternative) > Some(0)));
        self.note("with error in a group", has_part(|part| matches!(part, Symbol::Group(_)) && part.has_error()));
        self.note("with error in a list", has_part(|part| matches!(part, Symbol::Repeat(..)) && part.has_error()));
        self.note("with strings", grammar.tokens().contains(&tokens::STR));
        self.note("with #[scan]", grammar.tokens().contains(&tokens::RAW));
        self.note("with #[contextual]", grammar.has_contextual_token());
        self.note("with modes", grammar.has_modes());
        self.note("with comments", grammar.has_comments);
        self.note("with failing actions", has_alternative(|alternative| alternative.action == Action::Fallible));
        self.note("with soft errors", has_alternative(|alternative| alternative.action == Action::Soft));
        self.note("with spans", grammar.has_spans);
        self.note("without spans", !grammar.has_spans);
        self.add_lexer(grammar);
    }

    fn add_lexer(&mut self, grammar: &Grammar) {
        self.note("with #[followed_by]", grammar.has_any(&[tokens::CALL]));
        self.note("with #[not_followed_by]", grammar.has_strict_numbers());
        self.note("with #[line_start]", grammar.has_any(&[tokens::HEAD]));
        self.note("with #[unclosed]", grammar.has(Feature::Unclosed) && grammar.has_any(&[tokens::TICK]));
        self.note("with EOF", grammar.has_eof());
        let main = [
            ("hooks", grammar.has_hooks()),
            ("layout", grammar.has(Feature::Layout)),
            ("lookahead", grammar.has_lookahead()),
            ("a guard", grammar.has_guard()),
        ];
        let others = [
            ("modes", grammar.has_modes()),
            ("#[contextual]", grammar.has_contextual_token()),
            ("error", grammar.parts().any(Symbol::has_error)),
        ];
        for (index, &(name, is_present)) in main.iter().enumerate() {
            self.note(&format!("with {name}"), is_present);
            for &(other, has_other) in main[index + 1..].iter().chain(&others) {
                self.note(&format!("with {name} and {other}"), is_present && has_other);
            }
        }
    }

    /// A line for each count that is too low for a run of this many grammars.
    pub fn shortfalls(&self, minimums: Minimums, grammars: usize) -> Vec<String> {
        let mut shortfalls = Vec::new();
        for &(name, per_hundred) in minimums {
            let count = self.0.get(name).copied().unwrap_or(0);
            let least = (per_hundred * grammars).div_ceil(100);
            if count < least {
                shortfalls.push(format!("{name}: {count}, not {least} or more"));
            }
        }
        shortfalls
    }
}

fn error_index(alternative: &Alternative) -> Option<usize> {
    alternative.items.iter().position(|item| item.symbol == Symbol::Error)
}

impl fmt::Display for Coverage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, count) in &self.0 {
            writeln!(f, "{count:>9} {name}")?;
        }
        Ok(())
    }
}
