//! The built-in statements that store something.

use crate::check::declarations::new_variable;
use crate::check::prelude::*;
use crate::check::tables::{FunctionRow, Rule};
use crate::check::values::{exactly, owned, stored_target};

impl<'a> Checker<'a> {
    pub(super) fn assignment(
        &mut self,
        target: &'a syntax::Expr,
        symbol: &syntax::Name,
        value: Option<&'a syntax::Expr>,
        span: Span,
    ) -> Outcome<Statement> {
        if !is_name_with_parts(target) {
            let message = format!("only a name can stand before `{}`", symbol.text);
            let is_target = matches!(&target.kind, Syntax::Apply(function, _)
                if self.report.quote(function.span).starts_with("Deref"));
            let command = if symbol.text.contains('#') { "SetRef" } else { "Set" };
            let help = format!("write `{command} {}, ...;`", self.report.quote(target.span));
            let report = self.report.at(codes::NOT_A_PLACE, target.span, message);
            return report.label("an expression").help_if_any(is_target.then_some(help)).fail();
        }
        match (symbol.text.as_str(), value) {
            ("=", Some(value)) => {
                let value = self.value(value);
                self.set(target, value, span)
            }
            ("#=" | "=#", Some(value)) => self.set_aim(None, target, value, span),
            (shortcut, value) => {
                let row = FunctionRow::with_symbol(&shortcut[..shortcut.len() - 1]);
                let Some(Rule::Arithmetic(op)) = row.map(|row| row.rule) else {
                    unreachable!("each shortcut is the symbol of a function and one more character")
                };
                self.update(target, op, value, symbol.span, span)
            }
        }
    }

    pub(super) fn set(
        &mut self,
        target: &'a syntax::Expr,
        value: Outcome<Value>,
        span: Span,
    ) -> Outcome<Statement> {
        if let Syntax::Declare(_) = target.kind {
            let source = self.copied(value?)?;
            let ty = match (&source.kind, source.ty.sequence()) {
                (ExprKind::Aggregate, Some(array)) => array.with_storage(Storage::Dynamic),
                _ => owned(&source.ty),
            };
            return Ok(set(self.shortcut(target, ty)?, source, span));
        }
        let given = self.value(target)?;
        if let Ok(source) = &value
            && sets_inner_reference(&given, source)
        {
            let place = self.follow(self.natural(given)?)?;
            self.modifiable(&place)?;
            let source = self.store(value?, &place.ty)?;
            return Ok(set(place, source, span));
        }
        if let Ok(Value { form: Form::Null, span, .. }) = value {
            self.check_null_target(&given, span)?;
        }
        let place =
            self.replaceable(self.followed(given, |ty| matches!(ty, Type::Nullable(_)))?)?;
        let source = self.store(value?, &place.ty)?;
        Ok(set(place, source, span))
    }

    /// `r = null` is nearly always meant as `r #= null`.
    fn check_null_target(&self, target: &Value, null: Span) -> Outcome<()> {
        let Some(first) = target.typed().and_then(|expr| expr.ty.target()) else { return Ok(()) };
        let mut targets = std::iter::successors(Some(first), |it| it.ty.target());
        if targets.any(|it| matches!(it.ty, Type::Nullable(_))) {
            return Ok(());
        }
        let text = self.report.quote(target.span);
        self.report
            .at(codes::MISPLACED_VALUE, null, format!("the target of `{text}` cannot be null"))
            .label("`=` sets the target")
            .help(format!("to clear the reference, write `{text} #= null;`"))
            .fail()
    }

    /// The value that a new variable starts as a copy of.
    fn copied(&self, value: Value) -> Outcome<Expr> {
        let source = self.followed(value, |ty| matches!(ty, Type::Nullable(_)))?;
        if let Type::Record(_) | Type::Any = source.ty {
            let name = self.program.describe(&source.ty);
            return self
                .bad_type(source.span, format!("a variable cannot hold a copy of a `{name}`"))
                .label("`=` copies the target of a reference")
                .help("to share it, write `#=`")
                .fail();
        }
        self.readable(&source)?;
        Ok(source)
    }

    /// Declares the variable of an `@name`.
    pub(super) fn shortcut(&mut self, target: &'a syntax::Expr, ty: Type) -> Outcome<Expr> {
        let Syntax::Declare(name) = &target.kind else { return Err(Reported) };
        let name = Named { text: &name.text, span: target.span };
        self.check_case(name, Case::Lower, "a variable");
        self.declare_local(name, new_variable(name, ty.unrestricted()), Mode::Variable)
    }

