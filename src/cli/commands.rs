//! Hands each command to the module that does it.

use std::process::ExitCode;

use super::arguments::Command;
use super::{compile, explain, fmt, inspect, lsp, manual, new, print, scripts, targets, test};
use crate::diagnostics::render::Format;
use crate::driver::{Destination, Failure, FileKind};
use crate::reference;

pub fn execute(command: Command, format: Format) -> Result<ExitCode, Failure> {
    scripts::refuse_misuse(&command)?;
    match command {
        Command::Check { source, lib } => compile::check(&source, lib, format)?,
        Command::Emit { source, output, integration, runtime } => {
            compile::emit(&source, output, integration, runtime, format)?
        }
        Command::Inspect { source, output, lib } => {
            inspect::write_page(&source, output, lib, format)?
        }
        Command::Build { source, compiler, output, integration } => {
            compile::build(&source, compiler, output, integration, format)?
        }
        Command::Run { source, compiler, arguments } => {
            return compile::run(&source, compiler, &arguments, format);
        }
        Command::Size { source, compiler, lib } => compile::size(&source, compiler, lib, format)?,
        Command::New { name, build } => print(&new::start(&name, build)?)?,
        Command::Fmt { files, check } => return Ok(fmt::run(&files, check, format)),
        Command::Test(arguments) => return test::run(arguments, format),
        Command::Targets { name } => print(&targets::describe(name.as_deref())?)?,
        Command::Explain { word } => print(&explain::explain(word.as_deref())?)?,
        Command::Completions { shell } => print(&manual::completions(shell))?,
        Command::Man => print(&manual::man_page())?,
        Command::Lsp(arguments) => return lsp::serve(arguments),
        Command::Reference { folder } => {
            for (name, page) in reference::pages() {
                Destination::new(folder.join(name), &[])?.write(page.as_bytes(), FileKind::Text)?;
            }
        }
    }
    Ok(ExitCode::SUCCESS)
}
