//! Steps through Rust tokens. Unlike syn's own methods, it takes a `macro_rules!` fragment as one token.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use syn::buffer::Cursor;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Reader<'a> {
    pub cursor: Cursor<'a>,
}

impl<'a> Reader<'a> {
    pub fn new(cursor: Cursor<'a>) -> Self {
        Self { cursor }
    }

    pub fn is_done(self) -> bool {
        self.cursor.eof()
    }

    pub fn peek(self) -> Option<TokenTree> {
        self.cursor.token_tree().map(|(token, _)| token)
    }

    /// Takes the next token.
    pub fn bump(&mut self) -> Option<TokenTree> {
        let (token, rest) = self.cursor.token_tree()?;
        self.cursor = rest;
        Some(token)
    }

    /// The reader one token further on.
    pub fn second(mut self) -> Self {
        self.bump();
        self
    }

    /// The reader at the last token.
    pub fn last(mut self) -> Self {
        while !self.second().is_done() {
            self.bump();
        }
        self
    }

    /// Takes the tokens before `end`.
    pub fn take_until(&mut self, end: Self) -> Vec<TokenTree> {
        let mut tokens = Vec::new();
        while *self != end
            && let Some(token) = self.bump()
        {
            tokens.push(token);
        }
        tokens
    }

    /// Whether the next punctuation starts with `operator`.
    pub fn at(mut self, operator: &str) -> bool {
        self.eat(operator)
    }

    pub fn eat(&mut self, operator: &str) -> bool {
        let mut ahead = *self;
        let mut touches = true;
        for expected in operator.chars() {
            match ahead.bump() {
                Some(TokenTree::Punct(punct)) if touches && punct.as_char() == expected => {
                    touches = punct.spacing() == Spacing::Joint;
                }
                _ => return false,
            }
        }
        *self = ahead;
        true
    }

    /// The name or keyword that comes next.
    pub fn word(self) -> Option<String> {
        if let Some(TokenTree::Ident(word)) = self.peek() { Some(word.to_string()) } else { None }
    }

    pub fn at_word(self, words: &[&str]) -> bool {
        self.word().is_some_and(|word| words.contains(&word.as_str()))
    }

    pub fn eat_word(&mut self, words: &[&str]) -> bool {
        self.at_word(words) && self.bump().is_some()
    }

    /// Takes a lifetime or a label, whether written out or a `$name:lifetime`.
    pub fn eat_lifetime(&mut self) -> bool {
        let is_fragment =
            self.inside(Delimiter::None).is_some_and(|inside| inside.at("'") && inside.second().second().is_done());
        (is_fragment || self.eat("'")) && self.bump().is_some()
    }

    /// Takes any `#[..]`.
    pub fn eat_attributes(&mut self) {
        while self.at("#") && self.second().at_group(Delimiter::Bracket) {
            *self = self.second().second();
        }
    }

    /// The inside of the next group, if it has this delimiter. That of a fragment is `None`.
    pub fn inside(self, delimiter: Delimiter) -> Option<Self> {
        self.cursor.any_group().filter(|&(_, found, ..)| found == delimiter).map(|(inside, ..)| Self::new(inside))
    }

    pub fn at_group(self, delimiter: Delimiter) -> bool {
        self.inside(delimiter).is_some()
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> bool {
        self.at_group(delimiter) && self.bump().is_some()
    }

    /// Whether braces come next, written out or as a `$name:block`.
    pub fn at_block(self) -> bool {
        match self.inside(Delimiter::None) {
            Some(inside) => inside.second().is_done() && inside.at_block(),
            None => self.at_group(Delimiter::Brace),
        }
    }

    /// Whether the `!(..)` of a macro call comes next.
    pub fn at_macro_arguments(self) -> bool {
        self.at("!") && self.second().cursor.any_group().is_some()
    }
}

pub(super) fn is_punct(token: &TokenTree, expected: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == expected)
}

/// `group`, with other tokens inside.
pub(super) fn refilled(group: &Group, inside: TokenStream) -> Group {
    let mut refilled = Group::new(group.delimiter(), inside);
    refilled.set_span(group.span());
    refilled
}
