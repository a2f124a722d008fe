//! The rules of a yacc file, as productions.

use super::Reader;
use super::syntax::{self, Alternative, Element, Name};
use crate::terminal::MOST_DIAGNOSTICS;
use grammar::Span;
use grammar_core::diagnostic::Diagnostic;
use grammar_core::model::{Precedence, Rule, RuleId, RuleKind, Symbol};

impl<'a> Reader<'a> {
    pub(super) fn rules(&mut self, rules: &[syntax::Rule<'a>]) {
        for rule in rules {
            if self.terminals.contains_key(&Name::Identifier(rule.name)) {
                self.error(rule.span, format!("`{}` is a token, so it cannot have a rule", rule.name));
            }
            if !self.rules.contains_key(rule.name) {
                let site = self.site(rule.span);
                self.rules.insert(rule.name, self.grammar.rules.push(Rule::new(rule.name, RuleKind::Written, site)));
            }
        }
        if self.starts.is_empty() {
            self.starts.extend(rules.first().map(|first| (first.name, first.span)));
        }
        for (name, span) in std::mem::take(&mut self.starts) {
            match self.rules.get(name) {
                Some(rule) if self.grammar.entries.contains(rule) => {}
                Some(&rule) => self.grammar.entries.push(rule),
                None => self.error(span, format!("the start symbol `{name}` has no rules")),
            }
        }
        for rule in rules {
            rule.alternatives.iter().for_each(|alternative| self.alternative(self.rules[rule.name], alternative));
        }
    }

    fn alternative(&mut self, rule: RuleId, alternative: &Alternative<'a>) {
        let (mut symbols, mut precedence, mut empty) = (Vec::new(), None, None);
        // An action is the rule's own only if no symbol or other action follows it.
        let mut action: Option<(&str, Span)> = None;
        for (element, span) in &alternative.elements {
            if let (Element::Symbol(_) | Element::Action(_), Some((code, at))) = (element, action) {
                symbols.push(self.mid_rule_action(code, at));
                action = None;
            }
            match element {
                Element::Symbol(name) => symbols.push(self.symbol(name, *span)),
                Element::Action(code) => action = Some((code, *span)),
                Element::Precedence(Name::Identifier(name)) if self.rules.contains_key(name) => {
                    self.error(*span, "`%prec` takes a token, not a rule")
                }
                Element::Precedence(_) if precedence.is_some() => self.error(*span, "an alternative takes one `%prec`"),
                Element::Precedence(name) => precedence = Some(self.terminal(name, *span)),
                Element::Empty => empty = Some(*span),
                Element::Expect => self.cannot_honour(
                    *span,
                    "`%expect` in a rule",
                    "only the counts for the whole grammar are checked",
                ),
                Element::Glr(what) => self.cannot_honour(*span, what, "it is for GLR parsers, and is skipped"),
            }
        }
        if let Some(span) = empty.filter(|_| !symbols.is_empty()) {
            self.error(span, "`%empty` stands in an alternative that is not empty");
        }
        let site = self.site(alternative.span);
        let production = self.grammar.add_alternative(rule, symbols, site);
        if let Some(terminal) = precedence {
            self.grammar.productions[production].precedence = Precedence::Terminal(terminal);
        }
        self.foreign.actions.extend(action.map(|(code, _)| (production, code.to_owned())));
    }

    /// A rule that matches nothing. As in Bison, it comes before the production that it is part of.
    fn mid_rule_action(&mut self, code: &str, at: Span) -> Symbol {
        let (name, site) = (
            format!("$@{}", self.grammar.rules.len() - self.rules.len() + 1),
            self.site(Span::new(at.start, at.start + 1)),
        );
        let rule = self.grammar.rules.push(Rule::new(name, RuleKind::Written, site));
        self.foreign.actions.insert(self.grammar.add_alternative(rule, Vec::new(), site), code.to_owned());
        Symbol::Rule(rule)
    }

    fn symbol(&mut self, name: &Name<'a>, span: Span) -> Symbol {
        if let Name::Identifier(identifier) = name {
            if let Some(&rule) = self.rules.get(identifier) {
                return Symbol::Rule(rule);
            }
            if !self.terminals.contains_key(name) && *identifier != "YYEOF" {
                let error = Diagnostic::error(
                    self.site(span),
                    format!("`{identifier}` is not declared as a token, and has no rules"),
                );
                let known = self
                    .grammar
                    .terminals
                    .iter()
                    .map(|terminal| terminal.name.as_str())
                    .chain(self.rules.keys().copied());
                self.diagnostics.push(if self.diagnostics.len() < MOST_DIAGNOSTICS {
                    error.suggest(identifier, known)
                } else {
                    error
                });
            }
            if *identifier == "YYEOF" && !self.terminals.contains_key(name) {
                let end = self.terminal(name, span);
                self.ends.push(end);
            }
        }
        let terminal = self.terminal(name, span);
        if let Some(index) = self.ends.iter().position(|&end| end == terminal) {
            self.ends.swap_remove(index);
            self.cannot_honour(
                span,
                "the end of input in a rule",
                "it is taken for an ordinary token, which the lexer must yield last",
            );
        }
        Symbol::Terminal(terminal)
    }
}
