//! Puts a piece of Rust into a grammar, and checks what comes out. Each check says whether syn takes the piece for Rust.

use grammar_core::syntax::{self, Sites, Source};
use proc_macro2::{Group, TokenStream, TokenTree};
use syn::MacroDelimiter;
use syn::parse::{ParseStream, Parser};
use syn::visit::{self, Visit};

/// `template` with `piece` for each `HOLE`.
fn fill(template: TokenStream, piece: &TokenStream) -> TokenStream {
    let replace = |token| match token {
        TokenTree::Ident(word) if word == "HOLE" => piece.clone(),
        TokenTree::Group(group) => TokenTree::from(Group::new(group.delimiter(), fill(group.stream(), piece))).into(),
        token => token.into(),
    };
    template.into_iter().map(replace).collect()
}

/// The grammar with these items, and its errors.
pub fn read(items: &str, piece: &TokenStream) -> (Source, Vec<String>) {
    let tokens = fill(format!("struct G; {items}").parse().unwrap(), piece);
    let mut diagnostics = Vec::new();
    let source = syntax::parse(tokens, &mut Sites::default(), &mut diagnostics).unwrap();
    (source, diagnostics.into_iter().map(|diagnostic| diagnostic.message).collect())
}

fn read_valid(items: &str, piece: &TokenStream) -> Source {
    let (source, errors) = read(items, piece);
    assert!(errors.is_empty(), "{errors:?} for {piece} in {items}");
    source
}

/// Whether syn reads `arms` as two.
fn are_two_arms(arms: &str, piece: &TokenStream) -> bool {
    let tokens = fill(format!("match x {{ {arms} }}").parse().unwrap(), piece);
    syn::parse2::<syn::ExprMatch>(tokens).is_ok_and(|parsed| parsed.arms.len() == 2)
}

