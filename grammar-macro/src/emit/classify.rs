//! The driver's method that tells the tokens of an `extern` lexer apart.
//!
//! The method only borrows the token. Rust matches most patterns through a reference, so those stay as written.
//! The others are adapted, each alternative of an or-pattern in its own way.

use super::pattern::{
    Alternative, alternatives, binding_len, holds, holds_mut, is_and, is_mut, is_punct, is_ref, is_word, mentions,
    only_plain_bindings, replace_refs,
};
use super::{Context, number};
use grammar_core::lower::ExternalTerminal;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

const SCALARS: [&str; 16] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128",
    "usize",
];

/// What the spelling of the token's type shows.
#[derive(Clone, Copy)]
struct TokenType {
    is_reference: bool,
    /// A scalar or a `&str`, for which a path can only be a constant.
    is_primitive: bool,
}

/// How an alternative is matched against the borrowed token.
enum Strategy {
    /// Rust looks through the reference, or the pattern is one itself, such as `&c` or `b"IHDR"`.
    AsWritten,
    /// The same, without the `ref`s inside it, which Rust refuses where bindings are references already.
    WithoutRefs,
    /// Under a `&`, without which a string literal would meet a `&&str`.
    Dereferenced,
    /// Under a `&`, for a pattern with `mut` or `&` inside, which Rust allows only where bindings move. The arm
    /// returns from its guard, before anything is moved.
    Moving,
    /// Against the token or the reference, whichever the pattern asks for. A constant may be of either type.
    Inferred,
}

pub(super) fn classify(context: &Context<'_>) -> TokenStream {
    let ty = TokenType::new(context.frame.token_type());
    let mut arms = Vec::new();
    for token in &context.code.external {
        for alternative in alternatives(token.pattern.clone(), &TokenStream::new()) {
            arms.push(arm(token, &alternative, ty));
        }
    }
    code! {
        #[inline]
        #[allow(unused_variables, unused_mut, unreachable_code)]
        #[allow(clippy::diverging_sub_expression, clippy::needless_borrow, clippy::needless_borrowed_reference)]
        fn classify(token: &Self::Token) -> __rt::Terminal {
            match token {
                #(#arms)*
                #[allow(unreachable_patterns)]
                _ => __rt::Terminal::INVALID,
            }
        }
    }
}

impl TokenType {
    fn new(ty: TokenStream) -> Self {
        let tokens: Vec<_> = ty.into_iter().collect();
        let is_primitive = match &tokens[..] {
            [name] => SCALARS.iter().any(|scalar| is_word(name, scalar)),
            [and, _apostrophe, _lifetime, name] => is_and(and) && is_word(name, "str"),
            _ => false,
        };
        Self { is_reference: tokens.first().is_some_and(is_and), is_primitive }
    }
}

fn arm(token: &ExternalTerminal, alternative: &Alternative, ty: TokenType) -> TokenStream {
    let (terminal, guard) = (number(token.terminal.0), &token.guard);
    let found = code!(__rt::Terminal(#terminal));
    // Nothing behind a shared reference can be `ref mut`.
    let bindings = replace_refs(&alternative.bindings, &code!(ref));
    let written: TokenStream = alternative.pattern.iter().cloned().collect();
    let pattern = replace_refs(&written, &code!(ref));
    match strategy(&alternative.pattern, guard, ty) {
        Strategy::AsWritten => code!(#bindings #pattern #guard => #found,),
        Strategy::WithoutRefs => {
            let pattern = replace_refs(&written, &code!());
            code!(#bindings #pattern #guard => #found,)
        }
        Strategy::Dereferenced => code!(#bindings &#pattern #guard => #found,),
        Strategy::Moving => {
            // The plain bindings are bound again through the reference, as the guard expects them.
            let tokens: Vec<_> = pattern.clone().into_iter().collect();
            let inside = match &tokens[..] {
                [and, word, inside @ ..] if is_and(and) && is_mut(word) => inside,
                [and, inside @ ..] if is_and(and) => inside,
                inside => inside,
            };
            let plain = only_plain_bindings(inside, Delimiter::None);
            let and_guard = (!guard.is_empty()).then(|| code!(match token { #plain #guard => true, _ => false } &&));
            code!(#bindings &(#pattern) if #and_guard return #found => #found,)
        }
        Strategy::Inferred => {
            // The pattern settles the closure's parameter, and the call dereferences as far as that needs.
            let test = code!(|token: &_| ::core::matches!(*token, #pattern));
            let and_guard = (!guard.is_empty()).then(|| code!(&& match () { () #guard => true, _ => false }));
            code!(#bindings _ if { let __test = #test; __test(&token) } #and_guard => #found,)
        }
    }
}

fn strategy(pattern: &[TokenTree], guard: &TokenStream, ty: TokenType) -> Strategy {
    let ands = pattern.iter().take_while(|token| is_and(token)).count();
    let inside = &pattern[ands..];
    // A token that is a reference takes one `&` itself. A further one is for the borrow.
    let own_ands = usize::from(ty.is_reference);
    if may_be_constant(pattern, ty) && !may_bind_for(guard, pattern) {
        Strategy::Inferred
    } else if is_string(pattern, ty) {
        Strategy::Dereferenced
    } else if ands > own_ands || binding_len(inside) == Some(inside.len()) {
        Strategy::AsWritten
    } else if ands == own_ands && (holds_mut(inside) || holds(inside, is_and)) {
        Strategy::Moving
    } else {
        Strategy::WithoutRefs
    }
}

/// Whether `guard` may read something that a name or a macro call binds.
fn may_bind_for(guard: &TokenStream, pattern: &[TokenTree]) -> bool {
    match pattern {
        [TokenTree::Ident(name)] => mentions(guard.clone(), name),
        [.., TokenTree::Group(_)] => !guard.is_empty(),
        _ => false,
    }
}

/// Whether `pattern` is a path or a macro call that may stand for a constant. A name such as `Plus` is taken for
/// a variant, which keeps an ordinary `match` for the tokens of an enum.
fn may_be_constant(pattern: &[TokenTree], ty: TokenType) -> bool {
    if pattern.first().is_some_and(is_and) || pattern.iter().any(|token| is_punct(token, '.')) {
        return false;
    }
    match pattern {
        [.., bang, TokenTree::Group(_)] => is_punct(bang, '!') && ty.is_primitive,
        [before @ .., TokenTree::Ident(name)] => {
            let name = name.to_string();
            let is_capitalised = name.starts_with(char::is_uppercase);
            let is_camel_case = is_capitalised && name.contains(char::is_lowercase) && !name.contains('_');
            let is_path = is_capitalised || before.last().is_some_and(|last| is_punct(last, ':'));
            let has_modifier = before.first().is_some_and(|first| is_ref(first) || is_mut(first));
            is_path && !has_modifier && (ty.is_primitive || !is_camel_case)
        }
        _ => false,
    }
}

/// Whether `pattern` is a string literal of the token's own type.
fn is_string(pattern: &[TokenTree], ty: TokenType) -> bool {
    let [TokenTree::Literal(literal)] = pattern else { return false };
    let text = literal.to_string();
    let is_bytes = text.starts_with("b\"") || text.starts_with("br");
    if is_bytes { ty.is_reference } else { text.starts_with(['"', 'r', 'c']) }
}
