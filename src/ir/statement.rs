//! Typed statements.

use super::standard::StandardCommand;
use super::{CommandId, Expr, Layout, Proof};
use crate::source::Span;

pub type Block = Vec<Statement>;

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub operands: Vec<Expr>,
    pub blocks: Vec<Block>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LabelId(pub usize);

/// The comments name the operands, then after a semicolon the blocks.
#[derive(Clone, Debug)]
pub enum StatementKind {
    /// destination, value. A destination that is a reference is aimed, not followed.
    Set,
    /// The arguments.
    Call(CommandId),
    /// The arguments.
    Standard(&'static StandardCommand),
    /// The values.
    Output {
        ends_line: bool,
        is_error: bool,
    },
    /// bytes, offset, value
    Store {
        layout: Layout,
        check: bool,
        proof: Proof,
    },
    /// The conditions; a block for each, and one for `else`.
    If,
    /// value; a block for each list of constants, and one for `else`.
    Switch(Vec<Vec<Expr>>),
    /// condition, unless it is a `loop`; body
    While,
    /// counter, start, end; body. The optimizer may add probes and a second body with fewer checks,
    /// which does the same as the first if the loop has a round and no probe would fail.
    For,
    Break,
    Continue,
    Goto(LabelId),
    Label(LabelId),
    /// value, in a function
    Return,
    /// error variable, if any; body, handler
    Try,
    /// error or type number
    Fail,
    /// condition
    Assert,
    Comment(String),
    TrailingComment(String),
    BlankLine,
}

impl Statement {
    pub fn new(kind: StatementKind, operands: Vec<Expr>, span: Span) -> Self {
        Statement { kind, operands, blocks: Vec::new(), span }
    }
}

/// Visits every statement, outer ones first.
pub fn walk<'a>(block: &'a [Statement], visit: &mut impl FnMut(&'a Statement)) {
    for statement in block {
        visit(statement);
        statement.blocks.iter().for_each(|inner| walk(inner, visit));
    }
}

/// Visits every expression node.
pub fn walk_expressions<'a>(block: &'a [Statement], visit: &mut impl FnMut(&'a Expr)) {
    walk(block, &mut |statement| statement.operands.iter().for_each(|expr| expr.walk(visit)));
}

/// Visits every call of a user's command or function, with its arguments and its place.
pub fn walk_calls<'a>(block: &'a [Statement], visit: &mut impl FnMut(CommandId, &'a [Expr], Span)) {
    walk(block, &mut |statement| {
        for operand in &statement.operands {
            operand.walk(&mut |expr| {
                if let super::ExprKind::Call(callee) = expr.kind {
                    visit(callee, &expr.operands, expr.span);
                }
            });
        }
        if let StatementKind::Call(callee) = statement.kind {
            visit(callee, &statement.operands, statement.span);
        }
    });
}
