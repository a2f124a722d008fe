//! Joins adjacent string literals into one constant or one f-string.

use super::ast::{Constant, Expr, ExprKind, Range};
use super::builder::{Builder, List};
use super::escapes::{self, Prefix};
use super::fstring::{FString, Field, Part};
use super::mistake::Mistake;
use grammar::Span;

/// Parses the expression of a field. The builder's offset says where its text lies.
pub type ParseField<'a> = fn(Builder<'a>, &'a str) -> Result<&'a Expr<'a>, Mistake>;

/// One string token.
#[derive(Clone, Copy)]
pub struct Literal<'a> {
    /// The text between the quotes.
    text: &'a str,
    /// The offset of `text` in the file.
    at: u32,
    prefix: Prefix,
    has_u_prefix: bool,
}

impl<'a> Literal<'a> {
    /// Takes apart the `token` at the offset `at`.
    pub fn new(token: &'a str, at: u32) -> Self {
        let mut prefix = Prefix::default();
        let mut quoted = token.as_bytes();
        while let [letter @ b'A'..=b'z', rest @ ..] = quoted {
            prefix.is_raw |= letter.eq_ignore_ascii_case(&b'r');
            prefix.is_bytes |= letter.eq_ignore_ascii_case(&b'b');
            prefix.is_format |= letter.eq_ignore_ascii_case(&b'f');
            quoted = rest;
        }
        let quotes = if matches!(quoted, [first, second, _, ..] if first == second) { 3 } else { 1 };
        let start = token.len() - quoted.len() + quotes;
        let text = &token[start..token.len() - quotes];
        Self { text, at: at + start as u32, prefix, has_u_prefix: token.starts_with('u') }
    }

    fn offset_of(self, span: Span) -> u32 {
        self.at + span.start as u32
    }
}

/// The value of `first` and the literals straight after it, which together cover `span`.
pub fn join<'a>(
    build: Builder<'a>,
    span: Span,
    (first, others): (Literal<'a>, &[Literal<'a>]),
    parse_field: ParseField<'a>,
) -> Result<&'a Expr<'a>, Mistake> {
    let Literal { text, prefix, has_u_prefix, .. } = first;
    if others.is_empty() && !prefix.is_bytes && !prefix.is_format && escapes::is_plain(text) {
        return Ok(build.constant(span, Constant::Str { value: text.as_bytes(), has_u_prefix }));
    }
    let mut joiner = Joiner::new(build, build.range(span), has_u_prefix, parse_field);
    let mut is_format = false;
    for &literal in std::iter::once(&first).chain(others) {
        if literal.prefix.is_bytes != prefix.is_bytes {
            return Err(Mistake::new(literal.at, "bytes cannot be joined with a string"));
        }
        is_format |= literal.prefix.is_format;
        joiner.add_literal(literal)?;
    }
    Ok(if is_format {
        joiner.into_joined_str()
    } else if prefix.is_bytes {
        build.constant(span, Constant::Bytes(joiner.take_text()))
    } else {
        joiner.take_str()
    })
}

struct Joiner<'a> {
    build: Builder<'a>,
    /// The range of the whole, which is also given to each stretch of text in it.
    range: Range,
    has_u_prefix: bool,
    parse_field: ParseField<'a>,
    /// The fields so far, and the text before each.
    values: List<'a, &'a Expr<'a>>,
    /// The text since the last field.
    text: Vec<u8>,
}

impl<'a> Joiner<'a> {
    fn new(build: Builder<'a>, range: Range, has_u_prefix: bool, parse_field: ParseField<'a>) -> Self {
        Self { build, range, has_u_prefix, parse_field, values: List::new_in(build.arena), text: Vec::new() }
    }

    fn add_literal(&mut self, literal: Literal<'a>) -> Result<(), Mistake> {
        let Literal { text, at, prefix, .. } = literal;
        if prefix.is_format {
            let parts = if prefix.is_raw { FString.raw().parse(text) } else { FString.escaped().parse(text) };
            let added = match parts {
                Ok(parts) => self.add_parts(literal, &parts),
                Err(error) => Err(Mistake::from_error(error, at)),
            };
            return added.map_err(|mistake| Mistake::new(mistake.at, format!("in an f-string: {mistake}")));
        }
        if prefix.is_bytes
            && let Some(index) = text.bytes().position(|byte| !byte.is_ascii())
        {
            return Err(Mistake::new(at + index as u32, "bytes can hold only ASCII characters"));
        }
        self.text.reserve(text.len());
        escapes::decode(text, at, prefix, &mut self.text)
    }

    fn add_parts(&mut self, literal: Literal<'a>, parts: &[Part]) -> Result<(), Mistake> {
        for part in parts {
            match part {
                Part::Text(span) => self.add_text(literal, *span)?,
                Part::Field(field) => self.add_field(literal, field)?,
            }
        }
        Ok(())
    }

    fn add_text(&mut self, literal: Literal<'a>, span: Span) -> Result<(), Mistake> {
        escapes::decode(&literal.text[span], literal.offset_of(span), literal.prefix, &mut self.text)
    }

    fn add_field(&mut self, literal: Literal<'a>, field: &Field) -> Result<(), Mistake> {
        let in_literal = Builder { offset: literal.at, ..self.build };
        let in_code = Builder { offset: literal.offset_of(field.code), ..self.build };
        let value = (self.parse_field)(in_code, &literal.text[field.code])?;
        let mut conversion = field.conversion;
        if let Some(echo) = field.echo {
            self.add_text(literal, echo)?;
            if field.spec.is_none() {
                conversion = conversion.or(Some('r'));
            }
        }
        let mut format_spec = None;
        if let Some(parts) = &field.spec {
            let mut spec = Self::new(self.build, in_literal.range(field.span), self.has_u_prefix, self.parse_field);
            spec.add_parts(literal, parts)?;
            // CPython leaves the `u` off just the last text of a format specification.
            spec.has_u_prefix = false;
            format_spec = Some(spec.into_joined_str());
        }
        self.end_text();
        self.values.push(in_literal.expr(field.span, ExprKind::FormattedValue { value, conversion, format_spec }));
        Ok(())
    }

    fn take_text(&mut self) -> &'a [u8] {
        let text = self.build.arena.alloc_slice_copy(&self.text);
        self.text.clear();
        text
    }

    fn take_str(&mut self) -> &'a Expr<'a> {
        let constant = Constant::Str { value: self.take_text(), has_u_prefix: self.has_u_prefix };
        self.build.alloc(Expr { range: self.range, kind: ExprKind::Constant(constant) })
    }

    fn end_text(&mut self) {
        if !self.text.is_empty() {
            let text = self.take_str();
            self.values.push(text);
        }
    }

    fn into_joined_str(mut self) -> &'a Expr<'a> {
        self.end_text();
        let kind = ExprKind::JoinedStr { values: self.values.into_bump_slice() };
        self.build.alloc(Expr { range: self.range, kind })
    }
}
