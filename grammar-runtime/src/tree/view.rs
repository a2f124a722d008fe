//! What the typed views of `#[nodes]` are made of.

use super::label::Label;
use super::matching::{Damage, bind};
use super::node::{Node, NodeKind};
use crate::tables::{Field, FieldSet, Form, Rule, SkipId, Terminal};
use alloc::vec::Vec;

/// Which nodes a view stands for.
pub struct View {
    /// The fingerprint of its grammar.
    pub grammar: u32,
    /// The forms of its alternatives.
    pub forms: &'static [Form],
    /// Those of them whose rule has `#[collapse]`, so that a lone child stands in the node's place.
    pub collapsed: &'static [Form],
    /// The rules that it stands for even if recovery has cut them short.
    pub rules: &'static [Rule],
}

/// What a node is, in the numbers of its grammar.
pub enum Identity {
    /// A token.
    Token(Terminal),
    /// Text that a named `skip` has matched.
    Skip(SkipId),
    /// A whole rule.
    Form(Form),
    /// A rule that recovery has cut short.
    Partial(Rule),
}

/// What `node` is, if it belongs to the `grammar` with this fingerprint, and has a name there.
pub fn identity<T: ?Sized>(grammar: u32, node: Node<'_, '_, T>) -> Option<Identity> {
    match node.label() {
        _ if node.vocabulary().schema.fingerprint != grammar => None,
        Label::Token(terminal) => Some(Identity::Token(terminal)),
        Label::NamedSkip(name) => Some(Identity::Skip(name)),
        Label::PartialRule(rule) => Some(Identity::Partial(rule)),
        _ => node.retyped().form().map(Identity::Form),
    }
}

impl View {
    /// Whether it stands for `node`.
    pub fn accepts<T: ?Sized>(&self, node: Node<'_, '_, T>) -> bool {
        self.is_own(node.retyped()) || self.as_lone_child(node.retyped()).is_some()
    }

    /// The nodes in a `field` of a `node` that it accepts.
    pub fn bound<'tree, 'input, T: ?Sized>(
        &self,
        node: Node<'tree, 'input, T>,
        field: Field,
    ) -> impl Iterator<Item = Node<'tree, 'input, T>> + use<'tree, 'input, T> {
        let node = node.retyped();
        let nodes = if self.is_own(node) {
            node.bound_to(field)
        } else {
            let is_bound = self.as_lone_child(node).is_some_and(|set| node.vocabulary().schema.holds(set, field));
            Vec::from_iter(is_bound.then_some(node))
        };
        nodes.into_iter().map(Node::retyped)
    }

    /// The one rule in a `node` of its own, whose alternative has no other symbol.
    pub fn inner<'tree, 'input, T: ?Sized>(&self, node: Node<'tree, 'input, T>) -> Option<Node<'tree, 'input, T>> {
        if !self.is_own(node.retyped()) {
            return self.accepts(node).then_some(node);
        }
        // An `Error` is what recovery has thrown away, unless the rule has collapsed to its `error`.
        let children = || node.children().filter(|child| child.kind() != NodeKind::Skipped);
        children().find(|child| child.kind() != NodeKind::Error).or_else(|| children().next())
    }

    /// The node that `inner` has been found in, unless that is hidden.
    pub fn outer<'tree, 'input, T: ?Sized>(&self, inner: Node<'tree, 'input, T>) -> Node<'tree, 'input, T> {
        inner.parent().filter(|&parent| self.is_own(parent.retyped())).unwrap_or(inner)
    }

    fn is_own(&self, node: Node<'_, '_>) -> bool {
        match identity(self.grammar, node) {
            Some(Identity::Form(form)) => self.forms.contains(&form),
            Some(Identity::Partial(rule)) => self.rules.contains(&rule),
            _ => false,
        }
    }

    /// The fields that `node` is in, if it can be all that is left of a collapsed alternative.
    fn as_lone_child(&self, node: Node<'_, '_>) -> Option<FieldSet> {
        let schema = node.vocabulary().schema;
        if schema.fingerprint != self.grammar || matches!(node.kind(), NodeKind::Skipped | NodeKind::Missing) {
            return None;
        }
        self.collapsed.iter().find_map(|&form| bind(schema, form, &[node.symbol()], Damage::Nothing)?[0])
    }
}
