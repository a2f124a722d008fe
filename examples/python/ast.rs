//! Python's abstract syntax, under the names that its `ast` module uses.
//!
//! Nodes lie in an arena and borrow from the source, so dropping a tree never recurses, however deep the tree is.

#![allow(dead_code, reason = "the example builds the tree, and leaves reading it to your program")]

use std::cell::Cell;

/// Where a node lies in the source, in bytes. Parentheses that only group are no part of the node inside them.
#[derive(Clone, Copy)]
pub struct Range {
    pub start: u32,
    pub end: u32,
}

pub type Block<'a> = &'a [&'a Stmt<'a>];
pub type Exprs<'a> = &'a [&'a Expr<'a>];
pub type Patterns<'a> = &'a [&'a Pattern<'a>];

// Statements

/// The range of a definition takes in its decorators, and that of a block its last line end.
pub struct Stmt<'a> {
    pub range: Range,
    pub kind: StmtKind<'a>,
}

pub enum StmtKind<'a> {
    FunctionDef(&'a Function<'a>),
    ClassDef(&'a Class<'a>),
    Return { value: Option<&'a Expr<'a>> },
    Delete { targets: Exprs<'a> },
    Assign { targets: Exprs<'a>, value: &'a Expr<'a> },
    AugAssign { target: &'a Expr<'a>, op: Operator, value: &'a Expr<'a> },
    AnnAssign { target: &'a Expr<'a>, annotation: &'a Expr<'a>, value: Option<&'a Expr<'a>>, simple: bool },
    For(&'a For<'a>),
    While { test: &'a Expr<'a>, body: Block<'a>, orelse: Block<'a> },
    If { test: &'a Expr<'a>, body: Block<'a>, orelse: Block<'a> },
    With { is_async: bool, items: &'a [WithItem<'a>], body: Block<'a> },
    Match { subject: &'a Expr<'a>, cases: &'a [Case<'a>] },
    Raise { exc: Option<&'a Expr<'a>>, cause: Option<&'a Expr<'a>> },
    Try(&'a Try<'a>),
    Assert { test: &'a Expr<'a>, msg: Option<&'a Expr<'a>> },
    Import { names: &'a [Alias<'a>] },
    ImportFrom { module: Option<&'a str>, names: &'a [Alias<'a>], level: u32 },
    Global { names: &'a [&'a str] },
    Nonlocal { names: &'a [&'a str] },
    Expr { value: &'a Expr<'a> },
    Pass,
    Break,
    Continue,
}

pub struct Function<'a> {
    pub decorator_list: Exprs<'a>,
    pub is_async: bool,
    pub name: &'a str,
    pub args: &'a Parameters<'a>,
    pub returns: Option<&'a Expr<'a>>,
    pub body: Block<'a>,
}

#[derive(Default)]
pub struct Parameters<'a> {
    pub posonlyargs: &'a [&'a Parameter<'a>],
    pub args: &'a [&'a Parameter<'a>],
    pub vararg: Option<&'a Parameter<'a>>,
    pub kwonlyargs: &'a [&'a Parameter<'a>],
    pub kwarg: Option<&'a Parameter<'a>>,
}

pub struct Parameter<'a> {
    pub range: Range,
    pub name: &'a str,
    pub annotation: Option<&'a Expr<'a>>,
    pub default: Option<&'a Expr<'a>>,
}

pub struct Class<'a> {
    pub decorator_list: Exprs<'a>,
    pub name: &'a str,
    pub arguments: &'a [Argument<'a>],
    pub body: Block<'a>,
}

pub struct For<'a> {
    pub is_async: bool,
    pub target: &'a Expr<'a>,
    pub iter: &'a Expr<'a>,
    pub body: Block<'a>,
    pub orelse: Block<'a>,
}

pub struct WithItem<'a> {
    pub context_expr: &'a Expr<'a>,
    pub optional_vars: Option<&'a Expr<'a>>,
}

pub struct Try<'a> {
    pub body: Block<'a>,
    /// Whether the handlers are `except*`.
    pub is_star: bool,
    pub handlers: &'a [Handler<'a>],
    pub orelse: Block<'a>,
    pub finalbody: Block<'a>,
}

pub struct Handler<'a> {
    pub range: Range,
    pub class: Option<&'a Expr<'a>>,
    pub name: Option<&'a str>,
    pub body: Block<'a>,
}

pub struct Alias<'a> {
    pub range: Range,
    pub name: &'a str,
    pub asname: Option<&'a str>,
}

// Expressions

pub struct Expr<'a> {
    pub range: Range,
    pub kind: ExprKind<'a>,
}

