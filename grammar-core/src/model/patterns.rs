//! What the lexer is built from.

use super::TerminalId;
use crate::diagnostic::Site;
use crate::id::{IdVec, ids};

ids! {
    /// A [`Pattern`].
    pub struct PatternId;
    /// A lexer mode.
    pub struct ModeId;
    /// A `#[scan]` function.
    pub struct ScanId;
}

impl ModeId {
    /// The mode that the lexer starts in.
    pub const MAIN: Self = Self(0);
}

/// Every `token`, `skip` and literal of a grammar.
#[derive(Clone, Debug)]
pub struct Patterns {
    /// The patterns.
    pub list: IdVec<PatternId, Pattern>,
    /// The modes' names.
    pub modes: IdVec<ModeId, String>,
    /// The tokens that are made out of others, in the order that they are asked about.
    pub guards: Vec<Guard>,
    /// Whether literals match in any letter case.
    pub ignore_case: bool,
}

impl Default for Patterns {
    fn default() -> Self {
        Self {
            list: IdVec::default(),
            modes: ["main".to_owned()].into_iter().collect(),
            guards: Vec::new(),
            ignore_case: false,
        }
    }
}

impl Patterns {
    /// Something that makes a token depend on the parse before it, and what messages call that.
    pub fn dependence_on_parser(&self) -> Option<(Site, &'static str)> {
        let contextual = self.list.iter().find(|pattern| pattern.contextual);
        let guarded = self.guards.first().map(|guard| (guard.site, "a guard"));
        contextual.map(|pattern| (pattern.site, "a `#[contextual]` token")).or(guarded)
    }
}

/// A token that the grammar's struct makes out of another.
#[derive(Clone, Copy, Debug)]
pub struct Guard {
    /// What the token is if the guard holds.
    pub terminal: TerminalId,
    /// What the lexer yields.
    pub base: TerminalId,
    /// Where it is declared.
    pub site: Site,
}

/// What a [`Pattern`] matches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PatternText {
    /// This text.
    Literal(String),
    /// A regular expression.
    Regex {
        /// As messages show it.
        written: String,
        /// With each `(?&NAME)` written out.
        expanded: String,
    },
}

/// One thing that the lexer matches.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// What it matches.
    pub text: PatternText,
    /// What it yields. A `skip` yields nothing.
    pub terminal: Option<TerminalId>,
    /// The mode that it is matched in.
    pub mode: ModeId,
    /// Decides between matches of one length.
    pub priority: i32,
    /// Whether it counts only where the parser can take it.
    pub contextual: bool,
    /// Whether it leaves the current mode.
    pub pop: bool,
    /// The mode that it then enters.
    pub push: Option<ModeId>,
    /// The function that decides its full length.
    pub scan: Option<ScanId>,
    /// Where its text is.
    pub site: Site,
}

impl Pattern {
    /// A pattern of the main mode, with no attributes.
    pub fn new(text: PatternText, terminal: Option<TerminalId>, site: Site) -> Self {
        Self {
            text,
            terminal,
            mode: ModeId::MAIN,
            priority: 0,
            contextual: false,
            pop: false,
            push: None,
            scan: None,
            site,
        }
    }

    /// Whether, once it has won, it needs nothing but to be handed to the parser, or skipped.
    pub fn is_plain(&self) -> bool {
        !self.pop && self.push.is_none() && self.scan.is_none()
    }

    /// Of two matches of one length, the one with the greater rank wins.
    pub fn rank(&self) -> impl Ord + use<> {
        (self.priority, matches!(self.text, PatternText::Literal(_)))
    }
}
