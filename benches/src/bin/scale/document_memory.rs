//! The table of the heap that a document of Lua holds, when it is fresh and after many edits.

use crate::meter;
use grammar::Document;
use grammar_benches::inputs;
use grammar_benches::lua::syntax::Lua;

const EDITS: usize = 100_000;
/// One edit in this many breaks the text, and is taken back.
const BREAKING: usize = 50;
const STATEMENT: &str = " local added = { 1, 'two' } ";

/// Types a statement where one may start, or takes out one that was typed.
fn edit(document: &mut Document, random: &mut fastrand::Rng, typed: &mut Vec<usize>) {
    if typed.len() > 2000 || (!typed.is_empty() && random.bool()) {
        let at = typed.swap_remove(random.usize(..typed.len()));
        document.edit(at..at + STATEMENT.len(), "").unwrap();
        typed.iter_mut().filter(|other| **other > at).for_each(|other| *other -= STATEMENT.len());
        return;
    }
    let at = loop {
        let leaf = document.node_at(random.usize(..document.root().span().end)).unwrap();
        let Some(block) = leaf.ancestors().find(|node| node.name() == "block") else { continue };
        let mut around = leaf.ancestors().take_while(|&node| node != block);
        if let Some(statement) = around.find(|node| node.parent() == Some(block)) {
            break statement.span().start;
        }
    };
    if typed.iter().all(|&other| !(other..other + STATEMENT.len()).contains(&at) || other == at) {
        document.edit(at..at, STATEMENT).unwrap();
        typed.iter_mut().filter(|other| **other >= at).for_each(|other| *other += STATEMENT.len());
        typed.push(at);
    } else {
        document.edit(at..at, " ").unwrap();
        document.edit(at..at + 1, "").unwrap();
    }
}

fn edited(text: &str) -> Document {
    let mut document = Lua.block().document(text);
    let mut random = fastrand::Rng::with_seed(1);
    let mut typed = Vec::new();
    for round in 0..EDITS {
        edit(&mut document, &mut random, &mut typed);
        let at = random.usize(..document.root().span().end);
        if round % BREAKING == 0 && document.edit(at..at, "$").is_ok() {
            document.edit(at..at + 1, "").unwrap();
        }
    }
    document
}

pub fn print() {
    let joined: String = inputs::lua().1.iter().map(|file| format!("do\n{file}\nend\n")).collect();
    let (document, held) = meter::held(|| edited(&joined));
    let text = document.text();
    let (fresh, held_fresh) = meter::held(|| Lua.block().document(text));
    assert!(document.to_string() == fresh.to_string(), "the edited document differs from a fresh one");

    println!("\n| a document of {} bytes of Lua | heap bytes for each byte | ratio |\n|---|--:|--:|", text.len());
    for (name, bytes) in [("fresh".to_owned(), held_fresh), (format!("after {EDITS} edits"), held)] {
        println!("| {name} | {:.1} | {:.2} |", bytes as f64 / text.len() as f64, bytes as f64 / held_fresh as f64);
    }
}
