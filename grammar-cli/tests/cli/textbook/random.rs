//! Random grammars, printed in random notations and read back.

use super::{Said, meaning, read, said};
use crate::{file, run};
use fastrand::Rng;

/// The names that one author would use together.
struct Alphabet {
    rules: &'static [&'static str],
    terminals: &'static [&'static str],
    /// Whether a reader can tell two names apart with no space between them.
    joins_names: bool,
}

const LETTERS: &[&str] = &["S", "A", "B", "C"];
const ALPHABETS: &[Alphabet] = &[
    Alphabet { rules: LETTERS, terminals: &["a", "b", "c", "d"], joins_names: true },
    Alphabet { rules: &["S", "X", "Y", "Z"], terminals: &["0", "1"], joins_names: true },
    Alphabet { rules: &["E", "T", "E'", "F"], terminals: &["id", "num", "+", "*", "-", "!"], joins_names: false },
    Alphabet {
        rules: &["stmt", "expr", "term", "args"],
        terminals: &["if", "do", "id", "=", ",", ";"],
        joins_names: false,
    },
    Alphabet {
        rules: &["S", "E", "L", "Decl"],
        terminals: &["Else", "End", "ID", "LET", ".", "<"],
        joins_names: false,
    },
    Alphabet {
        rules: &["<s>", "<a list>", "<item>", "<x-y>"],
        terminals: &["x", "y", "+", "(", ")"],
        joins_names: false,
    },
];

/// Terminals that look like notation.
const AWKWARD: Alphabet = Alphabet {
    rules: &["S", "A", "<b c>", "or"],
    terminals: &[
        "a", "e", "ab", "aSb", "S'", "λ", "ε", "eps", "empty", ";", ".", ",", "#", "//", "/*", "*/", "/", "|", "||",
        "->", ":", "{", "}", "[", "]", "(", ")", "*", "?", "(1)", "...", "a-z", "<x>", "'", "\\", "$", "−", "a b",
        "this", "\\to", "**a**",
    ],
    joins_names: false,
};

type Alternative = Vec<&'static str>;

struct Rule {
    head: &'static str,
    alternatives: Vec<Alternative>,
}

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

/// Each rule's first alternative has a terminal and the next rule, so every rule is used and can finish.
fn grammar(random: &mut Rng, alphabet: &Alphabet) -> Vec<Rule> {
    let heads = &alphabet.rules[..random.usize(1..=alphabet.rules.len())];
    let mut rules = Vec::new();
    for (index, head) in heads.iter().enumerate() {
        let mut first = vec![pick(random, alphabet.terminals)];
        first.extend(heads.get(index + 1));
        random.shuffle(&mut first);
        let mut alternatives = vec![first];
        for _ in 0..random.usize(..3) {
            let length = random.usize(..5);
            let symbol = |_| {
                let symbols = if random.bool() { heads } else { alphabet.terminals };
                pick(random, symbols)
            };
            alternatives.push((0..length).map(symbol).collect());
        }
        rules.push(Rule { head, alternatives });
    }
    rules
}

