//! The user's rules. One with parameters becomes a rule for each list of arguments it is given.

mod ebnf;

use super::actions::{Binding, Owner};
use super::eof::EOF;
use super::names::{ListForm, Meaning, RuleItemId, Scope, mentioned_terminals};
use super::{Fallible, Lowered};
use crate::analysis::graph::Graph;
use crate::diagnostic::{Diagnostic, Site};
use crate::id::{Id, IdVec};
use crate::model::{
    Alternative, AlternativeId, NamedSymbol, Precedence, Production, Rule, RuleId, RuleKind, Semantics, Symbol,
    TerminalId, Type, Value,
};
use crate::syntax::{AlternativeItem, Element, Name, RuleItem, Source, SymbolItem, SymbolKind};
use ebnf::Helper;
use std::collections::{BTreeMap, VecDeque};
use syn::ext::IdentExt;

/// How many uses of rules with parameters, each with different arguments, a grammar may have.
const MAX_INSTANCES: usize = 2000;
/// How deep arguments may nest, and how many symbols one may hold when written out.
const MAX_SIZE: Size = Size { depth: 80, symbols: 20_000 };

/// How large a symbol is when written out.
#[derive(Clone, Copy)]
struct Size {
    depth: usize,
    symbols: usize,
}

/// A rule with its arguments.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Instance {
    item: RuleItemId,
    arguments: Vec<Symbol>,
}

/// Where a symbol stands.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    parameters: &'a [Name],
    arguments: &'a [Symbol],
    pub alternative: AlternativeId,
}

/// A symbol of a sequence, as far as default values are concerned.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Part {
    pub symbol: Symbol,
    /// Whether it is a literal, or `EOF`, which counts as one.
    pub quoted: bool,
}

pub(super) struct Lowering<'a> {
    source: &'a Source,
    scope: &'a Scope,
    lowered: &'a mut Lowered,
    helpers: BTreeMap<Helper, RuleId>,
    instances: BTreeMap<Instance, RuleId>,
    pending: VecDeque<(RuleId, Instance)>,
    first_alternatives: IdVec<RuleItemId, AlternativeId>,
    sizes: IdVec<RuleId, Size>,
}

impl<'a> Lowering<'a> {
    pub fn new(source: &'a Source, scope: &'a Scope, lowered: &'a mut Lowered) -> Self {
        let alternatives = &mut lowered.grammar.alternatives;
        let declare = |rule: &RuleItem| {
            let first = alternatives.next_id();
            for alternative in &rule.alternatives {
                let symbols: Vec<_> = alternative.elements.iter().map(|element| element.symbol.spelling()).collect();
                alternatives.push(Alternative {
                    rule: rule.name.text.clone(),
                    text: symbols.join(" "),
                    site: alternative.site,
                    prefer_site: alternative.attributes.prefer_site,
                    node: alternative.attributes.node.as_ref().map(|name| name.text.clone()),
                    bindings: named_symbols(alternative),
                });
            }
            first
        };
        let first_alternatives = source.rules.iter().map(declare).collect();
        let (helpers, instances, pending, sizes) = Default::default();
        Self { source, scope, lowered, helpers, instances, pending, first_alternatives, sizes }
    }

    pub fn run(mut self, warnings: &mut Vec<Diagnostic>) -> Fallible<()> {
        for (index, item) in self.source.rules.iter().enumerate().filter(|(_, item)| item.parameters.is_empty()) {
            let rule = self.instance(Instance { item: Id::new(index), arguments: Vec::new() }, item.name.site)?;
            if item.visibility.is_some() {
                self.lowered.grammar.entries.push(rule);
            }
        }
        while let Some((rule, instance)) = self.pending.pop_front() {
            let item = &self.source.rules[instance.item.index()];
            for (index, alternative) in item.alternatives.iter().enumerate() {
                let id = AlternativeId::new(self.first_alternatives[instance.item].index() + index);
                let place = Place { parameters: &item.parameters, arguments: &instance.arguments, alternative: id };
                let production = self.alternative(rule, item, alternative, place)?;
                self.lowered.grammar.add_production(production);
            }
        }
        self.warn_of_unused(warnings);
        Ok(())
    }

