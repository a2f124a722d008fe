//! Checks what is assigned to or deleted.
//!
//! `a[i].b` may start an assignment or an expression, and only what follows it tells which. So the grammar reads a
//! target as an expression, and then it is checked here.

use super::ast::{Context, Expr, ExprKind};
use super::mistake::Mistake;

/// Makes `target` one that is assigned to.
pub fn store<'a>(target: &'a Expr<'a>) -> Result<&'a Expr<'a>, Mistake> {
    mark(target, Context::Store)?;
    Ok(target)
}

/// As [`store`], where the target cannot be unpacked, as with `+=` or an annotation.
pub fn store_single<'a>(target: &'a Expr<'a>) -> Result<&'a Expr<'a>, Mistake> {
    match target.kind {
        ExprKind::Tuple { .. } | ExprKind::List { .. } | ExprKind::Starred { .. } => {
            Err(Mistake::new(target.range.start, format!("expected a single target, found {}", describe(target))))
        }
        _ => store(target),
    }
}

/// Makes `target` one that is deleted.
pub fn delete<'a>(target: &'a Expr<'a>) -> Result<&'a Expr<'a>, Mistake> {
    mark(target, Context::Del)?;
    Ok(target)
}

fn mark(mut target: &Expr<'_>, context: Context) -> Result<(), Mistake> {
    // Targets nest to any depth, so this does not recurse.
    let mut pending = Vec::new();
    loop {
        match &target.kind {
            ExprKind::Name { ctx, .. } | ExprKind::Attribute { ctx, .. } | ExprKind::Subscript { ctx, .. } => {
                ctx.set(context);
            }
            ExprKind::Tuple { elts, ctx } | ExprKind::List { elts, ctx } => {
                ctx.set(context);
                pending.extend(elts.iter().rev());
            }
            ExprKind::Starred { value, ctx } if context == Context::Store => {
                ctx.set(context);
                pending.push(value);
            }
            _ => {
                let verb = if context == Context::Del { "delete" } else { "assign to" };
                return Err(Mistake::new(target.range.start, format!("cannot {verb} {}", describe(target))));
            }
        }
        let Some(next) = pending.pop() else { return Ok(()) };
        target = next;
    }
}

fn describe(expr: &Expr<'_>) -> &'static str {
    match expr.kind {
        ExprKind::Tuple { .. } => "a tuple",
        ExprKind::List { .. } => "a list",
        ExprKind::Dict { .. } => "a dictionary",
        ExprKind::Set { .. } => "a set",
        ExprKind::Starred { .. } => "a starred expression",
        ExprKind::Call { .. } => "a call",
        ExprKind::Compare { .. } => "a comparison",
        ExprKind::Constant(_) | ExprKind::JoinedStr { .. } => "a literal",
        _ => "this kind of expression",
    }
}
