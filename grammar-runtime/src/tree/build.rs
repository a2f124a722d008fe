//! The sink that builds a [`Tree`].

use super::flat::Nodes;
use super::label::{Label, Labelled};
use super::layout::{Event, lay_out};
use super::skip_names::{SkipName, name_skipped};
use super::vocabulary::Vocabulary;
use super::whole::Tree;
use crate::engine::{Guards, RecoverySink, Sink, Stop, Timing};
use crate::error::{BoxError, Error, ErrorKind, locate_all};
use crate::lexer::{Skipped, Token};
use crate::span::Span;
use crate::tables::{Production, Rule, Shape, Showing, Symbol, Terminal};
use crate::text::AnyText;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::marker::PhantomData;

/// Where the nodes of a symbol on the stack start. A helper rule has no node, but may have many children.
#[derive(Clone, Copy)]
struct Start {
    event: usize,
    /// How many orphans come before it.
    orphans: usize,
}

/// An *orphan* is a node that has no parent yet.
pub(crate) struct Builder<'t, 'g> {
    text: AnyText<'t>,
    vocabulary: Vocabulary,
    guards: Guards<'g>,
    events: Vec<Event>,
    skipped: Vec<Span>,
    /// The names of the pieces in `skipped` that have one.
    skip_names: Vec<SkipName>,
    starts: Vec<Start>,
    orphans: usize,
    /// Where the last token ends, whether it was taken or deleted.
    end: usize,
    /// What has been thrown away since the last token taken, and how many orphans that is. It waits
    /// here because the reductions on the next token come before it.
    discarded: VecDeque<Event>,
    discarded_orphans: usize,
    /// The events of each symbol that was popped. Left in place of them is one event, so that popping
    /// the same nodes again and again does not move them each time.
    detached: Vec<Vec<Event>>,
    /// Which orphans hold discarded input. That lies between nodes, never at the start of one.
    error_orphans: Vec<usize>,
    /// The last node that `#[collapse]` has hidden, and how many events there were then. The root is never hidden.
    collapsed: Option<(Label, usize)>,
    errors: Vec<Error>,
}

impl<'t, 'g> Builder<'t, 'g> {
    #[inline]
    pub fn new(text: AnyText<'t>, vocabulary: Vocabulary, guards: Guards<'g>) -> Self {
        let mut skipped = Vec::new();
        if text.start() > 0 {
            skipped.push(Span::new(0, text.start()));
        }
        Self {
            text,
            vocabulary,
            guards,
            events: Vec::new(),
            skipped,
            skip_names: Vec::new(),
            starts: Vec::new(),
            orphans: 0,
            end: 0,
            discarded: VecDeque::new(),
            discarded_orphans: 0,
            detached: Vec::new(),
            error_orphans: Vec::new(),
            collapsed: None,
            errors: Vec::new(),
        }
    }

    #[inline(always)]
    fn start_symbol(&mut self) {
        self.starts.push(Start { event: self.events.len(), orphans: self.orphans });
    }

    #[inline(always)]
    fn push_leaf(&mut self, event: Event) {
        self.start_symbol();
        if !self.discarded.is_empty() {
            self.place_discarded();
        }
        self.events.push(event);
        self.orphans += 1;
    }

    #[cold]
    fn place_discarded(&mut self) {
        self.error_orphans.push(self.orphans);
        self.push_error();
    }

    /// Adds an `Error` node over all that has been discarded.
    #[inline]
    fn push_error(&mut self) {
        self.events.extend(self.discarded.drain(..));
        self.events.push(Labelled::new(Label::Error, core::mem::take(&mut self.discarded_orphans)));
        self.orphans += 1;
    }

    /// Makes the last symbols one rule, by `production`.
    #[inline(always)]
    pub(super) fn add_rule(&mut self, production: Production) -> Shape {
        let shape = self.vocabulary.symbols.shape(production);
        self.gather(shape.rule(), shape.len, Label::Rule(production));
        shape
    }

    /// Makes the last `len` symbols one `rule`, which has a node with `label` if it shows in trees.
    #[inline(always)]
    fn gather(&mut self, rule: Rule, len: usize, label: Label) {
        if len == 0 {
            self.start_symbol();
        } else {
            self.starts.truncate(self.starts.len() + 1 - len);
        }
        let showing = self.vocabulary.details.showing(rule);
        if showing != Showing::Never {
            let mut first_child = self.starts[self.starts.len() - 1].orphans;
            if self.error_orphans.last().is_some_and(|&error| error >= first_child) {
                first_child = self.skip_leading_errors(first_child);
            }
            let children = self.orphans - first_child;
            if showing == Showing::UnlessLone && children == 1 && !label.is_damage() {
                self.collapsed = Some((label, self.events.len()));
                return;
            }
            self.events.push(Labelled::new(label, children));
            self.orphans = first_child + 1;
        }
    }

    /// The first orphan from `first` on that is not discarded input. Those after it are about to be adopted.
    #[cold]
    fn skip_leading_errors(&mut self, mut first: usize) -> usize {
        let mut kept = self.error_orphans.partition_point(|&error| error < first);
        while self.error_orphans.get(kept) == Some(&first) {
            kept += 1;
            first += 1;
        }
        self.error_orphans.truncate(kept);
        first
    }

    /// Copies the syntax errors among `errors`, which another sink has kept.
    pub fn copy_errors<E>(&mut self, errors: &[Error<E>]) {
        for error in errors.iter().filter(|error| error.kind() != ErrorKind::Action) {
            self.errors.push(Error::new(error.fault().clone(), None));
        }
    }

