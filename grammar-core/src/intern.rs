//! Numbers distinct sequences: kernels, sets of NFA states, rows of a table.
//!
//! The standard `HashMap` is generic, so it is compiled unoptimised along with this crate, and the
//! constructions would spend most of their time in it.

/// Gives each distinct sequence of words a number, counting from 0.
pub(crate) struct Interner {
    words: Vec<u32>,
    /// Sequence `n` is `words[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<usize>,
    hashes: Vec<u64>,
    /// Open addressing: a sequence's number plus one, or 0 where free.
    slots: Vec<u32>,
}

impl Default for Interner {
    fn default() -> Self {
        Self { words: Vec::new(), bounds: vec![0], hashes: Vec::new(), slots: vec![0; 64] }
    }
}

impl Interner {
    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    pub fn get(&self, number: usize) -> &[u32] {
        &self.words[self.bounds[number]..self.bounds[number + 1]]
    }

    /// The number of `sequence`. It equals the old [`len`](Self::len) if the sequence is new.
    pub fn intern(&mut self, sequence: &[u32]) -> usize {
        let (mut hash, mut rest) = (1u64, sequence);
        while let [word, others @ ..] = rest {
            hash = (hash.rotate_left(5) ^ *word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            rest = others;
        }
        let slots = self.slots.as_slice();
        let mut slot = (hash >> 32) as usize & (slots.len() - 1);
        while slots[slot] != 0 {
            let number = slots[slot] as usize - 1;
            if self.hashes.as_slice()[number] == hash && self.get(number) == sequence {
                return number;
            }
            slot = (slot + 1) & (slots.len() - 1);
        }
        self.words.extend_from_slice(sequence);
        self.bounds.push(self.words.len());
        self.hashes.push(hash);
        self.slots[slot] = self.len() as u32;
        if self.len() * 2 > self.slots.len() {
            self.grow();
        }
        self.len() - 1
    }

    fn grow(&mut self) {
        self.slots = vec![0; self.slots.len() * 4];
        let mask = self.slots.len() - 1;
        for (number, hash) in self.hashes.iter().enumerate() {
            let mut slot = (hash >> 32) as usize & mask;
            while self.slots[slot] != 0 {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = number as u32 + 1;
        }
    }
}
