//! Integer expressions, and the operations among them that cannot fail.

use super::Function;
use super::int::{self, INT, Int, Kind, UNSIGNED, balance, common_kind};
use super::narrow::{narrow_division, narrow_factors, narrow_shifted};
use super::places::Place;
use super::quirks::complement;
use super::quirks::settled_wide_bits;
use crate::c::build::*;
use crate::c::tree::{self as c, Binary, Integer, Style, Unary};
use crate::ir::{Comparison, ErrorKind, Expr, ExprKind, IntType, Op, Range, Type};

impl Function<'_, '_> {
    pub(super) fn int(&mut self, expr: &Expr) -> Int {
        self.int_towards(expr, None)
    }

    /// The last step may put its result straight into the destination, and then gives that.
    pub(super) fn int_towards(&mut self, expr: &Expr, destination: Option<&Place>) -> Int {
        let ty = expr.ty.int().unwrap_or(IntType::U32);
        let operands = &expr.operands;
        let mut value = match &expr.kind {
            ExprKind::Int(value, spelling) => {
                return Int { c: self.unit.integer(*value, *spelling), ..Int::literal(*value) };
            }
            ExprKind::Initial => Int::literal(0),
            ExprKind::Arithmetic { .. } => self.arithmetic(expr, ty, destination),
            ExprKind::Narrow(Some(error)) => self.narrowed(expr, *error, destination),
            ExprKind::Narrow(None) => {
                let value = self.int(&operands[0]);
                wrapped(value, ty)
            }
            ExprKind::Count => self.count_of(&operands[0]),
            ExprKind::MaxCount => self.max_count_of(&operands[0]),
            ExprKind::Select => self.select_int(expr, ty),
            ExprKind::Convert => self.int_from_other(expr, ty, destination),
            ExprKind::Load(layout) => Int::exact(self.load(expr, *layout), ty),
            ExprKind::Call(callee) => {
                Int::exact(self.call_for_scalar(*callee, expr, destination), ty)
            }
            _ if expr.base().kind == expr.kind && is_condition(expr) => {
                Int::truth(self.condition(expr))
            }
            _ => {
                let place = self.place(expr);
                self.read_int(&place)
            }
        };
        value.fits_size |= expr.fits_size;
        let value = value.within(expr.range);
        if value.c.is_too_deep() { self.held("part", value) } else { value }
    }

    pub(super) fn read_int(&mut self, place: &Place) -> Int {
        let ty = place.ty.int().unwrap_or(IntType::U32);
        let held = if let Kind::Exact(holder) = place.int_kind() { holder } else { ty };
        let value = Int::new(self.read(place), place.int_kind(), ty.range()).within(held.range());
        Int { evident: value.evident.intersection(ty.range()).unwrap_or(value.evident), ..value }
    }

    fn select_int(&mut self, expr: &Expr, ty: IntType) -> Int {
        let branches = &expr.operands[1..];
        let both = branches[0].range.union(branches[1].range);
        let ty = IntType::holding(both, 32).filter(|it| it.bits < ty.bits).unwrap_or(ty);
        let is_literal = |branch: &Expr| branch.as_int().is_some();
        let is_small = ty.bits < 32 || branches.iter().all(is_literal);
        let kind = match (is_small, UNSIGNED.holds(both)) {
            (true, true) if branches.iter().all(is_literal) => Kind::Promoted,
            (true, _) if INT.holds(both) => Kind::Int,
            (true, true) => Kind::Unsigned,
            _ => Kind::of(IntType { bits: ty.bits.max(32), ..ty }),
        };
        // Literals take the other branch's type. Two of them have only that of the larger.
        let needs_cast = kind.bits() >= 32 && !(ty == IntType::U32 && both.high > i32::MAX.into());
        let typed = std::cell::RefCell::new(Vec::new());
        let c = self.select(expr, kind.c_type(), |this, branch| {
            let value = this.int(branch);
            if value.kind == Kind::Literal {
                return value.to(kind);
            }
            let value = value.cast(kind);
            typed.borrow_mut().push(value.clone());
            value.c
        });
        let mut typed = typed.into_inner();
        // A settled condition leaves one branch, whose own type a C compiler then sees.
        if let Some(only) = typed.pop_if(|last| last.c == c) {
            return only;
        }
        match c.as_number() {
            Some(value) => Int::literal(value),
            None if needs_cast && typed.is_empty() => Int::new(c.cast(kind.c_type()), kind, both),
            None => Int::new(c, kind, both),
        }
    }

