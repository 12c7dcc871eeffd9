//! Floats of any length in either radix. A result is exact, or has more digits than were asked for
//! and rounds as the exact one would. A decimal gets the exponent that IEEE 754 prefers.

use std::cmp::Ordering;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

/// `digits * radix ** exponent`.
#[derive(Clone, Debug)]
pub struct Real {
    pub radix: u32,
    pub kind: Kind,
    pub is_negative: bool,
    pub digits: BigUint,
    pub exponent: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Finite,
    Infinite,
    NotANumber,
}

/// A power of the radix that is out of the range of every format.
const FAR: i64 = 40_000;

impl Real {
    pub fn new(radix: u32, digits: BigUint, exponent: i64) -> Real {
        Real { radix, kind: Kind::Finite, is_negative: false, digits, exponent }
    }

    pub fn special(radix: u32, kind: Kind) -> Real {
        Real { kind, ..Real::new(radix, BigUint::ZERO, 0) }
    }

    /// A number in the same radix.
    pub fn whole(&self, value: u32) -> Real {
        Real::new(self.radix, value.into(), 0)
    }

    pub fn not_a_number(&self) -> Real {
        Real::special(self.radix, Kind::NotANumber)
    }

    pub fn is_zero(&self) -> bool {
        self.kind == Kind::Finite && self.digits.is_zero()
    }

    pub fn with_sign(self, is_negative: bool) -> Real {
        Real { is_negative, ..self }
    }

    pub fn negated(self) -> Real {
        Real { is_negative: !self.is_negative, ..self }
    }

    fn power(&self, count: i64) -> BigUint {
        match self.radix {
            2 => BigUint::from(1u8) << count,
            radix => BigUint::from(radix).pow(count as u32),
        }
    }

    fn length(&self) -> i64 {
        match self.radix {
            10 if !self.digits.is_zero() => self.digits.to_string().len() as i64,
            _ => self.digits.bits() as i64,
        }
    }

    /// The exponent of the first power of the radix that is greater.
    pub fn magnitude(&self) -> i64 {
        self.exponent + self.length()
    }

    /// The same value, with an exponent of at most this.
    pub fn padded_to(mut self, exponent: i64) -> Real {
        if exponent < self.exponent && !self.digits.is_zero() {
            self.digits *= self.power(self.exponent - exponent);
        }
        Real { exponent: self.exponent.min(exponent), ..self }
    }

    /// The same value, with an exponent as close below this as its zeros allow.
    pub fn preferring(mut self, exponent: i64) -> Real {
        if self.digits.is_zero() {
            return Real { exponent: if exponent == i64::MAX { 0 } else { exponent }, ..self };
        }
        while self.exponent < exponent && (&self.digits % self.radix).is_zero() {
            self.digits /= self.radix;
            self.exponent += 1;
        }
        self
    }

    /// With one more digit, which stands for whatever was cut off.
    pub fn marked(self, has_rest: bool) -> Real {
        let digits = self.digits * self.radix + u32::from(has_rest);
        Real { digits, exponent: self.exponent - 1, ..self }
    }

    /// Without the digits below this exponent. If they were not 0, how they compare with a half.
    pub fn cut_at(self, exponent: i64) -> (Real, Option<Ordering>) {
        if exponent <= self.exponent {
            return (self, None);
        }
        let unit = self.power((exponent - self.exponent).min(self.length() + 1));
        let (digits, rest) = self.digits.div_rem(&unit);
        let rest = (!rest.is_zero()).then(|| (rest * 2u8).cmp(&unit));
        (Real { digits, exponent, ..self }, rest)
    }

    pub fn ceiling(self) -> Real {
        let (mut whole, rest) = self.cut_at(0);
        whole.digits += u8::from(rest.is_some() && !whole.is_negative);
        whole
    }

    pub fn rounded_at(self, exponent: i64) -> Real {
        let (mut kept, rest) = self.cut_at(exponent);
        let least = if kept.digits.is_odd() { Ordering::Equal } else { Ordering::Greater };
        kept.digits += u8::from(rest >= Some(least));
        kept
    }

    pub fn rounded(self, precision: i64, lowest: i64) -> Real {
        let exponent = (self.magnitude() - precision).max(lowest);
        let number = self.rounded_at(exponent);
        let exponent = number.magnitude() - precision;
        number.cut_at(exponent).0
    }

    pub fn in_radix(self, radix: u32, precision: i64) -> Real {
        if self.radix == radix {
            return self;
        }
        let whole = |digits| Real::new(radix, digits, 0);
        let converted = match self.magnitude() {
            _ if self.digits.is_zero() => return Real { radix, exponent: 0, ..self },
            FAR.. => Real::new(radix, 1u8.into(), FAR),
            magnitude if magnitude < -FAR => Real::new(radix, 1u8.into(), -FAR),
            _ if self.exponent >= 0 => whole(&self.digits * self.power(self.exponent)),
            _ => whole(self.digits.clone()).div(&whole(self.power(-self.exponent)), precision),
        };
        converted.with_sign(self.is_negative)
    }

