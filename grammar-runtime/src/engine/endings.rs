//! Answers "could the input end here, after some `EOF`s?".
//!
//! To the tables `EOF` is a terminal like any other, which no lexer yields. Where the input ends, the parser is
//! offered one after another until it would accept. Closing a deep stack can take one for each entry, so the answer
//! is kept at intervals down the stack, or asking at every error would take quadratic time.

use super::stack::Overlay;
use crate::tables::Terminal;
use alloc::vec::Vec;

/// The search gives up after this many `EOF`s in a row that leave the stack no lower than it has been.
const MOST_IDLE: usize = 64;
/// An answer is kept in each stretch of this many entries.
const STRETCH: usize = 32;

/// Has an overlay take a terminal, and returns whether it does.
pub(super) type Take<'a> = &'a mut dyn FnMut(&mut Overlay, Terminal) -> bool;

/// What one search has found.
pub(super) struct Ending {
    pub is_accepted: bool,
    /// Some stacks on its way, highest first. The answer is the same for them.
    passed: Vec<Overlay>,
}

/// The answers so far, in order, and so by how many entries they share with the real stack.
#[derive(Default)]
pub(super) struct Endings {
    known: Vec<(Overlay, bool)>,
}

impl Endings {
    /// Finds whether `overlay` accepts after taking `eof` once or more.
    ///
    /// Only the lowest of several stacks is watched, and a higher one may be the one that is being closed. So once
    /// the overlay is split, the search may stay idle for one more `EOF` for each of the real stack's `symbols`.
    pub fn search(&self, mut overlay: Overlay, symbols: usize, eof: Terminal, take: Take<'_>) -> Ending {
        let mut passed = Vec::new();
        let mut lowest = overlay.height();
        let mut idle = 0;
        let mut most_idle = MOST_IDLE;
        let is_accepted = loop {
            let before = overlay.clone();
            if !take(&mut overlay, eof) {
                break false;
            }
            if take(&mut overlay.clone(), Terminal::END) {
                break true;
            }
            idle = if overlay.height() < lowest { 0 } else { idle + 1 };
            lowest = lowest.min(overlay.height());
            if overlay.heads.is_some() {
                most_idle = MOST_IDLE + symbols;
            }
            if idle == most_idle || overlay == before {
                break false;
            }
            if overlay.heads.is_none() && overlay.shared / STRETCH < before.shared / STRETCH {
                match self.find(&overlay) {
                    Ok(index) => break self.known[index].1,
                    Err(_) => passed.push(overlay.clone()),
                }
            }
        };
        Ending { is_accepted, passed }
    }

    fn find(&self, overlay: &Overlay) -> Result<usize, usize> {
        self.known.binary_search_by(|(known, _)| known.cmp(overlay))
    }

    pub fn remember(&mut self, ending: Ending) {
        for overlay in ending.passed.into_iter().rev() {
            if let Err(index) = self.find(&overlay) {
                self.known.insert(index, (overlay, ending.is_accepted));
            }
        }
    }

    /// How many entries of the real stack the answers depend on.
    pub fn height(&self) -> usize {
        self.known.last().map_or(0, |(overlay, _)| overlay.shared)
    }

    pub fn forget_above(&mut self, height: usize) {
        while self.known.pop_if(|(overlay, _)| overlay.shared > height).is_some() {}
    }
}
