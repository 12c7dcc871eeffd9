//! HyperScript: scripts with their output in `// => line` comments, and tables of errors.

pub mod support;

use std::path::{Path, PathBuf};

use libtest_mimic::{Failed, Trial};
use support::host::{BUILDS, GCC, QUICK_SANITIZE, STRICT};
use support::project::Project;
use support::tools::trial_needing;
use support::{Outcome, compare};

const TARGETS: [(&str, &str); 3] =
    [("powerpc", "qemu-ppc"), ("avr", "avr-gcc"), ("cortex-m0", "qemu-system-arm")];

fn main() {
    let mut trials = Vec::new();
    for path in
        [support::files("tests/hyperscript", "hyp"), support::files("examples", "hyp")].concat()
    {
        // The runtime is most of the C, so only one script needs every build.
        let is_thorough = path.ends_with("operators.hyp");
        for build in
            BUILDS.into_iter().filter(|it| is_thorough || ["gcc", "sanitize"].contains(&it.name))
        {
            let (name, path) = (format!("{}::{}", path.display(), build.name), path.clone());
            let trial = Trial::test(name, move || verify(&path, build.run(&path)?));
            trials.push(trial.with_ignored_flag(build.is_skipped()));
        }
        for (target, tool) in TARGETS.into_iter().take(if is_thorough { 3 } else { 1 }) {
            let (name, path) = (format!("{}::{target}", path.display()), path.clone());
            trials.push(trial_needing(name, &[tool], move || on_target(path, target)));
        }
    }
    trials.extend(table("errors", stops));
    trials.extend(table("refusals", is_refused));
    trials.push(Trial::test("floats print as printf prints them", floats));
    trials.push(Trial::test("no allocation may fail unnoticed", allocations));
    trials.push(Trial::test("the examples of the docs", documented));
    trials.push(Trial::test("each construct alone draws no warning", alone));
    trials.push(Trial::test("the limits", limits));
    trials.push(Trial::test("cut scripts never panic", cut_scripts));
    trials.push(Trial::test("the command line", command_line));
    support::run_trials(trials)
}

fn expected(path: &Path) -> Result<String, Failed> {
    support::read(path).map(|source| stated(&source))
}

fn stated(source: &str) -> String {
    source.lines().filter_map(|line| Some(line.split_once("// => ")?.1.to_owned() + "\n")).collect()
}

fn documented() -> Result<(), Failed> {
    let page = support::read("docs/hyperscript.md".as_ref())?;
    let blocks: String =
        page.split("```").filter_map(|it| it.strip_prefix("hyperscript")).collect();
    assert!(!blocks.is_empty());
    compare(&stated(&blocks), &script(&blocks)?.run("haxc run s.hyp --cflag -O0")?)
}

fn verify(path: &Path, outcome: Outcome) -> Result<(), Failed> {
    compare(&expected(path)?, &outcome.require_status(0, "the script")?.stdout)
}

fn on_target(path: PathBuf, target: &str) -> Result<(), Failed> {
    verify(&path, Outcome::of(support::haxc().arg("run").arg(&path).args(["--target", target]))?)
}

fn table(name: &str, test: fn(&str, &str) -> Result<(), Failed>) -> Vec<Trial> {
    let text = support::read(&Path::new("tests/hyperscript").join(name).with_extension("txt"));
    let text = text.expect("the table is there");
    let rows = text.lines().enumerate().filter(|(_, line)| !line.starts_with('#'));
    let trial = |(at, line): (usize, &str)| {
        let line = line.replace('⏎', "\n") + "\n";
        Trial::test(format!("{name}:{}", at + 1), move || {
            let (source, wanted) = line.split_once(" → ").ok_or("no result")?;
            test(source, wanted)
        })
    };
    rows.map(trial).collect()
}

fn script(source: &str) -> Result<Project, Failed> {
    Project::new(&[("s.hyp", source)])
}

fn stops(source: &str, wanted: &str) -> Result<(), Failed> {
    let outcome = Outcome::of(&mut script(source)?.command("haxc run s.hyp --cflag -O0")?)?;
    let outcome = outcome.require_status(1, "the script")?;
    assert!(outcome.stderr.starts_with("s.hyp:"), "{}", outcome.stderr);
    compare(wanted, &(outcome.stdout + &outcome.stderr))
}

fn is_refused(source: &str, wanted: &str) -> Result<(), Failed> {
    compare(wanted, &script(source)?.refuse("haxc check s.hyp --message-format short", 1)?)
}

/// A piece that is emitted and not used shows only in a script that uses little else.
fn alone() -> Result<(), Failed> {
    let constructs = [
        "",
        "undef x;",
        "for (;;) break;",
        "put(x);",
        "puts(1);",
        "describe(x);",
        "x;",
        "x = y;",
        "int x;",
        "x.m;",
        "x[y];",
        "*x;",
        "-x;",
        "x++;",
        "x + y;",
        "x ** y % z;",
        "1.5;",
        "\"a\";",
        "({});",
        "x = {x, y};",
        "({int m});",
        "x && y;",
        "exists(x);",
        "count(x);",
        "typeof(x);",
        "int f() {};",
        "int f(int n) { local; m++; }; f(x);",
    ];
    for source in constructs {
        let project = script(source)?;
        project.run("haxc emit s.hyp -o s.c")?;
        project.run(&format!("gcc {STRICT} -O0 -S s.c"))?;
    }
    Ok(())
}

