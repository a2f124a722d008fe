//! A tree as an outline, and as a Graphviz graph.

use super::node::{Node, NodeKind, WalkEvent};
use crate::error::printable;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};

/// Deeper nodes are shown with their depth as a number, so that the outline stays linear in size.
const MOST_INDENTED: usize = 40;
/// Graphviz cannot read more than 16 KiB between two backslashes. So after this many characters a label is
/// continued on the next line, which does not show.
const LONGEST_DOT_RUN: usize = 2000;

impl<T: ?Sized> fmt::Display for Node<'_, '_, T> {
    /// One line: `expr 0..5`, or `NUM 0..1 "2"`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let missing = if self.kind() == NodeKind::Missing { "missing " } else { "" };
        write!(f, "{missing}{} {:?}", self.name(), self.span())?;
        if self.shows_text() { write!(f, " {:?}", self.any_text()) } else { Ok(()) }
    }
}

impl<T: ?Sized> Node<'_, '_, T> {
    fn shows_text(self) -> bool {
        self.first_child().is_none()
            && !self.span().is_empty()
            && !self.name().starts_with('"')
            && self.name().as_bytes() != self.any_text().bytes()
    }
}

impl<T: ?Sized> fmt::Debug for Node<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

/// Writes a line for each node, indented by its depth.
pub(crate) fn outline(root: Node<'_, '_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut depth = 0;
    for event in root.walk() {
        let WalkEvent::Enter(node) = event else {
            depth -= 1;
            continue;
        };
        write!(f, "{:1$}", "", 2 * depth.min(MOST_INDENTED))?;
        if depth > MOST_INDENTED {
            write!(f, "[{depth}] ")?;
        }
        writeln!(f, "{node}")?;
        depth += 1;
    }
    Ok(())
}

/// The graph of all but the skipped text. Nodes are numbered in preorder.
#[inline]
pub(crate) fn dot(root: Node<'_, '_>) -> String {
    let mut dot = String::from("digraph tree {\n  ordering=out;\n");
    let mut ancestors = Vec::new();
    let mut number = 0usize;
    for event in root.walk() {
        let WalkEvent::Enter(node) = event else {
            ancestors.pop();
            continue;
        };
        if node.kind() != NodeKind::Skipped {
            // Writing to a `String` cannot fail.
            let _ = writeln!(dot, "  n{number} [{}];", attributes(node));
            if let Some(parent) = ancestors.last() {
                let _ = writeln!(dot, "  n{parent} -> n{number};");
            }
        }
        ancestors.push(number);
        number += 1;
    }
    dot + "}\n"
}

#[inline]
fn attributes(node: Node<'_, '_>) -> String {
    let mut label = escaped(node.name());
    if node.shows_text() {
        label = label + "\\n" + &escaped(&node.any_text().to_shown());
    }
    let style = match node.kind() {
        NodeKind::Rule => "shape=ellipse",
        NodeKind::Error => "shape=ellipse, color=red",
        NodeKind::Missing => "shape=box, color=red, style=dashed",
        NodeKind::Token | NodeKind::Skipped => "shape=box",
    };
    alloc::format!("label=\"{label}\", {style}")
}

/// `text` as it must be written between the quotes of a Graphviz label, to be shown as it is.
pub fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for (index, c) in printable(text).chars().enumerate() {
        if index > 0 && index % LONGEST_DOT_RUN == 0 {
            escaped.push_str("\\\n");
        }
        match c {
            '"' | '\\' => escaped.extend(['\\', c]),
            '&' => escaped.push_str("&amp;"),
            _ => escaped.push(c),
        }
    }
    escaped
}
