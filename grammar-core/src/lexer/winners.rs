//! Decides which pattern wins in each state, and reports ties and patterns that never win.

use super::paths::Paths;
use super::{Dfa, DfaStateId};
use crate::diagnostic::Diagnostic;
use crate::id::IdVec;
use crate::model::{Grammar, Pattern, PatternId, PatternText, Patterns};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// The first state found where a pattern matches, and the first where it wins.
#[derive(Clone, Copy, Default)]
struct Sightings {
    matches: Option<DfaStateId>,
    wins: Option<DfaStateId>,
    /// The first where nothing that may give way comes before it.
    wins_outright: Option<DfaStateId>,
}

/// Cuts each state's matches down to those that can win, and gives each pattern and terminal a sample.
pub(super) fn choose(dfa: &mut Dfa, patterns: &Patterns, grammar: &mut Grammar) -> Vec<Diagnostic> {
    let list = &patterns.list;
    let paths = Paths::new(dfa);
    let mut sightings = IdVec::<PatternId, _>::filled(Sightings::default(), list.len());
    let (mut tied, mut diagnostics) = (Vec::new(), Vec::new());
    let mut overlaps = BTreeMap::new();
    for &state in &paths.order {
        let matches = &mut dfa.states[state].matches;
        matches.sort_by_key(|&id| (Reverse(list[id].rank()), id));
        let contenders = matches.iter().position(|&id| !list[id].may_give_way()).map_or(matches.len(), |last| last + 1);
        for (place, &id) in matches.iter().enumerate() {
            sightings[id].matches.get_or_insert(state);
            if place < contenders {
                sightings[id].wins.get_or_insert(state);
            }
            if place == 0 {
                sightings[id].wins_outright.get_or_insert(state);
            }
        }
        for (place, &first) in matches[..contenders].iter().enumerate() {
            let mut equals = matches[place + 1..].iter().take_while(|&&other| list[other].rank() == list[first].rank());
            let rival = equals.find(|&&other| {
                let can_meet = || {
                    let (first, other) = (list[first].conditions, list[other].conditions);
                    dfa.conditions.as_ref().is_none_or(|conditions| conditions.can_both_hold(first, other))
                };
                *overlaps.entry([first, other]).or_insert_with(can_meet)
            });
            // The same two items may tie in each of several modes.
            if let Some(&rival) = rival.filter(|&&rival| !tied.contains(&list[rival].site)) {
                tied.push(list[rival].site);
                diagnostics.push(tie(&list[first], &list[rival], &paths.text(state), grammar));
            }
        }
        matches.truncate(contenders);
    }
    dfa.samples = IdVec::filled(None, list.len());
    for (id, pattern) in list.entries() {
        let Sightings { matches: Some(matches), wins, wins_outright } = sightings[id] else { continue };
        let text = match &pattern.text {
            PatternText::Literal(text) => text.clone(),
            PatternText::Regex { .. } => paths.text(wins_outright.or(wins).unwrap_or(matches)),
        };
        if let (None, [], [.., winner]) = (wins, &tied[..], &dfa.states[matches].matches[..]) {
            diagnostics.push(never_wins(pattern, &list[*winner], &text, grammar));
        }
        dfa.samples[id] = wins.map(|_| text.clone());
        if let Some(terminal) = pattern.terminal {
            grammar.terminals[terminal].sample.get_or_insert(text);
        }
    }
    diagnostics
}

/// What messages call `pattern`.
pub fn describe(pattern: &Pattern, grammar: &Grammar) -> String {
    match (pattern.terminal, &pattern.text) {
        (Some(terminal), _) => format!("`{}`", grammar.terminals[terminal].name),
        (None, PatternText::Literal(text)) => format!("`skip {}`", grammar.alphabet.quoted(text)),
        (None, PatternText::Regex { written, .. }) => format!("`skip r\"{written}\"`"),
    }
}

fn tie(earlier: &Pattern, later: &Pattern, text: &str, grammar: &Grammar) -> Diagnostic {
    let (first, second) = (describe(earlier, grammar), describe(later, grammar));
    Diagnostic::error(later.site, format!("{first} and {second} both match {}", grammar.alphabet.quoted(text)))
        .label(earlier.site, first)
        .help(format!(
            "put `#[priority({})]` on the one that should win, or keep them apart",
            later.priority.saturating_add(1)
        ))
}

fn never_wins(loser: &Pattern, winner: &Pattern, text: &str, grammar: &Grammar) -> Diagnostic {
    let (name, rival) = (describe(loser, grammar), describe(winner, grammar));
    Diagnostic::warning(loser.site, format!("{name} can never win: all that it matches goes to another token"))
        .note(format!("for example, {} goes to {rival}", grammar.alphabet.quoted(text)))
        .help(format!("give it `#[priority({})]`, or remove it", winner.priority.saturating_add(1)))
}
