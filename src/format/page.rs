//! The text so far, and where its comments are.

use std::convert::Infallible;

use pretty::{Render, RenderAnnotated};

use super::WIDTH;
use super::comments::{self, Placed};
use super::gaps::Comment;
use super::phrase::Doc;

/// Marks a comment in a document.
#[derive(Clone, Copy)]
pub enum Note<'s> {
    /// The marked text is its first line.
    Written(&'s Comment<'s>),
    /// The page writes it, so the document does not count its width.
    Unwritten(&'s Comment<'s>),
}

pub struct Page<'s> {
    text: String,
    /// The length of the `#!` line, which is kept as it is.
    fixed: usize,
    comments: Vec<Placed<'s>>,
}

impl<'s> Page<'s> {
    pub fn new(interpreter_line: &str) -> Self {
        Page { text: interpreter_line.into(), fixed: interpreter_line.len(), comments: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// After an empty line, if the source had more than one line break here.
    pub fn start_line(&mut self, breaks: usize, indent: usize) {
        if !self.is_empty() {
            (0..breaks.clamp(1, 2)).for_each(|_| self.end_line());
        }
        self.text.extend(std::iter::repeat_n(' ', indent));
    }

    fn end_line(&mut self) {
        self.text.truncate(self.text.trim_end_matches(' ').len().max(self.fixed));
        self.text.push('\n');
    }

    fn separate(&mut self) {
        if !self.is_empty() && !self.text.ends_with([' ', '\n']) {
            self.text.push(' ');
        }
    }

    pub fn comment(&mut self, comment: &'s Comment<'s>) {
        self.separate();
        self.comments.push(Placed { offset: self.text.len(), comment });
        self.text.push_str(comment.first_line());
    }

    /// A document that does not fit on one line must start at `indent`.
    pub fn write(&mut self, doc: Doc<'_, 's>, indent: usize, fits: bool) {
        self.separate();
        let doc = if fits {
            doc.group()
        } else {
            // The renderer counts columns from its own first character.
            self.text.truncate(self.text.len() - indent);
            let margin = pretty::DocAllocator::text(doc.0, " ".repeat(indent));
            margin.append(doc.nest(indent as isize))
        };
        let Ok(()) = doc.render_raw(if fits { usize::MAX } else { WIDTH }, self);
    }

    pub fn finish(mut self) -> String {
        if !self.is_empty() {
            self.end_line();
        }
        comments::complete(&self.text, &self.comments)
    }
}

impl Render for Page<'_> {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<usize, Infallible> {
        match text {
            "\n" => self.end_line(),
            _ => self.text.push_str(text),
        }
        Ok(text.len())
    }

    fn fail_doc(&self) -> Infallible {
        unreachable!("no document holds a failure")
    }
}

impl<'s> RenderAnnotated<'_, Note<'s>> for Page<'s> {
    fn push_annotation(&mut self, note: &Note<'s>) -> Result<(), Infallible> {
        match *note {
            Note::Written(comment) => {
                self.comments.push(Placed { offset: self.text.len(), comment })
            }
            Note::Unwritten(comment) => self.comment(comment),
        }
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}
