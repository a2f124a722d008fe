//! Answers "would this token be taken?", by making its moves on a trial stack.
//!
//! Default reductions and merged states let a table reduce on a token that it then rejects. A trial
//! (Denny and Malloy's lookahead correction) leaves the real stack as it was after the last good token,
//! and from there the expected set is exact under every algorithm.
//!
//! Trying a token after a right-recursive list reduces the whole list. Done for every item, that would
//! take quadratic time. So a long trial leaves a shortcut at intervals down the stack, from there to
//! near its end, and a later trial takes the first one that it meets.
//!
//! The end of input counts as taken if the parser accepts at once, or after some `EOF`s. At a fork, a token
//! counts as taken if any of the stacks takes it.

use super::endings::Endings;
use super::stack::{Overlay, StackView, Trial};
use super::trials::Trials;
use crate::glr::Graph;
use crate::tables::{Language, Machine, Optional, State, Step, Tables, Terminal};
use alloc::vec::Vec;

/// A trial of at most this many moves does not look for shortcuts.
const SHORT: usize = 24;
/// A long trial has one point of interest in each stretch of this many entries.
const STRETCH: usize = 32;

/// A trial stack that has only its top to itself.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Point {
    height: usize,
    top: State,
}

/// The moves on `terminal` lead from one point to a lower one.
struct Shortcut {
    terminal: Terminal,
    from: Point,
    to: Point,
}

/// Whoever removes entries from the real stack must call [`shrink`](Self::shrink).
pub(crate) struct LookaheadCache<M: Tables> {
    /// The shortcuts that start in each stretch.
    shortcuts: Vec<Vec<Shortcut>>,
    endings: Endings,
    /// No shortcut or ending starts above this height.
    height: usize,
    scratch: Vec<State>,
    trials: M::ForForks<Trials>,
}

impl<M: Tables> Default for LookaheadCache<M> {
    #[inline]
    fn default() -> Self {
        Self {
            shortcuts: Vec::new(),
            endings: Endings::default(),
            height: 0,
            scratch: Vec::new(),
            trials: Default::default(),
        }
    }
}

