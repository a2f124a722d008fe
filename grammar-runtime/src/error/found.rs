//! How a message speaks of a piece of input.

use alloc::string::String;
use core::fmt;

/// How many characters of a token a message quotes.
const EXCERPT: usize = 32;

/// What stood where something else was expected.
#[derive(Clone, PartialEq, Eq)]
pub enum Found {
    End,
    Token(Excerpt),
    /// A token of an `extern` lexer.
    Named(&'static str),
    /// A character that starts no token.
    Stray(Excerpt),
    /// The start of a token, and the character that it cannot go on with.
    Broken(Excerpt, char),
    /// The start of a token, up to the end of input.
    Unfinished(Excerpt),
    /// The start of a token that its `scan` function turned down.
    Refused(Excerpt),
    /// The start of a token, and the impossible length that its `scan` function returned.
    BadLength(Excerpt, usize),
    /// The `Debug` text of an `extern` lexer's error.
    LexerError(String),
    /// An error of an `extern` lexer that is kept whole, and gives the message itself.
    KeptError(LexerErrorId),
}

/// Counts the errors of an `extern` lexer, from 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct LexerErrorId(pub usize);

/// The start of some input, which displays quoted and escaped.
#[derive(Clone, PartialEq, Eq)]
pub struct Excerpt {
    text: String,
    cut: bool,
}

impl Excerpt {
    pub fn of(text: &str) -> Self {
        let len = text.char_indices().nth(EXCERPT).map_or(text.len(), |(offset, _)| offset);
        Self { text: text[..len].into(), cut: len < text.len() }
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}{}", self.text, if self.cut { "..." } else { "" })
    }
}

impl fmt::Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::End => f.write_str("end of input"),
            Self::Token(text) | Self::Stray(text) => text.fmt(f),
            Self::Named(name) => f.write_str(name),
            Self::Broken(text, next) => write!(f, "{text}, which cannot go on with {next:?}"),
            Self::Unfinished(text) => write!(f, "{text}, which is cut short by the end of input"),
            Self::Refused(text) => write!(f, "{text}, which starts a token that is unclosed or malformed"),
            Self::BadLength(text, len) => {
                write!(f, "{text}, for which the `scan` function returned the impossible length {len}")
            }
            Self::LexerError(error) if error == "()" => f.write_str("an invalid token"),
            Self::LexerError(error) => write!(f, "an invalid token: {error}"),
            Self::KeptError(_) => f.write_str("an invalid token"),
        }
    }
}
