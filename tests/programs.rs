//! Builds and runs each test program and example in every way that `support::host` lists.
//!
//! A test program states its result in comments: `{=> line}`, `{status N}` and `{stderr text}`.
//! An example's output is in `examples/expected`.

pub mod support;

use std::path::{Path, PathBuf};

use libtest_mimic::{Failed, Trial};
use support::expectation::Expectation;
use support::host::BUILDS;

type Expect = fn(&Path) -> Result<Expectation, Failed>;

fn main() {
    let mut trials = runs(&support::files("tests/programs", "hax"), stated_in_comments);
    // These need more memory than a small CPU has.
    trials.extend(runs(&support::files("tests/large", "hax"), stated_in_comments));
    trials.extend(runs(&support::example_programs(), stated_in_file));
    for path in support::files("examples/generated", "c") {
        trials
            .push(Trial::test(format!("{} is current", path.display()), move || is_current(&path)));
    }
    trials.push(Trial::test("hello is under 80 lines of C", hello_is_short));
    trials.push(Trial::test("hot loops are tested ahead", hot_loops_have_a_second_copy));
    trials.push(Trial::test("independent rounds are marked", independent_rounds_are_marked));
    support::run_trials(trials)
}

fn hot_loops_have_a_second_copy() -> Result<(), Failed> {
    let c = support::emit(Path::new("tests/programs/core/hot-loops.hax"), &[])?;
    match c.matches("if (HX_FOR_SPEED").count() {
        4 => Ok(()),
        count => Err(format!("{count} of its four loops are").into()),
    }
}

fn independent_rounds_are_marked() -> Result<(), Failed> {
    for (flags, expected) in [(&[][..], 2), (&["--no-optimize"], 0)] {
        let c = support::emit(Path::new("tests/programs/data/independent-rounds.hax"), flags)?;
        let count = c.lines().filter(|line| line.trim() == "HX_INDEPENDENT_ROUNDS").count();
        if count != expected {
            return Err(format!("{count} loops are, with {flags:?}").into());
        }
    }
    Ok(())
}

fn runs(sources: &[PathBuf], expect: Expect) -> Vec<Trial> {
    let mut trials = Vec::new();
    for build in BUILDS {
        let is_skipped = build.is_skipped();
        for source in sources {
            let source = source.clone();
            let name = format!("{}::{}", source.display(), build.name);
            let trial = Trial::test(name, move || expect(&source)?.verify(build.run(&source)?));
            trials.push(trial.with_ignored_flag(is_skipped));
        }
    }
    trials
}

fn stated_in_comments(source: &Path) -> Result<Expectation, Failed> {
    let expectation = Expectation::from_comments(&support::read(source)?)?;
    if expectation.stdout.is_empty() && expectation.status == 0 {
        return Err("the program states no result".into());
    }
    Ok(expectation)
}

fn stated_in_file(source: &Path) -> Result<Expectation, Failed> {
    let stdout = support::read(&namesake(source, "examples/expected", "out"))?;
    Ok(Expectation { stdout, stderr: Vec::new(), status: 0 })
}

fn is_current(generated: &Path) -> Result<(), Failed> {
    support::compare_with_file(
        generated,
        &support::emit(&namesake(generated, "examples", "hax"), &[])?,
    )
}

fn hello_is_short() -> Result<(), Failed> {
    match support::emit(Path::new("examples/hello.hax"), &[])?.lines().count() {
        1..80 => Ok(()),
        lines => Err(format!("it has {lines} lines").into()),
    }
}

fn namesake(path: &Path, folder: &str, extension: &str) -> PathBuf {
    Path::new(folder).join(path.file_name().unwrap_or_default()).with_extension(extension)
}
