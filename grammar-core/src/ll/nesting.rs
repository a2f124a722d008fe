//! Which calls count as nesting under recursive descent.

use super::{NodeId, Step, Table};
use crate::id::IdVec;

/// Which nodes are recursive, and with which others.
pub struct Nesting {
    cycles: IdVec<NodeId, Option<usize>>,
}

impl Nesting {
    /// Analyses the plan of `table`.
    pub fn new(table: &Table) -> Self {
        let calls = table.plan.calls();
        let mut cycles = IdVec::filled(None, calls.len());
        for (number, component) in
            calls.components().into_iter().enumerate().filter(|(_, component)| calls.is_cyclic(component))
        {
            component.into_iter().for_each(|node| cycles[node] = Some(number));
        }
        Self { cycles }
    }

    /// Whether a call of `node` can lead to another.
    pub fn is_recursive(&self, node: NodeId) -> bool {
        self.cycles[node].is_some()
    }

    /// Whether the call that `steps` start with is nesting: it can lead back to `caller`, which still
    /// has a token to match after it, such as a closing bracket. Right recursion is not nesting.
    pub fn counts(&self, table: &Table, caller: NodeId, steps: &[Step]) -> bool {
        let recurs = steps[0]
            .callee()
            .is_some_and(|callee| self.cycles[callee].is_some() && self.cycles[callee] == self.cycles[caller]);
        recurs && !table.starts.of(&steps[1..]).nullable
    }
}
