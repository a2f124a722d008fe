//! The stage that runs hooks.
//!
//! A hook works on a copy of the grammar's `State`, and only writes a [`Plan`]. So running one changes nothing, and
//! it can be run again wherever recovery looks ahead. The plan is checked here, and then carried out.

use super::arena::{Arena, Key};
use super::lex::{Context, Ending, Lex, Plan, Stretch};
use super::saved::{SavedStages, SavedValue};
use super::scanner::{Piece, Request, Scanned, Scanner};
use super::stage::{Adjustment, Description, Invented, Stage, Stages};
use super::state::LexerState;
use super::token::{Flaw, Skipped, Takes, Token};
use crate::error::{Found, Unexpected};
use crate::span::Span;
use crate::tables::{HookId, ModeChange, Pattern, SkipId, Terminal};
use crate::text::{AnyText, Text};
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;

/// How many hooks may run in a row and consume no text.
const MOST_IDLE: u16 = 1000;

/// A hook, as generated code holds it.
pub type Hook<S, T> = fn(&mut Lex<'_, S, T>);

impl Stages {
    /// The stage for these `hooks`, of which one may be for the end of input. There is a way to `save` their
    /// state if that is `Send` and `Sync`.
    pub fn hooks<S: Clone + Default + PartialEq + 'static, T: Text + ?Sized>(
        hooks: &'static [Hook<S, T>],
        at_end: Option<HookId>,
        save: Option<fn(&S) -> SavedValue>,
    ) -> Self {
        let code = Box::new(Typed { hooks, save, initial: S::default(), values: Arena::default() });
        Self(Some(Box::new(Hooks { code, at_end, batches: Arena::default(), failures: Arena::default() })))
    }
}

/// The part that depends on the type of the state.
trait Code {
    /// Runs `hook` with the state `value`, and returns the state that it leaves.
    fn run(&mut self, hook: HookId, value: Option<Key>, context: Context<'_>, plan: Plan) -> (Option<Key>, Plan);

    fn forget_before(&mut self, offset: usize, current: Option<Key>);

    fn keep_only(&mut self, offset: usize, current: Option<Key>);

    fn save(&self, value: Key) -> Option<SavedValue>;

    fn restore(&mut self, saved: &SavedValue, offset: usize) -> Option<Key>;
}

struct Typed<S: 'static, T: Text + ?Sized> {
    hooks: &'static [Hook<S, T>],
    save: Option<fn(&S) -> SavedValue>,
    initial: S,
    values: Arena<S>,
}

impl<S: Clone + PartialEq + 'static, T: Text + ?Sized> Code for Typed<S, T> {
    fn run(&mut self, hook: HookId, value: Option<Key>, context: Context<'_>, plan: Plan) -> (Option<Key>, Plan) {
        let before = value.map_or(&self.initial, |key| self.values.get(key));
        let mut lex = Lex { state: before.clone(), context, plan, kind: PhantomData };
        self.hooks[hook.0 as usize](&mut lex);
        let after = if lex.state == *before {
            value
        } else if lex.state == self.initial {
            None
        } else {
            Some(self.values.add(lex.state, lex.context.start))
        };
        (after, lex.plan)
    }

    fn forget_before(&mut self, offset: usize, current: Option<Key>) {
        self.values.forget_before(offset, current);
    }

    fn keep_only(&mut self, offset: usize, current: Option<Key>) {
        self.values.keep_only(offset, current);
    }

    fn save(&self, value: Key) -> Option<SavedValue> {
        Some(self.save?(self.values.get(value)))
    }

    fn restore(&mut self, saved: &SavedValue, offset: usize) -> Option<Key> {
        Some(self.values.add(saved.get::<S>()?.clone(), offset))
    }
}

struct Hooks {
    code: Box<dyn Code>,
    at_end: Option<HookId>,
    batches: Arena<Vec<Part>>,
    failures: Arena<Failure>,
}

/// One of the things that a hook has yielded: a token or, with no terminal, skipped text.
#[derive(Clone, Copy, PartialEq)]
struct Part {
    terminal: Option<Terminal>,
    span: Span,
    name: Option<SkipId>,
}

#[derive(PartialEq)]
struct Failure {
    span: Span,
    message: String,
    is_incomplete: bool,
}

/// A match, and what its pattern would do with no hook.
#[derive(Clone, Copy)]
struct Matched {
    part: Part,
    change: ModeChange,
}

