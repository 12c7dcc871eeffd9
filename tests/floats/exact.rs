//! IEEE 754 by its definition: the exact result in big integers, rounded once.
//! It stands in where no other reference has an operation, and is held to them where they do.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer as _;
use num_traits::{ToPrimitive, Zero};

use crate::format::{Format, Magnitude::*};
use crate::operation::{
    Case, Function, Function::*, Kind, OVERFLOW, Operation, comparison_answer, float_answer,
};
use crate::text;

pub fn answer(Operation { format, kind }: Operation, case: &Case) -> String {
    let [a, b, _] = case.operands;
    match kind {
        // These only change the sign bit, even of a decimal that is not canonical.
        Kind::Apply(function @ (InvSign | ForcePos | ForceNeg)) if format.decode(a) != Nan => {
            float_answer(apply(format, function, case.operands))
        }
        Kind::Apply(function) => {
            float_answer(format.canonical(apply(format, function, case.operands)))
        }
        Kind::Compare => {
            comparison_answer(compare(format, a, b), matches!(format.decode(a), Finite(0, _)))
        }
        Kind::ToFormat(to) => float_answer(convert(format, a, to)),
        Kind::ToInteger(to) => {
            let whole = finite(format, to_integral(format, IntegerPart, a));
            let small =
                whole.filter(|(coefficient, exponent)| *exponent < 64 || coefficient.is_zero());
            let value = small.and_then(|(coefficient, exponent)| {
                let (up, down) = ratio(format.radix, exponent.clamp(-200, 64));
                (coefficient * BigInt::from(up) / BigInt::from(down)).to_i128()
            });
            value
                .filter(|it| to.range().contains(it))
                .map_or(OVERFLOW.to_owned(), |it| it.to_string())
        }
        Kind::FromInteger(_) => float_answer(from_integer(format, a as i128)),
        Kind::Parse => match text::parse(format, &case.text) {
            bits if format.decode(bits) == Infinite && !case.text.ends_with("inf") => {
                OVERFLOW.to_owned()
            }
            bits => float_answer(bits),
        },
        Kind::Print => text::print(format, a, b as u32),
    }
}

pub fn power(radix: u32, exponent: u32) -> BigUint {
    match radix {
        2 => BigUint::from(1u8) << exponent,
        _ => BigUint::from(5u8).pow(exponent) << exponent,
    }
}

/// A power as a numerator and a denominator.
pub fn ratio(radix: u32, exponent: i32) -> (BigUint, BigUint) {
    (power(radix, exponent.max(0) as u32), power(radix, (-exponent).max(0) as u32))
}

/// The nearest integer with ties to even, and whether that is exact.
pub fn divide(numerator: &BigUint, denominator: &BigUint) -> (BigUint, bool) {
    let (quotient, rest) = numerator.div_rem(denominator);
    let is_up = &rest * 2u8 + u8::from(quotient.is_odd()) > *denominator;
    (quotient + u8::from(is_up), rest.is_zero())
}

/// Encodes `numerator / denominator * radix ** scale`. An exact decimal gets as near as it can to the exponent `scale`.
pub fn round(format: Format, numerator: &BigUint, denominator: &BigUint, scale: i32) -> u128 {
    let (least, greatest) = (format.least_exponent(), format.greatest_exponent());
    if numerator.is_zero() {
        return if format.is_decimal() {
            format.encode(0, scale.clamp(least, greatest))
        } else {
            0
        };
    }
    let bits = numerator.bits() as f64 - denominator.bits() as f64 - 1.0;
    let too_low = (bits / f64::from(format.radix).log2()).floor() as i32 - format.digits as i32;
    for mut exponent in (scale + too_low).max(least)..=greatest {
        let (up, down) = ratio(format.radix, scale - exponent);
        let (coefficient, is_exact) = divide(&(numerator * up), &(denominator * down));
        let Some(mut coefficient) = coefficient.to_u128().filter(|&it| it < format.limit()) else {
            continue;
        };
        while format.is_decimal()
            && is_exact
            && exponent < scale.min(greatest)
            && coefficient % 10 == 0
        {
            (coefficient, exponent) = (coefficient / 10, exponent + 1);
        }
        return format.encode(coefficient, exponent);
    }
    format.infinity()
}

/// Encodes `value * radix ** scale`.
pub fn scaled(format: Format, value: impl Into<BigUint>, scale: i32) -> u128 {
    round(format, &value.into(), &1u8.into(), scale)
}

pub fn from_integer(format: Format, value: i128) -> u128 {
    format.with_sign(value < 0, scaled(format, value.unsigned_abs(), 0))
}

pub fn convert(from: Format, bits: u128, to: Format) -> u128 {
    let magnitude = match from.decode(bits) {
        Nan => return to.nan(),
        Infinite => to.infinity(),
        Finite(coefficient, exponent) if from.radix == to.radix => {
            scaled(to, coefficient, exponent)
        }
        Finite(0, _) => scaled(to, 0u8, 0),
        Finite(coefficient, exponent) => {
            let (up, down) = ratio(from.radix, exponent);
            round(to, &(up * coefficient), &down, 0)
        }
    };
    to.with_sign(from.is_negative(bits), magnitude)
}

type Term = (BigInt, i32);

fn finite(format: Format, bits: u128) -> Option<Term> {
    let Finite(coefficient, exponent) = format.decode(bits) else { return None };
    let sign = if format.is_negative(bits) { Sign::Minus } else { Sign::Plus };
    Some((BigInt::from_biguint(sign, coefficient.into()), exponent))
}

