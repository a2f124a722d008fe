//! Each contender's document as a `toml::Table`.

use super::Document;
use super::datetime::{Date, LocalDateTime, Time};
use super::value::{Table, Value};
use toml::de::Deserializer;
use toml::value::{Datetime, Offset};

pub fn table(table: &Table<'_>) -> toml::Table {
    table.entries.iter().map(|(key, item)| (key.as_ref().to_owned(), value(item))).collect()
}

fn value(item: &Value<'_>) -> toml::Value {
    match item {
        Value::String(text) => text.as_ref().into(),
        Value::Integer(number) => (*number).into(),
        Value::Float(number) => (*number).into(),
        Value::Boolean(truth) => (*truth).into(),
        Value::OffsetDateTime(at) => {
            Datetime { offset: Some(Offset::Custom { minutes: at.minutes_ahead_of_utc }), ..local(at.local) }.into()
        }
        Value::LocalDateTime(at) => local(*at).into(),
        Value::LocalDate(day) => Datetime::from(date(*day)).into(),
        Value::LocalTime(at) => Datetime::from(time(*at)).into(),
        Value::Array(items) => toml::Value::Array(items.iter().map(value).collect()),
        Value::Table(inner) => table(inner).into(),
        Value::Invalid => unreachable!("only `recover` gives one"),
    }
}

fn local(at: LocalDateTime) -> Datetime {
    Datetime { date: Some(date(at.date)), time: Some(time(at.time)), offset: None }
}

fn date(Date { year, month, day }: Date) -> toml::value::Date {
    toml::value::Date { year, month, day }
}

fn time(Time { hour, minute, second, nanosecond }: Time) -> toml::value::Time {
    toml::value::Time { hour, minute, second: Some(second), nanosecond: Some(nanosecond) }
}

/// The document as text, in which NaN equals itself.
pub fn comparable(document: &Document<'_>) -> String {
    let mut root = toml::Value::Table(match document {
        Document::Owned(owned) => owned.clone(),
        Document::Borrowed(borrowed) => {
            serde_core::Deserialize::deserialize(Deserializer::from(toml::Spanned::new(0..0, borrowed.clone())))
                .unwrap()
        }
        Document::Example(example) => table(example),
    });
    forget_spelling(&mut root);
    format!("{root:?}")
}

/// The `toml` crate tells `Z` from `+00:00`, and `:00` from `:00.0`.
fn forget_spelling(value: &mut toml::Value) {
    match value {
        toml::Value::Datetime(at) => {
            if at.offset == Some(Offset::Z) {
                at.offset = Some(Offset::Custom { minutes: 0 });
            }
            if let Some(time) = &mut at.time {
                time.nanosecond.get_or_insert(0);
            }
        }
        toml::Value::Array(items) => {
            for item in items {
                forget_spelling(item);
            }
        }
        toml::Value::Table(table) => {
            for (_, item) in table.iter_mut() {
                forget_spelling(item);
            }
        }
        _ => {}
    }
}
