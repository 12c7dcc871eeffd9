//! The errors of the approximate functions, measured with MPFR.

use std::sync::LazyLock;

use libtest_mimic::Failed;

use crate::driver::{BUILDS, CProgram, CaseFile};
use crate::exact::{apply, from_integer, scaled};
use crate::format::{FLOAT16, Format};
use crate::operands::{Operands, count};
use crate::operation::{
    APPROXIMATE, Case, Function, Function::*, Kind, Operation, answered_float, float_answer, show,
};
use crate::specials::specials;
use crate::text::parse;

const LIBRARIES: [&str; 3] = ["-lmpfr", "-lgmp", "-lm"];

/// In `dfloat32` and `dfloat64`, these go wrong if a subnormal result is rounded twice.
pub const SUBNORMAL_POWERS: [[&str; 2]; 2] =
    [["0.02999999", "62.87004"], ["99900.0", "-76.78040276682746"]];

/// In ulps, as docs/float-accuracy.md gives them.
fn bound(function: Function, is_native: bool) -> f64 {
    match (is_native, function) {
        (false, _) => 0.51,
        (true, Log | Cbrt) => 4.0,
        (true, _) => 2.0,
    }
}

pub fn is_available() -> bool {
    CProgram::compile(
        "#include <mpfr.h>\nint main(void) { return !mpfr_get_version(); }",
        &LIBRARIES,
    )
    .is_ok()
}

/// Prints a row of the worst errors for the C library, if it serves the format, and for software.
pub fn measure(format: Format) -> Result<(), Failed> {
    let (mut native_row, mut software_row, mut faults) = (Vec::new(), Vec::new(), Vec::new());
    for function in APPROXIMATE {
        let operation = Operation { format, kind: Kind::Apply(function) };
        let cases = CaseFile::new(cases(operation, function))?;
        let mut software: Option<String> = None;
        for build in BUILDS.iter().filter(|build| build.has(operation)) {
            let (answers, is_native) = (build.run(operation, &cases)?, build.is_native(format));
            if let Some(first) = &software {
                faults.extend(crate::differences(
                    operation,
                    &cases.cases,
                    first,
                    &answers,
                    build.name,
                ));
                continue;
            }
            let (case, error) = worst(format, function, &cases.cases, &answers)?;
            if error > bound(function, is_native) {
                let (what, result) = (case.describe(operation), show(format, case.operands[2]));
                faults.push(format!("{what}, {}: {result} is off by {error} ulps", build.name));
            }
            if is_native { &mut native_row } else { &mut software_row }.push(format!("{error:.3}"));
            software = (!is_native).then_some(answers);
        }
    }
    for (source, row) in [("C library", native_row), ("software", software_row)] {
        if !row.is_empty() {
            println!("| `{}`, {source} | {} |", format.name, row.join(" | "));
        }
    }
    crate::verdict(faults)
}

/// The case has its result as the third operand.
fn worst(
    format: Format,
    function: Function,
    cases: &[Case],
    answers: &str,
) -> Result<(Case, f64), Failed> {
    static PROGRAM: LazyLock<Result<CProgram, Failed>> =
        LazyLock::new(|| CProgram::compile(include_str!("ulps.c"), &LIBRARIES));
    let mut answers = answers.lines();
    let judged = cases.iter().map(|case| {
        let result = answers.next().and_then(answered_float).ok_or("an answer is missing")?;
        Ok(Case::of([case.operands[0], case.operands[1], result]))
    });
    let judged = CaseFile::new(judged.collect::<Result<_, Failed>>()?)?;
    let shape =
        [format.bits, format.radix, format.digits, format.top as u32].map(|it| it.to_string());
    let arguments = [&[format!("{function:?}")], &shape[..]].concat();
    let report =
        judged.answers(&mut PROGRAM.as_ref().map_err(Clone::clone)?.command(), &arguments)?;
    let (number, error) =
        report.lines().last().and_then(|it| it.split_once(' ')).ok_or("no report")?;
    Ok((judged.cases[number.parse::<usize>()?].clone(), error.parse()?))
}

