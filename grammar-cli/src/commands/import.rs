//! `grammar import`.

use super::Outcome;
use crate::read::Reading;
use crate::terminal::{Terminal, with_progress};
use crate::{Document, Failure, Status};
use grammar_core::analysis::Useful;
use grammar_core::diagnostic::Diagnostic;
use grammar_core::explain::{self, Effort};
use grammar_core::id::IdVec;
use grammar_core::model::{
    Algorithm, Associativity, Grammar, Notation, Precedence, Production, ProductionId, RuleId, Symbol, TerminalId,
};
use grammar_core::naming::{Namer, is_word_character, words};
use grammar_core::tables::lr_table;
use grammar_runtime::__private::printable;
use std::collections::{BTreeMap, BTreeSet};
use unicode_normalization::UnicodeNormalization;

/// Names that the macro would read as something else, besides Rust's keywords.
const RESERVED: &str = "error list list1 list_trailing rule token skip left right nonassoc precedence mode";
/// Lines of symbols and of precedence are wrapped here.
const WIDTH: usize = 100;

struct Importer<'a> {
    reading: &'a Reading,
    grammar: &'a Grammar,
    useful: Useful,
    /// How the macro spells each symbol.
    terminals: IdVec<TerminalId, String>,
    rules: IdVec<RuleId, String>,
    /// The tokens that a lexer yields, and their variants.
    variants: Vec<(TerminalId, String)>,
}

pub(super) fn import(document: &Document, reading: &Reading, terminal: &mut Terminal) -> Outcome {
    let grammar = &reading.grammar;
    if grammar.notation == Notation::Macro {
        return Err(Failure::Other(format!("{} is Rust already", document.name)));
    }
    let importer = Importer::new(reading);
    let (algorithm, order) = (reading.options.algorithm, importer.order());
    let mut words = vec![algorithm.word().to_owned()];
    if algorithm.is_top_down() {
        reading.parser(Effort::COMMAND)?;
        words.extend(reading.options.as_written.map(|_| "as_written".into()));
    } else {
        let printed = importer.as_printed();
        let table = with_progress("counting the conflicts", || lr_table(&printed, algorithm).map(|(_, table)| table))?;
        // `glr` needs no counts, so it has them only if the file has.
        let has_counts = reading.options.shift_reduce.or(reading.options.reduce_reduce).is_some();
        let counts = if has_counts { explain::lr::counts(&table, algorithm) } else { table.counts() };
        words.extend(
            [("expect", counts.shift_reduce), ("expect_rr", counts.reduce_reduce)]
                .iter()
                .filter(|(_, count)| *count > 0)
                .map(|(word, count)| format!("{word} = {count}")),
        );
        if algorithm == Algorithm::Glr && has_counts && table.forks.is_empty() {
            words.push("expect = 0".into());
        }
        let places: BTreeMap<_, _> = order.iter().zip(0..).collect();
        let place = |id: &&ProductionId| places.get(&grammar.productions[**id].rule);
        let reordered = table.conflicts.iter().find(|conflict| {
            !conflict.shift && conflict.reductions.iter().min_by_key(place) != conflict.reductions.first()
        });
        let message = "with each rule's alternatives gathered, a reduce/reduce conflict no longer goes to this one";
        terminal.diagnostics(
            document,
            reordered
                .map(|conflict| Diagnostic::warning(grammar.alternative_of(conflict.reductions[0]).site, message))
                .as_slice(),
        );
    }
    terminal.diagnostics(document, &importer.lost_precedence());

    let file = std::path::Path::new(&document.name).file_name().unwrap_or_default().to_string_lossy();
    let stem = camel_case(&grammar_core::naming::words(file.split('.').next().unwrap_or_default()));
    let mut lines =
        comment(0, &format!("Imported from {file}. Its actions are kept as comments, and every rule's value is `()`."));
    lines.extend(["", "use grammar::grammar;", ""].map(String::from));
    lines.extend(importer.token_enum());
    lines.extend([
        "".into(),
        "grammar! {".into(),
        "    /// The parser.".into(),
        format!("    #[parser({})]", words.join(", ")),
    ]);
    lines.extend(["    #[allow(unused)]".into(), format!("    pub struct {stem}Parser;"), String::new()]);
    lines.extend(importer.extern_block());
    lines.extend(importer.levels());
    lines.extend(order.into_iter().flat_map(|rule| importer.rule(rule)));
    lines.push("}".into());
    lines.iter().for_each(|line| terminal.line(line));
    Ok(Status::Clean)
}

/// rustc takes two identifiers for one if they are the same in this form.
fn normalised(identifier: &str) -> String {
    identifier.nfc().collect()
}

