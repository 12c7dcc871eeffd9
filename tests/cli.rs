//! The `haxc` command, as a user meets it.

#[path = "cli/building.rs"]
mod building;
#[path = "cli/explain.rs"]
mod explain;
#[path = "cli/files.rs"]
mod files;
#[cfg(unix)]
#[path = "cli/manual.rs"]
mod manual;
#[path = "cli/messages.rs"]
mod messages;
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
#[path = "cli/usage.rs"]
mod usage;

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
