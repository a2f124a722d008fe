//! What came of trying fixes for one cause, and how that is put in words.

use super::fork_advice::{fork_step, glr_steps};
use super::level_advice::{associativity_steps, level_steps};
use super::text::{each_of, quote, typed};
use super::trial::Input;
use super::{Fix, Subject};
use crate::budget::OutOfSteps;
use crate::diagnostic::{Diagnostic, listed};
use crate::model::{Algorithm, AlternativeId, Grammar, Notation, Production, RuleId, TerminalId};

const CUT_SHORT: &str = "trying out fixes stopped at its limit of steps, so a fix may have been missed";

/// A fix that has passed its trial.
pub(super) struct Advice {
    pub fix: Fix,
    /// How the conflict's example is read with it, if it chooses between parses.
    pub reading: Option<String>,
    /// Whether `backtracking` would do in its place.
    pub or_backtracking: bool,
}

/// Why a fix is not advised.
#[derive(Clone)]
pub(super) enum Objection {
    /// It does not remove the conflict.
    Fails,
    /// This alternative could never be reduced.
    Silences(AlternativeId),
    /// The list at the end of this alternative could never have a second item.
    Stunts(AlternativeId),
    /// This example of the conflict would not parse.
    Rejects(Input),
    /// The examples would parse, but this other input would not. Some languages pay that price.
    Loses(Input),
    /// Some input would have two parses, which would show only at run time.
    LeavesAmbiguity,
    OutOfSteps,
}

impl From<OutOfSteps> for Objection {
    fn from(_: OutOfSteps) -> Self {
        Self::OutOfSteps
    }
}

/// The fixes that were tried for one cause.
#[derive(Default)]
pub(super) struct Trials {
    /// The first that passed.
    pub advice: Option<Advice>,
    /// Of those that remove the conflict at a price, the first with the least.
    refused: Option<(Fix, Objection)>,
    pub is_cut_short: bool,
}

impl Trials {
    /// For a fix that keeps every parse, and is known to work.
    pub fn passed(fix: Fix) -> Self {
        Self { advice: Some(Advice { fix, reading: None, or_backtracking: false }), ..Self::default() }
    }

    /// For a cause of which some fix could not be tried.
    pub fn cut_short() -> Self {
        Self { is_cut_short: true, ..Self::default() }
    }

    /// Tries each of `fixes` in turn, unless or until one has passed.
    pub fn try_each(&mut self, fixes: Vec<Fix>, mut trial: impl FnMut(&Fix) -> Result<Option<String>, Objection>) {
        for fix in fixes {
            if self.advice.is_some() {
                return;
            }
            match (trial(&fix), &self.refused) {
                (Ok(reading), _) => self.advice = Some(Advice { fix, reading, or_backtracking: false }),
                (Err(Objection::OutOfSteps), _) => self.is_cut_short = true,
                (Err(Objection::Fails), _) | (_, Some((_, Objection::Loses(_)))) => {}
                (Err(objection @ Objection::Loses(_)), _) | (Err(objection), None) => {
                    self.refused = Some((fix, objection));
                }
                (Err(_), Some(_)) => {}
            }
        }
    }

    /// Adds the advice to `error`. Without any, it adds why not, and then `in_general`.
    pub fn report(self, subject: Subject<'_>, mut error: Diagnostic, in_general: &str) -> (Diagnostic, Option<Fix>) {
        if let Some(advice) = self.advice {
            if self.is_cut_short && matches!(advice.fix, Fix::Fork(_) | Fix::Use(Algorithm::Glr)) {
                error = error.note(CUT_SHORT);
            }
            return (advice.add_to(subject, error), Some(advice.fix));
        }
        error.notes.extend(self.refused.and_then(|(fix, objection)| price(subject.grammar, &fix, &objection)));
        if self.is_cut_short {
            error = error.note(CUT_SHORT);
        }
        (error.help(in_general), None)
    }
}

/// What to say of a conflict when no fix was found.
pub(super) fn in_general(is_ambiguous: bool) -> &'static str {
    if is_ambiguous {
        "change the rules so that only one of these parses is possible"
    } else {
        "let one rule match the part that is alike, and tell the two apart later or in an action"
    }
}

/// A note on a fix that would remove the conflict, but must not be advised.
fn price(grammar: &Grammar, fix: &Fix, objection: &Objection) -> Option<String> {
    let change = match (fix, objection) {
        (Fix::Greedy(alternatives), Objection::Loses(_)) => {
            format!("`#[greedy]` on {}", listed(alternatives.iter().map(|&id| quote(grammar, id)), "and"))
        }
        (Fix::Greedy(_), _) => "always taking the token".into(),
        (Fix::Fork(_) | Fix::Use(Algorithm::Glr), _) => "a fork".into(),
        _ if fix.settles() => "precedence".into(),
        _ => return None,
    };
    let price = match objection {
        Objection::Silences(alternative) => format!("no input would match {}", quote(grammar, *alternative)),
        Objection::Stunts(alternative) => format!("the list in {} would never repeat", quote(grammar, *alternative)),
        Objection::Rejects(input) | Objection::Loses(input) => {
            let text = typed(grammar, input.terminals.iter().copied());
            match input.terminals[..] {
                [TerminalId::END] => "the empty input would not parse".into(),
                [.., TerminalId::END] => format!("`{text}` would not parse"),
                _ => format!("nothing that starts with `{text}` would parse"),
            }
        }
        Objection::LeavesAmbiguity => "some input would have two parses".into(),
        Objection::Fails | Objection::OutOfSteps => return None,
    };
    Some(format!("{change} would remove the conflict, but then {price}"))
}

