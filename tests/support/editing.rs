//! Seeded runs of edits on a document, each checked against a fresh tree. It uses only `grammar`, `fastrand` and `std`.

use fastrand::Rng;
use grammar::__private::Tuning;
use grammar::{Document, Error, Node, Span, Tree, WalkEvent};
use std::collections::VecDeque;

/// `GRAMMAR_EDITS=100` makes a hundred times as many edits.
pub fn scaled(count: usize) -> usize {
    count * std::env::var("GRAMMAR_EDITS").ok().and_then(|factor| factor.parse().ok()).unwrap_or(1)
}

/// Sizes that give even a short text many segments, and too short a window, by the `seed`.
pub fn tuning(seed: u64) -> Tuning {
    let mut random = Rng::with_seed(seed);
    let spacing = [1, 1, 4, 16, 64][random.usize(..5)];
    Tuning { spacing, ahead: [1, 8, 64][random.usize(..3)], ahead_of_errors: [1, 100][random.usize(..2)] }
}

#[derive(Debug)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

/// Makes edits as a person would: mostly small ones, some of which are soon taken back.
pub struct Typist<'a> {
    random: Rng,
    /// Texts to type out, and to paste from.
    samples: &'a [&'a str],
    /// Tokens, and the openers of comments and strings.
    words: &'a [&'a str],
    /// Past this length it only deletes.
    longest: usize,
    planned: VecDeque<Edit>,
    /// What would take back each edit since the text was a sample.
    undo: Vec<Edit>,
}

impl<'a> Typist<'a> {
    pub fn new(seed: u64, samples: &'a [&'a str], words: &'a [&'a str]) -> Self {
        let longest = 2 * samples.iter().map(|sample| sample.len()).max().unwrap_or(0) + 100;
        Self { random: Rng::with_seed(seed), samples, words, longest, planned: VecDeque::new(), undo: Vec::new() }
    }

    pub fn sample(&mut self) -> &'a str {
        self.samples[self.random.usize(..self.samples.len())]
    }

    /// A stretch of `text` with up to `most` bytes.
    fn stretch(&mut self, text: &str, most: usize) -> Span {
        let boundary = |offset: usize| (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap();
        let start = boundary(self.random.usize(..=text.len()));
        Span::new(start, boundary(start + self.random.usize(..=most)))
    }

    /// Plans to type `text` at `offset`, a character at a time.
    fn type_out(&mut self, offset: usize, text: &str) {
        let keys =
            text.char_indices().map(|(at, c)| Edit { span: Span::new(offset + at, offset + at), text: c.into() });
        self.planned.extend(keys);
    }

    fn plan(&mut self, text: &str) {
        let sample = self.sample();
        let word = self.words[self.random.usize(..self.words.len())];
        let (most_removed, inserted) = match self.random.u8(..200) {
            _ if text.len() > self.longest => (text.len(), ""),
            0 => {
                self.planned.push_back(Edit { span: Span::new(0, text.len()), text: String::new() });
                return self.type_out(0, &sample[..sample.char_indices().nth(200).map_or(sample.len(), |(at, _)| at)]);
            }
            1..6 => {
                self.undo.clear();
                return self.planned.push_back(Edit { span: Span::new(0, text.len()), text: sample.into() });
            }
            6..12 => {
                let (at, typed) = (self.stretch(text, 0).start, self.stretch(sample, 20));
                return self.type_out(at, &sample[typed]);
            }
            12..24 => (0, &sample[self.stretch(sample, 2000)]),
            24..30 => (2000, ""),
            30..50 => (8, &sample[self.stretch(sample, 8)]),
            50..100 => (3, ""),
            100..130 => (3, word),
            _ => (0, word),
        };
        let span = self.stretch(text, most_removed);
        self.planned.push_back(Edit { span, text: inserted.into() });
    }

    pub fn next(&mut self, text: &str) -> Edit {
        if self.planned.is_empty()
            && self.random.u8(..20) < 11
            && let Some(undo) = self.undo.pop()
        {
            return undo;
        }
        while self.planned.is_empty() {
            self.plan(text);
        }
        let edit = self.planned.pop_front().unwrap();
        let span = Span::new(edit.span.start, edit.span.start + edit.text.len());
        self.undo.push(Edit { span, text: text[edit.span].into() });
        edit
    }
}

