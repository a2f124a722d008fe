//! Grammars that one token cannot decide.

use grammar::{ErrorKind, grammar};

grammar! {
    #[parser(backtracking)]
    struct Search(String);

    pub rule retried { prefix "b" "c" => self.0.push('!') }
    rule prefix { "a" => self.0.push('1'), "a" "b" => self.0.push('2'), "a" "b" "b" => self.0.push('3') }

    pub rule first -> char { one => '1', other => '2' }
    rule one { "x"+ }
    rule other { "x"+ }

    /// Without memoisation this takes time exponential in the depth.
    pub rule nested -> usize { depth:left "l" => depth, depth:right "r" => depth }
    rule left -> usize { "(" depth:nested ")" => depth + 1, "." => 0 }
    rule right -> usize { "(" depth:nested ")" => depth + 1, "." => 0 }

    pub rule catalan { "x" catalan catalan, "x" }
    pub rule long -> usize { count:items "." => count, first => 0 }
    rule items -> usize { "y" count:items => count + 1, () => 0 }
}

fn search() -> Search {
    Search(String::new())
}

#[test]
fn a_rule_that_has_matched_is_asked_again_and_actions_run_once() {
    for (text, actions) in [("abc", "1!"), ("abbc", "2!"), ("abbbc", "3!")] {
        let mut search = search();
        search.retried().parse(text).unwrap();
        assert_eq!(search.0, actions);
    }
}

#[test]
fn of_two_parses_the_one_written_first_wins() {
    assert_eq!(search().first().parse("xx").unwrap(), '1');
}

#[test]
fn the_furthest_failure_is_reported_and_no_action_runs() {
    let mut search = search();
    assert_eq!(search.retried().parse("abbx").unwrap_err().to_string(), r#"1:4: expected "b" or "c", found "x""#);
    assert_eq!(search.0, "");
    assert_eq!(search.retried().expected_after("abbb").unwrap(), ["\"c\""]);
}

#[test]
fn memoisation_keeps_the_steps_linear_here() {
    let text = "(".repeat(2000) + ".r" + &")r".repeat(2000);
    assert_eq!(search().nested().max_steps(60_000).parse(&text).unwrap(), 2000);
}

#[test]
fn a_million_items_parse_in_a_grammar_with_conflicts() {
    assert_eq!(search().long().parse(&("y".repeat(1_000_000) + ".")).unwrap(), 1_000_000);
}

#[test]
fn past_the_limit_of_steps_is_an_error_that_says_how_to_raise_it() {
    assert!(search().catalan().parse(&"x".repeat(40)).unwrap_err().is_incomplete());
    let error = search().catalan().max_steps(1000).parse(&"x".repeat(40)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooManySteps);
    assert!(error.to_string().ends_with("the limit of 1000 steps; raise it with `max_steps`"));
}

#[test]
fn trees_and_traces_follow_the_derivation_found() {
    assert_eq!(search().retried().tree("abbc").left_parse(), [1, 3]);
    assert_eq!(search().retried().trace("abbc").actions().last(), Some("accept"));
    let broken = search().retried().tree("abbx");
    assert_eq!((broken.text(), broken.errors().len()), ("abbx", 1));
    assert_eq!(search().retried().recover("abbx").errors.len(), 1);
}
