//! Decides for the whole file whether brackets and postfix operators are EBNF, and marks those that are.

use crate::read::textbook::flags::Brackets;
use crate::read::textbook::guesses::Guesses;
use crate::read::textbook::spellings::is_strong_arrow;
use crate::read::textbook::token::{Gap, Kind, Rule, Token, bodies};
use std::collections::HashSet;
use std::ops::Range;

const POSTFIXES: &[&str] = &["*", "+", "?"];

/// A piece of a rule that would be EBNF in a file that has any.
struct Construct {
    /// The index of its opening bracket, or of the operator.
    first: usize,
    /// The index of its closing bracket, or of the operator.
    last: usize,
    hint: Hint,
}

/// How much a construct says about the file.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Hint {
    /// It makes better sense as terminals, as in `S -> [ S ]` and `S -> S S +`.
    None,
    Possible,
    /// It makes little sense as terminals, as in `( a | b )` and `item*`.
    Strong,
}

/// What the file as a whole shows.
struct Habits<'t> {
    heads: HashSet<&'t str>,
    quoted: HashSet<&'t str>,
    /// The rules that are lists already, being recursive or having an empty alternative.
    lists: HashSet<&'t str>,
    /// The opening brackets that are closed at once somewhere, which no EBNF does.
    empty_pairs: HashSet<&'t str>,
    /// Whether the file puts its terminals in quotes, so that what it leaves bare is notation.
    quotes_terminals: bool,
}

pub(super) fn settle(rules: &mut [Rule<'_>], flag: Option<Brackets>, guesses: &mut Guesses<'_>) {
    if flag == Some(Brackets::Terminals) {
        return;
    }
    let habits = Habits::new(rules);
    let found: Vec<_> = rules.iter().map(|rule| habits.constructs(rule)).collect();
    if flag.is_none() && !guess(rules, &found, &habits, guesses) {
        return;
    }
    for (rule, constructs) in rules.iter_mut().zip(found) {
        match constructs {
            Ok(constructs) => mark(rule, &constructs, guesses),
            Err(stray) => {
                let message = format!("this `{}` has no partner", stray.text);
                guesses.error(stray.span(), message, "in EBNF, a bracket that is a terminal needs quotes");
            }
        }
    }
}

/// The constructs of a rule, or a bracket that does not match.
type Found<'t> = Result<Vec<Construct>, Token<'t>>;

/// Whether the file is EBNF. If it could be, the user is told which way it is read.
fn guess<'t>(rules: &[Rule<'t>], found: &[Found<'t>], habits: &Habits<'t>, guesses: &mut Guesses<'_>) -> bool {
    let pairs = || rules.iter().zip(found);
    let unbalanced: HashSet<_> = pairs().filter(|(_, found)| found.is_err()).map(|(rule, _)| rule.head.text).collect();
    let quotes_terminals = habits.quotes_terminals;
    let mut hints = Vec::new();
    for (rule, found) in pairs() {
        match found {
            Ok(constructs) if !unbalanced.contains(rule.head.text) => {
                let telling = constructs.iter().filter(|construct| construct.hint > Hint::None);
                hints.extend(telling.map(|it| (it.hint, rule.body[it.first].start..rule.body[it.last].end)));
            }
            Err(stray) if quotes_terminals => hints.push((Hint::Strong, stray.span())),
            _ => {}
        }
    }
    let is_strong = unbalanced.is_empty() && hints.iter().any(|(hint, _)| *hint == Hint::Strong);
    // With `=` or `:` for an arrow, a bracket with no partner is a slip in EBNF. With `->`, it is a terminal.
    let may_be_ebnf = unbalanced.is_empty() || !is_strong_arrow(rules[0].arrow.text);
    let is_ebnf = !hints.is_empty() && may_be_ebnf && (quotes_terminals || is_strong);
    for (_, place) in hints {
        let text = guesses.quote(place.clone());
        if is_ebnf {
            let help = "quotes or `--brackets terminals` make terminals of these; `--brackets ebnf` confirms this";
            guesses.warn("ebnf", place, format!("{text} is read as EBNF"), help);
        } else {
            let help = "`--brackets ebnf` reads it as EBNF; quotes or `--brackets terminals` keep it";
            guesses.warn("ebnf", place, format!("{text} is read with its signs as terminals, but may be EBNF"), help);
        }
    }
    is_ebnf
}