    fn int_from_other(&mut self, expr: &Expr, ty: IntType, destination: Option<&Place>) -> Int {
        let source = &expr.operands[0];
        let Type::Float(format) = source.ty else {
            let address = self.pointer(source).cast(named("uintptr_t"));
            let address = self.spill("address", named("uintptr_t"), address);
            let value = address.clone().cast(Kind::of(ty).c_type());
            let is_lost = value.clone().cast(named("uintptr_t")).binary(Binary::NotEqual, address);
            self.fail_if(is_lost, ErrorKind::Overflow, expr.span);
            return Int::exact(value, ty);
        };
        let value = self.float(source);
        let helper = format!("hx_{}_from_{}", fragment(ty), format.fragment());
        self.checked_call(&helper, vec![value], ("whole", ty), expr.span, destination)
    }

    /// Evaluates the operands, checks divisors and exponents, and computes what has to fit `goal`.
    pub(super) fn arithmetic(
        &mut self,
        expr: &Expr,
        goal: IntType,
        destination: Option<&Place>,
    ) -> Int {
        let ExprKind::Arithmetic { op, wraps, reversed } = expr.kind else { unreachable!() };
        self.note_checks(expr);
        let mut written: Vec<_> = expr.operands.iter().collect();
        if reversed {
            written.reverse();
        }
        let mut operands: Vec<_> = written.iter().map(|operand| self.int(operand)).collect();
        if reversed {
            operands.reverse();
        }
        self.guard(expr, op, &mut operands);

        let ty = expr.ty.int().unwrap_or(goal);
        if let Some(bits) = settled_wide_bits(op, &operands, ty) {
            return self.require_within(bits, goal.range(), ErrorKind::Overflow, expr.span);
        }
        if expr.check && (wraps || op.always_wraps()) {
            return self.wrapping(op, operands, ty);
        }
        self.exact(expr, op, operands, goal, destination)
    }

    fn guard(&mut self, expr: &Expr, op: Op, operands: &mut [Int]) {
        let rules = [
            (op.exponent(), Comparison::Less, ErrorKind::BadArgument, 0),
            (op.divisor(), Comparison::Equal, ErrorKind::DivideByZero, 1),
        ];
        for (at, is_bad, error, lowest) in rules {
            let Some(at) = at else { continue };
            let mut operand = operands[at].clone();
            let is_certain = is_bad.decide(operand.range) == Some(true);
            if expr.guard || is_certain {
                // In a temporary, C compilers cannot fold `d % d` to a zero and warn about it.
                if !operand.c.is_simple() {
                    operand = self.held(if lowest == 1 { "divisor" } else { "exponent" }, operand);
                }
                self.fail_if(int::test(&operand, is_bad, &Int::literal(0)), error, expr.span);
            }
            operands[at] = match (is_certain, lowest == 0 || operand.range.low == 0) {
                // What follows is never reached, but it is still compiled.
                (true, _) => Int::literal(lowest),
                (_, true) => operand.within(Range::new(lowest, i128::MAX)),
                _ => operand,
            };
        }
    }

    /// An operation whose mathematical result is in `range`, if C's operators can do it.
    pub(super) fn plain(
        &mut self,
        op: Op,
        operands: &[Int],
        range: Range,
        fits_size: bool,
    ) -> Option<Int> {
        let (a, b) = (&operands[0], operands.get(1).unwrap_or(&operands[0]));
        let fits_size = fits_size || UNSIGNED.holds(range);
        // clang warns about `x |= x`, and cc65 loses the sign of `small >> 0`.
        let changes_nothing = match op {
            Op::BitAnd | Op::BitOr => a.c == b.c,
            Op::ShiftUp | Op::ShiftDown => b.constant() == Some(0),
            _ => false,
        };
        if changes_nothing {
            return Some(a.clone().within(range));
        }
        let mut value = match op {
            Op::Mul => {
                let (a, b) = narrow_factors(a.clone(), b.clone(), range);
                modular(op, a, b, range, fits_size)?
            }
            Op::Add | Op::Sub | Op::BitAnd | Op::BitOr | Op::BitXor | Op::BitClear => {
                modular(op, a.clone(), b.clone(), range, fits_size)?
            }
            Op::Div | Op::Rem => divided(op, a.clone(), b.clone(), range)?,
            Op::ShiftUp | Op::ShiftDown => shifted(op, a.clone(), b.clone(), range)?,
            Op::Min | Op::Max => self.extreme(op, a.clone(), b.clone(), range),
            Op::ForcePositive if a.range.low >= 0 => a.clone(),
            Op::ForceNegative if a.range.high <= 0 => a.clone(),
            Op::ForceNegative if a.range.low < 0 => {
                let value = self.stable("value", a.clone());
                let opposite = self.plain(
                    Op::Negate,
                    &[value.clone().within(Range::new(1, i128::MAX))],
                    range,
                    false,
                )?;
                let kind = Kind::of(IntType::holding(range, 32)?);
                let is_positive = int::test(&value, Comparison::Greater, &Int::literal(0));
                Int::new(is_positive.choose(opposite.cast(kind).c, value.cast(kind).c), kind, range)
            }
            Op::Negate | Op::ForceNegative => negated(a.clone(), range)?,
            _ => return None,
        };
        let evident: Vec<_> = operands.iter().map(|operand| operand.evident).collect();
        let bounds = op.bounds(&evident, IntType::I64);
        if !matches!(value.kind, Kind::Literal) {
            // A wider or narrower type on the way may hide the bounds, but never breaks them.
            value.evident = bounds;
        }
        Some(value.within(range))
    }

