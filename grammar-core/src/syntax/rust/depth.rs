//! Makes a type safe to hand to syn, which recurses, and which cannot parse expressions without `full`.

use super::reader::{is_punct, refilled};
use proc_macro2::{Delimiter, Literal, Span, TokenStream, TokenTree};

/// syn recurses on every `<`, `&` and `*`.
const MAX_DEPTH: usize = 128;

/// Whether `tokens` are one well-formed `<..>`.
pub(super) fn are_generic_arguments(tokens: Vec<TokenTree>) -> bool {
    let tokens = without_constants(tokens.into_iter().collect());
    check_depth(&tokens).is_ok() && syn::parse2::<syn::AngleBracketedGenericArguments>(tokens).is_ok()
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
pub(super) fn without_constants(tokens: TokenStream) -> TokenStream {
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
