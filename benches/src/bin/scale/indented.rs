//! A small language whose lexer has `layout`, hooks, conditions and a guard, each of which could read text again.

macro_rules! indented {
    ($name:ident, $algorithm:ident) => {
        grammar::grammar! {
            #[parser($algorithm)]
            pub struct $name;

            /// Whether this line has asked for a heredoc.
            type State = bool;

            skip r" +";
            skip r"#[^\n]*";
            token NAME = r"[a-z]+";
            token TYPE = NAME if text == "t";
            #[followed_by(r"[^!]*!")]
            token LOUD = "x";
            token HEREDOC = "<<" => |lex| lex.state = true;
            token ANGLE = r">+" => |lex| lex.set_len(1);
            token DIGITS = r"[0-9]+" => |lex| if lex.text().len() > 1 { lex.decline() };
            token BODY;
            token NEWLINE = "\n" => |lex| {
                if std::mem::take(&mut lex.state) {
                    match lex.after().find(".\n") {
                        Some(at) => lex.yield_after(BODY, at + 2),
                        None => lex.fail_incomplete("the heredoc has no end"),
                    }
                }
            };
            layout NEWLINE INDENT DEDENT brackets "(" ")";

            pub rule statements { statement* }

            rule statement {
                word+ NEWLINE => (),
                "if" NAME ":" NEWLINE INDENT statement+ DEDENT => (),
                "<<" NEWLINE BODY => (),
            }

            rule word { (NAME | TYPE | LOUD | ANGLE | DIGITS | "0") => (), "(" word* ")" => () }
        }
    };
}

indented!(Lr1, lr1);
indented!(Ll1, ll1);
