//! Text as HTML. Whatever comes from a source or a path passes through [`Text`].

use std::fmt::{self, Display, Write};
use std::ops::Range;

use crate::c::is_invisible;

/// Prints as text and nothing else, in an element or in a quoted attribute.
pub struct Text<'a>(pub &'a str);

impl Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            // These could hide code from its reader, or show it in another order.
            _ if character != '\t' && is_invisible(character) => {
                write!(f, "&lt;U+{:04X}&gt;", u32::from(character))
            }
            _ => f.write_char(character),
        })
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Colour {
    #[default]
    Plain,
    Keyword,
    Type,
    Function,
    Number,
    Quoted,
    Comment,
    Macro,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Underline {
    #[default]
    None,
    Removed,
    Kept,
}

/// A file, with a look for each byte.
pub struct Listing<'a> {
    pub text: &'a str,
    /// Without their line breaks.
    pub lines: Vec<Range<usize>>,
    looks: Vec<(Colour, Underline)>,
}

impl<'a> Listing<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut end = 0;
        let lines = text.split_inclusive('\n').map(|line| {
            end += line.len();
            let start = end - line.len();
            start..start + line.lines().next().map_or(0, str::len)
        });
        Listing { text, lines: lines.collect(), looks: vec![Default::default(); text.len()] }
    }

    pub fn line(&self, at: usize) -> &'a str {
        &self.text[self.lines[at].clone()]
    }

    pub fn line_at(&self, offset: usize) -> usize {
        self.lines.partition_point(|line| line.start <= offset).saturating_sub(1)
    }

    /// Whether the line starts and ends in a comment.
    pub fn is_comment(&self, at: usize) -> bool {
        let (length, end) = (self.line(at).trim_start().len(), self.lines[at].end);
        length > 0 && [end - length, end - 1].iter().all(|&at| self.looks[at].0 == Colour::Comment)
    }

    pub fn colour(&mut self, range: Range<usize>, colour: Colour) {
        self.looks[range].iter_mut().for_each(|look| look.0 = colour);
    }

    pub fn underline(&mut self, range: Range<usize>, underline: Underline) {
        let looks = self.looks.get_mut(range).unwrap_or_default();
        looks.iter_mut().for_each(|look| look.1 = look.1.max(underline));
    }

    pub fn html(&self, range: Range<usize>) -> String {
        let (mut html, mut start) = (String::new(), range.start);
        for run in self.looks[range].chunk_by(PartialEq::eq) {
            let text = Text(&self.text[start..start + run.len()]);
            start += run.len();
            let colour = ["", "k", "t", "f", "n", "q", "c", "m"][run[0].0 as usize];
            let underline = ["", " gone", " stays"][run[0].1 as usize];
            let _ = match run[0] == Default::default() {
                true => write!(html, "{text}"),
                false => write!(html, "<span class=\"{colour}{underline}\">{text}</span>"),
            };
        }
        html
    }
}
