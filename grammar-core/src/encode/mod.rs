//! Writes tables as the bytes that grammar-runtime reads. Each function here mirrors a `read` there.

mod cells;
mod details;
mod extras;
mod forks;
mod lexicon;
mod ll;
mod lr;
mod matrix;
mod schema;
mod symbols;

pub use details::details;
pub use extras::extras;
pub use lexicon::lexicon;
pub use schema::{Schema, schema};
pub use symbols::{Symbols, symbols};

use crate::tables::{Compiled, Tables};

/// The parse tables.
pub fn machine(compiled: &Compiled) -> Vec<u8> {
    match &compiled.tables {
        Tables::Lr(table) if table.forks.is_empty() => lr::lr(table, &compiled.grammar),
        Tables::Lr(table) => forks::forking(table, &compiled.grammar),
        Tables::Ll(tables) => ll::ll(&tables.table, &tables.program, &compiled.grammar),
    }
}

#[derive(Default)]
struct Writer(Vec<u8>);

impl Writer {
    fn number(&mut self, number: usize) {
        self.0.extend_from_slice(&(number as u32).to_le_bytes());
    }

    fn bytes(&mut self, bytes: &[u8]) {
        self.number(bytes.len());
        self.0.extend_from_slice(bytes);
    }

    fn words(&mut self, words: impl IntoIterator<Item = u16>) {
        self.bytes(words.into_iter().map(u16::to_le_bytes).collect::<Vec<_>>().as_flattened());
    }

    /// The strings end to end, and then where each starts and where the last ends.
    fn strings(&mut self, strings: &[impl AsRef<[u8]>]) {
        let strings: Vec<&[u8]> = strings.iter().map(AsRef::as_ref).collect();
        self.bytes(&strings.concat());
        self.longs([&[][..]].iter().chain(&strings).scan(0, |end, string| {
            *end += string.len() as u32;
            Some(*end)
        }));
    }

    fn longs(&mut self, longs: impl IntoIterator<Item = u32>) {
        self.bytes(longs.into_iter().map(u32::to_le_bytes).collect::<Vec<_>>().as_flattened());
    }
}
