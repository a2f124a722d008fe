//! The driver's method that tells the tokens of an `extern` lexer apart.
//!
//! Patterns are written for a token, but the method only borrows one. How to bridge that depends on the pattern.

use super::{Context, number};
use grammar_core::lower::ExternalTerminal;
use grammar_core::syntax::regroup_deep;
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use std::collections::BTreeMap;

/// What a pattern is matched against.
#[derive(Clone, Copy, PartialEq)]
enum Scrutinee {
    /// The one element of a borrowed array. Bindings are then references, while a literal or a constant meets the
    /// token's own type. Against a reference, `"+"` would meet a `&&str`.
    Element,
    /// The token itself, for a pattern with `mut` or `&`, which Rust allows only where bindings move. The arm
    /// returns from its guard, before anything is moved.
    Place,
    /// The reference, for a pattern that is one itself, such as `&c` or `b"IHDR"`.
    Reference,
    /// Whichever of the token and the reference the pattern asks for. A constant may be of either type.
    Inferred,
}

struct Arm<'a> {
    token: &'a ExternalTerminal,
    scrutinee: Scrutinee,
}

pub(super) fn classify(context: &Context<'_>) -> TokenStream {
    let token_is_reference = context.frame.token_type().into_iter().next().is_some_and(|first| is_and(&first));
    let arm = |token| Arm { token, scrutinee: scrutinee(token, token_is_reference) };
    let arms: Vec<_> = context.code.external.iter().map(arm).collect();
    let matches = arms.chunk_by(|a, b| a.scrutinee == b.scrutinee).map(match_on);
    code! {
        #[inline]
        #[allow(unused_variables, unused_mut, unreachable_code)]
        #[allow(clippy::diverging_sub_expression, clippy::needless_borrow, clippy::single_match)]
        fn classify(token: &Self::Token) -> __rt::Terminal {
            #(#matches)*
            __rt::Terminal::INVALID
        }
    }
}

