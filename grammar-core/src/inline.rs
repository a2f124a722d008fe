//! Writes out options, groups and `#[inline]` rules where they are used.
//!
//! As a rule of its own, `"pub"?` would have to be reduced, to nothing, before the parser has seen
//! what follows. Written out it needs no such early choice, but twenty options would make a million
//! productions. So a long alternative is cut, and its end becomes a *tail* rule. A tail is never
//! empty and always comes last, so it is reduced only where the whole alternative would have been.

use crate::analysis::graph::Graph;
use crate::diagnostic::Diagnostic;
use crate::id::IdVec;
use crate::model::{Grammar, LevelId, Precedence, Production, Rule, RuleId, RuleKind, Semantics, Symbol, Type, Value};
use std::collections::BTreeMap;
use std::ops::Range;

/// An alternative with at most this many combinations is written out in full.
const WRITTEN_IN_FULL: usize = 32;
/// Of one with more, each piece has at most this many, unless a single symbol has more.
const PER_PIECE: usize = 8;
/// How many symbols all productions may hold between them, counting one more for each.
const MAX_SIZE: usize = 200_000;

/// The productions that can stand for one symbol.
type Variants = Vec<Production>;

/// Whether a rule is one that an LR parser wants written out.
pub fn is_choice(rule: &Rule) -> bool {
    matches!(rule.kind, RuleKind::Choice | RuleKind::Inline)
}

/// `grammar` with the `chosen` rules written out. They keep their ids, and are left with no productions.
pub fn inline(grammar: &Grammar, chosen: impl Fn(RuleId) -> bool) -> Result<Grammar, Box<Diagnostic>> {
    let mut result = grammar.clone();
    result.productions = IdVec::default();
    result.rules.iter_mut().for_each(|rule| rule.productions.clear());
    let mut inliner = Inliner { result, variants: IdVec::filled(None, grammar.rules.len()), size: 0 };

    let uses = |rule| grammar.productions_of(rule).flat_map(Production::rules).filter(|&used| chosen(used)).collect();
    let graph: Graph<RuleId> =
        grammar.rules.ids().map(|rule| if chosen(rule) { uses(rule) } else { Vec::new() }).collect();
    for component in graph.components() {
        if graph.is_cyclic(&component) {
            let culprit = component.iter().find(|&&rule| grammar.rules[rule].kind == RuleKind::Inline);
            let rule = &grammar.rules[*culprit.unwrap_or(&component[0])];
            let error =
                Diagnostic::error(rule.site, format!("`{}` uses itself, so it cannot be `#[inline]`", rule.name));
            return Err(Box::new(error));
        }
        if chosen(component[0]) {
            let mut variants = Vec::new();
            for production in grammar.productions_of(component[0]) {
                variants.extend(inliner.expand(production)?);
            }
            inliner.variants[component[0]] = Some(variants);
        }
    }
    for production in grammar.productions.iter().filter(|production| !chosen(production.rule)) {
        for variant in inliner.expand(production)? {
            inliner.result.add_production(variant);
        }
    }
    Ok(inliner.result)
}

struct Inliner {
    result: Grammar,
    /// For each rule that is written out, its productions, themselves written out.
    variants: IdVec<RuleId, Option<Variants>>,
    size: usize,
}

/// A production cut into pieces. Each but the last ends in a stand-in for the next.
struct Pieces {
    pieces: Vec<Production>,
    /// What stands for a piece, after a head of a given level.
    tails: BTreeMap<(usize, Option<LevelId>), Variants>,
}

impl Inliner {
    fn variants_of(&self, symbol: Symbol) -> Option<&Variants> {
        self.variants.get(symbol.rule()?.0 as usize)?.as_ref()
    }

    fn expand(&mut self, production: &Production) -> Result<Variants, Box<Diagnostic>> {
        if production.symbols.iter().all(|&symbol| self.variants_of(symbol).is_none()) {
            return Ok(vec![production.clone()]);
        }
        let mut pieces = vec![production.clone()];
        for len in self.piece_lengths(production) {
            let tail = self.cut(pieces.last_mut().expect("there is always a piece"), len);
            pieces.push(tail);
        }
        self.combine(&mut Pieces { pieces, tails: BTreeMap::new() }, 0, None)
    }

