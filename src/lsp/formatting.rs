//! The layout of `haxc fmt`, as an edit.

use lsp_types::TextEdit;

use super::view::View;
use crate::format;

/// None if the file does not parse. Equal lines at either end are spared, and a cursor in them.
pub fn edits(view: &View) -> Option<Vec<TextEdit>> {
    let file = view.source();
    let (old, new) = (&file.text, format::format(file).ok()?);
    if *old == new {
        return Some(Vec::new());
    }
    let same = |(old, new): (&str, &str)| (old == new).then_some(old.len());
    let start: usize = lines(old).zip(lines(&new)).map_while(same).sum();
    let (old_rest, new_rest) = (&old[start..], &new[start..]);
    let tail: usize = lines(old_rest).rev().zip(lines(new_rest).rev()).map_while(same).sum();
    let line_break = if view.buffer.contains("\r\n") { "\r\n" } else { "\n" };
    let text = new_rest[..new_rest.len() - tail].replace('\n', line_break);
    Some(vec![TextEdit::new(view.range(file.span(start..old.len() - tail)), text)])
}

fn lines(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split_inclusive('\n')
}
