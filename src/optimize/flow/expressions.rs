//! Evaluates expressions, in the order in which the program does.

use super::places::names_place;
use super::state::either;
use super::{Analysis, NOT_NULL, tracked_range, with_stack};
use crate::ir::*;
use crate::optimize::domain::{Side, Symbol, Value};
use crate::optimize::edit_nodes;
use crate::optimize::summary::Home;

impl Analysis<'_> {
    /// Evaluates an expression of any type. Gives its value if the type is one that is followed.
    pub(super) fn evaluate(&mut self, expr: &mut Expr) -> Option<Value> {
        if self.is_unreachable() {
            edit_nodes(expr, &mut Expr::refresh);
            return None;
        }
        let value = with_stack(|| self.compute(expr));
        let widest = tracked_range(&expr.ty);
        let value = widest.map(|widest| match value {
            Some(value) => self.current(&value),
            None => self.unknown(widest),
        });
        if self.is_unreachable() {
            expr.refresh();
            return None;
        }
        value.map(|value| if expr.ty.int().is_some() { self.annotate(expr, value) } else { value })
    }

    /// For a type that is followed. Where control cannot get, any value will do.
    pub(super) fn number(&mut self, expr: &mut Expr) -> Value {
        self.evaluate(expr).unwrap_or_default()
    }

    fn annotate(&mut self, expr: &mut Expr, mut value: Value) -> Value {
        let full = tracked_range(&expr.ty).unwrap_or_default();
        value.range = value.range.intersection(full).unwrap_or(full);
        expr.range = match expr.kind {
            // The C has both branches, even if one is never taken.
            ExprKind::Select => expr.operands[1].range.union(expr.operands[2].range),
            _ => value.range,
        };
        expr.fits_size = expr.kind == ExprKind::Count || self.is_at_most_a_count(&value);
        value.range.single().map_or(value, Value::exactly)
    }

    /// Not asked where 16 bits are enough, since the range says more.
    fn is_at_most_a_count(&self, value: &Value) -> bool {
        let Range { low, high } = value.range;
        let excess = || value.form.minus(&Symbol::SIZE_LIMIT.into());
        low >= 0
            && high > u16::MAX.into()
            && self.knows_a_count
            && excess().is_some_and(|excess| self.state.facts.prove(&excess).is_some())
    }

    /// `None` if no more is known than the type says.
    fn compute(&mut self, expr: &mut Expr) -> Option<Value> {
        match expr.kind {
            ExprKind::Int(value, _) => Some(Value::exactly(value)),
            ref kind if names_place(kind) => {
                let place = self.locate(expr);
                tracked_range(&expr.ty).map(|_| self.value_at(&place, expr))
            }
            ExprKind::Destination => {
                let (cell, limits) = self.destination?;
                Some(self.read(cell, |_| limits))
            }
            ExprKind::Arithmetic { op, wraps, reversed } => {
                self.arithmetic(expr, op, wraps || op.always_wraps(), reversed)
            }
            ExprKind::Narrow(error) => {
                let exact = self.number(&mut expr.operands[0]);
                expr.proof = Proof::Ranges;
                self.fit(expr, &exact, error.is_none())
            }
            ExprKind::Count => {
                let place = self.locate(&mut expr.operands[0]);
                Some(self.count_at(&place, &expr.operands[0]))
            }
            ExprKind::Load(_) => {
                let whole = self.locate(&mut expr.operands[0]);
                let offset = self.number(&mut expr.operands[1]);
                let size = Value::exactly(expr.ty.number_size().into());
                self.check_inside(expr, &whole, &offset, &size);
                None
            }
            ExprKind::Call(callee) => {
                self.call(callee, &mut expr.operands);
                let range = self.summary(Some(Home::Result(callee)), expr.ty.int()?.range());
                Some(self.unknown(range))
            }
            ExprKind::Select => self.select(expr),
            ExprKind::Compare(comparison) => self.stored_comparison(expr, comparison),
            ExprKind::Logic(Logic::And | Logic::Or) => {
                let otherwise = self.branch(expr);
                self.admit(otherwise);
                None
            }
            ExprKind::Address => {
                self.locate(&mut expr.operands[0]);
                Some(self.unknown(NOT_NULL))
            }
            ExprKind::Present | ExprKind::Create(_) => {
                self.evaluate_all(&mut expr.operands);
                Some(self.unknown(NOT_NULL))
            }
            ExprKind::FloatArithmetic { reversed: true, .. } => {
                expr.operands.iter_mut().rev().for_each(|operand| _ = self.evaluate(operand));
                None
            }
            _ => {
                self.evaluate_all(&mut expr.operands);
                None
            }
        }
    }

    pub(super) fn evaluate_all(&mut self, operands: &mut [Expr]) {
        operands.iter_mut().for_each(|operand| _ = self.evaluate(operand));
    }

    fn select(&mut self, expr: &mut Expr) -> Option<Value> {
        let otherwise = self.branch(&mut expr.operands[0]);
        let first = self.evaluate(&mut expr.operands[1]);
        let after_first = std::mem::replace(&mut self.state, otherwise);
        let second = self.evaluate(&mut expr.operands[2]);
        let facts = [after_first.facts.clone(), self.state.facts.clone()];
        self.admit(after_first);
        let values = match (first, second) {
            (Some(first), Some(second)) => [first, second],
            _ if facts[0].unreachable => return second,
            _ => return first.filter(|_| facts[1].unreachable),
        };
        let sides = [0, 1].map(|at| Side { facts: &facts[at], value: &values[at] });
        Some(either(sides, true, &mut self.state.facts, &mut self.symbols))
    }
}