fn mark(rule: &mut Rule<'_>, constructs: &[Construct], guesses: &mut Guesses<'_>) {
    for construct in constructs {
        if construct.first == construct.last {
            rule.body[construct.first].kind = Kind::Postfix;
        } else {
            rule.body[construct.first].kind = Kind::Open;
            rule.body[construct.last].kind = Kind::Close;
        }
    }
    for open in rule.body.iter().filter(|token| token.opens_bracket()) {
        let message =
            format!("this `{}` and its partner are read as terminals, since as EBNF they do nothing", open.text);
        guesses.note("idle brackets", open.span(), message, "quotes confirm this");
    }
    // ISO's exceptions (`letter - "x"`) and counts (`3 * digit`) are not context-free notation.
    for triple in rule.body.windows(3) {
        let [left, sign, right] = triple else { continue };
        let is_exception = sign.is("-") && left.is_operand() && right.kind == Kind::Quoted;
        let is_count = sign.is("*") && left.is_number();
        let is_unspaced = sign.is_any(POSTFIXES) && left.is_operand() && sign.gap == Gap::None;
        if is_exception || is_count || is_unspaced {
            let message = format!("this `{}` is read as a terminal", sign.text);
            let help = "put a terminal in quotes; a postfix operator has a space after it and none before";
            guesses.warn("infix", sign.span(), message, help);
        }
    }
}

impl<'t> Habits<'t> {
    fn new(rules: &[Rule<'t>]) -> Self {
        let is_list = |rule: &&Rule<'t>| {
            let is_head = |end: Option<&Token<'_>>| end.is_some_and(|token| token.text == rule.head.text);
            rule.alternatives().any(|symbols| match symbols {
                [] => true,
                [only] => only.is_epsilon(),
                _ => is_head(symbols.first()) || is_head(symbols.last()),
            })
        };
        let pairs = rules.iter().flat_map(|rule| rule.body.windows(2));
        let habits = Self {
            quotes_terminals: false,
            heads: rules.iter().map(|rule| rule.head.text).collect(),
            quoted: bodies(rules).filter(|token| token.kind == Kind::Quoted).map(|token| token.text).collect(),
            lists: rules.iter().filter(is_list).map(|rule| rule.head.text).collect(),
            empty_pairs: pairs.filter(|pair| is_pair(&pair[0], &pair[1])).map(|pair| pair[0].text).collect(),
        };
        Self { quotes_terminals: habits.leaves_only_notation_bare(rules), ..habits }
    }

    fn leaves_only_notation_bare(&self, rules: &[Rule<'_>]) -> bool {
        let is_notation = |token: &Token<'_>| {
            token.opens_bracket() || token.closes_bracket() || token.is_any(POSTFIXES) || token.is("-")
        };
        let has_bare_sign = bodies(rules).any(|token| token.kind == Kind::Sign && !is_notation(token));
        let has_bare_word = bodies(rules).any(|token| token.kind == Kind::Name && !self.heads.contains(token.text));
        let has_quoted_sign = self.quoted.iter().any(|text| !text.contains(|c: char| c.is_alphanumeric() || c == '|'));
        let has_quotes = self.quoted.iter().any(|text| !text.contains('|'));
        let has_weak_arrow = !is_strong_arrow(rules[0].arrow.text);
        has_quotes && !has_bare_sign && (has_quoted_sign || !has_bare_word || has_weak_arrow)
    }

