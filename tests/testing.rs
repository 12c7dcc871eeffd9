//! `haxc test`: the files of `tests/testing` with their reports in full, and its options.

pub mod support;

use std::path::Path;

use libtest_mimic::{Failed, Trial};
use support::Outcome;
use support::project::Project;
use support::tools::trial_needing;

const STRICT: &str = "--cflag -Wall --cflag -Wextra --cflag -Wconversion --cflag -Werror";
const PAIR: &str =
    "module M; cmd Good; Test; MCLI.OutputLine 7; ecmd; cmd Bad; Test; fail 1000; ecmd; emodule;";

fn main() {
    let mut trials = vec![
        Trial::test("sides", || report("sides", STRICT)),
        Trial::test("endings", || report("endings", STRICT)),
        Trial::test("a filter picks tests", filters),
        Trial::test("an endless test is stopped", stops),
        Trial::test("a test that cannot be built fails alone", unbuildable),
        Trial::test("errors in the source come once", source_errors),
        trial_needing("a slow run shows progress on a terminal", &["script"], progress),
    ];
    for (target, simulator) in [("avr", "avr-gcc"), ("6502", "sim65"), ("stm8", "sstm8")] {
        let test = move || report("endings", &format!("--target {target}"));
        trials.push(trial_needing(format!("endings on {target}"), &[simulator], test));
    }
    support::run_trials(trials)
}

fn report(name: &str, options: &str) -> Result<(), Failed> {
    let path = Path::new("tests/testing").join(name);
    let mut command = support::haxc();
    command.arg("test").arg(path.with_extension("hax")).args(options.split(' '));
    let outcome = Outcome::of(&mut command)?.require_status(1, "haxc test")?;
    support::compare_with_file(&path.with_extension("txt"), &outcome.stdout)
}

fn failing(source: &str, line: &str) -> Result<Outcome, Failed> {
    let project = Project::new(&[("m.hax", source)])?;
    Outcome::of(&mut project.command(line)?)?.require_status(1, line)
}

fn filters() -> Result<(), Failed> {
    let project = Project::new(&[("m.hax", PAIR), ("none.hax", "module M; emodule;")])?;
    let report = project.run("haxc test m.hax M.Go --show-output")?;
    assert_eq!(report, "test M.Good ... ok\n    7\n\n1 passed, 0 failed, 1 filtered out\n");
    let refusal = project.refuse("haxc test m.hax Ugly", 1)?;
    assert_eq!(refusal, "haxc: error: no test has `Ugly` in its name\n");
    assert!(project.run("haxc test none.hax")?.starts_with("0 tests"));
    assert_eq!(project.names()?, ["m.hax", "none.hax"]);
    Ok(())
}

const ENDLESS: &str = "module M; cmd Spin; Test; loop; eloop; ecmd; emodule;";

fn stops() -> Result<(), Failed> {
    let report = failing(ENDLESS, "haxc test m.hax --timeout 1")?.stdout;
    assert!(report.starts_with("test M.Spin ... FAILED\n    error: it was stopped after 1 s\n"));
    Ok(())
}

fn unbuildable() -> Result<(), Failed> {
    let source = "module M; cmd C; External \"absent\"; ecmd;
        cmd Calls; Test; C; ecmd; cmd Pure; Test; ecmd; emodule;";
    let report = failing(source, "haxc test m.hax")?.stdout;
    assert!(report.contains("absent") && report.contains("test M.Pure ... ok"), "{report}");
    let outcome = failing(PAIR, "haxc test m.hax --cc absent-compiler")?;
    assert_eq!((outcome.stdout.as_str(), outcome.stderr.lines().count()), ("", 1));
    Ok(())
}

fn source_errors() -> Result<(), Failed> {
    let outcome = failing(&PAIR.replace('7', "seven"), "haxc test m.hax --message-format short")?;
    assert_eq!((outcome.stdout.as_str(), outcome.stderr.lines().count()), ("", 1));
    Ok(())
}

fn progress() -> Result<(), Failed> {
    let line = "haxc test m.hax --timeout 2";
    let on_terminal = format!("env -u NO_COLOR TERM=xterm script -qec '{line}' /dev/null");
    assert!(failing(ENDLESS, &on_terminal)?.stdout.contains("] test 1 of 1: M.Spin"));
    assert_eq!(failing(ENDLESS, line)?.stderr, "");
    Ok(())
}
