//! Documents that know their width, and the gaps between them.

use std::ops::Add;

use pretty::{Arena, DocAllocator, DocBuilder};
use unicode_width::UnicodeWidthStr;

use super::INDENT;
use super::gaps::{Comment, Gap, Source};
use super::page::Note;

pub type Doc<'a, 's> = DocBuilder<'a, Arena<'a, Note<'s>>, Note<'s>>;

/// Makes the phrases of one line of statements.
#[derive(Clone, Copy)]
pub struct Layout<'a, 's> {
    pub arena: &'a Arena<'a, Note<'s>>,
    pub source: &'s Source<'s>,
}

#[derive(Clone)]
pub struct Phrase<'a, 's> {
    pub doc: Doc<'a, 's>,
    /// On one line. It is `usize::MAX` if there must be several.
    pub width: usize,
    pub first_break: Option<Break>,
}

/// A place where a line may end.
#[derive(Clone, Copy)]
pub struct Break {
    pub column: usize,
    pub opens_list: bool,
}

impl Add for Phrase<'_, '_> {
    type Output = Self;

    fn add(self, next: Self) -> Self {
        let later = next
            .first_break
            .map(|place| Break { column: self.width.saturating_add(place.column), ..place });
        Phrase {
            doc: self.doc.append(next.doc),
            width: self.width.saturating_add(next.width),
            first_break: self.first_break.or(later),
        }
    }
}

impl Phrase<'_, '_> {
    /// It stays on one line if it fits there.
    pub fn group(self) -> Self {
        Phrase { doc: self.doc.group(), ..self }
    }

    pub fn nest(self, columns: usize) -> Self {
        Phrase { doc: self.doc.nest(columns as isize), ..self }
    }
}

impl<'a, 's> Layout<'a, 's> {
    pub fn text(self, text: &'s str) -> Phrase<'a, 's> {
        Phrase { doc: self.arena.text(text), width: text.width(), first_break: None }
    }

    pub fn spaces(self, width: usize) -> Phrase<'a, 's> {
        Phrase { doc: self.arena.text(" ".repeat(width)), width, first_break: None }
    }

    /// So many spaces, or a line break if the group around it does not fit.
    pub fn line(self, spaces: usize) -> Phrase<'a, 's> {
        let doc = self.arena.hardline().flat_alt(self.spaces(spaces).doc);
        Phrase { doc, width: spaces, ..self.new_line() }
    }

    fn new_line(self) -> Phrase<'a, 's> {
        let first_break = Some(Break { column: 0, opens_list: false });
        Phrase { doc: self.arena.hardline(), width: usize::MAX, first_break }
    }

    /// One line break for one, and an empty line for more.
    pub fn new_lines(self, breaks: usize) -> Phrase<'a, 's> {
        if breaks > 1 { self.new_line() + self.new_line() } else { self.new_line() }
    }

    /// The gap as `usual`, unless a comment in it ends a line.
    pub fn gap(self, gap: Gap<'s>, usual: Phrase<'a, 's>) -> Phrase<'a, 's> {
        let mut phrase = self.text("");
        for comment in gap.above {
            if comment.space_before.breaks > 0 {
                phrase = phrase + self.new_lines(comment.space_before.breaks);
            }
            // It takes no room, because code is not broken to make a comment fit.
            let doc = self.arena.nil().annotate(Note::Unwritten(comment));
            phrase = phrase + Phrase { doc, ..self.text("") };
        }
        phrase =
            phrase + if gap.above.is_empty() { usual } else { self.new_lines(gap.space.breaks) };
        gap.beside.iter().fold(phrase, |phrase, it| phrase + self.comment(it) + self.text(" "))
    }

    /// `next` after a gap where no line ends but for a comment.
    pub fn after(self, gap: Gap<'s>, spaces: usize, next: Phrase<'a, 's>) -> Phrase<'a, 's> {
        let phrase = self.gap(gap, self.spaces(spaces)) + next;
        if gap.above.is_empty() { phrase } else { phrase.nest(INDENT) }
    }

    /// The punctuation that follows this gap, with no space before it.
    pub fn mark(self, gap: Gap<'s>) -> Phrase<'a, 's> {
        let mut phrase = self.gap(Gap { beside: &[], ..gap }, self.text(""));
        for (index, comment) in gap.beside.iter().enumerate() {
            let starts_line = index == 0 && !gap.above.is_empty();
            phrase = phrase + self.spaces(usize::from(!starts_line)) + self.comment(comment);
        }
        phrase + self.text(self.source.between(gap.end, gap.end + 1))
    }

    fn comment(self, comment: &'s Comment<'s>) -> Phrase<'a, 's> {
        let phrase = self.text(comment.first_line());
        Phrase { doc: phrase.doc.annotate(Note::Written(comment)), ..phrase }
    }
}