    /// That the place can be given a whole new value.
    pub(super) fn replaceable(&self, place: Expr) -> Outcome<Expr> {
        self.modifiable(&place)?;
        self.overwritable(&place)?;
        if place.kind == ExprKind::Subset {
            return self
                .report
                .at(codes::CAPACITY, place.span, "a `Subset` cannot be replaced")
                .label("its size is fixed")
                .help("set its items, or use `MArray.Replace` or `MText.Replace` on the whole")
                .fail();
        }
        Ok(place)
    }

    /// `x += e`, or without a value `x++`.
    pub(super) fn update(
        &mut self,
        target: &'a syntax::Expr,
        op: Op,
        value: Option<&'a syntax::Expr>,
        symbol: Span,
        span: Span,
    ) -> Outcome<Statement> {
        let given = self.value(target);
        let value = value.map_or(Ok(Value::integer(1, symbol)), |value| self.value(value));
        let place = self.read(given?)?;
        self.modifiable(&place)?;
        if place.ty.sequence().is_some_and(|it| it.text.is_some()) && op == Op::Add {
            let help = format!("write `MText.Append {}, ...;`", self.report.quote(target.span));
            return self.mismatch(&place.into(), "a number").help(help).fail();
        }
        let old = Expr::leaf(ExprKind::Destination, place.ty.clone(), place.span);
        let new = self.chain(op, vec![old.into(), value?], symbol)?;
        let source = self.store(new, &place.ty)?;
        Ok(set(place, source, span))
    }

    /// `SetRef`, `SetPtr`, or without a keyword `#=`.
    pub(super) fn set_aim(
        &mut self,
        keyword: Option<Keyword>,
        target: &'a syntax::Expr,
        value: &'a syntax::Expr,
        span: Span,
    ) -> Outcome<Statement> {
        let value = self.value(value);
        if let Syntax::Declare(_) = target.kind {
            let whole = value?;
            let given = self.natural(whole.clone())?;
            let is_pointer =
                keyword.map_or(matches!(given.ty, Type::Ptr(_)), |it| it == Keyword::SetPtr);
            let ty = if is_pointer { self.pointer_to(&given) } else { self.reference_to(&given) };
            let source = self.store(whole, &ty)?;
            return Ok(set(self.shortcut(target, ty)?, source, span));
        }
        let place = self.aimed_place(target, keyword)?;
        let source = self.store(value?, &place.ty)?;
        Ok(set(place, source, span))
    }

    /// A reference or pointer that is to be aimed, and so is not followed.
    fn aimed_place(&mut self, target: &'a syntax::Expr, keyword: Option<Keyword>) -> Outcome<Expr> {
        let value = self.value(target)?;
        let (wanted, help) = match (value.typed().map(|expr| &expr.ty), keyword) {
            (Some(Type::Ref(_)), Some(Keyword::SetPtr)) => ("a pointer", Some("write `SetRef`")),
            (Some(Type::Ptr(_)), Some(Keyword::SetRef)) => ("a reference", Some("write `SetPtr`")),
            (Some(Type::Ref(_)), _) | (Some(Type::Ptr(_)), None | Some(Keyword::SetPtr)) => {
                let place = self.natural(value)?;
                self.modifiable(&place)?;
                return Ok(place);
            }
            (_, None) => ("a reference or a pointer", Some("to copy a value, write `=`")),
            (_, Some(Keyword::SetPtr)) => ("a pointer", None),
            _ => ("a reference", None),
        };
        self.mismatch(&value, wanted).help_if_any(help.map(String::from)).fail()
    }

