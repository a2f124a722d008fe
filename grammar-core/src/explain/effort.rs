//! How much work explaining may take.

use crate::budget::Budget;

/// The limits on examples and advice.
#[derive(Clone, Copy)]
pub struct Effort {
    /// How many causes get examples and advice.
    pub causes: usize,
    /// The steps that one search may take.
    pub steps_per_search: usize,
    /// The steps that the searches for examples may take between them.
    pub example_steps: usize,
    /// The steps of a search through all input, for what a fix would do to it. It mostly takes them all.
    pub steps_per_survey: usize,
    /// The steps that trying advice out may take in all.
    pub trial_steps: usize,
    /// The steps that trying forks out may take in all. They come last, so the other trials must not use these up.
    pub fork_steps: usize,
}

impl Effort {
    /// For the macro, which runs unoptimised on every edit.
    pub const MACRO: Self = Self {
        causes: 10,
        steps_per_search: 25_000,
        example_steps: 500_000,
        steps_per_survey: 60_000,
        trial_steps: 3_000_000,
        fork_steps: 1_500_000,
    };
    /// For the command.
    pub const COMMAND: Self = Self {
        causes: 100,
        steps_per_search: 600_000,
        example_steps: 10_000_000,
        steps_per_survey: 200_000,
        trial_steps: 25_000_000,
        fork_steps: 10_000_000,
    };
    /// No examples, and no advice.
    pub const NONE: Self =
        Self { causes: 0, steps_per_search: 0, example_steps: 0, steps_per_survey: 0, trial_steps: 0, fork_steps: 0 };
}

/// What is left of an [`Effort`] while one table is explained.
pub(super) struct Budgets {
    pub effort: Effort,
    pub examples: Budget,
    pub trials: Budget,
    pub forks: Budget,
}

impl Budgets {
    pub fn new(effort: Effort) -> Self {
        Self {
            effort,
            examples: Budget::new(effort.example_steps),
            trials: Budget::new(effort.trial_steps),
            forks: Budget::new(effort.fork_steps),
        }
    }

    /// The steps for one search, such that the first of `waiting` causes leaves enough for the others.
    pub fn share(&self, waiting: usize) -> usize {
        self.effort.steps_per_search.min(self.examples.left() / waiting.max(1))
    }

    pub fn spent(&self) -> usize {
        self.examples.spent() + self.trials.spent() + self.forks.spent()
    }
}
