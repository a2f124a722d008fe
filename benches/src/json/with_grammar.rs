//! JSON in `grammar!`, under each algorithm, and with contextual tokens.

use super::Json;

macro_rules! json {
    ($name:ident, $algorithm:ident $(, tokens { $($tokens:tt)* })? $(, members { $($members:tt)* })?) => {
        grammar::grammar! {
            #[parser($algorithm)]
            pub struct $name;

            skip r"[ \t\n\r]+";
            token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
            token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
            $($($tokens)*)?

            pub rule value -> Json<'input> {
                "null" => Json::Null,
                "true" => Json::Bool(true),
                "false" => Json::Bool(false),
                n:NUMBER => Json::Number(n.parse()?),
                s:STRING => Json::String(&s[1..s.len() - 1]),
                "[" items:list<value, ","> "]" => Json::Array(items),
                "{" members:list<member, ","> "}" => Json::Object(members),
            }

            rule member -> (&'input str, Json<'input>) {
                key:STRING ":" value:value => (&key[1..key.len() - 1], value),
                $($($members)*)?
            }
        }
    };
}

json!(Lr1, lr1);
json!(Lalr1, lalr1);
json!(Ll1, ll1);
json!(Descent, recursive_descent);
json!(Glr, glr);

/// A member may be a `~`, which only the second token after it tells from another. No input has one, so this shows
/// the cost of a fork where there is one stack.
macro_rules! forking {
    ($name:ident $(, $prefer:meta)?) => {
        json!(
            $name,
            glr,
            tokens { rule on { $(#[$prefer])? "~" } rule off { "~" } },
            members { on ":" "true" => ("~", Json::Bool(true)), off ":" "false" => ("~", Json::Bool(false)), }
        );
    };
}

forking!(GlrForking);
forking!(GlrPreferring, prefer(1));

/// No other token matches a comma, so this shows the cost of the attribute alone.
macro_rules! contextual_comma {
    ($name:ident, $algorithm:ident) => {
        json!($name, $algorithm, tokens { #[contextual] token COMMA = ","; });
    };
}

contextual_comma!(Lr1Comma, lr1);
contextual_comma!(Ll1Comma, ll1);
contextual_comma!(DescentComma, recursive_descent);

/// A key may be a bare word, so only the parser can tell whether `null` is a key or a value.
macro_rules! contextual_null {
    ($name:ident, $algorithm:ident) => {
        json!(
            $name,
            $algorithm,
            tokens { #[contextual] token NULL = "null"; token WORD = r"[a-z]+"; },
            members { key:WORD ":" value:value => (key, value), }
        );
    };
}

contextual_null!(Lr1Null, lr1);
contextual_null!(Ll1Null, ll1);
contextual_null!(DescentNull, recursive_descent);
