//! `haxc targets`.

use std::path::Path;

use crate::driver::Failure;
use crate::toolchain::{Target, TargetFile, missing_packages};

/// A line for each target, or the file of the one that is wanted.
pub fn describe(wanted: Option<&Path>) -> Result<String, Failure> {
    if let Some(wanted) = wanted {
        let file = TargetFile::find(wanted)?;
        file.parse()?;
        return Ok(file.text);
    }
    let names = TargetFile::names();
    let targets = names.iter().map(|name| Target::find(Some(Path::new(name))));
    let targets = targets.collect::<Result<Vec<_>, _>>()?;
    let widest = |text: fn(&Target) -> &String| {
        targets.iter().map(|target| text(target).chars().count()).max().unwrap_or(0)
    };
    let (left, middle) = (widest(|target| &target.name), widest(|target| &target.description));
    let line = |target: &Target| {
        format!("{:left$}  {:middle$}  {}\n", target.name, target.description, state(target))
    };
    Ok(targets.iter().map(line).collect())
}

fn state(target: &Target) -> String {
    let mut missing = missing_packages(&target.packages);
    missing.extend(target.run.iter().flat_map(|runner| missing_packages(&runner.packages)));
    missing.sort();
    missing.dedup();
    if missing.is_empty() {
        // A user's file need not name its packages.
        missing.extend(target.missing_programs());
    }
    match (&missing[..], &target.run) {
        ([], Some(_)) => "installed".into(),
        ([], None) => "installed, builds only".into(),
        _ => format!("missing {}", missing.join(" ")),
    }
}
