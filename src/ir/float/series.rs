//! Powers, logarithms and trigonometry of constants, with far more digits than their format has.

use num_bigint::BigUint;
use num_integer::Integer;

use super::FloatOp;
use super::exact::{Kind, Real};

/// The result has the format's precision, if it is decimal, and no needless zeros.
pub fn approximate(op: FloatOp, a: Real, b: Real, precision: i64, lowest: i64) -> Real {
    let series = Series { digits: precision + if a.radix == 2 { 100 } else { 30 } };
    let result = match op {
        FloatOp::Power => series.power(a, b),
        FloatOp::CubeRoot => {
            let third = series.share(&series.log(a.clone().with_sign(false)), 3);
            series.exp(third).with_sign(a.is_negative)
        }
        FloatOp::Sine => series.sine(a, 0),
        FloatOp::Cosine => series.sine(a, 1),
        FloatOp::Tangent => series.sine(a.clone(), 0).div(&series.sine(a, 1), series.digits),
        FloatOp::Logarithm => series.log(a).div(&series.log(b), series.digits),
        FloatOp::NaturalLogarithm => series.log(a),
        _ => series.exp(a),
    };
    if result.radix == 2 { result } else { result.rounded(precision, lowest).preferring(0) }
}

struct Series {
    digits: i64,
}

impl Series {
    fn round(&self, x: Real) -> Real {
        x.rounded(self.digits, i64::MIN)
    }

    fn share(&self, x: &Real, parts: u32) -> Real {
        self.round(x.div(&x.whole(parts), self.digits))
    }

    /// Of terms that keep shrinking.
    fn sum(&self, first: Real, terms: impl Iterator<Item = Real>) -> Real {
        let least = first.magnitude() - self.digits;
        let terms = terms.take_while(|term| !term.is_zero() && term.magnitude() > least);
        terms.fold(first, |sum, term| self.round(sum.add(term)))
    }

    /// Each term is the last times the factor, over the next divisor.
    fn taylor(&self, first: Real, factor: &Real, divisors: impl Iterator<Item = u32>) -> Real {
        let next = |term: &mut Real, divisor| {
            *term = self.share(&term.mul(factor), divisor);
            Some(term.clone())
        };
        self.sum(first.clone(), divisors.scan(first, next))
    }

    fn exp(&self, x: Real) -> Real {
        const HALVINGS: u32 = 24;
        let beyond_every_format = if x.radix == 2 { 15 } else { 5 };
        match x.kind {
            Kind::NotANumber => x,
            Kind::Finite if x.is_zero() || x.magnitude() <= beyond_every_format => {
                let root = self.taylor(x.whole(1), &self.share(&x, 1 << HALVINGS), 1..);
                (0..HALVINGS).fold(root, |root, _| self.round(root.mul(&root)))
            }
            _ if x.is_negative => x.whole(0),
            _ => Real::special(x.radix, Kind::Infinite),
        }
    }

    /// Square roots bring x near 1, where `z = (x - 1) / (x + 1)` gives a short series.
    fn log(&self, x: Real) -> Real {
        if x.is_zero() {
            return Real::special(x.radix, Kind::Infinite).negated();
        }
        if x.is_negative || x.kind != Kind::Finite {
            return if x.is_negative { x.not_a_number() } else { x };
        }
        let [below, above] = [true, false].map(|sign| x.clone().add(x.whole(1).with_sign(sign)));
        let z = self.round(below.div(&above, self.digits));
        let half = if z.is_zero() || z.magnitude() < 0 {
            let square = z.mul(&z);
            let next = |power: &mut Real, n| {
                *power = self.round(power.mul(&square));
                Some(self.share(power, n))
            };
            self.sum(z.clone(), (3..).step_by(2).scan(z, next))
        } else {
            self.log(self.round(x.sqrt(self.digits)))
        };
        half.mul(&half.whole(2))
    }

    /// The special cases are those of C's `pow`.
    fn power(&self, base: Real, power: Real) -> Real {
        let (whole, fraction) = power.clone().cut_at(0);
        let is_odd = fraction.is_none() && whole.exponent == 0 && whole.digits.is_odd();
        let is_whole = fraction.is_none() && power.kind != Kind::NotANumber;
        if base.is_negative && base.digits != BigUint::ZERO && !is_whole {
            return base.not_a_number();
        }
        let log = self.log(base.clone().with_sign(false));
        let size = if log.is_zero() || power.is_zero() {
            base.whole(1)
        } else {
            self.exp(log.mul(&power))
        };
        size.with_sign(base.is_negative && is_odd)
    }

    /// Of the angle plus so many quarter turns.
    fn sine(&self, mut angle: Real, mut quarters: u32) -> Real {
        if angle.kind != Kind::Finite {
            return angle.not_a_number();
        }
        if !angle.is_zero() && angle.magnitude() > 0 {
            let quarter = quarter_turn(angle.radix, angle.magnitude() + 3 * self.digits);
            let count = angle.div(&quarter, angle.magnitude() + 9).rounded_at(0).padded_to(0);
            let last = u32::from(count.digits.bit(0)) + 2 * u32::from(count.digits.bit(1));
            quarters += if count.is_negative { 4 - last } else { last };
            angle = self.round(angle.add(count.mul(&quarter).negated()));
        }
        let factor = self.round(angle.mul(&angle)).negated();
        let (first, n) = if quarters.is_multiple_of(2) { (angle, 2) } else { (angle.whole(1), 1) };
        let sum = self.taylor(first, &factor, (n..).step_by(2).map(|n| n * (n + 1)));
        if quarters & 2 == 0 { sum } else { sum.negated() }
    }
}

/// Half of pi by Machin's formula, with this many digits after the point. The last few are wrong.
fn quarter_turn(radix: u32, digits: i64) -> Real {
    let one = BigUint::from(radix).pow(digits as u32);
    let arccotangent = |n: u32| {
        let (mut power, mut sums) = (&one / n, [BigUint::ZERO; 2]);
        for (side, odd) in [0, 1].into_iter().cycle().zip((1u32..).step_by(2)) {
            if power == BigUint::ZERO {
                break;
            }
            sums[side] += &power / odd;
            power /= n * n;
        }
        &sums[0] - &sums[1]
    };
    Real::new(radix, arccotangent(5) * 8u8 - arccotangent(239) * 2u8, -digits)
}
