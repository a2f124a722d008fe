//! The rewritten grammar.

use crate::analysis::graph::Graph;
use crate::budget::OutOfSteps;
use crate::id::{Id, IdVec, ids};
use crate::model::{Grammar, Production, ProductionId, Rule, RuleId, RuleKind, Symbol, TerminalId};
use std::collections::{BTreeMap, BTreeSet};

ids! {
    /// A [`Node`].
    pub struct NodeId;
}

/// One step of a branch. A step is `greedy` if it comes from a `#[greedy]` alternative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[expect(missing_docs, reason = "the fields are described with their variants")]
pub enum Step {
    /// Take a token of this terminal.
    Take { terminal: TerminalId, greedy: bool },
    /// Match this node.
    Call { node: NodeId, greedy: bool },
    /// Reduce this production of the original grammar.
    Reduce(ProductionId),
}

impl Step {
    /// The node that it calls.
    pub fn callee(self) -> Option<NodeId> {
        if let Self::Call { node, .. } = self { Some(node) } else { None }
    }

    pub(super) fn is_greedy(self) -> bool {
        matches!(self, Self::Take { greedy: true, .. } | Self::Call { greedy: true, .. })
    }

    pub(super) fn with_greedy(self, greedy: bool) -> Self {
        match self {
            Self::Take { terminal, .. } => Self::Take { terminal, greedy },
            Self::Call { node, .. } => Self::Call { node, greedy },
            Self::Reduce(_) => self,
        }
    }

    /// A call that is not greedy.
    pub(super) fn call(node: NodeId) -> Self {
        Self::Call { node, greedy: false }
    }
}

/// A right side of a node.
pub type Branch = Vec<Step>;

/// Why a node exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It is a rule.
    Rule,
    /// It is what is left of a left-recursive rule once something has been matched: the textbook's E'.
    Loop,
    /// It is what is left of several branches after the start that they share.
    Rest,
}

/// A nonterminal of the rewritten grammar. It goes on from the symbols that it `inherits`, and when
/// it is done they have become one `rule`.
#[derive(Clone, Debug)]
pub struct Node {
    /// Why it exists.
    pub role: Role,
    /// The rule that it finishes.
    pub rule: RuleId,
    /// The symbols that are matched, and not yet reduced, when it starts.
    pub inherits: Vec<Symbol>,
    /// The rules that can start where it does, though no call of them may be left to show it.
    pub opens: Vec<RuleId>,
    /// Its right sides, in written order.
    pub branches: Vec<Branch>,
}

/// A rewritten grammar. Some nodes may have no part in it.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    /// The nodes.
    pub nodes: IdVec<NodeId, Node>,
    /// The node of each entry rule.
    pub entries: Vec<NodeId>,
    /// The nodes that factoring gave up on.
    pub unfactored: BTreeMap<NodeId, Unfactored>,
}

/// Why factoring left a node as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unfactored {
    /// Its branches stay alike for too long.
    PastBound,
    /// The grammar's budget was spent.
    OutOfSteps,
}

impl From<OutOfSteps> for Unfactored {
    fn from(_: OutOfSteps) -> Self {
        Self::OutOfSteps
    }
}

impl Plan {
    /// The rules that factoring had no steps left for, in order.
    pub fn left_out(&self) -> BTreeSet<RuleId> {
        let left_out = self.unfactored.iter().filter(|&(_, &why)| why == Unfactored::OutOfSteps);
        left_out.map(|(&node, _)| self.nodes[node].rule).collect()
    }

    /// Applies `step` to a stack of symbols.
    pub fn apply(&self, grammar: &Grammar, stack: &mut Vec<Symbol>, step: Step) {
        let (taken, made) = match step {
            Step::Take { terminal, .. } => (0, Symbol::Terminal(terminal)),
            Step::Call { node, .. } => (self.nodes[node].inherits.len(), Symbol::Rule(self.nodes[node].rule)),
            Step::Reduce(id) => (grammar.productions[id].symbols.len(), Symbol::Rule(grammar.productions[id].rule)),
        };
        stack.truncate(stack.len() - taken);
        stack.push(made);
    }

    /// For each node, the nodes that it calls.
    pub fn calls(&self) -> Graph<NodeId> {
        self.nodes
            .iter()
            .map(|node| node.branches.iter().flatten().filter_map(|step| step.callee()).collect())
            .collect()
    }