    /// Warns of each rule that no entry rule leads to, and each token that no rule mentions.
    fn warn_of_unused(&self, warnings: &mut Vec<Diagnostic>) {
        let grammar = &self.lowered.grammar;
        let uses: Graph<RuleId> = grammar
            .rules
            .ids()
            .map(|rule| grammar.productions_of(rule).flat_map(Production::rules).collect())
            .collect();
        let reached = uses.reachable(grammar.entries.iter().copied());
        let mut used = IdVec::<RuleItemId, _>::filled(false, self.source.rules.len());
        self.instances.iter().for_each(|(instance, &rule)| used[instance.item] |= reached[rule]);
        for (_, rule) in used.iter().zip(&self.source.rules).filter(|(used, _)| !**used) {
            let message = format!("no entry rule leads to `{}`", rule.name.text);
            warnings
                .push(Diagnostic::warning(rule.name.site, message).help("use it, remove it, or make it a `pub rule`"));
        }
        let mut mentioned = mentioned_terminals(self.source, self.scope);
        let patterns = &self.lowered.patterns;
        mentioned.extend(patterns.guards.iter().map(|guard| guard.base));
        // Its hook may always make it something else.
        mentioned.extend(
            patterns.list.iter().filter(|pattern| pattern.hook.is_some()).filter_map(|pattern| pattern.terminal),
        );
        // A language with no blocks needs all three of these, so that indentation is an error.
        mentioned.extend(patterns.layout.iter().flat_map(|layout| [layout.indent, layout.dedent]));
        for (_, terminal) in grammar.terminals.entries().filter(|(id, _)| id.is_declared() && !mentioned.contains(id)) {
            let warning = Diagnostic::warning(terminal.site, format!("no rule uses the token `{}`", terminal.name));
            warnings.push(warning.note("wherever it is found, it is a syntax error"));
        }
    }

    /// Adds a rule that is spelled in terms of `parts`.
    pub fn add_rule(&mut self, rule: Rule, parts: impl IntoIterator<Item = Symbol>) -> Fallible<RuleId> {
        let mut size = Size { depth: 1, symbols: 1 };
        for part in parts {
            let part = part.rule().map_or(Size { depth: 1, symbols: 1 }, |rule| self.sizes[rule]);
            size = Size { depth: size.depth.max(part.depth + 1), symbols: size.symbols + part.symbols };
        }
        if size.depth > MAX_SIZE.depth || size.symbols > MAX_SIZE.symbols {
            return Err(endless(rule.site));
        }
        self.sizes.push(size);
        Ok(self.lowered.grammar.rules.push(rule))
    }

    fn instance(&mut self, instance: Instance, used_at: Site) -> Fallible<RuleId> {
        if let Some(&rule) = self.instances.get(&instance) {
            return Ok(rule);
        }
        if self.instances.len() >= self.source.rules.len() + MAX_INSTANCES {
            return Err(endless(used_at));
        }
        let item = &self.source.rules[instance.item.index()];
        let grammar = &self.lowered.grammar;
        let mut name = item.name.text.clone();
        if !instance.arguments.is_empty() {
            let arguments: Vec<_> = instance.arguments.iter().map(|&argument| grammar.name(argument)).collect();
            name = format!("{name}<{}>", arguments.join(", "));
        }
        let types = instance.arguments.iter().map(|&argument| grammar.type_of(argument).clone()).collect();
        let rule = Rule {
            label: item.attributes.name.as_ref().map(|label| label.value.clone()),
            collapses: item.attributes.collapse.is_some(),
            ty: item.ty.as_ref().map_or(Type::Unit, |ty| self.lowered.code.written(ty, &item.parameters, types)),
            ..Rule::new(name, if item.attributes.inline { RuleKind::Inline } else { RuleKind::Written }, used_at)
        };
        let rule = self.add_rule(rule, instance.arguments.iter().copied())?;
        self.instances.insert(instance.clone(), rule);
        self.pending.push_back((rule, instance));
        Ok(rule)
    }

    fn alternative(
        &mut self,
        rule: RuleId,
        item: &RuleItem,
        alternative: &AlternativeItem,
        place: Place<'_>,
    ) -> Fallible<Production> {
        let (mut parts, mut bindings) = (Vec::new(), Vec::new());
        for element in alternative.elements.iter().filter(|element| element.is_symbol()) {
            let part = self.part(&element.symbol, place)?;
            if let Some(pattern) = &element.binding {
                let ty = self.lowered.grammar.type_of(part.symbol).clone();
                bindings.push(Binding { pattern, position: parts.len(), ty });
            }
            parts.push(part);
        }
        let mut production = Production::new(rule, parts.iter().map(|part| part.symbol).collect(), place.alternative);
        if let Some(level) = alternative.attributes.prec.as_ref().and_then(|name| self.scope.level(name)) {
            production.precedence = Precedence::Level(level);
        }
        if alternative.attributes.greedy {
            production.make_greedy();
        }
        production.forks.extend(item.attributes.fork);
        production.forks.extend(alternative.attributes.fork);
        production.preference = alternative.attributes.prefer;
        if let Some(site) = alternative.attributes.prefer_site.filter(|_| item.attributes.inline) {
            let error = Diagnostic::error(site, "`#[prefer]` cannot go in an `#[inline]` rule")
                .note("the rule is written out where it is used, so its alternatives are no part of a parse");
            return Err(Box::new(error.help(format!("take `#[inline]` off `{}`", item.name.text))));
        }
        let ty = self.lowered.grammar.rules[rule].ty.clone();
        if let Some(action) = &alternative.action {
            let owner = Owner { name: &item.name.text, lints: &item.attributes.lints, ty: &ty };
            let call = self.lowered.code.call(owner, alternative, action, &bindings, parts.len())?;
            if self.source.nodes.is_some() {
                let names = alternative.elements.iter().filter_map(Element::name);
                self.lowered.code.actions[call.action].used.extend(names);
            }
            production.semantics = Semantics { calls: vec![call], value: Value::Returned(0) };
        } else if ty != Type::Unit {
            production.semantics = self.default_value_as(&parts, &ty, alternative.site).into();
        }
        production.semantics = read_errors_as_spans(&production);
        Ok(production)
    }