fn camel_case(words: &[&str]) -> String {
    let capitalised = |word: &&str| {
        let (first, rest) = word.split_at(word.chars().next().map_or(0, char::len_utf8));
        first.to_uppercase() + &if word.contains(char::is_lowercase) { rest.to_owned() } else { rest.to_lowercase() }
    };
    let name = normalised(&words.iter().map(capitalised).collect::<String>());
    if name.starts_with(char::is_alphabetic) { name } else { format!("T{name}") }
}

/// `text` as `//` lines. Anything that could end a comment or upset a lint is escaped.
fn comment(indent: usize, text: &str) -> Vec<String> {
    let text = text.replace('\t', "    ");
    let margin = text
        .lines()
        .skip(1)
        .filter(|line| !line.trim().is_empty())
        .map(|line| line.len() - line.trim_start_matches(' ').len())
        .min()
        .unwrap_or(0);
    let line = |line: &str| {
        let line = line.strip_prefix(&" ".repeat(margin)).unwrap_or(line);
        let shown: String =
            line.chars().map(|c| if c.is_ascii_graphic() { c.into() } else { c.escape_debug().to_string() }).collect();
        format!("{:indent$}// {shown}", "").trim_end().to_owned()
    };
    text.lines().map(line).collect()
}

/// `text` as Markdown code, on one line and between more backquotes than it holds in a row.
fn code_span(text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let quotes = "`".repeat(longest_run.max(1) + 1);
    format!("{quotes} {} {quotes}", printable(text))
}

/// `words` and then `end`, on as few lines as they fit.
fn wrapped<'w>(indent: usize, words: impl IntoIterator<Item = &'w str>, end: char) -> Vec<String> {
    let mut lines = vec![" ".repeat(indent - 1)];
    for word in words {
        if lines.last().is_some_and(|line| line.len() + word.len() + 2 > WIDTH && !line.trim().is_empty()) {
            lines.push(" ".repeat(indent + 3));
        }
        lines.last_mut().into_iter().for_each(|line| *line += &format!(" {word}"));
    }
    lines.last_mut().into_iter().for_each(|line| line.push(end));
    lines
}

fn last_terminal(production: &Production) -> Option<TerminalId> {
    production.symbols.iter().rev().find_map(|symbol| symbol.terminal())
}

impl<'a> Importer<'a> {
    fn new(reading: &'a Reading) -> Self {
        let grammar = &reading.grammar;
        let (mut namer, mut literals) = (Namer::avoiding(RESERVED.split(' ')), BTreeSet::new());
        let mut identifier = |name: &str| {
            let name: String =
                name.replace("$@", "action_").chars().map(|c| if is_word_character(c) { c } else { '_' }).collect();
            let name = normalised(&name);
            namer.name(if name.starts_with(|c: char| c.is_ascii_digit()) { format!("_{name}") } else { name })
        };
        let rules = grammar.rules.iter().map(|rule| identifier(&rule.name)).collect();
        let text = |id: TerminalId| match grammar.terminals[id].name.chars().next() {
            _ if grammar.notation == Notation::Textbook => grammar.terminals[id].sample.as_ref(),
            Some('\'' | '"') => reading.foreign.aliases.get(&id),
            _ => None,
        };
        let spelling = |id: TerminalId| match text(id) {
            _ if !id.is_declared() => "error".into(),
            Some(text) if !text.is_empty() && literals.insert(text) => format!("{text:?}"),
            Some(text) => identifier(&camel_case(&words(text)).to_uppercase()),
            None => identifier(&grammar.terminals[id].name),
        };
        let terminals = grammar.terminals.ids().map(spelling).collect();

        let used: BTreeSet<_> = grammar
            .productions
            .iter()
            .flat_map(|production| &production.symbols)
            .filter_map(|symbol| symbol.terminal())
            .collect();
        let is_token =
            |id: &TerminalId| id.is_declared() && (used.contains(id) || !reading.foreign.labels.contains(id));
        let mut namer = Namer::default();
        let variant =
            |id: TerminalId| (id, namer.name(camel_case(&words(text(id).unwrap_or(&grammar.terminals[id].name)))));
        let variants = grammar.terminals.ids().filter(is_token).map(variant).collect();
        Self { reading, grammar, useful: Useful::new(grammar), terminals, rules, variants }
    }

    /// The rules in the order of their productions, which is what settles a reduce/reduce conflict.
    fn order(&self) -> Vec<RuleId> {
        let mut order: Vec<_> = self.grammar.rules.ids().collect();
        order.sort_by_key(|&rule| self.grammar.rules[rule].productions.first());
        order
    }

    fn token_enum(&self) -> Vec<String> {
        let mut lines = ["/// What the lexer yields.", "#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]"]
            .map(String::from)
            .to_vec();
        if self.variants.is_empty() {
            lines.push("pub enum Token {}".into());
            return lines;
        }
        lines.push("pub enum Token {".into());
        for (id, variant) in &self.variants {
            lines.extend([
                format!("    /// {}", code_span(&self.grammar.terminals[*id].name)),
                format!("    {variant},"),
            ]);
        }
        lines.push("}".into());
        lines
    }

