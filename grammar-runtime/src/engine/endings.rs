//! Answers "could the input end here, after some `EOF`s?".
//!
//! To the tables `EOF` is a terminal like any other, which no lexer yields. Where the input ends, the parser is
//! offered one after another until it would accept. Closing a deep stack can take one for each entry, so the answer
//! is kept at intervals down the stack, or asking at every error would take quadratic time.

use super::stack::Fork;
use crate::tables::Terminal;
use alloc::vec::Vec;

/// The search gives up after this many `EOF`s in a row that leave the stack no lower than it has been.
const MOST_IDLE: usize = 64;
/// An answer is kept in each stretch of this many entries.
const STRETCH: usize = 32;

/// Has a fork take a terminal, and returns whether it does.
pub(super) type Take<'a> = &'a mut dyn FnMut(&mut Fork, Terminal) -> bool;

/// What one search has found.
pub(super) struct Ending {
    pub is_accepted: bool,
    /// Some stacks on its way, highest first. The answer is the same for them.
    passed: Vec<Fork>,
}

/// The answers so far, in order, and so by how many entries they share with the real stack.
#[derive(Default)]
pub(super) struct Endings {
    known: Vec<(Fork, bool)>,
}

impl Endings {
    /// Finds whether `fork` accepts after taking `eof` once or more.
    pub fn search(&self, mut fork: Fork, eof: Terminal, take: Take<'_>) -> Ending {
        let mut passed = Vec::new();
        let mut lowest = fork.height();
        let mut idle = 0;
        let is_accepted = loop {
            let before = fork.clone();
            if !take(&mut fork, eof) {
                break false;
            }
            if take(&mut fork.clone(), Terminal::END) {
                break true;
            }
            idle = if fork.height() < lowest { 0 } else { idle + 1 };
            lowest = lowest.min(fork.height());
            if idle == MOST_IDLE || fork == before {
                break false;
            }
            if fork.shared / STRETCH < before.shared / STRETCH {
                match self.find(&fork) {
                    Ok(index) => break self.known[index].1,
                    Err(_) => passed.push(fork.clone()),
                }
            }
        };
        Ending { is_accepted, passed }
    }

    fn find(&self, fork: &Fork) -> Result<usize, usize> {
        self.known.binary_search_by(|(known, _)| known.cmp(fork))
    }

    pub fn remember(&mut self, ending: Ending) {
        for fork in ending.passed.into_iter().rev() {
            if let Err(index) = self.find(&fork) {
                self.known.insert(index, (fork, ending.is_accepted));
            }
        }
    }

    /// How many entries of the real stack the answers depend on.
    pub fn height(&self) -> usize {
        self.known.last().map_or(0, |(fork, _)| fork.shared)
    }

    pub fn forget_above(&mut self, height: usize) {
        while self.known.pop_if(|(fork, _)| fork.shared > height).is_some() {}
    }
}
