//! Records the moves of a parse.

use super::table::{Line, SHOWN, Trace};
use super::{bottom_up, split, top_down};
use crate::engine::{
    Engine, Guards, Halt, Lookahead, ParseState, Sink, Spans, StackView, Stop, Syntax, TextSource, Timing, run,
};
use crate::error::{Error, Fault, printable};
use crate::glr::Level;
use crate::lexer::Token;
use crate::span::Span;
use crate::tables::{
    Cell, Details, Direction, Machine, Optional, Production, Shape, State, Step, Symbol, Symbols, Tables, Terminal,
};
use crate::text::AnyText;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// How many characters of a token a line shows.
const TOKEN_LEN: usize = 16;

/// The moves from `state` up to the first error.
pub(crate) fn trace<X: Syntax<Machine: Engine>>(
    mut state: ParseState<X, TextSource<'_, X>>,
    details: &'static Details,
    guards: Guards<'_>,
) -> Trace {
    let language = state.language();
    let start = state.position();
    let mut tracer = Tracer {
        symbols: &language.symbols,
        direction: language.machine.direction(),
        details,
        guards,
        text: state.source.text,
        trace: Trace { rows: Vec::new(), tokens: Vec::new(), error: None },
        stack: String::new(),
        spans: Spans::default(),
        held: Held::default(),
    };
    tracer.stack = tracer.show_stack(state.stack.view());

    let Err(halt) = run(&mut state, &mut tracer) else { return tracer.accept() };
    let mut next = match halt {
        Halt::Rejected => state.peek(&mut drop),
        _ if X::Machine::DETERMINISTIC => state.source.peek(state.position(), &mut |_| true, &mut drop),
        _ => state.source.peek(start, &mut |_| true, &mut drop),
    };
    let is_rejected = matches!(halt, Halt::Rejected);
    let Some(fault) = state.explain(halt) else { unreachable!("a tracer stops no parse") };
    if X::Machine::FORKS && state.is_split() {
        show_last_stacks(&state, &mut tracer, is_rejected);
    } else if is_rejected {
        let text = tracer.text.slice(next.token().span());
        let terminal = language.lexicon.refine(next.terminal(), |terminal| guards(terminal, text));
        textbook_moves(&mut state, Token { terminal, ..next.token() }, &mut tracer);
    }

    let position = tracer.trace.tokens.len() + tracer.held.tokens;
    while !next.token().is_end() && tracer.trace.tokens.len() <= position + SHOWN {
        tracer.add_token(next.token());
        next = state.source.peek(next.taken(), &mut |_| true, &mut drop);
    }
    tracer.fail(position, fault)
}

/// Brings `tracer` up to date with a parse that has ended while split. The error goes beside the last stack.
fn show_last_stacks<X: Syntax>(state: &ParseState<X, TextSource<'_, X>>, tracer: &mut Tracer<'_>, is_rejected: bool) {
    let view = state.view();
    let (Some(split), Some(graph), Some(stacks)) = (state.split.get(), view.graph, view.stacks()) else { return };
    let mut tokens: Vec<_> = split.tokens().filter(|token| tracer.is_in_text(*token)).collect();
    // An ambiguity is found after the stacks have shifted a token, which has then been put back.
    let put_back = tokens.pop_if(|token| !is_rejected && token.end > state.offset);
    tracer.held.tokens = usize::from(put_back.is_some());
    for token in tokens {
        tracer.add_token(token);
    }
    let position = tracer.trace.tokens.len();
    let mut columns = Vec::new();
    for head in split.accepted().map_or(graph.heads, Into::into).iter() {
        columns.extend(split::stacks_under(tracer.details, stacks, head));
    }
    tracer.stack = columns.pop().unwrap_or_default();
    if is_rejected {
        tracer.trace.rows.extend(columns.into_iter().map(|stack| Line {
            stack,
            position,
            action: split::DROPPED.into(),
        }));
    }
}

/// The textbook's parser goes on with a rejected token for as long as its table has an entry.
fn textbook_moves<X: Syntax>(state: &mut ParseState<X, TextSource<'_, X>>, token: Token, tracer: &mut Tracer<'_>) {
    let machine = &state.language().machine;
    let most = state.stack.height + machine.max_growth();
    while state.stack.height < most && tracer.has_entry(state.stack.top, token.terminal) {
        let step = machine.decide(state.stack.top, token.terminal);
        if step.is_last() || state.make(step, token, tracer).is_err() {
            return;
        }
    }
}

