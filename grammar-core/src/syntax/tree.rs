//! The syntax tree. Rust code in it stays as tokens.

use super::rust::regroup_deep;
use crate::diagnostic::{Diagnostic, Site};
use crate::model::{Alphabet, Associativity, Options};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::{Attribute, Generics, Visibility};

/// All of one `grammar! { }`.
pub struct Source {
    /// The struct.
    pub context: Context,
    /// The struct's name.
    pub site: Site,
    /// What `#[parser(..)]` says of the tables.
    pub options: Options,
    /// `#[nodes(..)]`.
    pub nodes: Option<NodesModule>,
    /// Where `#[parser(..)]` says `ignore_case`.
    pub ignore_case: Option<Site>,
    /// Where it says `bytes`.
    pub bytes: Option<Site>,
    /// `type Error`.
    pub error_type: Option<RustType>,
    /// `type State`.
    pub state_type: Option<TokenStream>,
    /// The `token` and `skip` items.
    pub tokens: Vec<TokenItem>,
    /// The `token` items that have a guard.
    pub guards: Vec<GuardItem>,
    /// The `pattern` items.
    pub pieces: Vec<PieceItem>,
    /// `EOF => ..;`.
    pub end_hook: Option<HookItem>,
    /// The `layout` item.
    pub layout: Option<LayoutItem>,
    /// The `mode` items.
    pub modes: Vec<ModeItem>,
    /// The `extern` item.
    pub external: Option<External>,
    /// The lines of precedence, loosest first.
    pub levels: Vec<LevelItem>,
    /// The rules.
    pub rules: Vec<RuleItem>,
    /// The sites under an `#[allow(unused)]`.
    pub allowed: Vec<Site>,
}

/// The struct that opens a grammar, less its `#[parser(..)]`.
pub struct Context {
    /// Its attributes.
    pub attrs: Vec<Attribute>,
    /// Its name.
    pub ident: Ident,
    /// Its parameters and its `where` clause.
    pub generics: Generics,
    /// All of it.
    pub item: TokenStream,
}

/// The `pub mod ast` in `#[nodes(pub mod ast)]`.
pub struct NodesModule {
    /// Its visibility.
    pub visibility: Visibility,
    /// Its name.
    pub name: Ident,
}

/// A type of the user's.
pub struct RustType {
    /// Its tokens, with `'input` for each lifetime that was left out.
    pub tokens: TokenStream,
    /// What is wrong with it. That has been reported if the type is malformed, or part of an entry method's signature.
    pub flaw: Option<Flaw>,
}

/// Why a parser cannot store values of a type. It does no harm in a rule whose value nothing reads.
#[derive(Clone, PartialEq)]
pub struct Flaw {
    /// The error to report.
    pub error: Diagnostic,
    /// Whether all that is wrong is an `impl Trait`, which a function may take and return.
    pub is_opaque: bool,
}

/// An identifier.
#[derive(Clone)]
pub struct Name {
    /// Its text, without `r#`.
    pub text: String,
    /// Its token.
    pub ident: Ident,
    /// Where it is.
    pub site: Site,
}

/// A string literal.
pub struct Text {
    /// Its value. That of a literal is held as its `alphabet` says.
    pub value: String,
    /// Whether it is a raw string, and so a regular expression.
    pub raw: bool,
    /// What it is made of.
    pub alphabet: Alphabet,
    /// Where it is.
    pub site: Site,
}

impl Text {
    /// Its value, quoted and escaped.
    pub fn quoted(&self) -> String {
        self.alphabet.quoted(&self.value)
    }
}

impl Source {
    /// What its lexer reads.
    pub fn alphabet(&self) -> Alphabet {
        if self.bytes.is_some() { Alphabet::Bytes } else { Alphabet::Characters }
    }
}

/// How a terminal or a level is referred to.
pub enum TokenName {
    /// `NUM`.
    Name(Name),
    /// `"+"`.
    Literal(Text),
}

impl TokenName {
    /// Where it is.
    pub fn site(&self) -> Site {
        match self {
            Self::Name(name) => name.site,
            Self::Literal(text) => text.site,
        }
    }

    /// How it is written.
    pub fn spelling(&self) -> String {
        match self {
            Self::Name(name) => name.text.clone(),
            Self::Literal(text) => text.quoted(),
        }
    }
}

/// A `token` or a `skip`.
pub struct TokenItem {
    /// Which of the two it is.
    pub role: Role,
    /// What it matches. Only a hook or `layout` yields a token that has no pattern.
    pub pattern: Option<Text>,
    /// What follows its `=>`.
    pub hook: Option<HookItem>,
    /// The `mode` that it stands in.
    pub mode: Option<Name>,
    /// Its attributes.
    pub attributes: Attributes,
    /// Its pattern or, if it has none, its name.
    pub site: Site,
}

