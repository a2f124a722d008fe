//! The syntax of TOML 1.0.0, after its specification.

use super::builder::{Builder, Key};
use super::value::{Table, Text, Value};
use super::{datetime, scalar};
use grammar::grammar;

grammar! {
    /// It holds the tables as they grow, so each document needs a new one.
    #[parser(lr1)]
    #[derive(Default)]
    pub struct Toml<'input> {
        builder: Builder<'input>,
    }

    pattern EOL = r"\r?\n";
    // What may stand for itself: no control character but the tab, and nothing that would end the string.
    pattern COMMENT_CHAR = r"[^\x00-\x08\n-\x1F\x7F]";
    pattern LITERAL_CHAR = r"[^\x00-\x08\n-\x1F\x7F']";
    pattern BASIC_CHAR = r#"[^\x00-\x08\n-\x1F\x7F"\\]"#;
    pattern ESCAPE = r"\\(u[[:xdigit:]]{0,4}|U[[:xdigit:]]{0,8}|(?&COMMENT_CHAR))";

    pattern DECIMAL = r"[+-]?(0|[1-9](_?[0-9])*)";
    pattern DIGITS = r"[0-9](_?[0-9])*";
    pattern EXPONENT = r"[eE][+-]?(?&DIGITS)";

    pattern DATE = r"[0-9]{4}-[0-9]{2}-[0-9]{2}";
    pattern TIME = r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?";
    pattern OFFSET = r"[Zz]|[+-][0-9]{2}:[0-9]{2}";

    skip r"[ \t]+";
    skip r"#(?&COMMENT_CHAR)*";
    #[name("the end of the line")]
    token NEWLINE = r"(?&EOL)";

    // `true`, `12`, `1.5` and `1979-05-27` are keys too. They are values only where a value can come.
    #[name("a key")]
    #[priority(-1)]
    token BARE_KEY = r"[A-Za-z0-9_-]+";
    #[contextual]
    token TRUE = "true";
    #[contextual]
    token FALSE = "false";
    #[contextual]
    token INTEGER = r"(?&DECIMAL)|0x[[:xdigit:]](_?[[:xdigit:]])*|0o[0-7](_?[0-7])*|0b[01](_?[01])*";
    #[contextual]
    token FLOAT = r"(?&DECIMAL)(\.(?&DIGITS)(?&EXPONENT)?|(?&EXPONENT))|[+-]?(inf|nan)";
    #[contextual]
    token LOCAL_DATE = r"(?&DATE)";
    token LOCAL_TIME = r"(?&TIME)";
    token LOCAL_DATE_TIME = r"(?&DATE)[Tt ](?&TIME)";
    token OFFSET_DATE_TIME = r"(?&DATE)[Tt ](?&TIME)(?&OFFSET)";
    // `03.14` or `7:32:00`, which would otherwise be several tokens, and several errors.
    #[contextual]
    #[priority(-2)]
    token MALFORMED = r"[0-9+-][A-Za-z0-9_+.:-]*";

    // Outside a header these are two brackets, as in `[[1], [2]]`.
    #[contextual]
    token OPEN_ARRAY_HEADER = "[[";
    #[contextual]
    token CLOSE_ARRAY_HEADER = "]]";

    // A string without escapes is one token. Any other is read in a mode, so that each escape has a span of its own.
    #[name("a string")]
    token PLAIN_STRING = r#""(?&BASIC_CHAR)*"|'(?&LITERAL_CHAR)*'"#;
    #[name("a string")]
    token MULTILINE_LITERAL = r"'''('{0,2}((?&LITERAL_CHAR)|(?&EOL)))*'{3,5}";
    #[push(basic)]
    token QUOTE = "\"";
    // A pattern could match the line end too. But repair never inserts a scanned token, and an inserted `"""` would
    // make text of the rest of the file, errors and all.
    #[push(multiline)]
    #[scan(with_line_end)]
    token OPEN_QUOTES = "\"\"\"";

    mode basic {
        #[name("text")]
        token TEXT = r"(?&BASIC_CHAR)+";
        #[name("an escape")]
        token ESCAPE = r"(?&ESCAPE)";
        #[pop]
        token QUOTE = "\"";
        // No rule takes it here. It keeps a string without its closing quote from running on into the next line.
        #[pop]
        token NEWLINE = r"(?&EOL)";
    }

    mode multiline {
        token TEXT = r#"(?&BASIC_CHAR)+|""?"#;
        token ESCAPE = r"(?&ESCAPE)";
        token NEWLINE = r"(?&EOL)";
        // A backslash at the end of a line takes the whitespace after it away.
        skip r"\\[ \t]*(?&EOL)([ \t]|(?&EOL))*";
        // The string may end in one or two quotes of its own.
        #[name("three closing quotes")]
        #[pop]
        token CLOSE_QUOTES = r#""{3,5}"#;
    }

    pub rule document -> Table<'input> {
        line? (line_end line?)* => std::mem::take(&mut self.builder).finish(),
    }

    rule line_end { NEWLINE => self.builder.end_line() }

    rule line { pair, "[" table_name "]", "[[" array_name "]]" }

    // A soft error has the span of its alternative, so each use of a key has a rule that holds only the key.
    rule table_name {
        key:key => self.builder.begin_table(key).unwrap_or_else(|error| soft_error!(error)),
    }

    rule array_name {
        key:key => self.builder.begin_array_element(key).unwrap_or_else(|error| soft_error!(error)),
    }

    rule new_key -> Key<'input> {
        key:key => {
            if let Err(error) = self.builder.vacancy(&key) {
                soft_error!(error);
            }
            key
        }
    }

    rule pair {
        key:new_key "=" value:value => {
            if let Ok(vacancy) = self.builder.vacancy(&key) {
                vacancy.insert(value);
            }
        }
    }

    rule key -> Key<'input> { list1<simple_key, "."> }

    #[name("a key")]
    rule simple_key -> Text<'input> { name:BARE_KEY => name.into(), string }

    #[name("a value")]
    rule value -> Value<'input> {
        text:string => Value::String(text),
        text:multiline_string => Value::String(text),
        "true" => Value::Boolean(true),
        "false" => Value::Boolean(false),
        checked:number_or_time => checked.unwrap_or_else(|error| {
            soft_error!(error);
            Value::Invalid
        }),
        "[" NEWLINE* items:list_trailing<item, ("," NEWLINE*)> "]" => Value::Array(items),
        open_brace list<pair, ","> "}" => Value::Table(self.builder.end_inline_table()),
    }

    #[inline]
    rule number_or_time -> Result<Value<'input>, String> {
        text:INTEGER => scalar::integer(text).map(Value::Integer),
        text:FLOAT => scalar::float(text).map(Value::Float),
        text:LOCAL_DATE => datetime::date(text).map(Value::LocalDate),
        text:LOCAL_TIME => datetime::time(text).map(Value::LocalTime),
        text:LOCAL_DATE_TIME => datetime::local(text).map(Value::LocalDateTime),
        text:OFFSET_DATE_TIME => datetime::with_offset(text).map(Value::OffsetDateTime),
        text:MALFORMED => Err(format!("`{text}` is not a number, a date or a time")),
    }

    rule item -> Value<'input> { value:value NEWLINE* => value }

    rule open_brace { "{" => self.builder.begin_inline_table() }

    rule string -> Text<'input> {
        quoted:PLAIN_STRING => quoted[1..quoted.len() - 1].into(),
        QUOTE text:joined<fragment> QUOTE => text.into(),
    }

    rule multiline_string -> Text<'input> {
        quoted:MULTILINE_LITERAL => scalar::multiline_literal(quoted),
        OPEN_QUOTES text:joined<multiline_fragment> quotes:CLOSE_QUOTES => (text + &quotes[3..]).into(),
    }

    rule joined<X> -> String {
        () => String::new(),
        text:joined<X> fragment:X => fragment.append_to(text),
    }

    rule multiline_fragment -> Fragment<'input> { fragment, NEWLINE => Fragment::Char('\n') }

    rule fragment -> Fragment<'input> {
        text:TEXT => Fragment::Text(text),
        text:ESCAPE => scalar::escape(text).map(Fragment::Char).unwrap_or_else(|error| {
            soft_error!(error);
            Fragment::Text(text)
        }),
    }
}

/// A line end just after `"""` is no part of the string.
fn with_line_end(rest: &str, matched: usize) -> Option<usize> {
    let line_end = ["\n", "\r\n"].into_iter().find(|end| rest[matched..].starts_with(end));
    Some(matched + line_end.map_or(0, str::len))
}

/// A part of a string.
enum Fragment<'a> {
    Text(&'a str),
    Char(char),
}

impl Fragment<'_> {
    fn append_to(self, mut string: String) -> String {
        match self {
            Fragment::Text(text) => string.push_str(text),
            Fragment::Char(character) => string.push(character),
        }
        string
    }
}
