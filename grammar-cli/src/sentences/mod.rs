//! Random sentences, after Purdom, "A sentence generator for testing parsers" (1972).
//!
//! Each sentence is built around one production that none has used yet, and prefers others such on
//! the way. Precedence can make a parser refuse or misread a derivation, so where there is a parser,
//! it decides which sentences are kept and what they use.

mod words;
mod writer;

use fastrand::Rng;
use grammar::{Error, ErrorKind, Text};
use grammar_core::analysis::Shortest;
use grammar_core::budget::Budget;
use grammar_core::id::IdVec;
use grammar_core::interpret::Interpreter;
use grammar_core::model::{Alphabet, Grammar, Patterns, ProductionId, RuleId, Symbol, TerminalId};
use std::collections::BTreeSet;
use std::convert::Infallible;
use writer::Writer;

/// How many sentences are tried for one production.
const TRIES: usize = 60;
/// How many choices of one sentence are made freely. The rest are the shortest.
const FREE_CHOICES: usize = 40;
/// No sentence is longer, in tokens.
const LONGEST: usize = 100_000;
/// What a move of a parser costs, in steps.
const MOVE_COST: usize = 3;
/// What a [`Writer`] costs for one token.
const WORD_COST: usize = 30;

pub(crate) struct Generator<'a> {
    grammar: &'a Grammar,
    shortest: Shortest,
    parser: Option<&'a Interpreter>,
    writer: Option<Writer<'a>>,
    /// For each rule, where it is used, nearest the start first.
    uses: IdVec<RuleId, Vec<(ProductionId, usize)>>,
    /// The productions that can be typed, by rule.
    choices: IdVec<RuleId, Vec<ProductionId>>,
    /// Those that no sentence has used yet.
    pub unused: BTreeSet<ProductionId>,
    random: Rng,
}

impl<'a> Generator<'a> {
    pub fn new(grammar: &'a Grammar, patterns: &'a Patterns, parser: Option<&'a Interpreter>, seed: u64) -> Self {
        let shortest = Shortest::new(grammar);
        let is_typable = |&id: &ProductionId| {
            let production = &grammar.productions[id];
            production.symbols != [Symbol::Rule(production.rule)] && shortest.len(&production.symbols) <= LONGEST
        };
        let choices: IdVec<RuleId, Vec<_>> =
            grammar.rules.iter().map(|rule| rule.productions.iter().copied().filter(is_typable).collect()).collect();
        let mut uses = IdVec::<RuleId, Vec<_>>::filled(Vec::new(), grammar.rules.len());
        let (mut reached, mut done, mut unused) = (vec![grammar.entries[0]], 0, BTreeSet::new());
        while let Some(&rule) = reached.get(done) {
            for &id in &choices[rule] {
                unused.insert(id);
                for (position, used) in grammar.productions[id]
                    .symbols
                    .iter()
                    .enumerate()
                    .filter_map(|(at, symbol)| Some((at, symbol.rule()?)))
                {
                    reached.extend((uses[used].is_empty() && used != reached[0]).then_some(used));
                    uses[used].push((id, position));
                }
            }
            done += 1;
        }
        let writer = Writer::new(grammar, patterns);
        Self { grammar, shortest, parser, writer, uses, choices, unused, random: Rng::with_seed(seed) }
    }

    /// A sentence that the parser accepts, and parses by `target` if there is one.
    pub fn sentence_with(&mut self, target: Option<ProductionId>, budget: &Budget) -> Option<String> {
        for attempt in (0..TRIES).take_while(|_| !budget.is_exceeded()) {
            let Some((terminals, derived)) = self.derive(target, attempt, budget) else { continue };
            let Some(text) = self.write(terminals, budget) else { continue };
            let used = match self.parser {
                Some(parser) => self.parse(parser, &text, derived, budget),
                None => Some(derived),
            };
            if let Some(used) = used.filter(|used| target.is_none_or(|target| used.contains(&target))) {
                for id in &used {
                    self.unused.remove(id);
                }
                return Some(text);
            }
        }
        None
    }

    fn write(&self, terminals: Vec<TerminalId>, budget: &Budget) -> Option<String> {
        let Some(writer) = &self.writer else { return Some(self.grammar.text(terminals)) };
        budget.spend(WORD_COST * terminals.len()).ok()?;
        writer.text(&terminals)
    }

