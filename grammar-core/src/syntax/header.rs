//! The struct that opens the macro, and its `#[parser(..)]`.

use super::{Parser, Source};
use crate::diagnostic::{Diagnostic, listed};
use crate::model::{Algorithm, Expectation, Options};
use syn::parse::ParseStream;
use syn::{Attribute, DeriveInput, Token, Visibility};

const SETTINGS: [&str; 4] = ["as_written", "ignore_case", "expect", "expect_rr"];

impl Parser<'_> {
    pub(super) fn header(&mut self, input: ParseStream) -> syn::Result<Source> {
        let ahead = input.fork();
        ahead.call(Attribute::parse_outer)?;
        ahead.parse::<Visibility>()?;
        if !ahead.peek(Token![struct]) {
            return Err(syn::Error::new(ahead.span(), "a grammar opens with a struct, such as `pub struct Calc;`"));
        }
        super::fragment::check_type_depth(input, true)?;
        let mut context: DeriveInput = input.parse()?;
        let settings: Vec<_> = context.attrs.extract_if(.., |attribute| attribute.path().is_ident("parser")).collect();
        let mut source = Source {
            site: self.site(context.ident.span()),
            context,
            options: Options::default(),
            ignore_case: None,
            error_type: None,
            tokens: Vec::new(),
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
