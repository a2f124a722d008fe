//! Edits a document of the grammar's inputs, and compares it with a fresh tree after each edit.

use super::case::{Case, TextParser};
use super::log::{Actions, Log};
use super::report::Report;
use crate::editing::{self, Typist};
use grammar::Recovery;

const EDITS: usize = 20;
/// Recovery on a longer text would take most of the run.
const LONGEST_SAMPLE: usize = 120;

pub fn check(case: &Case, parser: &TextParser, recovery: Recovery, report: &mut Report) {
    let Some(document) = parser.document else { return };
    let samples: Vec<_> =
        case.inputs.iter().map(|input| input.text).filter(|text| text.len() <= LONGEST_SAMPLE).collect();
    let words = [case.alphabet, &[" ", "\n", "\r", "\n ", "é"]].concat();
    let seed = 2 * case.seed + u64::from(recovery == Recovery::Panic);
    let mut typist = Typist::new(seed, &samples, &words);
    let log = || Log::new("", Actions::Succeed);
    let document = document(log(), recovery, typist.sample(), editing::tuning(seed));
    let edits = editing::scaled(EDITS);
    let verdict = editing::run(document, &mut typist, edits, &|text| (parser.tree)(log(), recovery, text));
    report.check("an edited document is a fresh tree", verdict);
    for _ in 0..edits {
        report.count("edits");
    }
}