fn cases(operation: Operation, function: Function) -> Vec<Case> {
    let (format, mut operands) = (operation.format, Operands::new(operation));
    if format == FLOAT16 && operation.arity() == 1 {
        return crate::every_float16().into_iter().step_by((31 / count(1)).max(1)).collect();
    }
    let specials = specials(format);
    let seconds = if operation.arity() == 2 { &specials[..] } else { &[0] };
    let mut pairs: Vec<_> =
        specials.iter().flat_map(|&a| seconds.iter().map(move |&b| [a, b])).collect();
    if function == Power {
        pairs.extend(SUBNORMAL_POWERS.map(|pair| pair.map(|text| parse(format, text))));
    }
    pairs.extend((0..count(120)).map(|_| arguments(&mut operands, function)));
    pairs
        .into_iter()
        .map(|[a, b]| Case::of([format.canonical(a), format.canonical(b), 0]))
        .collect()
}

fn arguments(operands: &mut Operands, function: Function) -> [u128; 2] {
    const HALF_PI: &str = "1.5707963267948966192313216916397514420985846996875529";
    let format = operands.format;
    let (any, moderate, digits) = (operands.any(), operands.moderate(), format.digits as i32);
    let positive = |bits: u128| bits & !format.sign();
    let tiny = operands.random.i32(-2 * digits..-digits);
    let near_one = apply(format, Add, [scaled(format, 1u8, 0), operands.at(tiny), 0]);
    let base = positive(operands.pick(&[any, moderate, near_one]));
    // The natural logarithm of a number anywhere in the format's range, or just beyond it.
    let logarithm = (operands.random.f64() * 2.0 - 1.0)
        * f64::from(format.top + digits)
        * f64::from(format.radix).ln();
    let number = |value: f64| parse(format, &format!("{value:.40e}"));
    match (function, operands.random.u8(..3)) {
        (Sin | Cos | Tan, 0) => {
            let quarters =
                from_integer(format, operands.random.i128(..) >> operands.random.u32(90..127));
            [operands.nudged(apply(format, Mul, [quarters, parse(format, HALF_PI), 0])), 0]
        }
        (EPower, 0 | 1) => [number(logarithm / operands.pick(&[1.0, 1.0, 30.0, 1000.0])), 0],
        (NatLog, _) => [base, 0],
        (Log, 0) => [base, from_integer(format, operands.pick(&[2, 10]))],
        (Log, _) => [positive(operands.pick(&[any, moderate, near_one])), base],
        (Power, 0) => [moderate, from_integer(format, operands.random.i128(-12..13))],
        (Power, _) => {
            let as_double =
                |bits| crate::text::print(format, bits, 0).parse::<f64>().expect("a number");
            let excess = as_double(apply(format, Sub, [base, scaled(format, 1u8, 0), 0]));
            let exponent =
                logarithm / if excess.abs() < 0.5 { excess.ln_1p() } else { as_double(base).ln() };
            [base, if exponent.is_normal() { number(exponent) } else { moderate }]
        }
        _ => [any, 0],
    }
}

/// Results that users count on being exact, which a bound in ulps leaves open.
pub fn whole_results(format: Format) -> Result<(), Failed> {
    let known = [
        (Power, 2, 10, 1024),
        (Power, 10, 3, 1000),
        (Power, -3, 3, -27),
        (Cbrt, -8, 0, -2),
        (Sin, 0, 0, 0),
        (Cos, 0, 0, 1),
        (Tan, 0, 0, 0),
        (EPower, 0, 0, 1),
        (NatLog, 1, 0, 0),
        (Log, 1000, 10, 3),
        (Log, 8192, 2, 13),
        (Log, 16, 4, 2),
        (Log, 1 << 29, 2, 29),
    ];
    let mut faults = Vec::new();
    for (function, a, b, result) in known {
        let operation = Operation { format, kind: Kind::Apply(function) };
        let [a, b, result] = [a, b, result].map(|it| from_integer(format, it));
        if a == format.infinity() {
            continue;
        }
        let cases = CaseFile::new(vec![Case::of([a, b, 0])])?;
        for build in BUILDS.iter().filter(|build| build.has(operation)) {
            let answer = build.run(operation, &cases)?;
            if !crate::are_equal_in_value(format, &float_answer(result), answer.trim()) {
                faults.push(format!(
                    "{}, {}: {answer}",
                    cases.cases[0].describe(operation),
                    build.name
                ));
            }
        }
    }
    crate::verdict(faults)
}
