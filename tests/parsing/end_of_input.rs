//! `EOF` in a rule.

use crate::outcome::{messages, repaired};
use grammar::{ErrorKind, NodeKind, Recovery, Span};

under!(lines: all {
    pub struct Lines;

    skip " ";
    token NAME = r"[a-z]+";

    pub rule lines -> Vec<(&'input str, &'input str)> { (NAME ("\n" | EOF))* }
} {
    #[test]
    fn the_last_line_needs_no_line_end() {
        assert_eq!(Lines.lines().parse("a\nb ").unwrap(), [("a", "\n"), ("b", "")]);
        assert_eq!(Lines.lines().parse("a\n").unwrap(), [("a", "\n")]);
        assert_eq!(Lines.lines().parse("").unwrap(), []);
    }

    #[test]
    fn messages_call_it_the_end_of_input() {
        assert_eq!(Lines.lines().parse("a b").unwrap_err().to_string(), r#"1:3: expected "\n" or end of input, found "b""#);
    }
});

under!(nested: engines {
    pub struct Script;

    skip " ";
    token NUM = r"[0-9]+";

    pub rule file -> Vec<u8> { stmt* EOF }

    rule stmt -> u8 {
        digits:NUM end => digits.parse()?,
        "if" inner:stmt end => inner,
        "{" all:stmt* "}" => all.len() as u8,
    }

    #[name("a terminator")]
    rule end { ";", EOF }

    pub rule place -> Span { NUM end:EOF => span!(end) }
} {
    #[test]
    fn it_matches_as_often_as_the_open_rules_need() {
        assert_eq!(Script.file().parse("1; if if 2").unwrap(), [1, 2]);
        assert_eq!(Script.file().parse(&("if ".repeat(900) + "3")).unwrap(), [3]);
        assert_eq!(Script.place().parse("1  ").unwrap(), Span::new(3, 3));
    }

    #[test]
    fn the_end_is_expected_only_where_the_input_could_end() {
        assert_eq!(Script.file().expected_after("if 1").unwrap(), [r#"";""#, "end of input"]);
        assert_eq!(Script.file().expected_after("1;").unwrap(), ["NUM", r#""if""#, r#""{""#, "end of input"]);
        assert_eq!(Script.file().expected_after("{ 1").unwrap(), [r#"";""#]);
        assert_eq!(Script.file().parse("1 2").unwrap_err().to_string(), r#"1:3: expected a terminator, found "2""#);
        let error = Script.file().parse("{ 1").unwrap_err();
        assert_eq!((error.kind(), error.is_incomplete()), (ErrorKind::UnexpectedEnd, true));
    }

    #[test]
    fn an_action_that_waits_for_it_can_fail() {
        let error = Script.file().parse("1; if 300").unwrap_err();
        assert_eq!((error.kind(), error.found()), (ErrorKind::Action, Some("300")));
        assert_eq!(messages(&Script.file().recover("1; if 300")), [error.to_string()]);
    }

    #[test]
    fn repair_counts_on_it_and_never_inserts_it() {
        for (text, mended) in [("1 2; 3; 4", "1; 2; 3; 4"), ("if { 1", "if { 1;}")] {
            assert_eq!(repaired(text, &Script.file().recover(text)), mended);
        }
    }

    #[test]
    fn panic_mode_does_not_assume_it() {
        let tree = Script.place().recovery(Recovery::Panic).tree("1 2");
        assert_eq!(tree.errors()[0].to_string(), r#"1:3: expected end of input, found "2"; deleted "2""#);
    }

    #[test]
    fn it_is_an_empty_token_in_a_tree() {
        let outline = ["file 0..2", "  stmt 0..2", "    NUM 0..1 \"1\"", "    skip 1..2 \" \"", "    end 2..2", "      EOF 2..2", "  EOF 2..2"];
        let both = Script.file().tree_and_value("1 ");
        assert_eq!(both.tree.to_string().lines().collect::<Vec<_>>(), outline);
        assert_eq!(both.value.unwrap(), [1]);
    }

    #[test]
    fn a_trace_shows_each_one_taken() {
        let trace = Script.file().trace("if 1");
        let taken = trace.actions().filter(|action| action.ends_with("shift EOF") || *action == "match EOF");
        assert_eq!((taken.count(), trace.actions().last()), (3, Some("accept")));
    }
});

under!(endless: engines {
    pub struct Endless;

    pub rule repeated -> usize { "a" all:EOF* => all.len() }
    pub rule recursive -> usize { EOF n:recursive => n + 1, () => 0 }
    pub rule never { "a" EOF* "b" }
    pub rule deeper { EOF deeper "b", "a" }
} {
    #[test]
    fn a_repetition_takes_one() {
        assert_eq!((Endless.repeated().parse("a").unwrap(), Endless.recursive().parse("").unwrap()), (1, 1));
    }

    #[test]
    fn a_repetition_that_leads_nowhere_is_an_error() {
        assert_eq!(Endless.never().parse("a").unwrap_err().to_string(), r#"1:2: expected "b", found end of input"#);
        assert_eq!(Endless.deeper().parse("").unwrap_err().expected(), [r#""a""#]);
    }
});

under!(external: engines {
    pub struct Keys;

    extern char { ";" = ';', "(" = '(', ")" = ')', KEY -> char = key @ 'a'..='z' => key }

    pub rule keys -> Vec<(char, Span)> { key* EOF }
    rule key -> (char, Span) { key:KEY (";" | EOF) => (key, span!()), "(" key ")" }
} {
    #[test]
    fn every_method_over_tokens_takes_it() {
        let tokens = [('a', 0..1), (';', 1..2), ('b', 3..4)];
        let value = [('a', Span::new(0, 2)), ('b', Span::new(3, 4))];
        assert_eq!(Keys.keys().parse_tokens(tokens.clone()).unwrap(), value);
        assert_eq!(Keys.keys().recover_tokens(tokens.clone()).value.unwrap(), value);

        let tree = Keys.keys().tree_tokens("a; b ", tokens.clone());
        let eofs: Vec<_> = tree.root().descendants().filter(|node| node.name() == "EOF").map(|node| (node.kind(), node.span())).collect();
        assert_eq!(eofs, [(NodeKind::Token, Span::new(4, 4)); 2]);

        let mut keys = Keys;
        let mut parser = keys.keys().push();
        for (token, span) in tokens {
            parser.feed(token, span).unwrap();
        }
        assert_eq!(parser.expected(), [r#"";""#, "end of input"]);
        assert_eq!(parser.finish().unwrap(), value);
    }

    #[test]
    fn it_is_not_inserted_though_it_has_no_value() {
        let recovered = Keys.keys().recover_tokens([('(', 0..1), ('a', 1..2), (')', 2..3)]);
        assert_eq!(messages(&recovered), [r#"offset 2: expected ";", found ")"; inserted ";""#]);
    }
});

#[test]
fn a_search_takes_it_too() {
    grammar::grammar! {
        #[parser(backtracking)]
        struct Middle;
        extern char { "a" = 'a' }
        pub rule odd -> usize { "a" n:odd ("a" | EOF) => n + 1, "a" => 0 }
    }
    let mut middle = Middle;
    let mut parser = middle.odd().push();
    assert_eq!(parser.expected(), [r#""a""#]);
    for at in 0..4 {
        parser.feed('a', at..at + 1).unwrap();
    }
    assert_eq!(parser.expected(), [r#""a""#, "end of input"]);
    assert_eq!(parser.finish().unwrap(), 3);
}

#[test]
fn a_grammar_may_give_the_name_a_meaning_of_its_own() {
    grammar::grammar! {
        struct Token;
        token EOF = "$";
        pub rule pair -> (&'input str, &'input str) { EOF EOF }
    }
    grammar::grammar! {
        struct Rule;
        pub rule text { "a" EOF }
        rule EOF { "." }
    }
    assert_eq!(Token.pair().parse("$$").unwrap(), ("$", "$"));
    assert_eq!(Token.pair().parse("$").unwrap_err().expected(), [r#""$""#]);
    assert!(Rule.text().parse("a.").is_ok() && Rule.text().parse("a").is_err());
}
