//! Alternatives and their symbols.

use super::attributes::Target;
use super::rust::{Piece, is_tuple, regroup, take};
use super::{ActionItem, AlternativeItem, Element, Parser, Repeat, SymbolItem, SymbolKind};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Ident, Token};

/// How deep groups, arguments and repetitions may nest in one symbol.
const MAX_NESTING: usize = 32;

impl Parser<'_> {
    pub(super) fn alternative(&mut self, input: ParseStream) -> syn::Result<AlternativeItem> {
        let attributes = self.attributes(input.call(Attribute::parse_outer)?, Target::Alternative);
        let first = self.site(input.span());
        let mut elements = Vec::new();
        while !input.is_empty() && !input.peek(Token![,]) && !input.peek(Token![=>]) {
            if input.peek(Token![|]) || input.peek(Token![;]) {
                return Err(input.error("alternatives have a `,` between them; `|` is for choices inside `( )`"));
            }
            elements.push(Element { binding: binding(input)?, symbol: self.symbol(input, 0)? });
        }
        let Some(last) = elements.last() else {
            return Err(input.error("expected a symbol; the alternative that matches nothing is `()`"));
        };
        let site = self.site_between(first, last.symbol.site);
        let action = match input.parse::<Option<Token![=>]>>()? {
            Some(arrow) => Some(ActionItem { arrow: arrow.spans[0], code: take(input, Piece::Action)? }),
            None => None,
        };
        input.parse::<Option<Token![,]>>()?;
        Ok(AlternativeItem { attributes, elements, action, site })
    }

    fn symbol(&mut self, input: ParseStream, mut depth: usize) -> syn::Result<SymbolItem> {
        let too_deep =
            || input.error(format!("this symbol nests more than {MAX_NESTING} deep; give part of it a rule"));
        if depth > MAX_NESTING {
            return Err(too_deep());
        }
        let mut symbol = self.primary(input, depth)?;
        loop {
            let repeat = match input.cursor().punct().map(|(punct, _)| punct.as_char()) {
                Some('?') => Repeat::Optional,
                Some('*') => Repeat::ZeroOrMore,
                Some('+') => Repeat::OneOrMore,
                _ => return Ok(symbol),
            };
            depth += 1;
            if depth > MAX_NESTING {
                return Err(too_deep());
            }
            let operator = self.site(input.parse::<proc_macro2::Punct>()?.span());
            let site = self.site_between(symbol.site, operator);
            symbol = SymbolItem { kind: SymbolKind::Repeated(Box::new(symbol), repeat), site };
        }
    }

    fn primary(&mut self, input: ParseStream, depth: usize) -> syn::Result<SymbolItem> {
        if input.peek(syn::Lit) {
            let text = self.literal(input)?;
            return Ok(SymbolItem { site: text.site, kind: SymbolKind::Literal(text) });
        }
        if input.peek(syn::token::Paren) {
            let inside;
            let parentheses = syn::parenthesized!(inside in input);
            let kind = SymbolKind::Group(self.choices(&inside, depth + 1)?);
            return Ok(SymbolItem { kind, site: self.site(parentheses.span.join()) });
        }
        if !input.peek(Ident::peek_any) {
            return Err(input.error(match () {
                () if input.peek(syn::token::Bracket) => "expected a symbol; an optional part is written `(..)?`",
                () if input.peek(syn::token::Brace) => "expected a symbol; an action comes after `=>`",
                () if input.peek(Token![#]) => "expected a symbol; an attribute goes before a whole alternative",
                () => "expected a symbol: a name, a quoted literal or a group in `( )`",
            }));
        }
        let name = self.name(input)?;
        let (mut arguments, mut site) = (Vec::new(), name.site);
        if input.parse::<Option<Token![<]>>()?.is_some() {
            while !input.peek(Token![>]) {
                arguments.push(self.symbol(input, depth + 1)?);
                if !input.peek(Token![>]) {
                    let message = "expected `,` or `>`; an argument of several symbols goes in `( )`";
                    input.parse::<Token![,]>().map_err(|_| input.error(message))?;
                }
            }
            let close = self.site(input.parse::<Token![>]>()?.span);
            site = self.site_between(site, close);
        }
        Ok(SymbolItem { kind: SymbolKind::Named(name, arguments), site })
    }

    fn choices(&mut self, input: ParseStream, depth: usize) -> syn::Result<Vec<Vec<SymbolItem>>> {
        let (mut choices, mut sequence) = (Vec::new(), Vec::new());
        loop {
            if input.is_empty() || input.peek(Token![|]) {
                if sequence.is_empty() && !(input.is_empty() && choices.is_empty()) {
                    return Err(input.error("expected a symbol; the choice that matches nothing is `()`"));
                }
                choices.push(std::mem::take(&mut sequence));
                if input.parse::<Option<Token![|]>>()?.is_none() {
                    return Ok(choices);
                }
            } else if input.peek(Token![=>]) {
                return Err(input.error("a group has no action; make it a rule of its own"));
            } else if binding(&input.fork())?.is_some() {
                return Err(
                    input.error("a symbol inside a group cannot be bound; bind the group, as in `x:(\",\" item)`")
                );
            } else {
                sequence.push(self.symbol(input, depth)?);
            }
        }
    }
}

/// Takes `x:`, `mut x:`, `(k, v):`, `[a, b]:` or `Point { x, y }:`, if one comes next.
fn binding(input: ParseStream) -> syn::Result<Option<TokenStream>> {
    let is_colon = |cursor: syn::buffer::Cursor| cursor.punct().is_some_and(|(punct, _)| punct.as_char() == ':');
    let Some((first, rest)) = input.cursor().token_tree() else { return Ok(None) };
    let len = match (&first, rest.token_tree()) {
        (TokenTree::Ident(_) | TokenTree::Group(_), _) if is_colon(rest) => 1,
        (TokenTree::Ident(word), Some((_, after))) if word == "mut" && is_colon(after) => 2,
        (_, Some((TokenTree::Group(fields), after)))
            if is_path(&first) && fields.delimiter() == Delimiter::Brace && is_colon(after) =>
        {
            2
        }
        _ => return Ok(None),
    };
    let pattern = (0..len).map(|_| input.parse::<TokenTree>()).collect::<syn::Result<Vec<_>>>()?;
    input.parse::<Token![:]>()?;
    Ok(Some(match first {
        // `(Wrapper(x)):` needs its parentheses here, but as a Rust pattern they would draw a warning.
        TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis && is_one_pattern(group.stream()) => {
            regroup(group.stream().into_iter().collect())
        }
        _ => regroup(pattern),
    }))
}

/// Whether `token` is a name, or a fragment such as a `$name:path`.
fn is_path(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::None,
        _ => matches!(token, TokenTree::Ident(_)),
    }
}

/// Whether `inside` can be a function's parameter without the parentheses around it.
fn is_one_pattern(inside: TokenStream) -> bool {
    let is_or = |token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == '|');
    !is_tuple(inside.clone()) && !inside.into_iter().any(is_or)
}
