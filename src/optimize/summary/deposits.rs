//! Finds every way in which an integer gets into a home.
//!
//! A home at which a stored reference or a pointer is aimed may hold anything. So a store through
//! one, which has no home, needs no deposit.

use super::home::leaf_type;
use super::start_up::count_set_by;
use super::{ANYTHING, Deposit, Home, Reading, Source, Summaries, exposure};
use crate::ir::alias::{Root, lent_place};
use crate::ir::standard::{Kind, Role, StandardCommand};
use crate::ir::*;
use crate::optimize::locals;

pub struct Collector<'a> {
    program: &'a Program,
    summaries: &'a Summaries,
    command: Option<CommandId>,
    deposits: Vec<Deposit>,
}

const ZERO: Range = Range::exactly(0);

impl Collector<'_> {
    pub(super) fn outside_commands(program: &Program, summaries: &Summaries) -> Vec<Deposit> {
        let mut this = Collector { program, summaries, command: None, deposits: Vec::new() };
        for (at, global) in program.globals.iter().enumerate() {
            let is_exposed = global.referenced && !global.is_constant;
            this.declare(Home::Global(GlobalId(at)), &global.variable, is_exposed);
            let Variable { initial, access, .. } = &global.variable;
            if global.referenced || access.volatile || initial.is_some() {
                this.range(Home::GlobalCount(GlobalId(at)), ANYTHING);
            }
        }
        for (at, is_exposed) in exposure::exposed_structures(program).into_iter().enumerate() {
            for (index, attribute) in program.structures[at].attributes.iter().enumerate() {
                let home = Home::Attribute(StructureId(at), index);
                this.declare(home, attribute, is_exposed);
                this.range(home, ZERO);
            }
        }
        this.deposits
    }

    pub(super) fn in_command(
        program: &Program,
        summaries: &Summaries,
        id: CommandId,
        body: &Block,
        counts_passed: &[Reading],
    ) -> Vec<Deposit> {
        let mut this = Collector { program, summaries, command: Some(id), deposits: Vec::new() };
        let command = &program[id];
        for (at, local) in command.locals.iter().enumerate() {
            let home = Home::Local(id, LocalId(at));
            match local.mode {
                Mode::Variable => this.declare(home, &local.variable, local.usage.referenced),
                _ => this.parameter(id, LocalId(at)),
            }
        }
        if matches!(command.linkage, Linkage::External { .. }) {
            this.range(Home::Result(id), ANYTHING);
        }
        walk(body, &mut |statement| this.statement(statement, id));
        counts_passed.iter().for_each(|&(home, count)| this.range(home, count));
        this.deposits
    }

    fn declare(&mut self, home: Home, variable: &Variable, is_exposed: bool) {
        if is_exposed || variable.access.volatile {
            self.range(home, ANYTHING);
        }
        let Some(initial) = &variable.initial else { return self.range(home, ZERO) };
        self.value(home, initial);
        self.expression(initial);
    }

    fn parameter(&mut self, id: CommandId, at: LocalId) {
        let (command, local) = (&self.program[id], &self.program[id][at]);
        let (held, written) = (Home::Local(id, at), Home::Written(id, at));
        self.copy(held, Home::Argument(id, at));
        self.copy(held, written);
        if self.summaries.takes_any_arguments[id.0] {
            for home in [Home::Argument, Home::FirstCount, Home::Count] {
                self.range(home(id, at), ANYTHING);
            }
        }
        if local.mode.is_output() {
            self.range(written, ZERO);
        }
        let target = local.variable.ty.target().map(|target| target.access);
        if local.usage.referenced
            || local.mode == Mode::Reference && !local.is_borrowed()
            || local.variable.access.volatile
            || target.is_some_and(|access| access.volatile)
            || matches!(command.linkage, Linkage::External { .. })
                && target.is_none_or(|access| access.modify)
        {
            self.range(written, ANYTHING);
        }
    }

    fn statement(&mut self, statement: &Statement, id: CommandId) {
        let (operands, command) = (&statement.operands, &self.program[id]);
        let is_private =
            |place: &Expr| place.as_local().is_some_and(|at| locals::is_private(&command[at]));
        self.global_counts(statement);
        match &statement.kind {
            StatementKind::Call(callee) => return self.call(*callee, operands),
            StatementKind::Standard(command) => self.standard(command, operands),
            StatementKind::For if !is_private(&operands[0]) => self.expose(&operands[0]),
            StatementKind::Set | StatementKind::For => {
                if let Some(home) = self.written_home(&operands[0]) {
                    operands[1..].iter().for_each(|value| self.value(home, value));
                }
            }
            StatementKind::Store { .. } => self.expose(&operands[0]),
            StatementKind::Return => {
                operands.iter().for_each(|value| self.value(Home::Result(id), value));
            }
            _ => {}
        }
        operands.iter().for_each(|operand| self.expression(operand));
    }

    /// Only `SetCount` leaves a module variable with a count that is followed.
    fn global_counts(&mut self, statement: &Statement) {
        if let Some((global, count)) = count_set_by(statement) {
            return self.range(Home::GlobalCount(global), count.range);
        }
        match statement.kind {
            StatementKind::Set => self.resize(&statement.operands[0]),
            StatementKind::Standard(command) => {
                for (own, place) in command.parameters.iter().zip(&statement.operands) {
                    if !own.role.is_input() && own.role != Role::Modify {
                        self.resize(place);
                    }
                }
            }
            _ => {}
        }
    }

    fn resize(&mut self, place: &Expr) {
        if let (ExprKind::Global(id), Type::Sequence(_)) = (&place.kind, &place.ty) {
            self.range(Home::GlobalCount(*id), ANYTHING);
        }
    }

    fn expression(&mut self, expr: &Expr) {
        match (&expr.kind, &expr.ty) {
            (ExprKind::Call(callee), _) => return self.call(*callee, &expr.operands),
            (ExprKind::Deref | ExprKind::IsNull, _) if expr.operands[0].as_local().is_some() => {
                return;
            }
            (ExprKind::Address, _) => {
                self.expose(&expr.operands[0]);
                self.resize(&expr.operands[0]);
            }
            // A reference parameter is copied.
            (ExprKind::Local(at), Type::Ref(_)) => {
                let id = self.command.filter(|&id| self.program[id][*at].mode == Mode::Reference);
                id.into_iter().for_each(|id| self.range(Home::Written(id, *at), ANYTHING));
            }
            (ExprKind::Aggregate, Type::Tuple(id) | Type::Record(id)) => {
                for (at, part) in expr.operands.iter().enumerate() {
                    self.value(Home::Attribute(*id, at), part);
                }
            }
            _ => {}
        }
        expr.operands.iter().for_each(|operand| self.expression(operand));
    }

    fn call(&mut self, callee: CommandId, arguments: &[Expr]) {
        for (at, argument) in arguments.iter().enumerate() {
            let (at, parameter) = (LocalId(at), &self.program[callee].locals[at]);
            let lent = lent_place(parameter, argument);
            let supplied = lent.unwrap_or(argument);
            let home = Home::Argument(callee, at);
            match lent.and_then(|place| self.home(place).zip(self.written_home(place))) {
                _ if leaf_type(&supplied.ty).is_none() => self.range(home, ANYTHING),
                // It may change during the call, so what it holds just now is no bound.
                Some((held, written)) if supplied.is_place() => {
                    self.copy(home, held);
                    self.copy(written, Home::Written(callee, at));
                    if leaf_type(&supplied.ty) != leaf_type(parameter.supplied_type()) {
                        self.expose(supplied);
                    }
                }
                None if lent.is_some_and(Expr::is_place) => self.range(home, ANYTHING),
                _ => self.value(home, supplied),
            }
            if matches!(lent, Some(Expr { kind: ExprKind::Global(_), ty: Type::Sequence(_), .. }))
                && may_resize(&self.program[callee], at)
            {
                self.resize(supplied);
            }
            if parameter.is_open() {
                self.open_count(Home::Count(callee, at), parameter, supplied);
            }
            self.expression(supplied);
        }
    }

    fn open_count(&mut self, home: Home, parameter: &Local, supplied: &Expr) {
        let sequences = parameter.supplied_type().sequence().zip(supplied.ty.sequence());
        let is_copied = parameter.mode == Mode::Input && parameter.usage.modified;
        if is_copied || !sequences.is_some_and(|(own, given)| own.same_items(given)) {
            return self.range(home, ANYTHING);
        }
        match self.command.and_then(|id| Home::of_count(supplied, id, &self.program[id])) {
            Some(outer) => self.copy(home, outer),
            None => self.range(home, supplied.counts()),
        }
    }

    /// Commands on arrays only move items about, and add initial ones.
    fn standard(&mut self, command: &StandardCommand, arguments: &[Expr]) {
        let has_items = |kind| matches!(kind, Kind::Array | Kind::OrderedArray | Kind::Item);
        let pairs = || command.parameters.iter().zip(arguments);
        for (output, place) in
            pairs().filter(|(own, _)| !matches!(own.role, Role::In | Role::Apart | Role::Take))
        {
            let Some(home) = self.written_home(place) else { continue };
            self.range(home, if has_items(output.kind) { ZERO } else { ANYTHING });
            for (_, source) in pairs().filter(|(own, _)| has_items(own.kind)) {
                if !std::ptr::eq(source, place) {
                    self.value(home, source);
                }
            }
        }
    }

    fn value(&mut self, to: Home, value: &Expr) {
        if leaf_type(&value.ty).is_none() {
            return self.range(to, ANYTHING);
        }
        let is_int = value.ty.int().is_some();
        let is_unrefined = |&from: &Home| !is_int || value.range.holds(self.summaries.range(from));
        if let Some(from) = self.home(value).filter(is_unrefined) {
            return self.copy(to, from);
        }
        let parts = match value.kind {
            ExprKind::Initial | ExprKind::Null => return self.range(to, ZERO),
            _ if is_int => return self.range(to, value.range),
            ExprKind::Aggregate | ExprKind::Present | ExprKind::Convert => &value.operands[..],
            ExprKind::Select => &value.operands[1..],
            _ => return self.range(to, ANYTHING),
        };
        parts.iter().for_each(|part| self.value(to, part));
    }

    fn expose(&mut self, place: &Expr) {
        let is_constant =
            matches!(place.base().kind, ExprKind::Global(id) if self.program[id].is_constant);
        if let Some(home) = self.written_home(place).filter(|_| !is_constant) {
            self.range(home, ANYTHING);
        }
    }

    fn home(&self, expr: &Expr) -> Option<Home> {
        match (self.command, &expr.kind) {
            (Some(id), _) => Home::of(expr, id, &self.program[id]),
            (None, ExprKind::Global(id)) => Some(Home::Global(*id)),
            (None, _) => None,
        }
    }

    fn written_home(&self, place: &Expr) -> Option<Home> {
        Some(match self.home(place)? {
            Home::Result(_) => return None,
            Home::Local(id, at)
                if !matches!(self.program[id][at].mode, Mode::Variable | Mode::Input) =>
            {
                Home::Written(id, at)
            }
            home => home,
        })
    }

    fn range(&mut self, to: Home, range: Range) {
        let to = self.summaries.numbering.number(to);
        match self.deposits.last_mut() {
            Some(Deposit { to: last, from: Source::Range(all) }) if *last == to => {
                *all = all.union(range);
            }
            _ => self.deposits.push(Deposit { to, from: Source::Range(range) }),
        }
    }

    fn copy(&mut self, to: Home, from: Home) {
        let [to, from] = [to, from].map(|home| self.summaries.numbering.number(home));
        if to != from {
            self.deposits.push(Deposit { to, from: Source::Copy(from) });
        }
    }
}

fn may_resize(callee: &Command, at: LocalId) -> bool {
    let parameter = &callee[at];
    let is_followed = parameter.mode == Mode::InOut || parameter.is_borrowed();
    !is_followed
        || parameter.usage.referenced
        || parameter.usage.resized
        || matches!(callee.linkage, Linkage::External { .. })
        || callee.writes.iter().any(|it| it.reshapes && it.region.root == Root::Parameter(at))
}
