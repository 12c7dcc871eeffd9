//! `const` and `item`.

use super::{DeclarationId, Written, comments_of, is_initial_value, new_variable};
use crate::check::prelude::*;
use crate::check::values::owned;
use crate::source::Notation;

impl<'a> Checker<'a> {
    /// Checks source that the compiler itself has to compute.
    pub fn as_constant<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.within(Context { needs_constant: true, wraps: false, ..self.context }, work)
    }

    pub fn constant_of_type(&mut self, expr: &'a syntax::Expr, ty: &Type) -> Outcome<Expr> {
        self.as_constant(|checker| {
            let value = checker.value(expr)?;
            checker.constant(&checker.store(value, ty)?)
        })
    }

    pub(super) fn define_constant(
        &mut self,
        name: Named<'a>,
        statement: &'a syntax::Statement,
    ) -> Outcome<Value> {
        let comments = comments_of(statement);
        let (ty, expr) = match statement.arguments() {
            [_, ty, value] => {
                let ty = self.value_type(ty)?.ty;
                let value = self.constant_of_type(value, &ty)?;
                (ty, value)
            }
            arguments => {
                let value = self.as_constant(|checker| checker.untyped_constant(&arguments[1]))?;
                let Form::Typed(expr) = value.form else {
                    return Ok(self.name_number(name, comments, value));
                };
                (expr.ty.clone(), expr)
            }
        };
        let is_plain_text = ty.sequence().is_some_and(|text| {
            text.text == Some(TextFormat::Utf8) && text.storage.limit().is_none()
        });
        match expr.kind {
            ExprKind::Int(..) | ExprKind::Float(..) => {
                return Ok(self.name_number(name, comments, expr.into()));
            }
            ExprKind::Text(_) if is_plain_text => return Ok(expr.into()),
            _ if matches!(ty, Type::Ptr(_)) => return Ok(Expr { ty, ..expr }.into()),
            _ => {}
        }
        let ty = match (ty.sequence(), expr.counts().single()) {
            (Some(array @ Sequence { storage: Storage::Dynamic, text: None, .. }), Some(count))
                if count > 0 =>
            {
                array.with_storage(Storage::ConstantSize(count as u32))
            }
            _ => owned(&ty),
        };
        let variable = Variable {
            comments,
            initial: Some(expr).filter(|value| !is_initial_value(value)),
            ..new_variable(name, Qualified { ty, access: Access::READ_ONLY })
        };
        Ok(self.add_global(variable, true))
    }

    /// Leaves a number without a type where each use should choose one.
    fn untyped_constant(&mut self, expr: &'a syntax::Expr) -> Outcome<Value> {
        let mut value = self.value(expr)?;
        if matches!(value.form, Form::Choice(_)) && value.is_number() {
            value = self.number(value)?;
        }
        value.wraps = false;
        match &value.form {
            Form::Integer(..) | Form::Fraction(..) | Form::Null => Ok(value),
            Form::Pending(step) if step.is_flexible && step.size <= limits::COPIED_NODES => {
                self.constant(&self.natural(value.clone())?)?;
                Ok(value)
            }
            _ => Ok(self.constant(&self.natural(value)?)?.into()),
        }
    }

    pub(super) fn define_item(
        &mut self,
        name: Named<'a>,
        statement: &'a syntax::Statement,
        ty: DeclarationId,
        previous: Option<DeclarationId>,
    ) -> Outcome<Value> {
        let ty = self.declared_type(ty, name.span)?.qualified.ty;
        let value = match (statement.arguments().get(1), previous) {
            (Some(expr), _) => self.constant_of_type(expr, &ty)?,
            (None, previous) => {
                let last = previous.map(|id| self.declared_value(id, name.span)).transpose()?;
                let number = last.and_then(|last| last.typed()?.as_int()).map_or(0, |n| n + 1);
                self.store(Value::integer(number, name.span), &ty)?
            }
        };
        Ok(self.name_number(name, comments_of(statement), value.into()))
    }

    pub(super) fn item_type(&mut self, expr: Option<&'a syntax::Expr>) -> Outcome<Written> {
        let Some(expr) = expr else { return Ok(Type::UINT.into()) };
        let ty = self.value_type(expr)?.ty;
        if ty.int().is_none() {
            return self.bad_type(expr.span, "the items of an enumeration are integers").fail();
        }
        Ok(ty.into())
    }

    /// Makes each use of a number carry its name.
    pub(super) fn name_number(
        &mut self,
        name: Named,
        comments: Vec<String>,
        mut value: Value,
    ) -> Value {
        let id = ConstantId(self.program.constants.len());
        let spelling = match &mut value.form {
            Form::Integer(_, spelling)
            | Form::Fraction(_, spelling)
            | Form::Typed(Expr {
                kind: ExprKind::Int(_, spelling) | ExprKind::Float(_, spelling),
                ..
            }) => std::mem::replace(spelling, Spelling::Named(id)),
            Form::Pending(step) => {
                step.name = Some(id);
                Spelling::Literal(if step.is_float { Notation::Decimal } else { Notation::Hex(1) })
            }
            _ => return value,
        };
        let path = self.symbols.path_to(self.context.scope, name.text);
        let notation = self.notation(spelling);
        let own = match &value.form {
            Form::Integer(number, _) => i128::try_from(number)
                .ok()
                .filter(|&it| IntType::holding(Range::exactly(it), 8).is_some())
                .map(|it| ExprKind::Int(it, spelling)),
            Form::Fraction(digits, _) => {
                Some(ExprKind::Float(FloatFormat::Binary64.round_literal(digits), spelling))
            }
            _ => value.typed().map(|number| number.kind.clone()),
        };
        let own = own.filter(|_| self.context.command.is_none() && name.span != Span::default());
        self.program.constants.push(Constant {
            path,
            span: name.span,
            comments,
            notation,
            value: own,
        });
        value
    }
}
