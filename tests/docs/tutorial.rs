//! Follows the tutorial in an empty folder: saves its files, types its commands, and compares.

use libtest_mimic::Failed;

use crate::support::project::Project;
use crate::support::{self, Outcome};

pub fn follow() -> Result<(), Failed> {
    let page = support::read("docs/tutorial.md".as_ref())?;
    let project = Project::new(&[])?;
    let mut folder = ".";
    let parts: Vec<_> = page.split("```").collect();
    for pair in parts.chunks_exact(2) {
        let (tag, block) = pair[1].split_once('\n').ok_or("an empty block")?;
        if tag.starts_with("haxial") {
            let name = pair[0].rsplit('`').nth(1).ok_or("a source has no name")?;
            project.write(&format!("{folder}/{name}"), block)?;
        }
        for step in block.split("$ ").skip(1).filter(|_| tag == "console") {
            let (line, shown) = step.split_once('\n').ok_or("a command has no end")?;
            if let Some(name) = line.strip_prefix("cd ") {
                folder = name;
                continue;
            }
            let outcome = Outcome::of(project.command(line)?.current_dir(project.path(folder)))?;
            let outcome = outcome.require_status(shown.contains("FAILED").into(), line)?;
            if shown != "...\n" {
                support::compare(shown, &(outcome.stdout + &outcome.stderr))?;
            }
        }
    }
    Ok(())
}
