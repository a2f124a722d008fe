//! A parse in progress, between two tokens.

use super::lookahead::LookaheadCache;
use super::sink::{Event, Sink, Stop};
use super::source::{Next, Peeked, Position, Seek, Source};
use super::split::{Held, Split};
use super::stack::{Overlay, ParseStack, StackView};
use super::syntax::Syntax;
use crate::error::{Fault, Unexpected};
use crate::lexer::{Invented, LexerState, Skipped, Token};
use crate::tables::{Language, Limits, Machine, Optional, Row, Stack, State, Step, Tables, Terminal};
use alloc::vec::Vec;
use core::cmp::Ordering;

/// How many moves on one terminal are searched for rules with a `#[name]`. A longer way only goes
/// round the same rows.
const MOVES_FOR_NAMES: usize = 256;

/// Which entry rule to parse, and the limits that the user has set.
#[derive(Clone, Copy, Default)]
pub struct Settings {
    pub(crate) entry: usize,
    pub(crate) max_depth: Option<usize>,
    pub(crate) max_steps: Option<usize>,
}

/// Why a parse has not reached the end of a sentence.
pub enum Halt {
    /// The next token cannot come here. If the sink is exact, the parse can go on from its state.
    Rejected,
    /// The sink has stopped it.
    Stopped,
    /// It is over, for this reason.
    Failed(Fault),
}

impl From<Stop> for Halt {
    #[inline(always)]
    fn from(_: Stop) -> Self {
        Self::Stopped
    }
}

/// The stack, the offset in the source, and the lexer's state, which is in the source.
pub struct ParseState<X: Syntax, S: Source> {
    pub(crate) syntax: X,
    pub(crate) settings: Settings,
    pub(crate) limits: Limits,
    pub(crate) stack: ParseStack,
    /// The stacks that stand on that one after a fork.
    pub(crate) split: <X::Machine as Machine>::ForForks<Split<S::Value>>,
    /// The [`Step::Nest`]s not yet undone.
    pub(crate) nesting: usize,
    pub(crate) source: S,
    pub(crate) offset: usize,
    /// The last token taken, if the sink recovers. Before the first, its terminal is `END`.
    pub(crate) last: Token,
    pub(crate) cache: LookaheadCache<X::Machine>,
}

/// A parse state to go to, or to try moves on. It holds until the real stack shrinks into the
/// entries that it shares.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Checkpoint {
    pub position: Position,
    pub stack: Overlay,
}

impl Ord for Checkpoint {
    /// The lexer's state comes last, since it is large and seldom differs.
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let by_offset = self.position.offset.cmp(&other.position.offset);
        by_offset
            .then_with(|| self.stack.cmp(&other.stack))
            .then_with(|| self.position.lexer.cmp(&other.position.lexer))
    }
}

impl PartialOrd for Checkpoint {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// [`ParseState::view`], for a caller that must borrow other fields too.
#[inline(always)]
pub(crate) fn whole<'a, T: 'a, S: Optional<Split<T>>>(stack: &'a ParseStack, split: &'a S) -> StackView<'a> {
    if S::IS_PRESENT { stack.view().with_graph(split.get().and_then(Split::graph)) } else { stack.view() }
}

impl<X: Syntax, S: Source> ParseState<X, S> {
    #[inline]
    pub(crate) fn new(syntax: X, settings: Settings, source: S) -> Self {
        let machine = &syntax.language().machine;
        Self {
            syntax,
            settings,
            limits: machine.limits(settings.max_depth),
            stack: ParseStack::new(machine.start(settings.entry)),
            split: Default::default(),
            nesting: 0,
            offset: source.start(),
            source,
            last: Token::empty(Terminal::END, 0),
            cache: LookaheadCache::default(),
        }
    }

