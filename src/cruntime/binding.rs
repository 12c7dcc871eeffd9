//! What the placeholders of a template stand for.

use std::rc::Rc;

use crate::ir::FloatFormat;

/// Placeholders of one family are interchangeable: `hx_abs_LEFT` names the piece `hx_abs_NUM`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Integer,
    Float,
    Radix,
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
            "RADIX" => Some(Family::Radix),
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

    /// A finite value is below radix^`HIGHEST`, a multiple of radix^`LOWEST`, and has `PRECISION`
    /// digits. `DEPTH` is `-LOWEST`. `TOP` is its highest limb of 16 bits, `TOP_BITS` of which are
    /// below the exponent. `SIGN` and the NaNs of a 128-bit format are those of its high half.
    pub fn float(format: FloatFormat) -> Self {
        let bits = format.bits();
        let top = |pattern: u128| format!("{:#06X}u", pattern >> (bits - 16));
        let high = |pattern: u128| format!("{:#X}u", pattern >> bits.saturating_sub(64));
        let least_nan = if format.is_decimal() { format.nan() } else { format.infinity() };
        let least_nan = (least_nan >> bits.saturating_sub(64)) + u128::from(!format.is_decimal());
        let is_wide = bits == 128;
        let binding = Binding::new(Family::Float, format.fragment())
            .word("", format!("hx_{}", format.fragment()))
            .word("UNSIGNED", if is_wide { "hx_u128".into() } else { format!("uint{bits}_t") })
            .word("BITS", bits.to_string())
            .word("PRECISION", format.precision().to_string())
            .word("HIGHEST", format.highest().to_string())
            .word("LOWEST", format.lowest().to_string())
            .word("DEPTH", (-format.lowest()).to_string())
            .word("SIGN", high(format.sign_bit()))
            .word("NAN", high(format.nan()))
            .word("LEAST_NAN", format!("{least_nan:#X}u"))
            .word("TOP", (bits / 16 - 1).to_string())
            .word("TOP_BITS", (format.point() % 16).to_string())
            .word("TOP_INFINITY", top(format.infinity()))
            .word("TOP_NAN", top(format.nan()))
            .word("WORD_BITS", if is_wide { "128" } else { "64" })
            .word("WORD_DIGITS", if is_wide { "38" } else { "19" })
            .flag("IS_32", bits == 32)
            .flag("IS_64", bits == 64)
            .flag("IS_128", is_wide)
            .flag("IS_DECIMAL", format.is_decimal())
            .flag("IS_STANDARD", format.is_standard())
            .part("RADIX", Binding::radix(format).into());
        binding.with_software_tests(format)
    }

    /// When the type, its rounding, its `fma` and its other exact functions are left to software.
    fn with_software_tests(self, format: FloatFormat) -> Self {
        const TESTS: [&str; 4] = ["SOFT", "SOFT_ROUNDING", "SOFT_FMA", "SOFT_LIBRARY"];
        let macros = match format {
            // The AVR's C library is not exact.
            FloatFormat::Binary32 => ["FLOATS", "FLOATS", "FMA", "F64"],
            FloatFormat::Binary64 => ["F64", "ROUNDING", "FMA", "F64"],
            _ => {
                let quick = if format.bits() == 128 { "HX_QUICK_128" } else { "HX_QUICK_FLOATS" };
                return TESTS
                    .iter()
                    .fold(self.word("QUICK", quick), |it, test| it.flag(test, true));
            }
        };
        let tests = TESTS.into_iter().zip(macros);
        tests.fold(self, |it, (test, name)| it.word(test, format!("HX_SOFT_{name}")))
    }

    /// `GUARD` is how many more digits a series works with.
    fn radix(format: FloatFormat) -> Self {
        let (name, guard) = if format.is_decimal() { ("decimal", "14") } else { ("binary", "48") };
        Binding::new(Family::Radix, name)
            .word("", format.radix().to_string())
            .word("GUARD", guard)
            .flag("IS_DECIMAL", format.is_decimal())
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
            "f16" | "f32" | "f64" | "f128" | "d32" | "d64" | "d128" => {
                let mut formats = FloatFormat::ALL.iter().copied();
                formats.find(|format| format.fragment() == fragment).map(Binding::float)
            }
            "binary" => Some(Binding::radix(FloatFormat::Binary64)),
            "decimal" => Some(Binding::radix(FloatFormat::Decimal64)),
            "utf8" | "utf16be" | "utf16le" | "utf16he" => Some(Binding::text_format(fragment)),
            "exact" | "folded" | "upper" | "lower" => {
                Some(Binding::new(Family::Case, fragment).flag("IS_EXACT", fragment == "exact"))
            }
            _ => None,
        }
    }
}
