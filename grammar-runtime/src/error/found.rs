//! How a message speaks of a piece of input.

use crate::text::{AnyText, Character, OwnedText};
use alloc::string::{String, ToString};
use core::fmt;

/// How many characters of a token a message quotes.
const EXCERPT: usize = 32;

/// What stood where something else was expected.
#[derive(Clone, PartialEq, Eq)]
pub enum Found {
    End,
    Token(Excerpt),
    /// A token that is empty, or comes from an `extern` lexer.
    Named(&'static str),
    /// A character that starts no token.
    Stray(Excerpt),
    /// The start of a token, and the character that it cannot go on with.
    Broken(Excerpt, Character),
    /// The start of a token, up to the end of input.
    Unfinished(Excerpt),
    /// The start of a token that its `scan` function turned down.
    Refused(Excerpt),
    /// The start of a token, and the impossible length that its `scan` function returned.
    BadLength(Excerpt, usize),
    /// A match that its conditions rule out, and the character after it.
    RuledOut(Excerpt, Option<Character>),
    /// The start of a `#[line_start]` token, elsewhere.
    MidLine(Excerpt),
    /// What entered a mode that the input may not end in.
    Unclosed(Excerpt),
    /// All that a hook, or `layout`, has to say.
    Complaint(String),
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
    text: OwnedText,
    cut: bool,
}

impl Excerpt {
    pub fn of(text: AnyText<'_>) -> Self {
        let start = text.first_characters(EXCERPT);
        Self { text: start.into(), cut: start.len() < text.len() }
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}{}", self.text.as_any(), if self.cut { "..." } else { "" })
    }
}

impl Found {
    /// What a message calls it, before any remark, unless that can be the name of no token.
    pub(super) fn name(&self) -> Option<String> {
        match self {
            Self::Named(name) => Some(name.to_string()),
            Self::Token(text)
            | Self::Stray(text)
            | Self::Broken(text, _)
            | Self::Unfinished(text)
            | Self::RuledOut(text, _)
            | Self::MidLine(text) => Some(text.to_string()),
            _ => None,
        }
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
            Self::RuledOut(text, Some(next)) => write!(f, "{text}, which cannot come before {next:?}"),
            Self::RuledOut(text, None) => write!(f, "{text}, which cannot come at the end of input"),
            Self::MidLine(text) => write!(f, "{text}, which counts only at the start of a line"),
            Self::Unclosed(opener) if opener.text.as_any().is_empty() => {
                f.write_str("what starts here is never closed")
            }
            Self::Unclosed(opener) => write!(f, "{opener} is never closed"),
            Self::Complaint(message) => f.write_str(message),
            Self::LexerError(error) if error == "()" => f.write_str("an invalid token"),
            Self::LexerError(error) => write!(f, "an invalid token: {error}"),
            Self::KeptError(_) => f.write_str("an invalid token"),
        }
    }
}
