//! The last step: comments line up as they did in the source, and get their further lines.

use std::iter::repeat_n;

use super::gaps::{Comment, column_after};

pub struct Placed<'s> {
    /// Where its first line is on the page.
    pub offset: usize,
    pub comment: &'s Comment<'s>,
}

/// The first of the comments that end a line.
struct Ending<'s> {
    index: usize,
    comment: &'s Comment<'s>,
    paragraph: usize,
    /// Where the code before it ends. Without code it continues the comment above it.
    code_end: Option<usize>,
}

pub fn complete(page: &str, placed: &[Placed]) -> String {
    let columns = aligned_columns(page, placed);
    let mut text = String::with_capacity(page.len());
    let (mut copied, mut column) = (0, 0);
    for (&Placed { offset, comment }, aligned) in placed.iter().zip(columns) {
        let mut before = &page[copied..offset];
        if aligned.is_some() {
            before = before.trim_end_matches(' ');
        }
        text.push_str(before);
        column = column_after(column, before);
        let padding = aligned.map_or(0, |aligned| aligned.saturating_sub(column));
        text.extend(repeat_n(' ', padding));
        let start = text.len();
        write_at(&mut text, comment, column + padding);
        column = column_after(column + padding, &text[start..]);
        copied = offset + comment.first_line().len();
    }
    text + &page[copied..]
}

/// The further lines move as far as the first did, if there is room on their left.
fn write_at(text: &mut String, comment: &Comment, column: usize) {
    let further = || {
        comment.text.lines().skip(1).map(|line| {
            let words = line.trim_start_matches([' ', '\t']);
            (column_after(0, &line[..line.len() - words.len()]), words.trim_end())
        })
    };
    let margin = further().filter(|(_, words)| !words.is_empty()).map(|(indent, _)| indent).min();
    let margin = margin.unwrap_or(0);
    let new_margin = (margin + column).saturating_sub(comment.column);
    text.push_str(comment.first_line());
    for (indent, words) in further() {
        text.push('\n');
        if !words.is_empty() {
            text.extend(repeat_n(' ', indent - margin + new_margin));
            text.push_str(words);
        }
    }
}

/// For each comment, the column that it shares with its neighbours, if any.
fn aligned_columns(page: &str, placed: &[Placed]) -> Vec<Option<usize>> {
    let mut columns = vec![None; placed.len()];
    let are_aligned =
        |a: &Ending, b: &Ending| a.paragraph == b.paragraph && a.comment.column == b.comment.column;
    for run in endings(page, placed).chunk_by(are_aligned) {
        let after_code = || run.iter().filter(|ending| ending.code_end.is_some());
        let spaces = || after_code().map(|ending| ending.comment.space_before.columns);
        let is_on_purpose = spaces().count() > 1 && spaces().any(|spaces| spaces > 1);
        let widest = after_code().filter_map(|ending| ending.code_end).max().unwrap_or(0);
        let shared = widest + spaces().min().unwrap_or(1).max(1);
        let mut column = None;
        for ending in run {
            let own = ending.code_end.map(|end| if is_on_purpose { shared } else { end + 1 });
            column = own.or(column);
            columns[ending.index] = column;
        }
    }
    columns
}

fn endings<'s>(page: &str, placed: &[Placed<'s>]) -> Vec<Ending<'s>> {
    let mut endings: Vec<Ending> = Vec::new();
    let (mut start, mut next, mut paragraph, mut follows_ending) = (0, 0, 0, false);
    for line in page.split_terminator('\n') {
        paragraph += usize::from(line.is_empty());
        let (first, end) = (next, start + line.len());
        next += placed[first..].iter().take_while(|it| it.offset < end).count();
        let (mut index, mut code) = (next, line);
        while let Some(last) = placed[first..index].last()
            && last.offset + last.comment.first_line().len() == start + code.len()
        {
            (index, code) = (index - 1, page[start..last.offset].trim_end_matches(' '));
        }
        let above = endings.last().filter(|_| follows_ending).map(|above| above.comment.column);
        follows_ending = index < next
            && placed[first..index].iter().all(|it| it.comment.is_one_line())
            && (!code.is_empty() || above == Some(placed[index].comment.column));
        if follows_ending {
            let code_end = (!code.is_empty()).then(|| column_after(0, code));
            endings.push(Ending { index, comment: placed[index].comment, paragraph, code_end });
        }
        start = end + 1;
    }
    endings
}
