//! How each symbol on the real stack starts, for comparing parses that hold it in different places.
//!
//! In `x - x - x` the first `x` is reduced before the stack splits. One parse has it where the other has `x - x`, so
//! those are the alternatives that `#[prefer]` is asked about. Two such parses part within the symbol's *spine*:
//! its production, that of its first symbol, and so on down. Only a grammar with `#[prefer]` keeps these.

use super::ids::Place;
use crate::tables::Production;
use alloc::vec::Vec;

#[derive(Clone, Copy)]
struct Entry {
    /// Where the symbol starts.
    place: Place,
    production: Production,
}

/// The spines of all the symbols, from the bottom of the stack up, and each from its innermost production out.
#[derive(Default)]
pub(crate) struct Spines(Vec<Entry>);

impl Spines {
    /// `production` has been reduced, to a symbol that has `height` others below it.
    #[inline(always)]
    pub fn reduce(&mut self, production: Production, height: usize) {
        self.truncate(height + 1);
        self.0.push(Entry { place: Place(height as u32), production });
    }

    /// Keeps only the lowest `height` symbols.
    #[inline(always)]
    pub fn truncate(&mut self, height: usize) {
        while self.0.pop_if(|entry| entry.place.0 as usize >= height).is_some() {}
    }

    /// The spine of the symbol at `place`, innermost first. A token has none.
    pub(super) fn of(&self, place: Place) -> impl ExactSizeIterator<Item = Production> {
        let start = self.0.partition_point(|entry| entry.place < place);
        let end = self.0.partition_point(|entry| entry.place <= place);
        self.0[start..end].iter().map(|entry| entry.production)
    }
}
