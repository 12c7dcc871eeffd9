//! What programs ask of the allocator, and what they do when it fails. See `allocation/allocator.h`.

pub mod support;
#[path = "allocation/sweep.rs"]
mod sweep;
#[path = "allocation/unchanged.rs"]
mod unchanged;

use std::process::Command;

use libtest_mimic::{Failed, Trial};
use support::Outcome;
use support::expectation::Expectation;
use support::host::{Executable, GCC};

const SANITIZED: &[&str] = &["-O0", "-fsanitize=address"];

fn main() {
    let mut trials = vec![
        Trial::test("layout", || prints(include_str!("allocation/layout.hax"), SANITIZED)),
        Trial::test("growth", || prints(include_str!("allocation/growth.hax"), &[])),
        Trial::test("chain", drops_a_chain_on_a_small_stack),
    ];
    trials.extend(unchanged::trials());
    trials.extend(sweep::trials());
    support::run_trials(trials)
}

fn prints(source: &str, flags: &[&str]) -> Result<(), Failed> {
    Expectation::from_comments(source)?.verify(compile(source, flags)?.run(&[], b"")?)
}

fn drops_a_chain_on_a_small_stack() -> Result<(), Failed> {
    let source = include_str!("allocation/chain.hax");
    // The C compiler must not be what turns a recursion into a loop.
    let program = compile(source, &["-fno-optimize-sibling-calls"])?;
    let mut shell = Command::new("sh");
    shell.args(["-c", "ulimit -s 128 && exec ./program"]).current_dir(program.folder());
    Expectation::from_comments(source)?.verify(Outcome::of(&mut shell)?)
}

/// Builds a program that may use the module `Heap`.
fn compile(source: &str, flags: &[&str]) -> Result<Executable, Failed> {
    let source = [source, include_str!("allocation/heap.inc")].concat();
    GCC.compile_text(&source, &with_allocator(flags))
}

fn with_allocator<'a>(flags: &[&'a str]) -> Vec<&'a str> {
    let header = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/allocation/allocator.h");
    [flags, &["-include", header]].concat()
}
