//! A yacc file's text to tokens. It is written by hand because where code ends depends on the file's language.

use super::code::{Code, Language};
use super::dialect::Dialect;
use super::literal::{self, StringLiteral};
use crate::read::decode::raw_byte;
use std::num::IntErrorKind;
use std::ops::Range;

pub(super) enum Token<'a> {
    Name(&'a str),
    /// A name before a colon. The `;` after a rule is optional, so only that shows where the next one starts.
    Head(&'a str),
    Character(char),
    String(StringLiteral<'a>),
    Number(usize),
    /// With its `%`.
    Directive(&'a str),
    /// `%expect` or `%expect-rr` in an alternative.
    RuleExpect,
    /// `{ ... }`, or goyacc's `= statement;`.
    Code(&'a str),
    /// `%{ ... %}`.
    Prologue,
    /// `<type>`.
    Tag,
    /// `[name]`.
    Reference,
    /// `%%`.
    Mark,
    /// `:`, `|`, `;` or `=`.
    Sign(char),
}

/// Text that is no token, or a token out of place.
pub(super) struct SyntaxError {
    pub place: Range<usize>,
    pub message: String,
    pub note: Option<&'static str>,
}

impl SyntaxError {
    fn new(place: Range<usize>, message: impl Into<String>) -> Self {
        Self { place, message: message.into(), note: None }
    }
}

/// All that comes before the epilogue, or before the first error.
#[derive(Default)]
pub(super) struct Scanned<'a> {
    pub tokens: Vec<(Token<'a>, Range<usize>)>,
    /// The offset of each comma after the first `%%`. A comma is white space everywhere.
    pub stray_commas: Vec<usize>,
    pub error: Option<SyntaxError>,
}

pub(super) fn scan(text: &str, dialect: Dialect, language: Language) -> Scanned<'_> {
    let code = Code::new(text, language);
    let mut scanner = Scanner { text, at: 0, dialect, code, is_in_rules: false, scanned: Scanned::default() };
    scanner.scanned.error = scanner.file().err();
    scanner.scanned
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    dialect: Dialect,
    code: Code<'a>,
    is_in_rules: bool,
    scanned: Scanned<'a>,
}

/// `$` and the letters beyond ASCII are goyacc's.
fn starts_name(c: char) -> bool {
    c.is_alphabetic() || matches!(c, '_' | '.' | '$')
}

fn continues_name(c: char) -> bool {
    starts_name(c) || c.is_numeric() || c == '-'
}

/// The error for a character that starts no token.
fn stray(c: char, place: Range<usize>) -> SyntaxError {
    if let Some(byte) = raw_byte(c) {
        let error = SyntaxError::new(place, format!("the byte {byte:#04X} has no meaning here"));
        return SyntaxError { note: Some("outside comments, code and quotes, the file must be UTF-8 text"), ..error };
    }
    let error = SyntaxError::new(place, format!("{c:?} has no meaning here"));
    SyntaxError { note: c.is_ascii_punctuation().then_some("a character that is a token needs single quotes"), ..error }
}

impl<'a> Scanner<'a> {
    fn file(&mut self) -> Result<(), SyntaxError> {
        loop {
            self.skip_space()?;
            let Some(first) = self.rest().chars().next() else { return Ok(()) };
            let start = self.at;
            let token = self.token(first)?;
            match token {
                Token::Mark if self.is_in_rules => return Ok(()),
                Token::Mark => self.is_in_rules = true,
                Token::Sign(':') => self.mark_head(),
                _ => {}
            }
            self.scanned.tokens.push((token, start..self.at));
        }
    }

    /// Makes a head of the name before a colon.
    fn mark_head(&mut self) {
        if let [.., (token, _), (Token::Reference, _)] | [.., (token, _)] = &mut self.scanned.tokens[..]
            && let Token::Name(name) = *token
        {
            *token = Token::Head(name);
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        if is_there {
            self.at += prefix.len();
        }
        is_there
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !belongs(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// Unlike a comment in code, one out here is never spliced to the next line.
    fn skip_space(&mut self) -> Result<(), SyntaxError> {
        loop {
            self.take_while(char::is_whitespace);
            let start = self.at;
            if self.eat("//") || self.eat("#line") {
                self.take_while(|c| c != '\n');
            } else if self.eat("/*") {
                let len = self.rest().find("*/").ok_or_else(|| self.unclosed(start, "comment", "*/"))?;
                self.at += len + 2;
            } else if self.eat(",") {
                if self.is_in_rules {
                    self.scanned.stray_commas.push(start);
                }
            } else {
                return Ok(());
            }
        }
    }

    /// The error for something whose opener runs from `start` to here.
    fn unclosed(&self, start: usize, what: &str, closer: &str) -> SyntaxError {
        SyntaxError::new(start..self.at, format!("this {what} is unclosed: a `{closer}` is missing"))
    }

    fn token(&mut self, first: char) -> Result<Token<'a>, SyntaxError> {
        let start = self.at;
        if self.eat("_(\"") {
            return self.string(start, "\")");
        }
        if starts_name(first) {
            return Ok(Token::Name(self.take_while(continues_name)));
        }
        if first.is_ascii_digit() {
            return self.number();
        }
        self.at += first.len_utf8();
        match first {
            '\'' => self.character(start),
            '"' => self.string(start, "\""),
            '{' => self.action(start, start),
            '=' if self.is_in_rules && self.dialect == Dialect::Goyacc => self.action(start, self.at),
            '<' => self.tag(start),
            '[' => self.reference(start),
            '%' => self.after_percent(start),
            ':' | '|' | ';' | '=' => Ok(Token::Sign(first)),
            _ => Err(stray(first, start..self.at)),
        }
    }

    fn number(&mut self) -> Result<Token<'a>, SyntaxError> {
        let start = self.at;
        let word = self.take_while(continues_name);
        let number = match word.strip_prefix("0x").or_else(|| word.strip_prefix("0X")) {
            Some(digits) => usize::from_str_radix(digits, 16),
            None => word.parse(),
        };
        let problem = match number {
            Ok(number) if i32::try_from(number).is_ok() => return Ok(Token::Number(number)),
            Err(error) if *error.kind() != IntErrorKind::PosOverflow => "a name cannot start with a digit",
            _ => "this number is too large",
        };
        Err(SyntaxError::new(start..self.at, problem))
    }

    /// The text from here to `closer`, which must be on this line.
    fn quoted(&mut self, start: usize, what: &str, closer: &str) -> Result<&'a str, SyntaxError> {
        let rest = self.rest();
        let mut is_escaped = false;
        for (offset, c) in rest.char_indices().take_while(|&(_, c)| c != '\n') {
            if !is_escaped && rest[offset..].starts_with(closer) {
                self.at += offset + closer.len();
                return Ok(&rest[..offset]);
            }
            is_escaped = c == '\\' && !is_escaped;
        }
        Err(self.unclosed(start, what, closer))
    }

    fn character(&mut self, start: usize) -> Result<Token<'a>, SyntaxError> {
        let spelling = self.quoted(start, "character", "'")?;
        literal::character(spelling).map(Token::Character).map_err(|problem| SyntaxError::new(start..self.at, problem))
    }

    fn string(&mut self, start: usize, closer: &str) -> Result<Token<'a>, SyntaxError> {
        let spelling = self.quoted(start, "string", closer)?;
        StringLiteral::new(spelling).map(Token::String).map_err(|problem| SyntaxError::new(start..self.at, problem))
    }

    fn action(&mut self, start: usize, code_start: usize) -> Result<Token<'a>, SyntaxError> {
        self.at = self.code.action_end(code_start).ok_or_else(|| self.unclosed_code(start, "}"))?;
        Ok(Token::Code(self.text[code_start..self.at].trim_start()))
    }

    fn unclosed_code(&self, start: usize, closer: &str) -> SyntaxError {
        let is_spliced_comment = |line: &str| line.contains("//") && line.trim_end().ends_with('\\');
        let note = "a `//` comment whose last byte is `\\` runs on through the next line";
        let may_be_why = self.dialect == Dialect::Bison && self.rest().lines().any(is_spliced_comment);
        SyntaxError { note: may_be_why.then_some(note), ..self.unclosed(start, "code", closer) }
    }

    /// Brackets nest, as in `<std::vector<int>>`, and `->` is none.
    fn tag(&mut self, start: usize) -> Result<Token<'a>, SyntaxError> {
        let rest = self.rest();
        let mut depth = 1usize;
        for (offset, bracket) in rest.match_indices(['<', '>']) {
            if bracket == "<" {
                depth += 1;
            } else if !rest[..offset].ends_with('-') {
                depth -= 1;
            }
            if depth == 0 {
                self.at += offset + 1;
                return Ok(Token::Tag);
            }
        }
        Err(self.unclosed(start, "tag", ">"))
    }

    fn reference(&mut self, start: usize) -> Result<Token<'a>, SyntaxError> {
        self.skip_space()?;
        let name = self.take_while(continues_name);
        self.skip_space()?;
        if name.starts_with(starts_name) && self.eat("]") {
            return Ok(Token::Reference);
        }
        let error = SyntaxError::new(start..start + 1, "a named reference is one name in brackets");
        Err(SyntaxError { note: Some("yacc has no brackets for what is optional"), ..error })
    }

    fn after_percent(&mut self, start: usize) -> Result<Token<'a>, SyntaxError> {
        if self.eat("%") {
            return Ok(Token::Mark);
        }
        if self.eat("{") {
            self.at = self.code.prologue_end(self.at).ok_or_else(|| self.unclosed_code(start, "%}"))?;
            return Ok(Token::Prologue);
        }
        if self.eat("=") {
            return Ok(Token::Directive("%prec"));
        }
        if self.eat("?") {
            return Ok(Token::Directive("%?"));
        }
        if !self.rest().starts_with(|c: char| c.is_ascii_alphabetic()) {
            return Err(SyntaxError::new(start..self.at, "this `%` starts no directive"));
        }
        self.take_while(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-');
        Ok(match &self.text[start..self.at] {
            "%expect" | "%expect-rr" | "%expect_rr" if self.is_in_alternative() => Token::RuleExpect,
            directive => Token::Directive(directive),
        })
    }

    fn is_in_alternative(&self) -> bool {
        self.is_in_rules && !matches!(self.scanned.tokens.last(), Some((Token::Mark | Token::Sign(';'), _)))
    }
}
