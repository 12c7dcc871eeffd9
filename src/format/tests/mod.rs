//! What the formatter writes, and what it must never change.

mod scramble;

use std::{env, fs};

use fastrand::Rng;
use walkdir::WalkDir;

use super::format;
use crate::source::{self, Sources};
use crate::syntax::tests::{Pieces, outline, pieces};

/// Each is a title, a source and, after `---`, what it becomes if it changes.
const CASES: &str = include_str!("cases.txt");

fn formatted(text: &str) -> Option<String> {
    let mut sources = Sources::default();
    // An earlier file, so that offsets do not start at zero.
    sources.add("first.hax".into(), "first.hax".into(), "First;".into());
    format(sources.add("case.hax".into(), "case.hax".into(), text.into())).ok()
}

fn cases() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    CASES.split("=== ").skip(1).map(|case| {
        let (title, rest) = case.split_once('\n').unwrap();
        let (source, wanted) = rest.split_once("---\n").unwrap_or((rest, rest));
        (title, source, wanted)
    })
}

/// Every Haxial file of the repository, and the cases.
fn corpus() -> Vec<String> {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let folders = ["benches", "examples", "src", "tests"].into_iter();
    let entries = folders.flat_map(|it| WalkDir::new(root.join(it)).sort_by_file_name());
    let paths = entries.map(|entry| entry.unwrap().into_path());
    let files = paths.filter(|path| path.extension().is_some_and(|it| it == "hax"));
    let texts = files.map(|path| source::decode(&fs::read(path).unwrap()).text);
    texts.chain(cases().map(|(_, source, _)| source.to_owned())).collect()
}

fn without_spaces(text: &str) -> String {
    text.split_whitespace().collect()
}

/// The tokens, and the words of the comments, in order.
fn content(text: &str) -> Vec<String> {
    let Pieces { pieces, .. } = pieces(text);
    let words = |piece: &str| match piece.as_bytes() {
        [b'{', ..] => vec![piece.lines().map(str::trim).collect::<Vec<_>>().join("\n")],
        // In `a +1` the sign is a symbol, which only the tree can tell.
        [b'+', b'0'..=b'9', ..] => vec!["+".into(), piece[1..].into()],
        _ => vec![piece.into()],
    };
    pieces.into_iter().flat_map(|(_, piece)| words(piece)).collect()
}

/// Says whether the text parses.
fn assert_is_kept(text: &str) -> bool {
    let Some(once) = formatted(text) else { return false };
    let show = || format!("\n=== source\n{text}\n=== formatted\n{once}");
    assert!(content(text) == content(&once), "the tokens or comments differ{}", show());
    let [before, after] = [text, &once].map(|text| without_spaces(&outline(text)));
    let [before, after] = [&before, &after].map(|tree| tree.replace('¶', ""));
    assert!(before == after, "the tree differs{}", show());
    let twice = formatted(&once).unwrap_or_default();
    let change = once.lines().zip(twice.lines()).find(|(a, b)| a != b);
    assert!(once == twice, "a second run changes {change:#?}{}", show());
    assert!(!once.lines().any(|line| line.ends_with(' ')), "a line ends in a space{}", show());
    true
}

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |value| value.parse().unwrap())
}

#[test]
fn each_case_has_its_layout() {
    let wrong = cases().filter_map(|(title, source, wanted)| {
        let actual = formatted(source).unwrap_or("(it does not parse)\n".into());
        (actual != wanted).then(|| format!("=== {title}\n{actual}"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "\n{wrong}");
}

#[test]
fn white_space_at_the_ends_is_tidied() {
    for (source, wanted) in [
        ("", ""),
        (" \n\t\n", ""),
        ("\n\n\tA;  \n\n\n", "A;\n"),
        ("A;", "A;\n"),
        ("  {a}", "{a}\n"),
        ("A;\u{A0}\u{200B}{a  \n  \n\tb}", "A; {a\n\n    b}\n"),
        ("#!haxc  run ", "#!haxc  run \n"),
        ("A;\r\n\r\nB; {a\r\n    b}\r\n", "A;\n\nB; {a\n    b}\n"),
    ] {
        assert_eq!(formatted(source).as_deref(), Some(wanted));
    }
}

/// `SEED=N` varies the variants, and `FORMAT_ROUNDS=N` makes N of each file.
#[test]
fn every_source_and_its_variants_keep_their_meaning() {
    let mut rng = Rng::with_seed(setting("SEED", 1));
    let mut parsed = 0;
    for text in corpus().into_iter().filter(|text| assert_is_kept(text)) {
        parsed += 1;
        // The small sources are the odd ones.
        let rounds = setting("FORMAT_ROUNDS", 1) * if text.len() < 1000 { 4 } else { 1 };
        for _ in 0..rounds {
            let variant = scramble::respaced(&text, &mut rng);
            assert!(assert_is_kept(&variant), "this variant does not parse:\n{variant}");
        }
    }
    assert!(parsed > 150, "only {parsed} sources parse");
}

#[test]
fn random_long_statements_keep_their_meaning() {
    let mut rng = Rng::with_seed(setting("SEED", 1));
    for _ in 0..150 * setting("FORMAT_ROUNDS", 1) {
        let text = scramble::program(&mut rng);
        for text in [scramble::respaced(&text, &mut rng), text] {
            assert!(assert_is_kept(&text), "this does not parse:\n{text}");
        }
    }
}
