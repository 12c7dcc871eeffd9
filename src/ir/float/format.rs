//! The seven formats of IEEE 754, and their encodings. A decimal's coefficient is binary (BID).

use num_traits::ToPrimitive;

use super::Float;
use super::exact::{Kind, Real};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum FloatFormat {
    Binary16,
    Binary32,
    Binary64,
    Binary128,
    Decimal32,
    Decimal64,
    Decimal128,
}

use FloatFormat::*;

impl FloatFormat {
    pub const ALL: &[FloatFormat] =
        &[Binary16, Binary32, Binary64, Binary128, Decimal32, Decimal64, Decimal128];

    /// Bits in all, digits, and the power of the radix that every finite value is below.
    fn limits(self) -> (u8, i64, i64) {
        match self {
            Binary16 => (16, 11, 16),
            Binary32 => (32, 24, 128),
            Binary64 => (64, 53, 1024),
            Binary128 => (128, 113, 16384),
            Decimal32 => (32, 7, 97),
            Decimal64 => (64, 16, 385),
            Decimal128 => (128, 34, 6145),
        }
    }

    pub fn bits(self) -> u8 {
        self.limits().0
    }

    pub fn precision(self) -> i64 {
        self.limits().1
    }

    /// Every finite value is below the radix to this power.
    pub fn highest(self) -> i64 {
        self.limits().2
    }

    /// Every finite value is a multiple of the radix to this power.
    pub fn lowest(self) -> i64 {
        3 - self.highest() - self.precision()
    }

    pub fn is_decimal(self) -> bool {
        matches!(self, Decimal32 | Decimal64 | Decimal128)
    }

    /// Whether C may have it, as `float` or `double`.
    pub fn is_standard(self) -> bool {
        matches!(self, Binary32 | Binary64)
    }

    pub fn radix(self) -> u32 {
        if self.is_decimal() { 10 } else { 2 }
    }

    pub fn name(self) -> String {
        format!("{}float{}", if self.is_decimal() { "d" } else { "" }, self.bits())
    }

    /// As in the names of the runtime: `f64`, `d128`.
    pub fn fragment(self) -> String {
        format!("{}{}", if self.is_decimal() { 'd' } else { 'f' }, self.bits())
    }

    /// How many bits stand below the exponent.
    pub fn point(self) -> u32 {
        let (bits, precision, _) = self.limits();
        if self.is_decimal() { u32::from(bits) * 15 / 16 - 7 } else { precision as u32 - 1 }
    }

    pub fn sign_bit(self) -> u128 {
        1 << (self.bits() - 1)
    }

    pub fn infinity(self) -> u128 {
        match self.is_decimal() {
            true => 0x78 << (self.bits() - 8),
            false => self.sign_bit() - (1 << self.point()),
        }
    }

    /// The one NaN that is ever stored.
    pub fn nan(self) -> u128 {
        match self.is_decimal() {
            true => 0x7C << (self.bits() - 8),
            false => self.infinity() | 1 << (self.point() - 1),
        }
    }

    /// Rounds a number of either radix.
    pub(super) fn encode(self, number: Real) -> Float {
        let (precision, point) = (self.precision(), self.point());
        let number = number.in_radix(self.radix(), precision).rounded(precision, self.lowest());
        let sign = if number.is_negative { self.sign_bit() } else { 0 };
        let is_too_large = !number.is_zero() && number.magnitude() > self.highest();
        let parts =
            |it: Real| (it.digits.to_u128().unwrap_or(0), (it.exponent - self.lowest()) as u128);
        let bits = if number.kind == Kind::NotANumber {
            return Float { format: self, bits: self.nan() };
        } else if number.kind == Kind::Infinite || is_too_large {
            self.infinity()
        } else if self.is_decimal() {
            match parts(number.padded_to(self.highest() - precision)) {
                (digits, field) if digits >> point == 0 => field << point | digits,
                (digits, field) => {
                    3 << (self.bits() - 3) | field << (point - 2) | digits ^ 1 << point
                }
            }
        } else if number.is_zero() {
            0
        } else {
            let exponent = (number.magnitude() - precision).max(self.lowest());
            let (digits, field) = parts(number.padded_to(exponent));
            // The leading one, unless the number is subnormal, adds 1 to the field.
            (field << point) + digits
        };
        Float { format: self, bits: sign | bits }
    }

    /// The bits are as `encode` gives them.
    pub(super) fn decode(self, bits: u128) -> Real {
        let (rest, point) = (bits & !self.sign_bit(), self.point());
        let low = |count: u32| rest & ((1 << count) - 1);
        let finite = |digits: u128, field: u128| {
            Real::new(self.radix(), digits.into(), self.lowest() + field as i64)
        };
        let number = if rest >= self.infinity() {
            Real::special(
                self.radix(),
                if rest == self.infinity() { Kind::Infinite } else { Kind::NotANumber },
            )
        } else if self.is_decimal() && rest >> (self.bits() - 3) == 3 {
            finite(low(point - 2) | 1 << point, low(u32::from(self.bits()) - 3) >> (point - 2))
        } else if self.is_decimal() || rest >> point == 0 {
            finite(low(point), rest >> point)
        } else {
            finite(low(point) | 1 << point, (rest >> point) - 1)
        };
        number.with_sign(bits != rest)
    }
}
