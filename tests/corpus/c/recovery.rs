//! Whether names are still classed rightly after a syntax error.

use super::ast::{Declaration, External, Nodes, TypeKind};
use super::edits::{self, Edit, Unit};
use super::{C, first_error, sources};
use grammar::{Recovery, Span};

/// The places from `start` on where a name was taken for a type, counted from `start`.
fn typedef_uses(nodes: &Nodes<'_>, start: usize, ignored: &[&str]) -> Vec<usize> {
    let uses =
        nodes.types.iter().filter(|used| matches!(used.kind, TypeKind::TypedefName(name) if !ignored.contains(&name)));
    uses.filter_map(|used| used.span.start.checked_sub(start)).collect()
}

/// Where an item is, and the names that it declares if it is a declaration.
fn outline<'a>(item: &External<'a>) -> Option<(Span, Vec<&'a str>)> {
    match item {
        External::Function(function) => Some((function.span, Vec::new())),
        External::Declaration(Declaration::Names { declarators, span, .. }) => {
            Some((*span, declarators.iter().filter_map(|declared| declared.declarator.name).collect()))
        }
        _ => None,
    }
}

/// How many edits had each good outcome.
#[derive(Default)]
struct Tally {
    one_error: usize,
    /// Every name after the next `;` has the class that it had before the edit.
    right_after_statement: usize,
    /// Every name after the edited function or declaration has, except those which that declares.
    right_after_item: usize,
}

impl Tally {
    fn add(&mut self, edit: &Edit<'_>, recovery: Recovery) {
        let original = C::default().translation_unit().parse(&edit.unit.text).unwrap();
        let mut parser = C::default();
        let recovered = parser.translation_unit().recovery(recovery).recover(&edit.text);
        let nodes = recovered.value.map_or(parser.nodes, |unit| unit.nodes);
        let is_right_from = |start: usize, ignored: &[&str]| {
            let moved = start + edit.new.end - edit.old.end;
            typedef_uses(&original.nodes, start, ignored) == typedef_uses(&nodes, moved, ignored)
        };

        let semicolon = edit.old.end + edit.unit.text[edit.old.end..].find(';').unwrap_or(0);
        let mut items = original.items.iter().filter_map(outline);
        let (item, declared) = items.find(|(span, _)| span.end > edit.old.start).unwrap();
        self.one_error += usize::from(recovered.errors.len() == 1);
        self.right_after_statement += usize::from(is_right_from(semicolon, &[]));
        self.right_after_item += usize::from(is_right_from(item.end, &declared));
    }
}

#[test]
#[ignore = "needs the corpus"]
fn typedef_names_are_classed_rightly_after_an_error() {
    const EDITS: usize = 500;
    let excerpts = sources::lua().into_iter().filter_map(|text| sources::excerpt(&text));
    let groups = [
        vec![Unit::whole(sources::headers(["stdio.h"], &["-P"]))],
        excerpts.map(|text| Unit::functions(sources::with_shadowing(&text))).collect(),
    ];
    let broken: Vec<_> = edits::of(&groups).filter(|edit| first_error(&edit.text).is_some()).take(EDITS).collect();
    let [repair, panic] = [Recovery::Repair, Recovery::Panic].map(|recovery| {
        let mut tally = Tally::default();
        for edit in &broken {
            tally.add(edit, recovery);
        }
        println!(
            "{recovery:?}, of {EDITS} edits: {} have one error, {} are right after the next `;`, and {} after the item",
            tally.one_error, tally.right_after_statement, tally.right_after_item
        );
        tally
    });
    // Some edits cannot be told from what was meant. GNU C has nested functions, so if a function loses its `}`, the
    // next ones are inside it, and its parameters rightly hide typedef names from them.
    assert!(repair.right_after_item >= EDITS * 98 / 100 && panic.right_after_item >= EDITS * 96 / 100);
    assert!(repair.right_after_statement >= EDITS * 95 / 100 && repair.one_error >= EDITS * 90 / 100);
}
