//! Finds where a Rust expression, pattern or type ends, without parsing it.
//!
//! Brackets are single tokens already. What is left is to know which commas lie in generic arguments or a
//! closure's parameters, and which braces end a block-like expression. Each function takes any tokens
//! in linear time. On tokens that are not Rust it stops somewhere, and never beyond a `=>`.

use super::depth::are_generic_arguments;
use super::reader::Reader;
use proc_macro2::{Delimiter, Spacing, TokenTree};

/// Whether the reader is at what ends every expression and pattern.
fn at_end(reader: Reader<'_>) -> bool {
    reader.is_done() || reader.at(",") || reader.at("=>")
}

/// Moves past an expression, to the `,` or `=>` after it.
pub(super) fn skip_expression(reader: &mut Reader<'_>) {
    let mut scan = Scan::new(reader);
    while !at_end(*scan.reader) {
        scan.step();
    }
}

/// Moves past the expression that ends an item, to its `;`. Where that is missing, it stops at what can only start
/// the next item.
pub(super) fn skip_item_tail(reader: &mut Reader<'_>) {
    let mut scan = Scan::new(reader);
    while !at_end(*scan.reader) && !scan.reader.at(";") {
        scan.step();
        let next = *scan.reader;
        // The last two are for `&raw const x`.
        let is_new_word = next.word().is_some() && !next.at_word(&["as", "else", "in", "const", "mut"]);
        if scan.expecting == Expecting::Operator && (is_new_word || next.at("#")) {
            return;
        }
    }
}

/// Moves past the body of a match arm, which needs no `,` if it is block-like. After that block, `starts_arm`
/// says whether a `(..)` or a `[..]` starts the next arm.
pub(super) fn skip_arm_body(reader: &mut Reader<'_>, starts_arm: impl Fn(Reader<'_>) -> bool) {
    if !starts_block_like(*reader) {
        return skip_expression(reader);
    }
    let mut scan = Scan::new(reader);
    scan.skip_to_closing_brace();
    if starts_arm(*scan.reader) {
        return;
    }
    // As in `match x {..}.len()`.
    while continues_expression(*scan.reader) {
        scan.skip_to_closing_brace();
    }
}

/// Whether what comes next could take the expression before it as an operand.
pub(super) fn continues_expression(reader: Reader<'_>) -> bool {
    match reader.peek() {
        Some(TokenTree::Punct(punct)) => punct.as_char() != '#' && !at_end(reader),
        Some(TokenTree::Group(group)) => group.delimiter() != Delimiter::None,
        Some(TokenTree::Ident(word)) => word == "as",
        Some(TokenTree::Literal(_)) | None => false,
    }
}

fn starts_block_like(mut reader: Reader<'_>) -> bool {
    reader.eat_attributes();
    if reader.eat_lifetime() {
        return reader.at(":");
    }
    match reader.word().as_deref() {
        Some("if" | "match" | "while" | "loop") => true,
        Some("for") => !at_binder(reader),
        Some("const" | "unsafe") => reader.second().at_block(),
        _ => reader.at_group(Delimiter::Brace) || reader.inside(Delimiter::None).is_some_and(is_block_like),
    }
}

/// Whether all that is left is one block, loop, `if` or `match`.
pub(super) fn is_block_like(mut reader: Reader<'_>) -> bool {
    if !starts_block_like(reader) {
        return false;
    }
    Scan::new(&mut reader).skip_to_closing_brace();
    reader.is_done()
}

/// Whether `for<'a>` comes next, and not a loop.
fn at_binder(mut reader: Reader<'_>) -> bool {
    reader.eat_word(&["for"]) && reader.eat("<") && (reader.at(">") || reader.eat_lifetime())
}

/// What may come next in an expression.
#[derive(Clone, Copy, PartialEq)]
enum Expecting {
    /// `<` opens a qualified path or generic arguments, `|` a closure, and `{` a block.
    Operand,
    /// After `..` or `break`: the same, except that `{` opens the body of an `if`, a `match` or a loop.
    OptionalOperand,
    /// `<` and `|` are operators, and `{` opens such a body or a struct's fields.
    Operator,
}

