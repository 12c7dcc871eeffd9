//! `--line-directives`, as gdb sees them.

use libtest_mimic::{Failed, Trial};

use crate::support::project::Project;
use crate::support::tools::trial_needing;

const MAIN: &str = r#"module Demo;
    Include "parts/sum.hax";

    cmd Main;
        var total, uint;
        total = 1;

        total = Sum[total + 1];
        MCLI.OutputLine total;
    ecmd;
emodule;
"#;

const SUM: &str = "func Sum, uint;
    prm inEnd, uint;
    var sum, uint;
    {The comment takes a line in the C too.}
    for @i, 0, inEnd;
        sum += i + 10;
    efor;
    return sum;
efunc;
";

pub fn trials() -> Vec<Trial> {
    let emit = ["haxc emit 'my src/main.hax' --line-directives -o demo.c", "gcc -g demo.c -o demo"];
    let build = ["haxc build 'my src/main.hax' --line-directives -o demo --cflag -g --cflag -O0"];
    vec![
        trial_needing("gdb::emit", &["gdb", "gcc"], move || steps_through_the_source(&emit)),
        trial_needing("gdb::build", &["gdb"], move || steps_through_the_source(&build)),
    ]
}

fn steps_through_the_source(commands: &[&str]) -> Result<(), Failed> {
    let script = format!(
        "break main.hax:6\nbreak sum.hax:6\nrun\nnext\ncontinue\n{}print/d sum\nbacktrace\n",
        "next\n".repeat(4)
    );
    let files = [("my src/main.hax", MAIN), ("my src/parts/sum.hax", SUM), ("script", &script)];
    let project = Project::new(&files)?;
    commands.iter().try_for_each(|command| project.run(command).map(drop))?;
    let session = project.run("env -u DEBUGINFOD_URLS gdb -batch -nx -x script ./demo")?;

    let lines = session.lines().filter_map(|line| line.split_once('\t'));
    let stops: Vec<_> = lines.map(|(number, text)| format!("{number} {}", text.trim())).collect();
    let (head, body) = ("5 for @i, 0, inEnd;", "6 sum += i + 10;");
    let wanted =
        ["6 total = 1;", "8 total = Sum[total + 1];", body, head, body, head, "8 return sum;"];
    assert_eq!(stops, wanted, "{session}");
    assert!(session.contains("$1 = 21\n") && session.contains("my src/main.hax:8\n"), "{session}");
    Ok(())
}
