//! Classic grammars, with their known sets, tables, state counts and parses.

use crate::build::{self, Parser, errors};
use crate::counterexamples::explained;
use grammar::Recovery;
use grammar_core::analysis::{First, Shortest, Useful, follow};
use grammar_core::explain::Effort;
use grammar_core::ll::{Table, VariantId};
use grammar_core::lr::{Action, ConflictCounts};
use grammar_core::model::{Algorithm, Grammar, Symbol, TerminalId, TerminalSet};
use grammar_core::tables::{TopDown, ll_table};

pub const EXPR: &str = "E → E + T | T ; T → T * F | F ; F → ( E ) | a";
pub const EXPR_LL: &str = "E → T E1 ; E1 → + T E1 | ε ; T → F T1 ; T1 → * F T1 | ε ; F → ( E ) | a";
const AMBIGUOUS: &str = "E → E + E | E * E | ( E ) | a";
const ELSE: &str = "S → if E th S el S | if E th S | s ; E → e";
const ELSE_FACTORED: &str = "S → if E th S S1 | s ; S1 → el S | ε ; E → e";
const MATCHED: &str = "S → if E th M el S | if E th S | s ; M → if E th M el M | s ; E → e";
const CLOSED_IF: &str = "L → L semi S | S ; S → if E th L el L fi | if E th L fi | s ; E → e";
const IF_THEN: &str = "S → if E then C | C ; E → a ; C → b";
const NOT_SLR: &str = "E → E + P | P ; P → if B th P el P | a ; B → E = E | if B th B el B";
const NOT_SLR_2: &str = "S → ( A ) | ( B ] | [ B ) | { A } ; A → a ; B → a";
const NOT_LALR: &str = "S → ( A ) | ( B ] | [ B ) | [ A ] ; A → a ; B → a";
const LL_NOT_LALR: &str = "S → ( X | E ] | F ) ; X → E ) | F ] ; E → A ; F → A ; A → ε";
const TWO_AHEAD: &str = "S → C b c | D b d ; C → a ; D → a";
const UNBOUNDED: &str = "S → X c | Y d ; X → a X b | ε ; Y → a Y b b | ε";
const NULLABLE: &str = "P → A B C D ; A → ε | a A ; B → ε | B b ; C → c | A B ; D → d";
const POSTFIX: &str = "S → S S + | S S - | a";
const BALANCED: &str = "S → 0 S 1 | ε";
const CAD: &str = "S → c A d ; A → a b | a";

/// Textbook notation in the macro's language. A name in capitals is a rule.
pub fn source(notation: &str) -> String {
    let word = |word: &str| match word {
        "→" => "{".into(),
        "|" => ",".into(),
        ";" => "} rule".into(),
        "ε" => "()".into(),
        _ if word.starts_with(char::is_uppercase) || word.starts_with('#') => word.to_owned(),
        _ => format!("{word:?}"),
    };
    format!("skip \" \"; pub rule {} }}", notation.split(' ').map(word).collect::<Vec<_>>().join(" "))
}

fn grammar(notation: &str) -> Grammar {
    build::grammar(&source(notation))
}

pub fn parser(words: &str, notation: &str) -> Parser {
    Parser::new(words, &source(notation)).unwrap_or_else(|| panic!("`{words}` refuses {notation}"))
}

fn terminal(grammar: &Grammar, text: &str) -> TerminalId {
    grammar.terminals.ids().find(|&id| grammar.terminals[id].sample.as_deref() == Some(text)).unwrap_or(TerminalId::END)
}

fn spell(grammar: &Grammar, set: &TerminalSet) -> String {
    let mut words: Vec<_> = set.iter().map(|id| grammar.terminals[id].sample.as_deref().unwrap_or("$")).collect();
    words.sort();
    words.join(" ")
}

