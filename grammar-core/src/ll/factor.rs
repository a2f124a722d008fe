//! Left factoring.
//!
//! Branches that start with the same step are merged. Where they start with the same token through
//! different nodes, those nodes are written out until the steps do agree. What is left of a set of
//! branches becomes a node, and equal sets share one, so that two loops running side by side become
//! one loop. It is the subset construction, and as with that the result may be infinite: past a
//! bound, the rule is left as it was.
//!
//! The rules share a budget too, since a large grammar can reach that bound in hundreds of them. Once
//! it is spent, a rule is factored only if that is cheap for its size.

use super::{Branch, MAX_STEPS, Node, NodeId, Plan, Rewriting, Role, Start, Starts, Step, TooLarge, Unfactored};
use crate::budget::{Budget, OutOfSteps};
use crate::id::{Id, IdVec};
use crate::model::{Grammar, Precedence, RuleId, Symbol, TerminalId};
use crate::reach::leads_to;
use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

/// How many branches factoring may look at for one rule, and how many more for each production of
/// the grammar.
const BRANCHES_PER_RULE: usize = 500;
const BRANCHES_PER_PRODUCTION: usize = 20;
/// How many steps it may add to a branch by writing out the nodes that it starts with.
const MAX_GROWTH: usize = 60;
/// What making a branch and finding how it starts costs, in steps of the budget.
const BRANCH_COST: usize = 16;
/// What a rule may spend for each of its own branches, however little is left of the budget.
const RESERVE_PER_BRANCH: usize = 20 * BRANCH_COST;

/// A branch, and how it starts.
struct Candidate {
    steps: Branch,
    start: Start,
}

struct Factorer<'a> {
    grammar: &'a Grammar,
    plan: &'a mut Plan,
    starts: &'a mut Starts,
    /// Each node's branches before factoring, which are what is written out for it.
    definitions: IdVec<NodeId, Vec<Branch>>,
    rests: BTreeMap<(RuleId, Vec<Branch>), NodeId>,
    longest: usize,
    /// How many more branches may be looked at for the current rule.
    allowance: Cell<usize>,
    /// The current rule's part of the budget.
    budget: Budget,
    /// Whether some node of the current rule is left with branches that start with the same token.
    undecided: bool,
}

pub(super) fn factor(
    grammar: &Grammar,
    plan: &mut Plan,
    starts: &mut Starts,
    rewriting: Rewriting,
    budget: &Budget,
) -> Result<(), TooLarge> {
    let definitions: IdVec<NodeId, _> = plan.nodes.iter().map(|node| node.branches.clone()).collect();
    let longest = definitions.iter().flatten().map(Vec::len).max().unwrap_or(0) + MAX_GROWTH;
    let originals = definitions.ids();
    let mut factorer = Factorer {
        grammar,
        plan,
        starts,
        definitions,
        rests: BTreeMap::new(),
        longest,
        allowance: Cell::new(0),
        budget: Budget::new(0),
        undecided: false,
    };
    for id in originals {
        let rule = factorer.plan.nodes[id].rule;
        if rewriting == Rewriting::AsWritten && !grammar.rules[rule].kind.is_helper() {
            continue;
        }
        let before = factorer.plan.nodes.len();
        factorer.undecided = false;
        factorer.allowance.set(BRANCHES_PER_RULE + BRANCHES_PER_PRODUCTION * grammar.productions.len());
        factorer.budget = Budget::new(budget.left().max(RESERVE_PER_BRANCH * (factorer.definitions[id].len() + 1)));
        let failure = factorer.factor_with_rests(id).err();
        budget.count(factorer.budget.spent());
        let pointless =
            rewriting == Rewriting::WhereItDecides && factorer.undecided && !settles_conflicts(grammar, rule);
        if failure.is_some() || pointless {
            factorer.undo(id, before);
        }
        if let Some(failure) = failure {
            factorer.plan.unfactored.insert(id, failure);
        }
        if factorer.plan.nodes.len() > MAX_STEPS / 2 {
            return Err(TooLarge);
        }
    }
    Ok(())
}

/// Whether a rule has levels or `#[greedy]`, which work only on its factored form.
fn settles_conflicts(grammar: &Grammar, rule: RuleId) -> bool {
    let has_level = |precedence: Precedence| grammar.level(precedence).is_some();
    grammar.productions_of(rule).any(|production| !production.greedy.is_empty() || has_level(production.precedence))
}

