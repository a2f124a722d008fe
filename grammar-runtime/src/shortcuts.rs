//! Remembers how long trials ended.
//!
//! Trying a token after a right-recursive list reduces the whole list. With an error after each item
//! that would take quadratic time, but each trial soon joins the path of the one before.

use crate::cursor::probe_with;
use crate::machine::{Language, Machine};
use crate::stack::Overlay;
use crate::table::Terminal;
use alloc::vec::Vec;

/// A trial this short is not worth remembering.
const SHORT: usize = 32;
/// How many points on one trial's path are remembered.
const POINTS: usize = 64;

/// A trial that has at most one entry of its own, on the lowest `height` entries of the real stack.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Point {
    height: usize,
    own: Option<u16>,
    next: u16,
}

/// Whether trials on one stack came to take their token, in order. New points are near the end.
#[derive(Default)]
pub(crate) struct Shortcuts(Vec<(Point, bool)>);

impl Shortcuts {
    /// As [`probe`](crate::cursor::probe), for a `trial` whose base is the stack, or the lower part of it.
    #[inline]
    pub fn probe<M: Machine>(
        &mut self,
        language: &Language<M>,
        trial: &mut Overlay<'_>,
        next: Terminal,
        steps: &mut usize,
    ) -> bool {
        let (start, mut path) = (*steps, Vec::new());
        let takes = probe_with(language, trial, next, |trial| {
            *steps += 1;
            if *steps - start <= SHORT || trial.own.len() > 1 {
                return None;
            }
            let point = Point { height: trial.base.len(), own: trial.own.first().copied(), next: next.0 };
            path.extend((path.len() < POINTS).then_some(point));
            self.find(point).ok().map(|index| self.0[index].1)
        });
        for point in path {
            if let Err(index) = self.find(point) {
                self.0.insert(index, (point, takes));
            }
        }
        takes
    }

    fn find(&self, point: Point) -> Result<usize, usize> {
        self.0.binary_search_by_key(&point, |&(point, _)| point)
    }

    /// Only the lowest `height` entries of the stack are still as they were.
    #[inline]
    pub fn keep_up_to(&mut self, height: usize) {
        while self.0.pop_if(|(point, _)| point.height > height).is_some() {}
    }
}
