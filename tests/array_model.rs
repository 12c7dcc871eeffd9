//! Random sequences of MArray commands on every storage method, against a model on `Vec`.
//!
//! A program has each form of each command once, and a table of steps that chooses among them, so
//! that many steps cost little compiling. `SEED=n` gives other steps.

#[path = "array_model/commands.rs"]
mod commands;
#[path = "array_model/model.rs"]
mod model;
#[path = "array_model/program.rs"]
mod program;
pub mod support;

use std::fs;
use std::path::Path;

use libtest_mimic::Failed;
use program::ItemKind;
use support::host::GCC;

const SANITIZED: [&str; 3] =
    ["-O0", "-fsanitize=address,nonnull-attribute", "-fno-sanitize-recover=all"];

const PLAIN: ItemKind =
    ItemKind { name: "", ty: "", setup: "", same: "Equal", is_ordered: false, is_pinned: false };

#[test]
fn integers() -> Result<(), Failed> {
    let setup = "pool[i] = i * 300;";
    agrees(ItemKind { name: "integers", ty: "sint16", setup, is_ordered: true, ..PLAIN })
}

#[test]
fn texts() -> Result<(), Failed> {
    let setup = r#"var texts, TArray[TText], Array["", "a", "ab", "<0xFF>", "<0x100>", "<0xFFFD>",
        "<0x10000>", "<0x1F600>"]; pool[i] = texts[i];"#;
    let ty = "TText[UTF16LE]";
    agrees(ItemKind { name: "texts", ty, setup, is_ordered: true, is_pinned: true, ..PLAIN })
}

#[test]
fn large_tuples() -> Result<(), Failed> {
    let setup = "pool[i].tag = i / 2; pool[i].words[4] = i % 2;";
    agrees(ItemKind { name: "tuples", ty: "TLarge", setup, is_pinned: true, ..PLAIN })
}

#[test]
fn references() -> Result<(), Failed> {
    let setup = "Create pool[i];";
    agrees(ItemKind { name: "references", ty: "RefN TNode", setup, same: "EqualRef", ..PLAIN })
}

#[test]
fn nullable_arrays() -> Result<(), Failed> {
    let setup = "var row, TArray[uint]; pool[i] = row; MArray.AppendItem row, i;";
    agrees(ItemKind { name: "nullables", ty: "Nullable[TArray[uint]]", setup, ..PLAIN })
}

#[test]
fn sorting_withstands_an_adversary() -> Result<(), Failed> {
    let adversary = support::root().join("tests/array_model/adversary.h");
    let flags = [&SANITIZED[..], &["-include", adversary.to_str().ok_or("a path is not UTF-8")?]];
    let source = include_str!("array_model/adversary.hax");
    let outcome = GCC.compile_text(source, &flags.concat())?.run(&[], b"")?;
    support::expectation::Expectation::from_comments(source)?.verify(outcome)
}

fn agrees(kind: ItemKind) -> Result<(), Failed> {
    let seed = support::setting("SEED").unwrap_or(1);
    let program = program::generate(&kind, seed);
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("model-{}.hax", kind.name));
    fs::write(&path, &program.source)?;

    let outcome = GCC.compile_text(&program.source, &SANITIZED)?.run(&[], b"")?;
    let mut actual = outcome.stdout.lines();
    for (step, wanted) in &program.steps {
        let line = actual.next().unwrap_or(&outcome.stderr);
        assert_eq!(line, wanted, "after {step} in {}", path.display());
    }
    outcome.require_status(0, "the program").map(drop)
}
