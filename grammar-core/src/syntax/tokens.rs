//! The items that make up the lexer.

use super::attributes::Target;
use super::rust::{Piece, take};
use super::{Attributes, GuardItem, Name, Parser, Source, TokenItem};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Ident, Token};

/// The kind of item that follows the word `token`.
pub(super) fn token_target(input: ParseStream) -> Target {
    let ahead = input.fork();
    let has_sign = ahead.call(Ident::parse_any).is_ok() && ahead.parse::<Token![=]>().is_ok();
    if has_sign && ahead.peek(Ident::peek_any) && ahead.peek2(Token![if]) { Target::Guarded } else { Target::Token }
}

impl Parser<'_> {
    /// What follows the word `token` or `skip`, in `mode`.
    pub(super) fn token(
        &mut self,
        input: ParseStream,
        target: Target,
        attributes: Attributes,
        mode: Option<&Name>,
    ) -> syn::Result<TokenItem> {
        let name = if target == Target::Token { Some(self.name(input)?) } else { None };
        if name.is_some() {
            input.parse::<Token![=]>()?;
        }
        let pattern = self.pattern_text(input)?;
        if input.peek(Token![if]) {
            return Err(input.error("a guard follows the name of another token: `token TYPE = NAME if ..;`"));
        }
        self.semicolon(input, pattern.site)?;
        Ok(TokenItem { name, pattern, mode: mode.cloned(), attributes })
    }

    /// `TYPE = NAME if condition;`.
    pub(super) fn guard(&mut self, input: ParseStream, attributes: Attributes, source: &mut Source) -> syn::Result<()> {
        let name = self.name(input)?;
        input.parse::<Token![=]>()?;
        let base = self.name(input)?;
        let keyword = input.parse::<Token![if]>()?.span;
        let condition = take(input, Piece::ItemTail)?;
        let site = self.site_of(&condition);
        self.semicolon(input, site)?;
        source.guards.push(GuardItem { name, base, keyword, condition, attributes });
        Ok(())
    }
}
