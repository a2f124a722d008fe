//! What the server must know of Lua. It reads the tree through the grammar's typed views, and knows no protocol.

use crate::server::{Fold, Highlight, Language, Symbol};
use crate::syntax::Lua;
use crate::syntax::nodes::{
    Assignment, Call, Expr, FunctionStatement, Kind, LocalFunction, LocalName, LocalVariables, NamedField, Variable,
};
use grammar::{Document, Node, NodeKind, Span};
use lsp_types::SymbolKind;
use std::iter::successors;

impl Language for Lua {
    const NAME: &str = "lua";
    const COMPLETION_TRIGGERS: &[&str] = &[".", ":"];

    fn document(text: &str) -> Document {
        Lua.file().document(text)
    }

    fn expected_after(prefix: &str) -> Option<Vec<&'static str>> {
        Lua.file().expected_after(prefix).ok()
    }

    fn is_name(leaf: Node) -> bool {
        Kind::of(leaf) == Some(Kind::Name)
    }

    fn suppresses_completion(leaf: Node, offset: usize) -> bool {
        match Kind::of(leaf) {
            // No delimiter closes these, so what is typed at their end becomes part of them.
            Some(Kind::Comment | Kind::Shebang | Kind::Numeral | Kind::Malformed) => true,
            Some(Kind::LongComment | Kind::StringToken | Kind::LongString) => offset < leaf.span().end,
            _ => false,
        }
    }

    fn highlight(leaf: Node) -> Option<Highlight> {
        use Kind::*;
        match Kind::of(leaf)? {
            Comment | LongComment | Shebang => Some(Highlight::Comment),
            StringToken | LongString => Some(Highlight::String),
            Numeral => Some(Highlight::Number),
            Name => Some(role(leaf).unwrap_or(Highlight::Variable)),
            And | Break | Do | Else | Elseif | End | False | For | FunctionToken | Goto | If | In | Local | Nil
            | Not | Or | Repeat | Return | Then | True | Until | While => Some(Highlight::Keyword),
            // The kind of the parent tells the `<` of a comparison from that of `<const>`.
            _ => {
                let is_operator = matches!(Kind::of(leaf.parent()?)?, Unary | BinaryExpr);
                is_operator.then_some(Highlight::Operator)
            }
        }
    }

    fn symbols(node: Node) -> Vec<Symbol> {
        match Kind::of(node) {
            Some(Kind::FunctionStatement) => Vec::from_iter(FunctionStatement::cast(node).and_then(function)),
            Some(Kind::LocalFunction) => Vec::from_iter(LocalFunction::cast(node).and_then(local_function)),
            Some(Kind::NamedField) => Vec::from_iter(NamedField::cast(node).and_then(function_field)),
            Some(Kind::LocalVariables) => LocalVariables::cast(node).map_or_else(Vec::new, locals),
            Some(Kind::Assignment) => Assignment::cast(node).map_or_else(Vec::new, assigned_functions),
            _ => Vec::new(),
        }
    }

    fn fold(node: Node) -> Option<Fold> {
        let up_to = |closer: Node| Fold::Code(Span::new(node.span().start, closer.span().end));
        match Kind::of(node)? {
            Kind::Comment | Kind::LongComment => Some(Fold::Comment(node.span())),
            Kind::DoStatement
            | Kind::WhileLoop
            | Kind::RepeatLoop
            | Kind::ForLoop
            | Kind::ForInLoop
            | Kind::Function
            | Kind::Table
            | Kind::Arguments
            | Kind::LongString => Some(Fold::Code(node.span())),
            // Each branch folds alone, from its keyword to the next one.
            Kind::If | Kind::Elseif => next_keyword(node.parent()?).map(up_to),
            Kind::Else => next_keyword(node).map(up_to),
            _ => None,
        }
    }
}

