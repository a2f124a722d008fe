//! What names mean, and whether the rules use them rightly.

use crate::diagnostic::{Diagnostic, Site, counted};
use crate::id::{Id, ids};
use crate::model::{Alphabet, LevelId, TerminalId};
use crate::syntax::{Name, RuleItem, Source, SymbolItem, SymbolKind, TokenName};
use std::collections::{BTreeMap, BTreeSet};

/// The built-in rules with an element and a separator.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum ListForm {
    ZeroOrMore,
    OneOrMore,
    Trailing,
}

impl ListForm {
    pub const NAMES: [&str; 3] = ["list", "list1", "list_trailing"];

    pub fn from_name(name: &str) -> Option<Self> {
        let index = Self::NAMES.iter().position(|known| *known == name)?;
        Some([Self::ZeroOrMore, Self::OneOrMore, Self::Trailing][index])
    }
}

ids! {
    /// One of [`Source::rules`]. With parameters it may become several rules.
    pub(super) struct RuleItemId;
}

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Terminal(TerminalId),
    Rule(RuleItemId),
    Skip,
}

/// What a level can be attached to.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Leveled {
    Terminal(TerminalId),
    Label(String),
}

pub(super) struct Scope {
    names: BTreeMap<String, (Meaning, Site)>,
    /// Several tokens may have the same text, in different modes.
    literals: BTreeMap<String, Vec<TerminalId>>,
    levels: BTreeMap<Leveled, LevelId>,
    ignore_case: bool,
    alphabet: Alphabet,
}

impl Scope {
    pub fn new(ignore_case: bool, alphabet: Alphabet) -> Self {
        Self { names: BTreeMap::new(), literals: BTreeMap::new(), levels: BTreeMap::new(), ignore_case, alphabet }
    }

    pub fn meaning(&self, name: &str) -> Option<Meaning> {
        if name == "error" {
            return Some(Meaning::Terminal(TerminalId::ERROR));
        }
        self.names.get(name).map(|&(meaning, _)| meaning)
    }

    pub fn declare(&mut self, name: &Name, meaning: Meaning, diagnostics: &mut Vec<Diagnostic>) {
        if name.text == "error" {
            let error = Diagnostic::error(name.site, "`error` is the symbol that marks where recovery may resume");
            diagnostics.push(error.help("choose another name"));
        } else if let Some(&(_, earlier)) = self.names.get(&name.text) {
            let error = Diagnostic::error(name.site, format!("`{}` is declared twice", name.text));
            diagnostics.push(error.label(earlier, "the other declaration"));
        } else {
            self.names.insert(name.text.clone(), (meaning, name.site));
        }
    }

    fn literal_key(&self, text: &str) -> String {
        match self.alphabet {
            _ if !self.ignore_case => text.to_owned(),
            Alphabet::Characters => text.to_lowercase(),
            Alphabet::Bytes => text.to_ascii_lowercase(),
        }
    }

    /// The terminals whose text is `text`.
    pub fn literals(&self, text: &str) -> &[TerminalId] {
        self.literals.get(&self.literal_key(text)).map_or(&[], Vec::as_slice)
    }

    pub fn declare_literal(&mut self, text: &str, terminal: TerminalId) {
        let terminals = self.literals.entry(self.literal_key(text)).or_default();
        if !terminals.contains(&terminal) {
            terminals.push(terminal);
        }
    }

    pub fn terminal(&self, name: &str) -> Option<TerminalId> {
        if let Some(Meaning::Terminal(terminal)) = self.meaning(name) { Some(terminal) } else { None }
    }

    fn terminals(&self, name: &TokenName) -> Vec<TerminalId> {
        match name {
            TokenName::Literal(text) => self.literals(&text.value).to_vec(),
            TokenName::Name(name) => self.terminal(&name.text).into_iter().collect(),
        }
    }

    fn leveled(&self, name: &TokenName) -> Leveled {
        self.terminals(name)
            .first()
            .map_or_else(|| Leveled::Label(name.spelling()), |&terminal| Leveled::Terminal(terminal))
    }

    pub fn level(&self, name: &TokenName) -> Option<LevelId> {
        self.levels.get(&self.leveled(name)).copied()
    }

    /// Returns the terminals that `name` stands for. With none, it is only a label.
    pub fn declare_level(&mut self, name: &TokenName, level: LevelId) -> Vec<TerminalId> {
        self.levels.insert(self.leveled(name), level);
        self.terminals(name)
    }
}

/// Visits every symbol of `rule`, outer ones first.
pub(super) fn for_each_symbol(rule: &RuleItem, visit: &mut impl FnMut(&SymbolItem)) {
    fn walk(symbol: &SymbolItem, visit: &mut impl FnMut(&SymbolItem)) {
        visit(symbol);
        match &symbol.kind {
            SymbolKind::Literal(_) => {}
            SymbolKind::Named(_, arguments) => arguments.iter().for_each(|argument| walk(argument, visit)),
            SymbolKind::Group(choices) => choices.iter().flatten().for_each(|inner| walk(inner, visit)),
            SymbolKind::Repeated(inner, _) => walk(inner, visit),
        }
    }
    rule.alternatives
        .iter()
        .flat_map(|alternative| &alternative.elements)
        .for_each(|element| walk(&element.symbol, visit));
}

