//! What a program says about its own result, in comments.

use libtest_mimic::Failed;

use super::{Outcome, compare};

pub struct Expectation {
    /// One line for each `{=> line}`, in source order.
    pub stdout: String,
    /// Each `{stderr text}` must occur in standard error. With none, standard error must be empty.
    pub stderr: Vec<String>,
    /// `{status N}`, or 0.
    pub status: i32,
}

impl Expectation {
    pub fn from_comments(source: &str) -> Result<Self, Failed> {
        Ok(Self {
            stdout: comments(source, "{=>").map(|line| format!("{line}\n")).collect(),
            stderr: comments(source, "{stderr ").map(str::to_owned).collect(),
            status: comments(source, "{status ").next().map_or(Ok(0), str::parse)?,
        })
    }

    pub fn verify(&self, outcome: Outcome) -> Result<(), Failed> {
        let outcome = outcome.require_status(self.status, "the program")?;
        compare(&self.stdout, &outcome.stdout)?;
        if let Some(missing) = self.stderr.iter().find(|text| !outcome.stderr.contains(*text)) {
            return Err(format!("standard error lacks {missing:?}\n{}", outcome.stderr).into());
        }
        if self.stderr.is_empty() && !outcome.stderr.is_empty() {
            return Err(format!("unexpected standard error\n{}", outcome.stderr).into());
        }
        Ok(())
    }
}

fn comments<'a>(source: &'a str, opening: &'a str) -> impl Iterator<Item = &'a str> {
    let bodies = source.split(opening).skip(1).filter_map(|rest| rest.split_once('}'));
    bodies.map(|(body, _)| body.strip_prefix(' ').unwrap_or(body))
}
