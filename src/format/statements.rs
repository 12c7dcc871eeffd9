//! The spaces and line breaks of a statement.

use super::INDENT;
use super::gaps::Gap;
use super::phrase::{Layout, Phrase};
use crate::syntax::{Statement, StatementKind};

/// Where a statement stands.
#[derive(Clone, Copy)]
pub struct Room {
    /// From its indentation to the end of the line.
    pub columns: usize,
    /// How much deeper its further lines are indented.
    pub hang: usize,
}

impl<'a, 's> Layout<'a, 's> {
    pub fn statement(self, statement: &Statement, room: Room) -> Phrase<'a, 's> {
        let source = self.source;
        let (start, mut gap, values) = match &statement.kind {
            StatementKind::Command { name, arguments } => {
                (self.expression(name, false), source.gap_after(name.span.end), &arguments[..])
            }
            StatementKind::Assign { target, symbol, value } => {
                let gap = source.gap_after(target.span.end);
                let spaces = usize::from(value.is_some() || gap.has_comments());
                let start = self.expression(target, false)
                    + self.after(gap, spaces, self.text(source.text(symbol.span)));
                let values = value.as_deref().map(std::slice::from_ref).unwrap_or_default();
                (start, source.gap_after(symbol.span.end), values)
            }
            StatementKind::Invalid => return self.text(source.text(statement.span)),
        };
        if values.is_empty() {
            return start + self.mark(gap);
        }
        let mut arguments = Vec::with_capacity(values.len());
        for (index, value) in values.iter().enumerate() {
            let mark = source.gap_after(value.span.end);
            arguments.push((gap, self.expression(value, false) + self.mark(mark)));
            if index + 1 < values.len() {
                gap = source.gap_after(mark.end + 1);
            }
        }
        let is_command = matches!(statement.kind, StatementKind::Command { .. });
        self.with_hanging_end(start.clone(), &arguments, is_command, room)
            .unwrap_or_else(|| self.filled(start, arguments, is_command, room))
    }

    /// All on the first line, but for the inside of the last argument. That is for an argument
    /// which a line of its own would not hold either.
    fn with_hanging_end(
        self,
        start: Phrase<'a, 's>,
        arguments: &[(Gap<'s>, Phrase<'a, 's>)],
        is_command: bool,
        room: Room,
    ) -> Option<Phrase<'a, 's>> {
        let ((last_gap, last), others) = arguments.split_last()?;
        let spaced = |gap: Gap<'s>| self.gap(gap, self.spaces(1));
        let before = others.iter().fold(start, |all, (gap, it)| all + spaced(*gap) + it.clone())
            + spaced(*last_gap);
        let is_too_long = !fits_alone(*last_gap, last, room);
        let hangs = match last.first_break {
            None => is_too_long && before.first_break.is_none() && before.width <= room.columns,
            Some(_) if is_command && others.is_empty() => last_gap.above.is_empty(),
            Some(place) => {
                is_too_long
                    && (place.opens_list || others.is_empty())
                    && before.width.saturating_add(place.column) <= room.columns
            }
        };
        hangs.then(|| before + last.clone().nest(room.hang - INDENT))
    }

    /// As many whole arguments on each line as fit.
    fn filled(
        self,
        start: Phrase<'a, 's>,
        arguments: Vec<(Gap<'s>, Phrase<'a, 's>)>,
        is_command: bool,
        room: Room,
    ) -> Phrase<'a, 's> {
        arguments.into_iter().enumerate().fold(start, |all, (index, (gap, argument))| {
            let gains_a_line = argument.first_break.is_none() && fits_alone(gap, &argument, room);
            let stays = index == 0 && is_command && !gains_a_line;
            let usual = if stays { self.spaces(1) } else { self.line(1) };
            all + (self.gap(gap, usual) + argument).group().nest(room.hang)
        })
    }
}

fn fits_alone(gap: Gap, argument: &Phrase, room: Room) -> bool {
    let comments: usize = gap.beside.iter().map(|comment| comment.width() + 1).sum();
    argument.width.saturating_add(room.hang + comments) <= room.columns
}