impl Factorer<'_> {
    fn factor_with_rests(&mut self, id: NodeId) -> Result<(), Unfactored> {
        let mut next = self.plan.nodes.next_id();
        self.factor_node(id)?;
        while next < self.plan.nodes.next_id() {
            self.factor_node(next)?;
            next.0 += 1;
        }
        Ok(())
    }

    fn undo(&mut self, id: NodeId, len: usize) {
        for rest in (len..self.plan.nodes.len()).map(NodeId::new) {
            self.rests.remove(&(self.plan.nodes[rest].rule, std::mem::take(&mut self.definitions[rest])));
        }
        self.plan.nodes.truncate(len);
        self.definitions.truncate(len);
        self.starts.nodes.truncate(len);
        self.starts.trails.truncate(len);
        self.plan.nodes[id].branches = self.definitions[id].clone();
    }

    fn candidate(&self, steps: Branch) -> Result<Candidate, Unfactored> {
        if self.allowance.get() == 0 || steps.len() > self.longest {
            return Err(Unfactored::PastBound);
        }
        self.allowance.set(self.allowance.get() - 1);
        self.budget.spend(BRANCH_COST + steps.len() / 4)?;
        Ok(Candidate { start: self.starts.of(&steps), steps })
    }

    fn factor_node(&mut self, id: NodeId) -> Result<(), Unfactored> {
        let mut candidates =
            self.definitions[id].iter().map(|steps| self.candidate(steps.clone())).collect::<Result<Vec<_>, _>>()?;
        // Write out first, and merge only then, so that what is left of the branches is one flat set.
        while let Some(node) = self.node_to_write_out(&candidates)? {
            let opened = self.plan.nodes[node].opens.clone();
            self.plan.nodes[id].opens.extend(opened);
            let mut written = Vec::new();
            for candidate in candidates {
                if candidate.steps.first().and_then(|step| step.callee()) != Some(node) {
                    written.push(candidate);
                    continue;
                }
                let greedy = candidate.steps[0].is_greedy();
                for inner in &self.definitions[node] {
                    let inner = inner.iter().map(|step| step.with_greedy(greedy || step.is_greedy()));
                    written.push(self.candidate(inner.chain(candidate.steps[1..].iter().copied()).collect())?);
                }
            }
            candidates = written;
        }
        let mut branches = Vec::new();
        let mut seen = Start { nullable: false, ..self.starts.of(&[]) };
        for group in groups(candidates) {
            let steps = self.merge(id, group);
            self.undecided |= overlaps_so_far(&mut seen, &self.starts.of(&steps));
            branches.push(steps);
        }
        self.plan.nodes[id].branches = branches;
        Ok(())
    }

    /// A node that some branch starts with, and that hides a choice which one token cannot make.
    fn node_to_write_out(&self, candidates: &[Candidate]) -> Result<Option<NodeId>, OutOfSteps> {
        let mut seen = Start { nullable: false, ..self.starts.of(&[]) };
        // How the earlier candidates with each first step can start. They are many, and those steps few.
        let mut by_lead = BTreeMap::<_, Start>::new();
        let mut taken = self.grammar.empty_set();
        let mut gathered = 0;
        for (index, this) in candidates.iter().enumerate() {
            self.budget.spend(1)?;
            if self.runs_into(&this.steps) {
                return Ok(this.steps[0].callee());
            }
            if !overlaps_so_far(&mut seen, &this.start) {
                continue;
            }
            for Candidate { steps, start } in &candidates[gathered..index] {
                taken.add(&start.direct);
                by_lead.entry(lead(steps)).and_modify(|all| all.add(start)).or_insert_with(|| start.clone());
            }
            self.budget.spend(3 * (index - gathered))?;
            gathered = index;
            let own_lead = lead(&this.steps);
            let is_rival = |lead: Option<Step>, start: &Start| lead != own_lead && start_alike(start, &this.start);
            // No two of the earlier leads take the same token at once, or they would have been rivals.
            let mut taken_by_others = taken.intersection(&this.start.direct);
            if let Some(own) = by_lead.get(&own_lead) {
                taken_by_others.subtract(&own.direct);
            }
            if taken_by_others.is_empty() {
                if this.start.reductions.is_empty() {
                    continue;
                }
                self.budget.spend(by_lead.len() / 2)?;
                if !by_lead.iter().any(|(&lead, all)| is_rival(lead, all)) {
                    continue;
                }
            }
            self.budget.spend(index / 2)?;
            if let Some(other) = candidates[..index].iter().find(|other| is_rival(lead(&other.steps), &other.start)) {
                let [ours, theirs] =
                    [this, other].map(|candidate| candidate.steps.first().and_then(|step| step.callee()));
                return Ok(match (ours, theirs) {
                    (Some(ours), Some(theirs)) if self.starts_with(theirs, ours) => Some(theirs),
                    _ => ours.or(theirs),
                });
            }
        }
        Ok(None)
    }

    /// Whether `steps` start with a node whose closing loop goes round on a token that the rest of
    /// them could take, as in `list1<x, ","> ","`. Only looking past that token can tell.
    fn runs_into(&self, steps: &[Step]) -> bool {
        let [Step::Call { node, .. }, rest @ ..] = steps else { return false };
        !self.starts.trails[*node].is_empty() && self.starts.trails[*node].intersects(&self.starts.of(rest).direct)
    }

    /// Whether `inner` is a leftmost descendant of `outer`.
    fn starts_with(&self, outer: NodeId, inner: NodeId) -> bool {
        leads_to(outer, inner, |node| {
            self.budget.count(1 + self.definitions[node].len() / 4);
            self.definitions[node].iter().filter_map(|branch| branch.first()?.callee())
        })
    }

    /// One branch of node `id` for a group that starts alike: their common steps, then their rests.
    fn merge(&mut self, id: NodeId, group: Vec<Candidate>) -> Branch {
        let mut common = Vec::new();
        for position in 0.. {
            let rests = || group.iter().map(|candidate| &candidate.steps[position..]);
            let Some(step) = lead(&group[0].steps[position..]) else { break };
            if rests().any(|rest| lead(rest) != Some(step) || (position > 0 && self.runs_into(rest))) {
                break;
            }
            common.push(step.with_greedy(rests().all(|rest| rest[0].is_greedy())));
        }
        let mut rests: Vec<Branch> = Vec::new();
        let mut known = BTreeSet::new();
        for rest in group.iter().map(|candidate| &candidate.steps[common.len()..]) {
            if known.insert(rest) {
                rests.push(rest.to_vec());
            }
        }
        if rests != [Vec::new()] {
            let mut inherits = self.plan.nodes[id].inherits.clone();
            common.iter().for_each(|&step| self.plan.apply(self.grammar, &mut inherits, step));
            common.push(Step::call(self.rest(self.plan.nodes[id].rule, inherits, rests)));
        }
        common
    }

    fn rest(&mut self, rule: RuleId, inherits: Vec<Symbol>, branches: Vec<Branch>) -> NodeId {
        *self.rests.entry((rule, branches)).or_insert_with_key(|(_, branches)| {
            self.starts.add(branches);
            self.definitions.push(branches.clone());
            self.plan.nodes.push(Node {
                role: Role::Rest,
                rule,
                inherits,
                opens: Vec::new(),
                branches: branches.clone(),
            })
        })
    }
}