/// What becomes of the text that a [`TokenItem`] matches.
pub enum Role {
    /// It is the token of this name.
    Token(Name),
    /// It is skipped, and trees may show it under a name.
    Skip(Option<Name>),
}

impl TokenItem {
    /// Its name, if it is a `token`.
    pub fn token_name(&self) -> Option<&Name> {
        match &self.role {
            Role::Token(name) => Some(name),
            Role::Skip(_) => None,
        }
    }
}

/// The Rust after the `=>` of a `token`, a `skip` or `EOF`.
pub struct HookItem {
    /// The expression: a closure, or the path of a function.
    pub code: TokenStream,
    /// The lint attributes of its item.
    pub lints: Vec<Attribute>,
    /// Where it is.
    pub site: Site,
}

/// `layout NEWLINE INDENT DEDENT brackets "(" ")";`.
pub struct LayoutItem {
    /// The word `layout`.
    pub site: Site,
    /// The name for the end of a line.
    pub newline: Name,
    /// The name for the start of a block.
    pub indent: Name,
    /// The name for the end of a block.
    pub dedent: Name,
    /// Each opening bracket, and the one that closes it.
    pub brackets: Vec<[TokenName; 2]>,
}

/// A `mode`, less the items in it.
pub struct ModeItem {
    /// Its name.
    pub name: Name,
    /// Its `#[unclosed(..)]`.
    pub unclosed: Option<Unclosed>,
}

/// What it means for input to end in a mode.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unclosed {
    /// It is an error, where the mode was entered.
    Error,
    /// Nothing.
    Allow,
}

/// `token TYPE = NAME if ..;`.
pub struct GuardItem {
    /// The token that it declares.
    pub name: Name,
    /// The token that that is made out of.
    pub base: Name,
    /// The `if`.
    pub keyword: Span,
    /// The expression after it.
    pub condition: TokenStream,
    /// Its attributes.
    pub attributes: Attributes,
}

/// A `pattern`: a named piece of regular expressions.
pub struct PieceItem {
    /// Its name.
    pub name: Name,
    /// What it matches.
    pub text: Text,
}

/// An `extern` lexer.
pub struct External {
    /// The word `extern`.
    pub site: Site,
    /// The type of its tokens.
    pub ty: RustType,
    /// The type in its `#[error(..)]`.
    pub error: Option<RustType>,
    /// Its terminals.
    pub tokens: Vec<ExternalToken>,
}

/// One terminal of an `extern` lexer.
pub struct ExternalToken {
    /// What rules call it.
    pub name: TokenName,
    /// The Rust pattern that picks it out.
    pub pattern: TokenStream,
    /// The pattern's guard, with its `if`.
    pub guard: TokenStream,
    /// Its value, if it has one.
    pub payload: Option<Payload>,
    /// Its attributes.
    pub attributes: Attributes,
}

/// The value of an [`ExternalToken`].
pub struct Payload {
    /// Its type.
    pub ty: RustType,
    /// An expression over the pattern's bindings.
    pub value: TokenStream,
}

/// One line of precedence.
pub struct LevelItem {
    /// Its attributes.
    pub attributes: Attributes,
    /// Its first word.
    pub associativity: Associativity,
    /// Its tokens and labels.
    pub names: Vec<TokenName>,
    /// The whole line.
    pub site: Site,
}

/// A rule.
pub struct RuleItem {
    /// Its attributes.
    pub attributes: Attributes,
    /// Its visibility, if it is an entry rule.
    pub visibility: Option<Visibility>,
    /// Its name.
    pub name: Name,
    /// Its parameters.
    pub parameters: Vec<Name>,
    /// Its type, if written.
    pub ty: Option<RustType>,
    /// Its alternatives.
    pub alternatives: Vec<AlternativeItem>,
}

/// An alternative of a rule.
pub struct AlternativeItem {
    /// Its attributes.
    pub attributes: Attributes,
    /// Its symbols.
    pub elements: Vec<Element>,
    /// Its action.
    pub action: Option<ActionItem>,
    /// Its symbols.
    pub site: Site,
}

/// A symbol in an alternative, and what it is bound to.
pub struct Element {
    /// The Rust pattern before the `:`.
    pub binding: Option<TokenStream>,
    /// The symbol.
    pub symbol: SymbolItem,
}

/// What follows `=>`.
pub struct ActionItem {
    /// The `=>`.
    pub arrow: Span,
    /// The expression.
    pub code: TokenStream,
}

/// A symbol, with any EBNF.
pub struct SymbolItem {
    /// What it is.
    pub kind: SymbolKind,
    /// Where it is.
    pub site: Site,
}