    /// The productions that `parser` reduces on `text`. If it has several parses, those that `derived` it will do.
    fn parse(
        &self,
        parser: &Interpreter,
        text: &str,
        derived: Vec<ProductionId>,
        budget: &Budget,
    ) -> Option<Vec<ProductionId>> {
        // A search does not say how long it took, so it is run under ever larger limits.
        let mut limit = if parser.backtracks() || parser.forks() { 8 * derived.len() } else { derived.len() };
        loop {
            budget.spend(MOVE_COST * limit).ok()?;
            let alphabet = self.grammar.alphabet;
            let parsed = match alphabet {
                Alphabet::Characters => parse_within(parser, text, &derived, limit),
                Alphabet::Bytes => parse_within(&parser.for_bytes(), &alphabet.input_of(text), &derived, limit),
            };
            match parsed {
                Ok(used) => return Some(used),
                Err(error) if error.kind() == ErrorKind::TooManySteps => limit *= 4,
                Err(_) => {
                    // The error has tried every token, to say which were expected.
                    budget.count(MOVE_COST * self.grammar.terminals.len());
                    return None;
                }
            }
        }
    }

    /// The productions that lead from the entry rule to `target`, outermost last, each with the
    /// position to go on at. A `roundabout` way takes a few random steps first.
    fn path(&mut self, target: ProductionId, roundabout: bool) -> Vec<(ProductionId, usize)> {
        let (mut path, mut rule) = (vec![(target, usize::MAX)], self.grammar.productions[target].rule);
        let mut detours = if roundabout { self.random.usize(1..5) } else { 0 };
        while (rule != self.grammar.entries[0] || detours > 0) && !self.uses[rule].is_empty() {
            let way = self.uses[rule][if detours > 0 { self.random.usize(..self.uses[rule].len()) } else { 0 }];
            (rule, detours) = (self.grammar.productions[way.0].rule, detours.saturating_sub(1));
            path.push(way);
        }
        path
    }

    fn derive(
        &mut self,
        target: Option<ProductionId>,
        attempt: usize,
        budget: &Budget,
    ) -> Option<(Vec<TerminalId>, Vec<ProductionId>)> {
        // Later tries are plainer, and so give precedence less to object to. They also stop seeking out
        // unused productions, which may be unused because the parser refuses them.
        let (mut free, seeks_unused) = (FREE_CHOICES >> (attempt % 8).saturating_sub(1), attempt < 2);
        let mut path = target.map_or(Vec::new(), |target| self.path(target, attempt > 7));
        let (mut terminals, mut used) = (Vec::new(), Vec::new());
        let mut pending = vec![(Symbol::Rule(self.grammar.entries[0]), !path.is_empty())];
        let mut has_ended = false;
        while let Some((symbol, is_on_path)) = pending.pop() {
            let Symbol::Rule(rule) = symbol else {
                if self.grammar.is_eof(symbol) {
                    has_ended = true;
                } else if has_ended {
                    return None;
                } else {
                    terminals.extend(symbol.terminal());
                }
                continue;
            };
            let (production, onward) = match path.pop_if(|_| is_on_path) {
                Some(step) => step,
                None if free == 0 => (self.shortest.production(rule)?, usize::MAX),
                None => {
                    free -= 1;
                    budget.count(if seeks_unused { self.choices[rule].len() } else { 0 });
                    let fresh: Vec<_> = self.choices[rule]
                        .iter()
                        .filter(|id| seeks_unused && self.unused.contains(id) && !used.contains(*id))
                        .collect();
                    (*self.random.choice(fresh).or_else(|| self.random.choice(&self.choices[rule]))?, usize::MAX)
                }
            };
            used.push(production);
            pending.extend(
                self.grammar.productions[production]
                    .symbols
                    .iter()
                    .enumerate()
                    .rev()
                    .map(|(at, &symbol)| (symbol, at == onward)),
            );
            if budget.spend(1 + self.grammar.productions[production].symbols.len()).is_err()
                || used.len() > 10 * LONGEST
            {
                return None;
            }
        }
        Some((terminals, used))
    }
}

fn parse_within<T: Text + ?Sized>(
    parser: &Interpreter<T>,
    text: &T,
    derived: &[ProductionId],
    steps: usize,
) -> Result<Vec<ProductionId>, Error<Infallible>> {
    match parser.parse_within(text, steps) {
        // A syntax error may lie beyond the ambiguity.
        Err(error) if error.kind() == ErrorKind::Ambiguous => {
            parser.forest_within(text, steps).map(|_| derived.to_vec())
        }
        parsed => parsed,
    }
}