    /// The value of a sequence that has no action, and its type.
    pub fn default_value(&self, parts: &[Part]) -> (Value, Type) {
        let counted = (0..parts.len()).filter(|&position| !parts[position].quoted || parts.len() == 1);
        let typed =
            |position: usize| (Value::Symbol(position), self.lowered.grammar.type_of(parts[position].symbol).clone());
        let (mut values, mut types): (Vec<_>, Vec<_>) = counted.map(typed).unzip();
        match values.len() {
            0 => (Value::Unit, Type::Unit),
            1 => (values.remove(0), types.remove(0)),
            _ => (Value::Tuple(values), Type::Tuple(types)),
        }
    }

    /// Two spellings may be one type, which only rustc can tell.
    pub fn default_value_as(&self, parts: &[Part], wanted: &Type, site: Site) -> Value {
        let (value, ty) = self.default_value(parts);
        if ty == *wanted { value } else { Value::Checked(Box::new(value), wanted.clone(), site) }
    }

    pub fn part(&mut self, item: &SymbolItem, place: Place<'_>) -> Fallible<Part> {
        let symbol = self.symbol(item, place)?;
        let quoted = match &item.kind {
            SymbolKind::Literal(_) => true,
            SymbolKind::Named(name, _) => name.text == EOF && self.lowered.grammar.is_eof(symbol),
            _ => false,
        };
        Ok(Part { symbol, quoted })
    }

    fn symbol(&mut self, item: &SymbolItem, place: Place<'_>) -> Fallible<Symbol> {
        let rule = match &item.kind {
            SymbolKind::Literal(text) => return Ok(Symbol::Terminal(self.scope.literals(&text.value)[0])),
            SymbolKind::Group(choices) => self.group(choices, item.site, place)?,
            SymbolKind::Repeated(inner, repeat) => {
                let inner = self.symbol(inner, place)?;
                self.repeated(inner, *repeat, item.site, place)?
            }
            SymbolKind::Named(name, arguments) => {
                if let Some(index) = place.parameters.iter().position(|parameter| parameter.text == name.text) {
                    return Ok(place.arguments[index]);
                }
                let arguments =
                    arguments.iter().map(|argument| self.symbol(argument, place)).collect::<Fallible<Vec<_>>>()?;
                match (self.scope.meaning(&name.text), ListForm::from_name(&name.text), &arguments[..]) {
                    (Some(Meaning::Terminal(terminal)), _, []) => return Ok(Symbol::Terminal(terminal)),
                    (Some(Meaning::Rule(rule)), ..)
                        if self.source.rules[rule.index()].parameters.len() == arguments.len() =>
                    {
                        self.instance(Instance { item: rule, arguments }, item.site)?
                    }
                    (_, Some(form), &[element, separator]) => self.list(form, element, separator, item.site, place)?,
                    _ => unreachable!("names and their arguments have been checked"),
                }
            }
        };
        Ok(Symbol::Rule(rule))
    }
}

fn named_symbols(alternative: &AlternativeItem) -> Vec<NamedSymbol> {
    let symbols = alternative.elements.iter().filter(|element| element.is_symbol()).enumerate();
    symbols
        .filter_map(|(position, element)| Some(NamedSymbol { name: element.name()?.unraw().to_string(), position }))
        .collect()
}

/// The value of `error` is the span that it stands for, so it takes no slot on a stack.
pub(super) fn read_errors_as_spans(production: &Production) -> Semantics {
    let replace = |leaf: &Value| match *leaf {
        Value::Symbol(at) if production.symbols[at] == Symbol::Terminal(TerminalId::ERROR) => Value::Span(at..at + 1),
        _ => leaf.clone(),
    };
    production.semantics.map(replace, Clone::clone)
}

fn endless(site: Site) -> Box<Diagnostic> {
    let error = Diagnostic::error(site, "the arguments of a rule grow without end here").note(format!(
        "each list of arguments makes a new rule; a grammar may have {MAX_INSTANCES} of them, nested {} deep",
        MAX_SIZE.depth
    ));
    Box::new(error.help("a rule that uses itself must pass its parameters on unchanged"))
}
