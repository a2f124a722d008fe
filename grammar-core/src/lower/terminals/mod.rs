//! Declares the terminals, their patterns and their precedence.

mod hooks;
mod layout;
mod modes;
mod tokens;

use super::eof;
use super::lookalike::{looks_like_a_regex, taken_literally};
use super::names::{Meaning, Scope, for_each_symbol};
use super::pieces::Pieces;
use super::{ExternalTerminal, Lowered};
use crate::diagnostic::{Diagnostic, Site};
use crate::id::Id;
use crate::model::{Level, Pattern, PatternText, Terminal, TerminalId, Type};
use crate::syntax::{Attributes, External, LevelItem, Source, SymbolKind, Text, TokenName};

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
    lowered.patterns.alphabet = source.alphabet();
    lowered.grammar.alphabet = source.alphabet();
    let pieces = Pieces::new(source, diagnostics);
    let mut declarer =
        Declarer { lowered, scope: Scope::new(source.ignore_case.is_some(), source.alphabet()), pieces, diagnostics };
    match &source.external {
        Some(external) => declarer.external(source, external),
        None => declarer.lexer(source),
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
    if let (Some(layout), None) = (&source.layout, &source.external) {
        declarer.brackets(layout);
    }
    source.levels.iter().for_each(|level| declarer.level(level));
    declarer.pieces.warn_of_unused(declarer.diagnostics);
    declarer.scope
}

impl Declarer<'_> {
    fn error(&mut self, site: Site, message: impl Into<String>) {
        self.diagnostics.push(Diagnostic::error(site, message));
    }

    fn lexer(&mut self, source: &Source) {
        for mode in &source.modes {
            self.mode(mode, source);
        }
        for token in &source.tokens {
            self.token(token, source);
        }
        if let Some(layout) = &source.layout {
            self.layout(layout);
        }
        for guard in &source.guards {
            self.guard(guard, source);
        }
        self.lowered.patterns.end_hook = source.end_hook.as_ref().map(|hook| self.hook(hook));
        self.resolve_hooks();
        self.check_unpatterned(source);
        self.entry_modes(source);
        self.check_modes(source);
    }

    fn terminal(&mut self, name: String, site: Site, ty: Type) -> TerminalId {
        self.lowered.grammar.terminals.push(Terminal { ty, ..Terminal::new(name, site) })
    }

    fn label(&mut self, terminal: TerminalId, attributes: &Attributes) {
        if let Some(label) = &attributes.name {
            self.lowered.grammar.terminals[terminal].label = label.value.clone();
        }
    }

    fn used_literal(&mut self, text: &Text, external: bool) {
        let spelling = text.quoted();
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
                        let help = "for a regular expression, declare `token NAME = r\"..\";`";
                        self.diagnostics.push(taken_literally(text, help));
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
        if let Some(site) = first_part_of_lexer(source) {
            let error = Diagnostic::error(site, "an `extern` lexer replaces `token`, `skip`, `mode` and `ignore_case`");
            self.diagnostics.push(error.label(external.site, "the `extern` lexer"));
        } else if let Some(site) = first_use_of_lexer(source) {
            let error = Diagnostic::error(site, "this needs the grammar's own lexer");
            self.diagnostics.push(error.label(external.site, "an `extern` lexer replaces that"));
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
                TokenName::Literal(text) => self.error(text.site, format!("{} is declared twice", text.quoted())),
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

/// Where the grammar first describes a lexer of its own.
fn first_part_of_lexer(source: &Source) -> Option<Site> {
    let tokens = source.tokens.iter().map(|token| token.site);
    let modes = source.modes.iter().map(|mode| mode.name.site);
    tokens.chain(modes).chain(source.guards.iter().map(|guard| guard.name.site)).chain(source.ignore_case).next()
}

/// Where it first has something that only such a lexer can do.
fn first_use_of_lexer(source: &Source) -> Option<Site> {
    let entry_mode = source.rules.iter().find_map(|rule| Some(rule.attributes.mode.as_ref()?.site));
    let end_hook = source.end_hook.as_ref().map(|hook| hook.site);
    source.bytes.or(source.layout.as_ref().map(|layout| layout.site)).or(end_hook).or(entry_mode)
}
