//! The items that make up the lexer.

use super::attributes::Target;
use super::rust::{Piece, take};
use super::{Attributes, GuardItem, HookItem, LayoutItem, Name, Parser, Role, Source, TokenItem};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Ident, Token};

/// The kind of item that follows the word `token`.
pub(super) fn token_target(input: ParseStream) -> Target {
    let ahead = input.fork();
    let has_name = ahead.call(Ident::parse_any).is_ok();
    if has_name && ahead.peek(Token![;]) {
        return Target::Unpatterned;
    }
    let has_sign = has_name && ahead.parse::<Token![=]>().is_ok();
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
        let is_named = target != Target::Skip || (input.peek(Ident::peek_any) && input.peek2(Token![=]));
        let name = is_named.then(|| self.name(input)).transpose()?;
        let name_site = name.as_ref().map(|name| name.site);
        let role = match name {
            Some(name) if target != Target::Skip => Role::Token(name),
            name => Role::Skip(name),
        };
        if let (Target::Unpatterned, Some(site)) = (target, name_site) {
            self.semicolon(input, site)?;
            return Ok(TokenItem { role, pattern: None, hook: None, mode: mode.cloned(), attributes, site });
        }
        if is_named && input.peek(Token![=>]) {
            return Err(input.error("a hook runs once a pattern has matched, so `= r\"..\"` goes before it"));
        }
        if is_named {
            input.parse::<Token![=]>()?;
        }
        let pattern = self.pattern_text(input)?;
        if input.peek(Token![if]) {
            return Err(input.error("a guard follows the name of another token: `token TYPE = NAME if ..;`"));
        }
        let site = pattern.site;
        let hook = input.peek(Token![=>]).then(|| self.hook(input, &attributes)).transpose()?;
        if hook.is_none() {
            self.semicolon(input, site)?;
        }
        Ok(TokenItem { role, pattern: Some(pattern), hook, mode: mode.cloned(), attributes, site })
    }

    /// `=> |lex| ..;`.
    pub(super) fn hook(&mut self, input: ParseStream, attributes: &Attributes) -> syn::Result<HookItem> {
        input.parse::<Token![=>]>()?;
        let code = take(input, Piece::ItemTail)?;
        let site = self.site_of(&code);
        self.semicolon(input, site)?;
        Ok(HookItem { code, lints: attributes.lints.clone(), site })
    }

    /// What follows the word `layout`.
    pub(super) fn layout(&mut self, input: ParseStream, keyword: &Name) -> syn::Result<LayoutItem> {
        let mut name = || match self.name(input) {
            Ok(name) if name.text != "brackets" => Ok(name),
            _ => Err(syn::Error::new(
                keyword.ident.span(),
                "`layout` names three tokens: `layout NEWLINE INDENT DEDENT;`",
            )),
        };
        let newline = name()?;
        let indent = name()?;
        let dedent = name()?;
        let mut last = dedent.site;
        let mut brackets = Vec::new();
        if input.cursor().ident().is_some_and(|(word, _)| word == "brackets") {
            last = self.name(input)?.site;
            while starts_bracket(input) {
                let opener = self.token_name(input)?;
                if !starts_bracket(input) {
                    let message = format!("brackets come in pairs, and `{}` has none to close it", opener.spelling());
                    return Err(syn::Error::new(self.sites[opener.site()].first, message));
                }
                let closer = self.token_name(input)?;
                last = closer.site();
                brackets.push([opener, closer]);
            }
        }
        if input.peek(Token![,]) {
            return Err(input.error("the tokens of `layout` have only spaces between them"));
        }
        self.semicolon(input, last)?;
        Ok(LayoutItem { site: keyword.site, newline, indent, dedent, brackets })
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

/// Whether a literal comes next, or a name that is not the first word of an item.
fn starts_bracket(input: ParseStream) -> bool {
    let is_keyword = |word: &Ident| ["pub", "rule", "token", "skip", "mode"].iter().any(|keyword| word == keyword);
    input.peek(syn::Lit) || input.cursor().ident().is_some_and(|(word, _)| !is_keyword(&word))
}
