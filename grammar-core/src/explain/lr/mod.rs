//! Explains the conflicts of an LR table.

mod advice;
mod atlas;
mod causes;
mod moves;
mod search;
mod witness;

use super::{Cause, Derivation, Effort, Example, name_any, point_at, typed};
use crate::analysis::Shortest;
use crate::diagnostic::{Diagnostic, counted};
use crate::lr::{ConflictCounts, Lr0, Table};
use crate::model::{Algorithm, Grammar, Options, Symbol};
use advice::Adviser;
use atlas::Atlas;
use causes::Group;
use search::{Goal, search};

/// How many of a cause's conflicts are searched for an ambiguity, nearest the start first.
const CONFLICTS_TRIED: usize = 3;

/// Whether `table` has just the conflicts that `expect` and `expect_rr` say, or none if they are absent.
pub fn is_as_expected(table: &Table, options: &Options) -> bool {
    let [shift_reduce, reduce_reduce] =
        [options.shift_reduce, options.reduce_reduce].map(|expected| expected.map_or(0, |e| e.count));
    table.counts() == ConflictCounts { shift_reduce, reduce_reduce }
}

/// An error for each of `expect` and `expect_rr` that gives the wrong count.
pub fn miscounts(table: &Table, options: &Options) -> Vec<Diagnostic> {
    let counts = table.counts();
    let kinds = [
        (options.shift_reduce, counts.shift_reduce, "shift/reduce"),
        (options.reduce_reduce, counts.reduce_reduce, "reduce/reduce"),
    ];
    let error = |(expected, found, kind): (Option<crate::model::Expectation>, usize, &str)| {
        let expected = expected.filter(|expected| expected.count != found)?;
        Some(Diagnostic::error(
            expected.site,
            format!("expected {}, found {found}", counted(expected.count, &format!("{kind} conflict"))),
        ))
    };
    kinds.into_iter().filter_map(error).collect()
}

/// The conflicts of `table`, by cause. `written` is the grammar before its EBNF was written out.
pub fn explain(written: &Grammar, lr0: &Lr0<'_>, table: &Table, algorithm: Algorithm, effort: Effort) -> Vec<Cause> {
    let groups = causes::group(lr0, table);
    let atlas = (effort.causes > 0 && !groups.is_empty()).then(|| Atlas::new(lr0, table));
    let mut adviser = Adviser::new(written, lr0, table, algorithm, effort);
    let cause = |(index, group): (usize, Group<'_>)| {
        let mut cause =
            Cause { diagnostic: headline(lr0.grammar, &group), count: group.count(), example: None, fix: None };
        if let Some(atlas) = atlas.as_ref().filter(|_| index < effort.causes) {
            cause.example = example(atlas, &group, effort);
            cause.fix = adviser.find_fix(&group, cause.example.as_ref());
            cause.diagnostic = cause.diagnostic.note(match &cause.example {
                Some(example) => show(lr0.grammar, &atlas.shortest, &group, example),
                None => show_prefix(atlas, &group, algorithm),
            });
            cause.diagnostic = match &cause.fix {
                Some(fix) => fix.advise(written, cause.diagnostic),
                None => cause.diagnostic.help(advice::in_general(cause.example.as_ref())),
            };
        }
        cause
    };
    groups.into_iter().enumerate().map(cause).collect()
}

fn headline(grammar: &Grammar, group: &Group<'_>) -> Diagnostic {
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

/// An ambiguity if one is found, and otherwise two inputs that are alike up to the conflict.
fn example(atlas: &Atlas<'_>, group: &Group<'_>, effort: Effort) -> Option<Example> {
    let mut conflicts = group.conflicts.clone();
    // Two different operators show more than one twice, and the end of input shows least.
    conflicts.sort_by_key(|conflict| {
        let production = &atlas.lr0.grammar.productions[conflict.reductions[0]];
        (
            atlas.distances[conflict.state],
            production.symbols.contains(&Symbol::Terminal(conflict.terminal)),
            !conflict.terminal.is_declared(),
            conflict.reductions[0],
            conflict.terminal,
        )
    });
    let tried = &conflicts[..conflicts.len().min(CONFLICTS_TRIED)];
    let mut budget = effort.steps_per_cause;
    let diverging = conflicts.iter().find_map(|conflict| search(atlas, conflict, Goal::Diverge, &mut budget))?;
    let mut budget = effort.steps_per_cause;
    let unifying = tried.iter().enumerate().find_map(|(index, conflict)| {
        let mut share = if index + 1 == tried.len() { budget } else { budget - budget / 3 };
        budget -= share;
        let found = search(atlas, conflict, Goal::Unify, &mut share);
        budget += share;
        found
    });
    let derivations = unifying.unwrap_or(diverging);
    Some(Example { unifying: derivations[0].symbols() == derivations[1].symbols(), derivations })
}

fn show(grammar: &Grammar, shortest: &Shortest, group: &Group<'_>, example: &Example) -> String {
    let text = |symbols: &[Symbol]| typed(grammar, shortest.sentence(grammar, symbols));
    let drawn = |derivation: &Derivation| {
        derivation.draw(grammar).lines().map(|line| format!("\n    {line}")).collect::<String>()
    };
    let [first, second] = &example.derivations;
    let [one, other] =
        if group.taking.is_empty() { ["ending one", "ending the other"] } else { ["ending first", "taking the token"] };
    if example.unifying {
        let [first_part, second_part] = Derivation::differing(first, second).map(drawn);
        let input = Some(text(&first.symbols()))
            .filter(|text| !text.is_empty())
            .map_or("the empty input".into(), |text| format!("`{text}`"));
        return format!("the grammar is ambiguous: {input} has two parses\n{one}:{first_part}\n{other}:{second_part}");
    }
    let prefix: Vec<_> = first.leaves().into_iter().map_while(|leaf| leaf).collect();
    let place = if shortest.len(&prefix) == 0 { "at the start".into() } else { format!("after `{}`", text(&prefix)) };
    format!(
        "no ambiguity was found, so more lookahead may be all that it needs: {place}, one token cannot decide\n\
         {one}, as in `{}`:{}\n{other}, as in `{}`:{}",
        text(&first.symbols()),
        drawn(first.around_dot()),
        text(&second.symbols()),
        drawn(second.around_dot()),
    )
}

/// For a conflict that no one input has.
fn show_prefix(atlas: &Atlas<'_>, group: &Group<'_>, algorithm: Algorithm) -> String {
    let grammar = atlas.lr0.grammar;
    let conflict =
        group.conflicts.iter().min_by_key(|conflict| atlas.distances[conflict.state]).unwrap_or(&group.conflicts[0]);
    let prefix: Vec<_> = atlas.path_to(conflict.state).1;
    let place = match typed(grammar, atlas.shortest.sentence(grammar, &prefix)) {
        _ if prefix.is_empty() => "at the start".to_owned(),
        text => format!("after `{}`, as in `{text}`", grammar.spell(&prefix)),
    };
    let why = match algorithm {
        Algorithm::Slr1 => {
            "no one input was found that needs both, but `slr1` allows for whatever follows a rule anywhere"
        }
        Algorithm::Lalr1 => {
            "no one input was found that needs both, but `lalr1` merges places that differ only in what follows"
        }
        _ => "the search for an example ran out of steps",
    };
    format!("the choice comes {place}\n{why}")
}