/// `piece`, with parentheses around a leading `m! { .. }` that would otherwise be a statement.
fn as_function_body(piece: &TokenStream) -> TokenStream {
    let split = |input: ParseStream| Ok((input.parse::<syn::Macro>()?, input.parse::<TokenStream>()?));
    match split.parse2(piece.clone()) {
        Ok((call, rest)) if matches!(call.delimiter, MacroDelimiter::Brace(_)) && !rest.is_empty() => {
            quote::quote!((#call) #rest)
        }
        _ => piece.clone(),
    }
}

pub fn expression(piece: &TokenStream) -> bool {
    if !are_two_arms("a => HOLE, b => 0", piece) {
        return false;
    }
    let mut endings = vec![r#", "b""#];
    if are_two_arms(r#"a => HOLE "b" => 0"#, piece) {
        endings.extend([r#""b""#, "b", r#"#[greedy] "b""#]);
    }
    // After `if a {}`, that starts an arm. After `{}.f`, it does not.
    if are_two_arms("a => HOLE (b | c) => 0", piece) {
        endings.push("(b | c)");
    }
    for ending in endings {
        let source = read_valid(&format!(r#"rule a {{ "a" => HOLE {ending} => 0 }}"#), piece);
        let actions: Vec<_> = source.rules[0].alternatives.iter().map(|each| each.action.as_ref().unwrap()).collect();
        assert_eq!(
            actions.iter().map(|action| action.code.to_string()).collect::<Vec<_>>(),
            [as_function_body(piece).to_string(), "0".into()]
        );
    }
    let source = read_valid("extern T { A -> u8 = a if HOLE => HOLE, B = b if HOLE, C = c }", piece);
    let [a, b, _] = &source.external.unwrap().tokens[..] else { panic!("{piece} is split") };
    assert_eq!(a.payload.as_ref().unwrap().value.to_string(), piece.to_string());
    assert_eq!([a.guard.to_string(), b.guard.to_string()], [format!("if {piece}"), format!("if {piece}")]);
    true
}

pub fn pattern(piece: &TokenStream) -> bool {
    if syn::Pat::parse_multi_with_leading_vert.parse2(piece.clone()).is_err() {
        return false;
    }
    let source = read_valid("extern T { A = HOLE, B = HOLE if b, C -> u8 = HOLE => 0, D = HOLE }", piece);
    let patterns: Vec<_> = source.external.unwrap().tokens.iter().map(|token| token.pattern.to_string()).collect();
    assert_eq!(patterns, vec![piece.to_string(); 4]);
    true
}

pub fn ty(piece: &TokenStream) -> bool {
    let Ok(written) = syn::parse2::<syn::Type>(piece.clone()) else { return false };
    let (source, errors) =
        read("type Error = HOLE; extern HOLE { A -> HOLE = a => 0 } pub rule a -> HOLE { A }", piece);
    let survey = Survey::of(&written);
    // The flaw in the type of `A` is reported later, and only if its value is read.
    assert_eq!(errors.len(), if survey.is_refused { 3 } else { 0 }, "{errors:?} for {piece}");
    let external = source.external.unwrap();
    let payload = &external.tokens[0].payload.as_ref().unwrap().ty;
    for taken in [&source.error_type.unwrap(), &external.ty, payload, source.rules[0].ty.as_ref().unwrap()] {
        assert_eq!(taken.flaw.is_some(), survey.is_refused, "{piece}");
        assert_eq!(without_input(&taken.tokens), without_input(piece));
        if !survey.is_refused {
            assert_eq!(inputs(&taken.tokens) - inputs(piece), survey.elided, "{piece} became {}", taken.tokens);
        }
    }
    true
}

fn without_input(ty: &TokenStream) -> String {
    ty.to_string().replace("'input", "").replace("'_", "").replace(' ', "")
}

fn inputs(ty: &TokenStream) -> usize {
    ty.to_string().matches("'input").count()
}

/// What the manual says of a type, worked out from syn's tree.
#[derive(Default)]
struct Survey {
    /// How many lifetimes become `'input`.
    elided: usize,
    is_refused: bool,
    bound: Vec<String>,
}

impl Survey {
    fn of(ty: &syn::Type) -> Self {
        let is_unsized = match ty {
            syn::Type::Slice(_) | syn::Type::TraitObject(_) => true,
            syn::Type::Path(ty) => ty.path.is_ident("str"),
            _ => false,
        };
        let mut survey = Self { is_refused: is_unsized, ..Self::default() };
        survey.visit_type(ty);
        survey
    }

    /// Lifetimes left out of a signature are its own, unless no parameter can have one.
    fn signature<'a>(&mut self, parameters: impl Iterator<Item = &'a syn::NamedArg>, result: &syn::ReturnType) {
        let before = self.elided;
        let mut lends = false;
        for parameter in parameters {
            let is_owned = |name| matches!(&parameter.ty, syn::Type::Path(ty) if ty.path.is_ident(name));
            lends |= parameter.name.is_some() || !["u8", "usize"].into_iter().any(is_owned);
            self.visit_type(&parameter.ty);
        }
        self.visit_return_type(result);
        if lends {
            self.elided = before;
        }
    }
}

impl Visit<'_> for Survey {
    fn visit_type(&mut self, ty: &syn::Type) {
        match ty {
            syn::Type::ImplTrait(_) | syn::Type::Infer(_) => self.is_refused = true,
            syn::Type::Reference(reference) if reference.lifetime.is_none() => self.elided += 1,
            _ => {}
        }
        visit::visit_type(self, ty);
    }

    fn visit_type_fn_ptr(&mut self, function: &syn::TypeFnPtr) {
        if let Some(binder) = &function.lifetimes {
            self.visit_bound_lifetimes(binder);
        }
        let before = self.elided;
        self.signature(function.inputs.iter(), &function.output);
        if function.variadic.is_some() {
            self.elided = before;
        }
    }

    fn visit_parenthesized_generic_arguments(&mut self, function: &syn::ParenthesizedGenericArguments) {
        self.signature(function.inputs.iter(), &function.output);
    }

    fn visit_lifetime_param(&mut self, parameter: &syn::LifetimeParam) {
        self.bound.push(parameter.lifetime.ident.to_string());
    }

    fn visit_lifetime(&mut self, lifetime: &syn::Lifetime) {
        match lifetime.ident.to_string().as_str() {
            "_" => self.elided += 1,
            "input" | "static" => {}
            name => self.is_refused |= !self.bound.iter().any(|bound| bound == name),
        }
    }

    fn visit_expr(&mut self, _: &syn::Expr) {}
}
