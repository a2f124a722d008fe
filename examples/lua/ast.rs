//! Lua's abstract syntax. Names, numerals and strings are the source's own text.

use grammar::Span;

#[derive(Debug, PartialEq)]
pub struct Block<'a> {
    pub statements: Vec<Statement<'a>>,
    pub returns: Option<Return<'a>>,
}

#[derive(Debug, PartialEq)]
pub struct Return<'a> {
    pub values: Vec<Expr<'a>>,
    pub span: Span,
}

#[derive(Debug, PartialEq)]
pub struct Statement<'a> {
    pub kind: StatementKind<'a>,
    pub span: Span,
}

#[derive(Debug, PartialEq)]
pub enum StatementKind<'a> {
    Empty,
    Assign { targets: Vec<Expr<'a>>, values: Vec<Expr<'a>> },
    Call(Expr<'a>),
    Label(&'a str),
    Break,
    Goto(&'a str),
    Do(Box<Block<'a>>),
    While(Box<Guarded<'a>>),
    Repeat(Box<Guarded<'a>>),
    If { branches: Vec<Guarded<'a>>, otherwise: Option<Box<Block<'a>>> },
    NumericFor(Box<NumericFor<'a>>),
    GenericFor(Box<GenericFor<'a>>),
    Function { path: Vec<&'a str>, method: Option<&'a str>, function: Box<Function<'a>> },
    LocalFunction { name: &'a str, function: Box<Function<'a>> },
    Local { names: Vec<LocalName<'a>>, values: Vec<Expr<'a>> },
}

impl<'a> StatementKind<'a> {
    pub fn at(self, span: Span) -> Statement<'a> {
        Statement { kind: self, span }
    }
}

/// A block and the condition that governs it.
#[derive(Debug, PartialEq)]
pub struct Guarded<'a> {
    pub condition: Expr<'a>,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub struct NumericFor<'a> {
    pub name: &'a str,
    pub from: Expr<'a>,
    pub to: Expr<'a>,
    pub step: Option<Expr<'a>>,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub struct GenericFor<'a> {
    pub names: Vec<&'a str>,
    pub values: Vec<Expr<'a>>,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub struct LocalName<'a> {
    pub name: &'a str,
    pub attribute: Option<&'a str>,
}

#[derive(Debug, PartialEq)]
pub struct Function<'a> {
    pub parameters: Vec<&'a str>,
    pub is_variadic: bool,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub span: Span,
}

#[derive(Debug, PartialEq)]
pub enum ExprKind<'a> {
    Nil,
    Bool(bool),
    Numeral(&'a str),
    /// With its quotes or brackets, and its escapes as written.
    String(&'a str),
    Varargs,
    Name(&'a str),
    Function(Box<Function<'a>>),
    Table(Vec<Field<'a>>),
    /// Parentheses matter in Lua: they cut a call down to one value.
    Parenthesised(Box<Expr<'a>>),
    Index(Box<[Expr<'a>; 2]>),
    Member(Box<Expr<'a>>, &'a str),
    Call(Box<Call<'a>>),
    Unary(Unary, Box<Expr<'a>>),
    Binary(Binary, Box<[Expr<'a>; 2]>),
}

impl<'a> ExprKind<'a> {
    pub fn at(self, span: Span) -> Expr<'a> {
        Expr { kind: self, span }
    }
}

#[derive(Debug, PartialEq)]
pub struct Call<'a> {
    pub callee: Expr<'a>,
    pub method: Option<&'a str>,
    pub arguments: Vec<Expr<'a>>,
}

#[derive(Debug, PartialEq)]
pub enum Field<'a> {
    Positional(Expr<'a>),
    Named(&'a str, Expr<'a>),
    Keyed(Box<[Expr<'a>; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Negate,
    Not,
    Length,
    Complement,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binary {
    Or,
    And,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concatenate,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}
