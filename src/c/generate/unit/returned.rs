//! Finds the output parameters that C can return, so that they stay in registers.
//!
//! A result is stored only on success, and only at the end. Nobody can tell if every argument is a
//! variable that the callee cannot otherwise reach, and that a failure ends with its command.

use crate::ir::*;

/// For each command, the position of such a parameter.
pub fn returned_parameters(program: &Program) -> Vec<Option<usize>> {
    let mut found: Vec<_> = program
        .commands
        .iter()
        .map(|it| candidate(it).filter(|_| !program.is_unoptimized))
        .collect();
    for caller in program.commands.iter().filter(|it| !it.callees.is_empty()) {
        rule_out(program, caller, &caller.body, false, &mut found);
    }
    found
}

fn candidate(command: &Command) -> Option<usize> {
    if !matches!(command.linkage, Linkage::Internal) || command.result.is_some() {
        return None;
    }
    command.parameters().iter().position(|parameter| {
        parameter.mode.is_output()
            && matches!(parameter.variable.ty, Type::Int(_) | Type::Float(_))
            && is_unreachable(parameter)
    })
}

fn rule_out(
    program: &Program,
    caller: &Command,
    block: &[Statement],
    is_in_try: bool,
    found: &mut [Option<usize>],
) {
    for statement in block {
        if let StatementKind::Call(id) = statement.kind {
            let is_hidden = |&at: &usize| is_own(caller, &program[id], &statement.operands, at);
            found[id.0] = found[id.0].filter(|at| !is_in_try && is_hidden(at));
        }
        for (at, inner) in statement.blocks.iter().enumerate() {
            let is_tried = at == 0 && matches!(statement.kind, StatementKind::Try);
            let look = || rule_out(program, caller, inner, is_in_try || is_tried, found);
            stacker::maybe_grow(64 << 10, 1 << 20, look);
        }
    }
}

/// Whether the argument is a variable of the caller's that only this parameter leads to.
fn is_own(caller: &Command, callee: &Command, arguments: &[Expr], at: usize) -> bool {
    let Some(id) = arguments[at].as_local() else { return false };
    let variable = &caller[id];
    let pairs = callee.parameters().iter().zip(arguments);
    let lent = pairs.filter(|(parameter, _)| parameter.mode != Mode::Input);
    matches!(variable.mode, Mode::Variable | Mode::Input)
        && is_unreachable(variable)
        && variable.variable.ty == callee.locals[at].variable.ty
        && lent.filter(|(_, it)| it.any(&|part| part.as_local() == Some(id))).count() == 1
}

fn is_unreachable(local: &Local) -> bool {
    !local.usage.referenced && !local.variable.access.volatile
}
