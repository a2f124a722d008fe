//! A map from names. Every name in the text is looked up, and the standard hash is slow on such short keys.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

pub type NameMap<'a, T> = HashMap<&'a str, T, BuildHasherDefault<Fnv>>;

/// The hash of Fowler, Noll and Vo: FNV-1a.
pub struct Fnv(u64);

impl Default for Fnv {
    fn default() -> Self {
        Self(0xCBF2_9CE4_8422_2325)
    }
}

impl Hasher for Fnv {
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3);
        }
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
