//! Tokens, modes, `#[scan]` and `#[contextual]`.

use grammar::ErrorKind;

under!(plain: engines {
    pub struct Plain;

    skip " ";
    skip r"/\*([^*]|\*+[^*/])*\*+/";
    token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
    token STRING = r#""[^"]*""#;
    token CHAR = r"'.'";
    #[priority(1)]
    token HEX = r"x[0-9a-f]+";

    pub rule tokens -> Vec<(&'static str, &'input str)> { token* }
    rule token -> (&'static str, &'input str) {
        text:NAME => ("name", text),
        text:HEX => ("hex", text),
        text:(STRING | CHAR) => ("quoted", text),
        text:("if" | "<" | "<?" | "<?php" | "/") => ("literal", text),
    }
} {
    fn tokens(text: &str) -> String {
        Plain.tokens().parse(text).unwrap().iter().map(|(kind, text)| format!("{kind}:{text}")).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn the_longest_match_wins_then_priority_then_a_literal() {
        assert_eq!(tokens("iffy if xff xfg"), "name:iffy literal:if hex:xff name:xfg");
    }

    #[test]
    fn falls_back_to_the_last_match() {
        assert_eq!(tokens("<?p <?php"), "literal:<? name:p literal:<?php");
    }

    #[test]
    fn three_stars_are_one_comment() {
        assert_eq!(tokens("/***/a/* * / **/"), "name:a");
    }

    #[test]
    fn spans_fall_on_character_boundaries() {
        assert_eq!(tokens("\"é😀\"'😀'ifé变量"), "quoted:\"é😀\" quoted:'😀' name:ifé变量");
        let error = Plain.tokens().parse("é😀").unwrap_err();
        assert_eq!((error.kind(), error.span().range()), (ErrorKind::InvalidToken, 2..6));
    }

    #[test]
    fn ten_megabytes_are_one_token() {
        let body = "é*x".repeat(2_500_000);
        assert_eq!(Plain.tokens().parse(&format!("\"{body}\"")).unwrap()[0].1.len(), 10_000_002);
        assert_eq!(tokens(&format!("/*{body}*/if")), "literal:if");
    }
});

// Were these quadratic, they would run for hours.
under!(linear: [lr1 ll1 recursive_descent] {
    pub struct Linear;

    token LONG = r"a*b";
    #[contextual]
    token UNWANTED = r"c*d";

    pub rule count -> usize { tokens:("a" | LONG)* => tokens.len() }
    pub rule contextual -> usize { tokens:"c"* "e"? "d" => tokens.len(), "!" UNWANTED => 0 }
} {
    #[test]
    #[ignore = "takes seconds"]
    fn a_million_letters_that_might_start_a_longer_token() {
        assert_eq!(Linear.count().parse(&"a".repeat(1_000_000)).unwrap(), 1_000_000);
        assert_eq!(Linear.count().parse(&("a".repeat(100) + "baa")).unwrap(), 3);
    }

    #[test]
    fn a_long_contextual_token_that_is_never_wanted() {
        assert_eq!(Linear.contextual().parse(&("c".repeat(100_000) + "d")).unwrap(), 100_000);
        assert_eq!(Linear.contextual().parse(&format!("!{}d", "c".repeat(100))).unwrap(), 0);
    }
});

under!(blind: engines {
    #[parser(ignore_case)]
    pub struct Blind;

    skip " ";
    token NAME = r"\w+";
    token LOWER = r"#[a-z]";

    pub rule query -> &'input str { "select" NAME "ÉTÉ", "SELECT" LOWER }
} {
    #[test]
    fn literals_match_in_any_case_and_patterns_as_written() {
        assert_eq!(Blind.query().parse("SeLeCt selection été").unwrap(), "selection");
        assert!(Blind.query().parse("select #a").is_ok() && Blind.query().parse("select #A").is_err());
    }
});

fn nested_comment(rest: &str, matched: usize) -> Option<usize> {
    let (mut depth, mut at) = (1, matched);
    while depth > 0 {
        at += rest[at..].find(['{', '}'])? + 1;
        depth += if rest[..at].ends_with('{') { 1 } else { -1 };
    }
    Some(at)
}

/// The length that the token's one digit says.
fn as_told(rest: &str, _: usize) -> Option<usize> {
    rest[1..2].parse().ok()
}

under!(modes: engines {
    pub struct Modes;

    skip " ";
    #[scan(nested_comment)]
    skip "{";
    #[scan(as_told)]
    token SIZED = r"#[0-9]";
    token NAME = r"[a-z]+";
    #[push(string)]
    token OPEN = "'";
    #[pop]
    token RESUME = ")";

    mode string {
        token TEXT = r"[^'$]+";
        #[push(main)]
        token HOLE = "$(";
        #[pop]
        token CLOSE = "'";
    }

    pub rule expr -> String {
        text:(NAME | SIZED) => text.to_uppercase(),
        OPEN parts:part* CLOSE => parts.concat(),
    }
    rule part -> String { text:TEXT => text.into(), "$(" expr ")" }
} {
    #[test]
    fn modes_nest() {
        assert_eq!(Modes.expr().parse(" 'a {$( 'b $(c) ' {x{}}) d' ").unwrap(), "a {b C  d");
    }

    #[test]
    fn a_scan_function_sets_the_length() {
        assert_eq!(Modes.expr().parse("#4é").unwrap(), "#4É");
        assert_eq!(Modes.expr().parse("a {{}").unwrap_err().span().range(), 2..3);
    }

    #[test]
    fn an_impossible_length_is_an_error() {
        for text in ["#9", "#3é", "#0"] {
            let error = Modes.expr().parse(text).unwrap_err();
            assert!(error.kind() == ErrorKind::InvalidToken && error.to_string().contains("impossible length"), "{error}");
        }
    }
});

under!(contextual: all {
    pub struct Soft;

    skip " ";
    token NAME = r"[a-z]+";
    #[contextual]
    token AS = "as";
    #[contextual]
    token SHIFT = ">>";
    #[contextual]
    token REGEX = r"/[^/]*/";

    pub rule expr -> String { a:expr op:(">>" | "/") b:atom => format!("({a}{op}{b})"), atom }
    rule atom -> String { text:(NAME | REGEX) => text.into(), "[" name:NAME "as" ty:ty "]" => format!("{name}:{ty}") }
    rule ty -> String { name:NAME inner:("<" ty ">")? => format!("{name}{}", inner.map_or(String::new(), |inner| format!("({inner})"))) }
} {
    #[test]
    fn a_token_counts_only_where_the_parser_can_take_it() {
        assert_eq!(Soft.expr().parse("[as as v<v<as>>] >> as").unwrap(), "(as:v(v(as))>>as)");
        assert_eq!(Soft.expr().parse("a / b / /c d/").unwrap(), "((a/b)//c d/)");
    }

    #[test]
    fn errors_and_recovery_know_contextual_tokens() {
        assert_eq!(Soft.expr().parse("[a b]").unwrap_err().expected(), ["\"as\""]);
        let recovered = Soft.expr().recover("[a as v<v<a b>>] >> c");
        assert_eq!((recovered.value.unwrap().as_str(), recovered.errors.len()), ("(a:v(v(a))>>c)", 1));
    }
});