    fn extreme(&mut self, op: Op, a: Int, b: Int, range: Range) -> Int {
        let has_size = a.kind == Kind::Size || b.kind == Kind::Size;
        let both = match common_kind(&[&a, &b], a.range.union(b.range), false) {
            Some(Kind::Exact(own)) => Some(own),
            _ => IntType::holding(a.range.union(b.range), 16),
        };
        if let Some(ty) = both.filter(|_| int::is_comparable(&a, &b) && !has_size) {
            let stem = if op == Op::Min { "min" } else { "max" };
            return Int::exact(
                call(format!("hx_{stem}_{}", fragment(ty)), [a.into_type(ty), b.into_type(ty)]),
                ty,
            );
        }
        let (a, b) = (self.stable("left", a), self.stable("right", b));
        let in_size = match op {
            Op::Min => range.low >= 0 && (a.holds_in_size() || b.holds_in_size()),
            _ => a.holds_in_size() && b.holds_in_size(),
        };
        let kind = match IntType::holding(range, 32) {
            Some(ty) if !in_size => Kind::of(ty),
            _ => Kind::Size,
        };
        let comparison = if op == Op::Min { Comparison::Less } else { Comparison::Greater };
        let is_first = self.compare_ints(a.clone(), comparison, b.clone());
        Int::new(is_first.choose(a.cast(kind).c, b.cast(kind).c), kind, range)
    }

    /// An operation whose result may lose its high bits.
    fn wrapping(&mut self, op: Op, mut operands: Vec<Int>, ty: IntType) -> Int {
        let unsigned = ty.unsigned().stored();
        let a = operands.remove(0);
        let helper = |stem: &str, arguments: Vec<c::Expr>, result| {
            Int::exact(call(format!("hx_{stem}_{}", fragment(ty)), arguments), result)
        };
        let value = match (op, operands.pop()) {
            (Op::BitInvert, _) => return inverted(a, ty),
            (Op::Add | Op::Sub | Op::Mul, Some(b)) => {
                let (a, b) =
                    balance(wrapped(a, unsigned), wrapped(b, unsigned), Kind::of(unsigned));
                Int::exact(a.binary(operator(op), b), unsigned)
            }
            (Op::ShiftUp, Some(count)) if count.range.high < ty.bits.into() => {
                Int::exact(a.cast(Kind::of(unsigned)).c.binary(Binary::ShiftUp, count.c), unsigned)
            }
            (Op::ShiftUp, Some(count)) => {
                helper("shl", vec![a.into_type(ty), shift_count(count)], ty)
            }
            (Op::Div, Some(b)) => helper("quotient", vec![a.into_type(ty), b.into_type(ty)], ty),
            (Op::Dif, Some(b)) => helper("dif", vec![a.into_type(ty), b.into_type(ty)], unsigned),
            (Op::Gcd, Some(b)) => helper("gcd", vec![a.into_type(ty), b.into_type(ty)], unsigned),
            (Op::Power, Some(b)) => {
                helper("pow_wrapping", vec![a.into_type(ty), b.into_type(unsigned)], ty)
            }
            (Op::MulDiv, Some(divisor)) => {
                let all = [a, operands.remove(0), divisor].map(|operand| operand.into_type(ty));
                helper("muldiv_wrapping", all.into(), ty)
            }
            (Op::ForcePositive, _) => helper("abs", vec![a.into_type(ty)], unsigned),
            _ => Int::exact(number(0).binary(Binary::Sub, a.cast(Kind::of(unsigned)).c), unsigned),
        };
        wrapped(value, ty)
    }
}

