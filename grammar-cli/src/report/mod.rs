//! `grammar report`: one HTML page, with no script and nothing fetched.
//!
//! It must stay usable for thousands of states. So all that is long is folded, and sets of tokens
//! that recur are written once and linked to.

mod automaton;
mod conflicts;
mod diagrams;
mod disguise;
mod html;
mod states;
mod token_sets;

use crate::read::Reading;
use crate::tables::Built;
use crate::terminal::with_progress;
use crate::views::{self, Cell, Entry, ParseTable, Sets};
use crate::{Document, Failure};
use disguise::Disguised;
use grammar_core::diagnostic::counted;
use grammar_core::explain::Effort;
use grammar_core::lr::Action;
use grammar_core::model::Grammar;
use grammar_runtime::__private::printable;
use html::{Html, html};
use token_sets::TokenSets;

/// A table with more cells than this is not drawn as a grid.
const MOST_CELLS: usize = 30_000;

pub(crate) fn page(document: &Document, reading: &Reading) -> Result<String, Failure> {
    let file = printable(&std::path::Path::new(&document.name).file_name().unwrap_or_default().to_string_lossy());
    let disguised = Disguised::new(reading, &file);
    Ok(disguised.reveal(&markup(document, &disguised.reading, &file)?))
}

fn markup(document: &Document, reading: &Reading, file: &str) -> Result<String, Failure> {
    let (flat, options) = (reading.flat()?, &reading.options);
    let built = reading.build(&flat, options)?;
    let explanation = reading.explain(&built, options, Effort::COMMAND);
    let left_out: Vec<_> = built.left_out().into_iter().chain(explanation.left_out(Effort::COMMAND)).collect();
    let causes = explanation.causes;
    Ok(with_progress("writing the page", || {
        let mut sets = TokenSets::new(&flat);
        let mut facts = vec![options.algorithm.word().to_owned(), counted(flat.productions.len(), "production")];
        let mut sections = vec![
            ("Conflicts", conflicts::section(document, &flat, &causes, &left_out)),
            ("Rules", diagrams::section(&reading.grammar)),
            ("Sets", sets_section(&reading.grammar, &mut sets)),
        ];
        match &built {
            Built::Ll(built) => sections.push(("Table", table_section(&ParseTable::of_ll(built)))),
            Built::Lr(lr0, table) => {
                facts.push(counted(table.states.len(), "state"));
                let is_small = table.states.len() * (flat.terminals.len() + flat.rules.len()) <= MOST_CELLS;
                let too_large = || html!("<p>It is too large to draw. Each state below lists its own row.</p>");
                sections.push((
                    "Table",
                    if is_small { table_section(&ParseTable::of_lr(&flat, table)) } else { too_large() },
                ));
                sections.extend(automaton::drawing(lr0, table).map(|drawing| ("Automaton", drawing)));
                sections.push(("States", states::section(lr0, table, options.algorithm, &mut sets)));
            }
        }
        sections.extend(sets.section().map(|section| ("Tokens", section)));
        facts.push(counted(causes.iter().map(|cause| cause.count).sum(), "conflict"));
        facts.extend(built.forks_in_words());
        let links: Html = sections.iter().map(|(title, _)| html!("<a href=\"#{0}\">{0}</a>", title)).collect();
        let body: Html = sections
            .iter()
            .map(|(title, body)| html!("<section id=\"{0}\"><h2>{0}</h2>\n{1}</section>\n", title, body))
            .collect();
        let style = Html::trusted(format!("{}{}", railroad::DEFAULT_CSS, include_str!("style.css")));
        html!(
            "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\
             <meta name=\"viewport\" content=\"width=device-width\"><title>{0}</title>\n<style>{1}</style></head>\n\
             <body><nav><b>{0}</b>{2}</nav><main><h1>{0}</h1><p>{3}</p>\n{4}</main></body></html>\n",
            file,
            style,
            links,
            facts.join(", "),
            body
        )
        .into()
    }))
}

fn sets_section(grammar: &Grammar, sets: &mut TokenSets<'_>) -> Html {
    let Sets { rules, first, follow } = Sets::new(grammar);
    let row = |&rule: &_| {
        let nullable = if first.nullable[rule] { "yes" } else { "" };
        let (starts, follows) = (sets.show(&first.sets[rule]), sets.show(&follow[rule]));
        html!(
            "<tr><th><a href=\"#rule-{}\">{}</a></th><td>{}</td><td>{}</td><td>{}</td></tr>\n",
            rule.0,
            grammar.rules[rule].name,
            nullable,
            starts,
            follows
        )
    };
    let rows: Html = rules.iter().map(row).collect();
    html!(
        "<table class=\"sets\"><tr><th>rule</th><th>nullable</th><th>FIRST</th><th>FOLLOW</th></tr>\n{}</table>",
        rows
    )
}

fn table_section(table: &ParseTable) -> Html {
    let entry = |entry: &Entry| match *entry {
        Entry::Action(Action::Shift(state)) | Entry::Goto(state) => {
            html!("<a href=\"#state-{}\">{}</a>", state.0, entry.to_string())
        }
        Entry::Action(Action::Reduce(id)) | Entry::Expand(id) => {
            html!("<a href=\"#production-{}\">{}</a>", id.0 + 1, entry.to_string())
        }
        _ => html!("{}", entry.to_string()),
    };
    let cell = |cell: &Cell| {
        let parts: Html = cell.entries().map(|(sign, next)| html!("{}{}", sign, entry(&next))).collect();
        if !cell.rivals.is_empty() {
            html!("<td class=\"conflict\">{}</td>", parts)
        } else if cell.taken.len() > 1 {
            html!("<td class=\"fork\">{}</td>", parts)
        } else {
            html!("<td>{}</td>", parts)
        }
    };
    let productions: Html = (1u32..)
        .zip(&table.productions)
        .map(|(number, text)| html!("<li id=\"production-{}\">{}</li>", number, text))
        .collect();
    let grid = if table.rows.len() * table.columns.len() > MOST_CELLS {
        let cells = |row: &views::Row| {
            row.cells.iter().map(|(&column, cell)| format!("{} {cell}", table.columns[column])).collect::<Vec<_>>()
        };
        table
            .rows
            .iter()
            .map(|row| {
                html!(
                    "<details><summary>{}</summary><p><code>{}</code></p></details>\n",
                    row.name,
                    cells(row).join(", ")
                )
            })
            .collect()
    } else {
        let cells = |row: &views::Row| {
            (0..table.columns.len())
                .map(|column| cell(row.cells.get(&column).unwrap_or(&Cell::default())))
                .collect::<Html>()
        };
        let rows: Html = table.rows.iter().map(|row| html!("<tr><th>{}</th>{}</tr>\n", row.name, cells(row))).collect();
        let headings: Html = table.columns.iter().map(|name| html!("<th>{}</th>", name)).collect();
        html!(
            "<div class=\"scroll\"><table class=\"grid\"><tr><th>{}</th>{}</tr>\n{}</table></div>",
            table.corner,
            headings,
            rows
        )
    };
    html!("{}<ol class=\"productions\">{}</ol>", grid, productions)
}
