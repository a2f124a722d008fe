//! Going on after an error.
//!
//! The loop runs at full speed until it rejects a token. Then one of three strategies mends the parse
//! state, through an [`editor::Editor`], and the loop is entered again.
//!
//! All work here is counted in steps, never in time, so the result is the same on every run. The
//! allowance is earned by reading input, so the whole parse stays linear.

mod allowance;
mod alternative;
mod closed;
mod closing;
mod discard;
mod editor;
mod explorer;
mod history;
mod opening;
mod panic;
mod race;
mod recorder;
mod repair;
mod saved;
mod search;
mod spacing;
mod strategy;
mod values;

pub(crate) use allowance::{Debts, Draw};
pub(crate) use saved::SavedParse;
pub use strategy::Recovery;
pub(crate) use strategy::{Mended, Recovering, recover};
pub use values::Recovered;
pub(crate) use values::Values;
