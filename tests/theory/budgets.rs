//! Work is counted in steps. Past its budget it stops, and says what it left out.

use crate::build::{grammar, load};
use grammar_core::budget::Budget;
use grammar_core::diagnostic::Diagnostic;
use grammar_core::explain::{self, Effort, Subject};
use grammar_core::model::{Algorithm, Patterns};
use grammar_core::tables::{flatten, ll_table_within, lr_table_within};

const OPERATORS: &str = r#"pub rule e { e "+" e, e "*" e, "-" e, "(" e ")", "n" }"#;

/// Statements whose two forms stay alike through any nesting, so that factoring cannot tell them apart.
fn alike_for_ever(statements: usize) -> String {
    let names: Vec<_> = (0..statements).map(|number| format!("s{number}")).collect();
    let rules: String =
        names.iter().map(|name| format!(r#"rule {name} {{ "{name}" a "!", "{name}" b "?" }}"#)).collect();
    let nests = r#"rule a { "(" a ")", "[" a "]", "a" } rule b { "(" b ")", "[" b "]", "b" }"#;
    format!("pub rule all {{ {} }} {rules} {nests}", names.join(", "))
}

fn lr_steps(items: &str, algorithm: Algorithm) -> usize {
    let budget = Budget::new(usize::MAX);
    lr_table_within(&flatten(&grammar(items)).unwrap(), algorithm, &budget).unwrap();
    budget.spent()
}

fn ll_steps(items: &str, limit: usize) -> usize {
    let budget = Budget::new(limit);
    ll_table_within(&grammar(items), Algorithm::Ll1, false, &budget).unwrap();
    budget.spent()
}

fn explaining_steps(items: &str) -> usize {
    let written = grammar(items);
    let flat = flatten(&written).unwrap();
    let (lr0, table) = lr_table_within(&flat, Algorithm::Lr1, &Budget::new(usize::MAX)).unwrap();
    let subject = Subject { grammar: &written, patterns: &Patterns::default(), options: &Algorithm::Lr1.into() };
    explain::lr::explain(subject, &lr0, &table, Effort::MACRO).steps
}

/// A change here moves the point at which each limit is met, so make it on purpose.
#[test]
fn the_counts_are_pinned() {
    let algorithms = [Algorithm::Slr1, Algorithm::Lalr1, Algorithm::Lr1, Algorithm::CanonicalLr1];
    assert_eq!(algorithms.map(|algorithm| lr_steps(OPERATORS, algorithm)), [563, 693, 1165, 859]);
    assert_eq!(explaining_steps(OPERATORS), 65_419);
    assert_eq!(ll_steps(&alike_for_ever(1), usize::MAX), 15_983);
}

#[test]
fn an_automaton_past_its_budget_is_refused() {
    let flat = flatten(&grammar(OPERATORS)).unwrap();
    for algorithm in [Algorithm::Slr1, Algorithm::Lalr1, Algorithm::Lr1, Algorithm::CanonicalLr1] {
        let needed = lr_steps(OPERATORS, algorithm);
        assert!(lr_table_within(&flat, algorithm, &Budget::new(needed)).is_ok());
        for limit in (0..needed).step_by(7) {
            let error = lr_table_within(&flat, algorithm, &Budget::new(limit)).err().unwrap();
            assert!(error.message.contains("steps to build"), "{error:?}");
        }
    }
}

#[test]
fn factoring_past_its_budget_names_the_rules_left_out_and_still_does_what_is_cheap() {
    let items = alike_for_ever(40) + r#"pub rule cheap { "x" "y", "x" "z" }"#;
    let limit = 3 * ll_steps(&alike_for_ever(1), usize::MAX);
    assert!(ll_steps(&items, limit) < 2 * limit);

    let built = ll_table_within(&grammar(&items), Algorithm::Ll1, false, &Budget::new(limit)).unwrap();
    let note = built.left_out().unwrap().message;
    assert!(note.starts_with("left factoring stopped at its limit") && note.contains("40 rules: `s0`, `s1`"), "{note}");
    assert_eq!(built.table.conflicts.len(), 40, "each statement has a conflict on its keyword, and `cheap` none");
}

fn error_with(words: &str, items: &str, effort: Effort) -> Diagnostic {
    let mut loaded = load(words, items);
    loaded.compile(effort);
    loaded.diagnostics.into_iter().find(Diagnostic::is_error).unwrap()
}

#[test]
fn a_search_that_is_cut_short_says_so_and_gives_no_untried_advice() {
    let no_examples = Effort { example_steps: 0, ..Effort::MACRO };
    let no_trials = Effort { trial_steps: 0, ..Effort::MACRO };
    for words in ["lr1", "lalr1", "ll1"] {
        for (effort, search) in [(no_examples, "the search for an"), (no_trials, "trying out fixes")] {
            let error = error_with(words, OPERATORS, effort);
            let says_so = |line: &str| line.starts_with(search) && line.contains("stopped at its limit of steps");
            assert!(error.notes.iter().flat_map(|note| note.lines()).any(says_so), "under `{words}`: {error:?}");
            assert!(!error.help.concat().contains("left"), "under `{words}`: {error:?}");
        }
        assert!(error_with(words, OPERATORS, Effort::MACRO).help[0].contains("left"));
    }
    assert!(error_with("lr1", OPERATORS, no_trials).help[0].contains("a level of precedence"));
}
