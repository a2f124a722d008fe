//! The items after the struct.

use super::attributes::{Target, allow_unused};
use super::pieces::continues_piece;
use super::rust::{self, Piece, Resolved, take};
use super::tokens::token_target;
use super::{
    Attributes, External, ExternalToken, Flaw, LevelItem, ModeItem, Name, Parser, Payload, RuleItem, RustType, Source,
};
use crate::diagnostic::{Diagnostic, Site, closest};
use crate::model::Associativity;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Generics, Ident, Token, Visibility};

/// The words that start an item, but for [`LATE_KEYWORDS`].
const KEYWORDS: [&str; 11] =
    ["rule", "token", "skip", "pattern", "left", "right", "nonassoc", "precedence", "mode", "extern", "type"];
/// These start an item too, and never end a line of precedence, where they may be the names of tokens.
const LATE_KEYWORDS: [&str; 2] = ["layout", "EOF"];

impl Parser<'_> {
    /// Parses items to the end of `input`, which is the whole macro or the inside of `mode`.
    pub(super) fn items(&mut self, input: ParseStream, source: &mut Source, mode: Option<&Name>) {
        while !input.is_empty() {
            let (start, first_site) = (input.cursor(), self.sites.len());
            let parsed = self.recover(|parser| {
                let attributes = input.call(Attribute::parse_outer)?;
                let allowed = allow_unused(&attributes) || allow_unused(&source.context.attrs);
                parser.item(input, attributes, source, mode).map(|()| allowed)
            });
            match parsed {
                Some(true) => source.allowed.extend(self.sites.ids().skip(first_site)),
                Some(false) => {}
                None => skip_item(input, input.cursor() == start),
            }
        }
    }

    fn item(
        &mut self,
        input: ParseStream,
        written: Vec<Attribute>,
        source: &mut Source,
        mode: Option<&Name>,
    ) -> syn::Result<()> {
        let visibility = Some(input.parse()?).filter(|visibility| !matches!(visibility, Visibility::Inherited));
        let expected =
            "expected `rule`, `token`, `skip`, `pattern`, `layout`, a line of precedence, `mode`, `extern` or `type`";
        let keyword = self.name(input).map_err(|_| input.error(expected))?;
        let word = keyword.text.as_str();
        let fail = |message: String| Err(syn::Error::new(keyword.ident.span(), message));
        if !KEYWORDS.contains(&word) && !LATE_KEYWORDS.contains(&word) {
            return fail(
                closest(word, KEYWORDS.into_iter().chain(LATE_KEYWORDS))
                    .map_or(expected.into(), |near| format!("unknown item `{word}`; did you mean `{near}`?")),
            );
        }
        if mode.is_some() && !matches!(word, "token" | "skip") {
            return fail("a `mode` holds only `token` and `skip` items".into());
        }
        if visibility.is_some() && word != "rule" {
            return fail("only a rule takes a visibility, which makes it an entry rule".into());
        }
        let target = match word {
            "rule" => Target::Rule,
            "token" => token_target(input),
            "skip" => Target::Skip,
            "mode" => Target::Mode,
            "extern" => Target::External,
            "left" | "right" | "nonassoc" | "precedence" => Target::Level,
            _ => Target::Other,
        };
        let attributes = self.attributes(written, target);
        match word {
            "rule" => {
                let name = self.name(input)?;
                let rule = RuleItem {
                    attributes,
                    visibility,
                    name,
                    parameters: Vec::new(),
                    ty: None,
                    alternatives: Vec::new(),
                };
                self.rule(input, rule, source)?;
            }
            "token" if target == Target::Guarded && mode.is_some() => {
                return fail("a guard holds in every mode, so it goes outside the `mode`".into());
            }
            "token" if target == Target::Guarded => self.guard(input, attributes, source)?,
            "token" | "skip" => source.tokens.push(self.token(input, target, attributes, mode)?),
            "pattern" => {
                let piece = self.piece(input)?;
                self.semicolon(input, piece.text.site)?;
                source.pieces.push(piece);
            }
            "mode" => {
                let name = self.name(input)?;
                let inside;
                syn::braced!(inside in input);
                self.items(&inside, source, Some(&name));
                source.modes.push(ModeItem { name, unclosed: attributes.unclosed });
            }
            "extern" if source.external.is_some() => return fail("a grammar has one `extern` lexer at most".into()),
            "extern" => self.external(input, keyword.site, attributes, source)?,
            "layout" if source.layout.is_some() => return fail("a grammar has one `layout` at most".into()),
            "layout" => source.layout = Some(self.layout(input, &keyword)?),
            "EOF" if source.end_hook.is_some() => return fail("the end of input already has a hook".into()),
            "EOF" => source.end_hook = Some(self.hook(input, &attributes)?),
            "type" => self.type_item(input, &keyword, source)?,
            _ => source.levels.push(self.level(input, &keyword, attributes)?),
        }
        Ok(())
    }

    /// A missing `;` is reported at what it should follow, not at the next item.
    pub(super) fn semicolon(&self, input: ParseStream, after: Site) -> syn::Result<()> {
        let missing = |_| syn::Error::new(self.sites[after].last, "expected `;` after this");
        input.parse::<Token![;]>().map(drop).map_err(missing)
    }

    /// What follows the word `type`.
    fn type_item(&mut self, input: ParseStream, keyword: &Name, source: &mut Source) -> syn::Result<()> {
        let name = self.name(input)?;
        let is_given = match name.text.as_str() {
            "Error" => source.error_type.is_some(),
            "State" => source.state_type.is_some(),
            _ => return Err(syn::Error::new(name.ident.span(), "a grammar sets only `type Error` and `type State`")),
        };
        if is_given {
            return Err(syn::Error::new(keyword.ident.span(), format!("`type {}` is already given", name.text)));
        }
        input.parse::<Token![=]>()?;
        let ty = self.rust_type(input, &source.context.generics, Storage::Always)?;
        let site = self.site_of(&ty.tokens);
        if name.text == "Error" {
            source.error_type = Some(ty);
        } else if borrows_input(ty.tokens.clone()) {
            let error = Diagnostic::error(site, "the lexer's `State` cannot borrow from the input");
            self.diagnostics.push(error.help("keep a `String`, or a `Span` to look up in `lex.before()`"));
        } else {
            source.state_type = Some(ty.tokens).filter(|_| ty.flaw.is_none());
        }
        self.semicolon(input, site)
    }

    fn level(&mut self, input: ParseStream, keyword: &Name, attributes: Attributes) -> syn::Result<LevelItem> {
        let associativity = match keyword.text.as_str() {
            "left" => Associativity::Left,
            "right" => Associativity::Right,
            "nonassoc" => Associativity::NonAssociative,
            _ => Associativity::Undeclared,
        };
        let mut names = vec![self.token_name(input)?];
        while (input.peek(syn::Lit) || input.peek(Ident::peek_any)) && !starts_item(input) {
            names.push(self.token_name(input)?);
        }
        if input.peek(Token![,]) {
            return Err(input.error("the tokens of a level have only spaces between them"));
        }
        let last = names[names.len() - 1].site();
        self.semicolon(input, last)?;
        Ok(LevelItem { attributes, associativity, names, site: self.site_between(keyword.site, last) })
    }

    fn rule(&mut self, input: ParseStream, mut rule: RuleItem, source: &mut Source) -> syn::Result<()> {
        if input.parse::<Option<Token![<]>>()?.is_some() {
            while !input.peek(Token![>]) {
                rule.parameters.push(self.name(input)?);
                if !input.peek(Token![>]) {
                    input.parse::<Token![,]>()?;
                }
            }
            input.parse::<Token![>]>()?;
        }
        if input.parse::<Option<Token![->]>>()?.is_some() {
            let storage = if rule.has_method() { Storage::Always } else { Storage::IfRead };
            rule.ty = Some(self.rust_type(input, &source.context.generics, storage)?);
        }
        if !input.peek(syn::token::Brace) {
            return Err(input.error("expected `{`: a rule reads `rule name -> Type { alternatives }`"));
        }
        let inside;
        syn::braced!(inside in input);
        if inside.is_empty() {
            let error = Diagnostic::error(rule.name.site, format!("`{}` has no alternatives", rule.name.text));
            self.diagnostics.push(error.help("for a rule that matches nothing, write `{ () }`"));
        }
        self.recover(|parser| {
            while !inside.is_empty() {
                let first_site = parser.sites.len();
                let alternative = parser.alternative(&inside)?;
                if allow_unused(&alternative.attributes.lints) {
                    source.allowed.extend(parser.sites.ids().skip(first_site));
                }
                rule.alternatives.push(alternative);
            }
            Ok(())
        });
        source.rules.push(rule);
        Ok(())
    }

    fn external(
        &mut self,
        input: ParseStream,
        site: Site,
        attributes: Attributes,
        source: &mut Source,
    ) -> syn::Result<()> {
        let generics = &source.context.generics;
        let error = attributes.error.and_then(|attribute| {
            self.recover(|parser| {
                attribute.parse_args_with(|input: ParseStream| parser.rust_type(input, generics, Storage::Always))
            })
        });
        let ty = self.rust_type(input, generics, Storage::Always)?;
        let mut external = External { site, ty, error, tokens: Vec::new() };
        let inside;
        syn::braced!(inside in input);
        self.recover(|parser| {
            while !inside.is_empty() {
                let token = parser.external_token(&inside, &source.context.generics)?;
                if allow_unused(&token.attributes.lints) {
                    source.allowed.push(token.name.site());
                }
                external.tokens.push(token);
            }
            Ok(())
        });
        source.external = Some(external);
        Ok(())
    }

    fn external_token(&mut self, input: ParseStream, generics: &Generics) -> syn::Result<ExternalToken> {
        let attributes = self.attributes(input.call(Attribute::parse_outer)?, Target::ExternalToken);
        let name = self.token_name(input)?;
        let arrow = input.parse::<Option<Token![->]>>()?;
        let ty = arrow.map(|_| self.rust_type(input, generics, Storage::IfRead)).transpose()?;
        input.parse::<Token![=]>()?;
        let pattern = take(input, Piece::Pattern)?;
        let guard = if input.peek(Token![if]) { take(input, Piece::Expression)? } else { TokenStream::new() };
        let value = input.parse::<Option<Token![=>]>>()?.map(|_| take(input, Piece::Value)).transpose()?;
        let payload = match (ty, value) {
            (Some(ty), Some(value)) => Some(Payload { ty, value }),
            (None, None) => None,
            _ => {
                let message = "a token with a value needs both its type and its value: `NUM -> i64 = Tok::Num(n) => n`";
                return Err(syn::Error::new(self.sites[name.site()].first, message));
            }
        };
        input.parse::<Option<Token![,]>>()?;
        Ok(ExternalToken { name, pattern, guard, payload, attributes })
    }

    /// A mistake in a type costs only the type, if the item goes on after it.
    fn rust_type(&mut self, input: ParseStream, generics: &Generics, storage: Storage) -> syn::Result<RustType> {
        let written = take(input, Piece::Type)?;
        let goes_on = input.peek(syn::token::Brace) || input.peek(Token![=]) || input.peek(Token![;]);
        let (resolved, is_malformed) = match rust::resolve(written.clone(), generics, input.span()) {
            Ok(resolved) => (resolved, false),
            Err(error) if goes_on => (Resolved { tokens: written, mistake: Some(error), opaque: None }, true),
            Err(error) => return Err(error),
        };
        let is_opaque = resolved.mistake.is_none();
        let Some(error) = resolved.mistake.or(resolved.opaque) else {
            return Ok(RustType { tokens: resolved.tokens, flaw: None });
        };
        let error = Diagnostic::error(self.site(error.span()), error.to_string());
        if is_malformed || storage == Storage::Always {
            self.diagnostics.push(error.clone());
        }
        Ok(RustType { tokens: resolved.tokens, flaw: Some(Flaw { error, is_opaque }) })
    }
}

