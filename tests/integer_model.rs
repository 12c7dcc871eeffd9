//! Compares random integer programs with a model that shares no code with the compiler.
//!
//! | Variable | Meaning |
//! |---|---|
//! | `MODEL_SEED` | chooses the program |
//! | `MODEL_SIZE` | its number of commands |
//! | `MODEL_NARROW` | if set, it must need no 64-bit type in C |
//! | `MODEL_KEEP` | a folder to leave it in, with its output as `{=> ...}` comments |

#[path = "integer_model/expression.rs"]
mod expression;
#[path = "integer_model/model.rs"]
mod model;
#[path = "integer_model/program.rs"]
mod program;
#[path = "integer_model/random.rs"]
mod random;
pub mod support;

use std::path::PathBuf;
use std::sync::Arc;
use std::{env, fs};

use libtest_mimic::{Failed, Trial};

use program::Program;
use random::Random;
use support::host::{BUILDS, Build, UNOPTIMIZED};

fn main() {
    let seed = support::setting("MODEL_SEED").unwrap_or(1);
    let is_narrow = env::var_os("MODEL_NARROW").is_some();
    let program = Program::random(
        &mut Random::new(seed, is_narrow),
        support::setting("MODEL_SIZE").unwrap_or(24),
    );
    if let Some(folder) = env::var_os("MODEL_KEEP").map(PathBuf::from) {
        fs::create_dir_all(&folder).expect("MODEL_KEEP names a folder");
        fs::write(folder.join(format!("integers_{seed}.hax")), &program.source)
            .expect("MODEL_KEEP is writable");
    }

    let program = Arc::new(program);
    let trials = BUILDS.into_iter().chain(UNOPTIMIZED).map(|build| {
        let program = Arc::clone(&program);
        Trial::test(build.name, move || agrees(&program, build))
            .with_ignored_flag(build.is_skipped())
    });
    support::run_trials(trials.collect())
}

fn agrees(program: &Program, build: &Build) -> Result<(), Failed> {
    const MOST_SHOWN: usize = 12;
    let folder = tempfile::tempdir()?;
    let source = folder.path().join("integers.hax");
    fs::write(&source, &program.source)?;
    let output = build.run(&source)?.require_status(0, "the program")?.stdout;

    let mut lines = output.lines();
    let faults: Vec<_> = (program.expected.iter())
        .filter_map(|line| {
            let actual = lines.next().unwrap_or("nothing");
            (actual != line.text)
                .then(|| format!("{}\n  wanted {}, actual {actual}", line.origin, line.text))
        })
        .take(MOST_SHOWN)
        .collect();
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
}
