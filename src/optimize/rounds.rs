//! Analyses each command until what it knows of the others has settled, or nearly so.

use super::flow::{self, Findings};
use super::summary::{Reading, Summaries};
use crate::diagnostics::Diagnostic;
use crate::ir::{Block, CommandId, Linkage, Program};
use crate::parallel;

/// Gives the warnings.
pub fn run(program: &mut Program) -> Vec<Diagnostic> {
    let levels = levels(program);
    let mut rounds = Rounds {
        summaries: Summaries::new(program),
        calls_c_function: flow::callers_of_c_functions(program),
        readings: vec![None; program.commands.len()],
        suspects: Vec::new(),
        program,
    };
    for order in [Order::CallersFirst, Order::CalleesFirst].repeat(2) {
        rounds.summaries.start_round();
        match order {
            Order::CalleesFirst => levels.iter().for_each(|level| rounds.run(level, order)),
            Order::CallersFirst => levels.iter().rev().for_each(|level| rounds.run(level, order)),
        }
    }
    rounds.warnings()
}

struct Rounds<'a> {
    program: &'a mut Program,
    summaries: Summaries,
    calls_c_function: Vec<bool>,
    /// For each command that has been analysed, the summaries that it relied on.
    readings: Vec<Option<Vec<Reading>>>,
    /// The commands in which a failure looked certain.
    suspects: Vec<CommandId>,
}

/// Results travel up the whole call graph in one round, or arguments down it.
#[derive(Clone, Copy, PartialEq)]
enum Order {
    CalleesFirst,
    CallersFirst,
}

/// Each command stands above those that it calls, or beside them in a cycle. The commands of one
/// level see the same summaries, so the result does not depend on which thread comes first.
fn levels(program: &Program) -> Vec<Vec<CommandId>> {
    let mut above = vec![0; program.commands.len()];
    let mut levels: Vec<Vec<CommandId>> = Vec::new();
    for group in &program.call_order {
        let callees = group.iter().flat_map(|&id| &program[id].callees);
        let level = callees.map(|callee| above[callee.0]).max().unwrap_or(0);
        group.iter().for_each(|id| above[id.0] = level + 1);
        levels.resize_with(levels.len().max(level + 1), Vec::new);
        levels[level].extend(group);
    }
    levels
}

impl Rounds<'_> {
    fn run(&mut self, level: &[CommandId], order: Order) {
        let mut stale = Vec::new();
        for &id in level {
            if order == Order::CallersFirst {
                self.summaries.settle_arguments(self.program, id);
            }
            if !self.readings[id.0].as_ref().is_some_and(|old| self.summaries.still_give(old)) {
                stale.push((id, std::mem::take(&mut self.program.commands[id.0].body)));
            }
        }
        let found = parallel::map(&mut stale, |(id, body)| {
            let findings = self.analyse(*id, body, &self.summaries);
            let deposits =
                self.summaries.deposits(self.program, *id, body, &findings.counts_passed);
            (findings, deposits)
        });
        for ((id, body), (findings, deposits)) in stale.into_iter().zip(found) {
            self.program.commands[id.0].body = body;
            self.summaries.record(id, deposits);
            self.readings[id.0] = Some(findings.readings);
            self.suspects.extend(findings.warnings.first().map(|_| id));
        }
        level.iter().for_each(|&id| self.summaries.settle_results(self.program, id));
    }

    fn analyse(&self, id: CommandId, body: &mut Block, summaries: &Summaries) -> Findings {
        if matches!(self.program[id].linkage, Linkage::External { .. }) {
            return Findings::default();
        }
        flow::analyse(self.program, id, body, summaries, &self.calls_c_function)
    }

    /// What an analysis finds with no knowledge of other commands is the command's own fault.
    fn warnings(mut self) -> Vec<Diagnostic> {
        if self.suspects.is_empty() {
            return Vec::new();
        }
        self.suspects.sort();
        self.suspects.dedup();
        let widest = Summaries::new(self.program);
        let own = |&id: &CommandId| self.analyse(id, &mut self.program[id].body.clone(), &widest);
        let mut warnings: Vec<_> = self.suspects.iter().flat_map(|id| own(id).warnings).collect();
        warnings.sort_by_key(|warning| warning.span);
        warnings
    }
}
