//! The top-down construction.
//!
//! Rewriting a grammar must not disturb its actions. So each production first gets a [`Step::Reduce`]
//! at its end, and every rewrite treats those as symbols that it may move but never reorder. However
//! the grammar is bent, the parser then reduces the original productions in the order that an LR
//! parser would, with the same values on its stacks.
//!
//! A *node* is a nonterminal of the rewritten grammar, and a *branch* is one of its right sides. The
//! passes run in this order: `left_recursion`, `start`, `factor`, `climb`, `decide`.

mod always_follow;
mod climb;
mod decide;
mod factor;
mod left_recursion;
mod nesting;
mod plan;
mod start;

pub use climb::{ContextId, Variant, VariantId};
pub use decide::{Conflict, Decision, Table};
pub use nesting::Nesting;
pub use plan::{Branch, Node, NodeId, Plan, Role, Step, Unfactored, symbols};
pub use start::{Start, Starts};

use crate::budget::Budget;
use crate::model::Grammar;

/// How much a grammar may be rewritten.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rewriting {
    /// Only its EBNF.
    AsWritten,
    /// A rule is factored too, unless that would leave it with branches to try in turn.
    WhereItDecides,
    /// Every rule is factored as far as it can be.
    Full,
}

/// The rewritten grammar has more than [`MAX_STEPS`] steps.
#[derive(Clone, Copy, Debug)]
pub struct TooLarge;

/// How many steps the branches may hold between them, once specialised. Places must fit 16 bits.
pub const MAX_STEPS: usize = 60_000;

/// How many steps left factoring may take for one table.
pub const FACTORING_LIMIT: usize = 20_000_000;

/// What the passes before or after factoring cost for each branch. [`MAX_STEPS`] bounds them.
const TABLE_COST: usize = 20;

/// Rewrites `grammar` and builds its table, which may have conflicts and left recursion. Past
/// `budget`, only what is cheap to factor is factored.
pub fn build(grammar: &Grammar, rewriting: Rewriting, budget: &Budget) -> Result<Table, TooLarge> {
    let mut plan = left_recursion::remove(grammar, rewriting)?;
    let mut starts = Starts::new(grammar, &plan);
    budget.count(TABLE_COST * plan.nodes.iter().map(|node| node.branches.len()).sum::<usize>());
    if starts.left_recursion.is_empty() {
        budget.lend(FACTORING_LIMIT, |part| factor::factor(grammar, &mut plan, &mut starts, rewriting, part))?;
    }
    let climbing = climb::specialise(grammar, &plan, &starts)?;
    let table = decide::decide(grammar, plan, starts, climbing);
    let branches = table.decisions.iter().map(|decision| decision.selectors.len()).sum::<usize>();
    budget.count(TABLE_COST * (branches + table.conflicts.len()));
    Ok(table)
}
