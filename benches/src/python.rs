//! Python's standard library. Each contender builds an abstract syntax tree of its own kind.

#[allow(dead_code, reason = "the example's program uses the rest")]
#[path = "../../examples/python"]
mod example {
    pub mod ast;
    mod builder;
    mod escapes;
    mod fstring;
    mod mistake;
    mod numbers;
    mod signatures;
    mod strings;
    pub mod syntax;
    mod targets;
}

use crate::race::{self, Contender, Timing};
use bumpalo::Bump;
use example::ast::{Block, StmtKind};
use example::syntax::Python;
use ruff_python_ast::statement_visitor::{StatementVisitor, walk_elif_else_clause, walk_stmt};
use ruff_python_ast::{ElifElseClause, ModModule, Stmt};
use ruff_python_parser::parse_module;
use ruff_text_size::Ranged;
use std::hint::black_box;

/// What holds a tree until its time has been taken.
#[expect(dead_code, reason = "it is only dropped")]
enum Parsed {
    Grammar(Bump),
    Ruff(ruff_python_parser::Parsed<ModModule>),
}

fn with_grammar(file: &str) -> Parsed {
    let arena = Bump::new();
    black_box(Python::new(&arena).module().parse(file).unwrap());
    Parsed::Grammar(arena)
}

fn with_ruff(file: &str) -> Parsed {
    Parsed::Ruff(parse_module(file).unwrap())
}

/// Where each statement starts, at any depth. An `elif` counts as one. The trees are too unlike to compare in full.
#[derive(Default, PartialEq)]
struct Starts(Vec<u32>);

impl Starts {
    fn add_block(&mut self, block: Block<'_>) {
        for statement in block {
            self.0.push(statement.range.start);
            for inner in blocks_in(&statement.kind) {
                self.add_block(inner);
            }
        }
    }
}

fn blocks_in<'a>(statement: &StmtKind<'a>) -> Vec<Block<'a>> {
    match *statement {
        StmtKind::FunctionDef(function) => vec![function.body],
        StmtKind::ClassDef(class) => vec![class.body],
        StmtKind::For(each) => vec![each.body, each.orelse],
        StmtKind::While { body, orelse, .. } | StmtKind::If { body, orelse, .. } => vec![body, orelse],
        StmtKind::With { body, .. } => vec![body],
        StmtKind::Match { cases, .. } => cases.iter().map(|case| case.body).collect(),
        StmtKind::Try(attempt) => {
            let handlers = attempt.handlers.iter().map(|handler| handler.body);
            [attempt.body].into_iter().chain(handlers).chain([attempt.orelse, attempt.finalbody]).collect()
        }
        _ => Vec::new(),
    }
}

impl StatementVisitor<'_> for Starts {
    fn visit_stmt(&mut self, statement: &Stmt) {
        self.0.push(statement.start().into());
        walk_stmt(self, statement);
    }

    fn visit_elif_else_clause(&mut self, clause: &ElifElseClause) {
        if clause.test.is_some() {
            self.0.push(clause.start().into());
        }
        walk_elif_else_clause(self, clause);
    }
}

fn assert_agreement(file: &str) {
    let mut ours = Starts::default();
    ours.add_block(Python::new(&Bump::new()).module().parse(file).unwrap());
    let mut theirs = Starts::default();
    theirs.visit_body(parse_module(file).unwrap().suite());
    assert!(ours == theirs, "Ruff finds other statements in the file that starts {file:.200}");
}

/// Whether neither finds an error in `file`. The library's tests have some files that are wrong on purpose.
pub fn suits_both(file: &str) -> bool {
    parse_module(file).is_ok() && Python::new(&Bump::new()).module().parse(file).is_ok()
}

pub fn race(files: &[String]) -> Vec<Timing> {
    for file in files {
        assert_agreement(file);
    }
    let contenders =
        [Contender { name: "ruff_python_parser", run: with_ruff }, Contender { name: "grammar", run: with_grammar }];
    race::run_on_each(&contenders, files)
}
