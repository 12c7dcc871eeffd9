//! The Haxial program that runs the operations, in each build of the runtime.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::sync::OnceLock;

use libtest_mimic::Failed;
use tempfile::NamedTempFile;

use crate::format::{FORMATS, Format};
use crate::operation::{Case, Kind, Operation, records};
use crate::support::host::{Executable, GCC};
use crate::support::tools::succeed;

pub struct Build {
    pub name: &'static str,
    flags: &'static [&'static str],
    /// Whether it differs from the first build only in `float32` and `float64`.
    is_partial: bool,
    program: OnceLock<Result<Executable, Failed>>,
}

pub static BUILDS: [Build; 3] = [
    Build::new("default", &["-O1"], false),
    Build::new("soft", &["-O1", "-DHX_SOFT_FLOATS"], true),
    Build::new(
        "portable",
        &[
            "-Og",
            "-DHX_PORTABLE",
            "-DHX_SOFT_FLOATS",
            "-fsanitize=undefined",
            "-fno-sanitize-recover=all",
        ],
        false,
    ),
];

impl Build {
    const fn new(name: &'static str, flags: &'static [&'static str], is_partial: bool) -> Self {
        Build { name, flags, is_partial, program: OnceLock::new() }
    }

    pub fn has(&self, operation: Operation) -> bool {
        !self.is_partial
            || operation.format.can_be_native()
            || operation.result_format().is_some_and(Format::can_be_native)
    }

    pub fn is_native(&self, format: Format) -> bool {
        format.can_be_native() && !self.flags.contains(&"-DHX_SOFT_FLOATS")
    }

    /// Gives a line for each case.
    pub fn run(&self, operation: Operation, cases: &CaseFile) -> Result<String, Failed> {
        let program = self.program.get_or_init(|| GCC.compile_text(&self.source(), self.flags));
        let mut command = program.as_ref().map_err(Clone::clone)?.command();
        cases.answers(&mut command, &[number_of(operation).to_string()]).map_err(|fault| {
            format!("{operation}, {}: {}", self.name, fault.message().unwrap_or_default()).into()
        })
    }

    fn source(&self) -> String {
        let (mut cases, mut commands) = (String::new(), show_commands());
        for (number, operation) in numbered().filter(|&(_, operation)| self.has(operation)) {
            cases += &format!("case {number}; Run{number} at;\n");
            commands +=
                &format!("cmd Run{number}; prm at, uint; {} ecmd;\n", statements(operation));
        }
        include_str!("driver.hax").replace("{cases}", &cases).replace("{commands}", &commands)
    }
}

pub fn numbered() -> impl Iterator<Item = (usize, Operation)> {
    let of = |format| Operation::exact(format).into_iter().chain(Operation::approximate(format));
    FORMATS.into_iter().flat_map(of).enumerate()
}

pub fn number_of(operation: Operation) -> usize {
    numbered().position(|(_, other)| other == operation).expect("every operation has a number")
}

/// `Show_float16` and so on, which print the answer for a float.
pub fn show_commands() -> String {
    let command = |Format { name, .. }| {
        format!(
            "cmd Show_{name}; prm value, {name}; var bytes, TArrayCS[uint8, 16];
                store bytes, 0, LE {name}, value;
                MCLI.OutputLine Load[LE uint64, bytes, 8], \" \", Load[LE uint64, bytes, 0];
            ecmd;\n"
        )
    };
    FORMATS.map(command).concat()
}

pub fn show_statement(operation: Operation, value: &str) -> String {
    match operation.result_format() {
        Some(format) => format!("Show_{} {value};", format.name),
        None => format!("MCLI.OutputLine {value};"),
    }
}

fn statements(operation: Operation) -> String {
    let name = match operation.kind {
        Kind::FromInteger(from) => from.name(),
        _ => operation.format.name.to_owned(),
    };
    let load = |at| format!("load @x{at}, LE {name}, input, at + {};", at * 16);
    let loads: String = (0..operation.arity().max(1)).map(load).collect();
    match operation.expression(&["x0", "x1", "x2"].map(String::from)) {
        Some(value) => loads + &show_statement(operation, &value),
        None if operation.kind == Kind::Parse => {
            loads + &format!("MText.ToFloat text, x0; Show_{name} x0;")
        }
        None => {
            loads
                + "if input[at + 16] == 0; MCLI.OutputLine x0;
                else; MText.AppendFloat text, x0, input[at + 16]; MCLI.OutputLine text; eif;"
        }
    }
}

/// Cases, saved for the programs that answer them.
pub struct CaseFile {
    pub cases: Vec<Case>,
    file: NamedTempFile,
}

impl CaseFile {
    pub fn new(cases: Vec<Case>) -> Result<Self, Failed> {
        assert!(!cases.is_empty());
        let file = NamedTempFile::new()?;
        fs::write(file.path(), records(&cases))?;
        Ok(CaseFile { cases, file })
    }

    pub fn answers(&self, program: &mut Command, arguments: &[String]) -> Result<String, Failed> {
        let outcome = crate::support::Outcome::of(program.arg(self.file.path()).args(arguments))?;
        Ok(outcome.require_status(0, "the program")?.stdout)
    }
}

/// A reference that is written in C.
pub struct CProgram(tempfile::TempDir);

impl CProgram {
    pub fn compile(source: &str, libraries: &[&str]) -> Result<Self, Failed> {
        let folder = tempfile::tempdir()?;
        fs::write(folder.path().join("main.c"), source)?;
        let headers = crate::support::root().join(Path::new("tests/floats"));
        let mut gcc = Command::new("gcc");
        gcc.current_dir(folder.path()).args(["-o", "main", "main.c", "-I"]).arg(headers);
        succeed(gcc.args(libraries))?;
        Ok(CProgram(folder))
    }

    pub fn command(&self) -> Command {
        Command::new(self.0.path().join("main"))
    }
}