struct Scan<'r, 'a> {
    reader: &'r mut Reader<'a>,
    expecting: Expecting,
    /// How many of `if`, `match`, `while` and `for` still wait for their bodies.
    open_heads: usize,
}

impl<'r, 'a> Scan<'r, 'a> {
    fn new(reader: &'r mut Reader<'a>) -> Self {
        Self { reader, expecting: Expecting::Operand, open_heads: 0 }
    }

    /// Moves past the next braces that complete all that is open, or to the end of the expression.
    fn skip_to_closing_brace(&mut self) {
        while !at_end(*self.reader) {
            let mut ahead = *self.reader;
            let may_close =
                ahead.at_group(Delimiter::Brace) || (ahead.at_group(Delimiter::None) && !ahead.eat_lifetime());
            self.step();
            // Braces that a block follows were a struct's, which a condition may have after `return` or `break`.
            let goes_on = self.reader.at_word(&["else"]) || self.reader.at_group(Delimiter::Brace);
            if may_close && self.open_heads == 0 && !goes_on {
                return;
            }
        }
    }

    /// Moves past one token at least.
    fn step(&mut self) {
        if self.reader.eat_lifetime() {
            return;
        }
        self.expecting = match self.reader.peek() {
            Some(TokenTree::Ident(word)) => self.word(&word.to_string()),
            Some(TokenTree::Punct(punct)) => self.punctuation(punct.as_char()),
            _ => {
                if self.expecting != Expecting::Operand && self.reader.at_block() {
                    self.open_heads = self.open_heads.saturating_sub(1);
                }
                self.reader.bump();
                Expecting::Operator
            }
        };
    }

    fn word(&mut self, word: &str) -> Expecting {
        let is_binder = word == "for" && at_binder(*self.reader);
        self.reader.bump();
        match word {
            "as" => {
                skip_type_without_plus(self.reader);
                return Expecting::Operator;
            }
            "break" => return Expecting::OptionalOperand,
            "for" if is_binder => skip_angles(self.reader),
            "for" => {
                self.open_heads += 1;
                skip_pattern(self.reader);
            }
            "let" => skip_pattern(self.reader),
            "if" | "match" | "while" => self.open_heads += 1,
            "async" | "const" | "else" | "in" | "loop" | "move" | "mut" | "return" | "static" | "unsafe" | "yield" => {}
            _ => return Expecting::Operator,
        }
        Expecting::Operand
    }

    fn punctuation(&mut self, first: char) -> Expecting {
        let starts_operand = self.expecting != Expecting::Operator;
        match first {
            '<' if starts_operand && at_open_angle(*self.reader) => {
                skip_angles(self.reader);
                return Expecting::Operator;
            }
            '|' if starts_operand && !self.reader.at("|=") => skip_closure_head(self.reader),
            '#' if self.reader.second().at_group(Delimiter::Bracket) => self.reader.eat_attributes(),
            '?' if self.reader.eat("?") => return Expecting::Operator,
            '.' if self.reader.eat("..") => return Expecting::OptionalOperand,
            // The second half of these must not be taken to start an operand.
            '<' if self.reader.eat("<<") => {}
            '|' if self.reader.eat("||") => {}
            _ => drop(self.reader.bump()),
        }
        Expecting::Operand
    }
}

/// Moves past `|parameters|` and any `-> Type`. An or-pattern there needs parentheses, so the next `|` closes.
fn skip_closure_head(reader: &mut Reader<'_>) {
    reader.bump();
    while !reader.is_done() && !reader.at("=>") && !reader.eat("|") {
        reader.bump();
    }
    if reader.eat("->") {
        skip_type(reader);
    }
}

/// Moves past a pattern, to the `,`, `=>`, `=`, `if` or `in` after it.
pub(super) fn skip_pattern(reader: &mut Reader<'_>) {
    while !at_end(*reader) && !reader.at("=") && !reader.at_word(&["if", "in"]) {
        if reader.at("<") {
            skip_angles(reader);
        } else if !reader.eat("..=") {
            reader.bump();
        }
    }
}

/// Moves past a type, with any `+` and further bounds.
pub(super) fn skip_type(reader: &mut Reader<'_>) {
    skip_type_without_plus(reader);
    // No operator can follow here, so a `<` gives arguments to the fragment before it.
    while reader.eat("+") || at_open_angle(*reader) {
        skip_type_without_plus(reader);
    }
}

