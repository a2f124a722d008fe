//! The work on real grammars is bounded, and what a limit leaves out is said.

use crate::bison::path;
use crate::{file, run, run_with};
use grammar_cli::Document;
use grammar_core::budget::Budget;
use grammar_core::explain::{self, Effort, Subject};
use grammar_core::model::{Algorithm, Grammar, Patterns, Precedence};
use grammar_core::tables::{flatten, ll_table_within, lr_table_within};

/// Thousands of steps: to build the `lr1` table and to explain its conflicts, then the same for `ll1`.
type Steps = [usize; 4];

const WITHOUT_PRECEDENCE: &str = "postgres, without precedence";
const PINNED: [(&str, Steps); 11] = [
    ("postgres", [10186, 0, 20240, 0]),
    (WITHOUT_PRECEDENCE, [3968, 43538, 20240, 0]),
    ("plpgsql", [23, 0, 16, 0]),
    ("mruby", [4442, 0, 7541, 4933]),
    ("php", [7567, 0, 959, 0]),
    ("c-pcc", [922, 8993, 1179, 7178]),
    ("java-cmake", [137, 1725, 1502, 10910]),
    ("bash", [85, 0, 54, 91]),
    ("jq", [1610, 0, 45, 1610]),
    ("bc", [172, 1167, 16, 1409]),
    ("bison", [8, 0, 7, 0]),
];

fn grammar(name: &str) -> Grammar {
    if name == WITHOUT_PRECEDENCE {
        let mut grammar = grammar("postgres");
        grammar.terminals.iter_mut().for_each(|terminal| terminal.level = None);
        grammar.productions.iter_mut().for_each(|production| {
            if let Precedence::Level(_) = production.precedence {
                production.precedence = Precedence::None;
            }
        });
        grammar.levels = Default::default();
        return grammar;
    }
    let document = Document::new("grammar.y", &std::fs::read(path(name)).unwrap(), None).unwrap();
    document.grammar().unwrap().clone()
}

fn steps(grammar: &Grammar) -> Steps {
    let (patterns, flat) = (Patterns::default(), flatten(grammar).unwrap());
    let [for_lr, for_ll] = [(); 2].map(|()| Budget::new(usize::MAX));

    let subject = Subject { grammar, patterns: &patterns, options: &Algorithm::Lr1.into() };
    let (lr0, table) = lr_table_within(&flat, Algorithm::Lr1, &for_lr).unwrap();
    let explaining_lr = explain::lr::explain(subject, &lr0, &table, Effort::COMMAND).steps;

    let subject = Subject { options: &Algorithm::Ll1.into(), ..subject };
    let built = ll_table_within(grammar, Algorithm::Ll1, false, &for_ll);
    let explaining_ll = built.map_or(0, |built| explain::ll::explain(subject, &built, Effort::COMMAND).steps);
    [for_lr.spent(), explaining_lr, for_ll.spent(), explaining_ll].map(|steps| steps / 1000)
}

/// The grammars come from packages whose versions move, so a count may be off by a tenth.
#[test]
#[ignore = "needs the corpus"]
fn real_grammars_take_their_pinned_steps() {
    let counted = PINNED.map(|(name, _)| (name, steps(&grammar(name))));
    for ((name, pinned), (_, steps)) in PINNED.iter().zip(&counted) {
        let is_near = pinned.iter().zip(steps).all(|(pinned, steps)| pinned.abs_diff(*steps) <= pinned / 10 + 1);
        assert!(is_near, "{name} has moved from {pinned:?}: {counted:?}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn rewriting_a_large_grammar_says_where_it_stopped() {
    let too_large = run("rewrite", &path("postgres"));
    assert_eq!(too_large.code, 2);
    assert!(too_large.err.contains("past the limit of 60000 steps"), "{}", too_large.err);

    let classes = run("classify", &path("postgres"));
    assert!(classes.out.contains("rewriting it stopped at a limit"), "{}", classes.out);
    assert!(classes.out.contains("LALR(1): yes"), "{}", classes.out);
}

#[test]
fn causes_past_the_hundredth_are_counted_and_said_to_lack_examples() {
    let starts: Vec<_> = (0..103).map(|rule| format!("t{rule} A{rule}")).collect();
    let rules: String = (0..103).map(|rule| format!("A{rule} -> x | x\n")).collect();
    let path = file("many.txt", format!("S -> {}\n{rules}", starts.join(" | ")));
    let left_out = "examples and advice stop at the limit of 100 causes, which leaves out 3";

    let checked = run("check", &path);
    assert_eq!(checked.err.matches("error: reduce/reduce").count(), 103);
    assert_eq!(checked.err.matches("has two parses").count(), 100);
    assert!(checked.err.contains(left_out), "{}", checked.err);
    assert!(run("report", &path).out.contains(left_out));
}

#[test]
fn a_grammar_whose_empty_tree_doubles_with_each_rule_is_not_run() {
    let doubling = |depth: usize| {
        let rules: String = (0..depth).map(|rule| format!("A{rule} -> A{0} A{0}\n", rule + 1)).collect();
        file("doubling.txt", format!("S -> A0 x\n{rules}A{depth} -> ε"))
    };
    for command in ["tree", "trace", "tree -a ll1"] {
        let refused = run_with(command, &doubling(80), Some("x"));
        assert!(refused.code == 2 && refused.err.contains("past the limit of 10000 nodes"), "{}", refused.err);
        assert_eq!(run_with(command, &doubling(5), Some("x")).code, 0);
    }
}
