//! `haxc build` and `run`, and the C compiler that they call.

use super::*;

#[test]
fn build_names_the_executable_after_the_source() {
    let project = Project::of(HELLO);
    project.stdout("build main.hax");
    let name = format!("main{}", std::env::consts::EXE_SUFFIX);
    Command::new(project.path(&name)).assert().success().stdout("hello\n");
    project.assert_holds_only(&[&name, "main.hax"]);
}

#[test]
fn run_passes_on_the_status() {
    let project = Project::of("module M; cmd Main; Assert 0; ecmd; emodule;");
    assert!(project.stderr("run main.hax", 1).contains("assertion failed"));
    project.assert_holds_only(&["main.hax"]);
}

#[test]
fn a_missing_or_failing_compiler_is_named() {
    let project = Project::of(HELLO);
    project.assert_one_line("run main.hax --cc ./absent", "cannot run the C compiler `./absent`");
    let errors = project.stderr("build main.hax --cflag --no-such-flag", 1);
    assert!(errors.contains("no-such-flag") && errors.contains("haxc: error: the C compiler"));
    project.assert_holds_only(&["main.hax"]);
}

#[cfg(unix)]
#[test]
fn wrappers_and_flags_arrive_in_order() {
    let main = format!("Configuration; Info Optimize, Size; EndConfiguration; {HELLO}");
    let project = Project::new(&[("main.hax", &main), ("wrap", "echo \"$@\" >log; \"$@\"")]);
    let mut run = project.haxc("run main.hax --cflag -DLAST");
    run.env("CC", "sh wrap cc -DFIRST").env("CFLAGS", "-DA='1 2'").assert().stdout("hello\n");
    let log = project.read("log");
    assert!(log.starts_with("cc -DFIRST -std=c99 -Os "), "{log}");
    assert!(log.contains(" -DA=1 2 ") && log.ends_with(" -DLAST\n"), "{log}");
    assert!(!log.contains(" -w "), "{log}");
}

/// The linked C runs before `main`, and stands in for a program that is killed or exits.
#[cfg(target_os = "linux")]
#[test]
fn run_passes_on_arguments_and_signals() {
    let early = "#include <signal.h>\n#include <stdlib.h>
        __attribute__((constructor)) static void early(int count, char **words)
        { if (count == 3) exit(atoi(words[2])); raise(SIGKILL); }";
    let project = Project::new(&[("main.hax", HELLO), ("early.c", early)]);
    project.stderr("run main.hax --cflag early.c -- --help 42", 42);
    project.stderr("run main.hax --cflag early.c", 128 + 9);
    project.assert_holds_only(&["early.c", "main.hax"]);
}
