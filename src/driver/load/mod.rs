//! Reads a file and all that it names into one list of nodes.

mod loader;
mod search;

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::{Failure, Program, is_dash};
use crate::diagnostics::Diagnostic;
use crate::hyperscript;
use crate::syntax::{self, Section};
use loader::Loader;
use search::file_name;

pub fn load(path: &Path, folders: &[PathBuf], config: Option<&str>) -> Result<Program, Failure> {
    load_edited(path, folders, config, &Buffers::default())
}

/// The texts in an editor, which stand in for their files, by `identity`.
pub type Buffers<'a> = FxHashMap<&'a Path, &'a str>;

pub fn load_edited(
    path: &Path,
    folders: &[PathBuf],
    config: Option<&str>,
    buffers: &Buffers,
) -> Result<Program, Failure> {
    let program = Program { is_script: hyperscript::is_script(path), ..Program::default() };
    let mut loader = Loader::new(program, folders, buffers);
    let mut nodes = match is_dash(path) {
        true => loader
            .read_standard_input()
            .map_err(|error| Failure::io("cannot read standard input", &error)),
        false => loader
            .read(path, file_name(path))
            .map_err(|error| Failure::io(format!("cannot read `{}`", path.display()), &error)),
    }?;

    let configurations: Vec<_> = syntax::configurations(&nodes).collect();
    let in_use = match config {
        Some(name) => configurations.iter().find(|section| section.name() == Some(name)),
        None => configurations.first().filter(|_| configurations.len() == 1),
    };
    let has_errors = loader.program.diagnostics.iter().any(Diagnostic::is_error);
    if let (Some(name), None, false) = (config, in_use, has_errors) {
        return Err(unknown_configuration(name, &configurations));
    }
    let further = in_use.map(|section| loader.source_files(section)).unwrap_or_default();
    nodes.extend(further);
    Ok(Program { nodes, ..loader.program })
}

fn unknown_configuration(name: &str, configurations: &[&Section]) -> Failure {
    let known: Vec<_> = configurations.iter().filter_map(|section| section.name()).collect();
    let mut message = format!("there is no configuration named `{name}`");
    if !known.is_empty() {
        message += &format!("; the source has `{}`", known.join("`, `"));
    }
    Failure::Usage(message)
}
