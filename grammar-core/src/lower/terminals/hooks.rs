//! Declares the hooks, and finds the tokens and modes that each one names.

use super::Declarer;
use crate::diagnostic::Diagnostic;
use crate::lower::{HookCode, HookName, Named};
use crate::model::{Hook, HookId};
use crate::syntax::{HookItem, Source};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use std::collections::BTreeMap;
use syn::ext::IdentExt;

impl Declarer<'_> {
    /// Its names are resolved later, once all are declared.
    pub(super) fn hook(&mut self, item: &HookItem) -> HookId {
        let HookItem { code, lints, site } = item;
        self.lowered.code.hooks.push(HookCode { code: code.clone(), lints: lints.clone(), names: Vec::new() });
        self.lowered.patterns.hooks.push(Hook {
            site: *site,
            terminals: Vec::new(),
            modes: Vec::new(),
            asks_parser: false,
        })
    }

    pub(super) fn resolve_hooks(&mut self) {
        for id in self.lowered.code.hooks.ids() {
            let mut words = BTreeMap::new();
            let code = self.lowered.code.hooks[id].code.clone();
            // One name is a function, even if a mode has that name too.
            if syn::parse2::<Ident>(code.clone()).is_err() {
                collect_words(code, &mut words);
            }
            self.lowered.patterns.hooks[id].asks_parser = words.contains_key("can_take");
            if words.contains_key("self") && !words.contains_key("fn") && !words.contains_key("use") {
                let error = Diagnostic::error(self.lowered.patterns.hooks[id].site, "a hook cannot see `self`")
                    .note("the lexer runs ahead of the actions, and may run a hook many times");
                self.diagnostics
                    .push(error.help("keep what it needs in `lex.state`, or use a guard: `token A = B if self...;`"));
            }
            for (word, ident) in words {
                let terminal = self.scope.terminal(&word).filter(|terminal| terminal.is_declared());
                let Some(meaning) = terminal.map(Named::Token).or(self.find_mode(&word).map(Named::Mode)) else {
                    continue;
                };
                match meaning {
                    Named::Token(terminal) => self.lowered.patterns.hooks[id].terminals.push(terminal),
                    Named::Mode(mode) => self.lowered.patterns.hooks[id].modes.push(mode),
                }
                self.lowered.code.hooks[id].names.push(HookName { ident, meaning });
            }
        }
    }

    /// Finds each token that has no pattern, and that nothing can yield.
    pub(super) fn check_unpatterned(&mut self, source: &Source) {
        for item in source.tokens.iter().filter(|item| item.pattern.is_none()) {
            let Some(name) = item.token_name() else { continue };
            let Some(terminal) = self.scope.terminal(&name.text) else { continue };
            if !self.lowered.patterns.stages_yield(terminal) {
                let message = format!("`{}` has no pattern, and no hook names it", name.text);
                let help = format!("give it one, as in `token {} = r\"..\";`, or yield it from a hook", name.text);
                self.diagnostics.push(Diagnostic::warning(name.site, message).help(help));
            }
        }
    }
}

/// Adds the first use of each identifier in `tokens` that could stand for a value of ours, and of `can_take`.
fn collect_words(tokens: TokenStream, words: &mut BTreeMap<String, Ident>) {
    let tokens: Vec<_> = tokens.into_iter().collect();
    for (index, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Ident(ident)
                if ident == "can_take" || stands_alone(ident, &tokens[..index], &tokens[index + 1..]) =>
            {
                words.entry(ident.unraw().to_string()).or_insert_with(|| ident.clone());
            }
            TokenTree::Group(group) => collect_words(group.stream(), words),
            _ => {}
        }
    }
}

/// Whether `word` is no field, method, function or part of a path, and not Rust's own `None`.
fn stands_alone(word: &Ident, before: &[TokenTree], after: &[TokenTree]) -> bool {
    let is = |token: &TokenTree, expected| matches!(token, TokenTree::Punct(punct) if punct.as_char() == expected);
    let is_member = match before {
        [.., first, second] if is(first, '.') && is(second, '.') => false,
        [.., first, second] if is(first, ':') && is(second, ':') => true,
        [.., last] => is(last, '.'),
        [] => false,
    };
    let goes_on = match after {
        [first, second, ..] if is(first, ':') && is(second, ':') => true,
        [TokenTree::Group(arguments), ..] => arguments.delimiter() == Delimiter::Parenthesis,
        _ => false,
    };
    !is_member && !goes_on && word != "None"
}