#[derive(Clone, Copy)]
struct Notation {
    arrow: &'static str,
    /// `None` repeats the head for each alternative.
    bar: Option<&'static str>,
    empty: &'static str,
    quotes: [&'static str; 2],
    is_spaced: bool,
    /// What starts and ends each rule. `N` stands for its number.
    margins: [&'static str; 2],
    /// What starts and ends the file.
    frame: [&'static str; 2],
}

impl Notation {
    const PLAIN: Self = Self {
        arrow: " → ",
        bar: Some(" | "),
        empty: "ε",
        quotes: ["", ""],
        is_spaced: true,
        margins: ["", ""],
        frame: ["", ""],
    };

    fn random(random: &mut Rng, alphabet: &Alphabet) -> Self {
        let starts = ["", "", "", "  ", "N. ", "(N) ", "N) ", "- ", "• "];
        let ends = ["", "", "", "", " ;", ";", ".", "   (N)", "  # see the notes", " // another case", " /* why */"];
        // Nobody could read a file that ends its rules with one of its own terminals.
        let ends: Vec<_> = ends.into_iter().filter(|end| !alphabet.terminals.contains(&end.trim())).collect();
        let frames = [["", ""], ["", ""], ["Exercise 2.3\n", ""], ["```\n", "```"], ["Grammar:\n\n", "\nIs it LL(1)?"]];
        Self {
            arrow: pick(random, &["->", " -> ", "→", " → ", " ::= ", " : ", " = ", " := ", " => ", " --> ", " ⟶ "]),
            bar: pick(random, &[Some("|"), Some(" | "), Some(" | "), Some("\n    | "), Some(" ∣ "), None]),
            empty: pick(random, &["ε", "ϵ", "λ", "Λ", "eps", "epsilon", "\"\"", "%empty"]),
            quotes: pick(random, &[["", ""], ["", ""], ["", ""], ["", ""], ["'", "'"], ["\"", "\""], ["“", "”"]]),
            is_spaced: random.bool(),
            margins: [pick(random, &starts), pick(random, &ends)],
            frame: pick(random, &frames),
        }
    }

    fn print(&self, rules: &[Rule], alphabet: &Alphabet) -> String {
        let mut lines = Vec::new();
        for rule in rules {
            let mut bodies: Vec<_> = rule.alternatives.iter().map(|symbols| self.body(symbols, alphabet)).collect();
            if let Some(bar) = self.bar {
                bodies = vec![bodies.join(bar)];
            }
            for body in bodies {
                let [start, end] = self.margins.map(|margin| margin.replace('N', &(lines.len() + 1).to_string()));
                lines.push(format!("{start}{}{}{body}{end}\n", rule.head, self.arrow));
            }
        }
        format!("{}{}{}", self.frame[0], lines.concat(), self.frame[1])
    }

    fn body(&self, symbols: &[&str], alphabet: &Alphabet) -> String {
        let is_name = |c: char| c.is_alphanumeric() || c == '\'';
        let mut text = String::new();
        for symbol in symbols {
            let [open, close] = if alphabet.rules.contains(symbol) { ["", ""] } else { self.quotes };
            let symbol = format!("{open}{symbol}{close}");
            // Two names, or two signs, would run into one.
            let would_merge = text.ends_with(is_name) == symbol.starts_with(is_name);
            let needs_space = self.is_spaced || !self.quotes[0].is_empty() || (would_merge && !alphabet.joins_names);
            if needs_space && !text.is_empty() {
                text.push(' ');
            }
            text += &symbol;
        }
        if symbols.is_empty() { self.empty.into() } else { text }
    }
}

#[test]
fn a_grammar_in_any_notation_is_read_rightly_or_with_a_diagnostic() {
    // `GRAMMAR_SEEDS=15` runs fifteen times as many cases.
    let cases = 2000 * std::env::var("GRAMMAR_SEEDS").map_or(1, |factor| factor.parse::<u64>().unwrap());
    let (mut right, mut unwarned) = (0, 0);
    for seed in 0..cases {
        let mut random = Rng::with_seed(seed);
        let alphabet = &ALPHABETS[random.usize(..ALPHABETS.len())];
        let rules = grammar(&mut random, alphabet);
        let text = Notation::random(&mut random, alphabet).print(&rules, alphabet);
        let document = read(&text);
        if meaning(&document) == Notation::PLAIN.print(&rules, alphabet).trim_end() {
            right += 1;
            unwarned += u64::from(said(&document) < Said::Warning);
        } else {
            assert_ne!(said(&document), Said::Nothing, "seed {seed}:\n{text}\nis read as\n{}", meaning(&document));
        }
    }
    assert!(right >= cases * 95 / 100 && unwarned >= cases * 85 / 100, "{right} right, {unwarned} with no warning");
}

#[test]
fn what_rewrite_prints_reads_back() {
    for seed in 0..120 {
        let rules = grammar(&mut Rng::with_seed(seed), &AWKWARD);
        let text = Notation { quotes: ["\"", "\""], ..Notation::PLAIN }.print(&rules, &AWKWARD);
        let printed = run("rewrite --as-written", &file("g", &text));
        let (before, after) = (read(&text), read(&printed.out));
        assert!(before.has_grammar(), "seed {seed}:\n{text}");
        assert_eq!((meaning(&after), said(&after)), (meaning(&before), Said::Nothing), "seed {seed}:\n{}", printed.out);
    }
}
