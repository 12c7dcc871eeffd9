//! What haxc shows a person: colour, wrapping, and the command lines of `--verbose`.

use std::fs;

use assert_cmd::Command;

use crate::{HELLO, Project};

/// All that a shell line prints on a pseudo-terminal, which util-linux's `script` provides.
fn on_terminal(project: &Project, line: &str) -> String {
    let mut script = Command::new("script");
    script.args(["-qc", line, "/dev/null"]).current_dir(project.path(""));
    script.env("HAXC", env!("CARGO_BIN_EXE_haxc")).env("SHELL", "/bin/sh").env("TERM", "xterm");
    script.env_remove("NO_COLOR").env_remove("CLICOLOR").env_remove("CLICOLOR_FORCE");
    String::from_utf8(script.output().unwrap().stdout).unwrap()
}

#[test]
fn colour_needs_a_terminal_and_no_objection() {
    let project = Project::of("module M; cmd Main; a = 1; ecmd; emodule;");
    for arguments in ["check main.hax", "--help", "help run", "run --unknown", ""] {
        for (before, after, is_coloured) in [
            ("", "", true),
            ("NO_COLOR=", "", true),
            ("NO_COLOR=1", "", false),
            ("NO_COLOR=1 CLICOLOR_FORCE=1", "", false),
            ("TERM=dumb", "", false),
            ("", "2>&1 | cat", false),
            ("CLICOLOR_FORCE=1 FORCE_COLOR=1", "2>&1 | cat", false),
        ] {
            let line = format!("{before} \"$HAXC\" {arguments} {after}");
            let text = on_terminal(&project, &line);
            assert!(text.contains("haxc"), "{line}\n{text}");
            assert_eq!(text.contains('\x1B'), is_coloured, "{line}\n{text}");
        }
    }
}

#[test]
fn each_stream_is_judged_alone() {
    let project = Project::of("module");
    on_terminal(&project, "\"$HAXC\" --help >help; \"$HAXC\" check main.hax 2>errors");
    for text in [project.read("help"), project.read("errors")] {
        assert!(!text.is_empty() && !text.contains('\x1B'), "{text}");
    }
}

#[test]
fn explanations_fit_a_narrow_terminal() {
    let text = on_terminal(&Project::new(&[]), "stty cols 50 rows 24; \"$HAXC\" explain MText");
    let widest = text.lines().map(str::len).max();
    assert!(matches!(widest, Some(45..=50)), "{text}");
}

#[test]
fn a_verbose_line_gives_a_shell_the_same_arguments() {
    let project = Project::of(HELLO);
    fs::write(project.path("my cc"), "printf '[%s]' \"$@\" >arguments; exit 1").unwrap();
    let flags = r#"--cflag "-DA='b c'" --cflag '-DD="$e"' --cflag '-DF=*;`g`\\' --cflag ''"#;
    let errors = project.stderr(&format!("build main.hax -v --cc 'sh \"my cc\"' {flags}"), 1);
    let received = project.read("arguments");
    assert!(received.contains("[-DA='b c'][-DD=\"$e\"]"), "{received}");

    fs::remove_file(project.path("arguments")).unwrap();
    let line = errors.lines().next().unwrap();
    Command::new("sh").args(["-c", line]).current_dir(project.path("")).assert().code(1);
    assert_eq!(project.read("arguments"), received);
}

#[test]
fn verbose_shows_each_tool_on_standard_error() {
    let project = Project::of(HELLO);
    let run = project.haxc("run main.hax --verbose").assert().success().stdout("hello\n");
    let lines = String::from_utf8_lossy(&run.get_output().stderr).into_owned();
    let lines: Vec<_> = lines.lines().collect();
    assert!(matches!(lines[..], [cc, image] if cc.contains(" -std=c99 ") && cc.contains(image)));

    let project = Project::of("module M; cmd A; Export; ecmd; emodule;");
    let lines = project.stderr("build main.hax --lib -v", 0);
    let lines: Vec<_> = lines.lines().collect();
    assert!(matches!(lines[..], [cc, ar] if cc.contains(" -c ") && ar.contains("library.a")));
}
