//! The time and memory that haxc itself takes. It needs gcc and GNU time.

#[path = "compiler/source.rs"]
mod source;

use std::fs;
use std::path::Path;
use std::process::Command;

const SMALL: usize = 10_000;
const LARGE: usize = 100_000;
const ROUNDS: usize = 9;

pub fn run() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let folder = folder.path();
    for (name, lines) in [("small.hax", SMALL), ("large.hax", LARGE)] {
        fs::write(folder.join(name), source::program(lines)).expect("a writable folder");
    }
    let haxc = env!("CARGO_BIN_EXE_haxc");
    let [mut small, mut large, mut gcc] = [Cost::UNKNOWN; 3];
    for _ in 0..ROUNDS {
        // One small run is too short for a clock that counts hundredths of a second.
        small.lower(measure(folder, LARGE / SMALL, &[haxc, "emit", "small.hax", "-o", "small.c"]));
        large.lower(measure(folder, 2, &[haxc, "emit", "large.hax", "-o", "large.c"]));
        gcc.lower(measure(folder, 2, &["gcc", "-fsyntax-only", "large.c"]));
    }
    let c_lines = fs::read_to_string(folder.join("large.c")).expect("the C").lines().count();

    println!("| Run | Elapsed | CPU time | Peak memory |\n|---|--:|--:|--:|");
    small.print(&format!("`haxc emit`, {SMALL} lines"));
    large.print(&format!("`haxc emit`, {LARGE} lines"));
    gcc.print(&format!("`gcc -fsyntax-only` on its {c_lines} lines of C"));
    large.print_over(gcc, "haxc over gcc");
    large.print_over(small, "Ten times the source");
}

#[derive(Clone, Copy)]
struct Cost {
    elapsed: f64,
    /// User and system time, over all threads.
    cpu: f64,
    mebibytes: f64,
}

impl Cost {
    const UNKNOWN: Cost =
        Cost { elapsed: f64::INFINITY, cpu: f64::INFINITY, mebibytes: f64::INFINITY };

    fn lower(&mut self, other: Cost) {
        self.elapsed = self.elapsed.min(other.elapsed);
        self.cpu = self.cpu.min(other.cpu);
        self.mebibytes = self.mebibytes.min(other.mebibytes);
    }

    fn print(self, title: &str) {
        let Cost { elapsed, cpu, mebibytes } = self;
        println!("| {title} | {elapsed:.3} s | {cpu:.3} s | {mebibytes:.0} MiB |");
    }

    fn print_over(self, base: Cost, title: &str) {
        let (elapsed, cpu) = (self.elapsed / base.elapsed, self.cpu / base.cpu);
        let memory = self.mebibytes / base.mebibytes;
        println!("| **{title}** | **{elapsed:.2}** | **{cpu:.2}** | **{memory:.2}** |");
    }
}

/// The mean time and the highest memory of so many runs of a command.
fn measure(folder: &Path, runs: usize, command: &[&str]) -> Cost {
    let output = Command::new("time")
        .args(["-f", "%e %U %S %M", "sh", "-ec", &"\"$@\";".repeat(runs), "sh"])
        .args(command)
        .current_dir(folder)
        .output()
        .expect("GNU time is installed");
    let report = String::from_utf8_lossy(&output.stderr);
    let figures: Result<Vec<f64>, _> = report.split_whitespace().map(str::parse).collect();
    let (true, Ok(&[elapsed, user, system, kibibytes])) =
        (output.status.success(), figures.as_deref())
    else {
        panic!("{command:?} did not run cleanly:\n{report}");
    };
    let runs = runs as f64;
    Cost { elapsed: elapsed / runs, cpu: (user + system) / runs, mebibytes: kibibytes / 1024.0 }
}
