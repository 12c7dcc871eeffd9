//! Builds steps of arithmetic, and computes those on untyped integers exactly.

use super::floats::float_op;
use super::{Choice, Operation, Step, node_count};
use crate::check::prelude::*;
use crate::ir::arithmetic::MAX_CONSTANT_BITS;

impl Checker<'_> {
    /// Follows references to a number, and leaves its type open if it has none yet.
    pub fn number(&self, value: Value) -> Outcome<Value> {
        let Value { span, wraps, .. } = value;
        match value.form {
            Form::Choice(choice) => {
                let Choice { condition, branches } = *choice;
                let operands = all(branches.map(|branch| self.number(branch)))?;
                Ok(Value {
                    span,
                    ..self.pending(Operation::Select, operands, Some(condition), span)
                })
            }
            _ if !value.is_number() => self.mismatch(&value, "a number").fail(),
            Form::Typed(_) => Ok(Value { form: Form::Typed(self.read(value)?), span, wraps }),
            _ => Ok(value),
        }
    }

    /// As `number`, for an integer.
    pub fn whole_number(&self, value: Value) -> Outcome<Value> {
        if !value.is_number() && !matches!(value.form, Form::Choice(_)) {
            return self.mismatch(&value, "an integer").fail();
        }
        let value = self.number(value)?;
        if value.is_float() {
            let help = format!("write `Convert[sint, {}]`", self.report.quote(value.span));
            return self.mismatch(&value, "an integer").help(help).fail();
        }
        Ok(value)
    }

    /// An integer that no destination reaches: an ordinal, an offset or a count.
    pub fn plain_integer(&self, value: Value) -> Outcome<Expr> {
        self.integer(self.whole_number(value)?, None)
    }

    pub fn condition(&self, value: Value) -> Outcome<Expr> {
        let text = self.report.quote(value.span);
        let help = match (value.typed().map(|expr| &expr.ty), value.final_type()) {
            (_, Some(Type::Int(_))) => return self.plain_integer(value),
            (_, Some(Type::Float(_))) => format!("write `{text} != 0`"),
            (Some(Type::Ref(_) | Type::Ptr(_)), _) => format!("write `NotNullRef {text}`"),
            (_, Some(Type::Sequence(_))) => format!("write `NotEmpty {text}`"),
            _ => return self.plain_integer(value),
        };
        self.mismatch(&value, "a condition").help(help).fail()
    }

    pub fn chain(&self, op: Op, values: Vec<Value>, at: Span) -> Outcome<Value> {
        let operation = Operation::Arithmetic(op);
        if values.len() <= 2 || matches!(op, Op::MulDiv | Op::PowerRem) {
            return self.step(operation, values, false, at);
        }
        let mut numbers = all(values.into_iter().map(|value| self.number(value)))?.into_iter();
        let first = numbers.next().ok_or(Reported)?;
        numbers.try_fold(first, |left, right| self.step(operation, vec![left, right], false, at))
    }

    pub(super) fn add_product(&self, values: Vec<Value>, at: Span) -> Outcome<Value> {
        let mut numbers = all(values.into_iter().map(|value| self.number(value)))?;
        if numbers.iter().any(Value::is_float) {
            return self.step(Operation::Float(FloatOp::AddProduct), numbers, false, at);
        }
        let product = self.chain(Op::Mul, numbers.split_off(1), at)?;
        numbers.push(product);
        self.chain(Op::Add, numbers, at)
    }

    pub(super) fn step(
        &self,
        operation: Operation,
        values: Vec<Value>,
        reversed: bool,
        at: Span,
    ) -> Outcome<Value> {
        let takes_floats =
            !matches!(operation, Operation::Arithmetic(op) if float_op(op).is_none());
        let mut operands = all(values.into_iter().map(|value| match takes_floats {
            true => self.number(value),
            false => self.whole_number(value),
        }))?;
        let mut count = None;
        match operation {
            Operation::Float(op) if op.is_integral() && !operands[0].is_float() => {
                return Ok(Value { wraps: false, ..operands.remove(0) });
            }
            // What inverting gives depends on a width, which comes later.
            Operation::Arithmetic(op) if op != Op::BitInvert => {
                if let Some(exact) = self.exact(op, &operands, at) {
                    return exact;
                }
                if op.is_shift() {
                    count = Some(self.integer(operands.remove(1), None)?);
                }
            }
            _ => {}
        }
        let mut value = self.pending(operation, operands, count, at);
        if let Form::Pending(step) = &mut value.form {
            step.reversed = reversed;
        }
        Ok(value)
    }

    fn pending(
        &self,
        operation: Operation,
        operands: Vec<Value>,
        control: Option<Expr>,
        at: Span,
    ) -> Value {
        let has_float = operands.iter().any(Value::is_float);
        let is_float = has_float || matches!(operation, Operation::Float(_));
        let mut size = 1 + control.as_ref().map_or(0, node_count);
        for operand in &operands {
            size += if let Form::Pending(step) = &operand.form { step.size } else { 1 };
        }
        let spans = operands.iter().map(|it| it.span).chain(control.iter().map(|it| it.span));
        let span = spans.fold(at, Span::to);
        let step = Step {
            // `Sqrt 2` is a `float64`, whatever stands beside it.
            is_flexible: is_float == has_float && operands.iter().all(Value::is_untyped),
            operation,
            operands,
            control,
            span: at,
            is_float,
            wraps: self.context.wraps,
            reversed: false,
            size,
            name: None,
            ty: IntType::U32,
        };
        Value::new(Form::Pending(Box::new(step)), span)
    }

    /// `None` unless every operand is an untyped integer.
    fn exact(&self, op: Op, operands: &[Value], at: Span) -> Option<Outcome<Value>> {
        let parts = operands.iter().map(|operand| match &operand.form {
            Form::Integer(number, spelling) => Some((number.clone(), *spelling)),
            _ => None,
        });
        let (numbers, spellings): (Vec<_>, Vec<_>) = parts.collect::<Option<_>>()?;
        let span = operands.iter().fold(at, |span, operand| span.to(operand.span));
        Some(match op.exact(&numbers) {
            Ok(result) => Ok(Value::new(Form::Integer(result, self.blend(spellings)), span)),
            Err(ErrorKind::Overflow) => self
                .report
                .at(codes::TOO_LARGE, at, "this constant is too large")
                .label(format!("more than {MAX_CONSTANT_BITS} bits"))
                .fail(),
            Err(ErrorKind::DivideByZero) => {
                self.zero_divisor(op.divisor().map_or(at, |index| operands[index].span))
            }
            Err(_) => self
                .report
                .at(codes::BAD_CONSTANT, at, "an exponent or shift count cannot be negative")
                .label("the operand after this is below 0")
                .fail(),
        })
    }

    pub(super) fn zero_divisor<T>(&self, span: Span) -> Outcome<T> {
        self.report.at(codes::BAD_CONSTANT, span, "division by zero").label("this is 0").fail()
    }
}
