//! Which statements share a line, how deep it is indented, and the comments between the lines.

use pretty::Arena;

use super::gaps::{Comment, Gap, Source};
use super::page::Page;
use super::phrase::Layout;
use super::statements::Room;
use super::{INDENT, WIDTH};
use crate::syntax::{Keyword, Node, Part, Section, Statement};

pub fn write<'s>(source: &'s Source<'s>, nodes: &[Node]) -> String {
    let (interpreter_line, at) = source.interpreter_line();
    let mut writer = Writer { source, page: Page::new(interpreter_line), at };
    writer.nodes(nodes, 0);
    let gap = source.gap_after(writer.at);
    writer.comments(gap.above.iter().chain(gap.beside), |_| 0);
    writer.page.finish()
}

struct Writer<'s> {
    source: &'s Source<'s>,
    page: Page<'s>,
    /// Where the last statement that was written ends.
    at: u32,
}

/// What a line is to the section around it.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Plain,
    Opens,
    Divides,
    Closes,
}

impl<'s> Writer<'s> {
    fn nodes(&mut self, nodes: &[Node], indent: usize) {
        for node in nodes {
            match node {
                Node::Statement(statement) => self.statement(statement, indent, Role::Plain),
                Node::Section(section) => self.section(section, indent),
            }
        }
    }

    fn section(&mut self, section: &Section, indent: usize) {
        let mut statements = Vec::new();
        if self.gather_section(section, &mut statements)
            && self.line(&statements, indent, Role::Plain)
        {
            return;
        }
        for (index, part) in section.parts.iter().enumerate() {
            let role = match index {
                0 => Role::Opens,
                // Nothing stands between `switch` and its first `case`.
                1 if section.keyword == Keyword::Switch => Role::Opens,
                _ => Role::Divides,
            };
            if !(section.parts.len() > 1 && self.part_on_one_line(part, indent, role)) {
                self.statement(&part.head, indent, role);
                self.nodes(&part.body, indent + INDENT);
            }
        }
        if let Some(end) = &section.end {
            self.statement(end, indent, Role::Closes);
        }
    }

    /// Keeps a part such as `case 1; n++;` that has a line to itself.
    fn part_on_one_line(&mut self, part: &Part, indent: usize, role: Role) -> bool {
        let mut statements = Vec::new();
        (self.page.is_empty() || self.source.gap_after(self.at).has_break())
            && self.gather_part(part, &mut statements)
            && statements.last().is_some_and(|it| self.source.gap_after(it.span.end).has_break())
            && self.line(&statements, indent, role)
    }

    /// Adds statements for as long as they are on one line of the source, and says if all are.
    fn gather_section<'n>(&self, section: &'n Section, line: &mut Vec<&'n Statement>) -> bool {
        section.parts.iter().all(|part| self.gather_part(part, line))
            && section.end.iter().all(|end| self.gather(end, line))
    }

    fn gather_part<'n>(&self, part: &'n Part, line: &mut Vec<&'n Statement>) -> bool {
        self.gather(&part.head, line)
            && part.body.iter().all(|node| match node {
                Node::Statement(statement) => self.gather(statement, line),
                Node::Section(section) => self.gather_section(section, line),
            })
    }

    fn gather<'n>(&self, statement: &'n Statement, line: &mut Vec<&'n Statement>) -> bool {
        let from = line.last().map_or(statement.span.start, |last| last.span.end);
        line.push(statement);
        line.len() < WIDTH && !self.source.between(from, statement.span.end).contains('\n')
    }

    fn statement(&mut self, statement: &Statement, indent: usize, role: Role) {
        self.line(&[statement], indent, role);
    }

    /// Writes nothing, and says so, if there are several statements and they do not fit.
    fn line(&mut self, statements: &[&Statement], indent: usize, role: Role) -> bool {
        let arena = Arena::new();
        let layout = Layout { arena: &arena, source: self.source };
        // The further lines of a head must not look like its body.
        let hang = if role == Role::Plain { INDENT } else { 2 * INDENT };
        let room = Room { columns: WIDTH.saturating_sub(indent), hang };
        let mut phrase = layout.statement(statements[0], room);
        for pair in statements.windows(2) {
            let gap = self.source.gap_after(pair[0].span.end);
            phrase = phrase + layout.after(gap, 1, layout.statement(pair[1], room));
        }
        if statements.len() > 1 && phrase.width > room.columns {
            return false;
        }
        let spare = room.columns.checked_sub(phrase.width);
        self.start_line(self.source.gap_after(self.at), indent, role, spare);
        self.page.write(phrase.doc, indent, spare.is_some());
        self.at = statements[statements.len() - 1].span.end;
        true
    }

    /// `spare` is the room that the statements leave for comments before them on their line.
    fn start_line(&mut self, gap: Gap<'s>, indent: usize, role: Role, spare: Option<usize>) {
        let comment_indent = |comment: &Comment| match role {
            Role::Closes => indent + INDENT,
            // Only its column tells whether it ends one part or introduces the next.
            Role::Divides if comment.column > gap.space.columns => indent + INDENT,
            _ => indent,
        };
        let width: usize = gap.beside.iter().map(|comment| comment.width() + 1).sum();
        let shares_line = (gap.has_break() || self.page.is_empty())
            && gap.beside.iter().all(Comment::is_one_line)
            && spare.is_some_and(|spare| width <= spare);
        self.comments(gap.above.iter(), comment_indent);
        if shares_line || gap.beside.is_empty() {
            self.page.start_line(gap.space.breaks, indent);
            gap.beside.iter().for_each(|comment| self.page.comment(comment));
        } else {
            self.comments(gap.beside.iter(), comment_indent);
            self.page.start_line(1, indent);
        }
    }

    fn comments(
        &mut self,
        comments: impl Iterator<Item = &'s Comment<'s>>,
        indent: impl Fn(&Comment) -> usize,
    ) {
        for comment in comments {
            if comment.space_before.breaks > 0 {
                self.page.start_line(comment.space_before.breaks, indent(comment));
            }
            self.page.comment(comment);
        }
    }
}
