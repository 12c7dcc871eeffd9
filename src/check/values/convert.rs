//! `Convert`: what a store does, and what must be asked for.

use super::{exactly, is_bytes};
use crate::check::prelude::*;

impl Checker<'_> {
    pub(super) fn convert(&self, value: Value, ty: &Type, at: Span) -> Outcome<Expr> {
        let is_pointer = |ty: &Type| matches!(ty, Type::Ptr(_));
        let value = match (&value.form, ty) {
            (Form::Typed(_), Type::Int(_) | Type::Ptr(_)) => {
                let form = Form::Typed(self.followed(value.clone(), is_pointer)?);
                Value { form, ..value }
            }
            _ => value,
        };
        let pointer = value.typed().filter(|expr| is_pointer(&expr.ty));
        let converted = match (ty, pointer) {
            (Type::Int(IntType::BOOL), Some(pointer)) => {
                self.readable(pointer)?;
                self.negated(pointer.clone().wrapped(ExprKind::IsNull, Type::BOOL))
            }
            (Type::Int(_) | Type::Ptr(_), Some(pointer)) => self.recast(pointer.clone(), ty)?,
            (Type::Ptr(_), None) if value.is_number() => {
                self.plain_integer(value)?.wrapped(ExprKind::Convert, ty.clone())
            }
            (Type::Int(int), None) => self.convert_to_integer(value, *int)?,
            (Type::Float(format), _) => {
                self.in_format(self.float(self.number_for(value, ty)?, Some(*format))?, *format)
            }
            (Type::Sequence(wanted), _) if is_other_bytes(&value, wanted) => {
                self.read(value)?.wrapped(ExprKind::Convert, ty.clone())
            }
            _ => exactly(self.store(value, ty)?, ty),
        };
        // Any other node reports its own errors at its own place.
        let is_new = matches!(converted.kind, ExprKind::Narrow(_) | ExprKind::Convert);
        Ok(if is_new { Expr { span: at, ..converted } } else { converted })
    }

    fn convert_to_integer(&self, value: Value, ty: IntType) -> Outcome<Expr> {
        let value = self.number_for(value, &Type::Int(ty))?;
        let Value { span, wraps, .. } = value;
        if value.is_float() {
            return self.truncated(self.float(value, None)?, ty, span);
        }
        let value = Value { wraps: wraps || self.context.wraps, ..value };
        let stored = self.store_integer(value, ty, ErrorKind::Overflow)?;
        let is_done = matches!(stored.kind, ExprKind::Narrow(_) | ExprKind::Int(..))
            || ty == IntType::BOOL && !stored.is_place();
        if is_done && stored.ty == Type::Int(ty) {
            return Ok(stored);
        }
        Ok(stored.wrapped(ExprKind::Narrow(Some(ErrorKind::Overflow)), Type::Int(ty)))
    }

    /// A pointer as an integer or as another pointer, which may drop `Volatile` but nothing else.
    pub(super) fn recast(&self, pointer: Expr, ty: &Type) -> Outcome<Expr> {
        self.readable(&pointer)?;
        if let (Some(from), Some(to)) = (pointer.ty.target(), ty.target()) {
            self.permit(&pointer, Access { volatile: false, ..from.access }, to.access)?;
        }
        Ok(pointer.wrapped(ExprKind::Convert, ty.clone()))
    }
}

/// Text for an array of bytes, or the other way round.
fn is_other_bytes(value: &Value, wanted: &Sequence) -> bool {
    value.final_type().and_then(Type::sequence).is_some_and(|given| {
        is_bytes(given)
            && given.item == wanted.item
            && given.text.is_some() != wanted.text.is_some()
    })
}
