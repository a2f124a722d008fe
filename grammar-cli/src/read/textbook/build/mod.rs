//! Rules of symbols to a grammar. Whatever has no rule is a terminal.

mod helpers;
mod missing;
mod slips;

use super::end_marker::end_marker;
use super::guesses::{Guesses, excerpt};
use super::spellings::{EPSILONS, looks_like_notation, quoted};
use super::token::{self, Kind, Rules, Token, span};
use crate::terminal::MOST_DIAGNOSTICS;
use grammar_core::diagnostic::Diagnostic;
use grammar_core::model::{Grammar, Notation, Rule, RuleId, RuleKind, Symbol, Terminal, TerminalId};
use helpers::{Helper, Helpers};
use slips::Slips;
use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

/// Brackets of EBNF are read by recursion.
const DEEPEST: usize = 100;

struct Builder<'t, 'a, 'g> {
    grammar: Grammar,
    guesses: &'a mut Guesses<'g>,
    rules: BTreeMap<&'t str, RuleId>,
    terminals: HashMap<Cow<'t, str>, TerminalId>,
    helpers: Helpers<'t>,
    slips: Slips<'t, 'g>,
    /// The rule in hand, and its tokens that are left.
    head: RuleId,
    rest: &'a [Token<'t>],
}

pub(super) fn grammar(rules: &Rules<'_>, guesses: &mut Guesses<'_>) -> Option<Grammar> {
    let start = rules.start.unwrap_or(rules.list[0].head);
    let mut builder = Builder {
        grammar: Grammar { notation: Notation::Textbook, ..Grammar::new(guesses.site(start.span())) },
        guesses,
        rules: BTreeMap::new(),
        terminals: HashMap::new(),
        helpers: Helpers::new(&rules.list),
        slips: Slips::default(),
        head: RuleId(0),
        rest: &[],
    };
    let heads = || rules.list.iter().map(|rule| &rule.head);
    for head in heads().filter(|head| head.text == start.text).take(1).chain(heads()) {
        builder.declare(head);
    }
    builder.grammar.entries.push(RuleId(0));
    for rule in &rules.list {
        builder.add_rule(rule)?;
    }
    builder.helpers.finish(&mut builder.grammar);
    missing::warn_of_missing_rules(rules, builder.guesses);
    note_end_marker(rules, &builder.grammar, builder.guesses);
    Some(builder.grammar)
}

/// Tables show the terminal `"$"` beside the real end of input, `$`, which needs a word of explanation.
fn note_end_marker(rules: &Rules<'_>, grammar: &Grammar, guesses: &mut Guesses<'_>) {
    let mut tokens = rules.list.iter().flat_map(|rule| &rule.body);
    if end_marker(grammar).is_some()
        && let Some(dollar) = tokens.find(|token| token.text == "$" && token.kind != Kind::Quoted)
    {
        let message =
            "this `$` is read as a terminal, shown as `\"$\"`; a bare `$` is the end of input after it".into();
        guesses.note("end", dollar.span(), message, "leave it out to get tables with one `$`, or put it in quotes");
    }
}

