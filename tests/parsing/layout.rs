//! Indentation as tokens.

use crate::outcome::messages;
use grammar::{ErrorKind, NodeKind, Recovery, grammar};

under!(blocks: engines {
    pub struct Blocks;

    skip r"[ \t]+";
    skip COMMENT = r"#[^\r\n]*";
    skip "\\\n";
    token NAME = r"[a-z]+";
    layout NEWLINE INDENT DEDENT brackets "(" ")" "[" "]";

    pub rule file -> String { all:stmt* => all.concat() }

    rule stmt -> String {
        words:atom+ NEWLINE => words.concat() + ";",
        "if" name:NAME ":" NEWLINE INDENT body:stmt+ DEDENT => format!("{name}{{{}}}", body.concat()),
    }

    pub rule atom -> String { name:NAME => name.into(), "(" inside:atom* ")" => format!("({})", inside.concat()) }
} {
    fn parse(text: &str) -> String {
        Blocks.file().parse(text).unwrap_or_else(|error| error.to_string())
    }

    #[test]
    fn indentation_opens_and_closes_blocks() {
        let text = "if a:\n  b\n  if c:\n      d\ne\nif f:\n\tg\n";
        for line_end in ["\n", "\r\n", "\r"] {
            assert_eq!(parse(&text.replace('\n', line_end)), "a{b;c{d;}}e;f{g;}");
        }
        assert_eq!(parse("\u{feff}a\n"), "a;");
    }

    #[test]
    fn blank_lines_skipped_text_and_line_ends_in_brackets_do_not_count() {
        assert_eq!(parse("\n  \n # c\nif a: # c\n\n# c\n  b \\\nc (\nd\n     )\n     # c\n\x0c  e\n  "), "a{bc(d);e;}");
        assert_eq!(parse(""), "");
    }

    #[test]
    fn the_end_of_input_ends_the_line_and_closes_every_block() {
        assert_eq!(parse("if a:\n if b:\n  c # d"), "a{b{c;}}");
    }

    #[test]
    fn an_entry_rule_that_has_no_lines_takes_no_notice_of_them() {
        assert_eq!(Blocks.atom().parse("a").unwrap(), "a");
        assert_eq!(Blocks.atom().recover("\n  (a\nb)\n").value.unwrap(), "(ab)");
    }

    #[test]
    fn wrong_indentation_is_one_error_at_its_line() {
        let cases = [
            ("if a:\n    b\n  c\n  d\n    e\nf\n", "3:1: this line is not indented as any open block is", "a{b;c;d;e;}f;"),
            ("if a:\n\tb\n        c\n\td\n", "3:1: which block this line is in depends on the width of a tab", "a{b;c;d;}"),
            ("if a:\n  b\n\tc\n", "3:1: which block this line is in depends on the width of a tab", "a{b;c;}"),
        ];
        for (text, message, value) in cases {
            assert_eq!(parse(text), message);
            let recovered = Blocks.file().recover(text);
            assert_eq!(messages(&recovered), [message]);
            assert_eq!(recovered.value.unwrap(), value);
        }
    }

    #[test]
    fn an_unexpected_block_token_is_shown_at_its_line() {
        assert_eq!(parse("a\n\n  b\n"), r#"3:3: expected NAME, "if", "(" or end of input, found INDENT"#);
        assert_eq!(parse("if a:\n if b:\n# c\nd\n"), "4:1: expected INDENT, found DEDENT");
    }

    #[test]
    fn input_that_stops_short_is_incomplete() {
        for text in ["if a", "if a:", "if a:\n", "if a:\n if b:\n\n", "a (b\n"] {
            let error = Blocks.file().parse(text).unwrap_err();
            assert!(error.is_incomplete() && error.kind() == ErrorKind::UnexpectedEnd, "{text:?}: {error}");
            assert_eq!(error.span().start, text.len());
        }
        assert!(!Blocks.file().parse("if a\n").unwrap_err().is_incomplete());
        assert_eq!(Blocks.file().expected_after("if a:\n b").unwrap(), ["NAME", "NEWLINE", r#""(""#]);
    }

    #[test]
    fn one_mistake_is_one_error_and_later_blocks_stand() {
        let rest = "if x:\n  y\nz\n";
        for start in ["a\n  b\n  c\n", "a (b\n", "a )\n", "if a\n  b\n", "a:\n  b\n", "if a:\n  b\n    c\n  d\n", ")\n"] {
            let recovered = Blocks.file().recover(&format!("{start}{rest}"));
            assert_eq!(recovered.errors.len(), 1, "{start:?}: {:?}", messages(&recovered));
            assert!(recovered.value.as_ref().unwrap().ends_with("x{y;}z;"), "{start:?}: {:?}", recovered.value);
        }
    }

    #[test]
    fn a_block_spans_its_own_lines() {
        let text = "if a:\n  # first\n  b\n\n# next\nc\n";
        let tree = Blocks.file().tree(text);
        let statements = tree.root().children().filter(|node| node.name() == "stmt");
        assert_eq!(statements.map(|node| node.text()).collect::<Vec<_>>(), ["if a:\n  # first\n  b\n", "c\n"]);
        let empty = tree.root().descendants().filter(|node| node.kind() == NodeKind::Token && node.text().is_empty());
        assert_eq!(empty.map(|node| (node.name(), node.span().start)).collect::<Vec<_>>(), [("INDENT", 18), ("DEDENT", 20)]);
        assert!(Blocks.file().trace(text).to_string().contains("INDENT b"));
    }

    #[test]
    fn any_text_gives_a_lossless_tree_and_true_quick_fixes() {
        let words = ["if a:", "a", "\n", "\n", "\n ", "\n  ", "\n\t", " ", "(", ")", ":", "#", "?", "\\\n"];
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..300 {
            let text: String = (0..random.usize(..12)).map(|_| words[random.usize(..words.len())]).collect();
            let recovery = if round % 2 == 0 { Recovery::Repair } else { Recovery::Panic };
            let tree = Blocks.file().recovery(recovery).tree(&text);
            let leaves = tree.root().descendants().filter(|node| node.children().next().is_none());
            assert_eq!(leaves.map(|node| node.text()).collect::<String>(), text);
            let first = Blocks.file().parse(&text).err().map(|error| error.span());
            assert_eq!(tree.errors().first().map(|error| error.span()), first, "{text:?}");
            if tree.errors().iter().all(|error| !error.repairs().is_empty()) {
                let mut mended = text.clone();
                for repair in tree.errors().iter().flat_map(|error| error.repairs()).rev() {
                    mended.replace_range(repair.span.range(), &repair.text);
                }
                assert!(Blocks.file().parse(&mended).is_ok(), "{text:?} became {mended:?}");
            }
        }
    }

    #[test]
    fn blocks_nest_deeply() {
        let text: String = (0..400).map(|depth| format!("{}if a:\n", " ".repeat(depth))).collect();
        let value = parse(&format!("{text}{}b\nc", " ".repeat(400)));
        assert_eq!(value, format!("{}b;{}c;", "a{".repeat(400), "}".repeat(400)));
    }
});

grammar! {
    struct Resuming;

    skip " ";
    token NAME = r"[a-z]+";
    layout NEWLINE INDENT DEDENT brackets "(" ")";

    pub rule file -> String { all:stmt* => all.concat() }

    rule stmt -> String {
        name:NAME ("(" NAME ")")? "\n" => name.into(),
        NAME ":" NEWLINE INDENT body:stmt+ DEDENT => format!("{{{}}}", body.concat()),
        error NEWLINE => "!".into(),
    }
}

#[test]
fn a_bracket_that_an_error_alternative_throws_away_hides_no_line_end() {
    assert_eq!(Resuming.file().recover("a:\n b(:\n c\nd\n").value.unwrap(), "{!c}d");
    assert_eq!(Resuming.file().recover("a:\n b b (\n c\nd\n").value.unwrap(), "{!c}d");
}

grammar! {
    struct Scripts;

    type State = bool;
    skip " ";
    token NAME = r"[a-z]+";
    token HERE = "<<" => |lex| lex.state = true;
    token BODY;
    #[name("a line end")]
    token NEWLINE = "\n" => |lex| {
        if std::mem::take(&mut lex.state) {
            lex.yield_after(BODY, lex.after().find(".\n").map_or(0, |at| at + 2));
        }
    };
    layout NEWLINE INDENT DEDENT;

    pub rule file { stmt* }
    pub rule two { NAME NEWLINE NAME => () }
    rule stmt { NAME NEWLINE (INDENT stmt+ DEDENT)? => (), "<<" NEWLINE BODY => () }
}

#[test]
fn what_a_hook_yields_after_a_line_end_has_no_indentation() {
    assert!(Scripts.file().parse("a\n  <<\nbody\n.\n  b\nc").is_ok());
    assert_eq!(Scripts.file().parse("a b").unwrap_err().expected(), ["a line end"]);
}

#[test]
fn the_line_end_that_the_end_of_input_implies_is_named_if_only_it_is_unwanted() {
    assert_eq!(Scripts.two().parse("a\nb").unwrap_err().to_string(), "2:2: expected end of input, found a line end");
}

grammar! {
    struct Slashes;

    skip " ";
    skip r"//.*";
    layout NEWLINE INDENT DEDENT;

    pub rule file { ("/" NEWLINE)* (":" NEWLINE INDENT "/" NEWLINE "/" NEWLINE DEDENT)? }
}

#[test]
fn wrong_indentation_is_incomplete_while_its_line_could_become_a_comment() {
    for text in ["/\n  /", ":\n  /\n/", ":\n  /\n /"] {
        assert!(Slashes.file().parse(text).unwrap_err().is_incomplete(), "{text:?}");
        assert!(!Slashes.file().parse(&format!("{text} ")).unwrap_err().is_incomplete(), "{text:?}");
    }
}

grammar! {
    struct Mixed;

    skip " ";
    token NAME = r"[a-z]+";
    // After an operator, a line goes on.
    token NEWLINE = r"\r?\n" => |lex| if !lex.can_take(NEWLINE) { lex.skip() };
    #[line_start]
    token DIRECTIVE = r" *%[a-z]+";
    #[push(rest_of_line)]
    token BANG = "!";
    mode rest_of_line {
        token TEXT = r"[^\n]+";
        #[pop]
        token NEWLINE = "\n";
    }
    layout NEWLINE INDENT DEDENT;

    pub rule file -> String { all:stmt* => all.concat() }

    rule stmt -> String {
        names:list1<NAME, "+"> "\n" => names.concat() + ";",
        text:(DIRECTIVE | "!" TEXT) NEWLINE => format!("{text};"),
        ":" NEWLINE INDENT body:stmt+ DEDENT => format!("{{{}}}", body.concat()),
    }
}

#[test]
fn a_blank_line_whose_end_is_skipped_closes_no_block() {
    assert_eq!(Mixed.file().parse(":\r\n\n a +\nb\n\n c\n\nd").unwrap(), "{ab;c;}d;");
}

#[test]
fn a_line_start_token_may_take_its_indentation() {
    assert_eq!(Mixed.file().parse(":\n  %a\n  b\n%c").unwrap(), "{  %a;b;}%c;");
}

#[test]
fn a_line_and_its_blocks_can_end_in_a_mode() {
    assert_eq!(Mixed.file().parse("!a\n:\n !b\n !c").unwrap(), "a;{b;c;}");
}
