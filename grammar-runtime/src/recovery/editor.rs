//! The edits that recovery can make to a parse. Each keeps the parse state, the sink and the error in step.

use super::recorder::Recorder;
use super::spacing::{Spacing, Spelling};
use crate::engine::{Event, Halt, InputEdit, ParseState, Peeked, Position, RecoverySink, Seek, Syntax};
use crate::error::{Edit, Error, Expected, Fault};
use crate::lexer::{Flaw, Invented, Token};
use crate::span::Span;
use crate::tables::{Details, Insertion, Symbol, Terminal};
use crate::text::AnyText;

pub(super) struct Editor<X: Syntax, S: Seek, K> {
    pub state: ParseState<X, S>,
    pub sink: Recorder<X, K>,
    pub details: &'static Details,
    /// The index of the last syntax error. Edits are put down to it.
    current: usize,
    /// The last invalid token that has an error.
    reported: Option<Peeked>,
    /// The edits since the last token taken, if there have been any.
    seam: Option<Seam>,
}

/// The end of a run of edits.
struct Seam {
    /// Where it is in the input.
    at: usize,
    /// The token that the edited text would have just before it, with no skipped text between.
    touching: Option<Spelling>,
    /// Whether it has been moved past the skipped text after the last token.
    is_late: bool,
}

impl<X: Syntax, S: Seek, K: RecoverySink<S::Value>> Editor<X, S, K> {
    pub fn new(state: ParseState<X, S>, details: &'static Details, sink: K) -> Self {
        let sink = Recorder::new(sink, state.syntax, details, state.stack.view());
        Self { state, sink, details, current: 0, reported: None, seam: None }
    }

    /// The next token, as its guards see it now. It is the one to pass to [`take`](Self::take) or [`delete`](Self::delete).
    pub fn peek(&mut self) -> Peeked {
        let sink = &mut self.sink.inner;
        sink.unread(self.state.offset);
        let mut next = self.state.peek(&mut |skipped| sink.skipped(skipped));
        if X::GUARDED {
            let text = self.state.source.text_of(next.token());
            let lexicon = &self.state.language().lexicon;
            next.scanned.token.terminal = lexicon.refine(next.terminal(), |terminal| sink.guard(terminal, text));
        }
        next
    }

    /// Starts an error at `next`, which cannot come here.
    pub fn report(&mut self, next: &Peeked) {
        let fault = self.state.unexpected();
        self.current = self.sink.inner.errors().len();
        self.add_error(fault, next);

        // Whatever is inserted before the first token lies at that token, after any skipped text. If there
        // is no token it goes before that text, which may end in a comment.
        let is_first = self.state.last.is_end() && self.state.source.text().is_some() && !next.token().is_end();
        let mut position = if is_first { next.reached() } else { self.state.position() };
        // An unclosed comment explains this error, and no later one.
        position.lexer.cut_short = None;
        self.state.seek(position);
    }

    fn add_error(&mut self, fault: Fault, at: &Peeked) {
        self.sink.inner.errors().push(Error::new(fault, None));
        if at.terminal() == Terminal::INVALID {
            self.reported = Some(*at);
        }
    }

    /// Whether `next` is invalid and has no error yet. Input that matches no token is an error wherever
    /// it is, but a run of stray characters is one error.
    pub fn is_unreported(&self, next: &Peeked) -> bool {
        let is_stray = |peeked: &Peeked| matches!(peeked.scanned.flaw, Some(Flaw::Stray));
        let covers = |last: &Peeked| {
            let touches = self.state.source.text().is_some() && last.token().end == next.token().start;
            (last.end == next.end && last.token() == next.token()) || (touches && is_stray(last) && is_stray(next))
        };
        next.terminal() == Terminal::INVALID && !self.reported.as_ref().is_some_and(covers)
    }

    fn fault(&mut self) -> &mut Fault {
        self.sink.inner.errors()[self.current].fault_mut()
    }

    /// Says that what is being done about the current error is more than an edit of the input.
    pub fn withdraw_repairs(&mut self) {
        self.fault().mending.withdraw_repairs();
    }

    /// Tells the sink of `edit`, as soon as it can hear of it.
    #[inline(always)]
    pub fn tell(&mut self, edit: InputEdit<S::Value>) {
        self.state.tell(Event::Edit(edit), &mut self.sink);
    }

    /// Takes `next` if it can come here, and returns whether it can.
    pub fn take(&mut self, next: &Peeked) -> Result<bool, Halt> {
        let token = self.state.ask_guards_again(next.token(), &mut self.sink)?;
        if !self.state.takes(token.terminal) {
            return Ok(false);
        }
        if self.seam.is_some() && self.state.source.looks_around(token) {
            self.withdraw_repairs();
        }
        self.close_seam();
        self.state.advance(token, &mut self.sink)?;
        if !token.is_end() {
            if let Some(value) = self.state.source.take_value(token) {
                self.state.tell(Event::Shift(token, value), &mut self.sink);
            }
            self.state.seek(next.taken());
        }
        Ok(true)
    }