struct Tracer<'t> {
    symbols: &'static Symbols,
    direction: Direction<'static>,
    details: &'static Details,
    guards: Guards<'t>,
    text: AnyText<'t>,
    trace: Trace,
    /// The stack's column before the move being made.
    stack: String,
    spans: Spans,
    held: Held,
}

/// How far the rows have run ahead of what the tracer has heard, while the stack is split.
#[derive(Default)]
struct Held {
    /// The tokens whose moves have rows already. `EOF`s and the end of input count.
    lookaheads: usize,
    /// Those of them that are in the text.
    tokens: usize,
}

impl Tracer<'_> {
    #[inline]
    fn show_stack(&self, stack: StackView<'_>) -> String {
        match self.direction {
            Direction::BottomUp(_) => bottom_up::stack(self.details, stack),
            Direction::TopDown(tables) => top_down::stack(tables, self.details, stack),
        }
    }

    #[inline]
    fn has_entry(&self, top: State, lookahead: Terminal) -> bool {
        match self.direction {
            Direction::BottomUp(_) => self.details.reduces_on(top, lookahead),
            Direction::TopDown(tables) => {
                tables.row(top).is_none_or(|row| self.details.cell(row, lookahead) == Cell::Filled)
            }
        }
    }

    /// Whether `token` is neither the end of input nor an `EOF`.
    fn is_in_text(&self, token: Token) -> bool {
        !token.is_end() && Some(token.terminal) != self.symbols.eof
    }

    #[inline]
    fn add_token(&mut self, token: Token) {
        let text = self.text.slice(token.span());
        let start = text.first_characters(TOKEN_LEN);
        self.trace.tokens.push(if text.is_empty() {
            self.details.name(Symbol::Terminal(token.terminal)).into()
        } else {
            printable(&start.to_shown()) + if start.len() < text.len() { "..." } else { "" }
        });
    }

    #[inline]
    fn accept(mut self) -> Trace {
        self.trace.rows.push(Line { stack: self.stack, position: self.trace.tokens.len(), action: "accept".into() });
        self.trace
    }

    #[inline]
    fn fail(mut self, position: usize, fault: Fault) -> Trace {
        self.trace.rows.push(Line { stack: self.stack, position, action: format!("error: {fault}") });
        self.trace.error = Some(Error::new(fault, None).located(self.text));
        self.trace
    }
}

impl<T> Sink<T> for Tracer<'_> {
    const TIMING: Timing = Timing::Tried;

    fn shift(&mut self, token: Token, _: T) {
        self.add_token(token);
        self.spans.shift(token.span());
        self.held.tokens = self.held.tokens.saturating_sub(1);
    }

    fn shift_eof(&mut self, token: Token) {
        self.spans.shift(token.span());
    }

    fn reduce(&mut self, production: Production, next: usize) -> Result<Shape, Stop> {
        let shape = self.symbols.shape(production);
        self.spans.reduce(shape.len, next);
        Ok(shape)
    }

    fn guard(&self, terminal: Terminal, text: AnyText<'_>) -> bool {
        (self.guards)(terminal, text)
    }

    fn moved(&mut self, step: Step, stack: StackView<'_>, lookahead: Token) {
        if self.held.lookaheads > 0 {
            self.held.lookaheads -= usize::from(step.is_last());
            self.stack = self.show_stack(stack);
            return;
        }
        let action = match self.direction {
            Direction::BottomUp(_) => bottom_up::action(self.symbols, self.details, step, lookahead.terminal),
            Direction::TopDown(tables) => top_down::action(tables, self.details, step, lookahead.terminal),
        };
        if let Some(action) = action {
            let after = self.show_stack(stack);
            let before = core::mem::replace(&mut self.stack, after);
            self.trace.rows.push(Line { stack: before, position: self.trace.tokens.len(), action });
        }
    }

    fn moved_stacks(&mut self, level: Level<'_>, lookahead: Token) {
        let position = self.trace.tokens.len() + self.held.tokens;
        self.trace.rows.extend(split::lines(self.symbols, self.details, level, lookahead.terminal, position));
        self.held.lookaheads += 1;
        self.held.tokens += usize::from(self.is_in_text(lookahead));
    }

    fn span_of_last(&self, count: usize) -> Span {
        self.spans.of_last(count)
    }
}
