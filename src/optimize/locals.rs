//! How a command uses its locals.

use crate::ir::{Expr, ExprKind, Local, Statement, StatementKind, Type, walk};

/// Whether it changes only where a statement names it.
pub fn is_private(local: &Local) -> bool {
    let is_reachable = local.usage.referenced && !local.is_borrowed();
    !local.mode.is_shared() && !is_reachable && !local.variable.access.volatile
}

/// For each local, whether it is a term of some ordinal or offset.
pub fn ordinals(body: &[Statement], local_count: usize) -> Vec<bool> {
    let mut found = vec![false; local_count];
    walk(body, &mut |statement| {
        if matches!(statement.kind, StatementKind::Store { .. }) {
            mark_terms(&statement.operands[1], &mut found);
        }
        for operand in &statement.operands {
            operand.walk(&mut |expr| {
                if matches!(expr.kind, ExprKind::Item | ExprKind::Subset | ExprKind::Load(_)) {
                    expr.operands[1..].iter().for_each(|part| mark_terms(part, &mut found));
                }
            });
        }
    });
    found
}

fn mark_terms(expr: &Expr, found: &mut [bool]) {
    use crate::ir::Op::{Add, Mul, Sub};
    match expr.kind {
        ExprKind::Local(id) => found[id.0] |= matches!(expr.ty, Type::Int(_)),
        ExprKind::Arithmetic { op: Add | Sub | Mul, .. } | ExprKind::Narrow(_) => {
            expr.operands.iter().for_each(|operand| mark_terms(operand, found));
        }
        _ => {}
    }
}
