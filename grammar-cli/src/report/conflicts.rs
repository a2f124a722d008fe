//! Each cause of conflicts, with its derivation trees.

use super::html::{Html, html};
use crate::Document;
use grammar_core::diagnostic::Diagnostic;
use grammar_core::explain::{Cause, Derivation};
use grammar_core::model::Grammar;

/// `left_out` holds the notes on work that stopped at a limit.
pub(super) fn section(document: &Document, grammar: &Grammar, causes: &[Cause], left_out: &[Diagnostic]) -> Html {
    if causes.is_empty() {
        return html!("<p>There are none.</p>");
    }
    let article = |cause: &Cause| {
        let diagnostic = &cause.diagnostic;
        let places: Html = diagnostic
            .labels
            .iter()
            .map(|label| html!("<li>line {}: {}</li>", document.line(label.site), prose(&label.message)))
            .collect();
        // The trees here stand in for those that a note draws in text.
        let sentences = diagnostic
            .notes
            .iter()
            .flat_map(|note| note.lines().take(if cause.example.is_some() { 1 } else { usize::MAX }));
        let notes: Html = sentences.map(|sentence| html!("<p>{}</p>", prose(sentence))).collect();
        let parts = cause.example.iter().flat_map(|example| {
            let [first, second] = &example.derivations;
            if example.unifying {
                Derivation::differing(first, second)
            } else {
                [first.around_dot(), second.around_dot()]
            }
        });
        let trees: Html = parts.map(|part| html!("<div class=\"tree\">{}</div>", tree(grammar, part))).collect();
        let help: Html = diagnostic.help.iter().map(|help| html!("<p class=\"help\">{}</p>", prose(help))).collect();
        html!(
            "<article><h3>{}</h3><ul>{}</ul>{}{}{}</article>\n",
            prose(&diagnostic.message),
            places,
            notes,
            trees,
            help
        )
    };
    let note = |note: &Diagnostic| html!("<p>Line {}: {}.</p>\n", document.line(note.site), prose(&note.message));
    left_out.iter().map(note).chain(causes.iter().map(article)).collect()
}

/// A message, with what is in backquotes as code. The grammar is disguised, so every backquote is markup.
fn prose(text: &str) -> Html {
    text.split('`')
        .enumerate()
        .map(|(index, part)| if index % 2 == 1 { html!("<code>{}</code>", part) } else { html!("{}", part) })
        .collect()
}

fn tree(grammar: &Grammar, derivation: &Derivation) -> Html {
    match derivation {
        Derivation::Leaf(symbol) => html!("<span>{}</span>", grammar.name(*symbol)),
        Derivation::Dot => html!("<span class=\"dot\">•</span>"),
        Derivation::Node(production, children) => {
            let empty = children.is_empty().then(|| html!("<span>ε</span>"));
            let children: Html = children.iter().map(|child| tree(grammar, child)).chain(empty).collect();
            html!(
                "<div><b>{}</b><div>{}</div></div>",
                grammar.rules[grammar.productions[*production].rule].name,
                children
            )
        }
    }
}
