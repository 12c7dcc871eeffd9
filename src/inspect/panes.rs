//! The two listings. Rows with the same `data-g` are each other's counterparts.

use std::fmt::Write;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Report;
use super::checks::Check;
use super::haxial_text::{Line, Statements};
use super::listing::{Listing, Text, Underline};
use super::outline::badges;
use crate::syntax::Node;

/// A browser lays out only the runs of rows that are in view.
const ROWS_IN_A_RUN: usize = 100;

/// Notes and the rest of a long line are indented as the line is, up to so many columns.
const MOST_MARGIN: usize = 32;
/// A mark quotes so many characters of its operation.
const MOST_QUOTED: usize = 32;

#[derive(Default)]
struct Row {
    group: Option<Line>,
    class: &'static str,
    notes: Vec<String>,
}

impl Report<'_> {
    pub(super) fn haxial_pane(&self, nodes: &[Node]) -> String {
        let statements = Statements::new(self.sources, nodes, self.trace);
        let files = self.sources.files();
        let mut listings: Vec<_> = files.iter().map(|file| statements.listing(file)).collect();
        let mut notes = FxHashMap::<Line, Vec<String>>::default();
        for command in &self.trace.commands {
            let at = self.sources.position(command.span);
            let note = format!("<div class=\"facts\">{}</div>", badges(command));
            notes.entry((at.file, at.line)).or_default().push(note);
        }
        for checks in self.checks.chunk_by(|a, b| (a.at.file, a.at.line) == (b.at.file, b.at.line))
        {
            for check in checks {
                let (at, operation) = (check.at, self.operation(check));
                let start = files[at.file].bytes(check.span).start;
                let underline = if check.is_kept() { Underline::Kept } else { Underline::Removed };
                listings[at.file].underline(start..start + operation.len(), underline);
                let mark = mark(check, Some(operation).filter(|_| checks.len() > 1));
                notes.entry((at.file, at.line)).or_default().push(mark);
            }
        }
        let mut html = String::new();
        for (at, (file, listing)) in files.iter().zip(&listings).enumerate() {
            let _ = write!(html, "<section><h2>{}</h2>", Text(&file.name));
            write_rows(&mut html, listing, &format!("s{at}-"), 0..listing.lines.len(), |line| {
                let line = (at, line as u32 + 1);
                let notes = notes.remove(&line).unwrap_or_default();
                Row { group: statements.group(line), class: "", notes }
            });
            html.push_str("</section>");
        }
        html
    }

    /// The start of the checked text. A whole statement goes by its first word.
    fn operation(&self, check: &Check) -> &str {
        let text = self.sources.text(check.span);
        let head = text.strip_suffix(';').map(|statement| statement.split_whitespace().next());
        head.unwrap_or(text.lines().next()).unwrap_or_default()
    }

    pub(super) fn c_pane(&self) -> String {
        let listing = &self.c.listing;
        let mut rows: Vec<Row> = listing.lines.iter().map(|_| Row::default()).collect();
        // A comment belongs with the code below it.
        let mut below = None;
        for (at, row) in rows.iter_mut().enumerate().rev() {
            let origin = self.trace.origins.get(at).copied().flatten();
            row.group = match listing.line(at).trim_start() {
                "" => None,
                _ if listing.is_comment(at) => below,
                _ => origin.map(|origin| (origin.file, origin.line)),
            };
            below = row.group;
        }
        self.c.failures.iter().for_each(|failure| rows[failure.line].class = " fails");

        let mut html = String::from("<section><h2>Generated C</h2>");
        let mut write = |html: &mut String, lines: Range<usize>| {
            write_rows(html, listing, "c", lines, |at| std::mem::take(&mut rows[at]))
        };
        let runtime = self.trace.runtime.clone();
        let mut rest = 0;
        if !runtime.is_empty() {
            write(&mut html, 0..runtime.start);
            let count = runtime.len();
            let _ = write!(html, "<details><summary>The runtime, {count} lines</summary>");
            rest = runtime.end;
            write(&mut html, runtime);
            html.push_str("</details>");
        }
        write(&mut html, rest..listing.lines.len());
        html + "</section>"
    }
}

/// `operation` tells it from the other marks of its line.
fn mark(check: &Check, operation: Option<&str>) -> String {
    let state = if check.is_kept() { "kept" } else { "removed" };
    let at = format!("{}:{}:{}", check.at.file, check.at.line, check.at.column);
    let c_lines: Vec<_> = check.c_lines.iter().map(|line| (line + 1).to_string()).collect();
    let quote = operation.map(|text| match text.char_indices().nth(MOST_QUOTED) {
        Some((end, _)) => format!("<samp>{}…</samp> ", Text(&text[..end])),
        None => format!("<samp>{}</samp> ", Text(text)),
    });
    let remark = check.remark().map(|remark| format!(": {}", Text(&remark)));
    format!(
        "<div class=\"mark {state}\" data-at=\"{at}\" data-c=\"{}\">{}<b>{} {state}</b>{}</div>",
        c_lines.join(" "),
        quote.unwrap_or_default(),
        check.name(),
        remark.unwrap_or_default(),
    )
}

fn write_rows(
    html: &mut String,
    listing: &Listing,
    prefix: &str,
    lines: Range<usize>,
    mut row_at: impl FnMut(usize) -> Row,
) {
    for start in lines.clone().step_by(ROWS_IN_A_RUN) {
        let run = start..lines.end.min(start + ROWS_IN_A_RUN);
        let rows: Vec<_> = run.clone().map(&mut row_at).collect();
        let height: usize = rows.iter().map(|row| 1 + row.notes.len()).sum();
        let _ = write!(html, "<div class=\"run\" style=\"--rows:{height}\">");
        for (at, Row { group, class, notes }) in run.zip(rows) {
            let number = at + 1;
            let _ = write!(html, "<div class=\"row{class}\" id=\"{prefix}{number}\"");
            if let Some((file, line)) = group {
                let _ = write!(html, " data-g=\"{file}-{line}\"");
            }
            let margin = listing.line(at).chars().take_while(|c| c.is_whitespace());
            let margin: usize = margin.map(|c| if c == '\t' { 4 } else { 1 }).sum();
            let _ = write!(html, " style=\"--margin:{}\"", margin.min(MOST_MARGIN));
            let code = listing.html(listing.lines[at].clone());
            let _ = write!(html, " data-n=\"{number}\"><code>{code}\n</code>");
            if !notes.is_empty() {
                html.push_str("<div class=\"notes\">");
                html.extend(notes);
                html.push_str("</div>");
            }
            html.push_str("</div>");
        }
        html.push_str("</div>");
    }
}