/// The branches to merge, in the order of the first of each. Those that one token tells apart stay
/// apart, though they start with the same step, unless that token is `error`: recovery takes it in place
/// of the token that the step was made on.
fn groups(candidates: Vec<Candidate>) -> Vec<Vec<Candidate>> {
    let mut by_lead = BTreeMap::<_, (Start, bool)>::new();
    for Candidate { steps, start } in &candidates {
        let note = |(seen, clash): &mut (Start, bool)| *clash |= overlaps_so_far(seen, start);
        let (_, clash) = by_lead.entry(lead(steps)).and_modify(note).or_insert_with(|| (start.clone(), false));
        *clash |= start.first.contains(TerminalId::ERROR);
    }
    let (mut groups, mut places) = (Vec::<Vec<_>>::new(), BTreeMap::new());
    for candidate in candidates {
        let lead = lead(&candidate.steps);
        let place = if by_lead[&lead].1 { *places.entry(lead).or_insert(groups.len()) } else { groups.len() };
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(candidate);
    }
    groups
}

/// Whether `start` overlaps `seen`, to which it is then added.
fn overlaps_so_far(seen: &mut Start, start: &Start) -> bool {
    let overlaps = overlap(seen, start);
    seen.first.add(&start.first);
    seen.nullable |= start.nullable;
    overlaps
}

/// The first step, whether greedy or not.
fn lead(steps: &[Step]) -> Option<Step> {
    steps.first().map(|step| step.with_greedy(false))
}

fn overlap(a: &Start, b: &Start) -> bool {
    a.first.intersects(&b.first) || (a.nullable && b.nullable)
}

/// Whether one token cannot tell two branches apart, and writing them out could bring them to one step.
fn start_alike(a: &Start, b: &Start) -> bool {
    a.direct.intersects(&b.direct)
        || (overlap(a, b) && a.reductions.iter().any(|production| b.reductions.contains(production)))
}
