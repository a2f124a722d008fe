//! Reads one pattern, and refuses what a DFA cannot honour.

use super::classes::{CharSets, SetId};
use crate::diagnostic::{Diagnostic, Site};
use crate::model::{Alphabet, Pattern, PatternText};
use regex_syntax::ast::{ErrorKind, Span};
use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};
use regex_syntax::utf8::Utf8Sequences;

/// A regular expression over sets of characters.
pub(super) enum Expression {
    Set(SetId),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat { inner: Box<Expression>, min: u32, max: Option<u32> },
}

/// What a pattern is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Use {
    Token,
    Condition,
}

pub(super) fn parse(
    pattern: &Pattern,
    purpose: Use,
    ignore_case: bool,
    sets: &mut CharSets,
) -> Result<Expression, Box<Diagnostic>> {
    let error = |message: &str| Diagnostic::error(pattern.site, message);
    let source = match &pattern.text {
        PatternText::Literal(text) if text.is_empty() && purpose == Use::Condition => "",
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
        PatternText::Regex { expanded, .. } => expanded,
    };
    let hir = read(source, sets.alphabet).map_err(|cause| invalid(pattern.site, source, &cause))?;
    let expression = to_expression(&hir, pattern.site, sets)?;
    if hir.properties().minimum_len() == Some(0) {
        let help = match purpose {
            Use::Token => {
                "a token needs at least one character: write `+` for `*`, and make it optional in the rule with `?`"
            }
            Use::Condition => "any text starts with that, so make the pattern need at least one character",
        };
        return Err(Box::new(error("this pattern matches the empty string").help(help)));
    }
    Ok(expression)
}

/// Refuses what [`parse`] would, except that `source` may match the empty string. An error quotes `written`, which
/// has the same layout.
pub(super) fn check(source: &str, written: &str, alphabet: Alphabet, site: Site) -> Result<(), Box<Diagnostic>> {
    let hir = read(source, alphabet).map_err(|cause| invalid(site, written, &cause))?;
    to_expression(&hir, site, &mut CharSets::new(alphabet)).map(drop)
}

/// Valid pieces can still nest too deep together, or clash with a flag around them. The error has no caret, since
/// nobody wrote `filled`.
pub fn check_filled(filled: &str, alphabet: Alphabet, site: Site) -> Result<(), Box<Diagnostic>> {
    let Err(cause) = read(filled, alphabet) else { return Ok(()) };
    let (what, _) = explain(&cause);
    Err(Box::new(Diagnostic::error(
        site,
        format!("invalid regular expression, once its pieces are written out: {what}"),
    )))
}

/// Whether `text` matches one string and no other.
pub fn is_fixed_text(text: &PatternText, alphabet: Alphabet) -> bool {
    match text {
        PatternText::Literal(_) => true,
        PatternText::Regex { expanded, .. } => read(expanded, alphabet).is_ok_and(|hir| hir.properties().is_literal()),
    }
}

/// A regular expression that matches what the literal `text` does.
pub fn literal_as_regex(text: &str, alphabet: Alphabet, ignore_case: bool) -> String {
    if alphabet == Alphabet::Bytes {
        let bytes: String = text.chars().map(|byte| format!("\\x{:02x}", u32::from(byte))).collect();
        return format!("(?{}-u:{bytes})", if ignore_case { "i" } else { "" });
    }
    if !ignore_case {
        return regex_syntax::escape(text);
    }
    let any_case = |c: char| {
        let flags = if c.is_ascii() { "i-u" } else { "i" };
        format!("(?{flags}:{})", regex_syntax::escape(&c.to_string()))
    };
    text.chars().map(any_case).collect()
}

fn read(source: &str, alphabet: Alphabet) -> Result<Hir, Box<regex_syntax::Error>> {
    let is_text = alphabet == Alphabet::Characters;
    let mut parser = regex_syntax::ParserBuilder::new().nest_limit(100).unicode(is_text).utf8(is_text).build();
    parser.parse(source).map_err(Box::new)
}

fn to_expression(hir: &Hir, site: Site, sets: &mut CharSets) -> Result<Expression, Box<Diagnostic>> {
    let error = |message: &str| Diagnostic::error(site, message);
    let expression = translate(hir, sets).map_err(|Unsupported { what, instead }| error(what).help(instead))?;
    if hir.properties().minimum_len().is_none() {
        return Err(Box::new(error("this pattern holds a class with no characters in it")));
    }
    Ok(expression)
}

/// ASCII letters fold only to ASCII, so that `ſelect` is no keyword.
fn letter(c: char, ignore_case: bool, sets: &mut CharSets) -> SetId {
    if !ignore_case || (sets.alphabet == Alphabet::Bytes && !c.is_ascii()) {
        return sets.add([(c, c)]);
    }
    if c.is_ascii() {
        return sets.add([c.to_ascii_uppercase(), c.to_ascii_lowercase()].map(|c| (c, c)));
    }
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    class.case_fold_simple();
    sets.add(class.iter().map(|range| (range.start(), range.end())))
}

