//! The integer operations: their exact results, and bounds on them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{ErrorKind, IntType, Range};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Dif,
    MulDiv,
    Power,
    PowerRem,
    Gcd,
    Negate,
    ForcePositive,
    ForceNegative,
    ShiftUp,
    ShiftDown,
    BitAnd,
    BitOr,
    BitXor,
    BitClear,
    BitInvert,
    Min,
    Max,
}

/// An untyped constant has at most this many bits at any step.
pub const MAX_CONSTANT_BITS: u64 = 4096;

impl Op {
    /// Whether it is computed in a working type, rather than the smallest that holds its operands.
    pub fn has_working_type(self) -> bool {
        use Op::*;
        !matches!(self, BitAnd | BitOr | BitXor | BitClear | BitInvert | Min | Max)
    }

    pub fn is_shift(self) -> bool {
        matches!(self, Op::ShiftUp | Op::ShiftDown)
    }

    /// The operand that may not be zero.
    pub fn divisor(self) -> Option<usize> {
        match self {
            Op::Div | Op::Rem => Some(1),
            Op::MulDiv | Op::PowerRem => Some(2),
            _ => None,
        }
    }

    /// The operand that may not be negative.
    pub fn exponent(self) -> Option<usize> {
        matches!(self, Op::Power | Op::PowerRem | Op::ShiftUp | Op::ShiftDown).then_some(1)
    }

    /// The mathematical result. One beyond `MAX_CONSTANT_BITS` is an overflow.
    pub fn exact(self, operands: &[BigInt]) -> Result<BigInt, ErrorKind> {
        if self.exponent().is_some_and(|at| operands[at].is_negative()) {
            return Err(ErrorKind::BadArgument);
        }
        if self.divisor().is_some_and(|at| operands[at].is_zero()) {
            return Err(ErrorKind::DivideByZero);
        }
        let (a, b) = (&operands[0], operands.get(1).unwrap_or(&operands[0]));
        let count = b.to_u64().unwrap_or(u64::MAX).min(2 * MAX_CONSTANT_BITS);
        let result = match self {
            Op::Add => a + b,
            Op::Sub => a - b,
            Op::Mul => a * b,
            Op::Div => a / b,
            Op::Rem => a % b,
            Op::Dif => (a - b).abs(),
            Op::MulDiv => a * b / &operands[2],
            Op::Power if a.bits() <= 1 && !b.is_zero() => a.pow(2 - u32::from(b.is_odd())),
            Op::Power if a.bits().saturating_sub(1) * count > MAX_CONSTANT_BITS => {
                return Err(ErrorKind::Overflow);
            }
            Op::Power => a.pow(count as u32),
            Op::PowerRem => {
                let magnitude = a.abs().modpow(b, &operands[2].abs());
                if a.is_negative() && b.is_odd() { -magnitude } else { magnitude }
            }
            Op::Gcd => a.gcd(b),
            Op::Negate => -a,
            Op::ForcePositive => a.abs(),
            Op::ForceNegative => -a.abs(),
            Op::ShiftUp => a << count,
            Op::ShiftDown => a >> count,
            Op::BitAnd => a & b,
            Op::BitOr => a | b,
            Op::BitXor => a ^ b,
            Op::BitClear => a & !b,
            Op::BitInvert => !a,
            Op::Min => a.min(b).clone(),
            Op::Max => a.max(b).clone(),
        };
        if result.bits() > MAX_CONSTANT_BITS { Err(ErrorKind::Overflow) } else { Ok(result) }
    }

    /// The result in a type, as the program would compute it.
    pub fn evaluate(self, operands: &[i128], ty: IntType, wraps: bool) -> Result<i128, ErrorKind> {
        let mut big: Vec<BigInt> = operands.iter().map(|&value| value.into()).collect();
        let mut op = self;
        match self {
            Op::ShiftUp => big[1] = operands[1].min(64).into(),
            Op::Power if wraps => {
                big.push(BigInt::from(1) << 64);
                op = Op::PowerRem;
            }
            _ => {}
        }
        let exact = op.exact(&big)?;
        match exact.to_i128() {
            Some(value) if ty.range().contains(value) => Ok(value),
            _ if wraps || self.always_wraps() => Ok(wrap_constant(&exact, ty)),
            _ => Err(ErrorKind::Overflow),
        }
    }

    pub fn always_wraps(self) -> bool {
        matches!(self, Op::ShiftUp | Op::BitInvert)
    }

