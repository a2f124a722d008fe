//! Declares the lexer's modes, and the one that each entry rule starts in.

use super::Declarer;
use crate::diagnostic::Diagnostic;
use crate::model::{EntryMode, ModeId, Pattern};
use crate::syntax::{ModeItem, Name, Source, TokenItem, Unclosed};

impl Declarer<'_> {
    pub(super) fn find_mode(&self, name: &str) -> Option<ModeId> {
        self.lowered.patterns.modes.entries().find(|(_, mode)| *mode == name).map(|(id, _)| id)
    }

    /// A mode may be opened more than once, and so may `main`.
    pub(super) fn mode(&mut self, item: &ModeItem, source: &Source) {
        let ModeItem { name, unclosed } = item;
        let mode = self.find_mode(&name.text).unwrap_or_else(|| self.lowered.patterns.modes.push(name.text.clone()));
        if unclosed.is_some() && mode == ModeId::MAIN {
            self.error(name.site, "input ends in `main`, so that mode takes no `#[unclosed(..)]`");
        } else if unclosed.is_some() && *unclosed != unclosed_of(source, &name.text) {
            self.error(name.site, format!("the mode `{}` already has another `#[unclosed(..)]`", name.text));
        } else if *unclosed == Some(Unclosed::Error) {
            self.lowered.patterns.must_be_left.insert(mode);
        }
    }

    pub(super) fn resolve_mode(&mut self, name: &Name) -> ModeId {
        self.find_mode(&name.text).unwrap_or_else(|| {
            let error = Diagnostic::error(name.site, format!("there is no mode `{}`", name.text));
            self.diagnostics.push(error.suggest(&name.text, self.lowered.patterns.modes.iter().map(String::as_str)));
            ModeId::MAIN
        })
    }

    /// The modes that `item` is matched in.
    pub(super) fn modes_of(&mut self, item: &TokenItem) -> Vec<ModeId> {
        let listed = &item.attributes.modes;
        if let (Some(around), Some(first)) = (&item.mode, listed.first()) {
            let error = Diagnostic::error(first.site, format!("this item is already in the mode `{}`", around.text));
            self.diagnostics.push(error.help("move it out of the `mode`, and list that in `#[modes(..)]` too"));
        }
        if listed.is_empty() {
            return vec![item.mode.as_ref().map_or(ModeId::MAIN, |mode| self.resolve_mode(mode))];
        }
        let mut modes = Vec::new();
        for name in listed {
            let mode = self.resolve_mode(name);
            if !modes.contains(&mode) {
                modes.push(mode);
            }
        }
        modes
    }

    pub(super) fn entry_modes(&mut self, source: &Source) {
        for rule in &source.rules {
            let Some(name) = &rule.attributes.mode else { continue };
            if rule.visibility.is_none() {
                let error = Diagnostic::error(name.site, "only an entry rule can say which mode the lexer starts in");
                self.diagnostics.push(error.help("elsewhere, a token enters a mode with `#[push(..)]`"));
            }
            let mode = self.resolve_mode(name);
            self.lowered.patterns.entry_modes.push(EntryMode { rule: rule.name.text.clone(), mode });
        }
    }

    pub(super) fn check_modes(&mut self, source: &Source) {
        let mut seen = vec![ModeId::MAIN];
        for ModeItem { name, .. } in &source.modes {
            let mode = self.resolve_mode(name);
            if seen.contains(&mode) {
                continue;
            }
            seen.push(mode);
            let patterns = &self.lowered.patterns;
            let is_entered_by_skip =
                |pattern: &&Pattern| pattern.terminal.is_none() && patterns.may_enter(pattern, mode);
            let entrance = patterns.list.iter().find(is_entered_by_skip).map(|pattern| pattern.site);
            if patterns.list.iter().all(|pattern| pattern.mode != mode) {
                self.error(name.site, format!("the mode `{}` has no tokens", name.text));
            } else if let (Some(entrance), None) = (entrance, unclosed_of(source, &name.text)) {
                let message = format!("input may end in the mode `{}` with no error", name.text);
                let warning = Diagnostic::warning(name.site, message)
                    .label(entrance, "this `skip` enters it, so no rule waits for its end");
                self.diagnostics.push(warning.help("put `#[unclosed(error)]` or `#[unclosed(allow)]` on the mode"));
            }
        }
    }
}

/// The first `#[unclosed(..)]` on a mode of this name.
fn unclosed_of(source: &Source, name: &str) -> Option<Unclosed> {
    source.modes.iter().filter(|mode| mode.name.text == name).find_map(|mode| mode.unclosed)
}
