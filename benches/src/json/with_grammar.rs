use super::Json;

macro_rules! json {
    ($name:ident, $algorithm:ident) => {
        grammar::grammar! {
            #[parser($algorithm)]
            pub struct $name;

            skip r"[ \t\n\r]+";
            token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
            token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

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
            }
        }
    };
}

json!(Lr1, lr1);
json!(Lalr1, lalr1);
json!(Ll1, ll1);
json!(Descent, recursive_descent);