/// Where a match has led.
#[expect(clippy::large_enum_variant, reason = "it is only returned, never stored")]
enum Outcome {
    /// To one token or piece of skipped text, and the state after it.
    Single(Part, LexerState),
    /// To a state that has all that was yielded still to deliver.
    Batch(LexerState),
    Invalid(Scanned),
}

impl Hooks {
    /// What the text at `start` leads to. There must be some.
    fn lex(
        &mut self,
        scanner: &mut Scanner<'_>,
        start: usize,
        state: &mut LexerState,
        request: &mut Request<'_>,
    ) -> Outcome {
        let mut declined = Vec::new();
        loop {
            let found = match scanner.piece(start, state, &declined, request) {
                Piece::Match(found) => found,
                Piece::Invalid { flaw, end } => {
                    return Outcome::Invalid(Scanned::invalid(
                        flaw,
                        Span::new(start, end),
                        *state,
                        with_progress(*state),
                    ));
                }
            };
            let span = Span::new(start, found.end);
            let extra = scanner.lexicon.extras.of(found.pattern.id);
            let part = Part { terminal: found.pattern.terminal, span, name: extra.name };
            let Some(hook) = extra.hook else {
                return Outcome::Single(part, scanner.enter(with_progress(*state), found.pattern.change, span));
            };
            let (value, plan) = self.run(scanner, hook, part, state, request.takes);
            let is_declined = matches!(plan.ending, Ending::Decline);
            let unused = if is_declined { start } else { start.saturating_add(plan.len()) };
            scanner.give_back(state, span, unused, &declined, request.takes);
            if !is_declined {
                return self.carry_out(scanner, Matched { part, change: found.pattern.change }, *state, value, plan);
            }
            declined.push(found.pattern.id);
        }
    }

    /// What the hook for the end of input leads to.
    fn end(&mut self, scanner: &mut Scanner<'_>, hook: HookId, state: LexerState, takes: Takes<'_>) -> Outcome {
        let part = Part { terminal: None, span: Span::new(scanner.text.len(), scanner.text.len()), name: None };
        let mut ended = state;
        ended.hooks.has_ended = true;
        let (value, plan) = self.run(scanner, hook, part, &state, takes);
        if matches!(plan.ending, Ending::Decline) {
            return Outcome::Batch(ended);
        }
        match self.carry_out(scanner, Matched { part, change: ModeChange::default() }, ended, value, plan) {
            Outcome::Invalid(scanned) => Outcome::Invalid(Scanned { before: state, ..scanned }),
            outcome => outcome,
        }
    }

    fn run(
        &mut self,
        scanner: &mut Scanner<'_>,
        hook: HookId,
        Part { terminal, span, .. }: Part,
        state: &LexerState,
        takes: Takes<'_>,
    ) -> (Option<Key>, Plan) {
        let plan = Plan::new(Stretch { terminal, len: span.len() });
        scanner.sight().look_to(span.end);
        if scanner.has_outrun_window() {
            return (state.hooks.value, plan);
        }
        let (input, mode) = (scanner.text, scanner.mode(state.modes));
        let origin = scanner.origin();
        let context =
            Context { input, origin, start: span.start, rest: input.slice(span.start..), invented: None, mode, takes };
        let (value, plan) = self.code.run(hook, state.hooks.value, context, plan);
        scanner.sight().add(plan.sight.get());
        scanner.sight().look_to(span.start.saturating_add(plan.len()));
        (value, plan)
    }

