//! The values of text and character literals.

use super::{ExprKind, Parsed, excerpt, limits, lookalikes};
use crate::diagnostics::{Diagnostic, codes::syntax as codes};
use crate::source::{Notation, Span};

const NAMES: [(&str, char); 13] = [
    ("amp", '&'),
    ("apos", '\''),
    ("br", '\n'),
    ("crtn", '\r'),
    ("grave", '`'),
    ("gt", '>'),
    ("lcbra", '{'),
    ("lt", '<'),
    ("nul", '\0'),
    ("quot", '"'),
    ("rcbra", '}'),
    ("sp", ' '),
    ("tab", '\t'),
];
const NAMED_IN_TEXT: &str = "<{}";
const NAMED_IN_CHARACTERS: &str = "<>{}'\"`\t\r";
const MOST_PACKED: usize = 8;

/// The literal for a text. A control character that has no name is given by its number.
pub fn quote(text: &str) -> String {
    let spell = |character: char| match NAMES.iter().find(|(_, named)| *named == character) {
        Some((name, _)) if character.is_control() || "\"<{}".contains(character) => {
            format!("<{name}>")
        }
        _ if character.is_control() => format!("<U+{:04X}>", u32::from(character)),
        _ => character.into(),
    };
    format!("\"{}\"", text.chars().map(spell).collect::<String>())
}

pub fn read_text(literal: &str, span: Span) -> Parsed<ExprKind> {
    if literal.len() > limits::TEXT_BYTES + 2 {
        let opening = Span { end: span.start + 1, ..span };
        return Err(Diagnostic::new(codes::SYNTAX_LIMIT, opening, "this text is too long")
            .label(format!("more than {} bytes", limits::TEXT_BYTES))
            .help("split it, or read it from a file with `MFile`")
            .into());
    }
    Ok(ExprKind::Text(unquote(literal, span, '"', NAMED_IN_TEXT)?))
}

pub fn read_characters(literal: &str, span: Span) -> Parsed<ExprKind> {
    let text = unquote(literal, span, '\'', NAMED_IN_CHARACTERS)?;
    let refuse = |message: &str, label: &str| {
        let error = Diagnostic::new(codes::MALFORMED_CHARACTERS, span, message).label(label);
        Err(error
            .help(format!("for a text, write `\"{}\"`", excerpt(&literal[1..literal.len() - 1])))
            .into())
    };
    let count = text.chars().count();
    let notation = match count {
        0 => return refuse("this character literal is empty", "no character"),
        1 => Notation::Character,
        _ if count > MOST_PACKED => {
            return refuse("too many characters to pack into a number", "more than 8 characters");
        }
        _ if text.chars().any(|c| u8::try_from(c).is_err()) => {
            return refuse("these characters cannot be packed", "one needs more than 8 bits");
        }
        _ => Notation::Hex(2 * count as u8),
    };
    let packed = text.chars().fold(0, |packed, c| packed << 8 | u64::from(c));
    Ok(ExprKind::Integer(packed.into(), notation))
}

fn unquote(literal: &str, span: Span, quote: char, only_by_name: &str) -> Parsed<String> {
    let Some(mut rest) = literal[1..].strip_suffix(quote) else {
        if let Some(error) = curly_end(literal, span, quote) {
            return Err(error.into());
        }
        let error = Diagnostic::new(codes::UNCLOSED_QUOTE, span, "this quote is never closed")
            .label("the line ends first")
            .help(format!("add `{quote}`; a line break inside is written `<br>`"));
        return Err(error.into());
    };
    let mut text = String::with_capacity(rest.len());
    while let Some(character) = rest.chars().next() {
        let start = span.end - 1 - rest.len() as u32;
        let name = leading_name(rest);
        let length = name.map_or(character.len_utf8(), |name| name.len() + 2);
        let here = Span { start, end: start + length as u32 };
        text.push(match name {
            Some(name) => named(name).ok_or_else(|| unknown_name(name, here))?,
            None if only_by_name.contains(character) => {
                return Err(needs_name(character, literal, here).into());
            }
            None => character,
        });
        rest = &rest[length..];
    }
    Ok(text)
}

/// The error for a literal that starts with a straight quote and ends with a curly one.
fn curly_end(literal: &str, span: Span, quote: char) -> Option<Diagnostic> {
    let curly = if quote == '"' { ['”', '“'] } else { ['’', '‘'] };
    let (at, found) = literal.char_indices().rfind(|(_, character)| curly.contains(character))?;
    let start = span.start + at as u32;
    let span = Span { start, end: start + found.len_utf8() as u32 };
    let error =
        Diagnostic::new(codes::UNKNOWN_CHARACTER, span, "a curly quote does not end a literal");
    Some(error.label(lookalikes::label(found)).help(format!("write `{quote}`")))
}

/// The `name` of a `<name>` that starts `text`.
fn leading_name(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('<')?;
    let (name, after) = inside.split_at(inside.find(|c: char| !c.is_ascii_alphanumeric())?);
    (!name.is_empty() && after.starts_with('>')).then_some(name)
}

fn named(name: &str) -> Option<char> {
    if let Some(&(_, character)) = NAMES.iter().find(|(known, _)| *known == name) {
        return Some(character);
    }
    let (digits, radix) = name.strip_prefix("0x").map_or((name, 10), |digits| (digits, 16));
    char::from_u32(u32::from_str_radix(digits, radix).ok()?)
}

fn unknown_name(name: &str, span: Span) -> Diagnostic {
    let name = excerpt(name);
    let error = Diagnostic::new(
        codes::UNKNOWN_CHARACTER_NAME,
        span,
        format!("`<{name}>` names no character"),
    );
    if name.starts_with(|c: char| c.is_ascii_digit()) {
        return error
            .label("not a Unicode character")
            .help("give a number up to 0x10FFFF, outside 0xD800 to 0xDFFF");
    }
    let lowercase = name.to_lowercase();
    let nearest = NAMES.iter().map(|(known, _)| (strsim::osa_distance(&lowercase, known), known));
    error.label("unknown name").help(match nearest.min() {
        Some((distance, known)) if distance <= name.len().div_ceil(3).min(name.len() - 1) => {
            format!("did you mean `<{known}>`?")
        }
        _ => format!("for these very characters, write `<lt>{name}<gt>`"),
    })
}

fn needs_name(character: char, literal: &str, span: Span) -> Diagnostic {
    let name = NAMES.iter().find(|(_, known)| *known == character).map_or("", |(name, _)| name);
    let quote = if literal.len() == 3 { &literal[..1] } else { "" };
    Diagnostic::new(codes::CHARACTER_NEEDS_NAME, span, "this character must be written by name")
        .label("not allowed between these quotes")
        .help(format!("write `{quote}<{name}>{quote}`"))
}
