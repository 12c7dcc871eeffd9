//! The built-in functions.

use std::ops::RangeInclusive;

use super::ANY;
use crate::ir::{Comparison, FloatOp, Logic, Op};

#[derive(Debug)]
pub struct FunctionRow {
    pub name: &'static str,
    /// Empty if there is none, as is `symbol`.
    pub short: &'static str,
    pub symbol: &'static str,
    pub operands: &'static str,
    pub arity: RangeInclusive<usize>,
    pub rule: Rule,
    pub summary: &'static str,
}

/// How a function's operands are typed, and what it becomes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rule {
    /// One step. Variadic ones are a chain of steps.
    Arithmetic(Op),
    /// The two operands are written last first.
    Reversed(Op),
    AddProduct,
    Clamp,
    Float(FloatOp),
    Compare(Comparison),
    CompareZero(Comparison),
    CompareNull(Comparison),
    CompareReferences(Comparison),
    CompareTargets(Comparison),
    AnyNull,
    NoneNull,
    /// Follows this many references.
    Deref(usize),
    Logic(Logic),
    NotLogic(Logic),
    Truth(bool),
    Null,
    Omit,
    /// Whether the first branch is the one for true.
    Choose(bool),
    /// Whether arithmetic inside it wraps.
    Wrapping(bool),
    /// Compares the count with 0.
    Empty(Comparison),
    Count,
    MaxCount,
    Array,
    Subset,
    Convert,
    Load,
    IsType,
    HasAttribute,
}

impl FunctionRow {
    pub fn with_symbol(symbol: &str) -> Option<&'static FunctionRow> {
        FUNCTIONS.iter().find(|row| row.symbol == symbol)
    }
}

macro_rules! functions {
    ($($name:ident $short:literal $symbol:literal $operands:literal ($least:expr, $most:expr)
        $rule:expr, $summary:literal)*) => {{
        use {Comparison::*, Rule::*};
        &[$(FunctionRow {
            name: stringify!($name),
            short: $short,
            symbol: $symbol,
            operands: $operands,
            arity: $least..=$most,
            rule: $rule,
            summary: $summary,
        }),*]
    }};
}

type Connective = Logic;

