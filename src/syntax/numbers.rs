//! The values of number literals.

use num_bigint::BigInt;

use super::{ExprKind, Parsed, excerpt, limits};
use crate::diagnostics::{Diagnostic, codes::syntax as codes};
use crate::source::{Fraction, Notation, Span};

pub fn read(text: &str, span: Span) -> Parsed<ExprKind> {
    if text.len() > limits::NUMBER_LENGTH {
        let error = Diagnostic::new(codes::SYNTAX_LIMIT, span, "this number is too long")
            .label(format!("more than {} characters", limits::NUMBER_LENGTH));
        return Err(error.into());
    }
    value(text).map_err(|flaw| {
        let message = format!("`{}` is not a number", excerpt(text));
        let help = match repair(text) {
            Some(repaired) => format!("write `{}`", excerpt(&repaired)),
            None => flaw.help.to_owned(),
        };
        Diagnostic::new(codes::MALFORMED_NUMBER, span, message).label(flaw.label).help(help).into()
    })
}

struct Flaw {
    label: &'static str,
    help: &'static str,
}

fn value(text: &str) -> Result<ExprKind, Flaw> {
    let (sign, body) = split_sign(text);
    let negative = sign == "-";
    if let Some(digits) = body.strip_prefix("0x") {
        return integer(negative, digits, 16);
    }
    if let Some(digits) = body.strip_prefix("0b") {
        return integer(negative, digits, 2);
    }
    match body.split_once('.') {
        Some((whole, rest)) => fraction(negative, whole, rest),
        None => integer(negative, body, 10),
    }
}

fn split_sign(text: &str) -> (&str, &str) {
    text.split_at(usize::from(text.starts_with(['+', '-'])))
}

fn is_digits(text: &str, radix: u32) -> bool {
    text.chars().all(|c| c == '_' || c.is_digit(radix))
}

fn integer(negative: bool, written: &str, radix: u32) -> Result<ExprKind, Flaw> {
    let digits = written.replace('_', "");
    let Some(magnitude) = BigInt::parse_bytes(digits.as_bytes(), radix) else {
        return Err(integer_flaw(&digits, radix));
    };
    let hex = |count: usize| Notation::Hex(u8::try_from(count).unwrap_or(u8::MAX));
    let notation = match radix {
        16 => hex(digits.len()),
        2 => hex(digits.len().div_ceil(4)),
        _ => Notation::Decimal,
    };
    Ok(ExprKind::Integer(if negative { -magnitude } else { magnitude }, notation))
}

fn integer_flaw(digits: &str, radix: u32) -> Flaw {
    let letters = digits.trim_matches(|c: char| c.is_ascii_digit() || c == '+' || c == '-');
    let (label, help) = match (radix, letters) {
        _ if digits.is_empty() => {
            ("no digit follows the prefix", "add digits; a sign goes first, as in `-0b111`")
        }
        (16, _) => ("not hexadecimal", "after `0x`, the digits are 0 to 9 and A to F"),
        (2, _) => ("not binary", "after `0b`, the digits are 0 and 1"),
        (_, "e" | "E") => ("an exponent needs a decimal point", "write it like `1.0e3`"),
        _ if digits.trim_start_matches('0').starts_with(['x', 'X', 'b', 'B']) => {
            ("the prefix is exactly `0x` or `0b`", "write it like `0x4D2` or `0b101`")
        }
        _ => {
            ("letters follow the digits", "a number has no suffix, and no name starts with a digit")
        }
    };
    Flaw { label, help }
}

fn fraction(negative: bool, whole: &str, rest: &str) -> Result<ExprKind, Flaw> {
    let flaw = |label| Err(Flaw { label, help: "write it like `0.5`, `42.0` or `1.5e-3`" });
    let is_digit = |c: char| c.is_ascii_digit();
    let (part, exponent) = rest.split_once('e').unwrap_or((rest, "0"));
    if !whole.ends_with(is_digit) || !part.starts_with(is_digit) {
        return flaw("the point needs a digit on each side");
    }
    if whole.starts_with('_') {
        return flaw("a number cannot start with `_`");
    }
    if part.contains('E') {
        return flaw("the `e` must be lowercase");
    }
    if !is_digits(whole, 10) || !is_digits(part, 10) {
        return flaw("a fraction has decimal digits and one point");
    }
    let (exponent_sign, exponent) = split_sign(exponent);
    if !exponent.starts_with(is_digit) || !is_digits(exponent, 10) {
        return flaw("the exponent must be an integer");
    }
    let size = exponent.replace('_', "").parse().unwrap_or(i32::MAX).min(limits::EXPONENT);
    let part = part.replace('_', "");
    let exponent = if exponent_sign == "-" { -size } else { size } - part.len() as i32;
    Ok(ExprKind::Fraction(Fraction { negative, digits: whole.replace('_', "") + &part, exponent }))
}

/// The valid number that was probably meant.
fn repair(text: &str) -> Option<String> {
    let (sign, body) = split_sign(text);
    let unpadded = body.trim_start_matches('0');
    let repaired = if unpadded.starts_with(['x', 'X', 'b', 'B']) {
        format!("{sign}0{}{}", unpadded[..1].to_lowercase(), &unpadded[1..])
    } else {
        let (mantissa, exponent) = body.split_at(body.find(['e', 'E']).unwrap_or(body.len()));
        let (whole, part) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let [whole, part] = [whole, part].map(|digits| match digits.trim_matches('_') {
            "" => "0",
            digits => digits,
        });
        format!("{sign}{whole}.{part}{}", exponent.to_lowercase())
    };
    value(&repaired).is_ok().then_some(repaired)
}
