//! Checks a written type. Generated code repeats it many times, and rustc would report a mistake in each.

use super::depth::{check_depth, without_constants};
use super::lifetimes;
use super::reader::{Reader, is_punct};
use proc_macro2::{Delimiter, Punct, Spacing, Span, TokenStream, TokenTree};
use syn::buffer::TokenBuffer;
use syn::parse::{Parse, ParseStream, Parser};

/// A type that is well formed.
pub struct Resolved {
    /// Its tokens, with `'input` for each lifetime left out.
    pub tokens: TokenStream,
    /// Why it cannot be named as a value's type, other than an `impl Trait`.
    pub mistake: Option<syn::Error>,
    /// The error for its first `impl Trait`.
    pub opaque: Option<syn::Error>,
}

/// Fails if `ty` is not a type. `generics` are the struct's, and `next` is where the token after the type lies.
pub fn resolve(ty: TokenStream, generics: &syn::Generics, next: Span) -> syn::Result<Resolved> {
    check_depth(&ty)?;
    parse_before::<syn::Type>(without_constants(ty.clone()), next)?;
    let buffer = TokenBuffer::new2(ty.clone());
    let start = Reader::new(buffer.begin());
    let (tokens, undeclared) = match lifetimes::resolve(start, generics) {
        Ok(tokens) => (tokens, None),
        Err(undeclared) => (ty, Some(undeclared)),
    };
    let refuse = |word, message| find_word(start, word).map(|at| syn::Error::new(at, message));
    let inferred = refuse("_", "the types of a grammar are not inferred; write out what this `_` stands for");
    let opaque = refuse("impl", "a grammar cannot store an `impl Trait`; name the type, or use `Box<dyn Trait>`");
    Ok(Resolved { tokens, mistake: check_sized(start).err().or(inferred).or(undeclared), opaque })
}

/// Parses `tokens`, where `next` is the place of the token after them. If they are cut short, that is reported there.
pub fn parse_before<T: Parse>(mut tokens: TokenStream, next: Span) -> syn::Result<T> {
    let mut end = Punct::new(';', Spacing::Alone);
    end.set_span(next);
    tokens.extend([TokenTree::from(end)]);
    let parse = |input: ParseStream| {
        let parsed = input.parse()?;
        input.parse::<syn::Token![;]>().map_err(|_| input.error("expected the end of the type"))?;
        Ok(parsed)
    };
    parse.parse2(tokens)
}

fn check_sized(ty: Reader<'_>) -> syn::Result<()> {
    let is_alone = ty.second().is_done();
    if is_alone && let Some(inside) = ty.inside(Delimiter::Parenthesis) {
        return check_sized(inside);
    }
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

/// Where `word` first starts a type, or is an array's whole length.
fn find_word(mut reader: Reader<'_>, word: &str) -> Option<Span> {
    while !reader.is_done() {
        // The `_` of `fn(_: u8)` is a parameter.
        let is_parameter = reader.second().at(":") && !reader.second().at("::");
        if reader.at_word(&[word]) && !is_parameter {
            return Some(reader.cursor.span());
        }
        let inside = reader.inside(Delimiter::Parenthesis).or(reader.inside(Delimiter::Bracket));
        if let Some(found) = inside.and_then(|inside| find_word(inside, word)) {
            return Some(found);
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
    None
}
