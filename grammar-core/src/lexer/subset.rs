//! The subset construction.

use super::classes::{ClassId, Classes, SetId};
use super::nfa::{Nfa, Node, NodeId};
use super::{Dfa, DfaState, DfaStateId};
use crate::diagnostic::Diagnostic;
use crate::id::{Id, IdVec};
use crate::intern::Interner;
use crate::model::{Pattern, PatternId};
use std::collections::BTreeMap;

const MAX_STATES: usize = 20_000;
/// A bound on the nodes visited, for the few patterns whose states are not many but huge.
const MAX_STEPS: usize = 20_000_000;

pub(super) fn too_large(culprit: &Pattern) -> Diagnostic {
    Diagnostic::error(culprit.site, format!("this pattern takes the lexer past its size limit of {MAX_STATES} states"))
        .note("the usual cause is a large counted repetition, or one that can start at many places, like `[ab]*a[ab]{30}`")
        .help("match more loosely, and check the length in an action or a `#[scan]` function")
}

/// A state is known by the nodes that read the character before it. Its `matches` are not yet ranked.
/// Fails with the pattern most to blame for the size.
pub(super) fn determinise(nfa: &Nfa, classes: Classes, members: &IdVec<SetId, Vec<ClassId>>) -> Result<Dfa, PatternId> {
    let mut kernels = Interner::default();
    let mut first_state = |start: NodeId| DfaStateId::new(kernels.intern(&[start.0]));
    let starts = nfa.starts.iter().map(|&start| first_state(start)).collect();
    let line_starts = nfa.line_starts.iter().map(|start| start.map(&mut first_state)).collect();
    let mut states = IdVec::<DfaStateId, DfaState>::default();
    let mut visited = IdVec::<NodeId, _>::filled(usize::MAX, nfa.nodes.len());
    let mut readers = IdVec::<ClassId, Vec<u32>>::filled(Vec::new(), classes.count);
    let mut steps = 0;
    while states.len() < kernels.len() {
        let kernel = kernels.get(states.len());
        if kernels.len() > MAX_STATES || steps > MAX_STEPS {
            return Err(busiest_pattern(nfa, kernel));
        }
        let after = |&node: &u32| if let Node::Read(_, next) = nfa.nodes[NodeId(node)] { next } else { NodeId(node) };
        let mut pending: Vec<NodeId> = kernel.iter().map(after).collect();
        let (mut reading, mut matches) = (Vec::new(), Vec::new());
        while let Some(node) = pending.pop() {
            steps += 1;
            if std::mem::replace(&mut visited[node], states.len()) != states.len() {
                match &nfa.nodes[node] {
                    Node::Read(set, _) => reading.push((node, *set)),
                    Node::Fork(nexts) => pending.extend(nexts),
                    Node::Match(pattern) => matches.push(*pattern),
                }
            }
        }
        reading.sort_unstable();
        for (node, set) in reading {
            steps += members[set].len() + 4;
            members[set].iter().for_each(|&class| readers[class].push(node.0));
        }
        let mut edges = Vec::new();
        for (class, nodes) in readers.iter_mut().enumerate().filter(|(_, nodes)| !nodes.is_empty()) {
            edges.push((ClassId::new(class), DfaStateId::new(kernels.intern(nodes))));
            nodes.clear();
        }
        states.push(DfaState { edges, matches });
    }
    Ok(Dfa { classes, states, starts, line_starts, conditions: None, samples: IdVec::default() })
}

fn busiest_pattern(nfa: &Nfa, kernel: &[u32]) -> PatternId {
    let mut counts = BTreeMap::new();
    kernel.iter().for_each(|&node| *counts.entry(nfa.pattern_of(NodeId(node))).or_insert(0) += 1);
    counts.into_iter().max_by_key(|&(_, count)| count).map_or(PatternId(0), |(pattern, _)| pattern)
}
