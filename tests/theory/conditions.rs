//! `#[followed_by]`, `#[not_followed_by]` and `#[line_start]`, against a lexer that tries every pattern at every length.

use crate::build::Parser;
use crate::random::seeds;
use fastrand::Rng;
use grammar::{NodeKind, Recovery};
use std::collections::BTreeSet;

const LETTERS: [char; 5] = ['a', 'b', 'é', '\n', '\r'];
const CLASSES: [&str; 8] = ["a", "a", "b", "é", "ab", "aé", "b\n", "abé\n\r"];
/// The scanner remembers runs from this length on.
const LONG_RUN: usize = 32;

/// One character of `class` or, if it `repeats`, one or more.
struct Atom {
    class: &'static str,
    repeats: bool,
}

enum Pattern {
    Literal(String),
    Regex(Vec<Atom>),
}

struct Token {
    pattern: Pattern,
    priority: u8,
    followed_by: Option<Pattern>,
    not_followed_by: Option<Pattern>,
    needs_line_start: bool,
}

impl Pattern {
    fn random(random: &mut Rng) -> Self {
        let len = random.usize(1..=2);
        if random.u8(..4) == 0 {
            return Self::Literal((0..len).map(|_| random.choice(LETTERS).unwrap()).collect());
        }
        Self::Regex((0..len).map(|_| Atom { class: random.choice(CLASSES).unwrap(), repeats: random.bool() }).collect())
    }

    fn source(&self) -> String {
        let write = |atom: &Atom| {
            format!("[{}]{}", atom.class.replace('\n', r"\n").replace('\r', r"\r"), if atom.repeats { "+" } else { "" })
        };
        match self {
            Self::Literal(text) => format!("{text:?}"),
            Self::Regex(atoms) => format!("r\"{}\"", atoms.iter().map(write).collect::<String>()),
        }
    }

    /// Where each of its matches from `start` ends.
    fn ends(&self, text: &str, start: usize) -> BTreeSet<usize> {
        match self {
            Self::Literal(literal) => {
                text[start..].starts_with(literal).then_some(start + literal.len()).into_iter().collect()
            }
            Self::Regex(atoms) => atoms.iter().fold(BTreeSet::from([start]), |starts, atom| atom.ends(text, starts)),
        }
    }
}

impl Atom {
    fn ends(&self, text: &str, mut starts: BTreeSet<usize>) -> BTreeSet<usize> {
        let mut ends = BTreeSet::new();
        while let Some(start) = starts.pop_first() {
            let Some(next) = text[start..].chars().next().filter(|&next| self.class.contains(next)) else { continue };
            ends.insert(start + next.len_utf8());
            if self.repeats {
                starts.insert(start + next.len_utf8());
            }
        }
        ends
    }
}

impl Token {
    fn random(random: &mut Rng) -> Self {
        Self {
            pattern: Pattern::random(random),
            priority: random.u8(..3),
            followed_by: (random.u8(..3) == 0).then(|| Pattern::random(random)),
            not_followed_by: (random.u8(..3) == 0).then(|| Pattern::random(random)),
            needs_line_start: random.u8(..5) == 0,
        }
    }

    /// A token that any character matches, and that any other beats.
    fn fallback() -> Self {
        let pattern = Pattern::Regex(vec![Atom { class: CLASSES[7], repeats: false }]);
        Self { pattern, priority: 0, followed_by: None, not_followed_by: None, needs_line_start: false }
    }

    fn source(&self, index: usize) -> String {
        let mut source = format!("#[priority({})] ", self.priority);
        for (name, condition) in [("followed_by", &self.followed_by), ("not_followed_by", &self.not_followed_by)] {
            source.extend(condition.iter().map(|condition| format!("#[{name}({})] ", condition.source())));
        }
        if self.needs_line_start {
            source += "#[line_start] ";
        }
        source + &format!("token T{index} = {};\n", self.pattern.source())
    }

    fn has_condition(&self) -> bool {
        self.followed_by.is_some() || self.not_followed_by.is_some() || self.needs_line_start
    }

