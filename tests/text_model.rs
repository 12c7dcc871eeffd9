//! Runs random sequences of MText commands under ASan, and compares them with a model.
//! Allocations fail at random: that has to change nothing, and the command is then tried again.
//! `SEED=N` tries other sequences.

#[path = "text_model/model.rs"]
mod model;
#[path = "text_model/steps.rs"]
mod steps;
pub mod support;

use std::fmt::Write;

use fastrand::Rng;
use model::{Format, Room, Text};
use steps::Scene;
use support::Outcome;

const SCENES: usize = 16;
const STEPS: usize = 30;

/// A text of each storage method: its name, the start and end of its type, and its room.
const TEXTS: [(&str, &str, &str, Room); 7] = [
    ("dynamic", "", "", Room::Any),
    ("constant", "ConstantSize[", ", 4]", Room::Exactly(4)),
    ("preallocated", "Preallocated[", ", 25]", Room::AtMost(25)),
    ("unchanging", "UnchangingSize[", "]", Room::Once),
    ("holder.first", "Consolidated[", "]", Room::Any),
    ("holder.second", "Consolidated[", "]", Room::Any),
    ("holder.last", "Appended[", "]", Room::Any),
];

const UNRELIABLE_HEAP: [&str; 3] = [
    "-DHX_MALLOC(size)=(rand() % 4 ? malloc(size) : NULL)",
    "-DHX_REALLOC(block,size)=(rand() % 4 ? realloc(block, size) : NULL)",
    "-includestdlib.h",
];

struct Expected {
    statement: String,
    /// The line for each attempt that runs out of memory.
    unchanged: String,
    line: String,
}

// Between them, these give each storage method each format.
#[test]
fn first_formats() {
    check(0);
}

#[test]
fn second_formats() {
    check(1);
}

#[test]
fn third_formats() {
    check(2);
}

#[test]
fn fourth_formats() {
    check(3);
}

fn check(rotation: usize) {
    let seed = support::setting("SEED").unwrap_or(1);
    let mut rng = Rng::with_seed(seed * 4 + rotation as u64);
    let (source, wanted) = program(&mut rng, rotation);
    let program = support::host::QUICK_SANITIZE.compile_text(&source, &UNRELIABLE_HEAP).unwrap();
    let Outcome { status, stdout, stderr } = Outcome::of(&mut program.command()).unwrap();
    let mut lines = stdout.lines();
    for Expected { statement, unchanged, line } in &wanted {
        let actual = lines.find(|actual| actual != unchanged);
        assert_eq!(actual, Some(line.as_str()), "after {statement}\n{stderr}");
    }
    assert!(stdout.lines().count() > wanted.len(), "no allocation failed");
    assert_eq!(status, Some(0), "{stderr}");
}

/// The source, and what each step should print.
fn program(rng: &mut Rng, rotation: usize) -> (String, Vec<Expected>) {
    let format_of = |at: usize| Format::ALL[(at + rotation) % 4];
    let (mut attributes, mut variables, mut texts) = (String::new(), String::new(), Vec::new());
    for (at, (name, opening, closing, room)) in TEXTS.into_iter().enumerate() {
        let ty = format!("{opening}TText[{}]{closing}", format_of(at).name());
        let _ = match name.strip_prefix("holder.") {
            Some(attribute) => write!(attributes, "attr {attribute}, {ty}; "),
            None => write!(variables, "var {name}, {ty}; "),
        };
        let size = if let Room::Exactly(size) = room { size } else { 0 };
        texts.push((name, Text { format: format_of(at), room, bytes: vec![0; size] }));
    }
    let mut source = format!("module Model; var gZero, uint; rec THolder; {attributes}erec;\n");
    source.push_str(
        "cmd Report; prm error, TError; prm again, Out[bool]; MError.GetType error, @type;
         MCLI.Output \"error \", type; again = type == MError.kType.OutOfMemory; ecmd;\n",
    );
    for format in Format::ALL.map(Format::name) {
        let _ = writeln!(
            source,
            "cmd Show{format}; prm text, Ref ReadOnly TText[{format}]; MCLI.Output \" |\";
             for @i, 0, GetSize text; MCLI.Output \" \", text[i]; efor; MCLI.OutputLine; ecmd;"
        );
    }
    let (mut main, mut wanted) = (String::new(), Vec::new());
    for number in 0..SCENES {
        let _ = write!(main, "Scene{number}; ");
        let _ = writeln!(
            source,
            "cmd Scene{number}; {variables} var at, uint; var number, uint; var order, sint;
             var truth, bool; var error, TError; var again, bool;
             loop; try; Create @holder, THolder; break; catch; etry; eloop;"
        );
        let mut scene = Scene { rng, texts: texts.clone() };
        wanted.extend((0..STEPS).map(|_| add_step(&mut scene, &mut source)));
        source.push_str("ecmd;\n");
    }
    let _ = writeln!(source, "cmd Main; MCLI.GetArgCount gZero; {main}ecmd; emodule;");
    (source, wanted)
}

fn add_step(scene: &mut Scene, source: &mut String) -> Expected {
    let subject = scene.rng.usize(..TEXTS.len());
    let unchanged = shown("error 6", &scene.texts[subject].1);
    let (statement, outcome) = scene.step(subject);
    let (name, text) = &scene.texts[subject];
    let _ = writeln!(
        source,
        "again = 1; while again; again = 0; try; {statement} catch error; Report error, again; etry;
         Show{} {name}; ewhile;",
        text.format.name()
    );
    let line = shown(&outcome.unwrap_or_else(|error| format!("error {error}")), text);
    Expected { statement, unchanged, line }
}

fn shown(output: &str, text: &Text) -> String {
    text.bytes.iter().fold(format!("{output} |"), |line, byte| format!("{line} {byte}"))
}
