//! How a production makes its value. The user's Rust appears only as ids.

use crate::diagnostic::Site;
use crate::id::ids;
use std::ops::Range;

ids! {
    /// An action of the user's.
    pub struct ActionId;
    /// A type as the user wrote it. Equal text has one id.
    pub struct WrittenTypeId;
}

/// The type of a value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// `()`.
    Unit,
    /// A token's text.
    Text,
    /// A span.
    Span,
    /// A type of the user's, with the types of its rule's arguments.
    Written(WrittenTypeId, Vec<Type>),
    /// An `Option`.
    Option(Box<Type>),
    /// A `Vec`.
    List(Box<Type>),
    /// A tuple.
    Tuple(Vec<Type>),
}

/// An expression over a production's symbols. It has no effects, so it is dropped if nothing reads it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Value {
    /// `()`.
    #[default]
    Unit,
    /// The value of the symbol at this position.
    Symbol(usize),
    /// One field of a tuple.
    Field(Box<Value>, usize),
    /// The span of the symbols at these positions.
    Span(Range<usize>),
    /// What the production's call with this index returned.
    Returned(usize),
    /// A tuple.
    Tuple(Vec<Value>),
    /// `Some`.
    Some(Box<Value>),
    /// `None`.
    None,
    /// A list of nothing.
    EmptyList,
    /// A list of one.
    ListOf(Box<Value>),
    /// A list, with one more item.
    Append(Box<Value>, Box<Value>),
    /// A value that must have this type. If not, the error belongs at this site.
    Checked(Box<Value>, Type, Site),
}

impl Value {
    /// The expressions that it is made of.
    pub fn parts(&self) -> Vec<&Value> {
        match self {
            Self::Field(part, _) | Self::Some(part) | Self::ListOf(part) | Self::Checked(part, ..) => vec![part],
            Self::Tuple(parts) => parts.iter().collect(),
            Self::Append(list, item) => vec![list, item],
            _ => Vec::new(),
        }
    }

    /// Calls `visit` on each expression in it that has no parts.
    pub fn for_each_leaf(&self, visit: &mut impl FnMut(&Value)) {
        let parts = self.parts();
        if parts.is_empty() {
            visit(self);
        }
        parts.into_iter().for_each(|part| part.for_each_leaf(visit));
    }

    /// A copy with each expression that has no parts put through `replace`.
    pub fn map_leaves(&self, replace: &mut impl FnMut(&Value) -> Value) -> Value {
        let mut map = |part: &Value| Box::new(part.map_leaves(replace));
        match self {
            Self::Field(tuple, field) => match *map(tuple) {
                Self::Tuple(mut parts) => parts.swap_remove(*field),
                tuple => Self::Field(Box::new(tuple), *field),
            },
            Self::Tuple(parts) => Self::Tuple(parts.iter().map(|part| *map(part)).collect()),
            Self::Some(part) => Self::Some(map(part)),
            Self::ListOf(part) => Self::ListOf(map(part)),
            Self::Append(list, item) => Self::Append(map(list), map(item)),
            Self::Checked(part, ty, site) => Self::Checked(map(part), ty.clone(), *site),
            leaf => replace(leaf),
        }
    }
}

/// One run of an action.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    /// The action.
    pub action: ActionId,
    /// Its bindings, then the spans that it asks for.
    pub arguments: Vec<Value>,
    /// The positions of the symbols that it was written for.
    pub symbols: Range<usize>,
    /// Whether it can end the parse.
    pub fallible: bool,
}

/// What happens when a production is reduced.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Semantics {
    /// The actions, in the order that they run: those of inlined rules, then its own.
    pub calls: Vec<Call>,
    /// Its value.
    pub value: Value,
}

impl Semantics {
    /// A copy with every leaf put through `replace`, and every call's positions through `place`.
    pub fn map(&self, mut replace: impl FnMut(&Value) -> Value, place: impl Fn(&Range<usize>) -> Range<usize>) -> Self {
        let mut map_call = |call: &Call| Call {
            arguments: call.arguments.iter().map(|argument| argument.map_leaves(&mut replace)).collect(),
            symbols: place(&call.symbols),
            ..*call
        };
        let calls = self.calls.iter().map(&mut map_call).collect();
        Self { calls, value: self.value.map_leaves(&mut replace) }
    }
}

impl From<Value> for Semantics {
    fn from(value: Value) -> Self {
        Self { calls: Vec::new(), value }
    }
}
