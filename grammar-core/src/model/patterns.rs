//! What the lexer is built from.

use super::{Alphabet, TerminalId};
use crate::diagnostic::Site;
use crate::id::{IdVec, ids};
use std::collections::BTreeSet;

ids! {
    /// A [`Pattern`].
    pub struct PatternId;
    /// A lexer mode.
    pub struct ModeId;
    /// A `#[scan]` function.
    pub struct ScanId;
    /// A [`Hook`].
    pub struct HookId;
    /// A [`Condition`].
    pub struct ConditionId;
    /// The name of a `skip`.
    pub struct SkipId;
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
    /// The modes that are `#[unclosed(error)]`.
    pub must_be_left: BTreeSet<ModeId>,
    /// The entry rules that have a `#[mode(..)]`.
    pub entry_modes: Vec<EntryMode>,
    /// The names of skipped text.
    pub skip_names: IdVec<SkipId, String>,
    /// What patterns ask of the text after them.
    pub conditions: IdVec<ConditionId, Condition>,
    /// The hooks.
    pub hooks: IdVec<HookId, Hook>,
    /// The hook for the end of input.
    pub end_hook: Option<HookId>,
    /// The `layout` item.
    pub layout: Option<Layout>,
    /// The tokens that are made out of others, in the order that they are asked about.
    pub guards: Vec<Guard>,
    /// Whether literals match in any letter case.
    pub ignore_case: bool,
    /// What the lexer reads.
    pub alphabet: Alphabet,
}

impl Default for Patterns {
    fn default() -> Self {
        Self {
            list: IdVec::default(),
            modes: ["main".to_owned()].into_iter().collect(),
            must_be_left: BTreeSet::new(),
            entry_modes: Vec::new(),
            skip_names: IdVec::default(),
            conditions: IdVec::default(),
            hooks: IdVec::default(),
            end_hook: None,
            layout: None,
            guards: Vec::new(),
            ignore_case: false,
            alphabet: Alphabet::default(),
        }
    }
}

impl Patterns {
    /// Something that makes a token depend on the parse before it, and what messages call that.
    pub fn dependence_on_parser(&self) -> Option<(Site, &'static str)> {
        let contextual = self.list.iter().find(|pattern| pattern.contextual);
        let guarded = self.guards.first().map(|guard| (guard.site, "a guard"));
        let asking =
            self.hooks.iter().find(|hook| hook.asks_parser).map(|hook| (hook.site, "a hook that calls `can_take`"));
        contextual.map(|pattern| (pattern.site, "a `#[contextual]` token")).or(guarded).or(asking)
    }

    /// The mode that a parse of the entry rule with this name starts in.
    pub fn first_mode(&self, rule: &str) -> ModeId {
        self.entry_modes.iter().find(|entry| entry.rule == rule).map_or(ModeId::MAIN, |entry| entry.mode)
    }

    /// The terminal that the lexer yields for `terminal`: its base if it has a guard, and otherwise itself.
    pub fn lexed_as(&self, terminal: TerminalId) -> TerminalId {
        self.guards.iter().find(|guard| guard.terminal == terminal).map_or(terminal, |guard| guard.base)
    }

    /// Whether a match of `pattern` may enter `mode`.
    pub fn may_enter(&self, pattern: &Pattern, mode: ModeId) -> bool {
        pattern.push == Some(mode) || pattern.hook.is_some_and(|hook| self.hooks[hook].modes.contains(&mode))
    }

    /// Whether hooks or `layout` stand between the DFA and the parser.
    pub fn has_stages(&self) -> bool {
        !self.hooks.is_empty() || self.layout.is_some()
    }

    /// Whether they may yield `terminal` with no match of its own pattern.
    pub fn stages_yield(&self, terminal: TerminalId) -> bool {
        self.layout.is_some_and(|layout| layout.yields(terminal))
            || self.hooks.iter().any(|hook| hook.terminals.contains(&terminal))
    }

