//! Depth-first search for the first derivation, in the order in which alternatives are written.
//!
//! It backtracks in full: a node that has matched may be asked for its other ends. Each call of a
//! node at a position remembers its ends, and no call passes one place twice at one position, so the
//! work is at most cubic, as in Johnson's "Memoization in top-down parsing" (1995). Nothing recurses.

use super::{Backtracking, Control, Slot};
use crate::machine::{Language, Machine, Settings};
use crate::table::{NONE, Terminal};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

/// The default for `max_steps` is this, and [`STEPS_PER_TOKEN`] more for each token read.
const BASE_STEPS: usize = 1 << 22;
const STEPS_PER_TOKEN: usize = 200;

/// Positions count tokens.
pub(super) enum Outcome {
    /// The branch to take at each `CHOOSE`, in order.
    Derived(Vec<u16>),
    /// No derivation gets past the token at `at`. `rows` are the nodes that were tried there.
    Stuck {
        at: usize,
        expected: Vec<Terminal>,
        rows: Vec<u16>,
    },
    TooDeep {
        at: usize,
        limit: usize,
    },
    TooLong {
        at: usize,
        limit: usize,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct CallId(usize);

/// The choices made within one call so far: a link, or none.
type Trail = Option<LinkId>;

#[derive(Clone, Copy)]
struct LinkId(usize);

/// The last step of a [`Trail`].
#[derive(Clone, Copy)]
enum Link {
    Chose(Trail, u16),
    /// The trail of an inner call.
    Called(Trail, LinkId),
}

/// Where one attempt stands.
#[derive(Clone, Copy)]
struct Thread {
    call: CallId,
    place: u16,
    position: usize,
    trail: Trail,
}

/// One call of a node, with the nodes that it goes on to by tail calls.
struct Call {
    node: u16,
    /// How its caller goes on.
    caller: Thread,
    depth: usize,
    /// Where it has ended, first found first.
    ends: Vec<(usize, Trail)>,
    /// Whether every way through it has been tried.
    exhausted: bool,
}

/// What to try when an attempt fails.
enum Fallback {
    Resume(Thread),
    /// Go on from end number `index` of an exhausted call.
    End {
        caller: Thread,
        call: CallId,
        index: usize,
    },
    /// All that was tried after this call began has failed.
    Exhausted(CallId),
}

pub(super) struct Search<'a> {
    language: &'static Language<Backtracking>,
    settings: Settings,
    terminal_at: &'a mut dyn FnMut(usize) -> Terminal,
    calls: Vec<Call>,
    links: Vec<Link>,
    fallbacks: Vec<Fallback>,
    memo: BTreeMap<(usize, u16), CallId>,
    visited: BTreeSet<(usize, CallId, u16)>,
    furthest: usize,
    steps: usize,
    /// To find the expected set, the search runs again with every terminal in turn at this position.
    /// Terminal `t` there has the position `fork + t`.
    fork: Option<usize>,
    expected: Vec<Terminal>,
    rows: BTreeSet<u16>,
}

impl<'a> Search<'a> {
    /// `terminal_at` is asked for positions in order, and never for one past the end of input.
    pub fn derive(
        language: &'static Language<Backtracking>,
        settings: Settings,
        terminal_at: &'a mut dyn FnMut(usize) -> Terminal,
    ) -> Outcome {
        match Search::new(language, settings, terminal_at, None).run() {
            Outcome::Stuck { at, .. } => Search::new(language, settings, terminal_at, Some(at)).run(),
            outcome => outcome,
        }
    }

    fn new(
        language: &'static Language<Backtracking>,
        settings: Settings,
        terminal_at: &'a mut dyn FnMut(usize) -> Terminal,
        fork: Option<usize>,
    ) -> Self {
        let (calls, links, fallbacks, memo, visited, expected, rows) = Default::default();
        Self {
            language,
            settings,
            terminal_at,
            calls,
            links,
            fallbacks,
            memo,
            visited,
            furthest: 0,
            steps: 0,
            fork,
            expected,
            rows,
        }
    }

    fn run(mut self) -> Outcome {
        let start = Thread {
            call: CallId(0),
            place: self.language.machine.start(self.settings.entry),
            position: 0,
            trail: None,
        };
        self.calls.push(Call { node: 0, caller: start, depth: 1, ends: Vec::new(), exhausted: false });
        let mut current = self.arrive(start);
        while let Some(thread) = current.or_else(|| self.fall_back()) {
            match self.step(thread) {
                Ok(next) => current = next,
                Err(outcome) => return outcome,
            }
        }
        let expected = self.language.symbols.terminals().filter(|terminal| self.expected.contains(terminal));
        Outcome::Stuck { at: self.furthest, expected: expected.collect(), rows: self.rows.into_iter().collect() }
    }

    /// A thread that has come to a new position.
    fn arrive(&mut self, thread: Thread) -> Option<Thread> {
        self.furthest = self.furthest.max(thread.position);
        if self.fork != Some(thread.position) {
            return Some(thread);
        }
        let at =
            |terminal: Terminal| Fallback::Resume(Thread { position: thread.position + terminal.0 as usize, ..thread });
        self.fallbacks.extend(self.language.symbols.terminals().map(at));
        None
    }

    fn fall_back(&mut self) -> Option<Thread> {
        loop {
            match self.fallbacks.pop()? {
                Fallback::Resume(thread) => return Some(thread),
                Fallback::Exhausted(call) => self.calls[call.0].exhausted = true,
                Fallback::End { caller, call, index } => {
                    if let Some(&(position, inner)) = self.calls[call.0].ends.get(index) {
                        self.fallbacks.push(Fallback::End { caller, call, index: index + 1 });
                        if let Some(thread) = self.resume(caller, position, inner) {
                            return Some(thread);
                        }
                    }
                }
            }
        }
    }

