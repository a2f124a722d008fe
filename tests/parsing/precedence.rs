//! Levels and `#[greedy]`.

under!(operators: all {
    pub struct Brackets;

    skip " ";
    token NAME = r"[a-z]";

    right "=";
    precedence LAMBDA;
    nonassoc "<" ">";
    left "+" "-";
    left "*" "/";
    precedence NEG;
    right "^";
    precedence "!" "[";

    pub rule expr -> String {
        a:expr "=" b:expr => format!("({a}={b})"),
        a:expr op:("<" | ">" | "+" | "*") b:expr => format!("({a}{op}{b})"),
        a:expr op:inlined b:expr => format!("({a}{op}{b})"),
        binary<"^">,
        #[prec(NEG)] "-" a:expr => format!("(-{a})"),
        #[prec(LAMBDA)] "\\" a:expr => format!("(\\{a})"),
        a:expr "!" => format!("({a}!)"),
        a:expr "[" b:expr "]" => format!("({a}[{b}])"),
        name:NAME => name.into(),
    }

    #[inline]
    rule inlined -> char { "-" => '-', "/" => '/' }
    rule binary<Op> -> String { a:expr op:Op b:expr => format!("({a}{op}{b})") }
} {
    #[test]
    fn levels_hold_through_groups_inlining_and_parameters() {
        let cases = [
            ("a+b*c-d/e", "((a+(b*c))-(d/e))"),
            ("a^b^c*d", "((a^(b^c))*d)"),
            ("a=b=c+d", "(a=(b=(c+d)))"),
            ("-a^-b*c", "((-(a^(-b)))*c)"),
            ("-a![b+c]", "(-((a!)[(b+c)]))"),
            ("a*\\b+c=d", "((a*(\\(b+c)))=d)"),
            ("a<b=c>d", "((a<b)=(c>d))"),
        ];
        for (text, bracketed) in cases {
            assert_eq!(Brackets.expr().parse(text).unwrap(), bracketed);
        }
    }

    #[test]
    fn a_nonassoc_operator_does_not_chain() {
        let error = Brackets.expr().parse("a<b+c>d").unwrap_err();
        assert_eq!(error.span().start, 5);
        assert!(error.expected().contains(&"\"=\"") && !error.expected().contains(&"\"<\""));
    }
});

under!(dangling: all {
    pub struct Dangling;

    skip " ";
    precedence THEN;
    precedence "otherwise";
    left "+";

    pub rule apart -> String {
        "if" a:apart => format!("[{a}]"),
        #[greedy] "if" a:apart "else" b:apart => format!("[{a}|{b}]"),
        "x" => "x".into(),
    }
    pub rule optional -> String {
        #[greedy] "if" a:optional b:("else" optional)? => b.map_or(format!("[{a}]"), |b| format!("[{a}|{b}]")),
        "x" => "x".into(),
    }
    pub rule leveled -> String {
        #[prec(THEN)] "if" a:leveled => format!("[{a}]"),
        "if" a:leveled "otherwise" b:leveled => format!("[{a}|{b}]"),
        "x" => "x".into(),
    }
    pub rule commands -> Vec<usize> { command* }
    rule command -> usize { #[greedy] "x" arguments:"x"* ";"? => arguments.len() }
    pub rule body -> String {
        #[greedy] "let" a:body => format!("[{a}]"),
        a:body "+" b:body => format!("({a}+{b})"),
        "x" => "x".into(),
    }
} {
    #[test]
    fn else_goes_to_the_nearest_if() {
        assert_eq!(Dangling.apart().parse("if if x else x").unwrap(), "[[x|x]]");
        assert_eq!(Dangling.optional().parse("if if if x else x else x").unwrap(), "[[[x|x]|x]]");
        assert_eq!(Dangling.leveled().parse("if if x otherwise x").unwrap(), "[[x|x]]");
    }

    #[test]
    fn greedy_reaches_into_repetitions_and_the_last_rule() {
        assert_eq!(Dangling.commands().parse("x x x ; x ; x x").unwrap(), [2, 0, 1]);
        assert_eq!(Dangling.body().parse("x + let x + x").unwrap(), "(x+[(x+x)])");
    }
});

macro_rules! thirty_levels {
    ($($operator:literal)*) => {
        under!(many: engines {
            pub struct Many;
            $(left $operator;)*
            pub rule expr -> String { a:expr op:("+" $(| $operator)*) b:expr => format!("({a}{op}{b})"), "0" => "0".into() }
            left "+";
        } {
            #[test]
            fn thirty_levels() {
                assert_eq!(Many.expr().parse("0a0D0b0+0b0").unwrap(), "(0a(((0D0)b(0+0))b0))");
            }
        });
    };
}
thirty_levels!("a" "b" "c" "d" "e" "f" "g" "h" "i" "j" "k" "l" "m" "n" "o" "p" "q" "r" "s" "t" "u" "v" "w" "x" "y" "z" "A" "B" "C" "D");

under!(named_levels: all {
    pub struct Named;

    skip " ";
    token NUM = r"[0-9]+";
    #[allow(unused)]
    token SPARE = "%";

    #[name("a comparison")]
    nonassoc "<" ">";
    #[name("an operator")]
    left "+" "-";
    #[name("an operator")]
    left "*" "/" "%";
    precedence NEG;

    pub rule expr { expr ("<" | ">" | "+" | "-" | "*" | "/") expr => (), #[prec(NEG)] "-" expr, "(" expr ")", NUM => () }
} {
    fn message(text: &str) -> String {
        Named.expr().parse(text).unwrap_err().message().to_string()
    }

    #[test]
    fn a_levels_name_stands_for_its_tokens_where_all_of_them_can_come() {
        assert_eq!(message("(1 2"), r#"expected a comparison, an operator or ")", found "2""#);
        assert_eq!(message("1 < 2 <"), r#"expected an operator or end of input, found "<""#);
        assert_eq!(message("1 + *"), r#"expected NUM, "-" or "(", found "*""#);
    }

    #[test]
    fn the_expected_set_stays_exact() {
        assert_eq!(Named.expr().parse("1 < 2 <").unwrap_err().expected(), ["\"+\"", "\"-\"", "\"*\"", "\"/\"", "end of input"]);
    }
});

under!(one_name: engines {
    pub struct OneName;

    skip " ";
    token NUM = r"[0-9]+";

    #[name("an operator")]
    nonassoc "<";
    #[name("an operator")]
    left "+";

    pub rule expr { expr "<" expr => (), expr "+" expr => (), NUM => () }
} {
    #[test]
    fn a_name_is_not_expected_where_a_token_of_that_name_is_found() {
        let message = |text| OneName.expr().parse(text).unwrap_err().message().to_string();
        assert_eq!(message("1 < 2 3"), r#"expected an operator or end of input, found "3""#);
        assert_eq!(message("1 < 2 < 3"), r#"expected "+" or end of input, found "<""#);
    }
});
