//! The spelling of integers and strings.

use super::layout::{Gap, Shape, Sink};
use crate::c::tree::{Integer, Style};

pub fn integer(Integer { value, style, unsigned }: Integer) -> String {
    if let Some(name) = limit(value) {
        return name.to_owned();
    }
    let suffix = if unsigned || value > i64::MAX.into() { "u" } else { "" };
    match (style, u8::try_from(value)) {
        // From 0x8000 a hex constant may be unsigned, and a minus would leave it positive.
        (Style::Hex(digits), _) if value > -0x8000 => {
            let sign = if value < 0 { "-" } else { "" };
            format!("{sign}0x{:01$X}{suffix}", value.unsigned_abs(), usize::from(digits))
        }
        (Style::Character, Ok(byte @ (b' '..=b'~' | b'\n' | b'\r' | b'\t'))) => {
            let mut text = String::from('\'');
            escape(&mut text, byte, b'\'');
            text + "'"
        }
        _ => value.to_string() + suffix,
    }
}

/// The macro for a value whose magnitude does not fit its own type.
pub fn limit(value: i128) -> Option<&'static str> {
    match value {
        _ if value == i32::MIN.into() => Some("INT32_MIN"),
        _ if value == i64::MIN.into() => Some("INT64_MIN"),
        _ => None,
    }
}

/// A string that does not fit is cut after the first space beyond this many columns.
const SHORT_PIECE: usize = 52;
const LONG_PIECE: usize = 68;

pub fn write_string(sink: &mut dyn Sink, bytes: &[u8]) {
    sink.open(Shape::Aligned);
    let mut piece = String::from('"');
    for (at, &byte) in bytes.iter().enumerate() {
        let rest = &bytes[at + 1..];
        if bytes[..=at].ends_with(b"??") && rest.first().is_some_and(|&c| ends_trigraph(c.into())) {
            piece.push('\\');
        }
        escape(&mut piece, byte, b'"');
        let is_full = piece.len() >= if byte == b' ' { SHORT_PIECE } else { LONG_PIECE };
        if (is_full || byte == b'\n') && !rest.is_empty() {
            sink.text(&piece);
            sink.gap(Gap::Literal);
            piece.clear();
        }
    }
    sink.texts(&[&piece, "\""]);
    sink.close();
}

/// Whether `??` and this character make a trigraph.
pub fn ends_trigraph(c: char) -> bool {
    "=/'()!<>-".contains(c)
}

fn escape(out: &mut String, byte: u8, quote: u8) {
    match byte {
        b'\n' => out.push_str("\\n"),
        b'\r' => out.push_str("\\r"),
        b'\t' => out.push_str("\\t"),
        _ if byte == b'\\' || byte == quote => out.extend(['\\', byte.into()]),
        b' '..=b'~' => out.push(byte.into()),
        // Unlike a hex escape, three octal digits cannot swallow the next character.
        _ => out.push_str(&format!("\\{byte:03o}")),
    }
}
