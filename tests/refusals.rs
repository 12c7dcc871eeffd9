//! Checks that invalid source is refused, and that a near twin is accepted, so that the refusal
//! has the intended cause. Each line of `tests/refusals/*.txt` is one of:
//!
//! - `# comment`
//! - `@ declarations`, which stand in the module for the lines that follow
//! - `refused ~~ accepted`, optionally followed by ` ~~ text that the diagnostic contains`
//!
//! A case that starts with `module ` or `Configuration ` gives two whole programs.
//! Any other gives statements for a command that has the variables in `VARIABLES`.

pub mod support;

use libtest_mimic::{Failed, Trial};

const VARIABLES: &str =
    "var n, uint; var s, sint; var big, uint64; var f, float64; var bytes, TArrayCS[uint8, 4];";
const STATEMENT_LINE: usize = 5;

fn main() {
    let mut trials = Vec::new();
    for path in support::files("tests/refusals", "txt") {
        let mut declarations = "";
        let text = support::read(&path).expect("a listed file is readable");
        for (index, line) in text.lines().enumerate() {
            if let Some(rest) =
                line.strip_prefix('@').filter(|rest| rest.is_empty() || rest.starts_with(' '))
            {
                declarations = rest;
            } else if !line.is_empty() && !line.starts_with('#') {
                let (declarations, case) = (declarations.to_owned(), line.to_owned());
                trials.push(Trial::test(format!("{}:{}", path.display(), index + 1), move || {
                    verify(&declarations, &case).map_err(|fault| {
                        format!("{case}\n{}", fault.message().unwrap_or_default()).into()
                    })
                }));
            }
        }
    }
    support::run_trials(trials)
}

fn verify(declarations: &str, case: &str) -> Result<(), Failed> {
    let (refused, accepted, mention) = match case.split(" ~~ ").collect::<Vec<_>>()[..] {
        [refused, accepted] => (refused, accepted, ""),
        [refused, accepted, mention] => (refused, accepted, mention),
        _ => return Err("a case has two or three parts".into()),
    };
    let is_whole = case.starts_with("module ") || case.starts_with("Configuration ");
    let program = |part: &str| {
        if is_whole {
            return format!("{part}\n");
        }
        format!("module M;\n{declarations}\ncmd Main;\n{VARIABLES}\n{part}\necmd;\nemodule;\n")
    };

    let messages = support::check(&program(refused), "short")?
        .require_status(1, "checking the refused part")?
        .stderr;
    let position = format!("case.hax:{}:", if is_whole { 1 } else { STATEMENT_LINE });
    if !messages.lines().any(|line| line.starts_with(&position) && line.contains(": error")) {
        return Err(format!("no error at {position}\n{messages}").into());
    }
    // A fix may be in the help, for which the one-line format has no room.
    if !messages.contains(mention)
        && !support::check(&program(refused), "human")?.stderr.contains(mention)
    {
        return Err(format!("no mention of {mention:?}\n{messages}").into());
    }
    support::check(&program(accepted), "short")?.require_status(0, "checking the twin").map(drop)
}
