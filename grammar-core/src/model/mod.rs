//! The plain grammar that every analysis and construction works on. It knows nothing of syn.

mod alphabet;
mod options;
mod patterns;
mod set;
mod value;

pub use alphabet::Alphabet;
pub use options::{Algorithm, Expectation, Options};
pub use patterns::{Condition, ConditionId, Conditions, EntryMode, Guard, Hook, HookId, Layout, ModeId};
pub use patterns::{Pattern, PatternId, PatternText, Patterns, ScanId, SkipId};
pub use set::TerminalSet;
pub use value::{ActionId, Call, Semantics, Type, Value, WrittenTypeId};

use crate::diagnostic::Site;
use crate::id::{IdVec, ids};
use crate::reach::leads_to;
use std::ops::Range;

ids! {
    /// A [`Terminal`].
    pub struct TerminalId;
    /// A [`Rule`].
    pub struct RuleId;
    /// A [`Production`].
    pub struct ProductionId;
    /// An [`Alternative`]. Its index plus one is its number in left and right parses.
    pub struct AlternativeId;
    /// A [`Level`]. A greater one binds tighter.
    pub struct LevelId;
}

impl TerminalId {
    /// The end of the input.
    pub const END: Self = Self(0);
    /// The `error` symbol.
    pub const ERROR: Self = Self(1);
    /// Input that is no token. No production holds it.
    pub const INVALID: Self = Self(2);

    /// Whether the grammar declared it.
    pub fn is_declared(self) -> bool {
        self > Self::INVALID
    }
}

/// A terminal or a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Terminal(TerminalId),
    /// A rule.
    Rule(RuleId),
}

impl Symbol {
    /// The rule, if it is one.
    pub fn rule(self) -> Option<RuleId> {
        match self {
            Self::Rule(rule) => Some(rule),
            Self::Terminal(_) => None,
        }
    }

    /// The terminal, if it is one.
    pub fn terminal(self) -> Option<TerminalId> {
        match self {
            Self::Terminal(terminal) => Some(terminal),
            Self::Rule(_) => None,
        }
    }
}

/// A kind of token.
#[derive(Clone, Debug)]
pub struct Terminal {
    /// How the grammar spells it: `NUM`, or `"+"` with its quotes.
    pub name: String,
    /// What a parser's errors call it.
    pub label: String,
    /// Text that it matches, if any is known.
    pub sample: Option<String>,
    /// Whether the lexer skips a space before it.
    pub spaced: bool,
    /// Its precedence.
    pub level: Option<LevelId>,
    /// The type of its value.
    pub ty: Type,
    /// Where it is declared, or first used.
    pub site: Site,
}

impl Terminal {
    /// A terminal with no value and no precedence.
    pub fn new(name: impl Into<String>, site: Site) -> Self {
        let name = name.into();
        Self { label: name.clone(), name, sample: None, spaced: true, level: None, ty: Type::Unit, site }
    }
}

/// A nonterminal.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The user's name for it, or the EBNF that it stands for.
    pub name: String,
    /// What a parser's errors call its first tokens.
    pub label: Option<String>,
    /// Where it came from.
    pub kind: RuleKind,
    /// Whether it has `#[collapse]`.
    pub collapses: bool,
    /// The type of its value.
    pub ty: Type,
    /// Where it is declared, or first used.
    pub site: Site,
    /// Its productions, in written order.
    pub productions: Vec<ProductionId>,
}

impl Rule {
    /// A rule with no value and no productions yet.
    pub fn new(name: impl Into<String>, kind: RuleKind, site: Site) -> Self {
        Self { name: name.into(), label: None, kind, collapses: false, ty: Type::Unit, site, productions: Vec::new() }
    }
}

/// Where a [`Rule`] came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// The user wrote it. Only these show in trees.
    Written,
    /// The user wrote it, with `#[inline]`.
    Inline,
    /// A group or an option, which means the same as writing out its choices.
    Choice,
    /// One or more of something, by left recursion.
    Repetition,
    /// The end of an alternative that has too many choices to write out.
    Tail,
}

impl RuleKind {
    /// Whether it stands for a piece of EBNF.
    pub fn is_helper(self) -> bool {
        !matches!(self, Self::Written | Self::Inline)
    }
}

/// One way to make a rule out of symbols.
#[derive(Clone, Debug)]
pub struct Production {
    /// Its left side.
    pub rule: RuleId,
    /// Its right side.
    pub symbols: Vec<Symbol>,
    /// The alternative that it comes from. For a helper, the first that uses the helper.
    pub alternative: AlternativeId,
    /// Where its level comes from.
    pub precedence: Precedence,
    /// The stretches of `symbols` that belong to a `#[greedy]` alternative.
    pub greedy: Vec<Range<usize>>,
    /// Each `#[fork]` that applies to it: on its alternative, on its rule, or on what has been written out in it.
    pub forks: Vec<Site>,
    /// The number in its alternative's `#[prefer]`.
    pub preference: i32,
    /// The stretches of two `symbols` or more that stand for a group, an option or an `#[inline]` rule.
    pub groups: Vec<Range<usize>>,
    /// How its value is made.
    pub semantics: Semantics,
}

