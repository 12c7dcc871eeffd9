//! Floating-point formats, and arithmetic on constants with the results that a program gets.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::FromPrimitive;

use crate::syntax::Fraction;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum FloatFormat {
    Binary32,
    Binary64,
}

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
    pub const ALL: &[FloatFormat] = &[FloatFormat::Binary32, FloatFormat::Binary64];

    pub fn is_decimal(self) -> bool {
        match self {
            FloatFormat::Binary32 | FloatFormat::Binary64 => false,
        }
    }

    pub fn bits(self) -> u8 {
        match self {
            FloatFormat::Binary32 => 32,
            FloatFormat::Binary64 => 64,
        }
    }

    pub fn name(self) -> String {
        format!("float{}", self.bits())
    }

    pub fn round_literal(self, literal: &Fraction) -> Float {
        let sign = if literal.negative { "-" } else { "" };
        let text = format!("{sign}{}e{}", literal.digits, literal.exponent);
        match self {
            FloatFormat::Binary32 => self.round(text.parse::<f32>().unwrap_or(f32::NAN).into()),
            FloatFormat::Binary64 => self.round(text.parse().unwrap_or(f64::NAN)),
        }
    }

    pub fn round_integer(self, value: &BigInt) -> Float {
        let negative = *value < BigInt::ZERO;
        self.round_literal(&Fraction {
            negative,
            digits: value.magnitude().to_string(),
            exponent: 0,
        })
    }

    fn round(self, value: f64) -> Float {
        let value = if value.is_nan() { f64::NAN } else { value };
        let bits = match self {
            FloatFormat::Binary32 => (value as f32).to_bits().into(),
            FloatFormat::Binary64 => value.to_bits().into(),
        };
        Float { format: self, bits }
    }
}

impl Float {
    pub fn to_f64(self) -> f64 {
        match self.format {
            FloatFormat::Binary32 => f32::from_bits(self.bits as u32).into(),
            FloatFormat::Binary64 => f64::from_bits(self.bits as u64),
        }
    }

    pub fn convert(self, format: FloatFormat) -> Float {
        format.round(self.to_f64())
    }

    pub fn is_finite(self) -> bool {
        self.to_f64().is_finite()
    }

    pub fn truncated(self) -> Option<BigInt> {
        BigInt::from_f64(self.to_f64())
    }

    pub fn compare(self, other: Float) -> Option<Ordering> {
        self.to_f64().partial_cmp(&other.to_f64())
    }
}

impl FloatOp {
    /// Whether the result is a whole number, which an integer may receive without `Convert`.
    pub fn is_integral(self) -> bool {
        matches!(self, FloatOp::Truncate | FloatOp::Round | FloatOp::Floor | FloatOp::Ceiling)
    }

    /// Whether the last digit is left to the C library.
    pub fn is_approximate(self) -> bool {
        use FloatOp::*;
        matches!(
            self,
            Power | CubeRoot | Sine | Cosine | Tangent | Logarithm | NaturalLogarithm | Exponential
        )
    }

    /// `f64` has over twice the digits of `f32`, so rounding through it changes no exact operation.
    pub fn evaluate(self, operands: &[Float]) -> Float {
        let format = operands[0].format;
        let [a, b, c] = [0, 1, 2].map(|at| operands.get(at).map_or(0.0, |value| value.to_f64()));
        format.round(match self {
            FloatOp::Add => a + b,
            FloatOp::Sub => a - b,
            FloatOp::Mul => a * b,
            FloatOp::Div => a / b,
            FloatOp::Rem => a % b,
            FloatOp::Dif => (a - b).abs(),
            FloatOp::AddProduct if format == FloatFormat::Binary32 => {
                libm::fmaf(b as f32, c as f32, a as f32).into()
            }
            FloatOp::AddProduct => libm::fma(b, c, a),
            FloatOp::Power => libm::pow(a, b),
            FloatOp::Negate => -a,
            FloatOp::Abs => a.abs(),
            FloatOp::Min => libm::fminimum(a, b),
            FloatOp::Max => libm::fmaximum(a, b),
            FloatOp::Truncate => a.trunc(),
            FloatOp::Fraction => libm::modf(a).0,
            FloatOp::Round => a.round_ties_even(),
            FloatOp::Floor => a.floor(),
            FloatOp::Ceiling => a.ceil(),
            FloatOp::SquareRoot => a.sqrt(),
            FloatOp::CubeRoot => libm::cbrt(a),
            FloatOp::Sine => libm::sin(a),
            FloatOp::Cosine => libm::cos(a),
            FloatOp::Tangent => libm::tan(a),
            FloatOp::Logarithm if b == 10.0 => libm::log10(a),
            FloatOp::Logarithm => libm::log2(a) / libm::log2(b),
            FloatOp::NaturalLogarithm => libm::log(a),
            FloatOp::Exponential => libm::exp(a),
        })
    }
}