impl<M: Tables> LookaheadCache<M> {
    /// Whether a parser with this stack would take `terminal`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn takes(&mut self, language: &Language<M>, stack: StackView<'_>, terminal: Terminal) -> bool {
        if language.symbols.eof_before(terminal).is_some() {
            return self.takes_slowly(language, stack, terminal);
        }
        self.scratch.clear();
        let mut trial = Trial { shared: stack.below, own: &mut self.scratch, top: stack.top };
        match first_moves(language, &mut trial, terminal) {
            Some(Step::Fork) if M::FORKS => self.takes_slowly(language, stack, terminal),
            Some(last) => last != Step::Reject,
            None => self.takes_slowly(language, stack, terminal),
        }
    }

    /// [`takes`](Self::takes) for a loop's stack. It borrows none of the loop's variables, so that they can
    /// stay in registers.
    #[inline(always)]
    pub fn predicate(
        &mut self,
        language: &Language<M>,
        room: &[State],
        height: usize,
        top: usize,
        graph: Option<&Graph>,
    ) -> impl FnMut(Terminal) -> bool {
        move |terminal| {
            let stack = StackView::new(&room[..height], State(top as u16));
            self.takes_lexed(language, if M::FORKS { stack.with_graph(graph) } else { stack }, terminal)
        }
    }

    /// Whether it would take some reading of a token that the lexer yields as `terminal`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn takes_lexed(&mut self, language: &Language<M>, stack: StackView<'_>, terminal: Terminal) -> bool {
        self.takes(language, stack, terminal)
            || language.lexicon.guarded(terminal).any(|reading| self.takes_slowly(language, stack, reading))
    }

    /// [`takes`](Self::takes) out of line, for where it is seldom asked. No split overlay holds after it.
    #[cold]
    #[inline(never)]
    pub fn takes_slowly(&mut self, language: &Language<M>, stack: StackView<'_>, terminal: Terminal) -> bool {
        if M::FORKS {
            self.trials().reset(stack);
        }
        self.take(language, stack, &mut Overlay::of(stack), terminal)
    }

    /// The same as [`takes`](Self::takes), but it leaves no shortcuts.
    pub fn would_take(&self, language: &Language<M>, stack: StackView<'_>, terminal: Terminal) -> bool {
        let mut trials = M::ForForks::<Trials>::default();
        let mut take =
            |overlay: &mut Overlay, terminal| match self.last_move(language, stack, overlay, terminal, &mut Vec::new())
            {
                Step::Fork if M::FORKS => {
                    trials.get_mut().take(language.machine.forking(), &language.symbols, stack, overlay, terminal)
                }
                last => last != Step::Reject,
            };
        let eof = language.symbols.eof_before(terminal);
        take(&mut Overlay::of(stack), terminal)
            || eof.is_some_and(|eof| {
                self.endings.search(Overlay::of(stack), Self::symbols(stack), eof, &mut take).is_accepted
            })
    }

    /// Has `overlay` take `terminal`, and returns whether it does. If not, `overlay` is of no further use.
    /// `stack` is the real one.
    pub fn take(
        &mut self,
        language: &Language<M>,
        stack: StackView<'_>,
        overlay: &mut Overlay,
        terminal: Terminal,
    ) -> bool {
        match language.symbols.eof_before(terminal) {
            Some(eof) => {
                self.take_directly(language, stack, &mut overlay.clone(), terminal)
                    || self.accepts_after_eofs(language, stack, overlay.clone(), eof)
            }
            None => self.take_directly(language, stack, overlay, terminal),
        }
    }

    /// A bound on the symbols in any one of the stacks, which matters only where there are forks.
    fn symbols(stack: StackView<'_>) -> usize {
        if M::FORKS { stack.base().end().0 as usize } else { 0 }
    }

    /// Whether `overlay` accepts after taking `eof` once or more.
    pub fn accepts_after_eofs(
        &mut self,
        language: &Language<M>,
        stack: StackView<'_>,
        overlay: Overlay,
        eof: Terminal,
    ) -> bool {
        let mut endings = core::mem::take(&mut self.endings);
        let ending = endings.search(overlay, Self::symbols(stack), eof, &mut |overlay, terminal| {
            self.take_directly(language, stack, overlay, terminal)
        });
        let is_accepted = ending.is_accepted;
        endings.remember(ending);
        self.height = self.height.max(endings.height());
        self.endings = endings;
        is_accepted
    }

    /// [`take`](Self::take), with no `EOF` before the end of input.
    pub fn take_directly(
        &mut self,
        language: &Language<M>,
        stack: StackView<'_>,
        overlay: &mut Overlay,
        terminal: Terminal,
    ) -> bool {
        let mut path = Vec::new();
        let last = self.last_move(language, stack, overlay, terminal, &mut path);
        self.remember(&path, terminal);
        match last {
            Step::Fork if M::FORKS => {
                self.trials().take(language.machine.forking(), &language.symbols, stack, overlay, terminal)
            }
            last => last != Step::Reject,
        }
    }

    /// The stacks that trials have split into.
    pub fn trials(&mut self) -> &mut Trials {
        self.trials.get_mut()
    }

    /// Forgets all that could save a later trial some of its steps while split.
    pub fn forget_trials(&mut self, stack: StackView<'_>) {
        self.trials().reset(stack);
        self.endings = Endings::default();
    }

    /// The steps that trials have taken while split, since this was last called.
    #[inline]
    pub fn take_steps(&mut self) -> usize {
        if M::FORKS { self.trials().take_steps() } else { 0 }
    }

    /// Makes the moves of `overlay` on `terminal` as far as a fork, and returns the last.
    #[inline]
    fn last_move(
        &self,
        language: &Language<M>,
        stack: StackView<'_>,
        overlay: &mut Overlay,
        terminal: Terminal,
        path: &mut Vec<Point>,
    ) -> Step {
        if M::FORKS && overlay.heads.is_some() {
            return Step::Fork;
        }
        overlay.work(stack.below, |trial| {
            let last = self.moves(language, trial, terminal, path);
            if !(M::FORKS && last == Step::Fork) {
                language.machine.apply(&language.symbols, last, trial);
            }
            last
        })
    }

    /// Makes all the moves on `terminal` but the last, and returns that one. `path` gains the points
    /// passed that have no shortcut yet, and then the lowest point.
    fn moves(&self, language: &Language<M>, trial: &mut Trial<'_>, terminal: Terminal, path: &mut Vec<Point>) -> Step {
        if let Some(last) = first_moves(language, trial, terminal) {
            return last;
        }
        let most = trial.own.len() + language.machine.max_growth();
        let mut stretch = trial.shared.len() / STRETCH;
        loop {
            let step = language.machine.decide(trial.top, terminal);
            if step.is_last() {
                return step;
            }
            language.machine.apply(&language.symbols, step, trial);
            // Settled conflicts can leave a table that reduces empty productions without end.
            if trial.own.len() > most {
                return Step::Reject;
            }
            if trial.own.is_empty() && trial.shared.len() / STRETCH < stretch {
                let here = Point { height: trial.shared.len(), top: trial.top };
                let reached = self.shortcut(here, terminal).unwrap_or(here);
                trial.shared = &trial.shared[..reached.height];
                trial.top = reached.top;
                stretch = reached.height / STRETCH;
                path.push(reached);
            }
        }
    }

    fn shortcut(&self, from: Point, terminal: Terminal) -> Option<Point> {
        let shortcuts = self.shortcuts.get(from.height / STRETCH)?;
        shortcuts.iter().find(|shortcut| shortcut.from == from && shortcut.terminal == terminal).map(|found| found.to)
    }

    #[inline]
    fn remember(&mut self, path: &[Point], terminal: Terminal) {
        let Some((&to, starts)) = path.split_last() else { return };
        for &from in starts {
            let stretch = from.height / STRETCH;
            if self.shortcuts.len() <= stretch {
                self.shortcuts.resize_with(stretch + 1, Vec::new);
            }
            self.shortcuts[stretch].push(Shortcut { terminal, from, to });
            self.height = self.height.max(from.height);
        }
    }

    /// Says that only the lowest `height` entries of the real stack are still as they were.
    #[inline(always)]
    pub fn shrink(&mut self, height: usize) {
        if height < self.height {
            self.forget_above(height);
        }
    }

    #[cold]
    fn forget_above(&mut self, height: usize) {
        self.shortcuts.truncate(height / STRETCH + 1);
        if let Some(highest) = self.shortcuts.last_mut() {
            highest.retain(|shortcut| shortcut.from.height <= height);
        }
        self.endings.forget_above(height);
        self.height = height;
    }
}

/// Makes the moves on `terminal` but for the last, and returns that one, if there are few enough.
#[cfg_attr(not(debug_assertions), inline(always))]
fn first_moves<M: Machine>(language: &Language<M>, trial: &mut Trial<'_>, terminal: Terminal) -> Option<Step> {
    let mut moves = 0;
    while moves < SHORT {
        let step = language.machine.decide(trial.top, terminal);
        if step.is_last() {
            return Some(step);
        }
        language.machine.apply(&language.symbols, step, trial);
        moves += 1;
    }
    None
}
