//! Advice to fork, in the words of each notation. yacc and textbook grammars can only fork everywhere.

use super::Subject;
use super::text::each_of;
use crate::model::{Algorithm, AlternativeId, Notation};

const PURPOSE: &str = "to follow each way until the input decides";

/// How to fork at the conflicts of `alternatives`. `without` names what must go with a top-down algorithm.
pub(super) fn fork_step(subject: Subject<'_>, alternatives: &[AlternativeId], without: &str) -> String {
    let mark = format!("put `#[fork]` on {}", each_of(subject.grammar, alternatives));
    if subject.options.algorithm.is_top_down() {
        format!("{PURPOSE}, use `lr1`{without}, and {mark}")
    } else {
        format!("{PURPOSE}, {mark}")
    }
}

/// How to fork at every conflict of a yacc or textbook grammar.
pub(super) fn glr_steps(subject: Subject<'_>, without: &str) -> Vec<String> {
    let Subject { grammar, options, .. } = subject;
    if grammar.notation != Notation::Yacc || options.algorithm.is_top_down() {
        return vec![format!("{PURPOSE}, use `--algorithm glr`{without}")];
    }
    let mut steps = vec![format!("{PURPOSE}, add `%glr-parser`, or use `--algorithm glr`")];
    if options.shift_reduce.or(options.reduce_reduce).is_some() {
        steps.push("`%expect` and `%expect-rr` count a GLR parser's conflicts too, so correct or remove them".into());
    }
    steps
}

/// How to live with an ambiguity. This is not tried, since only the grammar's author knows which parse should win.
pub(super) fn keeping_both(subject: Subject<'_>) -> String {
    let algorithm = subject.options.algorithm;
    let (means, chooser) = match subject.grammar.notation {
        Notation::Textbook => return "`grammar tree --algorithm glr` shows each parse of an input".into(),
        Notation::Yacc => ("`%glr-parser`", "`%dprec`"),
        Notation::Macro if algorithm.is_top_down() => ("`lr1` and `#[fork]`", "`#[prefer(N)]`"),
        Notation::Macro => ("`#[fork]`", "`#[prefer(N)]`"),
    };
    let keep = if algorithm == Algorithm::Glr { "or keep both".into() } else { format!("or keep both with {means}") };
    format!("{keep}: such input is then an error at run time, unless {chooser} chooses")
}