    fn extern_block(&self) -> Vec<String> {
        let mut lines = vec!["    extern Token {".to_owned()];
        for (id, variant) in &self.variants {
            let alias = self.reading.foreign.aliases.get(id).filter(|_| !self.terminals[*id].starts_with('"'));
            lines.extend(alias.map(|alias| format!("        #[name({alias:?})]")));
            lines.push(format!("        {} = Token::{variant},", self.terminals[*id]));
        }
        lines.push("    }".into());
        lines
    }

    fn levels(&self) -> Vec<String> {
        let line = |(level, declared): (_, &grammar_core::model::Level)| {
            let word = match declared.associativity {
                Associativity::Left => "left",
                Associativity::Right => "right",
                Associativity::NonAssociative => "nonassoc",
                Associativity::Undeclared => "precedence",
            };
            let members = self.grammar.terminals.entries().filter(|(_, terminal)| terminal.level == Some(level));
            wrapped(4, [word].into_iter().chain(members.map(|(id, _)| self.terminals[id].as_str())), ';')
        };
        (!self.grammar.levels.is_empty())
            .then(String::new)
            .into_iter()
            .chain(self.grammar.levels.entries().flat_map(line))
            .collect()
    }

    /// The terminal that `%prec` names, if it is not the one that would count anyway.
    fn explicit_precedence(production: &Production) -> Option<TerminalId> {
        let Precedence::Terminal(terminal) = production.precedence else { return None };
        (last_terminal(production) != Some(terminal)).then_some(terminal)
    }

    /// Whether `%prec` or `%no-default-prec` leaves it with no level, which `#[prec]` cannot.
    fn loses_precedence(&self, production: &Production) -> bool {
        let has_level = |id: TerminalId| self.grammar.terminals[id].level.is_some();
        match production.precedence {
            Precedence::None => last_terminal(production).is_some_and(has_level),
            _ => Self::explicit_precedence(production).is_some_and(|id| !has_level(id)),
        }
    }

    /// The grammar as the macro will read it.
    fn as_printed(&self) -> Grammar {
        let mut printed = self.grammar.clone();
        for production in printed.productions.iter_mut().filter(|production| self.loses_precedence(production)) {
            production.precedence = last_terminal(production).map_or(Precedence::None, Precedence::Terminal);
        }
        printed
    }

    fn lost_precedence(&self) -> Vec<Diagnostic> {
        let warning = |production: &Production| {
            let message = match production.precedence {
                Precedence::None => "in spite of `%no-default-prec`, this will have the level of its last token",
                _ => "this `%prec` names a token with no level, so it is left out",
            };
            Diagnostic::warning(self.grammar.alternatives[production.alternative].site, message)
        };
        self.grammar.productions.iter().filter(|production| self.loses_precedence(production)).map(warning).collect()
    }

    fn rule(&self, rule: RuleId) -> Vec<String> {
        let visibility = if self.grammar.entries.contains(&rule) { "pub " } else { "" };
        let mut lines = vec![format!("    {visibility}rule {} {{", self.rules[rule])];
        for &id in &self.grammar.rules[rule].productions {
            let production = &self.grammar.productions[id];
            let name = |symbol: &Symbol| match *symbol {
                Symbol::Terminal(terminal) => self.terminals[terminal].as_str(),
                Symbol::Rule(rule) => self.rules[rule].as_str(),
            };
            let level = Self::explicit_precedence(production)
                .filter(|&terminal| self.grammar.terminals[terminal].level.is_some());
            let mut own: Vec<_> =
                level.map(|terminal| format!("        #[prec({})]", self.terminals[terminal])).into_iter().collect();
            if production.preference != 0 {
                own.push(format!("        #[prefer({})]", production.preference));
            }
            own.extend(wrapped(
                8,
                production.symbols.iter().map(name).chain(production.symbols.is_empty().then_some("()")),
                ',',
            ));
            if self.useful.reachable[rule] && !self.useful.productions[rule].contains(&id) {
                own = comment(
                    8,
                    &format!(
                        "This can never finish: {}",
                        own.iter().map(|line| line.trim()).collect::<Vec<_>>().join(" ")
                    ),
                );
            }
            lines.extend(
                own.into_iter()
                    .chain(self.reading.foreign.actions.get(&id).into_iter().flat_map(|code| comment(8, code))),
            );
        }
        lines.push("    }".into());
        if !self.useful.reachable[rule] {
            lines = comment(4, &format!("No sentence uses this rule:\n{}", lines.join("\n")));
        }
        [String::new()].into_iter().chain(lines).collect()
    }
}
