//! The table of one of the top-down algorithms.
//!
//! Options and groups stay rules of their own for as long as they can, since that is how a person
//! would write the parser. Those that have a part in a conflict are written out, as for LR.

use super::program::Program;
use super::size::check_size;
use crate::analysis::graph::Graph;
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, counted, listed};
use crate::id::IdVec;
use crate::inline::{inline, is_choice};
use crate::ll::{self, Nesting, Rewriting, Step};
use crate::model::{Algorithm, Grammar, Precedence, RuleId, RuleKind, Symbol, TerminalId};

/// After this many rounds of writing out a few more rules, all are.
const ROUNDS: usize = 3;

/// The outcome of the top-down construction.
pub struct TopDown {
    /// The grammar, with as much written out as was needed.
    pub grammar: Grammar,
    /// Its table, which may have conflicts.
    pub table: ll::Table,
}

impl TopDown {
    /// Whether one token decides everything.
    pub fn is_ll1(&self) -> bool {
        self.can_backtrack() && self.table.conflicts.is_empty()
    }

    /// Whether no left recursion is left.
    pub fn can_backtrack(&self) -> bool {
        self.table.starts.left_recursion.is_empty()
    }

    /// A note that names the rules which factoring had no steps left for, if there are any.
    pub fn left_out(&self) -> Option<Diagnostic> {
        let rules: Vec<_> = self.table.plan.left_out().into_iter().map(|rule| &self.grammar.rules[rule]).collect();
        let names = listed(rules.iter().map(|rule| format!("`{}`", rule.name)), "and");
        let message = format!(
            "left factoring stopped at its limit of {} steps, and left out {}: {names}",
            ll::FACTORING_LIMIT,
            counted(rules.len(), "rule")
        );
        Some(Diagnostic::remark(rules.first()?.site, message))
    }

    /// Whether `algorithm` can run it.
    pub fn suits(&self, algorithm: Algorithm) -> bool {
        if algorithm == Algorithm::Backtracking { self.can_backtrack() } else { self.is_ll1() }
    }
}

/// Builds the table for `algorithm`. Under `backtracking` its conflicts are no error.
pub fn ll_table(written: &Grammar, algorithm: Algorithm, as_written: bool) -> Result<TopDown, Box<Diagnostic>> {
    // Each round has a limit of its own, and the rounds are few.
    ll_table_within(written, algorithm, as_written, &Budget::new(usize::MAX))
}

/// [`ll_table`], with its steps taken from `budget`. Past that, less is factored.
pub fn ll_table_within(
    written: &Grammar,
    algorithm: Algorithm,
    as_written: bool,
    budget: &Budget,
) -> Result<TopDown, Box<Diagnostic>> {
    let built = least_written_out(written, algorithm, as_written, budget)?;
    if !built.is_ll1() || !has_error_in_a_choice(&built.grammar, as_written) {
        return Ok(built);
    }
    // An `error` alternative can go on with `x*` only until that is reduced, and LR never reduces it.
    // With the same productions, the two recover alike.
    let all = written.rules.iter().map(is_choice).collect();
    let is_usable =
        |flat: &TopDown| flat.is_ll1() && Program::new(&flat.table, Some(&Nesting::new(&flat.table))).fits(&flat.table);
    Ok(build(written, &all, Rewriting::Full, budget).ok().filter(is_usable).unwrap_or(built))
}

/// Whether an option or a group that is still a rule can have a part in recovery by `error`. Under
/// `as_written`, only one that leads to `error` is worth a rewriting.
fn has_error_in_a_choice(grammar: &Grammar, as_written: bool) -> bool {
    let mut users = Graph::unconnected(grammar.rules.len());
    let mut holders = Vec::new();
    for production in grammar.productions.iter() {
        for used in production.rules() {
            users[used].push(production.rule);
        }
        if production.symbols.contains(&Symbol::Terminal(TerminalId::ERROR)) {
            holders.push(production.rule);
        }
    }
    let has_error = !holders.is_empty();
    let leads_to_error = users.reachable(holders);
    let mut choices = grammar.rules.entries().filter(|(_, rule)| is_choice(rule) && !rule.productions.is_empty());
    has_error && choices.any(|(id, _)| leads_to_error[id] || !as_written)
}

