//! The macro's tokens as a syntax tree. No name is resolved here.
//!
//! After a mistake, parsing goes on at the next item, so that the struct and the entry rules'
//! signatures survive it.

mod attributes;
mod header;
mod items;
mod pieces;
mod rust;
mod symbols;
mod tokens;
mod tree;

pub use rust::{is_tuple, regroup, regroup_arguments, regroup_deep};
pub use tree::*;

use crate::diagnostic::{Diagnostic, Site};
use crate::id::IdVec;
use crate::model::Alphabet;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser as _};

/// The first and last token of a [`Site`]. Stable Rust cannot join them into one span.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    /// The first token.
    pub first: Span,
    /// The last token.
    pub last: Span,
}

/// Where each [`Site`] is.
pub type Sites = IdVec<Site, Extent>;

/// Parses the inside of `grammar! { }`. There is no tree if it does not open with a struct.
pub fn parse(tokens: TokenStream, sites: &mut Sites, diagnostics: &mut Vec<Diagnostic>) -> Option<Source> {
    let mut parser = Parser { sites, diagnostics, alphabet: Alphabet::default() };
    if let Some(span) = nested_too_deep(&tokens) {
        parser.error(span, format!("brackets nest more than {MAX_BRACKETS} deep here"));
        return None;
    }
    let mut source = None;
    let parse = |input: ParseStream| {
        source = parser.recover(|parser| parser.header(input));
        if let Some(source) = &mut source {
            parser.items(input, source, None);
        }
        Ok(())
    };
    // syn would now complain of the tokens that were left behind by errors already reported.
    let _ = parse.parse2(tokens);
    source
}

/// syn and the later passes recurse on brackets.
const MAX_BRACKETS: usize = 128;

fn nested_too_deep(tokens: &TokenStream) -> Option<Span> {
    let mut open = vec![tokens.clone().into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_BRACKETS => return Some(group.span_open()),
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    None
}

struct Parser<'a> {
    sites: &'a mut Sites,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// What the lexer reads, once the header has said so.
    alphabet: Alphabet,
}

impl Parser<'_> {
    fn site(&mut self, span: Span) -> Site {
        self.sites.push(Extent { first: span, last: span })
    }

    fn site_between(&mut self, first: Site, last: Site) -> Site {
        self.sites.push(Extent { first: self.sites[first].first, last: self.sites[last].last })
    }

    fn site_of(&mut self, tokens: &impl ToTokens) -> Site {
        let mut spans = tokens.to_token_stream().into_iter().map(|token| token.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        self.sites.push(Extent { first, last: spans.last().unwrap_or(first) })
    }

    fn error(&mut self, span: Span, message: impl Into<String>) {
        let site = self.site(span);
        self.diagnostics.push(Diagnostic::error(site, message));
    }

    /// Runs `parse`, and reports its error instead of passing it on.
    fn recover<T>(&mut self, parse: impl FnOnce(&mut Self) -> syn::Result<T>) -> Option<T> {
        parse(self).map_err(|error| self.error(error.span(), error.to_string())).ok()
    }

    fn name(&mut self, input: ParseStream) -> syn::Result<Name> {
        use syn::ext::IdentExt;
        let ident = input.call(syn::Ident::parse_any).map_err(|_| input.error("expected a name"))?;
        Ok(Name { text: ident.unraw().to_string(), site: self.site(ident.span()), ident })
    }

    fn text(&mut self, input: ParseStream) -> syn::Result<Text> {
        if input.peek(syn::LitChar) {
            let literal: syn::LitChar = input.parse()?;
            let message = format!("a literal takes double quotes: {:?}", literal.value().to_string());
            return Err(syn::Error::new(literal.span(), message));
        }
        let literal: syn::LitStr = input.parse()?;
        if !literal.suffix().is_empty() {
            return Err(syn::Error::new(literal.span(), "put a space between the string and the name after it"));
        }
        let raw = literal.token().to_string().starts_with('r');
        Ok(Text { value: literal.value(), raw, alphabet: Alphabet::Characters, site: self.site(literal.span()) })
    }

    /// A literal or a regular expression that the lexer is to match. With `#[parser(bytes)]` it may be a byte string.
    fn matched_text(&mut self, input: ParseStream) -> syn::Result<Text> {
        if input.peek(syn::LitByte) {
            let literal: syn::LitByte = input.parse()?;
            let quoted = Alphabet::Bytes.quoted(&Alphabet::hold_bytes(&[literal.value()]));
            return Err(syn::Error::new(literal.span(), format!("a literal takes double quotes: b{quoted}")));
        }
        if !input.peek(syn::LitByteStr) {
            let text = self.text(input)?;
            if text.raw || self.alphabet == Alphabet::Characters {
                return Ok(text);
            }
            return Ok(Text { value: Alphabet::hold_bytes(text.value.as_bytes()), alphabet: Alphabet::Bytes, ..text });
        }
        let literal: syn::LitByteStr = input.parse()?;
        if self.alphabet != Alphabet::Bytes {
            return Err(syn::Error::new(literal.span(), "a byte string needs `#[parser(bytes)]` on the struct"));
        }
        if !literal.suffix().is_empty() {
            return Err(syn::Error::new(literal.span(), "put a space between the string and the name after it"));
        }
        let (value, raw) = (Alphabet::hold_bytes(&literal.value()), literal.token().to_string().starts_with("br"));
        Ok(Text { value, raw, alphabet: Alphabet::Bytes, site: self.site(literal.span()) })
    }

    /// A terminal, or the label of a level.
    fn token_name(&mut self, input: ParseStream) -> syn::Result<TokenName> {
        if input.peek(syn::Lit) {
            self.literal(input).map(TokenName::Literal)
        } else {
            self.name(input).map(TokenName::Name)
        }
    }

    fn literal(&mut self, input: ParseStream) -> syn::Result<Text> {
        let span = input.span();
        let text = self.matched_text(input)?;
        if text.raw {
            let message = "a raw string is a regular expression, which needs a name: \
                           declare `token NAME = r\"..\";` and use `NAME` here";
            return Err(syn::Error::new(span, message));
        }
        Ok(text)
    }
}
