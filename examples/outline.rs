//! Typed views of a document: lists the settings of a file as it is edited, errors and all.

use grammar::{Document, EditError, grammar};

grammar! {
    #[nodes(mod ast)]
    struct Config;

    skip r"\s+";
    skip COMMENT = r"#.*";
    token NAME = r"[a-z_]+";
    token NUMBER = r"[0-9]+";

    pub rule file { items:item* }

    rule item {
        #[node(Section)] name:NAME "{" items:item* "}",
        #[node(Setting)] name:NAME "=" value:value,
    }

    rule value {
        #[node(Count)] digits:NUMBER,
        #[node(List)] "[" values:list_trailing<value, ","> "]",
    }
}

use ast::{File, Item, Kind, Value};

fn describe(value: Value) -> String {
    match value {
        Value::Count(count) => count.digits().map_or("nothing yet", |digits| digits.text()).into(),
        Value::List(list) => format!("a list of {}", list.values().count()),
    }
}

/// A line for each setting in `item`, which lies in the sections that `path` names.
fn add_settings(item: Item, path: &str, lines: &mut Vec<String>) -> Option<()> {
    match item {
        Item::Setting(setting) => {
            lines.push(format!("{path}{}: {}", setting.name()?.text(), describe(setting.value()?)))
        }
        Item::Section(section) => {
            let path = format!("{path}{}.", section.name()?.text());
            for inner in section.items() {
                add_settings(inner, &path, lines);
            }
        }
    }
    Some(())
}

fn outline(document: &Document) -> Vec<String> {
    let mut lines = Vec::new();
    for item in File::cast(document.root()).into_iter().flat_map(File::items) {
        add_settings(item, "", &mut lines);
    }
    let comments = document.root().descendants().filter(|&node| Kind::of(node) == Some(Kind::Comment)).count();
    lines.push(format!("comments: {comments}, errors: {}", document.errors().len()));
    lines
}

const SAMPLE: &str = "server { ports = [80, 443] } # Two ports.\n";

fn main() -> Result<(), EditError> {
    let mut document = Config.file().document(SAMPLE);
    println!("{:#?}", outline(&document));
    document.edit(SAMPLE.len().., "retries =")?;
    println!("{:#?}", outline(&document));
    Ok(())
}

#[test]
fn follows_the_edits() {
    let mut document = Config.file().document(SAMPLE);
    document.edit(SAMPLE.len().., "retries =").unwrap();
    assert_eq!(outline(&document), ["server.ports: a list of 2", "retries: nothing yet", "comments: 1, errors: 1"]);
    let end = document.text().len();
    document.edit(end.., " 3").unwrap();
    assert_eq!(outline(&document)[1..], ["retries: 3", "comments: 1, errors: 0"]);
}