/// The table with the `chosen` rules written out.
fn build(
    written: &Grammar,
    chosen: &IdVec<RuleId, bool>,
    rewriting: Rewriting,
    budget: &Budget,
) -> Result<TopDown, Box<Diagnostic>> {
    let grammar = check_size(inline(written, |rule| chosen[rule])?)?;
    let table = ll::build(&grammar, rewriting, budget).map_err(|ll::TooLarge| too_large(written))?;
    Ok(TopDown { grammar, table })
}

fn least_written_out(
    written: &Grammar,
    algorithm: Algorithm,
    as_written: bool,
    budget: &Budget,
) -> Result<TopDown, Box<Diagnostic>> {
    let build = |chosen: &IdVec<RuleId, bool>, rewriting| build(written, chosen, rewriting, budget);
    let needed = must_be_written_out(written, as_written);
    if as_written {
        return build(&needed, Rewriting::AsWritten);
    }
    let all: IdVec<RuleId, _> = written.rules.iter().map(is_choice).collect();
    let mut chosen = needed.clone();
    let mut built = build(&chosen, Rewriting::Full)?;
    for round in 0.. {
        if built.is_ll1() || chosen == all {
            break;
        }
        let before = chosen.clone();
        involved(&built)
            .into_iter()
            .filter(|rule| all.get(rule.0 as usize) == Some(&true))
            .for_each(|rule| chosen[rule] = true);
        if chosen == before || round == ROUNDS || !built.table.plan.left_out().is_empty() {
            chosen = all.clone();
        }
        built = build(&chosen, Rewriting::Full)?;
    }
    if algorithm != Algorithm::Backtracking || built.is_ll1() {
        return Ok(built);
    }
    let searched = build(&needed, Rewriting::WhereItDecides)?;
    if searched.can_backtrack() || needed == all { Ok(searched) } else { build(&all, Rewriting::WhereItDecides) }
}

/// `#[inline]` rules, the groups around them, so that their actions run when they would under LR,
/// and the groups that bear on an alternative's level.
fn must_be_written_out(grammar: &Grammar, as_written: bool) -> IdVec<RuleId, bool> {
    let (mut inside, mut around) = (Graph::unconnected(grammar.rules.len()), Graph::unconnected(grammar.rules.len()));
    for production in grammar.productions.iter().filter(|production| is_choice(&grammar.rules[production.rule])) {
        for used in production.rules().filter(|&used| is_choice(&grammar.rules[used])) {
            inside[production.rule].push(used);
            around[used].push(production.rule);
        }
    }
    let mut needed = around.reachable(grammar.rules.ids().filter(|&rule| grammar.rules[rule].kind == RuleKind::Inline));
    if as_written {
        return needed;
    }
    let has_level = |production: &&crate::model::Production| {
        let mut terminals = production.symbols.iter().filter_map(|symbol| symbol.terminal());
        matches!(production.precedence, Precedence::Level(_))
            || terminals.any(|terminal| grammar.terminals[terminal].level.is_some())
    };
    let choices_with_levels = grammar.productions.iter().filter(has_level).map(|production| production.rule);
    let leveled = around.reachable(choices_with_levels.filter(|&rule| is_choice(&grammar.rules[rule])));
    let hosts = grammar
        .productions
        .iter()
        .filter(|production| has_level(production) || production.rules().any(|used| leveled[used]));
    let in_hosts =
        inside.reachable(hosts.flat_map(|host| host.rules()).filter(|&used| is_choice(&grammar.rules[used])));
    needed.iter_mut().zip(in_hosts).for_each(|(needed, in_host)| *needed |= in_host);
    needed
}

/// The rules that the branches in conflict call or reduce.
fn involved(built: &TopDown) -> Vec<RuleId> {
    let table = &built.table;
    let mut nodes: Vec<_> = table.conflicts.iter().map(|conflict| table.variants[conflict.variant].node).collect();
    nodes.dedup();
    let rule = |step: &Step| match *step {
        Step::Call { node, .. } => Some(table.plan.nodes[node].rule),
        Step::Reduce(production) => Some(built.grammar.productions[production].rule),
        Step::Take { .. } => None,
    };
    nodes.into_iter().flat_map(|node| table.plan.nodes[node].branches.iter().flatten()).filter_map(rule).collect()
}

/// The error for a grammar whose rewritten form does not fit the tables.
pub(crate) fn too_large(grammar: &Grammar) -> Diagnostic {
    let message = format!("rewritten for top-down parsing, this grammar is past the limit of {} steps", ll::MAX_STEPS);
    Diagnostic::error(grammar.site, message).help("use `lr1`, which needs no rewriting")
}
