//! The user's struct, its generics and types, and the signatures of its entry methods. None of it
//! needs the grammar to be free of errors.

use grammar_core::lower::Code;
use grammar_core::model::Type;
use grammar_core::syntax::{RuleItem, RustType, Source};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{GenericParam, Lifetime, LifetimeParam};

pub struct Frame<'a> {
    runtime: TokenStream,
    source: &'a Source,
}

/// A name in a written type, and the type that it stands for.
type Argument<'a> = (&'a str, TokenStream);

impl<'a> Frame<'a> {
    pub fn new(runtime: TokenStream, source: &'a Source) -> Self {
        Self { runtime, source }
    }

    /// The path of the runtime's hidden module.
    pub(super) fn runtime(&self) -> TokenStream {
        let runtime = &self.runtime;
        code!(#runtime::__private)
    }

    /// The struct's `#[cfg]` attributes, for the items beside it.
    pub(super) fn conditions(&self) -> TokenStream {
        let conditions = self.source.context.attrs.iter().filter(|attribute| attribute.path().is_ident("cfg"));
        code!(#(#conditions)*)
    }

    /// The struct, and then `inside` where it adds no name to the user's scope.
    pub fn wrap(&self, inside: TokenStream) -> TokenStream {
        let (item, conditions, runtime) = (&self.source.context.item, self.conditions(), self.runtime());
        code! {
            #item
            #conditions
            const _: () = {
                use #runtime as __rt;
                #inside
            };
        }
    }

    pub(super) fn is_external(&self) -> bool {
        self.source.external.is_some()
    }

    pub(super) fn is_bytes(&self) -> bool {
        self.source.bytes.is_some() && !self.is_external()
    }

    /// What the input, and the value of a token, are a reference to.
    pub fn text_type(&self) -> TokenStream {
        if self.is_bytes() { code!([__rt::u8]) } else { code!(__rt::str) }
    }

    /// The method of a `Lexeme` that gives that value.
    pub(super) fn text_method(&self) -> TokenStream {
        if self.is_bytes() { code!(bytes) } else { code!(text) }
    }

    pub(super) fn is_generic(&self) -> bool {
        !self.source.context.generics.params.is_empty()
    }

    fn declares_input(&self) -> bool {
        self.source.context.generics.lifetimes().any(|parameter| parameter.lifetime.ident == "input")
    }

    /// What a method on the struct must declare to speak of `'input`.
    pub(super) fn method_generics(&self) -> Option<TokenStream> {
        (!self.declares_input()).then(|| code!(<'input>))
    }

    /// `items` in an `impl` of the struct.
    pub(super) fn context_impl(&self, items: TokenStream) -> TokenStream {
        let (parameters, _, bounds) = self.source.context.generics.split_for_impl();
        let context = self.context_type();
        code!(impl #parameters #context #bounds { #items })
    }

    pub(super) fn context_type(&self) -> TokenStream {
        let (name, (_, arguments, _)) = (&self.source.context.ident, self.source.context.generics.split_for_impl());
        code!(#name #arguments)
    }

    /// The driver's parameters, arguments and `where` clause: the struct's, and two lifetimes.
    pub(super) fn driver_generics(&self) -> (TokenStream, TokenStream, TokenStream) {
        let mut generics = self.source.context.generics.clone();
        for name in (!self.declares_input()).then_some("'input").into_iter().chain(["'__context"]) {
            generics
                .params
                .insert(0, GenericParam::Lifetime(LifetimeParam::new(Lifetime::new(name, Span::mixed_site()))));
        }
        let (parameters, arguments, bounds) = generics.split_for_impl();
        let adapt = |tokens: TokenStream| self.adapt(tokens, &[]);
        (adapt(parameters.to_token_stream()), arguments.to_token_stream(), adapt(bounds.to_token_stream()))
    }

    pub(super) fn error_type(&self) -> TokenStream {
        self.source.error_type.as_ref().map_or_else(|| code!(__rt::BoxError), |ty| self.written(ty))
    }

    pub(super) fn has_state_type(&self) -> bool {
        self.source.state_type.is_some()
    }

    pub(super) fn state_type(&self) -> TokenStream {
        self.source.state_type.clone().unwrap_or_else(|| code!(()))
    }

    pub(super) fn token_type(&self) -> TokenStream {
        self.source.external.as_ref().map_or_else(|| code!(__rt::Lexeme<'input>), |external| self.written(&external.ty))
    }

    /// The type in the `#[error(..)]` of an `extern` block.
    pub(super) fn lexer_error_type(&self) -> Option<TokenStream> {
        Some(self.written(self.source.external.as_ref()?.error.as_ref()?))
    }

    pub(super) fn input_type(&self) -> TokenStream {
        let token = self.token_type();
        let (error, text) = (self.lexer_error_type().into_iter(), self.text_type());
        if self.is_external() { code!(__rt::Tokens<#token #(, #error)*>) } else { code!(&'input #text) }
    }

    pub(super) fn render(&self, code: &Code, ty: &Type) -> TokenStream {
        let render = |ty| self.render(code, ty);
        match ty {
            Type::Unit => code!(()),
            Type::Text => {
                let text = self.text_type();
                code!(&'input #text)
            }
            Type::Span => code!(__rt::Span),
            Type::Option(inner) | Type::List(inner) => {
                let (outer, inner) =
                    (if matches!(ty, Type::List(_)) { code!(Vec) } else { code!(Option) }, render(inner));
                code!(__rt::#outer<#inner>)
            }
            Type::Tuple(parts) => {
                let parts = parts.iter().map(render);
                code!((#(#parts,)*))
            }
            Type::Written(id, arguments) => {
                let written = &code.types[*id];
                let arguments: Vec<_> =
                    written.parameters.iter().map(String::as_str).zip(arguments.iter().map(render)).collect();
                self.adapt(written.tokens.clone(), &arguments)
            }
        }
    }

    fn written(&self, ty: &RustType) -> TokenStream {
        if ty.flaw.is_some() { code!(__Unknown) } else { self.adapt(ty.tokens.clone(), &[]) }
    }

    /// Whether a type in the signature of an entry method has a mistake. It is then written `__Unknown`.
    pub fn has_unknown_type(&self) -> bool {
        let Source { rules, error_type, external, .. } = self.source;
        let values = rules.iter().filter(|rule| rule.has_method()).filter_map(|rule| rule.ty.as_ref());
        let of_lexer = external.iter().flat_map(|external| external.error.iter().chain([&external.ty]));
        values.chain(error_type).chain(of_lexer).any(|ty| ty.flaw.is_some())
    }

    /// Makes a written type mean the same everywhere: `Self` is the struct, and a parameter is its argument's type.
    fn adapt(&self, tokens: TokenStream, arguments: &[Argument<'_>]) -> TokenStream {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let mut adapted = TokenStream::new();
        for (index, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Ident(name) if name == "Self" => adapted.extend(self.context_type()),
                TokenTree::Ident(name) if can_be_parameter(&tokens, index) => {
                    match arguments.iter().find(|(parameter, _)| name.unraw() == parameter) {
                        Some((_, ty)) => adapted.extend(ty.clone()),
                        None => token.to_tokens(&mut adapted),
                    }
                }
                TokenTree::Group(group) => {
                    // A block may use a parameter's name for something of its own.
                    let arguments = if group.delimiter() == Delimiter::Brace { &[] } else { arguments };
                    let mut rebuilt = Group::new(group.delimiter(), self.adapt(group.stream(), arguments));
                    rebuilt.set_span(group.span());
                    rebuilt.to_tokens(&mut adapted);
                }
                _ => token.to_tokens(&mut adapted),
            }
        }
        adapted
    }

    /// The method of each entry rule. `body` is given the rule's number among them.
    pub(super) fn methods(&self, body: impl Fn(usize) -> TokenStream) -> TokenStream {
        let mut rules: Vec<&RuleItem> = Vec::new();
        for rule in self.source.rules.iter().filter(|rule| rule.has_method()) {
            if rules.iter().all(|earlier| earlier.name.text != rule.name.text) {
                rules.push(rule);
            }
        }
        self.context_impl(rules.iter().enumerate().map(|(entry, rule)| self.method(rule, body(entry))).collect())
    }

    /// Entry methods that do nothing but keep their callers compiling.
    pub fn unbuilt_methods(&self) -> TokenStream {
        self.methods(|_| code!(__rt::unbuilt()))
    }

    fn method(&self, rule: &RuleItem, body: TokenStream) -> TokenStream {
        let RuleItem { attributes, visibility, name, .. } = rule;
        let (docs, generics) = (&attributes.docs, self.method_generics());
        let lints = attributes.lints.iter().filter(|lint| !lint.path().is_ident("expect"));
        let summary = docs.iter().all(|attribute| !attribute.path().is_ident("doc")).then(|| {
            let text = format!("A parser for the rule `{}`.", name.text);
            code!(#[doc = #text])
        });
        let name = proc_macro2::Ident::new_raw(&name.text, name.ident.span());
        let value = rule.ty.as_ref().map_or_else(|| code!(()), |ty| self.written(ty));
        let (input, error) = (self.input_type(), self.error_type());
        code! {
            #summary
            #(#docs)*
            #(#lints)*
            #[allow(non_snake_case, clippy::extra_unused_lifetimes)]
            #[inline]
            #visibility fn #name #generics(&mut self) -> __rt::Parser<impl __rt::Entry<Input = #input, Value = #value, Error = #error>> {
                #body
            }
        }
    }
}

/// Whether the name at `index` is not a lifetime, a later part of a path, or the `Item` of `Item = u8`.
fn can_be_parameter(tokens: &[TokenTree], index: usize) -> bool {
    let is = |token: &TokenTree, expected| matches!(token, TokenTree::Punct(punct) if punct.as_char() == expected);
    let in_path = matches!(&tokens[..index], [.., first, second] if is(first, ':') && is(second, ':'));
    let in_lifetime = tokens[..index].last().is_some_and(|before| is(before, '\''));
    !in_path && !in_lifetime && !tokens.get(index + 1).is_some_and(|after| is(after, '='))
}
