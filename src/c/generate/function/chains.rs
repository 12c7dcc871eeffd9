//! Chains of `if` and `else if`, kept as short and as shallow as C compilers need them.

use super::Function;
use super::int::{self, Int};
use crate::c::build::*;
use crate::c::tree::{self as c, Statement, Word};
use crate::ir::{self, Comparison, Expr, ExprKind, Logic};

/// Compilers recurse over `else if`. A longer chain is cut into several, which jump to its end.
const MOST_ARMS: usize = 100;
/// A condition with checks opens a block of its own only this far in.
const MOST_NESTED: usize = 32;

struct Arm {
    /// What must run before the condition.
    checks: c::Block,
    condition: c::Expr,
    then: c::Block,
}

#[derive(Default)]
struct Chain {
    arms: Vec<Arm>,
    end: Option<Word>,
}

impl Function<'_, '_> {
    pub(super) fn if_chain(&mut self, conditions: &[Expr], blocks: &[ir::Block]) {
        let (mut chain, outer) = (Chain::default(), self.nesting);
        let mut otherwise = c::Block::new();
        for (at, (condition, then)) in conditions.iter().zip(blocks).enumerate() {
            let origin = self.origin_of(condition.span).filter(|_| at > 0).map(Statement::Origin);
            if at + 1 == blocks.len()
                && condition.kind == ExprKind::Logic(Logic::And)
                && self.nesting + condition.operands.len() <= MOST_NESTED
            {
                otherwise = self.block(|this| this.if_all(&condition.operands, then));
                otherwise.splice(..0, origin);
                break;
            }
            let (mut checks, condition) =
                self.nested(|this| this.scoped(|this| this.settled_condition(condition)));
            let opens_block = !checks.is_empty() && !chain.arms.is_empty();
            if chain.arms.len() == MOST_ARMS || opens_block && self.nesting >= MOST_NESTED {
                self.cut(&mut chain);
                self.nesting = outer;
            } else {
                self.nesting += usize::from(opens_block);
            }
            checks.splice(..0, origin);
            let then = self.block(|this| this.statements(then));
            self.text_room.used = 0;
            chain.arms.push(Arm { checks, condition, then });
        }
        if let Some(block) = blocks.get(conditions.len()) {
            otherwise = self.block(|this| this.statements(block));
        }
        self.nesting = outer;
        self.close(chain, otherwise);
    }

    /// With no `else`, a later condition that needs checks can be an inner `if`.
    fn if_all(&mut self, conditions: &[Expr], then: &[ir::Statement]) {
        let mut levels = vec![(Vec::new(), number(1))];
        for condition in conditions {
            let (checks, holds) = self.nested(|this| this.settled_condition(condition));
            match levels.last_mut() {
                Some((_, so_far)) if checks.is_empty() => *so_far = so_far.clone().and(holds),
                _ => levels.push((checks, holds)),
            }
        }
        self.nesting += levels.len() - 1;
        let mut inner = self.block(|this| this.statements(then));
        self.nesting -= levels.len() - 1;
        for (mut checks, holds) in levels.into_iter().rev() {
            match holds.as_number() {
                Some(1) => checks.append(&mut inner),
                _ => checks.push(when(holds, inner)),
            }
            inner = checks;
        }
        self.out.append(&mut inner);
    }

    /// A `switch` without C's own.
    pub(super) fn compare_in_turn(
        &mut self,
        chosen: &Int,
        cases: &[Vec<Expr>],
        blocks: &[ir::Block],
    ) {
        let mut chain = Chain::default();
        for (constants, block) in cases.iter().zip(blocks) {
            if chain.arms.len() == MOST_ARMS {
                self.cut(&mut chain);
            }
            let then = self.block(|this| this.statements(block));
            let tests = constants.iter().map(|constant| {
                int::compare(chosen.clone(), Comparison::Equal, self.int(constant))
            });
            let condition = joined(tests.collect(), number(0), c::Expr::or);
            chain.arms.push(Arm { checks: Vec::new(), condition, then });
        }
        let otherwise =
            blocks.get(cases.len()).map(|block| self.block(|this| this.statements(block)));
        self.close(chain, otherwise.unwrap_or_default());
    }

    /// Writes the arms so far, so that what follows them need not stand in an `else`.
    fn cut(&mut self, chain: &mut Chain) {
        for arm in chain.arms.iter_mut().filter(|arm| !leaves(&arm.then)) {
            let end = chain.end.get_or_insert_with(|| self.new_label("after_if"));
            arm.then.push(Statement::Goto(end.clone()));
        }
        self.close(Chain { arms: std::mem::take(&mut chain.arms), end: None }, Vec::new());
    }

    fn close(&mut self, chain: Chain, mut rest: c::Block) {
        for Arm { mut checks, condition, then } in chain.arms.into_iter().rev() {
            checks.push(Statement::If(condition, then, rest));
            rest = checks;
        }
        self.out.append(&mut rest);
        self.out.extend(chain.end.map(Statement::Label));
    }
}
