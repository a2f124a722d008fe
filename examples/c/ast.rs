//! C's abstract syntax. Names, constants and strings are the source's own text.
//!
//! Whatever can contain itself lies in an arena, so dropping a tree never recurses, however deep the tree is.

#![allow(dead_code, reason = "the example builds the tree, and leaves reading it to your program")]

use super::arena::{Arena, Id};
use grammar::Span;

#[derive(Debug)]
pub struct TranslationUnit<'a> {
    pub items: Vec<External<'a>>,
    pub nodes: Nodes<'a>,
}

/// What each [`Id`] refers to.
#[derive(Debug, Default)]
pub struct Nodes<'a> {
    pub exprs: Arena<Expr<'a>>,
    pub statements: Arena<Statement<'a>>,
    pub types: Arena<Type<'a>>,
    pub type_names: Arena<TypeName<'a>>,
    pub prototypes: Arena<Prototype<'a>>,
    pub initializer_lists: Arena<InitializerList<'a>>,
}

pub type ExprId<'a> = Id<Expr<'a>>;
pub type StatementId<'a> = Id<Statement<'a>>;
pub type TypeNameId<'a> = Id<TypeName<'a>>;

/// String literals side by side, each with its quotes, and its escapes as written.
pub type Strings<'a> = Vec<&'a str>;

// Declarations

