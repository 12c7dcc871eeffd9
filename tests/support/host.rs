//! The ways in which a program is built and run on this machine.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use libtest_mimic::Failed;

use super::{Outcome, emit};

pub struct Build {
    pub name: &'static str,
    compiler: &'static str,
    haxc_options: &'static [&'static str],
    flags: &'static [&'static str],
}

const STRICT: &str =
    "-O2 -std=c99 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wcast-align -Wvla -Werror";

pub static GCC: Build = Build { name: "gcc", compiler: "gcc", haxc_options: &[], flags: &[STRICT] };

pub static BUILDS: [&Build; 4] = [
    &GCC,
    &Build { name: "clang", compiler: "clang", haxc_options: &[], flags: &[STRICT] },
    &Build {
        name: "portable",
        compiler: "gcc",
        haxc_options: &[],
        flags: &[STRICT, "-DHX_PORTABLE -fsanitize=undefined -fno-sanitize-recover=all"],
    },
    &Build {
        name: "sanitize",
        compiler: "gcc",
        haxc_options: &["--no-optimize"],
        flags: &["-O1 -g -std=c99 -fsanitize=address,undefined -fno-sanitize-recover=all"],
    },
];

impl Build {
    /// Only clang is optional, and not under CI, where its absence must not pass unnoticed.
    pub fn is_skipped(&self) -> bool {
        self.compiler == "clang"
            && env::var_os("CI").is_none()
            && Command::new(self.compiler).arg("--version").output().is_err()
    }

    pub fn run(&self, source: &Path) -> Result<Outcome, Failed> {
        let folder = tempfile::tempdir()?;
        fs::write(folder.path().join("program.c"), emit(source, self.haxc_options)?)?;

        let mut compiler = Command::new(self.compiler);
        compiler
            .current_dir(folder.path())
            .args(self.flags.iter().flat_map(|flags| flags.split(' ')));
        Outcome::of(compiler.args(["program.c", "-lm", "-o", "program"]))?
            .require_status(0, self.compiler)?;

        // A sanitizer's default status is 1, which would pass for an uncaught Haxial error.
        Outcome::of(
            Command::new(folder.path().join("program"))
                .current_dir(folder.path())
                .env("ASAN_OPTIONS", "exitcode=139:detect_stack_use_after_return=1")
                .env("UBSAN_OPTIONS", "exitcode=139"),
        )
    }
}
