//! Declares the terminals, their patterns and their precedence.

use super::eof;
use super::lookalike::{looks_like_a_regex, looks_like_a_skipped_regex};
use super::names::{Meaning, Scope, for_each_symbol};
use super::pieces::Pieces;
use super::{ExternalTerminal, GuardCode, Lowered};
use crate::diagnostic::{Diagnostic, Site};
use crate::id::Id;
use crate::model::{Guard, Level, ModeId, Pattern, PatternText, Terminal, TerminalId, Type};
use crate::syntax::{Attributes, External, GuardItem, LevelItem, Name, Source, SymbolKind, Text, TokenItem, TokenName};

struct Declarer<'a> {
    lowered: &'a mut Lowered,
    scope: Scope,
    pieces: Pieces<'a>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

/// Declares every name in `source`. Tokens come first, then literals as the rules use them: this is
/// the order of expected sets.
pub(super) fn declare(source: &Source, lowered: &mut Lowered, diagnostics: &mut Vec<Diagnostic>) -> Scope {
    lowered.grammar.terminals[TerminalId::ERROR].ty = Type::Span;
    lowered.patterns.ignore_case = source.ignore_case.is_some();
    let pieces = Pieces::new(source, diagnostics);
    let mut declarer = Declarer { lowered, scope: Scope::new(source.ignore_case.is_some()), pieces, diagnostics };
    match &source.external {
        Some(external) => declarer.external(source, external),
        None => {
            source.modes.iter().for_each(|mode| declarer.mode(mode));
            source.tokens.iter().for_each(|token| declarer.token(token));
            for guard in &source.guards {
                declarer.guard(guard, source);
            }
            declarer.check_modes(source);
        }
    }
    for (index, rule) in source.rules.iter().enumerate() {
        declarer.scope.declare(&rule.name, Meaning::Rule(Id::new(index)), declarer.diagnostics);
        for_each_symbol(rule, &mut |symbol| {
            if let SymbolKind::Literal(text) = &symbol.kind {
                declarer.used_literal(text, source.external.is_some());
            }
        });
    }
    eof::declare(source, &mut declarer.scope, &mut declarer.lowered.grammar, declarer.diagnostics);
    source.levels.iter().for_each(|level| declarer.level(level));
    declarer.pieces.warn_of_unused(declarer.diagnostics);
    declarer.scope
}

