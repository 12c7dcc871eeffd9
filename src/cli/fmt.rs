//! `haxc fmt`: finds the files, and rewrites or checks each.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use walkdir::{DirEntry, WalkDir};

use crate::diagnostics::Diagnostic;
use crate::diagnostics::codes::source::NOT_FORMATTED;
use crate::diagnostics::render::{self, Format};
use crate::driver::{Failure, Original, is_dash, is_haxial};
use crate::format;
use crate::source::SourceFile;

/// A file that fails does not stop the others.
pub fn run(paths: &[PathBuf], check: bool, format: Format) -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    for file in paths.iter().flat_map(|path| files(path)) {
        let Err(failure) = file.and_then(|file| format_file(&file, check, format)) else {
            continue;
        };
        if let Failure::Message(message) | Failure::Usage(message) = failure {
            super::report(&render::failure(&message, format));
        }
        status = ExitCode::FAILURE;
    }
    status
}

fn files(path: &Path) -> Vec<Result<PathBuf, Failure>> {
    if is_dash(path) || !path.is_dir() {
        return vec![Ok(path.into())];
    }
    let is_hidden = |entry: &DirEntry| entry.file_name().as_encoded_bytes().starts_with(b".");
    let is_source = |path: &Path| is_haxial(path) && path.is_file();
    let walk = WalkDir::new(path).min_depth(1).sort_by_file_name().into_iter();
    walk.filter_entry(|entry| !is_hidden(entry))
        .filter_map(|entry| match entry {
            Ok(entry) => is_source(entry.path()).then(|| Ok(entry.into_path())),
            Err(error) => {
                let action = format!("cannot read `{}`", error.path().unwrap_or(path).display());
                Some(Err(Failure::io(action, &error.into_io_error()?)))
            }
        })
        .collect()
}

fn format_file(path: &Path, check: bool, format: Format) -> Result<(), Failure> {
    let original = Original::read(path)?;
    let refuse = |diagnostics: &[Diagnostic]| {
        super::report(&render::diagnostics(diagnostics, &original.sources, format));
        Failure::Reported
    };
    let file = original.file().map_err(|error| refuse(&[*error]))?;
    let text = format::format(file).map_err(|diagnostics| refuse(&diagnostics))?;
    match check {
        true if text == file.text => Ok(()),
        true => Err(refuse(&[not_formatted(file, &text)])),
        false => original.replace(&text),
    }
}

fn not_formatted(file: &SourceFile, formatted: &str) -> Diagnostic {
    let pairs = file.text.split_inclusive('\n').zip(formatted.split_inclusive('\n'));
    let start: usize = pairs.take_while(|(old, new)| old == new).map(|(old, _)| old.len()).sum();
    let end = start + file.text[start..].lines().next().map_or(0, str::len);
    Diagnostic::new(NOT_FORMATTED, file.span(start..end), "this file is not formatted")
        .label("the first line that would change")
        .help("run `haxc fmt` without `--check`")
}
