//! Removes the checks that cannot fail, and finds the range of every integer.
//!
//! `flow` follows one command and writes what it finds into its tree. `summary` reads the trees and
//! bounds what passes between commands. Summaries start as the types' ranges and only shrink, so
//! every round is sound by itself, and stopping early costs nothing but precision.

mod ahead;
mod domain;
mod flow;
mod holders;
mod locals;
mod summary;
#[cfg(test)]
mod tests;

use crate::diagnostics::Diagnostic;
use crate::ir::{Block, CommandId, Expr, Linkage, Program};
use summary::{Reading, Summaries};

pub fn optimize(program: &mut Program, diagnostics: &mut Vec<Diagnostic>) {
    analyse(program, diagnostics);
    ahead::add_tests(program);
}

fn analyse(program: &mut Program, diagnostics: &mut Vec<Diagnostic>) {
    let mut rounds = Rounds {
        summaries: Summaries::new(program),
        calls_c_function: flow::callers_of_c_functions(program),
        readings: vec![None; program.commands.len()],
        warnings: Vec::new(),
        program,
    };
    for order in [Order::CalleesFirst, Order::CallersFirst, Order::CalleesFirst] {
        rounds.run(order);
    }
    rounds.warnings.sort_by_key(|warning| warning.span);
    diagnostics.append(&mut rounds.warnings);
    for index in 0..program.commands.len() {
        holders::choose(program, CommandId(index));
    }
    holders::choose_for_globals(program);
}

struct Rounds<'a> {
    program: &'a mut Program,
    summaries: Summaries,
    calls_c_function: Vec<bool>,
    /// For each command that has been analysed, the summaries that it relied on.
    readings: Vec<Option<Vec<Reading>>>,
    warnings: Vec<Diagnostic>,
}

/// Results travel up the whole call graph in one round, or arguments down it.
#[derive(Clone, Copy, PartialEq)]
enum Order {
    CalleesFirst,
    CallersFirst,
}

impl Rounds<'_> {
    fn run(&mut self, order: Order) {
        let mut commands = self.program.call_order.concat();
        if order == Order::CallersFirst {
            commands.reverse();
        }
        self.summaries.start_round();
        for id in commands {
            if order == Order::CallersFirst {
                self.summaries.settle_arguments(self.program, id);
            }
            if !self.readings[id.0].as_ref().is_some_and(|old| self.summaries.still_give(old)) {
                self.analyse(id);
            }
            self.summaries.settle_results(self.program, id);
        }
    }

    fn analyse(&mut self, id: CommandId) {
        let mut findings = flow::Findings::default();
        if !matches!(self.program[id].linkage, Linkage::External { .. }) {
            let mut body = std::mem::take(&mut self.program.commands[id.0].body);
            findings =
                flow::analyse(self.program, id, &mut body, &self.summaries, &self.calls_c_function);
            self.program.commands[id.0].body = body;
        }
        self.summaries.record(self.program, id, &findings.counts_passed);
        // The first analysis knows nothing of the callers, so what it finds is the command's own fault.
        if self.readings[id.0].replace(findings.readings).is_none() {
            self.warnings.append(&mut findings.warnings);
        }
    }
}

/// Visits every expression node, operands first.
fn edit_expressions(block: &mut Block, edit: &mut impl FnMut(&mut Expr)) {
    for statement in block {
        statement.operands.iter_mut().for_each(|expr| edit_nodes(expr, edit));
        statement.blocks.iter_mut().for_each(|inner| edit_expressions(inner, edit));
    }
}

fn edit_nodes(expr: &mut Expr, edit: &mut impl FnMut(&mut Expr)) {
    expr.operands.iter_mut().for_each(|operand| edit_nodes(operand, edit));
    edit(expr);
}
