//! Expressions as nested calls. C may evaluate arguments in any order, so whatever has an effect
//! is put ahead of the rest, with a copy of each operand to its left.

use smol_str::SmolStr;

use super::{Generator, holder, type_name};
use crate::c::build::*;
use crate::c::float_literal;
use crate::c::tree::{self as c, Binary, Integer, MAX_STRING, Style};
use crate::diagnostics::{Diagnostic, codes::hyperscript as codes};
use crate::hyperscript::cursor::out_of_scope;
use crate::hyperscript::expressions::MOST_ARGUMENTS;
use crate::hyperscript::tree::{Expr, ExprKind};
use crate::source::Span;

/// These take any number of values, as one list.
const PRINTERS: [&str; 3] = ["put", "puts", "describe"];
const QUESTIONS: [&str; 3] = ["count", "exists", "typeof"];

impl Generator<'_> {
    /// For an expression whose value nothing uses.
    pub(super) fn effect(&mut self, expr: &Expr) -> c::Expr {
        match expr.kind {
            ExprKind::Step { by, .. } => {
                call("hs_step", [self.stepped(&expr.operands[0]), number(by)])
            }
            _ if self.is_effect(expr) && !is_conditional(expr) => self.shallow_value(expr),
            _ => call("hs_accept", [self.value(expr)]),
        }
    }

    pub(super) fn condition(&mut self, expr: &Expr) -> c::Expr {
        let operator = match expr.kind {
            ExprKind::And => Binary::And,
            ExprKind::Or => Binary::Or,
            _ => return call("hs_is_true", [self.value(expr)]),
        };
        let mut left = self.condition(&expr.operands[0]);
        if left.is_too_deep() {
            left = call("hs_is_true", [self.hold(call("hs_boolean", [left]))]);
        }
        left.binary(operator, self.apart(|this| this.condition(&expr.operands[1])))
    }

    pub(super) fn value(&mut self, expr: &Expr) -> c::Expr {
        let value = self.shallow_value(expr);
        // A place is looked up only when it is used, as an effect before that may remove it.
        if expr.root().is_none() && value.is_too_deep() { self.hold(value) } else { value }
    }

    fn shallow_value(&mut self, expr: &Expr) -> c::Expr {
        let operands = &expr.operands;
        match &expr.kind {
            ExprKind::Integer("int", value) => call("hs_int", [number(*value)]),
            ExprKind::Integer(ty, value) => {
                let style = if *ty == "hex" { Style::Hex(2) } else { Style::Decimal };
                let bits = Integer { value: (*value).into(), style, unsigned: true };
                call("hs_integer", [type_name(ty), c::Expr::Integer(bits)])
            }
            ExprKind::Real(value) => call("hs_double", [float_literal(*value)]),
            ExprKind::Text(bytes) => text(bytes),
            ExprKind::Name(own) => self.visible_variable(own),
            ExprKind::Member(own) => {
                call("hs_member", [self.base(&operands[0]), string(own.as_bytes())])
            }
            ExprKind::Item => {
                call("hs_item", [self.base(&operands[0]), self.settled(&operands[1])])
            }
            ExprKind::Named => call("hs_named", [self.settled(&operands[0])]),
            ExprKind::List => list(self.in_order(operands)),
            ExprKind::Field(ty, own) => {
                let blank = || call("hs_blank", [type_name(ty)]);
                let value = operands.first().map_or_else(blank, |value| self.value(value));
                call("hs_field", [type_name(ty), string(own.as_bytes()), value])
            }
            ExprKind::Cast(ty) => call("hs_cast", [type_name(ty), self.value(&operands[0])]),
            ExprKind::Prefix(symbol) => {
                call("hs_prefix", [character(*symbol), self.value(&operands[0])])
            }
            ExprKind::Infix(piece) => {
                self.flags.extend((*piece == "hs_power").then_some("HAS_POWER"));
                self.flags.extend((*piece == "hs_remainder").then_some("HAS_REMAINDER"));
                call(*piece, self.in_order(operands))
            }
            ExprKind::And | ExprKind::Or => call("hs_boolean", [self.condition(expr)]),
            ExprKind::Choice => {
                let condition = self.condition(&operands[0]);
                let [yes, no] = [1, 2].map(|at| self.apart(|this| this.value(&operands[at])));
                condition.choose(yes, no)
            }
            ExprKind::Assign if self.is_appending(operands) => {
                let (start, rest) = operands[1].operands.split_at(1);
                let (place, start) = (self.stored(&operands[..1]).remove(0), self.value(&start[0]));
                let mut rest = self.in_order(rest);
                call(
                    "hs_extend",
                    [place, start, if rest.len() == 1 { rest.remove(0) } else { list(rest) }],
                )
            }
            ExprKind::Assign => call("hs_assign", self.stored(operands)),
            ExprKind::Declare(ty) => {
                let piece = if operands.len() == 1 { "hs_declare" } else { "hs_define" };
                call(piece, [vec![type_name(ty)], self.stored(operands)].concat())
            }
            ExprKind::Step { by, is_after } => {
                let piece = if *is_after { "hs_step_after" } else { "hs_step" };
                call(piece, [self.stepped(&operands[0]), number(*by)])
            }
            ExprKind::Call(own) => self.invocation(own, operands, expr.span),
        }
    }

    /// The variable that an assignment or a declaration of this name changes.
    pub(super) fn own_variable(&mut self, own: &SmolStr) -> c::Expr {
        match self.frame.locals.get(own) {
            Some(local) => name(local.word.clone()),
            None => self.global(own),
        }
    }

    fn visible_variable(&mut self, own: &SmolStr) -> c::Expr {
        let variable = self.own_variable(own);
        match self.frame.locals.get(own).is_some_and(|local| local.hides_global) {
            true => call("hs_visible", [variable, self.global(own)]),
            false => variable,
        }
    }

    /// `n++` changes the same variable as `n = n + 1` does.
    fn stepped(&mut self, place: &Expr) -> c::Expr {
        match self.value(place) {
            c::Expr::Call(piece, both) if piece == "hs_visible" => call("hs_own", both),
            other => other,
        }
    }

    /// Whether an assignment has the form `v = {v, ...}`.
    fn is_appending(&self, operands: &[Expr]) -> bool {
        let [place, Expr { kind: ExprKind::List, operands: parts, .. }] = operands else {
            return false;
        };
        let is_place = |part: &Expr| self.sources.text(part.span) == self.sources.text(place.span);
        parts.first().is_some_and(is_place) && !operands.iter().any(|it| self.has_effect(it))
    }

    /// A place, and any value for it. The value is evaluated first.
    fn stored(&mut self, operands: &[Expr]) -> Vec<c::Expr> {
        let (place, value) = (&operands[0], operands.get(1));
        if let ExprKind::Name(own) = &place.kind {
            let variable = self.own_variable(own);
            return [variable].into_iter().chain(value.map(|value| self.value(value))).collect();
        }
        let value = value.map(|value| match self.has_effect(place) && !is_literal(value) {
            true => self.kept(value),
            false => self.settled(value),
        });
        [self.value(place)].into_iter().chain(value).collect()
    }

    fn invocation(&mut self, own: &SmolStr, arguments: &[Expr], span: Span) -> c::Expr {
        let counts = match self.arities.get(own) {
            Some(counts) => counts.clone(),
            None if PRINTERS.contains(&own.as_str()) => vec![arguments.len()],
            None if QUESTIONS.contains(&own.as_str()) => vec![1],
            None => {
                let error =
                    out_of_scope(span, &format!("`{own}` is no function of this script, and"));
                let all = [PRINTERS, QUESTIONS].concat().join("`, `");
                self.diagnostics.push(error.help(format!("the built-in functions are `{all}`")));
                vec![arguments.len()]
            }
        };
        if !counts.contains(&arguments.len()) {
            let noun = if counts[0] == 1 { "argument" } else { "arguments" };
            let message = format!("`{own}` takes {} {noun}", counts[0]);
            let error = Diagnostic::new(codes::ARGUMENT_COUNT, span, message);
            self.diagnostics.push(error.label(format!("{} given", arguments.len())));
        }
        let mut values = self.in_order(arguments);
        if self.arities.contains_key(own) {
            values.splice(0..0, [self.global(own), size(arguments.len())]);
            return call("hs_call", values);
        }
        let value = if values.len() == 1 { values.remove(0) } else { list(values) };
        let is_by_name = own == "exists" && arguments.first().is_some_and(|it| it.root().is_none());
        call(format!("hs_{own}"), [if is_by_name { call("hs_named", [value]) } else { value }])
    }

    /// Whether the node itself changes something, or may stop the script at once.
    fn is_effect(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Assign | ExprKind::Declare(_) | ExprKind::Step { .. } => true,
            ExprKind::Call(own) => {
                self.arities.contains_key(own) || PRINTERS.contains(&own.as_str())
            }
            _ => is_conditional(expr),
        }
    }

    fn has_effect(&self, expr: &Expr) -> bool {
        self.is_effect(expr) || expr.operands.iter().any(|operand| self.has_effect(operand))
    }

    fn in_order(&mut self, operands: &[Expr]) -> Vec<c::Expr> {
        let last_effect = operands.iter().rposition(|operand| self.has_effect(operand));
        let last_open = operands.iter().rposition(|operand| !is_literal(operand));
        let lower = |(at, operand)| match Some(at) <= last_effect && Some(at) < last_open {
            true if !is_literal(operand) => self.kept(operand),
            _ => self.value(operand),
        };
        operands.iter().enumerate().map(lower).collect()
    }

    /// What a member or an element is taken from. A place is looked up after all effects.
    fn base(&mut self, expr: &Expr) -> c::Expr {
        if expr.root().is_some() { self.value(expr) } else { self.settled(expr) }
    }

    /// C that has no effect and is not too deep, as any other has been put ahead.
    fn settled(&mut self, expr: &Expr) -> c::Expr {
        if self.has_effect(expr) {
            return self.kept(expr);
        }
        let value = self.value(expr);
        if value.is_too_deep() { self.hold(call("hs_keep", [value])) } else { value }
    }

    fn kept(&mut self, expr: &Expr) -> c::Expr {
        let value = self.value(expr);
        let is_fresh = matches!(&expr.kind, ExprKind::Call(own) if self.arities.contains_key(own));
        self.hold(if is_fresh { value } else { call("hs_keep", [value]) })
    }

    fn hold(&mut self, value: c::Expr) -> c::Expr {
        let frame = &mut self.frame;
        frame.held += 1;
        frame.most_held = frame.most_held.max(frame.held);
        frame.pending.push(name(holder(frame.held)).assign(value));
        name(holder(frame.held))
    }

    /// For what is not always evaluated, and so has to keep its earlier steps to itself.
    fn apart(&mut self, lower: impl FnOnce(&mut Self) -> c::Expr) -> c::Expr {
        let outer = std::mem::take(&mut self.frame.pending);
        let last = lower(self);
        let mut steps = std::mem::replace(&mut self.frame.pending, outer);
        if steps.is_empty() {
            return last;
        }
        steps.push(last);
        c::Expr::Sequence(steps)
    }
}

fn is_conditional(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::And | ExprKind::Or | ExprKind::Choice)
}

fn is_literal(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Integer(..) | ExprKind::Real(_) | ExprKind::Text(_))
}

/// Lists flatten, so a long one can be a list of shorter ones.
fn list(mut parts: Vec<c::Expr>) -> c::Expr {
    while parts.len() > MOST_ARGUMENTS {
        parts = parts.chunks(MOST_ARGUMENTS).map(|some| list(some.into())).collect();
    }
    parts.insert(0, size(parts.len()));
    call("hs_list", parts)
}

fn text(bytes: &[u8]) -> c::Expr {
    if bytes.len() <= MAX_STRING {
        return call("HS_STRING", [string(bytes)]);
    }
    let cast = |ty, value| call("hs_cast", [type_name(ty), value]);
    cast("str", cast("uchar", list(bytes.chunks(MAX_STRING).map(text).collect())))
}
