//! One HTML page that shows a program beside its C.

mod c_text;
mod checks;
mod haxial_text;
mod listing;
mod outline;
mod panes;

use crate::c::trace::Trace;
use crate::source::Sources;
use crate::syntax::Node;
use checks::Check;
use listing::Text;

/// The page may load nothing, whatever it holds.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

struct Report<'a> {
    sources: &'a Sources,
    trace: &'a Trace,
    c: c_text::CText<'a>,
    /// In the order of the source.
    checks: Vec<Check>,
}

pub fn page(sources: &Sources, nodes: &[Node], c: &str, trace: &Trace) -> String {
    let c = c_text::CText::new(c);
    let checks = checks::gather(sources, trace, &c);
    let report = Report { sources, trace, c, checks };
    let kept = report.checks.iter().filter(|check| check.is_kept()).count();
    format!(
        include_str!("page.html"),
        policy = POLICY,
        name = Text(sources.files().first().map_or("", |file| &file.name)),
        kept = kept,
        removed = report.checks.len() - kept,
        outline = report.outline(),
        haxial = report.haxial_pane(nodes),
        c = report.c_pane(),
        style = include_str!("page.css"),
        script = include_str!("page.js"),
    )
}
