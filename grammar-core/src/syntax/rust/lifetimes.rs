//! The lifetimes in a written type: one that is left out is `'input`, and any other must be declared.

use super::extent::{skip_angles, skip_type_without_plus};
use super::reader::Reader;
use super::reader::refilled;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Lifetime;
use syn::ext::IdentExt;

/// Types that are known to hide no lifetime.
const OWNED: [&str; 17] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128",
    "usize", "String",
];

/// The type at `reader`, with `'input` for each lifetime that is left out. It must hold no fragment.
pub(super) fn resolve(reader: Reader<'_>, generics: &syn::Generics) -> syn::Result<TokenStream> {
    let mut declared = vec!["input".to_owned(), "static".to_owned()];
    declared.extend(generics.lifetimes().map(|parameter| parameter.lifetime.ident.unraw().to_string()));
    Resolver { declared }.all(reader, Scope { elides_input: true, in_macro: false })
}

#[derive(Clone, Copy)]
struct Scope {
    /// False in the signature of a function type, which has its own rules of elision.
    elides_input: bool,
    /// The arguments of a macro need not be types, and may declare lifetimes in ways of their own.
    in_macro: bool,
}

struct Resolver {
    declared: Vec<String>,
}

impl Resolver {
    fn all(&mut self, mut reader: Reader<'_>, scope: Scope) -> syn::Result<TokenStream> {
        let mut out = TokenStream::new();
        while !reader.is_done() {
            self.step(&mut reader, scope, &mut out)?;
        }
        Ok(out)
    }

    fn until<'a>(
        &mut self,
        reader: &mut Reader<'a>,
        end: Reader<'a>,
        scope: Scope,
        out: &mut TokenStream,
    ) -> syn::Result<()> {
        while reader.cursor < end.cursor {
            self.step(reader, scope, out)?;
        }
        Ok(())
    }

    /// Copies one token at least to `out`.
    fn step(&mut self, reader: &mut Reader<'_>, scope: Scope, out: &mut TokenStream) -> syn::Result<()> {
        if let Some((lifetime, rest)) = reader.cursor.lifetime() {
            reader.cursor = rest;
            self.lifetime(lifetime, scope)?.to_tokens(out);
        } else if reader.at_macro_arguments() {
            out.extend(reader.bump());
            self.token(reader, Scope { in_macro: true, ..scope }, out)?;
        } else if reader.at_word(&["for"]) && !scope.in_macro {
            self.binder(reader, scope, out)?;
        } else if at_signature(*reader, scope) {
            self.signature(reader, scope, out)?;
        } else if reader.at(";") && !scope.in_macro {
            // An array's length is an expression.
            out.extend(std::iter::from_fn(|| reader.bump()));
        } else {
            let is_operand = scope.in_macro && at_operand(*reader);
            self.token(reader, scope, out)?;
            while is_operand && reader.at("&") {
                out.extend(reader.bump());
            }
        }
        Ok(())
    }

    fn token(&mut self, reader: &mut Reader<'_>, scope: Scope, out: &mut TokenStream) -> syn::Result<()> {
        let inside = reader.inside(Delimiter::Parenthesis).or(reader.inside(Delimiter::Bracket));
        match (reader.bump(), inside) {
            (Some(TokenTree::Group(group)), Some(inside)) => refilled(&group, self.all(inside, scope)?).to_tokens(out),
            (Some(TokenTree::Punct(and)), _) if and.as_char() == '&' && scope.elides_input && !reader.at("'") => {
                out.extend(quote::quote_spanned!(and.span()=> &'input));
            }
            (token, _) => out.extend(token),
        }
        Ok(())
    }

    fn lifetime(&self, lifetime: Lifetime, scope: Scope) -> syn::Result<Lifetime> {
        let name = lifetime.ident.unraw().to_string();
        if name == "_" && scope.elides_input {
            return Ok(Lifetime { ident: Ident::new("input", lifetime.ident.span()), ..lifetime });
        }
        if name == "_" || scope.in_macro || self.declared.contains(&name) {
            return Ok(lifetime);
        }
        let advice = "write `'input` for the lifetime of the text, or declare it on the struct";
        Err(syn::Error::new(lifetime.apostrophe, format!("the lifetime `{lifetime}` is not declared; {advice}")))
    }

    /// `for<'a>`, and the type in which that declares `'a`.
    fn binder(&mut self, reader: &mut Reader<'_>, scope: Scope, out: &mut TokenStream) -> syn::Result<()> {
        let mut type_end = *reader;
        skip_type_without_plus(&mut type_end);
        let mut binder_end = reader.second();
        skip_angles(&mut binder_end);
        let binder = reader.take_until(binder_end);
        let outer = self.declared.len();
        for token in &binder[1..] {
            if let TokenTree::Ident(name) = token {
                self.declared.push(name.unraw().to_string());
            }
        }
        out.extend(binder);
        self.until(reader, type_end, scope, out)?;
        self.declared.truncate(outer);
        Ok(())
    }

    /// `fn(..) -> Result` or `Fn(..) -> Result`. If the parameters have no lifetime to give the result, that
    /// takes `'input`.
    fn signature(&mut self, reader: &mut Reader<'_>, scope: Scope, out: &mut TokenStream) -> syn::Result<()> {
        out.extend(reader.bump());
        let lends = reader.inside(Delimiter::Parenthesis).is_some_and(may_have_lifetime);
        let own = Scope { elides_input: false, ..scope };
        self.token(reader, own, out)?;
        let mut end = *reader;
        if end.eat("->") {
            skip_type_without_plus(&mut end);
        }
        self.until(reader, end, if lends { own } else { scope }, out)
    }
}

fn at_signature(reader: Reader<'_>, scope: Scope) -> bool {
    let is_name = if scope.in_macro {
        reader.at_word(&["fn", "Fn", "FnMut", "FnOnce", "AsyncFn", "AsyncFnMut", "AsyncFnOnce"])
    } else {
        reader.word().is_some() && !reader.at_word(&["as", "const", "dyn", "mut"])
    };
    is_name && reader.second().at_group(Delimiter::Parenthesis)
}

/// Whether a `&` after the next token would be an operator.
fn at_operand(reader: Reader<'_>) -> bool {
    !matches!(reader.peek(), Some(TokenTree::Punct(_))) && !reader.at_word(&["as", "const", "mut"])
}

fn may_have_lifetime(mut parameters: Reader<'_>) -> bool {
    while parameters.eat_word(&OWNED) || parameters.eat(",") {}
    !parameters.is_done()
}
