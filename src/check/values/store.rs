//! Fits a value to the variable, parameter or result that receives it.

use super::integers::range_of;
use super::{Choice, Operation, follow_once, node_count};
use crate::check::declarations::nullable;
use crate::check::prelude::*;
use crate::ir::arithmetic::wrap_constant;

impl Checker<'_> {
    /// A reference or pointer is aimed, as by `#=`.
    pub fn store(&self, value: Value, ty: &Type) -> Outcome<Expr> {
        match ty {
            Type::Ref(reference) => self.aim(value, reference),
            Type::Ptr(target) => self.point(value, target),
            Type::Nullable(inner) => self.store_nullable(value, inner, ty),
            _ if matches!(value.form, Form::Null) => self.not_nullable(ty, value.span),
            Type::Int(int) => self.store_integer(value, *int, ErrorKind::Overflow),
            Type::Float(format) => {
                let span = value.span;
                let number = self.float(self.number_for(value, ty)?, Some(*format))?;
                self.wider(*format, number.ty.float().unwrap_or(*format), span)?;
                Ok(self.in_format(number, *format))
            }
            Type::Sequence(sequence) => self.store_sequence(value, sequence),
            Type::Tuple(_) | Type::Error if matches!(value.form, Form::Choice(_)) => {
                self.each_branch(value, ty, |branch| self.store(branch, ty))
            }
            _ if value.final_type() == Some(ty) => self.read(value),
            _ if matches!(value.form, Form::Choice(_)) => {
                self.store(self.natural(value)?.into(), ty)
            }
            _ => self.not_of_type(&value, ty).fail(),
        }
    }

    pub(super) fn not_nullable<T>(&self, ty: &Type, span: Span) -> Outcome<T> {
        let name = self.program.describe(ty);
        let fix = self.program.describe(&nullable(ty.clone()));
        let help = match ty {
            Type::Record(_) | Type::Any => "to clear a reference, write `#= null`".into(),
            _ => format!("declare it as `{fix}`"),
        };
        let report =
            self.report.at(codes::MISPLACED_VALUE, span, format!("`{name}` cannot be null"));
        report.label("not a value of that type").help(help).fail()
    }

    /// Fits both branches of an `If`.
    pub(super) fn each_branch(
        &self,
        value: Value,
        ty: &Type,
        fit: impl Fn(Value) -> Outcome<Expr>,
    ) -> Outcome<Expr> {
        let Form::Choice(choice) = value.form else { return fit(value) };
        let Choice { condition, branches } = *choice;
        let mut operands = all(branches.map(fit))?;
        operands.insert(0, condition);
        Ok(Expr::new(ExprKind::Select, operands, ty.clone(), value.span))
    }

    pub(super) fn number_for(&self, value: Value, ty: &Type) -> Outcome<Value> {
        if value.is_number() || matches!(value.form, Form::Choice(_)) {
            return self.number(value);
        }
        let is_character = |text: &Expr| match &text.kind {
            ExprKind::Text(bytes) => str::from_utf8(bytes).is_ok_and(|it| it.chars().count() == 1),
            _ => false,
        };
        let help = value.typed().is_some_and(is_character).then(|| {
            format!(
                "a character takes single quotes: `{}`",
                self.report.quote(value.span).replace('"', "'")
            )
        });
        self.not_of_type(&value, ty).help_if_any(help).fail()
    }

    /// `error` is raised by a value that does not fit.
    pub fn store_integer(&self, value: Value, ty: IntType, error: ErrorKind) -> Outcome<Expr> {
        let value = self.number_for(value, &Type::Int(ty))?;
        let Value { span, wraps, .. } = value;
        if value.is_float() {
            let is_integral = matches!(&value.form, Form::Pending(step)
                if matches!(step.operation, Operation::Float(op) if op.is_integral()));
            if is_integral {
                return self.truncated(self.float(value, None)?, ty, span);
            }
            let (name, text) = (self.program.describe(&Type::Int(ty)), self.report.quote(span));
            return self
                .report
                .at(codes::NEEDS_CONVERT, span, format!("a float cannot be stored in `{name}`"))
                .label("its fraction would be lost")
                .help(format!("write `Convert[{name}, {text}]` or `RoundToIntegral[{text}]`"))
                .fail();
        }
        let (number, spelling) = match value.form {
            Form::Integer(number, spelling) => (number, spelling),
            _ => {
                // An ordinal is no destination.
                let expr = self.integer(value, (error == ErrorKind::Overflow).then_some(ty))?;
                match expr.kind {
                    ExprKind::Int(number, spelling) => (number.into(), spelling),
                    _ => return Ok(self.narrowed(expr, ty, (!wraps).then_some(error))),
                }
            }
        };
        let exact = range_of(&number);
        let kind = if ty.range().holds(exact) {
            ExprKind::Int(exact.low, spelling)
        } else if wraps && ty != IntType::BOOL {
            ExprKind::Int(wrap_constant(&number, ty), self.blend([spelling]))
        } else {
            return self.does_not_fit(i128::try_from(number).ok(), ty, span);
        };
        Ok(Expr::leaf(kind, Type::Int(ty), span))
    }

    fn does_not_fit<T>(&self, number: Option<i128>, ty: IntType, span: Span) -> Outcome<T> {
        let wider = number.and_then(|it| IntType::holding(Range::exactly(it), ty.bits));
        let help = wider.map(|wider| {
            let (wider, text) = (self.program.describe(&Type::Int(wider)), self.report.quote(span));
            match ty {
                IntType::BOOL => "write `true` or `false`".into(),
                _ => format!("use `{wider}`, or wrap the number with `Unchecked[{text}]`"),
            }
        });
        let number = number.map_or("this number".into(), |number| number.to_string());
        let name = self.program.describe(&Type::Int(ty));
        self.report
            .at(codes::DOES_NOT_FIT, span, format!("{number} does not fit `{name}`"))
            .label(format!("`{name}` holds {}", ty.range()))
            .help_if_any(help)
            .fail()
    }

    fn narrowed(&self, number: Expr, ty: IntType, error: Option<ErrorKind>) -> Expr {
        if number.ty.int().is_some_and(|own| ty.range().holds(own.range())) {
            return number;
        }
        if ty == IntType::BOOL {
            return self.truth_of(number);
        }
        number.wrapped(ExprKind::Narrow(error), Type::Int(ty))
    }

    /// Whether a number is not zero, as a `bool`.
    pub(super) fn truth_of(&self, number: Expr) -> Expr {
        let span = number.span;
        let zero = match number.ty {
            Type::Float(format) => self.in_format(Expr::int(0, IntType::U32, span), format),
            _ => Expr::int(0, number.ty.int().unwrap_or(IntType::U32), span),
        };
        let kind = ExprKind::Compare(Comparison::NotEqual);
        self.folded(Expr::new(kind, vec![number, zero], Type::BOOL, span))
    }

    pub(super) fn truncated(&self, float: Expr, ty: IntType, span: Span) -> Outcome<Expr> {
        if ty == IntType::BOOL {
            return Ok(self.truth_of(float));
        }
        let whole = float.wrapped(ExprKind::Convert, Type::Int(ty));
        match self.computed(&whole) {
            Some(Err(_)) => self.does_not_fit(None, ty, span),
            _ => Ok(self.folded(whole)),
        }
    }

    fn store_nullable(&self, value: Value, inner: &Type, ty: &Type) -> Outcome<Expr> {
        let span = value.span;
        let present = |value| Ok(self.store(value, inner)?.wrapped(ExprKind::Present, ty.clone()));
        let source = match value.form {
            Form::Null => return Ok(Expr::leaf(ExprKind::Null, ty.clone(), span)),
            Form::Choice(_) => return self.each_branch(value, ty, |it| self.store(it, ty)),
            Form::Typed(_) if !value.wraps => {
                self.followed(value, |ty| matches!(ty, Type::Nullable(_)))?
            }
            _ => return present(value),
        };
        if !matches!(source.ty, Type::Nullable(_)) {
            return present(Value::new(Form::Typed(source), span));
        }
        self.readable(&source)?;
        if source.ty == *ty {
            return Ok(source);
        }
        // Between two nullable types, null stays null.
        let is_null = self.repeated(&source)?.wrapped(ExprKind::IsNull, Type::BOOL);
        let null = Expr::leaf(ExprKind::Null, ty.clone(), span);
        let operands = vec![is_null, null, present(follow_once(source).into())?];
        Ok(Expr::new(ExprKind::Select, operands, ty.clone(), span))
    }

    /// A second copy of an expression, which is harmless as none has a side effect.
    pub(super) fn repeated(&self, expr: &Expr) -> Outcome<Expr> {
        if node_count(expr) <= limits::COPIED_NODES {
            return Ok(expr.clone());
        }
        self.report
            .at(codes::TOO_LARGE, expr.span, "this expression is too complex")
            .label("it has to be tested for null as well")
            .help("compute it into a variable first")
            .fail()
    }
}

/// A stored value with the very type of its destination.
pub fn exactly(stored: Expr, ty: &Type) -> Expr {
    match ty {
        _ if stored.ty == *ty => stored,
        Type::Int(_) => stored.wrapped(ExprKind::Narrow(Some(ErrorKind::Overflow)), ty.clone()),
        Type::Sequence(_) => stored.wrapped(ExprKind::Convert, ty.clone()),
        _ => stored,
    }
}
