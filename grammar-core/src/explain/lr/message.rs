//! The words and drawings for a group of LR conflicts.

use super::atlas::Atlas;
use super::causes::Group;
use super::examples::Finding;
use crate::analysis::Shortest;
use crate::diagnostic::Diagnostic;
use crate::explain::text::{name_any, point_at, quoted_input, typed};
use crate::explain::{Derivation, Example};
use crate::model::{Algorithm, Grammar, Symbol};

pub(super) fn headline(grammar: &Grammar, group: &Group<'_>) -> Diagnostic {
    let on = name_any(grammar, group.terminals());
    let message = if group.taking.is_empty() {
        format!("reduce/reduce conflict on {on}: the parser cannot tell which alternative has ended")
    } else {
        format!("shift/reduce conflict on {on}: the parser could end an alternative, or take the token")
    };
    let error = Diagnostic::error(grammar.alternatives[group.ending[0]].site, message);
    if !group.taking.is_empty() && group.ending == group.taking {
        return point_at(error, grammar, &group.ending, "it could end, or take the token in,");
    }
    point_at(
        point_at(error, grammar, &group.ending, "it could end"),
        grammar,
        &group.taking,
        "it could take the token in",
    )
}

/// The note that shows where the conflict comes.
pub(super) fn evidence(atlas: &Atlas<'_>, group: &Group<'_>, finding: &Finding, algorithm: Algorithm) -> String {
    let Some(example) = &finding.example else { return show_prefix(atlas, group, algorithm, finding.is_cut_short) };
    let shown = show(atlas.lr0.grammar, &atlas.shortest, group, example);
    if finding.is_cut_short { shown + "\nthe search for an ambiguity stopped at its limit of steps" } else { shown }
}

pub(super) fn ambiguity(grammar: &Grammar, shortest: &Shortest, example: &Example) -> String {
    let text = typed(grammar, shortest.sentence(grammar, &example.derivations[0].symbols()));
    format!("the grammar is ambiguous: {} has two parses", quoted_input(text))
}

/// What stands above the drawings of an example's two derivations.
pub(super) fn captions(group: &Group<'_>) -> [&'static str; 2] {
    if group.taking.is_empty() { ["ending one", "ending the other"] } else { ["ending first", "taking the token"] }
}

fn show(grammar: &Grammar, shortest: &Shortest, group: &Group<'_>, example: &Example) -> String {
    let text = |symbols: &[Symbol]| typed(grammar, shortest.sentence(grammar, symbols));
    let drawn = |derivation: &Derivation| {
        derivation.draw(grammar).lines().map(|line| format!("\n    {line}")).collect::<String>()
    };
    let [first, second] = &example.derivations;
    let [one, other] = captions(group);
    if example.unifying {
        let [first_part, second_part] = Derivation::differing(first, second).map(drawn);
        return format!("{}\n{one}:{first_part}\n{other}:{second_part}", ambiguity(grammar, shortest, example));
    }
    let prefix: Vec<_> = first.leaves().into_iter().map_while(|leaf| leaf).collect();
    let place = if shortest.len(&prefix) == 0 { "at the start".into() } else { format!("after `{}`", text(&prefix)) };
    format!(
        "no ambiguity was found, so more lookahead may be all that it needs: {place}, one token cannot decide\n\
         {one}, as in {}:{}\n{other}, as in {}:{}",
        quoted_input(text(&first.symbols())),
        drawn(first.around_dot()),
        quoted_input(text(&second.symbols())),
        drawn(second.around_dot()),
    )
}

/// For a conflict that no one input has.
fn show_prefix(atlas: &Atlas<'_>, group: &Group<'_>, algorithm: Algorithm, is_cut_short: bool) -> String {
    let grammar = atlas.lr0.grammar;
    let conflict =
        group.conflicts.iter().min_by_key(|conflict| atlas.distances[conflict.state]).unwrap_or(&group.conflicts[0]);
    let prefix: Vec<_> = atlas.path_to(conflict.state).1;
    let place = match typed(grammar, atlas.shortest.sentence(grammar, &prefix)) {
        _ if prefix.is_empty() => "at the start".to_owned(),
        text if text.is_empty() => format!("after `{}`, which can match nothing", grammar.spell(&prefix)),
        text => format!("after `{}`, as in `{text}`", grammar.spell(&prefix)),
    };
    let why = match algorithm {
        _ if is_cut_short => "the search for an example stopped at its limit of steps",
        Algorithm::Slr1 => {
            "no one input was found that needs both, but `slr1` allows for whatever follows a rule anywhere"
        }
        Algorithm::Lalr1 => {
            "no one input was found that needs both, but `lalr1` merges places that differ only in what follows"
        }
        _ => "no one input was found that needs both",
    };
    format!("the choice comes {place}\n{why}")
}
