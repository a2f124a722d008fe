//! Recursive descent: a method of the driver for each rule.
//!
//! The plan's branches speak of a stack of symbols. Here that stack is run while compiling, with a
//! local in place of each value.

mod body;
mod names;
mod outline;

use super::stacks::Stacks;
use super::{Context, number};
use body::{Body, Exit, Local, Variants};
use grammar_core::ll::{Nesting, NodeId, Table};
use grammar_core::model::Symbol;
use names::Names;
use outline::Outline;
use proc_macro2::TokenStream;

pub(super) struct Descent<'a> {
    context: &'a Context<'a>,
    stacks: &'a Stacks<'a>,
    table: &'a Table,
    nesting: &'a Nesting,
    outline: Outline,
    names: Names,
}

impl<'a> Descent<'a> {
    pub fn new(context: &'a Context<'a>, stacks: &'a Stacks<'a>, table: &'a Table, nesting: &'a Nesting) -> Self {
        let outline = Outline::new(context.grammar, table);
        Self { context, stacks, table, nesting, names: Names::new(context.grammar, table, &outline), outline }
    }

    /// A module with a constant for each terminal.
    pub fn terminals(&self) -> TokenStream {
        let constants = self.names.terminals.entries().map(|(id, name)| {
            let id = number(id.0);
            code!(pub(super) const #name: u16 = #id;)
        });
        code!(#[allow(dead_code)] mod __token { #(#constants)* })
    }

    pub fn methods(&self) -> TokenStream {
        self.names.functions.keys().map(|&node| self.method(node)).collect()
    }

    /// The body of `Goal::run` for entry rule number `entry`.
    pub fn run(&self, entry: usize) -> TokenStream {
        let node = self.table.plan.entries[entry];
        let (name, level) = (&self.names.functions[&node], self.outline.takes_level(node).then(|| code!(0)));
        code!(__rt::Descent::run(self, settings, __rt::Text::as_any(text), |this, input| this.#name(input, #level)))
    }

    fn method(&self, id: NodeId) -> TokenStream {
        let node = &self.table.plan.nodes[id];
        let mut body = Body::new(self);
        let inherited: Vec<Local> = node.inherits.iter().map(|&symbol| body.local(symbol)).collect();
        let parameters = inherited.iter().map(|local| {
            let ty = self.value_type(local.symbol);
            let (value, extent) = (local.declaration().map(|value| code!(#value: #ty,)), local.extent.iter());
            code!(#value #(#extent: __rt::Extent,)*)
        });
        let level = self.outline.takes_level(id).then(|| code!(level: __rt::u16,));
        let variants: Variants =
            self.outline.variants[id].iter().map(|&variant| (self.table.variants[variant].context, variant)).collect();
        let hand_over = self.nesting.is_recursive(id).then(|| self.hand_over(id, &variants, &inherited));
        let (name, result) = (&self.names.functions[&id], self.value_type(Symbol::Rule(node.rule)));
        let body = body.node(&variants, inherited.clone(), &Exit::Value).wrapped(|value| code!(__rt::Ok(#value)));
        code! {
            fn #name(&mut self, input: &mut __rt::Descent<'input, Self>, #level #(#parameters)*) -> __rt::Result<#result, __rt::Stop> {
                #hand_over
                #body
            }
        }
    }

    fn value_type(&self, symbol: Symbol) -> TokenStream {
        let Context { frame, code, grammar, demand, .. } = self.context;
        if demand.keeps(symbol) { frame.render(code, grammar.type_of(symbol)) } else { code!(()) }
    }

    /// Leaves the node to the predictive engine once the thread's stack has had its share.
    fn hand_over(&self, id: NodeId, variants: &Variants, inherited: &[Local]) -> TokenStream {
        let rows = variants.iter().map(|(_, variant)| number(variant.0));
        let row = if let [_] = variants[..] {
            code!(#(#rows)*)
        } else {
            let row = |level| variants.iter().find(|(other, _)| other.0 == level).unwrap_or(&variants[0]).1;
            let highest = variants.iter().map(|(level, _)| level.0).max().unwrap_or(0);
            let rows = (0..=highest).map(|level| number(row(level).0));
            code!([#(#rows),*][level as __rt::usize])
        };
        let stores = inherited.iter().filter_map(|local| Some(self.stacks.store(local.symbol, local.value.as_ref()?)));
        let extents = inherited.iter().filter_map(|local| local.extent.as_ref());
        let value =
            Some(self.stacks.take(Symbol::Rule(self.table.plan.nodes[id].rule))).filter(|value| !value.is_empty());
        let value = value.unwrap_or_else(|| code!(()));
        code! {
            if input.is_deep() {
                #(#stores)*
                input.hand_over(self, #row, &[#(#extents),*])?;
                return __rt::Ok(#value);
            }
        }
    }
}