/// Makes `count` edits, and compares the document after each with what `fresh` builds.
pub fn run(
    mut document: Document,
    typist: &mut Typist<'_>,
    count: usize,
    fresh: &dyn for<'t> Fn(&'t str) -> Tree<'t>,
) -> Result<(), String> {
    let mut text = document.text().to_owned();
    let mut nodes =
        compare(&document, &fresh(&text), true).map_err(|fault| format!("{fault}\nin the new document {text:?}"))?;
    for round in 0..count {
        let edit = typist.next(&text);
        let before = text.clone();
        text.replace_range(edit.span.range(), &edit.text);
        let explain = |fault| format!("{fault}\nafter edit {round}, {edit:?}, of {before:?}");
        let changed = document.edit(edit.span, &edit.text).map_err(|error| explain(error.to_string()))?;
        let new_nodes = compare(&document, &fresh(&text), round % 8 == 0).map_err(explain)?;
        check_changed(&nodes, &new_nodes, &edit, changed).map_err(explain)?;
        nodes = new_nodes;
    }
    Ok(())
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Seen {
    name: &'static str,
    alternative: Option<usize>,
    span: Span,
}

fn seen(node: Node<'_, '_>) -> Seen {
    Seen { name: node.name(), alternative: node.alternative(), span: node.span() }
}

fn same<T: PartialEq + std::fmt::Debug>(what: &str, found: T, wanted: T) -> Result<(), String> {
    if found == wanted { Ok(()) } else { Err(format!("{what} is {found:?}, and not {wanted:?}")) }
}

/// Checks that `document` has the nodes and errors of `tree`, and returns the nodes. If it `is_thorough`, it also takes every
/// way from each node to another.
pub fn compare(document: &Document, tree: &Tree<'_>, is_thorough: bool) -> Result<Vec<Seen>, String> {
    let describe = |error: &Error| {
        format!("{error:?} {:?} {:?} {:?} {}", error.expected(), error.found(), error.repairs(), error.is_incomplete())
    };
    let [found, wanted] =
        [document.errors(), tree.errors()].map(|errors| errors.iter().map(describe).collect::<Vec<_>>());
    for index in 0..found.len().max(wanted.len()) {
        same("an error", found.get(index), wanted.get(index))?;
    }
    let mut nodes = Vec::new();
    let mut ours = document.root().walk();
    for event in tree.root().walk() {
        match (ours.next(), event) {
            (Some(WalkEvent::Enter(found)), WalkEvent::Enter(wanted)) => {
                nodes.push(seen(found));
                same("a node", (nodes[nodes.len() - 1], found.kind()), (seen(wanted), wanted.kind()))?;
                if is_thorough {
                    compare_relations(found, wanted).map_err(|fault| format!("{fault}, for {wanted}"))?;
                }
            }
            (Some(WalkEvent::Leave(_)), WalkEvent::Leave(_)) => {}
            (found, wanted) => return Err(format!("the walk has {found:?}, and not {wanted:?}")),
        }
    }
    if is_thorough {
        same("the text", document.text(), tree.text())?;
        same("the nodes in order", &document.root().descendants().map(seen).collect(), &nodes)?;
        same(
            "the nodes backwards",
            document.root().descendants().rev().map(seen).eq(nodes.iter().rev().copied()),
            true,
        )?;
        for offset in 0..=tree.text().len() {
            same("a leaf", document.node_at(offset).map(seen), tree.node_at(offset).map(seen))?;
        }
    }
    Ok(nodes)
}

fn compare_relations(found: Node<'_, '_>, wanted: Node<'_, '_>) -> Result<(), String> {
    same("the parent", found.parent().map(seen), wanted.parent().map(seen))?;
    same("the previous sibling", found.prev_sibling().map(seen), wanted.prev_sibling().map(seen))?;
    same("the number of descendants", found.descendants().len(), wanted.descendants().len())?;
    same("`has_error`", found.has_error(), wanted.has_error())?;
    same("the text", found.text(), wanted.text())
}

/// The nodes that lie apart from the `changed` stretch are the old ones.
fn check_changed(old: &[Seen], new: &[Seen], edit: &Edit, changed: Span) -> Result<(), String> {
    let end = edit.span.start + edit.text.len();
    same("whether the changed stretch holds the edit", changed.start <= edit.span.start && changed.end >= end, true)?;
    let apart = |nodes: &[Seen], after: usize| -> Vec<Seen> {
        let place = |node: &Seen| match node.span {
            span if span.is_empty() => None,
            span if span.end < changed.start => Some(*node),
            Span { start, end } if start > after => Some(Seen { span: Span::new(start - after, end - after), ..*node }),
            _ => None,
        };
        // The root covers all the text, wherever its tokens are.
        nodes[1..].iter().filter_map(place).collect()
    };
    // An old node may have grown into the stretch.
    let mut old = apart(old, changed.end - end + edit.span.end).into_iter();
    let novel = apart(new, changed.end).into_iter().find(|node| !old.any(|other| other == *node));
    same(&format!("a new node apart from {changed:?}"), novel, None)
}
