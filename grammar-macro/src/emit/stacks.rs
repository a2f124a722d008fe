//! The driver's value stacks, one for each type, and its implementation of `Actions`.

use super::values::{Operands, Reduction};
use super::{Context, ident, number};
use grammar_core::analysis::{First, Useful, follow};
use grammar_core::id::IdVec;
use grammar_core::model::{Grammar, Production, RuleId, Symbol, TerminalId, Type, Value};
use proc_macro2::{Ident, TokenStream};
use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

/// With more productions than this, `reduce` is too large to gain from being inlined.
const MOST_INLINED: usize = 600;

/// Where a symbol's value waits.
#[derive(Clone, PartialEq)]
enum Slot {
    Stack(Ident),
    /// A token that is read only as the last symbol of a production needs no stack: no other token
    /// comes between its shift and that reduction. Unless `error` can follow: recovery pops later tokens
    /// and then reduces.
    LastText,
}

pub(super) struct Stacks<'a> {
    context: &'a Context<'a>,
    slots: BTreeMap<Symbol, Slot>,
    /// Each stack's name and the type of its values.
    stacks: Vec<(Ident, TokenStream)>,
}

struct Popped {
    len: usize,
}

fn local(position: usize) -> Ident {
    ident(format!("value{position}"))
}

impl Operands for Popped {
    fn value(&self, position: usize) -> TokenStream {
        quote::ToTokens::into_token_stream(local(position))
    }

