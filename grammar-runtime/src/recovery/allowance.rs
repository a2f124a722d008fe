//! The steps that repair may take, which it earns as it reads.
//!
//! An allowance starts full, and never holds more than that or less than nothing. So it forgets: after enough clean text,
//! or enough errors, it is the same whatever came before. That lets a document stop parsing soon after an edit.

/// The steps that the search for the cheapest repairs may take for one error.
const STEPS_PER_ERROR: usize = 200_000;
/// One error gets at most one of this many shares of what is left, so that a cascade never uses it all.
const SHARES: usize = 4;
/// The steps that the search for costlier repairs may take for one error.
const COSTLIER_STEPS_PER_ERROR: usize = 100_000;

/// A kind of work that has an allowance of its own.
#[derive(Clone, Copy)]
enum Work {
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

/// Steps for each of the two searches.
#[derive(Clone, Copy, Default)]
pub(super) struct Steps {
    pub cheapest: usize,
    pub costlier: usize,
}

/// What one error has been allowed, if anything, and what it has spent.
#[derive(Clone, Copy)]
pub(crate) struct Draw {
    pub offset: usize,
    pub(super) budget: Option<Steps>,
    pub(super) spent: Steps,
}

impl Draw {
    /// Whether the searches would have gone the same way on another `budget`.
    #[inline]
    fn holds_for(&self, budget: Option<Steps>) -> bool {
        let (Some(old), Some(new)) = (self.budget, budget) else { return self.budget.is_none() && budget.is_none() };
        let holds = |old: usize, new: usize, spent: usize| old == new || spent < old.min(new);
        holds(old.cheapest, new.cheapest, self.spent.cheapest) && holds(old.costlier, new.costlier, self.spent.costlier)
    }
}

impl Debts {
    /// What they are once `distance` more of the input has been read.
    #[inline]
    pub fn after(self, distance: usize) -> Self {
        Self(Work::ALL.map(|work| self.0[work as usize].saturating_sub(work.rate().saturating_mul(distance))))
    }

    /// What they are after `len` more of the input with these `draws` in it, unless some search might go another way.
    #[inline]
    pub fn replay(mut self, draws: &[Draw], len: usize) -> Option<Self> {
        let mut offset = 0;
        for draw in draws {
            self = self.after(draw.offset - offset);
            offset = draw.offset;
            if !draw.holds_for(self.budget()) {
                return None;
            }
            self.spend(draw.spent);
        }
        Some(self.after(len - offset))
    }

    #[inline]
    fn left(self, work: Work) -> usize {
        work.capacity() - self.0[work as usize]
    }

    /// What the next error may take, unless it may try no repair at all.
    #[inline]
    pub(super) fn budget(self) -> Option<Steps> {
        (self.left(Work::SingleEdits) > 0).then(|| Steps {
            cheapest: (self.left(Work::Cheapest) / SHARES).min(STEPS_PER_ERROR),
            costlier: self.left(Work::Costlier).min(COSTLIER_STEPS_PER_ERROR),
        })
    }

    #[inline]
    pub(super) fn spend(&mut self, Steps { cheapest, costlier }: Steps) {
        for (work, steps) in [(Work::Cheapest, cheapest), (Work::Costlier, costlier), (Work::SingleEdits, cheapest)] {
            self.0[work as usize] += steps.min(self.left(work));
        }
    }
}
