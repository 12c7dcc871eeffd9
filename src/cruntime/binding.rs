//! What the placeholders of a template stand for.

use std::rc::Rc;

/// Placeholders of one family are interchangeable: `hx_abs_LEFT` names the piece `hx_abs_NUM`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Integer,
    Float,
    TextFormat,
    Case,
    Array,
    Item,
}

impl Family {
    pub(super) fn of(placeholder: &str) -> Option<Family> {
        match placeholder {
            "NUM" | "LEFT" | "RIGHT" | "THIRD" => Some(Family::Integer),
            "REAL" | "FROM" => Some(Family::Float),
            "FORMAT" | "SOURCE" => Some(Family::TextFormat),
            "CASE" => Some(Family::Case),
            "ARRAY" => Some(Family::Array),
            "ITEM" | "TARGET" => Some(Family::Item),
            _ => None,
        }
    }
}

/// The value of a placeholder, say `NUM`. Inside a name it becomes the fragment (`hx_add_u8`).
/// `NUM` and `NUM_MAX` become words, and `#if NUM_IS_SIGNED` is settled by the flags.
#[derive(Clone, Debug)]
pub struct Binding {
    pub family: Family,
    pub fragment: String,
    /// By suffix; the empty suffix is the placeholder itself.
    pub words: Vec<(&'static str, String)>,
    /// The suffixes that are true.
    pub flags: Vec<&'static str>,
    /// Placeholders that come with this one, such as an array's `ITEM`.
    pub parts: Vec<(&'static str, Rc<Binding>)>,
    /// For the compiler's own use, to find the type that this stands for.
    pub tag: usize,
}

impl Binding {
    pub fn new(family: Family, fragment: impl Into<String>) -> Self {
        let fragment = fragment.into();
        Binding { family, fragment, words: vec![], flags: vec![], parts: vec![], tag: 0 }
    }

    pub fn word(mut self, suffix: &'static str, text: impl Into<String>) -> Self {
        self.words.push((suffix, text.into()));
        self
    }

    pub fn flag(mut self, suffix: &'static str, is_true: bool) -> Self {
        self.flags.extend(is_true.then_some(suffix));
        self
    }

    pub fn part(mut self, placeholder: &'static str, binding: Rc<Binding>) -> Self {
        self.parts.push((placeholder, binding));
        self
    }

    pub fn integer(signed: bool, bits: u8) -> Self {
        let (letter, prefix, limit) = if signed { ('i', "", "") } else { ('u', "u", "U") };
        Binding::new(Family::Integer, format!("{letter}{bits}"))
            .word("", format!("{prefix}int{bits}_t"))
            .word("UNSIGNED", format!("uint{bits}_t"))
            .word("MIN", if signed { format!("INT{bits}_MIN") } else { "0".into() })
            .word("MAX", format!("{limit}INT{bits}_MAX"))
            .word("BITS", bits.to_string())
            .flag("IS_SIGNED", signed)
            .flag("IS_8", bits == 8)
            .flag("IS_16", bits == 16)
            .flag("IS_32", bits == 32)
            .flag("IS_64", bits == 64)
    }

    /// A byte that holds 0 or 1.
    pub fn boolean() -> Self {
        Binding { fragment: "bool".into(), ..Binding::integer(false, 8).flag("IS_BOOL", true) }
    }

    /// A finite value is below 2^`HIGHEST`, a multiple of 2^`LOWEST`, and has `PRECISION` bits.
    pub fn float(bits: u8) -> Self {
        let (precision, highest) = match bits {
            16 => (11, 16),
            32 => (24, 128),
            64 => (53, 1024),
            _ => (113, 16384),
        };
        Binding::new(Family::Float, format!("f{bits}"))
            .word("", format!("hx_f{bits}"))
            .word("UNSIGNED", format!("uint{bits}_t"))
            .word("PRECISION", precision.to_string())
            .word("HIGHEST", highest.to_string())
            .word("LOWEST", (3 - highest - precision).to_string())
            .flag("IS_32", bits == 32)
            .flag("IS_64", bits == 64)
    }

    /// One of `utf8`, `utf16be`, `utf16le` and `utf16he`.
    pub fn text_format(fragment: &str) -> Self {
        Binding::new(Family::TextFormat, fragment)
            .flag("IS_UTF8", fragment == "utf8")
            .flag("IS_BIG", fragment == "utf16be")
            .flag("IS_LITTLE", fragment == "utf16le")
    }

    /// The binding that a fragment such as `u32` stands for wherever it appears.
    pub fn of_fragment(fragment: &str) -> Option<Self> {
        match fragment {
            "u8" | "u16" | "u32" | "u64" | "i8" | "i16" | "i32" | "i64" => {
                Some(Binding::integer(fragment.starts_with('i'), fragment[1..].parse().ok()?))
            }
            "f32" | "f64" => Some(Binding::float(fragment[1..].parse().ok()?)),
            "utf8" | "utf16be" | "utf16le" | "utf16he" => Some(Binding::text_format(fragment)),
            "exact" | "folded" | "upper" | "lower" => {
                Some(Binding::new(Family::Case, fragment).flag("IS_EXACT", fragment == "exact"))
            }
            _ => None,
        }
    }
}
