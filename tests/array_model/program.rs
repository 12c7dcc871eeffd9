//! Writes a program of random steps, and the lines that it must print.

use fastrand::Rng;

use super::commands::{self, Arguments, Command};
use super::model::{CONSTANT_SIZE, Model, Outcome, POOL_SIZE, PREALLOCATED_SIZE, Storage, subset};

const STEPS: usize = 1000;
/// A longer array is replaced by a new one.
const MOST_ITEMS: usize = 60;
const BAD_ORDINALS: [i64; 4] = [-1, 0x1_0000, 0xFFFF_FFFF, 0x1_0000_0000];

pub struct ItemKind {
    pub name: &'static str,
    pub ty: &'static str,
    /// Gives `pool[i]` a value of its own, above the one before if the items have an order.
    pub setup: &'static str,
    /// The function that compares two items.
    pub same: &'static str,
    pub is_ordered: bool,
    /// References to items change how every buffer of a program is laid out.
    pub is_pinned: bool,
}

pub struct Program {
    pub source: String,
    /// A description of each step, and the line that follows it.
    pub steps: Vec<(String, String)>,
}

/// A command with its kind of source or value settled.
struct Form {
    statement: String,
    command: Command,
    operand: Operand,
    sorts_first: bool,
}

#[derive(Clone, Copy)]
enum Operand {
    None,
    Whole,
    OwnPart,
    OtherPart,
    PoolItem,
    OwnItem,
}

/// `x`, `y`, `z`, `n`, `p` and `q`.
type Numbers = [i64; 6];

pub fn generate(kind: &ItemKind, seed: u64) -> Program {
    use Storage::*;
    let mut random =
        Rng::with_seed(kind.name.bytes().fold(seed, |sum, it| sum ^ sum << 5 ^ it as u64));
    let forms = forms(kind);
    let (mut modules, mut calls, mut steps) = (String::new(), String::new(), Vec::new());
    for storage in [Dynamic, ConstantSize, Preallocated, UnchangingSize, Consolidated, Appended] {
        let table = random_steps(storage, &forms, &mut random, &mut steps);
        modules += &module(storage, kind, &forms, &table);
        calls += &format!("{storage:?}Case.Run; ");
    }
    let source = include_str!("frame.hax")
        .replace("$MODULES", &modules)
        .replace("$CALLS", &calls)
        .replace("$TYPE", kind.ty)
        .replace("$SETUP", kind.setup)
        .replace("$SAME", kind.same)
        .replace("$POOL_SIZE", &POOL_SIZE.to_string());
    Program { source, steps }
}

fn forms(kind: &ItemKind) -> Vec<Form> {
    let mut commands: Vec<_> = commands::FOR_ALL_ITEMS.iter().map(|&it| (it, false)).collect();
    commands.extend(kind.is_pinned.then_some((commands::PIN, false)));
    if kind.is_ordered {
        commands.extend(commands::SORTS.iter().map(|&it| (it, false)));
        commands.extend(commands::MERGES.iter().map(|&it| (it, true)));
    }
    let mut forms = Vec::new();
    for (command, sorts_first) in commands {
        let operands: &[_] = match command.0 {
            text if text.contains("$S") => &[
                (Operand::Whole, "$A"),
                (Operand::OwnPart, "Subset[$A, p, q]"),
                (Operand::OtherPart, "Subset[box.other, p, q]"),
            ],
            text if text.contains("$V") => {
                &[(Operand::PoolItem, "pool[p]"), (Operand::OwnItem, "$A[p]")]
            }
            _ => &[(Operand::None, "")],
        };
        for &(operand, text) in operands {
            let mut statement = command.0.replace("$S", text).replace("$V", text);
            if sorts_first {
                statement
                    .insert_str(0, "MArray.SortAscending $A; MArray.SortAscending box.other; ");
            }
            forms.push(Form { statement, command, operand, sorts_first });
        }
    }
    forms
}

