//! Whether the program uses the heap.

use crate::check::prelude::*;

pub fn establish(program: &mut Program) {
    let records = program.structures.iter().filter(|structure| structure.is_record);
    program.has_consolidated = records
        .flat_map(|record| &record.attributes)
        .any(|attribute| attribute.ty.storage() == Some(Storage::Consolidated));

    let attributes = program.structures.iter().flat_map(|structure| &structure.attributes);
    let globals = program.globals.iter().filter(|it| !it.is_constant).map(|it| &it.variable);
    program.uses_heap = attributes.chain(globals).any(|variable| allocates(&variable.ty))
        || program.commands.iter().any(command_allocates);
}

fn command_allocates(command: &Command) -> bool {
    let is_copied = |it: &Local| it.mode == Mode::Input && it.is_open() && it.usage.modified;
    let mut found = command.result.as_ref().is_some_and(allocates)
        || command.locals.iter().any(|local| allocates(local.supplied_type()) || is_copied(local));
    walk_expressions(&command.body, &mut |expr| {
        found |= match expr.kind {
            ExprKind::Create(_) => true,
            ExprKind::Convert | ExprKind::Aggregate | ExprKind::Present => allocates(&expr.ty),
            _ => false,
        };
    });
    found
}

/// Leaves out the attributes of tuples, which are each looked at once.
fn allocates(ty: &Type) -> bool {
    match ty {
        Type::Sequence(sequence) => sequence.storage.uses_heap() || allocates(&sequence.item),
        Type::Nullable(value) => allocates(value),
        _ => false,
    }
}