#[derive(Debug)]
pub enum External<'a> {
    Declaration(Declaration<'a>),
    Function(Box<Function<'a>>),
    Asm(Strings<'a>),
    /// A stray `;`.
    Empty,
}

#[derive(Debug)]
pub struct Function<'a> {
    pub specifiers: Vec<Specifier<'a>>,
    pub declarator: Declarator<'a>,
    /// The declarations of the parameters, in an old-style definition.
    pub declarations: Vec<Declaration<'a>>,
    pub body: StatementId<'a>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Declaration<'a> {
    Names { specifiers: Vec<Specifier<'a>>, declarators: Vec<InitDeclarator<'a>>, span: Span },
    StaticAssert(StaticAssert<'a>),
}

#[derive(Debug)]
pub struct StaticAssert<'a> {
    pub condition: ExprId<'a>,
    pub message: Option<Strings<'a>>,
}

#[derive(Debug)]
pub struct InitDeclarator<'a> {
    pub declarator: Declarator<'a>,
    pub asm_label: Option<Strings<'a>>,
    pub initializer: Option<Initializer<'a>>,
}

#[derive(Debug)]
pub enum Initializer<'a> {
    Expr(ExprId<'a>),
    List(Id<InitializerList<'a>>),
}

pub type InitializerList<'a> = Vec<Designated<'a>>;

#[derive(Debug)]
pub struct Designated<'a> {
    pub designators: Vec<Designator<'a>>,
    pub initializer: Initializer<'a>,
}

#[derive(Debug)]
pub enum Designator<'a> {
    Member(&'a str),
    Index(ExprId<'a>),
    Range(ExprId<'a>, ExprId<'a>),
}

#[derive(Debug)]
pub struct Attribute<'a> {
    pub name: &'a str,
    pub arguments: Vec<ExprId<'a>>,
}

// Specifiers

#[derive(Debug)]
pub enum Specifier<'a> {
    Typedef,
    Extern,
    Static,
    ThreadLocal,
    Auto,
    Register,
    Inline,
    Noreturn,
    Const,
    Restrict,
    Volatile,
    Atomic,
    Alignas(TypeOrExpr<'a>),
    Attributes(Vec<Attribute<'a>>),
    Basic(Basic<'a>),
    Type(Id<Type<'a>>),
}

/// A type specifier that is one keyword.
#[derive(Debug)]
pub enum Basic<'a> {
    Void,
    Char,
    Short,
    Int,
    Long,
    Float,
    Double,
    Signed,
    Unsigned,
    Bool,
    Complex,
    /// `__auto_type`
    Inferred,
    /// `__int128`, `_Float64x`, `_Decimal32` and the like.
    Sized(&'a str),
}

/// Any other type specifier.
#[derive(Debug)]
pub struct Type<'a> {
    pub kind: TypeKind<'a>,
    pub span: Span,
}

#[derive(Debug)]
pub enum TypeKind<'a> {
    TypedefName(&'a str),
    Struct(Tagged<'a, Vec<Member<'a>>>),
    Union(Tagged<'a, Vec<Member<'a>>>),
    Enum(Tagged<'a, Vec<Enumerator<'a>>>),
    Atomic(TypeNameId<'a>),
    Typeof(TypeOrExpr<'a>),
}

/// It has a tag, a body or both.
#[derive(Debug)]
pub struct Tagged<'a, Body> {
    pub attributes: Vec<Attribute<'a>>,
    pub tag: Option<&'a str>,
    pub body: Option<Body>,
}

#[derive(Debug)]
pub enum Member<'a> {
    Fields { specifiers: Vec<Specifier<'a>>, fields: Vec<Field<'a>> },
    StaticAssert(StaticAssert<'a>),
}

#[derive(Debug)]
pub struct Field<'a> {
    pub declarator: Declarator<'a>,
    pub width: Option<ExprId<'a>>,
}

#[derive(Debug)]
pub struct Enumerator<'a> {
    pub name: &'a str,
    pub attributes: Vec<Attribute<'a>>,
    pub value: Option<ExprId<'a>>,
}

// Declarators

#[derive(Debug, Default)]
pub struct Declarator<'a> {
    /// An abstract declarator has none.
    pub name: Option<&'a str>,
    /// From the name outwards, as one reads them aloud: `*a[3]` is an array of pointers.
    pub derivations: Vec<Derivation<'a>>,
}

#[derive(Debug)]
pub enum Derivation<'a> {
    Pointer {
        qualifiers: Vec<Specifier<'a>>,
    },
    /// `static` is among the qualifiers.
    Array {
        qualifiers: Vec<Specifier<'a>>,
        length: Length<'a>,
    },
    Function(Id<Prototype<'a>>),
    /// A function with only the names of its parameters, which may be none.
    OldFunction(Vec<&'a str>),
    Attributes(Vec<Attribute<'a>>),
}

impl<'a> Declarator<'a> {
    pub fn then(mut self, derivation: Derivation<'a>) -> Self {
        self.derivations.push(derivation);
        self
    }

    pub fn with_attributes(self, attributes: Vec<Attribute<'a>>) -> Self {
        if attributes.is_empty() { self } else { self.then(Derivation::Attributes(attributes)) }
    }

    /// What the name itself is: `f(int)` is a function, and `(*f)(int)` is a pointer.
    pub fn first_derivation(&self) -> Option<&Derivation<'a>> {
        self.derivations.iter().find(|derivation| !matches!(derivation, Derivation::Attributes(_)))
    }
}

#[derive(Debug)]
pub enum Length<'a> {
    Unknown,
    /// `[*]`
    Variable,
    Given(ExprId<'a>),
}

#[derive(Debug)]
pub struct Prototype<'a> {
    /// GNU's declarations ahead of the parameters, as in `(int n; int a[n], int n)`.
    pub forward: Vec<Parameter<'a>>,
    pub parameters: Vec<Parameter<'a>>,
    pub is_variadic: bool,
    /// The typedef names that its declarations hide, here and in the function's body.
    pub hides: Vec<&'a str>,
}

#[derive(Debug)]
pub struct Parameter<'a> {
    pub specifiers: Vec<Specifier<'a>>,
    pub declarator: Declarator<'a>,
}

#[derive(Debug)]
pub struct TypeName<'a> {
    pub specifiers: Vec<Specifier<'a>>,
    pub declarator: Declarator<'a>,
}

#[derive(Debug)]
pub enum TypeOrExpr<'a> {
    Type(TypeNameId<'a>),
    Expr(ExprId<'a>),
}

// Statements

#[derive(Debug)]
pub struct Statement<'a> {
    pub kind: StatementKind<'a>,
    pub span: Span,
}

