//! Tokens in several modes, entry rules that start in one, input that ends in one, and named skips.

use crate::outcome::messages;
use grammar::{NodeKind, grammar};

under!(tags: engines {
    pub struct Tags;

    token TEXT = r"[^<{]+";
    #[push(tag)]
    token OPEN = "<";
    #[modes(main, tag)]
    token HOLE = "{}";
    #[modes(main, tag, comment)]
    #[push(comment)]
    skip COMMENT = "{*";

    #[unclosed(error)]
    mode tag {
        skip SPACE = r" +";
        token NAME = r"[a-z]+";
        #[pop]
        token CLOSE = ">";
    }

    #[unclosed(error)]
    mode comment {
        #[pop]
        skip COMMENT = "*}";
        skip r"[^*{]+|[*{]";
    }

    pub rule file -> Vec<&'input str> { part* }
    rule part -> &'input str { TEXT, HOLE, "<" word ">" }
    rule word -> &'input str { NAME, HOLE }

    #[mode(tag)]
    pub rule words -> Vec<&'input str> { all:word* (">" TEXT)? => all }
} {
    #[test]
    fn a_token_can_be_in_several_modes() {
        assert_eq!(Tags.file().parse("a{}<{* {* *} *} {}>").unwrap(), ["a", "{}", "{}"]);
    }

    #[test]
    fn an_entry_rule_starts_in_its_mode_and_need_not_leave_it() {
        assert_eq!(Tags.words().parse("a b").unwrap(), ["a", "b"]);
        assert_eq!(Tags.words().recover("a b> c").value.unwrap(), ["a", "b"]);
        assert!(Tags.words().tree("a b").errors().is_empty());
        assert!(Tags.words().trace("a b").error().is_none());
        assert_eq!(Tags.words().tokens("a b").count(), 2);
        assert!(Tags.words().parse("a ?").unwrap_err().to_string().starts_with("1:3: expected"));
    }

    #[test]
    fn input_that_ends_in_a_mode_is_an_error_where_that_was_entered() {
        let text = "a{* *}b {* x {* y *} z";
        let error = Tags.file().parse(text).unwrap_err();
        assert_eq!(error.to_string(), r#"1:9: "{*" is never closed"#);
        assert!(error.is_incomplete());
        let recovered = Tags.file().recover(text);
        assert_eq!(messages(&recovered), [error.to_string()]);
        assert_eq!(recovered.value.unwrap(), ["a", "b "]);
        let tree = Tags.file().tree(text);
        assert_eq!((tree.errors().len(), tree.text()), (1, text));
        let last = Tags.file().tokens(text).last().unwrap();
        assert_eq!(last.unwrap_err().to_string(), error.to_string());
    }

    #[test]
    fn recovery_closes_a_mode_that_a_token_has_entered() {
        assert_eq!(messages(&Tags.file().recover("a<b")), [r#"1:2: "<" is never closed; inserted ">""#]);
    }

    #[test]
    fn panic_mode_gets_past_the_end_of_a_mode_that_is_never_closed() {
        let tree = Tags.file().recovery(grammar::Recovery::Panic).tree("a<b");
        assert_eq!(tree.errors().len(), 1);
        assert!(tree.errors()[0].to_string().starts_with(r#"1:2: "<" is never closed"#));
    }

    #[test]
    fn a_prefix_may_end_in_any_mode() {
        assert_eq!(Tags.file().expected_after("<a").unwrap(), [r#"">""#]);
    }

    #[test]
    fn trees_show_the_names_of_skips() {
        let tree = Tags.file().tree("<  a{*é*}>");
        let skipped = tree.root().descendants().filter(|node| node.kind() == NodeKind::Skipped);
        assert_eq!(skipped.map(|node| node.name()).collect::<Vec<_>>(), ["SPACE", "COMMENT", "skip", "COMMENT"]);
    }
});

grammar! {
    #[allow(unused)]
    struct Misplaced;

    skip BLANK = r"\s+";
    skip NOTE = r"#.*";
    #[push(tag)]
    token OPEN = "<";
    mode tag {
        token NAME = r"[a-z]+";
    }

    pub rule file { ("<" ("end" | NAME "="))? }
    pub rule names { NAME+ => () }
}

#[test]
fn a_message_never_expects_what_it_has_found() {
    let message = |text| Misplaced.file().parse(text).unwrap_err().to_string();
    assert_eq!(message("<a="), r#"1:3: expected "=", but the mode `tag` has no token "=""#);
    let error = Misplaced.names().parse("a").unwrap_err();
    assert_eq!(error.to_string(), r#"1:1: expected NAME, but the mode `main` has no token "a""#);
}

#[test]
fn the_generated_code_names_skips_as_the_scanner_does() {
    let tree = Misplaced.file().tree(" #a\n\u{2003} ");
    assert_eq!(tree.root().children().map(|node| node.name()).collect::<Vec<_>>(), ["BLANK", "NOTE", "BLANK"]);
}

grammar! {
    struct Shadowed;

    #[priority(1)]
    token WORD = r"[a-z]+";
    #[allow(unused)]
    token END = "end";

    pub rule file { WORD? "." END }
}

#[test]
fn a_message_says_what_the_expected_text_is_read_as() {
    let error = Shadowed.file().parse(".end").unwrap_err();
    assert_eq!(error.to_string(), r#"1:2: expected "end", but here "end" is read as WORD"#);
}

#[test]
fn the_lexer_alone_goes_on_after_an_error() {
    let mut shadowed = Shadowed;
    let tokens =
        shadowed.file().tokens("\u{feff}a?\n.").map(|token| token.map_or_else(|e| e.to_string(), |t| t.text.into()));
    assert_eq!(tokens.collect::<Vec<_>>(), ["a", "1:2: unexpected \"?\"", "1:3: unexpected \"\\n\"", "."]);
}
