//! What a document means.

use super::datetime::{Date, LocalDateTime, OffsetDateTime, Time};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::mem::take;

/// Keys and strings are borrowed from the text where they can be.
pub type Text<'a> = Cow<'a, str>;

#[derive(Debug, PartialEq)]
pub enum Value<'a> {
    String(Text<'a>),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    OffsetDateTime(OffsetDateTime),
    LocalDateTime(LocalDateTime),
    LocalDate(Date),
    LocalTime(Time),
    Array(Vec<Value<'a>>),
    Table(Table<'a>),
    /// In place of a number, a date or a time that has an error. Only `recover` gives one.
    Invalid,
}

#[derive(Debug, Default)]
pub struct Table<'a> {
    pub entries: BTreeMap<Text<'a>, Value<'a>>,
    pub origin: Origin,
}

/// How a table was defined, which decides what may add to it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Origin {
    /// It is not defined yet, but only named on the way to another, as `a` is by `[a.b]`.
    #[default]
    Implied,
    /// By `[a]` or `[[a]]`.
    Header,
    /// By `a.b = 1`.
    DottedKey,
    /// By `a = { b = 1 }`.
    Inline,
}

impl Table<'_> {
    pub fn new(origin: Origin) -> Self {
        Self { entries: BTreeMap::new(), origin }
    }
}

/// Tables with the same entries are equal, however they were written.
impl PartialEq for Table<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.entries == other.entries
    }
}

/// The drop that Rust would write recurses, so `[[[..]]]` or `a.a.a..` could overflow the stack.
impl Drop for Value<'_> {
    fn drop(&mut self) {
        let mut pending = Vec::new();
        self.move_children_to(&mut pending);
        while let Some(mut value) = pending.pop() {
            value.move_children_to(&mut pending);
        }
    }
}

impl Value<'_> {
    fn move_children_to(&mut self, list: &mut Vec<Self>) {
        match self {
            Value::Array(items) => list.append(items),
            Value::Table(table) => list.extend(take(&mut table.entries).into_values()),
            _ => {}
        }
    }
}
