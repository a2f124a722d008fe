//! The fast predictive loop. It says only whether the text parsed.

use super::{Control, LlTables, Slot};
use crate::Span;
use crate::actions::{Spans, Stop};
use crate::driver::Driver;
use crate::lexer::{Lexeme, Scanner, Token, next_token, scan};
use crate::machine::{Limits, Machine, Settings};
use crate::stack::{INLINE_ENTRIES, store};
use crate::table::{NONE, Production};

/// Where a run of the engine starts.
pub(super) struct Start {
    /// The bottom of the stack, if there is anything below `place`.
    pub caller: Option<u16>,
    pub place: u16,
    pub token: Token,
    pub limits: Limits,
}

#[inline]
pub(super) fn run<'t, D>(driver: &mut D, settings: Settings, text: &'t str) -> Result<(), Stop>
where
    D: Driver<Machine = LlTables, Token = Lexeme<'t>>,
{
    let language = driver.language();
    let mut scanner = Scanner::new(&language.lexicon, text);
    let (place, at) = (language.machine.start(settings.entry), scanner.start());
    let token = next_token::<D>(&mut scanner, text, at, |scanner, at| scan(language, scanner, at, &[], place));
    let start = Start { caller: None, place, token, limits: language.machine.limits(settings) };
    run_from(driver, &mut scanner, &mut Spans::default(), start).map(drop)
}

/// Runs until the program accepts or halts, and returns the token that is next then.
#[inline(never)]
pub(super) fn run_from<'t, D>(
    driver: &mut D,
    scanner: &mut Scanner<'t>,
    spans: &mut Spans,
    start: Start,
) -> Result<Token, Stop>
where
    D: Driver<Machine = LlTables, Token = Lexeme<'t>>,
{
    let language = driver.language();
    let (tables, text) = (&language.machine, scanner.text());
    let Start { mut token, limits: Limits { entries, mut nesting }, .. } = start;
    // The current place counts as an entry, but lives in a register.
    let limit = entries.checked_sub(1).ok_or(Stop)?;
    let mut inline = [start.caller.unwrap_or(Slot::FAIL); INLINE_ENTRIES];
    let mut heap;
    let mut stack = &mut inline[..limit.min(INLINE_ENTRIES)];
    let (mut height, mut place) = (usize::from(start.caller.is_some()), start.place as usize);
    loop {
        let slot = tables.slot(place);
        if slot.take != NONE {
            if slot.take != token.terminal.0 {
                return Err(Stop);
            }
            driver.shift(token.terminal, Lexeme::new(text, token));
            if D::SPANS {
                spans.shift(Span::new(token.start, token.end));
            }
            token = next_token::<D>(scanner, text, token.end, |scanner, at| {
                scan(language, scanner, at, &stack[..height], place as u16 + 1)
            });
        }
        if slot.reduce != NONE {
            let shape = driver.reduce(Production(slot.reduce), spans)?;
            if D::SPANS {
                spans.reduce(shape.unwrap_or_else(|| language.symbols.shape(Production(slot.reduce))).len, token.start);
            }
        }
        if slot.control < Control::FAIL {
            if slot.next != NONE {
                store!(stack[height] = slot.next, heap, limit);
                height += 1;
            }
            place = tables.predict.cell(slot.control as usize, token.terminal.0 as usize) as usize;
        } else if slot.control == Control::RETURN {
            height -= 1;
            place = stack[height] as usize;
        } else {
            place = slot.next as usize;
            if slot.control != Control::GO {
                match slot.control {
                    Control::NEST => nesting = nesting.checked_sub(1).ok_or(Stop)?,
                    Control::UNNEST => nesting += 1,
                    Control::HALT => return Ok(token),
                    Control::ACCEPT if token.is_end() => return Ok(token),
                    _ => return Err(Stop),
                }
            }
        }
    }
}