/// The UTF-8 of any character of `class`.
fn encoded(class: &ClassUnicode, sets: &mut CharSets) -> Expression {
    let mut choices = Vec::new();
    for sequence in class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())) {
        let bytes = sequence.as_slice().iter().map(|range| sets.add([(range.start.into(), range.end.into())]));
        choices.push(Expression::Sequence(bytes.map(Expression::Set).collect()));
    }
    Expression::Choice(choices)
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
        HirKind::Literal(literal) => {
            let text = match sets.alphabet {
                // The parser has refused whatever could match text that is not UTF-8.
                Alphabet::Characters => String::from_utf8_lossy(&literal.0).into_owned(),
                Alphabet::Bytes => Alphabet::hold_bytes(&literal.0),
            };
            Expression::Sequence(text.chars().map(|c| Expression::Set(letter(c, false, sets))).collect())
        }
        HirKind::Class(Class::Unicode(class)) if sets.alphabet == Alphabet::Bytes => encoded(class, sets),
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
        HirKind::Look(Look::Start | Look::StartLF | Look::StartCRLF) => {
            return Err(Unsupported {
                what: "a pattern cannot hold an anchor",
                instead: r"a token starts where the last one ended, so drop `^`; for the start of a line add `#[line_start]`, and for the character write `\^`",
            });
        }
        HirKind::Look(Look::End | Look::EndLF | Look::EndCRLF) => {
            return Err(Unsupported {
                what: "a pattern cannot hold an anchor",
                instead: r#"drop `$`, and say what must not come instead: `#[not_followed_by(r"[^\r\n]")]` is the end of a line or of the input; for the character write `\$`"#,
            });
        }
        HirKind::Look(_) => {
            return Err(Unsupported {
                what: "a pattern cannot hold a word boundary",
                instead: r#"drop it: the longest match wins, so a keyword never matches the start of a longer identifier; `#[not_followed_by(r"\w")]` ends any other token at one"#,
            });
        }
    })
}

/// What is wrong, and where.
fn explain(cause: &regex_syntax::Error) -> (String, Option<&Span>) {
    match cause {
        regex_syntax::Error::Parse(cause) => (cause.kind().to_string(), Some(cause.span())),
        regex_syntax::Error::Translate(cause) => (cause.kind().to_string(), Some(cause.span())),
        other => (other.to_string(), None),
    }
}

/// What to write for a feature of other regular expressions.
fn replacement(cause: &regex_syntax::Error) -> Option<&'static str> {
    if let regex_syntax::Error::Translate(cause) = cause {
        return match cause.kind() {
            hir::ErrorKind::UnicodeNotAllowed => Some(
                r"to match UTF-8, turn Unicode on with `(?u)` or `(?u:..)`; to match one byte, leave it off and write `\xe9`",
            ),
            hir::ErrorKind::InvalidUtf8 => {
                Some("to read bytes that are not UTF-8, put `#[parser(bytes)]` on the struct")
            }
            _ => None,
        };
    }
    let regex_syntax::Error::Parse(cause) = cause else { return None };
    let at_fault = &cause.pattern()[cause.span().start.offset..];
    match cause.kind() {
        ErrorKind::UnsupportedLookAround if at_fault.starts_with("(?<") => {
            Some("to look behind, use `#[line_start]`, `#[contextual]`, or `lex.before()` in a hook")
        }
        ErrorKind::UnsupportedLookAround => Some("put `#[followed_by(..)]` or `#[not_followed_by(..)]` on the token"),
        ErrorKind::UnsupportedBackreference => {
            Some("match the start of the token, and find its end in a `#[scan]` function or a hook")
        }
        ErrorKind::RepetitionMissing if at_fault.starts_with('{') && at_fault[1..].starts_with(char::is_alphabetic) => {
            Some("a `pattern` is used as `(?&NAME)`, and a brace is written `\\{`")
        }
        _ => None,
    }
}

fn invalid(site: Site, source: &str, cause: &regex_syntax::Error) -> Diagnostic {
    let (what, span) = explain(cause);
    let error = Diagnostic::error(site, format!("invalid regular expression: {what}"));
    let Some(span) = span else { return error };
    let line = source.lines().nth(span.start.line - 1).unwrap_or_default();
    let width = if span.is_one_line() { span.end.column.saturating_sub(span.start.column).max(1) } else { 1 };
    let error = error.note(format!("{line}\n{}{}", " ".repeat(span.start.column - 1), "^".repeat(width)));
    if source[..span.start.offset].ends_with("(?") && source[span.start.offset..].starts_with('&') {
        return error.help("a `pattern` is used as `(?&NAME)`, with only its name before the `)`");
    }
    if let Some(help) = replacement(cause) {
        return error.help(help);
    }
    if source.chars().all(|c| c.is_ascii_punctuation()) {
        return error.help(format!("for literal text, write a plain string: {source:?}"));
    }
    error
}
