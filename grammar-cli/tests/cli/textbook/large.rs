//! Files that repeat one thing many times.

use super::read;
use std::time::{Duration, Instant};

/// What starts the file, and what is then repeated.
const PATTERNS: &[(&str, &str)] = &[
    ("", "S -> a S | b\n"),
    ("", "S->a; "),
    ("", "title\n"),
    ("", "1. "),
    ("", "/* c */ "),
    ("", "< "),
    ("", "S : a ;\n"),
    ("S -> a\n", "  b\n"),
    ("S ->\n", "  b\n"),
    ("S -> a\n", "  | b  (1)\n"),
    ("S -> ", "aS"),
    ("S -> ", "S+"),
    ("S -> ", "a|"),
    ("S -> ", "e|λ|"),
    ("S -> ", "a-z|"),
    ("S -> ", "a # "),
    ("S -> ", "a  "),
    ("S -> ", "a / "),
    ("S -> ", "a -> "),
    ("S -> ", "/* "),
    ("S -> ", "(*|*)"),
    ("S -> ", "{ a } "),
    ("S -> ", "a* "),
    ("S -> ", "("),
    ("S -> ", "[a"),
    ("S -> ", "<a "),
    ("S -> ", "<a> "),
    ("S -> ", "'a "),
    ("S -> ", "\"\\"),
    ("S -> ", "“a "),
    ("S -> ", "` "),
    ("S -> ", "**a"),
    ("S -> ", "."),
    ("S -> ", "-"),
    ("S -> a", "'"),
    ("S -> a", "_1"),
    ("S -> a", "₁"),
    ("S -> ", "1"),
    ("S \\to ", "\\langle "),
];

/// The least of three tries, since other tests share the processor.
fn time_to_read(text: &str) -> Duration {
    let once = |_| {
        let start = Instant::now();
        let document = read(text);
        assert_eq!(document.has_grammar(), document.error_places().count() == 0);
        start.elapsed()
    };
    (0..3).map(once).min().unwrap()
}

#[test]
#[ignore = "takes a minute"]
fn reading_takes_linear_time() {
    for (start, piece) in PATTERNS {
        let [small, large] = [1_000, 16_000].map(|count| time_to_read(&format!("{start}{}", piece.repeat(count))));
        // Sixteen times the text would take a quadratic reader 256 times as long.
        assert!(large < 64 * small + Duration::from_millis(50), "{start}{piece}: {small:?}, then {large:?}");
    }
}
