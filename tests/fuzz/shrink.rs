//! Cuts a faulty mutant down to the statements that its fault needs.

use libtest_mimic::Failed;

use crate::judge::{Case, Finding, HANG, Judge, Verdict};
use crate::tokens::{extent, statements};

const PASSES: usize = 3;

pub fn shrink(
    mut case: Case,
    mut finding: Finding,
    judge: &mut Judge,
) -> Result<(Case, Finding), Failed> {
    if finding.kind == HANG {
        return Ok((case, finding));
    }
    let mut kept = statements(&String::from_utf8_lossy(&case.source));
    for _ in 0..PASSES {
        // From the end, since uses tend to follow what they use.
        for at in (0..kept.len()).rev() {
            let rest = [&kept[..at], &kept[at + extent(&kept[at..])..]].concat();
            let mut smaller = case.clone();
            smaller.source = rest.join("\n").into();
            if let Verdict::Faulty(again) = judge.verdict(&smaller)?
                && again.kind == finding.kind
            {
                (kept, case, finding) = (rest, smaller, again);
            }
        }
    }
    Ok((case, finding))
}