/// The forms of a symbol.
pub enum SymbolKind {
    /// `"+"`.
    Literal(Text),
    /// `expr`, or `pair<a, b>`.
    Named(Name, Vec<SymbolItem>),
    /// `(a b | c)`. `()` has one sequence, which is empty.
    Group(Vec<Vec<SymbolItem>>),
    /// `x?`, `x*` or `x+`.
    Repeated(Box<SymbolItem>, Repeat),
}

/// How often a symbol may occur.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repeat {
    /// `?`.
    Optional,
    /// `*`.
    ZeroOrMore,
    /// `+`.
    OneOrMore,
}

impl Repeat {
    /// Its operator.
    pub fn operator(self) -> char {
        match self {
            Self::Optional => '?',
            Self::ZeroOrMore => '*',
            Self::OneOrMore => '+',
        }
    }
}

impl SymbolItem {
    /// Whether it is `()`.
    pub fn is_nothing(&self) -> bool {
        matches!(&self.kind, SymbolKind::Group(choices) if matches!(&choices[..], [only] if only.is_empty()))
    }

    /// How it is written.
    pub fn spelling(&self) -> String {
        let join = |symbols: &[SymbolItem], with| symbols.iter().map(Self::spelling).collect::<Vec<_>>().join(with);
        match &self.kind {
            SymbolKind::Literal(text) => text.quoted(),
            SymbolKind::Named(name, arguments) if arguments.is_empty() => name.text.clone(),
            SymbolKind::Named(name, arguments) => format!("{}<{}>", name.text, join(arguments, ", ")),
            SymbolKind::Group(choices) => {
                format!("({})", choices.iter().map(|choice| join(choice, " ")).collect::<Vec<_>>().join(" | "))
            }
            SymbolKind::Repeated(symbol, repeat) => format!("{}{}", symbol.spelling(), repeat.operator()),
        }
    }
}

/// The attributes of an item or an alternative. The parser has refused those that do not apply.
#[derive(Default)]
pub struct Attributes {
    /// Doc comments, and the other attributes of an entry rule's method.
    pub docs: Vec<Attribute>,
    /// `allow`, `warn` and the like.
    pub lints: Vec<Attribute>,
    /// `#[name("..")]`.
    pub name: Option<Text>,
    /// `#[priority(N)]`.
    pub priority: i32,
    /// `#[scan(function)]`.
    pub scan: Option<TokenStream>,
    /// `#[contextual]`.
    pub contextual: bool,
    /// `#[push(m)]`.
    pub push: Option<Name>,
    /// `#[pop]`.
    pub pop: bool,
    /// `#[error(Type)]`, whole: reading a type takes the struct's generics.
    pub error: Option<Attribute>,
    /// `#[followed_by(..)]`.
    pub followed_by: Option<Text>,
    /// `#[not_followed_by(..)]`.
    pub not_followed_by: Option<Text>,
    /// `#[line_start]`.
    pub line_start: bool,
    /// `#[modes(..)]`.
    pub modes: Vec<Name>,
    /// `#[mode(m)]`.
    pub mode: Option<Name>,
    /// `#[unclosed(..)]`.
    pub unclosed: Option<Unclosed>,
    /// `#[inline]`.
    pub inline: bool,
    /// Where it says `#[collapse]`.
    pub collapse: Option<Site>,
    /// `#[node(Name)]`.
    pub node: Option<Name>,
    /// `#[greedy]`.
    pub greedy: bool,
    /// Where it says `#[fork]`.
    pub fork: Option<Site>,
    /// `#[prefer(N)]`.
    pub prefer: i32,
    /// Where it says so.
    pub prefer_site: Option<Site>,
    /// `#[prec(X)]`.
    pub prec: Option<TokenName>,
}

impl Element {
    /// The name that it is bound to, unless its pattern is more than a name.
    pub fn name(&self) -> Option<Ident> {
        let tokens: Vec<_> = regroup_deep(self.binding.clone()?.into_iter().collect()).into_iter().collect();
        let (name, before) = tokens.split_last()?;
        let is_word = |token: &TokenTree| matches!(token, TokenTree::Ident(_));
        match name {
            TokenTree::Ident(name) if before.iter().all(is_word) && !NO_NAMES.iter().any(|word| name == word) => {
                Some(name.clone())
            }
            _ => None,
        }
    }

    /// Whether it has a position in its alternative's production. A bare `()` has none.
    pub fn is_symbol(&self) -> bool {
        self.binding.is_some() || !self.symbol.is_nothing()
    }
}

/// The words that cannot name a method or a type, even with `r#`.
pub const NO_NAMES: [&str; 5] = ["self", "Self", "super", "crate", "_"];

impl RuleItem {
    /// Whether it is an entry rule that can become a method.
    pub fn has_method(&self) -> bool {
        let reserved = NO_NAMES.contains(&self.name.text.as_str());
        self.visibility.is_some() && self.parameters.is_empty() && !reserved
    }
}
