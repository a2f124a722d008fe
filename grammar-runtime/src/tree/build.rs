//! Builds a [`Tree`] from shifts and reductions.

use super::{Data, NodeKind, Tree};
use crate::cursor::Sink;
use crate::error::{Fault, locate_all};
use crate::recover::Mender;
use crate::table::{Details, Production, Rule, Symbol, Symbols, Terminal};
use crate::{Error, Span};
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, Copy)]
struct DraftId(usize);

/// A node that has no place yet.
struct Draft {
    kind: NodeKind,
    name: &'static str,
    alternative: Option<u16>,
    /// The span of its first token, if it has any.
    first: Option<Span>,
    /// Where its children are in `children`.
    children: Range<usize>,
    /// Whether it is input that was thrown away. That lies between nodes, not at the start of one.
    is_junk: bool,
}

pub(crate) struct Builder {
    symbols: &'static Symbols,
    details: &'static Details,
    drafts: Vec<Draft>,
    children: Vec<DraftId>,
    /// The nodes that have no parent yet, and where those of each symbol start. A helper has several.
    orphans: Vec<DraftId>,
    starts: Vec<usize>,
    /// What has been thrown away since the last token taken.
    junk: VecDeque<DraftId>,
    errors: Vec<Error>,
}

impl Builder {
    pub fn new(symbols: &'static Symbols, details: &'static Details) -> Self {
        let (drafts, children, orphans, starts, junk, errors) = Default::default();
        Self { symbols, details, drafts, children, orphans, starts, junk, errors }
    }

    fn draft(&mut self, kind: NodeKind, name: &'static str, first: Option<Span>, children: Range<usize>) -> DraftId {
        let first =
            first.or_else(|| self.children[children.clone()].iter().find_map(|child| self.drafts[child.0].first));
        self.drafts.push(Draft { kind, name, alternative: None, first, children, is_junk: false });
        DraftId(self.drafts.len() - 1)
    }

    fn leaf(&mut self, kind: NodeKind, symbol: Symbol, span: Option<Span>) -> DraftId {
        self.draft(kind, self.details.name(symbol), span, 0..0)
    }

    /// An `Error` node over the junk.
    fn sweep(&mut self) -> DraftId {
        let start = self.children.len();
        self.children.extend(self.junk.drain(..));
        self.draft(NodeKind::Error, "error", None, start..self.children.len())
    }

    fn place_junk(&mut self) {
        if !self.junk.is_empty() {
            let error = self.sweep();
            self.drafts[error.0].is_junk = true;
            self.orphans.push(error);
        }
    }

    fn push_symbol(&mut self, node: DraftId) {
        self.starts.push(self.orphans.len());
        self.place_junk();
        self.orphans.push(node);
    }

    /// Makes the last `len` symbols one `rule`.
    fn gather(&mut self, rule: Rule, len: usize, alternative: Option<u16>) {
        let start = self.starts.get(self.starts.len() - len).copied().unwrap_or(self.orphans.len());
        self.starts.truncate(self.starts.len() - len);
        self.starts.push(start);
        if self.details.is_shown(rule) {
            let own = start + self.orphans[start..].iter().take_while(|orphan| self.drafts[orphan.0].is_junk).count();
            let (first, name) = (self.children.len(), self.details.name(Symbol::Rule(rule)));
            self.children.extend(self.orphans.drain(own..));
            let kind = if len == 0 && alternative.is_none() { NodeKind::Missing } else { NodeKind::Rule };
            let node = self.draft(kind, name, None, first..self.children.len());
            self.drafts[node.0].alternative = alternative;
            self.orphans.push(node);
        }
    }

