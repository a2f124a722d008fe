//! A production's actions and value as Rust, wherever its symbols' values are kept.

use super::actions::action_name;
use super::{Context, ident, number};
use grammar_core::model::{Production, Value};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use std::ops::Range;

/// Where the symbols of the production being reduced can be found.
pub(super) trait Operands {
    /// The value of the symbol at `position`, which is kept.
    fn value(&self, position: usize) -> TokenStream;
    /// The span of the symbols at these positions.
    fn span(&self, positions: Range<usize>) -> TokenStream;
}

pub(super) struct Reduction<'a, O> {
    pub context: &'a Context<'a>,
    pub production: &'a Production,
    pub operands: O,
}

fn returned(call: usize) -> Ident {
    ident(format!("__returned{call}"))
}

impl<O: Operands> Reduction<'_, O> {
    /// Statements that run the actions, and an expression for `value`, which may rest on them.
    pub fn evaluate(&self, value: Option<&Value>) -> (TokenStream, Option<TokenStream>) {
        let calls = &self.production.semantics.calls;
        // The last call need not be named if its result is the value.
        let direct = calls.len().checked_sub(1).filter(|&last| value == Some(&Value::Returned(last)));
        let mut read = vec![false; calls.len()];
        for value in calls.iter().flat_map(|call| &call.arguments).chain(value) {
            value.for_each_leaf(&mut |leaf| {
                if let Value::Returned(call) = leaf {
                    read[*call] = true;
                }
            });
        }
        let statement = |index: usize| {
            let (name, call) = (returned(index), self.call(index));
            if read[index] { code!(let #name = #call;) } else { code!(let _ = #call;) }
        };
        let statements = (0..direct.unwrap_or(calls.len())).map(statement).collect();
        (statements, direct.map(|last| self.call(last)).or_else(|| value.map(|value| self.expression(value))))
    }

    fn call(&self, index: usize) -> TokenStream {
        let call = &self.production.semantics.calls[index];
        let name = action_name(self.context.code, call.action);
        let arguments = call.arguments.iter().map(|argument| self.expression(argument));
        let (start, end) = (number(call.symbols.start), number(call.symbols.end));
        if self.context.code.actions[call.action].soft_error.is_some() {
            return code!({
                let mut reported = __rt::Vec::new();
                let outcome = self.context.#name(&mut reported, #(#arguments),*);
                self.attempts.check_soft(outcome, reported, #start..#end)?
            });
        }
        let run = code!(self.context.#name(#(#arguments),*));
        if call.fallible { code!(self.attempts.check(#run, #start..#end)?) } else { run }
    }

    fn expression(&self, value: &Value) -> TokenStream {
        let parts: Vec<_> = value.parts().into_iter().map(|part| self.expression(part)).collect();
        match value {
            Value::Symbol(position) if self.context.demand.keeps(self.production.symbols[*position]) => {
                self.operands.value(*position)
            }
            Value::Unit | Value::Symbol(_) => code!(()),
            Value::Span(positions) => self.operands.span(positions.clone()),
            Value::Returned(call) => quote::ToTokens::into_token_stream(returned(*call)),
            Value::Field(_, field) => {
                let field = number(*field);
                code!(#(#parts)*.#field)
            }
            Value::Tuple(_) => code!((#(#parts,)*)),
            Value::Some(_) => code!(__rt::Some(#(#parts)*)),
            Value::None => code!(__rt::None),
            Value::EmptyList => code!(__rt::Vec::new()),
            Value::ListOf(_) => code!(__rt::list_of(#(#parts)*)),
            Value::Append(..) => code!(__rt::appended(#(#parts),*)),
            Value::Checked(_, ty, site) => {
                let (ty, at) = (self.context.frame.render(self.context.code, ty), self.context.sites[*site].first);
                let mut tokens = parts[0].clone().into_iter();
                if let (Some(TokenTree::Ident(mut local)), None) = (tokens.next(), tokens.next()) {
                    local.set_span(local.span().located_at(at));
                    return code!({ let value: #ty = #local; value });
                }
                let value = Ident::new("value", Span::mixed_site().located_at(at));
                code!({ let value = #(#parts)*; let value: #ty = #value; value })
            }
        }
    }
}
