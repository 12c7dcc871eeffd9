//! Where `--no-heap` reports an allocation.

use libtest_mimic::{Failed, Trial};

use crate::support::project::Project;

/// The inside of a module, with `^` before each place that is reported.
const CASES: [&str; 10] = [
    "cmd Main; var n, Ref uint; ^Create n; ecmd;",
    "rec T; attr n, uint; erec; cmd Main; ^Create @t, T; ^Create @u, T; ecmd;",
    "cmd Main; var a, TArray[uint]; ^MArray.AppendItem a, 1; ecmd;",
    "cmd Main; var t, TText; ^t = \"abc\"; MCLI.OutputLine t; ecmd;",
    "cmd Main; var t, TText, ^\"abc\"; t[0] = 65; MCLI.OutputLine t; ecmd;",
    "var t, TText, ^\"abc\"; cmd Main; t[0] = 65; MCLI.OutputLine t; ecmd;",
    "cmd ^A; Export; prm a, TArray[uint8]; a[0] = 1; ecmd;",
    "cmd Grow; prm t, InOut TText; ^MText.Append t, \"a\"; ecmd; cmd Main; var t, TText; Grow t; ecmd;",
    "cmd Grow; prm t, InOut TText; MText.Append t, \"a\"; ecmd; \
     cmd Main; var t, Preallocated[TText, 4]; Grow t; MCLI.OutputLine t; ecmd;",
    "cmd Show; prm t, TText; MCLI.OutputLine t; ecmd; cmd Main; Show \"abc\"; ecmd;",
];

pub fn trials() -> Vec<Trial> {
    CASES
        .into_iter()
        .enumerate()
        .map(|(at, case)| Trial::test(format!("no-heap::{at}"), move || verify(case)))
        .collect()
}

fn verify(case: &str) -> Result<(), Failed> {
    let source = format!("module M;\n{}\nemodule;", case.replace('^', ""));
    let project = Project::new(&[("m.hax", &source)])?;
    let lib = if case.contains("Export") { "--lib" } else { "" };
    let marks = case.match_indices('^').enumerate();
    let wanted: Vec<_> =
        marks.map(|(earlier, (at, _))| format!("m.hax:2:{}", at - earlier + 1)).collect();
    assert_eq!(
        project.run(&format!("haxc emit m.hax {lib}"))?.contains("HX_MALLOC"),
        !wanted.is_empty()
    );

    for command in ["check", "emit"] {
        let line = format!("haxc {command} m.hax {lib} --no-heap --message-format short");
        let errors = project.refuse(&line, i32::from(!wanted.is_empty()))?;
        let places = errors.lines().filter_map(|line| Some(line.split_once(": error: ")?.0));
        assert_eq!(places.collect::<Vec<_>>(), wanted, "{case}\n{errors}");
    }
    Ok(())
}