impl Production {
    /// A production with no value, and the level of its last terminal.
    pub fn new(rule: RuleId, symbols: Vec<Symbol>, alternative: AlternativeId) -> Self {
        let last = symbols.iter().rev().find_map(|symbol| symbol.terminal());
        let precedence = last.map_or(Precedence::None, Precedence::Terminal);
        Self {
            rule,
            symbols,
            alternative,
            precedence,
            greedy: Vec::new(),
            forks: Vec::new(),
            preference: 0,
            groups: Vec::new(),
            semantics: Semantics::default(),
        }
    }

    /// Marks the whole of it `#[greedy]`.
    pub fn make_greedy(&mut self) {
        self.greedy.push(0..self.symbols.len());
    }

    /// Whether the symbol at `position` belongs to a `#[greedy]` alternative.
    pub fn is_greedy_at(&self, position: usize) -> bool {
        self.greedy.iter().any(|range| range.contains(&position))
    }

    /// The rules on its right side.
    pub fn rules(&self) -> impl Iterator<Item = RuleId> {
        self.symbols.iter().filter_map(|symbol| symbol.rule())
    }
}

/// Where a production's level comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precedence {
    /// It has no terminal.
    None,
    /// Its last terminal, which may have no level.
    Terminal(TerminalId),
    /// `#[prec(..)]`.
    Level(LevelId),
}

/// An alternative as the user wrote it, before EBNF, parameters and inlining.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// The name of its rule.
    pub rule: String,
    /// Its symbols, without bindings.
    pub text: String,
    /// Where it is.
    pub site: Site,
    /// Where its `#[prefer]` is.
    pub prefer_site: Option<Site>,
    /// The name in its `#[node]`.
    pub node: Option<String>,
    /// Those of its bindings that are plain names.
    pub bindings: Vec<NamedSymbol>,
}

/// A symbol that is bound to a name.
#[derive(Clone, Debug)]
pub struct NamedSymbol {
    /// The name, without `r#`.
    pub name: String,
    /// Its position in the alternative's production, before anything is written out.
    pub position: usize,
}

impl Alternative {
    /// `rule: symbols`, in backquotes.
    pub(crate) fn quoted(&self) -> String {
        format!("`{}: {}`", self.rule, self.text)
    }
}

/// One line of precedence.
#[derive(Clone, Debug)]
pub struct Level {
    /// What happens between two operators of this level.
    pub associativity: Associativity,
    /// How the line spells its tokens and labels.
    pub names: Vec<String>,
    /// What a parser's errors call its tokens.
    pub label: Option<String>,
    /// Where it is declared.
    pub site: Site,
}

impl Level {
    /// What messages call it: the first name on its line.
    pub fn name(&self) -> &str {
        self.names.first().map_or("with no name", String::as_str)
    }
}

/// What happens between two operators of one level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// `left`: the first is done first.
    Left,
    /// `right`: the second is done first.
    Right,
    /// `nonassoc`: it is a syntax error.
    NonAssociative,
    /// `precedence`: it is still a conflict.
    Undeclared,
}

/// How precedence settles a choice between ending a production and taking a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Verdict {
    /// Take the token.
    Take,
    /// End the production.
    End,
    /// The token is a syntax error.
    Forbid,
}

/// What a grammar was written in, which is what advice must be given in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// `grammar! { }`.
    Macro,
    /// yacc or Bison.
    Yacc,
    /// `E -> E + T | T`.
    Textbook,
}

/// A context-free grammar, with the means to build its values.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// Its terminals, starting with the three that every grammar has.
    pub terminals: IdVec<TerminalId, Terminal>,
    /// The terminal that `EOF` stands for, if a rule uses it. No lexer yields it: a parser takes it at the end of
    /// input, as often as it needs to.
    pub eof: Option<TerminalId>,
    /// Its rules.
    pub rules: IdVec<RuleId, Rule>,
    /// Its productions.
    pub productions: IdVec<ProductionId, Production>,
    /// The alternatives that its productions come from.
    pub alternatives: IdVec<AlternativeId, Alternative>,
    /// Its levels of precedence, loosest first.
    pub levels: IdVec<LevelId, Level>,
    /// The rules that a parse can start from.
    pub entries: Vec<RuleId>,
    /// What it was written in.
    pub notation: Notation,
    /// What the samples of its terminals are made of.
    pub alphabet: Alphabet,
    /// Where to report what concerns the grammar as a whole.
    pub site: Site,
}

