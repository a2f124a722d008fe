//! Keeps the meaning of `macro_rules!` fragments.
//!
//! A `$name:expr`, `:ty`, `:pat` or the like reaches a proc macro as a group with no delimiter. rustc ignores
//! such a group in the macro's output, so `2 * $sum` would turn into `2 * 1 + 2`. That holds only for the token
//! lists that the macro takes apart: inside a group that it passes on whole, fragments are as they were.
//!
//! The kind of a fragment is not recorded, so it is told from its tokens and its neighbours.

use super::extent::{
    at_generic_arguments, continues_expression, is_block_like, skip_angles, skip_path, skip_type_without_plus,
};
use super::reader::{Reader, is_punct, refilled};
use proc_macro2::{Delimiter, Group, Punct, Spacing, Span, TokenStream, TokenTree};
use syn::buffer::TokenBuffer;

/// What a fragment holds.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// One token, a lifetime, a macro call, a visibility or an item.
    Indivisible,
    /// A `let` without its `;`.
    Let,
    /// A loop, an `if`, a `match`, or a block with a label or a keyword.
    BlockLike,
    /// `a::b` or `Vec<u8>`.
    Path,
    /// `f(x)`, `Some(x)` or `Fn(u8) -> u8`.
    Call,
    /// `-1`, which cannot have parentheses as the bound of a range pattern.
    Negative,
    /// `..` or `rest @ ..`, which cannot have them as the rest of a tuple or a slice.
    Rest,
    /// Any other type.
    Type,
    /// Any other expression or pattern.
    Compound,
}

/// `tokens`, with whatever each fragment among them needs to mean the same once rustc has dissolved it.
pub fn regroup(mut tokens: Vec<TokenTree>) -> TokenStream {
    if tokens.iter().any(|token| fragment(token).is_some()) {
        let in_angles = in_angles(&tokens);
        for index in 0..tokens.len() {
            if let Some(fragment) = fragment(&tokens[index]) {
                let place =
                    Place { before: &tokens[..index], after: &tokens[index + 1..], in_angles: in_angles[index] };
                tokens[index] = place.keep_whole(fragment).into();
            }
        }
    }
    tokens.into_iter().collect()
}

/// The same for the arguments of a macro, which may quote them or match them by kind. So a whole argument stays as
/// it is, unless it is an operation that the macro could take apart.
pub fn regroup_arguments(tokens: Vec<TokenTree>) -> TokenStream {
    let mut regrouped: Vec<_> = regroup(tokens.clone()).into_iter().collect();
    for (index, token) in tokens.iter().enumerate() {
        let Some(fragment) = fragment(token) else { continue };
        let place = Place { before: &tokens[..index], after: &tokens[index + 1..], in_angles: false };
        let buffer = TokenBuffer::new2(fragment.stream());
        if place.is_argument() && !is_operation(Reader::new(buffer.begin())) {
            regrouped[index] = token.clone();
        }
    }
    regrouped.into_iter().collect()
}

/// The same at every depth, for tokens that will all be taken apart. No fragment is left in the result.
pub fn regroup_deep(tokens: Vec<TokenTree>) -> TokenStream {
    let mut flat = Vec::new();
    for token in regroup(tokens) {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                separate_last(&mut flat);
                flat.extend(regroup_deep(group.stream().into_iter().collect()));
                separate_last(&mut flat);
            }
            TokenTree::Group(group) if holds_fragment(&group) => {
                flat.push(refilled(&group, regroup_deep(group.stream().into_iter().collect())).into());
            }
            token => flat.push(token),
        }
    }
    flat.into_iter().collect()
}

pub(super) fn fragment(token: &TokenTree) -> Option<&Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => Some(group),
        _ => None,
    }
}

fn holds_fragment(group: &Group) -> bool {
    group.stream().into_iter().any(|token| match token {
        TokenTree::Group(inner) => inner.delimiter() == Delimiter::None || holds_fragment(&inner),
        _ => false,
    })
}

/// Keeps the last token from running together with the next into one operator.
fn separate_last(tokens: &mut [TokenTree]) {
    if let Some(TokenTree::Punct(last)) = tokens.last_mut() {
        let mut alone = Punct::new(last.as_char(), Spacing::Alone);
        alone.set_span(last.span());
        *last = alone;
    }
}

/// `fragment` in real brackets. They count as generated, so no lint calls them needless.
pub(super) fn bracketed(fragment: &Group, delimiter: Delimiter) -> Group {
    let mut group = Group::new(delimiter, fragment.stream());
    group.set_span(Span::mixed_site().located_at(fragment.span()));
    group
}

