//! Grows a random grammar one alternative at a time, keeping each that leaves it fit for an algorithm.
//!
//! Few grammars of any size are deterministic by chance, so drawing whole grammars would give tiny ones.

use crate::algorithms::accepts;
use crate::features::Feature;
use crate::harness::tokens::{self, BRACKETS, PUNCTUATION};
use crate::model::{Action, Alternative, Grammar, Item, Level, Repetition, Rule, RuleKind, Symbol, Terminal};
use fastrand::Rng;
use std::collections::BTreeSet;

const MOST_RULES: usize = 7;
const MOST_TRIES: usize = 24;
const TRIES_PER_FEATURE: usize = 3;

/// Under `layout`, the rule for a line and the block after it.
const STATEMENT: usize = 1;

/// What one grammar may use.
struct Style {
    /// The tokens of the mode `main` to draw from.
    palette: Vec<Terminal>,
    /// A token that is bound only where it ends an alternative.
    read_last: Option<Terminal>,
    ebnf: bool,
    errors: bool,
    modes: bool,
    scan: bool,
    settling: bool,
    failing: bool,
}

/// Whether a symbol may use the rules that there already are.
#[derive(Clone, Copy, PartialEq)]
enum Recursion {
    Allowed,
    Forbidden,
}

struct Grower<'a> {
    random: &'a mut Rng,
    style: Style,
    grammar: Grammar,
}

/// A grammar that `algorithm` accepts.
pub fn grow(random: &mut Rng, algorithm: &str, features: BTreeSet<Feature>) -> Grammar {
    let is_contextual = algorithm != "backtracking" && random.u8(..3) == 0;
    let has_comments = random.u8(..3) == 0;
    let has_spans = random.u8(..3) > 0;
    let style = Style::new(random, is_contextual, &features);
    let empty = Grammar { is_contextual, has_comments, has_spans, features, ..Grammar::default() };
    let mut grower = Grower { random, style, grammar: empty };
    while !grower.attempt(algorithm, Grower::add_entry_rule) {}
    let size = grower.random.usize(6..=13);
    for feature in grower.grammar.features.clone() {
        for _ in 0..TRIES_PER_FEATURE {
            if grower.attempt(algorithm, |grower| grower.add_feature(feature)) {
                break;
            }
        }
    }
    for _ in 0..MOST_TRIES {
        if grower.grammar.alternatives().count() < size {
            grower.attempt(algorithm, Grower::add_alternative);
        }
    }
    grower.grammar
}

impl Style {
    fn new(random: &mut Rng, is_contextual: bool, features: &BTreeSet<Feature>) -> Self {
        let mut palette = PUNCTUATION.to_vec();
        random.shuffle(&mut palette);
        palette.truncate(random.usize(2..=4));
        palette.push(tokens::NAME);
        for token in [tokens::NAME, tokens::NUM, tokens::STR, tokens::IF] {
            if random.u8(..5) < 2 {
                palette.push(token);
            }
        }
        // A `#[scan]` token is never inserted, so where one is required the search for a repair runs to
        // its limit. That is slow, so most grammars have it only as a choice beside another token.
        if random.u8(..16) == 0 {
            palette.push(tokens::RAW);
        }
        if is_contextual {
            let rivals = [[tokens::IF, tokens::DO], [tokens::SHIFT, tokens::GREATER], [tokens::HEX, tokens::IF]];
            palette.extend(random.choice(rivals).unwrap());
        }
        palette.extend(features.iter().flat_map(|feature| feature.free_tokens()));
        Self {
            palette,
            read_last: (random.u8(..3) == 0).then_some(tokens::NAME),
            ebnf: random.u8(..5) > 0,
            errors: random.bool() || (!features.is_empty() && random.u8(..3) == 0),
            scan: random.bool(),
            modes: random.u8(..3) == 0,
            settling: random.u8(..5) < 2,
            failing: random.bool(),
        }
    }
}

/// `inside`, with tokens before and after it.
fn between(before: &[Terminal], inside: Vec<Symbol>, after: &[Terminal]) -> Vec<Symbol> {
    let symbols = |tokens: &[Terminal]| tokens.iter().copied().map(Symbol::Token).collect();
    [symbols(before), inside, symbols(after)].concat()
}