/// The first later sibling that is a token, or that stands for a missing one.
fn next_keyword<'tree, 'input>(node: Node<'tree, 'input>) -> Option<Node<'tree, 'input>> {
    let mut siblings = successors(node.next_sibling(), |sibling| sibling.next_sibling());
    siblings.find(|sibling| matches!(sibling.kind(), NodeKind::Token | NodeKind::Missing))
}

/// What the syntax around `name` says that it is. Names are not resolved, so a use of a parameter is a variable.
fn role(name: Node) -> Option<Highlight> {
    let parent = name.parent()?;
    match Kind::of(parent)? {
        Kind::Parameters => Some(Highlight::Parameter),
        Kind::LocalFunction => Some(Highlight::Function),
        Kind::Call => Some(Highlight::Method),
        Kind::PlainName | Kind::Member if is_called(parent) => Some(Highlight::Function),
        Kind::Member | Kind::NamedField => Some(Highlight::Property),
        Kind::LocalName => (LocalName::cast(parent)?.attribute() == Some(name)).then_some(Highlight::Keyword),
        Kind::FunctionStatement => {
            let statement = FunctionStatement::cast(parent)?;
            match statement.method() {
                Some(method) if method == name => Some(Highlight::Method),
                None if statement.path().last() == Some(name) => Some(Highlight::Function),
                _ => (statement.path().next() != Some(name)).then_some(Highlight::Property),
            }
        }
        _ => None,
    }
}

/// Whether `variable` is the function of a call, and not the receiver of a method.
fn is_called(variable: Node) -> bool {
    variable.ancestors().nth(1).and_then(Call::cast).is_some_and(|call| call.method().is_none())
}

fn symbol(name: Node, kind: SymbolKind, span: Span) -> Symbol {
    Symbol { name: name.text().into(), kind, span, name_span: name.span() }
}

fn is_function(value: Option<Expr>) -> bool {
    matches!(value, Some(Expr::FunctionExpr(_)))
}

fn function(statement: FunctionStatement) -> Option<Symbol> {
    let path: Vec<_> = statement.path().map(Node::text).collect();
    let path = path.join(".");
    let span = statement.node().span();
    Some(match statement.method() {
        Some(method) => {
            Symbol { name: format!("{path}:{}", method.text()), ..symbol(method, SymbolKind::METHOD, span) }
        }
        None => Symbol { name: path, ..symbol(statement.path().last()?, SymbolKind::FUNCTION, span) },
    })
}

fn local_function(statement: LocalFunction) -> Option<Symbol> {
    Some(symbol(statement.name()?, SymbolKind::FUNCTION, statement.node().span()))
}

fn function_field(field: NamedField) -> Option<Symbol> {
    let name = field.name()?;
    is_function(field.value()).then(|| symbol(name, SymbolKind::FUNCTION, field.node().span()))
}

/// Only a name that has the statement to itself covers it, since names with equal spans would nest in one another.
fn locals(statement: LocalVariables) -> Vec<Symbol> {
    let is_alone = statement.names().count() == 1;
    let mut values = statement.values();
    let mut symbols = Vec::new();
    for local in statement.names() {
        let kind = if is_function(values.next()) { SymbolKind::FUNCTION } else { SymbolKind::VARIABLE };
        let extent = if is_alone { statement.node() } else { local.node() };
        symbols.extend(local.name().map(|name| symbol(name, kind, extent.span())));
    }
    symbols
}

/// The `f` of `f = function() end`, or of `t.f = function() end`.
fn assigned_functions(statement: Assignment) -> Vec<Symbol> {
    let is_alone = statement.targets().count() == 1;
    let mut symbols = Vec::new();
    for (target, value) in statement.targets().zip(statement.values()) {
        let name = match target {
            Variable::PlainName(plain) => plain.name(),
            Variable::Member(member) => member.name(),
            Variable::Other(_) => None,
        };
        if let Some(name) = name
            && is_function(Some(value))
        {
            let extent = if is_alone { statement.node() } else { target.node() };
            symbols.push(symbol(name, SymbolKind::FUNCTION, extent.span()));
        }
    }
    symbols
}
