//! The stages from the syntax tree to C. They do no I/O.

pub use crate::check::Optimization;
use crate::diagnostics::Diagnostic;
use crate::source::Sources;
use crate::syntax::Node;
use crate::{c, check, ir};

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

/// Gives `None` if any diagnostic is an error.
pub fn translate(
    sources: &Sources,
    nodes: &[Node],
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Output> {
    let Options { ref config, needs_entry, warn_grouping, .. } = *options;
    let settings = check::Options { config: config.clone(), needs_entry, warn_grouping };
    let mut checked = check::check(sources, nodes, &settings, diagnostics)?;
    ir::origins::trace(&mut checked.program);
    if options.optimize {
        crate::optimize::optimize(&mut checked.program, diagnostics);
    }
    let generated = c::generate(&checked.program, sources, &c::Options {});
    let optimization = checked.optimization;
    Some(Output { c: generated.c, optimization, uses_libm: generated.uses_libm })
}
