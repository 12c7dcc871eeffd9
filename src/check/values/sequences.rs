//! Arrays and texts as values, and numbers loaded from their bytes.

use super::evaluate::constant_count;
use super::{Choice, follow_once};
use crate::check::prelude::*;

impl<'a> Checker<'a> {
    /// An array or text, which need not be readable.
    pub fn sequence(&self, value: Value) -> Outcome<Expr> {
        let expr = self.followed(value, |_| false)?;
        if expr.ty.sequence().is_none() {
            return self.mismatch(&expr.into(), "an array or a text").fail();
        }
        Ok(expr)
    }

    pub(super) fn store_sequence(&self, value: Value, wanted: &Sequence) -> Outcome<Expr> {
        let span = value.span;
        let given = value.final_type().and_then(Type::sequence);
        let is_alike =
            given.map(|it| (it.item == wanted.item, it.text.is_some() == wanted.text.is_some()));
        let expr = match value.form {
            Form::List(items) if wanted.text.is_none() => {
                self.array_of(items, &wanted.item, span)?
            }
            Form::Choice(choice) => return self.choose_sequence(*choice, wanted, span),
            _ if is_alike == Some((true, true)) && self.context.needs_constant => {
                self.constant(&self.read(value)?)?
            }
            _ if is_alike == Some((true, true)) => self.read(value)?,
            _ => {
                let ty = wanted.with_storage(wanted.storage);
                let help = (is_alike == Some((true, false))).then(|| {
                    let (name, text) = (self.program.describe(&ty), self.report.quote(span));
                    format!("for the same bytes, write `Convert[{name}, {text}]`")
                });
                return self.not_of_type(&value, &ty).help_if_any(help).fail();
            }
        };
        self.check_capacity(&expr, wanted, span)?;
        Ok(expr)
    }

    pub(super) fn array_of(&self, items: Vec<Value>, item: &Type, span: Span) -> Outcome<Expr> {
        Ok(aggregate(all(items.into_iter().map(|value| self.store(value, item)))?, item, span))
    }

    fn choose_sequence(&self, choice: Choice, wanted: &Sequence, span: Span) -> Outcome<Expr> {
        let Choice { condition, branches } = choice;
        let mut operands =
            all(branches.map(|it| self.store(it, &wanted.with_storage(wanted.storage))))?;
        let format = |branch: &Expr| branch.ty.sequence().and_then(|sequence| sequence.text);
        let mut text = format(&operands[0]);
        if text != format(&operands[1]) {
            text = Some(TextFormat::Utf8);
            let as_utf8 = |branch| self.as_utf8(branch);
            operands = operands.into_iter().map(as_utf8).collect();
        }
        operands.insert(0, condition);
        let ty = Sequence { text, ..wanted.clone() }.with_storage(Storage::View);
        Ok(Expr::new(ExprKind::Select, operands, ty, span))
    }

    pub fn as_utf8(&self, text: Expr) -> Expr {
        if text.ty.sequence().is_some_and(|it| it.text == Some(TextFormat::Utf8)) {
            return text;
        }
        text.wrapped(ExprKind::Convert, Type::text(TextFormat::Utf8, Storage::Dynamic))
    }

    /// How many items the source has, or bytes in the format, as far as is known.
    pub fn counts_as(&self, source: &Expr, format: Option<TextFormat>) -> Range {
        let contents = self.contents(source);
        let is_constant =
            matches!(contents.kind, ExprKind::Global(id) if self.program[id].is_constant);
        let is_utf8 = |format| matches!(format, None | Some(TextFormat::Utf8));
        let own_format = contents.ty.sequence().and_then(|sequence| sequence.text);
        match &contents.kind {
            ExprKind::Text(bytes) if !is_utf8(format) => {
                Range::exactly(2 * String::from_utf8_lossy(bytes).encode_utf16().count() as i128)
            }
            _ if is_utf8(own_format) != is_utf8(format) => IntType::U32.range(),
            ExprKind::Initial => Range::exactly(constant_count(contents)),
            _ if is_constant => Range::exactly(constant_count(contents)),
            _ => contents.counts(),
        }
    }

    fn check_capacity(&self, source: &Expr, wanted: &Sequence, span: Span) -> Outcome<()> {
        let counts = self.counts_as(source, wanted.text);
        if counts.intersection(wanted.counts()).is_some() {
            return Ok(());
        }
        let unit = if wanted.text.is_some() { "bytes" } else { "items" };
        let bound = if wanted.counts().low == 0 { "at most" } else { "exactly" };
        let name = self.program.describe(&wanted.with_storage(wanted.storage));
        let message = format!("`{name}` holds {bound} {} {unit}", wanted.counts().high);
        self.report.at(codes::CAPACITY, span, message).label(format!("this has {counts}")).fail()
    }