impl<'t, 'a> Builder<'t, 'a, '_> {
    fn declare(&mut self, head: &Token<'t>) {
        self.rules.entry(head.text).or_insert_with(|| {
            let needs_angles = head.kind == Kind::Name && head.text.contains(' ');
            let name = if needs_angles { format!("<{}>", head.text) } else { head.text.into() };
            self.grammar.rules.push(Rule::new(name, RuleKind::Written, self.guesses.site(head.span())))
        });
    }

    fn add_rule(&mut self, rule: &'a token::Rule<'t>) -> Option<()> {
        self.head = self.rules[rule.head.text];
        self.rest = &rule.body;
        let mut before = &rule.arrow;
        loop {
            let tokens = self.rest;
            let symbols = self.sequence(0)?;
            let tokens = &tokens[..tokens.len() - self.rest.len()];
            self.warn_of_stray_epsilon(tokens, &symbols);
            let site = self.guesses.site(if tokens.is_empty() { before.end..before.end } else { span(tokens) });
            self.grammar.add_alternative(self.head, symbols, site);
            let Some(bar) = self.next_if(|token| token.is_bar()) else { return Some(()) };
            before = bar;
        }
    }

    fn next_if(&mut self, is_wanted: impl Fn(&Token<'t>) -> bool) -> Option<&'a Token<'t>> {
        let (next, rest) = self.rest.split_first().filter(|(next, _)| is_wanted(next))?;
        self.rest = rest;
        Some(next)
    }

    /// The symbols up to the next bar or closing bracket.
    fn sequence(&mut self, depth: usize) -> Option<Vec<Symbol>> {
        let mut symbols = Vec::new();
        while let Some(token) = self.next_if(|token| !matches!(token.kind, Kind::Bar | Kind::Close)) {
            match token.kind {
                Kind::Open => symbols.push(self.brackets(token, depth + 1)?),
                Kind::Postfix => {
                    let repeated = symbols.pop().map(|operand| self.repeated(operand, token.text, token.span()));
                    symbols.extend(repeated);
                }
                _ if self.is_empty(token) => {}
                _ => symbols.extend(self.symbol(token)),
            }
        }
        Some(symbols)
    }

    fn is_empty(&self, token: &Token<'_>) -> bool {
        token.kind == Kind::Empty || (token.is_any(EPSILONS) && !self.rules.contains_key(token.text))
    }

    fn brackets(&mut self, open: &Token<'t>, depth: usize) -> Option<Symbol> {
        if depth > DEEPEST {
            let message = format!("these brackets are nested past the limit of {DEEPEST}");
            self.guesses.error(open.span(), message, "give what is inside a rule of its own");
            return None;
        }
        let mut choices = vec![self.sequence(depth)?];
        while self.next_if(|token| token.is_bar()).is_some() {
            choices.push(self.sequence(depth)?);
        }
        let place = open.start..self.next_if(|token| token.kind == Kind::Close).unwrap_or(open).end;
        let inside = match &choices[..] {
            [only] if only.len() == 1 => only[0],
            _ => self.helper(Helper::Group(choices), place.clone()),
        };
        Some(match open.text {
            "{" => self.repeated(inside, "*", place),
            "[" => self.repeated(inside, "?", place),
            _ => inside,
        })
    }

    fn repeated(&mut self, operand: Symbol, operator: &str, place: Range<usize>) -> Symbol {
        match operator {
            "?" => self.helper(Helper::Optional(operand), place),
            "+" => self.helper(Helper::OneOrMore(operand), place),
            _ => {
                let list = self.helper(Helper::OneOrMore(operand), place.clone());
                self.helper(Helper::Optional(list), place)
            }
        }
    }

    fn helper(&mut self, helper: Helper, place: Range<usize>) -> Symbol {
        let site = self.guesses.site(place);
        Symbol::Rule(self.helpers.rule(helper, self.head, site, &mut self.grammar))
    }

    fn symbol(&mut self, token: &Token<'t>) -> Option<Symbol> {
        match self.rules.get(token.text) {
            Some(&rule) if token.kind != Kind::Quoted => return Some(Symbol::Rule(rule)),
            None if token.kind == Kind::Angled => {
                self.refuse_undefined(token);
                return None;
            }
            _ => self.slips.check(token, &self.rules, self.guesses),
        }
        let text = if token.kind == Kind::Quoted { unescaped(token, self.guesses) } else { token.text.into() };
        let terminal = self.terminals.entry(text).or_insert_with_key(|text| {
            let needs_quotes = self.rules.contains_key(text.as_ref()) || looks_like_notation(text);
            let name = if needs_quotes { quoted(text) } else { text.to_string() };
            let terminal = Terminal::new(name, self.guesses.site(token.span()));
            self.grammar.terminals.push(Terminal { sample: Some(text.to_string()), ..terminal })
        });
        Some(Symbol::Terminal(*terminal))
    }

    fn refuse_undefined(&mut self, token: &Token<'_>) {
        let mut error =
            Diagnostic::error(self.guesses.site(token.span()), format!("{} has no rule", excerpt(token.text)));
        if self.guesses.diagnostics.len() < MOST_DIAGNOSTICS {
            error = error.suggest(token.text, self.rules.keys().copied());
        }
        if error.help.is_empty() {
            error = error.help("give it one, or write a terminal without angle brackets");
        }
        self.guesses.diagnostics.push(error);
    }

    /// What follows `ε` in an alternative is more often a remark than symbols.
    fn warn_of_stray_epsilon(&mut self, alternative: &[Token<'t>], symbols: &[Symbol]) {
        if alternative.first().is_some_and(|first| self.is_empty(first)) && !symbols.is_empty() {
            let message = "this alternative is not empty, though it starts with ε".into();
            self.guesses.warn("stray", span(alternative), message, "put `|` or `#` after the ε, or remove it");
        }
    }
}

/// A backslash escapes the quote that encloses it, and nothing else.
fn unescaped<'t>(token: &Token<'t>, guesses: &Guesses<'_>) -> Cow<'t, str> {
    match guesses.plain.text.as_bytes()[token.start] {
        b'"' if token.text.contains("\\\"") => token.text.replace("\\\"", "\"").into(),
        b'\'' if token.text.contains("\\'") => token.text.replace("\\'", "'").into(),
        _ => token.text.into(),
    }
}
