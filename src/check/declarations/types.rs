//! Type expressions.

use std::sync::Arc;

use super::sizes::too_deep;
use crate::check::prelude::*;
use crate::check::report::Report;
use crate::check::tables::{TypeRow, TypeRule};

/// A type, with what only some positions accept.
#[derive(Clone)]
pub struct Written {
    pub qualified: Qualified,
    pub mode: Option<Mode>,
    pub layout: Option<Layout>,
}

impl From<Qualified> for Written {
    fn from(qualified: Qualified) -> Self {
        Written { qualified, mode: None, layout: None }
    }
}

impl From<Type> for Written {
    fn from(ty: Type) -> Self {
        ty.unrestricted().into()
    }
}

impl<'a> Checker<'a> {
    /// The type of something that holds a value.
    pub fn value_type(&mut self, expr: &'a syntax::Expr) -> Outcome<Qualified> {
        let written = self.written(expr)?;
        self.holdable(written, expr.span)
    }

    /// The type of whatever a reference can lead to.
    pub fn target_type(&mut self, expr: &'a syntax::Expr) -> Outcome<Qualified> {
        let written = self.written(expr)?;
        self.plain(written, expr.span)
    }

    /// The type in `Load` and `Store`.
    pub fn encoded_type(&mut self, expr: &'a syntax::Expr) -> Outcome<(Type, Layout)> {
        let written = self.written(expr)?;
        let layout = written.layout.unwrap_or_default();
        let ty = self.plain(Written { layout: None, ..written }, expr.span)?.ty;
        if ty.number_size() == 0 {
            return self.bad_type(expr.span, "only numbers can be loaded and stored").fail();
        }
        Ok((ty, layout))
    }

    pub(super) fn alias(&mut self, expr: &'a syntax::Expr) -> Outcome<Written> {
        let written = self.written(expr)?;
        self.plain(Written { layout: None, ..written.clone() }, expr.span)?;
        Ok(written)
    }

    pub(super) fn written(&mut self, expr: &'a syntax::Expr) -> Outcome<Written> {
        self.deeper(|checker| checker.written_by_kind(expr))
    }

    fn written_by_kind(&mut self, expr: &'a syntax::Expr) -> Outcome<Written> {
        let (path, operands) = match &expr.kind {
            Syntax::Group(inner) => return self.written(inner),
            Syntax::Apply(path, operands) => (&**path, &operands[..]),
            _ => (expr, &[][..]),
        };
        let symbol = self.resolve_path(path, Wanted::Type)?;
        let row = if let Symbol::Type(row) = symbol { Some(row) } else { None };
        let synopsis = Synopsis {
            name: self.report.quote(path.span),
            arity: row.map_or(0..=0, |row| row.arity.clone()),
            is_function: true,
            parameters: &|| row.map_or("", |row| row.operands).into(),
        };
        self.report.count(synopsis, operands, expr.span)?;
        let written = match symbol {
            Symbol::Type(row) => self.built_in_type(row, operands, expr.span)?,
            Symbol::Alias(id) => self.declared_type(id, path.span)?,
            Symbol::Structure(id) if self.program[id].is_record => Type::Record(id).into(),
            Symbol::Structure(id) => Type::Tuple(id).into(),
            _ => return Err(Reported),
        };
        let levels = std::iter::successors(Some(&written.qualified.ty), |ty| match ty {
            Type::Sequence(sequence) => Some(&sequence.item),
            Type::Nullable(value) => Some(value),
            _ => ty.target().map(|target| &target.ty),
        });
        if levels.count() > limits::TYPE_NESTING {
            return too_deep(self.report, expr.span);
        }
        Ok(written)
    }

    fn built_in_type(
        &mut self,
        row: &TypeRow,
        operands: &'a [syntax::Expr],
        span: Span,
    ) -> Outcome<Written> {
        Ok(match (row.rule, operands) {
            (TypeRule::Int(int), _) => Type::Int(int).into(),
            (TypeRule::Float(format), _) => Type::Float(format).into(),
            (TypeRule::Error, _) => Type::Error.into(),
            (TypeRule::Any, _) => Type::Any.into(),
            (TypeRule::Text, []) => Type::text(TextFormat::Utf8, Storage::Dynamic).into(),
            (TypeRule::Text, [name]) => match self.resolve_path(name, Wanted::Format)? {
                Symbol::Format(format) => Type::text(format, Storage::Dynamic).into(),
                _ => return Err(Reported),
            },
            (TypeRule::Ref(nullable), [target]) => {
                Type::reference(self.target_type(target)?, nullable).into()
            }
            (TypeRule::Ptr, [target]) => Type::Ptr(Arc::new(self.target_type(target)?)).into(),
            (TypeRule::Parameter(mode), [ty]) => {
                Written { mode: Some(mode), ..self.value_type(ty)?.into() }
            }
            (TypeRule::Order(order), [ty]) => {
                let (ty, layout) = self.encoded_type(ty)?;
                Written { layout: Some(Layout { order, ..layout }), ..ty.into() }
            }
            (TypeRule::Aligned(aligned), [ty]) => {
                let (ty, layout) = self.encoded_type(ty)?;
                Written { layout: Some(Layout { aligned, ..layout }), ..ty.into() }
            }
            (TypeRule::ReadOnly | TypeRule::ModifyOnly | TypeRule::Volatile, [ty]) => {
                self.restricted(row.rule, ty)?.into()
            }
            // A qualifier inside comes to apply to the whole.
            (_, [inner, sizes @ ..]) => {
                let (qualified, sizes) =
                    (self.value_type(inner), all(sizes.iter().map(|size| self.size(size))));
                let Qualified { ty, access } = qualified?;
                Qualified { ty: self.derived(row, ty, &sizes?, span)?, access }.into()
            }
            (_, []) => return Err(Reported),
        })
    }

