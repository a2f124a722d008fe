//! Ranges of characters: `0 | 1 | ... | 9`, `"a".."z"` and `a-z`.

use crate::read::textbook::guesses::{Guesses, Odds};
use crate::read::textbook::token::{Kind, MOST_TOKENS, Rule, Token, span};

const ALPHABETS: [&str; 3] = ["0123456789", "abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ"];

pub(super) fn expand(rules: &mut [Rule<'_>], guesses: &mut Guesses<'_>) {
    let mut count = 0;
    for rule in rules {
        let mut body: Vec<Token<'_>> = Vec::with_capacity(rule.body.len());
        let mut rest = &rule.body[..];
        while let [first, ..] = rest {
            let starts_alternative = body.last().is_none_or(|last| last.is_bar() || last.opens_bracket());
            if starts_alternative
                && let Some(range) = Series::at(rest)
                && guesses.is_notation(range.odds, span(&rest[..range.length]), "a range of characters")
            {
                let member = Token { kind: Kind::Quoted, end: rest[range.length - 1].end, ..*first };
                for at in 0..range.members.len() {
                    body.push(Token { text: &range.members[at..=at], ..member });
                    body.push(Token { kind: Kind::Bar, text: "|", ..member });
                }
                body.pop();
                if count + body.len() > MOST_TOKENS {
                    return guesses.refuse_size(first.start);
                }
                rest = &rest[range.length..];
            } else {
                warn_of_unexpanded(rest, starts_alternative, guesses);
                body.push(*first);
                rest = &rest[1..];
            }
        }
        count += body.len();
        rule.body = body;
    }
}

struct Series {
    members: &'static str,
    /// How many tokens it takes.
    length: usize,
    odds: Odds,
}

impl Series {
    fn at(tokens: &[Token<'_>]) -> Option<Self> {
        let between =
            tokens.get(1..)?.iter().take(4).take_while(|token| token.is_bar() || token.is_any(DASHES)).count();
        let (first, last) = (&tokens[0], tokens.get(between + 1)?);
        let signs = &tokens[1..=between];
        let ends_alternative = tokens.get(between + 2).is_none_or(|next| next.is_bar() || next.closes_bracket());
        if signs.iter().all(Token::is_bar) || !ends_alternative || first.text.len() != 1 || last.text.len() != 1 {
            return None;
        }
        let alphabet = ALPHABETS.iter().find(|alphabet| alphabet.contains(first.text))?;
        let members = alphabet.get(alphabet.find(first.text)?..=alphabet.find(last.text)?)?;
        let is_usual = members.len() + 1 >= alphabet.len();
        let has_bar = signs.iter().any(Token::is_bar);
        let odds = match signs {
            _ if members.len() < 3 => return None,
            // `E - T` is a difference, and `a | - | z` has a terminal.
            [dash] if dash.is("-") && is_usual && first.end == dash.start => Odds::LikelyNotation,
            _ if signs.iter().any(|sign| sign.is("-")) => return None,
            [dot] | [_, dot] | [_, dot, _] if dot.is(".") => return None,
            _ if has_bar || is_usual || first.kind == Kind::Quoted => Odds::Notation,
            _ if first.text.starts_with(char::is_uppercase) => return None,
            _ => Odds::LikelyTerminal,
        };
        Some(Self { members, length: between + 2, odds })
    }
}

const DASHES: &[&str] = &["...", "..", ".", "-"];

fn warn_of_unexpanded(tokens: &[Token<'_>], starts_alternative: bool, guesses: &mut Guesses<'_>) {
    let token = &tokens[0];
    let is_class = token.kind == Kind::Whole && token.text.len() > 1 && token.text.starts_with('[');
    let is_ellipsis = token.is("...") && starts_alternative && tokens.get(1).is_none_or(Token::is_bar);
    if is_class || is_ellipsis {
        let message = format!("{} is read as one terminal", guesses.quote(token.span()));
        guesses.warn("unexpanded", token.span(), message, "write out what it stands for, or put it in quotes");
    }
}
