//! The struct that opens the macro, with its `#[parser(..)]` and `#[nodes(..)]`.

use super::attributes::Target;
use super::rust::{Piece, check_depth, parse_before, take};
use super::{Context, NodesModule, Parser, Source};
use crate::diagnostic::{Diagnostic, listed};
use crate::model::{Algorithm, Alphabet, Expectation, Options};
use proc_macro2::{Group, Ident, TokenTree};
use quote::quote;
use syn::parse::ParseStream;
use syn::{Attribute, Generics, Token, Visibility};

const SETTINGS: [&str; 5] = ["as_written", "bytes", "ignore_case", "expect", "expect_rr"];

impl Parser<'_> {
    pub(super) fn header(&mut self, input: ParseStream) -> syn::Result<Source> {
        let mut attributes = input.call(Attribute::parse_outer)?;
        let settings: Vec<_> = attributes.extract_if(.., |attribute| attribute.path().is_ident("parser")).collect();
        // Any other attribute is the struct's own, for rustc to read. So is one of these that may be meant for a derive.
        let derives = attributes
            .iter()
            .any(|attribute| attribute.path().is_ident("derive") || attribute.path().is_ident("cfg_attr"));
        let is_module = |attribute: &mut Attribute| {
            attribute.path().is_ident("nodes") && (!derives || nodes_module(attribute).is_ok())
        };
        let modules: Vec<_> = attributes.extract_if(.., is_module).collect();
        for word in ["fork", "prefer"] {
            for attribute in attributes.extract_if(.., |attribute| !derives && attribute.path().is_ident(word)) {
                self.misplaced(&attribute, word, Target::Struct);
            }
        }
        let context = context(input, attributes)?;
        let mut source = Source {
            site: self.site(context.ident.span()),
            context,
            options: Options::default(),
            nodes: None,
            ignore_case: None,
            bytes: None,
            error_type: None,
            state_type: None,
            tokens: Vec::new(),
            guards: Vec::new(),
            pieces: Vec::new(),
            end_hook: None,
            layout: None,
            modes: Vec::new(),
            external: None,
            levels: Vec::new(),
            rules: Vec::new(),
            allowed: Vec::new(),
        };
        let mut seen = Vec::new();
        for attribute in settings {
            self.recover(|parser| {
                attribute.parse_args_with(|input: ParseStream| parser.settings(input, &mut source, &mut seen))
            });
        }
        for attribute in modules {
            if source.nodes.is_some() {
                let site = self.site_of(&attribute);
                self.diagnostics.push(Diagnostic::error(site, "`#[nodes]` is given twice"));
            }
            self.recover(|_| nodes_module(&attribute).map(|module| source.nodes = Some(module)));
        }
        Ok(source)
    }

    fn settings(&mut self, input: ParseStream, source: &mut Source, seen: &mut Vec<String>) -> syn::Result<()> {
        while !input.is_empty() {
            let word = self.name(input)?;
            let algorithm = Algorithm::from_word(&word.text);
            let same_kind = |earlier: &&String| {
                **earlier == word.text || (algorithm.is_some() && Algorithm::from_word(earlier).is_some())
            };
            if let Some(earlier) = seen.iter().find(same_kind) {
                self.diagnostics.push(Diagnostic::error(word.site, format!("`{earlier}` is already given")));
            }
            let count = || {
                input.parse::<Token![=]>()?;
                syn::Result::Ok(Some(Expectation {
                    count: input.parse::<syn::LitInt>()?.base10_parse()?,
                    site: word.site,
                }))
            };
            match (algorithm, word.text.as_str()) {
                (Some(algorithm), _) => source.options.algorithm = algorithm,
                (_, "as_written") => source.options.as_written = Some(word.site),
                (_, "ignore_case") => source.ignore_case = Some(word.site),
                (_, "bytes") => {
                    source.bytes = Some(word.site);
                    self.alphabet = Alphabet::Bytes;
                }
                (_, "expect") => source.options.shift_reduce = count()?,
                (_, "expect_rr") => source.options.reduce_reduce = count()?,
                (_, unknown) => {
                    let algorithms = Algorithm::ALL.map(Algorithm::word);
                    let quoted = |words: &[&str]| listed(words.iter().map(|word| format!("`{word}`")), "and");
                    let error = Diagnostic::error(word.site, format!("`#[parser(..)]` has no word `{unknown}`"))
                        .note(format!("the algorithms are {}", quoted(&algorithms)))
                        .note(format!("the settings are {}", quoted(&SETTINGS)));
                    self.diagnostics.push(error.suggest(unknown, algorithms.into_iter().chain(SETTINGS)));
                    return input.parse::<proc_macro2::TokenStream>().map(drop);
                }
            }
            seen.push(word.text);
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(())
    }
}

fn nodes_module(attribute: &Attribute) -> syn::Result<NodesModule> {
    let module = attribute.parse_args_with(|input: ParseStream| {
        let visibility = input.parse()?;
        input.parse::<Token![mod]>()?;
        Ok(NodesModule { visibility, name: input.parse()? })
    });
    module.map_err(|error| syn::Error::new(error.span(), "`#[nodes]` takes a module, as in `#[nodes(pub mod ast)]`"))
}

/// The struct after its attributes. Its fields are passed on untouched, for rustc to read.
fn context(input: ParseStream, attrs: Vec<Attribute>) -> syn::Result<Context> {
    let visibility: Visibility = input.parse()?;
    if !input.peek(Token![struct]) {
        return Err(syn::Error::new(input.span(), "a grammar opens with a struct, such as `pub struct Calc;`"));
    }
    let keyword: Token![struct] = input.parse()?;
    let ident: Ident = input.parse()?;
    let parameters = take(input, Piece::Generics)?;
    let after_parameters = input.span();
    let tuple_fields: Option<Group> = input.peek(syn::token::Paren).then(|| input.parse()).transpose()?;
    let bounds = take(input, Piece::WhereClause)?;
    check_depth(&quote!(#parameters #tuple_fields #bounds))?;
    let mut generics: Generics = parse_before(parameters.clone(), after_parameters)?;
    generics.where_clause = parse_before(bounds.clone(), input.span())?;
    let has_named_fields = tuple_fields.is_none() && input.peek(syn::token::Brace);
    if !has_named_fields && !input.peek(Token![;]) {
        return Err(input.error(if tuple_fields.is_some() {
            "expected `;`"
        } else {
            "expected `;`, or the struct's fields"
        }));
    }
    let end: TokenTree = input.parse()?;
    if let TokenTree::Group(fields) = &end {
        check_depth(&fields.stream())?;
    }
    let item = quote!(#(#attrs)* #visibility #keyword #ident #parameters #tuple_fields #bounds #end);
    Ok(Context { attrs, ident, generics, item })
}
