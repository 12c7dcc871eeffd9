//! The time and memory that haxc itself takes. It needs gcc and GNU time.

#[path = "compiler/source.rs"]
mod source;

use std::fs;
use std::path::Path;
use std::process::Command;

const SMALL: usize = 10_000;
const LARGE: usize = 100_000;
const ROUNDS: usize = 5;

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
        large.lower(measure(folder, 1, &[haxc, "emit", "large.hax", "-o", "large.c"]));
        gcc.lower(measure(folder, 1, &["gcc", "-fsyntax-only", "large.c"]));
    }
    let c_lines = fs::read_to_string(folder.join("large.c")).expect("the C").lines().count();

    println!("| Run | CPU time | Peak memory |\n|---|--:|--:|");
    small.print(&format!("`haxc emit`, {SMALL} lines"));
    large.print(&format!("`haxc emit`, {LARGE} lines"));
    gcc.print(&format!("`gcc -fsyntax-only` on its {c_lines} lines of C"));
    large.print_over(gcc, "haxc over gcc");
    large.print_over(small, "Ten times the source");
}

#[derive(Clone, Copy)]
struct Cost {
    /// User and system time, which other work on the machine disturbs least.
    seconds: f64,
    mebibytes: f64,
}

impl Cost {
    const UNKNOWN: Cost = Cost { seconds: f64::INFINITY, mebibytes: f64::INFINITY };

    fn lower(&mut self, other: Cost) {
        self.seconds = self.seconds.min(other.seconds);
        self.mebibytes = self.mebibytes.min(other.mebibytes);
    }

    fn print(self, title: &str) {
        println!("| {title} | {:.3} s | {:.0} MiB |", self.seconds, self.mebibytes);
    }

    fn print_over(self, base: Cost, title: &str) {
        let (time, memory) = (self.seconds / base.seconds, self.mebibytes / base.mebibytes);
        println!("| **{title}** | **{time:.2}** | **{memory:.2}** |");
    }
}

/// The mean time and the highest memory of so many runs of a command.
fn measure(folder: &Path, runs: usize, command: &[&str]) -> Cost {
    let output = Command::new("time")
        .args(["-f", "%U %S %M", "sh", "-ec", &"\"$@\";".repeat(runs), "sh"])
        .args(command)
        .current_dir(folder)
        .output()
        .expect("GNU time is installed");
    let report = String::from_utf8_lossy(&output.stderr);
    let figures: Result<Vec<f64>, _> = report.split_whitespace().map(str::parse).collect();
    let (true, Ok(&[user, system, kibibytes])) = (output.status.success(), figures.as_deref())
    else {
        panic!("{command:?} did not run cleanly:\n{report}");
    };
    Cost { seconds: (user + system) / runs as f64, mebibytes: kibibytes / 1024.0 }
}
