//! Preprocessed C. Each contender builds a tree of its own kind.

#[path = "../../examples/c/arena.rs"]
mod arena;
#[path = "../../examples/c/ast.rs"]
mod ast;
#[path = "../../examples/c/hash.rs"]
mod hash;
#[path = "../../examples/c/scopes.rs"]
mod scopes;
#[path = "../../examples/c/syntax.rs"]
mod syntax;

use crate::race::{self, Contender, Timing};
use lang_c::ast::ExternalDeclaration;
use lang_c::driver::{Config, parse_preprocessed};

enum Parsed<'a> {
    Grammar(ast::TranslationUnit<'a>),
    LangC(lang_c::driver::Parse),
    TreeSitter(tree_sitter::Tree),
}

impl Parsed<'_> {
    /// Where the body of each function starts. The trees are too unlike to compare in full.
    fn bodies(&self) -> Vec<usize> {
        match self {
            Self::Grammar(unit) => {
                let body = |item: &ast::External<'_>| match item {
                    ast::External::Function(function) => Some(unit.nodes.statements[function.body].span.start),
                    _ => None,
                };
                unit.items.iter().filter_map(body).collect()
            }
            Self::LangC(parse) => {
                let body = |item: &ExternalDeclaration| match item {
                    ExternalDeclaration::FunctionDefinition(function) => Some(function.node.statement.span.start),
                    _ => None,
                };
                parse.unit.0.iter().filter_map(|item| body(&item.node)).collect()
            }
            Self::TreeSitter(tree) => {
                let mut cursor = tree.walk();
                let items = tree.root_node().children(&mut cursor);
                let functions = items.filter(|item| item.kind() == "function_definition");
                functions.map(|function| function.child_by_field_name("body").unwrap().start_byte()).collect()
            }
        }
    }
}

fn with_grammar(files: &[String]) -> Vec<Parsed<'_>> {
    files.iter().map(|file| Parsed::Grammar(syntax::C::default().translation_unit().parse(file).unwrap())).collect()
}

/// lang-c takes only an owned text. Copying it is less than a hundredth of its time.
fn with_lang_c(files: &[String]) -> Vec<Parsed<'_>> {
    let config = Config::with_gcc();
    files.iter().map(|file| Parsed::LangC(parse_preprocessed(&config, file.clone()).unwrap())).collect()
}

fn tree_sitter_parser() -> tree_sitter::Parser {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_c::LANGUAGE.into()).unwrap();
    parser
}

fn with_tree_sitter(files: &[String]) -> Vec<Parsed<'_>> {
    let mut parser = tree_sitter_parser();
    files.iter().map(|file| Parsed::TreeSitter(parser.parse(file, None).unwrap())).collect()
}

/// Whether both peers find no error in `file`. On any other, one would give up or be timed on its error recovery.
pub fn suits_the_peers(file: &str) -> bool {
    parse_preprocessed(&Config::with_gcc(), file.into()).is_ok()
        && !tree_sitter_parser().parse(file, None).unwrap().root_node().has_error()
}

pub fn race(files: &[String]) -> Vec<Timing> {
    let contenders = [
        Contender { name: "grammar, `lr1`", run: with_grammar },
        Contender { name: "lang-c", run: with_lang_c },
        Contender { name: "tree-sitter-c", run: with_tree_sitter },
    ];
    let bodies = |trees: Vec<Parsed<'_>>| trees.iter().map(Parsed::bodies).collect::<Vec<_>>();
    let reference = bodies(with_grammar(files));
    for contender in &contenders {
        assert!(bodies((contender.run)(files)) == reference, "{} finds other functions", contender.name);
    }
    race::run_unchecked(&contenders, files)
}
