//! Hopcroft's minimisation (1971), for a DFA with no dead state.

use super::{ClassId, Dfa, DfaState, DfaStateId};
use crate::id::{Id, IdVec, ids};
use crate::intern::Interner;

ids! {
    struct BlockId;
}

/// A partition of the states, with each block a stretch of `states` whose marked members come first.
struct Partition {
    states: Vec<DfaStateId>,
    places: IdVec<DfaStateId, usize>,
    block_of: IdVec<DfaStateId, BlockId>,
    blocks: IdVec<BlockId, Block>,
}

#[derive(Clone, Copy)]
struct Block {
    start: usize,
    unmarked: usize,
    end: usize,
}

impl Partition {
    fn by_matches(dfa: &Dfa) -> Self {
        let mut kinds = Interner::default();
        let kind =
            |state: &DfaState| BlockId::new(kinds.intern(&state.matches.iter().map(|id| id.0).collect::<Vec<_>>()));
        let block_of: IdVec<DfaStateId, _> = dfa.states.iter().map(kind).collect();
        let mut states: Vec<_> = dfa.states.ids().collect();
        states.sort_by_key(|&state| block_of[state]);
        let mut places = IdVec::filled(0, states.len());
        states.iter().enumerate().for_each(|(place, &state)| places[state] = place);
        let block = |run: &[DfaStateId]| Block {
            start: places[run[0]],
            unmarked: places[run[0]],
            end: places[run[0]] + run.len(),
        };
        let blocks = states.chunk_by(|&a, &b| block_of[a] == block_of[b]).map(block).collect();
        Self { states, places, block_of, blocks }
    }

    /// Splits each block into those of `marked` and the rest. The smaller part is the new block.
    fn split(&mut self, marked: &[DfaStateId]) {
        let mut touched = Vec::new();
        for &state in marked {
            let block = &mut self.blocks[self.block_of[state]];
            if block.end - block.start == 1 {
                continue;
            }
            if block.unmarked == block.start {
                touched.push(self.block_of[state]);
            }
            let (place, other) = (self.places[state], self.states[block.unmarked]);
            self.states.swap(place, block.unmarked);
            (self.places[other], self.places[state]) = (place, block.unmarked);
            block.unmarked += 1;
        }
        for id in touched {
            let Block { start, unmarked: middle, end } = self.blocks[id];
            let (front, back) =
                (Block { start, unmarked: start, end: middle }, Block { start: middle, unmarked: middle, end });
            let (small, large) = if middle - start < end - middle { (front, back) } else { (back, front) };
            self.blocks[id] = large;
            if small.start < small.end {
                let new = self.blocks.push(small);
                self.states[small.start..small.end].iter().for_each(|&state| self.block_of[state] = new);
            }
        }
    }
}

pub(super) fn minimise(mut dfa: Dfa) -> Dfa {
    let mut incoming = IdVec::<DfaStateId, Vec<_>>::filled(Vec::new(), dfa.states.len());
    for (source, state) in dfa.states.entries() {
        state.edges.iter().for_each(|&(class, next)| incoming[next].push((class, source)));
    }
    let mut partition = Partition::by_matches(&dfa);
    let mut sources = IdVec::<ClassId, Vec<DfaStateId>>::filled(Vec::new(), dfa.classes.count);
    // Every block is a splitter once, in order of creation.
    let mut done = 0;
    while done < partition.blocks.len() {
        let Block { start, end, .. } = partition.blocks[BlockId::new(done)];
        for &state in &partition.states[start..end] {
            incoming[state].iter().for_each(|&(class, source)| sources[class].push(source));
        }
        for marked in sources.iter_mut().filter(|marked| !marked.is_empty()) {
            partition.split(marked);
            marked.clear();
        }
        done += 1;
    }

    // States keep their order, which is breadth first.
    let mut names = IdVec::<BlockId, Option<DfaStateId>>::filled(None, partition.blocks.len());
    let mut kept = IdVec::<DfaStateId, DfaState>::default();
    let name = |(state, block): (DfaState, &BlockId)| *names[*block].get_or_insert_with(|| kept.push(state));
    let renamed: IdVec<DfaStateId, _> = dfa.states.into_iter().zip(partition.block_of.iter()).map(name).collect();
    kept.iter_mut().flat_map(|state| &mut state.edges).for_each(|(_, next)| *next = renamed[*next]);
    for start in dfa.starts.iter_mut().chain(dfa.line_starts.iter_mut().flatten()) {
        *start = renamed[*start];
    }
    merge_classes(Dfa { states: kept, ..dfa })
}

/// Merges the classes that every state treats alike.
fn merge_classes(mut dfa: Dfa) -> Dfa {
    let mut columns = IdVec::<ClassId, Vec<u32>>::filled(Vec::new(), dfa.classes.count);
    for (source, state) in dfa.states.entries() {
        state.edges.iter().for_each(|&(class, next)| columns[class].push(source.0 << 16 | next.0));
    }
    let (mut distinct, mut is_first) = (Interner::default(), IdVec::<ClassId, bool>::default());
    let name = |column: &Vec<u32>| {
        let (known, number) = (distinct.len(), distinct.intern(column));
        is_first.push(number == known);
        ClassId::new(number)
    };
    let names: IdVec<ClassId, _> = columns.iter().map(name).collect();
    for state in dfa.states.iter_mut() {
        state.edges.retain_mut(|(class, _)| is_first[std::mem::replace(class, names[*class])]);
    }
    dfa.classes.rename(&names, distinct.len());
    dfa
}
