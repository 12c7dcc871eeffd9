//! Chooses the format of each step of floating-point arithmetic.

use super::{Operation, Step};
use crate::check::prelude::*;
use crate::ir::float::Float;

/// What has a say in the format of a literal, in order.
#[derive(Clone, Copy, Default)]
struct Hints {
    beside: Option<FloatFormat>,
    destination: Option<FloatFormat>,
}

impl Checker<'_> {
    /// Settles any number as a float: in its own format if it has one, else in the destination's.
    pub fn float(&self, value: Value, destination: Option<FloatFormat>) -> Outcome<Expr> {
        self.float_with(value, Hints { beside: None, destination })
    }

    /// The operands of a comparison, in one format.
    pub(super) fn floats_side_by_side(&self, values: Vec<Value>, at: Span) -> Outcome<Vec<Expr>> {
        self.in_one_format(values, Hints::default(), at)
    }

    fn float_with(&self, value: Value, hints: Hints) -> Outcome<Expr> {
        let format = hints.format();
        match value.form {
            Form::Fraction(fraction, spelling) => {
                Ok(self.literal(format.round_literal(&fraction), spelling, value.span))
            }
            Form::Integer(number, spelling) => {
                Ok(self.literal(format.round_integer(&number), spelling, value.span))
            }
            Form::Pending(step) if step.is_float => self.float_step(*step, hints),
            Form::Typed(expr) if expr.ty.float().is_some() => Ok(expr),
            _ => Ok(self.in_format(self.integer(value, None)?, format)),
        }
    }

    fn literal(&self, number: Float, spelling: Spelling, span: Span) -> Expr {
        if !number.is_finite() {
            let message = format!("this number is too large for `{}`", number.format.name());
            self.report.at(codes::INFINITE_LITERAL, span, message).label("becomes infinite").emit();
        }
        let spelling = if let Spelling::Named(_) = spelling { spelling } else { Spelling::PLAIN };
        Expr::leaf(ExprKind::Float(number, spelling), Type::Float(number.format), span)
    }

    pub(super) fn in_format(&self, number: Expr, format: FloatFormat) -> Expr {
        if number.ty == Type::Float(format) {
            return number;
        }
        self.folded(number.wrapped(ExprKind::Convert, Type::Float(format)))
    }

    fn in_one_format(&self, values: Vec<Value>, hints: Hints, at: Span) -> Outcome<Vec<Expr>> {
        let has_float = values.iter().any(Value::is_float);
        let values = all(values.into_iter().map(|value| match value.is_float() {
            true if !value.is_untyped() => Ok(self.float(value, hints.destination)?.into()),
            _ => Ok(value),
        }))?;
        let mut formats = values.iter().filter_map(|value: &Value| value.typed()?.ty.float());
        let format = match formats.next() {
            Some(first) => formats.try_fold(first, |a, b| self.wider(a, b, at))?,
            None if has_float => hints.format(),
            None => FloatFormat::Binary64,
        };
        let hints = Hints { beside: Some(format), ..hints };
        all(values.into_iter().map(|it| Ok(self.in_format(self.float_with(it, hints)?, format))))
    }

    pub(super) fn wider(&self, a: FloatFormat, b: FloatFormat, at: Span) -> Outcome<FloatFormat> {
        if a.is_decimal() != b.is_decimal() {
            let (a, b) = (a.name(), b.name());
            return self
                .report
                .at(codes::NEEDS_CONVERT, at, format!("`{a}` and `{b}` do not mix"))
                .label("one is binary and the other decimal")
                .help(format!("write `Convert[{a}, ...]` or `Convert[{b}, ...]`"))
                .fail();
        }
        Ok(if a.bits() >= b.bits() { a } else { b })
    }

    fn float_step(&self, step: Step, hints: Hints) -> Outcome<Expr> {
        let Step { operation, operands, control, span, reversed, name, .. } = step;
        let mut operands = self.in_one_format(operands, hints, span)?;
        let format = operands[0].ty.float().ok_or(Reported)?;
        let node = |op, operands: Vec<Expr>| {
            let ty = operands[0].ty.clone();
            self.folded(Expr::new(ExprKind::FloatArithmetic { op, reversed }, operands, ty, span))
        };
        let expr = match operation {
            Operation::Float(op) => node(op, operands),
            Operation::Arithmetic(Op::ForceNegative) => {
                node(FloatOp::Negate, vec![node(FloatOp::Abs, operands)])
            }
            Operation::Arithmetic(Op::MulDiv) => {
                let wide = for_products(format);
                let mut factors: Vec<_> =
                    operands.into_iter().map(|operand| self.in_format(operand, wide)).collect();
                let divisor = factors.remove(2);
                let quotient = node(FloatOp::Div, vec![node(FloatOp::Mul, factors), divisor]);
                self.in_format(quotient, format)
            }
            Operation::Arithmetic(op) => node(float_op(op).ok_or(Reported)?, operands),
            Operation::Select => {
                operands.splice(..0, control);
                self.folded(Expr::new(ExprKind::Select, operands, Type::Float(format), span))
            }
        };
        Ok(self.named(expr, name))
    }
}

impl Hints {
    fn format(self) -> FloatFormat {
        self.beside.or(self.destination).unwrap_or(FloatFormat::Binary64)
    }
}

/// The operation on floats, or the last step of it. `None` for what takes only integers.
pub(super) fn float_op(op: Op) -> Option<FloatOp> {
    Some(match op {
        Op::Add => FloatOp::Add,
        Op::Sub => FloatOp::Sub,
        Op::Mul => FloatOp::Mul,
        Op::Div | Op::MulDiv => FloatOp::Div,
        Op::Rem => FloatOp::Rem,
        Op::Dif => FloatOp::Dif,
        Op::Power => FloatOp::Power,
        Op::Negate | Op::ForceNegative => FloatOp::Negate,
        Op::ForcePositive => FloatOp::Abs,
        Op::Min => FloatOp::Min,
        Op::Max => FloatOp::Max,
        _ => return None,
    })
}

/// `MulDiv` works in at least double precision.
fn for_products(format: FloatFormat) -> FloatFormat {
    let mut alike = FloatFormat::ALL.iter().filter(|it| it.is_decimal() == format.is_decimal());
    *alike.find(|other| other.bits() == format.bits().max(64)).unwrap_or(&format)
}
