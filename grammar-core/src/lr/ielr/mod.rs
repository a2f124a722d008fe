//! Minimal LR(1), from Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser
//! tables for non-LR(1) grammars with conflict resolution" (2010).
//!
//! LALR(1) differs from canonical LR(1) only where a state has several actions on one terminal. For
//! each such choice, [`annotate`] works out which lookaheads of which earlier states bear on it.
//! [`split`] then builds the automaton again, and keeps two states with one core apart only if
//! merging them would change how one of those choices is settled.

mod annotate;
mod split;

use super::flow::Flows;
use super::{Automaton, Lr0, Settler, TooLarge, lalr};
use crate::budget::Budget;

pub(super) fn build(lr0: &Lr0<'_>, settler: &Settler<'_>, budget: &Budget) -> Result<Automaton, TooLarge> {
    let mut automaton = Automaton::from_cores(lr0);
    let follows = lalr::add_lookaheads(lr0, &mut automaton, budget)?;
    let flows = Flows::new(lr0);
    let annotations = annotate::annotate(lr0, settler, &flows, &automaton, &follows, budget)?;
    if annotations.lalr_is_exact {
        return Ok(automaton);
    }
    let mut automaton = split::split(lr0, settler, &flows, &annotations, budget)?;
    lalr::add_lookaheads(lr0, &mut automaton, budget)?;
    Ok(automaton)
}
