//! Characters that word processors, web pages and input methods put in place of ASCII.

use crate::diagnostics::{Diagnostic, codes::syntax as codes};
use crate::source::Span;

pub fn is_dash(character: char) -> bool {
    matches!(character, '−' | '‐'..='―' | '﹣' | '－')
}

/// The error for a character that stands for a symbol, if it does.
pub fn mistake(character: char, span: Span) -> Option<Diagnostic> {
    const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;
    let meant = match character {
        _ if is_dash(character) => "-".into(),
        '×' | '∗' | '⋅' => "*".into(),
        '÷' | '∕' => "/".into(),
        '≤' => "<=".into(),
        '≥' => ">=".into(),
        '≠' => "!=".into(),
        '\u{37E}' => ";".into(),
        '！'..='～' => char::from_u32(character as u32 - FULL_WIDTH_OFFSET)?.to_string(),
        _ => return None,
    };
    let name = if meant == "-" { "minus sign".into() } else { format!("`{meant}`") };
    let message = format!("`{character}` is not the ASCII {name}");
    let error = Diagnostic::new(codes::UNKNOWN_CHARACTER, span, message);
    Some(error.label(label(character)).help(format!("write `{meant}`")))
}

pub fn label(character: char) -> String {
    format!("character U+{:04X}", u32::from(character))
}
