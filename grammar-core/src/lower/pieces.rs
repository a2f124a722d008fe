//! The `pattern` items: named pieces, which are written out wherever a regular expression says `(?&NAME)`.

use super::lookalike::{WRITE_IT_RAW, looks_like_a_regex, taken_literally};
use crate::analysis::graph::Graph;
use crate::diagnostic::{Diagnostic, Site};
use crate::id::{IdVec, ids};
use crate::lexer::{Template, check_filled, literal_as_regex};
use crate::syntax::{PieceItem, Source};
use std::collections::BTreeMap;

/// The bytes that pieces may add to one regular expression. Each piece can double the one before it.
const MAX_ADDED: usize = 100_000;

ids! {
    struct PieceId;
}

/// The pieces of a grammar.
pub(super) struct Pieces<'a> {
    source: &'a Source,
    items: IdVec<PieceId, &'a PieceItem>,
    by_name: BTreeMap<&'a str, PieceId>,
    /// The pieces that each one names.
    uses: Graph<PieceId>,
    /// Each as a plain regular expression, unless an error has been reported in it or in one that it uses.
    expanded: IdVec<PieceId, Option<String>>,
    /// The pieces named from outside any piece.
    roots: Vec<PieceId>,
}

impl<'a> Pieces<'a> {
    /// Reads every piece, used or not, and reports each mistake once.
    pub fn new(source: &'a Source, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let count = source.pieces.len();
        let mut pieces = Self {
            source,
            items: source.pieces.iter().collect(),
            by_name: BTreeMap::new(),
            uses: Graph::unconnected(count),
            expanded: IdVec::filled(None, count),
            roots: Vec::new(),
        };
        for id in pieces.items.ids() {
            pieces.declare(id, diagnostics);
        }
        let templates: IdVec<PieceId, _> = pieces.items.ids().map(|id| pieces.read(id, diagnostics)).collect();
        for component in pieces.uses.components() {
            let id = *component.iter().min().expect("a component has a member");
            if pieces.uses.is_cyclic(&component) {
                diagnostics.push(pieces.cycle(id));
            } else if let Some(template) = &templates[id] {
                pieces.expanded[id] = pieces.fill(template, pieces.items[id].text.site, diagnostics);
            }
        }
        pieces
    }

    /// The regular expression `text`, with each piece that it names written out. `None` means that an error has been
    /// reported, now or at a piece.
    pub fn expand(&mut self, text: &str, site: Site, diagnostics: &mut Vec<Diagnostic>) -> Option<String> {
        if !Template::may_have_holes(text) {
            return Some(text.to_owned());
        }
        let template =
            Template::new(text, self.source.alphabet(), site).map_err(|error| diagnostics.push(*error)).ok()?;
        self.roots.extend(self.resolve(&template, site, diagnostics));
        let filled = self.fill(&template, site, diagnostics)?;
        check_filled(&filled, self.source.alphabet(), site).map_err(|error| diagnostics.push(*error)).ok()?;
        Some(filled)
    }

    /// Call it after the last [`expand`](Self::expand).
    pub fn warn_of_unused(&self, diagnostics: &mut Vec<Diagnostic>) {
        // An expression with an error may have been meant to use any piece.
        if diagnostics.iter().any(Diagnostic::is_error) {
            return;
        }
        let used = self.uses.reachable(self.roots.iter().copied());
        for (id, PieceItem { name, .. }) in self.items.entries() {
            if !used[id] {
                let warning = Diagnostic::warning(name.site, format!("no token uses the pattern `{}`", name.text));
                diagnostics.push(warning.help(format!("write `(?&{})` in a raw string, or remove it", name.text)));
            }
        }
    }

    fn declare(&mut self, id: PieceId, diagnostics: &mut Vec<Diagnostic>) {
        let name = &self.items[id].name;
        let first = *self.by_name.entry(&name.text).or_insert(id);
        if first != id {
            let error = Diagnostic::error(name.site, format!("the pattern `{}` is declared twice", name.text));
            diagnostics.push(error.label(self.items[first].name.site, "the other declaration"));
        }
    }

    /// Literal text is expanded at once. A regular expression has to wait for the pieces that it uses.
    fn read(&mut self, id: PieceId, diagnostics: &mut Vec<Diagnostic>) -> Option<Template<'a>> {
        let text = &self.items[id].text;
        if !text.raw {
            if looks_like_a_regex(&text.value) {
                diagnostics.push(taken_literally(text, WRITE_IT_RAW));
            }
            self.expanded[id] = Some(literal_as_regex(&text.value, text.alphabet, self.source.ignore_case.is_some()));
            return None;
        }
        let template = Template::new(&text.value, self.source.alphabet(), text.site)
            .map_err(|error| diagnostics.push(*error))
            .ok()?;
        self.uses[id] = self.resolve(&template, text.site, diagnostics);
        Some(template)
    }

    /// The pieces that `template` names. Each name that is no piece is reported.
    fn resolve(&self, template: &Template, site: Site, diagnostics: &mut Vec<Diagnostic>) -> Vec<PieceId> {
        let mut found = Vec::new();
        let mut unknown = Vec::new();
        for name in template.names() {
            if let Some(&id) = self.by_name.get(name) {
                found.push(id);
            } else if !unknown.contains(&name) {
                unknown.push(name);
                diagnostics.push(self.unknown(name, site));
            }
        }
        found
    }

    fn fill(&self, template: &Template, site: Site, diagnostics: &mut Vec<Diagnostic>) -> Option<String> {
        let expansion = |name| self.expanded[*self.by_name.get(name)?].as_deref();
        let pieces: Vec<&str> = template.names().map(expansion).collect::<Option<_>>()?;
        if pieces.iter().map(|piece| piece.len()).sum::<usize>() > MAX_ADDED {
            let message = format!("the pieces of this pattern pass the limit of {MAX_ADDED} bytes once written out");
            let error = Diagnostic::error(site, message).note("each `(?&NAME)` is a copy of that piece");
            diagnostics.push(error.help("match more loosely, or move some of the structure into rules"));
            return None;
        }
        Some(template.fill(&pieces))
    }

    fn unknown(&self, name: &str, site: Site) -> Diagnostic {
        let error = Diagnostic::error(site, format!("there is no pattern `{name}`"));
        let mut tokens = self.source.tokens.iter().filter_map(|token| token.token_name());
        if tokens.any(|token| token.text == name) {
            return error.help(format!("`{name}` is a token: move its text to a `pattern`, and use that in both"));
        }
        let error = error.suggest(name, self.by_name.keys().copied());
        if error.help.is_empty() { error.help(format!("declare it: `pattern {name} = r\"..\";`")) } else { error }
    }

    fn cycle(&self, start: PieceId) -> Diagnostic {
        let PieceItem { name, text } = self.items[start];
        let mut error = Diagnostic::error(text.site, format!("the pattern `{}` uses itself", name.text));
        let cycle = self.uses.cycle_through(start);
        for (place, &id) in cycle.iter().enumerate().skip(1) {
            let (user, used) = (self.items[id], self.items[cycle[(place + 1) % cycle.len()]]);
            error = error.label(user.text.site, format!("`{}` uses `{}`", user.name.text, used.name.text));
        }
        error.help("repeat with `*` or `+`; what nests needs a rule, a mode or a `#[scan]` function")
    }
}