    pub(super) fn create(
        &mut self,
        target: &'a syntax::Expr,
        written: Option<&'a syntax::Expr>,
        span: Span,
    ) -> Outcome<Statement> {
        let given = written.map(|ty| self.target_type(ty)).transpose();
        let place = match (&target.kind, &given) {
            (Syntax::Declare(_), Ok(Some(ty))) => {
                self.shortcut(target, Type::reference(ty.clone(), true))?
            }
            (Syntax::Declare(_), Ok(None)) => return self.nothing_to_create(target, span),
            (Syntax::Declare(_), Err(Reported)) => return Err(Reported),
            _ => self.aimed_place(target, Some(Keyword::Create))?,
        };
        let wanted = place.ty.target().ok_or(Reported)?;
        let own = stored_target(&wanted.ty);
        let made = given?.unwrap_or(Qualified { ty: own.clone(), ..*wanted });
        let at = written.map_or(target.span, |ty| ty.span);
        if made.ty == Type::Any {
            return self.nothing_to_create(target, at);
        }
        if made.ty.storage() == Some(Storage::Appended) {
            return self.bad_type(at, "`Appended` storage is made with its record").fail();
        }
        let ty = Type::reference(made.clone(), false);
        let created = Expr::leaf(ExprKind::Create(made.ty.clone()), ty, span);
        let named = Expr { span: at, ..created.clone() };
        if own != made.ty && own != Type::Any {
            let value = Expr::leaf(ExprKind::Initial, made.ty, at).into();
            return self.not_of_type(&value, &own).related(place.span, "to suit this").fail();
        }
        self.permit(&named, made.access, wanted.access)?;
        let ty = place.ty.clone();
        let source = if own == made.ty { created } else { created.wrapped(ExprKind::Erase, ty) };
        Ok(set(place, source, span))
    }

    fn nothing_to_create<T>(&self, target: &syntax::Expr, span: Span) -> Outcome<T> {
        self.bad_type(span, "`Create` needs a type here")
            .label("does not say what to make")
            .help(format!("write `Create {}, type;`", self.report.quote(target.span)))
            .fail()
    }

    pub(super) fn get_attribute(
        &mut self,
        target: &'a syntax::Expr,
        any: &'a syntax::Expr,
        name: &'a syntax::Expr,
        span: Span,
    ) -> Outcome<Statement> {
        if let Syntax::Declare(name) = &target.kind {
            return self
                .bad_type(
                    target.span,
                    "`GetAttribute` takes the attribute's type from its reference",
                )
                .label("has no type yet")
                .help(format!("declare it first, as in `var {}, RefN uint;`", name.text))
                .fail();
        }
        let place = self.aimed_place(target, Some(Keyword::GetAttribute));
        let any = self.value(any).and_then(|value| self.erased(value));
        let (name, place, any) = (self.attribute_name(name), place?, any?);
        let (Some(granted), Some(wanted)) = (any.ty.target(), place.ty.target()) else {
            return Err(Reported);
        };
        self.permit(&any, granted.access, wanted.access)?;
        let ty = Type::reference(Qualified { ty: stored_target(&wanted.ty), ..*wanted }, false);
        Ok(set(place, Expr::new(ExprKind::NamedAttribute, vec![any, name?], ty, span), span))
    }

    pub(super) fn store_bytes(
        &mut self,
        bytes: &'a syntax::Expr,
        offset: &'a syntax::Expr,
        ty: &'a syntax::Expr,
        value: &'a syntax::Expr,
        span: Span,
    ) -> Outcome<Statement> {
        let bytes = self.value(bytes).and_then(|value| self.bytes(value, true));
        let offset = self.value(offset).and_then(|value| self.plain_integer(value));
        let (encoding, value) = (self.encoded_type(ty), self.value(value));
        let (ty, layout) = encoding?;
        let stored = self.store(value?, &ty)?;
        let ty = if ty == Type::BOOL { Type::BYTE } else { ty };
        let operands = vec![bytes?, offset?, exactly(stored, &ty)];
        let size = ty.number_size().into();
        self.check_offset(&operands)?;
        let check = !is_inside(&operands, Range::exactly(size));
        let kind = StatementKind::Store { layout, check, proof: Proof::Ranges };
        Ok(Statement::new(kind, operands, span))
    }
}

pub(super) fn set(place: Expr, source: Expr, span: Span) -> Statement {
    Statement::new(StatementKind::Set, vec![place, source], span)
}

/// `=` sets a target. If that is itself a reference and is given one, it is aimed like the other.
fn sets_inner_reference(target: &Value, source: &Value) -> bool {
    let Some(inner) = target.typed().and_then(|outer| outer.ty.target()).map(|it| &it.ty) else {
        return false;
    };
    match (&source.form, inner) {
        (Form::Null, Type::Ref(reference)) => reference.nullable,
        (Form::Null, Type::Ptr(_)) => true,
        (Form::Typed(given), Type::Ref(_) | Type::Ptr(_)) => {
            given.ty.target().is_some() && source.final_type() == target.final_type()
        }
        _ => false,
    }
}

fn is_name_with_parts(expr: &syntax::Expr) -> bool {
    match &expr.kind {
        Syntax::Member(base, _) | Syntax::Index(base, _) => is_name_with_parts(base),
        kind => matches!(kind, Syntax::Name(_) | Syntax::Declare(_) | Syntax::Invalid),
    }
}
