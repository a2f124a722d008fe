//! How each symbol on the real stack starts, for comparing parses that hold it in different places.
//!
//! In `x - x - x` the first `x` is reduced before the stack splits. One parse has it where the other has `x - x`, so
//! those are the alternatives that `#[prefer]` is asked about. Two such parses nearly always part within the symbol's
//! *spine*: its outermost written alternative, the first one inside that, and so on down. That is how its left parse
//! starts. Only a grammar with `#[prefer]` keeps these.

use super::ids::Place;
use crate::tables::{Forking, Production};
use alloc::vec::Vec;

/// The spine of one symbol.
pub(super) struct Spine<'a> {
    /// Innermost first.
    pub productions: &'a [Production],
    /// Whether the symbol holds no other written alternative.
    pub is_whole: bool,
}

/// A symbol that holds a written alternative.
#[derive(Clone, Copy)]
struct Entry {
    /// Where it starts.
    place: Place,
    /// The index of its innermost production.
    start: usize,
    is_whole: bool,
}

/// The spines of all the symbols, from the bottom of the stack up.
#[derive(Default)]
pub(crate) struct Spines {
    entries: Vec<Entry>,
    productions: Vec<Production>,
}

impl Spines {
    /// `production` has been reduced, to a symbol that has `height` others below it.
    #[inline(always)]
    pub fn reduce(&mut self, tables: &Forking, production: Production, height: usize) {
        let place = Place(height as u32);
        // The first of its symbols that has a spine gives it that.
        let mut inherited = None;
        while let Some(entry) = self.entries.pop_if(|entry| entry.place >= place) {
            if let Some(Entry { start, .. }) = inherited {
                self.productions.truncate(start);
            }
            inherited = Some(Entry { place, start: entry.start, is_whole: entry.is_whole && inherited.is_none() });
        }
        if tables.alternative(production).is_written {
            self.entries.push(inherited.unwrap_or(Entry { place, start: self.productions.len(), is_whole: true }));
            self.productions.push(production);
        } else if let Some(entry) = inherited {
            self.entries.push(entry);
        }
    }

    /// Starts with this many symbols, of which nothing is known.
    pub fn start_unknown(&mut self, symbols: usize) {
        self.entries.extend((0..symbols as u32).map(|height| Entry {
            place: Place(height),
            start: 0,
            is_whole: false,
        }));
    }

    /// Keeps only the lowest `height` symbols.
    pub fn truncate(&mut self, height: usize) {
        while let Some(entry) = self.entries.pop_if(|entry| entry.place.0 as usize >= height) {
            self.productions.truncate(entry.start);
        }
    }

    /// The spine of the symbol at `place`. That of a token, or of a repetition of tokens, is empty.
    pub(super) fn of(&self, place: Place) -> Spine<'_> {
        let Ok(index) = self.entries.binary_search_by_key(&place, |entry| entry.place) else {
            return Spine { productions: &[], is_whole: true };
        };
        let Entry { start, is_whole, .. } = self.entries[index];
        let end = self.entries.get(index + 1).map_or(self.productions.len(), |next| next.start);
        Spine { productions: &self.productions[start..end], is_whole }
    }
}
