//! The rules of a yacc file, as productions.

use super::Reader;
use super::dialect::Dialect;
use super::syntax::{self, Alternative, Element, Name};
use crate::read::decode::with_raw_bytes_shown;
use crate::terminal::MOST_DIAGNOSTICS;
use grammar::Span;
use grammar_core::diagnostic::Diagnostic;
use grammar_core::model::{Algorithm, Precedence, Rule, RuleId, RuleKind, Symbol};

impl<'a> Reader<'a> {
    pub(super) fn rules(&mut self, rules: &[syntax::Rule<'a>]) {
        for rule in rules {
            if self.terminals.contains_key(&Name::Identifier(rule.name)) {
                self.error(rule.span, format!("`{}` is a token, so it cannot have a rule", rule.name));
            }
            self.rule(rule.name, rule.span);
        }
        for (name, span) in self.nonterminals.clone() {
            if self.terminals.contains_key(&Name::Identifier(name)) {
                self.error(span, format!("`{name}` is a token, so it cannot be in `%nterm`"));
            }
        }
        self.entries(rules.first());
        self.implicit_tokens(rules);
        self.unused_ends = self.ends();
        for rule in rules {
            for alternative in &rule.alternatives {
                self.alternative(self.rules[rule.name], alternative);
            }
        }
    }

    /// The rule called `name`, which this adds if it is new.
    fn rule(&mut self, name: &'a str, span: Span) -> RuleId {
        if let Some(&known) = self.rules.get(name) {
            return known;
        }
        let site = self.site(span);
        let id = self.grammar.rules.push(Rule::new(name, RuleKind::Written, site));
        self.rules.insert(name, id);
        id
    }

    fn is_nonterminal(&self, name: &str) -> bool {
        self.rules.contains_key(name) || self.nonterminals.contains_key(name)
    }

    fn entries(&mut self, first: Option<&syntax::Rule<'a>>) {
        if self.starts.is_empty() {
            self.starts.extend(first.map(|first| (first.name, first.span)));
        }
        for (name, span) in std::mem::take(&mut self.starts) {
            match self.rules.get(name) {
                Some(rule) if self.grammar.entries.contains(rule) => {}
                Some(&rule) => self.grammar.entries.push(rule),
                None => self.error(span, format!("the start symbol `{name}` has no rules")),
            }
        }
    }

    /// Declares the predefined tokens that are used, and the names after `%prec`, which any rule may then use.
    fn implicit_tokens(&mut self, rules: &[syntax::Rule<'a>]) {
        let alternatives = rules.iter().flat_map(|rule| &rule.alternatives);
        for (element, span) in alternatives.flat_map(|alternative| &alternative.elements) {
            let (Element::Symbol(name) | Element::Precedence(name)) = element else { continue };
            let Name::Identifier(identifier) = name else { continue };
            if self.terminals.contains_key(name) || self.is_nonterminal(identifier) {
                continue;
            }
            if self.is_predefined(identifier) {
                self.terminal(name, *span);
            } else if matches!(element, Element::Precedence(_)) {
                self.warn(*span, format!("`{identifier}` is not declared, so this `%prec` gives no level"));
                self.terminal(name, *span);
            }
        }
    }

    fn alternative(&mut self, rule: RuleId, alternative: &Alternative<'a>) {
        let mut symbols = Vec::new();
        let mut precedence = None;
        let mut preference = None;
        let mut empty = None;
        // An action is the rule's own only if no symbol or other action follows it.
        let mut action: Option<(&str, Span)> = None;
        for (element, span) in &alternative.elements {
            if matches!(element, Element::Symbol(_) | Element::Action(_) | Element::Predicate(_))
                && let Some((code, at)) = action.take()
            {
                symbols.push(self.mid_rule_action(code, at));
            }
            match element {
                Element::Symbol(name) => {
                    let symbol = self.symbol(name, *span);
                    // In goyacc a token after `%prec` overrides it.
                    if self.dialect == Dialect::Goyacc && symbol.terminal().is_some() {
                        precedence = None;
                    }
                    symbols.push(symbol);
                }
                Element::Action(code) => action = Some((code, *span)),
                Element::Predicate(code) => {
                    self.cannot_honour(*span, "a predicate", "it is taken for an action, so it rules out no parse");
                    action = Some((code, *span));
                }
                Element::Precedence(Name::Identifier(name)) if self.is_nonterminal(name) => {
                    self.error(*span, "`%prec` takes a token, not a rule")
                }
                Element::Precedence(_) if precedence.is_some() => self.error(*span, "an alternative takes one `%prec`"),
                Element::Precedence(name) => precedence = Some(self.terminal(name, *span)),
                Element::Empty if empty.is_some() => self.error(*span, "an alternative takes one `%empty`"),
                Element::Empty => empty = Some(*span),
                Element::Expect => self.cannot_honour(
                    *span,
                    "`%expect` in a rule",
                    "only the counts for the whole grammar are checked",
                ),
                Element::Preference(_) if preference.is_some() => {
                    self.error(*span, "an alternative takes one `%dprec`")
                }
                &Element::Preference(number) => preference = Some(self.preference(number, *span)),
                Element::Merge => self.cannot_honour(
                    *span,
                    "`%merge`",
                    "actions run on one parse only, so input with two is an error unless `%dprec` chooses; \
                     `forest_tokens` gives every parse",
                ),
            }
        }
        if let Some(span) = empty.filter(|_| !symbols.is_empty()) {
            self.error(span, "`%empty` stands in an alternative that is not empty");
        }
        let site = self.site(alternative.span);
        let production = self.grammar.add_alternative(rule, symbols, site);
        self.grammar.productions[production].preference = preference.unwrap_or(0);
        if let Some(terminal) = precedence {
            self.grammar.productions[production].precedence = Precedence::Terminal(terminal);
        } else if !self.has_default_precedence {
            self.grammar.productions[production].precedence = Precedence::None;
        }
        self.foreign.actions.extend(action.map(|(code, _)| (production, with_raw_bytes_shown(code))));
    }

    /// What `%dprec` with this `number` comes to. Unlike `#[prefer]`, it never settles a conflict in the table.
    fn preference(&mut self, number: usize, span: Span) -> i32 {
        let Ok(preference @ 1..) = i32::try_from(number) else {
            self.error(span, "`%dprec` takes a positive number");
            return 0;
        };
        if self.options.algorithm == Algorithm::Glr {
            return preference;
        }
        let warning = Diagnostic::warning(self.site(span), "`%dprec` is skipped, since only a GLR parser acts on it");
        self.diagnostics.push(warning.help("for one, write `%glr-parser` or use `--algorithm glr`"));
        0
    }

    /// A rule that matches nothing. As in Bison, it comes before the production that it is part of.
    fn mid_rule_action(&mut self, code: &str, at: Span) -> Symbol {
        let name = format!("$@{}", self.grammar.rules.len() - self.rules.len() + 1);
        let site = self.site(Span::new(at.start, at.start + 1));
        let rule = self.grammar.rules.push(Rule::new(name, RuleKind::Written, site));
        self.foreign.actions.insert(self.grammar.add_alternative(rule, Vec::new(), site), with_raw_bytes_shown(code));
        Symbol::Rule(rule)
    }

    fn symbol(&mut self, name: &Name<'a>, span: Span) -> Symbol {
        if let Name::Identifier(identifier) = name {
            if self.is_nonterminal(identifier) {
                // One that only `%nterm` declares has no alternatives, so whatever uses it can never finish.
                let declared = self.nonterminals.get(identifier).copied();
                return Symbol::Rule(self.rule(identifier, declared.unwrap_or(span)));
            }
            if !self.terminals.contains_key(name) {
                self.undeclared(identifier, span);
            }
        }
        let terminal = self.terminal(name, span);
        if self.unused_ends.remove(&terminal) {
            self.cannot_honour(
                span,
                "the end of input in a rule",
                "it is taken for an ordinary token, which the lexer must yield last",
            );
        }
        Symbol::Terminal(terminal)
    }

    fn undeclared(&mut self, name: &str, span: Span) {
        let mut error =
            Diagnostic::error(self.site(span), format!("`{name}` is not declared as a token, and has no rules"));
        if self.diagnostics.len() < MOST_DIAGNOSTICS {
            let tokens = self.grammar.terminals.iter().map(|terminal| terminal.name.as_str());
            error = error.suggest(name, tokens.chain(self.rules.keys().copied()));
        }
        self.diagnostics.push(error);
    }
}
