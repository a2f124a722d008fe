//! The half of a parser that does not depend on its actions.

use crate::lexer::{Effect, Lexed, Stages};
use crate::tables::{Language, Mode, Tables};
use crate::text::AnyText;

/// A grammar's tables, and its lexer as code.
///
/// Generated code implements it for a type of no size, so that the tables are constants which fold
/// into the engine. A reference to the tables implements it too, and leaves all lexing to the scanner. That
/// suits only a grammar with no `EOF`, no guard and no stage, so that a program without those links none of their code.
pub trait Syntax: Copy + Send + Sync + 'static {
    /// The kind of parse table.
    type Machine: Tables;

    /// Whether the lexer may have to ask the parser what a token is.
    const CONTEXTUAL: bool;
    /// Whether some production may hold `error`.
    const HAS_ERROR: bool;
    /// Whether some production may hold `EOF`.
    const HAS_EOF: bool = false;
    /// Whether some token has a guard. Then [`CONTEXTUAL`](Self::CONTEXTUAL) is true too.
    const GUARDED: bool = false;
    /// Whether the lexer may have [`stages`](Self::stages), and so yield a token that covers no text.
    const HAS_STAGES: bool = false;
    /// Whether [`lex`](Self::lex) may report an [`Effect`].
    const HAS_EFFECTS: bool = false;
    /// Whether `layout` can start a line with [`lex`](Self::lex).
    const STARTS_LINES: bool = false;
    /// Whether a space before a token can be dropped without asking the lexer.
    const SPACED: bool = false;

    /// The tables.
    fn language(self) -> &'static Language<Self::Machine>;

    /// The lexer's hooks and `layout`, ready for one parse.
    #[inline(always)]
    fn stages(self) -> Stages {
        Stages::default()
    }

    /// The first token from `start` on or, if it `keeps_skipped`, the first piece of skipped text. It leaves `effect`
    /// as it is, unless the token has one.
    #[inline(always)]
    fn lex(_text: AnyText<'_>, start: usize, _mode: Mode, _keeps_skipped: bool, _effect: &mut Effect) -> Lexed {
        Lexed::Deferred(start)
    }

    /// The number of the terminal that `byte` is a whole token of, whatever follows it, or else 0.
    #[inline(always)]
    fn single_byte_token(_byte: u8) -> u8 {
        0
    }
}

impl<M: Tables> Syntax for &'static Language<M> {
    type Machine = M;

    const CONTEXTUAL: bool = true;
    const HAS_ERROR: bool = true;

    #[inline(always)]
    fn language(self) -> Self {
        self
    }
}
