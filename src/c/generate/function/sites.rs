//! Notes each check as its operation is written, and why it cannot fail, if a trace is wanted.

use super::Function;
use crate::c::generate::trace::{Finding, Site, Test};
use crate::c::print::print_expr;
use crate::c::tree::{self as c, Statement};
use crate::ir::{ErrorKind, Expr, ExprKind, Proof, Range};
use crate::source::Span;

const EARLIER: &str = "an earlier check would have failed first";

impl Function<'_, '_> {
    pub(super) fn is_traced(&self) -> bool {
        self.unit.layout.traces && !self.is_helper && !self.is_probing()
    }

    /// An origin that a reader wants, and a debugger does not.
    pub(super) fn fine_origin(&self, span: Span) -> Option<Statement> {
        let is_wanted = !self.is_helper && self.command.span != Span::default();
        self.unit.traced_origin(span).filter(|_| is_wanted).map(Statement::Origin)
    }

    fn note(&mut self, span: Span, test: Test, finding: Finding) {
        let (command, is_in_second_body) = (self.command.span, self.is_in_second_body);
        self.unit.sites.push(Site { span, test, finding, command, is_in_second_body });
    }

    pub(super) fn note_written(&mut self, test: Test, error: &c::Expr, span: Span) {
        if self.is_traced() {
            let callee = self.unit.piece_calls.last().filter(|_| test == Test::Status);
            let callee = callee.map(|(piece, _)| piece.to_string());
            self.note(span, test, Finding::Written { error: print_expr(error), callee });
        }
    }

    fn note_check(&mut self, span: Span, error: ErrorKind, is_open: bool, reason: String) {
        let finding = if is_open { Finding::Open } else { Finding::Proved(reason) };
        self.note(span, Test::For(error), finding);
    }

    /// Notes the checks of this one node.
    pub(super) fn note_checks(&mut self, expr: &Expr) {
        if !self.is_traced() {
            return;
        }
        let Expr { operands, span, check, proof, .. } = expr;
        match expr.kind {
            ExprKind::Item => self.note_bounds(operands, None, *check, *proof, *span),
            ExprKind::Subset => {
                self.note_bounds(operands, Some(operands[2].range), *check, *proof, *span)
            }
            ExprKind::Load(_) => {
                let size = Range::exactly(expr.ty.number_size().into());
                self.note_bounds(operands, Some(size), *check, *proof, *span)
            }
            ExprKind::Deref | ExprKind::Unwrap => {
                let value = self.subject(&operands[0], "the value");
                let reason = match proof {
                    Proof::EarlierCheck => format!("{value} has been checked before"),
                    _ => format!("{value} is set or tested on every way here"),
                };
                self.note_check(*span, ErrorKind::NullValue, *check, reason);
            }
            ExprKind::Narrow(Some(error)) => {
                self.note_fit(expr, error, declared_range(&operands[0]))
            }
            ExprKind::Arithmetic { op, wraps, .. } => {
                if let Some(at) = op.exponent().filter(|&at| declared_range(&operands[at]).low < 0)
                {
                    let role = if op.is_shift() { "the shift" } else { "the exponent" };
                    let is_plain = operands[at].range.low >= 0;
                    let reason = self.guard_reason(expr, at, role, is_plain, "negative");
                    self.note_check(*span, ErrorKind::BadArgument, expr.guard && !is_plain, reason);
                }
                if let Some(at) = op.divisor().filter(|&at| operands[at].as_int().is_none()) {
                    let is_plain = !operands[at].range.contains(0);
                    let reason = self.guard_reason(expr, at, "the divisor", is_plain, "0");
                    self.note_check(
                        *span,
                        ErrorKind::DivideByZero,
                        expr.guard && !is_plain,
                        reason,
                    );
                }
                if let Some(ty) = expr.ty.int().filter(|_| !wraps && !op.always_wraps()) {
                    let ranges: Vec<_> = operands.iter().map(declared_range).collect();
                    self.note_fit(expr, ErrorKind::Overflow, op.bounds(&ranges, ty));
                }
            }
            _ => {}
        }
    }

