//! What can be known of a grammar before any table is built.

pub mod graph;

mod check;
mod demand;
mod empty;
mod first;
mod follow;
mod shortest;
mod useful;

pub use check::{check, cycles, unproductive};
pub use demand::Demand;
pub use empty::largest_empty_tree;
pub use first::First;
pub use follow::follow;
pub use shortest::Shortest;
pub use useful::Useful;

use crate::id::IdVec;
use crate::model::{Grammar, ProductionId, RuleId, Symbol};

/// The rules that derive some string of terminals or, if none are allowed, the empty string.
fn deriving(grammar: &Grammar, terminals_allowed: bool) -> IdVec<RuleId, bool> {
    let mut derives = IdVec::filled(false, grammar.rules.len());
    let mut uses = IdVec::<RuleId, Vec<ProductionId>>::filled(Vec::new(), grammar.rules.len());
    // How many symbols of each production are not yet known to derive one.
    let mut waiting = IdVec::<ProductionId, usize>::filled(0, grammar.productions.len());
    let mut ready = Vec::new();
    for (id, production) in grammar.productions.entries() {
        for &symbol in &production.symbols {
            match symbol {
                Symbol::Rule(rule) => uses[rule].push(id),
                Symbol::Terminal(_) if terminals_allowed => continue,
                Symbol::Terminal(_) => {}
            }
            waiting[id] += 1;
        }
        if waiting[id] == 0 {
            ready.push(production.rule);
        }
    }
    while let Some(rule) = ready.pop() {
        if !std::mem::replace(&mut derives[rule], true) {
            for &user in &uses[rule] {
                waiting[user] -= 1;
                if waiting[user] == 0 {
                    ready.push(grammar.productions[user].rule);
                }
            }
        }
    }
    derives
}