impl Grammar {
    /// A grammar with no rules.
    pub fn new(site: Site) -> Self {
        let names = ["end of input", "error", "an unknown token"];
        Self {
            terminals: names.into_iter().map(|name| Terminal::new(name, site)).collect(),
            eof: None,
            rules: IdVec::default(),
            productions: IdVec::default(),
            alternatives: IdVec::default(),
            levels: IdVec::default(),
            entries: Vec::new(),
            notation: Notation::Macro,
            alphabet: Alphabet::default(),

            site,
        }
    }

    /// Adds a production to the grammar and to its rule.
    pub fn add_production(&mut self, production: Production) -> ProductionId {
        self.rules[production.rule].productions.push(self.productions.next_id());
        self.productions.push(production)
    }

    /// Adds an alternative of plain symbols, and its one production.
    pub fn add_alternative(&mut self, rule: RuleId, symbols: Vec<Symbol>, site: Site) -> ProductionId {
        let alternative = Alternative {
            rule: self.rules[rule].name.clone(),
            text: self.spell(&symbols),
            site,
            prefer_site: None,
            node: None,
            bindings: Vec::new(),
        };
        let alternative = self.alternatives.push(alternative);
        self.add_production(Production::new(rule, symbols, alternative))
    }

    /// The productions of `rule`.
    pub fn productions_of(&self, rule: RuleId) -> impl Iterator<Item = &Production> {
        self.rules[rule].productions.iter().map(|&production| &self.productions[production])
    }

    /// Whether some production holds `error`.
    pub fn has_error(&self) -> bool {
        self.productions.iter().any(|production| production.symbols.contains(&Symbol::Terminal(TerminalId::ERROR)))
    }

    /// Whether `symbol` is [`eof`](Self::eof).
    pub fn is_eof(&self, symbol: Symbol) -> bool {
        self.eof.is_some_and(|eof| symbol == Symbol::Terminal(eof))
    }

    /// How the grammar spells `symbol`.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal].name,
            Symbol::Rule(rule) => &self.rules[rule].name,
        }
    }

    /// How the grammar spells a sequence of symbols.
    pub fn spell(&self, symbols: &[Symbol]) -> String {
        if symbols.is_empty() {
            return "()".into();
        }
        symbols.iter().map(|&symbol| self.name(symbol)).collect::<Vec<_>>().join(" ")
    }

    /// Text that lexes as `terminals`. A terminal with no sample stands as its name, between spaces.
    pub fn text(&self, terminals: impl IntoIterator<Item = TerminalId>) -> String {
        let mut text = String::new();
        let mut follows_name = false;
        for terminal in terminals.into_iter().filter(|&id| id != TerminalId::END).map(|id| &self.terminals[id]) {
            let is_name = terminal.sample.is_none();
            if !text.is_empty() && (terminal.spaced || is_name || follows_name) {
                text.push(' ');
            }
            follows_name = is_name;
            text += terminal.sample.as_ref().unwrap_or(&terminal.name);
        }
        text
    }

    /// Whether `inner` is `outer`, or a leftmost descendant of it.
    pub fn starts_with(&self, outer: RuleId, inner: RuleId) -> bool {
        let firsts = |rule| self.productions_of(rule).filter_map(|production| production.symbols.first()?.rule());
        leads_to(outer, inner, firsts)
    }

    /// The type of a symbol's value.
    pub fn type_of(&self, symbol: Symbol) -> &Type {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal].ty,
            Symbol::Rule(rule) => &self.rules[rule].ty,
        }
    }

    /// The alternative that `production` comes from.
    pub fn alternative_of(&self, production: ProductionId) -> &Alternative {
        &self.alternatives[self.productions[production].alternative]
    }

    /// A set with room for this grammar's terminals.
    pub fn empty_set(&self) -> TerminalSet {
        TerminalSet::empty(self.terminals.len())
    }

    /// The level that `precedence` comes to.
    pub fn level(&self, precedence: Precedence) -> Option<LevelId> {
        match precedence {
            Precedence::None => None,
            Precedence::Terminal(terminal) => self.terminals[terminal].level,
            Precedence::Level(level) => Some(level),
        }
    }

    /// What precedence says when the parser could either end `production` or take `terminal`.
    pub fn verdict(&self, production: ProductionId, terminal: TerminalId) -> Option<Verdict> {
        let ending = self.level(self.productions[production].precedence)?;
        let taking = self.terminals[terminal].level?;
        match (taking.cmp(&ending), self.levels[taking].associativity) {
            (std::cmp::Ordering::Greater, _) => Some(Verdict::Take),
            (std::cmp::Ordering::Less, _) | (_, Associativity::Left) => Some(Verdict::End),
            (_, Associativity::Right) => Some(Verdict::Take),
            (_, Associativity::NonAssociative) => Some(Verdict::Forbid),
            (_, Associativity::Undeclared) => None,
        }
    }
}
