//! Removes the checks that cannot fail, and finds the range of every integer.
//!
//! `flow` follows one command and writes what it finds into its tree. `summary` reads the trees and
//! bounds what passes between commands. Summaries start as the types' ranges and only shrink, so
//! every round is sound by itself, and stopping early costs nothing but precision.

mod ahead;
mod depth;
mod domain;
mod flow;
mod holders;
mod locals;
mod rounds;
mod summary;
#[cfg(test)]
mod tests;

use crate::diagnostics::Diagnostic;
use crate::ir::{Block, Expr, Program};

pub fn optimize(program: &mut Program, diagnostics: &mut Vec<Diagnostic>) {
    analyse(program, diagnostics);
    ahead::add_tests(program);
}

fn analyse(program: &mut Program, diagnostics: &mut Vec<Diagnostic>) {
    diagnostics.append(&mut rounds::run(program));
    holders::choose_for_locals(program);
    holders::choose_for_globals(program);
    depth::bound_recursions(program);
}

/// Visits every expression node, operands first.
fn edit_expressions(block: &mut Block, edit: &mut impl FnMut(&mut Expr)) {
    for statement in block {
        statement.operands.iter_mut().for_each(|expr| edit_nodes(expr, edit));
        statement.blocks.iter_mut().for_each(|inner| edit_expressions(inner, edit));
    }
}

fn edit_nodes(expr: &mut Expr, edit: &mut impl FnMut(&mut Expr)) {
    expr.operands.iter_mut().for_each(|operand| edit_nodes(operand, edit));
    edit(expr);
}
