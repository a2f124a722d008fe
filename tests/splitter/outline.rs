//! Whether Rust with fragments in it keeps its tree. Each check says whether syn takes the sample for Rust.

use crate::check::read;
use crate::generate::{Sample, dissolved};
use grammar_core::syntax::regroup_deep;
use proc_macro2::TokenStream;
use std::mem::discriminant;
use syn::parse::Parser;
use syn::visit::{self, Visit};
use syn::{Expr, Pat, Type};

/// The kinds of a tree's nodes and how they nest, parentheses aside.
#[derive(Default)]
struct Outline(String);

impl Outline {
    fn node(&mut self, kind: impl std::fmt::Debug, inside: impl FnOnce(&mut Self)) {
        self.0 += &format!("{kind:?}[");
        inside(self);
        self.0.push(']');
    }
}

impl Visit<'_> for Outline {
    fn visit_expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Paren(inner) => self.visit_expr(&inner.expr),
            _ => self.node(discriminant(expr), |outline| visit::visit_expr(outline, expr)),
        }
    }

    fn visit_pat(&mut self, pattern: &Pat) {
        match pattern {
            Pat::Paren(inner) => self.visit_pat(&inner.pat),
            _ => self.node(discriminant(pattern), |outline| visit::visit_pat(outline, pattern)),
        }
    }

    fn visit_type(&mut self, ty: &Type) {
        match ty {
            Type::Paren(inner) => self.visit_type(&inner.elem),
            _ => self.node(discriminant(ty), |outline| visit::visit_type(outline, ty)),
        }
    }
}

/// Compares the sample in parentheses with what `take` makes of it.
fn compare(sample: &Sample, outline: fn(TokenStream) -> Option<String>, take: fn(&TokenStream) -> TokenStream) -> bool {
    let Some(expected) = outline(sample.with_parentheses()) else { return false };
    let taken = dissolved(take(&sample.with_fragments()));
    assert!(outline(taken.clone()) == Some(expected), "{} became {taken}", sample.with_parentheses());
    true
}

fn outline_of<T>(parsed: syn::Result<T>, visit: fn(&mut Outline, &T)) -> Option<String> {
    let mut outline = Outline::default();
    visit(&mut outline, &parsed.ok()?);
    Some(outline.0)
}

/// As if every group had been taken apart, which those around a `span!` are.
fn rebuilt(tokens: &TokenStream) -> TokenStream {
    regroup_deep(tokens.clone().into_iter().collect())
}

/// Looks for a `return` or a `break` with a value inside a condition. After one, `$name {}` is a struct if the
/// fragment is a path and not if it is an expression, and a proc macro is not told which.
#[derive(Default)]
struct JumpInCondition {
    open_conditions: usize,
    is_found: bool,
}

impl Visit<'_> for JumpInCondition {
    fn visit_expr(&mut self, expr: &Expr) {
        match expr {
            Expr::If(syn::ExprIf { cond: condition, .. })
            | Expr::While(syn::ExprWhile { cond: condition, .. })
            | Expr::Match(syn::ExprMatch { expr: condition, .. })
            | Expr::ForLoop(syn::ExprForLoop { expr: condition, .. }) => {
                self.open_conditions += 1;
                self.visit_expr(condition);
                self.open_conditions -= 1;
            }
            Expr::Return(syn::ExprReturn { expr: Some(_), .. }) | Expr::Break(syn::ExprBreak { expr: Some(_), .. }) => {
                self.is_found |= self.open_conditions > 0;
            }
            _ => {}
        }
        visit::visit_expr(self, expr);
    }
}

pub fn check_expression(sample: &Sample) -> bool {
    let mut jump = JumpInCondition::default();
    if let Ok(expr) = syn::parse2(sample.with_parentheses()) {
        jump.visit_expr(&expr);
    }
    if jump.is_found {
        return false;
    }
    compare(
        sample,
        |tokens| outline_of(syn::parse2(tokens), |outline, expr| outline.visit_expr(expr)),
        |piece| {
            let (source, _) = read("extern T { A = a if HOLE, B = b }", piece);
            rebuilt(&source.external.unwrap().tokens[0].guard).into_iter().skip(1).collect()
        },
    )
}

pub fn check_pattern(sample: &Sample) -> bool {
    compare(
        sample,
        |tokens| outline_of(Pat::parse_multi.parse2(tokens), |outline, pat| outline.visit_pat(pat)),
        |piece| rebuilt(&read("extern T { A = HOLE, B = b }", piece).0.external.unwrap().tokens[0].pattern),
    )
}

pub fn check_type(sample: &Sample) -> bool {
    compare(
        sample,
        |tokens| outline_of(syn::parse2(tokens), |outline, ty| outline.visit_type(ty)),
        |piece| read("rule a -> HOLE { () }", piece).0.rules.remove(0).ty.unwrap().tokens,
    )
}
