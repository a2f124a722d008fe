//! The count of work that `max_steps` limits.

/// The limit has been passed.
pub(crate) struct OutOfSteps;

#[derive(Clone, Copy)]
pub(crate) struct Steps {
    pub spent: usize,
    pub limit: usize,
}

impl Default for Steps {
    /// No limit.
    fn default() -> Self {
        Self { spent: 0, limit: usize::MAX }
    }
}

impl Steps {
    #[inline]
    pub fn spend(&mut self) -> Result<(), OutOfSteps> {
        self.spent = self.spent.saturating_add(1);
        if self.spent > self.limit { Err(OutOfSteps) } else { Ok(()) }
    }
}
