//! Reads the start of a line with the lexer as code.
//!
//! It yields what the stage would yield over the scanner, for the lines that most texts consist of. It gives up on
//! anything else, such as an error, the end of input, or skipped text between the margin and the first token.

use super::{Layout, Margin, skip};
use crate::lexer::scanner::{Request, Scanner};
use crate::lexer::stage::{MainCode, Shortcut};
use crate::lexer::state::{LayoutState, LexerState, Line};
use crate::lexer::token::{Effect, Lexed, Skipped, Takes, Token};
use crate::tables::{ModeChange, Terminal};
use crate::text::AnyText;
use core::cmp::Ordering;

/// The first token of a line.
struct First {
    token: Token,
    change: ModeChange,
    margin: Margin,
}

impl Layout {
    pub(super) fn start_line_by_code(
        &mut self,
        scanner: &mut Scanner<'_>,
        code: MainCode,
        at: usize,
        state: &LexerState,
        request: &mut Request<'_>,
    ) -> Option<Shortcut> {
        if scanner.depth(state.modes) > 0 || scanner.is_in_dead_end(at) || self.below.is_busy(state) {
            return None;
        }
        let mut blocks = state.layout.blocks;
        let dedent = Token::empty(self.tokens.dedent, at);
        let line = match state.layout.line {
            Line::Begun => return None,
            Line::Fresh(line) => line,
            Line::Dedenting(line) if line == scanner.text.len() => return None,
            Line::Dedenting(line) => {
                let indent = self.margin(scanner.text, line).indent;
                if self.is_dedent_due(&mut blocks, Some(indent)) {
                    return Some(Shortcut::of_layout(dedent, self.blocks.dedented(blocks), Line::Dedenting(line)));
                }
                at
            }
        };

        let First { token, change, margin } = self.first_token(scanner, code, at, line, request.takes)?;
        scanner.sight().look_to(token.end);
        if self.is_dedent_due(&mut blocks, Some(margin.indent)) {
            return Some(Shortcut::of_layout(dedent, self.blocks.dedented(blocks), Line::Dedenting(margin.line)));
        }
        let top = self.blocks.top(blocks);
        let shortcut = if top.holds(margin.indent) {
            Shortcut { token, change, layout: LayoutState { blocks, line: Line::Begun } }
        } else if margin.indent.compare(top.indent) == Some(Ordering::Greater) {
            let indent = Token::empty(self.tokens.indent, token.start);
            Shortcut::of_layout(indent, self.blocks.indented(blocks, margin.indent), Line::Fresh(margin.line))
        } else {
            return None;
        };
        self.release_skipped(request);
        Some(shortcut)
    }

    /// The first token from `at` on that is no line end. What comes before it is left in `skipped`.
    fn first_token(
        &mut self,
        scanner: &mut Scanner<'_>,
        code: MainCode,
        mut at: usize,
        mut line: usize,
        takes: Takes<'_>,
    ) -> Option<First> {
        self.skipped.clear();
        loop {
            let margin = self.margin(scanner.text, line);
            if margin.is_skipped_from(at, scanner, takes) {
                skip(margin.span, &mut |skipped| self.skipped.push(skipped));
                at = margin.span.end;
            }
            let mut effect = Effect::None;
            let token = self.token_by_code(scanner.text, code, at, takes, &mut effect)?;
            let change = match effect {
                Effect::None => ModeChange::default(),
                Effect::ChangesMode(change) => change,
                Effect::EndsLine => {
                    self.skipped.push(Skipped { span: token.span(), name: None });
                    at = token.end;
                    line = at;
                    continue;
                }
            };
            return (token.start == at).then_some(First { token, change, margin });
        }
    }

    /// The next token, unless the code defers. What it skips is added to `skipped`.
    fn token_by_code(
        &mut self,
        text: AnyText<'_>,
        code: MainCode,
        mut at: usize,
        takes: Takes<'_>,
        effect: &mut Effect,
    ) -> Option<Token> {
        loop {
            let skipped = match code(text, at, effect) {
                Lexed::Token(token) => return Some(token),
                Lexed::Contextual(token, _) if takes(token.terminal) => return Some(token),
                Lexed::Contextual(_, Terminal::INVALID) | Lexed::Deferred(_) => return None,
                Lexed::Contextual(token, terminal) => return Some(Token { terminal, ..token }),
                Lexed::Skipped(span) => Skipped { span, name: None },
                Lexed::NamedSkip(span, name) => Skipped { span, name: Some(name) },
            };
            self.skipped.push(skipped);
            at = skipped.span.end;
        }
    }
}
