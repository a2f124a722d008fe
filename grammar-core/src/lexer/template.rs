//! A regular expression with holes, each written `(?&NAME)`.
//!
//! The regex parser itself decides what is a hole. It is shown `(?:NAME)` in place of each, which has the same
//! length, and a hole is wherever it then sees a group. So escapes, classes and comments hide one as they hide any
//! bracket, and the position of an error holds for the text as written.

use super::regex;
use crate::diagnostic::{Diagnostic, Site};
use crate::model::Alphabet;
use regex_syntax::ast::{self, Ast, GroupKind};
use std::ops::Range;

const OPENER: &str = "(?&";

/// A regular expression that is valid, whatever fills its holes.
pub struct Template<'a> {
    text: &'a str,
    /// In order.
    edits: Vec<(Range<usize>, Edit<'a>)>,
}

enum Edit<'a> {
    /// Put the piece of this name here.
    Fill(&'a str),
    /// Put this text here, which means the same and is safe inside another expression.
    Replace(&'static str),
}

impl<'a> Template<'a> {
    /// Whether `text` may have a hole. Most have none, and need not be read as a template.
    pub fn may_have_holes(text: &str) -> bool {
        text.contains(OPENER)
    }

    /// Reads `text`, or gives its first mistake.
    pub fn new(text: &'a str, alphabet: Alphabet, site: Site) -> Result<Self, Box<Diagnostic>> {
        let mut stand_in = text.to_owned();
        for (start, _) in text.match_indices(OPENER) {
            if name_at(text, start).is_some() {
                stand_in.replace_range(start..start + OPENER.len(), "(?:");
            }
        }
        regex::check(&stand_in, text, alphabet, site)?;
        let parsed = ast::parse::Parser::new().parse_with_comments(&stand_in).expect("the text has been checked");
        let mut template = Self { text, edits: Vec::new() };
        template.find_edits(&parsed.ast);
        // A comment at the end would swallow the bracket that closes a piece.
        if parsed.comments.last().is_some_and(|comment| comment.span.end.offset == text.len()) {
            template.edits.push((text.len()..text.len(), Edit::Replace("\n")));
        }
        Ok(template)
    }

    fn find_edits(&mut self, ast: &Ast) {
        let parts = match ast {
            Ast::Concat(concat) => &concat.asts[..],
            Ast::Alternation(alternation) => &alternation.asts[..],
            Ast::Repetition(repetition) => std::slice::from_ref(&*repetition.ast),
            Ast::Group(group) => {
                let start = group.span.start.offset;
                if let Some(name) = name_at(self.text, start) {
                    self.edits.push((start..group.span.end.offset, Edit::Fill(name)));
                } else if let GroupKind::CaptureName { name, .. } = &group.kind {
                    // The lexer captures nothing, and two copies of a group may not share a name.
                    self.edits.push((start..name.span.end.offset + ">".len(), Edit::Replace("(?:")));
                }
                std::slice::from_ref(&*group.ast)
            }
            _ => &[],
        };
        for part in parts {
            self.find_edits(part);
        }
    }

    /// The name in each hole.
    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.edits.iter().filter_map(|(_, edit)| match edit {
            Edit::Fill(name) => Some(*name),
            Edit::Replace(_) => None,
        })
    }

    /// The text with a group in each hole. `pieces` has an expression for each of [`names`](Self::names).
    pub fn fill(&self, pieces: &[&str]) -> String {
        let mut pieces = pieces.iter();
        let mut filled = String::new();
        let mut copied = 0;
        for (range, edit) in &self.edits {
            filled += &self.text[copied..range.start];
            match edit {
                // A `(?x)` around the hole says how that text is laid out, and must not take spaces out of the piece.
                Edit::Fill(_) => filled.extend(["(?-x:", pieces.next().expect("each hole has a piece"), ")"]),
                Edit::Replace(text) => filled += text,
            }
            copied = range.end;
        }
        filled + &self.text[copied..]
    }
}

/// The name in the `(?&NAME)` at `start`, if there is one.
fn name_at(text: &str, start: usize) -> Option<&str> {
    let rest = text[start..].strip_prefix(OPENER)?;
    let (name, after) = rest.split_at(rest.find(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric() && c != '_')?);
    (!name.is_empty() && after.starts_with(')')).then_some(name)
}