pub fn is_condition(expr: &Expr) -> bool {
    use ExprKind::*;
    matches!(expr.kind, Compare(_) | Logic(_) | Not | IsNull | IsType(_) | HasAttribute(_))
}

pub fn fragment(ty: IntType) -> String {
    format!("{}{}", if ty.signed { 'i' } else { 'u' }, ty.stored().bits)
}

/// The count for a shift helper, which is the same from 64 up.
pub fn shift_count(count: Int) -> c::Expr {
    match count.constant() {
        Some(value) => number(value.min(64)),
        None if IntType::U32.range().holds(count.range) => count.into_type(IntType::U32),
        None => {
            let count = call("hx_min_u64", [count.into_type(IntType::U64), number(64)]);
            Int::exact(count, IntType::U64).into_type(IntType::U32)
        }
    }
}

/// The low bits, as a value of the type.
pub fn wrapped(value: Int, ty: IntType) -> Int {
    if ty.range().holds(value.range) {
        return value;
    }
    if let Some(literal) = value.constant() {
        return Int::literal(ty.wrap(literal));
    }
    let Int { c, is_extended, .. } = value.cast(Kind::of(ty));
    Int { is_extended, ..Int::exact(c, ty) }
}

fn operator(op: Op) -> Binary {
    match op {
        Op::Add => Binary::Add,
        Op::Sub => Binary::Sub,
        Op::Mul => Binary::Mul,
        Op::Div => Binary::Div,
        Op::Rem => Binary::Rem,
        Op::BitOr => Binary::BitOr,
        Op::BitXor => Binary::BitXor,
        Op::ShiftUp => Binary::ShiftUp,
        Op::ShiftDown => Binary::ShiftDown,
        _ => Binary::BitAnd,
    }
}

/// An operation whose low bits follow from its operands' low bits, so that only the result has to fit.
fn modular(op: Op, a: Int, b: Int, range: Range, fits_size: bool) -> Option<Int> {
    let result = IntType::holding(range, 32)?;
    let widest = a.kind.bits().max(b.kind.bits()).max(result.bits);
    let all = a.range.union(b.range).union(range);
    let natural = common_kind(&[&a, &b], all, fits_size).filter(|kind| kind.bits() <= widest);
    let kind = match natural {
        Some(Kind::Promoted) if op == Op::BitClear => Kind::Unsigned,
        Some(kind) => kind,
        None => Kind::of(result.unsigned()),
    };
    let (a, b) = match natural {
        Some(_) => (a, b),
        None => (wrapped(a, result.unsigned()), wrapped(b, result.unsigned())),
    };
    // SDCC computes `small | 0x80` in a signed byte.
    let widened = |value: Int, other: Option<i128>| match (op, value.kind, other) {
        (Op::BitOr | Op::BitXor, Kind::Exact(IntType::I8), Some(0x80..=0xFF)) => value.cast(kind),
        _ => value,
    };
    let (a_literal, b_literal) = (a.constant(), b.constant());
    let (a, b) = (widened(a, b_literal), widened(b, a_literal));
    let b = match op {
        Op::BitClear => Int::new(complement(b.cast(kind).c, kind.c_type()), kind, all),
        _ => b,
    };
    let (a, b) = balance(a, b, kind);
    let value = Int::new(a.binary(operator(op), b), kind, range);
    Some(if natural.is_none() { value.cast(Kind::of(result)) } else { value })
}