    /// Does what a hook has asked for, which has left the grammar's state as `value`.
    fn carry_out(
        &mut self,
        scanner: &mut Scanner<'_>,
        matched: Matched,
        before: LexerState,
        value: Option<Key>,
        plan: Plan,
    ) -> Outcome {
        let Span { start, end: matched_end } = matched.part.span;
        let text = scanner.text;
        if let Some(failure) = bad_length(text, matched.part.span, &plan) {
            return self.fail(failure, matched_end, before, with_progress(before));
        }
        let span = Span::new(start, start + plan.matched.len);
        let consumed = match plan.ending {
            Ending::Fail { is_incomplete: true, .. } => text.len() - start,
            Ending::Fail { .. } => plan.matched.len,
            Ending::Accept | Ending::Decline => plan.len(),
        };
        scanner.charge(consumed);
        if consumed == 0 && before.hooks.idle == MOST_IDLE {
            let message = format!("hooks have run here {MOST_IDLE} times, and have consumed no text");
            let failure = Failure { span: matched.part.span, message, is_incomplete: false };
            return self.fail(failure, text.len(), before, with_progress(before));
        }

        let mut after = before;
        after.hooks.value = value;
        after.looked_to = before.looked_to.max(start + consumed);
        after.hooks.idle = if consumed == 0 { before.hooks.idle + 1 } else { 0 };
        for &change in [matched.change].iter().chain(&plan.changes) {
            after = scanner.enter(after, change, span);
        }
        if let Ending::Fail { message, is_incomplete } = plan.ending {
            return self.fail(Failure { span, message, is_incomplete }, start + consumed, before, after);
        }
        let own = Part { terminal: plan.matched.terminal, span, name: matched.part.name };
        if plan.before.is_empty() && plan.after.is_empty() && !span.is_empty() {
            return Outcome::Single(own, after);
        }
        Outcome::Batch(self.with_batch(after, parts(own, &plan), start))
    }

    /// An invalid token from the start of `failure` up to `end`.
    fn fail(&mut self, failure: Failure, end: usize, before: LexerState, after: LexerState) -> Outcome {
        let start = failure.span.start;
        let flaw = Flaw::Hook(self.failures.add(failure, start));
        Outcome::Invalid(Scanned::invalid(flaw, Span::new(start, end), before, after))
    }

    fn with_batch(&mut self, mut state: LexerState, parts: Vec<Part>, offset: usize) -> LexerState {
        if !parts.is_empty() {
            state.hooks.batch = Some(self.batches.add(parts, offset));
        }
        state
    }

    /// The next part of `batch`, and the state after it.
    fn deliver(&self, batch: Key, mut state: LexerState) -> (Part, LexerState) {
        let parts = self.batches.get(batch);
        let part = parts[state.hooks.delivered];
        state.hooks.delivered += 1;
        if state.hooks.delivered == parts.len() {
            state.hooks.batch = None;
            state.hooks.delivered = 0;
        }
        (part, state)
    }
}

fn with_progress(mut state: LexerState) -> LexerState {
    state.hooks.idle = 0;
    state
}

/// What is wrong with the lengths in `plan`, which is for the match at `span`.
fn bad_length(text: AnyText<'_>, span: Span, plan: &Plan) -> Option<Failure> {
    let mut end = span.start;
    for stretch in [plan.matched].iter().chain(&plan.after) {
        end = end.saturating_add(stretch.len);
        if !text.is_boundary(end) {
            let is_incomplete = end > text.len();
            let message = if is_incomplete {
                format!("the input ends inside a token of length {}", stretch.len)
            } else {
                format!("a hook gave the length {}, which ends inside a character", stretch.len)
            };
            return Some(Failure { span, message, is_incomplete });
        }
    }
    None
}

/// All that `plan` yields, in order. `own` is its match.
fn parts(own: Part, plan: &Plan) -> Vec<Part> {
    let mut parts = Vec::new();
    for &terminal in &plan.before {
        parts.push(Part { terminal: Some(terminal), span: Span::new(own.span.start, own.span.start), name: None });
    }
    parts.push(own);
    let mut end = own.span.end;
    for stretch in &plan.after {
        parts.push(Part { terminal: stretch.terminal, span: Span::new(end, end + stretch.len), name: None });
        end += stretch.len;
    }
    parts.retain(|part| part.terminal.is_some() || !part.span.is_empty());
    parts
}

impl Stage for Hooks {
    fn token(
        &mut self,
        scanner: &mut Scanner<'_>,
        mut at: usize,
        mut state: LexerState,
        request: &mut Request<'_>,
    ) -> Scanned {
        loop {
            let is_delivering = state.hooks.batch.is_some();
            let outcome = match (state.hooks.batch, self.at_end) {
                (Some(batch), _) => {
                    let (part, after) = self.deliver(batch, state);
                    Outcome::Single(part, after)
                }
                _ if at < scanner.text.len() => self.lex(scanner, at, &mut state, request),
                (_, Some(hook)) if !state.hooks.has_ended && !scanner.is_prefix => {
                    self.end(scanner, hook, state, request.takes)
                }
                _ => return scanner.end(state),
            };
            match outcome {
                Outcome::Single(Part { terminal: Some(terminal), span, .. }, after) => {
                    let token = Token::new(terminal, span);
                    return if is_delivering {
                        Scanned::lasting(token, state, after)
                    } else {
                        Scanned::new(token, state, after)
                    };
                }
                Outcome::Single(Part { terminal: None, span, name }, after) => {
                    (request.skip)(Skipped { span, name });
                    at = span.end;
                    state = after;
                }
                Outcome::Batch(after) => state = after,
                Outcome::Invalid(scanned) => return scanned,
            }
        }
    }

