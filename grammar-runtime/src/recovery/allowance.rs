//! The steps that repair may take, which it earns as it reads.
//!
//! An allowance starts full, and never holds more than that or less than nothing. So it forgets: after enough clean text,
//! or enough errors, it is the same whatever came before. That lets a document stop parsing soon after an edit.

/// A kind of work that has an allowance of its own.
#[derive(Clone, Copy)]
pub(super) enum Work {
    /// The search for the cheapest repairs.
    Cheapest,
    /// The search for costlier ones, which must never starve the other.
    Costlier,
    /// The first of those again. When it has nothing left it still tries every single edit, until this runs out too.
    SingleEdits,
}

impl Work {
    const ALL: [Self; 3] = [Self::Cheapest, Self::Costlier, Self::SingleEdits];

    /// How many steps it has when it is full.
    fn capacity(self) -> usize {
        match self {
            Self::Cheapest => 1_000_000,
            Self::Costlier => 500_000,
            Self::SingleEdits => 200_000_000,
        }
    }

    /// How many it earns for each byte or `extern` token.
    fn rate(self) -> usize {
        match self {
            Self::Cheapest => 4,
            Self::Costlier => 1,
            Self::SingleEdits => 800,
        }
    }
}

/// How far each allowance is from being full.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Debts([usize; Work::ALL.len()]);

impl Debts {
    /// What they are once `distance` more of the input has been read.
    #[inline]
    pub fn after(self, distance: usize) -> Self {
        Self(Work::ALL.map(|work| self.0[work as usize].saturating_sub(work.rate().saturating_mul(distance))))
    }

    #[inline]
    pub(super) fn left(self, work: Work) -> usize {
        work.capacity() - self.0[work as usize]
    }

    #[inline]
    pub(super) fn spend(&mut self, work: Work, steps: usize) {
        self.0[work as usize] += steps.min(self.left(work));
    }
}
