//! Where a program's flash, RAM and stack go.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use indexmap::IndexMap;

use super::Failure;
use super::executable::{show_building, work_folder};
use crate::c::FunctionSummary;
use crate::pipeline::Output;
use crate::toolchain::measure::{self, Measurement, Size};
use crate::toolchain::stack::{Depth, Stack};
use crate::toolchain::{Build, Toolchain};

/// Builds the program, and gives a table for people to read.
pub fn size_report(output: &Output, toolchain: &Toolchain) -> Result<String, Failure> {
    let _progress = show_building(toolchain);
    let folder = work_folder()?;
    let build = Build::new(toolchain, output.into(), folder.path())?;
    let object = build.compile_with_frames()?;
    let program = measure::file(&object);
    let frames = fs::read_to_string(object.with_extension("su")).ok();
    let mut stack = frames.as_deref().map(|frames| Stack::new(frames, &output.functions));

    let mut rows = vec![["", "flash", "RAM", "frame", "stack"].map(String::from).to_vec()];
    let mut notes = Vec::new();
    if let Some(program) = &program {
        rows.extend(parts(program, &output.functions, &mut stack));
        rows.push(row("program", program.total));
    }
    if rows.iter().any(|row| row[1] == INLINED) {
        notes.push(
            "What is inlined counts with its callers; `--cflag -fno-inline` parts them.".into(),
        );
    }
    let target = &toolchain.target;
    if !output.is_library && !target.link.is_empty() {
        // A program that does not fit is the one whose sizes matter most.
        match build.link(&object).map_err(Failure::from) {
            Ok(image) => rows.push(linked(&image)),
            Err(Failure::Message(message)) => notes.push(format!("Not linked: {message}.")),
            Err(failure) => return Err(failure),
        }
    }
    if target.flash.or(target.ram).or(target.stack).is_some() {
        let limits = [target.flash, target.ram, None, target.stack];
        let limits = limits.map(|limit| limit.map(|bytes| bytes.to_string()).unwrap_or_default());
        rows.push(["the target has".into()].into_iter().chain(limits).collect());
    }
    notes.extend(stack_notes(stack, &output.functions, &program.unwrap_or_default().imports));
    Ok(format!("{}\n{}\n", table(&rows), notes.join("\n")))
}

type Row = Vec<String>;

const INLINED: &str = "inlined";

/// A row for each command and each variable, the largest first, and then the rest.
fn parts<'a>(
    program: &Measurement,
    functions: &'a [FunctionSummary],
    stack: &mut Option<Stack<'a>>,
) -> Vec<Row> {
    if program.symbols.is_empty() {
        return Vec::new();
    }
    let mut symbols = program.symbols.clone();
    let mut commands = IndexMap::<&str, (Size, Option<Depth>, Option<Depth>)>::new();
    let mut runtime = Size::default();
    for function in functions {
        let size = symbols.remove(&function.name);
        let Some(command) = owner(function, functions) else {
            runtime += size.unwrap_or_default();
            continue;
        };
        let (total, frame, depth) = commands.entry(command).or_default();
        *total += size.unwrap_or_default();
        if let Some(stack) = stack.as_mut().filter(|_| size.is_some()) {
            *frame = stack.frame(&function.name).max(*frame);
            *depth = Some(stack.depth(&function.name)).max(*depth);
        }
    }
    commands.sort_by(|_, a, _, b| b.0.flash.cmp(&a.0.flash));
    let mut variables: Vec<_> = symbols.into_iter().filter(|(_, size)| size.ram > 0).collect();
    variables.sort_by_key(|(_, size)| std::cmp::Reverse(size.ram));

    let mut rows = Vec::new();
    let mut listed = runtime;
    for (command, (size, frame, depth)) in commands {
        listed += size;
        let depths = [frame, depth].map(|depth| depth.map(describe).unwrap_or_default());
        rows.push(match size.flash {
            0 => vec![command.into(), INLINED.into()],
            _ => [row(command, size), depths.to_vec()].concat(),
        });
    }
    for (name, size) in variables {
        listed += size;
        rows.push(row(&format!("variable {name}"), size));
    }
    let flash = program.total.flash.saturating_sub(listed.flash);
    let ram = program.total.ram.saturating_sub(listed.ram);
    rows.extend([row("runtime", runtime), row("constants and padding", Size { flash, ram })]);
    rows
}

/// `hx_main` counts as the command that it starts, which a C compiler nearly always inlines there.
fn owner<'a>(function: &'a FunctionSummary, all: &'a [FunctionSummary]) -> Option<&'a str> {
    if function.name != "hx_main" {
        return function.command.as_deref();
    }
    let mut callees = all.iter().filter(|callee| function.callees.contains(&callee.name));
    callees.find_map(|callee| callee.command.as_deref())
}

fn linked(image: &Path) -> Row {
    const TITLE: &str = "linked image";
    match measure::file(image).map(|image| image.total) {
        Some(total) if total.ram > 0 => row(TITLE, total),
        Some(total) => vec![TITLE.into(), total.flash.to_string()],
        None => vec![TITLE.into(), fs::metadata(image).map_or(0, |file| file.len()).to_string()],
    }
}

fn stack_notes<'a>(
    stack: Option<Stack<'a>>,
    functions: &'a [FunctionSummary],
    imports: &[String],
) -> Vec<String> {
    let Some(mut stack) = stack else {
        return vec!["Worst-case stack: unknown, because the C compiler reports no frames.".into()];
    };
    let deepest = functions.iter().map(|function| stack.depth(&function.name)).max();
    let worst = match deepest.unwrap_or(Depth::Bytes(0)) {
        Depth::Bytes(bytes) => format!("{bytes} bytes"),
        Depth::Unknown => "unknown, because a frame has no fixed size".into(),
        Depth::Recursive => "unknown, because of recursion".into(),
    };
    let mut notes = vec![format!("Worst-case stack: {worst}.")];
    if matches!(deepest, Some(Depth::Bytes(_))) && !imports.is_empty() {
        notes.push(format!("Not counted: {}.", imports.join(", ")));
    }
    notes
}

fn describe(depth: Depth) -> String {
    match depth {
        Depth::Bytes(bytes) => bytes.to_string(),
        Depth::Unknown => "unknown".into(),
        Depth::Recursive => "recursive".into(),
    }
}

fn row(title: &str, size: Size) -> Row {
    vec![title.into(), size.flash.to_string(), size.ram.to_string()]
}

fn table(rows: &[Row]) -> String {
    let width = rows.iter().map(|row| row[0].chars().count()).max().unwrap_or(0);
    let mut text = String::new();
    for row in rows {
        let cells: String = row[1..].iter().map(|cell| format!(" {cell:>9}")).collect();
        let _ = writeln!(text, "{}", format!("{:width$}{cells}", row[0]).trim_end());
    }
    text
}
