//! Reads one pattern, and refuses what a DFA cannot honour.

use super::classes::{CharSets, SetId};
use crate::diagnostic::Diagnostic;
use crate::model::{Pattern, PatternText};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};

/// A regular expression over sets of characters.
pub(super) enum Expression {
    Set(SetId),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat { inner: Box<Expression>, min: u32, max: Option<u32> },
}

pub(super) fn parse(pattern: &Pattern, ignore_case: bool, sets: &mut CharSets) -> Result<Expression, Box<Diagnostic>> {
    let error = |message: &str| Diagnostic::error(pattern.site, message);
    let source = match &pattern.text {
        PatternText::Literal(text) if text.is_empty() => {
            return Err(Box::new(
                error("a literal cannot be empty").help("the alternative that matches nothing is `()`"),
            ));
        }
        PatternText::Literal(text) => {
            return Ok(Expression::Sequence(
                text.chars().map(|c| Expression::Set(letter(c, ignore_case, sets))).collect(),
            ));
        }
        PatternText::Regex(source) => source,
    };
    let parsed = regex_syntax::ParserBuilder::new().nest_limit(100).build().parse(source);
    let hir = parsed.map_err(|cause| invalid(pattern, source, &cause))?;
    let expression = translate(&hir, sets).map_err(|Unsupported { what, instead }| error(what).help(instead))?;
    match hir.properties().minimum_len() {
        Some(0) => {
            let help =
                "a token needs at least one character: write `+` for `*`, and make it optional in the rule with `?`";
            Err(Box::new(error("this pattern matches the empty string").help(help)))
        }
        None => Err(Box::new(error("this pattern holds a class with no characters in it"))),
        Some(_) => Ok(expression),
    }
}

/// ASCII letters fold only to ASCII, so that `ſelect` is no keyword.
fn letter(c: char, ignore_case: bool, sets: &mut CharSets) -> SetId {
    if !ignore_case {
        return sets.add([(c, c)]);
    }
    if c.is_ascii() {
        return sets.add([c.to_ascii_uppercase(), c.to_ascii_lowercase()].map(|c| (c, c)));
    }
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    class.case_fold_simple();
    sets.add(class.iter().map(|range| (range.start(), range.end())))
}

struct Unsupported {
    what: &'static str,
    instead: &'static str,
}

fn translate(hir: &Hir, sets: &mut CharSets) -> Result<Expression, Unsupported> {
    let mut all = |parts: &[Hir]| parts.iter().map(|part| translate(part, sets)).collect::<Result<Vec<_>, _>>();
    Ok(match hir.kind() {
        HirKind::Empty => Expression::Sequence(Vec::new()),
        HirKind::Concat(parts) => Expression::Sequence(all(parts)?),
        HirKind::Alternation(parts) => Expression::Choice(all(parts)?),
        HirKind::Capture(capture) => translate(&capture.sub, sets)?,
        // The parser has refused whatever could match text that is not UTF-8.
        HirKind::Literal(literal) => {
            let text = String::from_utf8_lossy(&literal.0);
            Expression::Sequence(text.chars().map(|c| Expression::Set(letter(c, false, sets))).collect())
        }
        HirKind::Class(Class::Unicode(class)) => Expression::Set(sets.add(class.iter().map(|r| (r.start(), r.end())))),
        HirKind::Class(Class::Bytes(class)) => {
            Expression::Set(sets.add(class.iter().map(|r| (r.start().into(), r.end().into()))))
        }
        HirKind::Repetition(repetition) if repetition.greedy || repetition.max == Some(repetition.min) => {
            Expression::Repeat {
                inner: Box::new(translate(&repetition.sub, sets)?),
                min: repetition.min,
                max: repetition.max,
            }
        }
        HirKind::Repetition(_) => {
            return Err(Unsupported {
                what: "the longest match always wins, so a pattern cannot repeat lazily",
                instead: r#"leave the terminator out of what repeats: `"[^"]*"` for `".*?"`, and `/\*([^*]|\*+[^*/])*\*+/` for `/\*.*?\*/`"#,
            });
        }
        HirKind::Look(Look::Start | Look::End | Look::StartLF | Look::EndLF | Look::StartCRLF | Look::EndCRLF) => {
            return Err(Unsupported {
                what: "a pattern cannot hold an anchor",
                instead: r"a token starts where the last one ended, so drop `^`; write `[^\n]*` for `.*$`, and `\^` or `\$` for the character",
            });
        }
        HirKind::Look(_) => {
            return Err(Unsupported {
                what: "a pattern cannot hold a word boundary",
                instead: "drop it: the longest match wins, so a keyword never matches the start of a longer identifier",
            });
        }
    })
}

fn invalid(pattern: &Pattern, source: &str, cause: &regex_syntax::Error) -> Diagnostic {
    let (what, span) = match cause {
        regex_syntax::Error::Parse(cause) => (cause.kind().to_string(), cause.span()),
        regex_syntax::Error::Translate(cause) => (cause.kind().to_string(), cause.span()),
        other => return Diagnostic::error(pattern.site, format!("invalid regular expression: {other}")),
    };
    let line = source.lines().nth(span.start.line - 1).unwrap_or_default();
    let width = if span.is_one_line() { span.end.column.saturating_sub(span.start.column).max(1) } else { 1 };
    let error = Diagnostic::error(pattern.site, format!("invalid regular expression: {what}")).note(format!(
        "{line}\n{}{}",
        " ".repeat(span.start.column - 1),
        "^".repeat(width)
    ));
    if source.chars().all(|c| c.is_ascii_punctuation()) {
        return error.help(format!("for literal text, write a plain string: {source:?}"));
    }
    error
}
