//! A small language with every feature that tempts a parser to read the same text or stack again and again.
//!
//! Its values are counts, so that dropping one never recurses however deep the text nests.

use logos::Logos;

fn long_bracket(rest: &str, opened: usize) -> Option<usize> {
    rest[opened..].find("]]").map(|at| opened + at + 2)
}

/// The tokens of the language, less those that would make logos itself take quadratic time.
#[derive(Logos)]
#[logos(skip r"[ \n]+")]
pub enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("[=;(){}]", |lexer| lexer.slice().chars().next())]
    Mark(char),
}

macro_rules! script {
    ($name:ident, $algorithm:ident, lexer { $($lexer:tt)* }, statements { $($statements:tt)* }, exprs { $($exprs:tt)* }) => {
        grammar::grammar! {
            #[parser($algorithm)]
            pub struct $name;

            $($lexer)*

            /// Right recursion keeps every statement on the stack until the list ends.
            pub rule statements -> usize {
                first:statement rest:statements => first + rest,
                () => 0,
            }

            rule statement -> usize {
                NAME ";" => 1,
                NAME "=" depth:expr ";" => depth,
                "{" statements "}",
                $($statements)*
            }

            rule expr -> usize {
                NAME => 1,
                "(" depth:expr ")" => depth + 1,
                $($exprs)*
            }
        }
    };
}

macro_rules! over_text {
    ($name:ident, $algorithm:ident) => {
        script!(
            $name,
            $algorithm,
            lexer {
                skip r"[ \n]+";
                skip r"/\*([^*]|\*+[^*/])*\*+/";
                token NAME = r"[a-z]+";
                token STRING = r#""([^"\\]|\\.)*""#;
                #[scan(long_bracket)]
                token LONG_STRING = "[[";
                #[contextual]
                token FROM = "from";
                #[push(template)]
                token OPEN = "`";
                #[pop]
                token RESUME = ">";

                mode template {
                    token TEXT = r"[^`<]+";
                    #[push(main)]
                    token HOLE = "<";
                    #[pop]
                    token CLOSE = "`";
                }
            },
            statements { "import" NAME "from" NAME ";" => 1, },
            exprs {
                STRING => 1,
                LONG_STRING => 1,
                OPEN TEXT? depth:("<" expr ">")? CLOSE => depth.unwrap_or(0) + 1,
            }
        );
    };
}

macro_rules! over_tokens {
    ($name:ident, $algorithm:ident) => {
        script!(
            $name,
            $algorithm,
            lexer {
                extern Token {
                    NAME = Token::Name,
                    "=" = Token::Mark('='),
                    ";" = Token::Mark(';'),
                    "(" = Token::Mark('('),
                    ")" = Token::Mark(')'),
                    "{" = Token::Mark('{'),
                    "}" = Token::Mark('}'),
                }
            },
            statements {},
            exprs {}
        );
    };
}

over_text!(Lr1, lr1);
over_text!(Ll1, ll1);
over_text!(Descent, recursive_descent);
over_tokens!(Lr1Tokens, lr1);
over_tokens!(Ll1Tokens, ll1);
over_tokens!(DescentTokens, recursive_descent);
