//! The functions that are about references themselves.

use super::aim::stored_target;
use crate::check::prelude::*;

impl<'a> Checker<'a> {
    /// A reference or pointer, not followed.
    fn reference(&self, value: Value) -> Outcome<Expr> {
        let span = value.span;
        let expr = self.natural(value)?;
        if expr.ty.target().is_none() {
            let help = matches!(expr.ty, Type::Nullable(_))
                .then(|| "`EqualNull` and `NotEqualNull` test a nullable value".into());
            let value = Value::new(Form::Typed(expr), span);
            return self.mismatch(&value, "a reference").help_if_any(help).fail();
        }
        self.readable(&expr)?;
        Ok(expr)
    }

    pub(super) fn dereferenced(&self, mut value: Value, times: usize, span: Span) -> Outcome<Expr> {
        for _ in 0..times {
            value = self.follow(self.reference(value)?)?.into();
        }
        Ok(Expr { span, ..self.natural(value)? })
    }

    pub(super) fn any_null(&self, values: Vec<Value>, at: Span) -> Outcome<Expr> {
        let tests = all(values.into_iter().map(|value| {
            let expr = self.reference(value)?;
            Ok(match &expr.ty {
                Type::Ref(reference) if !reference.nullable => self.false_after(expr),
                _ => expr.wrapped(ExprKind::IsNull, Type::BOOL),
            })
        }))?;
        Ok(self.joined(Logic::Or, tests, at))
    }

    pub(super) fn compare_aims(
        &self,
        comparison: Comparison,
        values: Vec<Value>,
        at: Span,
    ) -> Outcome<Expr> {
        let count = values.len();
        let given = values.into_iter().filter(|value| !matches!(value.form, Form::Null));
        let mut references = all(given.map(|value| self.reference(value)))?;
        if references.len() < count {
            let tests = references.into_iter().map(|it| it.wrapped(ExprKind::IsNull, Type::BOOL));
            let mut tests: Vec<_> = tests.collect();
            if tests.is_empty() {
                tests.push(Expr::int(1, IntType::BOOL, at));
            }
            return Ok(self.equality(comparison, self.joined(Logic::And, tests, at)));
        }
        let target = |expr: &Expr| expr.ty.target().map(|target| stored_target(&target.ty));
        if references.iter().any(|it| it.ty.is_ref() && target(it) == Some(Type::Any)) {
            references = all(references.into_iter().map(|it| self.erased(it.into())))?;
        }
        let first = &references[0];
        let differs =
            |it: &&Expr| it.ty.is_ref() != first.ty.is_ref() || target(it) != target(first);
        if let Some(other) = references.iter().find(differs) {
            return self.not_of_type(&other.clone().into(), &first.ty).fail();
        }
        Ok(self.comparison(comparison, references, at))
    }

    pub(super) fn compare_targets(
        &self,
        comparison: Comparison,
        values: Vec<Value>,
        at: Span,
    ) -> Outcome<Expr> {
        let targets = values.into_iter().map(|it| Ok(self.follow(self.reference(it)?)?.into()));
        let targets: Vec<Value> = all(targets)?;
        if targets.iter().filter_map(Value::typed).all(|target| target.ty.target().is_some()) {
            return self.compare_aims(comparison, targets, at);
        }
        self.compare_contents(comparison, targets, at)
    }

    /// The reference as one to `TAny`, with the access that it has.
    pub fn erased(&self, value: Value) -> Outcome<Expr> {
        let reference = self.reference(value)?;
        let access = reference.ty.target().map_or(Access::FULL, |target| target.access);
        if reference.ty.is_ref() && reference.ty.target().is_some_and(|it| it.ty == Type::Any) {
            return Ok(reference);
        }
        let target = Qualified { ty: Type::Any, access };
        self.aim(reference.into(), &Reference { target, nullable: true })
    }

    pub fn attribute_name(&mut self, expr: &'a syntax::Expr) -> Outcome<Expr> {
        let value = self.value(expr)?;
        Ok(self.as_utf8(self.store(value, &Type::text(TextFormat::Utf8, Storage::View))?))
    }

    /// `IsType`, or with a name `HasAttribute`.
    pub(super) fn any_test(
        &mut self,
        reference: &'a syntax::Expr,
        name: Option<&'a syntax::Expr>,
        ty: &'a syntax::Expr,
        at: Span,
    ) -> Outcome<Expr> {
        let reference = self.value(reference).and_then(|value| self.erased(value));
        let name = name.map(|name| self.attribute_name(name));
        let (ty, is_named) = (self.target_type(ty), name.is_some());
        let operands = all([reference].into_iter().chain(name))?;
        let kind = if is_named { ExprKind::HasAttribute(ty?) } else { ExprKind::IsType(ty?) };
        Ok(Expr::new(kind, operands, Type::BOOL, at))
    }
}
