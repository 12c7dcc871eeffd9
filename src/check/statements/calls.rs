//! Calls of the program's own commands and functions.

use crate::check::declarations::new_variable;
use crate::check::facts::{Demand, Need};
use crate::check::prelude::*;
use crate::check::values::owned;

impl<'a> Checker<'a> {
    pub(super) fn call_command(
        &mut self,
        callee: CommandId,
        name: Span,
        arguments: &'a [syntax::Expr],
        span: Span,
    ) -> Outcome<Statement> {
        if self.context.command.is_some_and(|id| self.is_function(id)) {
            let action = format!("invoke `{}`", self.report.quote(name));
            return self.side_effect(&action, name, "a command, which may have side effects");
        }
        let operands = self.arguments(callee, name, arguments, span)?;
        self.check_overlap(callee, &operands)?;
        Ok(Statement::new(StatementKind::Call(callee), operands, span))
    }

    pub fn call_function(
        &mut self,
        callee: CommandId,
        name: Span,
        operands: &'a [syntax::Expr],
        span: Span,
    ) -> Outcome<Expr> {
        if self.context.needs_constant {
            return self.not_constant(span, "your own functions run only with the program");
        }
        let operands = self.arguments(callee, name, operands, span)?;
        let ty = self.program[callee].result.clone().ok_or(Reported)?;
        Ok(Expr::new(ExprKind::Call(callee), operands, ty, span))
    }

    fn arguments(
        &mut self,
        callee: CommandId,
        name: Span,
        arguments: &'a [syntax::Expr],
        span: Span,
    ) -> Outcome<Vec<Expr>> {
        let (signature, parameters) =
            (&self.signatures[callee.0], self.program[callee].parameters());
        if !signature.is_sound {
            return Err(Reported);
        }
        let least = signature.defaults.iter().rposition(Option::is_none).map_or(0, |last| last + 1);
        let names = || parameters.iter().map(|it| it.variable.name.as_str()).collect::<Vec<_>>();
        let synopsis = Synopsis {
            name: self.report.quote(name),
            arity: least..=parameters.len(),
            is_function: self.is_function(callee),
            parameters: &|| names().join(", "),
        };
        self.report.count(synopsis, arguments, span)?;
        all((0..parameters.len()).map(|index| match arguments.get(index) {
            Some(argument) if !self.is_omit(argument) => {
                self.argument(callee, LocalId(index), argument)
            }
            omitted => self.default_argument(callee, index, omitted.map_or(span, |it| it.span)),
        }))
    }

    fn default_argument(&self, callee: CommandId, index: usize, span: Span) -> Outcome<Expr> {
        if let Some(default) = &self.signatures[callee.0].defaults[index] {
            return Ok(Expr { span, ..default.clone()? });
        }
        let parameter = &self.program[callee].locals[index].variable;
        self.report
            .at(codes::ARGUMENT_COUNT, span, format!("`{}` has no default", parameter.name))
            .label("cannot be omitted")
            .related(parameter.span, "declared here")
            .fail()
    }

    fn argument(
        &mut self,
        callee: CommandId,
        parameter: LocalId,
        argument: &'a syntax::Expr,
    ) -> Outcome<Expr> {
        let Local { variable, mode, .. } = &self.program[callee][parameter];
        let (mode, wanted) =
            (*mode, Qualified { ty: variable.ty.clone(), access: variable.access });
        let demand = |need| Demand { callee, parameter, span: argument.span, need };
        let takes_literal = match &wanted.ty {
            Type::Ref(reference) => mode == Mode::Reference && is_open_to_change(&reference.target),
            _ => mode == Mode::InOut && is_open_to_change(&wanted),
        };
        if mode.is_output() {
            let place = self.shared_argument(argument, &wanted, true)?;
            if wanted.access.read && !self.access_of(&place).read {
                self.demands.push(demand(Need::NotKept));
            }
            return Ok(place);
        }
        let mut value = self.value(argument)?;
        if takes_literal && let Some(literal) = self.stand_in(&value, &wanted)? {
            self.demands.push(demand(Need::Unchanged));
            value = literal.into();
        }
        match &wanted.ty {
            _ if mode == Mode::InOut => self.shared_place(value, &wanted, false),
            Type::Ref(reference) => self.lend(value, reference),
            ty => self.store(value, ty),
        }
    }

    /// A variable that holds a constant argument, for a parameter that could change it but does not.
    fn stand_in(&mut self, value: &Value, parameter: &Qualified) -> Outcome<Option<Expr>> {
        let ty = parameter.ty.target().map_or(&parameter.ty, |target| &target.ty);
        let is_literal = match &value.form {
            Form::Typed(expr) => expr.ty.sequence().is_some() && self.evaluate(expr).is_ok(),
            form => matches!(form, Form::List(_)),
        };
        let Some(sequence) = ty.sequence().filter(|_| is_literal) else { return Ok(None) };
        let Ok(constant) = self.evaluate(&self.store(value.clone(), ty)?) else { return Ok(None) };
        let (storage, initial) = match self.counts_as(&constant, sequence.text).single() {
            Some(0) => (Storage::Preallocated(1), None),
            Some(count) => (Storage::ConstantSize(count as u32), Some(constant)),
            None => return Ok(None),
        };
        let name = Named { text: "literal", span: value.span };
        let variable = new_variable(name, sequence.with_storage(storage).unrestricted());
        self.add_local(Variable { initial, ..variable }, Mode::Variable).map(Some)
    }

    /// The argument of an `Out` or `InOut` parameter.
    pub(super) fn shared_argument(
        &mut self,
        argument: &'a syntax::Expr,
        wanted: &Qualified,
        is_output: bool,
    ) -> Outcome<Expr> {
        if is_output && matches!(argument.kind, Syntax::Declare(_)) {
            let is_open = wanted.ty.storage() == Some(Storage::Open);
            let ty = if is_open { owned(&wanted.ty) } else { wanted.ty.clone() };
            return self.shortcut(argument, ty);
        }
        let value = self.value(argument)?;
        self.shared_place(value, wanted, is_output)
    }

    fn shared_place(&self, value: Value, wanted: &Qualified, is_output: bool) -> Outcome<Expr> {
        let suits = |ty: &Type| match (ty.sequence(), wanted.ty.sequence()) {
            (Some(given), Some(open)) if open.storage == Storage::Open => given.same_items(open),
            _ => *ty == wanted.ty,
        };
        let span = value.span;
        let given = self.natural(value)?;
        let shown = Expr::leaf(ExprKind::Null, given.ty.clone(), span).into();
        let stop = |ty: &Type| suits(ty) || matches!(ty, Type::Nullable(_));
        let place = self.followed(Value::new(Form::Typed(given), span), stop)?;
        self.require_place(&place, span, "changed")?;
        if !suits(&place.ty) {
            let name = self.program.describe(&wanted.ty);
            let help =
                format!("the command works on the variable itself, so it must be a `{name}`");
            return self.not_of_type(&shown, &wanted.ty).help(help).fail();
        }
        let access = Access { read: wanted.access.read && !is_output, ..wanted.access };
        self.permit(&place, self.access_of(&place), access)?;
        self.check_purity(&place)?;
        if is_output {
            self.overwritable(&place)?;
        }
        Ok(place)
    }
}

fn is_open_to_change(target: &Qualified) -> bool {
    target.access.modify && target.ty.storage() == Some(Storage::Open)
}
