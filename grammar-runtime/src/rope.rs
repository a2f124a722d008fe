//! A sequence in a balanced tree, with a summary of each subtree.
//!
//! Finding an item by its summary, and replacing a run of items, take logarithmic time. It is an AVL tree whose
//! operations are all made of `join`, as in Blelloch, Ferizovic and Sun, "Just join for parallel ordered sets" (2016).

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

/// What is known of a run of items. The default is that of no items.
pub(crate) trait Summary: Copy + Default {
    /// The summary of this run and the `next`, together.
    fn then(&self, next: &Self) -> Self;
}

pub(crate) trait Item {
    type Summary: Summary;

    fn summary(&self) -> &Self::Summary;
}

pub(crate) struct Rope<T: Item>(Link<T>);

type Link<T> = Option<Box<Branch<T>>>;

struct Branch<T: Item> {
    left: Link<T>,
    right: Link<T>,
    height: u8,
    count: usize,
    total: T::Summary,
    item: T,
}

/// An item, and where it is.
pub(crate) struct Found<'a, T: Item> {
    pub item: &'a T,
    pub index: usize,
    /// The summary of all the items before it.
    pub before: T::Summary,
}

/// Where a search goes.
#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Forward,
    Backward,
}

struct Search<F> {
    among: Range<usize>,
    direction: Direction,
    may_hold: F,
}

impl<T: Item> Default for Rope<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Item> Rope<T> {
    pub fn len(&self) -> usize {
        count(&self.0)
    }

    pub fn total(&self) -> T::Summary {
        total(&self.0)
    }

    pub fn get(&self, index: usize) -> Option<Found<'_, T>> {
        Search { among: index..index + 1, direction: Direction::Forward, may_hold: |_: &_, _: &_| true }.run(self)
    }

    /// The first item from the index `from` on of which `holds` is true. That is given the summary of all that comes
    /// before a run of items, and the run's own. It must be true of a run if it is true of any item in it.
    pub fn first(&self, from: usize, holds: impl Fn(&T::Summary, &T::Summary) -> bool) -> Option<Found<'_, T>> {
        Search { among: from..usize::MAX, direction: Direction::Forward, may_hold: holds }.run(self)
    }

    /// The last such item before the index `until`.
    pub fn last(&self, until: usize, holds: impl Fn(&T::Summary, &T::Summary) -> bool) -> Option<Found<'_, T>> {
        Search { among: 0..until, direction: Direction::Backward, may_hold: holds }.run(self)
    }

    /// Shows `visit` the items at `indices`, in order.
    pub fn visit<'a>(&'a self, indices: Range<usize>, visit: &mut dyn FnMut(&'a T)) {
        fn walk<'a, T: Item>(link: &'a Link<T>, first: usize, indices: &Range<usize>, visit: &mut dyn FnMut(&'a T)) {
            let Some(branch) = link else { return };
            let index = first + count(&branch.left);
            if indices.start < index {
                walk(&branch.left, first, indices, visit);
            }
            if indices.contains(&index) {
                visit(&branch.item);
            }
            if indices.end > index + 1 {
                walk(&branch.right, index + 1, indices, visit);
            }
        }
        walk(&self.0, 0, &indices, visit);
    }

    /// Changes the item at `index`, if there is one. Its summary must stay as it is.
    pub fn change(&mut self, mut index: usize, change: impl FnOnce(&mut T)) {
        let mut link = &mut self.0;
        while let Some(branch) = link {
            match index.checked_sub(count(&branch.left)) {
                None => link = &mut branch.left,
                Some(0) => return change(&mut branch.item),
                Some(past) => {
                    index = past - 1;
                    link = &mut branch.right;
                }
            }
        }
    }

    /// Puts `items` in place of those at `indices`.
    pub fn splice(&mut self, indices: Range<usize>, items: Vec<T>) {
        let (left, rest) = split(self.0.take(), indices.start);
        let (_, right) = split(rest, indices.len());
        let middle = build(items.len(), &mut items.into_iter());
        self.0 = concatenate(concatenate(left, middle), right);
    }
}

impl<F> Search<F> {
    fn run<T: Item>(self, rope: &Rope<T>) -> Option<Found<'_, T>>
    where
        F: Fn(&T::Summary, &T::Summary) -> bool,
    {
        self.within(&rope.0, 0, &T::Summary::default())
    }

    /// `first` items come before `link`, and `before` is their summary.
    fn within<'a, T: Item>(&self, link: &'a Link<T>, first: usize, before: &T::Summary) -> Option<Found<'a, T>>
    where
        F: Fn(&T::Summary, &T::Summary) -> bool,
    {
        let branch = link.as_ref()?;
        if first >= self.among.end
            || first + branch.count <= self.among.start
            || !(self.may_hold)(before, &branch.total)
        {
            return None;
        }
        let (item, index) = (&branch.item, first + count(&branch.left));
        let before_item = before.then(&total(&branch.left));
        let left = || self.within(&branch.left, first, before);
        let own = || {
            let holds = self.among.contains(&index) && (self.may_hold)(&before_item, item.summary());
            holds.then_some(Found { item, index, before: before_item })
        };
        let right = || self.within(&branch.right, index + 1, &before_item.then(item.summary()));
        match self.direction {
            Direction::Forward => left().or_else(own).or_else(right),
            Direction::Backward => right().or_else(own).or_else(left),
        }
    }
}

