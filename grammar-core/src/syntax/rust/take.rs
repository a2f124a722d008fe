//! Takes a piece of Rust out of a grammar.

use super::extent;
use super::fragments::{bracketed, fragment, regroup, regroup_deep};
use super::reader::Reader;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::buffer::TokenBuffer;
use syn::parse::ParseStream;

/// The kinds of Rust that a grammar holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Piece {
    /// What follows the `=>` of an alternative.
    Action,
    /// What follows the `=>` of an `extern` token.
    Value,
    /// A token's guard or hook, which a `;` follows.
    ItemTail,
    /// Any other expression, or a guard with its `if`.
    Expression,
    Pattern,
    Type,
    /// The struct's `<..>`, or nothing.
    Generics,
    /// The struct's `where` clause, or nothing.
    WhereClause,
}

/// Takes the `piece` that comes next. Its fragments keep their meaning.
pub fn take(input: ParseStream, piece: Piece) -> syn::Result<TokenStream> {
    let start = Reader::new(input.cursor());
    let end = piece.end(start);
    if end == start
        && let Some(noun) = piece.required()
    {
        return Err(input.error(format!("expected {noun}")));
    }
    let overrun = match piece {
        Piece::Action | Piece::Value if end.at("=>") => Some("this action runs into the next `=>`"),
        Piece::Pattern if end.at("=") && !end.at("=>") => Some("this pattern runs into the next `=`"),
        _ => None,
    };
    if let Some(overrun) = overrun {
        return Err(syn::Error::new(input.span(), format!("{overrun}: is a `,` missing after it?")));
    }
    let mut tokens = Vec::new();
    while input.cursor() != end.cursor && !input.is_empty() {
        tokens.push(input.parse()?);
    }
    Ok(match piece {
        Piece::Action => regroup(with_leading_macro(with_leading_operand(tokens), start)),
        Piece::Value | Piece::ItemTail | Piece::Expression => regroup(tokens),
        Piece::Pattern => regroup(unwrapped(tokens)),
        Piece::Type | Piece::Generics | Piece::WhereClause => regroup_deep(unwrapped(tokens)),
    })
}

impl Piece {
    fn end(self, mut reader: Reader<'_>) -> Reader<'_> {
        match self {
            Self::Action => extent::skip_arm_body(&mut reader, |next| {
                next.at_group(Delimiter::Parenthesis) || next.at_group(Delimiter::Bracket)
            }),
            Self::Value => extent::skip_arm_body(&mut reader, |_| false),
            Self::ItemTail => extent::skip_item_tail(&mut reader),
            Self::Expression => extent::skip_expression(&mut reader),
            Self::Pattern => extent::skip_pattern(&mut reader),
            Self::Type => extent::skip_type(&mut reader),
            Self::Generics => extent::skip_angles(&mut reader),
            Self::WhereClause => extent::skip_where_clause(&mut reader),
        }
        reader
    }

    /// What to call it, if it cannot be left out.
    fn required(self) -> Option<&'static str> {
        match self {
            Self::Action | Self::Value | Self::ItemTail | Self::Expression => Some("an expression"),
            Self::Pattern => Some("a pattern"),
            Self::Type => Some("a type"),
            Self::Generics | Self::WhereClause => None,
        }
    }
}

/// An action becomes the body of a function, where the `$if_else` of `$if_else + 1` would be a statement.
fn with_leading_operand(mut tokens: Vec<TokenTree>) -> Vec<TokenTree> {
    if let [first, _, ..] = &mut tokens[..]
        && let Some(operand) = fragment(first)
        && Reader::new(TokenBuffer::new2(operand.stream()).begin()).last().at_block()
    {
        *first = bracketed(operand, Delimiter::Parenthesis).into();
    }
    tokens
}

/// So would the `m! { .. }` of `m! { .. } - 1`. `start` is at the first of `tokens`.
fn with_leading_macro(mut tokens: Vec<TokenTree>, mut start: Reader<'_>) -> Vec<TokenTree> {
    let mut bang = start;
    bang.eat("::");
    while bang.word().is_some() && bang.second().at("::") {
        bang = bang.second().second().second();
    }
    let is_named = bang.word().is_some() && !bang.at_word(&["break", "if", "match", "return", "while"]);
    bang.bump();
    if !is_named || !bang.at("!") || !bang.second().at_group(Delimiter::Brace) {
        return tokens;
    }
    let after = bang.second().second();
    let is_operand = extent::continues_expression(after) && !after.at(";") && !after.at_block();
    let len = start.take_until(after).len();
    if is_operand && len < tokens.len() {
        let call = Group::new(Delimiter::None, tokens.drain(..len).collect());
        tokens.insert(0, bracketed(&call, Delimiter::Parenthesis).into());
    }
    tokens
}

/// The inside of `tokens`, if they are one fragment.
fn unwrapped(mut tokens: Vec<TokenTree>) -> Vec<TokenTree> {
    while let [only] = &tokens[..]
        && let Some(only) = fragment(only)
    {
        tokens = only.stream().into_iter().collect();
    }
    tokens
}

/// Whether parentheses around `inside` make a tuple pattern.
pub fn is_tuple(inside: TokenStream) -> bool {
    let buffer = TokenBuffer::new2(inside);
    let mut reader = Reader::new(buffer.begin());
    if reader.is_done() || (reader.eat("..") && reader.is_done()) {
        return true;
    }
    let mut reader = Reader::new(buffer.begin());
    extent::skip_pattern(&mut reader);
    !reader.is_done()
}
