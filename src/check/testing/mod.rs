//! Turns a program into one that runs a single test.

mod sides;

use std::cell::RefCell;

use rustc_hash::FxHashMap;
pub use sides::Mark;

use super::prelude::*;

#[derive(Clone, Copy)]
pub struct TestRun {
    pub test: CommandId,
    /// An `assert` that is about to fail first prints what it compared, between [`Mark`]s.
    pub shows_sides: bool,
}

/// Comparisons of constants, whose operands the program no longer holds.
#[derive(Default)]
pub struct Folded {
    recent: RefCell<Vec<Expr>>,
    by_assertion: FxHashMap<Span, Vec<Expr>>,
}

impl<'a> Checker<'a> {
    fn shows_sides(&self) -> bool {
        self.options.test.is_some_and(|run| run.shows_sides)
    }

    pub(super) fn note_comparison(&self, comparison: &Expr) {
        if self.shows_sides() {
            self.folded_comparisons.recent.borrow_mut().push(comparison.clone());
        }
    }

    pub(super) fn assertion(&mut self, written: &'a syntax::Expr, at: Span) -> Outcome<Statement> {
        self.folded_comparisons.recent.take();
        let value = self.value(written)?;
        let condition = self.condition(value)?;
        if self.shows_sides() && condition.as_int() == Some(0) {
            let Folded { recent, by_assertion } = &mut self.folded_comparisons;
            by_assertion.insert(at, recent.take());
        }
        Ok(Statement::new(StatementKind::Assert, vec![condition], at))
    }

    /// Comes before the facts of the whole program, which must cover what it adds.
    pub(super) fn prepare_test(&mut self) {
        let Some(run) = self.options.test else { return };
        // C can call an export only if the test calls C.
        if !self.reaches_external(run.test) {
            for command in &mut self.program.commands {
                if matches!(command.linkage, Linkage::Test | Linkage::Export(_)) {
                    command.linkage = Linkage::Internal;
                }
            }
        }
        if run.shows_sides {
            sides::add(&mut self.program, &self.folded_comparisons.by_assertion);
        }
    }

    fn reaches_external(&self, test: CommandId) -> bool {
        let mut is_reached = vec![false; self.program.commands.len()];
        let mut waiting = vec![test];
        while let Some(id) = waiting.pop() {
            if matches!(self.program[id].linkage, Linkage::External { .. }) {
                return true;
            }
            if !std::mem::replace(&mut is_reached[id.0], true) {
                waiting.extend(&self.program[id].callees);
            }
        }
        false
    }
}
