//! A diagnostic with its source lines, drawn by miette.

use std::fmt::{self, Display};

use miette::{
    GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteError, MietteSpanContents, Severity,
    SourceCode, SourceSpan, SpanContents,
};

use super::Diagnostic;
use super::render::{moves_text, one_line};
use crate::source::{Sources, Span};

/// In bytes: how much of a line is shown on each side of a label, and how long a label may be.
const MARGIN: usize = 100;
/// Labels that are further apart than this many bytes get an excerpt each.
const MAX_EXCERPT: usize = 4 * MARGIN;

pub struct HumanRenderer<'a> {
    handler: GraphicalReportHandler,
    sources: &'a Sources,
    /// All files, each followed by a line break, which makes a span's offsets index it.
    text: String,
}

impl<'a> HumanRenderer<'a> {
    pub fn new(sources: &'a Sources, colour: bool) -> Self {
        let theme = if colour { GraphicalTheme::unicode() } else { GraphicalTheme::none() };
        let handler = GraphicalReportHandler::new_themed(theme).with_wrap_lines(false);
        let mut text = String::new();
        for character in sources.files().iter().flat_map(|file| file.text.chars().chain(['\n'])) {
            // Control characters must not reach the terminal. Their stand-ins keep the offsets.
            match character {
                '\n' | '\t' => text.push(character),
                '\0'..='\x1F' | '\x7F' => text.push('?'),
                '\u{80}'..='\u{9F}' => text.push('¿'),
                _ if moves_text(character) && character.len_utf8() == 2 => text.push('¿'),
                _ if moves_text(character) => text.push(char::REPLACEMENT_CHARACTER),
                // Terminals disagree on the width of what these join or restyle.
                '\u{200D}' | '\u{FE0F}' => text.push('\u{200B}'),
                _ => text.push(character),
            }
        }
        HumanRenderer { handler, sources, text }
    }

    pub fn render(&self, diagnostic: &Diagnostic) -> Option<String> {
        let label = diagnostic.label.as_deref().unwrap_or(diagnostic.code.title);
        let span = self.underlined(diagnostic.span)?;
        let mut labels = vec![LabeledSpan::new_primary_with_span(Some(printable(label)), span)];
        for (span, label) in &diagnostic.related {
            labels.push(LabeledSpan::at(self.underlined(*span)?, printable(label)));
        }
        let mut text = String::new();
        let report = Report { diagnostic, labels, renderer: self };
        self.handler.render_report(&mut text, &report).ok()?;
        Some(text + "\n")
    }

    /// The start of a span, up to the end of its first line.
    fn underlined(&self, span: Span) -> Option<SourceSpan> {
        let start = span.start as usize;
        let end = self.boundary((span.end as usize).min(start + MARGIN));
        let text = self.text.get(start..end)?;
        Some((start, text.find('\n').unwrap_or(text.len())).into())
    }

    fn boundary(&self, offset: usize) -> usize {
        (0..=offset).rev().find(|&at| self.text.is_char_boundary(at)).unwrap_or(0)
    }
}

impl SourceCode for HumanRenderer<'_> {
    /// Without context miette wants a position. With it, it wants the excerpt to draw, and a
    /// refusal keeps it from joining two labels in one.
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        context: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let point = |offset: usize| Span { start: offset as u32, end: offset as u32 };
        let (mut start, mut end) = (span.offset(), span.offset() + span.len());
        let at = self.sources.position(point(start));
        if span.len() > MAX_EXCERPT || self.sources.file_of(point(end)) != at.file {
            return Err(MietteError::OutOfBounds);
        }
        if context > 0 {
            let (first, last) = (start.saturating_sub(MARGIN), end + MARGIN);
            let (first, last) = (self.boundary(first), self.boundary(last));
            start = first + self.text[first..start].rfind('\n').map_or(0, |at| at + 1);
            end = self.text[end..last].find('\n').map_or(last, |at| end + at + 1);
        }
        let excerpt = &self.text[start..end];
        Ok(Box::new(MietteSpanContents::new_named(
            one_line(&self.sources.files()[at.file].path),
            excerpt.as_bytes(),
            (start..end).into(),
            at.line as usize - 1,
            at.column as usize - 1,
            excerpt.lines().count(),
        )))
    }
}

fn printable(text: &str) -> String {
    text.lines().map(one_line).collect::<Vec<_>>().join("\n")
}

struct Report<'a> {
    diagnostic: &'a Diagnostic,
    labels: Vec<LabeledSpan>,
    renderer: &'a HumanRenderer<'a>,
}

impl miette::Diagnostic for Report<'_> {
    fn code<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        let severity = if self.diagnostic.is_error() { "error" } else { "warning" };
        Some(Box::new(format!("{severity}[{}]", self.diagnostic.code.id)))
    }

    fn severity(&self) -> Option<Severity> {
        Some(if self.diagnostic.is_error() { Severity::Error } else { Severity::Warning })
    }

    fn help<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(printable(self.diagnostic.help.as_ref()?)))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self.renderer)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.labels.iter().cloned()))
    }
}

impl Display for Report<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&one_line(&self.diagnostic.message))
    }
}

impl fmt::Debug for Report<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(self.diagnostic, formatter)
    }
}

impl std::error::Error for Report<'_> {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostics::codes::source::BAD_PATH;

    #[test]
    fn labels_reach_other_files_and_the_end_of_a_file() {
        let mut sources = Sources::default();
        sources.add("a.hax".into(), "a.hax".into(), "one\n\té two\n".into());
        let start = sources.add("b.hax".into(), "b.hax".into(), "three".into()).start;
        let diagnostic =
            Diagnostic::new(BAD_PATH, Span { start: start + 5, end: start + 5 }, "bad")
                .label("at the end")
                .related(Span { start: 8, end: 11 }, "elsewhere");
        let text = HumanRenderer::new(&sources, false).render(&diagnostic).unwrap();
        for part in ["[a.hax:2:4]", "é two", "elsewhere", "[b.hax:1:6]", "1 | three", "at the end"]
        {
            assert!(text.contains(part), "no {part:?} in\n{text}");
        }
    }
}
