//! The seven floating-point formats against references, in every build of the runtime.
//!
//! `SEED=N` varies the operands, and `FLOAT_CASES=N` takes N times as many.

#[path = "floats/accuracy.rs"]
mod accuracy;
#[path = "floats/apfloat.rs"]
mod apfloat;
#[path = "floats/driver.rs"]
mod driver;
#[path = "floats/exact.rs"]
mod exact;
#[path = "floats/folding.rs"]
mod folding;
#[path = "floats/format.rs"]
mod format;
#[path = "floats/gcc.rs"]
mod gcc;
#[path = "floats/operands.rs"]
mod operands;
#[path = "floats/operation.rs"]
mod operation;
#[path = "floats/specials.rs"]
mod specials;
pub mod support;
#[path = "floats/text.rs"]
mod text;

use libtest_mimic::{Failed, Trial};

use driver::{BUILDS, CaseFile};
use format::{FLOAT16, FORMATS, Format};
use operands::Operands;
use operation::{Case, Function::*, Kind, Operation, UNKNOWN, answered_float, show};
use support::tools::skipped;

fn main() {
    let no_gcc = (!gcc::is_available()).then_some("gcc lacks _Float16, __float128 or BID decimals");
    let no_mpfr = (!accuracy::is_available()).then_some("MPFR's header is not installed");
    let mut trials = Vec::new();
    let mut add =
        |format: Format, name, lack: Option<&str>, test: fn(Format) -> Result<(), Failed>| {
            let name = format!("{}::{name}", format.name);
            trials.push(match lack {
                Some(reason) => skipped(name, reason.to_owned()),
                None => Trial::test(name, move || test(format)),
            });
        };
    for format in FORMATS {
        if !format.is_decimal() {
            add(format, "apfloat", None, against_apfloat);
        }
        add(format, "gcc", no_gcc, against_gcc);
        add(format, "exact", None, against_exact_results);
        add(format, "folding", None, folding::check);
        add(format, "accuracy", no_mpfr, accuracy::measure);
        add(format, "whole_results", None, accuracy::whole_results);
    }
    support::run_trials(trials)
}

fn against_apfloat(format: Format) -> Result<(), Failed> {
    let operations = Operation::exact(format).into_iter().filter(|&it| apfloat::has(it));
    check(
        operations,
        |operation| sample(operation, 100),
        |operation, file| {
            Ok(file.cases.iter().map(|case| apfloat::answer(operation, case) + "\n").collect())
        },
    )
}

fn against_gcc(format: Format) -> Result<(), Failed> {
    let cases = |operation: Operation| match operation.kind {
        Kind::Print => {
            // gcc has no shortest form.
            sample(operation, 200).into_iter().filter(|case| case.operands[1] != 0).collect()
        }
        Kind::FromInteger(from) if format == FLOAT16 && from.bits <= 16 => {
            from.range().map(|value| Case::of([value as u128, 0, 0])).collect()
        }
        _ if format == FLOAT16 && operation.arity() == 1 => every_float16(),
        _ => sample(operation, 200),
    };
    check(Operation::exact(format).into_iter().filter(|&it| gcc::has(it)), cases, gcc::answers)
}

fn against_exact_results(format: Format) -> Result<(), Failed> {
    let cases = |operation: Operation| {
        let mut cases = sample(operation, if gcc::has(operation) { 20 } else { 100 });
        if format == FLOAT16 && operation.kind == Kind::Print {
            cases.extend(every_float16());
        }
        cases
    };
    check(Operation::exact(format).into_iter(), cases, |operation, file| {
        Ok(file.cases.iter().map(|case| exact::answer(operation, case) + "\n").collect())
    })
}

/// Operations of several operands have more ways to go wrong.
fn sample(operation: Operation, usual: usize) -> Vec<Case> {
    Operands::cases(operation, if operation.arity() > 1 { 4 * usual } else { usual })
}

fn every_float16() -> Vec<Case> {
    (0..1 << 16).map(|bits| Case::of([bits, 0, 0])).collect()
}

fn check(
    operations: impl Iterator<Item = Operation>,
    cases: impl Fn(Operation) -> Vec<Case>,
    reference: impl Fn(Operation, &CaseFile) -> Result<String, Failed>,
) -> Result<(), Failed> {
    let mut faults = Vec::new();
    for operation in operations {
        let file = CaseFile::new(cases(operation))?;
        let wanted = reference(operation, &file)?;
        assert!(wanted.lines().any(|line| line != UNKNOWN), "nothing is known of {operation}");
        for build in BUILDS.iter().filter(|build| build.has(operation)) {
            let actual = build.run(operation, &file)?;
            faults.extend(differences(operation, &file.cases, &wanted, &actual, build.name));
        }
    }
    verdict(faults)
}

/// The first few cases whose lines disagree.
fn differences(
    operation: Operation,
    cases: &[Case],
    wanted: &str,
    actual: &str,
    build: &str,
) -> Vec<String> {
    if wanted == actual {
        return Vec::new();
    }
    let (mut wanted, mut actual) = (wanted.lines(), actual.lines());
    let faults = cases.iter().filter_map(|case| {
        let wanted = wanted.next().expect("the reference answers every case");
        let actual = actual.next().unwrap_or("nothing");
        // Of two equal decimals, either is the least.
        let is_either = matches!(operation.kind, Kind::Apply(Min | Max))
            && are_equal_in_value(operation.format, wanted, actual);
        let agrees = wanted == actual || wanted == UNKNOWN || is_either;
        (!agrees).then(|| fault(operation, case, wanted, actual, build))
    });
    faults.take(3).collect()
}

fn are_equal_in_value(format: Format, a: &str, b: &str) -> bool {
    answered_float(a).zip(answered_float(b)).is_some_and(|(a, b)| {
        !format.is_negative(a ^ b) && exact::compare(format, a, b).is_some_and(|it| it.is_eq())
    })
}

fn fault(operation: Operation, case: &Case, wanted: &str, actual: &str, build: &str) -> String {
    let [wanted, actual] = [wanted, actual].map(|answer| {
        let float = operation.result_format().zip(answered_float(answer));
        float.map_or(answer.to_owned(), |(format, bits)| show(format, bits))
    });
    format!("{}, {build}:\n  wanted {wanted}\n  actual {actual}", case.describe(operation))
}

fn verdict(faults: Vec<String>) -> Result<(), Failed> {
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
}
