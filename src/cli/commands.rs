//! What each command does.

use std::mem::ManuallyDrop;
use std::path::Path;
use std::process::ExitCode;

use super::arguments::{Command, CompilerArguments, IntegrationArguments, SourceArguments};
use crate::diagnostics::render::{self, Format};
use crate::driver::{self, Destination, Executable, Failure, FileKind, Outputs, Program};
use crate::pipeline::{Options, Output};
use crate::toolchain::{Target, Toolchain};

pub fn execute(command: Command, format: Format) -> Result<ExitCode, Failure> {
    super::scripts::refuse_misuse(&command)?;
    match command {
        Command::Check { source, lib } => {
            let options = Options { is_library: lib, ..options(&source, false) };
            translate(&mut *load(&source)?, &options, format)?;
        }
        Command::Emit { source, output, integration, runtime } => {
            let mut program = load(&source)?;
            let mut options = integrated_options(&source, &integration, &output);
            let IntegrationArguments { header, depfile, .. } = integration;
            let outputs = Outputs { main: output, header, runtime, depfile };
            options.layout.runtime_header = outputs.runtime_include()?;
            let translated = translate(&mut program, &options, format)?;
            outputs.write(translated.c.as_bytes(), FileKind::Text, &translated, &program.paths)?;
        }
        Command::Inspect { source, output, lib } => {
            super::inspect::write_page(&source, output, lib, format)?
        }
        Command::Build { source, compiler, output, integration } => {
            let toolchain = toolchain(compiler)?;
            let mut program = load(&source)?;
            let options = integrated_options(&source, &integration, Path::new("-"));
            let translated = translate(&mut program, &options, format)?;
            let built = Executable::build(&translated, &toolchain)?;
            let main = output.unwrap_or_else(|| built.usual_name(&source.file));
            let beside = || driver::header_beside(&main).filter(|_| translated.is_library);
            let header = integration.header.map(Ok).or_else(beside).transpose()?;
            let outputs = Outputs { main, header, runtime: None, depfile: integration.depfile };
            outputs.write(&built.bytes()?, built.kind(), &translated, &program.paths)?;
        }
        Command::Run { source, compiler, arguments } => {
            let toolchain = toolchain(compiler)?;
            let translated = translate(&mut *load(&source)?, &options(&source, true), format)?;
            return Executable::run(&translated, &toolchain, &arguments).map(ExitCode::from);
        }
        Command::Size { source, compiler, lib } => {
            let toolchain = toolchain(compiler)?;
            let mut options = Options { is_library: lib, ..options(&source, true) };
            options.layout.lists_functions = true;
            let translated = translate(&mut *load(&source)?, &options, format)?;
            print(&driver::size_report(&translated, &toolchain)?)?;
        }
        Command::New { name, build } => print(&super::new::start(&name, build)?)?,
        Command::Fmt { files, check } => return Ok(super::fmt::run(&files, check, format)),
        Command::Test(arguments) => return super::test::run(arguments, format),
        Command::Targets { name } => print(&super::targets::describe(name.as_deref())?)?,
        Command::Explain { word } => print(&super::explain::explain(word.as_deref())?)?,
        Command::Completions { shell } => print(&super::manual::completions(shell))?,
        Command::Man => print(&super::manual::man_page())?,
        Command::Lsp(arguments) => return super::lsp::serve(arguments),
        Command::Reference { folder } => {
            for (name, page) in crate::reference::pages() {
                Destination::new(folder.join(name), &[])?.write(page.as_bytes(), FileKind::Text)?;
            }
        }
    }
    Ok(ExitCode::SUCCESS)
}

/// The end of the process frees it faster than a walk over its tree would.
pub(super) fn load(source: &SourceArguments) -> Result<ManuallyDrop<Program>, Failure> {
    driver::load(&source.file, &source.include_folders, source.config.as_deref())
        .map(ManuallyDrop::new)
}

pub(super) fn translate(
    program: &mut Program,
    options: &Options,
    format: Format,
) -> Result<Output, Failure> {
    let output = program.translate(options);
    super::report(&render::diagnostics(&program.diagnostics, &program.sources, format));
    output.ok_or(Failure::Reported)
}

pub(super) fn options(source: &SourceArguments, needs_entry: bool) -> Options {
    Options {
        config: source.config.clone(),
        needs_entry,
        keeps_checks: source.no_optimize,
        warn_grouping: source.warn_grouping,
        forbids_heap: source.no_heap,
        leaks: true,
        ..Options::default()
    }
}

/// `c_file` is `-` if the C is not kept under a name.
fn integrated_options(
    source: &SourceArguments,
    integration: &IntegrationArguments,
    c_file: &Path,
) -> Options {
    let mut options = Options { is_library: integration.lib, ..options(source, true) };
    let c_file = if driver::is_dash(c_file) {
        &driver::named_as(&source.file).with_extension("c")
    } else {
        c_file
    };
    options.layout.line_directives =
        integration.line_directives.then(|| c_file.display().to_string());
    options
}

pub(super) fn toolchain(arguments: CompilerArguments) -> Result<Toolchain, Failure> {
    if arguments.verbose {
        crate::toolchain::show_commands();
    }
    let target = Target::find(arguments.target.as_deref())?;
    Ok(Toolchain { target, command: arguments.cc, flags: arguments.cflags })
}

pub(super) fn print(text: &str) -> Result<(), Failure> {
    Destination::new("-".into(), &[])?.write(text.as_bytes(), FileKind::Text)
}
