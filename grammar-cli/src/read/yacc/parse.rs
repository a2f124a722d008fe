//! A yacc file's text to its syntax, under the lexical rules that fit its code.

use super::code::Language;
use super::dialect::Dialect;
use super::scanner::{Scanned, SyntaxError, Token, scan};
use super::syntax::{File, Yacc};
use crate::read::Places;
use crate::read::decode::raw_byte;
use grammar_core::diagnostic::{Diagnostic, counted};
use std::ops::Range;

struct Parsed<'a> {
    file: File<'a>,
    stray_commas: Vec<usize>,
    /// The first character or string that holds a byte of some other encoding.
    misencoded: Option<Range<usize>>,
}

pub(super) fn parse<'a>(
    text: &'a str,
    dialect: Dialect,
    places: &mut Places,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<File<'a>> {
    let attempt = |language| parse_tokens(text, scan(text, dialect, language));
    // Go with no package clause still has raw strings, and not every Go file is written for goyacc itself.
    match attempt(language_of(dialect)).or_else(|error| attempt(Language::Unknown).or(Err(error))) {
        Ok(Parsed { file, stray_commas, misencoded }) => {
            diagnostics.extend(comma_warning(&stray_commas, places));
            diagnostics.extend(misencoded.map(|place| encoding_warning(place, places)));
            Some(file)
        }
        Err(SyntaxError { place, message, note }) => {
            let mut error = Diagnostic::error(places.push(place), message);
            error.notes.extend(note.map(String::from));
            diagnostics.push(error);
            None
        }
    }
}

fn language_of(dialect: Dialect) -> Language {
    match dialect {
        Dialect::Bison => Language::C,
        Dialect::Goyacc => Language::Go,
    }
}

/// Whether `text` is yacc up to its first rule or the first directive after `%%`.
pub(crate) fn opens_as_yacc(text: &str) -> bool {
    let dialect = Dialect::of(text);
    let scanned = scan(text, dialect, language_of(dialect));
    let mut tokens = scanned.tokens.iter().map(|(token, _)| token).peekable();
    if !matches!(tokens.peek(), Some(Token::Directive(_) | Token::Prologue | Token::Mark)) {
        return false;
    }
    let after_mark = tokens.skip_while(|token| !matches!(token, Token::Mark)).skip(1);
    match after_mark.take(3).collect::<Vec<_>>()[..] {
        // `::=` and `:=` are arrows.
        [Token::Head(_), Token::Sign(':'), Token::Sign(':' | '=')] => false,
        [Token::Head(_) | Token::Directive(_) | Token::Prologue, ..] => true,
        _ => false,
    }
}

/// Fails with whichever comes first, the scanner's error or the parser's.
fn parse_tokens<'a>(text: &str, scanned: Scanned<'a>) -> Result<Parsed<'a>, SyntaxError> {
    let Scanned { tokens, stray_commas, error: scan_error } = scanned;
    let literals = tokens.iter().filter(|(token, _)| matches!(token, Token::Character(_) | Token::String(_)));
    let mut places = literals.map(|(_, place)| place.clone());
    let misencoded = places.find(|place| text[place.clone()].contains(|c| raw_byte(c).is_some()));
    let lacks_mark = scan_error.is_none() && !tokens.iter().any(|(token, _)| matches!(token, Token::Mark));
    let syntax_error = |error: grammar::Error| SyntaxError {
        place: error.span().range(),
        message: error.message().to_string(),
        note: lacks_mark.then_some("a yacc file needs `%%` before its rules"),
    };
    match (Yacc.file().parse_tokens(tokens), scan_error) {
        (Ok(file), None) => Ok(Parsed { file, stray_commas, misencoded }),
        (Err(error), None) => Err(syntax_error(error)),
        // The end of the tokens has no width.
        (Err(error), Some(_)) if !error.span().is_empty() => Err(syntax_error(error)),
        (_, Some(scan_error)) => Err(scan_error),
    }
}

fn comma_warning(commas: &[usize], places: &mut Places) -> Option<Diagnostic> {
    let (&first, others) = commas.split_first()?;
    let mut warning = Diagnostic::warning(places.push(first..first + 1), "this comma is read as white space");
    if !others.is_empty() {
        warning = warning.note(format!("the same goes for {}", counted(others.len(), "later comma")));
    }
    Some(warning.help("write `','` if it is a token"))
}

fn encoding_warning(place: Range<usize>, places: &mut Places) -> Diagnostic {
    Diagnostic::warning(places.push(place), "this token is not UTF-8, though other parts of the file are")
        .note("a string is known by its bytes, and a character by its code")
        .help("save the whole file as UTF-8")
}