#[test]
fn state_and_conflict_counts() {
    // States, shift/reduce and reduce/reduce conflicts, under SLR(1), LALR(1) and canonical LR(1).
    let cases = [
        (EXPR, [(12, 0, 0), (12, 0, 0), (22, 0, 0)]),
        (EXPR_LL, [(16, 0, 0), (16, 0, 0), (30, 0, 0)]),
        (AMBIGUOUS, [(10, 4, 0), (10, 4, 0), (18, 8, 0)]),
        (ELSE, [(10, 1, 0), (10, 1, 0), (17, 1, 0)]),
        (ELSE_FACTORED, [(11, 1, 0), (11, 1, 0), (19, 1, 0)]),
        (MATCHED, [(18, 0, 0), (18, 0, 0), (18, 0, 0)]),
        (CLOSED_IF, [(15, 0, 0), (15, 0, 0), (39, 0, 0)]),
        (IF_THEN, [(9, 0, 0), (9, 0, 0), (9, 0, 0)]),
        (NOT_SLR, [(22, 1, 0), (22, 0, 0), (79, 0, 0)]),
        (NOT_SLR_2, [(16, 0, 1), (16, 0, 0), (16, 0, 0)]),
        (NOT_LALR, [(13, 0, 2), (13, 0, 2), (14, 0, 0)]),
        (LL_NOT_LALR, [(13, 0, 2), (13, 0, 2), (14, 0, 0)]),
        (TWO_AHEAD, [(9, 0, 1), (9, 0, 1), (9, 0, 1)]),
        (UNBOUNDED, [(12, 0, 2), (12, 0, 1), (18, 0, 2)]),
        (NULLABLE, [(13, 5, 0), (13, 3, 0), (16, 3, 0)]),
        (POSTFIX, [(6, 0, 0), (6, 0, 0), (10, 0, 0)]),
        (BALANCED, [(5, 0, 0), (5, 0, 0), (8, 0, 0)]),
        (CAD, [(7, 0, 0), (7, 0, 0), (7, 0, 0)]),
    ];
    for (notation, expected) in cases {
        let found = [Algorithm::Slr1, Algorithm::Lalr1, Algorithm::CanonicalLr1].map(|algorithm| {
            let table = build::table(&grammar(notation), algorithm);
            let ConflictCounts { shift_reduce, reduce_reduce } = table.counts();
            (table.states.len(), shift_reduce, reduce_reduce)
        });
        assert_eq!(found, expected, "{notation}");
    }
}

#[test]
fn lr1_splits_only_the_state_that_lalr1_should_not_have_merged() {
    for (notation, states) in [(EXPR, 12), (NOT_SLR, 22), (NOT_LALR, 14), (LL_NOT_LALR, 14)] {
        let table = build::table(&grammar(notation), Algorithm::Lr1);
        assert_eq!((table.states.len(), table.conflicts.len()), (states, 0), "{notation}");
    }
}