fn floats() -> Result<(), Failed> {
    let mut random = fastrand::Rng::with_seed(1);
    let (mut source, mut c) =
        (String::new(), String::from("#include <stdio.h>\nint main(void) {\n"));
    for round in 0..600 {
        let value = match round % 3 {
            0 => f64::from_bits(random.u64(..0x7FF << 52)),
            1 => random.f64() * 10f64.powi(random.i32(-7..14)),
            // Ties, and what rounds up to a power of ten.
            _ => 10f64.powi(random.i32(5..14)) - f64::from(random.u8(..8)) / 2.0,
        };
        source +=
            &format!("put({value:e}, float -{value:e}, double \"{value:e}\" == {value:e});\n");
        c += &format!("printf(\"%.12g %.7g 1\\n\", {value:e}, (float)-{value:e});\n");
    }
    let project = Project::new(&[("s.hyp", &source), ("peer.c", &(c + "}\n"))])?;
    project.run("gcc peer.c -o peer")?;
    compare(&project.run("env ./peer")?, &project.run("haxc run s.hyp --cflag -O0")?)
}

fn allocations() -> Result<(), Failed> {
    let header = support::root().join("tests/hyperscript/scarce.h");
    for name in ["structures", "functions"] {
        let path = Path::new("tests/hyperscript").join(name).with_extension("hyp");
        let flags = ["-include", header.to_str().ok_or("an odd path")?];
        let (built, whole) =
            (QUICK_SANITIZE.compile(tempfile::tempdir()?, &path, &flags)?, expected(&path)?);
        let step = if std::env::var_os("ALL_ALLOCATIONS").is_some() { 1 } else { 23 };
        for failing in (0..).step_by(step) {
            let outcome = Outcome::of(built.command().env("FAILING", failing.to_string()))?;
            if outcome.status == Some(0) {
                assert!(failing > 100, "only {failing} allocations were tried");
                compare(&whole, &outcome.stdout)?;
                break;
            }
            let outcome = outcome.require_status(1, "the script")?;
            assert!(outcome.stderr.ends_with(": error: out of memory\n"), "{}", outcome.stderr);
            assert!(whole.starts_with(&outcome.stdout), "{}", outcome.stdout);
        }
    }
    Ok(())
}

fn limits() -> Result<(), Failed> {
    type Shape = fn(usize) -> String;
    let shapes: [(usize, Shape); 8] = [
        (98, |n| format!("x = {}1{};", "-(".repeat(n / 2), ")".repeat(n / 2))),
        (98, |n| format!("v = 0; x = {}0{};", "v[".repeat(n), "]".repeat(n))),
        (98, |n| format!("x = {}1{};", "1 && (".repeat(n), ")".repeat(n))),
        (98, |n| format!("{}x = 1;{}", "if (1) {".repeat(n), "}".repeat(n))),
        (100, |n| format!("s{} = 1;", ".a".repeat(n))),
        (1199, |n| format!("x = 1{};", " + 1".repeat(n))),
        (1199, |n| format!("x = 1{};", " && 1".repeat(n))),
        (1000, |n| format!("{};", "if (0) x = 1; else ".repeat(n))),
    ];
    let long = "é".repeat(1000);
    let mut all = format!("puts(count({{{}}}), \"{long}\");\n", "1,".repeat(300));
    for (most, shape) in shapes {
        all += &shape(most);
        let message = script(&shape(most + 2))?.refuse("haxc check s.hyp", 1)?;
        assert!(message.contains("E0116"), "{message}");
    }
    let (project, clang) = (script(&all)?, BUILDS[1]);
    let build = if clang.is_skipped() { &GCC } else { clang };
    let built = build.compile(tempfile::tempdir()?, &project.path("s.hyp"), &["-O0"])?;
    let outcome = Outcome::of(&mut built.command())?;
    compare(&format!("300{long}\n"), &outcome.require_status(0, "the script")?.stdout)
}

fn cut_scripts() -> Result<(), Failed> {
    let mut random = fastrand::Rng::with_seed(2);
    for path in support::files("tests/hyperscript", "hyp") {
        let source: Vec<_> = support::read(&path)?.chars().collect();
        for _ in 0..30 {
            let (mut cut, start) = (source.clone(), random.usize(..source.len()));
            cut.drain(start..source.len().min(start + (1 << random.u8(..12))));
            let project = script(&String::from_iter(&cut))?;
            let outcome = Outcome::of(&mut project.command("haxc check s.hyp")?)?;
            assert!(matches!(outcome.status, Some(0 | 1)), "{}", outcome.stderr);
        }
    }
    Ok(())
}

fn command_line() -> Result<(), Failed> {
    let project = script("\u{FEFF}x = 6;\r\nput(x * 7);")?;
    project.run("haxc build s.hyp --line-directives --cflag -O0")?;
    assert_eq!(project.run("env ./s")?, "42\n");
    project.run("haxc emit s.hyp -o s.c --runtime runtime.h --depfile s.d")?;
    project.run("gcc -fsyntax-only s.c")?;
    assert!(project.read("s.c")?.lines().count() < 50);
    project.refuse("haxc emit s.hyp -o s.hyp", 1)?;
    for line in ["emit s.hyp --lib", "run s.hyp --no-heap", "test s.hyp", "fmt s.hyp"] {
        assert!(project.refuse(&format!("haxc {line}"), 2)?.contains("not for HyperScript"));
    }
    assert!(!support::emit(Path::new("examples/money.hax"), &[])?.contains("hs_"));
    Ok(())
}
