//! Read-only data, and one move on it. Nothing here knows of input or of a parse in progress.
//!
//! A table is emitted as one byte string, which rustc compiles several times faster than an array
//! of integers, and is cut into its parts by a `const fn`. grammar-core's `encode` module writes
//! what is read here.

mod details;
mod extras;
mod forking;
mod ids;
mod language;
mod lexicon;
mod ll;
mod lr;
mod machine;
mod matrix;
mod optional;
mod reader;
mod schema;
mod symbols;

pub use details::{Cell, Details, Showing};
pub(crate) use details::{Insertion, InsertionId};
pub use extras::Extra;
pub use forking::Forking;
pub use ids::{ConditionId, HookId, Mode, PatternId, Production, Rule, ScanId, SkipId, State, Symbol, Terminal};
pub(crate) use ids::{DfaState, Row};
pub(crate) use language::Direction;
pub use language::{Language, Tables};
pub use lexicon::{Guard, Lexicon, ModeChange, Pattern};
pub(crate) use ll::Instruction;
pub use ll::{Backtracking, Control, LlTables, Slot};
pub use lr::{Action, Codes, LrTables};
pub(crate) use machine::{Limits, Machine, Stack, Step};
pub(crate) use optional::Optional;
pub use reader::NONE;
pub use schema::{Field, FieldSet, Form, FormStep, Schema};
pub use symbols::{Shape, Symbols};
