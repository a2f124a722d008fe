//! Lines to rules. A line that is no part of a rule is skipped with a note, or else is an error.

use super::heads::Opening;
use super::layout::{Layout, Row, Shape};
use super::midline;
use super::prose::has_notation;
use crate::read::textbook::guesses::{Guesses, Odds};
use crate::read::textbook::token::{Kind, Rule, Rules, Token, span};

pub(super) const ADVICE: &str = "a file that is not Rust or yacc is read as textbook notation: `E -> E + T | T`";

struct Gatherer<'a, 't, 'g> {
    text: &'t str,
    layout: &'a Layout<'a, 't>,
    guesses: &'a mut Guesses<'g>,
    rules: Rules<'t>,
    /// The rule that the next line may go on with.
    open: Option<OpenRule>,
    /// The index of the last line that surely opens a rule.
    last_rule: usize,
    /// Whether the rules stand in braces, as in `P = { S -> a }`.
    is_in_set: bool,
}

#[derive(Clone, Copy)]
struct OpenRule {
    indent: usize,
    /// Whether nothing follows the arrow on its line, as in the C and Java standards.
    is_listed: bool,
}

pub(super) fn rules<'t>(layout: &Layout<'_, 't>, text: &'t str, guesses: &mut Guesses<'_>) -> Option<Rules<'t>> {
    let last_rule = layout.rows.iter().rposition(|row| matches!(row.shape, Shape::Rule(_))).unwrap_or(0);
    let rules = Rules { list: Vec::new(), start: None };
    let mut gatherer = Gatherer { text, layout, guesses, rules, open: None, last_rule, is_in_set: false };
    for index in 0..layout.rows.len() {
        gatherer.add(index)?;
    }
    gatherer.close_set();
    Some(gatherer.rules)
}

impl<'t> Gatherer<'_, 't, '_> {
    /// Takes in one line, unless it is an error.
    fn add(&mut self, index: usize) -> Option<()> {
        let (layout, row) = (self.layout, &self.layout.rows[index]);
        let names = &layout.names;
        let is_indented = self.open.is_some_and(|open| row.indent > open.indent) && !self.is_closed();
        let is_listed = is_indented && self.open.is_some_and(|open| open.is_listed);
        let has_next_bar = layout.rows.get(index + 1).is_some_and(|next| matches!(next.shape, Shape::Bar));
        match row.shape {
            // `label : statement`, in a list of alternatives.
            Shape::Rule(opening) if is_listed && !opening.is_strong() => self.go_on(row),
            Shape::Rule(opening) if names.is_heading(&opening, &row.tokens[opening.length..]) => self.skip(index),
            Shape::Rule(opening) => self.open_rule(row, opening),
            Shape::OddArrow(_) if is_indented && (is_listed || self.is_unfinished()) => self.go_on(row),
            Shape::OddArrow(opening) if names.is_rule_with_odd_arrow(&opening, &row.tokens[opening.length..]) => {
                let message = format!("this line is read as a rule, though its arrow is `{}`", opening.arrow.text);
                let help = "give every rule the same arrow, and start any other line with `#`";
                self.guesses.warn("arrows", opening.arrow.span(), message, help);
                self.open_rule(row, opening);
            }
            Shape::OddArrow(_) => self.skip(index),
            Shape::Bar if !self.rules.list.is_empty() => {
                self.drop_backslash();
                self.extend(row.tokens);
            }
            Shape::Arrow(length) if self.open.is_some() => {
                self.push(Token { kind: Kind::Bar, text: "|", ..row.tokens[0] });
                self.extend(&row.tokens[length..]);
            }
            Shape::Bar | Shape::Arrow(_) => {
                self.guesses.error(row.tokens[0].span(), "expected a rule's name before this", ADVICE);
                return None;
            }
            Shape::Other if self.is_in_set && row.tokens[0].is("}") => self.extend(row.tokens),
            Shape::Other if self.is_continuation(row, is_indented) => self.go_on(row),
            Shape::Other if names.is_mistyped_rule(row.tokens) || (has_next_bar && !row.tokens[0].is_number()) => {
                self.refuse(row);
                return None;
            }
            Shape::Other => self.skip(index),
        }
        Some(())
    }

