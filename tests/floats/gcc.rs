//! gcc's `_Float16`, `__float128` and decimal types as a reference, with glibc and libquadmath.

use std::sync::LazyLock;

use libtest_mimic::Failed;

use crate::driver::{CProgram, CaseFile, number_of, numbered};
use crate::format::FLOAT16;
use crate::operation::{Function::*, Kind, Operation, RELATIONS};

const LIBRARIES: [&str; 2] = ["-lquadmath", "-lm"];

pub fn is_available() -> bool {
    let probe = "#include <quadmath.h>
        #ifndef __DECIMAL_BID_FORMAT__
        #error
        #endif
        _Float16 half; _Decimal128 decimal; __float128 quad;
        int main(void) { return truncq(quad) + __builtin_sqrtf128(half) + (int)decimal; }";
    CProgram::compile(probe, &LIBRARIES).is_ok()
}

pub fn has(operation: Operation) -> bool {
    statement(operation).is_some()
}

pub fn answers(operation: Operation, cases: &CaseFile) -> Result<String, Failed> {
    static PROGRAM: LazyLock<Result<CProgram, Failed>> = LazyLock::new(|| {
        let case = |(number, operation): (usize, Operation)| {
            let (name, statement) = (operation.format.name, statement(operation)?);
            let operands =
                format!("a = OPERAND({name}, 0), b = OPERAND({name}, 1), c = OPERAND({name}, 2)");
            Some(format!("case {number}: {{ {name} {operands}; {statement}; break; }}\n"))
        };
        let cases: String = numbered().filter_map(case).collect();
        CProgram::compile(&include_str!("gcc.c").replace("/* cases */", &cases), &LIBRARIES)
    });
    let mut command = PROGRAM.as_ref().map_err(Clone::clone)?.command();
    cases.answers(&mut command, &[number_of(operation).to_string()])
}

fn statement(operation: Operation) -> Option<String> {
    let format = operation.format;
    let show = |value: &str| {
        let to = operation.result_format()?;
        Some(format!("SHOW({}, {}u, {}u, {value})", to.name, to.nan() >> 64, to.nan() as u64))
    };
    match operation.kind {
        Kind::Apply(Add) => show("a + b"),
        Kind::Apply(Sub) => show("a - b"),
        Kind::Apply(Mul) => show("a * b"),
        Kind::Apply(Div) => show("a / b"),
        Kind::Compare => {
            let bit =
                |(at, relation): (usize, &&str)| format!("({}) << {at}", relation.replace('$', ""));
            let bits: Vec<_> = RELATIONS.iter().enumerate().map(bit).collect();
            Some(format!("printf(\"%d\\n\", {})", bits.join(" | ")))
        }
        // libgcc has nothing between `_Float16` and the decimals.
        Kind::ToFormat(FLOAT16) if format.is_decimal() => None,
        Kind::ToFormat(to) if format == FLOAT16 && to.is_decimal() => {
            show("({ volatile float wider = a; wider; })")
        }
        // libgcc takes a decimal with too many digits for a huge number here, though it is zero.
        Kind::ToFormat(to) if format.is_decimal() && !to.is_decimal() => {
            show("a != 0 ? a : 1 / a < 0 ? -0.DF : 0.DF")
        }
        Kind::ToFormat(_) => show("a"),
        // libgcc would round twice on the way to `_Decimal32`.
        Kind::FromInteger(from) => {
            let (wide, sign) = (wide_type(operation), if from.is_signed { "" } else { "u" });
            show(&format!("({{ volatile {wide} exact = OPERAND({sign}int64_t, 0); exact; }})"))
        }
        Kind::ToInteger(to) => {
            let suffix = if format.is_decimal() { "DL" } else { "Q" };
            let integer = if to.is_signed { "int64_t, \"%ld\"" } else { "uint64_t, \"%lu\"" };
            let (wide, below, above) = (wide_type(operation), to.range().start - 1, to.range().end);
            Some(format!("TRUNCATE({wide}, {integer}, {below}.{suffix}, {above}.{suffix})"))
        }
        _ if format.is_decimal() => None,
        Kind::Apply(function) => show(match function {
            // The narrower formats lose nothing by being rounded to `__float128` first.
            // Older versions of libquadmath's `sqrtq` are not correctly rounded.
            Sqrt => "sqrtf128(a)",
            AddProd if format.bits == 32 => "fmaf(b, c, a)",
            AddProd if format.bits == 64 => "fma(b, c, a)",
            AddProd => "fmaq(b, c, a)",
            DivRem => "fmodq(a, b)",
            Dif => "fabsq((float128)a - b)",
            InvSign => "-a",
            ForcePos => "fabsq(a)",
            ForceNeg => "-fabsq(a)",
            IntegerPart => "truncq(a)",
            FractionalPart => "a - truncq(a)",
            RoundToIntegral => "rintq(a)",
            RoundDownToIntegral => "floorq(a)",
            RoundUpToIntegral => "ceilq(a)",
            _ => return None,
        }),
        Kind::Parse => {
            let parser = match format.bits {
                16 => return None,
                32 => "strtof",
                64 => "strtod",
                _ => "strtof128",
            };
            let overflow = "if (isinfq(a) && !strchr(text, 'i')) puts(\"error 1\")";
            Some(format!("a = {parser}(text, NULL); {overflow}; else {}", show("a")?))
        }
        Kind::Print => Some("print_fixed(a, (int)operands[1])".to_owned()),
    }
}

fn wide_type(operation: Operation) -> &'static str {
    if operation.format.is_decimal() { "dfloat128" } else { "float128" }
}
