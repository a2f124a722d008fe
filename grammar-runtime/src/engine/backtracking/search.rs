//! Depth-first search for the first derivation, in the order in which alternatives are written.
//!
//! It backtracks in full: a row that has matched may be asked for its other ends. Each call of a
//! row at a position remembers its ends, and no call passes one address twice at one position, so the
//! work is at most cubic, as in Johnson's "Memoization in top-down parsing" (1995). Nothing recurses.

use crate::engine::state::Settings;
use crate::tables::{Backtracking, Instruction, Language, Machine, Row, Slot, State, Terminal};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

/// The default for `max_steps` is this, and [`STEPS_PER_TOKEN`] more for each token read.
const BASE_STEPS: usize = 1 << 22;
const STEPS_PER_TOKEN: usize = 200;

/// The position of a thread that is at the end of input, and is to take an `EOF` next. Taking one leads back here,
/// or to the end's own position.
const BEFORE_EOF: usize = usize::MAX;

#[derive(Default)]
pub(super) struct Derivation {
    /// The branch to take at each `CHOOSE`, in order.
    pub choices: Vec<State>,
    /// How many `EOF`s it takes.
    pub eofs: usize,
}

/// Positions count tokens.
pub(super) enum Outcome {
    Derived(Derivation),
    /// No derivation gets past the token at `at`. `rows` are those that were tried there.
    Stuck {
        at: usize,
        expected: Vec<Terminal>,
        rows: Vec<Row>,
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

/// The choices made within one call so far: the last of them, if there are any.
type Choices = Option<LinkId>;

#[derive(Clone, Copy)]
struct LinkId(usize);

/// The last step of a [`Choices`].
#[derive(Clone, Copy)]
enum Link {
    Chose(Choices, State),
    /// The choices of an inner call.
    Called(Choices, LinkId),
    TookEof(Choices),
}

/// Where one attempt stands.
#[derive(Clone, Copy)]
struct Thread {
    call: CallId,
    address: State,
    position: usize,
    choices: Choices,
}

/// One call of a row, with the rows that it goes on to by tail calls.
struct Call {
    row: Row,
    /// How its caller goes on.
    caller: Thread,
    depth: usize,
    /// Where it has ended, first found first.
    ends: Vec<(usize, Choices)>,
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

/// Somewhere that a thread has been, within one call.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Visit {
    position: usize,
    call: CallId,
    /// `None` stands for the end of the call.
    address: Option<State>,
}

/// The first derivation, or why there is none. `terminal_at` is asked for positions in order, and never
/// for one past the end of input.
pub(super) fn derive(
    language: &'static Language<Backtracking>,
    settings: Settings,
    terminal_at: &mut dyn FnMut(usize) -> Terminal,
) -> Outcome {
    match Backtracker::new(language, settings, terminal_at, None).run() {
        Outcome::Stuck { at, .. } => Backtracker::new(language, settings, terminal_at, Some(at)).run(),
        outcome => outcome,
    }
}

struct Backtracker<'a> {
    language: &'static Language<Backtracking>,
    settings: Settings,
    terminal_at: &'a mut dyn FnMut(usize) -> Terminal,
    calls: Vec<Call>,
    links: Vec<Link>,
    fallbacks: Vec<Fallback>,
    memo: BTreeMap<(usize, Row), CallId>,
    visited: BTreeSet<Visit>,
    furthest: usize,
    steps: usize,
    /// To find the expected set, the search runs again with every terminal in turn at this position.
    /// Terminal `t` there has the position `probe + t`.
    probe: Option<usize>,
    expected: Vec<Terminal>,
    rows: Vec<Row>,
}

impl<'a> Backtracker<'a> {
    fn new(
        language: &'static Language<Backtracking>,
        settings: Settings,
        terminal_at: &'a mut dyn FnMut(usize) -> Terminal,
        probe: Option<usize>,
    ) -> Self {
        Self {
            language,
            settings,
            terminal_at,
            calls: Vec::new(),
            links: Vec::new(),
            fallbacks: Vec::new(),
            memo: BTreeMap::new(),
            visited: BTreeSet::new(),
            furthest: 0,
            steps: 0,
            probe,
            expected: Vec::new(),
            rows: Vec::new(),
        }
    }

