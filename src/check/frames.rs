//! Reports commands whose variables would overflow an ordinary stack.

use crate::diagnostics::{Diagnostic, codes};
use crate::ir::{Command, CommandId, Mode, Program};

/// All the stack that Windows and WebAssembly give a program.
const WARNED_BYTES: u64 = 1 << 20;
/// Linux and macOS give it 8 MiB.
const REFUSED_BYTES: u64 = 6 << 20;

/// `measured` has the frames of the commands that became C, with the copies that they make. A frame
/// is reported where, with those of the commands that it calls, it first passes a limit.
pub fn check(program: &Program, measured: &[u64]) -> Vec<Diagnostic> {
    // For each command, its deepest chain of frames, and the largest frame in that chain.
    let mut chains = vec![(0, 0, CommandId(0)); program.commands.len()];
    let mut reported = vec![0; program.commands.len()];
    let mut diagnostics = Vec::new();
    for &id in program.call_order.iter().flatten() {
        let command = &program[id];
        let own = measured.get(id.0).copied().unwrap_or(0).max(declared(program, command));
        let (below, most, largest) = command
            .callees
            .iter()
            .map(|it| chains[it.0])
            .max_by_key(|it| it.0)
            .unwrap_or((0, 0, id));
        let (most, largest) = if own >= most { (own, id) } else { (most, largest) };
        let total = below + own;
        chains[id.0] = (total, most, largest);
        let passed = [REFUSED_BYTES, WARNED_BYTES].into_iter().find(|&limit| total > limit);
        if let Some(limit) = passed.filter(|&limit| below <= limit && reported[largest.0] < limit) {
            reported[largest.0] = limit;
            diagnostics.push(report(program, id, largest, total));
        }
    }
    diagnostics
}

fn declared(program: &Program, command: &Command) -> u64 {
    let variables = command.locals.iter().filter(|local| local.mode == Mode::Variable);
    variables.map(|local| program.size_of(&local.variable.ty)).sum()
}

fn report(program: &Program, caller: CommandId, largest: CommandId, bytes: u64) -> Diagnostic {
    let (code, room) = match bytes > REFUSED_BYTES {
        true => (codes::check::FRAME_TOO_LARGE, "an ordinary stack holds"),
        false => (codes::check::LARGE_FRAME, "Windows and WebAssembly give a program"),
    };
    let (name, size) = (program[caller].path.join("."), bytes as f64 / f64::from(1 << 20));
    let message = format!("`{name}` needs about {size:.1} MiB of stack, which is more than {room}");
    let variables = program[largest].locals.iter().filter(|local| local.mode == Mode::Variable);
    let sized = variables.map(|local| (program.size_of(&local.variable.ty), local.variable.span));
    match sized.max().filter(|(size, _)| size * 16 >= bytes) {
        Some((size, span)) => Diagnostic::new(code, span, message)
            .label(format!("this takes {size} bytes of it"))
            .help("declare it in the module, or keep it on the heap: a `TArray` with no storage method, or a record"),
        None => Diagnostic::new(code, program[largest].span, message)
            .label("its variables and the values that it copies take the most")
            .help("pass large values as `Ref ReadOnly`, `InOut` or `Out`, and keep them in module variables or on the heap"),
    }
}
