//! Where an included file is looked for, and what the C calls it.

use std::path::{Path, PathBuf};

use crate::driver::Program;
use crate::source::Span;

/// Where a file named at `span` may be, in order, each with the name that it would get.
pub fn candidates(
    program: &Program,
    folders: &[PathBuf],
    written: &str,
    span: Span,
) -> Vec<(PathBuf, String)> {
    let path = Path::new(written);
    if path.has_root() {
        return vec![(path.into(), file_name(path))];
    }
    let from = program.sources.file_of(span);
    let name = name_beside(&program.sources.files()[from].name, written);
    let beside = program.paths[from].parent().unwrap_or(Path::new("")).join(path);
    let searched = folders.iter().map(|folder| (folder.join(path), file_name(path)));
    std::iter::once((beside, name)).chain(searched).collect()
}

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// Worked out from the text alone, so that no link or folder of this machine shows in the C.
fn name_beside(including: &str, written: &str) -> String {
    let mut steps: Vec<_> = including.split('/').collect();
    steps.pop();
    for step in written.split('/') {
        match step {
            "" | "." => {}
            ".." if steps.last().is_some_and(|last| *last != "..") => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

#[cfg(test)]
mod tests {
    #[test]
    fn names_are_relative_to_the_first_file() {
        for (including, written, name) in [
            ("main.hax", "./lib//a.hax", "lib/a.hax"),
            ("lib/a.hax", "b.hax", "lib/b.hax"),
            ("lib/a.hax", "../b.hax", "b.hax"),
            ("../a.hax", "../b.hax", "../../b.hax"),
        ] {
            assert_eq!(super::name_beside(including, written), name);
        }
    }
}
