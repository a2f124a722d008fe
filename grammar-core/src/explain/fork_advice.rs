//! Advice to fork, in the words of each notation. yacc and textbook grammars can only fork everywhere.

use super::Subject;
use super::text::{each_of, quote};
use crate::model::{Algorithm, AlternativeId, Notation, Production};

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

/// How to live with an ambiguity, by a fork on `forked`. `rivals` are where its two parses first differ, if that
/// is known. Neither is advised over the other, since only the grammar's author knows which parse should win.
/// `captions` are those of the two parses, if the message draws them.
pub(super) fn keeping_both(
    subject: Subject<'_>,
    forked: &[AlternativeId],
    rivals: Option<[&Production; 2]>,
    captions: Option<[&str; 2]>,
) -> Vec<String> {
    let Subject { grammar, options, .. } = subject;
    let marks = format!("`#[fork]` on {}", each_of(grammar, forked));
    let keep = match grammar.notation {
        Notation::Textbook => return Vec::new(),
        _ if options.algorithm == Algorithm::Glr => "or keep both, and correct the count".into(),
        Notation::Macro if options.algorithm.is_top_down() => format!("or keep both with `lr1`, and {marks}"),
        Notation::Macro => format!("or keep both with {marks}"),
        Notation::Yacc => "or keep both with `%glr-parser`".into(),
    };
    let chooser = if grammar.notation == Notation::Macro { "`#[prefer(N)]`" } else { "`%dprec`" };
    let [for_one, for_other] = captions.map(|both| both.map(|caption| format!(", for {caption}"))).unwrap_or_default();
    let outcome = match rivals {
        None => "such input is then an error at run time".into(),
        Some([one, other]) if one.preference == other.preference => format!(
            "such input is then an error at run time, unless one of these has a higher {chooser}:\n    {}{for_one}\n    {}{for_other}",
            quote(grammar, one.alternative),
            quote(grammar, other.alternative),
        ),
        Some([one, other]) => {
            let winner = if one.preference > other.preference { one } else { other };
            format!("{chooser} then chooses the parse with {}", quote(grammar, winner.alternative))
        }
    };
    vec![keep, outcome]
}

/// How to see the parses of a yacc or textbook grammar that is ambiguous.
pub(super) fn showing_parses(subject: Subject<'_>) -> Option<String> {
    let applies = subject.grammar.notation != Notation::Macro && subject.options.algorithm != Algorithm::Glr;
    applies.then(|| "to see each parse of an ambiguous input, run `grammar tree --algorithm glr FILE INPUT`".into())
}
