//! What the command line cannot do for a file of HyperScript.

use super::arguments::{Command, SourceArguments};
use crate::driver::Failure;
use crate::hyperscript::is_script;

pub fn refuse_misuse(command: &Command) -> Result<(), Failure> {
    let (source, is_library, has_header) = match command {
        Command::Run { source, .. } => (source, false, false),
        Command::Check { source, lib } => (source, *lib, false),
        Command::Build { source, integration, .. } | Command::Emit { source, integration, .. } => {
            (source, integration.lib, integration.header.is_some())
        }
        Command::Inspect { source, .. } => return refuse(is_script(&source.file), "haxc inspect"),
        Command::Size { source, .. } => return refuse(is_script(&source.file), "haxc size"),
        Command::Test(test) => return refuse(is_script(&test.source.file), "haxc test"),
        Command::Fmt { files, .. } => {
            return refuse(files.iter().any(|it| is_script(it)), "haxc fmt");
        }
        _ => return Ok(()),
    };
    let SourceArguments { file, no_heap, .. } = source;
    let options = [(is_library, "--lib"), (has_header, "--header"), (*no_heap, "--no-heap")];
    options
        .into_iter()
        .try_for_each(|(is_given, option)| refuse(is_given && is_script(file), option))
}

fn refuse(is_wrong: bool, what: &str) -> Result<(), Failure> {
    match is_wrong {
        true => Err(Failure::Usage(format!("`{what}` is for Haxial, and not for HyperScript"))),
        false => Ok(()),
    }
}
