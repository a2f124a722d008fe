//! The value of a parse: all that its actions were given.

use grammar::Span;
use std::fmt::{self, Write};
use std::sync::Arc;

#[derive(Clone, PartialEq)]
pub enum Value {
    /// A rule or an `extern` token that has no value.
    Unit,
    Token(String),
    /// What an `error` symbol skipped.
    Skipped(Span),
    /// An option, a repetition or a tuple.
    List(Vec<Value>),
    Call(Arc<Call>),
}

/// One run of an action.
#[derive(PartialEq)]
pub struct Call {
    pub alternative: usize,
    pub span: Option<Span>,
    pub arguments: Vec<Argument>,
}

#[derive(PartialEq)]
pub struct Argument {
    pub value: Value,
    pub span: Option<Span>,
    /// Whether its symbol always matches exactly one token.
    pub is_token: bool,
}

/// How much of a value to write out, in order to compare it with another.
#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    All,
    NoSpans,
    /// Under an `extern` lexer a literal has no text.
    NoLiterals,
}

impl Value {
    pub fn render(&self, detail: Detail) -> String {
        let mut text = String::new();
        self.write(&mut text, detail).unwrap();
        text
    }

    fn write(&self, out: &mut String, detail: Detail) -> fmt::Result {
        let write_span = |out: &mut String, span: Option<Span>| match span {
            Some(span) if detail != Detail::NoSpans => write!(out, "@{span:?} "),
            _ => write!(out, " "),
        };
        match self {
            Self::Unit => write!(out, "_"),
            Self::Token(text) if detail == Detail::NoLiterals && could_be_literal(text) => write!(out, "_"),
            Self::Token(text) => write!(out, "{text:?}"),
            Self::Skipped(span) => {
                out.push_str("error");
                write_span(out, Some(*span))
            }
            Self::List(items) => {
                out.push_str("[ ");
                for item in items {
                    item.write(out, detail)?;
                    out.push(' ');
                }
                write!(out, "]")
            }
            Self::Call(call) => {
                write!(out, "(#{}", call.alternative)?;
                write_span(out, call.span)?;
                for argument in &call.arguments {
                    argument.value.write(out, detail)?;
                    write_span(out, argument.span)?;
                }
                write!(out, ")")
            }
        }
    }

    /// Appends the texts of its tokens, from left to right.
    pub fn collect_texts<'a>(&'a self, texts: &mut Vec<&'a str>) {
        match self {
            Self::Unit | Self::Skipped(_) => {}
            Self::Token(text) => texts.push(text),
            Self::List(items) => {
                for item in items {
                    item.collect_texts(texts);
                }
            }
            Self::Call(call) => {
                for argument in &call.arguments {
                    argument.value.collect_texts(texts);
                }
            }
        }
    }

    /// A number that depends on its shape and its tokens' digits, and not on spans or literals.
    pub fn weight(&self) -> usize {
        match self {
            Self::Unit | Self::Skipped(_) => 0,
            Self::Token(text) => text.bytes().filter(u8::is_ascii_digit).map(usize::from).sum(),
            Self::List(items) => items.len() + items.iter().map(Self::weight).sum::<usize>(),
            Self::Call(call) => {
                call.alternative + call.arguments.iter().map(|argument| argument.value.weight()).sum::<usize>()
            }
        }
    }
}

/// No literal is longer than two bytes or has a digit.
fn could_be_literal(text: &str) -> bool {
    text.len() <= 2 && !text.bytes().any(|byte| byte.is_ascii_digit())
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Detail::All))
    }
}

/// Is shown each token's text as the action got it.
pub type Witness<'a> = &'a mut dyn FnMut(&str);

/// The type of a bound symbol.
pub trait Record {
    fn record(&self, witness: Witness) -> Value;
}

impl Record for () {
    fn record(&self, _: Witness) -> Value {
        Value::Unit
    }
}

impl Record for &str {
    fn record(&self, witness: Witness) -> Value {
        witness(self);
        Value::Token(self.to_string())
    }
}

impl Record for Span {
    fn record(&self, _: Witness) -> Value {
        Value::Skipped(*self)
    }
}

impl Record for Value {
    fn record(&self, _: Witness) -> Value {
        self.clone()
    }
}

impl<T: Record> Record for Option<T> {
    fn record(&self, witness: Witness) -> Value {
        match self {
            Some(item) => list(&[item], witness),
            None => list(&[], witness),
        }
    }
}

impl<T: Record> Record for Vec<T> {
    fn record(&self, witness: Witness) -> Value {
        let mut items = Vec::new();
        for item in self {
            items.push(item.record(witness));
        }
        Value::List(items)
    }
}

impl<A: Record, B: Record> Record for (A, B) {
    fn record(&self, witness: Witness) -> Value {
        list(&[&self.0, &self.1], witness)
    }
}

fn list(items: &[&dyn Record], witness: Witness) -> Value {
    Value::List(items.iter().map(|item| item.record(witness)).collect())
}
