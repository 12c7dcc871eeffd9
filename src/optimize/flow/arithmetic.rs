//! The value of each integer operation, and how it relates to its operands.

use super::Analysis;
use crate::ir::*;
use crate::optimize::domain::{Cause, Linear, Side, Simple, Symbol, Value, common_bounds};

#[derive(PartialEq, Eq, Hash)]
pub enum Operation {
    /// The mathematical result of an `Op`, cut off at `Symbol::MAGNITUDE`.
    Exact(u8, Simple, Simple),
    Wrapped(IntType, Simple),
}

/// So that the difference of two values is still a form.
const MAX_VALUE_TERMS: usize = 3;
/// How many earlier products a new one is compared with.
const RECENT_PRODUCTS: usize = 8;

impl Analysis<'_> {
    pub(super) fn arithmetic(
        &mut self,
        expr: &mut Expr,
        op: Op,
        wraps: bool,
        reversed: bool,
    ) -> Option<Value> {
        let count = expr.operands.len();
        let mut values = [Value::default(); 3];
        for step in 0..count {
            let at = if reversed { count - 1 - step } else { step };
            values[at] = self.number(&mut expr.operands[at]);
        }
        self.check_operands(expr, op, &mut values);
        if self.is_unreachable() {
            return None;
        }
        let ty = expr.ty.int()?;
        let range = op.bounds(&values.map(|value| value.range)[..count], ty);
        let exact = match linear_result(op, &values[0], &values[1], ty) {
            Some(form) => self.current(&Value { form, range }),
            None => self.symbolic_result(op, &values[..count], range),
        };
        self.fit(expr, &exact, wraps)
    }

    /// The value of a node whose mathematical result has to be brought into its type.
    pub(super) fn fit(&mut self, expr: &mut Expr, exact: &Value, wraps: bool) -> Option<Value> {
        if let Some(value) = self.check_fit(expr, exact, wraps) {
            return Some(self.shortened(value));
        }
        let ty = expr.ty.int()?;
        let operation = exact.form.as_simple().map(|exact| Operation::Wrapped(ty, exact));
        Some(self.result_of(operation, ty.range()))
    }

    fn result_of(&mut self, operation: Option<Operation>, range: Range) -> Value {
        let new = self.symbols.next();
        let symbol = operation.map_or(new, |key| *self.symbols.results.entry(key).or_insert(new));
        self.state.facts.bound(symbol, range, Cause::Given);
        self.current(&Value { form: symbol.into(), range })
    }

    /// Keeps the widest terms of a long sum, since an accumulator is among them.
    fn shortened(&mut self, value: Value) -> Value {
        if value.form.term_count() <= MAX_VALUE_TERMS {
            return value;
        }
        let facts = &self.state.facts;
        let mut symbols = value.form.symbols().to_vec();
        symbols.sort_by_key(|&symbol| {
            let range = facts.interval(&value.form.filter(|own, _| own == symbol));
            range.low - range.high
        });
        let is_kept = |symbol| symbols[..MAX_VALUE_TERMS - 1].contains(&symbol);
        let rest = facts.interval(&value.form.filter(|symbol, _| !is_kept(symbol)));
        if rest.magnitude().high > Symbol::MAGNITUDE {
            return self.unknown(value.range);
        }
        let kept = value.form.filter(|symbol, _| is_kept(symbol)).offset(value.form.constant);
        match kept.plus(&self.unknown(rest).form) {
            Some(form) => Value { form, range: value.range },
            None => self.unknown(value.range),
        }
    }

    fn symbolic_result(&mut self, op: Op, operands: &[Value], range: Range) -> Value {
        let range =
            range.corners(range, |bound, _| bound.clamp(-Symbol::MAGNITUDE, Symbol::MAGNITUDE));
        let [a, b] = operands else { return self.unknown(range) };
        let keys = a.form.as_simple().zip(b.form.as_simple());
        let result = self.result_of(keys.map(|(a, b)| Operation::Exact(op as u8, a, b)), range);
        match op {
            Op::Div | Op::ShiftDown => self.relate_quotient(op, &result, a, b),
            Op::Rem if self.is_natural(a) => {
                self.limit(&result, 0, Some(a.form));
                self.limit(&result, 0, Some(b.form.offset(-1)).filter(|_| b.range.low > 0));
            }
            Op::BitAnd | Op::BitClear => {
                for mask in if op == Op::BitAnd { operands } else { &operands[..1] } {
                    if self.is_natural(mask) {
                        self.limit(&result, 0, Some(mask.form));
                    }
                }
            }
            Op::Min => self.relate_extreme(&result, [a, b], -1),
            Op::Max => self.relate_extreme(&result, [a, b], 1),
            Op::Mul => self.relate_product(&result, [a, b]),
            _ => {}
        }
        self.current(&result)
    }

    fn is_natural(&self, value: &Value) -> bool {
        value.range.low >= 0 || self.prove_at_most(&Value::exactly(0), value).is_some()
    }

    /// States that a new result is from `low` to `high`.
    fn limit(&mut self, result: &Value, low: i128, high: Option<Linear>) {
        self.state_about(result, Some(result.form.negated().offset(low)));
        self.state_about(result, high.and_then(|high| result.form.minus(&high)));
    }

    fn state_about(&mut self, result: &Value, at_most_zero: Option<Linear>) {
        if let Some(form) = at_most_zero {
            self.state.facts.assume_about(result.form.symbols(), &form, Cause::Given);
        }
    }

    fn relate_quotient(&mut self, op: Op, quotient: &Value, a: &Value, b: &Value) {
        let divisor = match (op, b.range.single()) {
            (Op::ShiftDown, Some(count @ 0..32)) => Some(1 << count),
            (Op::Div, Some(divisor @ 1..)) if self.is_natural(a) => Some(divisor),
            _ => None,
        };
        let remainder = divisor.and_then(|divisor| a.form.minus(&quotient.form.times(divisor)?));
        if let Some((divisor, remainder)) = divisor.zip(remainder) {
            self.state.facts.assume(&remainder.negated(), Cause::Given);
            self.state_about(quotient, Some(remainder.offset(1 - divisor)));
        } else if b.range.low >= 0 && self.is_natural(a) {
            self.limit(quotient, 0, Some(a.form));
        }
    }

    /// For the larger of two values if `sign` is 1, and for the smaller if it is -1.
    pub(super) fn relate_extreme(&mut self, result: &Value, operands: [&Value; 2], sign: i8) {
        let facts = &self.state.facts;
        let sides = operands.map(|value| Side { facts, value });
        for bound in common_bounds(sides, result, sign, facts) {
            self.state_about(result, Some(bound));
        }
        for operand in operands {
            self.state_about(
                result,
                operand.form.combine(sign.into(), &result.form, (-sign).into()),
            );
        }
    }

    /// If `row < height`, then `row * width + width <= height * width`.
    fn relate_product(&mut self, product: &Value, factors: [&Value; 2]) {
        let Some(symbol) = product.form.as_symbol() else { return };
        if factors.iter().any(|factor| factor.range.low < 0) {
            return;
        }
        let facts = &self.state.facts;
        let recent = self.symbols.products.iter().rev().take(RECENT_PRODUCTS);
        let mut exact =
            recent.filter(|old| facts.range_of(old.0).magnitude().high < Symbol::MAGNITUDE);
        let bound = exact.find_map(|(whole, others)| {
            let mut pairings = [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter();
            pairings.find_map(|(own, other)| {
                let width = Some(factors[own].form).filter(|width| *width == others[other])?;
                facts.prove(&factors[1 - own].form.minus(&others[1 - other])?.offset(1))?;
                product.form.plus(&width)?.minus(&(*whole).into())
            })
        });
        match bound {
            Some(_) => self.state_about(product, bound),
            None => self.symbols.products.push((symbol, factors.map(|factor| factor.form))),
        }
    }
}

/// `b` is not looked at for an operation of one operand.
fn linear_result(op: Op, a: &Value, b: &Value, ty: IntType) -> Option<Linear> {
    match (op, a.range.single(), b.range.single()) {
        (Op::Add, ..) => a.form.plus(&b.form),
        (Op::Sub, ..) => a.form.minus(&b.form),
        (Op::Mul, _, Some(factor)) => a.form.times(factor),
        (Op::Mul, Some(factor), _) => b.form.times(factor),
        (Op::ShiftUp, _, Some(count @ 0..64)) => a.form.times(1 << count),
        (Op::Negate, ..) => Some(a.form.negated()),
        (Op::BitInvert, ..) => {
            Some(a.form.negated().offset(if ty.signed { -1 } else { ty.range().high }))
        }
        _ => None,
    }
}
