//! Chooses the C compiler and its flags, from the target, the options and the environment.

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::Path;

use super::words::Values;
use super::{Error, Toolchain};
use crate::ir::Optimization;

pub struct Compiler {
    /// With any wrapper.
    pub command: Vec<OsString>,
    pub flags: Vec<OsString>,
    pub environment: Vec<(OsString, OsString)>,
    /// The flags that make it write the size of each stack frame.
    pub stack_usage: Vec<OsString>,
    pub archiver: Vec<OsString>,
}

const HOST: &str = env!("HAXC_HOST");

impl Compiler {
    pub fn choose(
        toolchain: &Toolchain,
        optimization: Optimization,
        values: &Values,
    ) -> Result<Self, Error> {
        let target = &toolchain.target;
        let level = match optimization {
            Optimization::On => &target.optimize.speed,
            Optimization::Off => &target.optimize.off,
            Optimization::Size => &target.optimize.size,
        };
        let mut compiler = Compiler {
            command: values.expand(&target.compiler.0),
            flags: [values.expand(&target.flags), values.expand(level)].concat(),
            environment: Vec::new(),
            stack_usage: values.expand(&target.stack_usage),
            archiver: values.expand(&target.archiver.0),
        };
        let own = |prefix| env::var_os(format!("{prefix}_{}", target.name.replace('-', "_")));
        let variable = if target.is_host() { env::var_os("CC") } else { own("CC") };
        let chosen = split_command(toolchain.command.clone().or(variable).unwrap_or_default())?;
        if target.is_host() {
            let tool = compiler.discover(&chosen, values.work);
            tool.map_err(|error| Error::Failed(format!("cannot find a C compiler: {error}")))?;
        } else {
            let flags = own("CFLAGS").or_else(|| env::var_os("CFLAGS")).unwrap_or_default();
            compiler.flags.extend(split(&flags)?);
        }
        if !chosen.is_empty() {
            compiler.command = chosen;
        }
        Ok(compiler)
    }

    /// Asks cc about the host. For other targets cc may pick the host's compiler without a word.
    fn discover(&mut self, chosen: &[OsString], scratch: &Path) -> Result<(), cc::Error> {
        let mut build = cc::Build::new();
        build.host(HOST).target(HOST).opt_level(0).out_dir(scratch);
        build.cargo_metadata(false).cargo_warnings(false).inherit_rustflags(false);
        // cc's own flags suit Rust libraries, and are wrong for tcc, which it takes for MSVC.
        build.no_default_flags(true).warnings(false).extra_warnings(false);
        build.shell_escaped_flags(true);
        // Wrappers come before the compiler, and flags after it.
        let programs = chosen.iter().take_while(|word| !word.as_encoded_bytes().starts_with(b"-"));
        if let Some(compiler) = programs.last() {
            build.compiler(compiler);
        }
        let tool = build.try_get_compiler()?;
        self.command = vec![tool.path().into()];
        self.environment =
            tool.get_envs().map(|(name, value)| (name.into(), value.into())).collect();
        if tool.is_like_clang() {
            // Unlike gcc, clang fuses `a * b + c` even in ISO mode.
            self.flags.push("-ffp-contract=off".into());
        }
        self.flags.extend(environment_flags(&tool));
        if tool.is_like_msvc() {
            self.stack_usage.clear();
        }
        let archiver = build.try_get_archiver()?;
        let words = [archiver.get_program()].into_iter().chain(archiver.get_args());
        self.archiver.splice(..1, words.map(OsString::from));
        Ok(())
    }
}

/// cc would know only a fixed list of wrappers.
fn split_command(command: OsString) -> Result<Vec<OsString>, Error> {
    if Path::new(&command).is_file() { Ok(vec![command]) } else { split(&command) }
}

fn split(text: &OsStr) -> Result<Vec<OsString>, Error> {
    let text = text.to_string_lossy();
    let malformed = || Error::Failed(format!("the C compiler command `{text}` is malformed"));
    Ok(shlex::split(&text).ok_or_else(malformed)?.into_iter().map(OsString::from).collect())
}

/// `CFLAGS` and its relatives, without the flag by which cc would silence the user's warnings.
fn environment_flags(tool: &cc::Tool) -> Vec<OsString> {
    let mut flags = tool.args().to_vec();
    if let Some(silencer) = flags.iter().position(|flag| flag == "-w" || flag == "-W0") {
        flags.remove(silencer);
    }
    flags
}
