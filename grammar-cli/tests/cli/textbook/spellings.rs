//! Each kind of spelling: what it means, and what the reader says of it.

use super::Said::{self, Error, Note, Nothing, Warning};
use super::{meaning, read, said};

const NESTED: &str = "S → x S y | ε";
const LIST: &str = "L → L , I | I\nI → n";

#[track_caller]
fn assert_reads(text: &str, expected: &str, expected_said: Said) {
    let document = read(text);
    assert_eq!((meaning(&document).as_str(), said(&document)), (expected, expected_said), "{text}");
}

#[test]
fn symbols_need_no_spaces() {
    for (text, expected) in [
        ("E->E+E|E*E|id", "E → E + E | E * E | id"),
        ("P -> 0P0 | 1P1 | ε", "P → 0 P 0 | 1 P 1 | ε"),
        ("S->aS|b", "S → a S | b"),
        ("A->As|b", "A → A s | b"),
        ("S->AS|b\nA->SA|a", "S → A S | b\nA → S A | a"),
        ("T -> FT'\nT' -> *FT' | ε\nF -> num", "T → F T'\nT' → * F T' | ε\nF → num"),
        ("S->Aa|bAc|dc\nA->d", "S → A a | b A c | d c\nA → d"),
        ("S → S1 | c\nS1 → aS1b | ε", "S → S1 | c\nS1 → a S1 b | ε"),
        ("S->ifCthenS|s\nC->c", "S → if C then S | s\nC → c"),
        ("S->id:=E\nE->E<=E|num", "S → id := E\nE → E <= E | num"),
        ("S->SS+|SS*|a", "S → S S + | S S * | a"),
        ("B->()|[B]|BB", "B → ( ) | [ B ] | B B"),
        ("sum->sum+atom|atom\natom->(sum)|number", "sum → sum + atom | atom\natom → ( sum ) | number"),
        ("P -> (P) | num", "P → ( P ) | num"),
        ("S -> while (C) S | id = C;\nC -> id", "S → while ( C ) S | id = C ;\nC → id"),
        ("<s>::=a<s>b|ab", "<s> → a <s> b | a b"),
    ] {
        assert_reads(text, expected, Note);
    }
    assert_reads("<w> ::= <l><w> | <l>\n<l> ::= x|y", "<w> → <l> <w> | <l>\n<l> → x | y", Nothing);
}

#[test]
fn a_file_with_spaces_means_what_it_says() {
    for text in [
        "S → Else E | End\nE → e",
        "S → S ; S | x",
        "S → BEGIN L END\nL → S | L SEMI S | ID",
        "S → NP VP\nNP → DT NN | PRP\nVP → VBZ NP",
        "S → id = E ;\nE → id | num",
        "P → S ; | P S ;\nS → a",
        "S → a # S | S // S | S % S | b",
        "S → #define id | # include str",
        "S → begin-block S end-block | x",
        "S → the cat | a dog is here",
        "E → E . id | E ? E : E | E ! | ( 1 ) | x ++",
        "E → E or T | T\nT → T / x | true | null",
        "T → λ x . T | T T | x",
        "N → 10 | 11 | N 0",
        "op → < | <= | = | # | ^",
        "block → { list }\nlist → block list | ε",
        "S → ( A ) | ( B ] | [ B ) | { A }\nA → a\nB → a",
        "S → ( X | E ] | F )\nX → E ) | F ]\nE → A\nF → A\nA → ε",
        "S → if E th S S' | s\nS' → el S | ε\nE → e",
        "S → S S + | S S - | a",
    ] {
        assert_reads(text, text, Nothing);
    }
}

#[test]
fn arrows_and_bars() {
    for arrow in ["->", "-->", "→", "⟶", "–>", "- >", "::=", ":=", ":", "=", "=>", "⇒", ":-", "->>", "~>", "←"]
    {
        assert_reads(&format!("L {arrow} L , I | I\nI {arrow} n"), LIST, Nothing);
    }
    for bar in ["∣", "│", "¦", "ǀ", "\n  |", "|\n  ", "\n  ->", "\nS ->"] {
        assert_reads(&format!("S -> x S y {bar} ε"), NESTED, Nothing);
    }
    assert_reads("S\n  : x S y\n  |\n  ;", NESTED, Nothing);
    assert_reads("S -> x S y / ε", NESTED, Warning);
    assert_reads("L -> L , I |\n  | I\nI -> n", LIST, Warning);
}

