//! Runs the passes in order, and emits as much as their errors allow.

use crate::emit::{self, Frame};
use grammar_core::compile::compile;
use grammar_core::diagnostic::Diagnostic;
use grammar_core::syntax::{self, Sites, Source};
use grammar_core::{lexer, lower};
use proc_macro2::TokenStream;

/// Generated code, and what is to be said about its grammar.
pub struct Expansion {
    pub code: TokenStream,
    pub diagnostics: Vec<Diagnostic>,
    pub sites: Sites,
}

pub fn expand(runtime: TokenStream, input: TokenStream) -> Expansion {
    let (mut sites, mut diagnostics) = (Sites::default(), Vec::new());
    let Some(source) = syntax::parse(input, &mut sites, &mut diagnostics) else {
        return Expansion { code: TokenStream::new(), diagnostics, sites };
    };
    let frame = Frame::new(runtime, &source);
    let code = frame.wrap(inside(&frame, &source, &sites, &mut diagnostics));
    diagnostics.retain(|diagnostic| diagnostic.is_error() || !source.allowed.contains(&diagnostic.site));
    Expansion { code, diagnostics, sites }
}

/// After an error the entry methods are still there, so that one mistake gives one error. So are the
/// actions if they can be, so that an editor keeps their types.
fn inside(frame: &Frame<'_>, source: &Source, sites: &Sites, diagnostics: &mut Vec<Diagnostic>) -> TokenStream {
    let lowered = if diagnostics.is_empty() { lower::lower(source, diagnostics) } else { None };
    let Some(mut lowered) = lowered else { return frame.unbuilt_methods() };
    let dfa = lexer::build(&lowered.patterns, &mut lowered.grammar, diagnostics);
    let compiled = compile(&lowered.grammar, &lowered.patterns, &source.options, diagnostics);
    let mut code = emit::actions(frame, &lowered.code);
    code.extend(match (dfa, compiled) {
        (Some(dfa), Some(compiled)) => emit::parser(frame, sites, &lowered, &dfa, &compiled),
        _ => frame.unbuilt_methods(),
    });
    code
}
