//! Seeded edits of one token.

use super::C;
use super::ast::External;
use fastrand::Rng;
use grammar::Span;
use std::fmt;

/// A valid translation unit.
pub struct Unit {
    pub text: String,
    /// Those that may be edited.
    tokens: Vec<Span>,
}

impl Unit {
    pub fn whole(text: String) -> Self {
        let tokens = C::default().translation_unit().tokens(&text).map(|token| token.unwrap().span).collect();
        Self { text, tokens }
    }

    /// A unit that is edited only in the definitions of its functions, since most of the rest comes from headers.
    pub fn functions(text: String) -> Self {
        let Self { text, mut tokens } = Self::whole(text);
        let items = C::default().translation_unit().parse(&text).unwrap().items;
        let holds = |item: &External<'_>, token: &Span| match item {
            External::Function(function) => function.span.range().contains(&token.start),
            _ => false,
        };
        tokens.retain(|token| items.iter().any(|item| holds(item, token)));
        Self { text, tokens }
    }
}

pub struct Edit<'a> {
    pub unit: &'a Unit,
    /// What was replaced, in the unit's text.
    pub old: Span,
    /// What replaced it, in `text`.
    pub new: Span,
    pub text: String,
}

impl fmt::Display for Edit<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let before = self.text[..self.new.start].rsplit('\n').next().unwrap_or_default();
        let after = self.text[self.new.end..].lines().next().unwrap_or_default();
        write!(f, "{before}«{} →{}»{after}", &self.unit.text[self.old], &self.text[self.new])
    }
}

/// Endless copies of units, each with one token deleted, replaced, or inserted before another. Each group gets an
/// equal share. The new token is drawn from the same unit, so common tokens are common mistakes.
pub fn of(groups: &[Vec<Unit>]) -> impl Iterator<Item = Edit<'_>> {
    let seed = std::env::var("GRAMMAR_FIRST_SEED").map_or(0, |seed| seed.parse().unwrap());
    let mut random = Rng::with_seed(seed);
    groups.iter().cycle().map(move |group| {
        let unit = &group[random.usize(..group.len())];
        let [token, other] = [(); 2].map(|()| unit.tokens[random.usize(..unit.tokens.len())]);
        let (old, word) = match random.u8(..3) {
            0 => (token, ""),
            1 => (token, &unit.text[other]),
            _ => (Span::new(token.start, token.start), &unit.text[other]),
        };
        let text = format!("{} {word} {}", &unit.text[..old.start], &unit.text[old.end..]);
        Edit { unit, old, new: Span::new(old.start, old.start + word.len() + 2), text }
    })
}