fn borrows_input(ty: TokenStream) -> bool {
    let mut follows_quote = false;
    ty.into_iter().any(|token| {
        let is_lifetime =
            std::mem::replace(&mut follows_quote, matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\''));
        match token {
            TokenTree::Ident(name) => is_lifetime && name == "input",
            TokenTree::Group(group) => borrows_input(group.stream()),
            _ => false,
        }
    })
}

/// When the parser holds values of a type.
#[derive(Clone, Copy, PartialEq)]
enum Storage {
    Always,
    IfRead,
}

/// Whether the next tokens are more likely a new item than more of this one.
fn starts_item(input: ParseStream) -> bool {
    let Some((word, rest)) = input.cursor().ident() else { return false };
    if word == "pattern" {
        return continues_piece(rest);
    }
    // In a hook, `lex.skip()` and `lex.mode()` are calls.
    let ends = rest.eof() || rest.punct().is_some() || rest.group(Delimiter::Parenthesis).is_some();
    word == "pub" || (!ends && KEYWORDS.iter().any(|keyword| word == keyword))
}

/// Moves past what is left of an item that has an error.
fn skip_item(input: ParseStream, mut stuck: bool) {
    while stuck || !starts_item(input) {
        stuck = false;
        match input.parse::<TokenTree>() {
            Ok(TokenTree::Punct(punct)) if punct.as_char() == ';' => return,
            Ok(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace && !input.peek(Token![;]) => return,
            Ok(_) => {}
            Err(_) => return,
        }
    }
}
