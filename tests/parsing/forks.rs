//! `#[fork]` under every method, and beside the lexer's features.

use crate::outcome::{messages, repaired};
use grammar::{ErrorKind, Recovery, grammar};

/// Not `Clone`, as values need not be.
#[derive(Debug, PartialEq)]
struct Item(String);

grammar! {
    /// Only the token after the names tells a declaration from a call.
    #[derive(Default)]
    struct Items {
        log: Vec<String>,
    }

    skip " ";
    token NAME = r"[a-z]";
    #[contextual]
    token UNIT = "u";

    pub rule items -> Vec<Item> { item* }

    rule item -> Item {
        "(" all:list1<field, ","> ")" "=" UNIT? ";" => Item(format!("declare {}", all.concat())),
        "(" all:list1<argument, ","> ")" "!" ";" => Item(format!("call {}", all.concat())),
    }

    #[fork]
    #[name("a field")]
    rule field -> String {
        name:NAME => {
            self.log.push(format!("field {name} {:?}", span!()));
            name.to_uppercase()
        }
    }

    rule argument -> String {
        name:NAME => {
            self.log.push(format!("argument {name}"));
            if name == "z" { Err("no z")? }
            name.to_owned()
        },
        "[" inner:argument "]" => inner,
    }
}

fn values(items: Vec<Item>) -> Vec<String> {
    items.into_iter().map(|item| item.0).collect()
}

#[test]
fn only_the_actions_of_the_parse_that_is_left_run() {
    let mut items = Items::default();
    assert_eq!(values(items.items().parse("(a, b) = ; (c, d) ! ;").unwrap()), ["declare AB", "call cd"]);
    assert_eq!(items.log, ["field a 1..2", "field b 4..5", "argument c", "argument d"]);
    assert_eq!(values(Items::default().items().parse("(z) = ;").unwrap()), ["declare Z"]);
}

#[test]
fn an_action_that_was_held_back_fails_at_its_own_place() {
    let error = Items::default().items().parse("(a, z, b) ! ;").unwrap_err();
    assert_eq!(error.to_string(), "1:5: no z");
    assert_eq!(messages(&Items::default().items().recover("(a, z, b) ! ;")), ["1:5: no z"]);
}

