//! Lays out a source file. Only white space changes: tokens and comments are copied in order.

mod comments;
mod expressions;
mod gaps;
mod lists;
mod page;
mod phrase;
mod sections;
mod statements;
#[cfg(test)]
mod tests;

use crate::diagnostics::Diagnostic;
use crate::source::SourceFile;
use crate::syntax;

const WIDTH: usize = 100;
const INDENT: usize = 4;

/// The whole text, with `\n` for every line break, or the diagnostics if it does not parse.
pub fn format(file: &SourceFile) -> Result<String, Vec<Diagnostic>> {
    let mut diagnostics = Vec::new();
    let nodes = syntax::parse(file, &mut diagnostics);
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Err(diagnostics);
    }
    Ok(sections::write(&gaps::Source::new(file), &nodes))
}
