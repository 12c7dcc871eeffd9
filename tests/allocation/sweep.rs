//! Runs each test program and example that allocates with one request after another failing.
//!
//! `ALL_ALLOCATIONS=1` tries every request, and not just a sample of a program that makes many.

use std::path::Path;
use std::time::Duration;
use std::{env, fs};

use libtest_mimic::{Failed, Trial};

use super::support::host::{Executable, GCC};
use super::support::{self, Outcome};
use super::{SANITIZED, with_allocator};

const MOST_RUNS: usize = 32;
/// A program that makes very many requests is run less often, to stay near this total.
const MOST_REQUESTS: usize = 500_000;
/// Only a program that hangs comes near it.
const PATIENCE: Duration = Duration::from_secs(120);

pub fn trials() -> Vec<Trial> {
    let sources = [support::files("tests/programs", "hax"), support::example_programs()];
    let trial = |path: std::path::PathBuf| {
        Trial::test(format!("sweep::{}", path.display()), move || sweep(&path))
    };
    sources.concat().into_iter().map(trial).collect()
}

fn sweep(source: &Path) -> Result<(), Failed> {
    let c = support::emit(source, &[])?;
    if !c.contains("HX_MALLOC") {
        let is_direct = c.contains("alloc(");
        return if is_direct { Err("it allocates past HX_MALLOC".into()) } else { Ok(()) };
    }
    let program = GCC.compile(tempfile::tempdir()?, source, &with_allocator(SANITIZED))?;
    let usual = run(&program, 0)?;
    if matches!(usual.status, None | Some(138 | 139)) {
        return Err(format!("it is not clean when nothing fails\n{}", usual.stderr).into());
    }
    let requests = fs::read_to_string(program.folder().join("requests.txt"))?.parse()?;
    let can_catch = support::read(source)?.to_lowercase().contains("catch");
    for failing in sample(requests) {
        let Outcome { status, stdout, stderr } = run(&program, failing)?;
        let is_usual = status == usual.status && stdout == usual.stdout && stderr == usual.stderr;
        let ran_out = status == Some(1)
            && stderr.ends_with("error: out of memory\n")
            && usual.stdout.starts_with(&stdout);
        // A program that catches the error goes on in its own way, perhaps to another error.
        let went_on = can_catch && (matches!(status, Some(0 | 1)) || status == usual.status);
        if !(is_usual || ran_out || went_on) {
            let ending = format!("status {status:?}\n{stdout}{stderr}");
            return Err(format!("request {failing} of {requests} failed: {ending}").into());
        }
    }
    Ok(())
}

/// The first few requests, and others evenly spread up to the last.
fn sample(requests: usize) -> Vec<usize> {
    let runs = (MOST_REQUESTS / requests.max(1)).clamp(4, MOST_RUNS);
    if requests <= runs || env::var_os("ALL_ALLOCATIONS").is_some() {
        return (1..=requests).collect();
    }
    let (first, spread) = (runs / 4, runs - runs / 4);
    (1..=first).chain((1..=spread).map(|at| first + at * (requests - first) / spread)).collect()
}

fn run(program: &Executable, failing: usize) -> Result<Outcome, Failed> {
    let mut command = assert_cmd::Command::from_std(program.command());
    Ok(command.env("FAIL_ALLOCATION", failing.to_string()).timeout(PATIENCE).output()?.into())
}
