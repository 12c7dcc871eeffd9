//! The type that a value takes where nothing asks for one.

use super::Choice;
use super::integers::range_of_leaf;
use crate::check::declarations::nullable;
use crate::check::prelude::*;

impl Checker<'_> {
    /// Follows no reference.
    pub fn natural(&self, value: Value) -> Outcome<Expr> {
        match value.form {
            Form::Typed(expr) => Ok(expr),
            Form::Null => self
                .report
                .at(codes::MISPLACED_VALUE, value.span, "`null` has no type here")
                .label("nothing says what it is a null of")
                .help("declare a variable of a `Nullable` or `RefN` type")
                .fail(),
            Form::List(items) => {
                let item = self.common_type(&items.iter().collect::<Vec<_>>(), value.span)?;
                self.array_of(items, &item, value.span)
            }
            Form::Choice(ref choice) => {
                let ty = self.type_of_choice(choice, value.span)?;
                match ty {
                    Some(ty) => self.store(value, &ty),
                    None => self.natural(self.number(value)?),
                }
            }
            _ if value.is_float() => self.float(value, None),
            _ => self.integer(value, None),
        }
    }

    /// `None` for numbers, which have rules of their own.
    fn type_of_choice(&self, choice: &Choice, span: Span) -> Outcome<Option<Type>> {
        let [a, b] = &choice.branches;
        if let Some(reference) = common_reference(&[a, b]) {
            return Ok(Some(reference));
        }
        if a.is_number() && b.is_number() {
            return Ok(None);
        }
        self.common_type(&[a, b], span).map(Some)
    }

    /// A type that each of the values can be stored in.
    pub fn common_type(&self, values: &[&Value], span: Span) -> Outcome<Type> {
        let mut leaves = Vec::new();
        values.iter().for_each(|value| gather_branches(value, &mut leaves));
        let present: Vec<_> =
            leaves.iter().copied().filter(|value| !matches!(value.form, Form::Null)).collect();
        if present.is_empty() {
            return self
                .report
                .at(codes::TYPE_MISMATCH, span, "nothing here has a type")
                .label("needs a destination that has one")
                .help("store it in a variable that is declared with `var`")
                .fail();
        }
        let is_nullable = |value: &&Value| match &value.form {
            Form::Typed(expr) => matches!(expr.ty, Type::Nullable(_)),
            form => matches!(form, Form::Null),
        };
        let is_held = matches!(present[0].final_type(), Some(Type::Record(_) | Type::Any));
        let ty = match common_reference(&leaves) {
            Some(reference) if is_held || present.len() < leaves.len() => reference,
            _ if present[0].is_number() => self.common_number(&present, span)?,
            _ => self.common_value(&present, span)?,
        };
        Ok(if leaves.iter().any(is_nullable) { nullable(ty) } else { ty })
    }

    fn common_number(&self, values: &[&Value], span: Span) -> Outcome<Type> {
        let numbers = all(values.iter().map(|&value| {
            let number = self.number(value.clone())?;
            let is_settled = number.is_untyped() && number.is_float()
                || !matches!(number.form, Form::Pending(_));
            if is_settled { Ok(number) } else { Ok(self.natural(number)?.into()) }
        }))?;
        let mut types = numbers.iter().filter_map(|number| Some(&number.typed()?.ty));
        if numbers.iter().any(Value::is_float) {
            let mut formats = types.filter_map(Type::float);
            let first = formats.next().unwrap_or(FloatFormat::Binary64);
            return Ok(Type::Float(formats.try_fold(first, |a, b| self.wider(a, b, span))?));
        }
        let range =
            numbers.iter().filter_map(range_of_leaf).reduce(Range::union).unwrap_or_default();
        let first = types.next().and_then(Type::int);
        let ty = first.filter(|ty| ty.range().holds(range));
        match ty.or(IntType::holding(range, if first.is_some() { 8 } else { 32 })) {
            Some(ty) => Ok(Type::Int(ty)),
            None => self
                .report
                .at(codes::NO_WORKING_TYPE, span, "no integer type holds all of these values")
                .label(format!("they run from {range}"))
                .fail(),
        }
    }

    fn common_value(&self, values: &[&Value], span: Span) -> Outcome<Type> {
        let mut types = values.iter().filter_map(|value| value.final_type());
        if let Some(first) = types.next() {
            if matches!(first, Type::Record(_) | Type::Any) {
                let wanted = "references to one type";
                return self.mismatch(values[values.len() - 1], wanted).fail();
            }
            let are_alike = values.iter().all(|value| value.final_type() == Some(first));
            return Ok(match first.sequence() {
                Some(Sequence { text: Some(_), .. }) if !are_alike => {
                    Type::text(TextFormat::Utf8, Storage::Dynamic)
                }
                Some(sequence) if !are_alike => sequence.with_storage(Storage::Dynamic),
                _ => owned(first),
            });
        }
        let lists = values.iter().filter_map(|value| match &value.form {
            Form::List(items) => Some(items),
            _ => None,
        });
        let item = self.common_type(&lists.clone().flatten().collect::<Vec<_>>(), span)?;
        let (least, most) = (lists.clone().map(Vec::len).min(), lists.map(Vec::len).max());
        let count = least.filter(|_| least == most);
        Ok(Type::array(item, count.map_or(Storage::Dynamic, |it| Storage::ConstantSize(it as u32))))
    }

    /// The first of `uint`, `sint`, `uint64` and `sint64` that holds two settled bounds.
    pub fn counter_type(&self, bounds: &[Value], span: Span) -> Outcome<IntType> {
        let range =
            bounds.iter().filter_map(range_of_leaf).reduce(Range::union).unwrap_or_default();
        match IntType::holding(range, 32) {
            Some(ty) => Ok(ty),
            None => self
                .report
                .at(codes::NO_WORKING_TYPE, span, "no integer type holds both bounds")
                .label(format!("would have to hold {range}"))
                .help("declare the counter with `var`, or `Convert` a bound")
                .fail(),
        }
    }
}

/// The type of a variable that holds a copy.
pub fn owned(ty: &Type) -> Type {
    match ty.sequence() {
        Some(sequence)
            if matches!(
                sequence.storage,
                Storage::Open | Storage::View | Storage::Appended | Storage::Consolidated
            ) =>
        {
            sequence.with_storage(Storage::Dynamic)
        }
        _ => ty.clone(),
    }
}

fn gather_branches<'v>(value: &'v Value, leaves: &mut Vec<&'v Value>) {
    match &value.form {
        Form::Choice(choice) => choice.branches.iter().for_each(|it| gather_branches(it, leaves)),
        _ => leaves.push(value),
    }
}

/// If all but the nulls are references, or all pointers, to one type that has its storage method.
fn common_reference(values: &[&Value]) -> Option<Type> {
    let mut leaves = Vec::new();
    values.iter().for_each(|value| gather_branches(value, &mut leaves));
    let first = &leaves.iter().find_map(|value| value.typed())?.ty;
    let (mut target, mut is_nullable) = (first.target()?.clone(), false);
    for value in leaves {
        if matches!(value.form, Form::Null) {
            is_nullable = true;
            continue;
        }
        let ty = &value.typed()?.ty;
        let other = ty.target().filter(|it| it.ty == target.ty && ty.is_ref() == first.is_ref())?;
        target.access = target.access.within(other.access);
        is_nullable |= matches!(ty, Type::Ref(reference) if reference.nullable);
    }
    match first {
        _ if target.ty.storage() == Some(Storage::Open) => None,
        Type::Ptr(_) => Some(Type::Ptr(target.into())),
        _ => Some(Type::reference(target, is_nullable)),
    }
}
