//! Source files, and positions in them.

mod decode;
mod literals;

use std::ops::Range;

pub use decode::{Decoded, Remark, decode, encode_like};
pub use literals::{Fraction, Notation};

/// A range of bytes. All files of a compilation share one range of offsets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The smallest span that covers both.
    pub fn to(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

/// Where a span starts. Lines and columns count from 1, and a column is a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub file: usize,
    pub line: u32,
    pub column: u32,
}

pub struct SourceFile {
    /// The path as the user would type it, for diagnostics.
    pub path: String,
    /// The path from the first file's folder, so that the C is the same wherever it is made.
    pub name: String,
    pub text: String,
    /// The offset of the first byte.
    pub start: u32,
    line_starts: Vec<u32>,
    /// How many characters come before each stretch, so that a long line need not be counted.
    characters: Vec<u32>,
}

const STRETCH: usize = 256;

impl SourceFile {
    /// The span of these bytes of the text.
    pub fn span(&self, bytes: Range<usize>) -> Span {
        Span { start: self.start + bytes.start as u32, end: self.start + bytes.end as u32 }
    }

    /// The bytes of the text that a span in this file covers.
    pub fn bytes(&self, span: Span) -> Range<usize> {
        (span.start - self.start) as usize..(span.end - self.start) as usize
    }

    fn characters_before(&self, offset: u32) -> u32 {
        let (offset, stretch) = (offset as usize, offset as usize / STRETCH);
        self.characters[stretch]
            + count_characters(&self.text.as_bytes()[stretch * STRETCH..offset])
    }
}

/// Counts first bytes, so the range may begin inside a character.
fn count_characters(bytes: &[u8]) -> u32 {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as u32
}

#[derive(Default)]
pub struct Sources {
    files: Vec<SourceFile>,
}

impl Sources {
    pub fn add(&mut self, path: String, name: String, text: String) -> &SourceFile {
        // The gap gives the end of a file an offset of its own.
        let start = self.files.last().map_or(0, |file| file.start + file.text.len() as u32 + 1);
        let breaks = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        let mut characters = vec![0];
        for stretch in text.as_bytes().chunks_exact(STRETCH) {
            characters.push(characters[characters.len() - 1] + count_characters(stretch));
        }
        self.files.push(SourceFile { path, name, text, start, line_starts, characters });
        &self.files[self.files.len() - 1]
    }

    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    pub fn file_of(&self, span: Span) -> usize {
        self.files.partition_point(|file| file.start <= span.start) - 1
    }

    pub fn text(&self, span: Span) -> &str {
        let file = &self.files[self.file_of(span)];
        file.text.get(file.bytes(span)).unwrap_or("")
    }

    pub fn position(&self, span: Span) -> Position {
        let index = self.file_of(span);
        let file = &self.files[index];
        let offset = span.start - file.start;
        let line = file.line_starts.partition_point(|&start| start <= offset);
        let line_start = file.line_starts[line - 1];
        let before = match (offset - line_start) as usize {
            ..STRETCH => {
                count_characters(&file.text.as_bytes()[line_start as usize..offset as usize])
            }
            _ => file.characters_before(offset) - file.characters_before(line_start),
        };
        Position { file: index, line: line as u32, column: before + 1 }
    }
}