#[test]
fn the_empty_string() {
    for (spellings, expected_said) in [
        (&["", "ε", "ϵ", "ɛ", "𝜀", "eps", "Epsilon", "\"\"", "''", "%empty", "<empty>", "/* empty */"][..], Nothing),
        (&["λ", "Λ", "∈"], Note),
        (&["lambda", "empty", "(empty)", "empty string"], Warning),
    ] {
        for spelling in spellings {
            assert_reads(&format!("S -> x S y | {spelling}"), NESTED, expected_said);
        }
    }
    assert_reads("S -> x S y | ε # x^n y^n", NESTED, Note);
    assert_reads("S->xSy|e", NESTED, Warning);
    assert_reads("S -> x S y | #", "S → x S y | #", Warning);
    assert_reads("S -> A a | B b\nA -> e\nB -> e", "S → A a | B b\nA → e\nB → e", Warning);
    assert_reads("value -> string | object | null", "value → string | object | null", Nothing);
    assert_reads("S -> 'λ' | 'ε'", "S → λ | \"ε\"", Nothing);
}

#[test]
fn what_stands_around_the_rules() {
    for (text, expected_said) in [
        ("1. L -> L , I\n2. L -> I\n3. I -> n", Nothing),
        ("(1) L -> L , I\n(2)   | I\n(3) I -> n", Nothing),
        ("r1: L -> L , I | I\nr2: I -> n", Nothing),
        ("L -> L , I   (1)\nL -> I   (2)\nI -> n   (3)", Note),
        ("L -> L , I | I ;\nI -> n ;", Note),
        ("L = L , I | I.\nI = n.", Note),
        ("L->L , I | I; I->n", Note),
        ("P = { L -> L , I | I, I -> n }", Note),
        ("# lists\nL -> L , I | I\n// items\n/* of one\nkind */\nI -> n", Nothing),
        ("L -> L , I | I  # commas\nI -> n // numbers", Note),
        ("L -> L , I | I   -- this is a list\nI -> n /* a number */", Note),
        ("Problem 7.1\n=====\nL -> L , I | I\nI -> n\nFind the FOLLOW sets.", Note),
        ("Terminals: n\nL : L , I | I\nI : n", Note),
        ("L -> L , I | I\nNow the items\nI -> n", Warning),
    ] {
        assert_reads(text, LIST, expected_said);
    }
}

#[test]
fn pasted_text() {
    for text in [
        "```text\nS -> x S y | ε\n```",
        "- `S -> x S y`\n- `S -> ε`",
        "• S → “x” S ‘y’\n• S → ε",
        "**S** → x **S** y | ε",
        "S\u{a0}→ x\u{200b} S y | ε",
        "𝑆 → 𝑥 𝑆 𝑦 ｜ 𝜖",
        "$S \\to x\\,S\\,y \\mid \\varepsilon$",
    ] {
        assert_reads(text, NESTED, Nothing);
    }
    assert_reads("E′ → − E’ | n", "E' → - E' | n", Nothing);
    assert_reads("⟨a b⟩ → x ⟨a b⟩ | y", "<a b> → x <a b> | y", Nothing);
}

#[test]
fn two_likely_readings_get_a_warning() {
    for (text, expected) in [
        ("L -> I { , I }\nI -> n [ ? ]", "L → I { , I }\nI → n [ ? ]"),
        ("s = 'a' { 'b' } .", "s → a s_option\ns_list → b | s_list b\ns_option → s_list | ε"),
        ("S -> (a | b) c", "S → S_group c\nS_group → a | b"),
        ("s = ('a' 'b') ['+'];", "s → s_group s_option\ns_group → a b\ns_option → + | ε"),
        ("S -> ( S ) | (a | b)", "S → ( S ) | S_group\nS_group → a | b"),
        ("S -> ab | ba", "S → a b | b a"),
        ("S -> aXb\nX -> aX | Y", "S → a X b\nX → a X | Y"),
        ("D -> T id;\nT -> int | real", "D → T id ;\nT → int | real"),
        ("S -> a S # loops forever\nS -> a # a", "S → a S | a"),
        ("S -> a S // S and a\nS -> b", "S → a S // S and a | b"),
        ("S -> a b ;", "S → a b ;"),
        ("S -> a\n  b", "S → a b"),
    ] {
        assert_reads(text, expected, Warning);
    }
}

#[test]
fn a_word_that_may_not_be_one_terminal_is_not_kept_in_silence() {
    assert_reads("t ::= x | λx.t | t t", "t → x | λ x . t | t t", Note);
    for text in [
        "S → Else | .LET S",
        "S → id S | .id S | x",
        "S → a S b | abc",
        "S → LET S | ID.ID",
        "E → num E | id-id",
        "S → 00 S | 0 S | 00",
        "e → n | e1 + e2",
        "E → n | E₁ + E₂",
        "expr → n | expr_1 + expr_2",
    ] {
        assert_reads(text, text, Warning);
    }
    for text in ["S → .data S | .text", "t → x | λx . t", "int → int32 | int64", "S → if S end-if | end"] {
        assert_reads(text, text, Nothing);
    }
}