    /// The length of each piece but the last. Inlined actions stay in the first, to run in order.
    fn piece_lengths(&self, production: &Production) -> Vec<usize> {
        let variants: Vec<_> = production.symbols.iter().map(|&symbol| self.variants_of(symbol)).collect();
        let count = |variants: &Option<&Variants>| variants.map_or(1, Vec::len);
        if variants.iter().map(count).fold(1, usize::saturating_mul) <= WRITTEN_IN_FULL {
            return Vec::new();
        }
        let acts = |variants: &Option<&Variants>| {
            variants.is_some_and(|all| all.iter().any(|v| !v.semantics.calls.is_empty()))
        };
        let last_action = variants.iter().rposition(acts);
        let (mut lengths, mut start, mut combinations) = (Vec::new(), 0, 1usize);
        for (position, count) in variants.iter().map(count).enumerate() {
            if count > 1
                && combinations > 1
                && combinations.saturating_mul(count) > PER_PIECE
                && Some(position) > last_action
            {
                lengths.push(position - start);
                (start, combinations) = (position, 1);
            }
            combinations = combinations.saturating_mul(count);
        }
        lengths
    }

    /// Cuts `head` after `len` symbols. The tail's value is a tuple of all that the head read of it.
    fn cut(&mut self, head: &mut Production, len: usize) -> Production {
        let symbols = head.symbols.split_off(len);
        let (mut fields, mut types) = (Vec::new(), Vec::new());
        let in_head = |range: &Range<usize>| range.start.min(len)..range.end.min(len + 1);
        let in_tail = |range: &Range<usize>| range.start.saturating_sub(len)..range.end.saturating_sub(len);
        let redirect = |leaf: &Value| {
            let (field, ty) = match leaf {
                Value::Symbol(at) if *at >= len => {
                    (Value::Symbol(at - len), self.result.type_of(symbols[at - len]).clone())
                }
                Value::Span(range) if range.start >= len => (Value::Span(in_tail(range)), Type::Span),
                Value::Span(range) => return Value::Span(in_head(range)),
                _ => return leaf.clone(),
            };
            fields.push(field);
            types.push(ty);
            Value::Field(Box::new(Value::Symbol(len)), fields.len() - 1)
        };
        head.semantics = head.semantics.map(redirect, in_head);
        let site = self.result.alternatives[head.alternative].site;
        let rule = Rule { ty: Type::Tuple(types), ..Rule::new(self.result.spell(&symbols), RuleKind::Tail, site) };
        let rule = self.result.rules.push(rule);
        let greedy = head.greedy.iter().map(in_tail).collect();
        head.greedy = head.greedy.iter().map(in_head).collect();
        head.symbols.push(Symbol::Rule(rule));
        Production { rule, symbols, greedy, semantics: Value::Tuple(fields).into(), ..head.clone() }
    }

    /// Every combination of piece number `index`, after a head whose level is `inherited`.
    fn combine(
        &mut self,
        pieces: &mut Pieces,
        index: usize,
        inherited: Option<LevelId>,
    ) -> Result<Variants, Box<Diagnostic>> {
        let host = pieces.pieces[index].clone();
        let options: Vec<Option<Variants>> =
            host.symbols.iter().map(|&symbol| self.variants_of(symbol).cloned()).collect();
        let mut picks = vec![0; options.len()];
        let mut combinations = Vec::new();
        loop {
            let chosen: Vec<_> =
                options.iter().zip(&picks).map(|(all, &pick)| all.as_ref().map(|all| &all[pick])).collect();
            let mut variants = vec![substitute(&host, &chosen)];
            if index + 1 < pieces.pieces.len() {
                let head = variants.remove(0);
                let level =
                    if head.precedence == Precedence::None { inherited } else { self.result.level(head.precedence) };
                for tail in self.tail(pieces, index + 1, level)? {
                    let mut chosen = vec![None; head.symbols.len()];
                    chosen[head.symbols.len() - 1] = Some(&tail);
                    variants.push(Production { precedence: head.precedence, ..substitute(&head, &chosen) });
                }
            }
            self.size += variants.iter().map(|variant| variant.symbols.len() + 1).sum::<usize>();
            if self.size > MAX_SIZE {
                let error = Diagnostic::error(
                    self.result.alternatives[host.alternative].site,
                    "this alternative is too large once written out",
                )
                .note(format!(
                    "with options, groups and `#[inline]` rules written out, a grammar may hold {MAX_SIZE} symbols"
                ));
                return Err(Box::new(
                    error.help("take `#[inline]` off a rule that it uses, or give part of it a rule"),
                ));
            }
            combinations.extend(variants);
            let has_more =
                |&position: &usize| options[position].as_ref().is_some_and(|all| picks[position] + 1 < all.len());
            let Some(position) = (0..picks.len()).rev().find(has_more) else { return Ok(combinations) };
            picks[position] += 1;
            picks[position + 1..].fill(0);
        }
    }

