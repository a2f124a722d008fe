//! The fast shift-reduce loop. It says only whether the text parsed.

use super::{Codes, LrTables};
use crate::Span;
use crate::actions::{Spans, Stop};
use crate::driver::Driver;
use crate::lexer::{Lexeme, Scanner, next_token, scan};
use crate::machine::{Machine, Settings};
use crate::stack::{INLINE_ENTRIES, store};
use crate::table::Production;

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

    let (rows, first_reduce) = (codes.rows as usize, codes.first_reduce() as usize);

    let limit = language.machine.limits(settings).entries;
    let mut inline = [0; INLINE_ENTRIES];
    let mut heap;
    let mut stack = &mut inline[..limit.min(INLINE_ENTRIES)];
    let mut top = 0;
    // The top of the stack, then whatever the tables say to do next.
    let mut code = language.machine.start(settings.entry) as usize;
    let mut at = scanner.start();
    loop {
        store!(stack[top] = code as u16, heap, limit);
        let token = next_token::<D>(&mut scanner, text, at, |scanner, at| {
            scan(language, scanner, at, &stack[..top], code as u16)
        });
        loop {
            let production = if code >= rows {
                code - rows
            } else {
                code = action.cell(code, token.terminal.0 as usize) as usize;
                if code < first_reduce {
                    break;
                }
                if code >= Codes::ACCEPT as usize {
                    return if code == Codes::ACCEPT as usize { Ok(()) } else { Err(Stop) };
                }
                code - first_reduce
            };
            let shape = match driver.reduce(Production(production as u16), &spans)? {
                Some(shape) => shape,
                None => language.symbols.shape(Production(production as u16)),
            };
            if D::SPANS {
                spans.reduce(shape.len, token.start);
            }
            top -= shape.len;
            code = goto.cell(stack[top] as usize, shape.rule) as usize;
            top += 1;
            store!(stack[top] = code as u16, heap, limit);
        }
        driver.shift(token.terminal, Lexeme::new(text, token));
        if D::SPANS {
            spans.shift(Span::new(token.start, token.end));
        }
        at = token.end;
        top += 1;
    }
}
