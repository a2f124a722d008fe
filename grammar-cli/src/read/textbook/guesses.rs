//! Tells the user what the reader guessed, once for each kind of guess.

use super::flags::Marks;
use super::paste::Plain;
use super::token::MOST_TOKENS;
use crate::read::Places;
use grammar_core::diagnostic::{Diagnostic, Label, Site};
use std::collections::HashMap;
use std::ops::Range;

/// How many further places of one kind of guess are shown.
const MOST_LABELS: usize = 8;

/// What the evidence says of a mark that could be notation or a terminal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Odds {
    /// Nothing needs saying.
    PlainlyNotation,
    /// It gets a note.
    Notation,
    /// It gets a warning.
    LikelyNotation,
    /// It gets a warning.
    LikelyTerminal,
    /// Nothing needs saying.
    PlainlyTerminal,
}

/// Guesses on one topic share a diagnostic.
#[derive(PartialEq, Eq, Hash)]
enum Topic {
    Mark(&'static str, Odds),
    Note(&'static str),
    Warning(&'static str),
}

pub(super) struct Guesses<'a> {
    pub plain: &'a Plain<'a>,
    pub diagnostics: Vec<Diagnostic>,
    marks: Option<Marks>,
    places: &'a mut Places,
    /// The index in `diagnostics` of what has been said on each topic.
    topics: HashMap<Topic, usize>,
}

impl<'a> Guesses<'a> {
    pub fn new(plain: &'a Plain<'a>, marks: Option<Marks>, places: &'a mut Places) -> Self {
        Self { plain, diagnostics: Vec::new(), marks, places, topics: HashMap::new() }
    }

    pub fn site(&mut self, span: Range<usize>) -> Site {
        self.places.push(self.plain.origin(span))
    }

    /// The text at `span`, fit for a message.
    pub fn quote(&self, span: Range<usize>) -> String {
        excerpt(&self.plain.text[span])
    }

    /// Whether the mark at `span` is to be read as `meaning`, such as "a comment", and not as a terminal.
    pub fn is_notation(&mut self, odds: Odds, span: Range<usize>, meaning: &'static str) -> bool {
        match (odds, self.marks) {
            (Odds::PlainlyNotation, _) => return true,
            (Odds::PlainlyTerminal, _) => return false,
            (_, Some(marks)) => return marks == Marks::Notation,
            (_, None) => {}
        }
        let text = self.quote(span.clone());
        if odds == Odds::LikelyTerminal {
            let message = format!("{text} is read as a terminal, but may be {meaning}");
            let help = format!("`--marks notation` reads it as {meaning}; quotes or `--marks terminals` keep it");
            self.report(Topic::Mark(meaning, odds), span, message, &help);
            return false;
        }
        let help = "quotes or `--marks terminals` make it part of the language; `--marks notation` confirms this";
        self.report(Topic::Mark(meaning, odds), span, format!("{text} is read as {meaning}"), help);
        true
    }

    pub fn note(&mut self, topic: &'static str, span: Range<usize>, message: String, help: &str) {
        self.report(Topic::Note(topic), span, message, help);
    }

    pub fn warn(&mut self, topic: &'static str, span: Range<usize>, message: String, help: &str) {
        self.report(Topic::Warning(topic), span, message, help);
    }

    pub fn error(&mut self, span: Range<usize>, message: impl Into<String>, help: &str) {
        let error = Diagnostic::error(self.site(span), message).help(help);
        self.diagnostics.push(error);
    }

    /// The error for a file that has its last allowed token before `offset`.
    pub fn refuse_size(&mut self, offset: usize) {
        let message = format!("this file is past the limit of {MOST_TOKENS} symbols");
        self.error(offset..offset, message, "no parse table has room for so many");
    }

    /// `None` once there is an error, so that `?` ends the reading.
    pub fn stop_on_error(&self) -> Option<()> {
        (!self.diagnostics.iter().any(Diagnostic::is_error)).then_some(())
    }

    /// All that has been said, in the order of the file.
    pub fn into_diagnostics(mut self) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_key(|diagnostic| self.places[diagnostic.site].start);
        self.diagnostics
    }

    /// A later guess on the same topic is only a label of the first.
    fn report(&mut self, topic: Topic, span: Range<usize>, message: String, help: &str) {
        let Some(&index) = self.topics.get(&topic) else {
            let diagnostic = match topic {
                Topic::Note(_) | Topic::Mark(_, Odds::Notation) => Diagnostic::remark(self.site(span), message),
                _ => Diagnostic::warning(self.site(span), message),
            };
            self.topics.insert(topic, self.diagnostics.len());
            self.diagnostics.push(diagnostic.help(help));
            return;
        };
        let label = match self.diagnostics[index].labels.len() + 1 {
            ..MOST_LABELS => "likewise",
            MOST_LABELS => "likewise, as may be more below",
            _ => return,
        };
        let label = Label { site: self.site(span), message: label.into() };
        self.diagnostics[index].labels.push(label);
    }
}

/// The start of `text`, in backquotes.
pub(super) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 72;
    let shown: String = text.chars().take(LONGEST).take_while(|&c| c != '\n').collect();
    format!("`{shown}{}`", if shown.len() < text.len() { "…" } else { "" })
}