    /// Even what is modify-only can be measured, or nothing could fill it.
    pub fn count(&self, value: Value, at: Span) -> Outcome<Expr> {
        let sequence = self.sequence(value)?;

        if sequence.ty.storage() == Some(Storage::View) && sequence.operands.is_empty() {
            return Ok(Expr::int(constant_count(&sequence), IntType::U32, at));
        }
        Ok(Expr::new(ExprKind::Count, vec![sequence], Type::UINT, at))
    }

    pub fn compare_count(&self, comparison: Comparison, value: Value, at: Span) -> Outcome<Expr> {
        let operands = vec![self.count(value, at)?.into(), Value::integer(0, at)];
        self.compare_numbers(comparison, operands, at)
    }

    pub(super) fn max_count(&self, value: Value, at: Span) -> Outcome<Expr> {
        let sequence = self.sequence(value)?;
        match sequence.ty.storage().and_then(Storage::limit) {
            Some(limit) if self.context.needs_constant => {
                Ok(Expr::int(limit.into(), IntType::U32, at))
            }
            _ => Ok(Expr::new(ExprKind::MaxCount, vec![sequence], Type::UINT, at)),
        }
    }

    pub(super) fn subset(&self, mut values: Vec<Value>, span: Span) -> Outcome<Expr> {
        let whole = self.sequence(values.remove(0));
        let bounds = values.into_iter().map(|value| self.plain_integer(value));
        let operands = all([whole].into_iter().chain(bounds))?;
        self.refuse_negative(&operands[2])?;
        self.check_offset(&operands)?;
        let ty = operands[0].ty.sequence().ok_or(Reported)?.with_storage(Storage::View);
        Ok(Expr::new(ExprKind::Subset, operands, ty, span))
    }

    /// The offset in `operands[1]` may be negative only from a pointer.
    pub fn check_offset(&self, operands: &[Expr]) -> Outcome<()> {
        if operands[0].ty.sequence().is_some() {
            self.refuse_negative(&operands[1])
        } else {
            Ok(())
        }
    }

    fn refuse_negative(&self, number: &Expr) -> Outcome<()> {
        let Some(value) = number.as_int().filter(|&value| value < 0) else { return Ok(()) };
        self.report
            .at(codes::DOES_NOT_FIT, number.span, "an ordinal, offset or count cannot be negative")
            .label(format!("this is {value}"))
            .fail()
    }

    /// What `Load` or `Store` works on: bytes in an array or text, or a pointer to bytes.
    pub fn bytes(&self, value: Value, is_changed: bool) -> Outcome<Expr> {
        let expr = match value.form {
            Form::List(items) => self.array_of(items, &Type::BYTE, value.span)?,
            _ => self.followed(value, |ty| matches!(ty, Type::Ptr(_)))?,
        };
        match &expr.ty {
            Type::Sequence(sequence) if is_bytes(sequence) => {
                if is_changed {
                    self.modifiable(&expr)?
                } else {
                    self.readable(&expr)?
                };
                Ok(expr)
            }
            Type::Ptr(target) => {
                let byte = Qualified { ty: Type::BYTE, access: target.access };
                let ty = Type::Ptr(byte.into());
                self.readable(&expr)?;
                let pointer = if expr.ty == ty { expr } else { self.recast(expr, &ty)? };
                let first = follow_once(pointer.clone());
                if is_changed {
                    self.modifiable(&first)?
                } else {
                    self.readable(&first)?
                };
                Ok(pointer)
            }
            _ => self.mismatch(&expr.into(), "an array of 8-bit items, a text or a pointer").fail(),
        }
    }

    pub fn load(
        &mut self,
        ty: &'a syntax::Expr,
        bytes: &'a syntax::Expr,
        offset: &'a syntax::Expr,
        at: Span,
    ) -> Outcome<Expr> {
        let encoding = self.encoded_type(ty);
        let bytes = self.value(bytes).and_then(|value| self.bytes(value, false));
        let offset = self.value(offset).and_then(|value| self.plain_integer(value));
        let ((ty, layout), operands) = (encoding?, vec![bytes?, offset?]);
        self.check_offset(&operands)?;
        if ty == Type::BOOL {
            return Ok(self.truth_of(Expr::new(ExprKind::Load(layout), operands, Type::BYTE, at)));
        }
        Ok(Expr::new(ExprKind::Load(layout), operands, ty, at))
    }
}

pub fn is_bytes(sequence: &Sequence) -> bool {
    sequence.item.int().is_some_and(|int| int.bits == 8)
}

pub(super) fn aggregate(items: Vec<Expr>, item: &Type, span: Span) -> Expr {
    if items.is_empty() {
        return Expr::leaf(ExprKind::Initial, Type::array(item.clone(), Storage::View), span);
    }
    let ty = Type::array(item.clone(), Storage::ConstantSize(items.len() as u32));
    Expr::new(ExprKind::Aggregate, items, ty, span)
}
