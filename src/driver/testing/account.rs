//! From the raw output of a test to what its author reads.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use crate::ir::ErrorKind;
use crate::pipeline::Mark;
use crate::source::{Sources, Span};
use crate::syntax;
use crate::toolchain::{Captured, Ending};

/// In characters. Of longer values, the part around the first difference is shown.
const LONGEST_SIDE: usize = 88;
/// Of more output, the last lines are shown.
const MOST_LINES: usize = 200;

/// What an `assert` printed just before it failed.
struct Assertion {
    span: Span,
    comparisons: Vec<(Span, Vec<String>)>,
    /// How much else had been printed by then.
    after: usize,
}

pub fn of(captured: &Captured, sources: &Sources) -> String {
    let (mut printed, last) = separate(&String::from_utf8_lossy(&captured.output));
    let is_cause = |it: &Assertion| {
        let rest = printed[it.after..].trim_end();
        !rest.contains('\n') && rest.ends_with(ErrorKind::Assertion.message())
    };
    let cause = last.filter(|it| matches!(captured.ending, Ending::Status(1)) && is_cause(it));
    if let Some(cause) = &cause
        && !matches!(printed[..cause.after].chars().last(), None | Some('\n'))
    {
        printed.insert(cause.after, '\n');
    }
    let lines: Vec<_> = printed.lines().collect();
    let skipped = lines.len().saturating_sub(MOST_LINES);
    let mut account =
        if skipped == 0 { String::new() } else { format!("({skipped} lines before)\n") };
    account.extend(lines[skipped..].iter().flat_map(|line| [line, "\n"]));
    let has_error = lines.last().is_some_and(|line| line.contains("error: "));
    match (&captured.ending, cause) {
        (_, Some(cause)) => describe(&cause, sources, &mut account),
        (Ending::Status(0), _) => {}
        (Ending::Status(1), _) if has_error => {}
        (Ending::Status(status), _) => {
            account += &format!("error: it ended with status {status}\n")
        }
        (Ending::Stopped(reason), _) => account += &format!("error: {reason}\n"),
    }
    account
}

/// The output without what assertions printed, and the last of those.
fn separate(output: &str) -> (String, Option<Assertion>) {
    let mut parts = output.split(Mark::LEAD);
    let mut printed = parts.next().unwrap_or_default().to_owned();
    let mut last: Option<Assertion> = None;
    for part in parts {
        let mut characters = part.chars();
        let (mark, text) = (characters.next(), characters.as_str());
        let comparisons = last.as_mut().map(|it| &mut it.comparisons);
        match (mark, span_in(text), comparisons) {
            (Some(Mark::ASSERTION), Some(span), _) => {
                last = Some(Assertion { span, comparisons: Vec::new(), after: printed.len() });
            }
            (Some(Mark::COMPARISON), Some(span), Some(all)) => all.push((span, Vec::new())),
            (Some(mark @ (Mark::SIDE | Mark::TEXT | Mark::AFTER_TEXT)), _, Some(all)) => {
                let Some((_, sides)) = all.last_mut() else { continue };
                match (mark, sides.last_mut()) {
                    (Mark::TEXT, Some(side)) => *side += &syntax::quote(text),
                    (Mark::AFTER_TEXT, Some(side)) => *side += text,
                    _ => sides.push(text.into()),
                }
            }
            (Some(Mark::END), ..) => printed += text,
            _ => printed += part,
        }
    }
    (printed, last)
}

fn span_in(text: &str) -> Option<Span> {
    let (start, end) = text.split_once(' ')?;
    let span = Span { start: start.parse().ok()?, end: end.parse().ok()? };
    (span.start <= span.end).then_some(span)
}

fn describe(assertion: &Assertion, sources: &Sources, out: &mut String) {
    let one_line = |text: &str| {
        let lines = text.lines().map(|line| line.trim().replace('\t', " "));
        lines.collect::<Vec<_>>().join(" ")
    };
    let statement = sources.text(assertion.span);
    let _ = writeln!(out, "    {}", one_line(statement));
    for (span, sides) in &assertion.comparisons {
        let offset = span.start.checked_sub(assertion.span.start).filter(|offset| *offset != 0);
        if let Some(before) = offset.and_then(|offset| statement.get(..offset as usize)) {
            let width = one_line(&format!("{before}^")).width();
            let _ = writeln!(out, "    {:>width$}", "^");
        }
        let shared = shared_start(sides);
        let is_long = sides.iter().any(|side| side.chars().count() > LONGEST_SIDE);
        let start =
            if is_long { shared.chars().count().saturating_sub(LONGEST_SIDE / 2) } else { 0 };
        for (at, side) in sides.iter().map(|side| excerpt(side, start)).enumerate() {
            let label = match (sides.len(), at) {
                (1, _) => "value".into(),
                (2, 0) => "left".into(),
                (2, _) => "right".into(),
                _ => (at + 1).to_string(),
            };
            let _ = writeln!(out, "    {label:>7}: {side}");
        }
        if start != 0 && shared.starts_with('[') && sides.iter().any(|side| *side != shared) {
            let _ = writeln!(out, "    they first differ at item {}", whole_items(&shared));
        }
    }
}

fn shared_start(sides: &[String]) -> String {
    let share = |a: String, b: String| {
        a.chars().zip(b.chars()).map_while(|(a, b)| (a == b).then_some(a)).collect()
    };
    sides.iter().cloned().reduce(share).unwrap_or_default()
}

/// In the start of an array as it is shown.
fn whole_items(shown: &str) -> usize {
    let mut depth = 0;
    let outside_texts = shown.split('"').step_by(2).flat_map(str::chars);
    let ends_item = |character: &char| {
        depth += i32::from("[(".contains(*character)) - i32::from("])".contains(*character));
        depth == 1 && *character == ','
    };
    outside_texts.filter(ends_item).count()
}

fn excerpt(side: &str, start: usize) -> String {
    let shown: String = side.chars().skip(start).take(LONGEST_SIDE).collect();
    let dots = |is_cut| if is_cut { "..." } else { "" };
    format!("{}{shown}{}", dots(start != 0), dots(side.chars().count() > start + LONGEST_SIDE))
}
