//! Turns the C tree into text. It alone knows brackets, escapes and layout.

mod comment;
mod declaration;
mod expr;
mod layout;
mod literal;
mod origins;
mod statement;
#[cfg(test)]
mod tests;

use std::mem::{Discriminant, discriminant};

use super::tree::{Expr, Item, Origin, Statement, Type};
pub use comment::is_invisible;
use expr::Level;
pub use origins::with_line_directives;
use statement::Printer;

/// A whole file.
pub fn print(items: &[Item]) -> String {
    print_with_origins(items, false).0
}

/// A whole file, and if its functions note them, the origin of each line. With `nests`, an origin
/// ends with its block.
pub fn print_with_origins(items: &[Item], nests: bool) -> (String, Vec<Option<Origin>>) {
    let mut file = String::new();
    let mut printer = Printer::default();
    let mut after_comment = false;
    let mut previous_run = None;
    for item in items {
        if let Item::Origin(origin) = item {
            origins::mark(&mut file, *origin);
            continue;
        }
        printer.out.clear();
        write_item(&mut printer, item);
        let text = &printer.out;
        if text.is_empty() {
            after_comment &= *item != Item::BlankLine;
            continue;
        }
        let run = run_of(item, text);
        let joins = file.is_empty() || after_comment || (run.is_some() && run == previous_run);
        if !joins {
            file.push('\n');
        }
        file.push_str(text);
        after_comment = matches!(item, Item::Comment(_));
        previous_run = run;
    }
    origins::separate(file, nests)
}

/// Turns a function into its text, and leaves any other item as it is.
pub fn print_ahead(item: Item) -> Item {
    let Item::Function(signature, _) = &item else { return item };
    let mut printer = Printer::default();
    write_item(&mut printer, &item);
    Item::Printed(signature.clone(), printer.out.into())
}

/// A type as a cast has it.
pub fn print_type(ty: &Type) -> String {
    declaration::declarator(ty, "")
}

/// An expression on one line.
pub fn print_expr(expr: &Expr) -> String {
    let mut text = String::new();
    expr::write(&mut text, expr, Level::Assign);
    text
}

/// One-line items of the same kind stand together, with no blank line between them.
fn run_of(item: &Item, text: &str) -> Option<Discriminant<Item>> {
    let can_join = match item {
        Item::Define(..) | Item::DeclareStruct(_) | Item::Variable(_) | Item::Prototype(_) => true,
        Item::Verbatim(_) => text.starts_with("#include"),
        Item::Comment(_)
        | Item::BlankLine
        | Item::Origin(_)
        | Item::Struct { .. }
        | Item::Function(..)
        | Item::Printed(..) => false,
    };
    (can_join && text.lines().nth(1).is_none()).then(|| discriminant(item))
}

fn write_item(printer: &mut Printer, item: &Item) {
    match item {
        Item::Comment(text) => comment::write(&mut printer.out, 0, text),
        Item::BlankLine | Item::Origin(_) => {}
        Item::Verbatim(text) => {
            for line in text.trim_end().trim_start_matches('\n').lines() {
                printer.line(&[line.trim_end()]);
            }
        }
        Item::Define(name, value) => {
            printer.wrapped(|sink| {
                sink.texts(&["#define ", name, " "]);
                expr::write(sink, value, Level::Postfix);
            });
            printer.out = printer.out.trim_end().replace('\n', " \\\n") + "\n";
        }
        Item::DeclareStruct(name) => printer.line(&["typedef struct ", name, " ", name, ";"]),
        Item::Struct { name, declared: true, fields } => {
            printer.line(&["struct ", name, " {"]);
            printer.body(fields);
            printer.line(&["};"]);
        }
        Item::Struct { name, declared: false, fields } => {
            printer.line(&["typedef struct {"]);
            printer.body(fields);
            printer.line(&["} ", name, ";"]);
        }
        Item::Variable(variable) => printer.wrapped(|sink| declaration::variable(sink, variable)),
        Item::Prototype(signature) => printer.wrapped(|sink| {
            declaration::signature(sink, signature);
            sink.text(";");
        }),
        Item::Printed(_, text) => printer.out.push_str(text),
        Item::Function(signature, body) => {
            let origin =
                if let Some(Statement::Origin(it)) = body.first() { Some(*it) } else { None };
            origin.inspect(|_| origins::mark(&mut printer.out, origin));
            printer.wrapped(|sink| declaration::signature(sink, signature));
            printer.line(&["{"]);
            printer.body(body);
            printer.line(&["}"]);
            origin.inspect(|_| origins::mark(&mut printer.out, None));
        }
    }
}

/// Runs one level of a recursion whose depth the source decides.
fn deeper(work: impl FnOnce()) {
    stacker::maybe_grow(64 * 1024, 1024 * 1024, work);
}
