use super::Writer;
use super::matrix::{Cell, Row};
use crate::lexer::{Dfa, DfaState};
use crate::model::{Alphabet, Pattern, PatternId, Patterns};
use grammar_runtime::__private::{self as rt, NONE};

/// The lexer's tables.
pub fn lexicon(dfa: &Dfa, patterns: &Patterns) -> Vec<u8> {
    let mut writer = Writer::default();
    let classes = &dfa.classes;
    writer.number(classes.count);
    let last_byte = if patterns.alphabet == Alphabet::Bytes { '\u{ff}' } else { '\x7f' };
    writer.words(('\0'..=last_byte).map(|c| classes.of(c).0 as u16));
    let wide = &classes.runs[classes.runs.partition_point(|&(start, _)| start <= '\u{80}') - 1..];
    writer.longs(wide.iter().map(|&(start, _)| start.into()));
    writer.words(wide.iter().map(|&(_, class)| class.0 as u16));

    let row = |state: &DfaState| Row {
        fill: Some(NONE),
        cells: state.edges.iter().map(|&(class, next)| Cell { column: class.0 as u16, value: next.0 as u16 }).collect(),
    };
    writer.matrix(&dfa.states.iter().map(row).collect::<Vec<_>>(), classes.count);

    let mut lists = vec![NONE];
    let mut starts = std::collections::BTreeMap::from([(&[][..], 0)]);
    writer.longs(dfa.states.iter().map(|state| {
        *starts.entry(&state.matches[..]).or_insert_with(|| {
            let start = lists.len() as u32;
            lists.extend(state.matches.iter().map(|pattern| pattern.0 as u16).chain([NONE]));
            start
        })
    }));
    writer.words(lists);
    writer.words(patterns.list.entries().flat_map(|(id, pattern)| pattern_row(id, pattern).to_words()));
    writer.words(dfa.starts.iter().map(|start| start.0 as u16));
    let mut bodies = Vec::new();
    for (state, body) in dfa.bodies().entries() {
        if let Some(body) = body {
            bodies.extend([state.0 as u16, body.state.0 as u16, body.pattern.0 as u16]);
        }
    }
    writer.words(bodies);
    writer.0
}

fn pattern_row(id: PatternId, pattern: &Pattern) -> rt::Pattern {
    rt::Pattern {
        id: rt::PatternId(id.0 as u16),
        terminal: pattern.terminal.map(|terminal| rt::Terminal(terminal.0 as u16)),
        mode: rt::Mode(pattern.mode.0 as u16),
        contextual: pattern.contextual,
        change: mode_change(pattern),
        scan: pattern.scan.map(|scan| rt::ScanId(scan.0 as u16)),
    }
}

pub(super) fn mode_change(pattern: &Pattern) -> rt::ModeChange {
    rt::ModeChange { pop: pattern.pop, push: pattern.push.map(|mode| rt::Mode(mode.0 as u16)) }
}
