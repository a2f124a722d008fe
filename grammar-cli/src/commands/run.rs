//! `grammar trace` and `tree`.

use super::Outcome;
use crate::arguments::Input;
use crate::document::read_bounded;
use crate::left_out::{self, Task};
use crate::read::{Reading, decode, plain_input};
use crate::terminal::Terminal;
use crate::{Document, Failure, Status};
use grammar::{BoxError, Error, ErrorKind, Forest, Recovery, Text, Tree};
use grammar_core::analysis::largest_empty_tree;
use grammar_core::explain::Effort;
use grammar_core::explain::lr::is_as_expected;
use grammar_core::interpret::Interpreter;
use grammar_core::model::{Algorithm, Alphabet, Notation};
use grammar_core::tables::Tables;
use std::num::NonZeroUsize;

/// How many nodes a tree that matches nothing may have.
const MOST_EMPTY_NODES: usize = 10_000;
/// How many parses of an ambiguous input are printed, unless `--parses` says otherwise.
const PARSES_SHOWN: usize = 10;

/// Refuses a grammar that could spend for ever on one token.
fn check_empty_trees(reading: &Reading) -> Result<(), Failure> {
    if largest_empty_tree(&reading.grammar) <= MOST_EMPTY_NODES {
        return Ok(());
    }
    Err(Failure::Other(format!(
        "a rule matches the empty string with a tree past the limit of {MOST_EMPTY_NODES} nodes"
    )))
}

/// The parser, after notes on conflicts that the file does not expect, and on any Rust that is not run.
fn parser(
    document: &Document,
    reading: &Reading,
    input: &Input,
    terminal: &mut Terminal,
) -> Result<Interpreter, Failure> {
    let (compiled, mut parser) = reading.parser(Effort::COMMAND)?;
    check_empty_trees(reading)?;
    if let Tables::Lr(table) = &compiled.tables
        && !table.conflicts.is_empty()
        && !is_as_expected(table, &reading.options)
    {
        terminal.remark("note: conflicts are settled as yacc does: `grammar tree --algorithm glr` shows each parse");
    }
    terminal.diagnostics(document, &left_out::notes(&reading.grammar, &reading.patterns, Task::Parse));
    if let Some(steps) = input.max_steps {
        parser.set_max_steps(steps);
        if !parser.forks() && !parser.backtracks() {
            terminal.remark("note: `--max-steps` has no effect: this parser neither forks nor backtracks");
        }
    }
    Ok(parser)
}

/// INPUT, which `-` says is on standard input.
fn bytes(input: &str) -> Result<Vec<u8>, Failure> {
    if input != "-" {
        return Ok(input.into());
    }
    read_bounded(std::io::stdin()).map_err(|error| Failure::Other(format!("cannot read standard input: {error}")))
}

/// The same, decoded.
fn text(input: &str) -> Result<String, Failure> {
    if input != "-" {
        return Ok(input.to_owned());
    }
    decode(&bytes(input)?).map_err(|problem| Failure::Other(format!("standard input:{problem}")))
}

/// The text to parse. For a grammar in textbook notation, it may be written as a textbook would write it.
fn sentence(reading: &Reading, input: &str, terminal: &mut Terminal) -> Result<String, Failure> {
    let text = text(input)?;
    if reading.grammar.notation != Notation::Textbook {
        return Ok(text);
    }
    let input = plain_input(&text, &reading.grammar);
    for note in &input.notes {
        terminal.remark(&format!("note: {note}"));
    }
    Ok(input.text)
}

/// `message`, which is about `error`, with the command's option in place of the method that it names.
fn for_the_command<E>(error: &Error<E>, message: String) -> String {
    match error.kind() {
        ErrorKind::TooManySteps => message.replacen("`max_steps`", "`--max-steps`", 1),
        _ => message,
    }
}

/// What INPUT is read as.
trait Sentence: Text {
    fn report(&self, error: &Error) -> String;
}

impl Sentence for str {
    fn report(&self, error: &Error) -> String {
        error.report("INPUT", self)
    }
}

impl Sentence for [u8] {
    fn report(&self, error: &Error) -> String {
        error.report_bytes("INPUT", self)
    }
}

