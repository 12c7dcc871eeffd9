//! Chooses the type of each step of integer arithmetic, now that the destination is known.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Operation, Step};
use crate::check::prelude::*;

/// One attempt at typing an expression.
struct Attempt {
    destination: Option<Range>,
    /// The first step that no type suits.
    untypable: Option<Span>,
    /// The first `<<` that is narrower than in the attempt before.
    narrowed: Option<Span>,
    /// The first constant that no type holds.
    too_large: Option<Span>,
}

impl Checker<'_> {
    /// Settles what `whole_number` gave.
    pub fn integer(&self, value: Value, destination: Option<IntType>) -> Outcome<Expr> {
        self.integer_beside(value, destination, None)
    }

    /// The operands of a comparison, each beside the others.
    pub(super) fn integers_side_by_side(&self, values: Vec<Value>) -> Outcome<Vec<Expr>> {
        let is_flexible =
            |value: &Value| matches!(&value.form, Form::Pending(it) if it.is_flexible);
        let values = all(values.into_iter().map(|value| match value.form {
            Form::Pending(_) if !is_flexible(&value) => Ok(self.integer(value, None)?.into()),
            _ => Ok(value),
        }))?;
        let beside = values.iter().filter_map(range_of_leaf).reduce(Range::union);
        all(values.into_iter().map(|value| self.integer_beside(value, None, beside)))
    }

    fn integer_beside(
        &self,
        mut value: Value,
        destination: Option<IntType>,
        beside: Option<Range>,
    ) -> Outcome<Expr> {
        let mut attempt = Attempt::on(&mut value, destination, beside);
        if let Some(span) = attempt.too_large {
            return self.beyond_64_bits(span);
        }
        if attempt.untypable.is_some() && destination.is_some() {
            attempt = Attempt::on(&mut value, None, beside);
        } else {
            attempt.narrowed = None;
        }
        if let Some(span) = attempt.untypable {
            let message = "no integer type holds both `uint64` and signed values";
            return self
                .report
                .at(codes::NO_WORKING_TYPE, span, message)
                .label("mixes the two")
                .help("convert one side, with `Convert[uint64, ...]` or `Convert[sint64, ...]`")
                .fail();
        }
        if let Some(span) = attempt.narrowed {
            let message = "this shift would lose bits that its destination calls for";
            return self
                .report
                .at(codes::NO_WORKING_TYPE, span, message)
                .label("only 32 bits wide, as `uint64` and signed values have no common type")
                .help("give its left side a type, with `Convert[uint64, ...]` or the like")
                .fail();
        }
        self.build_integer(value, None)
    }

    fn beyond_64_bits<T>(&self, span: Span) -> Outcome<T> {
        let message = format!("`{}` does not fit any integer type", self.report.quote(span));
        self.report.at(codes::DOES_NOT_FIT, span, message).label("needs more than 64 bits").fail()
    }

    /// An untyped constant takes the type of its step, if that holds it.
    fn build_integer(&self, value: Value, around: Option<IntType>) -> Outcome<Expr> {
        match value.form {
            Form::Integer(number, spelling) => {
                let range = range_of(&number);
                let ty = around.filter(|ty| ty.range().holds(range));
                let Some(ty) = ty.or(IntType::holding(range, 32)) else {
                    return self.beyond_64_bits(value.span);
                };
                Ok(Expr::leaf(ExprKind::Int(range.low, spelling), Type::Int(ty), value.span))
            }
            Form::Pending(step) => self.build_step(*step),
            Form::Typed(expr) => Ok(expr),
            _ => self.mismatch(&value, "an integer").fail(),
        }
    }

    fn build_step(&self, step: Step) -> Outcome<Expr> {
        let Step { operation, operands, control, span, wraps, reversed, name, ty, .. } = step;
        let mut operands = all(operands.into_iter().map(|it| self.build_integer(it, Some(ty))))?;
        let kind = match operation {
            Operation::Arithmetic(Op::BitInvert) if ty == IntType::BOOL => ExprKind::Not,
            Operation::Arithmetic(op) => {
                operands.extend(control);
                let divisor = op.divisor().map(|index| &operands[index]);
                if let Some(zero) = divisor.filter(|divisor| divisor.as_int() == Some(0)) {
                    return self.zero_divisor(zero.span);
                }
                ExprKind::Arithmetic { op, wraps, reversed }
            }
            _ => {
                operands.splice(..0, control);
                ExprKind::Select
            }
        };
        Ok(self.named(self.folded(Expr::new(kind, operands, Type::Int(ty), span)), name))
    }
}

