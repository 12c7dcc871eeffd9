//! A user's project in a temporary folder, with `haxc` on its path.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{env, fs, thread};

use libtest_mimic::Failed;
use tempfile::TempDir;

use super::tools::succeed;
use super::{Outcome, root};

pub struct Project(TempDir);

impl Project {
    pub fn new(files: &[(&str, &str)]) -> Result<Self, Failed> {
        let project = Project(TempDir::with_prefix("my project ")?);
        files.iter().try_for_each(|(name, text)| project.write(name, text))?;
        Ok(project)
    }

    /// A copy of a folder of the repository, less what its `.gitignore` names outright.
    pub fn copy_of(folder: impl AsRef<Path>) -> Result<Self, Failed> {
        let project = Project::new(&[])?;
        copy(&root().join(folder), project.0.path())?;
        Ok(project)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> Result<String, Failed> {
        super::read(&self.path(name))
    }

    pub fn write(&self, name: &str, text: &str) -> Result<(), Failed> {
        fs::create_dir_all(self.path(name).parent().ok_or("no folder")?)?;
        Ok(fs::write(self.path(name), text)?)
    }

    /// Leaves the file newer than all that is already built, however coarse the clock is.
    pub fn edit(&self, name: &str, old: &str, new: &str) -> Result<(), Failed> {
        let text = self.read(name)?;
        assert!(text.contains(old), "no {old:?} in {name}");
        let rewrite = || -> Result<_, Failed> {
            self.write(name, &text.replace(old, new))?;
            Ok(fs::metadata(self.path(name))?.modified()?)
        };
        let first = rewrite()?;
        while rewrite()? == first {
            thread::sleep(Duration::from_millis(5));
        }
        Ok(())
    }

    /// The line is split as a shell would. Programs in the project's `bin` come first.
    pub fn command(&self, line: &str) -> Result<Command, Failed> {
        let words = shlex::split(line).ok_or("malformed command")?;
        let built = Path::new(env!("CARGO_BIN_EXE_haxc")).parent().map(PathBuf::from);
        let inherited = env::var_os("PATH").unwrap_or_default();
        let folders = [self.path("bin")].into_iter().chain(built);

        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).current_dir(self.0.path());
        command.env("PATH", env::join_paths(folders.chain(env::split_paths(&inherited)))?);
        for variable in ["CC", "CFLAGS", "HAXC", "MAKEFLAGS", "CARGO_ENCODED_RUSTFLAGS"] {
            command.env_remove(variable);
        }
        Ok(command)
    }

    /// Gives the standard output of a command that must succeed.
    pub fn run(&self, line: &str) -> Result<String, Failed> {
        Ok(succeed(&mut self.command(line)?)?.stdout)
    }

    /// Gives the standard error of a command that must end with this status.
    pub fn refuse(&self, line: &str, status: i32) -> Result<String, Failed> {
        Ok(Outcome::of(&mut self.command(line)?)?.require_status(status, line)?.stderr)
    }

    /// The names in the top folder, sorted.
    pub fn names(&self) -> Result<Vec<String>, Failed> {
        let entries = fs::read_dir(self.0.path())?.flatten();
        let mut names: Vec<String> =
            entries.map(|entry| entry.file_name().to_string_lossy().into()).collect();
        names.sort();
        Ok(names)
    }
}

fn copy(from: &Path, to: &Path) -> Result<(), Failed> {
    let ignored = fs::read_to_string(from.join(".gitignore")).unwrap_or_default();
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let name = entry?.file_name();
        if ignored.lines().any(|line| name == line.trim_start_matches('/')) {
            continue;
        }
        if from.join(&name).is_dir() {
            copy(&from.join(&name), &to.join(&name))?;
        } else {
            fs::copy(from.join(&name), to.join(&name))?;
        }
    }
    Ok(())
}
