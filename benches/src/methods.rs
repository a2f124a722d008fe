//! Races `parse`, `recover` and `tree`, whose results differ in type, on valid texts.

use crate::race::{self, Contender, Timing};
use grammar::{Recovered, Tree};

/// What one method gives for one text.
pub enum Outcome<'a, T> {
    Parsed(T),
    Recovered(Recovered<T>),
    Tree(Tree<'a>),
}

/// One method, run on each of some texts.
pub type Method<'a, T> = Contender<&'a [String], Vec<Outcome<'a, T>>>;

/// The outcome of `method` on each text.
pub fn on_each<'a, T>(texts: &'a [String], method: impl Fn(&'a str) -> Outcome<'a, T>) -> Vec<Outcome<'a, T>> {
    texts.iter().map(|text| method(text)).collect()
}

/// Checks each method against the first, which must be `parse`, and then times them all.
pub fn run<'a, T: PartialEq>(methods: &[Method<'a, T>], texts: &'a [String]) -> Vec<Timing> {
    let references = (methods[0].run)(texts);
    for method in methods {
        let outcomes = (method.run)(texts);
        for (index, text) in texts.iter().enumerate() {
            let Outcome::Parsed(reference) = &references[index] else {
                panic!("the first method must be `parse`");
            };
            assert!(agrees(&outcomes[index], reference, text), "{} disagrees with `parse`", method.name);
        }
    }
    drop(references);
    race::run_unchecked(methods, texts)
}

fn agrees<T: PartialEq>(outcome: &Outcome<'_, T>, reference: &T, text: &str) -> bool {
    match outcome {
        Outcome::Parsed(value) => value == reference,
        Outcome::Recovered(recovered) => recovered.errors.is_empty() && recovered.value.as_ref() == Some(reference),
        Outcome::Tree(tree) => is_faultless(tree, text),
    }
}

/// Whether `tree` has no error, and its leaves spell out `text`.
pub fn is_faultless(tree: &Tree<'_>, text: &str) -> bool {
    let leaves = tree.root().descendants().filter(|node| node.children().next().is_none());
    let spelled: String = leaves.map(|leaf| leaf.text()).collect();
    tree.errors().is_empty() && spelled == text
}
