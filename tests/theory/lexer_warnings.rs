//! The warnings of tokens that a mode lacks, and of skips that swallow a token.

use crate::build::{Parser, load};
use crate::random;
use fastrand::Rng;
use std::collections::BTreeSet;

const TAGS: &str = r#"
    token TEXT = r"[^<]+";
    #[push(tag)] token OPEN = "<";
    mode tag { skip " "; token NAME = r"[a-z]+"; #[pop] token CLOSE = ">"; }
"#;

/// The messages of both kinds. The grammar must have no error.
#[track_caller]
fn warnings(items: &str) -> Vec<String> {
    let diagnostics = load("", items).diagnostics;
    assert!(!diagnostics.iter().any(|diagnostic| diagnostic.is_error()), "{diagnostics:?}");
    let messages = diagnostics.into_iter().map(|diagnostic| diagnostic.message);
    messages.filter(|message| message.contains("never be matched") || message.contains("swallows")).collect()
}

/// The symbols that can never be matched, in a grammar with the tokens of [`TAGS`].
#[track_caller]
fn misplaced(items: &str) -> Vec<String> {
    warnings(&format!("{TAGS} {items}")).iter().map(|message| message.split('`').nth(1).unwrap().into()).collect()
}

#[test]
fn a_token_is_reported_where_no_parse_can_have_it() {
    let cases: [(&str, &[&str]); 9] = [
        (r#"pub rule s { "<" "end" ">", "<" NAME "=" "=" ">" }"#, &[r#""end""#, r#""=""#]),
        (r#"pub rule s { "<" NAME ">" NAME }"#, &["NAME"]),
        (r#"pub rule s { "<" NAME* ">" NAME* }"#, &["NAME"]),
        (r#"pub rule s { open TEXT } rule open { "<" }"#, &["TEXT"]),
        (r#"pub rule s { "<" word ">" word } rule word { NAME }"#, &["word"]),
        (r#"pub rule s { "<" word ">" } pub rule word { NAME }"#, &["word"]),
        (r#"#[mode(tag)] pub rule s { NAME ">" TEXT, TEXT }"#, &["TEXT"]),
        (r#"token TYPE = NAME if true; pub rule s { TYPE, "<" TYPE }"#, &["TYPE"]),
        (r#"mode tag { token AT = "@" => |lex| lex.leave(); } pub rule s { NAME }"#, &["NAME"]),
    ];
    for (items, symbols) in cases {
        assert_eq!(misplaced(items), symbols, "{items}");
    }
}

#[test]
fn nesting_loses_nothing_of_the_modes_around_it() {
    let nested = r#"mode tag { #[push(main)] token L = "{"; } #[pop] token R = "<}";
        pub rule s { part* NAME } rule part { TEXT, "<" ("{" part* R)* ">" }"#;
    assert_eq!(misplaced(nested), ["NAME"]);
    let comments = r#"#[modes(main, note)] #[push(note)] skip "<*";
        #[unclosed(error)] mode note { #[pop] skip "*>"; skip r"(?s)."; } pub rule s { TEXT NAME }"#;
    assert_eq!(misplaced(comments), ["NAME"]);
}

#[test]
fn a_token_that_some_parse_may_have_is_not_reported() {
    for items in [
        r#"pub rule s { any "<" any ">" } rule any { TEXT, NAME }"#,
        r#"pub rule s { (TEXT | NAME | "<" | ">")* EOF }"#,
        r#"pub rule s { twice<TEXT> "<" twice<NAME> } rule twice<T> { T T }"#,
        r#"pub rule s { error NAME ">" }"#,
        r#"#[push(tag)] skip "<?"; pub rule s { NAME }"#,
        r#"mode tag { #[pop] skip "?"; } pub rule s { "<" TEXT }"#,
        r#"token AT = "<@" => |lex| lex.enter(tag); pub rule s { NAME }"#,
        r#"token AT = "<@" => |lex| lex.yield_after(NAME, 1); pub rule s { AT NAME }"#,
        r#"mode tag { token AT = "@" => |lex| step(lex); } pub rule s { "<" AT TEXT }"#,
        r#"pub rule s { #[allow(unused)] NAME }"#,
    ] {
        assert_eq!(misplaced(items), [""; 0], "{items}");
    }
}

#[test]
fn each_help_mends_the_grammar() {
    let help = |items: &str| {
        let diagnostics = load("", &format!("{TAGS} {items}")).diagnostics;
        let warning = diagnostics.iter().find(|warning| warning.message.contains("never be matched")).unwrap();
        warning.help[0].rsplit('`').nth(1).unwrap().to_owned()
    };
    let accepts = |items: String, text| Parser::new("", &format!("{TAGS} {items}")).unwrap().right_parse(text).is_ok();
    let rule = r#"pub rule s { "<" NAME "=" NAME ">" }"#;
    assert!(accepts(help(rule).replace("..", "EQUALS") + rule, "<a=b>"));
    let rule = "pub rule s { NAME+ }";
    assert!(accepts(help(rule) + rule, "a b"));
    // Starting in `tag` would lose the first alternative.
    assert_eq!(help("pub rule s { TEXT, CLOSE }"), "#[modes(main, tag)]");
    // In `main`, `NAME` would tie with `TEXT`.
    assert_eq!(help("pub rule s { TEXT, NAME }"), "#[pop]");
    assert_eq!(help("pub rule s { names } rule names { NAME+ }"), "#[mode(tag)]");
}

#[test]
fn nothing_is_said_once_the_steps_run_out() {
    let grammar = |modes: usize| {
        let all = (0..modes).map(|mode| format!("m{mode}")).collect::<Vec<_>>().join(", ");
        let enter =
            |mode| format!("mode m{mode} {{}} #[modes(main, {all})] #[push(m{mode})] token T{mode} = \"{mode};\";");
        let tokens = (0..modes).map(|mode| format!("T{mode}")).collect::<Vec<_>>().join(" | ");
        (0..modes).map(enter).collect::<String>() + &format!("pub rule s {{ ({tokens})*, NAME }}")
    };
    assert_eq!(misplaced(&grammar(2)), ["NAME"]);
    assert_eq!(misplaced(&grammar(30)), [""; 0]);
}

/// A token for each letter and a `skip` for "-", each in some of three modes, and changing them at random.
fn random_lexer(random: &mut Rng) -> String {
    const MODES: [&str; 3] = ["main", "x", "y"];
    let mut items = String::new();
    for mode in MODES {
        let unclosed = if mode == "main" { "" } else { "#[unclosed(allow)]" };
        items += &format!(r#"{unclosed} mode {mode} {{ skip " ";"#);
        for item in [r#"token A = "a";"#, r#"token B = "b";"#, r#"token C = "c";"#, r#"skip "-";"#] {
            if random.u8(..3) < if item.starts_with("skip") { 2 } else { 1 } {
                continue;
            }
            if random.u8(..3) == 0 {
                items += "#[pop]";
            }
            if random.u8(..5) < 2 {
                items += &format!("#[push({})]", MODES[random.usize(..3)]);
            }
            items += item;
        }
        items += "}";
    }
    items + &format!("#[mode({})]", MODES[random.usize(..3)])
}

/// Three rules with no EBNF, so that a parse which reduces an alternative gets past every place in it.
fn random_rules(random: &mut Rng) -> String {
    let mut rules = String::from("pub ");
    for rule in 0..3 {
        let mut alternatives = Vec::new();
        for first in [r#""a""#, r#""b""#, r#""c""#] {
            let rest =
                (0..random.usize(..3)).map(|_| [r#""a""#, r#""b""#, r#""c""#, "r0", "r1", "r2"][random.usize(..6)]);
            alternatives.push(format!("{first} {}", rest.collect::<Vec<_>>().join(" ")));
        }
        rules += &format!("rule r{rule} {{ {} }}", alternatives.join(", "));
    }
    rules
}

#[test]
fn no_accepted_input_gets_past_a_place_that_was_warned_of() {
    let mut texts = vec![String::new()];
    for shorter in 0..(1 + 4 + 16 + 64 + 256) {
        texts.extend(['a', 'b', 'c', '-'].map(|letter| format!("{}{letter}", texts[shorter])));
    }
    let mut tested = 0;
    for seed in random::seeds(100) {
        let mut random = Rng::with_seed(seed);
        let items = random_lexer(&mut random) + &random_rules(&mut random);
        let Some(parser) = Parser::new("", &items) else { continue };
        let warnings = parser.warnings.iter().filter(|warning| warning.message.contains("never be matched"));
        let warned: BTreeSet<_> = warnings.map(|warning| warning.site).collect();
        if warned.is_empty() {
            continue;
        }
        let grammar = &parser.compiled.grammar;
        let mut accepts_any = false;
        for text in &texts {
            let Ok(reduced) = parser.interpreter.parse(text) else { continue };
            accepts_any = true;
            let mut sites = reduced.iter().map(|&production| grammar.alternative_of(production).site);
            assert!(!sites.any(|site| warned.contains(&site)), "{text:?} in {items}");
            assert!(!warned.contains(&grammar.rules[grammar.entries[0]].site), "{text:?} in {items}");
        }
        tested += usize::from(accepts_any);
    }
    assert!(tested >= 25, "{tested}");
}

const LAYOUT: &str = "layout NL IN OUT;";
const LINE_END: &str = r#"token NL = "\n";"#;

fn swallows(skips: &str, token: &str) -> bool {
    !warnings(&format!("{skips} {token} pub rule s {{ NL }}")).is_empty()
}

#[test]
fn a_skip_that_runs_over_a_token_is_reported() {
    for (skip, token) in [
        (r#"skip r"\s+";"#, LINE_END),
        (r#"skip r"\s+";"#, LAYOUT),
        (r#"skip r"([ \n]|#.*)+";"#, LAYOUT),
        (r#"skip r"\n+";"#, LINE_END),
        (r#"skip r"\s+";"#, r#"#[contextual] token NL = "\n";"#),
        (r#"skip r"\s+";"#, r#"#[priority(1)] token NL = r"[ \t]*\n";"#),
        (r#"skip r"[ \t]+";"#, r#"#[line_start] token NL = "\t";"#),
        (r#"skip r"[\s,]+";"#, r#"token NL = ",";"#),
        (r##"skip r"#[^\n]*\n";"##, LAYOUT),
        (r#"skip r"--.*\n?";"#, LAYOUT),
        (r#"skip r"//.*\s*";"#, LAYOUT),
    ] {
        assert!(swallows(skip, token), "{skip} {token}");
        assert!(!swallows(&format!("#[allow(unused)] {skip}"), token), "{skip} {token}");
    }
}

#[test]
fn ordinary_skips_are_not_reported() {
    for skip in [
        r#"skip r"\s";"#,
        r#"skip r"[ \t\r]+";"#,
        r#"skip "\\\n";"#,
        r#"skip r"([ \t]|\\\r?\n)+";"#,
        r#"skip r"\\[ \t]*(#.*)?\n";"#,
        r#"skip r"\.\.\..*\n";"#,
        r#"skip r"\n[ \t]+";"#,
        r##"skip r"#[^\r\n]*";"##,
        r#"skip r"//(\\\n|.)*";"#,
        r#"skip r"/\*([^*]|\*+[^*/])*\*+/";"#,
        r#"skip r"/\*[^*]*(\*/)?";"#,
        r#"skip r"=begin[^=]*\n=end.*\n";"#,
        r#"#[line_start] skip r"[ \t]*(#.*)?\n[ \t]*\n";"#,
        r#"skip r"\s+" => |lex| look(lex);"#,
        r#"mode other { skip r"\s+"; }"#,
    ] {
        assert!(!swallows(skip, LAYOUT) && !swallows(skip, LINE_END), "{skip}");
    }
    for (skip, token) in [
        (r#"skip r"//[^\n]*";"#, r#"token NL = "/";"#),
        (r#"skip r"--.*";"#, r#"token NL = "-";"#),
        (r#"skip r"\s*#.*";"#, r##"token NL = "#";"##),
        (r#"skip r"%.*\n";"#, LINE_END),
        (r#"skip r"\s+";"#, r#"#[priority(1)] token NL = r"\s*\n\s*";"#),
        (r#"skip r" +";"#, r#"#[line_start] token NL = r" +";"#),
        (r#"skip " "; mode other { skip r"\s+"; }"#, r#"#[modes(main, other)] #[contextual] token NL = "\n";"#),
    ] {
        assert!(!swallows(skip, token), "{skip} {token}");
    }
}

#[test]
fn skipping_one_blank_at_a_time_lets_a_contextual_line_end_through() {
    let items = r#"skip r"\s"; token NAME = r"[a-z]+"; #[contextual] token NL = "\n"; pub rule s { (NAME NL)* }"#;
    let parser = Parser::new("", items).unwrap();
    assert_eq!(parser.warnings, []);
    assert!(parser.right_parse("a \n\n b\n").is_ok());
}
