//! Checks a tree against its text, and against what the actions were given.

use super::case::Case;
use super::log::History;
use super::report::{Verdict, ensure, same};
use super::tokens::{Token, UNWRITTEN};
use super::value::Value;
use grammar::{Node, NodeKind, Span, Tree};
use std::fmt::Display;

/// A token that the parser took.
pub struct Taken {
    pub token: Token<'static>,
    pub text: &'static str,
}

/// The tokens of the input that were kept and those that were inserted, in order.
pub fn taken_tokens(tree: &Tree<'static>) -> Vec<Taken> {
    let mut taken = Vec::new();
    for node in tree.root().descendants() {
        let token = Token::in_tree(node.name());
        let text = match node.kind() {
            NodeKind::Token => Some(node.text()),
            NodeKind::Missing if UNWRITTEN.contains(&token) => Some(""),
            NodeKind::Missing => token.inserted_text(),
            _ => None,
        };
        let mut ancestors = std::iter::successors(node.parent(), |node| node.parent());
        if let Some(text) = text
            && ancestors.all(|ancestor| ancestor.kind() != NodeKind::Error)
        {
            taken.push(Taken { token, text });
        }
    }
    taken
}

/// The root spans the text, and the children of each node span it without a gap.
pub fn covers<E: Display>(tree: &Tree<E>, text: &str) -> Verdict {
    same("the root's span", tree.root().span(), Span::new(0, text.len()))?;
    for node in tree.root().descendants() {
        let span = node.span();
        ensure!(text.get(span.range()).is_some(), "{span:?} is not in the text");
        let mut offset = span.start;
        for child in node.children() {
            ensure!(child.span().start == offset, "there is a gap or an overlap at {offset} in\n{tree}");
            offset = child.span().end;
        }
        let is_leaf = node.children().next().is_none();
        let holds_text = matches!(node.kind(), NodeKind::Token | NodeKind::Skipped | NodeKind::Error);
        ensure!(offset == span.end || (is_leaf && holds_text), "no leaf covers {offset} in\n{tree}");
    }
    Ok(())
}

pub fn is_whole(tree: &Tree) -> Verdict {
    let is_damaged = |node: Node| matches!(node.kind(), NodeKind::Error | NodeKind::Missing);
    ensure!(!tree.root().descendants().any(is_damaged), "the tree is\n{tree}");
    Ok(())
}

/// The texts in `value` are those of taken tokens, in order. This needs no `span!()` in the grammar.
pub fn holds_tokens_of(tree: &Tree<'static>, value: &Value) -> Verdict {
    let mut texts = Vec::new();
    value.collect_texts(&mut texts);
    let mut taken = taken_tokens(tree).into_iter();
    for text in texts {
        ensure!(taken.any(|taken| taken.text == text), "{text:?} is out of place in {value:?}, for the tree\n{tree}");
    }
    Ok(())
}

/// On valid text, actions run as the tree's nodes end, and each spans its node's tokens.
pub fn matches_calls(case: &Case, tree: &Tree, history: &History) -> Verdict {
    let mut nodes = Vec::new();
    collect_in_postorder(tree.root(), &mut nodes);
    nodes.retain(|node| node.alternative().is_some_and(|number| case.recorded.contains(&number)));
    let calls: Vec<_> = history.calls.iter().filter(|call| case.recorded.contains(&call.alternative)).collect();
    let called: Vec<_> = calls.iter().map(|call| call.alternative).collect();
    same("the actions", called, nodes.iter().filter_map(|node| node.alternative()).collect())?;
    for (call, node) in calls.iter().zip(nodes) {
        let Some(span) = call.span else { continue };
        let tokens: Vec<_> = node.descendants().filter(|node| node.kind() == NodeKind::Token).map(Node::span).collect();
        let wanted = match (tokens.first(), tokens.last()) {
            (Some(first), Some(last)) => Span::new(first.start, last.end),
            _ => Span::new(span.start, span.start),
        };
        same(&format!("the span of alternative {}", call.alternative), span, wanted)?;
    }
    Ok(())
}

fn collect_in_postorder<'tree, 'input>(node: Node<'tree, 'input>, nodes: &mut Vec<Node<'tree, 'input>>) {
    for child in node.children() {
        collect_in_postorder(child, nodes);
    }
    nodes.push(node);
}
