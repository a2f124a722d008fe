//! A diagnostic as rustc is given it: one span and some text.

use grammar_core::diagnostic::Diagnostic;
use grammar_core::syntax::{Extent, Sites};
use proc_macro2::{Ident, TokenStream, TokenTree};

/// The message, then each other place, note and piece of help as a paragraph.
pub fn text(diagnostic: &Diagnostic, sites: &Sites) -> String {
    let mut text = diagnostic.message.clone();
    let mut add = |lead: &str, paragraph: &str| {
        for (index, line) in paragraph.lines().enumerate() {
            let lead = if index == 0 { lead.to_owned() } else { " ".repeat(lead.len()) };
            text.push_str(format!("\n{lead}{line}").trim_end_matches(' '));
        }
    };
    for label in &diagnostic.labels {
        add(&format!("line {}: ", sites[label.site].first.unwrap().line()), &label.message);
    }
    diagnostic.notes.iter().for_each(|note| add("note: ", note));
    diagnostic.help.iter().for_each(|help| add("help: ", help));
    text
}

/// A call of `compile_error!` that is reported at `at`.
pub fn compile_error(at: Extent, text: &str) -> TokenStream {
    let ends: TokenStream =
        [at.first, at.last].map(|span| TokenTree::from(Ident::new("_", span))).into_iter().collect();
    syn::Error::new_spanned(ends, text).into_compile_error()
}
