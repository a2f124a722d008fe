//! The fast shift-reduce loop. It says only whether the text parsed.

use super::{Codes, LrTables};
use crate::Span;
use crate::actions::{Spans, Stop};
use crate::cursor::takes;
use crate::driver::Driver;
use crate::lexer::{Lexeme, Scanner, next_token};
use crate::machine::{Machine, Settings};
use crate::stack::{INLINE_ENTRIES, grown};
use crate::table::Production;
use alloc::vec::Vec;

/// The lexer and the reductions are each inlined here once, and the tables are constants.
#[inline(never)]
pub(super) fn run<'t, D>(driver: &mut D, settings: Settings, text: &'t str) -> Result<(), Stop>
where
    D: Driver<Machine = LrTables, Token = Lexeme<'t>>,
{
    let language = driver.language();
    let LrTables { codes, action, goto } = &language.machine;
    let mut scanner = Scanner::new(&language.lexicon, text);
    let mut spans = Spans::default();
    let mut scratch = Vec::new();

    // The stack is a slice and an index so that both stay in registers. It is never longer than the
    // depth limit, so one check serves for bounds, growth and the limit.
    let mut inline = [0; INLINE_ENTRIES];
    let mut heap;
    let mut stack = &mut inline[..settings.max_depth.min(INLINE_ENTRIES)];
    let mut top = 0;
    // The top of the stack, then whatever the tables say to do next.
    let mut code = language.machine.start(settings.entry);
    macro_rules! store_top {
        () => {
            if top >= stack.len() {
                heap = grown(stack, settings.max_depth).ok_or(Stop)?;
                stack = &mut heap[..];
            }
            stack[top] = code;
        };
    }

    let mut at = scanner.start();
    loop {
        store_top!();
        let (entries, scratch) = (&*stack, &mut scratch);
        let token =
            next_token::<D>(&mut scanner, text, at, move |next| takes(language, &entries[..=top], scratch, next));
        loop {
            let production = if code >= codes.rows {
                code - codes.rows
            } else {
                code = action.at(code, token.terminal.0);
                if code < codes.first_reduce() {
                    break;
                }
                if code >= Codes::ACCEPT {
                    return if code == Codes::ACCEPT { Ok(()) } else { Err(Stop) };
                }
                code - codes.first_reduce()
            };
            let shape = match driver.reduce(Production(production), &spans)? {
                Some(shape) => shape,
                None => language.symbols.shape(Production(production)),
            };
            if D::SPANS {
                spans.reduce(shape.len as usize, token.start);
            }
            top -= shape.len as usize;
            code = goto.at(stack[top], shape.rule.0);
            top += 1;
            store_top!();
        }
        driver.shift(token.terminal, Lexeme::new(text, token));
        if D::SPANS {
            spans.shift(Span::new(token.start, token.end));
        }
        at = token.end;
        top += 1;
    }
}
