//! Finds `grammar! { }` in Rust source, and reads it as the macro does.

use super::{Places, Reading};
use grammar_core::diagnostic::{Diagnostic, listed};
use grammar_core::load::Loaded;
use proc_macro2::{Group, TokenStream, TokenTree};

/// Fails if there is no one grammar to read.
pub(crate) fn rust(
    text: &str,
    wanted: Option<&str>,
    places: &mut Places,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Option<Reading>, String> {
    let tokens = match text.parse::<TokenStream>() {
        Ok(tokens) => tokens,
        Err(error) => {
            let message =
                "this is not Rust: a bracket, string or comment is not closed, or a character is out of place";
            diagnostics.push(Diagnostic::error(places.push(error.span().byte_range()), message));
            return Ok(None);
        }
    };
    let found = invocations(tokens);
    let names = || listed(found.iter().filter_map(struct_name).map(|name| format!("`{name}`")), "and");
    let chosen: Vec<_> = found
        .iter()
        .filter(|group| wanted.is_none_or(|wanted| struct_name(group).is_some_and(|name| name == wanted)))
        .collect();
    let group = match (&chosen[..], wanted) {
        _ if found.is_empty() => return Err("there is no `grammar! { }` in it".into()),
        ([only], _) => only,
        ([], Some(wanted)) => return Err(format!("it has no grammar called `{wanted}`, only {}", names())),
        (_, Some(wanted)) => return Err(format!("it has several grammars called `{wanted}`")),
        (_, None) => return Err(format!("it has several grammars: pick one of {} with `--name`", names())),
    };

    let Loaded { source, lowered, sites, diagnostics: found, .. } = Loaded::new(group.stream());
    diagnostics.extend(found);
    for extent in sites.iter() {
        // A span from nowhere in the file, such as the end of the macro's input, is empty.
        let range = extent.first.byte_range().start..extent.last.byte_range().end;
        places.push(if range.is_empty() { group.span_close().byte_range() } else { range });
    }
    Ok(source.zip(lowered).map(|(source, lowered)| {
        let mut reading = Reading::with_named_tokens(lowered.grammar, source.options, Vec::new());
        if source.external.is_none() {
            reading.patterns = lowered.patterns;
        }
        Reading { allowed: source.allowed, ..reading }
    }))
}

fn invocations(tokens: TokenStream) -> Vec<Group> {
    let (mut found, mut pending) = (Vec::new(), vec![tokens]);
    while let Some(tokens) = pending.pop() {
        let tokens: Vec<_> = tokens.into_iter().collect();
        for (index, token) in tokens.iter().enumerate() {
            let TokenTree::Group(group) = token else { continue };
            match &tokens[..index] {
                [.., TokenTree::Ident(name), TokenTree::Punct(bang)] if name == "grammar" && bang.as_char() == '!' => {
                    found.push(group.clone())
                }
                _ => pending.push(group.stream()),
            }
        }
    }
    found.sort_by_key(|group| group.span().byte_range().start);
    found
}

fn struct_name(group: &Group) -> Option<String> {
    let mut tokens =
        group.stream().into_iter().skip_while(|token| !matches!(token, TokenTree::Ident(word) if word == "struct"));
    tokens.nth(1).map(|name| name.to_string())
}
