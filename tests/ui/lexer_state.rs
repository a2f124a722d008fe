use grammar::grammar;

grammar! {
    struct Syntax;

    type State = Vec<&str>;
    token A => |lex| lex.skip();
    token B = "b" => |lex| { lex.skip() }
    token G = B if text.is_empty()
    token H = "h";
    #[priority(1)]
    token C;
    token D = r"d" if true;
    #[mode(m)]
    token E = "e";
    EOF => |lex| lex.skip();
    EOF => |lex| lex.skip();
    layout NEWLINE INDENT;
    layout NEWLINE INDENT DEDENT brackets "(" ")" "[";
    #[unclosed(warn)]
    mode m {
        token F = B if true;
    }

    pub rule s { B }
}

grammar! {
    struct Names;

    skip COMMENT = r"#.*";
    token INDENT = "i";
    token T = MISSING if true;
    token U = T if true;
    #[modes(main, other)]
    token A = "a";
    layout NEWLINE INDENT DEDENT brackets OPEN ")" "|" "|";
    #[unclosed(error)]
    mode main {
        #[modes(main)]
        token B = "b";
    }

    pub rule s { COMMENT "|" inner }
    #[mode(main)]
    rule inner { A }
}

grammar! {
    struct Conditions;

    #[followed_by(r"a*")]
    token A = "a";
    #[not_followed_by(r"b$")]
    token B = "b";
    token C = r"(?m)^#";

    token D = r"d(?!e)";
    token E = r"(e)\1";
    token F = r"{DIGIT}+";

    pub rule s { A B C D E F }
}

grammar! {
    struct Slips;

    token A = "a" => |lex| lex.set_len(self.len);
    token B = "b" => self::hook;
    layout NEWLINE INDENT DEDENT brackets "()" "[]" "(" "]";

    pub rule s { A B "(" ")" }
}

grammar! {
    struct NoLayout;

    pub rule s { INDENT }
}

grammar! {
    struct Misordered;

    layout NEWLINE INDENT DEDENT;

    pub rule s {
        ":" INDENT s DEDENT => (),
        "!" NEWLINE INDENT s DEDENT NEWLINE => (),
        "?" NEWLINE INDENT "x" DEDENT => (),
        "x" "\r\n" => (),
    }
}

grammar! {
    struct Tie;

    #[followed_by(r"[(\[]")]
    token CALL = r"[a-z]+";
    #[not_followed_by("(")]
    token NAME = r"[a-z]+";

    pub rule s { CALL "(" NAME "[" }
}

grammar! {
    struct External;

    extern char { "a" = 'a' }
    layout NEWLINE INDENT DEDENT;

    pub rule s { "a" }
}

grammar! {
    #[parser(backtracking)]
    struct Searching;

    token A = "a" => |lex| if !lex.can_take(A) { lex.decline() };

    pub rule s { long "b", other "c" }
    rule long { "(" long ")", A => () }
    rule other { "(" other ")", A => () }
}

grammar! {
    struct Warned;

    token BODY;
    #[push(comment)]
    skip "/*";
    mode comment {
        #[pop]
        skip "*/";
    }

    pub rule s { BODY => () }
}

grammar! {
    struct Mistyped;

    token A = "a" => |lex| lex.set_kind(main);
    token B = "b" => |lex| lex.text();

    pub rule s { A B => () }
}

fn main() {}
