#![doc = include_str!("../README.md")]
#![no_std]

pub use grammar_runtime::{
    BoxError, Document, EditError, Encoding, Entry, Error, ErrorKind, Forest, Lex, LexerMode, LineColumn, Node,
    NodeKind, Parser, Push, Recovered, Recovery, Repair, Span, Spanned, Text, TextToken, TokenKind, Tokens, Trace,
    Tree, TreeAndValue, WalkEvent,
};

/// Builds a parser from a grammar, while compiling.
///
#[doc = include_str!("../docs/language.md")]
#[macro_export]
macro_rules! grammar {
    ($($grammar:tt)*) => {
        $crate::__private::grammar_with_runtime! { $crate $($grammar)* }
    };
}

#[doc(hidden)]
pub mod __private {
    pub use grammar_macro::grammar_with_runtime;
    pub use grammar_runtime::__private::*;
}

/// The code in these pages runs as doctests.
#[cfg(doctest)]
mod pages {
    #[doc = include_str!("../docs/algorithms.md")]
    struct Algorithms;
    #[doc = include_str!("../docs/bytes.md")]
    struct Bytes;
    #[doc = include_str!("../docs/errors.md")]
    struct Errors;
    #[doc = include_str!("../docs/lexing.md")]
    struct Lexing;
    #[doc = include_str!("../docs/migrating.md")]
    struct Migrating;
    #[doc = include_str!("../docs/trees.md")]
    struct Trees;
    #[doc = include_str!("../docs/tutorial.md")]
    struct Tutorial;
}
