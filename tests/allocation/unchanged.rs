//! Each statement that allocates gives OutOfMemory with the data unchanged, whichever of its
//! requests fails. With fixed storage the same statements need no allocator.

use std::fs;
use std::process::Command;

use libtest_mimic::{Failed, Trial};

use super::support::{self, Outcome};
use super::{SANITIZED, compile};

/// These suit an empty array too.
const GROWING: &[&str] = &[
    "box.a = Array[item, item, item, item, item]",
    "MArray.Append box.a, source",
    "MArray.AppendRepeated box.a, box.neighbour, 2",
    "MArray.AppendItem box.a, item",
    "MArray.AppendItemRepeated box.a, item, 3",
    "MArray.Insert box.a, 0, source",
    "MArray.InsertRepeated box.a, 0, source, 2",
    "MArray.InsertItem box.a, 0, item",
    "MArray.InsertItemAtStart box.a, item",
    "MArray.InsertItemRepeated box.a, 0, item, 3",
    "MArray.Replace box.a, 0, GetCount[box.a] / 2, source",
];

/// Empty items need no memory of their own, so Preallocated storage does not allocate for this.
const COUNTING: &[&str] = &["MArray.SetCount box.a, 7"];

const MERGING: &[&str] = &[
    "MArray.SortedUnion box.a, box.neighbour, box.a, 0",
    "MArray.SortedIntersection source, box.neighbour, box.a, 0",
    "MArray.SortedDifference source, Subset[source, 0, 1], box.a, 0",
];

/// These allocate only to copy an item.
const COPYING: &[&str] = &[
    "MArray.Set box.a, Subset[box.a, 1, 2]",
    "MArray.SetItem box.a, 2, item",
    "MArray.SetItemRev box.a, 1, item",
    "MArray.SetItemIfValid box.a, 1, item",
    "MArray.SetItemRepeated box.a, 1, 2, item",
    "MArray.GetItem box.a, 1, item",
    "MArray.GetItemRev box.a, 1, item",
    "MArray.GetItemOrZero box.a, 1, item",
    "MArray.GetAndSetItem box.a, 1, source[2], item",
    "MArray.FindAndSetItem box.a, item, source[2], @found",
    "MArray.IntraCopy box.a, 0, 1, 2",
    "MArray.InterCopy box.a, source, 0, 1, 2",
];

const PREALLOCATING: &[&str] = &["MArray.Preallocate box.a, 50"];

const ASSIGNING: &[&str] = &[
    "text = kLong",
    "wide = otherNode.words",
    "maybe = kLong",
    "named = rows[0]",
    "named = TNamed[kLong, rows[0].tags]",
    "rows = Array[named, rows[0]]",
    "rows[0].tags = named.tags",
    "node.words = otherNode.words",
    "node.tail = otherNode.tail",
    "node = otherNode",
    "Create node",
];

const WRITING: &[&str] = &[
    "MText.Set text, kLong",
    "MText.Append wide, node.words",
    "MText.AppendRepeated text, text, 3",
    "MText.AppendChar node.words, 0x263A",
    "MText.AppendRepeatedChar node.tail, 65, 9",
    "MText.AppendLineBreak text",
    "MText.AppendTab text",
    "MText.AppendSpace wide",
    "MText.AppendDecInt text, 12",
    "MText.AppendInt wide, -12, 8",
    "MText.AppendFloat text, 1.5",
    "MText.AppendTime node.words, 0",
    "MText.AppendByteSize node.tail, 2048",
    "MText.Insert text, 1, wide",
    "MText.InsertRepeated wide, 2, text, 2",
    "MText.InsertChar text, 1, 65",
    "MText.InsertRepeatedChar text, 1, 65, 2",
    "MText.Replace node.words, 1, 1, node.words",
    "MText.Preallocate text, 50",
    "MText.ChangeCase node.words, node.words, MText.kCase.Upper",
    "MText.RemoveLeadTrailWhiteSpace kLong, text",
    "MText.FixLineBreaks text, text",
    "MCLI.ReadLine text, @gotLine",
    "MCLI.GetArg 0, text",
    "MFile.ReadAll \"program.hax\", text",
];