impl Advice {
    fn add_to(&self, subject: Subject<'_>, mut error: Diagnostic) -> Diagnostic {
        let grammar = subject.grammar;
        let needs_macro = match self.fix {
            Fix::Use(_) | Fix::UseLr1ForThis | Fix::Rewrite => false,
            Fix::Levels(_) | Fix::Associate(_) => grammar.notation == Notation::Textbook,
            _ => grammar.notation != Notation::Macro,
        };
        // What is said of an imported grammar is said in the macro's notation.
        let notation = if needs_macro { Notation::Macro } else { grammar.notation };
        let mut steps = steps(subject, &self.fix, notation);
        if needs_macro {
            steps[0].insert_str(0, "after `grammar import`: ");
            steps.push("if the import has an `expect` that counts this conflict, lower it".into());
        }
        error.help.extend(steps);
        error.help.extend(self.reading.clone());
        if self.or_backtracking {
            error.help.push(format!("or else {}", backtracking_steps(grammar).join(", and ")));
        }
        error
    }
}

/// What to do, one paragraph to a step.
fn steps(subject: Subject<'_>, fix: &Fix, notation: Notation) -> Vec<String> {
    let grammar = subject.grammar;
    let as_written = if grammar.notation == Notation::Macro { "`as_written`" } else { "`--as-written`" };
    let without = subject.options.as_written.map_or_else(String::new, |_| format!(", without {as_written}"));
    let step = match fix {
        Fix::Levels(lines) => return level_steps(grammar, lines, notation),
        Fix::Expose(rules, lines) => {
            let inline = format!("so that precedence can see the operators, {}", inline(grammar, rules));
            return [vec![inline], unnaming(grammar, rules), level_steps(grammar, lines, notation)].concat();
        }
        Fix::Associate(levels) => return associativity_steps(grammar, levels, notation),
        Fix::Greedy(alternatives) => {
            format!("to take the token whenever it can, put `#[greedy]` on {}", each_of(grammar, alternatives))
        }
        Fix::Inline(rules) => {
            let inline = format!("to put the choice off, {}", inline(grammar, rules));
            return [vec![inline], unnaming(grammar, rules)].concat();
        }
        Fix::Fork(alternatives) => fork_step(subject, alternatives, &without),
        Fix::Use(Algorithm::Glr) => return glr_steps(subject, &without),
        Fix::Use(Algorithm::Backtracking) => return backtracking_steps(grammar),
        Fix::Use(algorithm) if grammar.productions.iter().any(forks_or_prefers) => {
            format!("use `{}`{without}, which leaves no conflict", algorithm.word())
        }
        Fix::Use(algorithm) => format!("this is LR(1): use `{}`{without}", algorithm.word()),
        Fix::UseLr1ForThis => format!("use `lr1`{without}, which has other conflicts but not this one"),
        Fix::Rewrite => format!("remove {as_written}, and the grammar is rewritten for you"),
    };
    vec![step]
}

/// A grammar with such a production may have no conflict, and yet not be LR(1).
fn forks_or_prefers(production: &Production) -> bool {
    !production.forks.is_empty() || production.preference != 0
}

fn backtracking_steps(grammar: &Grammar) -> Vec<String> {
    let mut steps = vec![
        "`backtracking` takes this grammar: it tries each way in written order, and keeps the first that parses".into(),
    ];
    if grammar.productions.iter().any(|production| !production.greedy.is_empty()) {
        steps.push("that order may overrule what is marked greedy".into());
    }
    steps
}

fn inline(grammar: &Grammar, rules: &[RuleId]) -> String {
    let name = |&rule: &RuleId| format!("`{}`", grammar.alternative_of(grammar.rules[rule].productions[0]).rule);
    let mut names: Vec<_> = rules.iter().map(name).collect();
    names.dedup();
    format!("put `#[inline]` on {}", names.join(" and on "))
}

/// A step for each of `rules` that has a `#[name]`, which cannot go with `#[inline]`.
fn unnaming(grammar: &Grammar, rules: &[RuleId]) -> Vec<String> {
    let mut steps = Vec::new();
    for rule in rules.iter().map(|&rule| &grammar.rules[rule]).filter(|rule| rule.label.is_some()) {
        let name = &grammar.alternative_of(rule.productions[0]).rule;
        steps.push(format!("take `#[name]` off `{name}`, since no message can speak of an inlined rule"));
    }
    steps.dedup();
    steps
}
