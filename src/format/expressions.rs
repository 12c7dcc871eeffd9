//! The spaces and line breaks of an expression.

use super::INDENT;
use super::phrase::{Layout, Phrase};
use crate::syntax::{Expr, ExprKind, Name};

impl<'a, 's> Layout<'a, 's> {
    /// `in_table` keeps the author's spaces after commas, which may line up columns.
    pub fn expression(self, expr: &Expr, in_table: bool) -> Phrase<'a, 's> {
        let source = self.source;
        match &expr.kind {
            ExprKind::Member(base, name) => {
                let dot = source.gap_after(base.span.end);
                // Without the space, the dot and the name would be part of the number.
                let needs_space =
                    ends_in_number(source.text(base.span), base) && !dot.has_comments();
                self.expression(base, in_table)
                    + self.spaces(usize::from(needs_space))
                    + self.mark(dot)
                    + self.name_after(dot.end + 1, name)
            }
            ExprKind::Declare(name) => self.text("@") + self.name_after(expr.span.start + 1, name),
            ExprKind::Group(inner) => {
                self.text("(") + self.enclosed(expr.span.start, inner, in_table)
            }
            ExprKind::Index(base, ordinal) => {
                let open = source.gap_after(base.span.end);
                self.expression(base, in_table)
                    + self.mark(open)
                    + self.enclosed(open.end, ordinal, in_table)
            }
            ExprKind::Apply(function, operands) => {
                let gap = source.gap_after(function.span.end);
                let rest = match &operands[..] {
                    [only] if !source.rest(gap.end).starts_with('[') => {
                        self.after(gap, 1, self.expression(only, in_table))
                    }
                    [only] => self.mark(gap) + self.enclosed(gap.end, only, in_table),
                    _ => self.mark(gap) + self.list(gap.end, operands, in_table),
                };
                self.expression(function, in_table) + rest
            }
            ExprKind::Infix(..) => self.chain(expr, in_table),
            ExprKind::Integer(..)
            | ExprKind::Fraction(_)
            | ExprKind::Text(_)
            | ExprKind::Name(_)
            | ExprKind::Invalid => self.text(source.text(expr.span)),
        }
    }

    fn name_after(self, at: u32, name: &Name) -> Phrase<'a, 's> {
        self.after(self.source.gap_after(at), 0, self.text(self.source.text(name.span)))
    }

    /// What follows the bracket at `open`, with the one that closes it.
    fn enclosed(self, open: u32, inner: &Expr, in_table: bool) -> Phrase<'a, 's> {
        self.after(self.source.gap_after(open + 1), 0, self.expression(inner, in_table))
            + self.mark(self.source.gap_after(inner.span.end))
    }

    /// Fills its lines, and starts each further one with a symbol.
    fn chain(self, expr: &Expr, in_table: bool) -> Phrase<'a, 's> {
        let (mut first, mut links) = (expr, Vec::new());
        while let ExprKind::Infix(left, symbol, right) = &first.kind {
            let operand = self.expression(right, in_table);
            let joint = self.gap(self.source.gap_after(left.span.end), self.line(1))
                + self.text(self.source.text(symbol.span));
            let gap = self.source.gap_after(symbol.span.end);
            let rest = self.gap(gap, self.spaces(1)) + operand;
            // A comment after the symbol ends the line there.
            links.push(if gap.above.is_empty() {
                (joint + rest).group()
            } else {
                joint.group() + rest
            });
            first = left;
        }
        links
            .into_iter()
            .rfold(self.expression(first, in_table), |all, link| all + link)
            .nest(INDENT)
    }
}

pub fn is_literal_number(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Integer(..) | ExprKind::Fraction(_))
}

fn ends_in_number(text: &str, expr: &Expr) -> bool {
    is_literal_number(expr) && !text.ends_with('\'')
}
