//! `haxc new`: each kind of project, built by the very commands that it prints.

use libtest_mimic::{Failed, Trial};

use crate::support::project::Project;
use crate::support::tools::{succeed, trial_needing};

struct Kind {
    option: &'static str,
    name: &'static str,
    tools: &'static [&'static str],
    /// What the program prints before and after an edit of the included file.
    output: [&'static str; 2],
}

const LAMPS: [&str; 2] = ["6 of 8 lamps\n", "4 of 8 lamps\n"];

const KINDS: [Kind; 4] = [
    Kind { option: "", name: "int", tools: &[], output: ["battery: 75%\n", "battery: 50%\n"] },
    Kind { option: "make", name: "-it's $(a);b", tools: &["make"], output: LAMPS },
    Kind { option: "cmake", name: "path/to/2 fast", tools: &["cmake", "make"], output: LAMPS },
    Kind { option: "meson", name: "it's test", tools: &["meson", "ninja"], output: LAMPS },
];

pub fn trials() -> Vec<Trial> {
    let kinds = KINDS.map(|kind| {
        let name = format!("new::follows the steps of {:?}", kind.option);
        trial_needing(name, kind.tools, move || follows_the_steps(&kind))
    });
    let others = [
        trial_needing("new::runs on a 6502", &["cl65", "sim65"], runs_on_a_6502),
        Trial::test("new::names stay out of the code", names_stay_out_of_the_code),
        Trial::test("new::takes only an empty folder", takes_only_an_empty_folder),
        Trial::test("new::a failure leaves nothing", a_failure_leaves_nothing),
    ];
    kinds.into_iter().chain(others).collect()
}

fn follows_the_steps(kind: &Kind) -> Result<(), Failed> {
    let project = Project::new(&[])?;
    let mut new = project.command("haxc new")?;
    if !kind.option.is_empty() {
        new.args(["--build", kind.option]);
    }
    let advice = succeed(new.args(["--", kind.name]))?.stdout;
    let steps: Vec<_> = advice.lines().filter_map(|line| line.strip_prefix("    ")).collect();
    let shell = |steps: &[&str]| format!("sh -ec {}", shlex::try_quote(&steps.join("\n")).unwrap());
    let (test, building) = steps.split_last().ok_or("no steps")?;

    let output = project.run(&shell(&steps))?;
    assert!(output.contains(kind.output[0]), "{output}");
    let readme = project.read(&format!("{}/README.md", kind.name))?;
    assert!(readme.contains(&steps[1..].join("\n")), "{readme}");

    project.edit(&format!("{}/battery.hax", kind.name), "4200", "4800")?;
    let output = project.run(&shell(building))?;
    assert!(output.contains(kind.output[1]), "{output}");
    let tested = project.command(&shell(&[steps[0], test]))?.output()?;
    let report = String::from_utf8([tested.stdout, tested.stderr].concat())?;
    assert!(!tested.status.success() && report.contains("PercentFollowsTheVoltage"), "{report}");
    Ok(())
}

fn runs_on_a_6502() -> Result<(), Failed> {
    let project = Project::new(&[])?;
    project.run("haxc new .")?;
    assert_eq!(project.run("haxc run main.hax --target 6502")?, "battery: 75%\n");
    project.run("haxc test main.hax --target 6502").map(drop)
}

fn names_stay_out_of_the_code() -> Result<(), Failed> {
    let project = Project::new(&[])?;
    for (name, plain) in [
        ("my-app", "my-app"),
        ("MText", "mtext"),
        ("a b/", "a-b"),
        ("x', 'cpp') #", "x-cpp"),
        ("{{commands}}", "commands"),
        ("日本語", "app"),
    ] {
        succeed(project.command("haxc new --build meson")?.arg(name))?;
        let script = project.read(&format!("{name}/meson.build"))?;
        assert!(script.starts_with(&format!("project('{plain}', 'c', ")), "{script}");
    }
    assert!(project.refuse("haxc new 'c#/app' --build cmake", 2)?.contains("because of the `#`"));
    project.refuse("haxc new 'two\nlines'", 2)?;
    project.refuse("haxc new ''", 2).map(drop)
}

fn takes_only_an_empty_folder() -> Result<(), Failed> {
    let project = Project::new(&[("full/.hidden", "mine"), ("file", "mine")])?;
    for (name, reason) in [
        ("full", "the folder is not empty"),
        (".", "the folder is not empty"),
        ("absent/../full", "the folder is not empty"),
        ("file", "`file` is not a folder"),
        ("file/app", "`file` is not a folder"),
    ] {
        let error = project.refuse(&format!("haxc new {name}"), 1)?;
        assert_eq!(error, format!("haxc: error: cannot start a project in `{name}`: {reason}\n"));
        assert_eq!(project.names()?, ["file", "full"]);
    }
    let empty = Project::new(&[])?;
    assert!(!empty.run("haxc new .")?.contains("cd "));
    assert_eq!(empty.names()?, [".gitignore", "README.md", "battery.hax", "main.hax"]);
    Ok(())
}

fn a_failure_leaves_nothing() -> Result<(), Failed> {
    let project = Project::new(&[])?;
    // The first files are below the limit, and Haxial.cmake is not.
    for name in ["deep/app", "."] {
        project.refuse(&format!("sh -c 'ulimit -f 2; exec haxc new {name} --build cmake'"), 1)?;
        assert_eq!(project.names()?, [""; 0]);
    }
    Ok(())
}
