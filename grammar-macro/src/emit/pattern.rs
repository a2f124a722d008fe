//! Takes apart and rewrites the tokens of a Rust pattern.

use grammar_core::syntax::{is_tuple, regroup};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

/// One alternative of a pattern.
pub(super) struct Alternative {
    /// Each `name @` before it.
    pub(super) bindings: TokenStream,
    pub(super) pattern: Vec<TokenTree>,
}

/// Takes `pattern` apart at each `|` and `@`, through any parentheses. `outer` are the bindings around it.
pub(super) fn alternatives(pattern: TokenStream, outer: &TokenStream) -> Vec<Alternative> {
    let tokens: Vec<_> = regroup(pattern.into_iter().collect()).into_iter().collect();
    let mut found = Vec::new();
    for part in tokens.split(|token| is_punct(token, '|')).filter(|part| !part.is_empty()) {
        let mut bindings = outer.clone();
        let mut pattern = part;
        while let Some(len) = binding_len(pattern)
            && pattern.get(len).is_some_and(|next| is_punct(next, '@'))
        {
            bindings.extend(pattern[..=len].iter().cloned());
            pattern = &pattern[len + 1..];
        }
        match pattern {
            [TokenTree::Group(group)] if only_groups(group) => found.extend(alternatives(group.stream(), &bindings)),
            _ => found.push(Alternative { bindings, pattern: pattern.to_vec() }),
        }
    }
    found
}

/// The length of the `name`, `mut name` or `ref name` that `pattern` starts with.
pub(super) fn binding_len(pattern: &[TokenTree]) -> Option<usize> {
    let modifiers = pattern.iter().take_while(|token| is_ref(token) || is_mut(token)).count();
    matches!(pattern.get(modifiers), Some(TokenTree::Ident(_))).then_some(modifiers + 1)
}

/// Whether `group` is a fragment, or parentheses that make no tuple.
fn only_groups(group: &Group) -> bool {
    match group.delimiter() {
        Delimiter::None => !group.stream().is_empty(),
        Delimiter::Parenthesis => !is_tuple(group.stream()),
        Delimiter::Brace | Delimiter::Bracket => false,
    }
}

/// Whether `name` occurs at any depth of `tokens`.
pub(super) fn mentions(tokens: TokenStream, name: &Ident) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => mentions(group.stream(), name),
        TokenTree::Ident(word) => word == *name,
        TokenTree::Punct(_) | TokenTree::Literal(_) => false,
    })
}

pub(super) fn is_punct(token: &TokenTree, expected: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == expected)
}

pub(super) fn is_word(token: &TokenTree, expected: &str) -> bool {
    matches!(token, TokenTree::Ident(word) if word == expected)
}

pub(super) fn is_and(token: &TokenTree) -> bool {
    is_punct(token, '&')
}

pub(super) fn is_ref(token: &TokenTree) -> bool {
    is_word(token, "ref")
}

pub(super) fn is_mut(token: &TokenTree) -> bool {
    is_word(token, "mut")
}

/// For each token, whether it is part of the pattern itself. Generic arguments are not, nor are those of a macro, as
/// in `T![ref]`.
fn are_own(pattern: &[TokenTree]) -> Vec<bool> {
    let mut own = Vec::new();
    let mut open_angles = 0usize;
    for (index, token) in pattern.iter().enumerate() {
        if is_punct(token, '<') {
            open_angles += 1;
        } else if is_punct(token, '>') {
            open_angles = open_angles.saturating_sub(1);
        }
        let follows_bang = index > 0 && is_punct(&pattern[index - 1], '!');
        own.push(open_angles == 0 && !follows_bang);
    }
    own
}

/// Whether one of the pattern's own tokens, at any depth, passes `test`.
pub(super) fn holds(pattern: &[TokenTree], test: fn(&TokenTree) -> bool) -> bool {
    pattern.iter().zip(are_own(pattern)).any(|(token, is_own)| match token {
        TokenTree::Group(group) => is_own && holds(&listed(group.stream()), test),
        _ => is_own && test(token),
    })
}

/// Whether `pattern` has a `mut` that is not part of a `ref mut`.
pub(super) fn holds_mut(pattern: &[TokenTree]) -> bool {
    holds(&listed(replace_refs(&pattern.iter().cloned().collect(), &code!())), is_mut)
}

fn listed(tokens: TokenStream) -> Vec<TokenTree> {
    tokens.into_iter().collect()
}

/// `pattern` with `replacement` for each `ref` and `ref mut`, other than in the arguments of a macro.
pub(super) fn replace_refs(pattern: &TokenStream, replacement: &TokenStream) -> TokenStream {
    let written = listed(pattern.clone());
    if !holds(&written, is_ref) {
        return pattern.clone();
    }
    let mut replaced = TokenStream::new();
    let mut tokens = regroup(written).into_iter().peekable();
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Group(group) => replaced.extend(refilled(&group, replace_refs(&group.stream(), replacement))),
            token if is_ref(&token) => {
                tokens.next_if(is_mut);
                replaced.extend(replacement.clone());
            }
            token if is_punct(&token, '!') => replaced.extend([token].into_iter().chain(tokens.next())),
            token => replaced.extend([token]),
        }
    }
    replaced
}

/// `pattern` with `_` for each binding that has `mut` or `ref`, and for all under a `&`. It lies in `brackets`.
pub(super) fn only_plain_bindings(pattern: &[TokenTree], brackets: Delimiter) -> TokenStream {
    let own = are_own(pattern);
    let ends_part = |index: usize| own[index] && (is_punct(&pattern[index], ',') || is_punct(&pattern[index], '|'));
    let mut plain = TokenStream::new();
    let mut index = 0;
    while let Some(token) = pattern.get(index) {
        let mut next = index + 1;
        match token {
            _ if !own[index] => plain.extend([token.clone()]),
            TokenTree::Group(group) => {
                let inside = listed(regroup(listed(group.stream())));
                plain.extend(refilled(group, only_plain_bindings(&inside, group.delimiter())));
            }
            _ if is_and(token) => {
                next = (index..pattern.len()).find(|&later| ends_part(later)).unwrap_or(pattern.len());
                plain.extend(code!(_));
            }
            _ if is_mut(token) || is_ref(token) => {
                next = index + binding_len(&pattern[index..]).unwrap_or(1);
                let name = &pattern[next - 1];
                let is_field = brackets == Delimiter::Brace && (index == 0 || is_punct(&pattern[index - 1], ','));
                if pattern.get(next).is_some_and(|after| is_punct(after, '@')) {
                    next += 1;
                } else {
                    plain.extend(if is_field { code!(#name: _) } else { code!(_) });
                }
            }
            _ => plain.extend([token.clone()]),
        }
        index = next;
    }
    plain
}

/// `group`, with other tokens inside.
fn refilled(group: &Group, inside: TokenStream) -> TokenStream {
    let mut refilled = Group::new(group.delimiter(), inside);
    refilled.set_span(group.span());
    TokenTree::from(refilled).into()
}
