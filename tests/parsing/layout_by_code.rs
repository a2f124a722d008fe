//! The lexer as code yields the same line ends, blocks and changes of mode as the scanner does.

use grammar::{Recovery, grammar};

macro_rules! lines {
    ($name:ident $($attribute:tt)*) => {
        grammar! {
            struct $name;

            skip r"[ \t]+";
            skip COMMENT = r"#[^\r\n]*|<[^>]*>";
            skip "\\\n";
            $($attribute)* token NAME = r"[a-z]+";
            $($attribute)* #[contextual] token IF = "if";
            $($attribute)* token NEWLINE = r"\r?\n";
            $($attribute)* token OPEN = "(";
            $($attribute)* token CLOSE = ")";
            $($attribute)* #[line_start] token DIRECTIVE = r"\t*%";
            $($attribute)* #[push(quoted)] token QUOTE = "'";
            layout NEWLINE INDENT DEDENT brackets OPEN CLOSE;

            #[unclosed(error)]
            mode quoted {
                $($attribute)* token TEXT = r"[^'(]+";
                $($attribute)* #[push(main)] token OPEN = "(";
                $($attribute)* #[pop] token QUOTE = "'";
            }

            pub rule file -> Vec<usize> { stmt* }

            rule stmt -> usize {
                atoms:atom+ NEWLINE => atoms.len(),
                DIRECTIVE NEWLINE => 0,
                IF NAME NEWLINE INDENT body:stmt+ DEDENT => body.len(),
            }

            rule atom { NAME => (), group => (), QUOTE (TEXT | group)* QUOTE => () }
            rule group { OPEN atom* CLOSE => () }
        }
    };
}

lines!(ByCode);
// The condition always holds here, but only the scanner can tell.
lines!(ByScanner #[not_followed_by("@")]);

/// Lines whose indentation is mostly right, with a few words that may be wrong.
fn random_text(random: &mut fastrand::Rng) -> String {
    const LINES: [&str; 9] = ["if a", "if a", "a if", "(a\n b)", "'a\n(b\n)'", "", "# c", "<\n> a", "a \\\nb"];
    const NOISE: [&str; 12] = ["(", ")", "'", " ", "\t", "\x0c", "\n", "\r\n", "%", "?", "<", "é"];
    let mut text = String::new();
    let mut depth = 0;
    for _ in 0..random.usize(..10) {
        let line = LINES[random.usize(..LINES.len())];
        text += &format!("{}{line}\n", "  ".repeat(depth));
        depth = if line == "if a" { depth + 1 } else { depth.min(random.usize(..4)) };
    }
    for _ in 0..random.usize(..3) {
        let at = random.usize(..=text.len());
        if text.is_char_boundary(at) {
            text.insert_str(at, NOISE[random.usize(..NOISE.len())]);
        }
    }
    text
}

macro_rules! outcomes {
    ($grammar:ident, $text:expr, $recovery:expr) => {{
        let tree = $grammar.file().recovery($recovery).tree($text);
        let nodes: Vec<_> = tree.root().descendants().map(|node| (node.name().to_owned(), node.span())).collect();
        let errors: Vec<_> = tree.errors().iter().map(ToString::to_string).collect();
        let parsed = $grammar.file().parse($text).map_err(|error| error.to_string());
        (parsed, nodes, errors)
    }};
}

#[test]
fn values_trees_and_errors_are_the_same() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut valid = 0;
    for round in 0..600 {
        let text = random_text(&mut random);
        let recovery = if round % 2 == 0 { Recovery::Repair } else { Recovery::Panic };
        let by_code = outcomes!(ByCode, &text, recovery);
        assert_eq!(by_code, outcomes!(ByScanner, &text, recovery), "{text:?}");
        valid += usize::from(by_code.0.is_ok());
    }
    assert!((100..500).contains(&valid), "{valid} texts were valid");
}
