//! The reference pages in `docs/` are those that the compiler writes.

pub mod support;

use std::fs;
use std::path::Path;

use libtest_mimic::Failed;
use support::Outcome;

#[test]
fn the_pages_are_current() -> Result<(), Failed> {
    let folder = tempfile::tempdir()?;
    Outcome::of(support::haxc().arg("reference").arg(folder.path()))?.require_status(0, "haxc")?;
    let mut count = 0;
    for page in fs::read_dir(folder.path())? {
        let page = page?;
        let committed = Path::new("docs/reference").join(page.file_name());
        support::compare_with_file(&committed, &fs::read_to_string(page.path())?)?;
        count += 1;
    }
    assert_eq!(count, support::files("docs/reference", "md").len());
    Ok(())
}
