//! What the macro is given becomes a parser or gets an error.

#![no_main]

use grammar_core::explain::Effort;
use grammar_core::load::Loaded;

libfuzzer_sys::fuzz_target!(|source: &str| {
    let Ok(tokens) = source.parse() else { return };
    let mut loaded = Loaded::new(tokens);
    let effort = Effort { steps_per_search: 300, steps_per_survey: 300, ..Effort::MACRO };
    let built = loaded.compile(effort).is_some() && loaded.dfa.is_some();
    assert_ne!(built, loaded.diagnostics.iter().any(|diagnostic| diagnostic.is_error()));
});
