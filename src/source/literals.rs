//! How numbers were written, which outlives the syntax tree.

/// How an integer was written, which the C keeps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    #[default]
    Decimal,
    /// Hexadecimal or binary, or several packed characters. Holds the hexadecimal digits to show.
    Hex(u8),
    Character,
}

/// Exactly `digits * 10 ** exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction {
    pub negative: bool,
    /// ASCII digits, at least one.
    pub digits: String,
    pub exponent: i32,
}
