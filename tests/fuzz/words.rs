//! What the mutations put in. Each list is separated by spaces.

use fastrand::Rng;

pub const INTEGERS: &str =
    "uint sint uint8 sint8 uint16 sint16 uint32 sint32 uint64 sint64 bool bool8 char char8 char16";
pub const FLOATS: &str = "float16 float32 float64 float128 dfloat32 dfloat64 dfloat128";

/// Words of one family can often stand for each other.
pub const FAMILIES: &[&str] = &[
    INTEGERS,
    FLOATS,
    "uint sint uint8 sint64 float32 float64 float16 dfloat64 TText TError TAny",
    "TArrayCS TArrayPA",
    "ConstantSize Preallocated",
    "UnchangingSize Consolidated Appended",
    "Ref RefN Ptr",
    "Out OutRet InOut Ref ReadOnly",
    "Nullable Unnullable ReadOnly ModifyOnly Volatile Signed Unsigned",
    "BE LE BigEndian LittleEndian Aligned Unaligned",
    "UTF8 UTF16BE UTF16LE UTF16HE",
    OPERATORS,
    "< > <= >= == !=",
    "&& || !&& !|| & |",
    "= += -= *= /= %= |= &= ^= <<= >>= #=",
    "++ --",
    "Add Sub SubRev Dif Mul Div DivRev DivRem DivRemRev Pow Power Max Min GCD Log BOr BXor BAnd \
     BClr BShUp BShDwn Less Equal NotEqual And Or Xor Nand Nor",
    "AddProd MulDiv PowRem PowerRem Clamp If IfNot",
    UNARY,
    "IntegerPart FractionalPart RndToInt RndDownToInt RndUpToInt Sqrt Cbrt Sin Cos Tan NatLog EPower",
    "IsEmpty NotEmpty GetCount GetSize GetMaxCount GetMaxSize",
    "EqualNull NotEqualNull IsNullRef NotNullRef AnyNullRefs NoNullRefs Deref Deref2",
    "EqualRef NotEqualRef EqualTarget NotEqualTarget Equal NotEqual",
    "true false null Omit",
    "var prm const",
    "break continue return",
    "assert fail return",
];

pub const OPERATORS: &str = "+ - * / % ** >? <? | ^ & &~ << >> < >= == != && ||";
pub const UNARY: &str = "InvSign ForcePos ForceNeg BInvert Not EQZ NEQZ Unchecked Checked";

pub const NUMBERS: &str = "0 0 0 1 1 1 2 3 7 8 15 16 31 32 33 63 64 65 127 128 255 256 257 32767 \
    32768 65535 65536 2147483647 2147483648 4294967295 4294967296 9223372036854775807 \
    9223372036854775808 18446744073709551615 -1 -1 -2 -128 -129 -32768 -2147483648 \
    -9223372036854775808 0.0 -0.0 0.5 1.0 0.1 65504.0 16777217.0 1.0e38 1.0e308 1.0e-45 5.0e-324 \
    true false null";

pub const TEXTS: &str = r#""" "a" "??/" "*/" "/*" "%s%n" "\" "é" "日本語" "😀" "0" "-1" "abs" 'a'"#;

/// `$` stands for the type that was there.
pub const TYPE_SHAPES: &str = "Nullable[$] Nullable[$] ReadOnly[$] ModifyOnly[$] Volatile[$] \
    Ref[$] RefN[$] Ptr[$] Out[$] OutRet[$] InOut[$] Ref[ReadOnly[$]] Ptr[ReadOnly[$]] \
    Ptr[Volatile[$]] TArray[$] TArrayCS[$,1] TArrayPA[$,2] UnchangingSize[$] Consolidated[$] \
    Appended[$] Preallocated[$,1] Preallocated[$,255] Preallocated[$,256] ConstantSize[$,1] \
    ConstantSize[$,8] Signed[$] Unsigned[$]";

/// Names that mean something to C, or that the generator likes to make.
pub const HAZARDS: &str = "int char double register restrict class new this template asm typeof \
    main errno stdin stdout NULL EOF abs exit free malloc memcpy memcmp strlen printf index y0 y1 \
    j1 sin pow isnan signbit INFINITY NAN linux unix size_t uint8_t INT_MAX FILE status result \
    items count value done cleanup end failed i t1 tmp hx_status HX_OK hx_text defined assert bool";

/// `$` stands for the statements, and `?` for a value.
pub const SECTION_SHAPES: &[&str] = &[
    "try; $ catch; etry;",
    "try; $ catch; return; etry;",
    "try; fail 1; catch; $ etry;",
    "if ?; $ eif;",
    "if ? < ?; else; $ eif;",
    "if false; $ eif;",
    "loop; $ break; eloop;",
    "loop; $ eloop;",
    "while ?; $ ewhile;",
    "while ? != ?; $ continue; ewhile;",
    "for @round, 0, ?; $ efor;",
    "for @turn, ?, ?; $ efor;",
    "switch ?; case 0; $ else; eswitch;",
    "switch ?; case 1, 255; else; $ eswitch;",
    "goto Past; $ loc Past;",
    "loc Again; $ if ?; goto Again; eif;",
    "$ return;",
    "$ fail 1;",
    "assert ? <= ?; $",
    "? = ?; $",
    "@copy = ?; $",
    "$ MCLI.OutputLine ?;",
];

pub const DAMAGE: &str = "; , [ ] ( ) { } \" ' . @ # - \\ \0 \r \u{feff} \u{a0} “ 0x 1e . e _ : $";

pub fn any(list: &'static str, random: &mut Rng) -> &'static str {
    let words: Vec<_> = list.split(' ').collect();
    words[random.usize(..words.len())]
}

pub fn has(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}
