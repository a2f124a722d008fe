//! Rust identifiers for things in a grammar.

use std::collections::BTreeSet;

const SIGNS: &str = "+-*/%^&|!~=<>()[]{},.;:?@#$'\"\\`\n\t _";
const SIGN_NAMES: &str = "plus minus star slash percent caret and bar bang tilde equals less greater open_paren \
    close_paren open_bracket close_bracket open_brace close_brace comma dot semicolon colon question at hash dollar \
    apostrophe quote backslash backquote newline tab space underscore";

/// Whether `c` is a letter or a digit that can go on with an identifier.
pub fn is_word_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || (c.is_alphabetic() && syn::parse_str::<syn::Ident>(c.encode_utf8(&mut [0; 4])).is_ok())
}

/// The words in `text` or, if it has none, the names of its signs.
pub fn words(text: &str) -> Vec<&str> {
    let words: Vec<_> = text.split(|c| !is_word_character(c)).filter(|word| !word.is_empty()).collect();
    let signs = text.chars().filter_map(|c| SIGN_NAMES.split_whitespace().nth(SIGNS.find(c)?));
    if words.is_empty() { signs.flat_map(|name| name.split('_')).collect() } else { words }
}

/// Hands out identifiers that differ from one another, and from Rust's keywords.
#[derive(Default)]
pub struct Namer(BTreeSet<String>);

impl Namer {
    /// A namer that never gives one of `taken`.
    pub fn avoiding<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self(taken.into_iter().map(String::from).collect())
    }

    /// `stem`, which is made of an identifier's characters, or the nearest name to it that is free.
    pub fn name(&mut self, stem: String) -> String {
        let is_keyword = stem == "gen" || syn::parse_str::<syn::Ident>(&stem).is_err();
        let stem = match stem.as_str() {
            "Self" => "SelfType".into(),
            _ if is_keyword => stem + "_",
            _ => stem,
        };
        let numbered = (1..).map(|count| if count == 1 { stem.clone() } else { format!("{stem}{count}") });
        numbered.into_iter().find(|name| self.0.insert(name.clone())).unwrap_or_default()
    }
}
