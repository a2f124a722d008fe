//! Whoever follows our help, until no conflict is left, gets a parser that does what the help said.

use crate::build::{Parser, errors, grammar, table};
use crate::draft::{Draft, quoted};
use crate::earley::{self, Verdict};
use crate::random::{self, Bnf, Features};
use crate::troubled::{operators, statements};
use grammar_core::model::{Algorithm, Grammar, ProductionId, Symbol};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

const WORDS: [&str; 8] =
    ["lr1", "ll1", "lalr1", "recursive_descent", "slr1", "ll1, as_written", "canonical_lr1", "backtracking"];
/// No grammar here has so many causes, so advice that goes on for longer goes in circles.
const MOST_ROUNDS: usize = 30;

/// A grammar that has taken all the advice that it needed, and what was said on the way.
struct Followed {
    draft: Draft,
    parser: Parser,
    help: Vec<String>,
    examples: Vec<String>,
}

/// The whole inputs that a note shows.
fn examples(note: &str) -> impl Iterator<Item = String> {
    let shows_one = |line: &&str| line.ends_with("` has two parses") || line.ends_with("`:");
    note.lines().filter(shows_one).map(|line| quoted(line)[0].to_owned())
}

/// Follows the help of the first error again and again. There is no result if some help names nothing to do.
fn follow(mut draft: Draft) -> Option<Followed> {
    let (mut help, mut shown) = (Vec::new(), Vec::new());
    for _ in 0..MOST_ROUNDS {
        let Some(mut error) = errors(&draft.words, &draft.items()).into_iter().next() else {
            let parser = Parser::new(&draft.words, &draft.items())?;
            return Some(Followed { draft, parser, help, examples: shown });
        };
        keep_one_fix(&mut error.help, &draft);
        let before = draft.clone();
        if error.help.iter().filter(|step| draft.follow(step)).count() == 0 {
            assert!(help.is_empty() || is_conflict(&error.message), "{help:?} led to {error:?}:\n{}", draft.items());
            return None;
        }
        if error.help[0].contains("put `#[fork]`") && before.words == draft.words {
            assert!(conflicts(&draft) < conflicts(&before), "{error:?} is no help:\n{}", draft.items());
        }
        if error.help[0].starts_with("this is LR(1)") {
            assert_eq!(errors(&draft.words, &draft.items()), [], "it is not LR(1):\n{}", draft.items());
        }
        let chooses = error.help.iter().any(|step| step.contains("`#[greedy]`") || step.contains("bind"));
        assert!(!chooses || error.help.last().is_some_and(|last| last.contains("is then read as")), "{error:?}");
        shown.extend(error.notes.iter().flat_map(|note| examples(note)));
        help.extend(error.help);
    }
    panic!("the advice goes in circles: {help:#?}\n{}", draft.items())
}

/// Where `help` ends in a second fix, half of all drafts take that, and the others the first.
fn keep_one_fix(help: &mut Vec<String>, draft: &Draft) {
    if let Some(second) = help.pop_if(|step| step.starts_with("or else "))
        && draft.items().len().is_multiple_of(2)
    {
        *help = vec![second.replacen("or else ", "", 1)];
    }
}

/// How many conflicts `draft` has under its algorithm, which is one of the LR family.
fn conflicts(draft: &Draft) -> usize {
    let counts = table(&grammar(&draft.items()), Algorithm::from_word(&draft.words).unwrap()).counts();
    counts.shift_reduce + counts.reduce_reduce
}

fn is_conflict(message: &str) -> bool {
    message.contains(" conflict on ") || message.starts_with("left recursion")
}

/// Adds the tokens that the last of `reduced` matches, and that its parts do. They end at `end`.
fn add_phrases(grammar: &Grammar, reduced: &mut Vec<ProductionId>, end: usize, all: &mut Vec<Range<usize>>) -> usize {
    let mut start = end;
    for symbol in grammar.productions[reduced.pop().unwrap()].symbols.iter().rev() {
        start = match symbol {
            Symbol::Terminal(_) => start - 1,
            Symbol::Rule(_) => add_phrases(grammar, reduced, start, all),
        };
    }
    all.push(start..end);
    start
}