/// Gives the rows of the table: the ordinal of a form, or -1 for a new record, then its numbers.
fn random_steps(
    storage: Storage,
    forms: &[Form],
    random: &mut Rng,
    steps: &mut Vec<(String, String)>,
) -> Vec<String> {
    let mut model = Model::new(storage);
    let mut table = Vec::new();
    let lifetime = if storage == Storage::UnchangingSize { 12 } else { 100 };
    for step in 0..STEPS {
        let chosen = random.usize(..forms.len());
        let numbers = random_numbers(&model, forms[chosen].operand, random);
        let is_new = step == 0 || model.a.len() > MOST_ITEMS || random.u8(..lifetime) == 0;
        let (ordinal, statement, outcome) = if is_new {
            model = Model { number: model.number, item: model.item, ..Model::new(storage) };
            (-1, "Create", Ok(()))
        } else {
            (chosen as i64, &*forms[chosen].statement, apply(&mut model, &forms[chosen], numbers))
        };
        table.push(format!("{ordinal}, {}", numbers.map(|it| it.to_string()).join(", ")));
        let description = format!("{storage:?} step {step}, `{statement}` with {numbers:?}");
        steps.push((description, model.line(outcome)));
    }
    table
}

fn random_numbers(model: &Model, operand: Operand, random: &mut Rng) -> Numbers {
    let n = random.i64(0..5);
    let mut up_to = |limit: i64| match random.u8(..40) {
        0 => BAD_ORDINALS[random.usize(..BAD_ORDINALS.len())],
        1 | 2 => limit + 1,
        _ => random.i64(0..=limit.max(0)),
    };
    let count = model.a.len() as i64;
    let (x, y) = (up_to(count), up_to(count));
    let z = up_to(count - x.max(y));
    let last = match operand {
        Operand::OtherPart => model.other.len() as i64,
        Operand::PoolItem => i64::from(POOL_SIZE) - 1,
        _ => count,
    };
    let p = up_to(last);
    [x, y, z, n, p, up_to(last - p)]
}

fn apply(model: &mut Model, form: &Form, [x, y, z, n, p, q]: Numbers) -> Outcome {
    if form.sorts_first {
        model.a.sort();
        model.other.sort();
    }
    let source = match form.operand {
        Operand::None => Vec::new(),
        Operand::Whole => model.a.clone(),
        Operand::OwnPart => subset(&model.a, p, q)?,
        Operand::OtherPart => subset(&model.other, p, q)?,
        Operand::PoolItem => subset(&Vec::from_iter(0..POOL_SIZE), p, 1)?,
        Operand::OwnItem => subset(&model.a, p, 1)?,
    };
    let value = source.first().copied().unwrap_or(0);
    let arguments = Arguments { x, y, z, n: n as usize, source, value };
    model.attempt(|model| form.command.1(model, &arguments))
}

fn module(storage: Storage, kind: &ItemKind, forms: &[Form], table: &[String]) -> String {
    let ty = match storage {
        Storage::Dynamic => "TArray[TItem]".into(),
        Storage::ConstantSize => format!("TArrayCS[TItem, {CONSTANT_SIZE}]"),
        Storage::Preallocated => format!("TArrayPA[TItem, {PREALLOCATED_SIZE}]"),
        _ => format!("{storage:?}[TArray[TItem]]"),
    };
    // Resizing ConstantSize storage compiles only where a parameter hides it.
    let (array, parameter, argument) = match storage {
        Storage::ConstantSize => ("a", "prm a, Ref TArray[TItem];", "box.a"),
        _ => ("box.a", "", ""),
    };
    let cases = forms.iter().enumerate().map(|(at, it)| format!("case {at}; {};", it.statement));
    include_str!("storage.hax")
        .replace("$STORAGE", &format!("{storage:?}"))
        .replace("$TYPE", &ty)
        .replace("$UNPIN", if kind.is_pinned { "pin #= null;" } else { "" })
        .replace("$PARAMETER", parameter)
        .replace("$GIVEN", argument)
        .replace("$CASES", &cases.collect::<Vec<_>>().join("\n            "))
        .replace("$A", array)
        .replace("$TABLE", &table.join(",\n        "))
}
