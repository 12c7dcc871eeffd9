//! Decides whether a test can fail, and learns from its having passed.

use super::places::Place;
use super::{Analysis, NOT_NULL};
use crate::diagnostics::codes::optimize::*;
use crate::diagnostics::{Code, Diagnostic};
use crate::ir::*;
use crate::optimize::domain::{Cause, Linear, Symbol, Value};
use crate::source::Span;

impl Analysis<'_> {
    /// Why `low` is at most `high`, if it is.
    pub(super) fn prove_at_most(&self, low: &Value, high: &Value) -> Option<Proof> {
        let facts = &self.state.facts;
        if low.range.high > high.range.low {
            return facts.prove(&low.form.minus(&high.form)?);
        }
        let is_by_check =
            facts.is_by_check(&low.form, true) || facts.is_by_check(&high.form, false);
        Some(if is_by_check { Proof::EarlierCheck } else { Proof::Ranges })
    }

    pub(super) fn assume_at_most(&mut self, low: &Value, high: &Value, cause: Cause) {
        let facts = &mut self.state.facts;
        facts.unreachable |= low.range.low > high.range.high;
        if low.range.high <= high.range.low {
            return;
        }
        low.form.minus(&high.form).iter().for_each(|excess| facts.assume(excess, cause));
        // The range of a sum may say more than those of its symbols.
        if low.form.term_count() == 1 && high.form.term_count() > 1 {
            facts.assume(&low.form.offset(-high.range.high), cause);
        } else if high.form.term_count() == 1 && low.form.term_count() > 1 {
            facts.assume(&high.form.negated().offset(low.range.low), cause);
        }
    }

    pub(super) fn assume_within(&mut self, value: &Value, range: Range, cause: Cause) {
        self.assume_at_most(&Value::exactly(range.low), value, cause);
        // That a sum did not overflow is seldom of use, so it does not crowd out other relations.
        let symbols = value.form.symbols();
        let newest = &symbols[symbols.len().saturating_sub(1)..];
        self.state.facts.assume_about(newest, &value.form.offset(-range.high), cause);
        self.state.facts.unreachable |= value.range.low > range.high;
    }

    /// For a `Deref` or an `Unwrap`.
    pub(super) fn check_present(&mut self, expr: &mut Expr, presence: &Value) {
        let present = Value::exactly(NOT_NULL.low);
        let proof = self.prove_at_most(&present, presence);
        (expr.check, expr.proof) = (proof.is_none(), proof.unwrap_or_default());
        self.assume_at_most(&present, presence, Cause::Check);
    }

    /// For an `Item`, a `Subset` or a `Load`.
    pub(super) fn check_inside(
        &mut self,
        expr: &mut Expr,
        whole: &Place,
        start: &Value,
        size: &Value,
    ) {
        let bounds = self.bounds(whole, &expr.operands[0], start, size);
        let proof = bounds.map_or(Some(Proof::Ranges), |bounds| self.prove_inside(&bounds));
        (expr.check, expr.proof) = (proof.is_none(), proof.unwrap_or_default());
        if let Some(bounds) = bounds.filter(|_| expr.check) {
            self.assume_inside(&bounds, expr.span);
        }
    }

    /// `None` for a pointer, where nothing is checked.
    pub(super) fn bounds(
        &mut self,
        whole: &Place,
        sequence: &Expr,
        start: &Value,
        size: &Value,
    ) -> Option<Bounds> {
        sequence.ty.sequence()?;
        let (start, size) = (self.current(start), *size);
        let range = start.range.plus(size.range);
        let end = match start.form.plus(&size.form) {
            Some(form) => Value { form, range },
            None => self.unknown(range),
        };
        Some(Bounds { start, size, end, count: self.count_at(whole, sequence) })
    }

    pub(super) fn prove_inside(&self, bounds: &Bounds) -> Option<Proof> {
        let mut proofs =
            bounds.demands().into_iter().map(|[low, high]| self.prove_at_most(&low, &high));
        proofs.try_fold(Proof::Ranges, |all, proof| Some(all.max(proof?)))
    }

    pub(super) fn assume_inside(&mut self, bounds: &Bounds, span: Span) {
        let is_certain = bounds.demands().iter().any(|[low, high]| {
            let interval = low.form.minus(&high.form).map(|form| self.state.facts.interval(&form));
            low.range.low > high.range.high || interval.is_some_and(|excess| excess.low > 0)
        });
        if is_certain {
            let (start, count) = (bounds.start.range, bounds.count.range);
            let label = match bounds.size.range.single() {
                _ if start.high < 0 => format!("the ordinal is {start}"),
                _ if bounds.count.form.term_count() > 0 => "this is past the end".into(),
                Some(1) => format!("the ordinal is {start}, and the count is {count}"),
                _ => format!(
                    "it takes {} from {start} on, and the count is {count}",
                    bounds.size.range
                ),
            };
            self.warn(CERTAIN_OUT_OF_RANGE, span, label);
        }
        for [low, high] in bounds.demands() {
            self.assume_at_most(&low, &high, Cause::Check);
        }
    }

    /// Tests the divisor and the exponent of an operation.
    pub(super) fn check_operands(&mut self, expr: &mut Expr, op: Op, operands: &mut [Value]) {
        let zero = Value::exactly(0);
        let exponent = op.exponent().map(|at| self.prove_at_most(&zero, &operands[at]));
        let divisor = op.divisor().map(|at| self.prove_nonzero(&operands[at]));
        let mut proofs = exponent.into_iter().chain(divisor);
        let proof = proofs.try_fold(Proof::Ranges, |all, proof| Some(all.max(proof?)));
        (expr.guard, expr.proof) = (proof.is_none(), proof.unwrap_or_default());

        if let Some(at) = op.exponent() {
            self.assume_at_most(&zero, &operands[at], Cause::Check);
            operands[at] = self.current(&operands[at]);
        }
        if let Some(at) = op.divisor() {
            if operands[at].range == zero.range {
                self.warn(CERTAIN_DIVISION_BY_ZERO, expr.span, "the divisor is 0".into());
            }
            self.state.facts.assume_nonzero(&operands[at].form, Cause::Check);
            operands[at] = self.current(&operands[at]);
        }
    }

    fn prove_nonzero(&self, value: &Value) -> Option<Proof> {
        let facts = &self.state.facts;
        if value.range.contains(0) {
            return facts.prove_nonzero(&value.form);
        }
        let goal: Linear = if value.range.low > 0 { value.form.negated() } else { value.form };
        Some(facts.reason(&goal, Proof::Ranges))
    }

    /// Tests whether a mathematical result fits the node's type. Gives it if so, or if it has to.
    pub(super) fn check_fit(
        &mut self,
        expr: &mut Expr,
        exact: &Value,
        wraps: bool,
    ) -> Option<Value> {
        let full = expr.ty.int()?.range();
        let above = self.prove_at_most(&Value::exactly(full.low), exact);
        let below = self.prove_at_most(exact, &Value::exactly(full.high));
        let proof = above.zip(below).map(|(above, below)| above.max(below));
        (expr.check, expr.proof) = (proof.is_none(), expr.proof.max(proof.unwrap_or_default()));
        if expr.check && wraps {
            return None;
        }
        let Some(range) = exact.range.intersection(full) else {
            self.warn_of_misfit(expr, exact.range, full);
            self.state.facts.unreachable = true;
            return None;
        };
        if above.is_none() && full.low == 0 && !self.loops.is_empty() {
            self.differences.push(exact.form);
        }
        if expr.check {
            self.assume_within(exact, full, Cause::Check);
        }
        Some(Value { form: exact.form, range })
    }

    fn warn_of_misfit(&mut self, expr: &Expr, exact: Range, full: Range) {
        if !expr.check {
            return;
        }
        if expr.kind == ExprKind::Narrow(Some(ErrorKind::OutOfRange)) {
            return self.warn(CERTAIN_OUT_OF_RANGE, expr.span, format!("the ordinal is {exact}"));
        }
        let ty = self.aliases.program.describe(&expr.ty);
        let is_printable = exact.magnitude().high < Symbol::MAGNITUDE;
        let value = if is_printable { exact.to_string() } else { "beyond 64 bits".into() };
        self.warn(
            CERTAIN_OVERFLOW,
            expr.span,
            format!("the value is {value}, and `{ty}` holds {full}"),
        );
    }

    fn warn(&mut self, code: &'static Code, span: Span, label: String) {
        if self.try_depth == 0 && !self.is_unreachable() {
            self.findings.warnings.push(Diagnostic::new(code, span, code.title).label(label));
        }
    }
}

/// A run of items, and the count of the sequence that it has to be inside.
#[derive(Clone, Copy)]
pub struct Bounds {
    start: Value,
    size: Value,
    end: Value,
    count: Value,
}

impl Bounds {
    /// Pairs whose first must be at most their second.
    fn demands(&self) -> [[Value; 2]; 3] {
        let zero = Value::exactly(0);
        [[zero, self.start], [zero, self.size], [self.end, self.count]]
    }
}
