//! Attributes on items and alternatives.

use super::rust::{Piece, regroup_deep, take};
use super::{Attributes, Name, Parser, Unclosed};
use crate::diagnostic::{Diagnostic, listed_in_full};
use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{Attribute, Token};

/// What an attribute can stand on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    Struct,
    Token,
    Guarded,
    Unpatterned,
    Skip,
    External,
    ExternalToken,
    Level,
    Mode,
    Rule,
    Alternative,
    Other,
}

impl Target {
    fn attributes(self) -> &'static [&'static str] {
        match self {
            Self::Token => &[
                "name",
                "priority",
                "scan",
                "contextual",
                "followed_by",
                "not_followed_by",
                "line_start",
                "modes",
                "push",
                "pop",
            ],
            Self::Skip => {
                &["name", "priority", "scan", "followed_by", "not_followed_by", "line_start", "modes", "push", "pop"]
            }
            Self::Guarded | Self::Unpatterned | Self::ExternalToken | Self::Level => &["name"],
            Self::External => &["error"],
            Self::Mode => &["unclosed"],
            Self::Rule => &["name", "inline", "collapse", "mode", "fork"],
            Self::Alternative => &["prec", "greedy", "fork", "prefer", "node"],
            Self::Struct | Self::Other => &[],
        }
    }

    fn noun(self) -> &'static str {
        match self {
            Self::Struct => "the struct",
            Self::Token => "a `token`",
            Self::Guarded => "a `token` with a guard",
            Self::Unpatterned => "a `token` with no pattern",
            Self::Skip => "a `skip`",
            Self::Mode => "a `mode`",
            Self::External => "an `extern` block",
            Self::ExternalToken => "a token of an `extern` lexer",
            Self::Level => "a line of precedence",
            Self::Rule => "a rule",
            Self::Alternative => "an alternative",
            Self::Other => "this item",
        }
    }
}

/// Whether one of `attributes` is `#[allow(unused)]` or means as much.
pub(super) fn allow_unused(attributes: &[Attribute]) -> bool {
    let lists = attributes.iter().filter(|attribute| attribute.path().is_ident("allow"));
    let lists = lists.filter_map(|allow| allow.meta.require_list().ok());
    let mut words = lists.flat_map(|list| regroup_deep(list.tokens.clone().into_iter().collect()));
    words.any(|word| matches!(word, TokenTree::Ident(lint) if lint == "unused" || lint == "dead_code"))
}

