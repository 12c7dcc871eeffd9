//! Diagnostics as text, for people and for tools.

use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use super::Diagnostic;
use super::render_human::HumanRenderer;
use crate::source::{Sources, Span};

/// Errors and warnings are counted apart.
const MOST_SHOWN: usize = 100;

#[derive(Clone, Copy)]
pub enum Format {
    Human { colour: bool },
    Short,
    Json,
}

/// In source order, without repeats, and cut off after `MOST_SHOWN` of each severity. Also gives
/// how many errors and warnings there were before the cut.
pub fn shown(all: &[Diagnostic]) -> (Vec<&Diagnostic>, usize, usize) {
    let mut seen = FxHashSet::default();
    let mut sorted: Vec<_> =
        all.iter().filter(|it| seen.insert((it.span, it.code.id, &it.message))).collect();
    sorted.sort_by_key(|it| it.span.start);
    let (mut errors, mut warnings) = (0, 0);
    sorted.retain(|it| {
        let count = if it.is_error() { &mut errors } else { &mut warnings };
        *count += 1;
        *count <= MOST_SHOWN
    });
    (sorted, errors, warnings)
}

pub fn diagnostics(all: &[Diagnostic], sources: &Sources, format: Format) -> String {
    let (sorted, errors, warnings) = shown(all);
    if sorted.is_empty() {
        return String::new();
    }
    let first_error = sorted.iter().find(|it| it.is_error()).map(|it| it.code.id);
    let shown = sorted.into_iter();
    let mut text: String = match format {
        Format::Human { colour } => {
            let renderer = HumanRenderer::new(sources, colour);
            shown.map(|it| renderer.render(it).unwrap_or_else(|| short(it, sources))).collect()
        }
        Format::Short => shown.map(|it| short(it, sources)).collect(),
        Format::Json => shown.map(|it| format!("{}\n", object(it, sources))).collect(),
    };
    for (count, kind) in [(warnings, "warning"), (errors, "error")] {
        let note = match count.saturating_sub(MOST_SHOWN) {
            0 => continue,
            1 => format!("1 more {kind} is not shown"),
            more => format!("{more} more {kind}s are not shown"),
        };
        text += &unplaced("note", &note, format);
    }
    if let (Format::Human { .. }, Some(code)) = (format, first_error) {
        text += &format!("To read more about an error, run `haxc explain {code}`.\n");
    }
    text
}

/// An error that has no place in the source.
pub fn failure(message: &str, format: Format) -> String {
    unplaced("error", message, format)
}

fn unplaced(severity: &str, message: &str, format: Format) -> String {
    match format {
        Format::Json => format!("{}\n", json!({ "severity": severity, "message": message })),
        _ => format!("haxc: {severity}: {}\n", one_line(message)),
    }
}

/// With control characters escaped, so that quoted source can neither break a line nor reach the
/// terminal.
pub(super) fn one_line(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() || moves_text(character) {
            line.extend(character.escape_default());
        } else {
            line.push(character);
        }
    }
    line
}

/// A line separator, or a mark that changes the direction of what follows.
pub(super) fn moves_text(character: char) -> bool {
    matches!(character, '\u{61C}' | '\u{200E}' | '\u{200F}')
        || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

fn severity(diagnostic: &Diagnostic) -> &'static str {
    if diagnostic.is_error() { "error" } else { "warning" }
}

fn short(diagnostic: &Diagnostic, sources: &Sources) -> String {
    let at = sources.position(diagnostic.span);
    let path = &sources.files()[at.file].path;
    let (severity, message) = (severity(diagnostic), &diagnostic.message);
    one_line(&format!("{path}:{}:{}: {severity}: {message}", at.line, at.column)) + "\n"
}

fn object(diagnostic: &Diagnostic, sources: &Sources) -> Value {
    let label = diagnostic.label.as_deref().unwrap_or(diagnostic.code.title);
    let related = diagnostic.related.iter().map(|(span, label)| place(*span, label, sources));
    let mut object = place(diagnostic.span, label, sources);
    object["severity"] = json!(severity(diagnostic));
    object["code"] = json!(diagnostic.code.id);
    object["message"] = json!(diagnostic.message);
    object["help"] = json!(diagnostic.help);
    object["related"] = related.collect();
    object
}

fn place(span: Span, label: &str, sources: &Sources) -> Value {
    let start = sources.position(span);
    let end = sources.position(Span { start: span.end, end: span.end });
    json!({
        "file": sources.files()[start.file].path,
        "line": start.line,
        "column": start.column,
        "end_line": end.line,
        "end_column": end.column,
        "label": label,
    })
}