impl Attempt {
    fn on(value: &mut Value, destination: Option<IntType>, beside: Option<Range>) -> Attempt {
        let destination = destination.map(IntType::range);
        let mut attempt = Attempt { destination, untypable: None, narrowed: None, too_large: None };
        attempt.choose(value, beside);
        attempt
    }

    /// Sets the type of every step, and gives what the value counts as: its type, or itself.
    fn choose(&mut self, value: &mut Value, beside: Option<Range>) -> Range {
        let Form::Pending(step) = &mut value.form else {
            let range = range_of_leaf(value).unwrap_or_default();
            if IntType::holding(range, 8).is_none() {
                self.too_large.get_or_insert(value.span);
            }
            return range;
        };
        let is_flexible = |it: &&mut Value| matches!(&it.form, Form::Pending(it) if it.is_flexible);
        let fixed = step.operands.iter_mut().filter(|it| !is_flexible(it));
        let fixed = fixed.map(|operand| self.choose(operand, None)).reduce(Range::union);
        let neighbours = fixed.into_iter().chain(beside).reduce(Range::union);
        let flexible = step.operands.iter_mut().filter(is_flexible);
        let flexible = flexible.map(|operand| self.choose(operand, neighbours));
        let operands = flexible.chain(fixed).reduce(Range::union).unwrap_or_default();

        let ty = self.type_of(step, operands, beside).unwrap_or_else(|| {
            self.untypable.get_or_insert(step.span);
            IntType::I64
        });
        if step.operation == Operation::Arithmetic(Op::ShiftUp) && ty.bits < step.ty.bits {
            self.narrowed.get_or_insert(step.span);
        }
        step.ty = ty;
        ty.range()
    }

    fn type_of(&self, step: &Step, operands: Range, beside: Option<Range>) -> Option<IntType> {
        let working = |beside: Option<Range>| {
            IntType::holding(
                beside.into_iter().chain(self.destination).fold(operands, Range::union),
                32,
            )
        };
        let is_on_constant = matches!(step.operands[0].form, Form::Integer(..));
        let is_wide = |range: &Range| IntType::holding(*range, 32).is_some_and(|ty| ty.bits == 64);
        match step.operation {
            // Beside a `sint` it must be signed as well, or its top bits would count as a value.
            Operation::Arithmetic(Op::BitInvert) if is_on_constant => working(beside),
            Operation::Arithmetic(Op::ShiftUp) if is_on_constant => working(beside.filter(is_wide)),
            Operation::Arithmetic(op) if op.has_working_type() => working(None),
            _ => smallest(&step.operands, operands),
        }
    }
}

/// The smallest type that holds the operands. That can be one of the two that print as truths.
fn smallest(operands: &[Value], range: Range) -> Option<IntType> {
    let mut types = operands.iter().map(|operand| match &operand.form {
        Form::Pending(step) => Some(step.ty),
        _ => operand.typed()?.ty.int(),
    });
    if IntType::BOOL.range().holds(range) && types.clone().any(|ty| ty.is_some()) {
        return Some(IntType::BOOL);
    }
    if types.all(|ty| ty.is_some_and(|ty| ty.prints_as_bool)) {
        return Some(IntType::BOOL8);
    }
    IntType::holding(range, 8)
}

pub(super) fn range_of_leaf(value: &Value) -> Option<Range> {
    match &value.form {
        Form::Integer(number, _) => Some(range_of(number)),
        _ => Some(value.typed()?.ty.int()?.range()),
    }
}

/// What is too large for `i128` is as far outside every type as its greatest value is.
pub(super) fn range_of(number: &BigInt) -> Range {
    Range::exactly(number.to_i128().unwrap_or(i128::MAX))
}
