//! Types, variables and signatures.

use super::expr;
use super::layout::{Gap, Shape, Sink};
use crate::c::tree::{Declaration, RESTRICT, Signature, Type};

pub fn variable(sink: &mut dyn Sink, variable: &Declaration) {
    if let Some(storage) = &variable.storage {
        sink.texts(&[storage, " "]);
    }
    sink.texts(&[storage(variable.is_static), &declarator(&variable.ty, &variable.name)]);
    if let Some(attribute) = &variable.attribute {
        sink.texts(&[" ", attribute]);
    }
    if let Some(value) = &variable.value {
        sink.text(" =");
        expr::write_value(sink, value);
    }
    sink.text(";");
}

pub fn signature(sink: &mut dyn Sink, signature: &Signature) {
    let (before, after) = around_name(&signature.result);
    let hint = signature.hint.as_ref().map_or(String::new(), |hint| format!("{hint} "));
    sink.texts(&[storage(signature.is_static), &hint, &before, &signature.name, "("]);
    if signature.parameters.is_empty() {
        sink.text("void");
    }
    sink.open(Shape::Arguments);
    for (at, (ty, name)) in signature.parameters.iter().enumerate() {
        if at > 0 {
            sink.text(",");
            sink.gap(Gap::Fill);
        }
        sink.text(&declarator(ty, name));
    }
    sink.close();
    sink.texts(&[")", &after]);
}

/// Declares `name`, which may be empty, to have the type.
pub fn declarator(ty: &Type, name: &str) -> String {
    let (mut text, after) = around_name(ty);
    if name.is_empty() && !after.starts_with(')') {
        text.truncate(text.trim_end().len());
    }
    text + name + &after
}

fn storage(is_static: bool) -> &'static str {
    if is_static { "static " } else { "" }
}

/// What stands before and after the name in a declaration.
fn around_name(mut ty: &Type) -> (String, String) {
    let (mut before, mut after) = (String::new(), String::new());
    // Qualifiers wait for the next pointer or name: those of an array belong to its items.
    let (mut constant, mut volatile) = ("", "");
    loop {
        ty = match ty {
            Type::Named(name) => return ([constant, volatile, name, " ", &before].concat(), after),
            Type::Const(inner) => {
                constant = "const ";
                inner
            }
            Type::Volatile(inner) => {
                volatile = "volatile ";
                inner
            }
            Type::Pointer(inner) => {
                before = ["*", constant, volatile, &before].concat();
                (constant, volatile) = ("", "");
                inner
            }
            Type::SolePointer(inner) => {
                before = ["*", RESTRICT, " ", &before].concat();
                inner
            }
            Type::Array(inner, count) => {
                if before.starts_with('*') {
                    before.insert(0, '(');
                    after.push(')');
                }
                after.push_str(&format!("[{count}]"));
                inner
            }
        };
    }
}