    pub fn add(self, other: Real) -> Real {
        let is_sum = self.is_negative == other.is_negative;
        match (self.kind, other.kind) {
            (Kind::Finite, Kind::Finite) => {}
            (Kind::Infinite, Kind::Infinite) if !is_sum => return self.not_a_number(),
            (a, b) => return if b > a { other } else { self },
        }
        let exponent = self.exponent.min(other.exponent);
        let (a, b) = (self.padded_to(exponent), other.padded_to(exponent));
        match a.digits.cmp(&b.digits) {
            _ if is_sum => Real { digits: a.digits + b.digits, ..a },
            Ordering::Greater => Real { digits: a.digits - b.digits, ..a },
            Ordering::Less => Real { digits: b.digits - a.digits, ..b },
            Ordering::Equal => Real::new(a.radix, BigUint::ZERO, exponent),
        }
    }

    pub fn mul(&self, other: &Real) -> Real {
        let product = match self.kind.max(other.kind) {
            Kind::Finite => {
                Real::new(self.radix, &self.digits * &other.digits, self.exponent + other.exponent)
            }
            _ if self.is_zero() || other.is_zero() => self.not_a_number(),
            kind => Real::special(self.radix, kind),
        };
        product.with_sign(self.is_negative != other.is_negative)
    }

    pub fn div(&self, other: &Real, precision: i64) -> Real {
        let quotient = match (self.kind, other.kind) {
            (Kind::Finite, Kind::Finite) if !other.is_zero() => {
                let preferred = self.exponent - other.exponent;
                let more = (precision + 1 + other.length() - self.length()).max(0);
                let (digits, rest) = (&self.digits * self.power(more)).div_rem(&other.digits);
                let quotient = Real::new(self.radix, digits, preferred - more);
                quotient.marked(!rest.is_zero()).preferring(preferred)
            }
            (Kind::Finite, Kind::Infinite) => Real::new(self.radix, BigUint::ZERO, -FAR),
            (Kind::Finite | Kind::Infinite, Kind::Finite) if !self.is_zero() => {
                Real::special(self.radix, Kind::Infinite)
            }
            _ => self.not_a_number(),
        };
        quotient.with_sign(self.is_negative != other.is_negative)
    }

    pub fn rem(self, other: Real) -> Real {
        match (self.kind, other.kind) {
            (Kind::Finite, Kind::Infinite) => self,
            (Kind::Finite, Kind::Finite) if !other.is_zero() => {
                let exponent = self.exponent.min(other.exponent);
                let dividend = self.padded_to(exponent);
                Real { digits: &dividend.digits % other.padded_to(exponent).digits, ..dividend }
            }
            _ => self.not_a_number(),
        }
    }

    pub fn sqrt(self, precision: i64) -> Real {
        if self.is_negative && !self.is_zero() {
            return self.not_a_number();
        }
        let preferred = self.exponent.div_euclid(2);
        let exponent = preferred - precision - 1;
        let square = self.padded_to(2 * exponent);
        let digits = square.digits.sqrt();
        let has_rest = &digits * &digits != square.digits;
        Real { digits, exponent, ..square }.marked(has_rest).preferring(preferred)
    }

    pub fn compare(&self, other: &Real) -> Option<Ordering> {
        if self.kind == Kind::Infinite && other.kind == Kind::Infinite {
            return Some(other.is_negative.cmp(&self.is_negative));
        }
        match self.clone().add(other.clone().negated()) {
            Real { kind: Kind::NotANumber, .. } => None,
            difference if difference.is_zero() => Some(Ordering::Equal),
            Real { is_negative: true, .. } => Some(Ordering::Less),
            _ => Some(Ordering::Greater),
        }
    }

    /// A NaN wins, and so does +0 over -0.
    pub fn max(self, other: Real) -> Real {
        match self.compare(&other).map(|order| order.then(other.is_negative.cmp(&self.is_negative)))
        {
            None => self.not_a_number(),
            Some(Ordering::Less) => other,
            Some(_) => self,
        }
    }

    /// Of a decimal, with all its digits.
    pub fn spelled(&self) -> String {
        let sign = if self.is_negative { "-" } else { "" };
        let digits = self.digits.to_string();
        let power = self.exponent + digits.len() as i64 - 1;
        let decimals = self.exponent.unsigned_abs() as usize;
        match self.kind {
            Kind::NotANumber => "nan".into(),
            Kind::Infinite => format!("{sign}inf"),
            _ if self.is_zero() && !(-5..0).contains(&self.exponent) => format!("{sign}0.0"),
            _ if !(-5..16).contains(&power) => match digits.split_at(1) {
                (first, "") => format!("{sign}{first}e{power}"),
                (first, others) => format!("{sign}{first}.{others}e{power}"),
            },
            _ if self.exponent >= 0 => format!("{sign}{digits}{}.0", "0".repeat(decimals)),
            _ => {
                let digits = format!("{digits:0>0$}", decimals + 1);
                let (whole, fraction) = digits.split_at(digits.len() - decimals);
                format!("{sign}{whole}.{fraction}")
            }
        }
    }
}
