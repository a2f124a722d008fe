//! What a lexer reads: characters or bytes.
//!
//! Core holds bytes as the characters U+0000 to U+00FF. So literals, samples and the DFA have one form for both, and
//! only what reads them from the source or shows them must know which it has.

use grammar_runtime::__private::AnyText;
use std::borrow::Cow;

/// What a lexer reads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Alphabet {
    /// The characters of a `str`.
    #[default]
    Characters,
    /// The bytes of a `[u8]`.
    Bytes,
}

impl Alphabet {
    /// `bytes`, as core holds them.
    pub fn hold_bytes(bytes: &[u8]) -> String {
        bytes.iter().map(|&byte| char::from(byte)).collect()
    }

    /// The bytes that the `held` text has in the input.
    pub fn input_of(self, held: &str) -> Cow<'_, [u8]> {
        match self {
            Self::Characters => held.as_bytes().into(),
            Self::Bytes => held.chars().map(|c| c as u8).collect(),
        }
    }

    /// The `held` text in quotes, as errors at run time show it.
    pub fn quoted(self, held: &str) -> String {
        match self {
            Self::Characters => format!("{held:?}"),
            Self::Bytes => format!("{:?}", AnyText::Bytes(&self.input_of(held))),
        }
    }
}
