//! Splits the characters into classes that no pattern tells apart.

use crate::id::{Id, IdVec, ids};
use crate::intern::Interner;
use crate::model::Alphabet;

ids! {
    /// A class of characters.
    pub struct ClassId;
    /// A set of characters that some pattern mentions.
    pub(super) struct SetId;
}

/// A partition of all characters.
pub struct Classes {
    /// Where each run of one class starts, in order from U+0000.
    pub runs: Vec<(char, ClassId)>,
    /// How many classes there are.
    pub count: usize,
}

impl Classes {
    /// The class of `c`.
    pub fn of(&self, c: char) -> ClassId {
        self.runs[self.runs.partition_point(|&(start, _)| start <= c) - 1].1
    }

    /// The classes that hold a character beyond ASCII.
    pub fn wide(&self) -> Vec<ClassId> {
        let first = self.runs.partition_point(|&(start, _)| start <= '\u{80}') - 1;
        let mut is_wide = IdVec::filled(false, self.count);
        self.runs[first..].iter().for_each(|&(_, class)| is_wide[class] = true);
        is_wide.ids().filter(|&class| is_wide[class]).collect()
    }

    /// A readable character of each class, the most readable first.
    pub(super) fn representatives(&self) -> Vec<(ClassId, char)> {
        let readable = ('a'..='z').chain('0'..='9').chain('A'..='Z').chain('!'..='~').chain([' ', '\n', '\t']);
        let (plain, odd): (Vec<_>, Vec<_>) = self.runs.iter().map(|&(start, _)| start).partition(|c| !c.is_control());
        let mut seen = IdVec::filled(false, self.count);
        let candidates = readable.chain(plain).chain(odd).map(|c| (self.of(c), c));
        candidates.filter(|&(class, _)| !std::mem::replace(&mut seen[class], true)).collect()
    }

    /// Renames every class, which may merge some.
    pub(super) fn rename(&mut self, names: &IdVec<ClassId, ClassId>, count: usize) {
        self.runs.iter_mut().for_each(|(_, class)| *class = names[*class]);
        self.runs.dedup_by_key(|&mut (_, class)| class);
        self.count = count;
    }
}

/// The sets that the patterns mention, each as the starts and ends of its ranges.
pub(super) struct CharSets {
    bounds: Interner,
    pub alphabet: Alphabet,
}

impl CharSets {
    pub fn new(alphabet: Alphabet) -> Self {
        Self { bounds: Interner::default(), alphabet }
    }

    /// Adds a set, given as inclusive ranges in order.
    pub fn add(&mut self, ranges: impl IntoIterator<Item = (char, char)>) -> SetId {
        let mut ranges: Vec<_> = ranges.into_iter().collect();
        ranges.dedup();
        // The characters past the last byte are never read. In its class, they add none of their own.
        let last = if self.alphabet == Alphabet::Bytes { char::from(u8::MAX) } else { char::MAX };
        let past = |c: char| (c..=last).nth(1).map_or(u32::MAX, u32::from);
        let bounds: Vec<u32> = ranges.into_iter().flat_map(|(first, last)| [first.into(), past(last)]).collect();
        SetId::new(self.bounds.intern(&bounds))
    }

    /// The classes, and the classes that make up each set.
    pub fn partition(&self) -> (Classes, IdVec<SetId, Vec<ClassId>>) {
        // Each bound of a set toggles whether the characters from there on are in it.
        let bounds = |set: usize| self.bounds.get(set).iter().map(move |&bound| (bound as u64) << 32 | set as u64);
        let mut toggles: Vec<u64> = (0..self.bounds.len()).flat_map(bounds).collect();
        toggles.sort();
        let mut members = IdVec::<SetId, _>::filled(Vec::new(), self.bounds.len());
        let (mut signatures, mut inside, mut runs) = (Interner::default(), Vec::new(), Vec::new());
        let (mut toggles, mut next) = (&toggles[..], Some('\0'));
        while let Some(start) = next {
            while let [toggle, rest @ ..] = toggles
                && toggle >> 32 == start as u64
            {
                match inside.binary_search(&(*toggle as u32)) {
                    Ok(index) => drop(inside.remove(index)),
                    Err(index) => inside.insert(index, *toggle as u32),
                }
                toggles = rest;
            }
            let known = signatures.len();
            let class = ClassId::new(signatures.intern(&inside));
            if class.index() == known {
                inside.iter().for_each(|&set| members[SetId(set)].push(class));
            }
            runs.push((start, class));
            next = toggles.first().and_then(|toggle| char::from_u32((toggle >> 32) as u32));
        }
        (Classes { runs, count: signatures.len() }, members)
    }
}
