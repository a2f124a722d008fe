//! Declares what `layout` stands for: three tokens, patterns for a line end, and brackets that change modes.

use super::Declarer;
use crate::diagnostic::Diagnostic;
use crate::lower::names::Meaning;
use crate::model::{Layout, ModeId, Pattern, PatternText, TerminalId, Type};
use crate::syntax::{LayoutItem, Name, TokenName};

const LINE_ENDS: [&str; 3] = ["\n", "\r\n", "\r"];
const PAIRS: [&str; 4] = ["()", "[]", "{}", "<>"];

impl Declarer<'_> {
    pub(super) fn layout(&mut self, item: &LayoutItem) {
        let names = [&item.newline, &item.indent, &item.dedent];
        for (index, name) in names.into_iter().enumerate() {
            if names[..index].iter().any(|earlier| earlier.text == name.text) {
                self.error(name.site, format!("`layout` needs three tokens, and `{}` is there twice", name.text));
            }
        }
        let [newline, indent, dedent] = names.map(|name| self.layout_token(name));
        for (terminal, name) in [(indent, &item.indent), (dedent, &item.dedent)] {
            if self.has_pattern(terminal) {
                self.error(name.site, format!("`layout` yields `{}`, so that token can have no pattern", name.text));
            }
        }
        let had_pattern = self.has_pattern(newline);
        if !had_pattern {
            for text in LINE_ENDS {
                let pattern = Pattern::new(PatternText::Literal(text.into()), Some(newline), item.newline.site);
                self.lowered.patterns.list.push(pattern);
            }
        }
        for text in LINE_ENDS {
            if self.scope.literals(text).is_empty() || !had_pattern {
                self.scope.declare_literal(text, newline);
            }
        }
        self.lowered.patterns.layout = Some(Layout { newline, indent, dedent, site: item.site });
    }

    /// A `token` item may have declared it, to give it attributes, a hook or a pattern.
    fn layout_token(&mut self, name: &Name) -> TerminalId {
        self.scope.terminal(&name.text).filter(|terminal| terminal.is_declared()).unwrap_or_else(|| {
            let terminal = self.terminal(name.text.clone(), name.site, Type::Text);
            self.scope.declare(name, Meaning::Terminal(terminal), self.diagnostics);
            terminal
        })
    }

    fn has_pattern(&self, terminal: TerminalId) -> bool {
        self.lowered.patterns.list.iter().any(|pattern| pattern.terminal == Some(terminal))
    }

    /// Line ends count only where no mode has been entered, so a bracket enters `main` again. One that has a
    /// `#[push]` or a `#[pop]` of its own does as much already. Call it once the rules have declared their literals.
    pub(super) fn brackets(&mut self, item: &LayoutItem) {
        let mut seen = Vec::new();
        for pair in &item.brackets {
            let terminals = pair.each_ref().map(|name| self.bracket(name));
            for ((name, terminal), opens) in pair.iter().zip(terminals).zip([true, false]) {
                let Some(terminal) = terminal else {
                    if terminals != [None, None] && matches!(name, TokenName::Literal(_)) {
                        self.error(name.site(), format!("`{}` is no token, and its partner is", name.spelling()));
                    }
                    continue;
                };
                if seen.contains(&(terminal, !opens)) {
                    self.error(name.site(), format!("`{}` cannot both open and close a bracket", name.spelling()));
                }
                seen.push((terminal, opens));
                for pattern in self.lowered.patterns.list.iter_mut() {
                    if pattern.terminal == Some(terminal) && pattern.mode == ModeId::MAIN && !pattern.changes_mode() {
                        pattern.push = opens.then_some(ModeId::MAIN);
                        pattern.pop = !opens;
                    }
                }
            }
        }
    }

    /// A literal that no rule uses is no token, and a pair of those needs no counting.
    fn bracket(&mut self, name: &TokenName) -> Option<TerminalId> {
        let is_in_main = |terminal: &TerminalId| {
            let mut patterns = self.lowered.patterns.list.iter();
            patterns.any(|pattern| pattern.terminal == Some(*terminal) && pattern.mode == ModeId::MAIN)
        };
        match name {
            TokenName::Literal(text) => {
                let terminal = self.scope.literals(&text.value).iter().copied().find(is_in_main);
                if terminal.is_none() && PAIRS.contains(&text.value.as_str()) {
                    let (opener, closer) = text.value.split_at(1);
                    let error = Diagnostic::error(text.site, format!("{} is no token", text.quoted()));
                    self.diagnostics.push(error.help(format!("write each bracket apart: `{opener:?} {closer:?}`")));
                }
                terminal
            }
            TokenName::Name(name) => {
                let terminal = self.scope.terminal(&name.text).filter(is_in_main);
                if terminal.is_none() {
                    let message = format!("the mode `main` has no pattern for a token `{}`", name.text);
                    self.diagnostics.push(Diagnostic::error(name.site, message));
                }
                terminal
            }
        }
    }
}