    /// Bounds on the mathematical result, whenever there is one.
    pub fn bounds(self, operands: &[Range], ty: IntType) -> Range {
        let (a, b) = (operands[0], *operands.get(1).unwrap_or(&operands[0]));
        let counts = Range::new(b.low.clamp(0, 126), b.high.clamp(0, 126));
        match self {
            Op::Add => a.plus(b),
            Op::Sub => a.minus(b),
            Op::Mul => a.times(b),
            Op::Div => quotients(a, b),
            Op::Rem => remainders(a, b),
            Op::Dif => a.minus(b).magnitude(),
            Op::MulDiv => match a.times(b) {
                // A saturated product is no bound to divide.
                product if product.magnitude().high == i128::MAX => unbounded(operands),
                product => quotients(product, operands[2]),
            },
            Op::Power => {
                let largest = a.magnitude().high.max(1).saturating_pow(counts.high as u32);
                Range::new(if a.low < 0 { -largest } else { a.low.min(1) }, largest)
            }
            Op::PowerRem => remainders(unbounded(&[a]), operands[2]),
            Op::Gcd => Range::new(0, a.union(b).magnitude().high),
            Op::Negate => a.negated(),
            Op::ForcePositive => a.magnitude(),
            Op::ForceNegative => a.magnitude().negated(),
            Op::ShiftUp => a.corners(counts, |value, count| value.saturating_mul(1 << count)),
            Op::ShiftDown => a.corners(counts, |value, count| value >> count),
            Op::BitAnd if a.low >= 0 && b.low >= 0 => Range::new(0, a.high.min(b.high)),
            Op::BitAnd if b.low >= 0 => Range::new(0, b.high),
            Op::BitAnd | Op::BitClear if a.low >= 0 => Range::new(0, a.high),
            Op::BitOr if a.low >= 0 && b.low >= 0 => {
                Range::new(a.low.max(b.low), same_width(a.union(b)).high)
            }
            Op::BitAnd | Op::BitOr | Op::BitXor | Op::BitClear => same_width(a.union(b)),
            Op::BitInvert if ty.signed => Range::exactly(-1).minus(a),
            Op::BitInvert => Range::exactly(ty.range().high).minus(a),
            Op::Min => a.corners(b, i128::min),
            Op::Max => a.corners(b, i128::max),
        }
    }
}

pub fn wrap_constant(value: &BigInt, ty: IntType) -> i128 {
    ty.wrap((value & BigInt::from(u64::MAX)).to_i128().unwrap_or(0))
}

fn unbounded(operands: &[Range]) -> Range {
    let may_be_negative = operands.iter().any(|operand| operand.low < 0);
    Range::new(if may_be_negative { -i128::MAX } else { 0 }, i128::MAX)
}

fn quotients(dividend: Range, divisor: Range) -> Range {
    let sides = [Range::new(i128::MIN, -1), Range::new(1, i128::MAX)];
    let parts = sides.into_iter().filter_map(|side| side.intersection(divisor));
    let quotients = parts.map(|part| dividend.corners(part, i128::saturating_div));
    quotients.reduce(Range::union).unwrap_or_default()
}

fn remainders(dividend: Range, divisor: Range) -> Range {
    let largest = (divisor.magnitude().high - 1).max(0);
    Range::new(dividend.low.clamp(-largest, 0), dividend.high.clamp(0, largest))
}

/// Every number that needs no more bits than those in the range do.
fn same_width(range: Range) -> Range {
    let high = i128::MAX >> (range.high.max(!range.low).max(0).leading_zeros() - 1);
    Range::new(if range.low < 0 { !high } else { 0 }, high)
}

#[cfg(test)]
mod tests {
    use super::Op::*;
    use super::*;

    #[test]
    fn bit_bounds_take_saturated_operands() {
        let everything = Range::new(i128::MIN, i128::MAX);
        assert_eq!(BitXor.bounds(&[everything; 2], IntType::I64), everything);
    }

    #[test]
    fn bounds_hold_every_result() {
        let mut random = fastrand::Rng::with_seed(1);
        let all = [
            Add,
            Sub,
            Mul,
            Div,
            Rem,
            Dif,
            MulDiv,
            Power,
            PowerRem,
            Gcd,
            Negate,
            ForcePositive,
            ForceNegative,
            ShiftUp,
            ShiftDown,
            BitAnd,
            BitOr,
            BitXor,
            BitClear,
            BitInvert,
            Min,
            Max,
        ];
        for _ in 0..60_000 {
            let op = all[random.usize(..all.len())];
            let mut number =
                || random.i128(-(1 << 63)..1 << 64) >> [0, 32, 56, 61][random.usize(..4)];
            let mut triples = [(); 3].map(|()| [number(), number(), number()]);
            triples.iter_mut().for_each(|triple| triple.sort());
            let ranges = triples.map(|[low, _, high]| Range::new(low, high));
            let values = triples.map(|triple| BigInt::from(triple[random.usize(..3)]));
            let Ok(result) = op.exact(&values) else { continue };
            let far = BigInt::from(1) << 100u8;
            let result = result.clamp(-far.clone(), far).to_i128().unwrap();
            let bounds = op.bounds(&ranges, IntType::I64);
            let near = bounds.corners(bounds, |bound, _| bound.clamp(-(1 << 100), 1 << 100));
            assert!(near.contains(result), "{op:?} of {values:?} in {ranges:?}: {bounds}");
        }
    }
}
