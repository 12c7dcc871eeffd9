//! The floats that are computed in software: beside gcc's own on this machine, and on an AVR.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::firmware;
use crate::host::output_of;

/// Each format, and gcc's name for it.
const PEERS: [(&str, &str); 5] = [
    ("float16", "_Float16"),
    ("float128", "__float128"),
    ("dfloat32", "_Decimal32"),
    ("dfloat64", "_Decimal64"),
    ("dfloat128", "_Decimal128"),
];
const AVR_ROUNDS: u32 = 16;

pub fn run() {
    let work = Path::new(env!("CARGO_TARGET_TMPDIR")).join("floats");
    fs::create_dir_all(&work).expect("the target folder can be written");
    beside_gcc(&work);
    println!();
    on_an_avr(&work);
}

fn beside_gcc(work: &Path) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/floats");
    let kernel = fs::read_to_string(folder.join("kernel.hax")).expect("it is in the source tree");
    let gcc = || {
        let mut gcc = Command::new("gcc");
        gcc.current_dir(work).arg("-O2");
        gcc
    };
    println!("| Format | Operands | Add | Multiply | Divide |\n|---|---|--:|--:|--:|");
    for (format, peer) in PEERS {
        let source = format!("module Format; type TReal, {format}; emodule;\n{kernel}");
        let emitted = emit(work, &source, &["--lib", "--header", "kernel.h"]);
        output_of(gcc().args(["-std=c99", "-c"]).arg(emitted));

        let money = format.starts_with('d').then_some(("money", "-DMONEY"));
        for (operands, flag) in [("full", "-UMONEY")].into_iter().chain(money) {
            output_of(
                gcc()
                    .arg(folder.join("compare.c"))
                    .arg(format!("-DREAL={peer}"))
                    .args([flag, "-I.", "kernel.o", "-o", "compare"]),
            );
            let times = output_of(&mut Command::new(work.join("compare")));
            let cells: Vec<_> = times.lines().map(ratio_cell).collect();
            println!("| `{format}` | {operands} | {} |", cells.join(" | "));
        }
    }
}

fn ratio_cell(line: &str) -> String {
    let times: Vec<f64> = line.split(' ').flat_map(str::parse).collect();
    let [theirs, ours] = times[..] else { panic!("`{line}` is not two times") };
    format!("{ours:.1} / {theirs:.1} = {:.2}", ours / theirs)
}

/// What an operation adds to a program that only copies an operand.
fn on_an_avr(work: &Path) {
    let simulator = firmware::build_simulator(work);
    println!("| AVR cycles (flash) | Add | Multiply | Divide | `Sin` |\n|---|--:|--:|--:|--:|");
    for format in ["float32", "float64", "dfloat64"] {
        let costs = |expression: &str| {
            let emitted = emit(work, &avr_program(format, expression), &[]);
            firmware::measure(&emitted, work, &simulator).costs
        };
        let [idle_cycles, idle_flash, _] = costs("a");
        let cells = ["a + b", "a * b", "a / b", "Sin[a]"].map(|expression| {
            let [cycles, flash, _] = costs(expression);
            format!("{} ({})", (cycles - idle_cycles) / AVR_ROUNDS, flash - idle_flash)
        });
        println!("| `{format}` | {} |", cells.join(" | "));
    }
}

fn avr_program(format: &str, expression: &str) -> String {
    format!(
        "module Kernel;
            var a, Volatile {format}, 2.718281828459045;
            var b, Volatile {format}, 0.5772156649015329;
            var result, Volatile {format};
            cmd Main; for @i, 0, {AVR_ROUNDS}; result = {expression}; efor; ecmd;
        emodule;"
    )
}

fn emit(work: &Path, source: &str, options: &[&str]) -> PathBuf {
    fs::write(work.join("kernel.hax"), source).expect("the target folder can be written");
    let mut haxc = Command::new(env!("CARGO_BIN_EXE_haxc"));
    output_of(haxc.current_dir(work).args(["emit", "kernel.hax", "-o", "kernel.c"]).args(options));
    work.join("kernel.c")
}
