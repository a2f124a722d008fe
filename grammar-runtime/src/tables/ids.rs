//! The numbers that tables speak in. The crate's glossary says what each word means.

/// A kind of token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Terminal(pub u16);

impl Terminal {
    /// The end of the input.
    pub const END: Self = Self(0);
    /// The grammar's `error` symbol. No lexer yields it.
    pub const ERROR: Self = Self(1);
    /// Input that matches no token. No production holds it.
    pub const INVALID: Self = Self(2);
    /// The first of the grammar's own terminals.
    pub const FIRST: Self = Self(3);
}

/// A rule, whether the user wrote it or it stands for a piece of EBNF.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule(pub u16);

/// A plain production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Production(pub u16);

/// A terminal or a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// A terminal.
    Terminal(Terminal),
    /// A rule.
    Rule(Rule),
}

/// An entry on a parser's stack: a state of an LR automaton, or an address in a top-down program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct State(pub u16);

/// A row of a parse table. Top-down, it is a nonterminal of the rewritten grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row(pub u16);

/// A lexer mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mode(pub u16);

impl Mode {
    /// The mode that the lexer starts in.
    pub const MAIN: Self = Self(0);
}

/// A state of the lexer's DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DfaState(pub u16);

/// A set of characters that the lexer's DFA treats alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CharClass(pub u16);

/// A `#[scan]` function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ScanId(pub u16);

/// One of the things that the lexer matches. A token has one for each mode that it is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PatternId(pub u16);

/// The pattern in a `#[followed_by]` or a `#[not_followed_by]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ConditionId(pub u16);

/// A hook.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HookId(pub u16);

/// The name of a `skip`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SkipId(pub u16);