/// Moves past a type as it can stand after `as`, or as the result of a function type.
pub(super) fn skip_type_without_plus(reader: &mut Reader<'_>) {
    loop {
        skip_type_prefixes(reader);
        if reader.eat("!") || reader.eat_word(&["_"]) {
            return;
        }
        if reader.eat_group(Delimiter::Parenthesis) || reader.eat_group(Delimiter::Bracket) {
            return;
        }
        skip_path(reader);
        if reader.at_macro_arguments() {
            *reader = reader.second().second();
            return;
        }
        let has_result = reader.eat_group(Delimiter::Parenthesis) && reader.eat("->");
        if !has_result {
            return;
        }
    }
}

fn skip_type_prefixes(reader: &mut Reader<'_>) {
    loop {
        if reader.eat_word(&["for"]) {
            skip_angles(reader);
        } else if reader.eat_word(&["extern"]) {
            let names_abi = reader.second().at_word(&["fn"]);
            if names_abi {
                reader.bump();
            }
        } else if !(reader.eat_word(&["const", "dyn", "impl", "mut", "unsafe"])
            || reader.eat_lifetime()
            || reader.eat("&")
            || reader.eat("*")
            || reader.eat("?"))
        {
            return;
        }
    }
}

/// Moves past a path as a type spells it, where generic arguments need no `::`.
pub(super) fn skip_path(reader: &mut Reader<'_>) {
    loop {
        if reader.at_group(Delimiter::None) && !reader.at_block() {
            reader.bump();
            if at_generic_arguments(*reader) {
                skip_angles(reader);
            }
        } else {
            if reader.word().is_some() {
                reader.bump();
            }
            if at_open_angle(*reader) {
                skip_angles(reader);
            }
        }
        if !reader.eat("::") {
            return;
        }
    }
}

fn at_open_angle(reader: Reader<'_>) -> bool {
    reader.at("<") && !reader.at("<=") && !reader.at("<<=")
}

/// Whether what follows a fragment is the `<u8>` of `$path<u8>`, and not the comparison of `x as $ty < y`.
pub(super) fn at_generic_arguments(mut reader: Reader<'_>) -> bool {
    if !at_open_angle(reader) {
        return false;
    }
    let mut end = reader;
    skip_angles(&mut end);
    let angles = reader.take_until(end);
    // The `>` is an operator if an operand follows, as in `x as $ty < y, z > 0`, or the rest of a `>>` or a `>=`.
    let is_before_operand = end.cursor.literal().is_some()
        || end.at_group(Delimiter::Parenthesis)
        || (end.word().is_some() && !end.at_word(&["as", "where"]));
    let is_joint = matches!(angles.last(), Some(TokenTree::Punct(last)) if last.spacing() == Spacing::Joint);
    let starts_operator = is_joint && (end.at(">") || (end.at("=") && !end.at("==")));
    !is_before_operand && !starts_operator && are_generic_arguments(angles)
}

/// Moves past `<..>`, if that comes next. If it is never closed, this stops at what cannot lie inside it.
pub(super) fn skip_angles(reader: &mut Reader<'_>) {
    if !reader.at("<") {
        return;
    }
    let mut depth = 0;
    while !reader.at("=>") {
        let Some(token) = reader.peek() else { return };
        let punct = match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => return,
            TokenTree::Punct(punct) if punct.as_char() == ';' => return,
            TokenTree::Punct(punct) => Some(punct.as_char()),
            _ => None,
        };
        if reader.eat("->") {
            continue;
        }
        reader.bump();
        match punct {
            Some('<') => depth += 1,
            Some('>') if depth == 1 => return,
            Some('>') => depth -= 1,
            _ => {}
        }
        // Braces may hold a constant argument, or the arguments of a macro.
        if matches!(punct, Some('<' | ',' | '=' | '!')) {
            reader.eat_group(Delimiter::Brace);
        }
    }
}

/// Moves past a `where` clause, if one comes next.
pub(super) fn skip_where_clause(reader: &mut Reader<'_>) {
    if reader.eat_word(&["where"]) {
        skip_type(reader);
        while reader.eat(":") || reader.eat(",") {
            skip_type(reader);
        }
    }
}
