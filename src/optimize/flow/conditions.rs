//! Learns from the outcome of a condition.

use super::calls::has_same_items;
use super::state::State;
use super::{Analysis, tracked_range, with_stack};
use crate::ir::*;
use crate::optimize::domain::{Cause, Value};

impl Analysis<'_> {
    /// Goes on where the condition is true, and gives the state where it is false.
    pub(super) fn branch(&mut self, condition: &mut Expr) -> State {
        if self.is_unreachable() {
            self.evaluate(condition);
            return State::unreachable();
        }
        with_stack(|| self.split(condition))
    }

    fn split(&mut self, condition: &mut Expr) -> State {
        let operands = &mut condition.operands;
        match condition.kind {
            ExprKind::Not => self.branch_not(&mut operands[0]),
            ExprKind::IsNull if tracked_range(&operands[0].ty).is_some() => {
                let presence = self.number(&mut operands[0]);
                self.split_on(Comparison::Equal, &presence, &Value::exactly(0))
            }
            ExprKind::Logic(Logic::And) => {
                let falses = operands.iter_mut().map(|operand| self.branch(operand)).collect();
                self.join_all(falses)
            }
            ExprKind::Logic(Logic::Or) => {
                let trues = operands.iter_mut().map(|operand| self.branch_not(operand)).collect();
                let any_true = self.join_all(trues);
                std::mem::replace(&mut self.state, any_true)
            }
            ExprKind::Select => {
                let otherwise = self.branch(&mut operands[0]);
                let first_false = self.branch(&mut operands[1]);
                let first_true = std::mem::replace(&mut self.state, otherwise);
                let second_false = self.branch(&mut operands[2]);
                self.admit(first_true);
                condition.refresh();
                self.join_all(vec![first_false, second_false])
            }
            ExprKind::Compare(comparison) if operands[0].ty.int().is_some() => {
                let values: Vec<_> = operands.iter_mut().map(|part| self.number(part)).collect();
                let pairs = values.windows(2);
                let falses =
                    pairs.map(|pair| self.split_on(comparison, &pair[0], &pair[1])).collect();
                self.join_all(falses)
            }
            ExprKind::Compare(comparison @ (Comparison::Equal | Comparison::NotEqual))
                if operands.len() == 2 && has_same_items(&operands[0], &operands[1]) =>
            {
                self.split_on_sequences(comparison, operands)
            }
            _ => {
                let value = self.number(condition);
                self.split_on_value(&value)
            }
        }
    }

    /// Goes on where the condition is false, and gives the state where it is true.
    fn branch_not(&mut self, condition: &mut Expr) -> State {
        let otherwise = self.branch(condition);
        std::mem::replace(&mut self.state, otherwise)
    }

    /// Equal sequences have equal counts.
    fn split_on_sequences(&mut self, comparison: Comparison, operands: &mut [Expr]) -> State {
        let places = [0, 1].map(|at| self.locate(&mut operands[at]));
        let [a, b] = [0, 1].map(|at| self.count_at(&places[at], &operands[at]));
        let unequal = self.state.clone();
        self.assume_comparison(Comparison::Equal, &a, &b);
        match comparison {
            Comparison::Equal => unequal,
            _ => std::mem::replace(&mut self.state, unequal),
        }
    }

    fn split_on_value(&mut self, value: &Value) -> State {
        let zero = Value::exactly(0);
        let mut otherwise = self.split_on(Comparison::NotEqual, value, &zero);
        let meaning =
            value.form.as_symbol().and_then(|symbol| self.symbols.comparisons.get(&symbol));
        let Some(&(comparison, form)) = meaning else { return otherwise };
        for comparison in [comparison, comparison.opposite()] {
            let difference = Value { form, range: self.state.facts.interval(&form) };
            self.assume_comparison(comparison, &difference, &zero);
            std::mem::swap(&mut self.state, &mut otherwise);
        }
        otherwise
    }

    fn split_on(&mut self, comparison: Comparison, a: &Value, b: &Value) -> State {
        if matches!(comparison, Comparison::Equal | Comparison::NotEqual) && !self.loops.is_empty()
        {
            self.differences.extend(a.form.minus(&b.form));
        }
        let before = self.state.clone();
        self.assume_comparison(comparison.opposite(), a, b);
        let otherwise = std::mem::replace(&mut self.state, before);
        self.assume_comparison(comparison, a, b);
        otherwise
    }

    pub(super) fn assume_comparison(&mut self, comparison: Comparison, a: &Value, b: &Value) {
        let next = |value: &Value| Value {
            form: value.form.offset(1),
            range: value.range.plus(Range::exactly(1)),
        };
        match comparison {
            Comparison::Less => self.assume_at_most(&next(a), b, Cause::Given),
            Comparison::LessEqual => self.assume_at_most(a, b, Cause::Given),
            Comparison::Greater => self.assume_at_most(&next(b), a, Cause::Given),
            Comparison::GreaterEqual => self.assume_at_most(b, a, Cause::Given),
            Comparison::Equal => {
                self.assume_at_most(a, b, Cause::Given);
                self.assume_at_most(b, a, Cause::Given);
            }
            Comparison::NotEqual if a.range.low >= b.range.high => {
                self.assume_comparison(Comparison::Greater, a, b);
            }
            Comparison::NotEqual if a.range.high <= b.range.low => {
                self.assume_comparison(Comparison::Less, a, b);
            }
            Comparison::NotEqual => {
                if let Some(difference) = a.form.minus(&b.form) {
                    self.state.facts.assume_nonzero(&difference, Cause::Given);
                }
            }
        }
    }

    /// A comparison whose answer is kept for later.
    pub(super) fn stored_comparison(
        &mut self,
        expr: &mut Expr,
        comparison: Comparison,
    ) -> Option<Value> {
        let values: Vec<_> = expr.operands.iter_mut().map(|part| self.evaluate(part)).collect();
        let [Some(a), Some(b)] = values[..] else { return None };
        let difference = a.form.minus(&b.form).filter(|_| expr.operands[0].ty.int().is_some())?;
        let answer = self.unknown(IntType::BOOL.range());
        self.symbols.comparisons.insert(answer.form.as_symbol()?, (comparison, difference));
        Some(answer)
    }
}