pub(super) fn mentioned_terminals(source: &Source, scope: &Scope) -> BTreeSet<TerminalId> {
    let mut terminals = BTreeSet::new();
    for rule in &source.rules {
        for_each_symbol(rule, &mut |symbol| match &symbol.kind {
            SymbolKind::Literal(text) => terminals.extend(scope.literals(&text.value)),
            SymbolKind::Named(name, _) => terminals.extend(scope.terminal(&name.text)),
            _ => {}
        });
    }
    terminals
}

/// Checks each rule as written, so that a mistake is reported once however often the rule is used.
pub(super) fn check(source: &Source, scope: &Scope, diagnostics: &mut Vec<Diagnostic>) {
    if source.rules.iter().all(|rule| rule.visibility.is_none()) {
        let error = Diagnostic::error(source.site, "this grammar has no entry rule");
        diagnostics.push(error.help("give the rule to start from a visibility, as in `pub rule`"));
    }
    let mut unknown = Vec::new();
    for rule in &source.rules {
        check_signature(rule, diagnostics);
        for_each_symbol(rule, &mut |symbol| {
            let SymbolKind::Named(name, arguments) = &symbol.kind else { return };
            match arity(name, arguments.len(), rule, source, scope) {
                Some(arity) if arity == arguments.len() => {}
                Some(arity) => {
                    let message =
                        format!("`{}` takes {}, not {}", name.text, counted(arity, "argument"), arguments.len());
                    diagnostics.push(Diagnostic::error(symbol.site, message));
                }
                None if unknown.contains(&name.text) => {}
                None if matches!(scope.meaning(&name.text), Some(Meaning::Skip)) => {
                    let message = format!("`{}` is skipped, so no rule ever sees it", name.text);
                    diagnostics
                        .push(Diagnostic::error(name.site, message).help("declare it with `token`, or leave it out"));
                }
                None => {
                    unknown.push(name.text.clone());
                    let known = scope.names.keys().chain(rule.parameters.iter().map(|parameter| &parameter.text));
                    let known = known.map(String::as_str).chain(ListForm::NAMES).chain(["error", "EOF"]);
                    let error = Diagnostic::error(name.site, format!("there is no rule or token `{}`", name.text));
                    diagnostics.push(if source.pieces.iter().any(|piece| piece.name.text == name.text) {
                        error.help(format!("a `pattern` is no token: add `token {0} = r\"(?&{0})\";`", name.text))
                    } else if lacks_layout(name, source) {
                        error.help("to make tokens of indentation, declare `layout NEWLINE INDENT DEDENT;`")
                    } else {
                        error.suggest(&name.text, known)
                    });
                }
            }
        });
        for name in rule.alternatives.iter().filter_map(|alternative| alternative.attributes.prec.as_ref()) {
            if scope.level(name).is_none() {
                diagnostics.push(no_level(name, source));
            }
        }
    }
}

/// Whether `name`, which is not declared, is most likely meant as a token of `layout`.
fn lacks_layout(name: &Name, source: &Source) -> bool {
    ["INDENT", "DEDENT"].contains(&name.text.as_str()) && source.layout.is_none() && source.external.is_none()
}

/// How many arguments `name` takes. A rule of the user's called `list` hides the built-in form only
/// if it has parameters itself.
fn arity(name: &Name, given: usize, within: &RuleItem, source: &Source, scope: &Scope) -> Option<usize> {
    let declared = match scope.meaning(&name.text) {
        _ if within.parameters.iter().any(|parameter| parameter.text == name.text) => return Some(0),
        Some(Meaning::Rule(rule)) => Some(source.rules[rule.index()].parameters.len()),
        Some(Meaning::Terminal(_)) => Some(0),
        Some(Meaning::Skip) | None => None,
    };
    let built_in = ListForm::from_name(&name.text).is_some() && declared.is_none_or(|arity| arity == 0 && given > 0);
    if built_in { Some(2) } else { declared }
}

fn check_signature(rule: &RuleItem, diagnostics: &mut Vec<Diagnostic>) {
    let name = &rule.name;
    let mut refuse = |site, message: String| diagnostics.push(Diagnostic::error(site, message));
    if rule.visibility.is_some() && !rule.parameters.is_empty() {
        refuse(name.site, format!("`{}` has parameters, so it cannot be an entry rule", name.text));
    } else if rule.visibility.is_some() && rule.attributes.inline {
        refuse(name.site, format!("`{}` is `#[inline]`, so it cannot be an entry rule", name.text));
    } else if rule.visibility.is_some() && !rule.has_method() {
        refuse(name.site, format!("an entry rule becomes a method, and no method can be called `{}`", name.text));
    }
    if let Some(label) = rule.attributes.name.as_ref().filter(|_| rule.attributes.inline) {
        refuse(label.site, format!("`{}` is `#[inline]`, so no message can speak of it by a name", name.text));
    }
    for (index, parameter) in rule.parameters.iter().enumerate() {
        if rule.parameters[..index].iter().any(|earlier| earlier.text == parameter.text) {
            refuse(parameter.site, format!("`{}` is declared twice", parameter.text));
        }
    }
}

fn no_level(name: &TokenName, source: &Source) -> Diagnostic {
    let spelling = name.spelling();
    let known: Vec<_> = source.levels.iter().flat_map(|level| &level.names).map(TokenName::spelling).collect();
    let error = Diagnostic::error(name.site(), format!("`{spelling}` has no level"));
    let error = error.suggest(&spelling, known.iter().map(String::as_str));
    if error.help.is_empty() { error.help(format!("declare one, as in `right {spelling};`")) } else { error }
}
