//! Includes, configurations and outputs.

use super::*;

#[test]
fn includes_are_relative_searched_and_read_once() {
    let project = Project::new(&[
        (
            "src/main.hax",
            "module M; Include \"lib/a.hax\"; Include \"./lib/b.hax\";
             cmd Main; MCLI.OutputLine kA, kB, kC; ecmd; emodule;",
        ),
        ("src/lib/a.hax", "Include \"b.hax\"; Include \"../main.hax\"; const kA, 1;"),
        ("src/lib/b.hax", "Include \"c.hax\"; const kB, 2;"),
        ("vendor/c.hax", "const kC, 3;"),
    ]);
    assert_eq!(project.stdout("run src/main.hax -I vendor"), "123\n");

    let (main, vendor) = (project.path("src/main.hax"), project.path("vendor"));
    let from_afar = project.haxc("emit").arg(main).arg("-I").arg(vendor).assert();
    from_afar.success().stdout(project.stdout("emit src/main.hax -I vendor"));
}

#[test]
fn only_the_configuration_in_use_adds_files() {
    let configurations = "Configuration A; Info SourceFile, \"a.hax\"; EndConfiguration;
                          Configuration B; Info SourceFile, \"b.hax\"; EndConfiguration;";
    let project = Project::new(&[("main.hax", configurations), ("a.hax", HELLO)]);
    assert!(project.stderr("run main.hax --config B", 1).contains("`b.hax`"));
    assert_eq!(project.stdout("run main.hax --config A"), "hello\n");
}

#[test]
fn check_needs_no_entry_point() {
    let project = Project::of("module M; const kA, 1; emodule;");
    assert_eq!(project.stdout("check main.hax"), "");
    assert!(project.stderr("emit main.hax", 1).contains("Main"));
}

#[test]
fn emit_writes_the_same_anywhere() {
    let project = Project::new(&[("main.hax", HELLO), ("out.c", "old")]);
    assert_eq!(project.stdout("emit main.hax -o out.c"), "");
    project.haxc("emit main.hax").env("PATH", "").assert().stdout(project.read("out.c"));
    project.assert_one_line("emit main.hax -o absent/out.c", "cannot write `absent/out.c`");
    project.assert_one_line("emit main.hax -o .", "cannot write `.`");
    project.assert_holds_only(&["main.hax", "out.c"]);
}

#[test]
fn errors_leave_the_old_output() {
    let project = Project::new(&[("main.hax", "Include 1;"), ("out.c", "old")]);
    project.stderr("emit main.hax -o out.c", 1);
    assert_eq!(project.read("out.c"), "old");
}

#[cfg(unix)]
#[test]
fn sources_are_never_overwritten() {
    let main = "Include \"part\";";
    let project = Project::new(&[("main.hax", main), ("part", HELLO), ("other.hax", "")]);
    std::os::unix::fs::symlink("part", project.path("soft")).unwrap();
    fs::hard_link(project.path("main.hax"), project.path("hard")).unwrap();
    for output in ["main.hax", "./part", "soft", "hard", "other.hax"] {
        let refusal = format!("cannot write `{output}`: it is a source file");
        project.assert_one_line(&format!("emit main.hax -o {output}"), &refusal);
    }
    project.assert_one_line("build part", "cannot write `part`");
    assert_eq!([project.read("main.hax"), project.read("part")], [main, HELLO]);
}

#[cfg(unix)]
#[test]
fn outputs_are_ordinary_files_or_streams() {
    let project = Project::of(HELLO);
    assert_eq!(project.stdout("emit main.hax -o /dev/stdout"), project.stdout("emit main.hax"));
    project.stdout("emit main.hax -o out.c");
    let permissions = |name| fs::metadata(project.path(name)).unwrap().permissions();
    assert_eq!(permissions("out.c"), permissions("main.hax"));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let project = Project::of(HELLO);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut haxc = std::process::Command::new(env!("CARGO_BIN_EXE_haxc"));
    let output = haxc.arg("emit").arg(project.path("main.hax")).stdout(writer).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}
