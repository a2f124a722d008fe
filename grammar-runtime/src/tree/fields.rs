//! The children of a node, by the names that its alternative binds them to.

use super::label::Label;
use super::matching::{Damage, bind};
use super::node::{Node, NodeKind};
use crate::tables::{Field, Form, Symbol, Terminal};
use alloc::vec::Vec;

impl<'tree, 'input, T: ?Sized> Node<'tree, 'input, T> {
    /// The child that its alternative binds to `name`, or the first of several. A `Missing` node does not count.
    ///
    /// ```
    /// # grammar_macro::grammar! {
    /// #     struct Calls;
    /// #     token NAME = r"[a-z]+";
    /// pub rule call { callee:NAME "(" arguments:list<NAME, ","> ")" }
    /// # }
    /// let tree = Calls.call().tree("f(a,b)");
    /// assert_eq!(tree.root().field("callee").unwrap().text(), "f");
    /// assert_eq!(tree.root().fields("arguments").map(|node| node.text()).collect::<Vec<_>>(), ["a", "b"]);
    /// ```
    pub fn field(self, name: &str) -> Option<Self> {
        self.fields(name).next()
    }

    /// All the children that its alternative binds to `name`. As in the binding's value, a list's separators are left
    /// out, and so are the literals of a group that has other symbols.
    pub fn fields(self, name: &str) -> impl Iterator<Item = Self> + use<'tree, 'input, T> {
        let field = self.vocabulary().schema.field(name);
        field.map_or_else(Vec::new, |field| self.retyped().bound_to(field)).into_iter().map(Node::retyped)
    }
}

impl Node<'_, '_> {
    /// The form that it has matched, if it is a whole rule.
    pub(super) fn form(self) -> Option<Form> {
        let Some(Symbol::Rule(rule)) = self.vocabulary().symbol(self.label()) else { return None };
        Some(self.vocabulary().schema.form(rule, self.alternative()?))
    }

    /// Its symbol, as a form would have it.
    pub(super) fn symbol(self) -> Symbol {
        self.vocabulary().symbol(self.label()).unwrap_or(Symbol::Terminal(Terminal::ERROR))
    }

    pub(super) fn bound_to(self, field: Field) -> Vec<Self> {
        let schema = self.vocabulary().schema;
        let mut children: Vec<_> = self.children().filter(|child| child.kind() != NodeKind::Skipped).collect();
        let symbols: Vec<_> = children.iter().map(|child| child.symbol()).collect();
        let bound = match (self.form(), self.label()) {
            (Some(form), _) => [Damage::Nothing, Damage::Errors, Damage::Gaps]
                .into_iter()
                .find_map(|damage| bind(schema, form, &symbols, damage)),
            (_, Label::PartialRule(rule)) => {
                schema.forms(rule).find_map(|form| bind(schema, form, &symbols, Damage::Gaps))
            }
            _ => None,
        };
        let mut sets = bound.into_iter().flatten();
        children.retain(|child| {
            let is_bound = sets.next().flatten().is_some_and(|set| schema.holds(set, field));
            is_bound && child.kind() != NodeKind::Missing
        });
        children
    }
}
