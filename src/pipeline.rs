//! The stages from the syntax tree to C. They do no I/O.

use crate::diagnostics::Diagnostic;
use crate::source::Sources;
use crate::syntax::Node;

pub struct Options {
    pub config: Option<String>,
    /// False when only diagnostics are wanted.
    pub needs_entry: bool,
    pub optimize: bool,
    pub warn_grouping: bool,
}

pub struct Output {
    pub c: String,
    pub optimization: Optimization,
    pub uses_libm: bool,
}

/// What the configuration asks of the C compiler.
pub enum Optimization {
    On,
    Off,
    Size,
}

/// Gives `None` if any diagnostic is an error.
pub fn translate(
    _sources: &Sources,
    _nodes: &[Node],
    _options: &Options,
    _diagnostics: &mut Vec<Diagnostic>,
) -> Option<Output> {
    None
}
