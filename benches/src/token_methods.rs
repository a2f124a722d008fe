//! The methods that take tokens, as contenders over a logos lexer.

/// `parse_tokens`, `recover_tokens` and `push` of `$parser`, on valid text that `$token` lexes.
macro_rules! token_methods {
    ($algorithm:literal, $parser:ident.$rule:ident, $token:ident) => {
        [
            Contender {
                name: concat!("`parse_tokens`, `", $algorithm, "`"),
                run: |text| $parser.$rule().parse_tokens($token::lexer(text).spanned()).unwrap(),
            },
            Contender {
                name: concat!("`recover_tokens`, `", $algorithm, "`"),
                run: |text| {
                    let recovered = $parser.$rule().recover_tokens($token::lexer(text).spanned());
                    assert!(recovered.errors.is_empty());
                    recovered.value.unwrap()
                },
            },
            Contender {
                name: concat!("`push`, `", $algorithm, "`"),
                run: |text| {
                    let mut context = $parser;
                    let mut parser = context.$rule().push();
                    for (token, span) in $token::lexer(text).spanned() {
                        parser.feed(token.unwrap(), span).unwrap();
                    }
                    parser.finish().unwrap()
                },
            },
        ]
    };
}

pub(crate) use token_methods;
