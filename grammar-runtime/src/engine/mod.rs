//! Runs tables over input.
//!
//! A [`ParseState`] is a parse between two tokens. Each kind of table has one loop, which reads a
//! [`Source`] and tells a [`Sink`] what it finds until the input ends or a token is rejected. What to
//! do about that is for the layers above.

mod actions;
mod backtracking;
mod descent;
mod diagnose;
mod dispatch;
mod driver;
mod endings;
mod evaluate;
mod fed;
mod fork;
mod guard;
mod lookahead;
mod notes;
mod popping;
mod predictive;
mod saved;
mod shift_reduce;
mod sink;
mod source;
mod spanned;
mod spans;
mod split;
mod stack;
mod state;
mod syntax;
mod tee;
mod text;
mod tokens;
mod trials;
mod values;

pub(crate) use actions::Failure;
pub use actions::{Actions, Attempts};
pub use descent::{Descent, Extent};
pub(crate) use diagnose::{FailedAction, Replay};
pub use dispatch::Engine;
pub(crate) use dispatch::{first_error, run, run_to_error};
pub use driver::{Driver, Goal, Input};
pub(crate) use evaluate::Evaluator;
pub use evaluate::parse_text;
pub(crate) use fed::Fed;
pub(crate) use fork::Parses;
pub(crate) use lookahead::LookaheadCache;
pub(crate) use popping::Popping;
pub(crate) use saved::SavedState;
pub(crate) use sink::{Event, Guards, Ignore, InputEdit, RecoverySink, Sink, Timing};
pub use sink::{OwnedGuards, Stop};
pub(crate) use source::{Lookahead, Peeked, Position, Seek, Source};
pub(crate) use spanned::HasSpan;
pub(crate) use spanned::LexerErrors;
pub use spanned::{Spanned, Tokens};
pub use spans::Spans;
pub(crate) use split::{BASE_STEPS, Effort};
pub(crate) use stack::{Overlay, StackView};
pub use state::Settings;
pub(crate) use state::{Checkpoint, Halt, ParseState, whole};
pub use syntax::Syntax;
pub(crate) use tee::Tee;
pub(crate) use text::TextSource;
pub(crate) use tokens::TokenSource;
pub use values::{appended, list_of, pop, push, push_onto_top};
