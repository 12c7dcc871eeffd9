//! A program that has been read, on its way into the pipeline.

use std::path::PathBuf;

use crate::check::index::{self, Index};
use crate::diagnostics::Diagnostic;
use crate::pipeline::{self, Options, Output};
use crate::source::{Sources, Span};
use crate::syntax::Node;

#[derive(Default)]
pub struct Program {
    pub sources: Sources,
    /// Where each file of `sources` was read from. That of standard input is empty.
    pub paths: Vec<PathBuf>,
    pub diagnostics: Vec<Diagnostic>,
    /// Each path in the source that led to a file.
    pub links: Vec<(Span, PathBuf)>,
    pub nodes: Vec<Node>,
    /// It is one file of HyperScript, and has no nodes.
    pub is_script: bool,
    pub(super) lacks_a_file: bool,
}

impl Program {
    pub fn index(&self) -> Index {
        index::index(&self.sources, &self.nodes, &self.diagnostics)
    }

    pub fn translate(&mut self, options: &Options) -> Option<Output> {
        // Every use of what the absent file declares would be one more error for the same mistake.
        if self.lacks_a_file {
            return None;
        }
        if self.is_script {
            return pipeline::translate_script(&self.sources, options, &mut self.diagnostics);
        }
        pipeline::translate(&self.sources, &self.nodes, options, &mut self.diagnostics)
    }

    /// For a program that `translate` has accepted, and whose warnings are no news.
    pub fn translate_again(&self, options: &Options) -> Result<Output, Vec<Diagnostic>> {
        let mut diagnostics = Vec::new();
        let output = pipeline::translate(&self.sources, &self.nodes, options, &mut diagnostics);
        output.ok_or_else(|| diagnostics.into_iter().filter(Diagnostic::is_error).collect())
    }
}
