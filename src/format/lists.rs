//! Lists in square brackets. One that does not fit starts on a new line, and so becomes a table:
//! a list whose rows are kept.

use pretty::DocAllocator;

use super::expressions::is_literal_number;
use super::gaps::Gap;
use super::phrase::{Break, Layout, Phrase};
use super::{INDENT, WIDTH};
use crate::syntax::{Expr, ExprKind};

#[derive(Clone)]
struct Item<'a, 's> {
    gap: Gap<'s>,
    /// Line breaks that are kept before it.
    breaks: usize,
    spaces: usize,
    /// With its comma.
    phrase: Phrase<'a, 's>,
}

impl<'a, 's> Layout<'a, 's> {
    /// What follows the bracket at `open`, with the one that closes it.
    pub fn list(self, open: u32, operands: &[Expr], in_table: bool) -> Phrase<'a, 's> {
        let marks: Vec<_> = operands.iter().map(|it| self.source.gap_after(it.span.end)).collect();
        let starts = std::iter::once(open).chain(marks.iter().map(|mark| mark.end));
        let gaps: Vec<_> =
            starts.take(operands.len()).map(|at| self.source.gap_after(at + 1)).collect();
        let are_numbers = operands.iter().all(is_literal_number);
        let has_rows = gaps[1..].iter().any(Gap::has_break);
        let is_table = gaps[0].has_break() || are_numbers && has_rows && !gaps[1].has_break();
        let keeps_spaces = in_table || is_table && has_rows;

        let mut items = Vec::with_capacity(operands.len());
        for (index, (operand, &gap)) in operands.iter().zip(&gaps).enumerate() {
            let mut phrase = self.expression(operand, keeps_spaces);
            if index + 1 < operands.len() {
                phrase = phrase + self.mark(marks[index]);
            }
            let (breaks, spaces) = match (index, is_table && gap.has_break()) {
                (0, _) => (usize::from(is_table), 0),
                (_, true) => (gap.space.breaks, 0),
                _ if keeps_spaces && !gap.has_break() => (0, gap.space.columns.max(1)),
                _ => (0, 1),
            };
            items.push(Item { gap, breaks, spaces, phrase });
        }
        if are_numbers && is_table {
            keep_right_alignment(&mut items);
        }

        let one_a_line = !is_table && operands.iter().all(is_list);
        let mut body = self.rows(&items, one_a_line);
        if are_numbers && !gaps.iter().chain(&marks).any(Gap::has_comments) {
            let as_written = body.doc.clone();
            let broken = self.arena.nesting(move |indent| {
                match shorter_rows(&items, WIDTH.saturating_sub(indent)) {
                    Some(items) => self.rows(&items, false).doc.into_doc(),
                    None => as_written.clone().into_doc(),
                }
            });
            body.doc = broken.flat_alt(body.doc);
        }
        let list = (body.nest(INDENT) + self.mark(marks[marks.len() - 1])).group();
        Phrase { first_break: Some(Break { column: 0, opens_list: true }), ..list }
    }

    fn rows(self, items: &[Item<'a, 's>], one_a_line: bool) -> Phrase<'a, 's> {
        items.iter().enumerate().fold(self.text(""), |rows, (index, item)| {
            let before = match item.breaks {
                0 => self.gap(item.gap, self.line(item.spaces)),
                breaks => self.gap(item.gap, self.new_lines(breaks)) + self.spaces(item.spaces),
            };
            let cell = before + item.phrase.clone();
            rows + if index == 0 || one_a_line { cell } else { cell.group() }
        })
    }
}

fn is_list(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Apply(_, operands) if operands.len() > 1)
}

/// Keeps the spaces that put the first numbers of the rows under each other's last digits.
fn keep_right_alignment(items: &mut [Item]) {
    let firsts = || items.iter().filter(|item| item.breaks > 0);
    let widest = firsts().map(|item| item.phrase.width).max().unwrap_or(0);
    let columns = firsts().filter(|item| item.gap.has_break()).map(|item| item.gap.space.columns);
    let margin = columns.min().unwrap_or(0);
    for item in items.iter_mut().filter(|item| item.breaks > 0 && item.gap.beside.is_empty()) {
        let inset = item.gap.space.columns - if item.gap.has_break() { margin } else { 0 };
        item.spaces = inset.min(widest - item.phrase.width);
    }
}

/// If a row of numbers is too long, cuts all rows into equal parts, so that columns stay columns.
fn shorter_rows<'a, 's>(items: &[Item<'a, 's>], room: usize) -> Option<Vec<Item<'a, 's>>> {
    // The last number has `];` where the others have a comma.
    let fits = |row: &[Item<'a, 's>], width: usize| {
        let is_last = row.as_ptr_range().end == items.as_ptr_range().end;
        width + if is_last { 2 } else { 0 } <= room
    };
    let rows: Vec<_> = items.chunk_by(|_, next| next.breaks == 0).collect();
    if rows.iter().all(|row| fits(row, row.iter().map(|it| it.spaces + it.phrase.width).sum())) {
        return None;
    }
    let all_fit = |count: &usize| {
        let mut parts = rows.iter().flat_map(|row| row.chunks(*count));
        parts.all(|part| fits(part, part.iter().map(|it| it.phrase.width + 1).sum::<usize>() - 1))
    };
    let longest = rows.iter().map(|row| row.len()).max()?;
    let most = (1..=longest.min(room)).rev().find(all_fit).unwrap_or(1);
    let divisors = (most / 2 + 1..=most).rev().filter(|count| longest % count == 0);
    let balanced = longest.div_ceil(longest.div_ceil(most));
    let count = divisors.chain([balanced]).find(all_fit).unwrap_or(most);
    let cells = rows.iter().flat_map(|row| row.iter().enumerate());
    let cut = cells.map(|(index, item)| match index % count {
        0 => Item { breaks: item.breaks.max(1), spaces: 0, ..item.clone() },
        _ => Item { spaces: 1, ..item.clone() },
    });
    Some(cut.collect())
}