#[derive(Debug)]
pub enum StatementKind<'a> {
    Empty,
    /// An empty statement with attributes.
    Attributes(Vec<Attribute<'a>>),
    Expr(ExprId<'a>),
    Block(Vec<BlockItem<'a>>),
    /// Only as the body of another statement. In a block, a label is an item of its own.
    Labelled(Box<Label<'a>>, StatementId<'a>),
    If {
        condition: ExprId<'a>,
        then: StatementId<'a>,
        otherwise: Option<StatementId<'a>>,
    },
    Switch {
        value: ExprId<'a>,
        body: StatementId<'a>,
    },
    While {
        condition: ExprId<'a>,
        body: StatementId<'a>,
    },
    DoWhile {
        body: StatementId<'a>,
        condition: ExprId<'a>,
    },
    For(Box<For<'a>>),
    Goto(&'a str),
    ComputedGoto(ExprId<'a>),
    Continue,
    Break,
    Return(Option<ExprId<'a>>),
    Asm(Box<Asm<'a>>),
}

#[derive(Debug)]
pub enum BlockItem<'a> {
    Declaration(Declaration<'a>),
    Function(Box<Function<'a>>),
    /// `__label__ a, b;`
    LocalLabels(Vec<&'a str>),
    Label(Label<'a>),
    Statement(StatementId<'a>),
}

#[derive(Debug)]
pub enum Label<'a> {
    Named(&'a str, Vec<Attribute<'a>>),
    Case(ExprId<'a>),
    CaseRange(ExprId<'a>, ExprId<'a>),
    Default,
}

#[derive(Debug)]
pub struct For<'a> {
    pub start: ForStart<'a>,
    pub condition: Option<ExprId<'a>>,
    pub step: Option<ExprId<'a>>,
    pub body: StatementId<'a>,
}

#[derive(Debug)]
pub enum ForStart<'a> {
    Expr(Option<ExprId<'a>>),
    Declaration(Declaration<'a>),
}

#[derive(Debug, Default)]
pub struct Asm<'a> {
    pub qualifiers: Vec<&'a str>,
    pub template: Strings<'a>,
    pub outputs: Vec<AsmOperand<'a>>,
    pub inputs: Vec<AsmOperand<'a>>,
    pub clobbers: Vec<Strings<'a>>,
    pub labels: Vec<&'a str>,
}

#[derive(Debug)]
pub struct AsmOperand<'a> {
    pub name: Option<&'a str>,
    pub constraint: Strings<'a>,
    pub value: ExprId<'a>,
}

// Expressions

#[derive(Debug)]
pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind<'a> {
    Name(&'a str),
    Integer(&'a str),
    Floating(&'a str),
    Character(&'a str),
    String(Strings<'a>),
    Generic(ExprId<'a>, Vec<Association<'a>>),
    CompoundLiteral(TypeNameId<'a>, Id<InitializerList<'a>>),
    Index(ExprId<'a>, ExprId<'a>),
    Call(ExprId<'a>, Vec<ExprId<'a>>),
    Member(ExprId<'a>, &'a str),
    Arrow(ExprId<'a>, &'a str),
    Unary(Unary, ExprId<'a>),
    Sizeof(TypeOrExpr<'a>),
    Alignof(TypeOrExpr<'a>),
    Cast(TypeNameId<'a>, ExprId<'a>),
    Binary(Binary, ExprId<'a>, ExprId<'a>),
    Conditional { condition: ExprId<'a>, then: Option<ExprId<'a>>, otherwise: ExprId<'a> },
    Assign(Option<Binary>, ExprId<'a>, ExprId<'a>),
    Comma(ExprId<'a>, ExprId<'a>),
    // The rest are GNU's.
    Block(StatementId<'a>),
    LabelAddress(&'a str),
    VaArg(ExprId<'a>, TypeNameId<'a>),
    ConvertVector(ExprId<'a>, TypeNameId<'a>),
    Offsetof(TypeNameId<'a>, Vec<Designator<'a>>),
    TypesCompatible(TypeNameId<'a>, TypeNameId<'a>),
    HasAttribute(TypeOrExpr<'a>, Box<Attribute<'a>>),
}

#[derive(Debug)]
pub struct Association<'a> {
    /// There is none for `default`.
    pub type_name: Option<TypeNameId<'a>>,
    pub value: ExprId<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    PreIncrement,
    PreDecrement,
    PostIncrement,
    PostDecrement,
    Address,
    Dereference,
    Plus,
    Negate,
    Complement,
    Not,
    Real,
    Imaginary,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binary {
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    Equal,
    NotEqual,
    BitAnd,
    BitXor,
    BitOr,
    And,
    Or,
}
