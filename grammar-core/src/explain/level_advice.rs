//! The words for advice that adds levels of precedence.

use super::operators::{Line, Place};
use super::text::each_of;
use crate::diagnostic::listed;
use crate::model::{Associativity, Grammar, LevelId, Notation, TerminalId};

fn word(associativity: Associativity) -> &'static str {
    if associativity == Associativity::Right { "right" } else { "left" }
}

/// The lines to paste, each with its place if the grammar has levels, and any `#[prec(..)]` that goes with them.
pub(super) fn level_steps(grammar: &Grammar, lines: &[Line], notation: Notation) -> Vec<String> {
    let (mut pasted, mut steps) = (String::new(), Vec::new());
    let mut previous: Option<&Line> = None;
    for line in lines {
        let names = names(grammar, line, notation);
        let is_there_already = line.terminals.is_empty() && matches!(line.place, Place::In(_));
        if !is_there_already {
            pasted += &format!(
                "\n    {}{}",
                declaration(grammar, line, notation),
                comment(grammar, line, previous, notation)
            );
            previous = Some(line);
        }
        if !line.alternatives.is_empty() {
            let name = &names[0];
            let mark = if notation == Notation::Yacc { format!("%prec {name}") } else { format!("#[prec({name})]") };
            steps.push(format!("to give it a level, put `{mark}` on {}", each_of(grammar, &line.alternatives)));
        }
        if line.is_blind_guess {
            steps.push(format!("nothing tells how {} bind: split their line if they differ", listed(&names, "and")));
        }
    }
    if !pasted.is_empty() {
        let order = if grammar.levels.is_empty() { "loosest first" } else { "among the other levels" };
        steps.insert(0, format!("say how the operators bind, {order}:{pasted}"));
    }
    steps
}

/// A step for each of `levels`, which are `precedence` lines.
pub(super) fn associativity_steps(
    grammar: &Grammar,
    levels: &[(LevelId, Associativity)],
    notation: Notation,
) -> Vec<String> {
    let sign = if notation == Notation::Yacc { "%" } else { "" };
    let step = |&(level, associativity): &(LevelId, _)| {
        let (name, word) = (grammar.levels[level].name(), word(associativity));
        format!("`{sign}precedence` gives the level {name} no associativity: change that line to `{sign}{word}`")
    };
    levels.iter().map(step).collect()
}

/// Its tokens, or else its label.
fn names(grammar: &Grammar, line: &Line, notation: Notation) -> Vec<String> {
    let name = |&id: &TerminalId| match &grammar.terminals[id].sample {
        Some(text) if grammar.notation == Notation::Textbook => format!("{text:?}"),
        _ => spelling(&grammar.terminals[id].name, notation),
    };
    line.terminals.iter().map(name).chain(line.label.clone()).collect()
}

/// How `notation` spells the token or label `name`. An import turns yacc's `'+'` into `"+"`.
fn spelling(name: &str, notation: Notation) -> String {
    match name.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
        Some("\"") if notation == Notation::Macro => r#""\"""#.to_owned(),
        Some(character) if notation == Notation::Macro => format!("\"{character}\""),
        _ => name.to_owned(),
    }
}

/// The whole line, with any names that its level has already.
fn declaration(grammar: &Grammar, line: &Line, notation: Notation) -> String {
    let mut all = names(grammar, line, notation);
    if let Place::In(level) = line.place {
        all.splice(..0, grammar.levels[level].names.iter().map(|name| spelling(name, notation)));
    }
    let (word, all) = (word(line.associativity), all.join(" "));
    if notation == Notation::Yacc { format!("%{word} {all}") } else { format!("{word} {all};") }
}

/// Where `line` goes, if the grammar has levels. It comes after `previous` in the advice.
fn comment(grammar: &Grammar, line: &Line, previous: Option<&Line>, notation: Notation) -> String {
    let Some(first) = grammar.levels.ids().next() else { return String::new() };
    let name = |level: LevelId| spelling(grammar.levels[level].name(), notation);
    let place = match (line.place, previous.filter(|previous| previous.place == line.place)) {
        (Place::In(level), _) => format!("in place of the level {}", name(level)),
        (_, Some(previous)) => format!("just after the level {}", names(grammar, previous, notation)[0]),
        (Place::After(level), None) => format!("just after the level {}", name(level)),
        (Place::First, None) => format!("before the level {}", name(first)),
    };
    format!("  // {place}")
}
