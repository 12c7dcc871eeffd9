//! Floating-point formats, and arithmetic on constants with the results that a program gets.

mod exact;
mod format;
mod series;

use std::cmp::Ordering;

use exact::{Kind, Real};
pub use format::FloatFormat;
use num_bigint::{BigInt, Sign};

use crate::source::Fraction;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FloatOp {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Dif,
    /// `a * b + n`, rounded once, with the operands in the order `n, a, b`.
    AddProduct,
    Power,
    Negate,
    Abs,
    Min,
    Max,
    Truncate,
    Fraction,
    Round,
    Floor,
    Ceiling,
    SquareRoot,
    CubeRoot,
    Sine,
    Cosine,
    Tangent,
    Logarithm,
    NaturalLogarithm,
    Exponential,
}

/// A value in its format's encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Float {
    pub format: FloatFormat,
    pub bits: u128,
}

impl FloatFormat {
    /// A decimal keeps the literal's exponent, so 1.10 and 1.1 are equal but differ in their bits.
    pub fn round_literal(self, literal: &Fraction) -> Float {
        // No number that lies halfway between two floats has this many digits.
        const MOST_DIGITS: usize = 12_000;
        let digits = literal.digits.trim_start_matches('0');
        let (kept, cut) = digits.split_at(digits.len().min(MOST_DIGITS));
        let exponent = i64::from(literal.exponent) + cut.len() as i64;
        let mut number = Real::new(10, kept.parse().unwrap_or_default(), exponent);
        if cut.bytes().any(|digit| digit != b'0') {
            number = number.marked(true);
        }
        self.encode(number.with_sign(literal.negative))
    }

    pub fn round_integer(self, value: &BigInt) -> Float {
        let number = Real::new(self.radix(), value.magnitude().clone(), 0);
        self.encode(number.with_sign(value.sign() == Sign::Minus))
    }
}

impl Float {
    fn real(self) -> Real {
        self.format.decode(self.bits)
    }

    pub fn convert(self, format: FloatFormat) -> Float {
        format.encode(self.real())
    }

    pub fn is_finite(self) -> bool {
        self.real().kind == Kind::Finite
    }

    pub fn truncated(self) -> Option<BigInt> {
        let number = self.real();
        let sign = if number.is_negative { Sign::Minus } else { Sign::Plus };
        self.is_finite().then(|| BigInt::from_biguint(sign, number.cut_at(0).0.padded_to(0).digits))
    }

    pub fn compare(self, other: Float) -> Option<Ordering> {
        self.real().compare(&other.real())
    }

    /// Digits that read back as this value, in C's notation; or `inf`, `-inf` or `nan`.
    pub fn spelled(self) -> String {
        let number = self.real();
        if self.format.is_decimal() || number.kind != Kind::Finite {
            return number.spelled();
        }
        let decimal = number.clone().in_radix(10, 40);
        let rounded = |digits| decimal.clone().rounded(digits, i64::MIN).preferring(i64::MAX);
        // A compiler with excess precision rounds a literal twice, first to 53 or 64 bits.
        let reads_back = |it: &Real| {
            let wide = it.clone().in_radix(2, 120);
            let excess = [53, 64, 120].into_iter().filter(|&bits| bits >= self.format.precision());
            let mut read =
                excess.map(|bits| self.format.encode(wide.clone().rounded(bits, i64::MIN)));
            read.all(|it| it == self)
        };
        (1..40).map(rounded).find(reads_back).unwrap_or(decimal).spelled()
    }
}

impl FloatOp {
    /// Whether the result is a whole number, which an integer may receive without `Convert`.
    pub fn is_integral(self) -> bool {
        matches!(self, FloatOp::Truncate | FloatOp::Round | FloatOp::Floor | FloatOp::Ceiling)
    }

    /// Whether the last digit may be left to the C library.
    pub fn is_approximate(self) -> bool {
        use FloatOp::*;
        matches!(
            self,
            Power | CubeRoot | Sine | Cosine | Tangent | Logarithm | NaturalLogarithm | Exponential
        )
    }

    pub fn evaluate(self, operands: &[Float]) -> Float {
        let format = operands[0].format;
        let precision = format.precision();
        let [a, b, c] = [0, 1, 2].map(|at| operands.get(at).unwrap_or(&operands[0]).real());
        format.encode(match self {
            FloatOp::Add => a.add(b),
            FloatOp::Sub => a.add(b.negated()),
            FloatOp::Mul => a.mul(&b),
            FloatOp::Div => a.div(&b, precision),
            FloatOp::Rem => a.rem(b),
            FloatOp::Dif => a.add(b.negated()).with_sign(false),
            FloatOp::AddProduct => b.mul(&c).add(a),
            FloatOp::Negate => a.negated(),
            FloatOp::Abs => a.with_sign(false),
            FloatOp::Min => a.negated().max(b.negated()).negated(),
            FloatOp::Max => a.max(b),
            FloatOp::Truncate => a.cut_at(0).0,
            FloatOp::Fraction => a.clone().add(a.cut_at(0).0.negated()),
            FloatOp::Round => a.rounded_at(0),
            FloatOp::Floor => a.negated().ceiling().negated(),
            FloatOp::Ceiling => a.ceiling(),
            FloatOp::SquareRoot => a.sqrt(precision),
            _ => series::approximate(self, a, b, precision, format.lowest()),
        })
    }
}
