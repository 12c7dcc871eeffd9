//! The column beside the listings: the counts of checks, the commands and the structs.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::Report;
use super::listing::Text;
use crate::c::trace::CommandTrace;
use crate::source::Span;

impl Report<'_> {
    pub(super) fn outline(&self) -> String {
        [("Checks", self.counts()), ("Commands", self.commands()), ("Structs", self.structs())]
            .into_iter()
            .filter(|(_, body)| !body.is_empty())
            .map(|(title, body)| {
                format!("<details open><summary>{title}</summary>{body}</details>")
            })
            .collect()
    }

    fn counts(&self) -> String {
        let mut counts = BTreeMap::<_, [usize; 2]>::new();
        for check in &self.checks {
            counts.entry((check.test, check.name())).or_default()[usize::from(check.is_kept())] +=
                1;
        }
        if counts.is_empty() {
            return "<p>Nothing in this C needs one.</p>".into();
        }
        let mut html = String::from("<table><tr><td><th>kept<th>removed");
        for ((_, name), [removed, kept]) in counts {
            let _ = write!(html, "<tr><th>{name}<td>{kept}<td>{removed}");
        }
        html + "</table>"
    }

    fn commands(&self) -> String {
        let mut html = String::new();
        for command in &self.trace.commands {
            let (row, path) = (self.row_of(command.span), Text(&command.path));
            let facts = badges(command);
            let _ = write!(html, "<a class=\"command\" href=\"#{row}\"><b>{path}</b>{facts}</a>");
        }
        if self.trace.commands.iter().any(|it| it.functions.is_empty() && !it.is_external) {
            html.push_str("<p>The C holds only what Main or an export reaches.</p>");
        }
        html
    }

    fn structs(&self) -> String {
        let listing = &self.c.listing;
        let structs = self.trace.structs.iter();
        let structs = structs.filter_map(|it| Some((it, self.c.structs.get(&*it.name)?.clone())));
        let mut structs: Vec<_> = structs.collect();
        structs.sort_by_key(|(it, lines)| (it.span.is_none(), it.span, lines.start));
        let mut html = String::new();
        for (it, lines) in structs {
            let row = it.span.map_or(format!("c{}", lines.start), |span| self.row_of(span));
            let (meaning, name) = (Text(&it.meaning), Text(&it.name));
            let _ =
                write!(html, "<a class=\"struct\" href=\"#{row}\"><b>{meaning}</b><i>{name}</i>");
            for at in lines.filter(|&at| !listing.is_comment(at)) {
                let (line, start) = (listing.line(at), listing.lines[at].start);
                let margin = line.len() - line.trim_start().len();
                let end = line.find(';').map_or(line.len(), |at| at + 1);
                let _ = write!(html, "<code>{}</code>", listing.html(start + margin..start + end));
            }
            html.push_str("</a>");
        }
        html
    }

    fn row_of(&self, span: Span) -> String {
        let at = self.sources.position(span);
        format!("s{}-{}", at.file, at.line)
    }
}

pub fn badges(command: &CommandTrace) -> String {
    let is_written = !command.functions.is_empty();
    let versions = format!("{} versions", command.functions.len());
    let facts = [
        (command.is_external, "plain", "external"),
        (!is_written && !command.is_external, "plain", "not in the C"),
        (command.can_fail, "risk", "can fail"),
        (is_written && !command.can_fail, "safe", "cannot fail"),
        (command.allocates, "heap", "allocates"),
        (command.recurses, "cycle", "recurses"),
        (command.functions.len() > 1, "plain", &versions),
    ];
    let facts = facts.into_iter().filter(|fact| fact.0);
    facts.map(|(_, class, text)| format!("<span class=\"badge {class}\">{text}</span>")).collect()
}
