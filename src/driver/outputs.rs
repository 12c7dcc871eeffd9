//! The files that one command writes, and how they name each other.

use std::fs;
use std::path::{Component, Path, PathBuf};

use super::destination::{self, Destination, FileKind};
use super::{Failure, depfile};
use crate::pipeline::Output;

#[derive(Default)]
pub struct Outputs {
    /// The C, the executable or the library.
    pub main: PathBuf,
    pub header: Option<PathBuf>,
    pub runtime: Option<PathBuf>,
    pub depfile: Option<PathBuf>,
}

impl Outputs {
    /// Writes all or none. `main` is the content of the main output.
    pub fn write(
        &self,
        main: &[u8],
        kind: FileKind,
        translated: &Output,
        sources: &[PathBuf],
    ) -> Result<(), Failure> {
        let runtime = translated.runtime.as_deref().unwrap_or_default();
        let mut files = vec![(self.main.as_path(), main, kind)];
        for (path, text) in [(&self.header, translated.header.as_str()), (&self.runtime, runtime)] {
            files.extend(path.as_deref().map(|path| (path, text.as_bytes(), FileKind::Text)));
        }
        let rules;
        if let Some(path) = &self.depfile {
            let targets = files.iter().map(|file| file.0);
            let targets: Vec<_> = targets.filter(|path| !destination::is_stream(path)).collect();
            if targets.is_empty() {
                return Err(Failure::Usage("--depfile needs an output file; add -o".into()));
            }
            rules = depfile::rules(&targets, sources)?;
            files.push((path, rules.as_bytes(), FileKind::Text));
        }
        let files = files.into_iter().map(|(path, bytes, kind)| {
            Destination::new(path.into(), sources).map(|destination| (destination, bytes, kind))
        });
        destination::write_together(&files.collect::<Result<Vec<_>, _>>()?)
    }

    /// The path by which the C includes the runtime: from its own folder, or from the current one
    /// if it is no file.
    pub fn runtime_include(&self) -> Result<Option<String>, Failure> {
        let Some(runtime) = &self.runtime else { return Ok(None) };
        let (Some(name), false) = (runtime.file_name(), destination::is_stream(runtime)) else {
            return Err(Failure::Usage("--runtime needs a file that the C can include".into()));
        };
        let including = if destination::is_stream(&self.main) { Path::new("") } else { &self.main };
        let path = route(&real_folder(including)?, &real_folder(runtime)?).join(name);
        let text = path.to_str().map(|text| text.replace(std::path::MAIN_SEPARATOR, "/"));
        let is_odd = |character: char| character.is_control() || "\"'\\?*".contains(character);
        match text.filter(|text| !text.contains(is_odd)) {
            Some(text) => Ok(Some(text)),
            None => Err(Failure::Usage(format!("C cannot include {path:?}; rename it"))),
        }
    }
}

/// Where a library's header goes by default: `out/libcrc.a` has `out/crc.h`.
pub fn header_beside(library: &Path) -> Option<PathBuf> {
    let stem = library.file_stem().filter(|_| !destination::is_stream(library))?.to_string_lossy();
    let name = stem.strip_prefix("lib").filter(|name| !name.is_empty()).unwrap_or(&stem);
    Some(library.with_file_name(format!("{name}.h")))
}

/// Without links, because a C compiler follows `..` from where a folder really is.
fn real_folder(file: &Path) -> Result<PathBuf, Failure> {
    fs::canonicalize(Path::new(".").join(file.parent().unwrap_or(file)))
        .map_err(|error| Failure::io(format!("cannot write `{}`", file.display()), &error))
}

fn route(from: &Path, to: &Path) -> PathBuf {
    let shared = from.components().zip(to.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        // On another drive.
        return to.into();
    }
    let up = from.components().skip(shared).map(|_| Component::ParentDir);
    up.chain(to.components().skip(shared)).collect()
}
