//! What the author put between the tokens.

use unicode_width::UnicodeWidthStr;

use super::INDENT;
use crate::source::{SourceFile, Span};
use crate::syntax;

pub struct Source<'a> {
    file: &'a SourceFile,
    comments: Vec<Comment<'a>>,
}

pub struct Comment<'a> {
    /// With its braces.
    pub text: &'a str,
    span: Span,
    pub column: usize,
    pub space_before: Space,
}

/// A run of white space.
#[derive(Clone, Copy, Default)]
pub struct Space {
    pub breaks: usize,
    /// After the last line break.
    pub columns: usize,
}

/// From the end of one token to the start of the next.
#[derive(Clone, Copy, Default)]
pub struct Gap<'a> {
    /// The comments that a line break separates from the next token.
    pub above: &'a [Comment<'a>],
    /// What follows those.
    pub space: Space,
    /// The comments on the line of the next token.
    pub beside: &'a [Comment<'a>],
    pub end: u32,
}

impl<'a> Source<'a> {
    pub fn new(file: &'a SourceFile) -> Self {
        let mut source = Source { file, comments: Vec::new() };
        let (mut at, mut column) = (file.start, 0);
        for syntax::Comment { span, .. } in syntax::comments(file) {
            let before = source.between(at, span.start);
            let (code, space) = before.split_at(before.trim_end_matches(is_space).len());
            let code_end = column_after(column, code);
            column = column_after(code_end, space);
            at = span.start;
            let breaks = space.matches('\n').count();
            let columns = if breaks == 0 { column - code_end } else { column };
            let (text, space_before) = (source.text(span), Space { breaks, columns });
            source.comments.push(Comment { text, span, column, space_before });
        }
        source
    }

    /// The `#!` line, or nothing, and where it ends.
    pub fn interpreter_line(&self) -> (&'a str, u32) {
        let line = self.file.text.lines().next().filter(|line| line.starts_with("#!"));
        (line.unwrap_or(""), self.file.start + line.map_or(0, str::len) as u32)
    }

    pub fn text(&self, span: Span) -> &'a str {
        self.between(span.start, span.end)
    }

    pub fn between(&self, start: u32, end: u32) -> &'a str {
        &self.rest(start)[..(end - start) as usize]
    }

    pub fn rest(&self, start: u32) -> &'a str {
        &self.file.text[(start - self.file.start) as usize..]
    }

    pub fn gap_after(&self, start: u32) -> Gap<'_> {
        let skip_space = |at: u32| {
            let rest = self.rest(at);
            at + (rest.len() - rest.trim_start_matches(is_space).len()) as u32
        };
        let following = &self.comments[self.comments.partition_point(|it| it.span.start < start)..];
        let (mut count, mut space_start, mut end) = (0, start, skip_space(start));
        while let Some(comment) = following.get(count).filter(|it| it.span.start == end) {
            (count, space_start) = (count + 1, comment.span.end);
            end = skip_space(space_start);
        }
        let (comments, last) = (&following[..count], self.between(space_start, end));
        let space = Space { breaks: last.matches('\n').count(), columns: column_after(0, last) };
        if space.breaks > 0 || comments.is_empty() {
            return Gap { above: comments, space, beside: &[], end };
        }
        let last_line = comments.iter().rposition(|it| it.space_before.breaks > 0).unwrap_or(0);
        let (above, beside) = comments.split_at(last_line);
        Gap { above, space: beside[0].space_before, beside, end }
    }
}

impl Gap<'_> {
    pub fn has_break(&self) -> bool {
        self.space.breaks > 0
    }

    pub fn has_comments(&self) -> bool {
        !self.above.is_empty() || !self.beside.is_empty()
    }
}

impl<'a> Comment<'a> {
    /// All that the layout sees of it. The other lines are added last.
    pub fn first_line(&self) -> &'a str {
        self.text.lines().next().unwrap_or("").trim_end()
    }

    pub fn width(&self) -> usize {
        self.first_line().width()
    }

    pub fn is_one_line(&self) -> bool {
        !self.text.contains('\n')
    }
}

/// In a file that parses, every token and comment starts with visible ASCII.
fn is_space(character: char) -> bool {
    !character.is_ascii_graphic()
}

pub fn column_after(column: usize, text: &str) -> usize {
    let (column, line) = text.rsplit_once('\n').map_or((column, text), |(_, last)| (0, last));
    let mut cells = line.split('\t').map(UnicodeWidthStr::width);
    let first = column + cells.next().unwrap_or(0);
    cells.fold(first, |column, cell| (column + 1).next_multiple_of(INDENT) + cell)
}