#[test]
fn nullable_first_and_follow() {
    let cases: [(&str, &[&str]); 4] = [
        (EXPR, &["E: ( a / $ ) +", "T: ( a / $ ) * +", "F: ( a / $ ) * +"]),
        (EXPR_LL, &["E: ( a / $ )", "E1: ε + / $ )", "T: ( a / $ ) +", "T1: ε * / $ ) +", "F: ( a / $ ) * +"]),
        (NULLABLE, &["P: a b c d / $", "A: ε a / a b c d", "B: ε b / a b c d", "C: ε a b c / d", "D: d / $"]),
        (POSTFIX, &["S: a / $ + - a"]),
    ];
    for (notation, expected) in cases {
        let grammar = grammar(notation);
        let useful = Useful::new(&grammar);
        let first = First::new(&grammar, useful.all_productions());
        let follow = follow(&grammar, &useful, &first);
        let line = |id| {
            let empty = if first.nullable[id] { "ε " } else { "" };
            format!(
                "{}: {empty}{} / {}",
                grammar.rules[id].name,
                spell(&grammar, &first.sets[id]),
                spell(&grammar, &follow[id])
            )
        };
        assert_eq!(grammar.rules.ids().map(line).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn unproductive_and_unreachable_rules() {
    let useful = Useful::new(&grammar("S → a | B C ; B → b B ; C → c ; D → d"));
    assert_eq!(*useful.productive, [true, false, true, true]);
    assert_eq!(*useful.reachable, [true, false, false, false]);
}

#[test]
fn the_slr_table_of_expr_has_the_classic_numbering() {
    let grammar = grammar(EXPR);
    let table = build::table(&grammar, Algorithm::Slr1);
    let row = |state| {
        let actions = ["a", "+", "*", "(", ")", "$"].map(|text| match table.action(state, terminal(&grammar, text)) {
            Some(Action::Shift(next)) => format!("s{}", next.0),
            Some(Action::Reduce(production)) => format!("r{}", production.0 + 1),
            Some(Action::Accept) => "accept".into(),
            _ => ".".into(),
        });
        let gotos = grammar.rules.ids().map(|rule| {
            table.states[state].successor(Symbol::Rule(rule)).map_or(".".into(), |next| next.0.to_string())
        });
        actions.into_iter().chain(gotos).collect::<Vec<_>>().join(" ")
    };
    let expected = [
        "s5 . . s4 . . 1 2 3",
        ". s6 . . . accept . . .",
        ". r2 s7 . r2 r2 . . .",
        ". r4 r4 . r4 r4 . . .",
        "s5 . . s4 . . 8 2 3",
        ". r6 r6 . r6 r6 . . .",
        "s5 . . s4 . . . 9 3",
        "s5 . . s4 . . . . 10",
        ". s6 . . s11 . . . .",
        ". r1 s7 . r1 r1 . . .",
        ". r3 r3 . r3 r3 . . .",
        ". r5 r5 . r5 r5 . . .",
    ];
    assert_eq!(table.states.ids().map(row).collect::<Vec<_>>(), expected);
}

fn top_down(notation: &str, as_written: bool) -> (Grammar, Table) {
    let TopDown { grammar, table } = ll_table(&grammar(notation), Algorithm::Ll1, as_written).unwrap();
    (grammar, table)
}

fn rule_name<'g>(grammar: &'g Grammar, table: &Table, row: VariantId) -> &'g str {
    &grammar.rules[table.plan.nodes[table.variants[row].node].rule].name
}

#[test]
fn the_ll1_table_of_expr_ll() {
    let (grammar, table) = top_down(EXPR_LL, true);
    let row = |id| {
        let (decision, branches) = (&table.decisions[id], &table.plan.nodes[table.variants[id].node].branches);
        let cells =
            ["a", "+", "*", "(", ")", "$"].map(|text| terminal(&grammar, text)).map(|terminal| {
                match decision.selectors.iter().position(|selector| selector.contains(terminal)) {
                    Some(branch) => (table.plan.owner(&grammar, &branches[branch]).unwrap().0 + 1).to_string(),
                    None if decision.follow.contains(terminal) => "sync".into(),
                    None => ".".into(),
                }
            });
        format!("{}: {}", rule_name(&grammar, &table, id), cells.join(" "))
    };
    let mut rows: Vec<_> = table.variants.ids().map(row).collect();
    rows.sort();
    assert_eq!(
        rows,
        [
            "E1: . 2 . . 3 3",
            "E: 1 . . 1 sync sync",
            "F: 8 sync sync 7 sync sync",
            "T1: . 6 5 . 6 6",
            "T: 4 sync . 4 sync sync"
        ]
    );
}

fn conflict_cells(notation: &str, as_written: bool) -> Vec<String> {
    let (grammar, table) = top_down(notation, as_written);
    let cell = |conflict: &grammar_core::ll::Conflict| {
        format!("{} {}", rule_name(&grammar, &table, conflict.variant), grammar.text([conflict.terminal]))
    };
    table.conflicts.iter().map(cell).collect()
}

#[test]
fn as_written_expr_conflicts_in_four_cells() {
    assert_eq!(conflict_cells(EXPR, true), ["E (", "E a", "T (", "T a"]);
}

#[test]
fn removing_the_left_recursion_of_expr_gives_expr_ll() {
    let lines = |grammar: &Grammar| {
        let line = |p: &grammar_core::model::Production| {
            format!("{} → {}", grammar.rules[p.rule].name, grammar.spell(&p.symbols)).replace('\'', "1")
        };
        grammar.productions.iter().map(line).collect::<std::collections::BTreeSet<_>>()
    };
    let (original, table) = top_down(EXPR, false);
    assert_eq!(lines(&table.plan.to_grammar(&original)), lines(&grammar(EXPR_LL)));
}

#[test]
fn closed_if_needs_both_rewrites() {
    assert!(!errors("ll1, as_written", &source(CLOSED_IF)).is_empty());
    let without_left_recursion = "L → S L1 ; L1 → semi S L1 | ε ; S → if E th L el L fi | if E th L fi | s ; E → e";
    assert_eq!(conflict_cells(without_left_recursion, true), ["S if"]);
    assert_eq!(parser("ll1", CLOSED_IF).right_parse("if e th s semi s el s fi"), Ok(vec![6, 5, 2, 5, 1, 5, 2, 3, 2]));
}

#[test]
fn cad_needs_factoring_or_backtracking() {
    assert_eq!(conflict_cells(CAD, true), ["A a"]);
    for words in ["ll1", "backtracking, as_written"] {
        assert_eq!(["cad", "cabd"].map(|text| parser(words, CAD).right_parse(text)), [Ok(vec![3, 1]), Ok(vec![2, 1])]);
    }
}

#[test]
fn else_factored_keeps_one_conflict_and_production_3_binds_to_the_nearest_if() {
    assert_eq!(conflict_cells(ELSE_FACTORED, false), ["S1 el"]);
    let greedy = ELSE_FACTORED.replace("→ el", "→ #[greedy] el");
    for (words, notation) in [("ll1, as_written", greedy.as_str()), ("lr1", &greedy), ("backtracking", ELSE_FACTORED)] {
        assert_eq!(parser(words, notation).right_parse("if e th if e th s el s"), Ok(vec![5, 5, 2, 2, 3, 1, 4, 1]));
    }
}

#[test]
fn ll_not_lalr_is_ll1_as_written() {
    assert_eq!(parser("ll1, as_written", LL_NOT_LALR).right_parse("(]"), Ok(vec![8, 7, 5, 1]));
}

#[test]
fn backtracking_parses_what_is_unambiguous_but_not_lr1() {
    for notation in [TWO_AHEAD, UNBOUNDED] {
        assert!(["lr1", "ll1"].iter().all(|word| Parser::new(word, &source(notation)).is_none()));
    }
    assert_eq!(
        ["abc", "abd"].map(|text| parser("backtracking", TWO_AHEAD).right_parse(text)),
        [Ok(vec![3, 1]), Ok(vec![4, 2])]
    );
    assert_eq!(parser("backtracking", UNBOUNDED).right_parse("aaabbbc"), Ok(vec![4, 3, 3, 3, 1]));
    assert_eq!(parser("backtracking", UNBOUNDED).right_parse("aaabbbbbbd"), Ok(vec![6, 5, 5, 5, 2]));
}

#[test]
fn the_shortest_ambiguous_sentences() {
    for (notation, sentence) in [(ELSE, "if e th if e th s el s"), (AMBIGUOUS, "a + a * a")] {
        let (flat, causes) = explained(&grammar(notation), Algorithm::Lr1, Effort::MACRO).unwrap();
        let [cause] = &causes[..] else { panic!("{notation} has one cause") };
        let example = cause.example.as_ref().filter(|example| example.unifying).unwrap();
        assert_eq!(flat.text(Shortest::new(&flat).sentence(&flat, &example.derivations[0].symbols())), sentence);
    }
}

#[test]
fn right_parses_are_the_same_under_every_algorithm() {
    for word in Algorithm::ALL.map(Algorithm::word) {
        assert_eq!(parser(word, EXPR).right_parse("a+a*a"), Ok(vec![6, 4, 2, 6, 4, 6, 3, 1]));
        assert_eq!(parser(word, EXPR).right_parse("(a+a)*a"), Ok(vec![6, 4, 2, 6, 4, 1, 5, 4, 6, 3, 2]));
        assert_eq!(parser(word, IF_THEN).right_parse("if a then b"), Ok(vec![3, 4, 1]));
    }
}

#[test]
fn left_parses_are_in_the_rules_as_written() {
    for word in Algorithm::ALL.map(Algorithm::word) {
        let tree = parser(word, EXPR).interpreter.tree("a+a*a", Recovery::Repair);
        assert_eq!(
            (tree.left_parse(), tree.right_parse()),
            (vec![1, 2, 4, 6, 3, 4, 6, 6], vec![6, 4, 2, 6, 4, 6, 3, 1])
        );
        assert_eq!(
            parser(word, EXPR_LL).interpreter.tree("a+a", Recovery::Repair).left_parse(),
            [1, 4, 8, 6, 2, 4, 8, 6, 3]
        );
    }
}

fn steps(trace: &grammar::Trace) -> String {
    trace.actions().filter_map(|action| action.split(' ').next()).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_slr_trace_has_the_textbooks_steps() {
    let slr = parser("slr1", EXPR).interpreter;
    assert_eq!(steps(&slr.trace("(a)")), "s4 s5 r6 r4 r2 s11 r5 r4 r2 accept");
    assert_eq!(slr.trace("(a)").to_string().lines().nth(6), Some(r#"0 "(" 4 E 8             ) $  s11 shift ")""#));
    // The table has entries for `)` after `a`, and none for `(`.
    assert_eq!([steps(&slr.trace("a)")), steps(&slr.trace("a("))], ["s5 r6 r4 r2 error:", "s5 error:"]);
}

#[test]
fn the_ll1_trace_has_the_textbooks_steps() {
    for word in ["ll1", "recursive_descent"] {
        let trace = parser(word, EXPR_LL).interpreter.trace("a+a");
        assert_eq!(steps(&trace), "1 4 8 match 6 2 match 4 8 match 6 3 accept");
        assert_eq!(trace.to_string().lines().nth(3), Some(r#"F T1 E1 $    a + a $  8 expand F → "a""#));
    }
}

#[test]
fn panic_mode_pops_the_rule_that_the_token_can_follow() {
    for word in ["ll1", "recursive_descent", "slr1", "lr1"] {
        let tree = parser(word, EXPR_LL).interpreter.tree("a*+a", Recovery::Panic);
        assert_eq!(tree.left_parse(), [1, 4, 8, 5, 6, 2, 4, 8, 6, 3]);
        let [error] = tree.errors() else { panic!("{tree}") };
        assert_eq!(error.to_string(), r#"1:3: expected "(" or "a", found "+"; went on without F"#);
    }
}
