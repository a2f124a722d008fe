//! The module that `#[nodes]` asks for: a typed view of each rule and each `#[node]`, and the enum `Kind`.
//!
//! It depends on no table of the parser, so a grammar with a conflict still has it.

mod kinds;
mod overlap;
mod plan;

use super::{Frame, number};
use grammar_core::diagnostic::Diagnostic;
use grammar_core::forms::{Contents, FieldId, FormId, Forms, lone_children};
use grammar_core::lower::Lowered;
use grammar_core::model::{Grammar, RuleId};
use grammar_core::naming::Namer;
use grammar_core::syntax::NodesModule;
use plan::{Holds, Plan, RuleView, Variant};
use proc_macro2::{Ident, Span, TokenStream};
use std::collections::BTreeMap;

/// The methods that every view has.
const COMMON_METHODS: [&str; 2] = ["cast", "node"];

struct Writer<'a> {
    grammar: &'a Grammar,
    forms: &'a Forms,
    plan: Plan<'a>,
    /// `str` or `[u8]`.
    text: TokenStream,
}

/// `fingerprint` is that of the grammar's schema.
pub fn views(
    frame: &Frame<'_>,
    module: &NodesModule,
    lowered: &Lowered,
    forms: &Forms,
    fingerprint: u32,
    diagnostics: &mut Vec<Diagnostic>,
) -> TokenStream {
    let Lowered { grammar, patterns, .. } = lowered;
    let writer = Writer { grammar, forms, plan: Plan::new(grammar, patterns, forms), text: frame.text_type() };
    diagnostics.extend(overlap::overlaps(grammar, forms, &writer.plan));
    let kinds = kinds::kinds(&writer.plan, &writer.text);
    let rules = writer.plan.rules.iter().map(|rule| writer.rule(rule));
    let nodes = writer.plan.nodes.iter().map(|(name, forms)| writer.node(name, forms));
    let (NodesModule { visibility, name }, runtime, conditions) = (module, frame.runtime(), frame.conditions());
    code! {
        #conditions
        #[doc = "Typed views of the nodes of a grammar's trees."]
        #[allow(dead_code, unreachable_pub, non_snake_case, non_camel_case_types, clippy::all, clippy::pedantic)]
        #visibility mod #name {
            use #runtime as __rt;

            const __GRAMMAR: ::core::primitive::u32 = #fingerprint;

            #kinds
            #(#rules)*
            #(#nodes)*
        }
    }
}

/// A name that the user will write.
fn public(name: &str) -> Ident {
    Ident::new_raw(name, Span::call_site())
}

