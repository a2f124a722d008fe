//! Declares the `token` and `skip` items.

use super::Declarer;
use crate::diagnostic::Diagnostic;
use crate::lexer::is_fixed_text;
use crate::lower::GuardCode;
use crate::lower::lookalike::{WRITE_IT_RAW, looks_like_a_regex, looks_like_a_skipped_regex, taken_literally};
use crate::lower::names::{Meaning, for_each_symbol};
use crate::model::{Condition, ConditionId, Conditions, Guard, ModeId, Pattern, PatternText, SkipId, TerminalId, Type};
use crate::syntax::{GuardItem, Name, Role, Source, SymbolKind, Text, TokenItem};

impl Declarer<'_> {
    pub(super) fn token(&mut self, item: &TokenItem, source: &Source) {
        let TokenItem { role, attributes, .. } = item;
        let modes = self.modes_of(item);
        let (terminal, name) = match role {
            Role::Token(name) => (Some(self.named_token(name, item, &modes, source)), None),
            Role::Skip(name) => (None, name.as_ref().map(|name| self.skip_name(name))),
        };
        if let Some(terminal) = terminal {
            self.label(terminal, attributes);
        }
        let Some(written) = &item.pattern else { return };
        let lacks_its_r = if terminal.is_some() { looks_like_a_regex } else { looks_like_a_skipped_regex };
        let text = self.pattern_text(written, lacks_its_r);
        let conditions = Conditions {
            followed_by: attributes.followed_by.as_ref().map(|text| self.condition(text)),
            not_followed_by: attributes.not_followed_by.as_ref().map(|text| self.condition(text)),
            line_start: attributes.line_start,
        };
        let plain = Pattern::new(text, terminal, written.site);
        let pattern = Pattern {
            name,
            priority: attributes.priority,
            // `#[line_start] r"#"` is there to take some text from the literal "#".
            ranks_as_literal: plain.ranks_as_literal
                || (conditions.are_any() && is_fixed_text(&plain.text, source.alphabet())),
            contextual: attributes.contextual,
            conditions,
            pop: attributes.pop,
            push: attributes.push.as_ref().map(|mode| self.resolve_mode(mode)),
            scan: attributes.scan.clone().map(|function| self.lowered.code.scans.push(function)),
            hook: item.hook.as_ref().map(|hook| self.hook(hook)),
            ..plain
        };
        for mode in modes {
            self.lowered.patterns.list.push(Pattern { mode, ..pattern.clone() });
        }
    }

    fn pattern_text(&mut self, text: &Text, lacks_its_r: fn(&str) -> bool) -> PatternText {
        if text.raw {
            let expanded = self.pieces.expand(&text.value, text.site, self.diagnostics);
            return PatternText::Regex { written: text.value.clone(), expanded: expanded.unwrap_or_default() };
        }
        if lacks_its_r(&text.value) {
            self.diagnostics.push(taken_literally(text, WRITE_IT_RAW));
        }
        PatternText::Literal(text.value.clone())
    }

    fn condition(&mut self, written: &Text) -> ConditionId {
        let text = self.pattern_text(written, looks_like_a_regex);
        let conditions = &mut self.lowered.patterns.conditions;
        let known = conditions.entries().find(|(_, condition)| condition.text == text).map(|(id, _)| id);
        known.unwrap_or_else(|| conditions.push(Condition { text, site: written.site }))
    }

    /// Several `skip`s may share a name.
    fn skip_name(&mut self, name: &Name) -> SkipId {
        let names = &mut self.lowered.patterns.skip_names;
        let known = names.entries().find(|(_, known)| **known == name.text).map(|(id, _)| id);
        known.unwrap_or_else(|| {
            self.scope.declare(name, Meaning::Skip, self.diagnostics);
            names.push(name.text.clone())
        })
    }

    /// A name declared in several modes is one terminal, with a pattern in each.
    fn named_token(&mut self, name: &Name, item: &TokenItem, modes: &[ModeId], source: &Source) -> TerminalId {
        // A rule that has both `HEAD` and "#" means the same text at the start of a line, and elsewhere.
        let is_told_apart = item.attributes.line_start && is_named_in_rules(name, source);
        let literal = item.pattern.as_ref().filter(|text| !text.raw && !is_told_apart);
        let can_share = |terminal| {
            let mut own =
                self.lowered.patterns.list.iter().filter(|pattern| pattern.terminal == Some(terminal)).peekable();
            item.pattern.is_some() && own.peek().is_some() && own.all(|pattern| !modes.contains(&pattern.mode))
        };
        let terminal = match self.scope.meaning(&name.text) {
            Some(Meaning::Terminal(terminal)) if can_share(terminal) => terminal,
            _ => {
                let terminal = self.terminal(name.text.clone(), name.site, Type::Text);
                if let Some(literal) = literal {
                    self.lowered.grammar.terminals[terminal].label = literal.quoted();
                }
                self.scope.declare(name, Meaning::Terminal(terminal), self.diagnostics);
                terminal
            }
        };
        if let Some(literal) = literal {
            self.scope.declare_literal(&literal.value, terminal);
        }
        terminal
    }

    pub(super) fn guard(&mut self, item: &GuardItem, source: &Source) {
        let GuardItem { name, base, keyword, condition, attributes } = item;
        let lexed = self.scope.terminal(&base.text).filter(|terminal| terminal.is_declared());
        let terminal = self.terminal(name.text.clone(), name.site, Type::Text);
        self.label(terminal, attributes);
        self.scope.declare(name, Meaning::Terminal(terminal), self.diagnostics);
        if source.guards.iter().any(|other| other.name.text == base.text) {
            let error = Diagnostic::error(base.site, format!("`{}` has a guard itself", base.text));
            self.diagnostics
                .push(error.help("name the token that the lexer yields; the first guard that holds decides"));
        } else if let Some(base) = lexed {
            self.lowered.patterns.guards.push(Guard { terminal, base, site: name.site });
            let (lints, condition) = (attributes.lints.clone(), condition.clone());
            self.lowered.code.guards.push(GuardCode { terminal, lints, keyword: *keyword, condition });
        } else {
            let error = Diagnostic::error(base.site, format!("there is no token `{}`", base.text));
            let tokens = source.tokens.iter().filter_map(|token| Some(token.token_name()?.text.as_str()));
            self.diagnostics.push(error.suggest(&base.text, tokens));
        }
    }
}

fn is_named_in_rules(name: &Name, source: &Source) -> bool {
    let mut is_named = false;
    for rule in &source.rules {
        for_each_symbol(rule, &mut |symbol| {
            is_named |= matches!(&symbol.kind, SymbolKind::Named(used, _) if used.text == name.text);
        });
    }
    is_named
}