#[test]
fn a_doubtful_mark_in_a_file_with_spaces_stays_a_terminal() {
    for text in [
        "P → SET I\nI → LET PI | ID",
        "S → ELSE AS A\nA → END",
        "S → x A\nA → A1 | y",
        "query → select id where condition is not null",
        "L → L #if cond body | x",
        "list → item | list item ;",
        "call → id ;\ncall → go id ;",
    ] {
        assert_reads(text, &text.replace("\ncall →", " |"), Warning);
    }
    assert_reads("S → x S | exit (1)", "S → x S | exit ( 1 )", Warning);
    assert_reads("R → '(' n ] | n * '+'", "R → ( n ] | n * +", Warning);
    assert_reads("ref → &amp; | &lt; | ref &gt;", "ref → &amp; | &lt; | ref &gt;", Nothing);
    assert_reads("S → x S y (1)\nS → ε (2)", NESTED, Warning);
    assert_reads("S → x S | n where n is the length", "S → x S | n", Warning);
    assert_reads("E → I | E + E\nI → a | Ia | I0", "E → I | E + E\nI → a | I a | I 0", Note);
}

#[test]
fn a_rule_that_seems_missing_or_misspelt_gets_a_warning() {
    for text in [
        "S → A B C\nA → a\nB → b",
        "sum → sum + factr | factor\nfactor → n",
        "sum → sum + factorr | factor\nfactor → n",
        "sum → sum + fatcor | factor\nfactor → n",
        "block → begin actions end | action\naction → n",
    ] {
        assert_reads(text, text, Warning);
    }
    for text in [
        "S → IF C THEN S | X",
        "move → N | S | W",
        "items → item | items , item2",
        "phrase → verb herb\nverb → eats",
        "number → NUMBER | Number",
    ] {
        assert_reads(text, text, Nothing);
    }
    assert_reads("S → A 'C'\nA → a", "S → A C\nA → a", Nothing);
}

#[test]
fn remarks_and_labels_are_not_symbols() {
    for (text, expected_said) in [
        ("S -> x S y   r1\nS -> ε   r2", Warning),
        ("S -> x S y   2\n   | ε       1", Warning),
        ("S -> x S y \\\n   | ε", Warning),
        ("S -> x S y | ε (empty string)", Note),
    ] {
        assert_reads(text, NESTED, expected_said);
    }
    assert_reads("op -> / | \\\n   | x", "op → / | \\ | x", Nothing);
}

#[test]
fn only_a_line_that_names_the_start_symbol_changes_it() {
    for (line, start) in [
        ("Start symbol: A", "A"),
        ("start = A", "A"),
        ("A is the start symbol.", "A"),
        ("The axiom is A", "A"),
        ("Show that the strings of A start with b.", "S"),
        ("Can A be the start symbol?", "S"),
    ] {
        let document = read(&format!("S -> A b\nA -> a | S\n{line}"));
        let grammar = document.grammar().unwrap();
        assert_eq!(grammar.rules[grammar.entries[0]].name, start, "{line}");
    }
}

#[test]
fn ranges_and_iso_commas() {
    assert_reads("D -> 1 | ... | 4", "D → 1 | 2 | 3 | 4", Note);
    assert_reads("a pair = 'x', one item;\none item = 'y';", "<a pair> → x <one item>\n<one item> → y", Note);
}

#[test]
fn an_error_is_at_its_cause() {
    let deep = format!("S -> {}'a'{}", "{ ".repeat(200), " '+' }".repeat(200));
    for (text, place, cause) in [
        ("Exercise 3", "", "no rules"),
        ("S -> a A\nA > b", ">", "expected an arrow"),
        ("S -> a B\na B -> b", "a B", "one name before the arrow"),
        ("| a", "|", "a rule's name"),
        ("⟨s⟩ → x ⟨t⟩", "⟨t⟩", "has no rule"),
        ("s = 'a' { '+' 'a' ;", "{", "no partner"),
        (&deep, "{", "limit of 100"),
    ] {
        let document = read(text);
        assert_eq!((said(&document), document.has_grammar()), (Error, false), "{text}");
        let (error, found) = document.diagnostics().find(|(diagnostic, _)| diagnostic.is_error()).unwrap();
        assert!(found == place && error.message.contains(cause), "{text}: {} at `{found}`", error.message);
    }
}
