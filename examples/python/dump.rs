//! Writes a tree as Python's `ast.dump` does, on one line, with an escape for each character that is not ASCII.

use super::ast::*;
use super::repr;
use std::cell::Cell;

/// A node with these fields. One with no value is the variable of that name.
macro_rules! node {
    ($class:expr $(, $field:ident $(= $value:expr)?)*) => {
        Value::Node($class, vec![$((stringify!($field), node!(@value $field $($value)?).dump())),*])
    };
    (@value $field:ident) => { $field };
    (@value $field:ident $value:expr) => { $value };
}

pub fn module(body: Block<'_>) -> String {
    let mut text = String::new();
    // A tree may be of any depth, so this does not recurse. The next thing to write is on top.
    let mut stack = vec![node!("Module", body, type_ignores = Value::List(Vec::new()))];
    while let Some(value) = stack.pop() {
        match value {
            Value::None => text.push_str("None"),
            Value::Word(word) => text.push_str(word),
            Value::Text(piece) => text.push_str(&piece),
            Value::Stmt(stmt) => stack.push(statement(&stmt.kind)),
            Value::Expr(expr) => stack.push(expression(&expr.kind)),
            Value::Pattern(inner) => stack.push(pattern(&inner.kind)),
            Value::List(items) => {
                text.push('[');
                stack.push(Value::Word("]"));
                for (index, item) in items.into_iter().enumerate().rev() {
                    stack.push(item);
                    stack.push(separator(index));
                }
            }
            Value::Node(class, mut fields) => {
                text.push_str(class);
                text.push('(');
                stack.push(Value::Word(")"));
                fields.retain(|(_, value)| !matches!(value, Value::None));
                for (index, (name, value)) in fields.into_iter().enumerate().rev() {
                    stack.extend([value, Value::Word("="), Value::Word(name), separator(index)]);
                }
            }
        }
    }
    text
}

/// What comes before the item at `index`.
fn separator(index: usize) -> Value<'static> {
    Value::Word(if index == 0 { "" } else { ", " })
}

/// Something to write. Nodes that can nest are opened only when their turn comes.
enum Value<'a> {
    /// A field with this value is left out.
    None,
    Word(&'static str),
    Text(String),
    List(Vec<Value<'a>>),
    Node(&'static str, Vec<(&'static str, Value<'a>)>),
    Stmt(&'a Stmt<'a>),
    Expr(&'a Expr<'a>),
    Pattern(&'a Pattern<'a>),
}

fn list<'a>(items: impl Iterator<Item: Dump<'a>>) -> Value<'a> {
    Value::List(items.map(Dump::dump).collect())
}

fn statement<'a>(kind: &'a StmtKind<'a>) -> Value<'a> {
    match *kind {
        StmtKind::FunctionDef(&Function { decorator_list, is_async, name, args, returns, body }) => {
            let class = if is_async { "AsyncFunctionDef" } else { "FunctionDef" };
            node!(class, name, args, body, decorator_list, returns)
        }
        StmtKind::ClassDef(&Class { decorator_list, name, arguments, body }) => {
            node!("ClassDef", name, bases = positional(arguments), keywords = keywords(arguments), body, decorator_list)
        }
        StmtKind::Return { value } => node!("Return", value),
        StmtKind::Delete { targets } => node!("Delete", targets),
        StmtKind::Assign { targets, value } => node!("Assign", targets, value),
        StmtKind::AugAssign { target, op, value } => node!("AugAssign", target, op, value),
        StmtKind::AnnAssign { target, annotation, value, simple } => {
            node!("AnnAssign", target, annotation, value, simple = u32::from(simple))
        }
        StmtKind::For(&For { is_async, target, iter, body, orelse }) => {
            node!(if is_async { "AsyncFor" } else { "For" }, target, iter, body, orelse)
        }
        StmtKind::While { test, body, orelse } => node!("While", test, body, orelse),
        StmtKind::If { test, body, orelse } => node!("If", test, body, orelse),
        StmtKind::With { is_async, items, body } => node!(if is_async { "AsyncWith" } else { "With" }, items, body),
        StmtKind::Match { subject, cases } => node!("Match", subject, cases),
        StmtKind::Raise { exc, cause } => node!("Raise", exc, cause),
        StmtKind::Try(&Try { body, is_star, handlers, orelse, finalbody }) => {
            node!(if is_star { "TryStar" } else { "Try" }, body, handlers, orelse, finalbody)
        }
        StmtKind::Assert { test, msg } => node!("Assert", test, msg),
        StmtKind::Import { names } => node!("Import", names),
        StmtKind::ImportFrom { module, names, level } => node!("ImportFrom", module, names, level),
        StmtKind::Global { names } => node!("Global", names),
        StmtKind::Nonlocal { names } => node!("Nonlocal", names),
        StmtKind::Expr { value } => node!("Expr", value),
        StmtKind::Pass => node!("Pass"),
        StmtKind::Break => node!("Break"),
        StmtKind::Continue => node!("Continue"),
    }
}