    /// Runs one slot. There is no next thread if this one fails.
    fn step(&mut self, mut thread: Thread) -> Result<Option<Thread>, Outcome> {
        let forked = self.fork.and_then(|fork| thread.position.checked_sub(fork));
        let next = forked.map_or_else(|| (self.terminal_at)(thread.position), |terminal| Terminal(terminal as u16));
        self.steps += 1;
        let limit = self.settings.max_steps.unwrap_or(BASE_STEPS + STEPS_PER_TOKEN * self.furthest);
        if self.steps > limit {
            return Err(Outcome::TooLong { at: self.furthest.min(self.fork.unwrap_or(thread.position)), limit });
        }
        let slot = self.language.machine.tables.slot(thread.place as usize);
        let matches = if slot.take == NONE {
            slot.control == Control::ACCEPT && next == Terminal::END
        } else {
            slot.take == next.0
        };
        if matches && forked.is_some() {
            self.expected.extend((!self.expected.contains(&next)).then_some(next));
            return Ok(None);
        }
        Ok(match slot.control {
            _ if slot.take != NONE => {
                let moved = Thread { place: thread.place + 1, position: thread.position + 1, ..thread };
                if matches { self.arrive(moved) } else { None }
            }
            Control::ACCEPT if matches => return Err(Outcome::Derived(self.choices(thread.trail))),
            Control::GO => Some(Thread { place: slot.next, ..thread }),
            Control::RETURN => self.finish(thread, next),
            Control::CHOOSE => {
                if self.language.machine.tables.slot(thread.place as usize + 1).control == Control::CHOOSE {
                    self.fallbacks.push(Fallback::Resume(Thread { place: thread.place + 1, ..thread }));
                }
                thread.trail = Some(self.link(Link::Chose(thread.trail, slot.next)));
                Some(Thread { place: slot.next, ..thread })
            }
            Control::FAIL.. => None,
            node => {
                let branch = self.language.machine.tables.predict.at(node, next.0);
                self.rows.extend(forked.filter(|_| branch != Slot::FAIL).map(|_| node));
                if slot.next == NONE {
                    self.first_visit(Thread { place: branch, ..thread })
                } else {
                    self.call(node, branch, Thread { place: slot.next, ..thread })?
                }
            }
        })
    }

    fn call(&mut self, node: u16, branch: u16, caller: Thread) -> Result<Option<Thread>, Outcome> {
        let key = (caller.position, node);
        // A call that is not exhausted has matched nothing and is still under way: this one starts afresh.
        if let Some(&call) = self.memo.get(&key).filter(|call| self.calls[call.0].exhausted) {
            self.fallbacks.push(Fallback::End { caller, call, index: 0 });
            return Ok(None);
        }
        let (call, depth) = (CallId(self.calls.len()), self.calls[caller.call.0].depth + 1);
        let limit = self.language.machine.limits(self.settings).entries;
        if depth > limit {
            return Err(Outcome::TooDeep { at: caller.position.min(self.furthest), limit });
        }
        self.calls.push(Call { node, caller, depth, ends: Vec::new(), exhausted: false });
        // With nothing to fall back on, nothing will come this way again.
        if !self.fallbacks.is_empty() {
            self.memo.insert(key, call);
            self.fallbacks.push(Fallback::Exhausted(call));
        }
        Ok(Some(Thread { call, place: branch, position: caller.position, trail: None }))
    }

    fn finish(&mut self, thread: Thread, next: Terminal) -> Option<Thread> {
        let can_follow = self.language.machine.follows.at(self.calls[thread.call.0].node, next.0) == 1;
        self.first_visit(Thread { place: NONE, ..thread }).filter(|_| can_follow)?;
        let call = &mut self.calls[thread.call.0];
        if !self.fallbacks.is_empty() {
            call.ends.push((thread.position, thread.trail));
        }
        let caller = call.caller;
        self.resume(caller, thread.position, thread.trail)
    }

    fn resume(&mut self, caller: Thread, position: usize, inner: Trail) -> Option<Thread> {
        self.steps += 1;
        let mut thread = self.first_visit(Thread { position, ..caller })?;
        if let Some(inner) = inner {
            thread.trail = Some(self.link(Link::Called(caller.trail, inner)));
        }
        Some(thread)
    }

    /// `thread`, unless an earlier one stood there, and so has failed from there.
    fn first_visit(&mut self, thread: Thread) -> Option<Thread> {
        let key = (thread.position, thread.call, thread.place);
        let is_new = if self.fallbacks.is_empty() { !self.visited.contains(&key) } else { self.visited.insert(key) };
        is_new.then_some(thread)
    }

    fn link(&mut self, link: Link) -> LinkId {
        self.links.push(link);
        LinkId(self.links.len() - 1)
    }

    fn choices(&self, trail: Trail) -> Vec<u16> {
        let (mut pending, mut choices) = (Vec::from_iter(trail), Vec::new());
        while let Some(link) = pending.pop() {
            match self.links[link.0] {
                Link::Chose(earlier, branch) => {
                    choices.push(branch);
                    pending.extend(earlier);
                }
                Link::Called(earlier, inner) => pending.extend(earlier.into_iter().chain([inner])),
            }
        }
        choices.reverse();
        choices
    }
}