    #[inline(always)]
    pub(crate) fn language(&self) -> &'static Language<X::Machine> {
        self.syntax.language()
    }

    /// The stack, with its graph if it is split.
    #[inline(always)]
    pub(crate) fn view(&self) -> StackView<'_> {
        whole(&self.stack, &self.split)
    }

    /// The same, and the cache for trying tokens on it.
    #[inline(always)]
    pub(crate) fn view_and_cache(&mut self) -> (StackView<'_>, &mut LookaheadCache<X::Machine>) {
        (whole(&self.stack, &self.split), &mut self.cache)
    }

    #[inline(always)]
    pub(crate) fn is_split(&self) -> bool {
        X::Machine::FORKS && self.view().graph.is_some()
    }

    /// Tells `sink` of `event`, or holds that back until the stack is no longer split.
    #[inline(always)]
    pub(crate) fn tell(&mut self, event: Event<S::Value>, sink: &mut impl Sink<S::Value>) {
        if X::Machine::FORKS && self.is_split() {
            self.split.get_mut().held.push(Held::Event(event));
        } else {
            event.tell(sink);
        }
    }

    /// Says that recovery leaves only the lowest `height` entries under the top as they were.
    pub(crate) fn forget_above(&mut self, height: usize) {
        self.cache.shrink(height);
        if X::Machine::FORKS {
            self.split.get_mut().spines.truncate(height);
        }
    }

    /// Whether `terminal` can come next.
    pub(crate) fn takes(&mut self, terminal: Terminal) -> bool {
        let language = self.language();
        let (stack, cache) = self.view_and_cache();
        cache.takes(language, stack, terminal)
    }

    /// Every terminal that can come next.
    pub(crate) fn expected(&mut self) -> Vec<Terminal> {
        let mut expected = Vec::new();
        for terminal in self.language().symbols.terminals() {
            if self.takes(terminal) {
                expected.push(terminal);
            }
        }
        expected
    }

    /// The terminal for `EOF`, if the parser would take that on its way to `next`.
    fn eof_before(&mut self, next: Terminal) -> Option<Terminal> {
        let language = self.language();
        let eof = language.symbols.eof_before(next)?;
        let (stack, cache) = self.view_and_cache();
        cache.accepts_after_eofs(language, stack, Overlay::of(stack), eof).then_some(eof)
    }

    /// Shows `visit` the moves on `terminal`, or on the `EOF` before it, each with the top of the stack before
    /// it, for as long as it returns true. The real stack stays as it is. A fork is the last move shown, and
    /// then this returns the stack there.
    pub(crate) fn preview(
        &mut self,
        terminal: Terminal,
        visit: &mut dyn FnMut(State, Step) -> bool,
    ) -> Option<Overlay> {
        let terminal = self.eof_before(terminal).unwrap_or(terminal);
        let language = self.language();
        let stack = self.stack.view();
        let mut overlay = Overlay::of(stack);
        let last = overlay.work(stack.below, |trial| {
            loop {
                let step = language.machine.decide(trial.top(), terminal);
                if !visit(trial.top(), step) || step.is_last() {
                    return step;
                }
                language.machine.apply(&language.symbols, step, trial);
            }
        });
        (last == Step::Fork).then_some(overlay)
    }

    /// The rows of the table that are looked in on the way to taking any of `terminals`.
    fn rows(&mut self, terminals: &[Terminal]) -> Vec<Row> {
        let language = self.language();
        let mut rows = Vec::new();
        let mut add = |top| {
            if let Some(row) = language.machine.row(top)
                && let Err(index) = rows.binary_search(&row)
            {
                rows.insert(index, row);
            }
        };
        for &terminal in terminals {
            let mut moves = 0;
            let at_fork = self.preview(terminal, &mut |top, _| {
                add(top);
                moves += 1;
                moves <= MOVES_FOR_NAMES
            });
            if X::Machine::FORKS
                && let Some(mut overlay) = at_fork
            {
                let terminal = self.eof_before(terminal).unwrap_or(terminal);
                let (stack, cache) = self.view_and_cache();
                if cache.take_directly(language, stack, &mut overlay, terminal) {
                    let level = cache.trials().level(language.machine.forking(), stack);
                    for top in level.tops() {
                        add(level.stacks.state(top));
                    }
                }
            }
        }
        rows
    }

    /// The error for the next token, which has been rejected.
    #[cold]
    pub(crate) fn unexpected(&mut self) -> Fault {
        let symbols = &self.language().symbols;
        let expected = self.expected();
        let rows = if symbols.has_named_rules() { self.rows(&expected) } else { Vec::new() };
        let lexicon = &self.language().lexicon;
        let mut takes = |terminal| lexicon.readings(terminal).any(|reading| expected.contains(&reading));
        let found = self.source.describe(self.offset, &mut takes);
        Fault::unexpected(found.unexpected, symbols.expected(&expected, &rows, found.terminal))
    }

    /// The error for `halt`, unless it is the sink's.
    pub(crate) fn explain(&mut self, halt: Halt) -> Option<Fault> {
        match halt {
            Halt::Rejected => Some(self.unexpected()),
            Halt::Stopped => None,
            Halt::Failed(fault) => Some(fault),
        }
    }

    /// Makes one move, outside the loop. The sink is not told of a shift: only the caller has the value.
    pub(crate) fn make(&mut self, step: Step, lookahead: Token, sink: &mut impl Sink<S::Value>) -> Result<(), Halt> {
        match step {
            Step::Reduce(production) => drop(sink.reduce(production, lookahead.start)?),
            Step::Nest if self.nesting == self.limits.nesting => {
                return Err(Halt::Failed(Fault::too_deep(lookahead.span(), self.limits.nesting)));
            }
            Step::Nest => self.nesting += 1,
            Step::Unnest => self.nesting -= 1,
            _ => {}
        }
        let language = self.language();
        language.machine.apply(&language.symbols, step, &mut self.stack);
        self.cache.shrink(self.stack.height);
        if X::Machine::FORKS
            && let Step::Reduce(production) = step
            && language.machine.forking().has_preferences()
        {
            self.split.get_mut().spines.reduce(language.machine.forking(), production, self.stack.height - 1);
        }
        if self.stack.height >= self.limits.entries {
            return Err(Halt::Failed(Fault::too_deep(lookahead.span(), self.limits.entries)));
        }
        sink.moved(step, self.stack.view(), lookahead);
        Ok(())
    }

    /// Makes all the moves on a token that [`takes`](Self::takes) has allowed. It is left to the caller
    /// to [`tell`](Self::tell) the sink of the shift, and to move the source.
    pub(crate) fn advance(&mut self, token: Token, sink: &mut impl Sink<S::Value>) -> Result<(), Halt> {
        if X::HAS_EOF
            && let Some(eof) = self.eof_before(token.terminal)
        {
            self.take_eofs(Token { terminal: eof, ..token }, sink)?;
        }
        self.make_moves(token, sink)
    }

    /// Takes `eof` once, and then again until the parser would accept. It must be known to come to that.
    fn take_eofs(&mut self, eof: Token, sink: &mut impl Sink<S::Value>) -> Result<(), Halt> {
        loop {
            self.make_moves(eof, sink)?;
            self.tell(Event::Eof(eof), sink);
            let language = self.language();
            let (stack, cache) = self.view_and_cache();
            if cache.take_directly(language, stack, &mut Overlay::of(stack), Terminal::END) {
                return Ok(());
            }
        }
    }

    /// Takes over from a loop that has read the `end` of input, in a grammar with `EOF`.
    #[cold]
    pub(super) fn finish(&mut self, end: Next<S::Value>, sink: &mut impl Sink<S::Value>) -> Result<(), Halt> {
        if !self.takes(Terminal::END) {
            self.source.put_back(self.offset, end);
            return Err(Halt::Rejected);
        }
        self.advance(end.token, sink)
    }

    #[inline]
    fn make_moves(&mut self, token: Token, sink: &mut impl Sink<S::Value>) -> Result<(), Halt> {
        loop {
            let step = self.language().machine.decide(self.stack.top, token.terminal);
            debug_assert_ne!(step, Step::Reject, "the token was tried first");
            if X::Machine::FORKS && step == Step::Fork {
                return self.move_stacks(token, sink);
            }
            self.make(step, token, sink)?;
            if step.is_last() {
                self.last = token;
                return Ok(());
            }
        }
    }
}

