//! The inside of one function.

use super::Descent;
use super::names::stem;
use crate::emit::values::{Operands, Reduction};
use crate::emit::{ident, number};
use grammar_core::ll::{ContextId, NodeId, Step, VariantId};
use grammar_core::model::{ProductionId, RuleKind, Symbol, TerminalId, TerminalSet, Value};
use grammar_core::naming::Namer;
use proc_macro2::{Ident, TokenStream};
use std::collections::BTreeMap;
use std::ops::Range;

/// For each `level` that the function may be called with, the variant of the node at hand.
pub(super) type Variants = Vec<(ContextId, VariantId)>;

/// A matched symbol: the locals that hold its value and its extent, if they are wanted.
#[derive(Clone)]
pub(super) struct Local {
    pub symbol: Symbol,
    pub value: Option<Ident>,
    pub extent: Option<Ident>,
    is_mutable: bool,
}

impl Local {
    /// The pattern that declares its value.
    pub fn declaration(&self) -> Option<TokenStream> {
        self.value.as_ref().map(|value| if self.is_mutable { code!(mut #value) } else { code!(#value) })
    }

    fn names(&self) -> impl Iterator<Item = &Ident> {
        self.value.iter().chain(&self.extent)
    }
}

/// What becomes of a node's result.
#[derive(Clone)]
pub(super) enum Exit {
    /// It is the value of the code.
    Value,
    /// The code yields what it would have called this node with, and the node comes after it.
    Before(NodeId),
    /// The code is the body of this node's `loop`, which keeps what it goes on from in these locals.
    InLoop(NodeId, Vec<Local>),
}

/// Statements, and the expression that ends them.
#[derive(Default)]
pub(super) struct Block {
    statements: TokenStream,
    value: Option<TokenStream>,
}

impl Block {
    /// Its statements, and its value put through `wrap`.
    pub fn wrapped(self, wrap: impl FnOnce(TokenStream) -> TokenStream) -> TokenStream {
        let (statements, value) = (self.statements, wrap(self.value.unwrap_or_else(|| code!(()))));
        code!(#statements #value)
    }

    fn expression(self) -> TokenStream {
        match self {
            Self { statements, value: Some(value) } if statements.is_empty() => value,
            Self { statements, value } => code!({ #statements #value }),
        }
    }

    fn then(mut self, rest: Self) -> Self {
        self.statements.extend(rest.statements);
        Self { value: rest.value, ..self }
    }
}

pub(super) struct Body<'a> {
    descent: &'a Descent<'a>,
    namer: Namer,
}

impl<'a> Body<'a> {
    pub fn new(descent: &'a Descent<'a>) -> Self {
        Self { descent, namer: Namer::avoiding(["input", "level", "value"]) }
    }

    /// New locals for `symbol`.
    pub fn local(&mut self, symbol: Symbol) -> Local {
        let context = self.descent.context;
        Local {
            symbol,
            value: context.demand.keeps(symbol).then(|| ident(self.namer.name(stem(context.grammar, symbol)))),
            extent: context.demand.spans.then(|| ident(self.namer.name("extent".into()))),
            is_mutable: self.is_list(symbol),
        }
    }

    fn is_list(&self, symbol: Symbol) -> bool {
        symbol.rule().is_some_and(|rule| self.descent.context.grammar.rules[rule].kind == RuleKind::Repetition)
    }

    /// The code of a node that goes on from `inherited`.
    pub fn node(&mut self, variants: &Variants, inherited: Vec<Local>, exit: &Exit) -> Block {
        let Descent { table, outline, .. } = self.descent;
        let id = table.variants[variants[0].1].node;
        let (mut block, mut stack) = (Block::default(), inherited);
        if let Some(next) = outline.then[id] {
            let symbol = table.plan.nodes[next].inherits[0];
            let local = Local { is_mutable: outline.loops[next] && !outline.is_function[next], ..self.local(symbol) };
            self.bind_to(&mut block, &mut stack, 0, local, |body, _| {
                body.choice(variants, &[], &Exit::Before(next)).expression()
            });
            let of_next = |&(level, variant): &(ContextId, VariantId)| {
                let same_context =
                    |&&other: &&VariantId| table.variants[other].context == table.variants[variant].context;
                (level, *outline.variants[next].iter().find(same_context).unwrap_or(&outline.variants[next][0]))
            };
            return block.then(self.tail_call(&variants.iter().map(of_next).collect(), stack, exit));
        }
        if !outline.loops[id] {
            return self.choice(variants, &stack, exit);
        }
        for local in &mut stack {
            let names = local.value.iter().filter(|_| !local.is_mutable).chain(&local.extent);
            block.statements.extend(names.map(|name| code!(let mut #name = #name;)));
            local.is_mutable = true;
        }
        let body = self.choice(variants, &stack, &Exit::InLoop(id, stack.clone())).wrapped(|value| value);
        block.then(leave(Some(code!(loop { #body })), exit))
    }

    /// A `match` on the next token, unless there is only one branch.
    fn choice(&mut self, variants: &Variants, stack: &[Local], exit: &Exit) -> Block {
        let table = self.descent.table;
        let (node, default) =
            (&table.plan.nodes[table.variants[variants[0].1].node], table.decisions[variants[0].1].default);
        if node.branches.len() == 1 {
            return self.branch(variants, 0, stack.to_vec(), exit, false);
        }
        let fail = code!(return __rt::Err(__rt::Stop));
        let mut arms = Vec::new();
        for pattern in self.patterns(variants, |variant| &table.decisions[variant].forbidden) {
            arms.push(code!(#pattern => #fail,));
        }
        for branch in (0..node.branches.len()).filter(|&branch| Some(branch) != default) {
            let mut patterns = self.patterns(variants, |variant| &table.decisions[variant].selectors[branch]);
            if patterns.len() > 1 {
                patterns = vec![code!(next if #(::core::matches!(next, #patterns))||*)];
            }
            if let Some(pattern) = patterns.pop() {
                let body = self.branch(variants, branch, stack.to_vec(), exit, true).expression();
                arms.push(code!(#pattern => #body,));
            }
        }
        let otherwise =
            default.map_or(fail, |branch| self.branch(variants, branch, stack.to_vec(), exit, false).expression());
        Block { statements: TokenStream::new(), value: Some(code!(match input.peek() { #(#arms)* _ => #otherwise, })) }
    }

    /// Patterns for the terminals in `set`, with a guard on `level` for those that only some levels have.
    fn patterns(&self, variants: &Variants, set: impl Fn(VariantId) -> &'a TerminalSet) -> Vec<TokenStream> {
        let mut levels = BTreeMap::<TerminalId, Vec<ContextId>>::new();
        for &(level, variant) in variants {
            set(variant).iter().for_each(|terminal| levels.entry(terminal).or_default().push(level));
        }
        let mut terminals = BTreeMap::<_, Vec<_>>::new();
        levels.into_iter().for_each(|(terminal, levels)| {
            terminals.entry(levels).or_default().push(&self.descent.names.terminals[terminal])
        });
        let pattern = |(levels, names): (Vec<ContextId>, Vec<&Ident>)| {
            let highest = levels.iter().copied().max().unwrap_or(ContextId::FREE);
            let (bound, each) = (number(highest.0 + 1), levels.iter().map(|level| number(level.0)));
            let guard = match variants.iter().filter(|&&(level, _)| level <= highest).count() {
                _ if levels.len() == variants.len() => None,
                below if below == levels.len() => Some(code!(if level < #bound)),
                _ => Some(code!(if #(level == #each)||*)),
            };
            code!(#(__token::#names)|* #guard)
        };
        terminals.into_iter().map(pattern).collect()
    }

    /// With `selected`, the next token is known to be one that the branch starts with.
    fn branch(
        &mut self,
        variants: &Variants,
        index: usize,
        mut stack: Vec<Local>,
        exit: &Exit,
        selected: bool,
    ) -> Block {
        let Descent { table, nesting, context, .. } = self.descent;
        let id = table.variants[variants[0].1].node;
        let steps = &table.plan.nodes[id].branches[index];
        let mut block = Block::default();
        for (position, &step) in steps.iter().enumerate() {
            let callees = || {
                variants
                    .iter()
                    .filter_map(|&(level, v)| Some((level, table.variants[v].callees[index][position]?)))
                    .collect()
            };
            match step {
                Step::Take { terminal, .. } => {
                    let (name, symbol) = (&self.descent.names.terminals[terminal], Symbol::Terminal(terminal));
                    let take = if selected && position == 0 {
                        code!(input.take())
                    } else {
                        code!(input.expect(__token::#name)?)
                    };
                    let method = context.frame.text_method();
                    let text = context.demand.keeps(symbol).then(|| code!(.#method()));
                    self.bind(&mut block, &mut stack, 0, symbol, |_, _| code!(#take #text));
                }
                Step::Call { .. } if position + 1 == steps.len() => {
                    return block.then(self.tail_call(&callees(), stack, exit));
                }
                Step::Call { node, .. } => {
                    let (callee, nests) = (&table.plan.nodes[node], nesting.counts(table, id, &steps[position..]));
                    block.statements.extend(nests.then(|| code!(input.nest()?;)));
                    self.bind(
                        &mut block,
                        &mut stack,
                        callee.inherits.len(),
                        Symbol::Rule(callee.rule),
                        |body, inherited| body.call(&callees(), inherited, &Exit::Value).expression(),
                    );
                    block.statements.extend(nests.then(|| code!(input.unnest();)));
                }
                Step::Reduce(production) => {
                    let yields = match (&steps[position + 1..], exit) {
                        ([], _) => true,
                        ([last], Exit::Before(next)) => last.callee() == Some(*next),
                        _ => false,
                    };
                    let assigned = match (&steps[position + 1..], exit) {
                        ([last], Exit::InLoop(node, locals)) if last.callee() == Some(*node) => match &locals[..] {
                            [Local { value: Some(name), extent: None, symbol, .. }] if !self.is_list(*symbol) => {
                                Some(name)
                            }
                            _ => None,
                        },
                        _ => None,
                    };
                    if let Some(value) = self.reduce(&mut block, &mut stack, production, yields || assigned.is_some()) {
                        if let Some(name) = assigned {
                            block.statements.extend(code!(#name = #value;));
                            return block;
                        }
                        return block.then(leave(value, exit));
                    }
                }
            }
        }
        block.then(leave(stack.pop().and_then(|local| local.value).map(|value| code!(#value)), exit))
    }

    /// Replaces the top `len` symbols with `symbol`, whose value is what `make` writes from them.
    fn bind(
        &mut self,
        block: &mut Block,
        stack: &mut Vec<Local>,
        len: usize,
        symbol: Symbol,
        make: impl FnOnce(&mut Self, Vec<Local>) -> TokenStream,
    ) {
        let local = self.local(symbol);
        self.bind_to(block, stack, len, local, make);
    }

    fn bind_to(
        &mut self,
        block: &mut Block,
        stack: &mut Vec<Local>,
        len: usize,
        local: Local,
        make: impl FnOnce(&mut Self, Vec<Local>) -> TokenStream,
    ) {
        let taken = stack.split_off(stack.len() - len);
        let start = taken
            .first()
            .and_then(|first| first.extent.as_ref())
            .map_or_else(|| code!(input.here()), |first| code!(#first));
        let (value, extent) = (make(self, taken), local.extent.as_slice());
        let statement = match local.declaration() {
            Some(declaration) => code!(let #declaration = #value;),
            None if value.is_empty() => value,
            None => code!(#value;),
        };
        block.statements.extend(code!(#(let #extent = #start;)* #statement #(let #extent = input.since(#extent);)*));
        stack.push(local);
    }

    /// If it `yields`, returns the production's value rather than naming it.
    fn reduce(
        &mut self,
        block: &mut Block,
        stack: &mut Vec<Local>,
        id: ProductionId,
        yields: bool,
    ) -> Option<Option<TokenStream>> {
        let context = self.descent.context;
        let production = &context.grammar.productions[id];
        let (symbol, len) = (Symbol::Rule(production.rule), production.symbols.len());
        let operands = stack[stack.len() - len..].to_vec();
        let wanted = context.demand.keeps(symbol).then_some(&production.semantics.value);
        // A list grows where it is, and a value that is only passed on keeps its name.
        let (kept, wanted) = match wanted {
            Some(Value::Append(list, item)) if **list == Value::Symbol(0) && operands[0].is_mutable => {
                (Some(operands[0].clone()), Some(&**item))
            }
            Some(&Value::Symbol(position)) if operands[position].value.is_some() => {
                (Some(operands[position].clone()), None)
            }
            _ => (None, wanted),
        };
        let (calls, mut value) = Reduction { context, production, operands: Locals(&operands) }.evaluate(wanted);
        block.statements.extend(calls);
        if let Some(name) = kept.as_ref().and_then(|kept| kept.value.as_ref()) {
            block.statements.extend(value.map(|item| code!(__rt::push(&mut #name, #item);)));
            value = Some(code!(#name));
        }
        if yields {
            return Some(value);
        }
        match kept {
            Some(kept) if !context.demand.spans => {
                stack.truncate(stack.len() - len);
                stack.push(Local { symbol, ..kept });
            }
            _ => self.bind(block, stack, len, symbol, |_, _| value.unwrap_or_default()),
        }
        None
    }

    fn tail_call(&mut self, callees: &Variants, stack: Vec<Local>, exit: &Exit) -> Block {
        let callee = self.descent.table.variants[callees[0].1].node;
        match exit {
            Exit::Before(next) if *next == callee => leave(stack[0].value.as_ref().map(|value| code!(#value)), exit),
            Exit::InLoop(node, locals) if *node == callee => {
                let pairs = locals.iter().flat_map(Local::names).zip(stack.iter().flat_map(Local::names));
                let (old, new): (Vec<_>, Vec<_>) = pairs.filter(|(old, new)| old != new).unzip();
                let statements =
                    if old.len() < 2 { code!(#(#old = #new;)*) } else { code!((#(#old),*) = (#(#new),*);) };
                Block { statements, value: None }
            }
            _ => self.call(callees, stack, exit),
        }
    }

    fn call(&mut self, callees: &Variants, inherited: Vec<Local>, exit: &Exit) -> Block {
        let Descent { table, outline, names, .. } = self.descent;
        let callee = &table.variants[callees[0].1];
        let Some(name) = names.functions.get(&callee.node) else { return self.node(callees, inherited, exit) };
        let level = outline.takes_level(callee.node).then(|| {
            let fixed = number(callee.context.0);
            if callees.iter().all(|&(_, variant)| variant == callees[0].1) { code!(, #fixed) } else { code!(, level) }
        });
        let arguments = inherited.iter().flat_map(Local::names);
        leave(Some(code!(self.#name(input #level #(, #arguments)*)?)), exit)
    }
}

/// Ends a branch with `value`.
fn leave(value: Option<TokenStream>, exit: &Exit) -> Block {
    let value = if let Exit::InLoop(..) = exit { Some(code!(break #value)) } else { value };
    Block { statements: TokenStream::new(), value }
}

struct Locals<'a>(&'a [Local]);

impl Operands for Locals<'_> {
    fn value(&self, position: usize) -> TokenStream {
        let value = &self.0[position].value;
        code!(#value)
    }

    fn span(&self, positions: Range<usize>) -> TokenStream {
        let extent = |position: usize| {
            self.0.get(position).map_or_else(|| code!(input.here()), |Local { extent, .. }| code!(#extent))
        };
        let (first, last) = (extent(positions.start), extent(positions.end.saturating_sub(1)));
        match positions {
            Range { end: 0, .. } => code!(#first.before()),
            _ if positions.is_empty() => code!(#last.after()),
            _ => code!(#first.to(#last)),
        }
    }
}
