//! Chooses better C types for ordinals and counters, from what is known of each stored value.

use super::{edit_expressions, locals};
use crate::ir::standard::Role;
use crate::ir::*;

pub fn choose(program: &mut Program, id: CommandId) {
    let command = &program[id];
    let is_ordinal = locals::ordinals(&command.body, command.locals.len());
    let uses = survey(program, command);
    let command = &mut program.commands[id.0];
    for ((local, uses), is_ordinal) in command.locals.iter_mut().zip(uses).zip(is_ordinal) {
        local.holder = uses.filter(|uses| is_ordinal || uses.counts).and_then(Uses::holder);
    }
    let locals = &command.locals;
    edit_expressions(&mut command.body, &mut |expr| {
        let holder = expr.as_local().and_then(|id| locals[id.0].holder);
        expr.fits_size |= holder == Some(Holder::Size);
    });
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
    fn new(local: &Local) -> Option<Uses> {
        let is_plain = local.mode == Mode::Variable && locals::is_private(local);
        let ty = local.variable.ty.int().filter(|_| is_plain && !local.usage.lent)?;
        let range = local.variable.initial.as_ref().map_or(Range::exactly(0), |value| value.range);
        Some(Uses { ty, range, fits_size: is_small(range), meets_size: false, counts: false })
    }

    fn store(&mut self, value: &Expr) {
        self.range = self.range.union(value.range);
        self.fits_size &= value.fits_size || is_small(value.range);
        self.meets_size |= has_unlimited_count(value);
    }

    fn holder(self) -> Option<Holder> {
        let narrow = IntType::holding(self.range, 8).filter(|ty| ty.bits < self.ty.bits);
        let may_be_size = self.fits_size && self.ty.bits >= 32;
        match narrow {
            // Against a wider bound a C compiler cannot count a loop's rounds, nor vectorise it.
            _ if may_be_size && (self.meets_size || !is_small(self.range)) => Some(Holder::Size),
            narrow => narrow.map(Holder::Int),
        }
    }
}

/// `None` for each local that must keep its type.
fn survey(program: &Program, command: &Command) -> Vec<Option<Uses>> {
    let mut all: Vec<_> = command.locals.iter().map(Uses::new).collect();
    walk(&command.body, &mut |statement| {
        let operands = &statement.operands;
        let mut exclude =
            |place: &Expr| place.as_local().into_iter().for_each(|id| all[id.0] = None);
        match &statement.kind {
            StatementKind::Call(callee) => {
                let pairs = program[*callee].parameters().iter().zip(operands);
                pairs.filter(|(own, _)| own.mode.is_shared()).for_each(|(_, place)| exclude(place));
            }
            StatementKind::Standard(standard) => {
                let pairs = standard.parameters.iter().zip(operands);
                let outputs = pairs.filter(|(own, _)| matches!(own.role, Role::Out | Role::InOut));
                outputs.for_each(|(_, place)| exclude(place));
            }
            StatementKind::Set | StatementKind::For => {
                let Some(uses) = operands[0].as_local().and_then(|id| all[id.0].as_mut()) else {
                    return;
                };
                operands[1..].iter().for_each(|value| uses.store(value));
                uses.counts |= matches!(statement.kind, StatementKind::For)
                    || is_step(&operands[1], &operands[0]);
            }
            _ => {}
        }
    });
    walk_expressions(&command.body, &mut |expr| {
        if expr.kind == ExprKind::Address {
            expr.operands[0].as_local().into_iter().for_each(|id| all[id.0] = None);
        }
    });
    all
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
