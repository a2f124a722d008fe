//! Warns of a `skip` that takes in a token which the rules need.
//!
//! Most skips hold the text of some token, and are meant to: a comment holds anything, and a line continuation holds
//! a line end. So this looks for two known slips, by running a few texts through the DFA, and passes all else.

use super::paths::Paths;
use super::winners::describe;
use super::{Dfa, DfaStateId};
use crate::diagnostic::Diagnostic;
use crate::id::IdVec;
use crate::model::{Grammar, Layout, ModeId, Pattern, PatternId, Patterns, TerminalId};

/// What languages join two lines with. The rest of the line may be a comment.
const CONTINUATIONS: [&str; 4] = ["\\", "...", "&", "_"];

struct Probe<'a> {
    dfa: &'a Dfa,
    patterns: &'a Patterns,
    grammar: &'a Grammar,
}

/// A text that holds a token, and is skipped whole.
struct Swallowing {
    skip: PatternId,
    token: PatternId,
    text: String,
}

/// At most one warning for each `skip`.
pub fn swallowed_tokens(dfa: &Dfa, patterns: &Patterns, grammar: &Grammar) -> Vec<Diagnostic> {
    let probe = Probe { dfa, patterns, grammar };
    let mut warnings = probe.runs_of_blanks();
    warnings.extend(patterns.layout.map_or(Vec::new(), |layout| probe.line_comments(layout)));
    warnings.sort_by_key(|warning| warning.site);
    warnings.dedup_by_key(|warning| warning.site);
    warnings
}

impl Probe<'_> {
    /// The `skip` that is the best match of all of `text`. One that does more than skip is taken to know its business.
    fn skip_of(&self, from: DfaStateId, text: &str) -> Option<PatternId> {
        let &id = self.dfa.states[self.dfa.walk(from, text)?].matches.first()?;
        let pattern = &self.patterns.list[id];
        let is_conditional = pattern.contextual || pattern.conditions.are_any();
        (pattern.terminal.is_none() && self.patterns.is_plain(id) && !is_conditional).then_some(id)
    }

    /// The skips such as `r"\s+"`, which run on over a token such as `"\n"`.
    fn runs_of_blanks(&self) -> Vec<Diagnostic> {
        let mut found = Vec::new();
        let mut is_spared = IdVec::<TerminalId, _>::filled(false, self.grammar.terminals.len());
        let mut previous = None;
        for (id, pattern) in self.patterns.list.entries() {
            let Some(terminal) = pattern.terminal else { continue };
            // Of the line ends of a `layout` only the first, "\n", is tried. Many a `skip` takes a "\r" and does no harm.
            if previous.replace((terminal, pattern.mode)) == Some((terminal, pattern.mode)) || self.is_idle(pattern) {
                continue;
            }
            match self.swallowing(id) {
                Some(swallowing) => found.push((terminal, swallowing)),
                // The rules may need it only in this mode.
                None => is_spared[terminal] = true,
            }
        }
        found.retain(|&(terminal, _)| !is_spared[terminal] && self.is_needed(terminal));
        found.iter().map(|(_, swallowing)| self.run_warning(swallowing)).collect()
    }

    /// Whether it is a line end in a mode where `layout` does not count those.
    fn is_idle(&self, pattern: &Pattern) -> bool {
        let ends_line = self.patterns.layout.is_some_and(|layout| pattern.terminal == Some(layout.newline));
        ends_line && pattern.mode != ModeId::MAIN
    }

    fn is_needed(&self, terminal: TerminalId) -> bool {
        let mut symbols = self.grammar.productions.iter().flat_map(|production| &production.symbols);
        symbols.any(|symbol| symbol.terminal().is_some_and(|used| self.patterns.lexed_as(used) == terminal))
    }

    fn swallowing(&self, token: PatternId) -> Option<Swallowing> {
        let pattern = &self.patterns.list[token];
        let sample = self.dfa.samples[token].as_ref().filter(|_| !pattern.conditions.look_ahead())?;
        let start = self.dfa.start(pattern.mode, pattern.conditions.line_start);
        let skipped = |text: String| Some(Swallowing { skip: self.skip_of(start, &text)?, token, text });
        let after_space = if pattern.conditions.line_start { None } else { skipped(format!(" {sample}")) };
        if sample.trim().is_empty() {
            // A blank after a line end is not tried: that is how mail headers continue a line.
            return after_space.or_else(|| skipped(sample.repeat(2)));
        }
        // The `skip` must treat the token as one more blank, and not as the start of a comment.
        after_space.filter(|_| skipped(format!("{sample} ")).is_some() && skipped(format!("{sample} a")).is_none())
    }

    fn run_warning(&self, Swallowing { skip, token, text }: &Swallowing) -> Diagnostic {
        let (skip, token) = (&self.patterns.list[*skip], &self.patterns.list[*token]);
        let name = describe(token, self.grammar);
        Diagnostic::warning(
            skip.site,
            format!("{} swallows {name}, which the rules need", describe(skip, self.grammar)),
        )
        .label(token.site, name)
        .note(format!("the longest match wins, so all of {} is skipped", self.grammar.alphabet.quoted(text)))
        .help(r#"skip one character at a time, as `r"\s"` does in place of `r"\s+"`"#)
    }

    /// The comments that take their line end. Beside a token of the grammar's own that may be meant, as it is in TeX.
    fn line_comments(&self, layout: Layout) -> Vec<Diagnostic> {
        let paths = Paths::new(self.dfa);
        let mut is_seen = IdVec::<PatternId, _>::filled(false, self.patterns.list.len());
        let mut warnings = Vec::new();
        for &state in &paths.order {
            let Some(id) = self.skip_of(state, " a note\n") else { continue };
            let skip = &self.patterns.list[id];
            let is_block = self.skip_of(state, " a note\nand more").is_some();
            if std::mem::replace(&mut is_seen[id], true) || is_block || skip.mode != ModeId::MAIN {
                continue;
            }
            let opener = paths.text(state);
            if opener.contains('\n') || CONTINUATIONS.iter().any(|mark| opener.trim_start().starts_with(mark)) {
                continue;
            }
            let (name, newline) = (describe(skip, self.grammar), &self.grammar.terminals[layout.newline].name);
            let comment = self.grammar.alphabet.quoted(&(opener + " a note\n"));
            let warning = Diagnostic::warning(skip.site, format!("{name} swallows `{newline}`, which `layout` needs"))
                .label(layout.site, "the `layout`")
                .note(format!("all of {comment} is skipped, so the next line goes on from this one"))
                .help(r#"end the comment before its line end, as `[^\r\n]*` does"#);
            warnings.push(warning);
        }
        warnings
    }
}