fn expression<'a>(kind: &'a ExprKind<'a>) -> Value<'a> {
    match *kind {
        ExprKind::BoolOp { op, values } => node!("BoolOp", op, values),
        ExprKind::NamedExpr { target, value } => node!("NamedExpr", target, value),
        ExprKind::BinOp { left, op, right } => node!("BinOp", left, op, right),
        ExprKind::UnaryOp { op, operand } => node!("UnaryOp", op, operand),
        ExprKind::Lambda { args, body } => node!("Lambda", args, body),
        ExprKind::IfExp { test, body, orelse } => node!("IfExp", test, body, orelse),
        ExprKind::Dict { entries } => {
            let keys = list(entries.iter().map(|entry| entry.key));
            node!("Dict", keys, values = list(entries.iter().map(|entry| entry.value)))
        }
        ExprKind::Set { elts } => node!("Set", elts),
        ExprKind::ListComp { elt, generators } => node!("ListComp", elt, generators),
        ExprKind::SetComp { elt, generators } => node!("SetComp", elt, generators),
        ExprKind::DictComp { entry: &Entry { key, value }, generators } => node!("DictComp", key, value, generators),
        ExprKind::GeneratorExp { elt, generators } => node!("GeneratorExp", elt, generators),
        ExprKind::Await { value } => node!("Await", value),
        ExprKind::Yield { value } => node!("Yield", value),
        ExprKind::YieldFrom { value } => node!("YieldFrom", value),
        ExprKind::Compare { left, comparisons } => {
            let ops = list(comparisons.iter().map(|comparison| comparison.op));
            node!("Compare", left, ops, comparators = list(comparisons.iter().map(|comparison| comparison.right)))
        }
        ExprKind::Call { func, arguments } => {
            node!("Call", func, args = positional(arguments), keywords = keywords(arguments))
        }
        ExprKind::FormattedValue { value, conversion, format_spec } => {
            let conversion = conversion.map_or(Value::Word("-1"), |letter| u32::from(letter).dump());
            node!("FormattedValue", value, conversion, format_spec)
        }
        ExprKind::JoinedStr { values } => node!("JoinedStr", values),
        ExprKind::Constant(value @ Constant::Str { has_u_prefix: true, .. }) => node!("Constant", value, kind = "u"),
        ExprKind::Constant(value) => node!("Constant", value),
        ExprKind::Attribute { value, attr, ref ctx } => node!("Attribute", value, attr, ctx),
        ExprKind::Subscript { value, slice, ref ctx } => node!("Subscript", value, slice, ctx),
        ExprKind::Starred { value, ref ctx } => node!("Starred", value, ctx),
        ExprKind::Name { id, ref ctx } => node!("Name", id, ctx),
        ExprKind::List { elts, ref ctx } => node!("List", elts, ctx),
        ExprKind::Tuple { elts, ref ctx } => node!("Tuple", elts, ctx),
        ExprKind::Slice { lower, upper, step } => node!("Slice", lower, upper, step),
    }
}

fn pattern<'a>(kind: &'a PatternKind<'a>) -> Value<'a> {
    match *kind {
        PatternKind::Value { value } => node!("MatchValue", value),
        PatternKind::Singleton { value } => node!("MatchSingleton", value),
        PatternKind::Sequence { patterns } => node!("MatchSequence", patterns),
        PatternKind::Mapping { entries, rest } => {
            let keys = list(entries.iter().map(|entry| entry.key));
            node!("MatchMapping", keys, patterns = list(entries.iter().map(|entry| entry.pattern)), rest)
        }
        PatternKind::Class { cls, patterns, keywords } => {
            let kwd_attrs = list(keywords.iter().map(|keyword| keyword.key));
            let kwd_patterns = list(keywords.iter().map(|keyword| keyword.pattern));
            node!("MatchClass", cls, patterns, kwd_attrs, kwd_patterns)
        }
        PatternKind::Star { name } => node!("MatchStar", name),
        PatternKind::As { pattern, name } => node!("MatchAs", pattern, name),
        PatternKind::Or { patterns } => node!("MatchOr", patterns),
    }
}

