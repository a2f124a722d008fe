//! No token's or rule's text can break out of a report, a DOT file or imported Rust.

use crate::scratch::{Scratch, grammar_by_path};
use crate::{file, run, run_with};
use std::path::PathBuf;

/// Each means something to HTML, Markdown, DOT, Rust or a terminal. None has a space or a single quote.
const TEXTS: [&str; 12] = [
    "`",
    "x``[y]```",
    "\"];",
    "\\",
    "\\N&lt;",
    "x</code></svg><script>",
    "x]]><!--",
    "x*/",
    "x\x1B[0m\x7F",
    "x\u{202E}y\u{2066}",
    "Self",
    // The Kelvin sign, which rustc takes for a K.
    "\u{212A}",
];

/// What no output may hold as it is.
const UNPRINTABLE: [char; 4] = ['\x1B', '\x7F', '\u{202E}', '\u{2066}'];

/// Between double quotes, in C or in Rust.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// An ambiguous grammar with the operator `text`, in each notation.
fn grammars(text: &str) -> [PathBuf; 3] {
    [
        file("g.y", format!("%%\ne: e {} e | 'K';", quoted(text))),
        file("g.txt", format!("e -> e '{text}' e | K")),
        file("g.rs", format!("grammar! {{ struct G; pub rule e {{ e {} e, \"K\" }} }}", quoted(text))),
    ]
}

/// The name of each tag of `page`, in order.
fn tags(page: &str) -> Vec<&str> {
    page.split('<').filter_map(|tag| tag.split([' ', '>']).next()).collect()
}

#[test]
fn a_report_has_the_same_tags_whatever_its_tokens_hold() {
    let plain = grammars("+").map(|grammar| run("report", &grammar).out);
    for text in TEXTS {
        for (grammar, plain) in grammars(text).iter().zip(&plain) {
            let page = run("report", grammar).out;
            assert!(tags(&page) == tags(plain) && !page.contains(UNPRINTABLE), "{text:?} in {grammar:?}");
        }
    }
}

#[test]
fn a_backquote_in_a_token_or_a_rule_is_not_markup() {
    for template in ["%%\ne: e '@' e | 'k';", "e -> e @ e | k", "e@ -> e@ + e@ | k"] {
        let [plain, page] = ["§", "`"].map(|sign| run("report", &file("g", template.replace('@', sign))).out);
        assert!(page.contains("<article>") && page == plain.replace('§', "`"), "{page}");
    }
}

/// `dot` with its quoted strings emptied. A backslash escapes the next character, and a string has no line end.
fn without_labels(dot: &str) -> String {
    let mut rest = String::new();
    let mut is_quoted = false;
    let mut chars = dot.chars();
    while let Some(c) = chars.next() {
        match c {
            '"' => is_quoted = !is_quoted,
            '\\' if is_quoted => assert!(matches!(chars.next(), Some('"' | '\\' | 'n' | 'l' | '\n')), "{dot}"),
            '\n' if is_quoted => panic!("{dot}"),
            _ if is_quoted => {}
            _ => rest.push(c),
        }
    }
    rest
}

#[test]
fn a_graph_has_the_same_nodes_and_edges_whatever_its_tokens_hold() {
    let graphs = |text: &str| {
        let automata = grammars(text).map(|grammar| run("states --dot", &grammar).out);
        let any_text = file("g.rs", r#"grammar! { struct G; token ANY = r"(?s).+"; pub rule s { ANY } }"#);
        automata.concat() + &run_with("tree --dot", &any_text, Some(&format!("{text}\n"))).out
    };
    let plain = graphs("+");
    assert_eq!(plain.matches("digraph").count(), 4);
    for text in TEXTS {
        let dot = graphs(text);
        assert!(without_labels(&dot) == without_labels(&plain) && !dot.contains(UNPRINTABLE), "{dot}");
    }
}

#[test]
fn a_long_label_is_cut_into_lines_that_graphviz_can_read() {
    let text = "x".repeat(20_000);
    let dot = run("states --dot", &file("g.y", format!("%%\ns: \"{text}\";"))).out;
    assert!(dot.split('\\').all(|run| run.len() < 16_000) && dot.replace("\\\n", "").contains(&text));
}

/// Grammars that have every one of the texts as a token, an alias, a comment or a rule's name.
fn grammars_with_every_text() -> [PathBuf; 3] {
    let mut literals = String::from("%%\ns: 'K' | \"\" | '\\n' | \"\\r\"");
    let mut aliases = String::from("%%\ns: 'K';");
    let mut textbook = String::from("S -> K");
    for (index, text) in TEXTS.iter().enumerate() {
        literals += &format!("\n| {0} s {{ f({0}); }}", quoted(text));
        aliases += &format!("\n%token T{index} {0}; %left {0}; s: s T{index} s;", quoted(text));
        textbook += &format!("\nS -> '{text}' S");
    }
    textbook +=
        "\nS -> a` | a\u{202E} | self | K\u{212A} | KK\na` -> a\na\u{202E} -> b\nself -> c\nK\u{212A} -> d\nKK -> e";
    [file("g.y", literals), file("a\u{202E}\n.y", aliases), file("g.txt", textbook)]
}

#[test]
fn an_import_loads_again_as_the_same_grammar() {
    for grammar in grammars_with_every_text() {
        let imported = run("import", &grammar).out;
        assert!(!imported.contains(UNPRINTABLE) && !imported.contains(['\r']), "{imported}");
        let [original, again] = [grammar, file("g.rs", &imported)].map(|file| run("check --json", &file).json());
        assert_eq!(original, again, "{imported}");
        for comment in imported.lines().filter_map(|line| line.strip_prefix("    /// `")) {
            let quotes = format!("`{}", comment.split(' ').next().unwrap());
            assert!(comment.ends_with(&quotes) && comment.matches(&quotes).count() == 1, "{comment}");
        }
    }
}

#[test]
#[ignore = "runs cargo"]
fn an_import_compiles_whatever_its_tokens_hold() {
    let scratch = Scratch::new("hostile", 2024, &grammar_by_path());
    scratch.write("src/lib.rs", "pub mod literals;\npub mod aliases;\npub mod textbook;\n");
    for (module, grammar) in ["literals", "aliases", "textbook"].iter().zip(grammars_with_every_text()) {
        scratch.write(&format!("src/{module}.rs"), &run("import", &grammar).out);
    }
    scratch.cargo("build");
}
