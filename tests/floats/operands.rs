//! Seeded operands, most of them where rounding is hard.

use fastrand::Rng;
use num_bigint::BigUint;

use crate::exact::{apply, convert, from_integer, scaled};
use crate::format::{Format, Integer, Magnitude};
use crate::operation::{Case, Function::*, Kind, Operation};
use crate::specials::{special_cases, specials};
use crate::support::setting;
use crate::text;

/// The usual number of cases, times `FLOAT_CASES`.
pub fn count(usual: usize) -> usize {
    usual * setting("FLOAT_CASES").unwrap_or(1) as usize
}

pub struct Operands {
    pub format: Format,
    pub random: Rng,
    /// Changing the radix of a number with thousands of digits is slow, so it is done seldom.
    spares_extremes: bool,
}

impl Operands {
    pub fn new(operation: Operation) -> Self {
        let name = operation.to_string();
        let seed = name.bytes().fold(setting("SEED").unwrap_or(1), |seed, byte| {
            seed.wrapping_mul(31).wrapping_add(byte.into())
        });
        let format = operation.format;
        let spares_extremes = format.bits == 128
            && match operation.kind {
                Kind::Parse | Kind::Print => !format.is_decimal(),
                Kind::ToFormat(to) => to.radix != format.radix,
                _ => false,
            };
        Operands { format, random: Rng::with_seed(seed), spares_extremes }
    }

    /// Every combination of special values, and then random cases.
    pub fn cases(operation: Operation, usual: usize) -> Vec<Case> {
        let mut operands = Operands::new(operation);
        let mut cases = special_cases(operation);
        cases.extend((0..count(usual)).map(|_| operands.case(operation.kind)));
        cases
    }