/// Statements that return the terminal of the first of `arms` to match. All have the same scrutinee.
fn match_on(arms: &[Arm<'_>]) -> TokenStream {
    let scrutinee = arms[0].scrutinee;
    let arms = arms.iter().map(Arm::code);
    let arms = code!(#(#arms)* #[allow(unreachable_patterns)] _ => {});
    match scrutinee {
        Scrutinee::Element => code!(match ::core::array::from_ref(token) { #arms }),
        Scrutinee::Place => code!(match *token { #arms }),
        Scrutinee::Reference => code!(match token { #arms }),
        // The patterns settle the closure's parameter, and the call dereferences as far as that needs.
        Scrutinee::Inferred => code! {
            let find = |token: &_| {
                match ::core::array::from_ref(token) { #arms }
                __rt::Terminal::INVALID
            };
            let found = find(&token);
            if found != __rt::Terminal::INVALID {
                return found;
            }
        },
    }
}

impl Arm<'_> {
    fn code(&self) -> TokenStream {
        let ExternalTerminal { terminal, pattern, guard, .. } = self.token;
        let terminal = number(terminal.0);
        let found = code!(return __rt::Terminal(#terminal));
        // Nothing behind a shared reference can be `ref mut`, and an element's bindings may not even say `ref`.
        let modifier = if self.scrutinee == Scrutinee::Element { code!() } else { code!(ref) };
        let pattern = replace_refs(pattern, &modifier);
        match self.scrutinee {
            Scrutinee::Element | Scrutinee::Inferred => code!([(#pattern)] #guard => #found,),
            Scrutinee::Place if guard.is_empty() => code!(#pattern if #found => {}),
            Scrutinee::Place => {
                let mut names = BTreeMap::new();
                plain_bindings(&pattern, &mut names);
                let borrows = names.values().map(|name| code!(let #name = &#name;));
                code!(#pattern if { #(#borrows)* match () { () #guard => true, _ => false } } && #found => {})
            }
            Scrutinee::Reference => code!(#pattern #guard => #found,),
        }
    }
}

fn scrutinee(token: &ExternalTerminal, token_is_reference: bool) -> Scrutinee {
    let top: Vec<_> = token.pattern.clone().into_iter().collect();
    let is_bytes = |token: &TokenTree| matches!(token, TokenTree::Literal(text) if is_byte_string(&text.to_string()));
    let has_mut = holds(&replace_refs(&token.pattern, &code!()), is_mut);
    if top.iter().any(is_and) {
        if token_is_reference && (has_mut || holds(&token.pattern, is_ref)) {
            Scrutinee::Place
        } else {
            Scrutinee::Reference
        }
    } else if top.iter().any(is_bytes) && !token_is_reference {
        Scrutinee::Reference
    } else if has_mut || holds(&token.pattern, is_and) {
        Scrutinee::Place
    } else if token.guard.is_empty() && names_constants(&token.pattern) {
        Scrutinee::Inferred
    } else {
        Scrutinee::Element
    }
}

/// Whether `pattern` is only paths that end in a name in capitals, such as `PLUS | kind::MINUS`.
fn names_constants(pattern: &TokenStream) -> bool {
    let text = pattern.to_string();
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let is_constant = |path: &str| {
        let name = path.rsplit(':').next().unwrap_or(path).trim();
        name.starts_with(char::is_uppercase) && name.chars().all(|c| is_in_name(c) && !c.is_lowercase())
    };
    text.chars().all(|c| is_in_name(c) || c.is_whitespace() || ":|".contains(c)) && text.split('|').all(is_constant)
}

fn is_byte_string(literal: &str) -> bool {
    literal.starts_with("b\"") || literal.starts_with("br")
}

fn is_and(token: &TokenTree) -> bool {
    is_punct(token, '&')
}

fn is_punct(token: &TokenTree, expected: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == expected)
}

fn is_ref(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Ident(word) if word == "ref")
}

fn is_mut(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Ident(word) if word == "mut")
}

/// Whether a token at any depth of `pattern` passes `test`.
fn holds(pattern: &TokenStream, test: fn(&TokenTree) -> bool) -> bool {
    pattern.clone().into_iter().any(|token| match &token {
        TokenTree::Group(group) => holds(&group.stream(), test),
        _ => test(&token),
    })
}

/// `pattern` with `replacement` for each `ref` and `ref mut`.
fn replace_refs(pattern: &TokenStream, replacement: &TokenStream) -> TokenStream {
    if !holds(pattern, is_ref) {
        return pattern.clone();
    }
    let mut replaced = TokenStream::new();
    let mut tokens = regroup_deep(pattern.clone().into_iter().collect()).into_iter().peekable();
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Group(group) => {
                let mut rebuilt = Group::new(group.delimiter(), replace_refs(&group.stream(), replacement));
                rebuilt.set_span(group.span());
                replaced.extend([TokenTree::from(rebuilt)]);
            }
            token if is_ref(&token) => {
                tokens.next_if(is_mut);
                replaced.extend(replacement.clone());
            }
            token => replaced.extend([token]),
        }
    }
    replaced
}

/// Adds the bindings that have no `mut` or `ref` and lie under no `&`, which a guard sees as references.
fn plain_bindings(pattern: &TokenStream, names: &mut BTreeMap<String, Ident>) {
    let tokens: Vec<_> = pattern.clone().into_iter().collect();
    let (mut open_angles, mut is_under_and) = (0usize, false);
    for (index, token) in tokens.iter().enumerate() {
        let (before, after) = (&tokens[..index], tokens.get(index + 1));
        match token {
            TokenTree::Punct(punct) => match punct.as_char() {
                '<' => open_angles += 1,
                '>' => open_angles = open_angles.saturating_sub(1),
                '&' if open_angles == 0 => is_under_and = true,
                ',' | '|' if open_angles == 0 => is_under_and = false,
                _ => {}
            },
            _ if is_under_and || open_angles > 0 => {}
            TokenTree::Group(_) if before.last().is_some_and(|last| is_punct(last, '!')) => {}
            TokenTree::Group(group) => plain_bindings(&group.stream(), names),
            TokenTree::Ident(name) => {
                let has_mode = before.last().is_some_and(|last| is_mut(last) || is_ref(last));
                let ends_path = matches!(before, [.., first, second] if is_punct(first, ':') && is_punct(second, ':'));
                let stands_alone = after.is_none_or(|next| ",|@".chars().any(|punct| is_punct(next, punct)));
                let text = name.to_string();
                let is_variable = !text.starts_with(char::is_uppercase) && !["_", "true", "false"].contains(&&*text);
                if is_variable && stands_alone && !has_mode && !ends_path {
                    names.insert(text, name.clone());
                }
            }
            TokenTree::Literal(_) => {}
        }
    }
}