impl Followed {
    fn case(&self) -> String {
        format!("after {:#?}\nunder `{}`:\n{}", self.help, self.draft.words, self.draft.items())
    }

    fn assert_safe(&self) {
        for warning in &self.parser.warnings {
            let is_harmful = ["can never be reduced", "without end", "even where there is none", "no conflict needs"];
            assert!(!is_harmful.iter().any(|words| warning.message.contains(words)), "{warning:?} {}", self.case());
        }
        for example in &self.examples {
            assert!(self.parser.right_parse(example).is_ok(), "`{example}` is lost {}", self.case());
        }
        // A rule that is written out is no longer a phrase, and later help may withdraw a reading in so many words.
        let withdraws = |step: &&String| step.contains("`#[inline]`") || step.contains("may overrule");
        let standing = self.help.iter().rev().take_while(|step| !withdraws(step));
        for reading in standing.filter(|step| step.contains("is then read as `")) {
            self.assert_reads(reading);
        }
    }

    /// Every token is one character, and the brackets of a reading are not in its input.
    fn assert_reads(&self, reading: &str) {
        let [text, bracketed] = [0, 1].map(|index| quoted(reading)[index].replace(' ', ""));
        let brackets: Vec<_> = (0..).zip(bracketed.chars()).filter(|&(_, c)| !text.contains(c)).collect();
        let phrase = brackets[0].0..brackets[1].0 - 1;
        let mut reduced = self.parser.interpreter.parse(&text).unwrap_or_else(|_| panic!("{text} {}", self.case()));
        let mut phrases = Vec::new();
        add_phrases(&self.parser.compiled.grammar, &mut reduced, text.len(), &mut phrases);
        assert!(phrases.contains(&phrase), "it is not so that {reading} {}", self.case());
    }

    /// The short sentences of `grammar` parse.
    fn assert_keeps_language(&self, grammar: &Bnf) {
        self.assert_keeps(&grammar.source(), |text| match earley::recognise(grammar, text) {
            Verdict::Sentence => Ok(()),
            Verdict::Stuck { at, .. } => Err(at),
        });
    }

    /// The same for a grammar with EBNF, whose language `backtracking` knows.
    fn assert_keeps_language_of(&self, items: &str) {
        if let Some(oracle) = Parser::new("backtracking", items) {
            self.assert_keeps(items, |text| oracle.right_parse(text).map(drop).map_err(|stuck| stuck.at));
        }
    }

    /// `recognise` says where a text that is no sentence of `items` goes wrong.
    fn assert_keeps(&self, items: &str, recognise: impl Fn(&str) -> Result<(), usize>) {
        let letters: BTreeSet<_> = items.split('"').skip(1).step_by(2).flat_map(str::chars).collect();
        let letters: Vec<_> = letters.into_iter().filter(|&letter| letter != ' ').collect();
        random::explore(&letters, 7, 12, |text| match recognise(text) {
            Ok(()) => {
                assert!(self.parser.right_parse(text).is_ok(), "`{text}` is lost {}", self.case());
                true
            }
            Err(at) => at == text.len(),
        });
    }
}

/// How often each kind of advice was followed to a parser.
#[derive(Debug, Default)]
struct Tally(BTreeMap<&'static str, usize>);

impl Tally {
    const KINDS: [&str; 11] = [
        "loosest first",
        "in place of the level",
        "just after the level",
        "before the level",
        "#[prec(",
        "#[greedy]",
        "#[inline]",
        "put `#[fork]`",
        "use `lr1`",
        "`backtracking`",
        "is then read as `",
    ];

    fn add(&mut self, followed: &Followed) {
        for kind in Self::KINDS {
            *self.0.entry(kind).or_default() += usize::from(followed.help.iter().any(|step| step.contains(kind)));
        }
    }

    fn assert_covers(&self, kinds: &[&str]) {
        assert!(kinds.iter().all(|kind| self.0[kind] >= 3), "too little advice was followed: {self:?}");
    }
}

fn words(seed: u64) -> &'static str {
    WORDS[seed as usize % WORDS.len()]
}

