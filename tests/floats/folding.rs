//! Literals and constant expressions give the same bits as running does.

use libtest_mimic::Failed;

use crate::accuracy::SUBNORMAL_POWERS;
use crate::driver::{BUILDS, CaseFile, show_commands, show_statement};
use crate::format::Format;
use crate::operands::{Operands, count};
use crate::operation::{Case, Function::Power, Kind, OVERFLOW, Operation};
use crate::specials::specials;
use crate::support::host::GCC;
use crate::text::{literal, parse};

const LONGEST_LITERAL: usize = 2000;

pub fn check(format: Format) -> Result<(), Failed> {
    let (mut commands, mut calls, mut checks) = (show_commands(), String::new(), Vec::new());
    let operations = Operation::exact(format).into_iter().chain(Operation::approximate(format));
    for (number, operation) in operations.enumerate() {
        if operation.kind == Kind::Print {
            continue;
        }
        let (cases, expressions): (Vec<_>, Vec<_>) = constant_cases(operation).into_iter().unzip();
        let cases = CaseFile::new(cases)?;
        // The C library has its own last digits.
        let software = BUILDS.iter().find(|build| !build.is_native(format)).ok_or("no build")?;
        let answers = software.run(operation, &cases)?;
        commands += &format!("cmd Fold{number};\n");
        for (at, ((case, expression), answer)) in
            cases.cases.into_iter().zip(expressions).zip(answers.lines()).enumerate()
        {
            // The compiler refuses a constant that does not fit.
            if answer != OVERFLOW {
                let show = show_statement(operation, &format!("k{at}"));
                commands += &format!("const k{at}, {expression}; {show}\n");
                checks.push((operation, case, answer.to_owned()));
            }
        }
        commands += "ecmd;\n";
        calls += &format!("Fold{number};\n");
    }

    let source = format!("module Folding; cmd Main; {calls} ecmd;\n{commands} emodule;");
    let outcome =
        GCC.compile_text(&source, &["-O0"])?.run(&[], &[])?.require_status(0, "the program")?;
    let mut folded = outcome.stdout.lines();
    let faults = checks.into_iter().filter_map(|(operation, case, wanted)| {
        let actual = folded.next().unwrap_or_default();
        (actual != wanted).then(|| crate::fault(operation, &case, &wanted, actual, "folded"))
    });
    crate::verdict(faults.collect())
}

fn constant_cases(operation: Operation) -> Vec<(Case, String)> {
    let (format, mut operands) = (operation.format, Operands::new(operation));
    let usual = if operation.arity() > 1 || operation.kind == Kind::Parse { 24 } else { 6 };
    let specials = specials(format);
    let constant_case = |number: usize| {
        let mut case = operands.case(operation.kind);
        let spelt = match operation.kind {
            Kind::Parse if case.text.len() > LONGEST_LITERAL => return None,
            Kind::Parse => return Some((case.clone(), typed(format, &case.text))),
            Kind::FromInteger(from) => {
                vec![format!("Convert[{}, {}]", from.name(), case.operands[0] as i128)]
            }
            _ => (case.operands.iter_mut().take(operation.arity()))
                .map(|bits| {
                    let text = literal(
                        format,
                        if number % 4 == 3 { operands.pick(&specials) } else { *bits },
                    );
                    *bits = parse(format, &text);
                    typed(format, &text)
                })
                .collect(),
        };
        Some((case, operation.expression(&spelt)?))
    };
    let mut cases: Vec<_> = (0..count(usual)).filter_map(constant_case).collect();
    if operation.kind == Kind::Apply(Power) {
        cases.extend(SUBNORMAL_POWERS.map(|[a, b]| {
            let case = Case::of([parse(format, a), parse(format, b), 0]);
            (case, format!("Power[{}, {}]", typed(format, a), typed(format, b)))
        }));
    }
    cases
}

/// Infinity and NaN have no literals.
fn typed(format: Format, text: &str) -> String {
    let over_zero =
        |dividend| format!("Div[{}, {}]", typed(format, dividend), typed(format, "0.0"));
    match text {
        "inf" => over_zero("1.0"),
        "-inf" => over_zero("-1.0"),
        "nan" => over_zero("0.0"),
        _ => format!("Convert[{}, {text}]", format.name),
    }
}
