//! The DFA against regex-automata, on random patterns and text.

use crate::build::{Parser, errors, load};
use crate::random::seeds;
use fastrand::Rng;
use grammar::{NodeKind, Recovery};
use regex_automata::{Anchored, Input, MatchKind, meta::Regex};

const LETTERS: [&str; 7] = ["a", "b", "c", "B", "é", "λ", "😀"];

fn pattern(random: &mut Rng, depth: usize) -> String {
    let form = if depth > 2 { 9 } else { random.u8(..11) };
    let mut inner = || pattern(random, depth + 1);
    match form {
        0..3 => inner() + &inner(),
        3 => format!("({}|{})", inner(), inner()),
        4 => format!("({})*{}", inner(), inner()),
        5 => format!("({})+", inner()),
        6 => format!("{}({})?", inner(), inner()),
        7 => format!("({}){}", inner(), ["{2}", "{1,3}", "{2,}"][random.usize(..3)]),
        8 => ["[^a]", ".", "[a-é]", "[b-λ&&[^é]]", "(?i:b)", r"\p{Greek}", "[[:upper:]c]"][random.usize(..7)].into(),
        _ => LETTERS[random.usize(..LETTERS.len())].into(),
    }
}

#[test]
fn the_longest_match_and_its_winner_are_those_of_regex_automata() {
    let (mut built, mut matched) = (0, 0);
    for seed in seeds(300) {
        let mut random = Rng::with_seed(seed);
        let patterns: Vec<_> = (0..random.usize(1..=4)).map(|_| pattern(&mut random, 0)).collect();
        let tokens = patterns
            .iter()
            .enumerate()
            .map(|(index, pattern)| format!("#[priority(-{index})] token T{index} = r\"{pattern}\";\n"));
        let names: Vec<_> = (0..patterns.len()).map(|index| format!("T{index}")).collect();
        let source = tokens.collect::<String>() + &format!("pub rule all {{ ({})* }}", names.join(" | "));
        let Some(parser) = Parser::new("", &source) else { continue };
        built += 1;
        let longest = |pattern: &String| {
            Regex::builder().configure(Regex::config().match_kind(MatchKind::All)).build(pattern).unwrap()
        };
        let regexes: Vec<_> = patterns.iter().map(longest).collect();
        for _ in 0..30 {
            let text: String = (0..random.usize(1..6))
                .map(|_| LETTERS[random.usize(..LETTERS.len())].repeat([1, 1, 2, 40][random.usize(..4)]))
                .collect();
            let tree = parser.interpreter.tree(&text, Recovery::Panic);
            for token in tree.root().descendants().filter(|node| node.kind() == NodeKind::Token) {
                let input = Input::new(&text).range(token.span().start..).anchored(Anchored::Yes);
                let ends = regexes
                    .iter()
                    .zip(&names)
                    .rev()
                    .filter_map(|(regex, name)| Some((name.as_str(), regex.find(input.clone())?.end())));
                let ours = token.name().starts_with('T').then(|| (token.name(), token.span().end));
                assert_eq!(
                    ours,
                    ends.max_by_key(|&(_, end)| end),
                    "at {} of {text:?}, seed {seed}:\n{source}",
                    token.span().start
                );
                matched += usize::from(ours.is_some());
            }
        }
    }
    assert!(built >= 250 && matched >= 10_000, "{built} lexers, {matched} tokens");
}

#[test]
fn the_dfa_is_minimal() {
    for (pattern, states) in [
        ("(a|b)*abb", 4),
        ("ab|cb|[d-z]b", 3),
        ("(a*b*)*c", 2),
        ("[ab]*a[ab]{4}", 32),
        (r"\p{XID_Start}\p{XID_Continue}*", 2),
    ] {
        let dfa = load("", &format!("token T = r\"{pattern}\"; pub rule t {{ T }}")).dfa.unwrap();
        assert_eq!(dfa.states.len(), states, "{pattern}");
    }
}

#[test]
fn a_pattern_that_multiplies_out_is_refused_by_the_size_limit() {
    for pattern in ["((a{1000}){1000}){1000}", "[ab]*a[ab]{30}", "(a{0,100}){100}(.*a.{20})"] {
        let errors = errors("", &format!("token T = r\"{pattern}\"; pub rule t {{ T }}"));
        assert!(errors[0].message.contains("size limit"), "{pattern}");
    }
}
