//! TOML to a table, with every check that the specification asks for.

#[path = "../../../examples/toml/builder.rs"]
mod builder;
mod convert;
#[path = "../../../examples/toml/datetime.rs"]
pub mod datetime;
pub mod inputs;
#[path = "../../../examples/toml/scalar.rs"]
mod scalar;
#[path = "../../../examples/toml/syntax.rs"]
mod syntax;
#[path = "../../../examples/toml/value.rs"]
pub mod value;

use crate::race::Contender;
use syntax::Toml;
use toml::de::DeTable;

/// A document, as one contender or another gives it.
pub enum Document<'a> {
    Owned(toml::Table),
    Borrowed(DeTable<'a>),
    Example(value::Table<'a>),
}

impl PartialEq for Document<'_> {
    fn eq(&self, other: &Self) -> bool {
        convert::comparable(self) == convert::comparable(other)
    }
}

fn example(file: &str) -> value::Table<'_> {
    Toml::default().document().parse(file).unwrap()
}

pub fn contenders<'a>() -> Vec<Contender<&'a [String], Vec<Document<'a>>>> {
    vec![
        Contender {
            name: "toml, to `Table`",
            run: |files| files.iter().map(|file| Document::Owned(file.parse().unwrap())).collect(),
        },
        Contender {
            name: "toml, to its borrowed `DeTable`",
            run: |files| {
                files.iter().map(|file| Document::Borrowed(DeTable::parse(file).unwrap().into_inner())).collect()
            },
        },
        Contender {
            name: "grammar, `lr1`",
            run: |files| files.iter().map(|file| Document::Example(example(file))).collect(),
        },
        Contender {
            name: "grammar, then copied to `Table`",
            run: |files| files.iter().map(|file| Document::Owned(convert::table(&example(file)))).collect(),
        },
    ]
}
