//! How do I parse a language where indentation matters? With an `extern` lexer that turns it into
//! tokens, which the grammar then treats as brackets.

use grammar::grammar;
use std::ops::Range;

enum Token<'a> {
    Line(&'a str),
    Indent,
    Dedent,
}

/// A line that is indented less than the last, but not as any open block is.
#[derive(Debug)]
struct UnevenIndentation;

fn lex(text: &str) -> Vec<(Result<Token<'_>, UnevenIndentation>, Range<usize>)> {
    let (mut tokens, mut open, mut offset) = (Vec::new(), vec![0], 0);
    for line in text.split_inclusive('\n') {
        let (content, depth) = (line.trim(), line.len() - line.trim_start().len());
        let start = offset + depth;
        offset += line.len();
        if content.is_empty() {
            continue;
        }
        if open.last() < Some(&depth) {
            open.push(depth);
            tokens.push((Ok(Token::Indent), start..start));
        }
        while open.pop_if(|block| *block > depth).is_some() {
            tokens.push((Ok(Token::Dedent), start..start));
        }
        let line = if open.last() == Some(&depth) { Ok(Token::Line(content)) } else { Err(UnevenIndentation) };
        tokens.push((line, start..start + content.len()));
    }
    tokens.extend(open[1..].iter().map(|_| (Ok(Token::Dedent), offset..offset)));
    tokens
}

#[derive(Debug, PartialEq)]
struct Item<'a>(&'a str, Vec<Item<'a>>);

grammar! {
    struct Outline;

    extern Token<'input> {
        #[name("a line")]
        LINE -> &'input str = Token::Line(text) => text,
        #[name("more indentation")]
        INDENT = Token::Indent,
        #[name("less indentation")]
        DEDENT = Token::Dedent,
    }

    pub rule items -> Vec<Item<'input>> { item* }

    rule item -> Item<'input> {
        text:LINE => Item(text, Vec::new()),
        text:LINE INDENT children:item+ DEDENT => Item(text, children),
    }
}

const SAMPLE: &str = "fruit\n  citrus\n    lime\n\n  pear\nnuts\n";

fn main() -> Result<(), grammar::Error> {
    println!("{:#?}", Outline.items().parse_tokens(lex(SAMPLE))?);
    Ok(())
}

#[test]
fn indentation_nests() {
    let fruit = Item("fruit", vec![Item("citrus", vec![Item("lime", vec![])]), Item("pear", vec![])]);
    assert_eq!(Outline.items().parse_tokens(lex(SAMPLE)).unwrap(), [fruit, Item("nuts", vec![])]);
    assert!(Outline.items().parse_tokens(lex("a\n    b\n  c")).unwrap_err().to_string().ends_with("UnevenIndentation"));
}
