//! Loops.

use super::int::{self, Int};
use super::{Catch, Function};
use crate::c::build::*;
use crate::c::tree::{self as c, Block, Statement, Unary, Word};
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
            let known = with_known_count(condition);
            let condition = known.as_ref().unwrap_or(condition);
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
        let ([counter, start, end, probes @ ..], body) =
            (&statement.operands[..], &statement.blocks[0])
        else {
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
        end_value = known_count(end).map_or(end_value, Int::literal);
        let writes = self.aliases().writes_of_block(std::slice::from_ref(statement));
        let is_cheap = !end.any(&|part| matches!(part.kind, ExprKind::Call(_) | ExprKind::Text(_)));
        let is_doubted = self.program.is_unoptimized && end.any(&Expr::is_place);
        if !is_cheap || is_doubted || self.aliases().changes(&writes, end) {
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
        let end_value = self.beside_literal(end_value, 0);
        let has_round = int::test(&start_value, Comparison::Less, &end_value);
        let is_safe = self.passes(probes).filter(|_| !probes.is_empty());
        let first = plain.c.clone().assign(start_value.to(plain.int_kind()));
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
        let run = |this: &mut Self, body: &[ir::Statement]| {
            let [start, condition, step] = [&first, &condition, &step].map(|it| Some(it.clone()));
            let mut body_in_c = this.block(follow);
            this.loops.push(Loop::default());
            body_in_c.extend(this.block(|this| this.statements(body)));
            this.emit(Statement::For { start, condition, step, body: body_in_c });
            follow(this);
            this.leave_loop();
        };
        let Some(is_safe) = is_safe else { return run(self, body) };
        let unchecked = self.block(|this| {
            this.emit(Statement::Comment(
                "The same loop as below, where no check can fail.".into(),
            ));
            run(this, &statement.blocks[1]);
        });
        let checked = self.block(|this| run(this, body));
        let is_safe = is_safe.into_iter().fold(name("HX_FOR_SPEED").and(has_round), c::Expr::and);
        self.emit(Statement::If(is_safe, unchecked, checked));
    }

    /// Conditions that all hold if none of the expressions fails, unless C needs statements for that.
    fn passes(&mut self, probes: &[Expr]) -> Option<Vec<c::Expr>> {
        self.catches.push(Catch { label: "(probe)".into(), is_reached: false });
        let checks = self.block(|this| {
            for probe in probes {
                match probe.kind {
                    ExprKind::Load(layout) => drop(this.load(probe, layout)),
                    _ if probe.is_place() || probe.kind == ExprKind::Item => {
                        drop(this.place(probe))
                    }
                    _ => drop(this.int(probe)),
                }
            }
        });
        self.catches.pop();
        let mut conditions = Vec::new();
        for check in checks {
            let Statement::If(fails, then, _) = check else { return None };
            let passes = fails.negated();
            if !leaves(&then) {
                return None;
            }
            if !conditions.contains(&passes) {
                conditions.push(passes);
            }
        }
        Some(conditions)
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

/// The one value that a bound made from a count can have. At -O2, gcc vectorises a loop only if it
/// can count the rounds.
fn known_count(bound: &Expr) -> Option<i128> {
    bound.range.single().filter(|_| bound.any(&|part| part.kind == ExprKind::Count))
}

/// `i < GetCount[a]`, with a number for a count that is known and takes no check to reach.
fn with_known_count(condition: &Expr) -> Option<Expr> {
    let (ExprKind::Compare(Comparison::Less), [_, bound]) =
        (&condition.kind, &condition.operands[..])
    else {
        return None;
    };
    if bound.any(&|part| part.check || part.guard || matches!(part.kind, ExprKind::Call(_))) {
        return None;
    }
    let mut known = condition.clone();
    known.operands[1] = Expr::int(known_count(bound)?, bound.ty.int()?, bound.span);
    Some(known)
}
