//! How do I keep my logos lexer? Name its tokens in an `extern` block, and pass `.spanned()` as it is.

use grammar::grammar;
use logos::Logos;

#[derive(Logos)]
#[logos(skip r"\s+")]
enum Token<'a> {
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(u32),
    #[regex("[a-z]+")]
    Name(&'a str),
}

grammar! {
    struct Settings;

    extern Token<'input> {
        "=" = Token::Equals,
        "," = Token::Comma,
        NUM -> u32 = Token::Number(number) => number,
        NAME -> &'input str = Token::Name(name) => name,
    }

    pub rule settings -> Vec<(&'input str, u32)> {
        list_trailing<(NAME "=" NUM), ",">,
    }
}

fn parse(text: &str) -> Result<Vec<(&str, u32)>, grammar::Error> {
    Settings.settings().parse_tokens(Token::lexer(text).spanned())
}

fn main() {
    for text in ["width = 80, depth = 3,", "width = 80 depth = 3"] {
        match parse(text) {
            Ok(settings) => println!("{settings:?}"),
            Err(error) => println!("{}", error.report("settings", text)),
        }
    }
}

#[test]
fn tokens_carry_their_values() {
    assert_eq!(parse("a = 1, b = 2").unwrap(), [("a", 1), ("b", 2)]);
}
