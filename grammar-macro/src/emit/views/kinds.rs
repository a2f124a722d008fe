//! The enum `Kind`: a variant for each rule, `#[node]`, token and named `skip`.

use super::plan::Plan;
use crate::emit::number;
use grammar_core::forms::FormId;
use proc_macro2::{Ident, Span, TokenStream};

/// A variant, and the patterns for the runtime's `Identity` that mean it.
struct Kind<'a> {
    name: &'a str,
    about: String,
    identities: Vec<TokenStream>,
}

pub(super) fn kinds(plan: &Plan<'_>, text: &TokenStream) -> TokenStream {
    let mut variants = Vec::new();
    let mut arms = Vec::new();
    for Kind { name, about, identities } in list(plan) {
        let name = Ident::new_raw(name, Span::call_site());
        variants.push(code!(#[doc = #about] #name));
        arms.push(code!(#(#identities)|* => __rt::Some(Self::#name)));
    }
    code! {
        #[doc = "What a node is. One whose alternative has a `#[node]` is of that kind, and not of its rule's."]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Kind { #(#variants),* }

        impl Kind {
            #[doc = "The kind of `node`. An `Error`, a `Missing` node, and text that the grammar has no name for have none."]
            pub fn of(node: __rt::Node<'_, '_, #text>) -> __rt::Option<Self> {
                match __rt::identity(__GRAMMAR, node)? {
                    #(#arms,)*
                    _ => __rt::None,
                }
            }
        }
    }
}

fn list<'a>(plan: &'a Plan<'_>) -> Vec<Kind<'a>> {
    let of_forms = |forms: &[FormId]| -> Vec<_> {
        forms.iter().map(|form| number(form.0)).map(|form| code!(__rt::Identity::Form(__rt::Form(#form)))).collect()
    };
    let mut kinds = Vec::new();
    for rule in plan.rules.iter() {
        let mut identities = of_forms(&rule.unnamed);
        let instances = rule.instances.iter().map(|rule| number(rule.0));
        identities.extend(instances.map(|rule| code!(__rt::Identity::Partial(__rt::Rule(#rule)))));
        kinds.push(Kind { name: &rule.name, about: format!("The rule `{}`.", rule.spelling), identities });
    }
    for (name, forms) in &plan.nodes {
        kinds.push(Kind { name, about: format!("`#[node({name})]`."), identities: of_forms(forms) });
    }
    for token in &plan.tokens {
        let id = number(token.id.0);
        let identities = vec![code!(__rt::Identity::Token(__rt::Terminal(#id)))];
        kinds.push(Kind { name: &token.name, about: format!("The token `` {} ``.", token.spelling), identities });
    }
    for skip in &plan.skips {
        let id = number(skip.id.0);
        let identities = vec![code!(__rt::Identity::Skip(__rt::SkipId(#id)))];
        kinds.push(Kind { name: &skip.name, about: format!("The `skip` called `{}`.", skip.spelling), identities });
    }
    kinds
}
