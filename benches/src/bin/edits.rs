//! A document of Lua beside tree-sitter-lua: the first parse, and a typed letter at random places.

use grammar::{Document, Encoding};
use grammar_benches::lua::syntax::Lua;
use grammar_benches::race::{self, Table};
use grammar_benches::{inputs, wanted};
use std::hint::black_box;
use std::time::{Duration, Instant};
use tree_sitter::{InputEdit, Parser, Point, Tree};

const SMALL: usize = 2_000_000;
/// How many edits of each kind are timed.
const EDITS: usize = 1000;
const LETTER: &str = "q";

/// The times of the edits that leave the text valid, and of those that break it.
#[derive(Default)]
struct Times {
    valid: Vec<Duration>,
    broken: Vec<Duration>,
}

/// Where a letter is typed, and whether that leaves the text valid.
#[derive(Clone, Copy)]
struct Keystroke {
    offset: usize,
    is_valid: bool,
}

impl Times {
    fn add(&mut self, keystroke: Keystroke, time: Duration) {
        if keystroke.is_valid { &mut self.valid } else { &mut self.broken }.push(time);
    }

    /// The median and the 99th percentile of each kind.
    fn percentiles(mut self) -> [Duration; 4] {
        self.valid.sort();
        self.broken.sort();
        let at = |times: &[Duration], percent: usize| times[times.len() * percent / 100];
        [at(&self.valid, 50), at(&self.valid, 99), at(&self.broken, 50), at(&self.broken, 99)]
    }
}

fn timed<T>(job: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    let result = black_box(job());
    (result, start.elapsed())
}

fn tree_sitter() -> Parser {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_lua::LANGUAGE.into()).unwrap();
    parser
}

/// The corpus, over and over. A `return` must end its block, so each file gets a block of its own.
fn lua_text(len: usize) -> String {
    let mut parser = tree_sitter();
    let mut files = inputs::lua().1;
    files.retain(|file| !parser.parse(file, None).unwrap().root_node().has_error());
    let mut text = String::new();
    for file in files.iter().cycle() {
        if text.len() >= len {
            break;
        }
        text += &format!("do\n{file}\nend\n");
    }
    text
}

/// Random places in `text`, as many of each kind.
fn keystrokes(text: &str) -> Vec<Keystroke> {
    let mut document = Lua.block().document(text);
    let mut random = fastrand::Rng::with_seed(1);
    let mut keystrokes = Vec::new();
    let mut counts = [0; 2];
    while keystrokes.len() < 2 * EDITS {
        let offset = random.usize(..text.len());
        if document.edit(offset..offset, LETTER).is_ok() {
            let is_valid = document.errors().is_empty();
            document.edit(offset..offset + LETTER.len(), "").unwrap();
            counts[usize::from(is_valid)] += 1;
            keystrokes.extend((counts[usize::from(is_valid)] <= EDITS).then_some(Keystroke { offset, is_valid }));
        }
    }
    keystrokes
}

/// Types the letter, and asks for the errors. Taking it out again is not timed.
fn type_in_document(document: &mut Document, offset: usize) -> Duration {
    let (_, time) = timed(|| {
        document.edit(offset..offset, LETTER).unwrap();
        document.errors().len()
    });
    document.edit(offset..offset + LETTER.len(), "").unwrap();
    time
}

/// Tree-sitter holds no text, so it is given the pieces as they lie. Only its own work is timed, without dropping a tree.
fn type_in_tree(parser: &mut Parser, tree: &Tree, text: &str, offset: usize, point: Point) -> Duration {
    let (before, after) = text.as_bytes().split_at(offset);
    let mut read = |at: usize, _| match at.checked_sub(offset) {
        None => &before[at..],
        Some(0) => LETTER.as_bytes(),
        Some(past) => after.get(past - LETTER.len()..).unwrap_or_default(),
    };
    let edit = InputEdit {
        start_byte: offset,
        old_end_byte: offset,
        new_end_byte: offset + LETTER.len(),
        start_position: point,
        old_end_position: point,
        new_end_position: Point::new(point.row, point.column + LETTER.len()),
    };
    let mut old = tree.clone();
    let (new, time) = timed(|| {
        old.edit(&edit);
        parser.parse_with_options(&mut read, Some(&old), None).unwrap()
    });
    assert_eq!(new.root_node().end_byte(), text.len() + LETTER.len());
    time
}