    fn run(mut self) -> Outcome {
        let start = Thread {
            call: CallId(0),
            address: self.language.machine.start(self.settings.entry),
            position: 0,
            choices: None,
        };
        self.calls.push(Call { row: Row(0), caller: start, depth: 1, ends: Vec::new(), exhausted: false });
        let mut current = self.arrive(start);
        while let Some(thread) = current.or_else(|| self.fall_back()) {
            match self.step(thread) {
                Ok(next) => current = next,
                Err(outcome) => return outcome,
            }
        }
        let expected = self.language.symbols.terminals().filter(|terminal| self.expected.contains(terminal));
        Outcome::Stuck { at: self.furthest, expected: expected.collect(), rows: self.rows }
    }

    /// A thread that has come to a new position.
    fn arrive(&mut self, thread: Thread) -> Option<Thread> {
        self.furthest = self.furthest.max(thread.position);
        let is_probe = self.probe == Some(thread.position);
        let has_eof = self.language.symbols.eof.is_some();
        let before_eof = Thread { position: BEFORE_EOF, ..thread };
        if !is_probe && has_eof && (self.terminal_at)(thread.position) == Terminal::END {
            self.fallbacks.push(Fallback::Resume(thread));
            return Some(before_eof);
        }
        if !is_probe {
            return Some(thread);
        }
        for terminal in self.language.symbols.terminals() {
            self.fallbacks.push(Fallback::Resume(Thread { position: thread.position + terminal.0 as usize, ..thread }));
        }
        has_eof.then_some(before_eof)
    }