/// For each token, whether it lies between a `<` and a `>` that could be its partner.
fn in_angles(tokens: &[TokenTree]) -> Vec<bool> {
    let mut inside = vec![false; tokens.len()];
    let mut open: Vec<Vec<usize>> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let ends_arrow = index > 0 && (is_punct(&tokens[index - 1], '-') || is_punct(&tokens[index - 1], '='));
        if is_punct(token, '<') {
            open.push(Vec::new());
        } else if is_punct(token, '>') && !ends_arrow {
            for member in open.pop().unwrap_or_default() {
                inside[member] = true;
            }
        } else if let Some(members) = open.last_mut() {
            members.push(index);
        }
    }
    inside
}

/// Where a fragment stands.
struct Place<'a> {
    before: &'a [TokenTree],
    after: &'a [TokenTree],
    in_angles: bool,
}

impl Place<'_> {
    fn keep_whole(&self, fragment: &Group) -> Group {
        let buffer = TokenBuffer::new2(fragment.stream());
        match shape(Reader::new(buffer.begin())) {
            // Should the angles be comparisons after all, braces give the same value as parentheses.
            Shape::BlockLike | Shape::Call | Shape::Compound if self.is_generic_argument() => {
                bracketed(fragment, Delimiter::Brace)
            }
            Shape::Type | Shape::Compound => bracketed(fragment, Delimiter::Parenthesis),
            Shape::Negative if self.is_before_postfix() => bracketed(fragment, Delimiter::Parenthesis),
            Shape::Rest if !self.is_element() => bracketed(fragment, Delimiter::Parenthesis),
            Shape::Indivisible | Shape::Path if self.is_compared_cast() => bracketed(fragment, Delimiter::Parenthesis),
            Shape::Indivisible if Reader::new(buffer.begin()).at_block() && self.is_range_end_before_body() => {
                bracketed(fragment, Delimiter::Parenthesis)
            }
            Shape::Path => refilled(fragment, with_turbofish(Reader::new(buffer.begin()))),
            Shape::Let if !self.is_before(";") => {
                let statement = fragment.stream();
                refilled(fragment, quote::quote!(#statement;))
            }
            _ => fragment.clone(),
        }
    }

    fn is_after(&self, any_of: &str) -> bool {
        self.before.last().is_some_and(|token| any_of.chars().any(|punct| is_punct(token, punct)))
    }

    fn is_before(&self, any_of: &str) -> bool {
        self.after.first().is_some_and(|token| any_of.chars().any(|punct| is_punct(token, punct)))
    }

    fn is_generic_argument(&self) -> bool {
        // The `<` or `=` must not be the second half of an operator, such as `<<` or `<=`.
        let is_after_operator = matches!(self.before, [.., TokenTree::Punct(first), second]
            if first.as_char() != ':' && !is_punct(second, ','));
        self.in_angles && self.is_after("<,=") && !is_after_operator && self.is_before(">,")
    }

    /// As in `$literal.abs()`, but not `$literal..=0`.
    fn is_before_postfix(&self) -> bool {
        match self.after {
            [dot, next, ..] if is_punct(dot, '.') => !is_punct(next, '.'),
            [TokenTree::Group(next), ..] => matches!(next.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket),
            _ => self.is_before("?"),
        }
    }

    fn is_argument(&self) -> bool {
        (self.before.is_empty() || self.is_after(",;")) && (self.after.is_empty() || self.is_before(",;"))
    }

    fn is_element(&self) -> bool {
        (self.before.is_empty() || self.is_after(",@")) && (self.after.is_empty() || self.is_before(","))
    }

    /// As in `for i in 0..$end {}`, where braces in the place of `$end` would be the body.
    fn is_range_end_before_body(&self) -> bool {
        let before = if self.is_after("=") { &self.before[..self.before.len() - 1] } else { self.before };
        if !matches!(before, [.., first, second] if is_punct(first, '.') && is_punct(second, '.')) {
            return false;
        }
        let statement = self.after.iter().take_while(|token| !is_punct(token, ';'));
        let buffer = TokenBuffer::new2(statement.cloned().collect());
        let mut reader = Reader::new(buffer.begin());
        let goes_on = reader.at_block() || (continues_expression(reader) && !reader.at("'"));
        while !reader.is_done() && !reader.at_block() {
            reader.bump();
        }
        goes_on && reader.at_block()
    }

    /// As in `x as $ty < y` or `x as *const $ty < y`, where the `<` opens no generic arguments.
    fn is_compared_cast(&self) -> bool {
        if !self.is_before("<") {
            return false;
        }
        let after = TokenBuffer::new2(self.after.iter().cloned().collect());
        if at_generic_arguments(Reader::new(after.begin())) {
            return false;
        }
        let is_as = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "as");
        let Some(cast) = self.before.iter().rposition(is_as) else { return false };
        // The fragment ends the cast's type if a `_` in its place would.
        let start_of_type = &self.before[cast + 1..];
        let buffer = TokenBuffer::new2(quote::quote!(#(#start_of_type)* _ <));
        let mut reader = Reader::new(buffer.begin());
        skip_type_without_plus(&mut reader);
        reader.eat("<") && reader.is_done()
    }
}

fn shape(mut reader: Reader<'_>) -> Shape {
    reader.eat_attributes();
    if reader.at_word(&["break", "continue", "return"]) {
        Shape::Compound
    } else if reader.second().is_done() || is_item(reader) {
        Shape::Indivisible
    } else if reader.at_word(&["let"]) {
        Shape::Let
    } else if is_block_like(reader) {
        Shape::BlockLike
    } else if reader.at("-") && reader.second().cursor.literal().is_some_and(|(_, rest)| rest.eof()) {
        Shape::Negative
    } else if is_rest(reader) {
        Shape::Rest
    } else if starts_type(reader) {
        Shape::Type
    } else if reader.eat_lifetime() {
        if reader.is_done() { Shape::Indivisible } else { Shape::Compound }
    } else {
        path_shape(reader)
    }
}

/// Whether all that is left is an item or a visibility.
fn is_item(start: Reader<'_>) -> bool {
    let last = start.last();
    let mut head = start;
    while head.eat_word(&["async", "const", "unsafe"]) {}
    let has_keyword = head.at_word(&["enum", "extern", "fn", "impl", "macro_rules", "mod", "struct", "trait"])
        || (head.at_word(&["union"]) && head.second().word().is_some());
    start.at_word(&["pub"]) || last.at(";") || (has_keyword && last.at_block())
}

/// Whether a fragment needs parentheses to stay one operand.
fn is_operation(mut reader: Reader<'_>) -> bool {
    match shape(reader) {
        Shape::Compound => !is_name_and_value(reader),
        // `&a | &b` only starts like a type.
        Shape::Type if reader.at("&") => {
            skip_type_without_plus(&mut reader);
            !reader.is_done()
        }
        _ => false,
    }
}

/// As in the `$name:meta` `doc = "text"`.
fn is_name_and_value(mut reader: Reader<'_>) -> bool {
    skip_path(&mut reader);
    reader.at("=") && !reader.at("==")
}

fn is_rest(mut reader: Reader<'_>) -> bool {
    while reader.eat_word(&["mut", "ref"]) {}
    if reader.second().at("@") {
        reader = reader.second().second();
    }
    match reader.inside(Delimiter::None) {
        Some(inside) => reader.second().is_done() && is_rest(inside),
        None => reader.eat("..") && reader.is_done(),
    }
}

fn starts_type(reader: Reader<'_>) -> bool {
    let is_pointer = reader.at("*") && reader.second().at_word(&["const", "mut"]);
    let is_unsafe_function = reader.at_word(&["unsafe"]) && !reader.second().at_block();
    is_pointer || is_unsafe_function || reader.at("&") || reader.at_word(&["dyn", "extern", "fn", "for", "impl"])
}

/// The shape of what may be a path, or start with one.
fn path_shape(start: Reader<'_>) -> Shape {
    let mut end = start;
    if !start.at_group(Delimiter::None) {
        skip_path(&mut end);
    }
    let path = { start }.take_until(end);
    let opened = path.iter().filter(|token| is_punct(token, '<')).count();
    let closed = path.windows(2).filter(|pair| is_punct(&pair[1], '>') && !is_punct(&pair[0], '-')).count();
    if path.is_empty() || opened != closed {
        return Shape::Compound;
    }
    if end.is_done() {
        return Shape::Path;
    }
    if end.at_macro_arguments() && end.second().second().is_done() {
        return Shape::Indivisible;
    }
    // `a < b || c > (d)` only looks like a call.
    let is_call = opened == 0 && end.eat_group(Delimiter::Parenthesis) && (end.is_done() || end.at("->"));
    if is_call { Shape::Call } else { Shape::Compound }
}

/// A path with `::` before its generic arguments, which an expression needs and a type allows.
fn with_turbofish(mut reader: Reader<'_>) -> TokenStream {
    let mut tokens = Vec::new();
    while let Some(token) = reader.peek() {
        let mut end = reader.second();
        if is_punct(&token, '<') {
            if matches!(tokens.last(), Some(TokenTree::Ident(_))) {
                tokens.extend(quote::quote_spanned!(token.span()=> ::));
            }
            end = reader;
            skip_angles(&mut end);
        }
        tokens.extend(reader.take_until(end));
    }
    regroup(tokens)
}
