//! What the command cannot do with a grammar, because that takes Rust.

use grammar_core::diagnostic::{Diagnostic, listed};
use grammar_core::model::{Grammar, ModeId, Pattern, Patterns, TerminalId};
use std::collections::BTreeSet;

/// What a command does with the lexer.
#[derive(Clone, Copy)]
pub(crate) enum Task {
    Parse,
    Generate,
}

/// A note on each kind of Rust in the lexer: that it was not run, and what that means for `task`.
pub(crate) fn notes(grammar: &Grammar, patterns: &Patterns, task: Task) -> Vec<Diagnostic> {
    let mut notes = Vec::new();
    let mut add = |note: Diagnostic, terminals: BTreeSet<TerminalId>, when_parsing: &str| {
        let names = listed(terminals.iter().map(|&id| format!("`{}`", grammar.terminals[id].name)), "or");
        notes.push(match task {
            _ if terminals.is_empty() => note,
            Task::Parse => note.note(format!("{when_parsing} {names}")),
            Task::Generate => note.note(format!("the alternatives that need {names} are left out")),
        });
    };
    if let Some(hook) = patterns.hooks.first() {
        let note = Diagnostic::remark(hook.site, "hooks were not run").note(match task {
            Task::Parse => "each match stands as its pattern has it, so the real parser may read the input otherwise",
            Task::Generate => "the real parser may refuse a sentence, if a hook changes or rejects one of its tokens",
        });
        add(note, hook_only(patterns), "no text is read as");
    }
    if let Some(guard) = patterns.guards.first() {
        let note = Diagnostic::remark(guard.site, "guards were not run").note(match task {
            Task::Parse => "each is taken to be false, so a token stays what the lexer has made it",
            Task::Generate => "each is taken to be false, and the real parser may refuse a sentence where one is true",
        });
        add(note, guarded(patterns), "no text is read as");
    }
    if let Some(pattern) = patterns.list.iter().find(|pattern| pattern.scan.is_some()) {
        let note = Diagnostic::remark(pattern.site, "`#[scan]` functions were not run")
            .note("a match ends where its pattern does, and is never refused");
        add(note, scanned(patterns), "so the real parser may find another end for");
    }
    notes
}

/// The terminals that no text is known to be read as. `error` and the guarded tokens have no pattern.
pub(crate) fn untypable(grammar: &Grammar, patterns: &Patterns) -> BTreeSet<TerminalId> {
    let matched: BTreeSet<_> = patterns.list.iter().filter_map(|pattern| pattern.terminal).collect();
    let is_laid_out = |terminal| patterns.layout.is_some_and(|layout| layout.yields(terminal));
    let unmatched =
        grammar.terminals.ids().filter(|&id| !matched.contains(&id) && !is_laid_out(id) && grammar.eof != Some(id));
    unmatched.chain(hook_only(patterns)).chain(scanned(patterns)).collect()
}

fn guarded(patterns: &Patterns) -> BTreeSet<TerminalId> {
    patterns.guards.iter().map(|guard| guard.terminal).collect()
}

/// Only the start of such a token is known.
fn scanned(patterns: &Patterns) -> BTreeSet<TerminalId> {
    patterns.list.iter().filter(|pattern| pattern.scan.is_some()).filter_map(|pattern| pattern.terminal).collect()
}

/// The terminals that only a hook yields, or that lie in a mode which only a hook leads to.
fn hook_only(patterns: &Patterns) -> BTreeSet<TerminalId> {
    let terminals_of = |modes: BTreeSet<ModeId>| {
        patterns.list.iter().filter(move |pattern| modes.contains(&pattern.mode)).filter_map(|pattern| pattern.terminal)
    };
    let entered = patterns.hooks.iter().flat_map(|hook| hook.modes.iter().copied());
    let mut terminals: BTreeSet<_> = terminals_of(pushed_from(entered, patterns)).collect();
    terminals.extend(patterns.hooks.iter().flat_map(|hook| &hook.terminals));
    let first_modes = patterns.entry_modes.iter().map(|entry| entry.mode).chain([ModeId::MAIN]);
    for terminal in terminals_of(pushed_from(first_modes, patterns)) {
        terminals.remove(&terminal);
    }
    terminals.retain(|&terminal| patterns.layout.is_none_or(|layout| !layout.yields(terminal)));
    terminals
}

/// `modes`, and all that a `#[push]` leads to from them.
fn pushed_from(modes: impl Iterator<Item = ModeId>, patterns: &Patterns) -> BTreeSet<ModeId> {
    let pushing: Vec<&Pattern> = patterns.list.iter().filter(|pattern| pattern.push.is_some()).collect();
    let mut reached = BTreeSet::new();
    let mut pending: Vec<_> = modes.collect();
    while let Some(mode) = pending.pop() {
        if reached.insert(mode) {
            pending.extend(pushing.iter().filter(|pattern| pattern.mode == mode).filter_map(|pattern| pattern.push));
        }
    }
    reached
}