    /// For `size` items, or one, from the offset in `operands[1]`.
    pub(super) fn note_bounds(
        &mut self,
        operands: &[Expr],
        size: Option<Range>,
        is_open: bool,
        proof: Proof,
        span: Span,
    ) {
        let (whole, offset) = (&operands[0], &operands[1]);
        if !self.is_traced() || whole.ty.sequence().is_none() {
            return;
        }
        let start = self.subject(offset, if size.is_some() { "the offset" } else { "the ordinal" });
        let end = offset.range.high + size.map_or(1, |size| size.high);
        let taken = size.map_or(String::new(), |size| format!(", the size is {size}"));
        let known = format!("{start} is {}{taken}", offset.range);
        let reason = match (whole.counts().single(), proof) {
            (Some(count), _) if offset.range.low >= 0 && end <= count => {
                format!("{known}, and the count is {count}")
            }
            (_, Proof::Ranges) => format!("{known}, and the count is at least {end}"),
            (_, Proof::EarlierCheck) => EARLIER.into(),
            (_, Proof::Relation) if size.is_none() => format!("{start} is below the count"),
            (_, Proof::Relation) => format!("{start} plus the size is at most the count"),
        };
        self.note_check(span, ErrorKind::OutOfRange, is_open, reason);
    }

    pub(super) fn note_assertion(&mut self, span: Span) {
        if self.is_traced() {
            let always = Finding::Proved("the condition always holds".into());
            self.note(span, Test::For(ErrorKind::Assertion), always);
        }
    }

    /// `possible` is what the result could be, going by the types alone.
    fn note_fit(&mut self, expr: &Expr, error: ErrorKind, possible: Range) {
        let Some(ty) = expr.ty.int().filter(|ty| !ty.range().holds(possible)) else { return };
        let value = match expr.kind {
            ExprKind::Narrow(_) => self.subject(&expr.operands[0], "the value"),
            _ => "the result".into(),
        };
        let name = self.program.describe(&expr.ty);
        let is_plain = ty.range().holds(expr.exact_range()) || expr.proof == Proof::Ranges;
        let reason = match expr.proof {
            _ if is_plain => format!("{value} is {}, which fits {name}", expr.range),
            Proof::EarlierCheck => EARLIER.into(),
            _ => format!("how the values relate keeps {value} within {name}"),
        };
        self.note_check(expr.span, error, expr.check, reason);
    }

    fn guard_reason(
        &self,
        expr: &Expr,
        at: usize,
        role: &str,
        is_plain: bool,
        bad: &str,
    ) -> String {
        let operand = self.subject(&expr.operands[at], role);
        match expr.proof {
            _ if is_plain => format!("{operand} is {}", expr.operands[at].range),
            Proof::EarlierCheck => EARLIER.into(),
            _ => format!("{operand} is known not to be {bad}"),
        }
    }

    fn subject(&self, expr: &Expr, role: &str) -> String {
        self.path_of(expr).unwrap_or_else(|| role.into())
    }

    fn path_of(&self, expr: &Expr) -> Option<String> {
        match expr.kind {
            ExprKind::Local(id) => Some(self.command[id].variable.name.clone()),
            ExprKind::Global(id) => Some(self.program[id].variable.name.clone()),
            ExprKind::Deref | ExprKind::Unwrap => self.path_of(&expr.operands[0]),
            ExprKind::Attribute(at) => {
                let whole = &expr.operands[0];
                let attribute = &self.program[whole.ty.structure()?].attributes[at];
                Some(format!("{}.{}", self.path_of(whole)?, attribute.name))
            }
            _ => None,
        }
    }
}

/// What an integer can be, if nothing is known but its type or that it is a constant.
fn declared_range(expr: &Expr) -> Range {
    match (expr.as_int(), expr.ty.int()) {
        (None, Some(ty)) => ty.range(),
        _ => expr.range,
    }
}
