//! Compiles a grammar, and emits as much as its errors allow.

use crate::emit::{self, Frame};
use crate::{flaws, message};
use grammar_core::diagnostic::Diagnostic;
use grammar_core::encode;
use grammar_core::explain::Effort;
use grammar_core::forms::Forms;
use grammar_core::load::Loaded;
use grammar_core::lower::Lowered;
use grammar_core::syntax::{Sites, Source};
use proc_macro2::TokenStream;

/// Generated code, and what is to be said about its grammar.
pub struct Expansion {
    pub code: TokenStream,
    pub diagnostics: Vec<Diagnostic>,
    pub sites: Sites,
}

/// After an error the entry methods are still there, so that one mistake gives one error. So are the
/// actions if they can be, so that an editor keeps their types, and the `scan` functions, so that they count as used.
pub fn expand(runtime: TokenStream, input: TokenStream) -> Expansion {
    let mut loaded = Loaded::new(input);
    let compiled = loaded.compile(Effort::MACRO);
    let Loaded { source, lowered, dfa, sites, mut diagnostics } = loaded;
    let grammar = compiled.as_ref().map(|compiled| &compiled.grammar);
    let type_errors = lowered.as_ref().map_or_else(Vec::new, |lowered| flaws::errors(&lowered.code, grammar));
    let written = lowered.as_ref();
    let lowered = written.filter(|_| type_errors.is_empty());
    diagnostics.extend(type_errors);
    let code = source.map(|source| {
        let frame = Frame::new(runtime, &source);
        let actions = lowered.as_ref().map(|lowered| emit::actions(&frame, &lowered.code));
        let guards = lowered.as_ref().and_then(|lowered| emit::guards(&frame, &lowered.code));
        let hooks = lowered.as_ref().map(|lowered| emit::hooks(&frame, &lowered.code));
        let (schema, views) =
            written.map(|written| schema_and_views(&frame, &source, written, &mut diagnostics)).unzip();
        let parser = match (&lowered, &dfa, &compiled) {
            (Some(lowered), Some(dfa), Some(compiled)) => {
                let parser = emit::parser(&frame, &sites, lowered, dfa, compiled);
                code!(#schema #parser)
            }
            _ => {
                let (methods, scans) =
                    (frame.unbuilt_methods(), lowered.iter().flat_map(|lowered| lowered.code.scans.iter()));
                let text = frame.text_type();
                code!(#methods #(const _: fn(&#text, __rt::usize) -> __rt::Option<__rt::usize> = #scans;)*)
            }
        };
        let unknown = if frame.has_unknown_type() { unknown_type(&mut diagnostics, &sites) } else { None };
        let wrapped = frame.wrap(code!(#unknown #actions #guards #hooks #parser));
        code!(#wrapped #views)
    });
    Expansion { code: code.unwrap_or_default(), diagnostics, sites }
}

/// The table of fields, and the module of `#[nodes]` if the grammar asks for one.
fn schema_and_views(
    frame: &Frame<'_>,
    source: &Source,
    lowered: &Lowered,
    diagnostics: &mut Vec<Diagnostic>,
) -> (TokenStream, Option<TokenStream>) {
    let forms = Forms::new(&lowered.grammar);
    let schema = encode::schema(&lowered.grammar, &lowered.patterns, &forms);
    let views = source
        .nodes
        .as_ref()
        .map(|module| emit::views(frame, module, lowered, &forms, schema.fingerprint, diagnostics));
    (emit::schema(&schema), views)
}

/// Declares `__Unknown`, and moves the last error into it. rustc says nothing more about a type with an error inside.
fn unknown_type(diagnostics: &mut Vec<Diagnostic>, sites: &Sites) -> Option<TokenStream> {
    let last = diagnostics.remove(diagnostics.iter().rposition(Diagnostic::is_error)?);
    let error = message::compile_error(sites[last.site], &message::text(&last, sites));
    Some(code!(type __Unknown = [(); #error];))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The page is not in the package, so it is read when the test runs.
    #[test]
    fn the_docs_show_the_real_expansion_of_recursive_descent() {
        let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/algorithms.md")).unwrap();
        let (_, section) = page.split_once("## Recursive descent").unwrap();
        let grammar = section.split("grammar! {").nth(1).and_then(|rest| rest.split("\n}\n").next()).unwrap();
        let code = prettyplease::unparse(&syn::parse2(expand(code!(grammar), grammar.parse().unwrap()).code).unwrap());
        let lines =
            code.lines().skip_while(|line| !line.starts_with("        fn list(")).take_while(|&line| line != "    }");
        let functions: String = lines.map(|line| format!("{}\n", &line[8..])).collect();
        assert!(page.contains(&format!("```text\n{functions}```")), "docs/algorithms.md should show:\n{functions}");
    }
}
