//! Chooses better C types for integer variables, from what is known of each stored value.

use super::{edit_expressions, locals};
use crate::ir::standard::Role;
use crate::ir::*;
use crate::parallel;

pub fn choose_for_locals(program: &mut Program) {
    let bodies = program.commands.iter_mut().map(|command| std::mem::take(&mut command.body));
    let mut bodies: Vec<_> = bodies.enumerate().collect();
    let chosen = parallel::map(&mut bodies, |(at, body)| choose(program, CommandId(*at), body));
    for ((command, (_, body)), holders) in program.commands.iter_mut().zip(bodies).zip(chosen) {
        command.body = body;
        command.locals.iter_mut().zip(holders).for_each(|(local, holder)| local.holder = holder);
    }
}

fn choose(program: &Program, id: CommandId, body: &mut Block) -> Vec<Option<Holder>> {
    let locals = &program[id].locals;
    let mut uses: Vec<_> = locals.iter().map(Uses::of_local).collect();
    if uses.iter().all(Option::is_none) {
        return Vec::new();
    }
    survey(program, body, &mut uses, |place| place.as_local().map(|id| id.0));
    let both = uses.into_iter().zip(locals::ordinals(body, locals.len()));
    let holders: Vec<_> = both.map(|(uses, is_ordinal)| uses?.holder(is_ordinal)).collect();
    edit_expressions(body, &mut |expr| {
        expr.fits_size |= expr.as_local().is_some_and(|id| holders[id.0] == Some(Holder::Size));
    });
    holders
}

/// Narrows the module variables that are only ever read and assigned by name.
pub fn choose_for_globals(program: &mut Program) {
    let mut all: Vec<_> = program.globals.iter().map(Uses::of_global).collect();
    let index = |place: &Expr| match place.kind {
        ExprKind::Global(id) => Some(id.0),
        _ => None,
    };
    let users = program.commands.iter().filter(|command| command.mentions.global);
    users.for_each(|command| survey(program, &command.body, &mut all, index));
    let locals = program.commands.iter().flat_map(|command| &command.locals);
    let variables = (locals.map(|local| &local.variable))
        .chain(program.globals.iter().map(|global| &global.variable))
        .chain(program.structures.iter().flat_map(|structure| &structure.attributes));
    for initial in variables.filter_map(|variable| variable.initial.as_ref()) {
        initial.walk(&mut |expr| exclude_lent(program, expr, &mut all, index));
    }
    for (global, uses) in program.globals.iter_mut().zip(all) {
        global.holder = uses.and_then(Uses::narrower).map(Holder::Int);
    }
}

/// Everything that is stored in one variable.
#[derive(Clone, Copy)]
struct Uses {
    ty: IntType,
    range: Range,
    fits_size: bool,
    /// It runs up to a count that C holds in a `size_t`.
    meets_size: bool,
    /// It is the counter of a `for`, or goes up or down by a constant.
    counts: bool,
}

impl Uses {
    fn of_local(local: &Local) -> Option<Uses> {
        let is_plain = local.mode == Mode::Variable && locals::is_private(local);
        Uses::new(&local.variable).filter(|_| is_plain && !local.usage.lent)
    }

    fn of_global(global: &Global) -> Option<Uses> {
        let is_plain = !global.is_constant && !global.referenced;
        Uses::new(&global.variable).filter(|_| is_plain && !global.variable.access.volatile)
    }

    fn new(variable: &Variable) -> Option<Uses> {
        let ty = variable.ty.int()?;
        let range = variable.initial.as_ref().map_or(Range::exactly(0), |value| value.range);
        Some(Uses { ty, range, fits_size: is_small(range), meets_size: false, counts: false })
    }

    fn store(&mut self, value: &Expr) {
        self.range = self.range.union(value.range);
        self.fits_size &= value.fits_size || is_small(value.range);
        self.meets_size |= has_unlimited_count(value);
    }

    fn narrower(self) -> Option<IntType> {
        IntType::holding(self.range, 8).filter(|ty| ty.bits < self.ty.bits)
    }

    fn holder(self, is_ordinal: bool) -> Option<Holder> {
        let may_be_size = (is_ordinal || self.counts) && self.fits_size && self.ty.bits >= 32;
        match self.narrower() {
            // Against a wider bound a C compiler cannot count a loop's rounds, nor vectorise it.
            _ if may_be_size && (self.meets_size || !is_small(self.range)) => Some(Holder::Size),
            // It is no larger where `size_t` has 16 bits, and elsewhere it saves widening.
            Some(IntType::U16) if may_be_size && is_ordinal => Some(Holder::Size),
            narrow => narrow.map(Holder::Int),
        }
    }
}

/// Where a place stands in the list of variables, if it is one of them.
type Index = fn(&Expr) -> Option<usize>;

/// Adds the stores of a body, and leaves `None` for each variable that must keep its type.
fn survey(program: &Program, body: &[Statement], all: &mut [Option<Uses>], index: Index) {
    walk(body, &mut |statement| {
        let operands = &statement.operands;
        match &statement.kind {
            StatementKind::Call(callee) => exclude_shared(&program[*callee], operands, all, index),
            StatementKind::Standard(standard) => {
                let pairs = standard.parameters.iter().zip(operands);
                let outputs = pairs.filter(|(own, _)| matches!(own.role, Role::Out | Role::InOut));
                outputs.filter_map(|(_, place)| index(place)).for_each(|at| all[at] = None);
            }
            StatementKind::Set | StatementKind::For => {
                let Some(uses) = index(&operands[0]).and_then(|at| all[at].as_mut()) else {
                    return;
                };
                operands[1..].iter().for_each(|value| uses.store(value));
                uses.counts |= matches!(statement.kind, StatementKind::For)
                    || is_step(&operands[1], &operands[0]);
            }
            _ => {}
        }
    });
    walk_expressions(body, &mut |expr| exclude_lent(program, expr, all, index));
}

fn exclude_lent(program: &Program, expr: &Expr, all: &mut [Option<Uses>], index: Index) {
    match expr.kind {
        ExprKind::Address => index(&expr.operands[0]).into_iter().for_each(|at| all[at] = None),
        ExprKind::Call(callee) => exclude_shared(&program[callee], &expr.operands, all, index),
        _ => {}
    }
}

fn exclude_shared(callee: &Command, arguments: &[Expr], all: &mut [Option<Uses>], index: Index) {
    let shared = callee.parameters().iter().zip(arguments).filter(|(own, _)| own.mode.is_shared());
    shared.filter_map(|(_, place)| index(place)).for_each(|at| all[at] = None);
}

/// Whether every `size_t` holds it.
fn is_small(range: Range) -> bool {
    IntType::U16.range().holds(range)
}

fn has_unlimited_count(value: &Expr) -> bool {
    match value.kind {
        ExprKind::Count => value.operands[0].ty.storage().and_then(Storage::limit).is_none(),
        ExprKind::Arithmetic { .. } | ExprKind::Narrow(_) => {
            value.operands.iter().any(has_unlimited_count)
        }
        _ => false,
    }
}

fn is_step(value: &Expr, variable: &Expr) -> bool {
    match (&value.kind, &value.operands[..]) {
        (ExprKind::Narrow(_), [inner]) => is_step(inner, variable),
        (ExprKind::Arithmetic { op: Op::Add | Op::Sub, .. }, [old, step]) => {
            step.as_int().is_some()
                && (old.kind == ExprKind::Destination || old.kind == variable.kind)
        }
        _ => false,
    }
}