fn height<T: Item>(link: &Link<T>) -> u8 {
    link.as_ref().map_or(0, |branch| branch.height)
}

fn count<T: Item>(link: &Link<T>) -> usize {
    link.as_ref().map_or(0, |branch| branch.count)
}

fn total<T: Item>(link: &Link<T>) -> T::Summary {
    link.as_ref().map_or_else(Default::default, |branch| branch.total)
}

/// `branch`, with these children.
fn attach<T: Item>(left: Link<T>, mut branch: Box<Branch<T>>, right: Link<T>) -> Box<Branch<T>> {
    branch.height = 1 + height(&left).max(height(&right));
    branch.count = count(&left) + 1 + count(&right);
    branch.total = total(&left).then(branch.item.summary()).then(&total(&right));
    branch.left = left;
    branch.right = right;
    branch
}

/// A tree of the next `len` items.
fn build<T: Item>(len: usize, items: &mut impl Iterator<Item = T>) -> Link<T> {
    let left = build(len.checked_sub(1)? / 2, items);
    let branch =
        Branch { left: None, right: None, height: 0, count: 0, total: Default::default(), item: items.next()? };
    Some(attach(left, Box::new(branch), build(len / 2, items)))
}

/// [`attach`], for children whose heights may differ by two.
fn balance<T: Item>(left: Link<T>, branch: Box<Branch<T>>, right: Link<T>) -> Box<Branch<T>> {
    match (left, right) {
        (Some(mut high), right) if high.height > height(&right) + 1 => {
            let outer = high.left.take();
            match high.right.take() {
                Some(mut inner) if inner.height > height(&outer) => {
                    let (first, second) = (inner.left.take(), inner.right.take());
                    attach(Some(attach(outer, high, first)), inner, Some(attach(second, branch, right)))
                }
                inner => attach(outer, high, Some(attach(inner, branch, right))),
            }
        }
        (left, Some(mut high)) if high.height > height(&left) + 1 => {
            let outer = high.right.take();
            match high.left.take() {
                Some(mut inner) if inner.height > height(&outer) => {
                    let (first, second) = (inner.left.take(), inner.right.take());
                    attach(Some(attach(left, branch, first)), inner, Some(attach(second, high, outer)))
                }
                inner => attach(Some(attach(left, branch, inner)), high, outer),
            }
        }
        (left, right) => attach(left, branch, right),
    }
}

/// [`attach`], for children of any height.
fn join<T: Item>(left: Link<T>, branch: Box<Branch<T>>, right: Link<T>) -> Box<Branch<T>> {
    match (left, right) {
        (Some(mut high), right) if high.height > height(&right) + 1 => {
            let joined = join(high.right.take(), branch, right);
            balance(high.left.take(), high, Some(joined))
        }
        (left, Some(mut high)) if high.height > height(&left) + 1 => {
            let (joined, outer) = (join(left, branch, high.left.take()), high.right.take());
            balance(Some(joined), high, outer)
        }
        (left, right) => attach(left, branch, right),
    }
}

/// The first `len` items, and the rest.
fn split<T: Item>(link: Link<T>, len: usize) -> (Link<T>, Link<T>) {
    let mut branch = match link {
        Some(branch) if len > 0 && len < branch.count => branch,
        _ if len == 0 => return (None, link),
        _ => return (link, None),
    };
    let (left, right) = (branch.left.take(), branch.right.take());
    if len <= count(&left) {
        let (first, second) = split(left, len);
        (first, Some(join(second, branch, right)))
    } else {
        let (first, second) = split(right, len - count(&left) - 1);
        (Some(join(left, branch, first)), second)
    }
}

fn concatenate<T: Item>(left: Link<T>, right: Link<T>) -> Link<T> {
    match split(right, 1) {
        (Some(first), rest) => Some(join(left, first, rest)),
        (None, _) => left,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Summary for usize {
        fn then(&self, next: &Self) -> Self {
            self + next
        }
    }

    impl Item for usize {
        type Summary = Self;

        fn summary(&self) -> &Self {
            self
        }
    }

    fn is_balanced(link: &Link<usize>) -> bool {
        link.as_ref().is_none_or(|branch| {
            height(&branch.left).abs_diff(height(&branch.right)) <= 1
                && is_balanced(&branch.left)
                && is_balanced(&branch.right)
        })
    }

    #[test]
    fn splices_as_a_vector_does_and_stays_balanced() {
        let (mut rope, mut plain) = (Rope::<usize>::default(), Vec::new());
        for round in 0..1000 {
            let start = round * 7919 % (plain.len() + 1);
            let end = plain.len().min(start + round * 31 % 23);
            let items: Vec<_> = (round..round + round * 17 % 26).collect();
            plain.splice(start..end, items.clone());
            rope.splice(start..end, items);

            let mut found = Vec::new();
            rope.visit(0..rope.len(), &mut |&item| found.push(item));
            assert!(found == plain && is_balanced(&rope.0));
            assert_eq!(
                rope.get(start).map(|found| found.before),
                plain.get(start).map(|_| plain[..start].iter().sum())
            );
        }
    }
}
