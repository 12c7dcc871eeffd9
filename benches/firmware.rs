//! Flash bytes and cycles on small CPUs, against hand-written C.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::host::output_of;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const FLAGS: [&str; 4] = ["-std=c99", "-Os", "-DHX_FREESTANDING", "-DHX_NO_POSITIONS"];

pub fn run() {
    let work = Path::new(env!("CARGO_TARGET_TMPDIR")).join("firmware");
    fs::create_dir_all(&work).expect("the target folder can be written");
    let (folder, simulator) = (Path::new(ROOT).join("benches/firmware"), build_simulator(&work));

    println!("| Kernel | AVR cycles | AVR flash | Cortex-M0 flash |\n|---|--:|--:|--:|");
    let kernels = kernels(&folder);
    let mut products = [1.0; 3];
    for kernel in &kernels {
        let name = kernel.file_name().unwrap_or_default().to_string_lossy();
        let emitted = work.join(format!("{name}.c"));
        let mut haxc = Command::new(env!("CARGO_BIN_EXE_haxc"));
        output_of(haxc.arg("emit").arg(kernel.join("kernel.hax")).arg("-o").arg(&emitted));
        let [haxial, c] =
            [emitted, kernel.join("kernel.c")].map(|source| measure(&source, &work, &simulator));
        assert_eq!(haxial.answer, c.answer, "{name} disagrees with C");

        print!("| {name} |");
        for ((ours, theirs), product) in haxial.costs.into_iter().zip(c.costs).zip(&mut products) {
            let ratio = f64::from(ours) / f64::from(theirs);
            *product *= ratio;
            print!(" {ours} / {theirs} = {ratio:.2} |");
        }
        println!();
    }
    let means = products.map(|product| format!("{:.2}", product.powf(1.0 / kernels.len() as f64)));
    println!("| **Geometric mean** | {} |", means.join(" | "));
}

pub fn build_simulator(work: &Path) -> PathBuf {
    let source = Path::new(ROOT).join("benches/firmware/cycles.c");
    let simulator = work.join("cycles");
    output_of(Command::new("gcc").arg(source).args(["-lsimavr", "-o"]).arg(&simulator));
    simulator
}

pub struct Measurement {
    answer: String,
    /// In the order of the table's columns.
    pub costs: [u32; 3],
}

fn kernels(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).expect("the kernels are in the source tree");
    let mut kernels: Vec<_> =
        entries.flatten().map(|entry| entry.path()).filter(|path| path.is_dir()).collect();
    kernels.sort();
    kernels
}

pub fn measure(source: &Path, work: &Path, simulator: &Path) -> Measurement {
    let ports = Path::new(ROOT).join("cruntime/ports");
    let (avr, m0) = (work.join("avr.elf"), work.join("cortex-m0.elf"));
    output_of(Command::new("avr-gcc").arg("-mmcu=atmega1284p").args(FLAGS).args([
        source,
        &ports.join("avr.c"),
        Path::new("-o"),
        &avr,
    ]));
    output_of(
        Command::new("arm-none-eabi-gcc")
            .args(["-mcpu=cortex-m0", "-mthumb", "-nostartfiles", "-Wl,--gc-sections"])
            .args(["--specs=nano.specs", "--specs=nosys.specs", "-T"])
            .arg(ports.join("cortex-m.ld"))
            .args(FLAGS)
            .args([source, &ports.join("cortex-m.c"), Path::new("-o"), &m0])
            .arg("-lm"),
    );
    let report = output_of(Command::new(simulator).arg(&avr));
    let (answer, cycles) = report
        .split_once("output:\n")
        .and_then(|(_, rest)| rest.rsplit_once("\ncycles: "))
        .expect("the simulator prints both");
    let costs = [number(cycles), flash("avr-size", &avr), flash("arm-none-eabi-size", &m0)];
    Measurement { answer: answer.into(), costs }
}

/// Code, constants and the first values of variables.
fn flash(size_tool: &str, image: &Path) -> u32 {
    let table = output_of(Command::new(size_tool).arg(image));
    let row = table.lines().nth(1).expect("a row follows the heading");
    row.split_whitespace().take(2).map(number).sum()
}

fn number(text: &str) -> u32 {
    text.trim().parse().unwrap_or_else(|_| panic!("`{text}` is not a number"))
}