    /// The production that the first of `steps` is matched for, or the first of several.
    pub fn owner(&self, grammar: &Grammar, steps: &[Step]) -> Option<ProductionId> {
        // How many symbols lie above the one that the first step gives.
        let (mut above, mut steps) = (0, steps);
        if let [Step::Reduce(production), ..] = steps {
            return Some(*production);
        }
        if steps.first()?.callee().is_none_or(|node| self.nodes[node].inherits.is_empty()) {
            steps = &steps[1..];
        } else {
            return self.nodes[steps[0].callee()?].branches.iter().find_map(|branch| self.owner(grammar, branch));
        }
        for _ in 0..super::MAX_STEPS {
            let (step, rest) = steps.split_first()?;
            steps = rest;
            match *step {
                Step::Reduce(id) if grammar.productions[id].symbols.len() > above => return Some(id),
                Step::Reduce(id) => above = above + 1 - grammar.productions[id].symbols.len(),
                Step::Call { node, .. } if self.nodes[node].inherits.len() > above => {
                    let branches = self.nodes[node].branches.iter();
                    steps = branches.min_by_key(|branch| branch.last().is_none_or(|last| last.callee().is_some()))?;
                }
                Step::Call { node, .. } => above = above + 1 - self.nodes[node].inherits.len(),
                Step::Take { .. } => above += 1,
            }
        }
        None
    }

    /// A name for each node that has a part in the plan. New nodes are named with primes.
    pub fn names(&self, original: &Grammar) -> IdVec<NodeId, String> {
        let used = self.calls().reachable(self.entries.iter().copied());
        let taken: BTreeSet<_> = original.rules.iter().map(|rule| &rule.name).collect();
        let mut primes = IdVec::<RuleId, usize>::filled(0, original.rules.len());
        let rules = || self.nodes.entries().filter(|&(id, _)| used[id]).map(|(_, node)| &original.rules[node.rule]);
        let choices: BTreeSet<_> =
            rules().filter(|rule| rule.kind == RuleKind::Choice).map(|rule| &rule.name).collect();
        let name = |(id, node): (NodeId, &Node)| {
            let rule = &original.rules[node.rule];
            let is_inside_a_choice = rule.kind == RuleKind::Repetition && choices.contains(&rule.name);
            let stem = if is_inside_a_choice { one_or_more(&rule.name) } else { rule.name.clone() };
            let mut name = stem.clone();
            while node.role != Role::Rule && used[id] && (name == stem || taken.contains(&name)) {
                primes[node.rule] += 1;
                let count = primes[node.rule];
                name = if count < 4 { format!("{stem}{}", "'".repeat(count)) } else { format!("{stem}'{count}") };
            }
            name
        };
        self.nodes.entries().map(name).collect()
    }

    /// The plan as a plain grammar, with rule `n` for node `n`.
    pub fn to_grammar(&self, original: &Grammar) -> Grammar {
        let mut grammar = Grammar { rules: IdVec::default(), productions: IdVec::default(), ..original.clone() };
        grammar.entries = self.entries.iter().map(|entry| RuleId::new(entry.index())).collect();
        let used = self.calls().reachable(self.entries.iter().copied());
        for ((id, node), name) in self.nodes.entries().zip(self.names(original)) {
            let rule = &original.rules[node.rule];
            let made = grammar.rules.push(Rule::new(name, rule.kind, rule.site));
            for branch in node.branches.iter().filter(|_| used[id]) {
                let owner = self.owner(original, branch).unwrap_or(rule.productions[0]);
                grammar.add_production(Production::new(made, symbols(branch), original.productions[owner].alternative));
            }
        }
        grammar
    }
}

/// The name of the part of a repetition that is not empty: `x+` for `x*`, and `list1<..>` for any list.
fn one_or_more(name: &str) -> String {
    match (name.strip_suffix('*'), name.split_once('<')) {
        (Some(element), _) => format!("{element}+"),
        (None, Some((_, arguments))) => format!("list1<{arguments}"),
        (None, None) => name.into(),
    }
}

/// `steps` as symbols of [`Plan::to_grammar`].
pub fn symbols(steps: &[Step]) -> Vec<Symbol> {
    let symbol = |step: &Step| match *step {
        Step::Take { terminal, .. } => Some(Symbol::Terminal(terminal)),
        Step::Call { node, .. } => Some(Symbol::Rule(RuleId::new(node.index()))),
        Step::Reduce(_) => None,
    };
    steps.iter().filter_map(symbol).collect()
}
