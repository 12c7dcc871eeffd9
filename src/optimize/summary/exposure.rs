//! Finds the tuples and records whose attributes can change with no statement naming them.

use crate::ir::*;

/// For each structure, whether C, a pointer, hardware or `GetAttribute` can reach it.
pub fn exposed_structures(program: &Program) -> Vec<bool> {
    let mut waiting: Vec<&Type> = Vec::new();
    let globals = program.globals.iter().map(|global| &global.variable);
    let attributes = program.structures.iter().flat_map(|structure| &structure.attributes);
    let locals = program.commands.iter().flat_map(|command| &command.locals);
    let variables = globals.chain(attributes).chain(locals.map(|local| &local.variable));
    waiting.extend(variables.filter(|own| own.access.volatile).map(|own| &own.ty));

    for command in &program.commands {
        if matches!(command.linkage, Linkage::Export(_) | Linkage::External { .. }) {
            waiting.extend(command.parameters().iter().map(|local| &local.variable.ty));
            waiting.extend(&command.result);
        }
        if !command.mentions.hidden_access {
            continue;
        }
        walk_expressions(&command.body, &mut |expr| match (&expr.kind, &expr.ty) {
            (ExprKind::NamedAttribute, _) => waiting.push(&Type::Any),
            (ExprKind::Address, Type::Ptr(_)) => {
                waiting.extend([&expr.ty, &expr.operands[0].base().ty]);
            }
            (_, Type::Ptr(_)) => waiting.push(&expr.ty),
            (_, Type::Ref(reference)) if reference.target.access.volatile => waiting.push(&expr.ty),
            _ => {}
        });
    }

    let mut exposed = vec![false; program.structures.len()];
    while let Some(ty) = waiting.pop() {
        match ty {
            Type::Any => return vec![true; exposed.len()],
            Type::Tuple(id) | Type::Record(id) if !exposed[id.0] => {
                exposed[id.0] = true;
                waiting.extend(program[*id].attributes.iter().map(|attribute| &attribute.ty));
            }
            Type::Sequence(sequence) => waiting.push(&sequence.item),
            Type::Nullable(value) => waiting.push(value),
            _ => waiting.extend(ty.target().map(|target| &target.ty)),
        }
    }
    exposed
}