#[expect(private_bounds, reason = "all of these methods are the crate's own")]
impl<X: Syntax, S: Seek> ParseState<X, S> {
    pub(crate) fn position(&self) -> Position {
        Position { offset: self.offset, lexer: self.source.lexer_state() }
    }

    /// The next token, before any guard is asked. `skip` hears of each piece of text before it.
    pub(crate) fn peek(&mut self, skip: &mut dyn FnMut(Skipped)) -> Peeked {
        let (language, position) = (self.language(), self.position());
        let (cache, stack) = (&mut self.cache, whole(&self.stack, &self.split));
        self.source.peek(position, &mut |terminal| cache.takes_lexed(language, stack, terminal), skip)
    }

    /// What an error would say of the next token.
    pub(crate) fn describe_next(&mut self) -> Unexpected {
        let (language, stack) = (self.language(), whole(&self.stack, &self.split));
        self.source.describe(self.offset, &mut |terminal| self.cache.takes_lexed(language, stack, terminal)).unexpected
    }

    /// The lexer's state once an `invented` token is taken. The stack must not have taken it yet.
    pub(crate) fn after_inserting(&mut self, invented: Invented) -> LexerState {
        let (language, state) = (self.language(), self.source.lexer_state());
        let stack = whole(&self.stack, &self.split);
        let mut takes = |terminal| self.cache.takes_lexed(language, stack, terminal);
        self.source.insert(invented, state, &mut takes)
    }

    /// Moves on in the source, leaving the stack as it is.
    pub(crate) fn seek(&mut self, position: Position) {
        debug_assert!(position.offset >= self.offset, "consumed input is never read again");
        self.source.seek(position);
        self.offset = position.offset;
    }

    pub(crate) fn checkpoint(&self) -> Checkpoint {
        Checkpoint { position: self.position(), stack: Overlay::of(self.stack.view()) }
    }

    /// Goes to `checkpoint`. Bringing the sink into step is for the caller.
    pub(crate) fn rewind(&mut self, checkpoint: &Checkpoint) {
        let Checkpoint { position, stack: overlay } = checkpoint;
        debug_assert!(overlay.shared <= self.stack.height, "the checkpoint no longer holds");
        let machine = &self.language().machine;
        let nested =
            |below: &[State], top: &State| below.iter().chain([top]).filter(|&&state| machine.is_nested(state)).count();
        self.nesting -= nested(&self.stack.view().below[overlay.shared..], &self.stack.top);
        self.nesting += nested(&overlay.own, &overlay.top);

        self.forget_above(overlay.shared);
        self.stack.height = overlay.shared;
        for &state in &overlay.own {
            self.stack.set_top(state);
            self.stack.push(state);
        }
        self.stack.set_top(overlay.top);
        self.seek(*position);
    }
}
