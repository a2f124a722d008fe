//! Grammars over bytes: their patterns against regex-automata, and their trees against those of a twin over text.

use crate::build::Parser;
use crate::documents::{ALGORITHMS, samples, source};
use crate::editing;
use crate::random::seeds;
use fastrand::Rng;
use grammar::{BoxError, ErrorKind, NodeKind, Recovery, Span, Text, Tree};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind, meta::Regex};

/// The text is made of these. Some are halves of the others.
const PIECES: [&[u8]; 11] =
    [b"a", b"B", b"\0", b"\n", b"\x80", b"\xff", b"\xc3", b"\xa9", "é".as_bytes(), "É".as_bytes(), "λ".as_bytes()];
const ATOMS: [&str; 18] = [
    "a",
    "(?i:b)",
    r"\x00",
    r"\x80",
    r"\xff",
    r"\xc3",
    r"(?i:\xe3)",
    "é",
    ".",
    "(?s:.)",
    "[^a]",
    r"[\x7f-\xc3]",
    r"\w",
    r"\S",
    "(?u:.)",
    "(?u:[^a])",
    "(?iu:é)",
    r"(?u:\p{Greek})",
];

fn pattern(random: &mut Rng, depth: usize) -> String {
    let form = if depth > 2 { 9 } else { random.u8(..10) };
    let mut inner = || pattern(random, depth + 1);
    match form {
        0..2 => inner() + &inner(),
        2 => format!("({}|{})", inner(), inner()),
        3 => format!("({})*{}", inner(), inner()),
        4 => format!("({})+", inner()),
        5 => format!("({}){{1,3}}", inner()),
        _ => ATOMS[random.usize(..ATOMS.len())].into(),
    }
}

/// The longest match of `pattern`, with the syntax of `regex::bytes` and Unicode off.
fn oracle(pattern: &str) -> Regex {
    Regex::builder()
        .configure(Regex::config().match_kind(MatchKind::All).utf8_empty(false))
        .syntax(syntax::Config::new().unicode(false).utf8(false))
        .build(pattern)
        .unwrap()
}

#[test]
fn a_pattern_matches_what_regex_automata_matches() {
    let (mut built, mut matched) = (0, 0);
    for seed in seeds(200) {
        let mut random = Rng::with_seed(seed);
        let pattern = pattern(&mut random, 0);
        let source = format!("token T = r\"{pattern}\"; pub rule all {{ T* }}");
        let Some(parser) = Parser::new("bytes", &source) else { continue };
        built += 1;
        let oracle = oracle(&pattern);
        for _ in 0..30 {
            let mut text = Vec::new();
            for _ in 0..random.usize(1..6) {
                text.extend(PIECES[random.usize(..PIECES.len())].repeat([1, 1, 2, 40][random.usize(..4)]));
            }
            let tree = parser.interpreter.for_bytes().tree(&text, Recovery::Panic);
            for token in tree.root().descendants().filter(|node| node.kind() == NodeKind::Token) {
                let span = token.span();
                let wanted = oracle.find(Input::new(&text).range(span.start..).anchored(Anchored::Yes));
                let ours = (token.name() == "T").then_some(span.end);
                assert_eq!(ours, wanted.map(|found| found.end()), "{pattern} at {} of {text:x?}", span.start);
                matched += usize::from(ours.is_some());
            }
        }
    }
    assert!(built >= 190 && matched >= 10_000, "{built} lexers, {matched} tokens");
}

/// The letters of the random grammars, and the bytes that their twins have instead. `?` is no token of either.
const TWINS: [(u8, u8); 4] = [(b'a', 0xc3), (b'b', 0xa9), (b'c', 0xff), (b'?', 0x80)];

fn twin_source(source: &str) -> String {
    let replace = |source: String, &(letter, byte): &(u8, u8)| {
        source.replace(&format!("\"{}\"", char::from(letter)), &format!("b\"\\x{byte:02x}\""))
    };
    TWINS.iter().fold(source.to_owned(), replace)
}

fn twin_text(text: &str) -> Vec<u8> {
    text.bytes().map(|old| TWINS.iter().find(|&&(letter, _)| letter == old).map_or(old, |&(_, new)| new)).collect()
}

/// All of a tree that does not depend on how its tokens are spelled.
#[derive(Debug, PartialEq)]
struct Shape {
    nodes: Vec<(NodeKind, Span)>,
    errors: Vec<(ErrorKind, Span, Option<usize>, Option<usize>)>,
}

fn shape<T: Text + ?Sized>(tree: &Tree<'_, BoxError, T>) -> Shape {
    Shape {
        nodes: tree.root().descendants().map(|node| (node.kind(), node.span())).collect(),
        errors: tree.errors().iter().map(|error| (error.kind(), error.span(), error.line(), error.column())).collect(),
    }
}

#[test]
fn an_edited_document_of_bytes_is_the_fresh_tree_of_its_twin() {
    let mut edits = 0;
    for seed in seeds(40) {
        let mut random = Rng::with_seed(seed);
        let (algorithm, source) = (ALGORITHMS[seed as usize % ALGORITHMS.len()], source(seed));
        let Some(twin) = Parser::new(algorithm, &source) else { continue };
        let parser = Parser::new(&format!("{algorithm}, bytes"), &twin_source(&source)).unwrap();
        let parser = parser.interpreter.for_bytes();
        let recovery = if seed % 3 == 0 { Recovery::Panic } else { Recovery::Repair };
        let mut text = samples(&twin, seed).swap_remove(1);
        let mut document = parser.document(&twin_text(&text), recovery, editing::tuning(seed));
        for _ in 0..8 {
            let start = random.usize(..=text.len());
            let range = start..text.len().min(start + random.usize(..3));
            let new = ["", "a", "b", "c", "d", "?", ";", "\n", " "][random.usize(..9)];
            text.replace_range(range.clone(), new);
            document.edit(range, &twin_text(new)).unwrap();

            let bytes = twin_text(&text);
            let fresh = parser.tree(&bytes, recovery);
            let subject = format!("{text:?}, seed {seed}, {algorithm}:\n{source}");
            assert_eq!(shape(&fresh), shape(&twin.interpreter.tree(&text, recovery)), "{subject}");
            assert_eq!(document.to_string(), fresh.to_string(), "{subject}");
            assert_eq!(format!("{:?}", document.errors()), format!("{:?}", fresh.errors()), "{subject}");
            edits += 1;
        }
    }
    assert!(edits >= 80, "only {edits} edits");
}
