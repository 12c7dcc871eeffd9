//! Checks that invalid source is refused, and that a near twin is accepted, so that the refusal
//! has the intended cause. Each line of `tests/refusals/*.txt` is one of:
//!
//! - `# comment`
//! - `@ declarations`, which stand in the module for the lines that follow
//! - `refused ~~ accepted`, optionally followed by ` ~~ text that the diagnostic contains`
//!
//! A case that starts with `module ` or `Configuration ` gives two whole programs.
//! Any other gives statements for a command that has the variables in `support::refusal`.

pub mod support;

use libtest_mimic::{Failed, Trial};
use support::refusal::{self, Case};

fn main() {
    let cases = refusal::cases().expect("the listed files are readable");
    let trial = |case: Case| {
        Trial::test(format!("{}:{}", case.path.display(), case.line_number), move || {
            verify(&case).map_err(|fault| {
                format!("{}\n{}", case.line, fault.message().unwrap_or_default()).into()
            })
        })
    };
    support::run_trials(cases.into_iter().map(trial).collect())
}

fn verify(case: &Case) -> Result<(), Failed> {
    let (refused, accepted, mention) = match case.line.split(" ~~ ").collect::<Vec<_>>()[..] {
        [refused, accepted] => (refused, accepted, ""),
        [refused, accepted, mention] => (refused, accepted, mention),
        _ => return Err("a case has two or three parts".into()),
    };
    let messages = support::check(&case.program(refused), "short")?
        .require_status(1, "checking the refused part")?
        .stderr;
    let position = format!("case.hax:{}:", case.line_of_part());
    if !messages.lines().any(|line| line.starts_with(&position) && line.contains(": error")) {
        return Err(format!("no error at {position}\n{messages}").into());
    }
    // A fix may be in the help, for which the one-line format has no room.
    if !messages.contains(mention)
        && !support::check(&case.program(refused), "human")?.stderr.contains(mention)
    {
        return Err(format!("no mention of {mention:?}\n{messages}").into());
    }
    support::check(&case.program(accepted), "short")?
        .require_status(0, "checking the twin")
        .map(drop)
}