/// Both coefficients at the lower exponent.
fn aligned(format: Format, a: Term, b: Term) -> (BigInt, BigInt, i32) {
    let low = a.1.min(b.1);
    let lowered = |(value, exponent): Term| match value.is_zero() {
        true => value,
        false => value * BigInt::from(power(format.radix, (exponent - low) as u32)),
    };
    (lowered(a), lowered(b), low)
}

pub fn compare(format: Format, a: u128, b: u128) -> Option<Ordering> {
    let rank = |bits| match format.decode(bits) {
        Nan => None,
        Infinite => Some(if format.is_negative(bits) { -1 } else { 1 }),
        Finite(..) => Some(0),
    };
    let Some((a, b)) = finite(format, a).zip(finite(format, b)) else {
        return Some(rank(a)?.cmp(&rank(b)?));
    };
    let (a, b, _) = aligned(format, a, b);
    Some(a.cmp(&b))
}

fn sum(format: Format, a: Term, b: Term, are_both_negative: bool) -> u128 {
    let (a, b, exponent) = aligned(format, a, b);
    let (sign, magnitude) = (a + b).into_parts();
    format.with_sign(sign == Sign::Minus || are_both_negative, scaled(format, magnitude, exponent))
}

fn add(format: Format, a: u128, b: u128) -> u128 {
    match (finite(format, a), finite(format, b)) {
        (Some(x), Some(y)) => sum(format, x, y, format.is_negative(a & b)),
        (None, Some(_)) => a,
        (Some(_), None) => b,
        (None, None) if format.canonical(a) == format.canonical(b) => a,
        (None, None) => format.nan(),
    }
}

fn to_integral(format: Format, function: Function, bits: u128) -> u128 {
    let Finite(coefficient, exponent @ ..0) = format.decode(bits) else { return bits };
    let is_negative = format.is_negative(bits);
    let (coefficient, one) =
        (BigUint::from(coefficient), power(format.radix, exponent.unsigned_abs().min(200)));
    let whole = match (function, is_negative) {
        (RoundToIntegral, _) => divide(&coefficient, &one).0,
        (RoundUpToIntegral, false) | (RoundDownToIntegral, true) => coefficient.div_ceil(&one),
        _ => coefficient / one,
    };
    format.with_sign(is_negative, scaled(format, whole, 0))
}

fn square_root(format: Format, coefficient: u128, exponent: i32) -> u128 {
    let extra = format.digits + 2;
    let square = power(format.radix, 2 * extra + exponent.rem_euclid(2) as u32) * coefficient;
    let root = square.sqrt();
    // Any fraction of its last digit rounds as a half of it does.
    let twice = &root * 2u8 + u8::from(&root * &root != square);
    round(format, &twice, &(power(format.radix, extra) * 2u8), exponent.div_euclid(2))
}

pub fn apply(format: Format, function: Function, [a, b, c]: [u128; 3]) -> u128 {
    let (sign, nan) = (format.sign(), format.nan());
    let magnitudes = (format.decode(a), format.decode(b));
    match function {
        Add => add(format, a, b),
        Sub => add(format, a, b ^ sign),
        Dif => add(format, a, b ^ sign) & !sign,
        Mul => {
            (a ^ b) & sign
                | match magnitudes {
                    (Finite(x, e), Finite(y, f)) => scaled(format, BigUint::from(x) * y, e + f),
                    (Nan | Finite(0, _), _) | (_, Nan | Finite(0, _)) => nan,
                    _ => format.infinity(),
                }
        }
        Div => {
            (a ^ b) & sign
                | match magnitudes {
                    (Nan, _) | (_, Nan) | (Infinite, Infinite) | (Finite(0, _), Finite(0, _)) => {
                        nan
                    }
                    (Infinite, _) | (_, Finite(0, _)) => format.infinity(),
                    (_, Infinite) => 0,
                    (Finite(x, e), Finite(y, f)) => round(format, &x.into(), &y.into(), e - f),
                }
        }
        DivRem => match magnitudes {
            (Nan | Infinite, _) | (_, Nan | Finite(0, _)) => nan,
            (_, Infinite) => a,
            (Finite(x, e), Finite(y, f)) => {
                let (x, y, exponent) = aligned(format, (x.into(), e), (y.into(), f));
                a & sign | scaled(format, (x % y).into_parts().1, exponent)
            }
        },
        Min | Max => compare(format, a, b).map_or(nan, |order| {
            let is_lower = order.then((b & sign).cmp(&(a & sign))).is_lt();
            if is_lower == (function == Min) { a } else { b }
        }),
        AddProd => match (finite(format, a), finite(format, b).zip(finite(format, c))) {
            (Some(x), Some(((y, e), (z, f)))) => {
                sum(format, x, (y * z, e + f), format.is_negative(a & (b ^ c)))
            }
            (None, Some(_)) => a,
            (_, None) => add(format, a, apply(format, Mul, [b, c, 0])),
        },
        Sqrt => match magnitudes.0 {
            Finite(x, e) if x == 0 || a & sign == 0 => a & sign | square_root(format, x, e),
            _ if a & sign == 0 => a,
            _ => nan,
        },
        InvSign => a ^ sign,
        ForcePos => a & !sign,
        ForceNeg => a | sign,
        FractionalPart => add(format, a, to_integral(format, IntegerPart, a) ^ sign),
        IntegerPart | RoundToIntegral | RoundDownToIntegral | RoundUpToIntegral => {
            to_integral(format, function, a)
        }
        _ => unreachable!("{function:?} has no exact result"),
    }
}
