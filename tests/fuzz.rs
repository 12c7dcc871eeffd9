//! Mutates the test programs, and requires that haxc neither panics nor hangs, and that whatever
//! it accepts is strict C99 without a warning.
//!
//! - `SEED=N` varies the mutants.
//! - `FUZZ_SECONDS=N` goes on for that long, in place of a fixed number of mutants.
//! - `FUZZ_FINDINGS=folder` saves one shrunk source for each kind of finding.
//! - `FUZZ_HAXC=path` tries another build of haxc, such as a faster one.

#[path = "fuzz/calls.rs"]
mod calls;
#[path = "fuzz/corpus.rs"]
mod corpus;
#[path = "fuzz/judge.rs"]
mod judge;
#[path = "fuzz/mutate.rs"]
mod mutate;
#[path = "fuzz/shrink.rs"]
mod shrink;
pub mod support;
#[path = "fuzz/tokens.rs"]
mod tokens;
#[path = "fuzz/words.rs"]
mod words;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::{Duration, Instant};
use std::{env, fmt, fs};

use corpus::Corpus;
use fastrand::Rng;
use judge::{Case, Finding, Judge, Verdict};
use libtest_mimic::Failed;
use support::tools::trial_needing;

const QUICK_MUTANTS: usize = 150;
const MUTANTS_BETWEEN_REPORTS: usize = 1000;

fn main() {
    support::run_trials(vec![
        trial_needing("mutants", &["gcc", "clang"], fuzz),
        trial_needing("faults are noticed", &["gcc", "clang", "sh"], faults_are_noticed),
    ])
}

/// Puts scripts that fail in each way in the place of haxc.
fn faults_are_noticed() -> Result<(), Failed> {
    let scripts = [
        ("echo 'thread main panicked at src/a.rs:1:1:' >&2; exit 101", "a panic"),
        ("echo 'stack overflow' >&2; kill -KILL $$", "status None"),
        ("exit 1", "status Some(1)"),
        ("echo 'int f(void) { int idle; return 0; }'", "unused variable"),
    ];
    for (script, expected) in scripts {
        let mut judge = Judge::new(vec!["sh".into(), "-c".into(), script.into()])?;
        match judge.verdict(&Case::new(
            Vec::new(),
            support::root().into(),
            &mut Rng::with_seed(1),
        ))? {
            Verdict::Faulty(finding) if finding.kind.contains(expected) => {}
            _ => return Err(format!("not noticed: {script}").into()),
        }
    }
    Ok(())
}

#[derive(Default)]
struct Tally {
    mutants: usize,
    accepted: usize,
    /// One report for each kind.
    findings: BTreeMap<String, String>,
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Tally { mutants, accepted, findings } = self;
        write!(out, "{mutants} mutants, {accepted} accepted, {} kinds of finding", findings.len())
    }
}

fn fuzz() -> Result<(), Failed> {
    let mut random = Rng::with_seed(support::setting("SEED").unwrap_or(1));
    let end = support::setting("FUZZ_SECONDS")
        .map(|seconds| Instant::now() + Duration::from_secs(seconds));
    let mut corpus = Corpus::load()?;
    let forms = calls::Forms::load()?;
    let haxc = env::var_os("FUZZ_HAXC").unwrap_or(env!("CARGO_BIN_EXE_haxc").into());
    let mut judge = Judge::new(vec![fs::canonicalize(haxc)?.into()])?;
    let mut tally = Tally::default();

    while end.map_or(tally.mutants < QUICK_MUTANTS, |end| Instant::now() < end) {
        let is_new = random.u8(..3) == 0;
        let parent = match is_new {
            true => corpus.add(&forms.program(&mut random), &mut random),
            false => corpus.choose(&mut random),
        };
        let source = match is_new && random.u8(..3) != 0 {
            true => corpus.text(parent).into(),
            false => mutate::mutant(corpus.text(parent), &corpus, &mut random),
        };
        let case = Case::new(source, corpus.folder(parent), &mut random);
        tally.mutants += 1;
        match judge.verdict(&case)? {
            Verdict::Refused => {}
            Verdict::Accepted => {
                tally.accepted += 1;
                corpus.adopt(parent, case.source);
            }
            Verdict::Faulty(finding) if tally.findings.contains_key(&finding.kind) => {}
            Verdict::Faulty(finding) => {
                let kind = finding.kind.clone();
                let report = report(case, finding, &mut judge, tally.mutants)?;
                tally.findings.insert(kind, report);
            }
        }
        if tally.mutants % MUTANTS_BETWEEN_REPORTS == 0 {
            eprintln!("{tally}");
        }
    }
    eprintln!("{tally}");
    if !tally.findings.is_empty() {
        return Err(tally.findings.into_values().collect::<Vec<_>>().join("\n\n").into());
    }
    if tally.accepted * 10 < tally.mutants {
        return Err("too few mutants are valid to test the generator".into());
    }
    Ok(())
}

fn report(
    case: Case,
    finding: Finding,
    judge: &mut Judge,
    ordinal: usize,
) -> Result<String, Failed> {
    let (case, finding) = shrink::shrink(case, finding, judge)?;
    let report = format!("{}\n{}", case.settings(), finding.details);
    if let Some(folder) = env::var_os("FUZZ_FINDINGS").map(PathBuf::from) {
        fs::create_dir_all(&folder)?;
        fs::write(folder.join(format!("{ordinal}.hax")), &case.source)?;
        fs::write(folder.join(format!("{ordinal}.txt")), &report)?;
    }
    Ok(format!("{}\n{report}", String::from_utf8_lossy(&case.source)))
}
