//! What the user can say about a file, so that the reader need not guess.

use clap::{Args, ValueEnum};

const HEADING: &str = "Textbook notation";

/// How to read textbook notation. What is left as `None` is guessed from the file.
#[derive(Args, Clone, Copy, Debug, Default, PartialEq)]
pub struct TextbookFlags {
    /// Where one symbol ends and the next starts
    #[arg(long, value_name = "HOW", help_heading = HEADING)]
    pub symbols: Option<Symbols>,
    /// What `{ }`, `[ ]`, `( | )` and a postfix `*`, `+` or `?` are
    #[arg(long, value_name = "WHAT", help_heading = HEADING)]
    pub brackets: Option<Brackets>,
    /// What any other doubtful mark is, such as a closing `;`, a `#` or a lone `λ`
    #[arg(long, value_name = "WHAT", help_heading = HEADING)]
    pub marks: Option<Marks>,
}

/// Where one symbol ends and the next starts.
#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Symbols {
    /// At a space: `aSb` is one symbol
    Spaced,
    /// Also at a sign or a rule's name: `id+aSb` is `id + a S b`
    Joined,
    /// After each character outside a rule's name: `id` is `i d`
    Letters,
}

/// What unquoted brackets and postfix operators are.
#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Brackets {
    /// Symbols of the language
    Terminals,
    /// Repetitions, options and groups
    Ebnf,
}

/// What a mark is that could be either notation or a terminal.
#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Marks {
    /// Symbols of the language
    Terminals,
    /// Comments, rule numbers, ends of rules, bars, ranges and ε
    Notation,
}

impl TextbookFlags {
    /// The name of the first flag that is given.
    pub(crate) fn first_given(&self) -> Option<&'static str> {
        let symbols = self.symbols.map(|_| "--symbols");
        let brackets = self.brackets.map(|_| "--brackets");
        let marks = self.marks.map(|_| "--marks");
        symbols.or(brackets).or(marks)
    }
}
