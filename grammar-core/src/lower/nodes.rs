//! Checks `#[node]` and `#[collapse]`.

use crate::diagnostic::Diagnostic;
use crate::syntax::{NO_NAMES, Source};

pub(super) fn check(source: &Source, diagnostics: &mut Vec<Diagnostic>) {
    let mut names = Vec::new();
    for rule in &source.rules {
        let first = names.len();
        names.extend(rule.alternatives.iter().filter_map(|alternative| alternative.attributes.node.as_ref()));
        if rule.attributes.inline {
            let message = format!("`{}` is `#[inline]`, so it has no node", rule.name.text);
            let help = format!("take `#[inline]` off `{}`", rule.name.text);
            let sites = rule.attributes.collapse.into_iter().chain(names[first..].iter().map(|name| name.site));
            diagnostics.extend(sites.take(1).map(|site| Diagnostic::error(site, &message).help(&help)));
        }
    }
    for name in &names {
        if name.text == "Kind" {
            diagnostics.push(Diagnostic::error(name.site, "`Kind` is the name of the enum that `#[nodes]` declares"));
        } else if name.text == "cast" || name.text == "node" {
            diagnostics
                .push(Diagnostic::error(name.site, format!("`{}` is the name of a method of every view", name.text)));
        } else if NO_NAMES.contains(&name.text.as_str()) || name.text.starts_with("__") {
            diagnostics.push(Diagnostic::error(name.site, format!("no type can be called `{}`", name.text)));
        }
    }
    if let (Some(name), None) = (names.first(), &source.nodes) {
        let warning = Diagnostic::warning(name.site, "`#[node]` names a view, and this grammar has none");
        diagnostics.push(warning.help("put `#[nodes(pub mod ast)]` on the struct"));
    }
}
