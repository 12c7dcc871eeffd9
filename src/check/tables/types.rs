//! The built-in types, and the functions that make types.

use std::ops::RangeInclusive;

use crate::ir::{ByteOrder, FloatFormat, IntType, Mode, Storage};

#[derive(Debug)]
pub struct TypeRow {
    pub name: &'static str,
    /// Empty if there is none.
    pub short: &'static str,
    pub operands: &'static str,
    pub arity: RangeInclusive<usize>,
    pub rule: TypeRule,
    pub summary: &'static str,
}

#[derive(Clone, Copy, Debug)]
pub enum TypeRule {
    Int(IntType),
    Float(FloatFormat),
    Error,
    Any,
    Text,
    Array,
    /// An array in a storage method that takes a size, once for each size given.
    SizedArray(fn(u32) -> Storage),
    Sized(fn(u32) -> Storage),
    Stored(Storage),
    /// Whether it is nullable.
    Ref(bool),
    Ptr,
    Nullable(bool),
    Signed(bool),
    ReadOnly,
    ModifyOnly,
    Volatile,
    Parameter(Mode),
    Order(ByteOrder),
    Aligned(bool),
}

macro_rules! types {
    ($($name:ident $short:literal $operands:literal ($least:expr, $most:expr)
        $rule:expr, $summary:literal)*) => {{
        use TypeRule::*;
        &[$(TypeRow {
            name: stringify!($name),
            short: $short,
            operands: $operands,
            arity: $least..=$most,
            rule: $rule,
            summary: $summary,
        }),*]
    }};
}

