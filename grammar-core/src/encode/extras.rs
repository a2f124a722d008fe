//! The part of a lexer's tables that most grammars do not have.

use super::Writer;
use super::lexicon::lexicon;
use crate::analysis::graph::Graph;
use crate::lexer::Dfa;
use crate::model::{Grammar, Layout, ModeId, Pattern, Patterns, Production, RuleId};
use grammar_runtime::__private::{self as rt, NONE};

/// The table that the runtime's `Extras` reads, unless it would say nothing.
pub fn extras(dfa: &Dfa, patterns: &Patterns, grammar: &Grammar) -> Option<Vec<u8>> {
    let has_more = |pattern: &Pattern| pattern.conditions.are_any() || pattern.hook.is_some() || pattern.name.is_some();
    if patterns.modes.len() == 1 && patterns.layout.is_none() && !patterns.list.iter().any(has_more) {
        return None;
    }
    let mut writer = Writer::default();
    writer.words(patterns.list.iter().flat_map(|pattern| extra(pattern).to_words()));
    writer.words(dfa.line_starts.entries().flat_map(|(mode, line_start)| {
        [line_start.map_or(NONE, |state| state.0 as u16), patterns.must_be_left.contains(&mode).into()]
    }));
    writer.words(
        grammar.entries.iter().map(|&rule| first_push(rule, patterns, grammar).map_or(NONE, |mode| mode.0 as u16)),
    );
    let conditions = dfa.conditions.as_ref().map(|conditions| lexicon(&conditions.dfa, &conditions.patterns));
    writer.bytes(&conditions.unwrap_or_default());
    Some(writer.0)
}

/// The mode that the lexer enters before it starts on `entry`. A rule that knows nothing of lines, such as one for an
/// expression, is parsed as if it stood in brackets.
fn first_push(entry: RuleId, patterns: &Patterns, grammar: &Grammar) -> Option<ModeId> {
    let mode = patterns.first_mode(&grammar.rules[entry].name);
    let ignores_lines = patterns.layout.is_some_and(|layout| !has_lines(entry, layout, grammar));
    (mode != ModeId::MAIN || ignores_lines).then_some(mode)
}

/// Whether `entry` leads to any of the tokens of `layout`.
fn has_lines(entry: RuleId, layout: Layout, grammar: &Grammar) -> bool {
    let uses = |rule| grammar.productions_of(rule).flat_map(Production::rules).collect();
    let reached = grammar.rules.ids().map(uses).collect::<Graph<RuleId>>().reachable([entry]);
    let productions = grammar.productions.iter().filter(|production| reached[production.rule]);
    productions
        .flat_map(|production| &production.symbols)
        .filter_map(|symbol| symbol.terminal())
        .any(|id| layout.yields(id))
}

fn extra(pattern: &Pattern) -> rt::Extra {
    rt::Extra {
        followed_by: pattern.conditions.followed_by.map(|id| rt::ConditionId(id.0 as u16)),
        not_followed_by: pattern.conditions.not_followed_by.map(|id| rt::ConditionId(id.0 as u16)),
        hook: pattern.hook.map(|id| rt::HookId(id.0 as u16)),
        name: pattern.name.map(|id| rt::SkipId(id.0 as u16)),
    }
}
