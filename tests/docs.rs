//! Checks every Haxial block in `README.md` and `docs/`, and runs those that state a result with `{=> line}`.
//!
//! A `haxial` block is a whole program. `haxial,module` is the inside of a module and `haxial,body` of a command.
//! `haxial,project` needs other files, and is compiled when the tutorial is followed.

pub mod support;
#[path = "docs/tutorial.rs"]
mod tutorial;

use std::fs;
use std::path::PathBuf;

use libtest_mimic::{Failed, Trial};
use support::expectation::Expectation;
use support::host::GCC;

struct Block {
    line: usize,
    tag: String,
    code: String,
}

fn main() {
    let mut pages = support::files("docs", "md");
    pages.push(PathBuf::from("README.md"));
    let mut trials = Vec::new();
    for page in pages {
        match support::read(&page) {
            Ok(text) => trials.extend(blocks(&text).into_iter().map(|block| {
                Trial::test(format!("{}:{}", page.display(), block.line), move || verify(&block))
            })),
            Err(fault) => trials.push(Trial::test(page.display().to_string(), move || Err(fault))),
        }
    }
    trials.push(Trial::test("the README's C is what its source gives", readme_shows_real_c));
    trials.push(support::tools::trial_needing("the tutorial", &["avr-gcc"], tutorial::follow));
    support::run_trials(trials)
}

fn readme_shows_real_c() -> Result<(), Failed> {
    let readme = support::read("README.md".as_ref())?;
    let block = |tag| readme.split(&format!("```{tag}\n")).nth(1)?.split("```").next();
    let (source, shown) = block("haxial").zip(block("c")).ok_or("a block is missing")?;
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("checksum.hax");
    fs::write(&path, source)?;
    let emitted = support::emit(&path, &["--lib"])?;
    if emitted.contains(shown) { Ok(()) } else { Err(format!("it gives\n{emitted}").into()) }
}

fn blocks(page: &str) -> Vec<Block> {
    let mut found = Vec::new();
    let mut lines = page.lines().enumerate();
    while let Some((index, line)) = lines.next() {
        let Some(tag) = line.trim().strip_prefix("```") else { continue };
        let code = lines.by_ref().map(|(_, line)| line).take_while(|line| line.trim() != "```");
        let code = code.collect::<Vec<_>>().join("\n");
        if tag.starts_with("haxial") && tag != "haxial,project" {
            found.push(Block { line: index + 1, tag: tag.to_owned(), code });
        }
    }
    found
}

fn verify(Block { tag, code, .. }: &Block) -> Result<(), Failed> {
    let program = match tag.as_str() {
        "haxial" => format!("{code}\n"),
        "haxial,module" => format!("module Example;\n{code}\nemodule;\n"),
        "haxial,body" => format!("module Example; cmd Main;\n{code}\necmd; emodule;\n"),
        _ => return Err(format!("unknown kind of block `{tag}`").into()),
    };
    support::check(&program, "human")?.require_status(0, "haxc check")?;

    let expectation = Expectation::from_comments(code)?;
    if expectation.stdout.is_empty() {
        return Ok(());
    }
    let folder = tempfile::tempdir()?;
    let source = folder.path().join("example.hax");
    fs::write(&source, program)?;
    expectation.verify(GCC.run(&source)?)
}
