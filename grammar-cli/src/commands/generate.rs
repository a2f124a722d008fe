//! `grammar generate`.

use super::Outcome;
use crate::left_out::{self, Task};
use crate::read::Reading;
use crate::sentences::Generator;
use crate::terminal::{Terminal, with_progress};
use crate::{Document, Status};
use grammar_core::budget::Budget;
use grammar_core::diagnostic::{Diagnostic, Severity, counted};
use grammar_core::explain::{self, Effort};
use grammar_core::model::{AlternativeId, Grammar, ProductionId, Symbol};
use grammar_core::tables::Tables;
use std::collections::BTreeSet;

/// How many steps the sentences that use every alternative may take between them, and each other one.
const LIMIT: usize = 30_000_000;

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
    terminal.diagnostics(document, &left_out::notes(&grammar, &reading.patterns, Task::Generate));
    // A production that cannot be typed is made to lead nowhere.
    let untypable = left_out::untypable(&grammar, &reading.patterns);
    let is_typable = |symbol: &Symbol| symbol.terminal().is_none_or(|terminal| !untypable.contains(&terminal));
    for production in grammar.productions.iter_mut().filter(|production| !production.symbols.iter().all(is_typable)) {
        production.symbols = vec![Symbol::Rule(production.rule)];
    }
    let mut generator = Generator::new(&grammar, &reading.patterns, parser.as_ref(), seed);
    let (mut printed, targets) = (0, generator.unused.clone());
    let Covering { sentences, untried } = with_progress("generating sentences", || cover(&mut generator));
    let more = std::iter::from_fn(|| generator.sentence_with(None, &Budget::new(LIMIT)));
    for sentence in sentences.iter().cloned().chain(more).take(count.max(sentences.len())) {
        terminal.print_bytes(&grammar.alphabet.input_of(&sentence));
        terminal.print(end);
        printed += 1;
        if !terminal.is_open() {
            break;
        }
    }
    let (warnings, left_out) = missed(&grammar, &targets, &generator.unused, &untried);
    terminal.diagnostics(document, &warnings);
    terminal.diagnostics(document, left_out.as_slice());
    if printed == 0 && count > 0 {
        return Err(crate::Failure::Other(
            "no sentence was found that can be typed and that the parser accepts".into(),
        ));
    }
    Ok(Status::Clean)
}

/// The sentences that use every alternative, as far as they were found.
struct Covering {
    sentences: Vec<String>,
    /// The productions that there were no steps left to try.
    untried: BTreeSet<ProductionId>,
}

fn cover(generator: &mut Generator<'_>) -> Covering {
    let budget = Budget::new(LIMIT);
    let mut covering = Covering { sentences: Vec::new(), untried: BTreeSet::new() };
    for target in generator.unused.clone() {
        if !generator.unused.contains(&target) {
            continue;
        }
        // One production that is hard to use must not leave the others out.
        let (sentence, ran_out) =
            budget.lend(LIMIT / 4, |part| (generator.sentence_with(Some(target), part), part.is_exceeded()));
        match sentence {
            Some(sentence) => covering.sentences.push(sentence),
            None if ran_out => _ = covering.untried.insert(target),
            None => {}
        }
    }
    covering
}

/// A warning for each alternative that no sentence uses, and a note on those that were left out.
fn missed(
    grammar: &Grammar,
    targets: &BTreeSet<ProductionId>,
    unused: &BTreeSet<ProductionId>,
    untried: &BTreeSet<ProductionId>,
) -> (Vec<Diagnostic>, Option<Diagnostic>) {
    let alternative = |&id: &ProductionId| grammar.productions[id].alternative;
    let used: BTreeSet<_> = targets.difference(unused).map(alternative).collect();
    let untried: BTreeSet<_> = untried.iter().map(alternative).collect();
    let missed: BTreeSet<_> = unused.iter().map(alternative).filter(|id| !used.contains(id)).collect();
    let site = |&id: &AlternativeId| grammar.alternatives[id].site;
    let warning = |id| Diagnostic::warning(site(id), "no sentence was found in which the parser uses this alternative");
    let left_out: Vec<_> = missed.intersection(&untried).collect();
    let note = left_out.first().map(|first| {
        let count = counted(left_out.len(), "alternative");
        let message = format!("generating stopped at its limit of {LIMIT} steps, and left out {count}, starting here");
        Diagnostic::remark(site(first), message)
    });
    (missed.difference(&untried).map(warning).collect(), note)
}