    /// The tree. `skipped` holds the spans that `skip` items matched, in order. If the parse did not
    /// get to the end, the text from there on is one error.
    pub fn finish<'t>(mut self, text: &'t str, entry: Rule, skipped: &[Span], is_complete: bool) -> Tree<'t> {
        self.place_junk();
        let mut top = core::mem::take(&mut self.orphans);
        let mut alternative = None;
        if let Some(index) = top.iter().position(|orphan| !self.drafts[orphan.0].is_junk).filter(|_| is_complete) {
            let root = &self.drafts[top[index].0];
            alternative = root.alternative;
            top.splice(index..=index, self.children[root.children.clone()].iter().copied());
        }
        let first = self.children.len();
        self.children.extend(top);
        let name = self.details.name(Symbol::Rule(entry));
        let root = Data { kind: NodeKind::Rule, name, alternative, span: Span::new(0, text.len()), parent: 0, end: 0 };
        let mut layout = Layout { nodes: alloc::vec![root], offset: 0, skipped };
        let mut open = alloc::vec![(0, first..self.children.len())];
        while let Some((parent, children)) = open.last_mut() {
            let parent = *parent;
            let Some(child) = children.next() else {
                if parent == 0 {
                    layout.fill_to(text.len(), 0);
                }
                (layout.nodes[parent].span.end, layout.nodes[parent].end) = (layout.offset, layout.nodes.len());
                open.pop();
                continue;
            };
            let draft = &self.drafts[self.children[child].0];
            layout.fill_to(draft.first.map_or(0, |first| first.start), parent);
            let end = draft.first.filter(|_| draft.kind == NodeKind::Token).map_or(layout.offset, |token| token.end);
            open.push((layout.nodes.len(), draft.children.clone()));
            layout.push(draft.kind, draft.name, end, parent).alternative = draft.alternative;
        }
        locate_all(&mut self.errors, text);
        Tree { text, nodes: layout.nodes, errors: self.errors }
    }
}

/// The nodes in preorder so far, which cover the text up to `offset`.
struct Layout<'a> {
    nodes: Vec<Data>,
    offset: usize,
    skipped: &'a [Span],
}

impl Layout<'_> {
    fn push(&mut self, kind: NodeKind, name: &'static str, end: usize, parent: usize) -> &mut Data {
        let index = self.nodes.len();
        self.nodes.push(Data {
            kind,
            name,
            alternative: None,
            span: Span::new(self.offset, end),
            parent,
            end: index + 1,
        });
        self.offset = end;
        &mut self.nodes[index]
    }

    /// Covers the text up to `to`, which holds no token that the parser took.
    fn fill_to(&mut self, to: usize, parent: usize) {
        while self.offset < to {
            match self.skipped {
                [next, rest @ ..] if next.start <= self.offset => {
                    self.skipped = rest;
                    if next.start == self.offset {
                        self.push(NodeKind::Skipped, "skip", next.end, parent);
                    }
                }
                _ => drop(self.push(NodeKind::Error, "error", to, parent)),
            }
        }
    }
}

impl<T> Sink<T> for Builder {
    fn shift(&mut self, terminal: Terminal, span: Span, _: T) {
        let token = self.leaf(NodeKind::Token, Symbol::Terminal(terminal), Some(span));
        self.push_symbol(token);
    }

    fn reduce(&mut self, production: Production, _: usize) -> Result<(), Fault> {
        let shape = self.symbols.shape(production);
        self.gather(Rule(shape.rule as u16), shape.len, self.details.alternative(production));
        Ok(())
    }
}

impl<T> Mender<T> for Builder {
    fn errors(&self) -> usize {
        self.errors.len()
    }

    fn report(&mut self, index: usize, fault: Fault) {
        self.errors.insert(index, Error::new(fault, None));
    }

    fn insert(&mut self, terminal: Terminal, _: usize, _: Option<T>) {
        let missing = self.leaf(NodeKind::Missing, Symbol::Terminal(terminal), None);
        self.push_symbol(missing);
    }

    fn skip(&mut self, terminal: Terminal, span: Span) {
        let token = self.leaf(NodeKind::Token, Symbol::Terminal(terminal), Some(span));
        self.junk.push_back(token);
    }

    fn pop(&mut self) {
        let start = self.starts.pop().unwrap_or(0);
        self.orphans.drain(start..).rev().for_each(|orphan| self.junk.push_front(orphan));
    }

    fn take_error(&mut self, _: Span) {
        let error = self.sweep();
        self.push_symbol(error);
    }

    fn give_up(&mut self, symbol: Symbol, len: usize, next: usize) {
        match symbol {
            Symbol::Terminal(terminal) => Mender::<T>::insert(self, terminal, next, None),
            Symbol::Rule(rule) => self.gather(rule, len, None),
        }
    }
}