    fn constructs(&self, rule: &Rule<'t>) -> Found<'t> {
        /// A bracket that is not closed yet.
        struct Unclosed {
            at: usize,
            has_bar: bool,
        }
        let body = &rule.body;
        let mut constructs = Vec::new();
        let mut unclosed: Vec<Unclosed> = Vec::new();
        let mut alternative = 0;
        let mut last_choice = None;
        for (at, token) in body.iter().enumerate() {
            if token.opens_bracket() {
                unclosed.push(Unclosed { at, has_bar: false });
            } else if token.is_bar() {
                match unclosed.last_mut() {
                    Some(open) => open.has_bar = true,
                    None => alternative = at + 1,
                }
            } else if token.closes_bracket() {
                let open = unclosed.pop().filter(|open| is_pair(&body[open.at], token)).ok_or(*token)?;
                last_choice = open.has_bar.then_some(at);
                let hint = self.hint_of_pair(rule, alternative, open.at..at, open.has_bar);
                constructs.extend(hint.map(|hint| Construct { first: open.at, last: at, hint }));
            } else if is_postfix(body, at) || (token.is_any(POSTFIXES) && last_choice.is_some_and(|end| end + 1 == at))
            {
                constructs.push(Construct { first: at, last: at, hint: self.hint_of_postfix(rule, alternative, at) });
            }
        }
        unclosed.last().map_or(Ok(constructs), |open| Err(body[open.at]))
    }

    /// `None` if the brackets at the ends of `pair` are terminals even in EBNF.
    fn hint_of_pair(&self, rule: &Rule<'_>, alternative: usize, pair: Range<usize>, has_bar: bool) -> Option<Hint> {
        let body = &rule.body;
        let (open, inside) = (&body[pair.start], &body[pair.start + 1..pair.end]);
        if inside.iter().all(Token::is_bar) {
            return None;
        }
        let is_quoted_too = self.quoted.contains(open.text);
        if open.is("(") {
            // Parentheses that would group nothing are those of `F -> ( E )`.
            return match (has_bar, is_postfix(body, pair.end + 1)) {
                (true, _) if inside[0].is_bar() || inside[inside.len() - 1].is_bar() => Some(Hint::Possible),
                (true, _) => Some(Hint::Strong),
                (false, true) => Some(Hint::None),
                (false, false) if is_quoted_too => Some(Hint::Possible),
                (false, false) => self.quotes_terminals.then_some(Hint::None),
            };
        }
        // Nobody repeats a repetition: `{ statement* }` is a block.
        if inside.len() == 2 && inside[1].is("*") && is_postfix(body, pair.end - 1) {
            return None;
        }
        let is_head = |token: &Token<'_>| token.text.starts_with(rule.head.text) && token.kind != Kind::Quoted;
        let is_just_head = |tokens: &[Token<'_>]| matches!(tokens, [only] if only.text == rule.head.text);
        let ends_alternative = body.get(pair.end + 1).is_none_or(Token::is_bar);
        // As EBNF, `S -> [ S ]` and `E -> E [ E ]` would derive themselves.
        let is_circular = (pair.start == alternative && inside.len() == 1 && is_head(&inside[0]))
            || (is_just_head(&body[alternative..pair.start]) && ends_alternative);
        let holds_list = open.is("{") && matches!(inside, [only] if self.lists.contains(only.text));
        let is_plain = is_circular || holds_list || self.empty_pairs.contains(open.text);
        Some(if is_plain && !is_quoted_too && !has_bar { Hint::None } else { Hint::Possible })
    }

    fn hint_of_postfix(&self, rule: &Rule<'_>, alternative: usize, at: usize) -> Hint {
        let (first, operand, operator) = (&rule.body[alternative], &rule.body[at - 1], &rule.body[at]);
        let is_attached = operator.gap == Gap::None;
        let head = rule.head.text;
        // `R -> R*`, `S -> S S +` and `S -> SS+` define the operator.
        let is_left_recursive = first.text == head || (head.len() == 1 && first.text.starts_with(head));
        let is_symbol = operand.kind != Kind::Name || self.heads.contains(operand.text);
        if is_left_recursive
            && !operand.closes_bracket()
            && (!is_attached || at == alternative + 1 || operand.text == head)
        {
            Hint::None
        } else if is_attached && is_symbol && operand.kind != Kind::Whole {
            Hint::Strong
        } else {
            Hint::Possible
        }
    }
}

fn is_pair(open: &Token<'_>, close: &Token<'_>) -> bool {
    [("(", ")"), ("[", "]"), ("{", "}")].iter().any(|(left, right)| open.is(left) && close.is(right))
}

/// Whether the token at `at` is an operator with an operand before it, and none after it.
fn is_postfix(body: &[Token<'_>], at: usize) -> bool {
    let Some([operand, operator, after @ ..]) = at.checked_sub(1).and_then(|before| body.get(before..)) else {
        return false;
    };
    if !operator.is_any(POSTFIXES) || !(operand.is_operand() || operand.closes_bracket()) {
        return false;
    }
    let Some(next) = after.first().filter(|next| !next.is_bar() && !next.closes_bracket()) else { return true };
    let is_before_sign = next.kind == Kind::Sign && !next.opens_bracket();
    (operator.gap == Gap::None && (next.gap != Gap::None || next.is_any(&[";", ","])))
        || (operand.closes_bracket() && is_before_sign)
}