    pub fn case(&mut self, kind: Kind) -> Case {
        let (format, a) = (self.format, self.any());
        Case::of(match kind {
            Kind::Apply(Add | Sub | Dif | DivRem | Min | Max) | Kind::Compare => {
                [a, self.beside(a), 0]
            }
            Kind::Apply(Mul) => [a, self.factor(a, 1), 0],
            Kind::Apply(Div) => {
                let product = apply(format, Mul, [a, self.moderate(), 0]);
                if self.random.bool() {
                    [self.nudged(product), a, 0]
                } else {
                    [a, self.factor(a, -1), 0]
                }
            }
            Kind::Apply(AddProd) => {
                let b = self.factor(a, 1);
                [self.beside(apply(format, Mul, [a, b, 0])), a, b]
            }
            Kind::Apply(Sqrt) if self.random.bool() => {
                [self.nudged(apply(format, Mul, [a, a, 0])), 0, 0]
            }
            Kind::Apply(Sqrt) => [a & !format.sign(), 0, 0],
            Kind::ToFormat(to) if self.random.bool() => [self.near_a_tie_of(to), 0, 0],
            Kind::ToInteger(to) if self.random.bool() => {
                let whole = from_integer(format, self.integer(to) + self.random.i128(-1..=1));
                [self.nudged(whole), 0, 0]
            }
            Kind::FromInteger(from) => [self.integer(from) as u128, 0, 0],
            Kind::Parse => return Case { operands: [0; 3], text: self.text() },
            Kind::Print => [a, self.pick(&[0, 0, 0, 0, 0, 0, 1, 2, 3, 7, 20, 40, 255]), 0],
            _ => [a, 0, 0],
        })
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    pub fn any(&mut self) -> u128 {
        let (format, digits) = (self.format, self.format.digits as i32);
        let edge = self.pick(&[format.least_exponent(), format.greatest_exponent() - digits]);
        let near_edge = edge + self.random.i32(0..=digits) * self.random.i32(0..2);
        match self.random.u8(..if self.spares_extremes { 160 } else { 20 }) {
            0 => self.pick(&specials(format)),
            1 | 2 => self.random.u128(..) & format.mask(),
            3 => self.at(format.greatest_exponent()),
            4..7 => self.at(near_edge),
            _ => self.moderate(),
        }
    }

    /// A number whose point is among its digits or close to them.
    pub fn moderate(&mut self) -> u128 {
        let exponent = self.random.i32(-(self.format.digits as i32) - 3..3);
        self.at(exponent)
    }

    pub fn at(&mut self, exponent: i32) -> u128 {
        let coefficient = self.coefficient();
        self.format.with_sign(self.random.bool(), scaled(self.format, coefficient, exponent))
    }

    /// Runs of zeros and of nines or ones make ties, carries and exact results.
    fn coefficient(&mut self) -> u128 {
        let format = self.format;
        let (full, unit) =
            (self.random.u128(..format.limit()), format.power(self.random.u32(..format.digits)));
        match self.random.u8(..10) {
            0 => unit,
            1 => format.limit() - unit,
            2 => full / unit,
            3 => full / unit * unit,
            4 => full / unit * unit + unit / 2,
            5 => full / unit * unit + unit - 1,
            6 => format.limit() / u128::from(format.radix) + full % unit,
            _ => full,
        }
    }

    pub fn nudged(&mut self, bits: u128) -> u128 {
        bits.wrapping_add_signed(self.pick(&[-2, -1, 0, 0, 0, 1, 2])) & self.format.mask()
    }

    /// An operand that cancels this one, or overlaps it in part or just not at all.
    fn beside(&mut self, other: u128) -> u128 {
        let format = self.format;
        let Magnitude::Finite(coefficient, exponent) = format.decode(other) else {
            return self.any();
        };
        let reach = format.digits as i32 + 3;
        let (near, shift) = (exponent + self.random.i32(-reach..=reach), self.random.u32(..4));
        let magnitude = match self.random.u8(..10) {
            0 => self.any(),
            1 => self.nudged(other),
            2 => scaled(format, coefficient * format.power(shift), exponent - shift as i32),
            3 => {
                let half = scaled(
                    format,
                    format.limit() / 2,
                    exponent - format.digits as i32 - shift as i32 / 3,
                );
                self.nudged(half)
            }
            4 => self.at(exponent),
            _ => self.at(near),
        };
        format.with_sign(self.random.bool(), magnitude)
    }

    /// Often one that takes the product, or with -1 the quotient, to an end of the range.
    fn factor(&mut self, other: u128, direction: i32) -> u128 {
        let (format, digits) = (self.format, self.format.digits as i32);
        let edge = self.pick(&[format.least_exponent(), format.greatest_exponent()]);
        match format.decode(other) {
            Magnitude::Finite(_, exponent) if self.random.u8(..3) == 0 => {
                let offset = self.random.i32(-digits - 2..3) * self.random.i32(0..2);
                self.at((edge + offset - exponent) * direction - digits + 1)
            }
            _ => self.any(),
        }
    }

    fn integer(&mut self, of: Integer) -> i128 {
        let range = of.range();
        let any =
            self.random.i128(range.clone()) >> (self.random.u32(..of.bits) * self.random.u32(..2));
        let surplus = any.unsigned_abs().max(1).ilog(self.format.radix.into()) + 1;
        let unit = self.format.power(surplus.saturating_sub(self.format.digits)) as i128;
        let near_tie = any / unit * unit + unit / 2 * any.signum() + self.random.i128(-1..=1);
        self.pick(&[range.start, range.end - 1, any, any, any, near_tie, near_tie, near_tie])
            .clamp(range.start, range.end - 1)
    }

    fn near_a_tie_of(&mut self, other: Format) -> u128 {
        let spares_extremes = other.bits == 128 && other.radix != self.format.radix;
        let mut operands = Operands { format: other, random: self.random.fork(), spares_extremes };
        let bits = operands.any();
        let near = match other.decode(bits) {
            Magnitude::Finite(coefficient, exponent) if self.random.bool() => {
                let (up, down) = crate::exact::ratio(other.radix, exponent);
                crate::exact::round(self.format, &(up * (2 * coefficient + 1)), &(down * 2u8), 0)
            }
            _ => convert(other, bits, self.format),
        };
        self.nudged(near)
    }

    /// A number that is both a Haxial literal and a text for `MText.ToFloat`, or a special value.
    fn text(&mut self) -> String {
        let (format, bits) = (self.format, self.any());
        let Magnitude::Finite(coefficient, exponent) = format.decode(bits) else {
            return text::print(format, bits, 0);
        };
        let (fives, twos) = if format.is_decimal() {
            (1, 0)
        } else {
            ((1 - exponent).max(0), (exponent - 1).max(0))
        };
        let tens = if format.is_decimal() { exponent - 1 } else { -fives };
        let tie = || (BigUint::from(5u8).pow(fives as u32) << twos) * (2 * coefficient + 1);
        let length = self.pick(&[1, 2, 5, 20, 45]);
        match self.random.u8(..8) {
            0 => format!("{}.{}e{tens}", tie(), "0".repeat(length)),
            1 => format!("{}.{}1e{tens}", tie(), "0".repeat(length)),
            2 => format!("{}.{}e{tens}", tie() - 1u8, "9".repeat(length)),
            3 | 4 => {
                let digits: String = (0..length).map(|_| self.random.digit(10)).collect();
                let size =
                    f64::from(exponent + format.digits as i32) * f64::from(format.radix).log10();
                format!(
                    "-{}.{digits}e{}",
                    self.random.digit(10),
                    size as i32 + self.random.i32(-4..4)
                )
            }
            5 => text::print(format, bits, 0),
            _ => text::literal(format, bits),
        }
    }
}
