//! Writes terminals as text, for a lexer in which a token depends on where it stands.
//!
//! A condition looks at the text after a token. So the text is written from its end, and what goes between two words
//! is the first filler with which both are read rightly.

use super::words::{Gap, Vocabulary, Word};
use grammar_core::id::Id;
use grammar_core::lexer::{self, Dfa};
use grammar_core::model::{ConditionId, Grammar, ModeId, PatternId, Patterns, TerminalId};

const INDENTATION: &str = "    ";
/// How many characters after a word are looked at.
const REACH: usize = 64;

/// What is put between two words where either would do.
#[derive(Clone, Copy, PartialEq)]
enum Spacing {
    Space,
    Nothing,
}

pub(super) struct Writer<'a> {
    patterns: &'a Patterns,
    dfa: Dfa,
    vocabulary: Vocabulary<'a>,
}

impl<'a> Writer<'a> {
    /// There is none for a lexer that reads a token alike wherever it stands.
    pub fn new(grammar: &Grammar, patterns: &'a Patterns) -> Option<Self> {
        let has_conditions = patterns.list.iter().any(|pattern| pattern.conditions.are_any());
        if patterns.modes.len() == 1 && patterns.layout.is_none() && !has_conditions {
            return None;
        }
        let dfa = lexer::build(patterns, &mut grammar.clone(), &mut Vec::new())?;
        Some(Self { patterns, vocabulary: Vocabulary::new(grammar, patterns, &dfa), dfa })
    }

    /// Text that lexes as `terminals`, if any is found.
    pub fn text(&self, terminals: &[TerminalId]) -> Option<String> {
        let (words, last_gap) = self.vocabulary.words(terminals)?;
        // A condition may look past several words, and allow no space between them.
        [Spacing::Space, Spacing::Nothing].into_iter().find_map(|spacing| self.join(&words, last_gap, spacing))
    }

    fn join(&self, words: &[Word], last_gap: Gap, spacing: Spacing) -> Option<String> {
        let mut parts = Vec::new();
        // The start of what has been written.
        let mut rest = String::new();
        for index in (0..=words.len()).rev() {
            let before = index.checked_sub(1).map(|index| &words[index]);
            let after = words.get(index);
            let gap = after.map_or(last_gap, |word| word.gap);
            let word = before.map_or("", |word| self.sample(word.pattern));
            let mut fillers = self.fillers(gap, before, after, spacing).into_iter();
            let filler = fillers.find(|filler| self.fits(before, gap, filler, after, &rest))?;
            let part = word.to_owned() + &filler;
            rest = part.chars().chain(rest.chars().take(REACH)).collect();
            parts.push(part);
        }
        Some(parts.into_iter().rev().collect())
    }

    fn sample(&self, pattern: PatternId) -> &str {
        self.dfa.samples[pattern].as_deref().unwrap_or_default()
    }

    /// What might stand in `gap`, best first.
    fn fillers(&self, gap: Gap, before: Option<&Word>, after: Option<&Word>, spacing: Spacing) -> Vec<String> {
        let mode = match gap {
            Gap::Margin(blocks) => return vec![INDENTATION.repeat(blocks)],
            Gap::Free(mode) | Gap::Enclosed(mode) => mode,
        };
        let is_at_edge = before.is_none_or(|word| self.sample(word.pattern).ends_with('\n'))
            || after.is_none_or(|word| self.sample(word.pattern).starts_with('\n'));
        let blanks =
            if is_at_edge || spacing == Spacing::Nothing { ["", " ", "\n", "\t"] } else { [" ", "", "\n", "\t"] };
        let skips = self.vocabulary.skips[mode].iter().map(|&skip| self.sample(skip));
        blanks.into_iter().chain(skips).map(String::from).collect()
    }

    /// Whether `filler` is skipped, and the words around it are read as themselves. `rest` starts with the second.
    fn fits(&self, before: Option<&Word>, gap: Gap, filler: &str, after: Option<&Word>, rest: &str) -> bool {
        let word = before.map_or("", |word| self.sample(word.pattern));
        let text = [word, filler, rest].concat();
        let filler_end = word.len() + filler.len();
        let starts_line = |offset: usize| offset == 0 || text[..offset].ends_with(['\n', '\r']);
        // Whether the first word starts a line is not known yet. It is checked again once it is.
        let reads_first = |first: &Word| {
            let needs_line_start = self.patterns.list[first.pattern].conditions.line_start;
            self.reads(first, &text, needs_line_start)
        };
        before.is_none_or(reads_first)
            && (filler.is_empty() || self.skips(gap, &text[word.len()..], filler.len(), starts_line(word.len())))
            && after.is_none_or(|second| self.reads(second, rest, starts_line(filler_end)))
    }

    fn reads(&self, word: &Word, text: &str, starts_line: bool) -> bool {
        let found = self.best_match(self.patterns.list[word.pattern].mode, text, starts_line, Some(word.pattern));
        found == Some((word.pattern, self.sample(word.pattern).len()))
    }

    /// Whether the first `len` bytes of `text` are skipped, and change no mode.
    fn skips(&self, gap: Gap, text: &str, len: usize, starts_line: bool) -> bool {
        let (Gap::Free(mode) | Gap::Enclosed(mode)) = gap else { return true };
        let Some((id, found_len)) = self.best_match(mode, text, starts_line, None) else { return false };
        let pattern = &self.patterns.list[id];
        let is_line_end = pattern.terminal == self.patterns.layout.map(|layout| layout.newline);
        let is_skipped = pattern.terminal.is_none() || (is_line_end && matches!(gap, Gap::Enclosed(_)));
        is_skipped && found_len == len && !pattern.changes_mode() && pattern.scan.is_none()
    }

    /// The pattern that wins at the start of `text`, and its length. A contextual token that is not `wanted` is taken
    /// to give way, which only the parser can confirm.
    fn best_match(
        &self,
        mode: ModeId,
        text: &str,
        starts_line: bool,
        wanted: Option<PatternId>,
    ) -> Option<(PatternId, usize)> {
        let mut state = self.dfa.start(mode, starts_line);
        let mut best = None;
        for (offset, c) in text.char_indices() {
            let Some(next) = self.dfa.states[state].next(self.dfa.classes.of(c)) else { break };
            state = next;
            let len = offset + c.len_utf8();
            let counts = |&&id: &&PatternId| {
                let pattern = &self.patterns.list[id];
                let holds = |condition| self.holds(condition, &text[len..]);
                (!pattern.contextual || pattern.terminal.is_none() || wanted == Some(id))
                    && pattern.conditions.followed_by.is_none_or(holds)
                    && !pattern.conditions.not_followed_by.is_some_and(holds)
            };
            if let Some(&id) = self.dfa.states[state].matches.iter().find(counts) {
                best = Some((id, len));
            }
        }
        best
    }

    /// Whether `text` starts with a match of `condition`.
    fn holds(&self, condition: ConditionId, text: &str) -> bool {
        let Some(conditions) = &self.dfa.conditions else { return false };
        let dfa = &conditions.dfa;
        let mut state = dfa.starts[ModeId::new(condition.index())];
        let mut chars = text.chars();
        while dfa.states[state].matches.is_empty() {
            let Some(next) = chars.next().and_then(|c| dfa.states[state].next(dfa.classes.of(c))) else { return false };
            state = next;
        }
        true
    }
}
