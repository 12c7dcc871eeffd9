//! Each operation on floats, alone in a program, brings just the pieces that it needs: however much
//! the compiler leaves to software, nothing is missing and nothing draws a warning as unused.

pub mod support;

use std::process::Command;

use support::tools::succeed;

const FORMATS: [&str; 5] = ["float32", "float64", "float16", "dfloat64", "float128"];

#[rustfmt::skip]
const STATEMENTS: [&str; 27] = [
    "a += b", "a -= b", "a *= b", "a /= b", "a = a % b", "a = Dif[a, b]", "a = AddProd[a, b, b]",
    "a = Min[a, b]", "a = InvSign b", "a = FractionalPart b", "a = RoundToIntegral b",
    "a = Sqrt b", "a = Cbrt b", "a = Cos b", "a = Tan b", "a = NatLog b", "a = Log[a, b]",
    "a = a ** b", "n = a < b", "n = Convert[sint, a]", "a = n", "a = Convert[FORMAT, Convert[float32, b]]",
    "store t, 0, BE float64, Convert[float64, a]", "MCLI.Output Convert[dfloat32, b]",
    "MCLI.Output a", "MText.AppendFloat t, a, 2", "MText.ToFloat t, 0, a",
];

/// The native floats, then each further step that is left to software.
const COMPILERS: [&str; 5] = [
    "-O2",
    "-DHX_PORTABLE",
    "-DHX_PORTABLE -U__FLT_EVAL_METHOD__ -D__FLT_EVAL_METHOD__=2",
    "-DHX_PORTABLE -U__DBL_MANT_DIG__ -D__DBL_MANT_DIG__=24",
    "-DHX_PORTABLE -DHX_SOFT_FLOATS",
];

#[test]
fn each_operation_brings_what_it_needs_and_no_more() {
    let folder = tempfile::tempdir().unwrap();
    let mut files = Vec::new();
    let is_thorough = std::env::var_os("ALL_FORMATS").is_some();
    for (at, statement) in STATEMENTS.iter().enumerate() {
        let is_sampled = |place: usize| is_thorough || place == at % 2 || place == 2 + at % 3;
        for (_, format) in FORMATS.iter().enumerate().filter(|(place, _)| is_sampled(*place)) {
            let statement = statement.replace("FORMAT", format);
            let source = folder.path().join(format!("{format}-{at}.hax"));
            let text = format!(
                "module M; cmd Work; Export; prm a, InOut[{format}]; prm b, {format};
                prm n, InOut[sint]; prm t, InOut[Preallocated[TText, 60]]; {statement}; ecmd; emodule;"
            );
            std::fs::write(&source, text).unwrap();
            let c = source.with_extension("c");
            succeed(support::haxc().args(["emit", "--lib"]).arg(&source).arg("-o").arg(&c))
                .unwrap();
            files.push(c);
        }
    }
    // Unlike gcc, clang finds unused functions without compiling them.
    if which::which("clang").is_err() {
        return eprintln!("skipped: missing clang");
    }
    for flags in COMPILERS {
        let strict = "-std=c99 -fsyntax-only -Wall -Wextra -Wconversion -Werror";
        let words = strict.split(' ').chain(flags.split(' '));
        succeed(Command::new("clang").args(words).args(&files)).unwrap();
    }
}
