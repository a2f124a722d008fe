//! The readers on damaged files.

use crate::{EXPR, yacc::AWKWARD};
use fastrand::Rng;
use grammar_cli::{Brackets, Document, Marks, Symbols, TextbookFlags};

const RUST: &str = r#"fn f() { grammar! { struct G; token N = r"[0-9]+"; left "+"; pub rule s -> u8 { a:s "+" s => a, N? => 'é' as u8 } } }"#;

#[test]
fn a_damaged_file_gives_a_grammar_or_an_error_with_a_place() {
    for (name, whole) in [("g.y", AWKWARD), ("g.txt", EXPR), ("g.rs", RUST)] {
        let (mut read, mut refused) = (0, 0);
        for seed in 0..1500 {
            let (mut random, mut bytes) = (Rng::with_seed(seed), whole.as_bytes().to_vec());
            for _ in 0..random.usize(1..4) {
                let (at, from) = (random.usize(..bytes.len()), random.usize(..whole.len() - 4));
                let end = bytes.len().min(at + random.usize(..4));
                let new = if random.u8(..8) == 0 {
                    vec![random.u8(..)]
                } else {
                    whole.as_bytes()[from..from + random.usize(..4)].to_vec()
                };
                bytes.splice(at..end, new);
            }
            let document = Document::new(name, &bytes, None);
            if let Ok(document) = &document {
                assert_eq!(document.has_grammar(), document.error_places().count() == 0, "{name}, seed {seed}");
            }
            *if document.is_ok_and(|document| document.has_grammar()) { &mut read } else { &mut refused } += 1;
        }
        assert!(read >= 50 && refused >= 200, "{name}: {read} read, {refused} refused");
    }
}

/// Pieces of textbook notation, of which the reader weighs each against its neighbours.
const PIECES: &str = "S A S' a b aSb id 0 9 é ε λ e -> → ::= : = - > | || ∣ / ; , . ... # // /* */ (* *) -- % ( ) [ ] { } \
    * + ? < <a> ⟨ ⟩ ' \" ` “ ” ′ ″ \\ \\to \\langle ** 1. (2) ① one of or where the Note start _1 ₁ ﬁ 𝑆 \u{200b} \u{301} $ &";

#[test]
fn any_mix_of_textbook_marks_gives_a_grammar_or_an_error_with_a_place() {
    let pieces: Vec<_> = PIECES.split(' ').collect();
    let (mut read, mut refused) = (0, 0);
    for seed in 0..3000 {
        let mut random = Rng::with_seed(seed);
        let mut text = String::from(["", "S -> ", "S = ", "<a> ::= "][random.usize(..4)]);
        for _ in 0..random.usize(..16) {
            text += pieces[random.usize(..pieces.len())];
            text += ["", "", "", " ", " ", " ", "  ", "\n", "\n  ", "\nA : "][random.usize(..10)];
        }
        let flags = TextbookFlags {
            symbols: [None, None, Some(Symbols::Joined), Some(Symbols::Letters)][random.usize(..4)],
            brackets: random.bool().then_some(Brackets::Ebnf),
            marks: random.bool().then_some(Marks::Notation),
        };
        let document = Document::with_flags("g.txt", text.as_bytes(), None, flags).unwrap();
        let errors = document.diagnostics().filter(|(diagnostic, _)| diagnostic.is_error()).count();
        assert_eq!(document.has_grammar(), errors == 0, "seed {seed}");
        *if document.has_grammar() { &mut read } else { &mut refused } += 1;
    }
    assert!(read >= 500 && refused >= 500, "{read} read, {refused} refused");
}
