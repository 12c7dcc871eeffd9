//! HyperScript's declarations and conversions, from a `.hyp` file to C.
//!
//! Types change while a script runs, so there is nothing to infer: the C mirrors the syntax tree
//! with calls of the pieces in `cruntime/hyperscript`, which work on tagged values.

mod cursor;
mod expressions;
mod generate;
mod lexer;
mod literals;
mod statements;
mod tree;

use std::path::Path;

use crate::c::file::{self, Layout, Standalone};
use crate::diagnostics::Diagnostic;
use crate::source::Sources;

type Parsed<T> = Result<T, Box<Diagnostic>>;

pub fn is_script(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("hyp"))
}

/// The script is the first of the sources. Gives `None` if any diagnostic is an error.
pub fn translate(
    sources: &Sources,
    layout: &Layout,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Standalone> {
    let script = statements::parse(&sources.files()[0], diagnostics);
    // A function whose definition has a mistake would be unknown at each of its calls.
    let script = script.filter(|_| !diagnostics.iter().any(Diagnostic::is_error))?;
    let (items, flags) = generate::generate(&script, sources, layout, diagnostics);
    let is_sound = !diagnostics.iter().any(Diagnostic::is_error);
    is_sound.then(|| file::standalone(items, &flags, sources, layout))
}
