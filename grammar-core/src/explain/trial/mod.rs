//! Runs input through the table that a piece of advice would give, before that advice is given.
//!
//! The grammar may have other conflicts still, so a table is run with every conflict left open: the
//! input parses if any choice leads to its end. The runtime's engines cannot do that.

mod ambiguity;
mod loss;
mod machine;
mod reading;

pub(super) use ambiguity::is_ambiguous;
pub(super) use loss::lost_input;
pub(super) use machine::{Input, Machine, Outcome, run};
pub(super) use reading::reading;