fn print_row(name: &str, times: [Duration; 4]) {
    println!("| {name} | {} |", times.map(|time| format!("{time:.1?}")).join(" | "));
}

fn print_ratios(name: &str, times: [Duration; 4], base: [Duration; 4]) {
    let ratios: Vec<_> =
        times.iter().zip(base).map(|(time, base)| format!("{:.3}", time.div_duration_f64(base))).collect();
    println!("| {name} | {} |", ratios.join(" | "));
}

fn print_heading(title: &str) {
    println!(
        "\n| {title} | valid, median | 99th percentile | broken, median | 99th percentile |\n|---|--:|--:|--:|--:|"
    );
}

fn first_parse(text: &str) {
    let mut parser = tree_sitter();
    let names = vec!["tree-sitter-lua", "grammar, `document`", "grammar, `tree`"];
    let timings = race::interleave(names, race::rounds(21), |index| {
        let time = match index {
            0 => timed(|| parser.parse(text, None)).1,
            1 => timed(|| Lua.block().document(text)).1,
            _ => timed(|| Lua.block().tree(text)).1,
        };
        race::merge_freed_blocks();
        time
    });
    let mut table = Table::new("the first parse");
    table.add(&format!("{} bytes", text.len()), timings);
    print!("{table}");
}

fn beside_tree_sitter(text: &str) {
    let mut parser = tree_sitter();
    let tree = parser.parse(text, None).unwrap();
    let mut document = Lua.block().document(text);
    assert!(document.errors().is_empty() && !tree.root_node().has_error());
    let [mut ours, mut theirs] = [Times::default(), Times::default()];
    for keystroke in keystrokes(text) {
        let place = document.line_column(keystroke.offset, Encoding::Utf8).unwrap();
        let point = Point::new(place.line, place.column);
        theirs.add(keystroke, type_in_tree(&mut parser, &tree, text, keystroke.offset, point));
        ours.add(keystroke, type_in_document(&mut document, keystroke.offset));
    }
    assert!(document.to_string() == Lua.block().tree(text).to_string());
    let [ours, theirs] = [ours, theirs].map(Times::percentiles);
    print_heading("a typed letter");
    print_row("tree-sitter-lua", theirs);
    print_row("grammar", ours);
    print_ratios("ratio", ours, theirs);
}

/// Times the same number of edits in a text and in one ten times as long, by turns.
fn at_ten_times(title: &str, texts: [String; 2]) {
    let mut documents = texts.each_ref().map(|text| Lua.block().document(text));
    let keystrokes = texts.each_ref().map(|text| keystrokes(text));
    let mut times = [Times::default(), Times::default()];
    for round in 0..2 * EDITS {
        for ((document, keystrokes), times) in documents.iter_mut().zip(&keystrokes).zip(&mut times) {
            times.add(keystrokes[round], type_in_document(document, keystrokes[round].offset));
        }
    }
    let [small, large] = times.map(Times::percentiles);
    print_heading(title);
    print_row(&format!("{} bytes", texts[0].len()), small);
    print_row(&format!("{} bytes", texts[1].len()), large);
    print_ratios("ratio", large, small);
}

fn main() {
    race::steady_the_heap();
    if wanted("first") {
        first_parse(&lua_text(SMALL));
    }
    if wanted("typing") {
        beside_tree_sitter(&lua_text(SMALL));
    }
    if wanted("scale") {
        at_ten_times("the corpus", [SMALL, 10 * SMALL].map(lua_text));
    }
    if wanted("lists") {
        at_ten_times(
            "a table of items",
            [10_000, 100_000].map(|len| format!("t = {{ {} }}", "item, 1, ".repeat(len / 2))),
        );
        at_ten_times(
            "a left-recursive sum",
            [10_000, 100_000].map(|len| format!("t = {}0", "item + 1 + ".repeat(len / 2))),
        );
    }
}
