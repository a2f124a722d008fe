//! The LR constructions. Each adds lookaheads to the LR(0) automaton, splitting its states or not,
//! and yields an [`Automaton`]. A [`Table`] is an automaton with its conflicts settled or listed.

mod automaton;
mod canonical;
mod flow;
mod forks;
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

use crate::budget::{Budget, OutOfSteps};
use crate::diagnostic::Diagnostic;
use crate::model::{Algorithm, Grammar};

/// How many states an automaton may have. With the productions, they must fit a 16-bit cell.
pub const MAX_STATES: usize = 30_000;
/// How many transitions it may have, which bounds its memory.
pub const MAX_TRANSITIONS: usize = 3_000_000;
/// How many steps building a table may take. PostgreSQL's grammar needs a twentieth of this.
pub const MAX_STEPS: usize = 200_000_000;

/// The limit that an automaton is past.
#[derive(Clone, Copy, Debug)]
pub enum TooLarge {
    /// [`MAX_STATES`] or [`MAX_TRANSITIONS`].
    Size,
    /// Its budget.
    Steps,
}

impl From<OutOfSteps> for TooLarge {
    fn from(_: OutOfSteps) -> Self {
        Self::Steps
    }
}

impl TooLarge {
    fn check(states: usize, transitions: usize) -> Result<(), Self> {
        if states > MAX_STATES || transitions > MAX_TRANSITIONS { Err(Self::Size) } else { Ok(()) }
    }

    /// The error to report.
    pub fn diagnostic(self, grammar: &Grammar, algorithm: Algorithm) -> Diagnostic {
        let limit = match self {
            Self::Size => format!("{MAX_STATES} states or {MAX_TRANSITIONS} transitions"),
            Self::Steps => format!("{MAX_STEPS} steps to build"),
        };
        let message = format!("the `{}` automaton is past the limit of {limit}", algorithm.word());
        let error = Diagnostic::error(grammar.site, message);
        match (algorithm, self) {
            (Algorithm::CanonicalLr1, _) => {
                error.help("use `lr1`, which takes the same grammars with far fewer states")
            }
            (Algorithm::Lr1, Self::Steps) => error.note("`lalr1` splits no states, and so takes fewer steps"),
            _ => error,
        }
    }
}

/// Builds the table of one of the LR algorithms.
pub fn build(lr0: &Lr0<'_>, algorithm: Algorithm, budget: &Budget) -> Result<Table, TooLarge> {
    let mut settler = Settler::new(lr0, lr0.grammar, budget);
    settler.forks_everywhere = algorithm == Algorithm::Glr;
    let automaton = match algorithm {
        Algorithm::Slr1 => slr::build(lr0),
        Algorithm::Lalr1 => lalr::build(lr0, budget)?,
        Algorithm::CanonicalLr1 => canonical::build(lr0, budget)?,
        _ => ielr::build(lr0, &settler, budget)?,
    };
    Ok(Table::new(automaton, lr0, &settler, budget)?)
}
