//! Parsing and printing by their definitions, in big integers.

use num_bigint::BigUint;
use num_integer::Integer as _;
use num_traits::{ToPrimitive, Zero};

use crate::exact::{divide, ratio, round, scaled};
use crate::format::{Format, Magnitude};

pub fn parse(format: Format, text: &str) -> u128 {
    let magnitude = match text.trim_start_matches('-') {
        "nan" => return format.nan(),
        "inf" => format.infinity(),
        number => {
            let (mantissa, exponent) = number.split_once('e').unwrap_or((number, "0"));
            let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
            let digits: BigUint = format!("{whole}{fraction}").parse().expect("digits");
            let tens = exponent.parse::<i32>().expect("an exponent") - fraction.len() as i32;
            if format.is_decimal() {
                scaled(format, digits, tens)
            } else {
                let (up, down) = ratio(10, tens);
                round(format, &(digits * up), &down, 0)
            }
        }
    };
    format.with_sign(text.starts_with('-'), magnitude)
}

/// No decimals means the shortest form.
pub fn print(format: Format, bits: u128, decimals: u32) -> String {
    let magnitude = match format.decode(bits) {
        Magnitude::Nan => return "nan".to_owned(),
        Magnitude::Infinite => "inf".to_owned(),
        Magnitude::Finite(coefficient, exponent) if decimals > 0 => {
            let (up, down) = ratio(format.radix, exponent);
            let digits = divide(&(up * coefficient * ratio(10, decimals as i32).0), &down).0;
            with_point(&digits.to_string(), decimals as usize)
        }
        Magnitude::Finite(0, _) => "0.0".to_owned(),
        Magnitude::Finite(coefficient, exponent) if format.is_decimal() => {
            spell(coefficient, exponent)
        }
        Magnitude::Finite(coefficient, exponent) => shortest(format, coefficient, exponent),
    };
    if format.is_negative(bits) { format!("-{magnitude}") } else { magnitude }
}

/// Of the numbers with the fewest digits that round to this float, the closest.
fn shortest(format: Format, coefficient: u128, exponent: i32) -> String {
    // In units of this power of ten, a quarter of the float's last place is from 10 to 100.
    let tens = (f64::from(exponent - 2) * 2f64.log10()).floor() as i32 - 1;
    let (twos_up, twos_down) = ratio(2, exponent - 2);
    let (tens_down, tens_up) = ratio(10, tens);
    let (up, down) = (twos_up * tens_up, twos_down * tens_down);
    let in_units = |quarters: u128| {
        let (units, rest) = (&up * quarters).div_rem(&down);
        (units.to_u128().expect("at most 122 bits"), rest.is_zero())
    };

    let starts_binade = coefficient == format.limit() / 2 && exponent > format.least_exponent();
    let takes_ties = coefficient.is_even();
    let (low, is_low_exact) = in_units(4 * coefficient - if starts_binade { 1 } else { 2 });
    let (high, is_high_exact) = in_units(4 * coefficient + 2);
    let first = low + u128::from(!(is_low_exact && takes_ties));
    let last = high - u128::from(is_high_exact && !takes_ties);

    let (value, is_exact) = in_units(4 * coefficient);
    let mut step = 10;
    while step * 10 <= value && first.div_ceil(step * 10) <= last / (step * 10) {
        step *= 10;
    }
    let is_up = value % step + u128::from(!is_exact || (value / step).is_odd()) > step / 2;
    spell((value / step + u128::from(is_up)).clamp(first.div_ceil(step), last / step) * step, tens)
}

fn spell(coefficient: u128, tens: i32) -> String {
    let all = coefficient.to_string();
    let (digits, first) = (all.trim_end_matches('0'), tens + all.len() as i32 - 1);
    let with_whole = |count: i32| {
        let padded = format!("{digits:0<0$}", (count + 1).max(0) as usize);
        with_point(&padded, (padded.len() as i32 - count) as usize)
    };
    if (-5..16).contains(&first) {
        with_whole(first + 1)
    } else {
        format!("{}e{first}", with_whole(1))
    }
}

fn with_point(digits: &str, decimals: usize) -> String {
    let mut padded = format!("{digits:0>0$}", decimals + 1);
    padded.insert(padded.len() - decimals, '.');
    padded
}

/// A literal for a finite float. A decimal keeps its exponent, unless it has a single digit.
pub fn literal(format: Format, bits: u128) -> String {
    match format.decode(bits) {
        Magnitude::Finite(coefficient, exponent) if format.is_decimal() => {
            let sign = if format.is_negative(bits) { "-" } else { "" };
            format!("{sign}{}e{}", with_point(&coefficient.to_string(), 1), exponent + 1)
        }
        _ => print(format, bits, 0),
    }
}
