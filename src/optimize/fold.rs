//! Computes what is made of literals alone. Named constants stay, so that the C shows them.

use super::edit_expressions;
use crate::ir::{Block, Expr, ExprKind, Spelling};

pub fn fold_literals(body: &mut Block) {
    edit_expressions(body, &mut |expr| {
        if let Some(literal) = folded(expr) {
            expr.kind = literal;
            expr.operands.clear();
            (expr.check, expr.guard) = (false, false);
            expr.refresh();
        }
    });
}

/// What would fail is left to fail at run time.
fn folded(expr: &Expr) -> Option<ExprKind> {
    let ty = expr.ty.int()?;
    let ExprKind::Int(first, spelling) = expr.operands.first()?.kind else { return None };
    let literals = expr.operands.iter().map(|operand| match operand.kind {
        ExprKind::Int(value, Spelling::Literal(_)) => Some(value),
        _ => None,
    });
    let values: Vec<i128> = literals.collect::<Option<_>>()?;
    let value = match expr.kind {
        ExprKind::Arithmetic { op, wraps, .. } => op.evaluate(&values, ty, wraps).ok()?,
        ExprKind::Narrow(None) => ty.wrap(first),
        ExprKind::Narrow(Some(_)) if ty.range().contains(first) => first,
        _ => return None,
    };
    Some(ExprKind::Int(value, if value == first { spelling } else { Spelling::PLAIN }))
}
