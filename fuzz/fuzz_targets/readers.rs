//! A file in any of the command's notations becomes a grammar or gets an error with a place.

#![no_main]

use grammar_cli::Document;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for name in ["g.y", "g.txt", "g.rs"] {
        if let Ok(document) = Document::new(name, bytes, None) {
            assert_eq!(document.has_grammar(), document.error_places().count() == 0, "{name}");
        }
    }
});
