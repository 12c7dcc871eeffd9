//! Compares the messages for each `tests/diagnostics/NAME.hax` with `NAME.txt`. `UPDATE=1` rewrites them.

pub mod support;

use std::path::Path;

use libtest_mimic::{Failed, Trial};
use support::Outcome;

fn main() {
    let sources = support::files("tests/diagnostics", "hax").into_iter();
    support::run_trials(
        sources
            .map(|path| Trial::test(path.display().to_string(), move || verify(&path)))
            .collect(),
    )
}

fn verify(source: &Path) -> Result<(), Failed> {
    let outcome =
        Outcome::of(support::haxc().args(["check", "--message-format", "human"]).arg(source))?;
    // Files named `warn-*` hold only warnings.
    let only_warns =
        source.file_name().is_some_and(|name| name.to_string_lossy().starts_with("warn-"));
    let messages = outcome.require_status(if only_warns { 0 } else { 1 }, "haxc check")?.stderr;
    if messages.is_empty() {
        return Err("nothing was reported".into());
    }
    support::compare_with_file(&source.with_extension("txt"), &messages)
}
