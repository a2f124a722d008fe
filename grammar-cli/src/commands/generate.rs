//! `grammar generate`, after Purdom, "A sentence generator for testing parsers" (1972).
//!
//! Each sentence is built around one production that none has used yet, and prefers others such on
//! the way. Precedence can make a parser refuse or misread a derivation, so where there is a parser,
//! it decides which sentences are kept and what they use.

use super::Outcome;
use crate::read::Reading;
use crate::terminal::{Terminal, with_progress};
use crate::{Document, Status};
use fastrand::Rng;
use grammar_core::analysis::Shortest;
use grammar_core::diagnostic::{Diagnostic, Severity};
use grammar_core::explain::{self, Effort};
use grammar_core::id::IdVec;
use grammar_core::interpret::Interpreter;
use grammar_core::model::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use grammar_core::tables::Tables;
use std::collections::BTreeSet;

/// How many sentences are tried for one production.
const TRIES: usize = 60;
/// How many choices of one sentence are made freely. The rest are the shortest.
const FREE_CHOICES: usize = 40;
/// No sentence is longer, in tokens.
const LONGEST: usize = 100_000;
/// How many expansions may go into sentences that come to nothing, in all.
const MOST_WASTED: usize = 100 * LONGEST;

struct Generator<'a> {
    grammar: &'a Grammar,
    shortest: Shortest,
    parser: Option<&'a Interpreter>,
    /// For each rule, where it is used, nearest the start first.
    uses: IdVec<RuleId, Vec<(ProductionId, usize)>>,
    /// The productions that can be typed, by rule.
    choices: IdVec<RuleId, Vec<ProductionId>>,
    unused: BTreeSet<ProductionId>,
    random: Rng,
    wasted: usize,
}

pub(super) fn generate(
    document: &Document,
    reading: &Reading,
    seed: u64,
    count: usize,
    end: char,
    terminal: &mut Terminal,
) -> Outcome {
    let (mut grammar, parser) = match reading.parser(Effort::NONE) {
        Ok((compiled, parser)) => {
            // Such a parser would fill its stack on each sentence that it was asked about.
            if let Tables::Lr(table) = &compiled.tables
                && let Some(endless) = explain::endless(&compiled.grammar, table)
            {
                return Err(Box::new(Diagnostic { severity: Severity::Error, ..endless }).into());
            }
            (compiled.grammar, Some(parser))
        }
        Err(_) => (reading.flat()?, None),
    };
    // Only the start of a `#[scan]` token is known, so like `error` it cannot be typed. A production
    // that holds one is made to lead nowhere.
    let scanned: Vec<_> = reading
        .patterns
        .list
        .iter()
        .filter(|pattern| pattern.scan.is_some())
        .filter_map(|pattern| pattern.terminal)
        .collect();
    let is_typable = |symbol: &Symbol| {
        symbol.terminal().is_none_or(|terminal| terminal != TerminalId::ERROR && !scanned.contains(&terminal))
    };
    for production in grammar.productions.iter_mut().filter(|production| !production.symbols.iter().all(is_typable)) {
        production.symbols = vec![Symbol::Rule(production.rule)];
    }
    let mut generator = Generator::new(&grammar, parser.as_ref(), seed);
    let (mut printed, targets) = (0, generator.unused.clone());
    let covering = with_progress("generating sentences", || {
        targets
            .iter()
            .filter_map(|&target| {
                generator.unused.contains(&target).then(|| generator.sentence_with(Some(target))).flatten()
            })
            .collect::<Vec<_>>()
    });
    let more = std::iter::from_fn(|| generator.sentence_with(None));
    for sentence in covering.iter().cloned().chain(more).take(count.max(covering.len())) {
        terminal.print(format_args!("{sentence}{end}"));
        printed += 1;
        if !terminal.is_open() {
            break;
        }
    }
    let used: BTreeSet<_> =
        targets.difference(&generator.unused).map(|&id| grammar.productions[id].alternative).collect();
    let missed: BTreeSet<_> = generator
        .unused
        .iter()
        .map(|&id| grammar.productions[id].alternative)
        .filter(|missed| !used.contains(missed))
        .collect();
    let warning = |id| {
        Diagnostic::warning(
            grammar.alternatives[id].site,
            "no sentence was found in which the parser uses this alternative",
        )
    };
    terminal.diagnostics(document, &missed.into_iter().map(warning).collect::<Vec<_>>());
    if printed == 0 && count > 0 {
        return Err(crate::Failure::Other(
            "no sentence was found that can be typed and that the parser accepts".into(),
        ));
    }
    Ok(Status::Clean)
}

impl<'a> Generator<'a> {
    fn new(grammar: &'a Grammar, parser: Option<&'a Interpreter>, seed: u64) -> Self {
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
        Self { grammar, shortest, parser, uses, choices, unused, random: Rng::with_seed(seed), wasted: 0 }
    }

    fn sentence_with(&mut self, target: Option<ProductionId>) -> Option<String> {
        (0..TRIES).find_map(|attempt| {
            let (terminals, mut used) = self.derive(target, attempt)?;
            let text = self.grammar.text(terminals);
            if let Some(parser) = self.parser {
                used = parser.parse(&text).ok()?;
            }
            target.is_none_or(|target| used.contains(&target)).then(|| {
                for id in &used {
                    self.unused.remove(id);
                }
                text
            })
        })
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

    fn derive(&mut self, target: Option<ProductionId>, attempt: usize) -> Option<(Vec<TerminalId>, Vec<ProductionId>)> {
        // Later tries are plainer, and so give precedence less to object to. They also stop seeking out
        // unused productions, which may be unused because the parser refuses them.
        let (mut free, seeks_unused) = (FREE_CHOICES >> (attempt % 8).saturating_sub(1), attempt < 2);
        let mut path = target.map_or(Vec::new(), |target| self.path(target, attempt > 7));
        let (mut terminals, mut used) = (Vec::new(), Vec::new());
        let mut pending = vec![(Symbol::Rule(self.grammar.entries[0]), !path.is_empty())];
        while let Some((symbol, is_on_path)) = pending.pop() {
            let Symbol::Rule(rule) = symbol else {
                terminals.extend(symbol.terminal());
                continue;
            };
            let (production, onward) = match path.pop_if(|_| is_on_path) {
                Some(step) => step,
                None if free == 0 => (self.shortest.production(rule)?, usize::MAX),
                None => {
                    free -= 1;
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
            if used.len() > (10 * LONGEST).min(MOST_WASTED.saturating_sub(self.wasted)) {
                self.wasted += used.len();
                return None;
            }
        }
        Some((terminals, used))
    }
}
