//! Loops.

use super::Function;
use super::int::{self, Int};
use crate::c::build::*;
use crate::c::tree::{Block, Statement, Unary, Word};
use crate::ir::{self, Comparison, Expr, ExprKind, Logic};

#[derive(Default)]
pub struct Loop {
    /// C's `break` would only leave a `switch`.
    is_in_switch: bool,
    exit: Option<Word>,
}

impl Function<'_, '_> {
    pub(super) fn while_loop(&mut self, condition: Option<&Expr>, body: &[ir::Statement]) {
        let conditions = match condition {
            Some(all) if all.kind == ExprKind::Logic(Logic::And) => &all.operands,
            _ => condition.map_or(&[][..], std::slice::from_ref),
        };
        // The conditions stand in the loop's head up to the first that needs a check.
        let mut head = number(1);
        let mut tests = Vec::new();
        for condition in conditions {
            let (mut checks, holds) =
                self.nested(|this| this.scoped(|this| this.settled_condition(condition)));
            if checks.is_empty() && tests.is_empty() {
                head = head.and(holds);
                continue;
            }
            tests.append(&mut checks);
            tests.push(when(holds.negated(), vec![Statement::Break]));
        }
        self.repeat(tests, body, |body| match head.as_number() {
            Some(1) => Statement::For { start: None, condition: None, step: None, body },
            _ => Statement::While(head, body),
        });
    }

    pub(super) fn for_loop(&mut self, statement: &ir::Statement) {
        let ([counter, start, end], body) = (&statement.operands[..], &statement.blocks[0]) else {
            unreachable!("a `for` has three operands")
        };
        let variable = self.place(counter);
        let [start_value, mut end_value] = [start, end].map(|bound| {
            let mut value = Int::literal(0);
            value.c = self.settled("bound", |this| {
                value = this.int(bound);
                (value.c.clone(), value.kind.c_type())
            });
            value
        });
        let writes = self.aliases().writes_of_block(std::slice::from_ref(statement));
        let is_cheap = !end.any(&|part| matches!(part.kind, ExprKind::Call(_) | ExprKind::Text(_)));
        if !is_cheap || self.aliases().changes(&writes, end) {
            end_value = self.held("end", end_value);
        }
        end_value = self.stable("end", end_value);

        // A counter that may move, or whose every access shows, follows a plain one.
        let is_direct = !counter
            .any(&|part| part.kind == ExprKind::Item || part.kind == ExprKind::Deref)
            && !variable.is_volatile;
        let plain = if is_direct { variable } else { self.temporary_place("counter", &counter.ty) };
        let range = start_value.range.union(end_value.range);
        let current = self.read_int(&plain).within(range);
        let first = plain.c.clone().assign(start_value.to(plain.int_kind()));
        let end_value = self.beside_literal(end_value, 0);
        let condition = int::compare(current.clone(), Comparison::Less, end_value);
        let follow = |this: &mut Self| {
            if !is_direct {
                this.scoped(|this| {
                    let variable = this.place(counter);
                    this.assign_int(&variable, current.clone());
                });
            }
        };
        let step = plain.c.clone().unary(Unary::Increment);
        let opening = self.block(follow);
        self.loops.push(Loop::default());
        let body = [opening, self.block(|this| this.statements(body))].concat();
        self.emit(Statement::For {
            start: Some(first),
            condition: Some(condition),
            step: Some(step),
            body,
        });
        follow(self);
        self.leave_loop();
    }

    fn repeat(
        &mut self,
        mut opening: Block,
        body: &[ir::Statement],
        build: impl FnOnce(Block) -> Statement,
    ) {
        self.loops.push(Loop::default());
        opening.append(&mut self.block(|this| this.statements(body)));
        self.emit(build(opening));
        self.leave_loop();
    }

    fn leave_loop(&mut self) {
        let exit = self.loops.pop().and_then(|finished| finished.exit);
        self.out.extend(exit.map(Statement::Label));
    }

    pub(super) fn break_loop(&mut self) {
        let Some(Loop { is_in_switch: true, exit }) = self.loops.last() else {
            return self.emit(Statement::Break);
        };
        let exit = exit.clone().unwrap_or_else(|| self.new_label("after_loop"));
        self.emit(Statement::Goto(exit.clone()));
        self.loops.pop();
        self.loops.push(Loop { is_in_switch: true, exit: Some(exit) });
    }

    /// Notes whether a C `switch` lies between here and the innermost loop, and gives what held before.
    pub(super) fn enter_switch(&mut self, is_in_switch: bool) -> bool {
        self.loops
            .last_mut()
            .is_some_and(|it| std::mem::replace(&mut it.is_in_switch, is_in_switch))
    }
}