fn divided(op: Op, a: Int, b: Int, range: Range) -> Option<Int> {
    if !int::is_comparable(&a, &b) {
        return None;
    }
    let all = a.range.union(b.range).union(range);
    let is_power_of_two = b.constant().is_some_and(|value| value.unsigned_abs().is_power_of_two());
    let ty = IntType::holding(all, 32)?;
    if let (Op::Div, Some(divisor @ 2..), true) = (op, b.constant(), all.low < 0 && is_power_of_two)
    {
        let ty = IntType::holding(all, 16)?;
        let arguments = [a.into_type(ty), number(divisor.ilog2())];
        return Some(Int::exact(call(format!("hx_halve_{}", fragment(ty)), arguments), ty));
    }
    let may_trap = b.range.contains(-1) && a.range.contains(ty.range().low) && ty.signed;
    if may_trap || all.low < 0 && is_power_of_two {
        let stem = if op == Op::Div { "quotient" } else { "rem" };
        return Some(Int::exact(
            call(format!("hx_{stem}_{}", fragment(ty)), [a.into_type(ty), b.into_type(ty)]),
            ty,
        ));
    }
    let (a, b) = if is_power_of_two { (a, b) } else { narrow_division(a, b, all) };
    let kind = common_kind(&[&a, &b], all, true)?;
    let (a, b) = balance(a, b, kind);
    Some(Int::new(a.binary(operator(op), b), kind, range))
}

fn shifted(op: Op, value: Int, count: Int, range: Range) -> Option<Int> {
    let all = value.range.union(range);
    let value = if count.range.high < 16 { narrow_shifted(value, all) } else { value };
    let mut kind = common_kind(&[&value], all, op == Op::ShiftDown || UNSIGNED.holds(range))?;
    if count.range.high >= kind.bits().into() {
        let bits = if count.range.high < 32 { 32 } else { kind.bits().max(32) };
        let ty = IntType::holding(all, bits)?;
        if count.range.high >= ty.bits.into() {
            let stem = if op == Op::ShiftUp { "shl" } else { "shr" };
            let arguments = [value.into_type(ty), shift_count(count)];
            return Some(Int::exact(call(format!("hx_{stem}_{}", fragment(ty)), arguments), ty));
        }
        kind = Kind::of(ty);
    }
    if op == Op::ShiftUp && value.range.low < 0 {
        let ty = IntType::holding(all, kind.bits().max(32))?;
        let bits = value.cast(Kind::of(ty.unsigned())).c.binary(Binary::ShiftUp, count.c);
        return Some(Int::exact(bits.cast(Kind::of(ty).c_type()), ty));
    }
    // cc65's optimiser believes that an `unsigned` shifted up by a variable ends in a zero byte.
    if op == Op::ShiftUp && kind.bits() < 32 && count.constant().is_none() {
        let kind = if INT.holds(all) { Kind::Int } else { Kind::of(IntType::U32) };
        let is_int = kind == Kind::Int && value.kind == Kind::Literal && !value.may_be_unsigned();
        let left = if is_int { value.c } else { value.cast(kind).c };
        return Some(Int::new(left.binary(Binary::ShiftUp, count.c), kind, range));
    }
    let is_promoted = kind == Kind::Promoted || kind == Kind::Int && value.kind.is_signed();
    let left = if is_promoted && value.kind != Kind::Truth { value.c } else { value.cast(kind).c };
    Some(Int::new(left.binary(operator(op), count.c), kind, range))
}

fn negated(value: Int, range: Range) -> Option<Int> {
    let all = value.range.union(range);
    match common_kind(&[&value], all, false) {
        Some(kind) if kind.is_signed() && kind.bits() <= value.kind.bits().max(32) => {
            Some(Int::new(value.cast(kind).c.unary(Unary::Negate), kind, range))
        }
        _ => modular(Op::Sub, Int::literal(0), value, range, false),
    }
}

/// `~` on a promoted operand would also set the bits above the type's own.
pub fn inverted(value: Int, ty: IntType) -> Int {
    let range = Op::BitInvert.bounds(&[value.range], ty);
    if ty.bits >= 32 {
        let kind = Kind::of(ty);
        return Int::exact(complement(value.cast(kind).c, kind.c_type()), ty).within(range);
    }
    if ty.signed {
        let kind = if INT.holds(range) { Kind::Int } else { Kind::of(ty) };
        let inverse = complement(value.cast(Kind::Int).c, Kind::Int.c_type());
        return Int { evident: ty.range(), ..Int::new(inverse, Kind::Int, range).cast(kind) };
    }
    let ones = Integer { value: ty.range().high, style: Style::Hex(ty.bits / 4), unsigned: false };
    let ones = Int { c: c::Expr::Integer(ones), ..Int::literal(ones.value) };
    let kind = common_kind(&[&value, &ones], ty.range(), true).unwrap_or(Kind::Unsigned);
    let (a, b) = balance(value, ones, kind);
    Int { evident: ty.range(), ..Int::new(a.binary(Binary::BitXor, b), kind, range) }
}
