//! Seeded random grammars.

pub use crate::bnf::{Bnf, Symbol};
use fastrand::Rng;

/// The terminals, each one character.
pub const LETTERS: [char; 3] = ['a', 'b', 'c'];

/// `GRAMMAR_SEEDS=10` runs ten times as many cases.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("GRAMMAR_SEEDS").ok().and_then(|factor| factor.parse().ok()).unwrap_or(1)
}

fn symbol(random: &mut Rng, rules: usize) -> Symbol {
    if random.u8(..5) < 3 { Symbol::Letter(LETTERS[random.usize(..3)]) } else { Symbol::Rule(random.usize(..rules)) }
}

impl Symbol {
    fn spelling(self) -> String {
        match self {
            Self::Letter(letter) => format!("\"{letter}\""),
            Self::Rule(rule) => format!("r{rule}"),
        }
    }
}

impl Bnf {
    /// Nothing keeps it from having ε, cycles, left recursion or useless rules.
    pub fn random(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let (rules, mut productions) = (random.usize(1..=4), Vec::new());
        for rule in 0..rules {
            for _ in 0..random.usize(1..=3) {
                let len = [0, 1, 1, 2, 2, 2, 3, 3, 4][random.usize(..9)];
                productions.push((rule, (0..len).map(|_| symbol(&mut random, rules)).collect()));
            }
        }
        Self { productions }
    }

    /// The rules, in the macro's language. Every letter is a token, used or not. Each alternative has a line.
    pub fn source(&self) -> String {
        self.source_with(|_| String::new())
    }

    /// The same, with `attributes` before each production, by its index.
    pub fn source_with(&self, attributes: impl Fn(usize) -> String) -> String {
        let mut indices = 0..;
        let mut source = String::from(r#"token A = "a"; token B = "b"; token C = "c";"#);
        for group in self.productions.chunk_by(|a, b| a.0 == b.0) {
            let spell =
                |symbols: &[Symbol]| symbols.iter().map(|symbol| symbol.spelling() + " ").collect::<String>() + "()";
            let alternatives: String = group
                .iter()
                .zip(&mut indices)
                .map(|((_, symbols), index)| format!(" {}{},\n", attributes(index), spell(symbols)))
                .collect();
            let rule = group[0].0;
            source += &format!("\n{}rule r{rule} {{\n{alternatives}}}", if rule == 0 { "pub " } else { "" });
        }
        source
    }
}

/// What a [`rich`] grammar may use.
#[derive(Clone, Copy)]
pub struct Features {
    pub ebnf: bool,
    pub settling: bool,
}

/// The rules of a grammar over the letters and `d`, shaped so that operators and shared starts are common.
/// Every action spells out its alternative's number, span and bindings.
pub fn rich(seed: u64, features: Features) -> String {
    let mut random = Rng::with_seed(seed);
    let rules = random.usize(1..=4);
    let mut source = String::from("skip \" \"; token A = \"a\"; token B = \"b\"; token C = \"c\"; token D = \"d\";\n");
    let mut leveled = vec!["A", "B", "C", "D", "X"];
    random.shuffle(&mut leveled);
    leveled.truncate(if features.settling { random.usize(0..=5) } else { 0 });
    for level in leveled.chunks(random.usize(1..=2)) {
        source += &format!(
            "{} {};\n",
            ["left", "left", "right", "nonassoc", "precedence"][random.usize(..5)],
            level.join(" ")
        );
    }
    let mut number = 0;
    for rule in 0..rules {
        let lead = if rule == 0 {
            "pub "
        } else if features.ebnf && random.u8(..5) == 0 {
            "#[inline] "
        } else {
            ""
        };
        source += &format!("{lead}rule r{rule} -> String {{\n");
        for index in 0..random.usize(1..=4) {
            let mut symbols: Vec<_> = (0..[0, 1, 1, 1, 2, 2, 3][random.usize(..7)])
                .map(|_| element(&mut random, rules, features, 0))
                .collect();
            let shape = if index == 0 { 9 } else { random.u8(..7) };
            if shape < 3 && !symbols.is_empty() {
                symbols.insert(0, format!("r{rule}"));
            }
            if (1..4).contains(&shape) && !symbols.is_empty() {
                symbols.push(format!("r{rule}"));
            }
            if features.settling && random.u8(..8) == 0 {
                source += " #[greedy]";
            }
            if !leveled.is_empty() && random.u8(..6) == 0 {
                source += &format!(" #[prec({})]", leveled[random.usize(..leveled.len())]);
            }
            number += 1;
            let bound: String = symbols.iter().enumerate().map(|(at, symbol)| format!("x{at}:{symbol} ")).collect();
            let read: String = (0..symbols.len()).map(|at| format!("&x{at}, &span!(x{at}), ")).collect();
            source += &format!(" {bound}() => self.note({number}, span!(), &[{read}])?,\n");
        }
        source += "}\n";
    }
    source
}

fn element(random: &mut Rng, rules: usize, features: Features, depth: usize) -> String {
    let form = if features.ebnf && depth < 2 { random.u8(..24) } else { u8::MAX };
    let letter = |random: &mut Rng| ["\"a\"", "\"b\"", "\"c\"", "\"d\""][random.usize(..4)].to_owned();
    let mut inner = || element(random, rules, features, depth + 1);
    match form {
        0..3 => format!("{}?", inner()),
        3 => format!("{}*", inner()),
        4 => format!("{}+", inner()),
        5 => format!("({} {})", inner(), inner()),
        6 => format!("({} | {})", letter(random), letter(random)),
        7 => format!(
            "{}<{}, {}>",
            ["list", "list1", "list_trailing"][depth + random.usize(..2)],
            element(random, rules, features, 2),
            letter(random)
        ),
        _ if random.u8(..4) == 0 => format!("r{}", random.usize(..rules)),
        _ => letter(random),
    }
}

/// Visits strings over `letters`, shorter ones first. Of each length, it extends up to `breadth` of
/// those that `visit` says are worth it.
pub fn explore(letters: &[char], longest: usize, breadth: usize, mut visit: impl FnMut(&str) -> bool) {
    let mut texts = vec![String::new()];
    for _ in 0..=longest {
        texts.retain(|text| visit(text));
        Rng::with_seed(0).shuffle(&mut texts);
        texts = texts
            .iter()
            .take(breadth)
            .flat_map(|text| letters.iter().map(move |letter| format!("{text}{letter}")))
            .collect();
    }
}