#[test]
fn on_random_plain_grammars() {
    let mut tally = Tally::default();
    for seed in random::seeds(500) {
        let grammar = Bnf::random(seed);
        let Some(followed) = follow(Draft::new(words(seed), &grammar.source())) else { continue };
        if !followed.help.is_empty() {
            followed.assert_safe();
            followed.assert_keeps_language(&grammar);
            tally.add(&followed);
        }
    }
    tally.assert_covers(&["#[greedy]", "put `#[fork]`", "`backtracking`", "loosest first", "is then read as `"]);
}

#[test]
#[ignore = "slow"]
fn on_random_grammars_with_ebnf() {
    let mut tally = Tally::default();
    for seed in random::seeds(240) {
        let features = Features { ebnf: true, settling: false };
        let source = if seed % 3 == 0 { random::rich(seed, features) } else { statements(seed) };
        let Some(followed) = follow(Draft::new(words(seed), &source)) else { continue };
        if !followed.help.is_empty() {
            followed.assert_safe();
            followed.assert_keeps_language_of(&source);
            tally.add(&followed);
        }
    }
    tally.assert_covers(&["#[greedy]", "#[inline]", "use `lr1`", "`backtracking`", "is then read as `"]);
}

#[test]
#[ignore = "slow"]
fn on_random_operators_some_of_which_have_levels() {
    let mut tally = Tally::default();
    for seed in random::seeds(120) {
        let (grammar, levels) = operators(seed);
        let Some(followed) = follow(Draft::new(words(seed), &(levels + &grammar.source()))) else { continue };
        followed.assert_safe();
        followed.assert_keeps_language(&grammar);
        tally.add(&followed);
    }
    tally.assert_covers(&[
        "loosest first",
        "in place of the level",
        "just after the level",
        "before the level",
        "#[prec(",
    ]);
}

