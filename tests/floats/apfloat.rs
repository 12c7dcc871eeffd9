//! LLVM's software floats as a reference for the binary formats.

use rustc_apfloat::ieee::{Double, Half, Quad, Single};
use rustc_apfloat::{Float, FloatConvert, Round, Status};

use crate::operation::{
    Case, Function::*, Kind, OVERFLOW, Operation, UNKNOWN, comparison_answer, float_answer,
};

pub fn has(operation: Operation) -> bool {
    match operation.kind {
        _ if operation.format.is_decimal() => false,
        Kind::ToFormat(to) => !to.is_decimal(),
        Kind::Apply(Sqrt) | Kind::Print => false,
        _ => true,
    }
}

pub fn answer(operation: Operation, case: &Case) -> String {
    match operation.format.bits {
        16 => answer_in::<Half>(operation, case),
        32 => answer_in::<Single>(operation, case),
        64 => answer_in::<Double>(operation, case),
        _ => answer_in::<Quad>(operation, case),
    }
}

fn answer_in<F>(operation: Operation, case: &Case) -> String
where
    F: Float
        + FloatConvert<Half>
        + FloatConvert<Single>
        + FloatConvert<Double>
        + FloatConvert<Quad>,
{
    let [a, b, c] = case.operands.map(|bits| F::from_bits(bits & operation.format.mask()));
    let whole = |direction| a.round_to_integral(direction).value;
    match operation.kind {
        // The steps of its remainder grow with the distance between the exponents.
        Kind::Apply(DivRem) if a.ilogb().saturating_sub(b.ilogb()) > 300 => UNKNOWN.to_owned(),
        Kind::Apply(function) => shown(match function {
            Add => (a + b).value,
            Sub => (a - b).value,
            Mul => (a * b).value,
            Div => (a / b).value,
            DivRem => a.c_fmod(b).value,
            Dif => (a - b).value.abs(),
            Min => a.minimum(b),
            Max => a.maximum(b),
            AddProd => b.mul_add(c, a).value,
            InvSign => -a,
            ForcePos => a.abs(),
            ForceNeg => -a.abs(),
            IntegerPart => whole(Round::TowardZero),
            FractionalPart => (a - whole(Round::TowardZero)).value,
            RoundToIntegral => whole(Round::NearestTiesToEven),
            RoundDownToIntegral => whole(Round::TowardNegative),
            RoundUpToIntegral => whole(Round::TowardPositive),
            _ => unreachable!("rustc_apfloat has no {function:?}"),
        }),
        Kind::Compare => comparison_answer(a.partial_cmp(&b), a.is_zero()),
        Kind::ToFormat(to) => match to.bits {
            16 => shown::<Half>(a.convert(&mut false).value),
            32 => shown::<Single>(a.convert(&mut false).value),
            64 => shown::<Double>(a.convert(&mut false).value),
            _ => shown::<Quad>(a.convert(&mut false).value),
        },
        Kind::ToInteger(to) => {
            let whole = a.to_i128(128);
            let fits =
                !whole.status.contains(Status::INVALID_OP) && to.range().contains(&whole.value);
            if fits { whole.value.to_string() } else { OVERFLOW.to_owned() }
        }
        Kind::FromInteger(_) => shown(F::from_i128(case.operands[0] as i128).value),
        // Unoptimised, it takes too long over the thousands of digits that `float128` can have.
        Kind::Parse if case.text.len() > 200 => UNKNOWN.to_owned(),
        Kind::Parse => match F::from_str_r(&case.text, Round::NearestTiesToEven) {
            Ok(read) if read.status.contains(Status::OVERFLOW) => OVERFLOW.to_owned(),
            read => shown(read.expect("the text is a number").value),
        },
        Kind::Print => unreachable!("rustc_apfloat prints in another way"),
    }
}

fn shown<F: Float>(value: F) -> String {
    float_answer(if value.is_nan() { F::NAN } else { value }.to_bits())
}
