//! Follows places: finds the cell that one means, reads it and stores in it.

use super::memory::{LocationId, Path};
use super::state::Cell;
use super::{Analysis, NOT_NULL, tracked_range, with_stack};
use crate::ir::*;
use crate::optimize::domain::{Cause, Linear, Symbol, Value};
use crate::optimize::locals::is_private;
use crate::optimize::summary::Home;

/// What is known of where a value lies.
#[derive(Clone, Copy, Default)]
pub struct Place {
    /// `None` for a computed value, behind a pointer, and for whatever is volatile.
    location: Option<LocationId>,
    private: Option<LocalId>,
    /// The count of a `Subset`.
    count: Option<Value>,
}

impl Place {
    pub fn cell(&self) -> Option<Cell> {
        self.private.map(Cell::Local).or(self.location.map(Cell::Memory))
    }
}

pub fn names_place(kind: &ExprKind) -> bool {
    use ExprKind::*;
    matches!(kind, Local(_) | Global(_) | Attribute(_) | Item | Subset | Deref | Unwrap)
}

impl Analysis<'_> {
    /// Evaluates any expression, but does not read a place.
    pub(super) fn locate(&mut self, expr: &mut Expr) -> Place {
        if !names_place(&expr.kind) || self.is_unreachable() {
            self.evaluate(expr);
            return Place::default();
        }
        let place = with_stack(|| self.reach(expr));
        if self.is_unreachable() {
            expr.refresh();
        }
        place
    }

    fn reach(&mut self, expr: &mut Expr) -> Place {
        let Analysis { aliases: alias::Aliases { program, command }, .. } = *self;
        let path = match expr.kind {
            ExprKind::Local(id) => return self.local_place(id, expr),
            ExprKind::Global(id) => {
                Some(Path::Global(id)).filter(|_| !program[id].variable.access.volatile)
            }
            ExprKind::Attribute(at) => {
                let whole = self.locate(&mut expr.operands[0]).location;
                let structure = expr.operands[0].ty.structure();
                let is_steady =
                    structure.is_some_and(|id| !program[id].attributes[at].access.volatile);
                whole.filter(|_| is_steady).map(|whole| Path::Attribute(whole, at))
            }
            ExprKind::Item => {
                let mut whole = self.locate(&mut expr.operands[0]);
                // The items behind a pointer are no part of it.
                whole.location.take_if(|_| expr.operands[0].ty.sequence().is_none());
                let ordinal = self.number(&mut expr.operands[1]);
                self.check_inside(expr, &whole, &ordinal, &Value::exactly(1));
                whole
                    .location
                    .zip(ordinal.form.as_simple())
                    .map(|(whole, at)| Path::Item(whole, at))
            }
            ExprKind::Subset => {
                let whole = self.locate(&mut expr.operands[0]);
                let [start, count] = [1, 2].map(|at| self.number(&mut expr.operands[at]));
                self.check_inside(expr, &whole, &start, &count);
                return Place { count: Some(count), ..Place::default() };
            }
            ExprKind::Unwrap => {
                let whole = self.locate(&mut expr.operands[0]);
                let presence = self.value_at(&whole, &expr.operands[0]);
                self.check_present(expr, &presence);
                whole.location.map(Path::Content)
            }
            _ if expr.operands[0].ty.is_ref() => {
                let reference = self.number(&mut expr.operands[0]);
                self.check_present(expr, &reference);
                let is_steady = expr.operands[0].ty.target().is_some_and(|to| !to.access.volatile);
                let root = alias::Aliases { program, command }.root(expr);
                reference.form.as_symbol().filter(|_| is_steady).map(|to| Path::Target(to, root))
            }
            _ => {
                self.evaluate(&mut expr.operands[0]);
                None
            }
        };
        Place { location: path.map(|path| self.location(path, expr)), ..Place::default() }
    }

    fn local_place(&mut self, id: LocalId, expr: &Expr) -> Place {
        let local = &self.aliases.command[id];
        let private = Some(id).filter(|_| is_private(local) && tracked_range(&expr.ty).is_some());
        let is_in_memory = private.is_none() || matches!(expr.ty, Type::Nullable(_));
        let location = (is_in_memory && !local.variable.access.volatile)
            .then(|| self.location(Path::Local(id), expr));
        Place { location, private, count: None }
    }

    pub(super) fn value_at(&mut self, place: &Place, expr: &Expr) -> Value {
        self.read(place.cell(), |this| this.limits(expr))
    }

    /// What a place may hold at any time.
    pub(super) fn limits(&mut self, expr: &Expr) -> Range {
        let command = self.aliases.command;
        let is_borrowed = expr.as_local().is_some_and(|id| command[id].is_borrowed());
        match &expr.ty {
            Type::Int(ty) => self.summary(Home::of(expr, self.id, command), ty.range()),
            Type::Ref(reference) if is_borrowed && !reference.nullable => NOT_NULL,
            _ => IntType::BOOL.range(),
        }
    }

    /// The count of a sequence that has been located.
    pub(super) fn count_at(&mut self, place: &Place, sequence: &Expr) -> Value {
        if let Some(count) = place.count.or(sequence.counts().single().map(Value::exactly)) {
            return self.current(&count);
        }
        self.knows_a_count = true;
        let cell = self.count_cell(place, sequence);
        let is_new = cell.is_none_or(|cell| self.state.get(cell).is_none());
        let count = self.read(cell, |this| this.count_limits(sequence));
        if let Some(symbol) = count.form.as_symbol().filter(|_| is_new) {
            self.state.facts.mark_as_count(symbol);
        }
        self.current(&count)
    }

    fn count_cell(&mut self, place: &Place, sequence: &Expr) -> Option<Cell> {
        place.location.map(|whole| Cell::Memory(self.location(Path::Count(whole), sequence)))
    }

    fn count_limits(&mut self, sequence: &Expr) -> Range {
        let widest = sequence.counts();
        if let ExprKind::Global(id) = sequence.kind {
            let given = self.summary(Some(Home::GlobalCount(id)), widest);
            let is_sized = self.summaries.start_up.is_sized_before(self.id, id);
            return if is_sized { given } else { Range::new(widest.low, given.high) };
        }
        self.summary(Home::of_count(sequence, self.id, self.aliases.command), widest)
    }

    /// Notes the count that a sequence has been given.
    pub(super) fn set_count(&mut self, place: &Place, sequence: &Expr, count: &Value) {
        let limits = self.count_limits(sequence);
        let Some(cell) = self.count_cell(place, sequence).filter(|_| limits.single().is_none())
        else {
            return;
        };
        self.knows_a_count = true;
        // A sequence that cannot take the count makes the statement fail.
        self.assume_within(count, limits, Cause::Given);
        if let Some(fits) = count.form.minus(&Linear::from(Symbol::SIZE_LIMIT)) {
            self.state.facts.assume(&fits, Cause::Given);
        }
        let range = count.range.intersection(limits).unwrap_or(limits);
        self.remember(cell, Value { form: count.form, range }, limits);
    }

    /// Stores in the first operand of a `Set` or a `For`.
    pub(super) fn store(&mut self, statement: &Statement, place: &Place, value: Value) {
        let destination = &statement.operands[0];
        // A nullable is both a private local and a location.
        if place.private.is_none() || place.location.is_some() {
            self.apply_statement(statement);
        }
        match place.cell() {
            Some(Cell::Local(id)) => self.store_local(id, value),
            Some(cell) => {
                let limits = self.limits(destination);
                self.remember(cell, value, limits);
            }
            None => {}
        }
    }

    pub(super) fn store_local(&mut self, id: LocalId, value: Value) {
        if self.try_depth > 0 || !self.loops.is_empty() {
            self.stores.push((id, value.range));
        }
        self.state.set_local(id, Some(value));
    }
}
