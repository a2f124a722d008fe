//! Which values anything reads. The others are never built, or are dropped at once.

use crate::id::IdVec;
use crate::model::{Grammar, Production, RuleId, Symbol, TerminalId, Type, Value};

/// Which symbols' values are kept until their production is reduced.
pub struct Demand {
    rules: IdVec<RuleId, bool>,
    terminals: IdVec<TerminalId, bool>,
    /// Whether anything reads a span.
    pub spans: bool,
}

impl Demand {
    /// Analyses `grammar`. An action always runs, so what it binds is always read.
    pub fn new(grammar: &Grammar) -> Self {
        let rules = IdVec::filled(false, grammar.rules.len());
        let mut demand = Self { rules, terminals: IdVec::filled(false, grammar.terminals.len()), spans: false };
        let mut read: Vec<_> = grammar.entries.iter().map(|&entry| Symbol::Rule(entry)).collect();
        for production in grammar.productions.iter() {
            for argument in production.semantics.calls.iter().flat_map(|call| &call.arguments) {
                demand.note(production, argument, &mut read);
            }
        }
        while let Some(symbol) = read.pop() {
            if demand.keeps(symbol) || *grammar.type_of(symbol) == Type::Unit {
                continue;
            }
            match symbol {
                Symbol::Terminal(terminal) => demand.terminals[terminal] = true,
                Symbol::Rule(rule) => {
                    demand.rules[rule] = true;
                    grammar
                        .productions_of(rule)
                        .for_each(|production| demand.note(production, &production.semantics.value, &mut read));
                }
            }
        }
        demand
    }

    fn note(&mut self, production: &Production, value: &Value, read: &mut Vec<Symbol>) {
        value.for_each_leaf(&mut |leaf| match leaf {
            Value::Symbol(position) => read.push(production.symbols[*position]),
            Value::Span(_) => self.spans = true,
            _ => {}
        });
    }

    /// Whether the value of `symbol` is kept. A `()` never is.
    pub fn keeps(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals[terminal],
            Symbol::Rule(rule) => self.rules[rule],
        }
    }

    /// The positions of the symbols whose values are read when `production` is reduced.
    pub fn read_positions(&self, production: &Production) -> Vec<usize> {
        let mut positions = Vec::new();
        for value in self.evaluated(production) {
            value.for_each_leaf(&mut |leaf| match *leaf {
                Value::Symbol(position) if self.keeps(production.symbols[position]) => positions.push(position),
                _ => {}
            });
        }
        positions
    }

    /// The expressions that are evaluated when `production` is reduced.
    fn evaluated<'a>(&self, production: &'a Production) -> impl Iterator<Item = &'a Value> + use<'a> {
        let value = self.rules[production.rule].then_some(&production.semantics.value);
        production.semantics.calls.iter().flat_map(|call| &call.arguments).chain(value)
    }
}
