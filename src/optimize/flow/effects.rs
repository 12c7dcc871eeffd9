//! What a statement, or a whole section, may change.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Analysis, tracked_range};
use crate::ir::alias::{Root, Write, lent_place};
use crate::ir::*;
use crate::optimize::locals::is_private;

#[derive(Default)]
pub struct Effects {
    /// The private locals that are followed.
    pub locals: IndexSet<LocalId, FxBuildHasher>,
    pub changes: IndexSet<Change, FxBuildHasher>,
    /// All that another command or C could reach.
    pub changes_all_shared: bool,
    /// How deeply loops are nested in it, counting itself.
    pub loop_depth: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Change {
    pub write: Write,
    pub seat: Option<Seat>,
}

/// What an integer in memory is. This tells apart two of one type that `ir::alias` cannot.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Seat {
    Named(Name),
    /// An item of this array, or of one that goes by another name too.
    Item(Option<Name>),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Name {
    Variable(Root),
    Attribute(StructureId, usize),
}

/// The writes of a larger callee are not worth going through at every call.
const MAX_CALLEE_WRITES: usize = 64;

/// For each command, whether it is or may call an external function. `Command::writes` takes one
/// to have no side effects, but nothing holds C to that.
pub fn callers_of_c_functions(program: &Program) -> Vec<bool> {
    let mut reaches = vec![false; program.commands.len()];
    for group in &program.call_order {
        let mut found = false;
        for &id in group {
            found |= matches!(program[id].linkage, Linkage::External { .. })
                && program[id].result.is_some();
            found |= program[id].callees.iter().any(|callee| reaches[callee.0]);
        }
        group.iter().for_each(|id| reaches[id.0] = found);
    }
    reaches
}

impl Seat {
    pub fn of(place: &Expr, command: &Command) -> Option<Seat> {
        let is_behind_pointer =
            matches!(place.base().operands.first(), Some(Expr { ty: Type::Ptr(_), .. }));
        let name = |place: &Expr| match place.kind {
            ExprKind::Attribute(at) => Some(Name::Attribute(place.operands[0].ty.structure()?, at)),
            ExprKind::Global(id) => Some(Name::Variable(Root::Global(id))),
            ExprKind::Local(id) if !command[id].mode.is_shared() => {
                Some(Name::Variable(Root::Local(id)))
            }
            _ => None,
        };
        match place.kind {
            _ if is_behind_pointer || place.ty.int().is_none() => None,
            ExprKind::Item => Some(Seat::Item(name(&place.operands[0]))),
            _ => name(place).map(Seat::Named),
        }
    }

    pub fn is_apart_from(self, other: Seat) -> bool {
        let may_meet = matches!(
            (self, other),
            (Seat::Item(None), Seat::Item(_)) | (Seat::Item(_), Seat::Item(None))
        );
        self != other && !may_meet
    }
}

impl Effects {
    fn absorb(&mut self, inner: &Effects) {
        self.locals.extend(&inner.locals);
        self.changes.extend(inner.changes.iter().cloned());
        self.changes_all_shared |= inner.changes_all_shared;
        self.loop_depth = self.loop_depth.max(inner.loop_depth);
    }
}

impl Analysis<'_> {
    /// For a loop or a `try`: what its first block and the condition of a `while` may change.
    pub(super) fn effects_of_section(&mut self, section: &Statement) -> Rc<Effects> {
        if let Some(effects) = self.section_effects.get(&std::ptr::from_ref(section)) {
            return effects.clone();
        }
        let mut effects = Effects::default();
        self.add_block(&section.blocks[0], &mut effects);
        if matches!(section.kind, StatementKind::While) {
            self.add_functions(section, &mut effects);
        }
        effects.loop_depth += usize::from(!matches!(section.kind, StatementKind::Try));
        let effects = Rc::new(effects);
        self.section_effects.insert(section, effects.clone());
        effects
    }

    fn add_block(&mut self, block: &[Statement], effects: &mut Effects) {
        use StatementKind::*;
        for statement in block {
            self.add_statement(statement, effects);
            self.add_functions(statement, effects);
            let is_section = matches!(statement.kind, While | For | Try);
            if is_section {
                effects.absorb(&self.effects_of_section(statement));
            }
            for inner in statement.blocks.iter().skip(is_section.into()) {
                self.add_block(inner, effects);
            }
        }
    }

    fn add_functions(&self, statement: &Statement, effects: &mut Effects) {
        for operand in &statement.operands {
            operand.walk(&mut |expr| match expr.kind {
                ExprKind::Call(callee) if self.calls_c_function[callee.0] => {
                    self.add_call(callee, &expr.operands, effects);
                }
                _ => {}
            });
        }
    }

    /// Leaves aside the blocks inside the statement, and the functions that it calls.
    pub(super) fn add_statement(&self, statement: &Statement, effects: &mut Effects) {
        use StatementKind::*;
        let seat = match (&statement.kind, statement.operands.first()) {
            (Call(callee), _) => return self.add_call(*callee, &statement.operands, effects),
            (Set | For, Some(place)) => Seat::of(place, self.aliases.command),
            _ => None,
        };
        let mut writes = Vec::new();
        self.aliases.writes_of(statement, &mut writes);
        writes.into_iter().for_each(|write| self.add_write(write, seat, effects));
    }

    pub(super) fn add_call(&self, id: CommandId, arguments: &[Expr], effects: &mut Effects) {
        let callee = &self.aliases.program[id];
        let is_opaque = self.calls_c_function[id.0] || callee.writes.len() > MAX_CALLEE_WRITES;
        effects.changes_all_shared |= is_opaque;
        let mut writes = Vec::new();
        if !is_opaque {
            self.aliases.writes_of_call(id, arguments, &mut writes);
        }
        for (parameter, argument) in callee.parameters().iter().zip(arguments) {
            let Some(place) = lent_place(parameter, argument) else { continue };
            let is_reference = parameter.mode == Mode::Reference;
            let may_modify = !is_reference
                || parameter.variable.ty.target().is_none_or(|target| target.access.modify);
            // The callee's writes do not tell whose memory it changes through a re-aimed reference.
            let is_unlisted = is_opaque || is_reference && !parameter.is_borrowed();
            if parameter.mode.is_output() || may_modify && is_unlisted {
                writes.push(self.aliases.overwrite(self.aliases.region(place)));
            }
        }
        writes.into_iter().for_each(|write| self.add_write(write, None, effects));
    }

    fn add_write(&self, write: Write, seat: Option<Seat>, effects: &mut Effects) {
        if let Root::Local(id) = write.region.root {
            let local = &self.aliases.command[id];
            if is_private(local) && tracked_range(&local.variable.ty).is_some() {
                effects.locals.insert(id);
                // A nullable has more in it than whether it is null.
                if !matches!(local.variable.ty, Type::Nullable(_)) {
                    return;
                }
            }
        }
        effects.changes.insert(Change { write, seat });
    }

    /// Forgets all that a statement changes.
    pub(super) fn apply(&mut self, effects: &Effects) {
        self.forget_memory(effects);
        for &id in &effects.locals {
            let range = self.widest_of(id);
            let value = self.unknown(range);
            self.store_local(id, value);
        }
    }

    pub(super) fn apply_statement(&mut self, statement: &Statement) {
        let mut effects = Effects::default();
        self.add_statement(statement, &mut effects);
        self.apply(&effects);
    }

    pub(super) fn widest_of(&self, id: LocalId) -> Range {
        tracked_range(&self.aliases.command[id].variable.ty).unwrap_or_default()
    }
}
