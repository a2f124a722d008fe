//! A state's transitions on classes of characters, as tests on bytes.

use grammar_core::id::IdVec;
use grammar_core::lexer::{ClassId, Dfa, DfaStateId};
use proc_macro2::{Literal, TokenStream};

/// A loop over more ranges than this is cheaper a byte at a time.
const MOST_TESTS: usize = 5;

/// A set of ASCII bytes.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Ascii(u128);

impl Ascii {
    const LETTERS: u128 = ((1 << 26) - 1) << b'A' | ((1 << 26) - 1) << b'a';

    /// Its runs of bytes, as first and last.
    fn ranges(self) -> Vec<(u8, u8)> {
        let (mut rest, mut ranges) = (self.0, Vec::new());
        while rest != 0 {
            let first = rest.trailing_zeros();
            let end = first + (rest >> first).trailing_ones();
            ranges.push((first as u8, end as u8 - 1));
            rest &= u128::MAX.checked_shl(end).unwrap_or(0);
        }
        ranges
    }

    pub fn lowest(self) -> u8 {
        self.0.trailing_zeros() as u8
    }

    /// A table of whether it holds each byte.
    pub fn table(self) -> Literal {
        Literal::byte_string(&std::array::from_fn::<u8, 256, _>(|byte| {
            u8::from(byte < 0x80 && self.0 >> byte & 1 == 1)
        }))
    }

    /// A pattern that matches it.
    pub fn pattern(self) -> TokenStream {
        let ranges = self.ranges().into_iter().map(|range| {
            match (Literal::byte_character(range.0), Literal::byte_character(range.1)) {
                (only, _) if range.0 == range.1 => code!(#only),
                (first, last) => code!(#first..=#last),
            }
        });
        code!(#(#ranges)|*)
    }

    /// Tests on a `word` that between them pass just these bytes.
    fn tests(self) -> Vec<TokenStream> {
        let test = |range: (u8, u8)| match (Literal::byte_character(range.0), Literal::byte_character(range.1)) {
            (only, _) if range.0 == range.1 => code!(word.is(#only)),
            (first, last) => code!(word.within(#first, #last)),
        };
        let plain = self.ranges();
        let besides_letters = Self(self.0 & !Self::LETTERS).ranges();
        if self.0 & Self::LETTERS == Self::LETTERS && besides_letters.len() + 1 < plain.len() {
            return besides_letters.into_iter().map(test).chain([code!(word.folded().within(b'a', b'z'))]).collect();
        }
        plain.into_iter().map(test).collect()
    }
}

/// Where the characters beyond ASCII lead.
pub(super) enum Wide {
    None,
    /// All to one state, so they need no decoding.
    All(DfaStateId),
    ByClass(Vec<(Vec<ClassId>, DfaStateId)>),
}

/// A state's transitions. Those that [`run`](Self::run) covers are in no other field.
pub(super) struct Moves {
    pub ascii: Vec<(Ascii, DfaStateId)>,
    pub wide: Wide,
    looping: Ascii,
    wide_loops: bool,
}

/// Adds to the entry of `groups` for `state`.
fn group<T: Default>(groups: &mut Vec<(T, DfaStateId)>, state: DfaStateId) -> &mut T {
    let index = groups.iter().position(|&(_, other)| other == state).unwrap_or_else(|| {
        groups.push((T::default(), state));
        groups.len() - 1
    });
    &mut groups[index].0
}

impl Moves {
    /// The moves of the first `count` states.
    pub fn of(dfa: &Dfa, count: usize) -> IdVec<DfaStateId, Self> {
        let mut members = IdVec::<ClassId, u128>::filled(0, dfa.classes.count);
        (0..0x80u8).for_each(|byte| members[dfa.classes.of(byte.into())] |= 1 << byte);
        let wide_classes = dfa.classes.wide();
        let moves = |id: DfaStateId| {
            let (mut ascii, mut wide) = (Vec::<(Ascii, _)>::new(), Vec::<(Vec<_>, _)>::new());
            for &(class, next) in &dfa.states[id].edges {
                if members[class] != 0 {
                    group(&mut ascii, next).0 |= members[class];
                }
                if wide_classes.contains(&class) {
                    group(&mut wide, next).push(class);
                }
            }
            let looping =
                ascii.extract_if(.., |&mut (_, next)| next == id).next().map(|(set, _)| set).unwrap_or_default();
            let wide = match &wide[..] {
                [] => Wide::None,
                [(classes, next)] if classes.len() == wide_classes.len() => Wide::All(*next),
                _ => Wide::ByClass(wide),
            };
            let wide_loops = matches!(wide, Wide::All(next) if next == id);
            Self { ascii, wide: if wide_loops { Wide::None } else { wide }, looping, wide_loops }
        };
        dfa.states.ids().take(count).map(moves).collect()
    }

    /// The arm to test last and by a table, if one has many ranges and the others few bytes, as where a
    /// keyword may turn into a name. The table holds the bytes of all the arms, so that such states share it.
    pub fn catch_all(&self) -> Option<(usize, Ascii)> {
        let (index, (widest, _)) = self.ascii.iter().enumerate().max_by_key(|(_, (set, _))| set.0.count_ones())?;
        let all = self.ascii.iter().fold(0, |all, (set, _)| all | set.0);
        (widest.ranges().len() > 3 && widest.0.count_ones() * 2 > all.count_ones()).then_some((index, Ascii(all)))
    }

    /// Whether the state loops on any byte.
    pub fn loops(&self) -> bool {
        self.looping.0 != 0 || self.wide_loops
    }

    /// The state that each arm leads to.
    pub fn targets(&self) -> impl Iterator<Item = DfaStateId> {
        let wide = match &self.wide {
            Wide::None => Vec::new(),
            Wide::All(next) => vec![*next],
            Wide::ByClass(targets) => targets.iter().map(|&(_, next)| next).collect(),
        };
        self.ascii.iter().map(|&(_, next)| next).chain(wide)
    }

    /// As [`run`](Self::run), for where the run is most often empty.
    pub fn guarded_run(&self) -> Option<TokenStream> {
        let (run, pattern) = (self.run()?, self.looping_pattern());
        Some(code!(if let Some(#pattern) = bytes.get(at) { #run }))
    }

    fn looping_pattern(&self) -> TokenStream {
        let parts = (self.looping.0 != 0)
            .then(|| self.looping.pattern())
            .into_iter()
            .chain(self.wide_loops.then(|| code!(0x80..)));
        code!(#(#parts)|*)
    }

    /// A statement that moves past every byte on which the state loops, if there are any.
    pub fn run(&self) -> Option<TokenStream> {
        if !self.loops() {
            return None;
        }
        let (mut passing, mut failing) = (self.looping.tests(), Ascii(!self.looping.0).tests());
        if self.wide_loops { &mut passing } else { &mut failing }.push(code!(word.wide()));
        Some(if failing.is_empty() {
            code!(at = bytes.len();)
        } else if passing.len().min(failing.len()) > MOST_TESTS {
            let pattern = self.looping_pattern();
            code!(while let Some(#pattern) = bytes.get(at) { at += 1; })
        } else if passing.len() <= failing.len() {
            code!(at = run(bytes, at, |word| #(#passing)|*);)
        } else {
            code!(at = run(bytes, at, |word| !(#(#failing)|*));)
        })
    }
}
