//! Holds the runtime's case tables to Rust's Unicode data. `UPDATE=1` rewrites them.

pub mod support;

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;

use support::unicode::{lower, upper};

const TABLES: &str = "cruntime/text_case_tables.c";

/// Prints each character that a case changes, and what it becomes.
const EVERY_CHARACTER: &str = r#"
module Cases;
    cmd Show;
        prm inCase, uint;
        var text, Preallocated[TText, 4];
        var changed, Preallocated[TText[UTF16BE], 4];
        for @char, 0, 0x110000;
            if (char < 0xD800) || (char > 0xDFFF);
                MText.Clear text;
                MText.AppendChar text, char;
                MText.ChangeCase text, changed, inCase;
                if text != changed; MCLI.Output text, changed; eif;
            eif;
        efor;
        MCLI.OutputLine;
    ecmd;
    cmd Main; Show MText.kCase.Upper; Show MText.kCase.Lower; ecmd;
emodule;
"#;

#[test]
fn tables_are_current() {
    // Another version of Rust may have other data, which the next test allows for.
    if is_same_version() || std::env::var_os("UPDATE").is_some() {
        support::compare_with_file(Path::new(TABLES), &tables()).unwrap();
    }
}

#[test]
fn every_character_is_mapped_as_unicode_says() {
    let program = support::host::GCC.compile_text(EVERY_CHARACTER, &[]).unwrap();
    let outcome = support::Outcome::of(&mut program.command()).unwrap();
    let output = outcome.require_status(0, "the program").unwrap().stdout;
    assert_eq!(output.lines().count(), 2);
    for (line, map) in output.lines().zip([upper, lower]) {
        let printed: Vec<_> = line.chars().collect();
        let actual: BTreeMap<_, _> = printed.chunks(2).map(|pair| (pair[0], pair[1])).collect();
        let wanted = changes(map);
        // Another version of Unicode has more pairs or fewer, but changes none.
        let (fewer, more) =
            if actual.len() < wanted.len() { (&actual, &wanted) } else { (&wanted, &actual) };
        assert!(fewer.len() > 1400 && (!is_same_version() || fewer.len() == more.len()));
        assert_eq!(fewer.iter().find(|(from, to)| more.get(from) != Some(to)), None);
    }
}

#[test]
fn only_a_program_that_needs_a_table_has_it() {
    let cases = [
        ("MText.Contains text, \"a\", @found;", [false, false]),
        ("MText.Find text, 0, \"a\", 0, @found;", [false, false]),
        ("MText.FindChar text, 0, 'a', MText.kOption.IgnoreCase, @found;", [true, true]),
        ("MText.ChangeCase text, @found, MText.kCase.Upper;", [true, false]),
        ("MText.ChangeCase text, @found, MText.kCase.Lower;", [false, true]),
    ];
    for (statement, wanted) in cases {
        let body = format!("MCLI.GetArg 0, @text; {statement} MCLI.Output found;");
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("case.hax");
        std::fs::write(&path, format!("module M; cmd Main; {body} ecmd; emodule;")).unwrap();
        let c = support::emit(&path, &[]).unwrap();
        let actual = ["hx_upper_runs", "hx_lower_runs"].map(|table| c.contains(table));
        assert_eq!(actual, wanted, "{statement}");
    }
}

fn changes(map: fn(char) -> char) -> BTreeMap<char, char> {
    ('\0'..=char::MAX).map(|from| (from, map(from))).filter(|(from, to)| from != to).collect()
}

fn version() -> String {
    let (major, minor, _) = char::UNICODE_VERSION;
    format!("Unicode {major}.{minor},")
}

fn is_same_version() -> bool {
    support::read(Path::new(TABLES)).unwrap().contains(&version())
}

struct Run {
    first: u32,
    last: u32,
    step: u32,
    distance: u16,
}

/// ASCII is left to the code.
fn runs(map: fn(char) -> char) -> Vec<Run> {
    let mut runs = Vec::<Run>::new();
    for (from, to) in changes(map).into_iter().filter(|(from, _)| !from.is_ascii()) {
        let (from, to) = (u32::from(from), u32::from(to));
        assert!(from >> 16 == to >> 16 && from >> 16 <= 1, "a run cannot hold U+{from:X}");
        let distance = to.wrapping_sub(from) as u16;
        let continues = |run: &&mut Run| {
            let step = from - run.last;
            let is_in_step = step == run.step || run.first == run.last && step == 2;
            is_in_step && run.distance == distance && from - run.first <= 0xFF
        };
        match runs.last_mut().filter(continues) {
            Some(run) => (run.step, run.last) = (from - run.last, from),
            None => runs.push(Run { first: from, last: from, step: 1, distance }),
        }
    }
    runs
}

fn tables() -> String {
    let mut c = format!(
        "/* The simple case mappings of {} as tests/text_case.rs writes them. */\n\
         /* clang-format off */\n",
        version()
    );
    for (name, map) in [("upper", upper as fn(char) -> char), ("lower", lower)] {
        let _ = writeln!(c, "\n//: hx_{name}_runs");
        let _ = writeln!(c, "static const hx_case_run hx_{name}_runs[] HX_FLASH = {{");
        for line in runs(map).chunks(4) {
            c.push_str("   ");
            for Run { first, last, step, distance } in line {
                let (span, flags) = (last - first, (step - 1) | (first >> 16) << 1);
                let _ =
                    write!(c, " {{0x{:04X},0x{distance:04X},{span:3},{flags}}},", first & 0xFFFF);
            }
            c.push('\n');
        }
        c.push_str("};\n");
    }
    c
}
