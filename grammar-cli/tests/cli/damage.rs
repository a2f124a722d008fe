//! The readers on damaged files.

use crate::{EXPR, yacc::AWKWARD};
use fastrand::Rng;
use grammar_cli::Document;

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
