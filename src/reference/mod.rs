//! The reference manual, made from the tables that the compiler itself works from.

mod pages;
mod parameters;
pub mod search;

use crate::check::tables::{FUNCTIONS, FunctionRow, TYPES};
use crate::diagnostics::codes;
use crate::ir::ErrorKind;
use crate::ir::standard::{MODULES, StandardModule};
use crate::syntax::{ASSIGNMENTS, Keyword};
pub use pages::pages;

pub struct Chapter {
    /// The name of its page.
    pub name: String,
    pub title: String,
    pub introduction: String,
    pub entries: Vec<Entry>,
}

pub struct Entry {
    /// The full name, then any short name and symbol.
    pub names: Vec<String>,
    /// How it is written with its operands.
    pub usage: String,
    pub summary: String,
    /// Further words that lead to it, which its summary or details explain.
    pub aliases: Vec<String>,
    /// Terms such as its parameters, each with a sentence. The pages leave them out.
    pub details: Vec<(String, String)>,
}

pub fn chapters() -> Vec<Chapter> {
    let mut chapters = vec![commands(), functions(), types()];
    chapters.extend(MODULES.iter().map(|module| standard_module(module)));
    chapters.push(diagnostics());
    chapters
}

fn chapter(
    name: &str,
    title: &str,
    introduction: &str,
    entries: impl Iterator<Item = Entry>,
) -> Chapter {
    let (name, title, introduction) = (name.into(), title.into(), introduction.into());
    Chapter { name, title, introduction, entries: entries.collect() }
}

fn entry(names: &[&str], usage: String, summary: &str) -> Entry {
    let mut names: Vec<_> =
        names.iter().filter(|name| !name.is_empty()).map(|&name| name.into()).collect();
    names.dedup();
    Entry { names, usage, summary: summary.into(), aliases: Vec::new(), details: Vec::new() }
}

fn applied(name: &str, operands: &str) -> String {
    if operands.is_empty() { name.into() } else { format!("{name}[{operands}]") }
}

fn invoked(name: &str, parameters: &str) -> String {
    format!("{name} {parameters}").trim_end().to_owned() + ";"
}

fn commands() -> Chapter {
    let rows = Keyword::ROWS.iter().map(|row| {
        let symbols = ASSIGNMENTS.iter().filter(|it| row.summary.contains(&format!("`{it}`")));
        Entry {
            aliases: symbols.map(|&symbol| symbol.into()).collect(),
            ..entry(&[row.long, row.short], invoked(row.long, row.parameters), row.summary)
        }
    });
    let introduction = "The commands of the language. None is a reserved word, and long and short names mix freely.";
    chapter("commands", "Commands", introduction, rows)
}

fn functions() -> Chapter {
    let rows = FUNCTIONS.iter().map(|row| {
        let FunctionRow { name, short, symbol, operands, summary, .. } = *row;
        let mut entry = entry(&[name, short, symbol], applied(name, operands), summary);
        let shortcut = format!("{symbol}=");
        if !symbol.is_empty() && ASSIGNMENTS.contains(&shortcut.as_str()) {
            let meaning = format!("Stores `a {symbol} b` in `a`.");
            entry.details.push((format!("a {shortcut} b;"), meaning));
            entry.aliases.push(shortcut);
        }
        entry
    });
    let introduction = "The built-in functions and their symbols. A symbol stands between two operands. The brackets around a single operand may be left off.";
    chapter("functions", "Functions", introduction, rows)
}

fn types() -> Chapter {
    let rows = TYPES.iter();
    let rows =
        rows.map(|row| entry(&[row.name, row.short], applied(row.name, row.operands), row.summary));
    chapter("types", "Types", "A type is an expression, built from these.", rows)
}

fn standard_module(module: &StandardModule) -> Chapter {
    let path = |name: &str| format!("{}.{name}", module.name);
    let commands = module.commands.iter().map(|command| {
        let written: Vec<_> = command.parameters.iter().map(parameters::written).collect();
        let name = path(command.name);
        Entry {
            details: parameters::details(module, command),
            ..entry(&[&name], invoked(&name, &written.join(", ")), command.summary)
        }
    });
    let constant = |name: &str, value: u32, summary: &str| {
        entry(&[&path(name)], format!("{} = {value}", path(name)), summary)
    };
    let constants =
        module.constants.iter().map(|(name, value, summary)| constant(name, *value, summary));
    let kinds = if module.name == "MError" { ErrorKind::ALL } else { &[] };
    let kinds = kinds.iter().map(|kind| {
        let summary =
            format!("Reported as \"{}\". C knows it as `{}`.", kind.message(), kind.c_name());
        Entry {
            aliases: vec![kind.c_name().into()],
            ..constant(&format!("kType.{}", kind.name()), kind.number(), &summary)
        }
    });
    chapter(module.name, module.name, module.summary, commands.chain(constants).chain(kinds))
}

fn diagnostics() -> Chapter {
    let rows = codes::all()
        .map(|code| entry(&[code.id], format!("{}: {}", code.id, code.title), code.explanation));
    let introduction =
        "Each error (E) and warning (W) of the compiler. A code never changes its meaning.";
    chapter("diagnostics", "Diagnostics", introduction, rows)
}
