//! Drops the unused high bits of operands, for the operations whose cost grows fastest with width.

use super::int::{INT, Int, Kind, UNSIGNED};
use crate::ir::{IntType, Range};

/// A small CPU has a routine for each width, and gcc picks it from the operands' types.
pub fn narrow_division(a: Int, b: Int, all: Range) -> (Int, Int) {
    // The lowest value % -1 would be undefined in the narrower type.
    let all = if b.range.contains(-1) { all.union(all.negated()) } else { all };
    match IntType::holding(all, if all.low < 0 { 16 } else { 8 }) {
        Some(ty) => (at_most(a, ty), at_most(b, ty)),
        None => (a, b),
    }
}

/// Factors of 16 bits, from which gcc makes a product of 16 or 32 without a full multiplication.
pub fn narrow_factors(a: Int, b: Int, product: Range) -> (Int, Int) {
    let all = a.range.union(b.range).union(product);
    if let Some(kind) = natural_kind(all) {
        return (as_natural(a, kind), as_natural(b, kind));
    }
    let is_wide = |factor: &Int| factor.wide_bits().is_some();
    match IntType::holding(a.range.union(b.range), 16) {
        Some(ty) if ty.bits == 16 && a.kind != Kind::Size && b.kind != Kind::Size => {
            let narrowed = |factor| if is_wide(&factor) { at_most(factor, ty) } else { factor };
            (narrowed(a), narrowed(b))
        }
        _ => (a, b),
    }
}

pub fn narrow_shifted(value: Int, all: Range) -> Int {
    match natural_kind(all) {
        Some(kind) => as_natural(value, kind),
        None => value,
    }
}

/// `unsigned` or `int`, which are never slower than a wider type.
fn natural_kind(all: Range) -> Option<Kind> {
    if UNSIGNED.holds(all) {
        return Some(Kind::Unsigned);
    }
    INT.holds(all).then_some(Kind::Int)
}

fn as_natural(value: Int, kind: Kind) -> Int {
    match value.kind {
        Kind::Exact(ty) if ty.bits >= 32 => recast(value, kind),
        _ => value,
    }
}

fn at_most(value: Int, ty: IntType) -> Int {
    let is_wider = match value.kind {
        Kind::Literal | Kind::Truth => false,
        Kind::Size => ty.bits < 16,
        kind => kind.bits() > ty.bits,
    };
    if is_wider { recast(value, Kind::of(ty)) } else { value }
}

fn recast(value: Int, kind: Kind) -> Int {
    let range = value.range;
    Int::new(value.c.cast(kind.c_type()), kind, range)
}