impl Writer<'_> {
    fn node_type(&self) -> TokenStream {
        let text = &self.text;
        code!(__rt::Node<'tree, 'input, #text>)
    }

    fn rule(&self, rule: &RuleView<'_>) -> TokenStream {
        let about = format!("A node of the rule `{}`.", rule.spelling);
        if rule.variants.is_empty() {
            self.structure(&rule.name, &about, &rule.unnamed, &rule.instances)
        } else {
            self.enumeration(rule, &about)
        }
    }

    fn node(&self, name: &str, forms: &[FormId]) -> TokenStream {
        let alternative = &self.grammar.alternatives[self.forms.list[forms[0]].alternative];
        let others = if forms.len() > 1 { ", or of another with this `#[node]`" } else { "" };
        let about = format!("A node of the alternative `` {}: {} ``{others}.", alternative.rule, alternative.text);
        self.structure(name, &about, forms, &[])
    }

    /// The runtime's `View` of these `forms`, and of these `rules` when they are cut short.
    fn descriptor(&self, forms: &[FormId], rules: &[RuleId]) -> TokenStream {
        let can_collapse = |&&form: &&FormId| {
            let form = &self.forms.list[form];
            self.grammar.rules[form.rule].collapses && !lone_children(&form.steps).is_empty()
        };
        let collapsed = forms.iter().filter(can_collapse).map(|form| number(form.0));
        let (forms, rules) = (forms.iter().map(|form| number(form.0)), rules.iter().map(|rule| number(rule.0)));
        code! {
            __rt::View {
                grammar: __GRAMMAR,
                forms: &[#(__rt::Form(#forms)),*],
                collapsed: &[#(__rt::Form(#collapsed)),*],
                rules: &[#(__rt::Rule(#rules)),*],
            }
        }
    }

    fn structure(&self, name: &str, about: &str, forms: &[FormId], rules: &[RuleId]) -> TokenStream {
        let (name, node) = (public(name), self.node_type());
        let cast = code!(Self::__VIEW.accepts(node).then_some(Self { node }));
        let methods = self.methods(&name, forms, rules, cast, code!(self.node));
        code! {
            #[doc = #about]
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub struct #name<'tree, 'input> { node: #node }

            #methods
        }
    }

    fn enumeration(&self, rule: &RuleView<'_>, about: &str) -> TokenStream {
        let name = public(&rule.name);
        let mut variants = Vec::new();
        let mut casts = Vec::new();
        let mut nodes = Vec::new();
        for Variant { name, holds, forms } in &rule.variants {
            let (about, name) = (about_variant(name, *holds), public(name));
            let ty = if *holds == Holds::Other { self.node_type() } else { code!(#name<'tree, 'input>) };
            variants.push(code!(#[doc = #about] #name(#ty)));
            let (cast, node) = self.conversions(rule, &name, *holds, forms);
            casts.push(code!(if let __rt::Some(inner) = #cast { return __rt::Some(Self::#name(inner)); }));
            nodes.push(code!(Self::#name(inner) => #node));
        }
        let (cast, node) = (code!(#(#casts)* __rt::None), code!(match self { #(#nodes),* }));
        let methods = self.methods(&name, &rule.unnamed, &rule.instances, cast, node);
        code! {
            #[doc = #about]
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub enum #name<'tree, 'input> { #(#variants),* }

            #methods
        }
    }

    /// From `node` to an `Option` of what a variant holds, and back from `inner`.
    fn conversions(
        &self,
        rule: &RuleView<'_>,
        name: &Ident,
        holds: Holds,
        forms: &[FormId],
    ) -> (TokenStream, TokenStream) {
        let view = self.descriptor(forms, if holds == Holds::Other { &rule.instances } else { &[] });
        match holds {
            Holds::Node => (code!((#view).accepts(node).then_some(#name { node })), code!(inner.node())),
            Holds::Other => (code!((#view).accepts(node).then_some(node)), code!(inner)),
            Holds::Rule => (code!((#view).inner(node).and_then(#name::cast)), code!((#view).outer(inner.node()))),
        }
    }

    /// `cast`, `node`, and a method for each binding in `forms`.
    fn methods(
        &self,
        name: &Ident,
        forms: &[FormId],
        rules: &[RuleId],
        cast: TokenStream,
        node: TokenStream,
    ) -> TokenStream {
        let mut fields = BTreeMap::new();
        for &form in forms {
            self.forms.add_contents(form, &mut fields);
        }
        let mut namer = Namer::avoiding(fields.keys().map(|&field| self.forms.field_names[field].as_str()));
        let accessors = fields.iter().map(|(&field, contents)| self.accessor(field, contents, &mut namer));
        let (view, plain) = (self.descriptor(forms, rules), self.node_type());
        code! {
            impl<'tree, 'input> #name<'tree, 'input> {
                const __VIEW: __rt::View = #view;

                #[doc = "The view of `node`, if it is one of these."]
                #[inline]
                pub fn cast(node: #plain) -> __rt::Option<Self> { #cast }

                #[doc = "The node that it is a view of."]
                #[inline]
                pub fn node(self) -> #plain { #node }

                #(#accessors)*
            }
        }
    }

    fn accessor(&self, field: FieldId, contents: &Contents, namer: &mut Namer) -> TokenStream {
        let binding = &self.forms.field_names[field];
        let name = if COMMON_METHODS.contains(&binding.as_str()) {
            namer.name(format!("{binding}_"))
        } else {
            binding.clone()
        };
        let (name, field) = (public(&name), number(field.0));
        let mut views = contents.symbols.iter().map(|symbol| symbol.and_then(|symbol| self.plan.view_of(symbol)));
        let view = views.next().flatten().filter(|&first| views.all(|other| other == Some(first))).map(public);
        let ty = view.as_ref().map_or_else(|| self.node_type(), |view| code!(#view<'tree, 'input>));
        let cast = view.map(|view| code!(.filter_map(#view::cast)));
        let all = code!(Self::__VIEW.bound(self.node(), __rt::Field(#field)) #cast);
        let about =
            format!("What is bound to `{binding}`, less anything that is absent or that recovery has inserted.");
        if contents.is_many {
            code!(#[doc = #about] #[inline] pub fn #name(self) -> impl ::core::iter::Iterator<Item = #ty> { #all })
        } else {
            code!(#[doc = #about] #[inline] pub fn #name(self) -> __rt::Option<#ty> { #all.next() })
        }
    }
}

fn about_variant(name: &str, holds: Holds) -> String {
    match holds {
        Holds::Node => format!("An alternative with `#[node({name})]`."),
        Holds::Rule => format!("The alternative that has [`{name}`] as its one symbol."),
        Holds::Other => "Any other alternative, or one that recovery has cut short.".into(),
    }
}
