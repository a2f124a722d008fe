//! Decides which nodes become functions, and which become loops or are written where they are used.

use grammar_core::id::IdVec;
use grammar_core::ll::{NodeId, Plan, Role, Table, VariantId};
use grammar_core::model::{Grammar, RuleKind};

/// A node this deep inside others becomes a function, even if it is used once.
const MAX_DEPTH: usize = 12;

pub(super) struct Outline {
    pub variants: IdVec<NodeId, Vec<VariantId>>,
    pub is_function: IdVec<NodeId, bool>,
    /// Whether it ends by calling itself, and so is a `loop`.
    pub loops: IdVec<NodeId, bool>,
    /// For a left-recursive rule, the loop that all its branches end in. It is written once, after them.
    pub then: IdVec<NodeId, Option<NodeId>>,
}

impl Outline {
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        let plan = &table.plan;
        let mut variants = IdVec::<NodeId, Vec<_>>::filled(Vec::new(), plan.nodes.len());
        table.variants.entries().for_each(|(id, variant)| variants[variant.node].push(id));
        let used: Vec<_> = plan.nodes.ids().filter(|&node| !variants[node].is_empty()).collect();
        let calls = plan.calls();
        let mut uses = IdVec::<NodeId, _>::filled(0, plan.nodes.len());
        used.iter().flat_map(|&node| &calls[node]).for_each(|&callee| uses[callee] += 1);

        let is_rule = |id: NodeId| {
            plan.nodes[id].role == Role::Rule && grammar.rules[plan.nodes[id].rule].kind == RuleKind::Written
        };
        let mut is_inline: IdVec<NodeId, _> = plan.nodes.ids().map(|node| uses[node] == 1 && !is_rule(node)).collect();
        let mut pending: Vec<_> = used.iter().filter(|&&node| !is_inline[node]).map(|&node| (node, 0)).collect();
        let mut too_deep = IdVec::filled(false, plan.nodes.len());
        while let Some((node, depth)) = pending.pop() {
            too_deep[node] = depth == MAX_DEPTH;
            pending.extend(
                calls[node].iter().filter(|&&callee| is_inline[callee]).map(|&callee| (callee, depth % MAX_DEPTH + 1)),
            );
        }
        plan.nodes.ids().for_each(|node| is_inline[node] &= !too_deep[node]);

        let (mut loops, mut then) = (IdVec::filled(false, plan.nodes.len()), IdVec::filled(None, plan.nodes.len()));
        for &node in &used {
            let endings = endings(plan, node, &is_inline);
            let again = endings.iter().filter(|&&ending| ending == Some(node)).count();
            (loops[node], uses[node]) = (again > 0, uses[node] - again);
            if let (Role::Rule, Some(&Some(next))) = (plan.nodes[node].role, endings.first())
                && plan.nodes[next].role == Role::Loop
                && endings.iter().all(|&ending| ending == Some(next))
            {
                (then[node], uses[next]) = (Some(next), uses[next] + 1 - endings.len());
            }
        }
        let is_function = |node| !variants[node].is_empty() && (is_rule(node) || uses[node] > 1 || too_deep[node]);
        Self { is_function: plan.nodes.ids().map(is_function).collect(), variants, loops, then }
    }

    /// Whether its function must be told how tightly its caller binds.
    pub fn takes_level(&self, node: NodeId) -> bool {
        self.variants[node].len() > 1
    }
}

/// The tail call, if any, that each way through `node` ends in, looking into those written inline.
fn endings(plan: &Plan, node: NodeId, is_inline: &IdVec<NodeId, bool>) -> Vec<Option<NodeId>> {
    let of_branch = |last: Option<NodeId>| match last {
        Some(callee) if is_inline[callee] => endings(plan, callee, is_inline),
        _ => vec![last],
    };
    plan.nodes[node]
        .branches
        .iter()
        .flat_map(|branch| of_branch(branch.last().and_then(|step| step.callee())))
        .collect()
}