pub static FUNCTIONS: &[FunctionRow] = functions! {
    Add "" "+" "a, b, ..." (2, ANY) Arithmetic(Op::Add), "The sum."
    AddProd "" "" "n, a, b" (3, 3) AddProduct, "`n + (a * b)`; for floats, rounded only once."
    Sub "" "-" "a, b, ..." (2, ANY) Arithmetic(Op::Sub), "The first operand less all the others."
    SubRev "" "" "b, a" (2, 2) Reversed(Op::Sub), "`a - b`."
    Dif "" "" "a, b" (2, 2) Arithmetic(Op::Dif), "The distance between two numbers, never negative."
    Mul "" "*" "a, b, ..." (2, ANY) Arithmetic(Op::Mul), "The product."
    MulDiv "" "" "a, n, d" (3, 3) Arithmetic(Op::MulDiv), "`a * n / d`, where only the result has to fit."
    Div "" "/" "a, b, ..." (2, ANY) Arithmetic(Op::Div), "The quotient; for integers, cut toward zero."
    DivRev "" "" "b, a" (2, 2) Reversed(Op::Div), "`a / b`."
    DivRem "" "%" "a, b" (2, 2) Arithmetic(Op::Rem), "What is left over from `a / b`, with the sign of `a`."
    DivRemRev "" "" "b, a" (2, 2) Reversed(Op::Rem), "`a % b`."
    Power "Pow" "**" "a, b" (2, 2) Arithmetic(Op::Power), "`a` to the power `b`."
    PowerRem "PowRem" "" "a, b, m" (3, 3) Arithmetic(Op::PowerRem), "`a ** b % m` for integers, where only the result has to fit."
    InvSign "" "" "n" (1, 1) Arithmetic(Op::Negate), "The number with the opposite sign."
    ForcePos "" "" "n" (1, 1) Arithmetic(Op::ForcePositive), "The magnitude."
    ForceNeg "" "" "n" (1, 1) Arithmetic(Op::ForceNegative), "The magnitude, negated."
    Maximum "Max" ">?" "a, b, ..." (2, ANY) Arithmetic(Op::Max), "The greatest operand."
    Minimum "Min" "<?" "a, b, ..." (2, ANY) Arithmetic(Op::Min), "The least operand."
    Clamp "" "" "n, low, high" (3, 3) Clamp, "`n`, raised to `low` and then lowered to `high` where it is beyond them."

    Less "LT" "<" "a, b, ..." (2, ANY) Compare(Less), "Whether each number is below the next."
    Greater "GT" ">" "a, b, ..." (2, ANY) Compare(Greater), "Whether each number is above the next."
    LessEqual "LTE" "<=" "a, b, ..." (2, ANY) Compare(LessEqual), "Whether each number is at most the next."
    GreaterEqual "GTE" ">=" "a, b, ..." (2, ANY) Compare(GreaterEqual), "Whether each number is at least the next."
    Equal "EQ" "==" "a, b, ..." (2, ANY) Compare(Equal), "Whether all have the same contents; a reference stands for its target."
    NotEqual "NEQ" "!=" "a, b" (2, 2) Compare(NotEqual), "Whether the contents differ."
    EqualZero "EQZ" "" "n" (1, 1) CompareZero(Equal), "`n == 0`."
    NotEqualZero "NEQZ" "" "n" (1, 1) CompareZero(NotEqual), "`n != 0`."

    And "" "&&" "a, b, ..." (2, ANY) Logic(Connective::And), "Whether all are true; stops at the first false one."
    NotAnd "Nand" "!&&" "a, b, ..." (2, ANY) NotLogic(Connective::And), "Whether one is false; stops there."
    Or "" "||" "a, b, ..." (2, ANY) Logic(Connective::Or), "Whether one is true; stops there."
    NotOr "Nor" "!||" "a, b, ..." (2, ANY) NotLogic(Connective::Or), "Whether all are false; stops at the first true one."
    Xor "" "" "a, b, ..." (2, ANY) Logic(Connective::Xor), "Whether the count of true operands is odd."
    Not "" "" "a, ..." (1, ANY) NotLogic(Connective::Or), "Whether no operand is true."
    True "true" "" "" (0, 0) Truth(true), "The `bool` 1."
    False "false" "" "" (0, 0) Truth(false), "The `bool` 0."
    If "" "" "condition, if true, if false" (3, 3) Choose(true), "One of two values; the other is not computed."
    IfNot "" "" "condition, if false, if true" (3, 3) Choose(false), "`If` with its two values swapped."

    BitOr "BOr" "|" "a, b, ..." (2, ANY) Arithmetic(Op::BitOr), "The bits that are set in any operand."
    BitXor "BXor" "^" "a, b, ..." (2, ANY) Arithmetic(Op::BitXor), "The bits that are set in an odd number of operands."
    BitAnd "BAnd" "&" "a, b, ..." (2, ANY) Arithmetic(Op::BitAnd), "The bits that are set in every operand."
    BitClear "BClr" "&~" "a, b, ..." (2, ANY) Arithmetic(Op::BitClear), "The bits of `a` that are set in no other operand."
    BitShiftUp "BShUp" "<<" "n, count" (2, 2) Arithmetic(Op::ShiftUp), "Moves bits toward the top, losing those that leave the working type."
    BitShiftDown "BShDwn" ">>" "n, count" (2, 2) Arithmetic(Op::ShiftDown), "Moves bits toward the bottom, keeping the sign."
    BitInvert "BInvert" "" "n" (1, 1) Arithmetic(Op::BitInvert), "Flips every bit of the operand's type."

    Unchecked "" "" "expression" (1, 1) Wrapping(true), "Arithmetic inside it wraps instead of overflowing."
    Checked "" "" "expression" (1, 1) Wrapping(false), "Arithmetic inside it is checked, even within `Unchecked`."
    Convert "" "" "type, value" (2, 2) Convert, "The value in another type, checked as a store is; a float is cut toward zero."
    Omit "" "" "" (0, 0) Omit, "As an argument, selects the parameter's default."

    IntegerPart "" "" "n" (1, 1) Float(FloatOp::Truncate), "Rounds toward zero."
    FractionalPart "" "" "n" (1, 1) Float(FloatOp::Fraction), "What `IntegerPart` cuts off."
    RoundToIntegral "RndToInt" "" "n" (1, 1) Float(FloatOp::Round), "The closest whole number; of two, the even one."
    RoundDownToIntegral "RndDownToInt" "" "n" (1, 1) Float(FloatOp::Floor), "The greatest whole number that is not above `n`."
    RoundUpToIntegral "RndUpToInt" "" "n" (1, 1) Float(FloatOp::Ceiling), "The least whole number that is not below `n`."
    SquareRoot "Sqrt" "" "n" (1, 1) Float(FloatOp::SquareRoot), "The square root, correctly rounded."
    CubeRoot "Cbrt" "" "n" (1, 1) Float(FloatOp::CubeRoot), "The cube root."
    Sine "Sin" "" "radians" (1, 1) Float(FloatOp::Sine), "The sine of an angle."
    Cosine "Cos" "" "radians" (1, 1) Float(FloatOp::Cosine), "The cosine of an angle."
    Tangent "Tan" "" "radians" (1, 1) Float(FloatOp::Tangent), "The tangent of an angle."
    Logarithm "Log" "" "n, base" (2, 2) Float(FloatOp::Logarithm), "The power of `base` that gives `n`."
    NaturalLogarithm "NatLog" "" "n" (1, 1) Float(FloatOp::NaturalLogarithm), "The power of e that gives `n`."
    EPower "" "" "n" (1, 1) Float(FloatOp::Exponential), "The exponential function."
    GreatestCommonDivisor "GCD" "" "a, b" (2, 2) Arithmetic(Op::Gcd), "The largest integer that divides both, never negative."

    Array "" "" "item, ..." (0, ANY) Array, "An array of these items, whose type comes from its destination."
    Subset "" "" "array or text, start, count" (3, 3) Subset, "A run of items or bytes, in place and of fixed size."
    IsEmpty "" "" "array or text" (1, 1) Empty(Equal), "Whether it holds nothing."
    NotEmpty "" "" "array or text" (1, 1) Empty(NotEqual), "Whether it holds anything."
    GetCount "" "" "array" (1, 1) Count, "The number of items."
    GetSize "" "" "text" (1, 1) Count, "The number of bytes."
    GetMaxCount "" "" "array" (1, 1) MaxCount, "The most items that its storage takes, or 4294967295."
    GetMaxSize "" "" "text" (1, 1) MaxCount, "The most bytes that its storage takes, or 4294967295."
    Load "" "" "type, bytes, offset" (3, 3) Load, "The number that is encoded at an offset."

    Null "null" "" "" (0, 0) Null, "No value, for a nullable type, or no target."
    EqualNull "" "" "value" (1, 1) CompareNull(Equal), "`value == null`; of a reference, asks about the target."
    NotEqualNull "" "" "value" (1, 1) CompareNull(NotEqual), "`value != null`."
    EqualRef "" "" "a, b, ..." (2, ANY) CompareReferences(Equal), "Whether the references all lead to one place, or are all null."
    NotEqualRef "" "" "a, b" (2, 2) CompareReferences(NotEqual), "Whether the references lead to different places."
    EqualTarget "" "" "a, b, ..." (2, ANY) CompareTargets(Equal), "Whether the references' targets have the same contents."
    NotEqualTarget "" "" "a, b" (2, 2) CompareTargets(NotEqual), "Whether the contents of the targets differ."
    IsNullRef "" "" "reference" (1, 1) AnyNull, "Whether a nullable reference or a pointer leads nowhere."
    NotNullRef "" "" "reference" (1, 1) NoneNull, "The opposite of `IsNullRef`."
    AnyNullRefs "" "" "a, ..." (1, ANY) AnyNull, "Whether `IsNullRef` holds for some operand."
    NoNullRefs "" "" "a, ..." (1, ANY) NoneNull, "Whether `IsNullRef` holds for no operand."
    Deref "" "" "reference" (1, 1) Deref(1), "Follows one reference or pointer."
    Deref2 "" "" "reference" (1, 1) Deref(2), "Follows a reference, and then the one that it leads to."
    IsType "" "" "reference, type" (2, 2) IsType, "Whether the target of a `TAny` reference has this type."
    HasAttribute "" "" "reference, name, type" (3, 3) HasAttribute, "Whether the target has an attribute of this name and type."
};
