//! How do I parse a language where indentation matters? With `layout`, which turns line ends and
//! indentation into tokens, as Python's lexer does. The rules then treat those as brackets.

use grammar::grammar;

#[derive(Debug, PartialEq)]
struct Item<'a>(Vec<&'a str>, Vec<Item<'a>>);

grammar! {
    struct Outline;

    skip r"[ \t]+";
    skip r"#[^\r\n]*";
    token WORD = r"\w+";
    layout NEWLINE INDENT DEDENT brackets "(" ")";

    pub rule items -> Vec<Item<'input>> { item* }

    rule item -> Item<'input> {
        words:words NEWLINE => Item(words, Vec::new()),
        words:words NEWLINE INDENT children:item+ DEDENT => Item(words, children),
    }

    /// In brackets, words can go on over several lines.
    rule words -> Vec<&'input str> { WORD+, "(" WORD+ ")" }
}

const SAMPLE: &str = "\
fruit
  citrus
    (key
  lime)

# Neither a comment nor a blank line ends a block.
  pear
nuts";

fn main() -> Result<(), grammar::Error> {
    println!("{:#?}", Outline.items().parse(SAMPLE)?);
    Ok(())
}

#[test]
fn indentation_nests() {
    let leaf = |words: &[&'static str]| Item(words.to_vec(), vec![]);
    let fruit = Item(vec!["fruit"], vec![Item(vec!["citrus"], vec![leaf(&["key", "lime"])]), leaf(&["pear"])]);
    assert_eq!(Outline.items().parse(SAMPLE).unwrap(), [fruit, leaf(&["nuts"])]);
}

#[test]
fn a_line_must_match_some_open_block() {
    let error = Outline.items().parse("a\n    b\n  c").unwrap_err();
    assert_eq!(error.to_string(), "3:1: this line is not indented as any open block is");
}
