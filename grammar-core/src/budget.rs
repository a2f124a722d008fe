//! Bounds on work.
//!
//! Work is counted in steps, never in time, so a result is the same on every machine. A step is a
//! small piece of work, such as looking at one item or comparing two sets. An optimised build takes
//! some tens of nanoseconds for one.

use std::cell::Cell;

/// How many steps some work may take, and how many it has taken.
pub struct Budget {
    limit: usize,
    spent: Cell<usize>,
}

/// The work has taken more steps than its [`Budget`] allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfSteps;

impl Budget {
    /// A budget of `limit` steps.
    pub fn new(limit: usize) -> Self {
        Self { limit, spent: Cell::new(0) }
    }

    /// How many steps have been taken. The last piece of work may have gone past the limit.
    pub fn spent(&self) -> usize {
        self.spent.get()
    }

    /// How many steps may still be taken.
    pub fn left(&self) -> usize {
        self.limit.saturating_sub(self.spent.get())
    }

    /// Whether the work has gone past the limit.
    pub fn is_exceeded(&self) -> bool {
        self.spent.get() > self.limit
    }

    /// Counts `steps`, for work that is checked later.
    pub fn count(&self, steps: usize) {
        self.spent.set(self.spent.get().saturating_add(steps));
    }

    /// Counts `steps`, and fails if the work is now past the limit.
    pub fn spend(&self, steps: usize) -> Result<(), OutOfSteps> {
        self.count(steps);
        self.check()
    }

    /// Fails if the work is past the limit.
    pub fn check(&self) -> Result<(), OutOfSteps> {
        if self.is_exceeded() { Err(OutOfSteps) } else { Ok(()) }
    }

    /// Gives `work` a budget of its own, of at most `most` of the steps that are left.
    pub fn lend<T>(&self, most: usize, work: impl FnOnce(&Self) -> T) -> T {
        let part = Self::new(most.min(self.left()));
        let result = work(&part);
        self.count(part.spent());
        result
    }
}
