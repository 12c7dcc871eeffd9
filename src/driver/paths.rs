//! What the paths that a user gives stand for.

use std::fs;
use std::path::{Path, PathBuf};

/// Standard input for a source, and standard output for an output.
pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn is_haxial(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "hax")
}

/// The same for every path to one file, even if that has not been saved yet.
pub fn identity(path: &Path) -> PathBuf {
    let in_folder = || Some(fs::canonicalize(path.parent()?).ok()?.join(path.file_name()?));
    fs::canonicalize(path).ok().or_else(in_folder).unwrap_or_else(|| path.into())
}

/// The path from which the outputs of this source take their usual names.
pub fn named_as(path: &Path) -> &Path {
    if is_dash(path) { Path::new("stdin") } else { path }
}
