//! The rules for arguments that depend on what the callee does with them.

use crate::check::prelude::*;
use crate::ir::alias::{Root, lent_place};

/// An argument that is allowed only if the callee leaves something undone.
pub struct Demand {
    pub callee: CommandId,
    pub parameter: LocalId,
    pub span: Span,
    pub need: Need,
}

pub enum Need {
    /// It is a constant.
    Unchanged,
    /// It is modify-only, and the parameter is not.
    NotKept,
}

pub fn check(program: &Program, demands: &[Demand], report: &Reporter) {
    demands.iter().for_each(|demand| check_demand(&program[demand.callee], demand, report));
    let is_choosy =
        |id: &CommandId| program[*id].parameters().iter().any(|it| it.usage.needs_storage);
    for command in &program.commands {
        if command.callees.iter().any(is_choosy) {
            walk_calls(&command.body, &mut |callee, arguments, _| {
                for (parameter, argument) in program[callee].parameters().iter().zip(arguments) {
                    check_storage(program, &program[callee], parameter, argument, report);
                }
            });
        }
        if let Linkage::Export(_) = command.linkage {
            command.parameters().iter().for_each(|parameter| check_exported(parameter, report));
        }
    }
}

fn check_demand(callee: &Command, demand: &Demand, report: &Reporter) {
    let Local { variable, usage, .. } = &callee[demand.parameter];
    let root = Root::Parameter(demand.parameter);
    let is_written = callee.writes.iter().any(|write| write.region.root == root);
    let (code, deed, label) = match demand.need {
        Need::Unchanged if is_written || usage.referenced => {
            (codes::NOT_A_PLACE, "change", "a constant")
        }
        Need::NotKept if usage.referenced => {
            (codes::ACCESS_DENIED, "keep a reference that reads", "modify-only")
        }
        _ => return,
    };
    report
        .at(code, demand.span, format!("`{}` may {deed} this argument", callee.name()))
        .label(label)
        .related(variable.span, "through this parameter")
        .help("pass an ordinary variable")
        .emit();
}

fn check_storage(
    program: &Program,
    callee: &Command,
    parameter: &Local,
    argument: &Expr,
    report: &Reporter,
) {
    if !parameter.is_open() || parameter.mode == Mode::Input {
        return;
    }
    let supplied = supplied_type(parameter, argument);
    let (Some(given), Some(wanted)) = (supplied.sequence(), parameter.supplied_type().sequence())
    else {
        return;
    };
    let (name, Local { variable, usage, .. }) = (callee.name(), parameter);
    let is_dynamic = matches!(given.storage, Storage::Dynamic | Storage::Open);
    if usage.needs_dynamic && !(is_dynamic && given.same_items(wanted)) {
        let wanted = program.describe(parameter.supplied_type());
        let label = match given.storage {
            Storage::View => "a literal or a `Subset`".into(),
            _ => format!("this is `{}`", program.describe(supplied)),
        };
        report
            .at(codes::NEEDS_DYNAMIC, argument.span, format!("`{name}` needs a Dynamic `{wanted}`"))
            .label(label)
            .related(variable.span, "this is used in a way that needs Dynamic storage")
            .help(format!("pass a `{wanted}` variable, or name the storage method in `{name}`"))
            .emit();
    } else if usage.resized && given.storage == Storage::View {
        report
            .at(codes::CAPACITY, argument.span, format!("`{name}` may resize this argument"))
            .label("a `Subset` keeps its size")
            .related(variable.span, "through this parameter")
            .help("pass the whole, or a copy of the part")
            .emit();
    }
}

fn check_exported(parameter: &Local, report: &Reporter) {
    let Local { variable, usage, mode, .. } = parameter;
    if !parameter.is_open() || *mode == Mode::Input || !(usage.resized || usage.needs_dynamic) {
        return;
    }
    let deed = if usage.resized { "resized or replaced" } else { "used as Dynamic storage" };
    report
        .at(codes::BAD_LINKAGE, variable.span, format!("`{}` cannot be {deed}", variable.name))
        .label("C passes only its items and their count")
        .help("set its items one by one, or name a storage method such as `Preallocated`")
        .emit();
}

/// The type of what an argument lends, in its own storage method and format.
pub fn supplied_type<'e>(parameter: &Local, argument: &'e Expr) -> &'e Type {
    match lent_place(parameter, argument) {
        Some(place) => &place.ty,
        None => argument.ty.target().map_or(&argument.ty, |target| &target.ty),
    }
}