    /// A thread that has taken an `EOF`. It takes another only if it cannot end now.
    fn after_eof(&mut self, mut thread: Thread) -> Thread {
        thread.choices = Some(self.link(Link::TookEof(thread.choices)));
        self.fallbacks.push(Fallback::Resume(thread));
        // No thread gets further than the end of input, which is also the first terminal at a probe.
        Thread { position: self.furthest, ..thread }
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

    /// Runs one instruction, passing over reductions. There is no next thread if this one fails.
    fn step(&mut self, mut thread: Thread) -> Result<Option<Thread>, Outcome> {
        let probed = self.probe.and_then(|probe| thread.position.checked_sub(probe));
        let eof = self.language.symbols.eof.filter(|_| thread.position == BEFORE_EOF);
        let next = match (eof, probed) {
            (Some(eof), _) => eof,
            (None, Some(terminal)) => Terminal(terminal as u16),
            (None, None) => (self.terminal_at)(thread.position),
        };
        self.steps += 1;
        let limit = self.settings.max_steps.unwrap_or(BASE_STEPS + STEPS_PER_TOKEN * self.furthest);
        if self.steps > limit {
            return Err(Outcome::TooLong { at: self.furthest.min(self.probe.unwrap_or(thread.position)), limit });
        }
        let tables = &self.language.machine.tables;
        while let Instruction::Reduce(_) = tables.instruction(thread.address) {
            thread.address = thread.address.next();
        }
        let instruction = tables.instruction(thread.address);
        let takes =
            instruction == Instruction::Take(next) || (instruction == Instruction::Accept && next == Terminal::END);
        if takes && probed.is_some() && eof.is_none() {
            if !self.expected.contains(&next) {
                self.expected.push(next);
            }
            return Ok(None);
        }
        let following = Thread { address: thread.address.next(), ..thread };
        Ok(match instruction {
            Instruction::Take(_) if takes && eof.is_some() => Some(self.after_eof(following)),
            Instruction::Take(_) if takes => self.arrive(Thread { position: thread.position + 1, ..following }),
            Instruction::Accept if takes => return Err(Outcome::Derived(self.derivation(thread.choices))),
            Instruction::Return => self.finish(thread, next),
            Instruction::Choose(branch) => {
                if let Instruction::Choose(_) = tables.instruction(following.address) {
                    self.fallbacks.push(Fallback::Resume(following));
                }
                let choices = Some(self.link(Link::Chose(thread.choices, branch)));
                Some(Thread { address: branch, choices, ..thread })
            }
            Instruction::Call { row, then } => {
                let branch = tables.branch(row, next);
                if probed.is_some() && branch != State(Slot::FAIL) && !self.rows.contains(&row) {
                    self.rows.push(row);
                }
                match then {
                    Some(address) => self.call(row, branch, Thread { address, ..thread })?,
                    None => self.first_visit(Thread { address: branch, ..thread }),
                }
            }
            _ => None,
        })
    }

    fn call(&mut self, row: Row, branch: State, caller: Thread) -> Result<Option<Thread>, Outcome> {
        // A row that calls itself among the `EOF`s matches nothing that its outer call could not.
        let is_before_eof = caller.position == BEFORE_EOF;
        if is_before_eof && self.is_open_before_eof(row, caller.call) {
            return Ok(None);
        }
        let key = (caller.position, row);
        // A call that is not exhausted has matched nothing and is still under way: this one starts afresh.
        if let Some(&call) = self.memo.get(&key).filter(|call| self.calls[call.0].exhausted) {
            self.fallbacks.push(Fallback::End { caller, call, index: 0 });
            return Ok(None);
        }
        let call = CallId(self.calls.len());
        let depth = self.calls[caller.call.0].depth + 1;
        let limit = self.language.machine.limits(self.settings.max_depth).entries;
        if depth > limit {
            return Err(Outcome::TooDeep { at: caller.position.min(self.furthest), limit });
        }
        self.calls.push(Call { row, caller, depth, ends: Vec::new(), exhausted: false });
        // With nothing to fall back on, nothing will come this way again. Among the `EOF`s, a call's ends
        // depend on its callers.
        if !self.fallbacks.is_empty() && !is_before_eof {
            self.memo.insert(key, call);
            self.fallbacks.push(Fallback::Exhausted(call));
        }
        Ok(Some(Thread { call, address: branch, position: caller.position, choices: None }))
    }

    /// Whether `innermost`, or a call around it, is a call of `row` that began at [`BEFORE_EOF`].
    fn is_open_before_eof(&self, row: Row, innermost: CallId) -> bool {
        let calls =
            core::iter::successors(Some(&self.calls[innermost.0]), |call| Some(&self.calls[call.caller.call.0]));
        calls.take_while(|call| call.caller.position == BEFORE_EOF).any(|call| call.row == row)
    }

    fn finish(&mut self, thread: Thread, next: Terminal) -> Option<Thread> {
        let is_new = self.visit(Visit { position: thread.position, call: thread.call, address: None });
        if !is_new || !self.language.machine.can_follow(self.calls[thread.call.0].row, next) {
            return None;
        }
        let call = &mut self.calls[thread.call.0];
        if !self.fallbacks.is_empty() {
            call.ends.push((thread.position, thread.choices));
        }
        let caller = call.caller;
        self.resume(caller, thread.position, thread.choices)
    }

    fn resume(&mut self, caller: Thread, position: usize, inner: Choices) -> Option<Thread> {
        self.steps += 1;
        let mut thread = self.first_visit(Thread { position, ..caller })?;
        if let Some(inner) = inner {
            thread.choices = Some(self.link(Link::Called(caller.choices, inner)));
        }
        Some(thread)
    }

    /// `thread`, unless an earlier one stood there, and so has failed from there.
    fn first_visit(&mut self, thread: Thread) -> Option<Thread> {
        let is_new = self.visit(Visit { position: thread.position, call: thread.call, address: Some(thread.address) });
        is_new.then_some(thread)
    }

    /// Whether `visit` is the first. With nothing to fall back on, it need not be remembered, unless an
    /// `EOF` can lead back to it.
    fn visit(&mut self, visit: Visit) -> bool {
        let may_recur = !self.fallbacks.is_empty() || visit.position == BEFORE_EOF;
        if may_recur { self.visited.insert(visit) } else { !self.visited.contains(&visit) }
    }

    fn link(&mut self, link: Link) -> LinkId {
        self.links.push(link);
        LinkId(self.links.len() - 1)
    }

    fn derivation(&self, last: Choices) -> Derivation {
        let mut pending = Vec::from_iter(last);
        let mut derivation = Derivation::default();
        while let Some(link) = pending.pop() {
            match self.links[link.0] {
                Link::Chose(earlier, branch) => {
                    derivation.choices.push(branch);
                    pending.extend(earlier);
                }
                Link::Called(earlier, inner) => pending.extend(earlier.into_iter().chain([inner])),
                Link::TookEof(earlier) => {
                    derivation.eofs += 1;
                    pending.extend(earlier);
                }
            }
        }
        derivation.choices.reverse();
        derivation
    }
}
