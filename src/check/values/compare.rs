//! Comparisons of contents, and logic.

use crate::check::declarations::nullable;
use crate::check::prelude::*;

impl Checker<'_> {
    pub(super) fn compare(
        &self,
        comparison: Comparison,
        values: Vec<Value>,
        at: Span,
    ) -> Outcome<Expr> {
        if !matches!(comparison, Comparison::Equal | Comparison::NotEqual) {
            if let Some(text) = values.iter().find(|value| is_text(value)) {
                let help = "`MText.Compare` tells the order of two texts";
                return self.mismatch(text, "a number").help(help).fail();
            }
            return self.compare_numbers(comparison, values, at);
        }
        if values.iter().any(|value| matches!(value.form, Form::Null)) {
            return Ok(self.equality(comparison, self.all_null(values, at)?));
        }
        if values.iter().all(|value| value.typed().is_some_and(|expr| expr.ty.is_ref())) {
            return self.compare_targets(comparison, values, at);
        }
        self.compare_contents(comparison, values, at)
    }

    /// From "are equal" to the answer that was asked for.
    pub(super) fn equality(&self, comparison: Comparison, are_equal: Expr) -> Expr {
        if comparison == Comparison::Equal { are_equal } else { self.negated(are_equal) }
    }

    pub fn compare_numbers(
        &self,
        comparison: Comparison,
        values: Vec<Value>,
        at: Span,
    ) -> Outcome<Expr> {
        let numbers = all(values.into_iter().map(|value| self.number(value)))?;
        let operands = match numbers.iter().any(Value::is_float) {
            true => self.floats_side_by_side(numbers, at)?,
            false => self.integers_side_by_side(numbers)?,
        };
        Ok(self.comparison(comparison, operands, at))
    }

    pub(super) fn comparison(&self, comparison: Comparison, operands: Vec<Expr>, at: Span) -> Expr {
        let compared = Expr::new(ExprKind::Compare(comparison), operands, Type::BOOL, at);
        self.note_comparison(&compared);
        self.folded(compared)
    }

    pub(super) fn compare_contents(
        &self,
        comparison: Comparison,
        values: Vec<Value>,
        at: Span,
    ) -> Outcome<Expr> {
        let is_nullable = |ty: &Type| matches!(ty, Type::Nullable(_));
        let values = all(values.into_iter().map(|value| match value.form {
            Form::Choice(_) if value.is_number() => Ok(value),
            Form::Typed(_) | Form::Choice(_) => {
                let span = value.span;
                let expr = self.followed(value, is_nullable)?;
                self.readable(&expr)?;
                self.check_attributes(&expr, "compared", Access::READ_ONLY)?;
                Ok(Value::new(Form::Typed(expr), span))
            }
            _ => Ok(value),
        }))?;
        let nullables: Vec<_> =
            values.iter().filter_map(Value::typed).filter(|it| is_nullable(&it.ty)).collect();
        let Some(first) = nullables.first() else {
            return self.compare_present(comparison, values, at);
        };
        if nullables.len() == values.len() && nullables.iter().all(|it| it.ty == first.ty) {
            return Ok(self.comparison(comparison, nullables.into_iter().cloned().collect(), at));
        }
        // Null equals null and nothing else.
        let tests =
            nullables.iter().map(|it| Ok(self.repeated(it)?.wrapped(ExprKind::IsNull, Type::BOOL)));
        let tests = all(tests)?;
        let all_null =
            (tests.len() == values.len()).then(|| self.joined(Logic::And, tests.clone(), at));
        let mut conditions: Vec<_> = tests.into_iter().map(|test| self.negated(test)).collect();
        conditions.push(self.compare_present(Comparison::Equal, values, at)?);
        let ways = all_null.into_iter().chain([self.joined(Logic::And, conditions, at)]);
        Ok(self.equality(comparison, self.joined(Logic::Or, ways.collect(), at)))
    }

    fn compare_present(
        &self,
        comparison: Comparison,
        values: Vec<Value>,
        at: Span,
    ) -> Outcome<Expr> {
        if values[0].is_number() {
            return self.compare_numbers(comparison, values, at);
        }
        let ty = match values.iter().find_map(Value::final_type) {
            Some(ty) if !values.iter().any(Value::is_number) => ty.clone(),
            _ => self.common_type(&[&values[0]], at)?,
        };
        let ty = ty.sequence().map_or(ty.clone(), |it| it.with_storage(Storage::View));
        let operands = all(values.into_iter().map(|value| self.store(value, &ty)))?;
        Ok(self.comparison(comparison, operands, at))
    }

    fn all_null(&self, values: Vec<Value>, at: Span) -> Outcome<Expr> {
        let others = values.into_iter().filter(|value| !matches!(value.form, Form::Null));
        let tests = all(others.map(|value| self.is_null_value(value)))?;
        if tests.is_empty() {
            return Ok(Expr::int(1, IntType::BOOL, at));
        }
        Ok(self.joined(Logic::And, tests, at))
    }

    /// A reference stands for its target. A null pointer has none to read, so it stands for itself.
    fn is_null_value(&self, value: Value) -> Outcome<Expr> {
        let span = value.span;
        let mut expr = self.natural(value)?;
        let target = expr.ty.target().map(|target| &target.ty);
        let is_nullable = |ty: &Type| match ty {
            Type::Ref(reference) => reference.nullable,
            _ => matches!(ty, Type::Nullable(_) | Type::Ptr(_)),
        };
        if expr.ty.is_ref() && !target.is_some_and(is_nullable) {
            let text = self.report.quote(span);
            self.report
                .at(codes::NEVER_NULL, span, format!("the target of `{text}` is never null"))
                .label("a reference stands for its target")
                .help(format!(
                    "to test the reference, write `IsNullRef {text}` or `NotNullRef {text}`"
                ))
                .emit();
        }
        if expr.ty.is_ref() || target.is_some_and(is_nullable) {
            expr = self.follow(expr)?;
        }
        if !is_nullable(&expr.ty) {
            return Ok(self.false_after(expr));
        }
        self.readable(&expr)?;
        Ok(expr.wrapped(ExprKind::IsNull, Type::BOOL))
    }

    /// False, once whatever may fail in the expression has had its chance.
    pub(super) fn false_after(&self, expr: Expr) -> Expr {
        use ExprKind::{
            Address, Attribute, Count, Float, Global, Int, IsNull, Local, Present, Text,
        };
        let span = expr.span;
        let never = Expr::int(0, IntType::BOOL, span);
        let is_safe = |node: &Expr| {
            matches!(node.kind, Local(_) | Global(_) | Attribute(_) | Int(..) | Float(..) | Text(_))
        };
        if !expr.any(&|node| !is_safe(node)) {
            return never;
        }
        let test = match &expr.ty {
            Type::Ref(_) => expr.wrapped(IsNull, Type::BOOL),
            Type::Sequence(_) => expr.wrapped(Count, Type::UINT),
            ty if expr.is_place() => {
                let target = Qualified { ty: ty.clone(), access: self.access_of(&expr) };
                expr.wrapped(Address, Type::reference(target, false)).wrapped(IsNull, Type::BOOL)
            }
            ty => {
                let ty = nullable(ty.clone());
                expr.wrapped(Present, ty).wrapped(IsNull, Type::BOOL)
            }
        };
        Expr::new(ExprKind::Logic(Logic::And), vec![test, never], Type::BOOL, span)
    }

    /// One condition stays as it is.
    pub fn joined(&self, logic: Logic, mut conditions: Vec<Expr>, at: Span) -> Expr {
        if conditions.len() == 1 {
            return conditions.remove(0);
        }
        self.folded(Expr::new(ExprKind::Logic(logic), conditions, Type::BOOL, at))
    }

    pub fn negated(&self, condition: Expr) -> Expr {
        self.folded(condition.wrapped(ExprKind::Not, Type::BOOL))
    }
}

fn is_text(value: &Value) -> bool {
    value.final_type().and_then(Type::sequence).is_some_and(|sequence| sequence.text.is_some())
}
