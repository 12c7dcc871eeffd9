//! Colours the source, and finds the statement that each line belongs to.

use rustc_hash::{FxHashMap, FxHashSet};

use super::listing::{Colour, Listing};
use crate::c::trace::Trace;
use crate::source::{SourceFile, Sources, Span};
use crate::syntax::lexer::{self, Kind};
use crate::syntax::{Keyword, Node, Statement};

/// A file, and a line in it from 1.
pub type Line = (usize, u32);

pub struct Statements<'a> {
    sources: &'a Sources,
    /// Where each keyword starts.
    keywords: FxHashSet<u32>,
    /// The lines that some C comes from.
    origins: FxHashSet<Line>,
    /// For a line with no C of its own, the line whose C stands for it.
    owners: FxHashMap<Line, Line>,
}

impl<'a> Statements<'a> {
    pub fn new(sources: &'a Sources, nodes: &[Node], trace: &Trace) -> Self {
        let origins = trace.origins.iter().flatten().map(|it| (it.file, it.line)).collect();
        let (keywords, owners) = Default::default();
        let mut statements = Statements { sources, keywords, origins, owners };
        statements.read(nodes, None);
        statements
    }

    /// The line whose C is this line's counterpart, if it has one.
    pub fn group(&self, line: Line) -> Option<Line> {
        let lines = [Some(line), self.owners.get(&line).copied()];
        lines.into_iter().flatten().find(|line| self.origins.contains(line))
    }

    fn line_of(&self, start: u32) -> Line {
        let at = self.sources.position(Span { start, end: start });
        (at.file, at.line)
    }

    fn read(&mut self, nodes: &[Node], head: Option<Line>) {
        for node in nodes {
            match node {
                Node::Statement(statement) => {
                    use Keyword::{Export, External, Parameter, Test};
                    let is_in_head =
                        matches!(statement.keyword(), Some(Parameter | Export | External | Test));
                    self.note(statement, head.filter(|_| is_in_head));
                }
                Node::Section(section) => {
                    let head = Some(self.line_of(section.head().span.start));
                    for part in &section.parts {
                        self.note(&part.head, head);
                        self.read(&part.body, head);
                    }
                    section.end.iter().for_each(|end| self.note(end, head));
                }
            }
        }
    }

    fn note(&mut self, statement: &Statement, head: Option<Line>) {
        let Span { start, end } = statement.span;
        self.keywords.extend(statement.keyword().map(|_| start));
        let own = self.line_of(start);
        let owner = head.filter(|_| !self.origins.contains(&own)).unwrap_or(own);
        let first = statement.comments.first().map_or(start, |it| it.span.start.min(start));
        for line in self.line_of(first).1..=self.line_of(end).1 {
            self.owners.entry((own.0, line)).or_insert(owner);
        }
    }

    pub fn listing<'f>(&self, file: &'f SourceFile) -> Listing<'f> {
        let mut listing = Listing::new(&file.text);
        let Ok(lexed) = lexer::lex(file, &mut Vec::new()) else { return listing };
        for comment in &lexed.comments {
            listing.colour(file.bytes(comment.span), Colour::Comment);
        }
        for token in &lexed.tokens {
            let range = file.bytes(token.span);
            let colour = match token.kind {
                Kind::Name if self.keywords.contains(&token.span.start) => Colour::Keyword,
                Kind::Name => colour_of(&file.text[range.clone()]),
                Kind::Number => Colour::Number,
                Kind::Text | Kind::Characters => Colour::Quoted,
                _ => continue,
            };
            listing.colour(range, colour);
        }
        listing
    }
}

/// Goes by the language's habits of naming.
fn colour_of(name: &str) -> Colour {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    match name.as_bytes() {
        [b'T', b'A'..=b'Z', ..] => Colour::Type,
        [b'k', b'A'..=b'Z', ..] => Colour::Macro,
        [b'A'..=b'Z', ..] => Colour::Function,
        _ if matches!(stem, "uint" | "sint" | "bool" | "float" | "decimal") => Colour::Type,
        _ => Colour::Plain,
    }
}
