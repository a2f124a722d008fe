//! Errors and warnings about a grammar.

use crate::id::ids;
use std::fmt::Display;

ids! {
    /// A place in the grammar's source. Whoever read the source knows where each one is.
    pub struct Site;
}

/// Whether a [`Diagnostic`] stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// It does.
    Error,
    /// It does not.
    Warning,
    /// It does not, and nothing need be wrong: it says what was assumed or left out.
    Note,
}

/// Something wrong with a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Whether it stops the build.
    pub severity: Severity,
    /// Its cause.
    pub site: Site,
    /// One line that says what is wrong.
    pub message: String,
    /// Other places that have a part in it.
    pub labels: Vec<Label>,
    /// Paragraphs that explain it.
    pub notes: Vec<String>,
    /// What to do about it.
    pub help: Vec<String>,
}

/// A second place in a [`Diagnostic`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    /// Where.
    pub site: Site,
    /// What part it has.
    pub message: String,
}

impl Diagnostic {
    /// An error at `site`.
    pub fn error(site: Site, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { severity: Severity::Error, site, message, labels: Vec::new(), notes: Vec::new(), help: Vec::new() }
    }

    /// A warning at `site`.
    pub fn warning(site: Site, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(site, message) }
    }

    /// A note of its own at `site`.
    pub fn remark(site: Site, message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(site, message) }
    }

    /// Points at another place too.
    pub fn label(mut self, site: Site, message: impl Into<String>) -> Self {
        self.labels.push(Label { site, message: message.into() });
        self
    }

    /// Adds a paragraph of explanation.
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Adds advice.
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }

    /// Suggests the candidate that `name` is most likely a misspelling of, if any is close.
    pub fn suggest<'a>(self, name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        match closest(name, candidates) {
            Some(candidate) => self.help(format!("did you mean `{candidate}`?")),
            None => self,
        }
    }

    /// Whether it stops the build.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// The candidate within a few edits of `name`, ignoring letter case.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |text: &str| text.chars().flat_map(char::to_lowercase).collect::<Vec<_>>();
    let name = letters(name);
    let allowed = if name.len() < 3 { 0 } else { (name.len() / 3).min(3) };
    let near = candidates.into_iter().filter(|candidate| candidate.chars().count().abs_diff(name.len()) <= allowed);
    let scored = near.map(|candidate| (edit_distance(&name, &letters(candidate)), candidate));
    scored.filter(|&(distance, _)| distance <= allowed).min().map(|(_, candidate)| candidate)
}

/// Insertions, deletions, substitutions and swaps of neighbours.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let (mut before, mut last) = (Vec::new(), (0..=b.len()).collect::<Vec<_>>());
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let mut best = (last[j] + usize::from(a[i] != b[j])).min(last[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(before[j - 1] + 1);
            }
            row.push(best);
        }
        before = std::mem::replace(&mut last, row);
    }
    last[b.len()]
}

/// `a, b and c`, with `conjunction` before the last item. A long list ends in a count of the rest.
pub fn listed(items: impl IntoIterator<Item: Display>, conjunction: &str) -> String {
    const MOST: usize = 8;
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    if items.len() > MOST {
        let rest = items.len() - (MOST - 1);
        items.truncate(MOST - 1);
        items.push(format!("{rest} more"));
    }
    listed_in_full(items, conjunction)
}

/// The same, however long the list is.
pub fn listed_in_full(items: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    let items: Vec<String> = items.into_iter().collect();
    match items.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} {conjunction} {last}", others.join(", ")),
        None => String::new(),
    }
}

/// `1 rule`, `2 rules`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
