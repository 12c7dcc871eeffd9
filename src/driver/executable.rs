//! A program built in a temporary folder, to be run or copied out.

use std::ffi::OsString;
use std::fs;
use std::path::PathBuf;
use std::process::{Command, ExitStatus};

use tempfile::TempDir;

use super::Failure;
use crate::pipeline::{Optimization, Output};
use crate::toolchain::{self, Job, Toolchain};

pub struct Executable {
    folder: TempDir,
    path: PathBuf,
}

impl Executable {
    pub fn build(output: &Output, toolchain: &Toolchain) -> Result<Self, Failure> {
        let cannot_write = |error| {
            let folder = std::env::temp_dir();
            Failure::io(format!("cannot write temporary files in `{}`", folder.display()), &error)
        };
        let folder = TempDir::with_prefix("haxc-").map_err(cannot_write)?;
        let source = folder.path().join("program.c");
        let path = source.with_extension(std::env::consts::EXE_EXTENSION);
        fs::write(&source, &output.c).map_err(cannot_write)?;
        let job = Job {
            source: &source,
            executable: &path,
            scratch: folder.path(),
            opt_level: match output.optimization {
                Optimization::On => "2",
                Optimization::Off => "0",
                Optimization::Size => "s",
            },
            uses_libm: output.uses_libm,
        };
        toolchain.build(&job).map_err(explain)?;
        Ok(Executable { folder, path })
    }

    pub fn bytes(&self) -> Result<Vec<u8>, Failure> {
        fs::read(&self.path).map_err(|error| Failure::io("cannot read the built program", &error))
    }

    /// Gives the program's status, as a shell would.
    pub fn run(self, arguments: &[OsString]) -> Result<u8, Failure> {
        let cannot_run = |error| Failure::io("cannot run the built program", &error);
        let mut child = Command::new(&self.path).args(arguments).spawn().map_err(cannot_run)?;
        if cfg!(unix) {
            // A running program needs no file, and this way Ctrl-C leaves nothing behind.
            drop(self.folder);
        }
        child.wait().map(shell_status).map_err(cannot_run)
    }
}

fn explain(error: toolchain::Error) -> Failure {
    use toolchain::Error::*;
    const ADVICE: &str = "install gcc or clang, or name one with --cc or CC";
    Failure::Message(match error {
        BadCommand(command) => format!("the C compiler command `{command}` is malformed"),
        Discovery(error) => format!("cannot find a C compiler: {error}; {ADVICE}"),
        CannotStart(name, error) => {
            format!("cannot run the C compiler `{name}`: {}; {ADVICE}", super::reason(&error))
        }
        Failed(name, status) => format!("the C compiler `{name}` failed ({status})"),
        NoExecutable(name) => format!("the C compiler `{name}` wrote no executable"),
    })
}

fn shell_status(status: ExitStatus) -> u8 {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return (128 + signal) as u8;
    }
    status.code().and_then(|code| u8::try_from(code).ok()).unwrap_or(u8::MAX)
}
