//! What each command does.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::arguments::{Command, CompilerArguments, SourceArguments};
use crate::diagnostics::render::{self, Format};
use crate::driver::{self, Destination, Executable, Failure, FileKind, Program};
use crate::pipeline::{Options, Output};
use crate::toolchain::Toolchain;

pub fn execute(command: Command, format: Format) -> Result<ExitCode, Failure> {
    match command {
        Command::Check { source } => {
            translate(load(&source)?, &options(&source, false), format)?;
        }
        Command::Emit { source, output } => {
            let program = load(&source)?;
            let destination = Destination::new(output, &program.paths)?;
            let translated = translate(program, &options(&source, true), format)?;
            destination.write(translated.c.as_bytes(), FileKind::Text)?;
        }
        Command::Build { source, compiler, output } => {
            let program = load(&source)?;
            let output = output.unwrap_or_else(|| executable_name(&source.file));
            let destination = Destination::new(output, &program.paths)?;
            let translated = translate(program, &options(&source, true), format)?;
            let executable = Executable::build(&translated, &toolchain(compiler))?;
            destination.write(&executable.bytes()?, FileKind::Executable)?;
        }
        Command::Run { source, compiler, arguments } => {
            let translated = translate(load(&source)?, &options(&source, true), format)?;
            let executable = Executable::build(&translated, &toolchain(compiler))?;
            return executable.run(&arguments).map(ExitCode::from);
        }
        Command::Reference { folder } => {
            for (name, page) in crate::reference::pages() {
                Destination::new(folder.join(name), &[])?.write(page.as_bytes(), FileKind::Text)?;
            }
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn load(source: &SourceArguments) -> Result<Program, Failure> {
    driver::load(&source.file, &source.include_folders, source.config.as_deref())
}

fn translate(mut program: Program, options: &Options, format: Format) -> Result<Output, Failure> {
    let output = program.translate(options);
    super::report(&render::diagnostics(&program.diagnostics, &program.sources, format));
    output.ok_or(Failure::Reported)
}

fn options(source: &SourceArguments, needs_entry: bool) -> Options {
    Options {
        config: source.config.clone(),
        needs_entry,
        keeps_checks: source.no_optimize,
        warn_grouping: source.warn_grouping,
        ..Options::default()
    }
}

fn toolchain(arguments: CompilerArguments) -> Toolchain {
    Toolchain { command: arguments.cc, flags: arguments.cflags }
}

fn executable_name(source: &Path) -> PathBuf {
    let mut name = source.file_stem().unwrap_or_default().to_owned();
    name.push(std::env::consts::EXE_SUFFIX);
    name.into()
}