    /// Whether a pattern, once the DFA has stopped at it, needs nothing but to be handed to the parser, or skipped.
    pub fn is_plain(&self, id: PatternId) -> bool {
        let pattern = &self.list[id];
        let ends_line = self.layout.is_some_and(|layout| pattern.terminal == Some(layout.newline));
        let runs_code = pattern.scan.is_some() || pattern.hook.is_some();
        !pattern.changes_mode() && !runs_code && !pattern.conditions.look_ahead() && !ends_line
    }
}

/// The mode that an entry rule starts in.
#[derive(Clone, Debug)]
pub struct EntryMode {
    /// The rule's name.
    pub rule: String,
    /// The mode.
    pub mode: ModeId,
}

/// The pattern in a `#[followed_by]` or a `#[not_followed_by]`.
#[derive(Clone, Debug)]
pub struct Condition {
    /// What it matches.
    pub text: PatternText,
    /// Where it is first written.
    pub site: Site,
}

/// What a [`Pattern`] asks of the text around its match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Conditions {
    /// What the text after it must start with.
    pub followed_by: Option<ConditionId>,
    /// What that text must not start with.
    pub not_followed_by: Option<ConditionId>,
    /// Whether it must be at the start of a line.
    pub line_start: bool,
}

impl Conditions {
    /// Whether anything is asked.
    pub fn are_any(self) -> bool {
        self != Self::default()
    }

    /// Whether anything is asked of the text after the match.
    pub fn look_ahead(self) -> bool {
        self.followed_by.is_some() || self.not_followed_by.is_some()
    }
}

/// What can be told of a hook without running it.
#[derive(Clone, Debug)]
pub struct Hook {
    /// Where it is.
    pub site: Site,
    /// The tokens that it names, and so may yield.
    pub terminals: Vec<TerminalId>,
    /// The modes that it names, and so may enter.
    pub modes: Vec<ModeId>,
    /// Whether it names `can_take`.
    pub asks_parser: bool,
}

/// The tokens of a `layout`. Its brackets are patterns that enter and leave `main`.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// The end of a line.
    pub newline: TerminalId,
    /// The start of a block.
    pub indent: TerminalId,
    /// The end of a block.
    pub dedent: TerminalId,
    /// Where it is.
    pub site: Site,
}

impl Layout {
    /// Whether `terminal` is one of its three.
    pub fn yields(self, terminal: TerminalId) -> bool {
        [self.newline, self.indent, self.dedent].contains(&terminal)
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
    /// Its name, if it is a `skip` that has one.
    pub name: Option<SkipId>,
    /// The mode that it is matched in.
    pub mode: ModeId,
    /// Decides between matches of one length.
    pub priority: i32,
    /// Whether it beats a regular expression of its priority.
    pub ranks_as_literal: bool,
    /// What it asks of the text around it.
    pub conditions: Conditions,
    /// Whether it counts only where the parser can take it.
    pub contextual: bool,
    /// Whether it leaves the current mode.
    pub pop: bool,
    /// The mode that it then enters.
    pub push: Option<ModeId>,
    /// The function that decides its full length.
    pub scan: Option<ScanId>,
    /// What runs once it has won.
    pub hook: Option<HookId>,
    /// Where its text is.
    pub site: Site,
}

impl Pattern {
    /// A pattern of the main mode, with no attributes.
    pub fn new(text: PatternText, terminal: Option<TerminalId>, site: Site) -> Self {
        Self {
            ranks_as_literal: matches!(text, PatternText::Literal(_)),
            text,
            terminal,
            name: None,
            conditions: Conditions::default(),
            mode: ModeId::MAIN,
            priority: 0,
            contextual: false,
            pop: false,
            push: None,
            scan: None,
            hook: None,
            site,
        }
    }

    /// Whether it has a `#[push]` or a `#[pop]`.
    pub fn changes_mode(&self) -> bool {
        self.pop || self.push.is_some()
    }

    /// Whether a match of it may not count, so that the next best stands.
    pub fn may_give_way(&self) -> bool {
        self.contextual || self.conditions.look_ahead() || self.hook.is_some()
    }

    /// Of two matches of one length, the one with the greater rank wins.
    pub fn rank(&self) -> impl Ord + use<> {
        (self.priority, self.ranks_as_literal, self.conditions.are_any())
    }
}