    /// Throws away `token`, which starts where `next` does, and goes on from `after`.
    pub fn delete(&mut self, next: &Peeked, token: Token, after: Position) {
        debug_assert!(!token.is_end());
        if self.is_unreported(next) {
            let unexpected = self.state.describe_next();
            self.add_error(Fault::unexpected(unexpected, Expected::default()), next);
        } else if next.terminal() == Terminal::INVALID {
            self.reported = Some(*next);
        }
        // An empty invalid token only marks the place of an error, so there is nothing to show as deleted.
        let is_marker = self.input().is_some() && token.terminal == Terminal::INVALID && token.span().is_empty();
        if !is_marker {
            let quoted = self.state.source.quote(token);
            self.fault().mending.note(Edit::Deleted(quoted));
            self.tell(InputEdit::Delete(token));
        }
        let seam = self.take_seam(next);
        self.fault().mending.replace(token.span(), b"");
        if let Some(input) = self.input()
            && (next.scanned.deleted != next.scanned.before
                || self.is_delicate(next.reached(), &input.bytes()[token.span()]))
        {
            self.withdraw_repairs();
        }
        self.seam =
            Some(Seam { at: token.end, touching: seam.touching.filter(|_| seam.at == token.start), is_late: false });
        self.state.seek(after);
    }

    /// Whether an edit of `text` at `position` might not be all that changes. Hooks, `layout` and the conditions on
    /// tokens look at the text around them, so the edited text could be read in some other way.
    fn is_delicate(&self, position: Position, text: &[u8]) -> bool {
        self.state.source.is_delicate(position, text) || self.state.source.looks_around(self.state.last)
    }

    /// Goes past the skipped text before the next token, so that the next edit of the text comes after it.
    pub fn pass_skipped(&mut self) {
        self.close_seam();
        let next = self.peek();
        self.state.seek(next.reached());
        self.seam = Some(Seam { at: next.token().start, touching: None, is_late: true });
    }

    /// Takes a token that is not in the input. It lies at the end of the token before it, if there is one and
    /// the skipped text has not been passed.
    pub fn insert(&mut self, insertion: Insertion) -> Result<(), Halt> {
        let next = self.peek();
        let seam = self.take_seam(&next);
        let text = self.details.insertion_text(insertion.id);
        let spacing = self.spacing(&seam, text);
        let space = if spacing == Spacing::NeedsSpace { &b" "[..] } else { &[] };
        let name = self.state.language().symbols.name(insertion.terminal);
        let mut position = self.state.position();
        let is_delicate = self.is_delicate(position, text.bytes());
        let mending = &mut self.fault().mending;
        mending.note(Edit::Inserted(name));
        mending.replace(Span::new(seam.at, seam.at), &[space, text.bytes()].concat());
        if text.is_empty() || spacing == Spacing::Inseparable || is_delicate {
            mending.withdraw_repairs();
        }
        let touching = seam.touching.as_ref().filter(|_| space.is_empty());
        let inserted = Spelling::inserted(insertion.terminal, text, touching, self.input());
        self.seam = Some(Seam { at: seam.at, touching: Some(inserted), is_late: false });

        let at = if seam.is_late || self.state.last.is_end() { next.token().start } else { self.state.last.end };
        let token = Token::empty(insertion.terminal, at);
        position.lexer = self.state.after_inserting(Invented { insertion, text, offset: position.offset });
        if self.state.is_claimed(token, text, &mut self.sink)? {
            self.withdraw_repairs();
        }
        self.state.advance(token, &mut self.sink)?;
        self.tell(InputEdit::Insert(token, S::invent(text)));
        self.state.seek(position);
        Ok(())
    }

    /// Tells the sink and the error that the last symbols, `parts`, are a `symbol` that is not all there.
    /// The stack must have been moved past it.
    pub fn give_up(&mut self, symbol: Symbol, parts: &[Symbol], next: Token) {
        self.sink.give_up(symbol, parts, next.start, self.state.stack.view());
        let name = self.details.name(symbol);
        self.fault().mending.note(Edit::GaveUp(name));
        self.withdraw_repairs();
    }

    /// The text being parsed, unless the lexer is an `extern` one.
    fn input(&self) -> Option<AnyText<'_>> {
        self.state.source.text().map(|(text, _)| text)
    }

    /// Where the next edit goes.
    fn take_seam(&mut self, next: &Peeked) -> Seam {
        if let Some(seam) = self.seam.take() {
            return seam;
        }
        let last = self.state.last;
        if last.is_end() {
            let at = if self.input().is_some() { self.state.offset } else { next.token().start };
            return Seam { at, touching: None, is_late: false };
        }
        Seam { at: last.end, touching: Some(Spelling::of_input(last, self.input())), is_late: false }
    }

    /// Ends a run of edits, keeping the tokens on its two sides apart.
    fn close_seam(&mut self) {
        let Some(seam) = self.seam.take() else { return };
        // Under an `extern` lexer, anything might follow.
        let rest = self.input().map_or(AnyText::Str("a"), |text| text.slice(seam.at..));
        match self.spacing(&seam, rest) {
            Spacing::Apart => {}
            Spacing::NeedsSpace => self.fault().mending.replace(Span::new(seam.at, seam.at), b" "),
            Spacing::Inseparable => self.withdraw_repairs(),
        }
    }

    fn spacing(&self, seam: &Seam, following: AnyText<'_>) -> Spacing {
        let Some(before) = &seam.touching else { return Spacing::Apart };
        let mode = self.state.source.mode(self.state.position().lexer.modes);
        before.spacing(self.state.source.text(), mode, following)
    }
}