#[test]
fn what_any_stack_can_take_is_expected() {
    let error = Items::default().items().parse("(a, b) ;").unwrap_err();
    assert_eq!(error.expected(), [r#""=""#, r#""!""#]);
    assert_eq!(Items::default().items().expected_after("(a, b)").unwrap(), error.expected());
    let error = Items::default().items().parse("(a, ;").unwrap_err();
    assert_eq!(error.to_string(), r#"1:5: expected a field or "[", found ";""#);
    assert_eq!(Items::default().items().expected_after("(a, [b])").unwrap(), [r#""!""#]);
}

#[test]
fn a_contextual_token_counts_only_where_some_stack_takes_it() {
    assert_eq!(values(Items::default().items().parse("(a, u) = u ;").unwrap()), ["declare AU"]);
}

#[test]
fn a_repair_leaves_every_stack_open() {
    for (text, mended, value) in [
        ("(a, b c, d) ! ;", "(a, b, c, d) ! ;", "call abcd"),
        ("(a, b c, d) = ;", "(a, b, c, d) = ;", "declare ABCD"),
        ("(a, b = c) ! ;", "(a, b,  c) ! ;", "call abc"),
        ("(a, b) ) = ;", "(a, b)  = ;", "declare AB"),
    ] {
        let recovered = Items::default().items().recover(text);
        assert_eq!((recovered.errors.len(), repaired(text, &recovered).as_str()), (1, mended));
        assert_eq!(values(recovered.value.unwrap()), [value]);
    }
}

#[test]
fn panic_mode_leaves_every_stack_open_while_it_only_skips() {
    for (text, value) in [("(a, b) ] = ;", "declare AB"), ("(a, b) ] ! ;", "call ab"), ("(a ] , b) ! ;", "call ab")] {
        let recovered = Items::default().items().recovery(Recovery::Panic).recover(text);
        assert_eq!(recovered.errors.len(), 1, "{text}");
        assert_eq!(values(recovered.value.unwrap()), [value]);
    }
}

#[test]
fn panic_mode_keeps_the_stack_that_is_waiting_for_a_rule() {
    grammar! {
        #[parser(glr)]
        struct Sides;
        pub rule side { left "(" name "<", right "(" name ">" }
        rule left { "a" }
        rule right { "a" }
        rule name { "n" }
    }
    for (text, left_parse) in [("a(<", [1, 3]), ("a(>", [2, 4])] {
        let tree = Sides.side().recovery(Recovery::Panic).tree(text);
        assert_eq!((tree.errors().len(), tree.left_parse()), (1, left_parse.to_vec()), "{text}");
    }
}

#[test]
fn a_tree_holds_what_was_deleted_inside_a_fork() {
    let text = "(a, b) ) = ; (c, ! ! ! ! d ";
    for recovery in [Recovery::Repair, Recovery::Panic] {
        let tree = Items::default().items().recovery(recovery).tree(text);
        let leaves = tree.root().descendants().filter(|node| node.children().next().is_none());
        assert_eq!(leaves.map(|leaf| leaf.text()).collect::<String>(), text);
        assert_eq!(tree.errors()[0].span().range(), 7..8);
    }
}

#[test]
fn a_trace_shows_each_stack() {
    let trace = Items::default().items().trace("(a)!;");
    let rows: Vec<_> =
        trace.to_string().lines().map(|row| row.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    assert_eq!(rows[3], r#"0 "(" 4 NAME 10 ) ! ; $ fork: r4 reduce field → NAME"#);
    assert_eq!(rows[4], r#"0 "(" 4 NAME 10 ) ! ; $ fork: r5 reduce argument → NAME"#);
    assert_eq!(rows[9], r#"0 "(" 4 list1<field, ","> 6 ")" 13 ! ; $ drop this stack"#);
    assert_eq!(rows[10], r#"0 "(" 4 list1<argument, ","> 7 ")" 15 ! ; $ s22 shift "!""#);
    assert_eq!((rows.len(), trace.actions().last()), (16, Some("accept")));
}

#[test]
fn only_steps_taken_while_split_count_towards_the_limit() {
    let error = Items::default().items().max_steps(20).parse("(a, b, c, d, e, f) = ;").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooManySteps);
    assert!(error.to_string().ends_with("the limit of 20 steps; raise it with `max_steps`"), "{error}");
    assert!(Items::default().items().max_steps(0).parse("([a], b, c) ! ;").is_ok());

    let tree = Items::default().items().max_steps(20).tree("(a, b, c, d, e, f) = ;");
    assert_eq!((tree.text(), tree.errors()[0].kind()), ("(a, b, c, d, e, f) = ;", ErrorKind::TooManySteps));
}

#[test]
fn a_long_fork_needs_no_native_stack() {
    let text = format!("({}a) ! ;", "a,".repeat(20_000));
    let parse = move || {
        assert_eq!(Items::default().items().parse(&text).unwrap()[0].0.len(), 20_006);
        assert_eq!(Items::default().items().forest(&text).unwrap().trees().count(), 1);
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(parse).unwrap().join().unwrap();
}

grammar! {
    /// What a block is shows only after it.
    struct Blocks;

    skip " ";
    token NAME = r"[a-z]";
    token SHOUT = r"[A-Z]" => |lex| lex.set_kind(NAME);
    layout NEWLINE INDENT DEDENT;

    pub rule file -> String {
        head:left body:block "<" NEWLINE => format!("{head} {body}"),
        head:right body:block (">" NEWLINE | EOF) => format!("{head} {body}"),
    }

    #[fork]
    rule left -> &'static str { NAME => "left" }
    rule right -> &'static str { NAME => "right" }

    rule block -> String { ":" NEWLINE INDENT lines:line+ DEDENT => lines.concat() }
    rule line -> &'input str { name:NAME NEWLINE => name, error NEWLINE => "?" }
}

#[test]
fn layout_hooks_and_eof_work_inside_a_fork() {
    assert_eq!(Blocks.file().parse("a:\n b\n C\n<").unwrap(), "left bC");
    assert_eq!(Blocks.file().parse("a:\n b\n C\n>").unwrap(), "right bC");
    assert_eq!(Blocks.file().parse("a:\n b\n C").unwrap(), "right bC");
}

#[test]
fn an_error_alternative_inside_a_fork_leaves_the_fork_open() {
    for (text, value) in [("a:\n b\n : :\n c\n<", "left b?c"), ("a:\n b\n d :\n c\n>", "right b?c")] {
        let recovered = Blocks.file().recover(text);
        assert_eq!((recovered.errors.len(), recovered.value.as_deref()), (1, Some(value)), "{:?}", recovered.errors);
    }
}

grammar! {
    #[parser(lalr1)]
    struct Pushed;

    extern char { "a" = 'a', "," = ',', "x" = 'x', "y" = 'y' }

    pub rule choice -> char { first "," "x" => 'x', second "," "y" => 'y' }
    rule first { #[fork] "a" }
    rule second { "a" }
}

#[test]
fn a_rejected_token_leaves_a_pushed_fork_as_it_was() {
    let mut pushed = Pushed;
    let mut parser = pushed.choice().push();
    parser.feed('a', 0..1).unwrap();
    assert_eq!(parser.expected(), [r#"",""#]);
    parser.feed(',', 1..2).unwrap();
    assert_eq!(parser.feed('a', 2..3).unwrap_err().expected(), [r#""x""#, r#""y""#]);
    assert_eq!(parser.expected(), [r#""x""#, r#""y""#]);
    parser.feed('y', 2..3).unwrap();
    assert_eq!(parser.finish().unwrap(), 'y');
    assert_eq!(Pushed.choice().parse_tokens([('a', 0..1), (',', 1..2), ('x', 2..3)]).unwrap(), 'x');
}

#[test]
fn popping_back_to_the_fork_for_error_opens_it_again() {
    grammar! {
        #[parser(glr)]
        struct Marked;
        pub rule line -> &'static str { "a" "b" "c" => "whole", error "!" => "plain", mark ("a" "b" "d" | error "!") "?" => "marked" }
        rule mark { () }
    }
    for (text, value) in [("ab!", "plain"), ("ab!?", "marked")] {
        let recovered = Marked.line().recover(text);
        assert_eq!((recovered.value, recovered.errors.len()), (Some(value), 1), "{text}");
    }
}

#[test]
fn error_does_not_reopen_a_group_that_has_ended_inside_a_fork() {
    grammar! {
        #[parser(glr)]
        struct Groups;
        pub rule line { call, mark call "?" }
        rule mark { () }
        rule call { ("(" "a" ")" | "(" error ")") "b" "c" }
    }
    let cases = [
        ("(a)bbc", r#"1:5: expected "c", found "b"; deleted "b""#),
        ("(a)c", r#"1:4: expected "b", found "c"; inserted "b""#),
    ];
    for (text, message) in cases {
        assert_eq!(messages(&Groups.line().recover(text)), [message]);
    }
}

grammar! {
    #[parser(glr)]
    struct Distant;

    pub rule choice { left middle "<", right middle ">" }
    rule left { "n" }
    rule right { "n" }
    rule middle { letter* "1" "2" "3" "4" "5" "6" "7" "."* }
    rule letter { "a", "b", "c", "d", "e", "f", "g", "h" }
}

#[test]
fn a_repair_of_many_edits_is_found_inside_a_fork() {
    // Each letter that the search inserts leads to the same stacks, which it must not try again.
    let text = "na..........>";
    let recovered = Distant.choice().recover(text);
    assert_eq!((recovered.errors.len(), repaired(text, &recovered).as_str()), (1, "na1234567..........>"));
}