    fn restricted(&mut self, rule: TypeRule, expr: &'a syntax::Expr) -> Outcome<Qualified> {
        let Qualified { ty, access } = self.target_type(expr)?;
        let is_plain_memory = ty.is_scalar()
            || matches!(ty, Type::Tuple(_))
            || matches!(ty.storage(), Some(Storage::ConstantSize(_)));
        let access = match rule {
            TypeRule::ReadOnly => Access { read: true, modify: false, ..access },
            TypeRule::ModifyOnly => Access { read: false, modify: true, ..access },
            _ if is_plain_memory => Access { volatile: true, ..access },
            _ => {
                let message = "`Volatile` is for numbers, pointers, tuples and ConstantSize arrays";
                return self.bad_type(expr.span, message).fail();
            }
        };
        Ok(Qualified { ty, access })
    }

    fn derived(&mut self, row: &TypeRow, ty: Type, sizes: &[u32], span: Span) -> Outcome<Type> {
        let mut in_place = |ty: Type| {
            self.unmeasured.push((ty.clone(), span));
            ty
        };
        let wanted = match (row.rule, &ty) {
            (TypeRule::Array, _) => return Ok(Type::array(ty, Storage::Dynamic)),
            (TypeRule::SizedArray(storage), _) => {
                let nest = |item, &size| in_place(Type::array(item, storage(size)));
                return Ok(sizes.iter().fold(ty, nest));
            }
            (TypeRule::Sized(storage), Type::Sequence(sequence)) => {
                return Ok(in_place(sequence.with_storage(storage(sizes[0]))));
            }
            (TypeRule::Stored(storage), Type::Sequence(sequence)) => {
                return Ok(sequence.with_storage(storage));
            }
            (TypeRule::Nullable(true), _) => return Ok(nullable(ty)),
            (TypeRule::Nullable(false), Type::Ref(reference)) => {
                return Ok(Type::reference(reference.target.clone(), false));
            }
            (TypeRule::Nullable(false), Type::Nullable(value)) => return Ok(Type::clone(value)),
            (TypeRule::Nullable(false), _) => return Ok(ty),
            (TypeRule::Signed(false), Type::Int(int)) if !int.signed => return Ok(ty),
            (TypeRule::Signed(signed), Type::Int(int)) if int.bits > 1 => {
                return Ok(Type::Int(IntType::new(signed, int.bits)));
            }
            (TypeRule::Signed(_), _) => "an integer type of 8 bits or more",
            _ => "an array or text type",
        };
        let message = format!("`{}` takes {wanted}", row.name);
        self.bad_type(span, message).label(format!("given `{}`", self.program.describe(&ty))).fail()
    }

    fn size(&mut self, expr: &'a syntax::Expr) -> Outcome<u32> {
        let size = self.constant_of_type(expr, &Type::UINT)?.as_int().unwrap_or(0);
        if size == 0 {
            return self.bad_type(expr.span, "a size must be above zero").label("this is 0").fail();
        }
        Ok(size as u32)
    }

    /// Refuses what belongs only on a parameter, or only in `Load` and `Store`.
    pub(super) fn plain(&self, written: Written, span: Span) -> Outcome<Qualified> {
        if let Some(mode) = written.mode {
            let message = format!("`{mode:?}` can only be the outermost type of a parameter");
            return self.bad_type(span, message).help(format!("remove `{mode:?}`")).fail();
        }
        if written.layout.is_some() {
            return self
                .bad_type(span, "a byte order or alignment is only for `Load` and `Store`")
                .help("keep the number in its plain type, and name the order where it is stored")
                .fail();
        }
        Ok(written.qualified)
    }

    pub(super) fn holdable(&self, written: Written, span: Span) -> Outcome<Qualified> {
        let qualified = self.plain(written, span)?;
        match &qualified.ty {
            ty @ (Type::Record(_) | Type::Any) => {
                let name = self.program.describe(ty);
                self.bad_type(span, format!("`{name}` exists only behind a reference"))
                    .help(format!("write `RefN {name}`"))
                    .fail()
            }
            ty if ty.storage() == Some(Storage::Appended) => self
                .bad_type(span, "only the last attribute of a record can be `Appended`")
                .help("remove `Appended`")
                .fail(),
            _ => Ok(qualified),
        }
    }

    pub fn bad_type(&self, span: Span, message: impl Into<String>) -> Report<'a> {
        self.report.at(codes::BAD_TYPE, span, message).label("not possible here")
    }
}

/// References and pointers have a null of their own.
pub fn nullable(ty: Type) -> Type {
    match &ty {
        Type::Ref(reference) => Type::reference(reference.target.clone(), true),
        Type::Ptr(_) | Type::Nullable(_) => ty,
        _ => Type::Nullable(Arc::new(ty)),
    }
}
