//! Follows the lexer's modes and layout along a row of terminals, and chooses a pattern for each.

use grammar_core::id::IdVec;
use grammar_core::lexer::Dfa;
use grammar_core::model::{Grammar, Layout, ModeId, PatternId, Patterns, TerminalId};

/// A match that the text must hold: a token, or a `skip` that changes the mode.
pub(super) struct Word {
    pub pattern: PatternId,
    pub gap: Gap,
}

/// What may stand before a word, or before the end of input.
#[derive(Clone, Copy)]
pub(super) enum Gap {
    /// What the mode skips.
    Free(ModeId),
    /// The same, or a line end, since `layout` counts none here.
    Enclosed(ModeId),
    /// The indentation of a line inside so many blocks.
    Margin(usize),
}

/// The patterns to choose from. Each can win, and needs no `#[scan]` function.
pub(super) struct Vocabulary<'a> {
    patterns: &'a Patterns,
    first_mode: ModeId,
    tokens: IdVec<TerminalId, Vec<PatternId>>,
    pub skips: IdVec<ModeId, Vec<PatternId>>,
}

/// The lexer's state after some words.
struct Progress<'a> {
    patterns: &'a Patterns,
    words: Vec<Word>,
    modes: Vec<ModeId>,
    /// How many blocks are open.
    blocks: usize,
    line: Line,
}

/// What a line of a `layout` has had so far.
#[derive(Clone, Copy, PartialEq)]
enum Line {
    Nothing,
    Indent,
    Dedent,
    Word,
}

impl<'a> Vocabulary<'a> {
    pub fn new(grammar: &Grammar, patterns: &'a Patterns, dfa: &Dfa) -> Self {
        let mut tokens = IdVec::<TerminalId, _>::filled(Vec::new(), grammar.terminals.len());
        let mut skips = IdVec::<ModeId, _>::filled(Vec::new(), patterns.modes.len());
        for (id, pattern) in patterns.list.entries() {
            match pattern.terminal {
                _ if dfa.samples[id].is_none() || pattern.scan.is_some() => {}
                Some(terminal) => tokens[terminal].push(id),
                None => skips[pattern.mode].push(id),
            }
        }
        Self { patterns, first_mode: patterns.first_mode(&grammar.rules[grammar.entries[0]].name), tokens, skips }
    }

    /// The words for `terminals`, and the gap after the last, unless the lexer cannot yield those in a row.
    pub fn words(&self, terminals: &[TerminalId]) -> Option<(Vec<Word>, Gap)> {
        let patterns = self.patterns;
        let modes = if self.first_mode == ModeId::MAIN { Vec::new() } else { vec![self.first_mode] };
        let is_entered = modes.is_empty();
        let mut progress = Progress { patterns, words: Vec::new(), modes, blocks: 0, line: Line::Nothing };
        for &terminal in terminals {
            if let Some(layout) = patterns.layout.filter(|layout| layout.yields(terminal)) {
                progress.lay_out(layout, terminal)?;
                if terminal != layout.newline {
                    continue;
                }
            }
            let pattern_in = |mode| self.tokens[terminal].iter().copied().find(|&id| patterns.list[id].mode == mode);
            if pattern_in(progress.mode()).is_none() {
                let mut skips = self.skips[progress.mode()].iter().copied();
                progress.add(skips.find(|&skip| pattern_in(progress.mode_after(skip)).is_some())?);
            }
            progress.add(pattern_in(progress.mode())?);
        }
        // The mode that an entry rule starts in need not be left.
        let lowest = usize::from(!is_entered && progress.modes.first() == Some(&self.first_mode));
        while progress.modes[lowest.min(progress.modes.len())..].iter().any(|mode| patterns.must_be_left.contains(mode))
        {
            let leaves = |&id: &PatternId| patterns.list[id].pop && patterns.list[id].push.is_none();
            progress.add(self.skips[progress.mode()].iter().copied().find(leaves)?);
        }
        // Here `layout` would add tokens of its own.
        let is_open = progress.blocks > 0 || progress.line == Line::Word;
        if patterns.layout.is_some() && progress.modes.is_empty() && is_open {
            return None;
        }
        let last = progress.gap();
        Some((progress.words, last))
    }
}

impl Progress<'_> {
    fn mode(&self) -> ModeId {
        self.modes.last().copied().unwrap_or(ModeId::MAIN)
    }

    fn mode_after(&self, id: PatternId) -> ModeId {
        let pattern = &self.patterns.list[id];
        let below = self.modes.iter().rev().nth(usize::from(pattern.pop));
        pattern.push.or(below.copied()).unwrap_or(ModeId::MAIN)
    }

    fn gap(&self) -> Gap {
        match self.patterns.layout {
            Some(_) if !self.modes.is_empty() => Gap::Enclosed(self.mode()),
            Some(_) if self.line != Line::Word => Gap::Margin(self.blocks),
            _ => Gap::Free(self.mode()),
        }
    }

    fn add(&mut self, id: PatternId) {
        self.words.push(Word { pattern: id, gap: self.gap() });
        let pattern = &self.patterns.list[id];
        if pattern.pop {
            self.modes.pop();
        }
        self.modes.extend(pattern.push);
        let ends_line = self.patterns.layout.is_some_and(|layout| pattern.terminal == Some(layout.newline));
        self.line = if ends_line { Line::Nothing } else { Line::Word };
    }

    /// Fails if `layout` never yields `terminal` here.
    fn lay_out(&mut self, layout: Layout, terminal: TerminalId) -> Option<()> {
        match self.line {
            _ if !self.modes.is_empty() => return None,
            Line::Word if terminal == layout.newline => {}
            Line::Nothing if terminal == layout.indent => {
                self.blocks += 1;
                self.line = Line::Indent;
            }
            Line::Nothing | Line::Dedent if terminal == layout.dedent => {
                self.blocks = self.blocks.checked_sub(1)?;
                self.line = Line::Dedent;
            }
            _ => return None,
        }
        Some(())
    }
}
