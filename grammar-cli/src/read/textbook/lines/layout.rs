//! Says what each line starts with. Whether `Note:` or `V =` opens a rule depends on the arrows of the other lines.

use super::heads::{Opening, arrow_at, without_numbering};
use super::prose::Names;
use crate::read::textbook::numbering::is_lettered_number;
use crate::read::textbook::spellings::is_strong_arrow;
use crate::read::textbook::token::{Gap, Kind, Line, Token};
use std::collections::BTreeMap;

/// A line, without its bullet or number.
pub(super) struct Row<'a, 't> {
    pub shape: Shape<'t>,
    /// Words before a rule on its line, such as `Example 2:`.
    pub label: &'a [Token<'t>],
    pub tokens: &'a [Token<'t>],
    pub indent: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Shape<'t> {
    Rule(Opening<'t>),
    /// It opens like a rule, but with a weak arrow that is not the file's usual one.
    OddArrow(Opening<'t>),
    Bar,
    /// An arrow of this many tokens, with no head.
    Arrow(usize),
    Other,
}

pub(super) struct Layout<'a, 't> {
    pub rows: Vec<Row<'a, 't>>,
    pub names: Names<'t>,
    /// Whether most rules end in `;` or `.`, so that line ends mean nothing.
    pub has_closers: bool,
}

/// Moves a head that has a line to itself down to the arrow that starts the next line.
pub(super) fn join_lone_heads<'t>(lines: Vec<Line<'t>>, text: &'t str) -> Vec<Line<'t>> {
    let mut joined: Vec<Line<'t>> = Vec::new();
    for line in lines {
        if let Some((_, length)) = arrow_at(&line.tokens)
            && let Some(last) = joined.last_mut()
            && last.tokens.len() < 16
        {
            let trial = [&last.tokens, &line.tokens[..length]].concat();
            let rest = without_numbering(&trial, text);
            if Opening::at(rest, text).is_some_and(|opening| opening.length == rest.len()) {
                last.tokens.extend(line.tokens);
                continue;
            }
        }
        joined.push(line);
    }
    joined
}

impl<'a, 't> Layout<'a, 't> {
    pub fn new(lines: &'a [Line<'t>], text: &'t str) -> Self {
        let mut rows: Vec<_> = lines.iter().map(|line| Row::new(line, text)).collect();
        find_labelled_rules(&mut rows, text);
        let usual = usual_arrow(&rows);
        let mut layout = Self { has_closers: has_closers(&rows), rows, names: Names::default() };
        let has_quotes = lines.iter().flat_map(|line| &line.tokens).any(|token| token.kind == Kind::Quoted);
        let is_iso = has_quotes && layout.has_closers && usual.is_none_or(|arrow| arrow == "=");
        for row in &mut layout.rows {
            match row.shape {
                Shape::Rule(opening) if !opening.is_strong() && Some(opening.arrow.text) != usual => {
                    row.shape = Shape::OddArrow(opening);
                }
                Shape::Other if is_iso => {
                    row.shape = Opening::of_several_words(row.tokens, text).map_or(Shape::Other, Shape::Rule);
                }
                _ => {}
            }
            let body = match row.shape {
                Shape::Rule(opening) => {
                    layout.names.heads.insert(opening.head.text);
                    &row.tokens[opening.length..]
                }
                Shape::Bar | Shape::Arrow(_) => row.tokens,
                Shape::OddArrow(_) | Shape::Other => continue,
            };
            layout.names.used.extend(body.iter().filter(|token| token.is_operand()).map(|token| token.text));
        }
        layout
    }
}

impl<'a, 't> Row<'a, 't> {
    fn new(line: &'a Line<'t>, text: &'t str) -> Self {
        let tokens = without_numbering(&line.tokens, text);
        let shape = if let Some(opening) = Opening::at(tokens, text) {
            Shape::Rule(opening)
        } else if let Some((_, length)) = arrow_at(tokens) {
            Shape::Arrow(length)
        } else if tokens[0].is_bar() {
            Shape::Bar
        } else {
            Shape::Other
        };
        let margin = &text[line.start..line.tokens[0].start];
        let indent = margin.chars().map(|c| if c == '\t' { 8 } else { 1 }).sum();
        Self { shape, label: &[], tokens, indent }
    }

    pub fn is_closed(&self) -> bool {
        self.tokens[self.tokens.len() - 1].is_closer()
    }

    /// Whether its label is only a name for the rule, as in `r1: S -> a`.
    pub fn has_number_for_label(&self) -> bool {
        matches!(self.label, [name, _] if is_lettered_number(name.text))
            || matches!(self.label, [_, number, _] if number.is_number() && self.label[0].text.eq_ignore_ascii_case("rule"))
    }

    fn strong_arrow(&self) -> Option<usize> {
        self.tokens.iter().position(Token::is_strong_arrow)
    }
}

/// Finds the rules in `G: S -> a`, `P = { S -> a }` and `Consider the grammar S -> a`.
fn find_labelled_rules<'t>(rows: &mut [Row<'_, 't>], text: &'t str) {
    let is_strong = |row: &Row<'_, '_>| matches!(row.shape, Shape::Rule(opening) if opening.is_strong());
    let is_only_weak = |row: &Row<'_, '_>| matches!(row.shape, Shape::Rule(_)) && row.strong_arrow().is_none();
    // Then the arrow in `type : name -> type` is a terminal.
    if !rows.iter().any(is_strong) && rows.iter().any(is_only_weak) {
        return;
    }
    let mut is_first = true;
    for row in rows {
        if is_strong(row) {
            is_first = false;
        }
        if is_strong(row) || matches!(row.shape, Shape::Bar | Shape::Arrow(_)) {
            continue;
        }
        let Some(head) = row.strong_arrow().and_then(|arrow| arrow.checked_sub(1)).filter(|&head| head > 0) else {
            continue;
        };
        let (label, rest) = row.tokens.split_at(head);
        let is_recursive = label.len() == 2 && rest.iter().any(|token| token.text == label[0].text);
        let is_introduction = is_first && rest[0].gap != Gap::None && Names::default().is_sentence(label);
        if let Some(opening) = Opening::at(rest, text)
            && ((label[head - 1].is_any(&[":", "{"]) && !is_recursive) || is_introduction)
        {
            *row = Row { shape: Shape::Rule(opening), label, tokens: rest, indent: row.indent };
            is_first = false;
        }
    }
}

/// Any strong arrow, or else the weak one that most rules have. A tie goes against `:`, which titles have.
fn usual_arrow<'t>(rows: &[Row<'_, 't>]) -> Option<&'t str> {
    let mut counts = BTreeMap::<&str, usize>::new();
    for row in rows {
        if let Shape::Rule(opening) = row.shape {
            *counts.entry(opening.arrow.text).or_default() += 1;
        }
    }
    let usual = counts.into_iter().max_by_key(|&(arrow, count)| (is_strong_arrow(arrow), count, arrow != ":"));
    usual.map(|(arrow, _)| arrow)
}

fn has_closers(rows: &[Row<'_, '_>]) -> bool {
    let rules = || rows.chunk_by(|_, next| !matches!(next.shape, Shape::Rule(_)));
    let closed = rules().filter(|rule| rule.iter().any(Row::is_closed)).count();
    2 * closed > rules().count()
}
