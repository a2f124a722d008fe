//! `pattern` items, and the string that a `token`, `skip` or `pattern` matches.

use super::{Parser, PieceItem, Text};
use crate::diagnostic::Diagnostic;
use crate::model::Alphabet;
use syn::Token;
use syn::buffer::Cursor;
use syn::parse::ParseStream;

impl Parser<'_> {
    /// What follows the word `pattern`.
    pub(super) fn piece(&mut self, input: ParseStream) -> syn::Result<PieceItem> {
        let name = self.name(input)?;
        input.parse::<Token![=]>()?;
        let text = self.pattern_text(input)?;
        Ok(PieceItem { name, text })
    }

    /// A string. `concat!(..)` or a constant in its place is an attempt to share text, so it gets advice on that.
    pub(super) fn pattern_text(&mut self, input: ParseStream) -> syn::Result<Text> {
        let site = if input.fork().parse::<syn::Macro>().is_ok() {
            self.site_of(&input.parse::<syn::Macro>()?)
        } else if input.peek(syn::Ident) && input.peek2(Token![;]) {
            self.name(input)?.site
        } else {
            return self.matched_text(input);
        };
        let error = Diagnostic::error(site, "expected a string: a grammar cannot see the value of a macro or a name");
        self.diagnostics.push(
            error.help("to share a piece, declare `pattern PIECE = r\"..\";` and write `(?&PIECE)` in a raw string"),
        );
        Ok(Text { value: String::new(), raw: true, alphabet: Alphabet::Characters, site })
    }
}

/// Whether `rest`, which follows the word `pattern`, makes an item of it. Anywhere else the word is an ordinary name.
pub(super) fn continues_piece(rest: Cursor) -> bool {
    let after_name = rest.ident().and_then(|(_, rest)| rest.punct());
    after_name.is_some_and(|(punct, _)| punct.as_char() == '=')
}
