//! Attributes, items and targets, and what may be done with them.

use crate::check::prelude::*;

impl Checker<'_> {
    /// The value itself: references and nullables are followed, and it must be readable.
    pub fn read(&self, value: Value) -> Outcome<Expr> {
        let expr = self.followed(value, |_| false)?;
        self.readable(&expr)?;
        Ok(expr)
    }

    /// Follows references, pointers and nullables, up to a type that passes the test.
    pub fn followed(&self, value: Value, stop: impl Fn(&Type) -> bool) -> Outcome<Expr> {
        let span = value.span;
        let mut expr = self.natural(value)?;
        while !stop(&expr.ty) && leads_further(&expr.ty) {
            expr = Expr { span, ..self.follow(expr)? };
        }
        Ok(expr)
    }

    /// One step.
    pub fn follow(&self, expr: Expr) -> Outcome<Expr> {
        if expr.ty.target().is_some() {
            self.readable(&expr)?;
        }
        Ok(follow_once(expr))
    }

    pub(super) fn attribute(
        &mut self,
        base: Value,
        name: &syntax::Name,
        span: Span,
    ) -> Outcome<Expr> {
        let whole = self.followed(base, |_| false)?;
        let Some(id) = whole.ty.structure() else {
            let message = format!("`{}` has no attributes", self.program.describe(&whole.ty));
            let help = match whole.ty {
                Type::Any => Some("look for one with `HasAttribute` and `GetAttribute`".into()),
                Type::Sequence(_) => Some("`GetCount` and `GetSize` measure it".into()),
                _ => None,
            };
            let report = self.report.at(codes::UNKNOWN_ATTRIBUTE, name.span, message);
            return report.label("not of a tuple or record").help_if_any(help).fail();
        };
        let index = self.attribute_index(id, name)?;
        let ty = self.program[id].attributes[index].ty.clone();
        Ok(Expr::new(ExprKind::Attribute(index), vec![whole], ty, span))
    }

    pub fn item(&self, base: Value, ordinal: Value, span: Span) -> Outcome<Expr> {
        let whole = self.followed(base, |ty| matches!(ty, Type::Ptr(_)));
        let (ordinal, whole) = (self.plain_integer(ordinal), whole?);
        let ty = match &whole.ty {
            Type::Sequence(sequence) => sequence.item.clone(),
            Type::Ptr(target) if target.ty != Type::Any => {
                self.readable(&whole)?;
                target.ty.clone()
            }
            _ => return self.mismatch(&whole.into(), "an array, a text or a pointer").fail(),
        };
        let operands = vec![whole, ordinal?];
        self.check_offset(&operands)?;
        Ok(Expr::new(ExprKind::Item, operands, ty, span))
    }

    pub fn access_of(&self, expr: &Expr) -> Access {
        match (&expr.kind, expr.container()) {
            (ExprKind::Attribute(index), Some(whole)) => match whole.ty.structure() {
                Some(id) => {
                    self.program[id].attributes[*index].access.within(self.access_of(whole))
                }
                None => Access::READ_ONLY,
            },
            (_, Some(whole)) => self.access_of(whole),
            (ExprKind::Local(_) | ExprKind::Global(_), _) => {
                self.variable_of(expr).map_or(Access::FULL, |variable| variable.access)
            }
            (ExprKind::Deref | ExprKind::Item, _) => {
                expr.operands[0].ty.target().map_or(Access::FULL, |target| target.access)
            }
            _ => Access::READ_ONLY,
        }
    }

    fn variable_of(&self, expr: &Expr) -> Option<&Variable> {
        match expr.kind {
            ExprKind::Local(id) => Some(&self.program[self.context.command?][id].variable),
            ExprKind::Global(id) => Some(&self.program[id].variable),
            ExprKind::Attribute(index) => {
                Some(&self.program[expr.operands[0].ty.structure()?].attributes[index])
            }
            _ => None,
        }
    }

    /// The declaration that takes some of the wanted access away from a place.
    fn restricted_at(&self, place: &Expr, wanted: Access) -> Span {
        let denies = |it: &&Variable| !it.access.allows(wanted);
        match (self.variable_of(place).filter(denies), place.container(), place.operands.first()) {
            (Some(variable), ..) => variable.span,
            (None, Some(whole), _) => self.restricted_at(whole, wanted),
            (None, None, reference) => {
                reference.and_then(|it| self.variable_of(it)).map_or(Span::default(), |it| it.span)
            }
        }
    }

    pub fn readable(&self, expr: &Expr) -> Outcome<()> {
        self.usable(expr, Access { read: true, modify: false, volatile: expr.ty.is_scalar() })
    }

    fn usable(&self, expr: &Expr, wanted: Access) -> Outcome<()> {
        if expr.ty == Type::Any {
            return self
                .report
                .at(codes::TYPE_MISMATCH, expr.span, "the type of this target is not known")
                .label("this is `TAny`")
                .help("aim a reference of the right type at it first, as in `typed #= any;`")
                .fail();
        }
        let access = self.access_of(expr);
        self.permit(expr, access, Access { volatile: wanted.volatile && access.volatile, ..wanted })
    }

    /// `granted` is the access to the expression, or to its target if it is being shared.
    pub fn permit(&self, expr: &Expr, granted: Access, wanted: Access) -> Outcome<()> {
        if granted.allows(wanted) {
            return Ok(());
        }
        let text = self.report.quote(expr.span);
        let is_constant =
            matches!(expr.base().kind, ExprKind::Global(id) if self.program[id].is_constant);
        let (message, label, help) = if wanted.modify && !granted.modify {
            let what = if is_constant { "constant" } else { "read-only" };
            (
                format!("`{text}` is {what}"),
                "this could change it",
                "work on a copy, or lend it only as `ReadOnly`",
            )
        } else if wanted.read && !granted.read {
            (
                format!("`{text}` is modify-only"),
                "this could read it",
                "work in a variable of your own, and store the result here",
            )
        } else {
            (
                format!("`{text}` is volatile"),
                "this would not access it one number at a time",
                "copy its numbers one by one, or keep `Volatile` in the other type",
            )
        };
        let declared = self.variable_of(expr).filter(|_| self.access_of(expr).allows(wanted));
        let declared = declared.map_or_else(|| self.restricted_at(expr, wanted), |it| it.span);
        self.report
            .at(codes::ACCESS_DENIED, expr.span, message)
            .label(label)
            .related(declared, "declared here")
            .help(help)
            .fail()
    }

    /// `purpose` completes "cannot be ...".
    pub fn require_place(&self, expr: &Expr, span: Span, purpose: &str) -> Outcome<()> {
        if expr.is_place() {
            return Ok(());
        }
        let is_constant = self.evaluate(expr).is_ok();
        let message = format!("`{}` cannot be {purpose}", self.report.quote(span));
        self.report
            .at(codes::NOT_A_PLACE, span, message)
            .label(if is_constant { "a constant" } else { "a computed value" })
            .help("use a variable, an attribute or an item")
            .fail()
    }

    /// That the current command may change the place, or parts of it.
    pub fn modifiable(&self, place: &Expr) -> Outcome<()> {
        self.require_place(place, place.span, "changed")?;
        self.usable(place, Access { read: false, modify: true, volatile: place.ty.is_scalar() })?;
        self.check_purity(place)
    }

    pub fn check_purity(&self, changed: &Expr) -> Outcome<()> {
        let is_in_function = self.context.command.is_some_and(|id| self.is_function(id));
        let label = match changed.base().kind {
            ExprKind::Local(_) => return Ok(()),
            _ if !is_in_function => return Ok(()),
            ExprKind::Global(_) => "a module variable",
            _ => "behind a reference or pointer",
        };
        self.side_effect(
            &format!("change `{}`", self.report.quote(changed.span)),
            changed.span,
            label,
        )
    }

    pub fn side_effect<T>(&self, action: &str, span: Span, label: &str) -> Outcome<T> {
        self.report
            .at(codes::SIDE_EFFECT, span, format!("a function cannot {action}"))
            .label(label)
            .help("make it a `cmd`, with an `Out` parameter for its result")
            .fail()
    }

    /// That every attribute inside the value allows the access.
    pub fn check_attributes(&self, whole: &Expr, action: &str, wanted: Access) -> Outcome<()> {
        let denying = std::cell::Cell::new(None);
        self.program.any_part(&whole.ty, &|part| {
            let attributes = part.structure().map_or(&[][..], |id| &self.program[id].attributes);
            let granted = |it: &Variable| Access { volatile: false, ..it.access };
            denying.set(attributes.iter().find(|it| !granted(it).allows(wanted)));
            denying.get().is_some()
        });
        let Some(attribute) = denying.get() else { return Ok(()) };
        let restriction = if attribute.access.read { "read-only" } else { "modify-only" };
        let message = format!("`{}` cannot be {action} as a whole", self.report.quote(whole.span));
        self.report
            .at(codes::ACCESS_DENIED, whole.span, message)
            .label(format!("its attribute `{}` is {restriction}", attribute.name))
            .related(attribute.span, "declared here")
            .help("work on the other attributes one by one")
            .fail()
    }

    pub fn overwritable(&self, whole: &Expr) -> Outcome<()> {
        self.check_attributes(whole, "changed", Access { read: false, ..Access::FULL })
    }
}

fn leads_further(ty: &Type) -> bool {
    matches!(ty, Type::Ref(_) | Type::Ptr(_) | Type::Nullable(_))
}

/// The target of a reference or pointer, or the value of a nullable. Checks nothing.
pub fn follow_once(expr: Expr) -> Expr {
    let (kind, ty) = match (&expr.ty, expr.ty.target()) {
        (Type::Nullable(value), _) => (ExprKind::Unwrap, Type::clone(value)),
        (_, Some(target)) => (ExprKind::Deref, target.ty.clone()),
        _ => return expr,
    };
    expr.wrapped(kind, ty)
}