impl Parser<'_> {
    pub(super) fn attributes(&mut self, written: Vec<Attribute>, target: Target) -> Attributes {
        let mut attributes = Attributes::default();
        let mut seen = Vec::new();
        for attribute in written {
            let word = attribute.path().to_token_stream().to_string();
            match word.as_str() {
                "doc" => attributes.docs.push(attribute),
                "deprecated" if target == Target::Rule => attributes.docs.push(attribute),
                "allow" | "expect" | "warn" | "deny" | "forbid" => attributes.lints.push(attribute),
                _ if !target.attributes().contains(&word.as_str()) => self.misplaced(&attribute, &word, target),
                _ if seen.contains(&word) => {
                    let site = self.site_of(&attribute);
                    self.diagnostics.push(Diagnostic::error(site, format!("`#[{word}]` is given twice")));
                }
                _ => {
                    self.recover(|parser| parser.attribute(&attribute, &word, &mut attributes));
                    seen.push(word);
                }
            }
        }
        attributes
    }

    fn attribute(&mut self, attribute: &Attribute, word: &str, into: &mut Attributes) -> syn::Result<()> {
        let flag = || match attribute.meta.require_path_only() {
            Ok(_) => Ok(true),
            Err(error) => Err(syn::Error::new(error.span(), format!("`#[{word}]` takes no argument"))),
        };
        let number = || {
            let message = format!("`#[{word}]` takes one integer that fits an `i32`, as in `#[{word}(1)]`");
            attribute.parse_args_with(integer).map_err(|error| syn::Error::new(error.span(), message))
        };
        match word {
            "name" => into.name = Some(attribute.parse_args_with(|input: ParseStream| self.text(input))?),
            "priority" => into.priority = number()?,
            "prefer" => {
                into.prefer = number()?;
                into.prefer_site = Some(self.site_of(attribute.path()));
            }
            "fork" => into.fork = flag()?.then(|| self.site_of(attribute.path())),
            "collapse" => into.collapse = flag()?.then(|| self.site_of(attribute.path())),
            "node" => {
                let name = attribute.parse_args_with(|input: ParseStream| self.name(input));
                let message = "`#[node]` takes the name of a type, as in `#[node(Call)]`";
                into.node = Some(name.map_err(|error| syn::Error::new(error.span(), message))?);
            }
            "scan" => into.scan = Some(attribute.parse_args_with(|input: ParseStream| take(input, Piece::Expression))?),
            "error" => into.error = Some(attribute.clone()),
            "push" => into.push = Some(attribute.parse_args_with(|input: ParseStream| self.name(input))?),
            "prec" => into.prec = Some(attribute.parse_args_with(|input: ParseStream| self.token_name(input))?),
            "followed_by" => {
                into.followed_by = Some(attribute.parse_args_with(|input: ParseStream| self.pattern_text(input))?)
            }
            "not_followed_by" => {
                into.not_followed_by = Some(attribute.parse_args_with(|input: ParseStream| self.pattern_text(input))?);
            }
            "mode" => into.mode = Some(attribute.parse_args_with(|input: ParseStream| self.name(input))?),
            "modes" => into.modes = attribute.parse_args_with(|input: ParseStream| self.names(input))?,
            "unclosed" => into.unclosed = Some(attribute.parse_args_with(unclosed)?),
            "line_start" => into.line_start = flag()?,
            "contextual" => into.contextual = flag()?,
            "pop" => into.pop = flag()?,
            "inline" => into.inline = flag()?,
            _ => into.greedy = flag()?,
        }
        Ok(())
    }

    /// One name or more, with commas between them.
    fn names(&mut self, input: ParseStream) -> syn::Result<Vec<Name>> {
        let mut names = vec![self.name(input)?];
        while !input.is_empty() {
            input.parse::<Token![,]>()?;
            if !input.is_empty() {
                names.push(self.name(input)?);
            }
        }
        Ok(names)
    }

    pub(super) fn misplaced(&mut self, attribute: &Attribute, word: &str, target: Target) {
        let error =
            Diagnostic::error(self.site_of(attribute), format!("`#[{word}]` does not apply to {}", target.noun()));
        let homes = [Target::Token, Target::Mode, Target::Rule, Target::Alternative, Target::External];
        let homes = homes.into_iter().filter(|home| home.attributes().contains(&word));
        let homes = listed_in_full(homes.map(|home| home.noun().to_owned()), "or");
        let known = target.attributes().iter();
        let prefer = "to choose between two parses, put `#[prefer(N)]` on an alternative";
        self.diagnostics.push(match word {
            "mode" if known.as_slice().contains(&"modes") => error.help("write `#[modes(..)]`"),
            "fork" | "prefer" if target == Target::Struct => {
                error.help(format!("it goes on {homes}")).help("to fork at every conflict, write `#[parser(glr)]`")
            }
            "priority" if matches!(target, Target::Rule | Target::Alternative) => {
                error.help(format!("it goes on {homes}")).help(prefer)
            }
            "dprec" => error.help(prefer),
            _ if !homes.is_empty() => error.help(format!("it goes on {homes}")),
            "parser" | "nodes" => error.help("it goes on the struct"),
            "cfg" => error.help("put it on the whole `grammar!`"),
            _ if known.len() == 0 => error,
            _ => error
                .note(format!(
                    "{} takes {}",
                    target.noun(),
                    listed_in_full(known.clone().map(|word| format!("`#[{word}]`")), "and")
                ))
                .suggest(word, known.copied()),
        });
    }
}

fn unclosed(input: ParseStream) -> syn::Result<Unclosed> {
    let span = input.span();
    match input.parse::<syn::Ident>() {
        Ok(word) if word == "error" => Ok(Unclosed::Error),
        Ok(word) if word == "allow" => Ok(Unclosed::Allow),
        _ => Err(syn::Error::new(span, "expected `error` or `allow`")),
    }
}

fn integer(input: ParseStream) -> syn::Result<i32> {
    let negative = input.parse::<Option<Token![-]>>()?.is_some();
    let magnitude: i32 = input.parse::<syn::LitInt>()?.base10_parse()?;
    Ok(if negative { magnitude.saturating_neg() } else { magnitude })
}
