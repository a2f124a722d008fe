//! The start of a rule: a bullet or a number, a head, and an arrow.

use crate::read::textbook::numbering::number_length;
use crate::read::textbook::spellings::{is_arrow, is_strong_arrow};
use crate::read::textbook::token::{Gap, Kind, Token};

/// A head such as `[q,A,p]` or `if-then-else` is several tokens, but never more than this.
const LONGEST_HEAD: usize = 24;

/// A head and its arrow.
#[derive(Clone, Copy)]
pub(super) struct Opening<'t> {
    pub head: Token<'t>,
    pub arrow: Token<'t>,
    /// How many tokens they take.
    pub length: usize,
}

impl<'t> Opening<'t> {
    /// The opening that `tokens` start with.
    pub fn at(tokens: &[Token<'t>], text: &'t str) -> Option<Self> {
        Self::with_head(tokens, text, |token| token.gap == Gap::None && token.is_bare())
    }

    /// An opening as ISO EBNF allows it: `digit excluding zero =`.
    pub fn of_several_words(tokens: &[Token<'t>], text: &'t str) -> Option<Self> {
        let opening = Self::with_head(tokens, text, |token| token.gap == Gap::Space && token.kind == Kind::Name)?;
        (opening.arrow.is("=") && tokens[0].text.starts_with(char::is_alphabetic)).then_some(opening)
    }

    fn with_head(tokens: &[Token<'t>], text: &'t str, goes_on: impl Fn(&Token<'t>) -> bool) -> Option<Self> {
        let first = tokens.first().filter(|first| first.is_bare() || first.kind == Kind::Angled)?;
        if arrow_at(tokens).is_some() {
            return None;
        }
        for end in 1..tokens.len().min(LONGEST_HEAD) {
            if let Some((arrow, length)) = arrow_at(&tokens[end..]) {
                return Some(Self { head: Token::merged(&tokens[..end], text), arrow, length: end + length });
            }
            if first.kind == Kind::Angled || !goes_on(&tokens[end]) {
                break;
            }
        }
        None
    }

    pub fn is_strong(&self) -> bool {
        is_strong_arrow(self.arrow.text)
    }
}

/// The arrow that `tokens` start with, and how many it takes.
pub(super) fn arrow_at<'t>(tokens: &[Token<'t>]) -> Option<(Token<'t>, usize)> {
    let first = tokens.first().filter(|first| first.kind == Kind::Sign)?;
    let signs: Vec<_> = tokens.iter().take(3).take_while(|token| token.is_bare()).map(|token| token.text).collect();
    let is_joined = |at: usize| tokens.get(at).is_some_and(|token| token.gap == Gap::None);
    let (text, length) = match signs[..] {
        // Text from a PDF may have spaces inside an arrow.
        ["-" | "--" | "~", ">", ..] => ("->", 2),
        ["::", "=", ..] | [":", ":=", ..] => ("::=", 2),
        [":", ":", "="] => ("::=", 3),
        // Only their spaces tell these from the arrows in `E:-E` and `op->> | <`.
        [":", "-", ..] if is_joined(1) && !is_joined(2) => (":", 2),
        ["->", ">", ..] | ["=", ":", ..] if !is_joined(0) && is_joined(1) && !is_joined(2) => ("->", 2),
        _ if is_arrow(first.text) => (first.text, 1),
        _ => return None,
    };
    Some((Token { text, end: tokens[length - 1].end, ..*first }, length))
}

fn bullet_length(tokens: &[Token<'_>]) -> Option<usize> {
    let [bullet, next, ..] = tokens else { return None };
    let is_typed = bullet.is_any(&["-", "*", "+", ">", "o"]) && next.gap != Gap::None;
    let is_drawn = bullet.is_any(&["•", "◦", "‣", "▪", "■", "●", "○", "·", "∙", "►", "➢", "\u{f0b7}", "\u{f0a7}"]);
    (is_typed || is_drawn).then_some(1)
}

/// `tokens` without their bullets and numbers, if a rule or a bar follows those.
pub(super) fn without_numbering<'a, 't>(tokens: &'a [Token<'t>], text: &'t str) -> &'a [Token<'t>] {
    const MOST: usize = 3;
    let mut found = tokens;
    let mut rest = tokens;
    for _ in 0..MOST {
        let Some(length) = bullet_length(rest).or_else(|| number_length(rest)) else { break };
        // `1 -> a` is a rule for `1`, but `2. -> a` goes on with the rule above.
        let may_lack_head = length > 1;
        rest = &rest[length..];
        let goes_on = rest.first().is_some_and(Token::is_bar) || (may_lack_head && arrow_at(rest).is_some());
        if goes_on || Opening::at(rest, text).is_some() {
            found = rest;
        }
    }
    found
}
