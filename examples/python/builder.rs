//! Puts nodes in the arena, each with its range in the file.

use super::ast::*;
use bumpalo::Bump;
use grammar::Span;
use std::cell::Cell;
use unicode_normalization::UnicodeNormalization;

/// A list that is still growing, in the arena.
pub type List<'a, T> = bumpalo::collections::Vec<'a, T>;

#[derive(Clone, Copy)]
pub struct Builder<'a> {
    pub arena: &'a Bump,
    /// Where the text being parsed starts in the file. It is 0, except for a field of an f-string.
    pub offset: u32,
}

impl<'a> Builder<'a> {
    pub fn range(self, span: Span) -> Range {
        Range { start: self.offset + span.start as u32, end: self.offset + span.end as u32 }
    }

    pub fn alloc<T>(self, value: T) -> &'a T {
        self.arena.alloc(value)
    }

    pub fn stmt(self, span: Span, kind: StmtKind<'a>) -> &'a Stmt<'a> {
        self.alloc(Stmt { range: self.range(span), kind })
    }

    pub fn expr(self, span: Span, kind: ExprKind<'a>) -> &'a Expr<'a> {
        self.alloc(Expr { range: self.range(span), kind })
    }

    pub fn pattern(self, span: Span, kind: PatternKind<'a>) -> &'a Pattern<'a> {
        self.alloc(Pattern { range: self.range(span), kind })
    }

    pub fn name(self, span: Span, id: &'a str) -> &'a Expr<'a> {
        self.expr(span, ExprKind::Name { id, ctx: load() })
    }

    pub fn constant(self, span: Span, value: Constant<'a>) -> &'a Expr<'a> {
        self.expr(span, ExprKind::Constant(value))
    }

    pub fn starred(self, span: Span, value: &'a Expr<'a>) -> &'a Expr<'a> {
        self.expr(span, ExprKind::Starred { value, ctx: load() })
    }

    pub fn tuple(self, span: Span, elts: Exprs<'a>) -> &'a Expr<'a> {
        self.expr(span, ExprKind::Tuple { elts, ctx: load() })
    }

    /// Whether `expr` has parentheses around it, given the `span` of the symbol whose value it is.
    pub fn is_parenthesised(self, expr: &Expr<'_>, span: Span) -> bool {
        expr.range.start != self.range(span).start
    }

    /// A list that starts with `first`, and has room for as many items as most lists get.
    pub fn list<T>(self, first: T) -> List<'a, T> {
        pushed(List::with_capacity_in(4, self.arena), first)
    }

    /// A name as Python compares it, in the normal form NFKC.
    pub fn normalised(self, name: &str) -> &'a str {
        self.arena.alloc_str(&name.nfkc().collect::<String>())
    }

    /// The names, with dots between them.
    pub fn dotted(self, names: &[&'a str]) -> &'a str {
        match names {
            [only] => only,
            _ => self.arena.alloc_str(&names.join(".")),
        }
    }
}

pub fn pushed<T>(mut list: List<'_, T>, item: T) -> List<'_, T> {
    list.push(item);
    list
}

pub fn load() -> Cell<Context> {
    Cell::new(Context::Load)
}
