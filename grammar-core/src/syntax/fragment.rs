//! Finds where a Rust expression or pattern ends, without parsing it.
//!
//! Leaving the parsing to rustc keeps syn's `full` feature out of users' builds, lets new syntax
//! through, and gives a half-typed action rustc's own error. All that is needed here is to know
//! which commas are inside generic arguments or a closure's parameters.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use syn::Token;
use syn::parse::ParseStream;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fragment {
    /// Ends at `,`, or as a match arm's block does.
    Expression,
    /// Ends at `,`, `=>` or `if`.
    Pattern,
    /// Ends at `,` or `=>`.
    Guard,
}

/// What may come next, as far as `<` and `|` are concerned.
#[derive(Clone, Copy, PartialEq)]
enum Expecting {
    /// `<` opens a qualified path or generic arguments, and `|` a closure's parameters.
    Operand,
    /// Both are operators.
    Operator,
    /// After `as` or `->`.
    Type,
    /// After a name in a type: `<` opens generic arguments, and the rest are operators.
    MoreType,
}

struct Scan {
    expecting: Expecting,
    angles: usize,
    in_parameters: bool,
    /// The last token, if it is punctuation that touches the next.
    joined: Option<char>,
}

pub(super) fn take(input: ParseStream, fragment: Fragment) -> syn::Result<TokenStream> {
    let mut tokens: Vec<TokenTree> = Vec::new();
    let mut scan = Scan { expecting: Expecting::Operand, angles: 0, in_parameters: false, joined: None };
    let block_like = fragment == Fragment::Expression && starts_block(input);
    let start = input.span();
    while !input.is_empty() {
        if input.peek(Token![=>]) && scan.joined.is_none() {
            if fragment == Fragment::Expression {
                return Err(syn::Error::new(start, "this action runs into the next `=>`: is a `,` missing after it?"));
            }
            break;
        }
        let outside = scan.angles == 0 && !scan.in_parameters;
        if outside && (input.peek(Token![,]) || (fragment == Fragment::Pattern && input.peek(Token![if]))) {
            break;
        }
        let token: TokenTree = input.parse()?;
        scan.note(&token, fragment);
        let closes_block = matches!(&token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
        tokens.push(token);
        let goes_on = input.peek(Token![else])
            || input.peek(Token![as])
            || input.peek(Token![in])
            || input.peek(syn::token::Brace);
        let operator = input.cursor().punct().is_some_and(|(punct, _)| punct.as_char() != '#');
        if block_like && closes_block && !goes_on && !operator {
            break;
        }
    }
    if tokens.is_empty() {
        return Err(input.error(if fragment == Fragment::Pattern {
            "expected a pattern"
        } else {
            "expected an expression"
        }));
    }
    Ok(tokens.into_iter().collect())
}

fn starts_block(input: ParseStream) -> bool {
    let keyword = input
        .cursor()
        .ident()
        .is_some_and(|(word, _)| ["if", "match", "loop", "while", "for", "unsafe"].iter().any(|k| word == k));
    keyword || input.peek(syn::token::Brace)
}

impl Scan {
    fn note(&mut self, token: &TokenTree, fragment: Fragment) {
        let joined = self.joined.take();
        self.expecting = match token {
            TokenTree::Ident(word) if word == "as" => Expecting::Type,
            TokenTree::Ident(_) if matches!(self.expecting, Expecting::Type | Expecting::MoreType) => {
                Expecting::MoreType
            }
            TokenTree::Ident(word) => {
                let leads = ["move", "return", "break", "async", "if", "match", "while", "in", "else", "mut"];
                if leads.iter().any(|keyword| word == keyword) { Expecting::Operand } else { Expecting::Operator }
            }
            TokenTree::Group(_) | TokenTree::Literal(_) => Expecting::Operator,
            TokenTree::Punct(punct) => {
                self.joined = (punct.spacing() == Spacing::Joint).then(|| punct.as_char());
                self.after_punctuation(punct.as_char(), joined, fragment)
            }
        };
    }

    fn after_punctuation(&mut self, punct: char, joined: Option<char>, fragment: Fragment) -> Expecting {
        match punct {
            '>' if joined == Some('-') => return Expecting::Type,
            '>' if self.angles > 0 => {
                self.angles -= 1;
                return Expecting::Operator;
            }
            // The second half of `<<` or `||`, or the first half of `<=`.
            '<' | '|' if joined == Some(punct) && self.angles == 0 && !self.in_parameters => {}
            '=' if joined == Some('<') => self.angles = self.angles.saturating_sub(1),
            '<' if self.angles > 0 || self.expecting != Expecting::Operator => self.angles += 1,
            '|' if self.in_parameters => self.in_parameters = false,
            '|' if self.expecting == Expecting::Operand && fragment != Fragment::Pattern => self.in_parameters = true,
            '?' => return Expecting::Operator,
            '&' | '*' | '\'' if self.expecting == Expecting::Type => return Expecting::Type,
            ':' if matches!(self.expecting, Expecting::Type | Expecting::MoreType) => return Expecting::Type,
            _ => {}
        }
        Expecting::Operand
    }
}

/// Refuses a type or a struct that would take syn's parser too deep: it recurses on every `<`, `&` and `*`.
pub(super) fn check_type_depth(input: ParseStream, is_struct: bool) -> syn::Result<()> {
    let (mut cursor, mut tokens) = (input.cursor(), Vec::new());
    while let Some((token, rest)) = cursor.token_tree() {
        let is_body = matches!(&token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
        let is_end = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == ';' || (punct.as_char() == '=' && !is_struct));
        tokens.extend((is_struct || !is_body).then_some(token));
        if is_body || is_end {
            break;
        }
        cursor = rest;
    }
    if depth(tokens) > MAX_TYPE_DEPTH {
        Err(input.error("a type here nests too deep; give part of it a `type` alias"))
    } else {
        Ok(())
    }
}

const MAX_TYPE_DEPTH: usize = 128;

/// At least as deep as the types in `tokens` nest.
fn depth(tokens: impl IntoIterator<Item = TokenTree>) -> usize {
    let (mut angles, mut prefixes, mut deepest) = (0usize, 0, 0);
    for token in tokens {
        match token {
            TokenTree::Group(group) => deepest = deepest.max(angles + prefixes + 1 + depth(group.stream())),
            TokenTree::Punct(punct) => match punct.as_char() {
                '<' => angles += 1,
                '>' => angles = angles.saturating_sub(1),
                '&' | '*' | '-' | '!' => prefixes += 1,
                ',' if angles == 0 => prefixes = 0,
                _ => {}
            },
            _ => {}
        }
        deepest = deepest.max(angles + prefixes);
    }
    deepest
}