    /// With a condition, so does a regex that has only one text.
    fn ranks_as_literal(&self) -> bool {
        let is_fixed = |atom: &Atom| atom.class.chars().count() == 1 && !atom.repeats;
        match &self.pattern {
            Pattern::Literal(_) => true,
            Pattern::Regex(atoms) => self.has_condition() && atoms.iter().all(is_fixed),
        }
    }

    /// The end of its longest match from `start` that meets its conditions.
    fn end(&self, text: &str, start: usize) -> Option<usize> {
        let is_inside_crlf = text[..start].ends_with('\r') && text[start..].starts_with('\n');
        let starts_line = start == 0 || (text[..start].ends_with(['\n', '\r']) && !is_inside_crlf);
        if self.needs_line_start && !starts_line {
            return None;
        }
        self.pattern.ends(text, start).into_iter().rev().find(|&end| {
            let follows = |condition: &Pattern| !condition.ends(text, end).is_empty();
            self.followed_by.as_ref().is_none_or(follows) && !self.not_followed_by.as_ref().is_some_and(follows)
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Match {
    token: usize,
    end: usize,
}

fn best_match(tokens: &[Token], text: &str, start: usize) -> Option<Match> {
    let matches = (0..tokens.len()).filter_map(|token| Some(Match { token, end: tokens[token].end(text, start)? }));
    matches.max_by_key(|found| {
        let token = &tokens[found.token];
        (found.end, token.priority, token.ranks_as_literal(), token.has_condition())
    })
}

#[test]
fn the_best_match_that_meets_its_conditions_wins() {
    let (mut built, mut conditional, mut cut_short) = (0, 0, 0);
    for seed in seeds(150) {
        let random = &mut Rng::with_seed(seed);
        let mut tokens: Vec<_> = (0..random.usize(2..=4)).map(|_| Token::random(random)).collect();
        if random.bool() {
            tokens.push(Token::fallback());
        }
        let names: Vec<_> = (0..tokens.len()).map(|index| format!("T{index}")).collect();
        let declarations: String = tokens.iter().enumerate().map(|(index, token)| token.source(index)).collect();
        let source = format!("{declarations}rule one {{ {} }} pub rule all {{ one* }}", names.join(", "));
        let Some(parser) = Parser::new("", &source) else { continue };
        built += 1;
        for _ in 0..5 {
            let mut run = || random.choice(LETTERS).unwrap().to_string().repeat([1, 1, 2, 40][random.usize(..4)]);
            let text: String = (0..5).map(|_| run()).collect();
            let context = format!("{text:?}, seed {seed}:\n{source}");
            let mut wanted = Ok(Vec::new());
            let tree = parser.interpreter.tree(&text, Recovery::Panic);
            for leaf in tree.root().descendants().filter(|node| node.kind() == NodeKind::Token) {
                let start = leaf.span().start;
                let token = names.iter().position(|name| name == leaf.name());
                let best = best_match(&tokens, &text, start);
                assert_eq!(token.map(|token| Match { token, end: leaf.span().end }), best, "at {start} of {context}");
                match (&mut wanted, best) {
                    (Ok(alternatives), Some(best)) => alternatives.push(best.token + 1),
                    (Ok(_), None) => wanted = Err(start),
                    (Err(_), _) => {}
                }
                let Some(best) = best else { continue };
                conditional += usize::from(tokens[best.token].has_condition());
                let reach = tokens.iter().filter_map(|token| token.pattern.ends(&text, start).pop_last()).max();
                cut_short += usize::from(reach >= Some(best.end + LONG_RUN));
            }
            let wanted = wanted.map(|alternatives| [alternatives, vec![tokens.len() + 1]].concat());
            assert_eq!(parser.right_parse(&text).map_err(|stuck| stuck.at), wanted, "{context}");
        }
    }
    assert!(built >= 75 && conditional >= 750 && cut_short >= 200, "{built}, {conditional}, {cut_short}");
}
