//! Each action as a private method of the user's struct.
//!
//! That gives it `self`, `Self` and the struct's generics, and one place for its type errors however
//! many productions run it. rustc also compiles many small functions faster than one large `match`.

use super::{Frame, ident};
use grammar_core::lower::{Action, Code, SOFT_ERROR};
use grammar_core::model::ActionId;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

pub(super) fn action_name(code: &Code, id: ActionId) -> Ident {
    ident(format!("__{}_{}", code.actions[id].rule.to_lowercase().trim_matches('_').replace("__", "_"), id.0))
}

pub fn actions(frame: &Frame<'_>, code: &Code) -> TokenStream {
    frame.context_impl(code.actions.entries().map(|(id, action)| method(frame, code, id, action)).collect())
}

fn method(frame: &Frame<'_>, code: &Code, id: ActionId, action: &Action) -> TokenStream {
    let Action { lints, used, .. } = action;
    let (name, generics, receiver) =
        (action_name(code, id), frame.method_generics(), Ident::new("self", action.receiver));
    let parameters = action.parameters.iter().map(|(pattern, ty)| {
        let ty = frame.render(code, ty);
        code!(#pattern: #ty)
    });
    let (value, error) = (frame.render(code, &action.ty), frame.error_type());
    let reported = action.soft_error.map(|_| code!(__reported: &mut __rt::Vec<#error>,));
    let body = match action.soft_error {
        Some(at) => with_soft_error(at, block(&action.body)),
        None => block(&action.body),
    };
    let (result, body) = if action.fallible {
        let body = code! {
            #[allow(clippy::diverging_sub_expression)]
            let value: #value = #body;
            #[allow(unreachable_code)]
            __rt::Ok(value)
        };
        (code!(__rt::Result<#value, #error>), body)
    } else {
        (value, body)
    };
    code! {
        #(#lints)*
        #[allow(clippy::too_many_arguments, clippy::extra_unused_lifetimes)]
        #[inline]
        fn #name #generics(&mut #receiver, #reported #(#parameters),*) -> #result {
            #(let _ = &#used;)*
            #body
        }
    }
}

/// `body`, where `soft_error!` adds to the list `__reported`, unless the user has a macro of that name.
///
/// A macro cannot see what is in scope around it, so rustc is made to choose. The inner `use` finds the
/// empty enum, and also the user's macro if there is one, which then shadows ours. The innermost block
/// holds an item so that the macro calls in it, which might declare anything, cannot hold up that `use`.
fn with_soft_error(at: Span, body: TokenStream) -> TokenStream {
    let (written, alias) = (Ident::new("soft_error", at), ident(SOFT_ERROR));
    code!({
        #[allow(unused_macros)]
        macro_rules! __report {
            ($error:expr $(,)?) => { __reported.push(__rt::From::from($error)) };
            ($($other:tt)*) => { ::core::compile_error!("`soft_error!` takes one error, such as `format!(..)` makes") };
        }
        #[allow(unused_imports)]
        use __report as #alias;
        let _ = &__reported;
        {
            #[allow(dead_code, non_camel_case_types)]
            enum #written {}
            #[allow(unused_imports)]
            use #written as #alias;
            {
                #[allow(dead_code)]
                enum __Scope {}
                #body
            }
        }
    })
}

/// `body` in braces that lie on its last token, which is where a half-typed expression is reported.
pub(super) fn block(body: &TokenStream) -> TokenStream {
    if is_block(body) {
        // Directly inside the method's braces, the user's would be linted as needless.
        return code!((#body));
    }
    let last = body.clone().into_iter().last();
    let mut block = Group::new(Delimiter::Brace, body.clone());
    block.set_span(last.map_or_else(Span::mixed_site, |last| Span::mixed_site().located_at(last.span())));
    TokenTree::from(block).into()
}

/// Whether `body` is a block, written out or as a fragment.
fn is_block(body: &TokenStream) -> bool {
    let mut tokens = body.clone().into_iter();
    match (tokens.next(), tokens.next()) {
        (Some(TokenTree::Group(only)), None) if only.delimiter() == Delimiter::None => is_block(&only.stream()),
        (Some(TokenTree::Group(only)), None) => only.delimiter() == Delimiter::Brace,
        _ => false,
    }
}