    fn span(&self, positions: Range<usize>) -> TokenStream {
        let (len, start, end) = (number(self.len), number(positions.start), number(positions.end));
        code!(spans.of(#len, #start..#end))
    }
}

impl<'a> Stacks<'a> {
    pub fn new(context: &'a Context<'a>) -> Self {
        let grammar = context.grammar;
        let mut must_wait = IdVec::<TerminalId, _>::filled(false, grammar.terminals.len());
        let before_error = rules_before_error(grammar);
        for production in grammar.productions.iter() {
            for position in context.demand.read_positions(production) {
                if let Symbol::Terminal(terminal) = production.symbols[position] {
                    must_wait[terminal] |= position + 1 < production.symbols.len() || before_error[production.rule];
                }
            }
        }
        let (mut stacks, mut by_type) = (Vec::new(), HashMap::new());
        let symbols = grammar.terminals.ids().map(Symbol::Terminal).chain(grammar.rules.ids().map(Symbol::Rule));
        let slot = |symbol: Symbol| {
            let ty = grammar.type_of(symbol);
            if *ty == Type::Text && symbol.terminal().is_some_and(|terminal| !must_wait[terminal]) {
                return (symbol, Slot::LastText);
            }
            let name = by_type.entry(ty).or_insert_with(|| {
                let name = ident(format!("stack{}", stacks.len()));
                stacks.push((name.clone(), context.frame.render(context.code, ty)));
                name
            });
            (symbol, Slot::Stack(name.clone()))
        };
        let slots = symbols.filter(|&symbol| context.demand.keeps(symbol)).map(slot).collect();
        Self { context, slots, stacks }
    }

    pub fn fields(&self) -> TokenStream {
        self.stacks.iter().map(|(name, ty)| code!(#name: __rt::Vec<#ty>,)).collect()
    }

    pub fn empty_fields(&self) -> TokenStream {
        self.stacks.iter().map(|(name, _)| code!(#name: __rt::Vec::new(),)).collect()
    }

    /// An expression that takes the value of `symbol` out of its slot. It is empty if there is none.
    pub fn take(&self, symbol: Symbol) -> TokenStream {
        match self.slots.get(&symbol) {
            Some(Slot::Stack(stack)) => code!(__rt::pop(&mut self.#stack)),
            Some(Slot::LastText) => code!(self.last_text),
            None => TokenStream::new(),
        }
    }

    /// A statement that puts `value` into the slot of `symbol`.
    pub fn store(&self, symbol: Symbol, value: &Ident) -> TokenStream {
        self.stack_of(symbol).map_or_else(|| code!(self.last_text = #value;), |stack| code!(self.#stack.push(#value);))
    }

    fn stack_of(&self, symbol: Symbol) -> Option<&Ident> {
        if let Some(Slot::Stack(stack)) = self.slots.get(&symbol) { Some(stack) } else { None }
    }

    /// The inside of `impl Actions`.
    pub fn actions_impl(&self) -> TokenStream {
        let Context { frame, grammar, demand, .. } = self.context;
        let (token, error, spans) = (frame.token_type(), frame.error_type(), demand.spans);
        let (shifts, discards) =
            (if frame.is_external() { self.external_shifts() } else { self.text_shifts() }, self.discards());
        let fallible = self.context.code.actions.iter().any(|action| action.fallible);
        let soft_errors = self.context.code.actions.iter().any(|action| action.soft_error.is_some());
        let is_small = grammar.productions.len() <= MOST_INLINED;
        let reductions = grammar.productions.entries().filter_map(|(id, production)| {
            let (id, len, rule) = (number(id.0), number(production.symbols.len()), number(production.rule.0));
            let body = self.reduction(production);
            (is_small || !body.is_empty()).then(|| code!(#id => { #body __rt::Shape { len: #len, rule: #rule } }))
        });
        let inline = is_small.then(|| code!(#[cfg_attr(not(debug_assertions), inline(always))]));
        code! {
            type Token = #token;
            type Error = #error;
            const SPANS: __rt::bool = #spans;
            const FALLIBLE: __rt::bool = #fallible;
            const SOFT_ERRORS: __rt::bool = #soft_errors;

            #[cfg_attr(not(debug_assertions), inline(always))]
            #[allow(unused_mut)]
            fn shift(&mut self, terminal: __rt::Terminal, mut token: #token) {
                match terminal.0 {
                    #shifts
                    _ => {}
                }
            }

            #inline
            #[allow(unreachable_code)]
            fn reduce(&mut self, production: __rt::Production, spans: &__rt::Spans) -> __rt::Result<__rt::Option<__rt::Shape>, __rt::Stop> {
                __rt::Ok(__rt::Some(match production.0 {
                    #(#reductions)*
                    _ => return __rt::Ok(__rt::None),
                }))
            }

            #[inline]
            #[allow(clippy::unnested_or_patterns)]
            fn discard(&mut self, symbol: __rt::Symbol) {
                match symbol {
                    #discards
                    _ => {}
                }
            }

            #[inline]
            fn attempts(&mut self) -> &mut __rt::Attempts<#error> { &mut self.attempts }
        }
    }

    /// The symbols whose values wait in `slot`.
    fn symbols_in(&self, slot: &Slot) -> impl Iterator<Item = Symbol> {
        self.slots.iter().filter(move |(_, other)| *other == slot).map(|(&symbol, _)| symbol)
    }

    fn text_shifts(&self) -> TokenStream {
        let method = self.context.frame.text_method();
        let stacks = self
            .stacks
            .iter()
            .map(|(name, _)| (Slot::Stack(name.clone()), code!(__rt::push(&mut self.#name, token.#method()))));
        let arm = |(slot, keep): (Slot, TokenStream)| {
            let terminals: Vec<_> =
                self.symbols_in(&slot).filter_map(Symbol::terminal).map(|terminal| number(terminal.0)).collect();
            (!terminals.is_empty()).then(|| code!(#(#terminals)|* => #keep,))
        };
        stacks.chain([(Slot::LastText, code!(self.last_text = token.#method()))]).filter_map(arm).collect()
    }

    fn external_shifts(&self) -> TokenStream {
        let arms = self.context.code.external.iter().filter_map(|token| {
            let (terminal, pattern, value) = (number(token.terminal.0), &token.pattern, token.value.as_ref()?);
            let symbol = Symbol::Terminal(token.terminal);
            let ty = self.context.frame.render(self.context.code, self.context.grammar.type_of(symbol));
            let keep = self.stack_of(symbol).map(|stack| code!(__rt::push(&mut self.#stack, value);));
            // The guard is left out here, and may be all that reads a binding.
            let unread = (!token.guard.is_empty()).then(|| code!(#[allow(unused_variables)]));
            Some(code! {
                #terminal => match token {
                    #unread
                    #pattern => {
                        let value: #ty = #value;
                        #keep
                    }
                    #[allow(unreachable_patterns)]
                    _ => {}
                },
            })
        });
        arms.collect()
    }

    fn discards(&self) -> TokenStream {
        let arm = |(stack, _): &(Ident, TokenStream)| {
            let slot = Slot::Stack(stack.clone());
            let patterns = self.symbols_in(&slot).map(|symbol| {
                let (kind, id) = match symbol {
                    Symbol::Terminal(terminal) => (code!(Terminal), number(terminal.0)),
                    Symbol::Rule(rule) => (code!(Rule), number(rule.0)),
                };
                code!(__rt::Symbol::#kind(__rt::#kind(#id)))
            });
            code!(#(#patterns)|* => { self.#stack.pop(); })
        };
        self.stacks.iter().map(arm).collect()
    }

    fn reduction(&self, production: &Production) -> TokenStream {
        let target = self.stack_of(Symbol::Rule(production.rule));
        let (stays, value) = match (&production.semantics.value, target) {
            (_, None) => (None, None),
            (&Value::Symbol(position), _) if self.can_stay(production, position) => (Some(position), None),
            (Value::Append(list, item), _) if **list == Value::Symbol(0) && self.can_stay(production, 0) => {
                (Some(0), Some(&**item))
            }
            (value, _) => (None, Some(value)),
        };
        let read = self.context.demand.read_positions(production);
        let pops = production.symbols.iter().enumerate().rev().filter(|&(position, _)| Some(position) != stays).map(
            |(position, &symbol)| {
                let (name, take) = (local(position), self.take(symbol));
                match self.slots.get(&symbol) {
                    Some(_) if read.contains(&position) => code!(let #name = #take;),
                    Some(Slot::Stack(_)) => code!(let _ = #take;),
                    _ => TokenStream::new(),
                }
            },
        );
        let reduction =
            Reduction { context: self.context, production, operands: Popped { len: production.symbols.len() } };
        let (calls, value) = reduction.evaluate(value);
        let store = value.map(|value| match stays {
            Some(_) => code!(let item = #value; __rt::push_onto_top(&mut self.#target, item);),
            None => code!(let value = #value; __rt::push(&mut self.#target, value);),
        });
        code!(#(#pops)* #calls #store)
    }

    /// Whether the value at `position` already lies where the production's own belongs. A failed
    /// action must leave none of the symbols' values behind.
    fn can_stay(&self, production: &Production, position: usize) -> bool {
        let target = self.stack_of(Symbol::Rule(production.rule));
        production.symbols.iter().position(|&symbol| self.stack_of(symbol) == target) == Some(position)
            && production.semantics.calls.iter().all(|call| !call.fallible)
    }
}

/// The rules that `error` can follow.
fn rules_before_error(grammar: &Grammar) -> IdVec<RuleId, bool> {
    if !grammar.has_error() {
        return IdVec::filled(false, grammar.rules.len());
    }
    let useful = Useful::new(grammar);
    let follows = follow(grammar, &useful, &First::new(grammar, useful.all_productions()));
    follows.iter().map(|set| set.contains(TerminalId::ERROR)).collect()
}