impl Grower<'_> {
    /// Makes a change, and undoes it unless `algorithm` accepts the result.
    fn attempt(&mut self, algorithm: &str, change: impl FnOnce(&mut Self)) -> bool {
        let before = self.grammar.clone();
        change(self);
        let is_kept = accepts(&self.grammar, algorithm);
        if !is_kept {
            self.grammar = before;
        }
        is_kept
    }

    fn one_in(&mut self, odds: u8) -> bool {
        self.random.u8(..odds) == 0
    }

    fn token(&mut self) -> Terminal {
        *self.random.choice(&self.style.palette).unwrap()
    }

    fn add_entry_rule(&mut self) {
        if self.grammar.has(Feature::Layout) {
            return self.add_lines();
        }
        let entry = self.declare_rule(RuleKind::Value);
        let symbols = if self.style.ebnf && !self.one_in(3) {
            let item = self.new_rule();
            let list = Symbol::Repeat(Box::new(item), self.repetition());
            if self.random.bool() { vec![list] } else { self.bracketed(vec![list]) }
        } else {
            self.symbols(1, Recursion::Forbidden)
        };
        self.push(entry, symbols);
    }

    /// An entry rule for lines, each of which may have a block.
    fn add_lines(&mut self) {
        let [entry, statement, line] = [(); 3].map(|()| self.declare_rule(RuleKind::Value));
        self.grammar.rules[entry].is_closed = true;
        self.grammar.rules[statement].is_closed = true;
        let statements = |repetition| Symbol::Repeat(Box::new(Symbol::Rule(statement)), repetition);
        self.push(entry, vec![statements(Repetition::Star)]);
        let start = [vec![Symbol::Token(self.token())], self.symbols(0, Recursion::Forbidden)].concat();
        self.push(line, start);

        let [newline, indent, dedent] = [tokens::NEWLINE, tokens::INDENT, tokens::DEDENT].map(Symbol::Token);
        let head = vec![Symbol::Rule(line), newline.clone()];
        let block = vec![indent.clone(), statements(Repetition::Plus), dedent.clone()];
        self.push(statement, head.clone());
        let opener = if self.random.bool() { vec![Symbol::Token(tokens::DO)] } else { Vec::new() };
        self.push(statement, [opener.clone(), head.clone(), block].concat());
        if self.style.errors && self.random.bool() {
            self.push(statement, vec![Symbol::Error, newline]);
        }
        if self.style.errors && self.one_in(3) {
            self.push(statement, [opener, head, vec![indent, Symbol::Error, dedent]].concat());
        }
    }

    /// Adds an alternative that uses `feature`, if it needs one.
    fn add_feature(&mut self, feature: Feature) {
        let mut rule = self.open_rule();
        let symbols = match feature {
            Feature::Heredocs if self.grammar.has(Feature::Layout) => {
                rule = STATEMENT;
                let rest = self.symbols(0, Recursion::Allowed);
                between(&[tokens::HERE], rest, &[tokens::NEWLINE, tokens::BODY])
            }
            Feature::Heredocs => {
                between(&[tokens::HERE], self.symbols(0, Recursion::Allowed), &[tokens::FLUSH, tokens::BODY])
            }
            Feature::Calls => {
                let [open, close] = BRACKETS[0];
                between(&[tokens::CALL, open], self.symbols(0, Recursion::Allowed), &[close])
            }
            Feature::Sigils => [tokens::MARK, tokens::MARKED, tokens::MARK].map(Symbol::Token).to_vec(),
            Feature::Carets => vec![Symbol::Token(tokens::CARET); 2],
            Feature::Eof => {
                let end = Symbol::Group(vec![vec![Symbol::Token(self.token())], vec![Symbol::Token(tokens::EOF)]]);
                [self.symbols(1, Recursion::Allowed), vec![end]].concat()
            }
            Feature::Guard => {
                let start = self.branch(rule).into_iter().take_while(|symbol| *symbol != Symbol::Error);
                let start = start.take(self.random.usize(..2)).collect();
                [start, between(&[tokens::TYPE], self.symbols(0, Recursion::Allowed), &[])].concat()
            }
            Feature::HookedTags => self.in_mode(Some(tokens::TAG)),
            Feature::Unclosed => self.in_mode(Some(tokens::TICK)),
            _ => match feature.free_tokens().first() {
                Some(&token) => between(&[token], self.symbols(0, Recursion::Allowed), &[]),
                None => return,
            },
        };
        self.push(rule, symbols);
    }

    fn open_rule(&mut self) -> usize {
        let open = (0..self.grammar.rules.len()).filter(|&rule| !self.grammar.rules[rule].is_closed);
        self.random.choice(open.collect::<Vec<_>>()).unwrap()
    }

    fn add_alternative(&mut self) {
        let rule = self.open_rule();
        let symbols = match self.random.u8(..20) {
            0..6 if self.style.settling => return self.add_operator(rule),
            6 | 7 if self.style.errors && self.style.read_last.is_some() => return self.add_late_reader(rule),
            6..10 if self.style.errors => self.with_error(),
            10..13 if self.style.modes => self.in_mode(None),
            13..16 => self.branch(rule),
            16 => [vec![Symbol::Rule(rule)], self.symbols(1, Recursion::Allowed)].concat(),
            17 => [self.symbols(1, Recursion::Allowed), vec![Symbol::Rule(rule)]].concat(),
            18 => {
                let inner = self.symbol(Recursion::Allowed, 0);
                self.bracketed(vec![inner])
            }
            _ => self.symbols(0, Recursion::Allowed),
        };
        self.push(rule, symbols);
    }

    fn add_operator(&mut self, rule: usize) {
        let token = self.token();
        let operator = Symbol::Token(token);
        let operand = Symbol::Rule(rule);
        if self.one_in(4) {
            let otherwise = Symbol::Group(vec![vec![Symbol::Token(self.token()), operand.clone()]]);
            let symbols = vec![operator, operand, Symbol::Repeat(Box::new(otherwise), Repetition::Optional)];
            self.push(rule, symbols).is_greedy = true;
            return;
        }
        if self.grammar.levels.iter().all(|level| level.token != token) {
            let associativity = self.random.choice(["left", "left", "right", "nonassoc", "precedence"]).unwrap();
            let index = self.random.usize(..=self.grammar.levels.len());
            self.grammar.levels.insert(index, Level { associativity, token });
        }
        let symbols = match self.random.u8(..5) {
            0 => vec![operator, operand],
            1 => vec![operand, operator],
            _ => vec![operand.clone(), operator, operand],
        };
        let level = self.random.choice(&self.grammar.levels).unwrap().token;
        let precedence = self.one_in(5).then_some(level);
        self.push(rule, symbols).precedence = precedence;
    }

    /// Two alternatives, so that an action reads a name only after recovery has popped a later one.
    fn add_late_reader(&mut self, rule: usize) {
        let name = Symbol::Token(tokens::NAME);
        let lead = Symbol::Token(self.token());
        let reader = self.rule_for(tokens::NAME);
        let end = Symbol::Token(self.token());
        self.push(rule, vec![lead.clone(), reader, Symbol::Error, end]);
        let middle = Symbol::Token(self.token());
        let end = Symbol::Token(self.token());
        self.push(rule, vec![lead, name.clone(), middle, name, end]);
    }

    fn with_error(&mut self) -> Vec<Symbol> {
        let end = Symbol::Token(self.token());
        match self.random.u8(..10) {
            0 | 1 => vec![Symbol::Error, end],
            2 => self.bracketed(vec![Symbol::Error]),
            3 => vec![self.symbol(Recursion::Allowed, 0), Symbol::Error, end],
            4..=6 => {
                let [open, close] = self.random.choice(BRACKETS).unwrap().map(Symbol::Token);
                let whole = vec![open.clone(), self.symbol(Recursion::Allowed, 1), close.clone()];
                let group = Symbol::Group(vec![whole, vec![open, Symbol::Error, close]]);
                vec![group, end, Symbol::Token(self.token())]
            }
            7 | 8 => {
                let item = Symbol::Group(vec![vec![self.symbol(Recursion::Allowed, 1)], vec![Symbol::Error]]);
                let list = Symbol::Repeat(Box::new(item), Repetition::List1(self.token()));
                self.bracketed(vec![list])
            }
            _ => {
                let statement = self.declare_rule(RuleKind::Value);
                let start = self.symbol(Recursion::Forbidden, 1);
                self.push(statement, vec![start, end.clone()]);
                self.push(statement, vec![Symbol::Error, end]);
                self.bracketed(vec![Symbol::Repeat(Box::new(Symbol::Rule(statement)), Repetition::Star)])
            }
        }
    }

    /// A template or a tag, whose inside is lexed in a mode of its own. `opener` may say which.
    fn in_mode(&mut self, opener: Option<Terminal>) -> Vec<Symbol> {
        let inner = Symbol::Rule(self.old_rule());
        let part = self.declare_rule(RuleKind::Value);
        self.grammar.rules[part].is_closed = true;
        let repetition = self.random.choice([Repetition::Star, Repetition::Star, Repetition::Plus]).unwrap();
        let parts = Symbol::Repeat(Box::new(Symbol::Rule(part)), repetition);
        if opener.map_or_else(|| self.one_in(3), |opener| opener == tokens::TAG) {
            self.push(part, vec![Symbol::Token(tokens::NAME), Symbol::Token(tokens::ATTR)]);
            return vec![Symbol::Token(tokens::TAG), parts, Symbol::Token(tokens::TAG_END)];
        }
        self.push(part, vec![Symbol::Token(tokens::CHUNK)]);
        self.push(part, vec![Symbol::Token(tokens::HOLE), inner, Symbol::Token(tokens::HOLE_END)]);
        if self.style.errors && self.one_in(3) {
            self.push(part, vec![Symbol::Token(tokens::HOLE), Symbol::Error, Symbol::Token(tokens::HOLE_END)]);
        }
        vec![Symbol::Token(tokens::TICK), parts, Symbol::Token(tokens::TICK)]
    }

    /// Starts as another alternative of `rule` does, maybe behind new rules, and then goes its own way.
    fn branch(&mut self, rule: usize) -> Vec<Symbol> {
        let model = self.random.choice(&self.grammar.rules[rule].alternatives).unwrap();
        let mut symbols = model.symbols();
        let openers = [tokens::TICK, tokens::TAG, tokens::HERE, tokens::CALL, tokens::MARK].map(Symbol::Token);
        let shared = symbols.iter().take_while(|symbol| !openers.contains(symbol)).count();
        symbols.truncate(shared.min(self.random.usize(1..=3)));
        let hidden = self.random.usize(..=symbols.len());
        let takes_error = self.style.errors && self.random.bool();
        if takes_error && self.random.bool() {
            symbols.truncate(1);
        }
        let mut start = Vec::new();
        for (index, symbol) in symbols.into_iter().enumerate() {
            match symbol {
                Symbol::Token(token) if index <= hidden && self.random.bool() => start.push(self.rule_for(token)),
                _ => start.push(symbol),
            }
        }
        if takes_error {
            start.push(Symbol::Error);
        }
        start.extend(self.symbols(1, Recursion::Allowed));
        start
    }

    fn bracketed(&mut self, inside: Vec<Symbol>) -> Vec<Symbol> {
        let [open, close] = self.random.choice(BRACKETS).unwrap();
        let mut symbols = [vec![Symbol::Token(open)], inside, vec![Symbol::Token(close)]].concat();
        if self.one_in(3) {
            symbols.push(Symbol::Token(self.token()));
        }
        symbols
    }

    fn symbols(&mut self, least: usize, recursion: Recursion) -> Vec<Symbol> {
        let len = self.random.choice([0, 1, 1, 2, 2, 3]).unwrap().max(least);
        (0..len).map(|_| self.symbol(recursion, 0)).collect()
    }

    fn symbol(&mut self, recursion: Recursion, depth: usize) -> Symbol {
        let nests = self.style.ebnf && depth < 2;
        match self.random.u8(..20) {
            0..3 if nests => Symbol::Repeat(Box::new(self.symbol(recursion, depth + 1)), self.repetition()),
            3 if nests => Symbol::Group(vec![vec![self.symbol(recursion, depth + 1), self.symbol(recursion, 2)]]),
            4 if nests => Symbol::Group(vec![vec![Symbol::Token(self.token())], vec![self.symbol(recursion, 2)]]),
            5..8 if recursion == Recursion::Allowed => Symbol::Rule(self.old_rule()),
            8..11 if self.grammar.rules.len() < MOST_RULES => self.new_rule(),
            11 | 12 if self.style.scan => {
                Symbol::Group(vec![vec![Symbol::Token(tokens::NAME)], vec![Symbol::Token(tokens::RAW)]])
            }
            // Nor is a guard's token ever inserted, so it too has a choice beside it.
            13..16 if self.grammar.has(Feature::Guard) => {
                let other = self.random.choice([tokens::NAME, tokens::NUM]).unwrap();
                Symbol::Group(vec![vec![Symbol::Token(other)], vec![Symbol::Token(tokens::TYPE)]])
            }
            _ => Symbol::Token(self.token()),
        }
    }

    fn repetition(&mut self) -> Repetition {
        match self.random.u8(..8) {
            0 | 1 => Repetition::Optional,
            2 | 3 => Repetition::Star,
            4 => Repetition::Plus,
            5 => Repetition::List(self.token()),
            6 => Repetition::List1(self.token()),
            _ => Repetition::ListTrailing(self.token()),
        }
    }

    fn old_rule(&mut self) -> usize {
        let rules = &self.grammar.rules;
        let in_main = (0..rules.len()).filter(|&rule| !rules[rule].is_closed || rules[rule].kind == RuleKind::Text);
        self.random.choice(in_main.collect::<Vec<_>>()).unwrap()
    }

    fn new_rule(&mut self) -> Symbol {
        if self.one_in(6) {
            let token = self.token();
            return self.rule_for(token);
        }
        let kind = if self.one_in(6) { RuleKind::Unit } else { RuleKind::Value };
        let rule = self.declare_rule(kind);
        self.grammar.rules[rule].is_inline = self.one_in(5);
        let symbols = self.symbols(1, Recursion::Forbidden);
        self.push(rule, symbols);
        Symbol::Rule(rule)
    }

    /// A new rule that matches `token`.
    fn rule_for(&mut self, token: Terminal) -> Symbol {
        let kind = if token.literal().is_none() && !self.one_in(3) { RuleKind::Text } else { RuleKind::Value };
        let rule = self.declare_rule(kind);
        self.push(rule, vec![Symbol::Token(token)]);
        Symbol::Rule(rule)
    }

    fn declare_rule(&mut self, kind: RuleKind) -> usize {
        let is_closed = kind == RuleKind::Text;
        self.grammar.rules.push(Rule { kind, is_inline: false, is_closed, alternatives: Vec::new() });
        self.grammar.rules.len() - 1
    }

    /// Adds an alternative to `rule`, choosing its action and its bindings.
    fn push(&mut self, rule: usize, symbols: Vec<Symbol>) -> &mut Alternative {
        let action = self.action(rule, &symbols);
        let len = symbols.len();
        let mut items = Vec::new();
        for (index, symbol) in symbols.into_iter().enumerate() {
            let is_wanted = if symbol.is_literal() { self.one_in(3) } else { !self.one_in(6) };
            let is_bound = action != Action::Default && is_wanted && self.may_bind(&symbol, index + 1 == len);
            items.push(Item { symbol, is_bound });
        }
        let is_greedy = self.style.settling && self.one_in(12);
        let alternatives = &mut self.grammar.rules[rule].alternatives;
        alternatives.push(Alternative { is_greedy, ..Alternative::new(items, action) });
        alternatives.last_mut().unwrap()
    }

    fn action(&mut self, rule: usize, symbols: &[Symbol]) -> Action {
        let valued: Vec<_> = symbols.iter().filter(|symbol| !symbol.is_literal()).collect();
        let passes_value =
            matches!(valued[..], [&Symbol::Rule(only)] if self.grammar.rules[only].kind == RuleKind::Value);
        let needs_none = match self.grammar.rules[rule].kind {
            RuleKind::Text => true,
            RuleKind::Unit => self.random.bool(),
            RuleKind::Value => passes_value && self.random.bool(),
        };
        if needs_none {
            Action::Default
        } else if self.style.failing && self.one_in(3) {
            if self.one_in(3) { Action::Soft } else { Action::Fallible }
        } else {
            Action::Infallible
        }
    }

    fn may_bind(&self, symbol: &Symbol, is_last: bool) -> bool {
        symbol.parts().into_iter().all(|part| match part {
            Symbol::Token(tokens::EOF) => false,
            Symbol::Token(token) if self.style.read_last == Some(*token) => is_last && part == symbol,
            // The branches of a bound group need one type, in the twin too, where a literal has no text.
            Symbol::Group(branches) if branches.len() > 1 => {
                let literals = branches.iter().filter(|branch| branch[0].is_literal()).count();
                self.grammar.is_one_token(part) && (literals == 0 || literals == branches.len())
            }
            _ => true,
        })
    }
}
