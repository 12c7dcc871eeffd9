//! Errors and warnings as data.

pub mod codes;
pub mod render;
mod render_human;

use crate::source::Span;
pub use codes::Code;

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub code: &'static Code,
    pub message: String,
    pub span: Span,
    /// What to say at `span`. The code's title stands in when there is nothing more to say.
    pub label: Option<String>,
    /// Other places that take part, such as an earlier declaration.
    pub related: Vec<(Span, String)>,
    pub help: Option<String>,
}

impl Diagnostic {
    pub fn new(code: &'static Code, span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        Diagnostic { code, message, span, label: None, related: Vec::new(), help: None }
    }

    pub fn label(mut self, label: impl Into<String>) -> Self {
        self.label = Some(label.into());
        self
    }

    pub fn related(mut self, span: Span, label: impl Into<String>) -> Self {
        self.related.push((span, label.into()));
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub fn is_error(&self) -> bool {
        self.code.id.starts_with('E')
    }
}
