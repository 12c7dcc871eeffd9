//! The benchmarks. `cargo bench` runs every section, and `cargo bench -- SECTION` runs one.

mod compiler;
mod firmware;
mod floats;
mod host;

use std::process::ExitCode;

const SECTIONS: [(&str, fn()); 4] = [
    ("host", host::run),
    ("firmware", firmware::run),
    ("floats", floats::run),
    ("compiler", compiler::run),
];

fn main() -> ExitCode {
    // Cargo adds `--bench`.
    let wanted = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    let chosen: Vec<_> = SECTIONS
        .iter()
        .filter(|(name, _)| wanted.as_deref().is_none_or(|wanted| wanted == *name))
        .collect();
    if chosen.is_empty() {
        eprintln!("the sections are host, firmware, floats and compiler");
        return ExitCode::FAILURE;
    }
    for (name, run) in chosen {
        println!("## {name}\n");
        run();
        println!();
    }
    ExitCode::SUCCESS
}