fn positional<'a>(arguments: &[Argument<'a>]) -> Value<'a> {
    list(arguments.iter().filter_map(|argument| match *argument {
        Argument::Positional(value) => Some(value),
        Argument::Keyword(_) => None,
    }))
}

fn keywords<'a>(arguments: &[Argument<'a>]) -> Value<'a> {
    list(arguments.iter().filter_map(|argument| match *argument {
        Argument::Positional(_) => None,
        Argument::Keyword(&Keyword { arg, value, .. }) => Some(node!("keyword", arg, value)),
    }))
}

fn parameters<'a>(&Parameters { posonlyargs, args, vararg, kwonlyargs, kwarg }: &Parameters<'a>) -> Value<'a> {
    let kw_defaults = list(kwonlyargs.iter().map(|parameter| parameter.default));
    let defaults = list(posonlyargs.iter().chain(args).filter_map(|parameter| parameter.default));
    node!("arguments", posonlyargs, args, vararg, kwonlyargs, kw_defaults, kwarg, defaults)
}

/// What can be a field of a node.
trait Dump<'a> {
    fn dump(self) -> Value<'a>;
}

impl<'a, T: Dump<'a>> Dump<'a> for Option<T> {
    fn dump(self) -> Value<'a> {
        self.map_or(Value::None, T::dump)
    }
}

impl<'a, T> Dump<'a> for &'a [T]
where
    &'a T: Dump<'a>,
{
    fn dump(self) -> Value<'a> {
        list(self.iter())
    }
}

/// Implements [`Dump`] for each type.
macro_rules! dump {
    ($($type:ty: $value:pat => $body:expr;)*) => {$(
        impl<'a> Dump<'a> for $type {
            fn dump(self) -> Value<'a> {
                let $value = self;
                $body
            }
        }
    )*};
}

dump! {
    Value<'a>: value => value;
    u32: number => Value::Text(number.to_string());
    &str: name => Value::Text(repr::string(name.as_bytes()));
    Constant<'a>: value => Value::Text(repr::constant(value));
    &Cell<Context>: ctx => Value::Text(format!("{:?}()", ctx.get()));
    Operator: op => Value::Text(format!("{op:?}()"));
    BoolOperator: op => Value::Text(format!("{op:?}()"));
    UnaryOperator: op => Value::Text(format!("{op:?}()"));
    CompareOperator: op => Value::Text(format!("{op:?}()"));
    &'a Stmt<'a>: stmt => Value::Stmt(stmt);
    &'a Expr<'a>: expr => Value::Expr(expr);
    &'a Pattern<'a>: pattern => Value::Pattern(pattern);
    &Parameters<'a>: all => parameters(all);
    &Parameter<'a>: &Parameter { name, annotation, .. } => node!("arg", arg = name, annotation);
    &Alias<'a>: &Alias { name, asname, .. } => node!("alias", name, asname);
    &WithItem<'a>: &WithItem { context_expr, optional_vars } => node!("withitem", context_expr, optional_vars);
    &Handler<'a>: &Handler { class, name, body, .. } => node!("ExceptHandler", type = class, name, body);
    &Case<'a>: &Case { pattern, guard, body } => node!("match_case", pattern, guard, body);
    &Comprehension<'a>: &Comprehension { is_async, target, iter, ifs } => {
        node!("comprehension", target, iter, ifs, is_async = u32::from(is_async))
    };
    // The items of a list of references.
    &&str: name => (*name).dump();
    &&'a Stmt<'a>: stmt => Value::Stmt(stmt);
    &&'a Expr<'a>: expr => Value::Expr(expr);
    &&'a Pattern<'a>: pattern => Value::Pattern(pattern);
    &&Parameter<'a>: parameter => (*parameter).dump();
}
