//! Input that has several parses: `#[prefer]`, `ErrorKind::Ambiguous` and `forest`.

use crate::outcome::messages;
use grammar::{ErrorKind, grammar};
use std::collections::BTreeSet;

grammar! {
    #[parser(glr)]
    struct Ambiguous;

    skip " ";

    pub rule sums { list1<sum, ";"> }
    rule sum { sum "+" sum, "x" }

    pub rule chain -> String {
        #[prefer(1)]
        a:chain "-" b:chain => format!("({a}-{b})"),
        "x" => "x".into(),
        #[prefer(2)]
        "y" => "y".into(),
    }

    /// A word and then a bracket is one item or two.
    pub rule items { item* }
    rule item { "w", "w" "(" ")", "(" ")" }

    pub rule greedy_items -> Vec<u8> { greedy_item* }
    rule greedy_item -> u8 { "w" => 1, #[prefer(1)] "w" "(" ")" => 2, "(" ")" => 3 }

    pub rule signed -> String { #[prefer(1)] "x" => "x".into(), "-"* a:signed "+" b:signed => format!("({a}+{b})") }

    /// One parse of `word` has an alternative where the other has ended.
    pub rule liked -> bool { is_letter:word<good> end => is_letter }
    pub rule disliked -> bool { is_letter:word<bad> end => is_letter }
    rule word<X> -> bool { letter:X? "a"? => letter.is_some() }
    rule good { #[prefer(1)] "a" }
    rule bad { #[prefer(-1)] "a" }
    rule end { #[prefer(5)] "." }

    /// Hidden left recursion.
    pub rule hidden -> usize { blank inner:hidden "b" => inner + 1, "x" => 0 }
    rule blank { () }

    pub rule nested { "if" nested ("else" nested)?, "x" }
}

#[test]
fn an_ambiguity_is_an_error_with_its_stretch_and_both_alternatives() {
    let error = Ambiguous.sums().parse("x; x + x + x; x").unwrap_err();
    assert_eq!((error.kind(), error.found()), (ErrorKind::Ambiguous, Some("x + x + x")));
    assert_eq!(error.to_string(), r#"1:4: this is ambiguous: it fits `sum → sum "+" sum` in two ways"#);
    assert_eq!(Ambiguous.sums().trace("x; x + x + x; x").error().unwrap().to_string(), error.to_string());
    assert!(Ambiguous.sums().expected_after("x + x + x; x").is_ok());

    let error = Ambiguous.nested().parse("if if x else x").unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"1:1: this is ambiguous: it fits `nested → "if" nested ("else" nested)?` in two ways"#
    );
}

#[test]
fn a_trace_ends_at_an_ambiguity_with_the_stack_that_is_left() {
    let last_row = |text| {
        let trace = Ambiguous.sums().trace(text).to_string();
        let row = trace.lines().last().unwrap().split("error:").next().unwrap();
        row.split_whitespace().filter(|word| word.parse::<u32>().is_err()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(last_row("x+x+x"), "sums $");
    assert_eq!(last_row("x+x+x;x"), r#"list1<sum, ";"> ";" x $"#);
}

#[test]
fn an_ambiguous_repetition_is_blamed_only_where_its_parses_part() {
    let error = Ambiguous.items().parse("() w w w () w").unwrap_err();
    assert_eq!(error.span().range(), 7..11);
    assert!(
        error.to_string().ends_with(r#"one parse has `item → "w"` where another has `item → "w" "(" ")"`"#),
        "{error}"
    );
}

#[test]
fn recovery_reports_each_ambiguity_and_goes_on() {
    let text = "x+x+x; x; x+x+x+x";
    let recovered = Ambiguous.sums().recover(text);
    assert_eq!(recovered.errors.iter().map(|error| error.span().range()).collect::<Vec<_>>(), [0..5, 10..17]);
    assert_eq!(recovered.value, Some(()));
    let tree = Ambiguous.sums().tree(text);
    assert_eq!(tree.errors().iter().map(ToString::to_string).collect::<Vec<_>>(), messages(&recovered));
}

#[test]
fn the_first_alternative_that_differs_decides() {
    assert_eq!(Ambiguous.chain().parse("x-x-x-x").unwrap(), "(((x-x)-x)-x)");
    // The first operand is reduced before the stack splits, and still counts.
    assert_eq!(Ambiguous.chain().parse("y-x-x-x").unwrap(), "(y-((x-x)-x))");
    assert_eq!(Ambiguous.chain().recover("y-x-x-x").value.unwrap(), "(y-((x-x)-x))");
    assert_eq!(Ambiguous.greedy_items().parse("() w w () () w ()").unwrap(), [3, 1, 2, 3, 2]);
}

#[test]
fn a_repetition_of_tokens_before_the_fork_hides_no_preference() {
    assert_eq!(Ambiguous.signed().parse("--x+x+x").unwrap(), "(x+(x+x))");
}

#[test]
fn a_parse_that_has_no_more_alternatives_counts_as_0() {
    assert!(Ambiguous.liked().parse("a.").unwrap());
    assert!(!Ambiguous.disliked().parse("a.").unwrap());
}

#[test]
fn the_forest_counts_the_catalan_numbers() {
    let count = |operators| Ambiguous.sums().forest(&format!("x{}", "+x".repeat(operators))).unwrap().count();
    assert_eq!([0, 1, 2, 3, 4].map(count), [1, 1, 2, 5, 14]);
    assert_eq!(count(30), 3_814_986_502_092_304);
    assert_eq!(count(75), u128::MAX);
}

#[test]
fn the_forest_has_each_tree_once_whatever_is_preferred() {
    let forest = Ambiguous.chain().forest(" x - x-x-x-x ").unwrap();
    assert!(forest.trees().all(|tree| tree.text() == " x - x-x-x-x " && tree.errors().is_empty()));
    let different: BTreeSet<_> = forest.trees().map(|tree| tree.left_parse()).collect();
    assert_eq!((forest.count(), forest.trees().count(), different.len()), (14, 14, 14));

    let text = format!("x{}", "-x".repeat(40));
    assert_eq!(Ambiguous.chain().forest(&text).unwrap().trees().take(3).count(), 3);
    assert_eq!(Ambiguous.chain().forest("x-x-").unwrap_err().kind(), ErrorKind::UnexpectedEnd);
}

#[test]
fn hidden_left_recursion_parses() {
    assert_eq!(Ambiguous.hidden().parse("x b b b").unwrap(), 3);
    assert_eq!(Ambiguous.hidden().parse("b").unwrap_err().expected(), [r#""x""#]);
    assert_eq!(Ambiguous.hidden().recover("b b").value, Some(2));
    assert_eq!(Ambiguous.hidden().trace("x b").actions().last(), Some("accept"));
}

grammar! {
    #[parser(glr)]
    struct Lexed;

    #[error(std::fmt::Error)]
    extern char { "x" = 'x', "+" = '+' }

    pub rule sum { sum "+" sum, "x" }
}

#[test]
fn the_tokens_of_an_extern_lexer_have_a_forest_too() {
    let forest = |text: &'static str| {
        let token = |(at, letter)| (if letter == '?' { Err(std::fmt::Error) } else { Ok(letter) }, at..at + 1);
        Lexed.sum().forest_tokens(text, text.char_indices().filter(|(_, letter)| letter.is_ascii_graphic()).map(token))
    };
    let text = "\u{feff}x + x+x +x ";
    let different: BTreeSet<_> = forest(text).unwrap().trees().map(|tree| tree.to_string()).collect();
    assert_eq!((forest(text).unwrap().count(), different.len()), (5, 5));
    for tree in forest(text).unwrap().trees() {
        let leaves = tree.root().descendants().filter(|node| node.children().next().is_none());
        assert_eq!(
            leaves.map(|leaf| leaf.text()).collect::<Vec<_>>(),
            text.split_inclusive(|_| true).collect::<Vec<_>>()
        );
    }
    assert_eq!(forest("x+x+x x").unwrap_err().to_string(), r#"1:7: expected "+" or end of input, found "x""#);
    assert!(forest("x+x+?").unwrap_err().action_error().unwrap().is::<std::fmt::Error>());
}

grammar! {
    #[parser(glr)]
    struct Unclosed;

    /// In `late` the stack splits only at the first `EOF`, and the lower stack is dropped at the second.
    pub rule early { left nest "<", right nest }
    pub rule late { nest, flat EOF "<" }
    rule left { "n" }
    rule right { "n" }
    rule nest { open nest EOF, "b" }
    rule flat { open flat, "b" }
    rule open { "a" }
}

#[test]
fn any_number_of_eofs_close_what_one_stack_has_open() {
    let text = "a".repeat(300) + "b";
    assert!(Unclosed.early().parse(&format!("n{text}")).is_ok());
    assert!(Unclosed.late().parse(&text).is_ok());
    assert!(Unclosed.late().recover(&text).errors.is_empty());
}

grammar! {
    struct Settled;

    pub rule word -> &'static str { name => "name", keyword => "keyword" }
    #[allow(unused)]
    rule name { "a", "b" }
    rule keyword { #[prefer(1)] "b" }
}

#[test]
fn without_a_fork_a_preference_settles_the_table() {
    assert_eq!(Settled.word().parse("b").unwrap(), "keyword");
    assert_eq!(Settled.word().forest("b").unwrap().count(), 1);
}
