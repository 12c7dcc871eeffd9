//! Bounds on source text. Later passes recurse over the tree and rely on them.

/// In one file, with its comments. Ordinary source reaches the limit on bytes before these two.
pub const TOKENS: usize = 2_000_000;
pub const STATEMENTS: usize = 400_000;
/// Between the quotes, as written.
pub const TEXT_BYTES: usize = 1 << 20;
pub const NAME_LENGTH: usize = 255;
/// Room for the exact decimal form of any `float64`.
pub const NUMBER_LENGTH: usize = 2_000;
/// Exponents saturate here, where any digits are far outside the range of every float.
pub const EXPONENT: i32 = 10_000;
/// Brackets, prefixes and postfixes around one operand.
pub const EXPRESSION_NESTING: usize = 100;
pub const INFIX_OPERANDS: usize = 1_000;
/// The longest path from the root of an expression to a leaf.
pub const EXPRESSION_HEIGHT: usize = 1_200;
pub const SECTION_NESTING: usize = 100;
/// Characters of source that a message quotes.
pub const EXCERPT: usize = 40;
