//! What is known of the lexer's stack of modes at one place.

use crate::model::ModeId;

/// How many modes are known at most. This makes the number of stacks finite.
const MOST_KNOWN: usize = 4;
/// How many of them a rule is told. It is analysed once for each way that they can be.
const MOST_PASSED: usize = 2;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Stack {
    /// The current mode is last.
    known: Vec<ModeId>,
    below: Below,
}

/// What lies below the known modes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Below {
    /// `main`, however often it is left.
    Main,
    /// The modes that the rule's caller has kept back.
    Caller,
    Unknown,
}

impl Stack {
    pub const MAIN: Self = Self { known: Vec::new(), below: Below::Main };
    pub const UNKNOWN: Self = Self { known: Vec::new(), below: Below::Unknown };

    /// The current mode, if it is known.
    pub fn top(&self) -> Option<ModeId> {
        self.known.last().copied().or((self.below == Below::Main).then_some(ModeId::MAIN))
    }

    pub fn pop(&mut self) {
        self.known.pop();
    }

    pub fn with(mut self, mode: ModeId) -> Self {
        if mode != ModeId::MAIN || self != Self::MAIN {
            self.known.push(mode);
        }
        if self.known.len() > MOST_KNOWN {
            self.known.remove(0);
            self.below = Below::Unknown;
        }
        self
    }

    /// What a rule that starts here is told.
    pub fn passed(&self) -> Self {
        let (kept, passed) = self.split();
        Self { known: passed.to_vec(), below: if kept.is_empty() { self.below } else { Below::Caller } }
    }

    /// The stack after that rule, which has ended with `end`.
    pub fn resumed(&self, end: &Self) -> Self {
        if end.below != Below::Caller {
            return end.clone();
        }
        let kept = Self { known: self.split().0.to_vec(), below: self.below };
        end.known.iter().fold(kept, |stack, &mode| stack.with(mode))
    }

    fn split(&self) -> (&[ModeId], &[ModeId]) {
        self.known.split_at(self.known.len().saturating_sub(MOST_PASSED))
    }
}
