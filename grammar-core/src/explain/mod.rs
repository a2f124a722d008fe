//! Turns conflicts into errors in the user's own terms, with examples and advice.
//!
//! Every search here has a budget counted in steps, so the messages are the same on every machine.

pub mod ll;
pub mod lr;

mod advice;
mod cause;
mod derivation;
mod effort;
mod fix;
mod fork_advice;
mod forks;
mod level_advice;
mod operators;
mod rank;
mod text;
mod trial;
mod warnings;

pub use cause::{Cause, Explanation, Subject};
pub use derivation::{Derivation, Example};
pub use effort::Effort;
pub use fix::Fix;
pub use forks::{guard_beside_fork, idle_forks, ignored_top_down};
pub use warnings::{endless, idle_parts, lost_input};
