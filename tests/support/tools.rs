//! Tests that need programs which a machine may lack.

use std::env;
use std::process::Command;

use libtest_mimic::{Failed, Trial};

use super::Outcome;

/// Without one of the tools the test is skipped, and says so. Under CI it fails.
pub fn trial_needing(
    name: impl Into<String>,
    tools: &[&str],
    test: impl FnOnce() -> Result<(), Failed> + Send + 'static,
) -> Trial {
    match tools.iter().find(|tool| !is_installed(tool)) {
        Some(tool) => skipped(name.into(), format!("`{tool}` is not installed")),
        None => Trial::test(name, test),
    }
}

pub fn skipped(name: String, reason: String) -> Trial {
    let is_allowed = env::var_os("CI").is_none();
    if is_allowed {
        eprintln!("skipping {name}: {reason}");
    }
    Trial::test(name, move || Err(reason.into())).with_ignored_flag(is_allowed)
}

/// Runs a command that must succeed.
pub fn succeed(command: &mut Command) -> Result<Outcome, Failed> {
    let outcome = Outcome::of(command)?;
    let what = format!("{}{command:?}", outcome.stdout);
    outcome.require_status(0, &what)
}

fn is_installed(tool: &str) -> bool {
    let folders = env::var_os("PATH").unwrap_or_default();
    let file = format!("{tool}{}", env::consts::EXE_SUFFIX);
    env::split_paths(&folders).any(|folder| folder.join(&file).is_file())
}
