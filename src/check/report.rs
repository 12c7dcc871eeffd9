//! Collects diagnostics, and words what many of them share.

use std::cell::{Cell, RefCell};
use std::ops::RangeInclusive;

use super::limits;
use super::prelude::{Syntax, codes, syntax};
use crate::diagnostics::{Code, Diagnostic};
use crate::source::{Sources, Span};

pub struct Reporter<'a> {
    pub sources: &'a Sources,
    diagnostics: RefCell<Vec<Diagnostic>>,
    has_errors: Cell<bool>,
}

/// The mistake has its error already, so whatever depends on it fails in silence.
#[derive(Clone, Copy, Debug)]
pub struct Reported;

pub type Outcome<T> = Result<T, Reported>;

#[must_use]
pub struct Report<'r> {
    diagnostic: Diagnostic,
    reporter: &'r Reporter<'r>,
}

/// How a command or function is written, for an error about the number of its arguments.
pub struct Synopsis<'u> {
    pub name: &'u str,
    pub arity: RangeInclusive<usize>,
    pub is_function: bool,
    pub parameters: &'u dyn Fn() -> String,
}

impl<'a> Reporter<'a> {
    pub fn new(sources: &'a Sources, earlier: Vec<Diagnostic>) -> Self {
        let has_errors = Cell::new(earlier.iter().any(Diagnostic::is_error));
        Reporter { sources, diagnostics: RefCell::new(earlier), has_errors }
    }

    pub fn at(&self, code: &'static Code, span: Span, message: impl Into<String>) -> Report<'_> {
        Report { diagnostic: Diagnostic::new(code, span, message), reporter: self }
    }

    pub fn has_errors(&self) -> bool {
        self.has_errors.get()
    }

    pub fn finish(self) -> Vec<Diagnostic> {
        self.diagnostics.into_inner()
    }

    /// Source text for a message, or `...` if it is too long for one.
    pub fn quote(&self, span: Span) -> &'a str {
        let text = self.sources.text(span);
        if text.len() > limits::EXCERPT || text.contains('\n') { "..." } else { text }
    }

    pub fn count(&self, synopsis: Synopsis, arguments: &[syntax::Expr], span: Span) -> Outcome<()> {
        if arguments.last().is_some_and(|last| matches!(last.kind, Syntax::Invalid)) {
            return Err(Reported);
        }
        let Synopsis { name, arity, is_function, parameters } = synopsis;
        if arity.contains(&arguments.len()) {
            return Ok(());
        }
        let (least, most) = arity.into_inner();
        let (wanted, last) = match most {
            0 => ("no".to_owned(), 0),
            usize::MAX => (format!("at least {least}"), least),
            _ if least == most => (most.to_string(), most),
            _ if least == 0 => (format!("at most {most}"), most),
            _ if least + 1 == most => (format!("{least} or {most}"), most),
            _ => (format!("{least} to {most}"), most),
        };
        let noun = if is_function { "operand" } else { "argument" };
        let plural = if last == 1 { "" } else { "s" };
        let form = match (is_function, most) {
            (true, 0) => name.to_owned(),
            (true, _) => format!("{name}[{}]", parameters()),
            (false, 0) => format!("{name};"),
            (false, _) => format!("{name} {};", parameters()),
        };
        let (span, label) = match arguments.get(most..) {
            Some([first, .., last]) => (first.span.to(last.span), "too many".to_owned()),
            Some([extra]) => (extra.span, "one too many".to_owned()),
            _ => (span, format!("{} given", arguments.len())),
        };
        self.at(codes::ARGUMENT_COUNT, span, format!("`{name}` takes {wanted} {noun}{plural}"))
            .label(label)
            .help(format!("write `{form}`"))
            .fail()
    }
}

impl Report<'_> {
    pub fn label(self, label: impl Into<String>) -> Self {
        Report { diagnostic: self.diagnostic.label(label), ..self }
    }

    /// Built-in things have an empty span, and no place to show.
    pub fn related(self, span: Span, label: impl Into<String>) -> Self {
        if span == Span::default() || span == self.diagnostic.span {
            return self;
        }
        Report { diagnostic: self.diagnostic.related(span, label), ..self }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Report { diagnostic: self.diagnostic.help(help), ..self }
    }

    pub fn help_if_any(self, help: Option<String>) -> Self {
        help.into_iter().fold(self, Report::help)
    }

    pub fn emit(self) {
        let Reporter { diagnostics, has_errors, .. } = self.reporter;
        has_errors.set(has_errors.get() || self.diagnostic.is_error());
        diagnostics.borrow_mut().push(self.diagnostic);
    }

    pub fn fail<T>(self) -> Outcome<T> {
        self.emit();
        Err(Reported)
    }
}

/// Unlike `collect`, goes on after a failure, so that each part has its say.
pub fn all<T>(outcomes: impl IntoIterator<Item = Outcome<T>>) -> Outcome<Vec<T>> {
    let outcomes = outcomes.into_iter();
    let mut values = Vec::with_capacity(outcomes.size_hint().0);
    let mut has_failed = false;
    for outcome in outcomes {
        match outcome {
            Ok(value) => values.push(value),
            Err(Reported) => has_failed = true,
        }
    }
    if has_failed { Err(Reported) } else { Ok(values) }
}