fn report<'e, T: Sentence + ?Sized>(
    errors: impl IntoIterator<Item = &'e Error>,
    text: &T,
    terminal: &mut Terminal,
) -> Status {
    errors.into_iter().fold(Status::Clean, |_, error| {
        terminal.remark(&for_the_command(error, text.report(error)));
        Status::Faulty
    })
}

pub(super) fn trace(document: &Document, reading: &Reading, input: &Input, terminal: &mut Terminal) -> Outcome {
    let parser = parser(document, reading, input, terminal)?;
    Ok(match reading.patterns.alphabet {
        Alphabet::Characters => show_trace(&parser, &sentence(reading, &input.text, terminal)?, terminal),
        Alphabet::Bytes => show_trace(&parser.for_bytes(), &bytes(&input.text)?, terminal),
    })
}

fn show_trace<T: Sentence + ?Sized>(parser: &Interpreter<T>, text: &T, terminal: &mut Terminal) -> Status {
    let trace = parser.trace(text);
    terminal.print(&trace);
    report(trace.error(), text, terminal)
}

pub(super) fn tree(
    document: &Document,
    reading: &Reading,
    input: &Input,
    dot: bool,
    parses: Option<NonZeroUsize>,
    terminal: &mut Terminal,
) -> Outcome {
    let parser = parser(document, reading, input, terminal)?;
    if parses.is_some() && !parser.forks() {
        let why = match reading.options.algorithm {
            Algorithm::Glr => "the grammar has no conflict to fork at",
            _ => "this parser does not fork, as that of `--algorithm glr` does at each conflict",
        };
        terminal.remark(&format!("note: `--parses` has no effect: {why}"));
    }
    Ok(match reading.patterns.alphabet {
        Alphabet::Characters => show_trees(&parser, &sentence(reading, &input.text, terminal)?, dot, parses, terminal),
        Alphabet::Bytes => show_trees(&parser.for_bytes(), &bytes(&input.text)?, dot, parses, terminal),
    })
}

fn show_trees<T: Sentence + ?Sized>(
    parser: &Interpreter<T>,
    text: &T,
    dot: bool,
    parses: Option<NonZeroUsize>,
    terminal: &mut Terminal,
) -> Status {
    let tree = parser.tree(text, Recovery::default());
    let is_sentence = tree.errors().iter().all(|error| error.kind() == ErrorKind::Ambiguous);
    let lists_parses = parses.is_some() || !tree.errors().is_empty();
    let forest = (is_sentence && parser.forks()).then(|| parser.forest(text));
    match forest {
        Some(Ok(forest)) if lists_parses => {
            print_parses(&forest, parses.map_or(PARSES_SHOWN, NonZeroUsize::get), dot, terminal);
        }
        Some(Ok(forest)) if forest.count() > 1 => {
            print_tree(&tree, dot, terminal);
            let count = count_of(&forest);
            terminal.remark(&format!("note: this is the preferred one of {count} parses: `--parses` shows the others"));
        }
        Some(Err(error)) if lists_parses => {
            print_tree(&tree, dot, terminal);
            terminal.remark(&for_the_command(&error, format!("note: only one parse is shown: {}", error.message())));
        }
        _ => print_tree(&tree, dot, terminal),
    }
    report(tree.errors(), text, terminal)
}

fn print_tree<T: Text + ?Sized>(tree: &Tree<'_, BoxError, T>, dot: bool, terminal: &mut Terminal) {
    if dot { terminal.print(tree.to_dot()) } else { terminal.print(tree) }
}

/// Up to `most` trees, each under a heading.
fn print_parses<T: Text + ?Sized>(forest: &Forest<'_, T>, most: usize, dot: bool, terminal: &mut Terminal) {
    let count = count_of(forest);
    let comment = if dot { "// " } else { "" };
    for (index, tree) in forest.trees().take(most).enumerate() {
        if !terminal.is_open() {
            return;
        }
        if index > 0 {
            terminal.line("");
        }
        terminal.line(format_args!("{comment}parse {} of {count}", index + 1));
        print_tree(&tree, dot, terminal);
    }
    if forest.count() > most as u128 {
        terminal.remark(&format!("note: of {count} parses, the list stops at {most}: `--parses` sets how many"));
    }
}

fn count_of<T: ?Sized>(forest: &Forest<'_, T>) -> String {
    match forest.count() {
        u128::MAX => "more than 10^38".into(),
        count => count.to_string(),
    }
}
