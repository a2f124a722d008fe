//! Writes the generated code.
//!
//! Only the user's struct and the module of `#[nodes]` land in their scope. The rest is inside `const _: () = { .. }`, where
//! every name starts with `__`, so that names in actions mean what they mean next to the macro.

mod actions;
mod classify;
mod descent;
mod frame;
mod guards;
mod lexer;
mod pattern;
mod stacks;
mod stages;
mod tables;
mod values;
mod views;

pub use actions::actions;
pub use frame::Frame;
pub use guards::guards;
pub use stages::hooks;
pub use tables::schema;
pub use views::views;

use classify::classify;
use descent::Descent;
use grammar_core::analysis::Demand;
use grammar_core::lexer::Dfa;
use grammar_core::lower::{Code, Lowered};
use grammar_core::model::{Grammar, Symbol};
use grammar_core::syntax::Sites;
use grammar_core::tables::{Compiled, Tables};
use lexer::Lexer;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use stacks::Stacks;

/// What the parts of the parser are written from.
struct Context<'a> {
    frame: &'a Frame<'a>,
    sites: &'a Sites,
    code: &'a Code,
    grammar: &'a Grammar,
    demand: Demand,
}

/// A generated name.
fn ident(name: impl AsRef<str>) -> Ident {
    Ident::new(name.as_ref(), Span::mixed_site())
}

/// An integer with no suffix.
fn number(value: impl TryInto<usize>) -> Literal {
    Literal::usize_unsuffixed(value.try_into().unwrap_or(usize::MAX))
}

/// The driver's method for the errors of an `extern` lexer. If they cannot be converted, rustc points at their type.
fn convert(ty: TokenStream) -> TokenStream {
    let span = ty.clone().into_iter().next().map_or_else(Span::mixed_site, |first| first.span());
    let target = quote::quote_spanned!(span=> Self::Error);
    code!(fn convert(error: #ty) -> Self::Error { <#target as __rt::From<#ty>>::from(error) })
}

/// The tables, the driver and the entry methods.
pub fn parser(frame: &Frame<'_>, sites: &Sites, lowered: &Lowered, dfa: &Dfa, compiled: &Compiled) -> TokenStream {
    let grammar = &compiled.grammar;
    let context = Context { frame, sites, code: &lowered.code, grammar, demand: Demand::new(grammar) };
    let stacks = Stacks::new(&context);
    let (tables, machine) = (tables::tables(lowered, dfa, compiled), tables::machine_type(compiled));
    let lexer = (!frame.is_external()).then(|| Lexer::new(dfa, &lowered.patterns));
    let (lexer_module, lexer_items) =
        lexer.as_ref().map(|lexer| (lexer.module(frame.runtime()), lexer.items())).unzip();
    let classify = frame.is_external().then(|| classify(&context));
    let convert = frame.lexer_error_type().map(convert);
    let guard = guards::dispatch(&lowered.code);
    let ownership = guards::ownership(frame, &lowered.code);
    let guarded = guard.is_some().then(|| {
        code!(
            const GUARDED: __rt::bool = true;
        )
    });
    let stages = stages::items(frame, &lowered.patterns);
    // Any hook may ask what the parser can take.
    let is_contextual =
        guard.is_some() || !lowered.patterns.hooks.is_empty() || lexer.as_ref().is_some_and(Lexer::is_contextual);
    let has_error = grammar.has_error();
    let has_eof = grammar.eof.map(|_| code! { const HAS_EOF: __rt::bool = true; });

    let (parameters, arguments, bounds) = frame.driver_generics();
    let driver = code!(__Driver #arguments);
    let (context_type, error, input) = (frame.context_type(), frame.error_type(), frame.input_type());
    let text = frame.text_type();
    let (fields, empty_fields, actions) = (stacks.fields(), stacks.empty_fields(), stacks.actions_impl());
    // Deciding about a contextual token or `EOF` takes a stack that can be inspected, and so does finding the
    // expected set where the input cannot be read twice. Such grammars run on the predictive engine.
    let has_functions = !frame.is_external() && !is_contextual && grammar.eof.is_none();
    let descent = match &compiled.tables {
        Tables::Ll(ll) if has_functions => {
            ll.nesting.as_ref().map(|nesting| Descent::new(&context, &stacks, &ll.table, nesting))
        }
        _ => None,
    };
    let (terminals, functions) = descent.as_ref().map(|descent| (descent.terminals(), descent.methods())).unzip();
    let goals = grammar.entries.iter().enumerate().map(|(entry, &rule)| {
        let (index, value) = (number(entry), frame.render(&lowered.code, &grammar.rules[rule].ty));
        let finish = stacks.take(Symbol::Rule(rule));
        let by_tables = || code!(__rt::parse_text(self, settings, __rt::Text::as_any(text)).map(|()| __rt::Goal::<#index>::finish(self)));
        let run = (!frame.is_external()).then(|| descent.as_ref().map_or_else(by_tables, |descent| descent.run(entry))).into_iter();
        code! {
            impl #parameters __rt::Goal<#index> for #driver #bounds {
                type Value = #value;

                #[inline]
                fn finish(&mut self) -> #value { #finish }

                #(
                    #[inline]
                    fn run(&mut self, settings: __rt::Settings, text: #input) -> __rt::Result<#value, __rt::Stop> { #run }
                )*
            }
        }
    });
    let methods = frame.methods(|entry| {
        let entry = number(entry);
        code!(__rt::parser::<#entry, _>(__Driver::__new(self)))
    });
    code! {
        #tables
        #lexer_module
        #terminals

        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        struct __Syntax;

        impl __rt::Syntax for __Syntax {
            type Machine = #machine;
            const CONTEXTUAL: __rt::bool = #is_contextual;
            const HAS_ERROR: __rt::bool = #has_error;
            #has_eof
            #guarded

            #[inline(always)]
            fn language(self) -> &'static __rt::Language<#machine> { __LANGUAGE }

            #lexer_items
            #stages
        }

        struct __Driver #parameters #bounds {
            context: &'__context mut #context_type,
            attempts: __rt::Attempts<#error>,
            last_text: &'input #text,
            #fields
        }

        #[allow(unreachable_code, unused_mut, unused_variables, unused_assignments)]
        #[allow(clippy::needless_question_mark, clippy::too_many_arguments)]
        impl #parameters #driver #bounds {
            #[inline]
            fn __new(context: &'__context mut #context_type) -> Self {
                Self { context, attempts: __rt::Attempts::default(), last_text: <#text as __rt::Text>::EMPTY, #empty_fields }
            }

            #functions
        }

        impl #parameters __rt::Actions for #driver #bounds { #actions #guard }

        impl #parameters __rt::Driver for #driver #bounds {
            type Input = #input;
            type Syntax = __Syntax;

            #[inline(always)]
            fn syntax(&self) -> __Syntax { __Syntax }

            #[inline]
            fn details(&self) -> &'static __rt::Details { const { &__rt::Details::read(&__DETAILS) } }

            #[inline]
            fn schema(&self) -> &'static __rt::Schema { const { &__rt::Schema::read(&__SCHEMA) } }

            #ownership
            #classify
            #convert
        }

        #(#goals)*
        #methods
    }
}
