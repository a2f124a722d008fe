//! Thompson's construction.

use super::classes::SetId;
use super::regex::Expression;
use crate::id::{IdVec, ids};
use crate::model::{ModeId, PatternId, Patterns};

/// Counted repetitions multiply: `(a{1000}){1000}` must be refused before it is built.
const MAX_NODES: usize = 200_000;

ids! {
    pub(super) struct NodeId;
}

pub(super) enum Node {
    /// Read a character of the set, then go on.
    Read(SetId, NodeId),
    /// Go on to any of these.
    Fork(Vec<NodeId>),
    Match(PatternId),
}

pub(super) struct Nfa {
    pub nodes: IdVec<NodeId, Node>,
    /// For each mode, a node that stands as if it had just read the character before a token.
    pub starts: IdVec<ModeId, NodeId>,
    /// The same at the start of a line, if that differs.
    pub line_starts: IdVec<ModeId, Option<NodeId>>,
    /// Where each pattern's nodes start.
    firsts: IdVec<PatternId, NodeId>,
}

struct TooLarge;

impl Nfa {
    /// Fails with the pattern that is too large.
    pub fn new(patterns: &Patterns, expressions: &IdVec<PatternId, Expression>) -> Result<Self, PatternId> {
        let mut nfa = Self {
            nodes: IdVec::default(),
            starts: IdVec::default(),
            line_starts: IdVec::default(),
            firsts: IdVec::default(),
        };
        let mut entries = IdVec::<ModeId, _>::filled(Vec::new(), patterns.modes.len());
        let mut line_entries = entries.clone();
        for (id, expression) in expressions.entries() {
            let end = nfa.nodes.push(Node::Match(id));
            nfa.firsts.push(end);
            let pattern = &patterns.list[id];
            let entries = if pattern.conditions.line_start { &mut line_entries } else { &mut entries };
            entries[pattern.mode].push(nfa.add(expression, end).map_err(|TooLarge| id)?);
        }
        nfa.starts = entries.into_iter().map(|entries| nfa.nodes.push(Node::Fork(entries))).collect();
        for (mut entries, start) in line_entries.into_iter().zip(nfa.starts.to_vec()) {
            let differs = !entries.is_empty();
            entries.push(start);
            let line_start = differs.then(|| nfa.nodes.push(Node::Fork(entries)));
            nfa.line_starts.push(line_start);
        }
        Ok(nfa)
    }

    pub fn pattern_of(&self, node: NodeId) -> PatternId {
        PatternId(self.firsts.partition_point(|&first| first <= node).saturating_sub(1) as u32)
    }

    /// The node that matches `expression` and then goes on to `next`.
    fn add(&mut self, expression: &Expression, next: NodeId) -> Result<NodeId, TooLarge> {
        if self.nodes.len() > MAX_NODES {
            return Err(TooLarge);
        }
        let node = match expression {
            Expression::Set(set) => Node::Read(*set, next),
            Expression::Sequence(parts) if parts.is_empty() => Node::Fork(vec![next]),
            Expression::Sequence(parts) => return parts.iter().rev().try_fold(next, |next, part| self.add(part, next)),
            Expression::Choice(parts) => {
                Node::Fork(parts.iter().map(|part| self.add(part, next)).collect::<Result<_, _>>()?)
            }
            Expression::Repeat { inner, min, max } => {
                let (mut start, mut required) = (next, *min);
                if let Some(max) = max {
                    for _ in *min..*max {
                        let once = self.add(inner, start)?;
                        start = self.nodes.push(Node::Fork(vec![once, next]));
                    }
                } else {
                    let again = self.nodes.push(Node::Fork(Vec::new()));
                    let once = self.add(inner, again)?;
                    self.nodes[again] = Node::Fork(vec![once, next]);
                    (start, required) = if required > 0 { (once, required - 1) } else { (again, 0) };
                }
                return (0..required).try_fold(start, |next, _| self.add(inner, next));
            }
        };
        Ok(self.nodes.push(node))
    }
}
