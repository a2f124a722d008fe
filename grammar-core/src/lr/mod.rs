//! The LR constructions. Each adds lookaheads to the LR(0) automaton, splitting its states or not,
//! and yields an [`Automaton`]. A [`Table`] is an automaton with its conflicts settled or listed.

mod automaton;
mod canonical;
mod flow;
mod greedy;
mod ielr;
mod items;
mod lalr;
mod lookaheads;
mod lr0;
mod settle;
mod slr;
mod table;
mod transitions;

pub use automaton::{Automaton, Reduction, State, StateId};
pub use items::{Item, Items};
pub use lookaheads::ItemLookaheads;
pub use lr0::{Core, CoreId, Lr0};
pub use settle::{Action, Settler};
pub use table::{Conflict, ConflictCounts, Table};

use crate::diagnostic::Diagnostic;
use crate::model::{Algorithm, Grammar};

/// How many states an automaton may have. With the productions, they must fit a 16-bit cell.
pub const MAX_STATES: usize = 30_000;
/// How many transitions it may have, which is what bounds the time taken to refuse one.
pub const MAX_TRANSITIONS: usize = 3_000_000;

/// The automaton is past [`MAX_STATES`] or [`MAX_TRANSITIONS`].
#[derive(Clone, Copy, Debug)]
pub struct TooLarge;

impl TooLarge {
    fn check(states: usize, transitions: usize) -> Result<(), Self> {
        if states > MAX_STATES || transitions > MAX_TRANSITIONS { Err(Self) } else { Ok(()) }
    }

    /// The error to report.
    pub fn diagnostic(self, grammar: &Grammar, algorithm: Algorithm) -> Diagnostic {
        let limit = format!("the limit of {MAX_STATES} states or {MAX_TRANSITIONS} transitions");
        let error = Diagnostic::error(grammar.site, format!("the `{}` automaton is past {limit}", algorithm.word()));
        if algorithm == Algorithm::CanonicalLr1 {
            error.help("use `lr1`, which takes the same grammars with far fewer states")
        } else {
            error
        }
    }
}

/// Builds the table of one of the LR algorithms.
pub fn build(lr0: &Lr0<'_>, algorithm: Algorithm) -> Result<Table, TooLarge> {
    let settler = Settler::new(lr0, lr0.grammar);
    let automaton = match algorithm {
        Algorithm::Slr1 => slr::build(lr0),
        Algorithm::Lalr1 => lalr::build(lr0),
        Algorithm::CanonicalLr1 => canonical::build(lr0)?,
        _ => ielr::build(lr0, &settler)?,
    };
    Ok(Table::new(automaton, lr0, &settler))
}
