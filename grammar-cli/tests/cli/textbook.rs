//! Textbook notation.

mod commands;
mod large;
mod random;
mod spellings;

use grammar_cli::Document;
use grammar_core::diagnostic::Severity;

/// The gravest thing that the reader said.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Said {
    Nothing,
    Note,
    Warning,
    Error,
}

fn read(text: &str) -> Document {
    Document::new("g.txt", text.as_bytes(), None).unwrap()
}

fn said(document: &Document) -> Said {
    let all = document.diagnostics().map(|(diagnostic, _)| match diagnostic.severity {
        Severity::Note => Said::Note,
        Severity::Warning => Said::Warning,
        Severity::Error => Said::Error,
    });
    all.max().unwrap_or(Said::Nothing)
}

/// Its productions, with a line for each rule: `S → a S | b`.
fn meaning(document: &Document) -> String {
    let mut text = String::new();
    let mut last_head = None;
    for production in &document.productions() {
        let (head, body) = production.split_once(" → ").unwrap();
        if last_head == Some(head) {
            text += &format!(" | {body}");
        } else {
            text += &format!("\n{production}");
        }
        last_head = Some(head);
    }
    text.trim_start().to_owned()
}
