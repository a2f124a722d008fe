//! Damaged grammars get an error, and any text gets through every method.

use crate::build::Parser;
use crate::random::{self, Features, seeds};
use fastrand::Rng;
use grammar::{Recovery, Tree};
use grammar_core::explain::Effort;
use grammar_core::load::Loaded;
use grammar_core::model::Algorithm;
use grammar_core::tables::Machine;

const WHOLE: &str = r##"
    # [ parser ( lr1 ) ] pub struct Sample < 'input , T : Clone > { seen : Vec < T > }
    type Error = E ;
    skip r"\s+" ; # [ name ( "n" ) ] # [ priority ( - 1 ) ] token NUM = r"[0-9]+" ;
    # [ push ( m ) ] token OPEN = "'" ; mode m { # [ pop ] # [ scan ( f ) ] token CLOSE = r"'+" ; }
    left "+" "-" ; right NEG ;
    pub rule e -> i64 { a : e "+" mut b : e => a + b , # [ prec ( NEG ) ] "-" x : e => { span ! ( x ) ; f :: < A , B > ( ) ? }
        # [ greedy ] "(" list < p < e , NUM > , "," > ( ";" | error ) ? ")" => 0 , OPEN CLOSE * NUM , }
    # [ inline ] rule p < K , V > -> ( K , V ) { K ":" V + }
"##;

#[test]
#[ignore = "takes seconds"]
fn a_damaged_grammar_compiles_or_has_an_error() {
    let words: Vec<_> = WHOLE.split_whitespace().collect();
    let (mut compiled, mut refused) = (0, 0);
    for seed in seeds(4000) {
        let (mut random, mut damaged) = (Rng::with_seed(seed), words.clone());
        damaged[4] = Algorithm::ALL[random.usize(..Algorithm::ALL.len())].word();
        for _ in 0..random.usize(..3) {
            let (at, word) = (random.usize(..damaged.len()), words[random.usize(..words.len())]);
            let (removed, added) = [(1, 0), (1, 1), (0, 1)][random.usize(..3)];
            damaged.splice(at..at + removed, std::iter::repeat_n(word, added));
        }
        // Brackets that do not match never reach a macro.
        let Ok(tokens) = damaged.join(" ").parse() else { continue };
        let mut loaded = Loaded::new(tokens);
        let built = loaded.compile(Effort { steps_per_search: 500, steps_per_survey: 500, ..Effort::MACRO }).is_some()
            && loaded.dfa.is_some();
        assert_ne!(built, loaded.diagnostics.iter().any(|diagnostic| diagnostic.is_error()), "{}", damaged.join(" "));
        *if built { &mut compiled } else { &mut refused } += 1;
    }
    assert!(compiled >= 500 && refused >= 1000, "{compiled} compiled, {refused} refused");
}

#[test]
fn a_grammar_that_nests_without_reason_has_an_error() {
    let symbols = [
        "(".repeat(60) + "a" + &")".repeat(60),
        "(".repeat(300) + &")".repeat(300),
        "a".to_owned() + &"?".repeat(5000),
        "list<".repeat(5000),
    ];
    let types = ["Vec<".repeat(5000), "&".repeat(5000) + "u8"];
    let rules = symbols
        .iter()
        .map(|symbol| format!("rule a {{ {symbol} }}"))
        .chain(types.iter().map(|ty| format!("rule a -> {ty} {{ () }}")));
    for source in
        rules.map(|rule| format!("struct S; pub {rule}")).chain(types.iter().map(|ty| format!("struct S({ty});")))
    {
        assert!(Loaded::new(source.parse().unwrap()).diagnostics[0].message.contains("deep"), "{}", &source[..40]);
    }
}

/// The leaves spell out the text, and each node covers just its children.
fn assert_lossless(tree: &Tree<'_>, text: &str) {
    let leaves = tree.root().descendants().filter(|node| node.children().next().is_none());
    assert_eq!((leaves.map(|leaf| leaf.text()).collect::<String>().as_str(), tree.text()), (text, text), "{tree}");
    for node in tree.root().descendants().filter(|node| node.children().next().is_some()) {
        assert_eq!(node.children().map(|child| child.text()).collect::<String>(), node.text(), "{tree}");
        assert!(node.children().all(|child| child.parent() == Some(node)));
    }
}

fn any_text(random: &mut Rng, longest: usize) -> String {
    (0..random.usize(..longest)).map(|_| ['a', 'a', 'b', 'b', 'c', 'c', 'd', ' ', 'é'][random.usize(..9)]).collect()
}

/// What `recover` and `tree` have made of a text.
#[derive(Debug, PartialEq)]
struct Mended {
    messages: Vec<String>,
    tree: String,
}

/// Checks that every method agrees with `parse`. There is a result if recovery gave a value.
fn check_methods(parser: &Parser, text: &str, recovery: Recovery, source: &str) -> Option<Mended> {
    let (interpreter, case) = (&parser.interpreter, format!("{recovery:?} on {text:?}:\n{source}"));
    let parsed = interpreter.parse(text);
    let recovered = interpreter.recover(text, recovery);
    let tree = interpreter.tree(text, recovery);
    assert_lossless(&tree, text);
    let messages: Vec<_> = recovered.errors.iter().map(ToString::to_string).collect();
    assert_eq!(tree.errors().iter().map(ToString::to_string).collect::<Vec<_>>(), messages, "{case}");
    assert_eq!(
        interpreter.trace(text).error().map(ToString::to_string),
        parsed.as_ref().err().map(ToString::to_string),
        "{case}"
    );
    match parsed {
        Ok(value) => assert_eq!((recovered.value.as_ref(), messages.len()), (Some(&value), 0), "{case}"),
        Err(error) => assert!(
            messages[0].starts_with(&error.to_string()) && recovered.errors[0].expected() == error.expected(),
            "{case}"
        ),
    }
    recovered.value.map(|_| Mended { messages, tree: tree.to_string() })
}

#[test]
#[ignore = "takes seconds"]
fn every_method_takes_any_text_in_a_grammar_that_forks() {
    let mut forking = 0;
    for seed in seeds(400) {
        let mut source = random::rich(seed, Features { ebnf: seed % 4 > 0, settling: seed % 2 == 0 });
        if seed % 3 == 0 {
            source = source.replacen(":\"d\"", ":error", 2);
        }
        if seed % 5 == 0 {
            source = source.replacen(":\"c\"", ":EOF", 2);
        }
        if seed % 7 < 3 {
            source = source.replacen("\n x0:r", "\n #[prefer(1)] x0:r", 2);
        }
        let Some(parser) = Parser::new("glr", &source).filter(|parser| parser.interpreter.forks()) else { continue };
        forking += 1;
        let mut random = Rng::with_seed(seed);
        for _ in 0..3 {
            let text = any_text(&mut random, 12);
            check_methods(&parser, &text, Recovery::Repair, &source);
            check_methods(&parser, &text, Recovery::Panic, &source);
        }
    }
    assert!(forking >= 100, "only {forking} grammars forked");
}

#[test]
#[ignore = "slow"]
fn every_verb_takes_any_text_and_agrees_with_parse() {
    let mut compared = 0;
    for seed in seeds(500) {
        let mut source = random::rich(seed, Features { ebnf: true, settling: seed % 2 == 0 });
        if seed % 3 == 0 {
            source = source.replacen(":\"d\"", ":error", 2);
        }
        let parsers: Vec<_> =
            ["lr1", "ll1", "backtracking"].iter().filter_map(|word| Parser::new(word, &source)).collect();
        let mut random = Rng::with_seed(seed);
        for _ in 0..12 {
            let text = any_text(&mut random, 10);
            let mut repairs = Vec::new();
            for parser in &parsers {
                check_methods(parser, &text, Recovery::Panic, &source);
                let repair = check_methods(parser, &text, Recovery::Repair, &source);
                repairs.extend(repair.filter(|_| parser.compiled.machine() != Machine::Backtracking));
            }
            if let [bottom_up, top_down, ..] = &repairs[..] {
                assert_eq!(bottom_up, top_down, "on {text:?}, seed {seed}:\n{source}");
                compared += 1;
            }
        }
    }
    assert!(compared >= 1000, "only {compared} repairs were compared");
}

#[test]
#[ignore = "takes seconds"]
fn errors_all_along_a_right_recursive_list_stay_within_the_budget() {
    // Quadratic work would pass the limit on recovery, and end it early.
    let text = "a a a ) ".repeat(20_000) + "x";
    for word in ["lr1", "ll1"] {
        let parser = Parser::new(word, r#"skip " "; pub rule s { l "x", "(" l ")" } rule l { "a" l, () }"#).unwrap();
        let errors = parser.interpreter.recover(&text, Recovery::Repair).errors;
        assert!(errors.iter().all(|error| error.kind() == grammar::ErrorKind::UnexpectedToken), "{word}");
        assert!(errors.last().unwrap().span().start > text.len() - 20, "{word}");
        assert_eq!(errors.len(), 20_000, "{word}");
    }
}
