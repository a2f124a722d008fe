//! Which boundaries lie inside something that is over, so that no `error` alternative may start there.
//!
//! A reduction waits for the token after it. So at an error the stack still holds the parts of `( 1 )`,
//! and popping them would reopen a bracket that has been closed. Yacc avoids that by its default
//! reductions, which depend on its table. These rules depend only on the grammar:
//!
//! - A production that could end here is closed.
//! - But its last symbol, if that is a rule, can still be replaced while the rule could go on, or if the
//!   production is recursive. So a bad item costs that item, and not the list before it.
//! - A group that has been written out closes as a production would have.

use super::history::History;
use crate::engine::{ParseState, Source, Syntax};
use crate::tables::{Details, Language, Machine, Production, Rule, State, Step, Symbol, Tables};
use alloc::vec::Vec;

/// How many of the last symbols, and how many reductions on one terminal, are looked at.
const REACH: usize = 64;

/// A set of the last [`REACH`] boundaries. Bit `n` is the one that has `n` symbols after it.
#[derive(Clone, Copy, Default)]
pub(super) struct Boundaries(u64);

impl Boundaries {
    #[inline]
    pub fn contains(self, symbols_after: usize) -> bool {
        symbols_after < REACH && self.0 >> symbols_after & 1 == 1
    }

    #[inline]
    fn insert(&mut self, symbols_after: usize) {
        if symbols_after < REACH {
            self.0 |= 1 << symbols_after;
        }
    }
}

/// The boundaries that are closed by what could end here.
pub(super) fn closed_by_reductions<X: Syntax, S: Source>(
    state: &mut ParseState<X, S>,
    details: &Details,
    history: &History,
) -> Boundaries {
    let Language { symbols, machine, .. } = state.language();
    let mut by_any = Boundaries::default();
    let mut by_all = None;
    for terminal in state.expected() {
        let mut ending = Ending::new(details, history);
        let mut reductions = 0;
        ending.close_groups();
        state.preview(terminal, &mut |top, step| {
            if let Step::Reduce(production) = step {
                ending.reduce(production, symbols.shape(production).rule());
                reductions += 1;
            } else if X::Machine::FORKS && step == Step::Fork {
                for step in machine.forking().moves(top, terminal) {
                    if let Step::Reduce(production) = step {
                        ending.close(symbols.shape(production).len, true);
                    }
                }
            }
            reductions < REACH
        });
        by_any.0 |= ending.inner.0;
        by_all = Some(by_all.unwrap_or(u64::MAX) & ending.before_last_rule.0);
    }
    Boundaries(by_any.0 | by_all.unwrap_or(0))
}

#[inline]
pub(super) fn longest_group(details: &Details) -> usize {
    details.groups().map(|group| group.len).max().unwrap_or(0)
}

/// Whether `boundary` lies inside a group that has been written out, and has a symbol after it.
#[inline]
pub(super) fn is_in_finished_group(details: &Details, history: &History, boundary: usize) -> bool {
    let longest = longest_group(details);
    (boundary + 1..history.len().min(boundary + longest)).any(|end| {
        details
            .groups()
            .any(|group| end - boundary < group.len && starts_with(history.symbols_before(end), group.backwards))
    })
}

/// Whether popping some `states` of one of several stacks, which come last first, would reopen a group that has been
/// written out. A rule at the very end of such a group can still be replaced.
pub(super) fn reopens_group(details: &Details, states: &[State], popped: usize) -> bool {
    let symbols = |after: usize| states[after..].iter().map_while(|&state| details.accessing_symbol(state));
    if popped == 1 && matches!(symbols(0).next(), Some(Symbol::Rule(_))) {
        return false;
    }
    (0..popped).any(|after| {
        details.groups().any(|group| popped - after < group.len && starts_with(symbols(after), group.backwards))
    })
}

#[inline]
fn starts_with(mut symbols: impl Iterator<Item = Symbol>, mut start: impl Iterator<Item = Symbol>) -> bool {
    start.all(|symbol| symbols.next() == Some(symbol))
}

/// The symbols, as the reductions on one terminal would leave them.
struct Ending<'a> {
    details: &'a Details,
    history: &'a History,
    /// How many of the history's symbols are still there.
    kept: usize,
    /// The symbols made since, each with the boundary of the history that it starts at.
    made: Vec<(Symbol, usize)>,
    /// The boundaries inside what has ended, but for those in the next set.
    inner: Boundaries,
    /// Those just before a last symbol that is a rule.
    before_last_rule: Boundaries,
}

impl<'a> Ending<'a> {
    #[inline]
    fn new(details: &'a Details, history: &'a History) -> Self {
        let none = Boundaries::default();
        Self { details, history, kept: history.len(), made: Vec::new(), inner: none, before_last_rule: none }
    }

    /// The symbols, last first, each with the boundary that it starts at.
    #[inline]
    fn symbols(&self) -> impl Iterator<Item = (Symbol, usize)> {
        self.made.iter().rev().copied().chain(self.history.symbols_before(self.kept).zip((0..self.kept).rev()))
    }

    #[inline]
    fn reduce(&mut self, production: Production, rule: Rule) {
        let right: Vec<_> = self.details.right_side(production).collect();
        let is_recursive = [right.first(), right.last()].contains(&Some(&Symbol::Rule(rule)));
        let start = self.close(right.len(), is_recursive);
        let made = right.len().min(self.made.len());
        self.made.truncate(self.made.len() - made);
        self.kept -= right.len() - made;
        self.made.push((Symbol::Rule(rule), start));
        self.close_groups();
    }

    #[inline]
    fn close_groups(&mut self) {
        for group in self.details.groups() {
            if starts_with(self.symbols().map(|(symbol, _)| symbol), group.backwards) {
                // Whether its last rule may be replaced is left to the production that it is in.
                self.close(group.len, true);
            }
        }
    }

    /// Closes the boundaries between the last `len` symbols, and returns the one before them.
    #[inline]
    fn close(&mut self, len: usize, keeps_last_rule_open: bool) -> usize {
        let end = self.history.len();
        let parts: Vec<_> = self.symbols().take(len).collect();
        let Some((&(_, start), later)) = parts.split_last() else { return end };
        for (index, &(symbol, boundary)) in later.iter().enumerate() {
            if boundary == start || boundary == end {
                continue;
            }
            let is_last_rule = matches!(symbol, Symbol::Rule(_)) && (index == 0 || later[index - 1].1 == end);
            if !is_last_rule {
                self.inner.insert(end - boundary);
            } else if !keeps_last_rule_open {
                self.before_last_rule.insert(end - boundary);
            }
        }
        start
    }
}