pub static TYPES: &[TypeRow] = types! {
    TUInt "uint" "" (0, 0) Int(IntType::U32), "The usual integer: `uint32`."
    TSInt "sint" "" (0, 0) Int(IntType::I32), "The usual signed integer: `sint32`."
    TUInt8 "uint8" "" (0, 0) Int(IntType::U8), "0 to 255."
    TSInt8 "sint8" "" (0, 0) Int(IntType::I8), "-128 to 127."
    TUInt16 "uint16" "" (0, 0) Int(IntType::U16), "0 to 65535."
    TSInt16 "sint16" "" (0, 0) Int(IntType::I16), "-32768 to 32767."
    TUInt32 "uint32" "" (0, 0) Int(IntType::U32), "0 to 4294967295."
    TSInt32 "sint32" "" (0, 0) Int(IntType::I32), "-2147483648 to 2147483647."
    TUInt64 "uint64" "" (0, 0) Int(IntType::U64), "0 to 18446744073709551615."
    TSInt64 "sint64" "" (0, 0) Int(IntType::I64), "-9223372036854775808 to 9223372036854775807."
    TBool "bool" "" (0, 0) Int(IntType::BOOL), "0 or 1; any other value that is stored becomes 1."
    TBool8 "bool8" "" (0, 0) Int(IntType::BOOL8), "A byte that prints as `true` or `false`."
    TChar "char" "" (0, 0) Int(IntType::U32), "A `uint32` that is meant for a code point."
    TChar8 "char8" "" (0, 0) Int(IntType::U8), "A `uint8` that is meant for a UTF-8 unit."
    TChar16 "char16" "" (0, 0) Int(IntType::U16), "A `uint16` that is meant for a UTF-16 unit."
    TChar32 "char32" "" (0, 0) Int(IntType::U32), "The same as `char`."
    TFloat16 "float16" "" (0, 0) Float(FloatFormat::Binary16), "IEEE 754 binary16, about 3 digits."
    TFloat32 "float32" "" (0, 0) Float(FloatFormat::Binary32), "IEEE 754 binary32, about 7 digits."
    TFloat64 "float64" "" (0, 0) Float(FloatFormat::Binary64), "IEEE 754 binary64, about 16 digits."
    TFloat128 "float128" "" (0, 0) Float(FloatFormat::Binary128), "IEEE 754 binary128, about 34 digits."
    TDecFloat32 "dfloat32" "" (0, 0) Float(FloatFormat::Decimal32), "IEEE 754 decimal32, 7 digits."
    TDecFloat64 "dfloat64" "" (0, 0) Float(FloatFormat::Decimal64), "IEEE 754 decimal64, 16 digits."
    TDecFloat128 "dfloat128" "" (0, 0) Float(FloatFormat::Decimal128), "IEEE 754 decimal128, 34 digits."
    TError "" "" (0, 0) Error, "An error, as `catch` stores it and `fail` raises it."
    TAny "" "" (0, 0) Any, "The target of a reference that can lead to a value of any type."

    TText "" "format" (0, 1) Text, "Text in `UTF8` (the default), `UTF16BE`, `UTF16LE` or `UTF16HE`."
    TArray "" "item type" (1, 1) Array, "An array. It grows on the heap unless a storage method is named."
    TArrayCS "" "item type, count" (2, 2) SizedArray(Storage::ConstantSize), "A `ConstantSize` array."
    TArrayPA "" "item type, maximum" (2, 2) SizedArray(Storage::Preallocated), "A `Preallocated` array."
    TMatrixCS "" "item type, width, height" (3, 3) SizedArray(Storage::ConstantSize), "`height` rows of `width` items, all in place."
    ConstantSize "" "array or text type, count" (2, 2) Sized(Storage::ConstantSize), "Always this many items or bytes, in place."
    Preallocated "" "array or text type, maximum" (2, 2) Sized(Storage::Preallocated), "Up to this many items or bytes, in place."
    UnchangingSize "" "array or text type" (1, 1) Stored(Storage::UnchangingSize), "On the heap with no spare room; sized once, from empty."
    Consolidated "" "array or text type" (1, 1) Stored(Storage::Consolidated), "Shares one allocation with the record's other `Consolidated` attributes."
    Appended "" "array or text type" (1, 1) Stored(Storage::Appended), "A record's last attribute, inside the record's own allocation."

    Ref "" "type" (1, 1) Ref(false), "A reference, which cannot be set to null."
    RefN "" "type" (1, 1) Ref(true), "A reference that may be null."
    Ptr "" "type" (1, 1) Ptr, "A C pointer: unchecked, and keeping nothing alive."
    Nullable "" "type" (1, 1) Nullable(true), "The type's values and also null, which it starts as."
    Unnullable "" "type" (1, 1) Nullable(false), "Undoes `Nullable`."
    Signed "" "integer type" (1, 1) Signed(true), "The signed integer of the same width."
    Unsigned "" "integer type" (1, 1) Signed(false), "The unsigned integer of the same width."
    ReadOnly "" "type" (1, 1) ReadOnly, "Can be read but not changed."
    ModifyOnly "" "type" (1, 1) ModifyOnly, "Can be changed but not read."
    Volatile "" "type" (1, 1) Volatile, "Each read and write is one C `volatile` access."

    Out "" "type" (1, 1) Parameter(Mode::Out), "A parameter that is the caller's variable, reset to its type's initial value."
    OutRet "" "type" (1, 1) Parameter(Mode::OutRet), "An `Out` that C gets as the return value; one for each command at most."
    InOut "" "type" (1, 1) Parameter(Mode::InOut), "A parameter that is the caller's variable, with its value."

    BigEndian "BE" "number type" (1, 1) Order(ByteOrder::Big), "For `Load` and `Store`: the highest byte comes first."
    LittleEndian "LE" "number type" (1, 1) Order(ByteOrder::Little), "For `Load` and `Store`: the lowest byte comes first."
    Aligned "" "number type" (1, 1) Aligned(true), "For `Load` and `Store` through a `Ptr`: promises an aligned address."
    Unaligned "" "number type" (1, 1) Aligned(false), "For `Load` and `Store`: any address will do, which is the default."
};
