//! Finds and drives the C compiler.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::{env, io};

const HOST: &str = env!("HAXC_HOST");

/// The user's choice of C compiler.
pub struct Toolchain {
    /// Takes the place of `CC`.
    pub command: Option<OsString>,
    /// These follow `CFLAGS` and the source file, so they can override flags and name libraries.
    pub flags: Vec<OsString>,
}

pub struct Job<'a> {
    pub source: &'a Path,
    pub executable: &'a Path,
    /// A folder for the files with which cc probes the compiler.
    pub scratch: &'a Path,
    /// What follows `-O`.
    pub opt_level: &'a str,
    pub uses_libm: bool,
}

/// The text in each is the compiler's command.
pub enum Error {
    BadCommand(String),
    Discovery(cc::Error),
    CannotStart(String, io::Error),
    Failed(String, ExitStatus),
    NoExecutable(String),
}

impl Toolchain {
    /// Compiles and links. Whatever the compiler prints goes to standard error.
    pub fn build(&self, job: &Job) -> Result<(), Error> {
        let mut words = self.chosen_command()?;
        let tool = discover(&words, job).map_err(Error::Discovery)?;
        if words.is_empty() {
            words.push(tool.path().into());
        }
        let name = words.join(OsStr::new(" ")).to_string_lossy().into_owned();

        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).envs(tool.get_envs());
        command.arg("-std=c99").arg(format!("-O{}", job.opt_level));
        if tool.is_like_clang() {
            // Unlike gcc, clang fuses `a * b + c` even in ISO mode.
            command.arg("-ffp-contract=off");
        }
        command.args(environment_flags(&tool));
        command.arg(job.source).arg("-o").arg(job.executable).args(&self.flags);
        command.args(job.uses_libm.then_some("-lm"));

        match command.stdin(Stdio::null()).stdout(io::stderr()).status() {
            Err(error) => Err(Error::CannotStart(name, error)),
            Ok(status) if !status.success() => Err(Error::Failed(name, status)),
            Ok(_) if !job.executable.is_file() => Err(Error::NoExecutable(name)),
            Ok(_) => Ok(()),
        }
    }

    /// The words of `--cc` or `CC`, or none. cc would know only a fixed list of wrappers.
    fn chosen_command(&self) -> Result<Vec<OsString>, Error> {
        let command = self.command.clone().or_else(|| env::var_os("CC")).unwrap_or_default();
        if Path::new(&command).is_file() {
            return Ok(vec![command]);
        }
        let text = command.to_string_lossy();
        let words = shlex::split(&text).ok_or_else(|| Error::BadCommand(text.to_string()))?;
        Ok(words.into_iter().map(OsString::from).collect())
    }
}

fn discover(words: &[OsString], job: &Job) -> Result<cc::Tool, cc::Error> {
    let mut build = cc::Build::new();
    build.host(HOST).target(HOST).opt_level_str(job.opt_level).out_dir(job.scratch);
    build.cargo_metadata(false).cargo_warnings(false).inherit_rustflags(false);
    // cc's own flags suit Rust libraries, and are wrong for tcc, which it takes for MSVC.
    build.no_default_flags(true).warnings(false).extra_warnings(false).shell_escaped_flags(true);
    // Wrappers come before the compiler, and flags after it.
    let programs = words.iter().take_while(|word| !word.as_encoded_bytes().starts_with(b"-"));
    if let Some(compiler) = programs.last() {
        build.compiler(compiler);
    }
    build.try_get_compiler()
}

/// `CFLAGS` and its relatives, without the flag by which cc would silence the user's warnings.
fn environment_flags(tool: &cc::Tool) -> Vec<OsString> {
    let mut flags = tool.args().to_vec();
    if let Some(silencer) = flags.iter().position(|flag| flag == "-w" || flag == "-W0") {
        flags.remove(silencer);
    }
    flags
}
