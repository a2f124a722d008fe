//! Each guard as a private method of the user's struct, and the driver's way to ask it.

use super::actions::block;
use super::{Frame, ident, number};
use grammar_core::lower::{Code, GuardCode, find_ident};
use grammar_core::model::Guard;
use proc_macro2::{Ident, TokenStream, TokenTree};

fn method_name(guard: &GuardCode) -> Ident {
    ident(format!("__guard_{}", guard.terminal.0))
}

pub fn guards(frame: &Frame<'_>, code: &Code) -> Option<TokenStream> {
    (!code.guards.is_empty())
        .then(|| frame.context_impl(code.guards.iter().map(|guard| method(frame, guard)).collect()))
}

fn method(frame: &Frame<'_>, guard: &GuardCode) -> TokenStream {
    let GuardCode { lints, keyword, condition, .. } = guard;
    // A name must be declared with the hygiene that it is used with.
    let as_written = |name| find_ident(condition.clone(), name).unwrap_or_else(|| Ident::new(name, *keyword));
    let name = method_name(guard);
    let receiver = as_written("self");
    let (text, text_type) = (as_written("text"), frame.text_type());
    // `let` is an expression only after an `if`.
    let binds = condition.clone().into_iter().any(|token| matches!(token, TokenTree::Ident(word) if word == "let"));
    let body = if binds { code!(if #condition { return true; } false) } else { block(condition) };
    code! {
        #(#lints)*
        #[inline]
        fn #name(&#receiver, #text: &#text_type) -> __rt::bool {
            let _ = (#receiver, #text);
            #body
        }
    }
}

/// Their part of `impl Actions`.
pub(super) fn dispatch(code: &Code) -> Option<TokenStream> {
    let terminals = code.guards.iter().map(|guard| number(guard.terminal.0));
    let methods = code.guards.iter().map(method_name);
    (!code.guards.is_empty()).then(|| {
        code! {
            #[inline]
            fn guard(&self, terminal: __rt::Terminal, text: __rt::AnyText<'_>) -> __rt::bool {
                match terminal.0 {
                    #(#terminals => self.context.#methods(__rt::Text::from_any(text)),)*
                    _ => false,
                }
            }
        }
    })
}

/// Their part of `impl Driver`. Whether a struct with generic parameters lives long enough cannot be asked, only required.
pub(super) fn ownership(frame: &Frame<'_>, code: &Code) -> Option<TokenStream> {
    let terminals = code.guards.iter().map(|guard| number(guard.terminal.0));
    let methods = code.guards.iter().map(method_name);
    let context = frame.context_type();
    let own = code!({
        use __rt::Unkept as __Unkept;
            // So that the import counts as used.
            let _ = <__rt::Probe<()> as __Unkept<()>>::SAVE;
        <__rt::Probe<#context>>::OWN
    });
    (!code.guards.is_empty() && !frame.is_generic()).then(|| {
        code! {
            const CAN_OWN_GUARDS: __rt::bool = (#own).is_some();

            #[inline]
            fn owned_guards(&self) -> __rt::Option<__rt::OwnedGuards> {
                (#own).map(|own| own(self.context, |context, terminal, text| match terminal.0 {
                    #(#terminals => context.#methods(__rt::Text::from_any(text)),)*
                    _ => false,
                }))
            }
        }
    })
}

/// The call that adds them to a `Lexicon`.
pub(super) fn table(guards: &[Guard]) -> Option<TokenStream> {
    let terminals = guards.iter().map(|guard| number(guard.terminal.0));
    let bases = guards.iter().map(|guard| number(guard.base.0));
    (!guards.is_empty())
        .then(|| code!(.with_guards(&[#(__rt::Guard { terminal: __rt::Terminal(#terminals), base: __rt::Terminal(#bases) }),*])))
}
