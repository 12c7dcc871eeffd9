//! The values of numbers and strings.

use super::Parsed;
use super::tree::ExprKind;
use crate::diagnostics::{Diagnostic, codes::hyperscript as codes};
use crate::ir::FloatFormat;
use crate::ir::float::Float;
use crate::source::Span;

pub fn number(literal: &str, span: Span) -> Parsed<ExprKind> {
    let refuse = |message: &str| {
        let error = Diagnostic::new(codes::SYNTAX, span, message).label("this number");
        error.help("write a number as `17`, `0x1F`, `0o17`, `2.5` or `1e5`").into()
    };
    let (ty, radix, digits) = match literal.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => ("hex", 16, digits),
        Some(("0o" | "0O", digits)) => ("octal", 8, digits),
        _ => ("int", 10, literal),
    };
    let is_whole = !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix));
    match u32::from_str_radix(digits, radix).ok().filter(|_| is_whole) {
        Some(value) if radix == 10 && value > i32::MAX as u32 => {
            Ok(ExprKind::Integer("ulong", value.into()))
        }
        Some(value) => Ok(ExprKind::Integer(ty, value.into())),
        None if radix != 10 && is_whole => Err(refuse("this number has more than 32 bits")),
        None => {
            let value: f64 = literal.parse().map_err(|_| refuse("malformed number"))?;
            Ok(ExprKind::Real(Float {
                format: FloatFormat::Binary64,
                bits: value.to_bits().into(),
            }))
        }
    }
}

/// With C's escapes.
pub fn text(literal: &str, span: Span) -> Parsed<ExprKind> {
    let mut bytes = Vec::new();
    let mut rest = &literal[1..];
    while let Some(at) = rest.find(['\\', '"']) {
        bytes.extend_from_slice(&rest.as_bytes()[..at]);
        let Some(escape) = rest[at..].strip_prefix('\\') else { return Ok(ExprKind::Text(bytes)) };
        let Some((byte, length)) = escaped(escape) else {
            let start = span.end - 1 - escape.len() as u32;
            let error =
                Diagnostic::new(codes::SYNTAX, Span { start, end: start + 1 }, "unknown escape");
            return Err(error.label("in this string").help("write a backslash as `\\\\`").into());
        };
        bytes.push(byte);
        rest = &escape[length..];
    }
    let error = Diagnostic::new(codes::SYNTAX, span, "this string is never closed");
    Err(error.label("the line ends first").into())
}

/// The byte for what follows a backslash, and how long that is.
fn escaped(text: &str) -> Option<(u8, usize)> {
    const NAMES: &str = "abfnrtv\\\"'?";
    const BYTES: &[u8] = b"\x07\x08\x0C\n\r\t\x0B\\\"'?";
    if let Some(at) = NAMES.find(text.chars().next()?) {
        return Some((BYTES[at], 1));
    }
    let (start, radix, most) = if text.starts_with('x') { (1, 16, 2) } else { (0, 8, 3) };
    let end = start + text[start..].chars().take(most).take_while(|it| it.is_digit(radix)).count();
    Some((u8::from_str_radix(&text[start..end], radix).ok()?, end))
}
