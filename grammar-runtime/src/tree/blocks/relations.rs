//! The tree that the entries spell out.
//!
//! Skipped text lies in the innermost node that has a token on each side of it. So the pieces before a token are the
//! siblings before its *owner*: the outermost node, below the root, whose first token that is. Which node that is can
//! depend on text far ahead, so it is worked out here and never stored.

use super::cursor::Cursor;
use super::entry::{Rank, Traits};
use crate::span::Span;
use crate::text::AnyText;
use crate::tree::label::Label;

fn is_not_skipped(traits: Traits) -> bool {
    traits.lowest != Rank::SKIPPED
}

fn at_most(rank: Rank) -> impl Fn(Traits) -> bool {
    move |traits| traits.lowest <= rank
}

impl<'a> Cursor<'a> {
    #[inline]
    pub fn label(self) -> Label {
        self.entry().label
    }

    fn rank(self) -> Rank {
        self.entry().rank
    }

    fn is_root(self) -> bool {
        self.rank() == Rank::ROOT
    }

    fn is_skipped(self) -> bool {
        self.rank() == Rank::SKIPPED
    }

    /// The first entry in it.
    fn start(self) -> Self {
        match self.rank() {
            Rank::ROOT => self.blocks.first_entry(),
            rank if rank.closes() => self.previous_where(at_most(Rank::opening(rank.level()))).unwrap_or(self),
            _ => self,
        }
    }

    fn first_token(self) -> Option<Self> {
        self.start().or_next_where(|traits| traits.has_token).filter(|&token| !self.is_before(token))
    }

    /// The outermost node, below the root, that starts with this leaf.
    fn outermost(self) -> Self {
        let level = self.rank().level();
        let beyond = self.next_where(at_most(Rank::opening(level)));
        beyond.and_then(|beyond| beyond.previous_where(at_most(Rank::closing(level)))).unwrap_or(self)
    }

    /// The piece of skipped text just before this entry.
    fn last_skipped(self) -> Option<Self> {
        self.previous_where(|_| true).filter(|piece| piece.is_skipped())
    }

    /// The first of the pieces of skipped text just before this entry.
    fn first_skipped(self) -> Option<Self> {
        match self.last_skipped()?.previous_where(is_not_skipped) {
            Some(before) => before.next_where(|_| true),
            None => Some(self.blocks.first_entry()),
        }
    }

    /// The owner of this token.
    fn owner(self) -> Self {
        let mut owner = self.outermost();
        // A node may start with empty ones.
        while let Some(parent) = owner.parent().filter(|parent| !parent.is_root() && parent.first_token() == Some(self))
        {
            owner = parent.start().outermost();
        }
        owner
    }

    /// Its first token, if there is skipped text before that, and it is the owner.
    fn owned_token(self) -> Option<Self> {
        self.first_token().filter(|token| token.last_skipped().is_some() && token.owner() == self)
    }

    /// The first node from this leaf on, among the children of some node: the outermost that starts here, or the skipped
    /// text before that.
    fn as_child(self) -> Self {
        let node = self.outermost();
        node.owned_token().and_then(Self::first_skipped).unwrap_or(node)
    }

    pub fn span(self) -> Span {
        let own = self.own_span();
        if self.is_root() {
            return Span::new(0, own.end);
        }
        if self.is_skipped() {
            return own;
        }
        let Some(token) = self.start().or_next_where(|traits| traits.has_token) else { return own };
        let at_token = token.own_span().start;
        if !self.is_before(token) {
            Span::new(at_token, own.end)
        } else if at_token > own.end && !self.is_before(token.owner().start()) {
            // It has no token, and lies after the skipped text.
            Span::new(at_token, at_token)
        } else {
            own
        }
    }

    pub fn text(self) -> AnyText<'a> {
        self.text_at(self.span())
    }

    pub fn has_error(self) -> bool {
        self.start().or_next_where(|traits| traits.has_damage).is_some_and(|damage| !self.is_before(damage))
    }

    pub fn parent(self) -> Option<Self> {
        if self.is_skipped() {
            let next = self.next_where(is_not_skipped)?;
            return if next.is_root() { Some(next) } else { next.owner().parent() };
        }
        let mut level = self.rank().level();
        let mut next = self;
        loop {
            next = next.next_where(at_most(Rank::closing(level)))?;
            if next.rank().closes() {
                return Some(next);
            }
            // This node has become part of a symbol with no node of its own, which lies below the one that opens here.
            level = next.rank().level() - 1;
        }
    }

    pub fn first_child(self) -> Option<Self> {
        if self.is_root() {
            let first = self.start().or_next_where(is_not_skipped)?;
            return if first.is_root() { self.first_skipped() } else { Some(first.as_child()) };
        }
        if self.rank().closes() { self.previous_where(at_most(self.rank())) } else { None }
    }

    fn last_child(self) -> Option<Self> {
        if self.rank().closes() { self.previous_where(|_| true) } else { None }
    }

    pub fn next_sibling(self) -> Option<Self> {
        let next = self.next_where(|_| true)?;
        if self.is_skipped() {
            return if next.is_skipped() { Some(next) } else { (!next.is_root()).then(|| next.owner()) };
        }
        let leaf = next.or_next_where(is_not_skipped)?;
        if leaf.rank().closes() { next.is_skipped().then_some(next) } else { Some(leaf.as_child()) }
    }

    pub fn prev_sibling(self) -> Option<Self> {
        if !self.is_skipped() {
            return self.owned_token().and_then(Self::last_skipped).or_else(|| self.previous_unskipped_sibling());
        }
        let next = self.last_skipped().is_none().then(|| self.next_where(is_not_skipped)).flatten();
        match next {
            Some(token) if !token.is_root() => token.owner().previous_unskipped_sibling(),
            _ => self.previous_where(|_| true),
        }
    }

    fn previous_unskipped_sibling(self) -> Option<Self> {
        let start = self.start();
        self.parent()?.start().is_before(start).then(|| start.previous_where(is_not_skipped))?
    }

    pub fn descendants(self) -> Descendants<'a> {
        let start = self.start();
        let mut len = start.distance_to(self) + 1;
        if let Some(token) = self.first_token().filter(|&token| token != start && !self.is_root()) {
            len -= token.first_skipped().map_or(0, |first| first.distance_to(token));
        }
        Descendants { top: self, front: None, back: None, len }
    }

    fn last_descendant(self) -> Self {
        core::iter::successors(Some(self), |node| node.last_child()).last().unwrap_or(self)
    }
}

/// A node and all that is below it, in preorder.
pub(in crate::tree) struct Descendants<'a> {
    top: Cursor<'a>,
    /// The last that was yielded from each end.
    front: Option<Cursor<'a>>,
    back: Option<Cursor<'a>>,
    pub len: usize,
}

impl<'a> Descendants<'a> {
    pub fn next(&mut self) -> Option<Cursor<'a>> {
        self.len = self.len.checked_sub(1)?;
        self.front = match self.front {
            None => Some(self.top),
            Some(last) => last
                .first_child()
                .or_else(|| core::iter::successors(Some(last), |node| node.parent()).find_map(Cursor::next_sibling)),
        };
        self.front
    }

    pub fn next_back(&mut self) -> Option<Cursor<'a>> {
        self.len = self.len.checked_sub(1)?;
        self.back = match self.back {
            None => Some(self.top.last_descendant()),
            Some(last) => last.prev_sibling().map(Cursor::last_descendant).or_else(|| last.parent()),
        };
        self.back
    }
}