impl Declarer<'_> {
    fn error(&mut self, site: Site, message: impl Into<String>) {
        self.diagnostics.push(Diagnostic::error(site, message));
    }

    fn terminal(&mut self, name: String, site: Site, ty: Type) -> TerminalId {
        self.lowered.grammar.terminals.push(Terminal { ty, ..Terminal::new(name, site) })
    }

    fn label(&mut self, terminal: TerminalId, attributes: &Attributes) {
        if let Some(label) = &attributes.name {
            self.lowered.grammar.terminals[terminal].label = label.value.clone();
        }
    }

    fn find_mode(&self, name: &Name) -> Option<ModeId> {
        self.lowered.patterns.modes.entries().find(|(_, mode)| **mode == name.text).map(|(id, _)| id)
    }

    /// A mode may be opened more than once, and so may `main`.
    fn mode(&mut self, name: &Name) {
        if self.find_mode(name).is_none() {
            self.lowered.patterns.modes.push(name.text.clone());
        }
    }

    fn resolve_mode(&mut self, name: &Name) -> ModeId {
        self.find_mode(name).unwrap_or_else(|| {
            let error = Diagnostic::error(name.site, format!("there is no mode `{}`", name.text));
            self.diagnostics.push(error.suggest(&name.text, self.lowered.patterns.modes.iter().map(String::as_str)));
            ModeId::MAIN
        })
    }

    fn check_modes(&mut self, source: &Source) {
        for name in &source.modes {
            let mode = self.resolve_mode(name);
            if mode != ModeId::MAIN && !self.lowered.patterns.list.iter().any(|pattern| pattern.mode == mode) {
                self.error(name.site, format!("the mode `{}` has no tokens", name.text));
            }
        }
    }

    fn token(&mut self, item: &TokenItem) {
        let TokenItem { pattern, attributes, .. } = item;
        let mode = item.mode.as_ref().map_or(ModeId::MAIN, |mode| self.resolve_mode(mode));
        let terminal = item.name.as_ref().map(|name| self.named_token(name, pattern, mode));
        if let Some(terminal) = terminal {
            self.label(terminal, attributes);
        }
        let lacks_its_r = if terminal.is_some() { looks_like_a_regex } else { looks_like_a_skipped_regex };
        if !pattern.raw && lacks_its_r(&pattern.value) {
            self.warn_of_literal(pattern, "for a regular expression, write a raw string: `r\"..\"`");
        }
        let text = if pattern.raw {
            let expanded = self.pieces.expand(&pattern.value, pattern.site, self.diagnostics);
            PatternText::Regex { written: pattern.value.clone(), expanded: expanded.unwrap_or_default() }
        } else {
            PatternText::Literal(pattern.value.clone())
        };
        let pattern = Pattern {
            mode,
            priority: attributes.priority,
            contextual: attributes.contextual,
            pop: attributes.pop,
            push: attributes.push.as_ref().map(|mode| self.resolve_mode(mode)),
            scan: attributes.scan.clone().map(|function| self.lowered.code.scans.push(function)),
            ..Pattern::new(text, terminal, pattern.site)
        };
        self.lowered.patterns.list.push(pattern);
    }

    fn guard(&mut self, item: &GuardItem, source: &Source) {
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
            let tokens = source.tokens.iter().filter_map(|token| Some(token.name.as_ref()?.text.as_str()));
            self.diagnostics.push(error.suggest(&base.text, tokens));
        }
    }

    fn warn_of_literal(&mut self, text: &Text, help: &str) {
        let warning = Diagnostic::warning(text.site, format!("{:?} matches exactly that text", text.value));
        self.diagnostics.push(warning.help(help));
    }

    /// A name declared in several modes is one terminal, with a pattern in each.
    fn named_token(&mut self, name: &Name, pattern: &Text, mode: ModeId) -> TerminalId {
        let in_this_mode =
            |terminal| self.lowered.patterns.list.iter().any(|p| p.terminal == Some(terminal) && p.mode == mode);
        let terminal = match self.scope.meaning(&name.text) {
            Some(Meaning::Terminal(terminal)) if terminal.is_declared() && !in_this_mode(terminal) => terminal,
            _ => {
                let terminal = self.terminal(name.text.clone(), name.site, Type::Text);
                if !pattern.raw {
                    self.lowered.grammar.terminals[terminal].label = format!("{:?}", pattern.value);
                }
                self.scope.declare(name, Meaning::Terminal(terminal), self.diagnostics);
                terminal
            }
        };
        if !pattern.raw {
            self.scope.declare_literal(&pattern.value, terminal);
        }
        terminal
    }

    fn used_literal(&mut self, text: &Text, external: bool) {
        let spelling = format!("{:?}", text.value);
        match *self.scope.literals(&text.value) {
            [_] => {}
            [] => {
                let terminal = self.terminal(spelling.clone(), text.site, Type::Text);
                self.scope.declare_literal(&text.value, terminal);
                if external {
                    let error = Diagnostic::error(text.site, format!("the `extern` lexer has no token {spelling}"));
                    self.diagnostics.push(error.help(format!("add `{spelling} = <pattern>,` to the `extern` block")));
                } else {
                    let pattern = Pattern::new(PatternText::Literal(text.value.clone()), Some(terminal), text.site);
                    self.lowered.patterns.list.push(pattern);
                    if looks_like_a_regex(&text.value) {
                        self.warn_of_literal(text, "for a regular expression, declare `token NAME = r\"..\";`");
                    }
                }
            }
            [first, second, ..] => {
                let [first, second] = [first, second].map(|terminal| &self.lowered.grammar.terminals[terminal].name);
                let error = Diagnostic::error(text.site, format!("{spelling} could be `{first}` or `{second}`"));
                self.diagnostics.push(error.help("use the token's name"));
            }
        }
    }

    fn external(&mut self, source: &Source, external: &External) {
        let own_lexer =
            source.tokens.iter().map(|token| token.pattern.site).chain(source.modes.iter().map(|mode| mode.site));
        if let Some(site) =
            own_lexer.chain(source.guards.iter().map(|guard| guard.name.site)).chain(source.ignore_case).next()
        {
            let error = Diagnostic::error(site, "an `extern` lexer replaces `token`, `skip`, `mode` and `ignore_case`");
            self.diagnostics.push(error.label(external.site, "the `extern` lexer"));
        }
        for token in &external.tokens {
            let ty = token
                .payload
                .as_ref()
                .map_or(Type::Unit, |payload| self.lowered.code.written(&payload.ty, &[], Vec::new()));
            let terminal = self.terminal(token.name.spelling(), token.name.site(), ty);
            self.label(terminal, &token.attributes);
            match &token.name {
                TokenName::Name(name) => self.scope.declare(name, Meaning::Terminal(terminal), self.diagnostics),
                TokenName::Literal(text) if self.scope.literals(&text.value).is_empty() => {
                    self.lowered.grammar.terminals[terminal].sample = Some(text.value.clone());
                    self.scope.declare_literal(&text.value, terminal);
                }
                TokenName::Literal(text) => self.error(text.site, format!("{:?} is declared twice", text.value)),
            }
            self.lowered.code.external.push(ExternalTerminal {
                terminal,
                pattern: token.pattern.clone(),
                guard: token.guard.clone(),
                value: token.payload.as_ref().map(|payload| payload.value.clone()),
            });
        }
    }

    fn level(&mut self, item: &LevelItem) {
        let label = item.attributes.name.as_ref().map(|name| name.value.clone());
        let names = item.names.iter().map(TokenName::spelling).collect();
        let level = self.lowered.grammar.levels.push(Level {
            associativity: item.associativity,
            names,
            label,
            site: item.site,
        });
        for name in &item.names {
            if let TokenName::Name(name) = name
                && let Some(Meaning::Rule(_)) = self.scope.meaning(&name.text)
            {
                let error =
                    Diagnostic::error(name.site, format!("`{}` is a rule, and a level holds tokens", name.text));
                self.diagnostics.push(
                    error.help("list the tokens here, and put `#[inline]` on the rule so that they keep their levels"),
                );
            } else if let Some(earlier) = self.scope.level(name) {
                let error = Diagnostic::error(name.site(), format!("`{}` already has a level", name.spelling()));
                self.diagnostics.push(error.label(self.lowered.grammar.levels[earlier].site, "its first level"));
            } else {
                for terminal in self.scope.declare_level(name, level) {
                    self.lowered.grammar.terminals[terminal].level = Some(level);
                }
            }
        }
    }
}
