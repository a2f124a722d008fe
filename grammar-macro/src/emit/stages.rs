//! Each hook as a function, and the stages that hooks and `layout` make of the lexer.

use super::{Frame, ident, number};
use grammar_core::lower::{Code, HookCode, HookName, Named};
use grammar_core::model::{HookId, Patterns};
use proc_macro2::{Ident, TokenStream};

fn function_name(hook: HookId) -> Ident {
    ident(format!("__hook_{}", hook.0))
}

/// The functions, and the type of their state.
pub fn hooks(frame: &Frame<'_>, code: &Code) -> TokenStream {
    let (state, text) = (frame.state_type(), frame.text_type());
    let functions = code.hooks.entries().map(|(id, hook)| {
        let HookCode { code, lints, names } = hook;
        let (name, names) = (function_name(id), names.iter().map(declaration));
        code! {
            #[allow(dead_code)]
            #(#lints)*
            fn #name(lex: &mut __rt::Lex<'_, #state, #text>) {
                #(#names)*
                __rt::call_hook(lex, #code);
            }
        }
    });
    // With no hook, it is only here that the type is checked, and counts as used.
    let unused = frame.has_state_type() && code.hooks.is_empty();
    let mention = unused.then(|| code!(const _: __rt::Option<&#state> = __rt::None;));
    code!(#(#functions)* #mention)
}

/// A constant can be matched against. But then no variable may have its name, so only a name in capitals is one.
fn declaration(name: &HookName) -> TokenStream {
    let HookName { ident, meaning } = name;
    let (ty, value) = match *meaning {
        Named::Token(terminal) => {
            let terminal = number(terminal.0);
            (code!(__rt::TokenKind), code!(__rt::token_kind(#terminal)))
        }
        Named::Mode(mode) => {
            let mode = number(mode.0);
            (code!(__rt::LexerMode), code!(__rt::lexer_mode(#mode)))
        }
    };
    if ident.to_string().contains(char::is_lowercase) {
        code!(#[allow(unused_variables, non_snake_case)] let #ident: #ty = #value;)
    } else {
        code!(#[allow(dead_code)] const #ident: #ty = #value;)
    }
}

/// Their part of `impl Syntax`.
pub(super) fn items(frame: &Frame<'_>, patterns: &Patterns) -> Option<TokenStream> {
    if !patterns.has_stages() {
        return None;
    }
    let mut stages = code!(__rt::Stages::default());
    if !patterns.hooks.is_empty() {
        let (state, functions) = (frame.state_type(), patterns.hooks.ids().map(function_name));
        let text = frame.text_type();
        let at_end = match patterns.end_hook.map(|hook| number(hook.0)) {
            Some(hook) => code!(__rt::Some(__rt::HookId(#hook))),
            None => code!(__rt::None),
        };
        stages = code!({
            use __rt::Unkept as __Unkept;
            // So that the import counts as used.
            let _ = <__rt::Probe<()> as __Unkept<()>>::SAVE;
            __rt::Stages::hooks::<#state, #text>(&[#(#functions),*], #at_end, <__rt::Probe<#state>>::SAVE)
        });
    }
    if let Some(layout) = patterns.layout {
        let [newline, indent, dedent] = [layout.newline, layout.indent, layout.dedent].map(|id| number(id.0));
        stages = code! {
            (#stages).with_layout(__rt::LayoutTokens {
                newline: __rt::Terminal(#newline),
                indent: __rt::Terminal(#indent),
                dedent: __rt::Terminal(#dedent),
            })
        };
    }
    Some(code! {
        const HAS_STAGES: __rt::bool = true;

        #[inline]
        fn stages(self) -> __rt::Stages { #stages }
    })
}