pub enum ExprKind<'a> {
    BoolOp { op: BoolOperator, values: Exprs<'a> },
    NamedExpr { target: &'a Expr<'a>, value: &'a Expr<'a> },
    BinOp { left: &'a Expr<'a>, op: Operator, right: &'a Expr<'a> },
    UnaryOp { op: UnaryOperator, operand: &'a Expr<'a> },
    Lambda { args: &'a Parameters<'a>, body: &'a Expr<'a> },
    IfExp { test: &'a Expr<'a>, body: &'a Expr<'a>, orelse: &'a Expr<'a> },
    Dict { entries: &'a [Entry<'a>] },
    Set { elts: Exprs<'a> },
    ListComp { elt: &'a Expr<'a>, generators: &'a [Comprehension<'a>] },
    SetComp { elt: &'a Expr<'a>, generators: &'a [Comprehension<'a>] },
    DictComp { entry: &'a Entry<'a>, generators: &'a [Comprehension<'a>] },
    GeneratorExp { elt: &'a Expr<'a>, generators: &'a [Comprehension<'a>] },
    Await { value: &'a Expr<'a> },
    Yield { value: Option<&'a Expr<'a>> },
    YieldFrom { value: &'a Expr<'a> },
    Compare { left: &'a Expr<'a>, comparisons: &'a [Comparison<'a>] },
    Call { func: &'a Expr<'a>, arguments: &'a [Argument<'a>] },
    FormattedValue { value: &'a Expr<'a>, conversion: Option<char>, format_spec: Option<&'a Expr<'a>> },
    JoinedStr { values: Exprs<'a> },
    Constant(Constant<'a>),
    Attribute { value: &'a Expr<'a>, attr: &'a str, ctx: Cell<Context> },
    Subscript { value: &'a Expr<'a>, slice: &'a Expr<'a>, ctx: Cell<Context> },
    Starred { value: &'a Expr<'a>, ctx: Cell<Context> },
    Name { id: &'a str, ctx: Cell<Context> },
    List { elts: Exprs<'a>, ctx: Cell<Context> },
    Tuple { elts: Exprs<'a>, ctx: Cell<Context> },
    Slice { lower: Option<&'a Expr<'a>>, upper: Option<&'a Expr<'a>>, step: Option<&'a Expr<'a>> },
}

/// How an expression is used. Each starts as `Load`, and changes if it turns out to be a target.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Context {
    Load,
    Store,
    Del,
}

#[derive(Clone, Copy)]
pub enum Constant<'a> {
    None,
    Bool(bool),
    Ellipsis,
    Int(u64),
    /// An integer of more than 64 bits, with its digits and any underscores as written.
    BigInt {
        radix: u32,
        digits: &'a str,
    },
    Float(f64),
    Imaginary(f64),
    Str {
        /// UTF-8, except that it may encode surrogates too, as a Python string may hold them.
        value: &'a [u8],
        has_u_prefix: bool,
    },
    Bytes(&'a [u8]),
}

/// An entry of a dictionary. `**value` has no key.
pub struct Entry<'a> {
    pub key: Option<&'a Expr<'a>>,
    pub value: &'a Expr<'a>,
}

pub struct Comprehension<'a> {
    pub is_async: bool,
    pub target: &'a Expr<'a>,
    pub iter: &'a Expr<'a>,
    pub ifs: Exprs<'a>,
}

pub struct Comparison<'a> {
    pub op: CompareOperator,
    pub right: &'a Expr<'a>,
}

pub enum Argument<'a> {
    /// `value` or `*value`.
    Positional(&'a Expr<'a>),
    Keyword(&'a Keyword<'a>),
}

/// `arg=value`, or `**value`.
pub struct Keyword<'a> {
    pub range: Range,
    pub arg: Option<&'a str>,
    pub value: &'a Expr<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum BoolOperator {
    And,
    Or,
}

#[derive(Clone, Copy, Debug)]
pub enum Operator {
    Add,
    Sub,
    Mult,
    MatMult,
    Div,
    Mod,
    Pow,
    LShift,
    RShift,
    BitOr,
    BitXor,
    BitAnd,
    FloorDiv,
}

#[derive(Clone, Copy, Debug)]
pub enum UnaryOperator {
    Invert,
    Not,
    UAdd,
    USub,
}

#[derive(Clone, Copy, Debug)]
pub enum CompareOperator {
    Eq,
    NotEq,
    Lt,
    LtE,
    Gt,
    GtE,
    Is,
    IsNot,
    In,
    NotIn,
}

// Patterns

pub struct Case<'a> {
    pub pattern: &'a Pattern<'a>,
    pub guard: Option<&'a Expr<'a>>,
    pub body: Block<'a>,
}

pub struct Pattern<'a> {
    pub range: Range,
    pub kind: PatternKind<'a>,
}

pub enum PatternKind<'a> {
    Value { value: &'a Expr<'a> },
    Singleton { value: Constant<'a> },
    Sequence { patterns: Patterns<'a> },
    Mapping { entries: &'a [Keyed<'a, &'a Expr<'a>>], rest: Option<&'a str> },
    Class { cls: &'a Expr<'a>, patterns: Patterns<'a>, keywords: &'a [Keyed<'a, &'a str>] },
    Star { name: Option<&'a str> },
    As { pattern: Option<&'a Pattern<'a>>, name: Option<&'a str> },
    Or { patterns: Patterns<'a> },
}

/// `key: pattern` in a mapping pattern, or `key=pattern` in a class pattern.
pub struct Keyed<'a, K> {
    pub key: K,
    pub pattern: &'a Pattern<'a>,
}
