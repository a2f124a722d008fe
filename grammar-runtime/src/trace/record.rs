//! Records the moves of a parse.

use super::table::{Line, SHOWN, Trace};
use super::{bottom_up, top_down};
use crate::engine::{
    Engine, Guards, Halt, Lookahead, ParseState, Sink, StackView, Stop, Syntax, TextSource, Timing, run,
};
use crate::error::{Error, Fault, printable};
use crate::lexer::Token;
use crate::tables::{
    Cell, Details, Direction, Machine, Production, Shape, State, Step, Symbol, Symbols, Tables, Terminal,
};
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
    if is_rejected {
        let text = &tracer.text[next.token().span()];
        let terminal = language.lexicon.refine(next.terminal(), |terminal| guards(terminal, text));
        textbook_moves(&mut state, Token { terminal, ..next.token() }, &mut tracer);
    }

    let position = tracer.trace.tokens.len();
    while !next.token().is_end() && tracer.trace.tokens.len() <= position + SHOWN {
        tracer.add_token(next.token());
        next = state.source.peek(next.taken(), &mut |_| true, &mut drop);
    }
    tracer.fail(position, fault)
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
    text: &'t str,
    trace: Trace,
    /// The stack's column before the move being made.
    stack: String,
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

    #[inline]
    fn add_token(&mut self, token: Token) {
        let text = &self.text[token.span()];
        self.trace.tokens.push(match text.char_indices().nth(TOKEN_LEN) {
            None if text.is_empty() => self.details.name(Symbol::Terminal(token.terminal)).into(),
            Some((cut, _)) => printable(&text[..cut]) + "...",
            None => printable(text),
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
    }

    fn shift_eof(&mut self, _: Token) {}

    fn reduce(&mut self, production: Production, _: usize) -> Result<Shape, Stop> {
        Ok(self.symbols.shape(production))
    }

    fn guard(&self, terminal: Terminal, text: &str) -> bool {
        (self.guards)(terminal, text)
    }

    fn moved(&mut self, step: Step, stack: StackView<'_>, lookahead: Token) {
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
}
