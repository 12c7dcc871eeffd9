//! `MCLI.Output` and its kin.

use super::Function;
use super::int::fragment;
use crate::c::build::*;
use crate::c::generate::unit::format_binding;
use crate::c::tree::{self as c, MAX_STRING};
use crate::ir::StatementKind::{BlankLine, Comment, TrailingComment};
use crate::ir::{ErrorKind, Expr, ExprKind, IntType, Linkage, Statement, TextFormat, Type};

/// A longer text is an array, so that a constant is in the C once, however often it is printed.
const LONGEST_IN_PLACE: usize = 4 * MAX_STRING;

impl Function<'_, '_> {
    pub(super) fn output(&mut self, values: &[Expr], ends_line: bool, is_error: bool) {
        let mut prints = Vec::new();
        let mut literal = Vec::new();
        for value in values {
            if let ExprKind::Text(bytes) = &value.kind
                && bytes.len() <= LONGEST_IN_PLACE
            {
                literal.extend_from_slice(bytes);
                continue;
            }
            print_literal(&std::mem::take(&mut literal), &mut prints);
            prints.push(self.print(value));
        }
        literal.extend(ends_line.then_some(b'\n'));
        print_literal(&literal, &mut prints);
        if is_error {
            prints.insert(0, call("hx_use_stderr", [number(1)]));
            prints.push(call("hx_use_stderr", [number(0)]));
        }
        prints.into_iter().for_each(|print| self.perform(print));
    }

    /// Raises Host after a run of statements that print, where it could be caught or go on for ever.
    /// Any other failed write is noticed at a later such place, or when the program ends.
    pub(super) fn check_output(&mut self, statement: &Statement, later: &[Statement]) {
        let printers = &self.unit.facts.printers;
        if !printers.is_caught || !printers.prints(statement) {
            return;
        }
        let is_watched = !self.loops.is_empty()
            || !self.catches.is_empty()
            || !self.command.labels.is_empty()
            || matches!(self.command.linkage, Linkage::Export(_));
        let is_layout =
            |it: &&Statement| matches!(it.kind, Comment(_) | TrailingComment(_) | BlankLine);
        let next = later.iter().find(|it| !is_layout(it));
        if is_watched && !next.is_some_and(|next| printers.prints(next)) {
            self.fail_if(call("hx_output_failed", []), ErrorKind::Host, statement.span);
        }
    }

    /// Evaluates a value, and gives the call that prints it.
    fn print(&mut self, value: &Expr) -> c::Expr {
        if let ExprKind::Text(bytes) = &value.kind {
            let text = self.unit.static_bytes("Long_text", bytes, value.span, true);
            return call("hx_print_flash", [name(text), size(bytes.len())]);
        }
        match &value.ty {
            Type::Int(ty) if ty.prints_as_bool => call("hx_print_bool", [self.condition(value)]),
            Type::Int(ty) => {
                let number = self.int(value);
                let ty = IntType::holding(number.range, 32).unwrap_or(*ty);
                call(format!("hx_print_{}", fragment(ty)), [number.into_type(ty)])
            }
            Type::Float(format) => {
                call(format!("hx_print_{}", format.fragment()), [self.float(value)])
            }
            Type::Sequence(text)
                if text.text == Some(TextFormat::Utf8) && self.is_in_flash(value) =>
            {
                let text = self.place(value);
                call("hx_print_flash", self.view(&text))
            }
            _ => {
                let text = self.sequence(value, None);
                let format =
                    text.ty.sequence().and_then(|text| text.text).unwrap_or(TextFormat::Utf8);
                let bytes = self.view(&text);
                if format != TextFormat::Utf8 {
                    let validate =
                        self.unit.piece("hx_FORMAT_validate", vec![format_binding(format)]);
                    self.call_piece(validate, bytes.to_vec(), value.span);
                }
                call(self.unit.piece("hx_print_FORMAT", vec![format_binding(format)]), bytes)
            }
        }
    }
}

fn print_literal(bytes: &[u8], prints: &mut Vec<c::Expr>) {
    for run in bytes.chunk_by(|&a, &b| a != 0 && b != 0).flat_map(|run| run.chunks(MAX_STRING)) {
        prints.push(match run {
            [byte] => call("hx_put", [character(*byte)]),
            _ => call("HX_PRINT", [string(run)]),
        });
    }
}