    fn body(&self) -> &[Token<'t>] {
        self.rules.list.last().map_or(&[], |rule| &rule.body)
    }

    fn is_closed(&self) -> bool {
        let is_listed = self.open.is_some_and(|open| open.is_listed);
        let has_closer = self.body().last().is_some_and(|last| last.is_closer());
        self.layout.has_closers && has_closer && !is_listed
    }

    /// Whether the open rule says that more is to come.
    fn is_unfinished(&self) -> bool {
        self.body().last().is_none_or(|last| last.is_bar() || last.is("\\")) || self.layout.has_closers
    }

    fn is_continuation(&self, row: &Row<'_, 't>, is_indented: bool) -> bool {
        let is_lone_closer = row.tokens.len() == 1 && row.is_closed();
        let has_arrow = row.tokens.iter().any(Token::is_strong_arrow);
        let english = row.tokens.iter().filter(|token| self.layout.names.is_english(token)).count();
        let is_prose = english > usize::from(is_indented);
        let follows_on = is_indented || (self.is_unfinished() && !self.is_closed());
        self.open.is_some() && (is_lone_closer || (follows_on && !has_arrow && !is_prose))
    }

    /// Drops a `\` from the end of the line before a bar, unless it is all that its alternative has.
    fn drop_backslash(&mut self) {
        let Some(rule) = self.rules.list.last_mut() else { return };
        if let [.., before, last] = rule.body[..]
            && last.is("\\")
            && !before.is_bar()
            && self.guesses.is_notation(Odds::LikelyNotation, last.span(), "joining two lines")
        {
            rule.body.pop();
        }
    }

    /// Adds a line that starts with no bar to the open rule.
    fn go_on(&mut self, row: &Row<'_, 't>) {
        let Some((open, rule)) = self.open.zip(self.rules.list.last_mut()) else { return };
        let has_backslash = rule.body.pop_if(|last| last.is("\\")).is_some();
        let starts_alternative = rule.body.last().is_none_or(Token::is_bar);
        let is_lone_closer = row.tokens.len() == 1 && row.is_closed();
        let is_indented = row.indent > open.indent;
        let is_plain = is_indented && (starts_alternative || self.layout.has_closers && !rule.arrow.is(":"));
        if has_backslash || is_lone_closer || is_plain {
            return self.extend(row.tokens);
        }
        let (head, place) = (rule.head.text, span(row.tokens));
        let help = "start an alternative with `|`, or end a line that goes on with `\\`";
        if starts_alternative {
            let message = format!("this line is read as an alternative of `{head}`");
            self.guesses.note("unindented", place, message, "indent it, or give it a name and an arrow");
        } else if open.is_listed && !has_recent_bar(&rule.body) {
            self.guesses.warn("listed", place, format!("each line under `{head}` is read as an alternative"), help);
            rule.body.push(Token { kind: Kind::Bar, text: "", end: row.tokens[0].start, ..row.tokens[0] });
        } else {
            self.guesses.warn(
                "wrapped",
                place,
                "this line is read as going on with the alternative above".into(),
                help,
            );
        }
        self.extend(row.tokens);
    }

    fn open_rule(&mut self, row: &Row<'_, 't>, opening: Opening<'t>) {
        if !row.label.is_empty() && !row.has_number_for_label() {
            self.is_in_set |= row.label[row.label.len() - 1].is("{");
            let message = format!("{} is skipped as a title", self.guesses.quote(span(row.label)));
            self.guesses.note("label", span(row.label), message, "a line that starts with `#` needs no note");
        }
        let body = &row.tokens[opening.length..];
        self.open = Some(OpenRule { indent: row.indent, is_listed: body.is_empty() });
        self.rules.list.push(Rule { head: opening.head, arrow: opening.arrow, body: Vec::new() });
        self.extend(body);
    }

