//! The table of a parser's moves, as textbooks print it.

mod bottom_up;
mod top_down;

use crate::cursor::{Cursor, Sink};
use crate::error::{Fault, printable, width};
use crate::machine::{Language, Machine, Settings, Step};
use crate::position::Locator;
use crate::source::{Source, TextSource};
use crate::table::{Details, Production, Terminal};
use crate::{Error, Span};
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

/// How many symbols of the stack, and tokens of the input, a row shows.
const SHOWN: usize = 12;
/// How many characters of a token it shows.
const TOKEN_LEN: usize = 16;

/// The moves of a parse up to its first error, as [`Parser::trace`](crate::Parser::trace) records them.
///
/// `Display` prints the table of stack, remaining input and action. The moves are the textbook's:
/// none is fused with another, and none is made by default.
#[derive(Debug)]
pub struct Trace {
    rows: Vec<Row>,
    tokens: Vec<String>,
    error: Option<Error>,
}

#[derive(Debug)]
struct Row {
    stack: String,
    /// The index of the next token.
    position: usize,
    action: String,
}

impl Trace {
    /// The error that the parse ended with, if it did.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    /// The table's last column: `s5 shift "a"`, `r6 reduce F → "a"`, `1 expand E → T E'`, `accept`.
    pub fn actions(&self) -> impl ExactSizeIterator<Item = &str> {
        self.rows.iter().map(|row| row.action.as_str())
    }

    fn input(&self, position: usize) -> String {
        let rest = &self.tokens[position.min(self.tokens.len())..];
        let words: Vec<_> =
            rest.iter().take(SHOWN).map(String::as_str).chain([if rest.len() > SHOWN { "..." } else { "$" }]).collect();
        words.join(" ")
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = || self.rows.iter().map(|row| (row.stack.as_str(), self.input(row.position), row.action.as_str()));
        let table = || [("stack", String::from("input"), "action")].into_iter().chain(rows());
        let (stacks, inputs) =
            table().fold((0, 0), |widest, (stack, input, _)| (width(stack).max(widest.0), width(&input).max(widest.1)));
        for (stack, input, action) in table() {
            writeln!(f, "{stack}{:1$}  {input}  {action}", "", stacks - width(stack) + inputs - width(&input))?;
        }
        Ok(())
    }
}

/// How one kind of machine shows in a trace.
pub trait Traced: Sized {
    /// The stack's column.
    fn stack(language: &Language<Self>, details: &Details, stack: &[u16]) -> String;

    /// The action's column, for a move that has left `stack`. Bookkeeping has no row.
    fn action(
        language: &Language<Self>,
        details: &Details,
        step: Step,
        stack: &[u16],
        next: Terminal,
    ) -> Option<String>;
}

struct Tracer<'t, M: 'static> {
    language: &'static Language<M>,
    details: &'static Details,
    text: &'t str,
    trace: Trace,
    /// The stack's column before the move being made.
    stack: String,
}

pub(crate) fn trace<'t, M: Machine>(
    (language, details): (&'static Language<M>, &'static Details),
    settings: Settings,
    mut source: TextSource<'t>,
    text: &'t str,
) -> Trace {
    let stack = M::stack(language, details, &[language.machine.start(settings.entry)]);
    let mut tracer =
        Tracer { language, details, text, trace: Trace { rows: Vec::new(), tokens: Vec::new(), error: None }, stack };
    let outcome = if M::DETERMINISTIC {
        tracer.run(settings, &mut source)
    } else {
        M::drive(language, settings, &mut source.clone(), &mut tracer)
    };
    if let Err(fault) = outcome {
        let position = tracer.trace.tokens.len();
        let rest =
            core::iter::repeat_with(|| source.next(&mut |_| true)).take_while(|next| next.terminal != Terminal::END);
        let spans = (M::DETERMINISTIC && !fault.span.is_empty())
            .then_some(fault.span)
            .into_iter()
            .chain(rest.map(|next| next.span));
        spans.take(SHOWN + 1).for_each(|span| tracer.add_token(span));
        tracer.trace.rows.push(Row { stack: tracer.stack, position, action: format!("error: {fault}") });
        tracer.trace.error = Some(Error::new(fault, None).locate(&mut Locator::new(text)));
    }
    tracer.trace
}

impl<M: Machine> Tracer<'_, M> {
    fn run(&mut self, settings: Settings, source: &mut TextSource<'_>) -> Result<(), Fault> {
        let mut cursor = Cursor::new(self.language, settings);
        loop {
            let next = source.next(&mut |terminal| cursor.takes(terminal));
            if cursor.takes(next.terminal) {
                if cursor.advance(next, self)? == Step::Accept {
                    return Ok(());
                }
                continue;
            }
            // The textbook's parser goes on for as long as its table has an entry.
            let fault = cursor.unexpected(source, &next);
            let most = cursor.stack.len() + self.language.machine.max_growth();
            while cursor.stack.len() < most && self.has_entry(&cursor.stack, next.terminal) {
                if cursor.step::<()>(next.terminal, next.span, self)? == Step::Reject {
                    break;
                }
            }
            return Err(fault);
        }
    }

    fn has_entry(&self, stack: &[u16], next: Terminal) -> bool {
        let row = self.language.machine.details_row(stack[stack.len() - 1]);
        row.is_none_or(|row| self.details.cells.at(row, next.0) == crate::table::Cell::FILLED)
    }

    fn add_token(&mut self, span: Span) {
        let text = &self.text[span];
        let cut = text.char_indices().nth(TOKEN_LEN).map(|(at, _)| at);
        self.trace.tokens.push(printable(&text[..cut.unwrap_or(text.len())]) + if cut.is_some() { "..." } else { "" });
    }
}

impl<T, M: Machine> Sink<T> for Tracer<'_, M> {
    fn shift(&mut self, _: Terminal, span: Span, _: T) {
        self.add_token(span);
    }

    fn reduce(&mut self, _: Production, _: usize) -> Result<(), Fault> {
        Ok(())
    }

    fn moved(&mut self, step: Step, stack: &[u16], next: Terminal) {
        let action = if step == Step::Accept {
            Some("accept".into())
        } else {
            M::action(self.language, self.details, step, stack, next)
        };
        if let Some(action) = action {
            let stack = core::mem::replace(&mut self.stack, M::stack(self.language, self.details, stack));
            self.trace.rows.push(Row { stack, position: self.trace.tokens.len(), action });
        }
    }
}

/// `left → right`.
fn arrow<'a>(left: &'a str, right: impl Iterator<Item = &'a str>) -> String {
    let mut words = vec![left, "→"];
    words.extend(right);
    words.extend((words.len() == 2).then_some("ε"));
    words.join(" ")
}
