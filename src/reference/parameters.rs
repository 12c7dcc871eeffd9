//! The parameters of the standard commands, in words.

use crate::check::tables::{TYPES, TypeRule};
use crate::ir::IntType;
use crate::ir::standard::{Kind, Lowering, Parameter, Role, StandardCommand, StandardModule};

/// As it stands in a command's usage.
pub fn written(parameter: &Parameter) -> String {
    let name = parameter.name;
    match (parameter.role, parameter.kind) {
        (Role::Out, _) => format!("out {name}"),
        (Role::InOut, _) => format!("in-out {name}"),
        (_, Kind::Options) => format!("[{name}]"),
        (_, Kind::Printables) => format!("{name}..."),
        _ => name.into(),
    }
}

/// Each parameter, then each option that applies, with what to say of it.
pub fn details(module: &StandardModule, command: &StandardCommand) -> Vec<(String, String)> {
    let parameters = command.parameters.iter().map(|parameter| {
        (parameter.name.into(), format!("{}{}.", kind(parameter.kind), role(parameter.role)))
    });
    let mask = match command.lowering {
        Lowering::PieceByOptions { mask, .. } => mask,
        _ => 0,
    };
    let has_options = command.parameters.iter().any(|parameter| parameter.name == "options");
    let options = module.constants.iter().filter(|(name, value, _)| {
        let is_named = |name| command.summary.contains(&format!("`{name}`"));
        let applies = |option| value & mask != 0 || is_named(option) || is_named("kOption");
        has_options && name.strip_prefix("kOption.").is_some_and(applies)
    });
    let options =
        options.map(|&(name, _, summary)| (format!("{}.{name}", module.name), summary.into()));
    parameters.chain(options).collect()
}

fn kind(kind: Kind) -> String {
    let words = match kind {
        Kind::Int(ty) => return format!("A `{}`", integer_name(ty)),
        Kind::Array => "An array",
        Kind::OrderedArray => "An array of numbers or texts",
        Kind::Text | Kind::OtherText | Kind::Utf8 => "A text of any format",
        Kind::Bytes => "A text, or an array of 8-bit items",
        Kind::Item => "A value of the array's item type",
        Kind::Ordinal => "A `uint` that is a position, counted from 0",
        Kind::Options => "A `uint` that is 0 if left off",
        Kind::AnyInteger => "An integer of any type",
        Kind::AnyFloat => "A float of any type",
        Kind::Error => "A `TError`",
        Kind::Printables => "Any number of numbers and texts",
    };
    words.into()
}

fn role(role: Role) -> &'static str {
    match role {
        Role::In | Role::Apart | Role::Take => "",
        Role::Modify => "; its contents change, but not its size",
        Role::Resize => "; it changes, and so may its size",
        Role::Out => "; it receives a result",
        Role::InOut => "; it is read and changed",
    }
}

fn integer_name(ty: IntType) -> &'static str {
    let row = TYPES.iter().find(|row| matches!(row.rule, TypeRule::Int(other) if other == ty));
    row.map_or("integer", |row| row.short)
}