    fn push(&mut self, token: Token<'t>) {
        if let Some(rule) = self.rules.list.last_mut() {
            rule.body.push(token);
        }
    }

    /// Adds the rest of a line to the last rule, and opens any further rules on that line.
    fn extend(&mut self, mut tokens: &[Token<'t>]) {
        let Some(arrow) = self.rules.list.last().map(|rule| rule.arrow) else { return };
        // After an arrow that is a terminal, as in `case p -> E ; p -> E`, the next is likely one too.
        let mut may_split = true;
        while let [token, rest @ ..] = tokens {
            tokens = rest;
            may_split &= !token.is(arrow.text);
            let next = if may_split { midline::next_rule(token, rest, &arrow, self.text, self.guesses) } else { None };
            let Some((opening, body)) = next else {
                self.push(*token);
                continue;
            };
            self.push(if midline::is_separator(token) { Token { kind: Kind::Separator, ..*token } } else { *token });
            self.rules.list.push(Rule { head: opening.head, arrow: opening.arrow, body: Vec::new() });
            tokens = body;
        }
    }

    fn skip(&mut self, index: usize) {
        let tokens = self.layout.rows[index].tokens;
        self.open = None;
        self.is_in_set |= tokens[tokens.len() - 1].is("{");
        let quoted = self.guesses.quote(span(tokens));
        let help = "a rule has a name and an arrow; a line that starts with `#` is skipped without a word";
        let is_among_rules = !self.rules.list.is_empty() && index < self.last_rule;
        let names = &self.layout.names;
        let lacks_rule = names.used.contains(tokens[0].text) && !names.heads.contains(tokens[0].text);
        if let Some(start) = names.start_symbol(tokens) {
            self.rules.start = Some(start);
            let message = format!("this line is read only as making `{}` the start symbol", start.text);
            self.guesses.note("start", span(tokens), message, "without it, the first rule is the start");
        } else if tokens[0].is("%") {
            let help = "a yacc file needs `%%` before its rules; textbook notation has no declarations";
            self.guesses.warn("skipped", span(tokens), format!("{quoted} is skipped, since it is no rule"), help);
        } else if is_among_rules || lacks_rule || has_notation(tokens) {
            self.guesses.warn("skipped", span(tokens), format!("{quoted} is skipped, since it is no rule"), help);
        } else {
            self.guesses.note("skipped", span(tokens), format!("{quoted} is skipped as a title or a remark"), help);
        }
    }

    fn refuse(&mut self, row: &Row<'_, 't>) {
        let arrow = row.tokens.iter().position(Token::is_strong_arrow);
        match (arrow, row.tokens) {
            (Some(arrow @ 1..), tokens) => {
                let help = "a rule of a context-free grammar has one name there; write one with spaces as `<a name>`";
                self.guesses.error(span(&tokens[..arrow]), "expected one name before the arrow", help);
            }
            (_, [_, found, ..]) => {
                let message = format!("expected an arrow, found {}", self.guesses.quote(found.span()));
                self.guesses.error(found.span(), message, ADVICE);
            }
            (_, tokens) => self.guesses.error(span(tokens), "expected an arrow after this", ADVICE),
        }
    }

    /// Drops the `}` that ends a set of rules, and what follows it.
    fn close_set(&mut self) {
        let Some(rule) = self.rules.list.last_mut().filter(|_| self.is_in_set) else { return };
        let mut depth = 0;
        let closer = rule.body.iter().position(|token| {
            depth += i32::from(token.is("{")) - i32::from(token.is("}"));
            depth < 0
        });
        if let Some(closer) = closer
            && self.guesses.is_notation(Odds::Notation, span(&rule.body[closer..]), "the end of the set of rules")
        {
            rule.body.truncate(closer);
        }
    }
}

/// Whether the file has written a bar near the end of `body`. The bar that a line end stands for has no text.
fn has_recent_bar(body: &[Token<'_>]) -> bool {
    const NEAR: usize = 64;
    body.iter().rev().take(NEAR).any(|token| token.is_bar() && !token.text.is_empty())
}