    /// The token's hook runs as it would on the repaired text. It may change the state and the modes, and add empty
    /// tokens. If it does anything else it is ignored, since the parser is to take this very token.
    fn insert(
        &mut self,
        scanner: &mut Scanner<'_>,
        Invented { insertion, text, offset }: Invented,
        state: LexerState,
        takes: Takes<'_>,
    ) -> LexerState {
        let span = Span::new(offset, offset);
        let mut after = scanner.enter(state, insertion.change, span);
        let lexicon = scanner.lexicon;
        let terminal = lexicon.base(insertion.terminal);
        let pattern = lexicon.patterns_of(terminal).find(|pattern| pattern.mode == insertion.mode);
        // A hook may rely on all that it takes for its pattern to win.
        let first = scanner.first_state(&state, offset);
        let could_win = |pattern: &Pattern| {
            let is_own = |end| lexicon.matches(end).any(|other| other.id == pattern.id);
            lexicon.walk(first, text.bytes()).is_some_and(is_own) && scanner.meets_conditions(pattern.id, offset)
        };
        let hook = pattern.filter(could_win).and_then(|pattern| lexicon.extras.of(pattern.id).hook);
        let Some(hook) = hook.filter(|_| !scanner.has_outrun_window()) else { return after };

        let (input, mode) = (scanner.text, insertion.mode);
        let origin = scanner.origin();
        let context = Context { input, origin, start: offset, rest: text, invented: Some(text.len()), mode, takes };
        let matched = Stretch { terminal: Some(terminal), len: text.len() };
        let (value, plan) = self.code.run(hook, state.hooks.value, context, Plan::new(matched));
        scanner.sight().add(plan.sight.get());
        let is_kept = matches!(plan.ending, Ending::Accept) && plan.matched == matched && plan.before.is_empty();
        if !is_kept || plan.after_len > 0 || (state.hooks.batch.is_some() && !plan.after.is_empty()) {
            return after;
        }
        after.hooks.value = value;
        for &change in &plan.changes {
            after = scanner.enter(after, change, span);
        }
        self.with_batch(after, parts(Part { terminal: None, span, name: None }, &plan), offset)
    }

    fn adjust(&mut self, state: LexerState, _: Adjustment) -> LexerState {
        state
    }

    fn describe(&self, _: &Scanner<'_>, scanned: &Scanned) -> Option<Description> {
        let Some(Flaw::Hook(key)) = scanned.flaw else { return None };
        let Failure { span, message, is_incomplete } = self.failures.get(key);
        let unexpected = Unexpected::token(*span, Found::Complaint(message.clone()));
        Some(Description::Failure(Unexpected { is_incomplete: *is_incomplete, ..unexpected }))
    }

    fn is_busy(&self, state: &LexerState) -> bool {
        state.hooks.batch.is_some() || state.hooks.idle > 0
    }

    fn forget_before(&mut self, offset: usize, state: &LexerState) {
        self.code.forget_before(offset, state.hooks.value);
        self.batches.forget_before(offset, state.hooks.batch);
        self.failures.forget_before(offset, None);
    }

    fn forget_history(&mut self, offset: usize, state: &LexerState) {
        self.code.keep_only(offset, state.hooks.value);
        self.batches.keep_only(offset, state.hooks.batch);
        self.failures.keep_only(offset, None);
    }

    fn save(&self, _: usize, state: &LexerState) -> Option<SavedStages> {
        if self.is_busy(state) || state.hooks.has_ended {
            return None;
        }
        let value = match state.hooks.value {
            Some(key) => Some(self.code.save(key)?),
            None => None,
        };
        Some(SavedStages { value, ..SavedStages::default() })
    }

    fn restore(&mut self, saved: &SavedStages, offset: usize, state: &mut LexerState) {
        state.hooks.value = saved.value.as_ref().and_then(|value| self.code.restore(value, offset));
    }
}
