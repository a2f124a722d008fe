//! Checks a written type. Generated code repeats it many times, and rustc would report a mistake in each.

use super::fragments::refilled;
use super::lifetimes;
use super::reader::{Reader, is_punct};
use proc_macro2::{Delimiter, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use syn::buffer::TokenBuffer;
use syn::parse::{ParseStream, Parser};

/// syn recurses on every `<`, `&` and `*`.
const MAX_DEPTH: usize = 128;

/// `ty` with `'input` for each lifetime left out, or its first mistake. `generics` are the struct's, and `next` is
/// where the token after the type lies.
pub fn resolve(ty: TokenStream, generics: &syn::Generics, next: Span) -> syn::Result<TokenStream> {
    check_depth(&ty)?;
    check_syntax(&ty, next)?;
    let buffer = TokenBuffer::new2(ty);
    check_sized(Reader::new(buffer.begin()))?;
    check_named(Reader::new(buffer.begin()))?;
    lifetimes::resolve(Reader::new(buffer.begin()), generics)
}

/// Refuses tokens whose types nest deeper than a parser that recurses can follow.
pub fn check_depth(tokens: &TokenStream) -> syn::Result<()> {
    if depth(without_constants(tokens.clone())) <= MAX_DEPTH {
        return Ok(());
    }
    let first = tokens.clone().into_iter().next().map_or_else(Span::call_site, |token| token.span());
    Err(syn::Error::new(first, "a type here nests too deep; give part of it a `type` alias"))
}

/// At least as deep as the types in `tokens` nest.
fn depth(tokens: TokenStream) -> usize {
    let (mut angles, mut prefixes, mut deepest) = (0usize, 0, 0);
    let mut follows_minus = false;
    for token in tokens {
        match &token {
            TokenTree::Group(group) => deepest = deepest.max(angles + prefixes + 1 + depth(group.stream())),
            TokenTree::Punct(punct) => match punct.as_char() {
                '<' => angles += 1,
                '>' if !follows_minus => angles = angles.saturating_sub(1),
                '&' | '*' | '-' | '!' => prefixes += 1,
                ',' if angles == 0 => prefixes = 0,
                _ => {}
            },
            _ => {}
        }
        follows_minus = is_punct(&token, '-');
        deepest = deepest.max(angles + prefixes);
    }
    deepest
}

/// `tokens` with `0` for each array length and block. Those are expressions, which syn cannot parse without `full`.
fn without_constants(tokens: TokenStream) -> TokenStream {
    let zero = || TokenStream::from(TokenTree::from(Literal::u8_unsuffixed(0)));
    let mut kept = TokenStream::new();
    let mut tokens = tokens.into_iter();
    while let Some(token) = tokens.next() {
        let starts_length = is_punct(&token, ';');
        kept.extend([match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => refilled(&group, zero()).into(),
            TokenTree::Group(group) => refilled(&group, without_constants(group.stream())).into(),
            token => token,
        }]);
        if starts_length {
            kept.extend(tokens.next().map(|_| zero()));
            break;
        }
    }
    kept
}

fn check_syntax(ty: &TokenStream, next: Span) -> syn::Result<()> {
    // A type that is cut short is reported at this token.
    let mut end = Punct::new(';', Spacing::Alone);
    end.set_span(next);
    let mut tokens = without_constants(ty.clone());
    tokens.extend([TokenTree::from(end)]);
    let parse = |input: ParseStream| {
        input.parse::<syn::Type>()?;
        input.parse::<syn::Token![;]>().map(drop).map_err(|_| input.error("expected the end of the type"))
    };
    parse.parse2(tokens)
}

fn check_sized(ty: Reader<'_>) -> syn::Result<()> {
    let is_alone = ty.second().is_done();
    let (what, instead) = if ty.at_word(&["dyn"]) {
        ("a `dyn` type", "`Box<dyn ..>`")
    } else if is_alone && ty.at_word(&["str"]) {
        ("`str`", "`&str` or `String`")
    } else if ty.inside(Delimiter::Bracket).is_some_and(|inside| is_alone && !has_length(inside)) {
        ("a slice", "`Vec<..>` or `&[..]`")
    } else {
        return Ok(());
    };
    Err(syn::Error::new(ty.cursor.span(), format!("{what} has no fixed size, so it cannot be a value; use {instead}")))
}

fn has_length(mut inside: Reader<'_>) -> bool {
    std::iter::from_fn(|| inside.bump()).any(|token| is_punct(&token, ';'))
}

/// Refuses `impl Trait` and `_`, which leave rustc to infer the type.
fn check_named(mut reader: Reader<'_>) -> syn::Result<()> {
    while !reader.is_done() {
        let refuse = |message| Err(syn::Error::new(reader.cursor.span(), message));
        if reader.at_word(&["impl"]) {
            return refuse("a grammar cannot store an `impl Trait`; name the type, or use `Box<dyn Trait>`");
        }
        // In `fn(_: u8)` it is a parameter.
        if reader.at_word(&["_"]) && !reader.second().at(":") {
            return refuse("the types of a grammar are not inferred; write out what this `_` stands for");
        }
        if let Some(inside) = reader.inside(Delimiter::Parenthesis).or(reader.inside(Delimiter::Bracket)) {
            check_named(inside)?;
        }
        let starts_length = reader.at(";") && !reader.second().at_word(&["_"]);
        if starts_length {
            break;
        }
        if reader.at("'") || reader.at_macro_arguments() {
            reader.bump();
        }
        reader.bump();
    }
    Ok(())
}
