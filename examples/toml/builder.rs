//! Puts each value in its table, and refuses to define anything twice.

use super::value::{Origin, Table, Text, Value};
use std::collections::btree_map::{Entry, VacantEntry};
use std::mem::{replace, take};

/// The parts of a dotted key. There is at least one.
pub type Key<'a> = Vec<Text<'a>>;

/// The document so far.
pub struct Builder<'a> {
    root: Table<'a>,
    /// The table of the last header. It is taken out of `root` until the next, so that no pair has to look for it.
    section: Table<'a>,
    /// Where `section` belongs. After a header with an error it belongs nowhere, but its keys are still checked.
    path: Option<Vec<Text<'a>>>,
    /// The inline tables that are open, innermost last.
    inline: Vec<Table<'a>>,
}

impl Default for Builder<'_> {
    fn default() -> Self {
        Self { root: Table::default(), section: Table::default(), path: Some(Vec::new()), inline: Vec::new() }
    }
}

impl<'a> Builder<'a> {
    /// The place for the value of `key`, in the table that is being read.
    pub fn vacancy(&mut self, key: &Key<'a>) -> Result<VacantEntry<'_, Text<'a>, Value<'a>>, String> {
        let (name, parents) = key.split_last().expect("a key has a part");
        let mut table = self.inline.last_mut().unwrap_or(&mut self.section);
        for (depth, parent) in parents.iter().enumerate() {
            let value = child(table, parent);
            if !matches!(value, Value::Table(Table { origin: Origin::Implied | Origin::DottedKey, .. })) {
                return Err(format!("{}, so a dotted key cannot add to it", already(&key[..=depth], value)));
            }
            table = open_table(value).expect("the value is a table");
            table.origin = Origin::DottedKey;
        }
        match table.entries.entry(name.clone()) {
            Entry::Vacant(vacancy) => Ok(vacancy),
            Entry::Occupied(entry) => Err(already(key, entry.get())),
        }
    }

    /// `[key]`.
    pub fn begin_table(&mut self, key: Key<'a>) -> Result<(), String> {
        self.end_section();
        let (name, parents) = key.split_last().expect("a key has a part");
        match child(follow(&mut self.root, parents)?, name) {
            Value::Table(table) if table.origin == Origin::Implied => self.section.entries = take(&mut table.entries),
            value => return Err(already(&key, value)),
        }
        self.path = Some(key);
        Ok(())
    }

    /// `[[key]]`.
    pub fn begin_array_element(&mut self, key: Key<'a>) -> Result<(), String> {
        self.end_section();
        let (name, parents) = key.split_last().expect("a key has a part");
        let element = Value::Table(Table::new(Origin::Header));
        match follow(&mut self.root, parents)?.entries.entry(name.clone()) {
            Entry::Vacant(vacancy) => {
                vacancy.insert(Value::Array(vec![element]));
            }
            Entry::Occupied(entry) => match entry.into_mut() {
                Value::Array(items) if is_array_of_tables(items) => items.push(element),
                value => return Err(format!("{}, so it cannot be an array of tables", already(&key, value))),
            },
        }
        self.path = Some(key);
        Ok(())
    }

    pub fn begin_inline_table(&mut self) {
        self.inline.push(Table::new(Origin::Inline));
    }

    pub fn end_inline_table(&mut self) -> Table<'a> {
        self.inline.pop().unwrap_or_default()
    }

    /// Recovery from a syntax error may have given up on an inline table, which must not take the keys that follow.
    pub fn end_line(&mut self) {
        self.inline.clear();
    }

    pub fn finish(mut self) -> Table<'a> {
        self.end_section();
        self.root
    }

    fn end_section(&mut self) {
        let section = replace(&mut self.section, Table::new(Origin::Header));
        if let Some(path) = self.path.take() {
            *follow(&mut self.root, &path).expect("the header has been checked") = section;
        }
    }
}

/// The value of `name`, which is a new table if there was none.
fn child<'t, 'a>(table: &'t mut Table<'a>, name: &Text<'a>) -> &'t mut Value<'a> {
    table.entries.entry(name.clone()).or_insert_with(|| Value::Table(Table::default()))
}

/// The table that `path` leads to in a header.
fn follow<'t, 'a>(mut table: &'t mut Table<'a>, path: &[Text<'a>]) -> Result<&'t mut Table<'a>, String> {
    for (depth, name) in path.iter().enumerate() {
        let value = child(table, name);
        if open_table(value).is_none() {
            return Err(format!("{}, so a header cannot add to it", already(&path[..=depth], value)));
        }
        table = open_table(value).expect("the value is an open table");
    }
    Ok(table)
}

/// The table that a path through `value` goes on in: itself, or the latest of an array of tables.
fn open_table<'t, 'a>(value: &'t mut Value<'a>) -> Option<&'t mut Table<'a>> {
    let last = match value {
        Value::Array(items) => items.last_mut()?,
        other => other,
    };
    match last {
        Value::Table(table) if table.origin != Origin::Inline => Some(table),
        _ => None,
    }
}

fn is_array_of_tables(items: &[Value<'_>]) -> bool {
    matches!(items.last(), Some(Value::Table(table)) if table.origin == Origin::Header)
}

/// Says that `key` has `value`.
fn already(key: &[Text<'_>], value: &Value<'_>) -> String {
    let what = match value {
        Value::String(_) => "a string",
        Value::Integer(_) => "an integer",
        Value::Float(_) => "a float",
        Value::Boolean(_) => "a boolean",
        Value::OffsetDateTime(_) | Value::LocalDateTime(_) => "a date and time",
        Value::LocalDate(_) => "a date",
        Value::LocalTime(_) => "a time",
        Value::Invalid => "a value",
        Value::Array(items) if is_array_of_tables(items) => "an array of tables",
        Value::Array(_) => "an inline array",
        Value::Table(table) => match table.origin {
            Origin::Implied => "a table",
            Origin::Header => "a table with a header",
            Origin::DottedKey => "a table of dotted keys",
            Origin::Inline => "an inline table",
        },
    };
    let parts: Vec<_> = key.iter().map(|part| quoted_if_needed(part)).collect();
    format!("`{}` is already defined as {what}", parts.join("."))
}

fn quoted_if_needed(part: &str) -> String {
    let is_bare = !part.is_empty() && part.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-');
    if is_bare { part.to_owned() } else { format!("{part:?}") }
}