    /// What stands for piece number `index`: a rule of its combinations that match something, and
    /// beside it those that match nothing.
    fn tail(
        &mut self,
        pieces: &mut Pieces,
        index: usize,
        inherited: Option<LevelId>,
    ) -> Result<Variants, Box<Diagnostic>> {
        if let Some(known) = pieces.tails.get(&(index, inherited)) {
            return Ok(known.clone());
        }
        let template = &pieces.pieces[index];
        let (rule, alternative) =
            (self.result.rules.push(self.result.rules[template.rule].clone()), template.alternative);
        let whole = Production {
            semantics: Value::Symbol(0).into(),
            ..Production::new(template.rule, vec![Symbol::Rule(rule)], alternative)
        };
        let mut stand_ins = Vec::new();
        for mut variant in self.combine(pieces, index, inherited)? {
            if variant.symbols.is_empty() {
                stand_ins.push(variant);
                continue;
            }
            if variant.precedence == Precedence::None {
                variant.precedence = inherited.map_or(Precedence::None, Precedence::Level);
            }
            self.result.add_production(Production { rule, ..variant });
        }
        if !self.result.rules[rule].productions.is_empty() {
            stand_ins.insert(0, whole);
        }
        pieces.tails.insert((index, inherited), stand_ins.clone());
        Ok(stand_ins)
    }
}

/// `host`, with the `chosen` production in place of each symbol that has one.
fn substitute(host: &Production, chosen: &[Option<&Production>]) -> Production {
    let mut result = Production::new(host.rule, Vec::new(), host.alternative);
    result.forks.clone_from(&host.forks);
    result.preference = host.preference;
    // Where each of the host's symbols starts in the result, and its value there.
    let (mut starts, mut values) = (Vec::new(), Vec::new());
    for (&symbol, choice) in host.symbols.iter().zip(chosen) {
        let start = result.symbols.len();
        starts.push(start);
        let Some(choice) = choice else {
            result.symbols.push(symbol);
            result.precedence = symbol.terminal().map_or(result.precedence, Precedence::Terminal);
            values.push(Value::Symbol(start));
            continue;
        };
        let place = |range: &Range<usize>| range.start + start..range.end + start;
        values.push(append_calls(&mut result.semantics, &choice.semantics, |at| Value::Symbol(at + start), place));
        result.symbols.extend(&choice.symbols);
        result.groups.extend(choice.groups.iter().map(place));
        if choice.symbols.len() > 1 {
            result.groups.push(start..result.symbols.len());
        }
        result.greedy.extend(choice.greedy.iter().map(place));
        for &fork in &choice.forks {
            if !result.forks.contains(&fork) {
                result.forks.push(fork);
            }
        }
        if choice.precedence != Precedence::None {
            result.precedence = choice.precedence;
        }
    }
    starts.push(result.symbols.len());
    let place = |range: &Range<usize>| starts[range.start]..starts[range.end];
    result.semantics.value = append_calls(&mut result.semantics, &host.semantics, |at| values[at].clone(), place);
    result.greedy.extend(host.greedy.iter().map(place));
    result.groups.extend(host.groups.iter().map(place));
    if let Precedence::Level(_) = host.precedence {
        result.precedence = host.precedence;
    }
    result
}

/// Moves `part` into the positions of `whole`, appends its calls, and returns its value.
fn append_calls(
    whole: &mut Semantics,
    part: &Semantics,
    symbol: impl Fn(usize) -> Value,
    place: impl Fn(&Range<usize>) -> Range<usize>,
) -> Value {
    let earlier_calls = whole.calls.len();
    let replace = |leaf: &Value| match leaf {
        Value::Symbol(at) => symbol(*at),
        Value::Span(range) => Value::Span(place(range)),
        Value::Returned(call) => Value::Returned(call + earlier_calls),
        _ => leaf.clone(),
    };
    let moved = part.map(replace, &place);
    whole.calls.extend(moved.calls);
    moved.value
}