#[test]
fn no_input_is_lost_behind_an_empty_rule_or_on_the_way_to_another_algorithm() {
    let hidden_left_recursion = ("lalr1", r#"pub rule s { (), "c" s s, s s "a" }"#);
    let open_under_ll1 = ("ll1", r#"pub rule s { "x", s ";", "w" s, "w" s "e" s }"#);
    for ((words, items), text) in [(hidden_left_recursion, "aca"), (open_under_ll1, "wwxexex")] {
        let items = items.replace("{ ", "{\n ").replace(", ", ",\n ");
        if let Some(followed) = follow(Draft::new(words, &items)) {
            assert!(followed.parser.right_parse(text).is_ok(), "{}", followed.case());
        }
    }
}

#[test]
fn backtracking_is_not_advised_where_it_would_undo_greedy() {
    let items = r#"pub rule s { "b" s, #[greedy] "a" s "b", "a" t } rule t { s, "b" }"#;
    assert!(!errors("lr1", items)[0].help.concat().contains("backtracking"));
}

#[test]
fn a_top_down_conflict_shows_its_own_ambiguity_and_no_other() {
    let on_another_token = r#"pub rule s { e, "if" e s } rule e { e "(" list<e, ","> ")", "(" e ")", "x" }"#;
    let error = &errors("ll1", on_another_token)[0];
    assert!(error.notes.concat().contains("has two parses") && !error.help[0].contains("lr1"), "{error:?}");

    let casts = r#"pub rule e { e "+" e, e "<" e, e "as" ty, "x" } rule ty { "t", "t" "<" list1<ty, ","> ">" }"#;
    let error = errors("ll1", casts).pop().unwrap();
    assert!(error.notes[0].contains("after `xast`") && !error.notes.concat().contains("`x+x"), "{error:?}");
}

#[test]
fn juxtaposition_nests_to_the_left() {
    let with_level = "left APP;\npub rule e {\n \"f\",\n #[prec(APP)] e e,\n}";
    let without = "pub rule e {\n \"f\",\n e e,\n}";
    let among_operators = "left \"+\";\npub rule e {\n \"f\",\n e e,\n e \"+\" e,\n \"<\" e \">\",\n}";
    for words in ["lr1", "lalr1", "ll1", "recursive_descent"] {
        for items in [with_level, without, among_operators] {
            let followed = follow(Draft::new(words, items)).unwrap_or_else(|| panic!("under `{words}`:\n{items}"));
            followed.assert_safe();
            assert_eq!(followed.parser.right_parse("fff"), Ok(vec![1, 1, 2, 1, 2]), "{}", followed.case());
            if items == among_operators {
                followed.assert_reads("`f+ff` is then read as `f+(ff)`");
                followed.assert_reads("`ff+f` is then read as `(ff)+f`");
            }
        }
    }
}

#[test]
fn operators_with_two_uses_get_their_customary_levels() {
    let cases: [(&str, &[&str]); 4] = [
        (r#"e "-" e, e "*" e, "-" e"#, &["`-x*x` as `(-x)*x`", "`x*-x*x` as `(x*-x)*x`", "`x-x*x` as `x-(x*x)`"]),
        (r#"e "+" e, "&" e, "*" e"#, &["`&x+x` as `(&x)+x`", "`*x+x` as `(*x)+x`"]),
        (r#"e "." "x", e "!", "!" e"#, &["`!x.x` as `!(x.x)`", "`!x!` as `!(x!)`"]),
        (r#"e e, e "[" e "]", "[" "]""#, &["`xx[]` as `(xx)[]`", "`x[][]` as `(x[])[]`"]),
    ];
    for words in ["lr1", "recursive_descent"] {
        for (alternatives, readings) in cases {
            let items = format!("pub rule e {{\n \"x\",\n {},\n}}", alternatives.replace(", ", ",\n "));
            let followed = follow(Draft::new(words, &items)).unwrap_or_else(|| panic!("under `{words}`:\n{items}"));
            followed.assert_safe();
            for reading in readings {
                followed.assert_reads(reading);
            }
        }
    }
}

#[test]
fn operators_that_share_a_line_for_no_reason_are_named() {
    let help = errors("lr1", r#"pub rule e { e "@" e, e "$" e, e "+" e, "x" }"#).remove(0).help;
    assert_eq!(help[1], r#"nothing tells how "@" and "$" bind: split their line if they differ"#);
}

#[test]
fn a_fix_that_would_lose_input_is_named_with_its_price_and_not_advised() {
    let generic_calls = r#"left "<"; pub rule e { e "<" e, call } rule call { call "<" "t" ">" "!", "t" }"#;
    let list_then_item = r#"pub rule s { items "a" "b", "[" items "]" } rule items { "a" items, () }"#;
    for words in ["lr1", "lalr1", "ll1", "recursive_descent"] {
        for items in [generic_calls, list_then_item] {
            for error in errors(words, items) {
                assert!(!error.help.concat().contains("#[greedy]"), "under `{words}`: {error:?}");
            }
        }
    }
    // The guard rules out both a fork and backtracking, so nothing is left to advise.
    let guarded = format!(r#"{generic_calls} token N = r"[x-z]"; token T = N if text == "x"; pub rule t {{ N, T }}"#);
    let notes = errors("lr1", &guarded).swap_remove(0).notes;
    let price = r#"always taking the token would remove the conflict, but then no input would match `e: e "<" e`"#;
    assert_eq!(notes.last().unwrap(), price);
}
