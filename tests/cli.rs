//! The `haxc` command, as a user meets it.

#[path = "cli/explain.rs"]
mod explain;
#[cfg(unix)]
#[path = "cli/manual.rs"]
mod manual;
#[path = "cli/mistakes.rs"]
mod mistakes;
#[cfg(target_os = "linux")]
#[path = "cli/paths.rs"]
mod paths;
#[path = "cli/saved_files.rs"]
mod saved_files;
#[cfg(target_os = "linux")]
#[path = "cli/stopping.rs"]
mod stopping;
#[cfg(target_os = "linux")]
#[path = "cli/terminal.rs"]
mod terminal;

use std::fs;
use std::path::PathBuf;

use assert_cmd::Command;
use tempfile::TempDir;

const HELLO: &str = "module M; cmd Main; MCLI.OutputLine \"hello\"; ecmd; emodule;\n";

struct Project {
    folder: TempDir,
    temporary: TempDir,
}

impl Project {
    fn new(files: &[(&str, &str)]) -> Self {
        let project =
            Project { folder: TempDir::new().unwrap(), temporary: TempDir::new().unwrap() };
        for (name, text) in files {
            fs::create_dir_all(project.path(name).parent().unwrap()).unwrap();
            fs::write(project.path(name), text).unwrap();
        }
        project
    }

    fn of(main: &str) -> Self {
        Project::new(&[("main.hax", main)])
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn haxc(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_haxc"));
        command.current_dir(self.folder.path()).args(shlex::split(arguments).unwrap());
        command.env("TMPDIR", self.temporary.path()).env_remove("CC").env_remove("CFLAGS");
        command
    }

    fn stdout(&self, arguments: &str) -> String {
        let run = self.haxc(arguments).assert().success().stderr("");
        String::from_utf8(run.get_output().stdout.clone()).unwrap()
    }

    fn stderr(&self, arguments: &str, status: i32) -> String {
        let run = self.haxc(arguments).assert().code(status).stdout("");
        String::from_utf8(run.get_output().stderr.clone()).unwrap()
    }

    fn short_errors(&self) -> String {
        self.stderr("check main.hax --message-format short", 1)
    }

    #[track_caller]
    fn assert_one_line(&self, arguments: &str, start: &str) {
        let text = self.stderr(arguments, 1);
        assert!(text.starts_with(&format!("haxc: error: {start}")), "{text}");
        assert_eq!(text.lines().count(), 1, "{text}");
    }

    #[track_caller]
    fn assert_holds_only(&self, names: &[&str]) {
        let entries = fs::read_dir(self.folder.path()).unwrap();
        let mut found: Vec<_> = entries.map(|entry| entry.unwrap().file_name()).collect();
        found.sort();
        assert_eq!(found, names);
        assert_eq!(fs::read_dir(self.temporary.path()).unwrap().count(), 0);
    }
}

mod usage {
    use super::*;

    #[test]
    fn bad_usage_is_status_2() {
        let project = Project::of(HELLO);
        for arguments in ["", "run", "fly main.hax", "check main.hax --message-format xml"] {
            assert!(project.stderr(arguments, 2).contains("--help"), "{arguments}");
        }
    }

    #[test]
    fn an_unknown_configuration_lists_the_known_ones() {
        let project = Project::of("Configuration Small; EndConfiguration;");
        assert_eq!(
            project.stderr("check main.hax --config Big", 2),
            "haxc: error: there is no configuration named `Big`; the source has `Small`\n"
        );
    }

    #[test]
    fn an_unreadable_file_is_one_line() {
        let project = Project::of(HELLO);
        project.assert_one_line("run absent.hax", "cannot read `absent.hax`");
        project.assert_one_line("check .", "cannot read `.`");
    }
}

mod messages {
    use super::*;

    #[test]
    fn a_missing_include_in_each_format() {
        let project = Project::of("\u{FEFF}module M;\r\n  Include \"é.hax\";\r\nemodule;\r\n");
        assert_eq!(project.short_errors(), "main.hax:2:11: error: cannot find the file `é.hax`\n");

        let human = project.stderr("check main.hax", 1);
        for part in ["error[E0001]", "[main.hax:2:11]", "2 |   Include \"é.hax\";", "help: tried"]
        {
            assert!(human.contains(part), "no {part:?} in\n{human}");
        }
        assert!(!human.contains('\x1B'));

        let json = project.stderr("check main.hax --message-format json", 1);
        let json: serde_json::Value = serde_json::from_str(&json).unwrap();
        assert_eq!(json["code"], "E0001");
        assert_eq!([&json["line"], &json["column"], &json["end_column"]], [2, 11, 18]);
    }

    #[test]
    fn an_include_takes_one_text() {
        for statement in ["Include;", "Include 5;", "Include \"\";", "Include \"a\", \"b\";"] {
            let errors = Project::of(statement).short_errors();
            assert_eq!(errors, "main.hax:1:1: error: `Include` takes one path\n");
        }
    }

    #[test]
    fn errors_past_a_hundred_are_counted() {
        let errors = Project::of(&"Include \"absent\";\n".repeat(130)).short_errors();
        assert_eq!(errors.lines().count(), 101);
        assert!(errors.ends_with("haxc: note: 30 more errors are not shown\n"), "{errors}");
    }

    #[test]
    fn a_long_line_is_cut_around_the_label() {
        let comment = format!("{{{}}}", "é".repeat(100_000));
        let project = Project::of(&format!("{comment} Include \"absent\"; {comment}"));
        let human = project.stderr("check main.hax", 1);
        assert!(human.contains("[main.hax:1:100012]") && human.len() < 1000, "{human}");
        let column = |part| human.lines().find_map(|line| line.split_once(part)).unwrap().0;
        assert_eq!(column("\"absent\"").chars().count(), column("^").chars().count());
    }

    #[test]
    fn grouping_warnings_are_on_request() {
        let project = Project::of("module M; cmd Main; var a, uint; a = a + a * 2; ecmd; emodule;");
        assert_eq!(project.stderr("check main.hax", 0), "");
        let warnings = project.stderr("check main.hax --warn-grouping --message-format short", 0);
        assert!(warnings.starts_with("main.hax:1:") && warnings.contains(": warning: "));
    }
}

mod files {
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
        let output =
            haxc.arg("emit").arg(project.path("main.hax")).stdout(writer).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    }
}

mod building {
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
        project
            .assert_one_line("run main.hax --cc ./absent", "cannot run the C compiler `./absent`");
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
}