    /// Takes the skipped text from `gaps`, since an `extern` lexer tells of none.
    pub fn skip_gaps(&mut self, gaps: Vec<Span>) {
        self.skipped = gaps;
    }

    /// The tree of the rule `entry`. Unless the parse `is_complete`, the rest of the text is one error. If that
    /// text is bytes, the caller must [retype](Tree::retyped) it.
    #[inline]
    pub fn finish(mut self, entry: Rule, is_complete: bool) -> Tree<'t> {
        let mut root = Label::PartialRule(entry);
        if is_complete && let Some((label, _)) = self.collapsed.filter(|&(_, len)| len == self.events.len()) {
            root = label;
        } else if is_complete && let Some(last) = self.events.pop() {
            // The entry rule's node becomes the root, and so takes in the errors on either side of it.
            self.orphans = self.orphans - 1 + last.number();
            if let Label::Rule(_) = last.label() {
                root = last.label();
            }
        }
        if !self.discarded.is_empty() {
            self.push_error();
        }
        if !is_complete {
            self.push_unparsed();
        }
        self.events.push(Labelled::new(root, self.orphans));
        let events = if self.detached.is_empty() { self.events } else { reattach(self.events, self.detached) };
        locate_all(&mut self.errors, self.text);
        let mut list = lay_out(events, self.skipped, self.text.len());
        name_skipped(&mut list, &self.skip_names);
        let mut nodes = Nodes { text: self.text, vocabulary: self.vocabulary, list, damaged: Vec::new() };
        if !self.errors.is_empty() {
            nodes.find_damage();
        }
        Tree { nodes, errors: self.errors, kind: PhantomData }
    }

    #[inline]
    fn push_unparsed(&mut self) {
        let mut kept = self.skipped.partition_point(|piece| piece.start < self.end);
        while let Some(piece) = self.skipped.get(kept).filter(|piece| piece.start == self.end) {
            self.end = piece.end;
            kept += 1;
        }
        self.skipped.truncate(kept);
        if self.end < self.text.len() {
            self.events.push(Labelled::new(Label::Unparsed, self.end));
            self.orphans += 1;
        }
    }
}

/// `events`, with each of the `detached` lists in place of the event that stands for it.
#[inline]
fn reattach(events: Vec<Event>, mut detached: Vec<Vec<Event>>) -> Vec<Event> {
    let mut all = Vec::with_capacity(events.len() + detached.iter().map(Vec::len).sum::<usize>());
    let mut pending = alloc::vec![events.into_iter()];
    while let Some(list) = pending.last_mut() {
        match list.next() {
            Some(event) if event.label() == Label::Detached => {
                pending.push(core::mem::take(&mut detached[event.number()]).into_iter());
            }
            Some(event) => all.push(event),
            None => drop(pending.pop()),
        }
    }
    all
}

impl<T> Sink<T> for Builder<'_, '_> {
    const TIMING: Timing = Timing::Noted;
    const HEARS_SKIPPED: bool = true;

    #[inline(always)]
    fn shift(&mut self, token: Token, _: T) {
        self.push_leaf(Labelled::new(Label::Token(token.terminal), token.start));
        self.end = token.end;
    }

    fn shift_eof(&mut self, token: Token) {
        self.shift(token, ());
    }

    #[inline(always)]
    fn reduce(&mut self, production: Production, _: usize) -> Result<Shape, Stop> {
        Ok(self.add_rule(production))
    }

    #[inline]
    fn guard(&self, terminal: Terminal, text: AnyText<'_>) -> bool {
        (self.guards)(terminal, text)
    }

    #[inline(always)]
    fn skipped(&mut self, skipped: Skipped) {
        self.skipped.push(skipped.span);
        if let Some(name) = skipped.name {
            self.skip_names.push(SkipName { start: skipped.span.start, name });
        }
    }
}

impl<T> RecoverySink<T> for Builder<'_, '_> {
    type Error = BoxError;

    fn errors(&mut self) -> &mut Vec<Error> {
        &mut self.errors
    }

    fn unread(&mut self, offset: usize) {
        while self.skipped.pop_if(|piece| piece.start >= offset).is_some() {}
        while self.skip_names.pop_if(|named| named.start >= offset).is_some() {}
    }

    fn insert(&mut self, token: Token, _: Option<T>) {
        self.push_leaf(Labelled::new(Label::MissingToken(token.terminal), 0));
    }

    fn delete(&mut self, token: Token) {
        self.discarded.push_back(Labelled::new(Label::Token(token.terminal), token.start));
        self.discarded_orphans += 1;
        self.end = token.end;
    }

    fn pop(&mut self, _: Symbol) {
        let Some(start) = self.starts.pop() else { unreachable!("recovery pops only symbols that it has pushed") };
        if start.event < self.events.len() {
            self.discarded.push_front(Labelled::new(Label::Detached, self.detached.len()));
            self.detached.push(self.events.drain(start.event..).collect());
        }
        self.discarded_orphans += self.orphans - start.orphans;
        self.orphans = start.orphans;
        self.collapsed = None;
        while self.error_orphans.pop_if(|error| *error >= start.orphans).is_some() {}
    }

    fn take_error(&mut self, _: Span) {
        self.start_symbol();
        self.push_error();
    }

    fn give_up(&mut self, symbol: Symbol, parts: &[Symbol], _: usize) {
        match symbol {
            Symbol::Terminal(terminal) => self.push_leaf(Labelled::new(Label::MissingToken(terminal), 0)),
            Symbol::Rule(rule) if parts.is_empty() => self.gather(rule, 0, Label::MissingRule(rule)),
            Symbol::Rule(rule) => self.gather(rule, parts.len(), Label::PartialRule(rule)),
        }
    }
}