/// A type, and three ascending values.
type Items = (&'static str, &'static str);
const NUMBERS: Items = ("uint", "1, 2, 3");
/// A text allocates when it is set to a longer one.
const TEXTS: Items =
    ("TText", r#""a middling one", "by far the longest text of these three", "c""#);
/// Even their initial value allocates.
const TUPLES: Items =
    ("TNamed", r#"TNamed["a", Array["x", "y"]], TNamed["b", Array["x"]], TNamed["c", Array["y"]]"#);

const DYNAMIC: &str = "TArray[TItem]";
const PREALLOCATED: &str = "TArrayPA[TItem, 50]";
const UNCHANGING: &str = "UnchangingSize[TArray[TItem]]";
const CONSOLIDATED: &str = "Consolidated[TArray[TItem]]";
const APPENDED: &str = "Appended[TArray[TItem]]";

pub fn trials() -> Vec<Trial> {
    let groups: [(_, _, &[_]); 8] = [
        (DYNAMIC, NUMBERS, &[GROWING, COUNTING, MERGING, PREALLOCATING, ASSIGNING]),
        (DYNAMIC, TUPLES, &[GROWING, COUNTING, COPYING]),
        (PREALLOCATED, TEXTS, &[GROWING, MERGING, COPYING]),
        (UNCHANGING, NUMBERS, &[GROWING, COUNTING, MERGING]),
        (UNCHANGING, TUPLES, &[GROWING, COUNTING]),
        (CONSOLIDATED, TEXTS, &[GROWING, COUNTING, MERGING, PREALLOCATING]),
        (APPENDED, NUMBERS, &[GROWING, COUNTING, MERGING, PREALLOCATING, WRITING]),
        (APPENDED, TUPLES, &[GROWING, COUNTING]),
    ];
    let mut trials = vec![Trial::test("fixed storage needs no allocator", needs_no_allocator)];
    for (storage, items, statements) in groups {
        let (name, statements) = (storage.replace("TItem", items.0), statements.concat());
        trials.push(Trial::test(format!("unchanged::{name}"), move || {
            stays_unchanged(storage, items, &statements)
        }));
    }
    trials
}

fn stays_unchanged(storage: &str, items: Items, statements: &[&str]) -> Result<(), Failed> {
    let (fill, is_filled) = match storage {
        UNCHANGING => ("", "IsEmpty[box.a]"),
        _ => ("box.a = source;", "box.a == source"),
    };
    let cases = statements.iter().enumerate().map(|(at, text)| format!("case {at}; {text};\n"));
    let source = include_str!("unchanged.hax")
        .replace("$ITEM", items.0)
        .replace("$VALUES", items.1)
        .replace("$STORAGE", storage)
        .replace("$FILL", fill)
        .replace("$IS_FILLED", is_filled)
        .replace("$CASES", &cases.collect::<String>())
        .replace("$COUNT", &statements.len().to_string());
    let line = "a long line ".repeat(100) + "\n";
    let outcome = compile(&source, SANITIZED)?.run(&[&line], line.repeat(20).as_bytes())?;
    let mut lines = outcome.stdout.lines();
    for (at, statement) in statements.iter().enumerate() {
        let line = lines.next().unwrap_or_default();
        if line != format!("case {at}: true") {
            return Err(format!("`{statement}` printed {line:?}\n{}", outcome.stderr).into());
        }
    }
    outcome.require_status(0, "the program").map(drop)
}

fn needs_no_allocator() -> Result<(), Failed> {
    let allocator = ["malloc", "calloc", "realloc", "free"];
    for (storage, wanted) in [(PREALLOCATED, false), (DYNAMIC, true)] {
        let symbols = undefined_symbols(&on_tuple(storage))?;
        if symbols.split_whitespace().any(|symbol| allocator.contains(&symbol)) != wanted {
            return Err(format!("with {storage} the object needs:\n{symbols}").into());
        }
    }
    Ok(())
}

/// All the commands, in a program that has nothing else which could need a heap.
fn on_tuple(storage: &str) -> String {
    let statements = [GROWING, COUNTING, MERGING, COPYING, PREALLOCATING].concat().join(";\n");
    format!(
        "module Fixed;
            type TItem, uint;
            tuple TBox; attr a, {storage}; attr neighbour, TArrayCS[TItem, 3]; etuple;
            cmd Main;
                var box, TBox; var source, TArrayCS[TItem, 3]; var item, TItem;
                {statements};
                MArray.SortAscending box.a; MArray.RemoveContigDups box.a, 0, 2, item;
                MArray.Move box.a, 0, 1, 1; MArray.GetAndRemoveItem box.a, 0, item;
                MArray.RemoveAll box.a; MArray.FreeUnusedMemory box.a;
            ecmd;
        emodule;"
    )
}

fn undefined_symbols(source: &str) -> Result<String, Failed> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("program.hax");
    fs::write(&path, source)?;
    fs::write(folder.path().join("program.c"), support::emit(&path, &[])?)?;
    let run = |tool, arguments: [&str; 2]| {
        Outcome::of(Command::new(tool).args(arguments).current_dir(folder.path()))?
            .require_status(0, tool)
    };
    run("gcc", ["-c", "program.c"])?;
    Ok(run("nm", ["-u", "program.o"])?.stdout)
}
