//! Runs the front passes in order: from the macro's tokens to a grammar and its lexer.

use crate::compile::compile;
use crate::diagnostic::Diagnostic;
use crate::explain::{Effort, Subject};
use crate::lexer::{self, Dfa};
use crate::lower::{Lowered, lower};
use crate::modes;
use crate::syntax::{self, Sites, Source};
use crate::tables::Compiled;
use proc_macro2::TokenStream;

/// As much of a grammar as its errors let be read.
pub struct Loaded {
    /// Its syntax tree, if it opens with a struct.
    pub source: Option<Source>,
    /// The grammar, if its syntax and names are right.
    pub lowered: Option<Lowered>,
    /// Its lexer, if the patterns are right too.
    pub dfa: Option<Dfa>,
    /// Where the sites of `diagnostics` are.
    pub sites: Sites,
    /// What is to be said about it so far.
    pub diagnostics: Vec<Diagnostic>,
}

impl Loaded {
    /// Reads the inside of `grammar! { }`.
    pub fn new(tokens: TokenStream) -> Self {
        let (mut sites, mut diagnostics) = (Sites::default(), Vec::new());
        let source = syntax::parse(tokens, &mut sites, &mut diagnostics);
        let mut lowered =
            source.as_ref().filter(|_| diagnostics.is_empty()).and_then(|source| lower(source, &mut diagnostics));
        let dfa = lowered
            .as_mut()
            .and_then(|lowered| lexer::build(&lowered.patterns, &mut lowered.grammar, &mut diagnostics));
        if let (Some(Lowered { grammar, patterns, .. }), Some(dfa)) = (&lowered, &dfa) {
            diagnostics.extend(lexer::swallowed_tokens(dfa, patterns, grammar));
            diagnostics.extend(modes::misplaced_tokens(dfa, patterns, grammar));
            diagnostics.extend(modes::misordered_tokens(patterns, grammar));
        }
        let mut loaded = Self { source, lowered, dfa, sites, diagnostics };
        loaded.drop_allowed();
        loaded
    }

    /// Builds the tables that `#[parser(..)]` asks for, adding to the diagnostics.
    pub fn compile(&mut self, effort: Effort) -> Option<Compiled> {
        let (source, lowered) = (self.source.as_ref()?, self.lowered.as_ref()?);
        let subject = Subject { grammar: &lowered.grammar, patterns: &lowered.patterns, options: &source.options };
        let compiled = compile(subject, effort, &mut self.diagnostics);
        let compiled = compiled.map_err(|refusal| self.diagnostics.extend(refusal.into_errors())).ok();
        self.drop_allowed();
        compiled
    }

    fn drop_allowed(&mut self) {
        let allowed = self.source.as_ref().map_or(&[][..], |source| &source.allowed);
        self.diagnostics.retain(|diagnostic| diagnostic.is_error() || !allowed.contains(&diagnostic.site));
    }
}
