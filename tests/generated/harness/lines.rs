//! Turns the tokens of `layout` back into line ends and indentation.

use super::tokens::{BODY, DEDENT, INDENT, MARK, NEWLINE, Token};

#[derive(Default)]
pub struct Lines {
    /// How many blocks are open.
    depth: usize,
    has_token: bool,
}

impl Lines {
    /// How deep the line is indented, if the next token would be its first.
    pub fn margin(&self) -> Option<usize> {
        (!self.has_token).then_some(self.depth)
    }

    pub fn pass(&mut self, token: Token) {
        match token {
            NEWLINE => self.has_token = false,
            INDENT => self.depth += 1,
            DEDENT => self.depth = self.depth.saturating_sub(1),
            // One comes with the line end before it, and the other with the token beside it.
            BODY | MARK => {}
            _ => self.has_token = true,
        }
    }
}
