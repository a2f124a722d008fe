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

/// Refuses a type that would take syn's parser too deep: it recurses on every `<`, `&` and `*`.
pub(super) fn check_type_depth(input: ParseStream) -> syn::Result<()> {
    const MOST: usize = 200;
    let (mut cursor, mut count) = (input.cursor(), 0);
    while let Some((token, rest)) = cursor.token_tree() {
        match &token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => break,
            TokenTree::Punct(punct) if matches!(punct.as_char(), ';' | '=') => break,
            TokenTree::Punct(punct) if matches!(punct.as_char(), '<' | '&' | '*' | '-') => count += 1,
            _ => {}
        }
        if count > MOST {
            return Err(input.error("this type nests too deep; give part of it a `type` alias"));
        }
        cursor = rest;
    }
    Ok(())
}
