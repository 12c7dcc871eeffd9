//! Run time on this machine, against C, Rust and Nim. `KERNELS=dot,sort` runs only those.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

const ROUNDS: usize = 7;
/// The first is the measure of the others.
const LANGUAGES: [Language; 4] = [Language::C, Language::Haxial, Language::Rust, Language::Nim];

pub fn run() {
    println!("| Kernel | C, ms | Haxial | Rust | Nim |\n|---|--:|--:|--:|--:|");
    let kernels = kernels();
    let mut products = [1.0; 3];
    for kernel in &kernels {
        let [c, others @ ..] = best_times(&LANGUAGES.map(|language| language.build(kernel)));
        let ratios = others.map(|time| time / c);
        products = std::array::from_fn(|at| products[at] * ratios[at]);
        println!("| {} | {c:.0} | {} |", name_of(kernel), cells(ratios));
    }
    let means = products.map(|product| product.powf(1.0 / kernels.len() as f64));
    println!("| **Geometric mean** | | {} |", cells(means));
}

#[derive(Clone, Copy, PartialEq)]
enum Language {
    C,
    Haxial,
    Rust,
    Nim,
}

impl Language {
    /// Builds the kernel, unless its source and its compiler are as they were.
    fn build(self, kernel: &Path) -> PathBuf {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("host").join(name_of(kernel));
        fs::create_dir_all(&folder).expect("the target folder can be written");
        let mut source = kernel.join("kernel").with_extension(self.extension());
        if self == Language::Haxial {
            let (haxial, c) = (source, folder.join("emitted.c"));
            output_of(
                Command::new(env!("CARGO_BIN_EXE_haxc")).arg("emit").arg(haxial).arg("-o").arg(&c),
            );
            source = c;
        }
        let (compiler, flags) = self.compiler();
        let mut hasher = DefaultHasher::new();
        let text = fs::read(&source).expect("each kernel is written in every language");
        (text, flags, output_of(Command::new(compiler).arg("--version"))).hash(&mut hasher);
        let executable = folder.join(format!("{}-{:x}", self.extension(), hasher.finish()));
        if executable.exists() {
            return executable;
        }
        let mut command = Command::new(compiler);
        command.args(flags);
        match self {
            Language::C | Language::Haxial => {
                command.arg(source).arg("-lm").arg("-o").arg(&executable)
            }
            Language::Rust => command.arg(source).arg("-o").arg(&executable),
            Language::Nim => command
                .arg(format!("--nimcache:{}", folder.join("nim").display()))
                .arg(format!("--out:{}", executable.display()))
                .arg(source),
        };
        output_of(&mut command);
        executable
    }

    fn extension(self) -> &'static str {
        match self {
            Language::C => "c",
            Language::Haxial => "hax",
            Language::Rust => "rs",
            Language::Nim => "nim",
        }
    }

    fn compiler(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Language::C | Language::Haxial => ("gcc", &["-std=c99", "-O2"]),
            Language::Rust => ("rustc", &["--edition=2021", "-O", "-Coverflow-checks=on"]),
            Language::Nim => ("nim", &["c", "-d:release", "--mm:arc"]),
        }
    }
}

fn kernels() -> Vec<PathBuf> {
    let wanted = std::env::var("KERNELS").ok();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/kernels");
    let entries = fs::read_dir(folder).expect("the kernels are in the source tree");
    let mut kernels: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    kernels.retain(|kernel| {
        wanted.as_ref().is_none_or(|wanted| wanted.split(',').any(|name| name == name_of(kernel)))
    });
    assert!(!kernels.is_empty(), "KERNELS names no folder of benches/kernels");
    kernels.sort();
    kernels
}

/// In milliseconds. The programs take turns, so that a busy spell slows them all alike.
fn best_times(executables: &[PathBuf; 4]) -> [f64; 4] {
    let mut best = [f64::INFINITY; 4];
    let mut first_answer = None;
    for _ in 0..ROUNDS {
        for (executable, best) in executables.iter().zip(&mut best) {
            let before = time_of_children();
            let answer = output_of(&mut Command::new(executable));
            *best = best.min(time_of_children() - before);
            let expected = first_answer.get_or_insert_with(|| answer.clone());
            assert_eq!(answer, *expected, "{} disagrees with C", executable.display());
        }
    }
    best
}

/// The system only samples how CPU time divides into user and system time, but their sum is exact.
fn time_of_children() -> f64 {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN).expect("the system counts CPU time");
    (usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1000.0
}

pub fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

fn name_of(kernel: &Path) -> String {
    kernel.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn cells(ratios: [f64; 3]) -> String {
    ratios.map(|ratio| format!("{ratio:.2}")).join(" | ")
}
