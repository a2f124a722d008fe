//! Seeded Rust. It is put together with no regard to precedence, so only syn can say what is valid.

use fastrand::Rng;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Expression,
    Pattern,
    Type,
}

/// In a template, each `§` and the letter after it stand for an expression, a pattern or a type.
struct Templates {
    leaves: &'static [&'static str],
    branches: &'static [&'static str],
}

// No part starts a statement, where a block-like fragment does not mean what it would in parentheses.
#[rustfmt::skip]
const EXPRESSIONS: Templates = Templates {
    leaves: &["a", "a", "b", "1", "-1", "\"s\"", "'c'", "a::B", "r#if", "{}", "m!{a, b}", "m!(a, b)", "..", "return", "break"],
    branches: &[
        "§E + §E", "§E * §E", "§E - §E", "§E < §E", "§E > §E", "§E <= §E", "§E >= §E", "§E == §E", "§E != §E",
        "§E << §E", "§E >> §E", "§E | §E", "§E || §E", "§E & §E", "§E && §E", "§E<§E", "§E|§E", "§E||§E",
        "§E = §E", "§E <<= §E", "§E |= §E", "§E..§E", "§E..=§E", "§E..", "..§E",
        "-§E", "!§E", "*§E", "&§E", "&mut §E", "&raw const §E", "#[a] §E",
        "§E?", "§E.await", "§E.f", "§E.f(§E)", "§E.f::<§T, §T>()", "§E(§E, §E)", "§E[§E]", "(§E)", "[§E, §E]",
        "§E as §T", "§E as §T", "§E as §T < §E", "§E as §T <= §E", "§E as §T | §E", "§E as §T << §E",
        "f::<§T, §T>", "f::<{ a + §E }, -1>(§E)", "<§T>::f", "<§T as A<§T, §T>>::f::<§T, §T>", "S::<§T, §T> { a: §E }",
        "|| §E", "|a, b| §E", "|_||a, b| §E", "|(§P), a: §T| §E", "move |a: §T, b,| §E", "async move |a, b| §E",
        "|a, b| -> §T {}", "|| -> impl A<§T, §T> + B<§T, §T> {}", "for<'a, 'b> |a: §T, b| -> §T {}",
        "return §E", "break 'a §E", "continue 'a",
        "{ a = §E }", "unsafe {}", "const {}", "async {}", "'a: {}", "loop {}", "'a: loop {}",
        "if §E {}", "if §E {} else {}", "if §E {} else if §E {} else {}", "if let §P = §E {} else {}",
        "if §E && let §P = §E {}", "while §E {}", "'a: while let §P = §E {}", "for §P in §E {}",
        "match §E { §P => a = §E, _ => {} }",
    ],
};

#[rustfmt::skip]
const PATTERNS: Templates = Templates {
    leaves: &["a", "_", "1", "-1", "\"s\"", "a::B", "mut a", "ref a", "1..=5", "..=5", "1..5", "m!(a, b)", "S { .. }"],
    branches: &[
        "§P | §P", "a @ §P", "&§P", "&mut §P", "(§P, §P)", "[§P, a @ ..]", "A(§P)", "S { a: §P }", "A::<§T, §T>(§P)",
        "A::<§T, §T>::B", "<§T as A<§T, §T>>::B", "<§T>::A..=<§T>::B", "S::<dyn A<B = §T>, §T> { a }",
    ],
};

#[rustfmt::skip]
const TYPES: Templates = Templates {
    leaves: &["u8", "u8", "A", "a::B", "::a::B", "&str", "()", "A<'_>", "&'static str", "m!(a, b)", "m!{}", "fn()"],
    branches: &[
        "A<§T>", "A<§T, §T>", "A::<§T, §T>::B<§T, §T>", "A<'_, { 1 & 2 }, -1, §T>", "<§T as A<§T, §T>>::B", "<§T>::B",
        "&§T", "&&mut §T", "&'_ §T", "*const §T", "*mut §T", "(§T)", "(§T, §T)", "&[§T]", "[§T; 7 & 4]",
        "[§T; if A < B { &1 } else { 2 }]", "fn(§T) -> §T", "fn() -> §T", "fn(_: §T) -> !",
        "unsafe extern \"C\" fn(§T, ...) -> §T", "for<'a> fn(&'a §T) -> §T", "Box<dyn Fn(§T) -> §T + '_>",
        "&(dyn A<§T, B = §T> + Send)", "&dyn for<'a, 'b> FnMut(&'a u8, §T) -> §T", "*const dyn A<§T, §T>",
    ],
};

/// Marks the group after it as one that may be a fragment.
const MARK: &str = "__fragment";

/// Rust with some of its parts marked.
pub struct Sample(TokenStream);

impl Sample {
    pub fn new(kind: Kind, seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let depth = random.usize(1..=3);
        Self(text(kind, depth, &mut random).parse().unwrap())
    }

    /// With nothing around the marked parts.
    pub fn plain(&self) -> TokenStream {
        dissolved(self.with_fragments())
    }

    /// With the marked parts as `macro_rules!` would pass them.
    pub fn with_fragments(&self) -> TokenStream {
        delimited(self.0.clone(), Delimiter::None)
    }

    pub fn with_parentheses(&self) -> TokenStream {
        delimited(self.0.clone(), Delimiter::Parenthesis)
    }
}

/// `tokens` as rustc reads them from a proc macro, which is with no fragments.
pub fn dissolved(tokens: TokenStream) -> TokenStream {
    tokens.to_string().parse().unwrap()
}

fn text(kind: Kind, depth: usize, random: &mut Rng) -> String {
    let templates = match kind {
        Kind::Expression => EXPRESSIONS,
        Kind::Pattern => PATTERNS,
        Kind::Type => TYPES,
    };
    let choices = if depth == 0 { templates.leaves } else { templates.branches };
    let mut pieces = choices[random.usize(..choices.len())].split('§');
    let mut filled = pieces.next().unwrap().to_owned();
    for piece in pieces {
        let kind = match &piece[..1] {
            "E" => Kind::Expression,
            "P" => Kind::Pattern,
            _ => Kind::Type,
        };
        let part = text(kind, random.usize(..depth).max(random.usize(..depth)), random);
        filled += &if random.bool() { format!(" {MARK}({part})") } else { part };
        filled += &piece[1..];
    }
    filled
}

fn delimited(tokens: TokenStream, delimiter: Delimiter) -> TokenStream {
    let mut result = Vec::new();
    for mut token in tokens {
        if let TokenTree::Group(group) = &token {
            let is_marked = result.pop_if(|last| matches!(last, TokenTree::Ident(word) if word == MARK)).is_some();
            let inside = delimited(group.stream(), delimiter);
            token = Group::new(if is_marked { delimiter } else { group.delimiter() }, inside).into();
        }
        result.push(token);
    }
    result.into_iter().collect()
}
