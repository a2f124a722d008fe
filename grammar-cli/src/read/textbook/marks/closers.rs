//! The `;`, `.` or `,` that ends a rule. Each is a common terminal too, so all the rules are weighed together.

use crate::read::textbook::guesses::{Guesses, Odds};
use crate::read::textbook::token::{Gap, Kind, Rule, Token, bodies};
use std::collections::HashSet;

pub(super) fn strip(rules: &mut [Rule<'_>], guesses: &mut Guesses<'_>) {
    let weighed = [";", ";;", ",", "."].map(|mark| (mark, Uses::new(rules, mark).odds()));
    for rule in rules {
        rule.body.pop_if(|last| {
            let odds = weighed.iter().find(|(mark, _)| last.is(mark)).map_or(Odds::PlainlyTerminal, |&(_, odds)| odds);
            last.kind == Kind::Separator || guesses.is_notation(odds, last.span(), "the end of a rule")
        });
    }
}

/// Where a file has one mark.
struct Uses<'a, 't> {
    mark: &'static str,
    rules: &'a [Rule<'t>],
    /// The rules that end with it.
    closed: Vec<&'a Rule<'t>>,
}

impl<'a, 't> Uses<'a, 't> {
    fn new(rules: &'a [Rule<'t>], mark: &'static str) -> Self {
        Self { mark, rules, closed: rules.iter().filter(|rule| ends_with(rule, mark)).collect() }
    }

    fn odds(&self) -> Odds {
        let (count, closed) = (self.rules.len(), self.closed.len());
        if closed == 0 {
            return Odds::PlainlyTerminal;
        }
        let is_usual = 2 * closed >= count;
        // Files with `:` or `=` for an arrow follow yacc or EBNF, which close every rule.
        let has_weak_arrows = !self.rules.iter().any(|rule| rule.arrow.is_strong_arrow());
        let separates_rules = self.closers().any(|closer| closer.kind == Kind::Separator);
        let has_own_line = self.closers().any(|closer| closer.gap == Gap::Line);
        let lacks_quotes = has_weak_arrows && self.quotes_terminals() && !self.is_inside();
        if separates_rules || (is_usual && (has_own_line || lacks_quotes)) {
            return Odds::PlainlyNotation;
        }
        if is_usual && self.closed.iter().any(|rule| self.cannot_be_terminal(rule)) {
            return Odds::Notation;
        }
        if closed < count {
            self.odds_after_some_rules()
        } else if has_weak_arrows && !self.ends_inner_alternative() {
            Odds::Notation
        } else {
            self.odds_after_every_rule()
        }
    }

    fn odds_after_every_rule(&self) -> Odds {
        let heads = self.rules.iter().map(|rule| rule.head.text).collect::<HashSet<_>>().len();
        let ends_alternative = |alternative: &[Token<'_>]| alternative.last().is_some_and(|last| last.is(self.mark));
        if self.ends_inner_alternative() {
            let is_everywhere = self.rules.iter().flat_map(Rule::alternatives).all(ends_alternative);
            return if is_everywhere || heads == 1 { Odds::PlainlyTerminal } else { Odds::LikelyTerminal };
        }
        let is_whole_alternative = |rule: &&Rule<'_>| rule.alternatives().last().is_some_and(|last| last.len() == 1);
        let has_choice =
            self.closed.iter().any(|rule| rule.body.iter().any(Token::is_bar) && !is_whole_alternative(rule));
        match heads {
            1 if self.is_inside() || self.ends_statement() => Odds::PlainlyTerminal,
            1 if self.is_attached() || self.quotes_terminals() => Odds::LikelyNotation,
            1 => Odds::LikelyTerminal,
            2 if self.is_inside() => Odds::LikelyTerminal,
            _ if self.is_inside() || (self.ends_statement() && !has_choice) => Odds::LikelyNotation,
            _ => Odds::Notation,
        }
    }

    fn odds_after_some_rules(&self) -> Odds {
        let (count, closed) = (self.rules.len(), self.closed.len());
        let last = &self.rules[count - 1];
        let is_last_closed = ends_with(last, self.mark);
        let has_choice = self.closed.iter().any(|rule| rule.body.iter().any(Token::is_bar));
        // Mathematicians write rules as one sentence: commas between them, and a full stop after the last.
        let is_full_stop = self.mark == "." && closed == 1 && is_last_closed;
        let is_between = closed == count - 1 && !is_last_closed;
        let is_sentence = ends_with(last, ".") && [",", ";"].iter().any(|mark| ends_with(&self.rules[count - 2], mark));
        if self.is_attached() && is_sentence && (is_full_stop || is_between) {
            Odds::Notation
        } else if self.is_inside() && self.mark != "," || self.ends_statement() {
            Odds::PlainlyTerminal
        } else if self.is_attached() && is_between && closed == 1 && self.mark == ";" {
            // `D -> T id;`, and then a rule for `T`.
            Odds::LikelyTerminal
        } else if self.is_attached() && (is_full_stop || is_between) {
            Odds::LikelyNotation
        } else if 2 * closed >= count && (has_choice || closed >= 3) && !self.is_inside() {
            Odds::LikelyTerminal
        } else {
            Odds::PlainlyTerminal
        }
    }

    fn closers(&self) -> impl Iterator<Item = &Token<'t>> {
        self.closed.iter().filter_map(|rule| rule.body.last())
    }

    /// Whether each closer touches a symbol before it.
    fn is_attached(&self) -> bool {
        let touches = |rule: &&Rule<'_>| matches!(&rule.body[..], [.., last, closer] if !last.is_bar() && closer.gap == Gap::None);
        self.closed.iter().all(touches)
    }

    /// Whether the file quotes terminals that need no quotes, and so would quote this one.
    fn quotes_terminals(&self) -> bool {
        bodies(self.rules).any(|token| token.kind == Kind::Quoted && token.text != "|")
    }

    /// Whether it also stands before the end of some rule.
    fn is_inside(&self) -> bool {
        self.rules.iter().any(|rule| rule.body.iter().rev().skip(1).any(|token| token.is(self.mark)))
    }

    fn ends_inner_alternative(&self) -> bool {
        self.rules.iter().flat_map(|rule| rule.body.windows(2)).any(|pair| pair[0].is(self.mark) && pair[1].is_bar())
    }

    /// Nobody means a terminal by `ε ;`, nor two by `; ;`.
    fn cannot_be_terminal(&self, rule: &Rule<'_>) -> bool {
        let is_sign = |token: &Token<'_>| token.is_epsilon() || token.is(self.mark);
        matches!(&rule.body[..], [.., before, _] if is_sign(before))
    }

    /// Whether it ends something that programming languages end with it.
    fn ends_statement(&self) -> bool {
        let signs: &[&str] = match self.mark {
            ";" => &["=", ":=", "return", "print", "break", "continue", "goto", "var", "read", "write", "type"],
            "." => &["end", "program", ":"],
            _ => &[],
        };
        let last_alternatives = self.closed.iter().filter_map(|rule| rule.alternatives().last());
        last_alternatives.flatten().any(|token| token.is_any(signs))
    }
}

fn ends_with(rule: &Rule<'_>, mark: &str) -> bool {
    rule.body.last().is_some_and(|last| last.text == mark && matches!(last.kind, Kind::Sign | Kind::Separator))
}
