//! Generated sources at each limit of docs/limits.md and one past it, in 1 GiB of address space.

pub mod support;

use std::fs;
use std::process::Command;

use libtest_mimic::Failed;
use serde_json::Value;
use support::host::STRICT;
use support::tools::{succeed, trial_needing};
use support::{Outcome, compare};
use tempfile::TempDir;

/// Files are parted by this. The first is `0.hax`, the next `1.hax`.
const NEXT_FILE: char = '\x0C';

type Source = fn(usize) -> String;
/// A name, what is wanted, and the source.
type Case = (&'static str, &'static str, fn() -> String);

/// The largest size that is accepted, and the error for the next.
const LIMITS: &[(&str, usize, &str, Source)] = &[
    ("source", 8 << 20, "E0002", |n| {
        let first = program("include \"1.hax\";", "");
        format!("{first}{NEXT_FILE}{}", " ".repeat(n - first.len()))
    }),
    ("includes", 100, "E0116", |n| {
        let others = each(n - 1, |i| format!("{NEXT_FILE}include \"{}.hax\";", i + 2));
        format!("{}{others}{NEXT_FILE}", program("include \"1.hax\";", ""))
    }),
    ("modules", 100, "E0116", |n| {
        let first = program(&nested(50, "module N;", "include \"1.hax\";", "emodule;"), "");
        format!("{first}{NEXT_FILE}{}", nested(n - 51, "module N;", "", "emodule;"))
    }),
    ("sections", 100, "E0116", |n| body(&nested(n - 2, "while (a * 2) > 4;", "a--;", "ewhile;"))),
    ("text", 1 << 20, "E0116", |n| set(&format!("GetSize \"{}\"", "x".repeat(n)))),
    ("name", 255, "E0116", |n| body(&format!("@{0} = a; a = {0};", "v".repeat(n)))),
    ("number", 2000, "E0116", |n| body(&format!("MCLI.Output 0.{};", "3".repeat(n - 2)))),
    ("brackets", 100, "E0116", |n| set(&nested(n, "(a ^ ", "1", ")"))),
    ("prefixes", 100, "E0116", |n| set(&nested(n, "BitInvert ", "a", ""))),
    ("subscripts", 100, "E0116", |n| {
        program(
            "var t, TArrayCS[uint, 4];",
            &format!("t[a] = 1; a = {};", nested(n, "t[", "a", "]")),
        )
    }),
    ("operands", 1000, "E0116", |n| set(&row(n, &["|", "&", "^"], "a"))),
    ("levels", 1200, "E0116", |n| {
        set(&format!("({}) + {}", row(1000, &["+"], "a"), row(n - 1001, &["-"], "a")))
    }),
    ("variadic-steps", 1000, "E0209", |n| {
        set(&format!("Max[a, 1{}]", each(n, |i| format!(", a ^ {i}"))))
    }),
    ("type-levels", 100, "E0209", |n| {
        let types = each(n - 1, |i| format!("type T{}, TArrayPA[T{i}, 1];", i + 1));
        program(&format!("type T0, uint8; {types} var t, T{};", n - 1), "@u = t; a = u == t;")
    }),
    ("tuple-levels", 100, "E0209", |n| {
        let tuples = each(n, |i| format!("tuple T{}; attr x, T{i}; etuple;", i + 1));
        program(&format!("type T0, uint8; {tuples} var t, T{n};"), "@u = t; a = u == t;")
    }),
    ("type-bytes", 1 << 30, "E0209", |n| {
        program(&format!("var t, TArrayCS[uint8, {n}];"), "t[a] = 1; a = t[7];")
    }),
    ("attributes", 100_000, "E0209", |n| {
        let inner = each(499, |i| format!("attr x{i}, uint8;"));
        let outer = each(n / 500, |i| format!("attr x{i}, TInner;"));
        let rest = each(n % 500, |i| format!("attr y{i}, uint8;"));
        let tuples = format!("tuple TInner; {inner} etuple; tuple T; {outer} {rest} etuple;");
        program(&format!("{tuples} var t, T;"), "t.x7.x3 = a; a = t.x0.x0;")
    }),
    ("parameters", 255, "E0209", |n| {
        let parameters = each(n, |i| format!("prm p{i}, uint; MCLI.Output p{i};"));
        program(&format!("cmd C; {parameters} ecmd;"), &format!("C a{};", ", a".repeat(n - 1)))
    }),
    ("default", 500, "E0209", |n| {
        let default = format!("Array[1{}]", ", 2".repeat(n - 2));
        program(&format!("cmd C; prm t, TArray[uint], {default}; MCLI.Output t[0]; ecmd;"), "C;")
    }),
    ("chained-calls", 10_000, "E0209", |n| {
        program(
            &(each(n - 1, |i| format!("cmd C{i}; C{}; ecmd;", i + 1))
                + &format!("cmd C{}; ecmd;", n - 1)),
            "",
        )
    }),
    ("constant-bits", 4096, "E0209", |n| set(&format!("(1 << {0}) >> {0}", n - 1))),
    ("constant-repeats", 100, "E0209", |n| {
        let text = "x".repeat(10_000);
        program(&format!("const k, \"{text}\"; const kAll, Array[k{}];", ", k".repeat(n - 1)), "")
    }),
    ("waiting-declarations", 10_000, "E0209", |n| {
        // A constant and the name that it is defined as are two levels.
        let chain = each(n.div_ceil(2) - 1, |i| format!("const k{i}, k{};", i + 1));
        program(&format!("{chain} const k{}, 1;", n.div_ceil(2) - 1), "a = k0;")
    }),
];

/// Sources past a limit that is too slow to test from below, far past one, or with no end.
const REFUSED: &[Case] = &[
    ("statements", "E0116", || "a;".repeat(400_001)),
    ("tokens", "E0116", || "(".repeat(2_000_001)),
    ("stray-braces", "E0116", || "}".repeat(8 << 20)),
    ("power", "E0209", || set("9 ** 999999999999")),
    ("shift", "E0209", || set("1 << 999999999999")),
    ("million-digits", "E0116", || set(&"9".repeat(1_000_000))),
    ("many-brackets", "E0116", || set(&nested(100_000, "(", "a", ")"))),
    ("many-prefixes", "E0116", || set(&nested(100_000, "Not ", "a", ""))),
    ("many-sections", "E0116", || body(&nested(10_000, "if a;", "", "eif;"))),
    ("squares", "E0209", || doubling("const k0, 9;", "const kNEXT, kLAST * kLAST;")),
    ("doubled-constants", "E0209", || {
        doubling("const k0, Array[1, 2];", "const kNEXT, Array[kLAST, kLAST];")
    }),
    ("doubled-tuples", "E0209", || {
        doubling("type T0, uint8;", "tuple TNEXT; attr x, TLAST; attr y, TLAST; etuple;")
    }),
    ("own-constant", "E0207", || program("const k, j + 1; const j, k;", "")),
    ("own-type", "E0207", || program("type T, TArray[T];", "")),
    ("own-tuple", "E0207", || program("tuple T; attr x, TArrayCS[T, 2]; etuple;", "")),
    ("dangling-among-many", "E0502", || {
        let aims = each(50, |i| format!("var v{i}, uint; r #= v{i};"));
        program("var kept, RefN uint;", &format!("var r, RefN uint; {aims} kept #= r;"))
    }),
    ("dangling-behind-records", "E0502", || {
        let records = "rec TA; attr next, RefN TB; erec; rec TB; attr all, TArray[RefN TC]; erec;
            rec TC; attr kept, RefN uint; erec; var first, RefN TA;";
        program(records, "Create @c, TC; c.kept #= a; first.next.all[0] #= c;")
    }),
];

/// Long programs with what they print. In each, `a` starts as a zero that haxc cannot know.
const LONG: &[Case] = &[
    ("elif", "250", || {
        body(&format!(
            "a += 250; if a == 0; {} else; a = 0; eif;",
            each(400, |i| format!("elif a == {}; a = {i};", 500 - i))
        ))
    }),
    ("elif-with-checks", "283", || {
        let arms = each(300, |i| format!("elif (a * {i}) == 849; a = {i};"));
        body(&format!("a += 3; if a == 0; {arms} else; a = 0; eif;"))
    }),
    ("elif-that-returns", "283", || {
        let arms = each(300, |i| format!("elif (n * {i}) == 849; return {i};"));
        let function = format!(
            "func F, uint; prm n, uint; if n == 0; return 0; {arms} else; return 1; eif; efunc;"
        );
        program(&function, "a = F[a + 3];")
    }),
    ("wide-switch", "250", || {
        let cases = each(300, |i| format!("case {}; a = {i};", i * 2));
        let many = each(300, |i| format!(", {}", i * 2 + 3));
        body(&format!(
            "var w, uint64; w = a + 500; switch w; case 1{many}; a = 1; {cases} eswitch;"
        ))
    }),
    ("checked-conjunction", "7", || {
        body(&format!(
            "a++; if (a > 0){}; a = 7; eif;",
            each(300, |i| format!(" && ((a * {}) > 1)", i + 2))
        ))
    }),
    ("alternating-logic", "1", || {
        set(&format!(
            "(a == 1){}",
            each(300, |i| format!(" && (a != {}) || (a == {})", i + 1, 299 - i))
        ))
    }),
    ("parity", "1", || set(&format!("Xor[a == 0{}]", each(400, |i| format!(", a < {}", i + 1))))),
    ("wrapping", "301", || body(&format!("a++; a = Unchecked[a{}];", " * a + a".repeat(300)))),
    ("floats", "301", || {
        body(&format!("var f, float64; f = a + 1; a = Convert[uint, f{}];", " * f + f".repeat(300)))
    }),
    ("enumeration", "11999", || {
        let items = each(12_000, |i| format!("item I{i};"));
        program(&format!("const k, kE.I11999; enum kE; {items} eenum;"), "a = k;")
    }),
    ("shared-text", "120", || {
        program(&format!("const k, \"{}\";", "x".repeat(5000)), &"a = k[a];".repeat(300))
    }),
    ("printed-text", "120", || {
        let statements = "if a; MCLI.Output k; eif;".repeat(300) + "a = k[a];";
        program(&format!("const k, \"{}\";", "x".repeat(5000)), &statements)
    }),
    ("references", "1", || {
        let aims = each(1000, |i| {
            format!("var v{i}, uint; var r{}, RefN uint; r0 #= v{i}; r{0} #= r{i};", i + 1)
        });
        body(&format!("var r0, RefN uint; {aims} r1000++; a = v0;"))
    }),
    ("chained-records", "0", || {
        let links = each(150, |i| {
            format!(
                "rec T{i}; attr next, RefN T{0}; erec;
                cmd C{i}; prm p, Ref T{i}; Create p.next; C{0} p.next; ecmd;",
                i + 1
            )
        });
        let last = "rec T150; attr n, uint; erec; cmd C150; prm p, Ref T150; p.n++; ecmd;";
        program(&(links + last), "Create @first, T0; C0 first;")
    }),
];

fn main() {
    let mut trials = Vec::new();
    let mut add = |name: String, test: Box<dyn FnOnce() -> Result<(), Failed> + Send>| {
        trials.push(trial_needing(name, &["sh", "gcc", "clang"], test));
    };
    for &(name, most, code, source) in LIMITS {
        add(format!("at::{name}"), Box::new(move || accepted(&source(most)).map(drop)));
        add(format!("past::{name}"), Box::new(move || refused(&source(most + 1), code)));
    }
    for &(name, code, source) in REFUSED {
        add(format!("refused::{name}"), Box::new(move || refused(&source(), code)));
    }
    for &(name, output, source) in LONG {
        add(format!("long::{name}"), Box::new(move || prints(&source(), output)));
    }
    add("long::text-in-full".into(), Box::new(text_in_full));
    add("endless-file".into(), Box::new(endless_file));
    add("messages-shown".into(), Box::new(messages_shown));
    add("columns-of-a-long-line".into(), Box::new(columns_of_a_long_line));
    if cfg!(not(target_os = "linux")) {
        trials = trials.into_iter().map(|trial| trial.with_ignored_flag(true)).collect();
    }
    support::run_trials(trials)
}

fn program(declarations: &str, statements: &str) -> String {
    format!(
        "module M; {declarations}
        cmd Main; var a, uint; MCLI.GetArgCount a; {statements} MCLI.Output a; ecmd; emodule;"
    )
}

fn body(statements: &str) -> String {
    program("", statements)
}

fn set(value: &str) -> String {
    body(&format!("a = {value};"))
}

fn each(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

fn nested(depth: usize, opening: &str, middle: &str, closing: &str) -> String {
    [&opening.repeat(depth), middle, &closing.repeat(depth)].concat()
}

fn row(count: usize, symbols: &[&str], operand: &str) -> String {
    operand.to_owned() + &each(count - 1, |i| format!(" {} {operand}", symbols[i % symbols.len()]))
}

/// Sixty declarations, each of which uses the one before twice.
fn doubling(first: &str, next: &str) -> String {
    let step =
        |i: usize| next.replace("LAST", &i.to_string()).replace("NEXT", &(i + 1).to_string());
    program(&(first.to_owned() + &each(60, step)), "")
}

fn capped(arguments: &[&str]) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", "ulimit -v 1048576 && exec \"$@\"", "sh", env!("CARGO_BIN_EXE_haxc")]);
    command.args(arguments).args(["--message-format", "json"]);
    command
}

fn emit(source: &str) -> Result<(TempDir, Outcome), Failed> {
    let folder = tempfile::tempdir()?;
    for (index, text) in source.split(NEXT_FILE).enumerate() {
        fs::write(folder.path().join(format!("{index}.hax")), text)?;
    }
    let outcome = Outcome::of(capped(&["emit", "0.hax"]).current_dir(&folder))?;
    Ok((folder, outcome))
}

fn messages(source: &str) -> Result<Vec<Value>, Failed> {
    let outcome = emit(source)?.1.require_status(1, "haxc")?;
    Ok(outcome.stderr.lines().map(serde_json::from_str).collect::<Result<_, _>>()?)
}

fn refused(source: &str, code: &str) -> Result<(), Failed> {
    let messages = messages(source)?;
    let first = messages.iter().find(|it| it["severity"] == "error").ok_or("no error")?;
    match first["code"] == code && first["line"].is_u64() && first["column"].is_u64() {
        true => Ok(()),
        false => Err(format!("wanted {code} with a position, not {first}").into()),
    }
}

/// Leaves the C as `p.c`.
fn accepted(source: &str) -> Result<TempDir, Failed> {
    let (folder, outcome) = emit(source)?;
    let c = outcome.require_status(0, "haxc")?.stdout;
    if c.len() > 100_000 + 100 * source.len() {
        return Err(format!("{} bytes became {} of C", source.len(), c.len()).into());
    }
    fs::write(folder.path().join("p.c"), c)?;
    for compiler in ["gcc", "clang"] {
        let mut command = Command::new(compiler);
        succeed(
            command.args(STRICT.split(' ')).args(["-fsyntax-only", "p.c"]).current_dir(&folder),
        )?;
    }
    Ok(folder)
}

fn prints(source: &str, output: &str) -> Result<(), Failed> {
    let folder = accepted(source)?;
    succeed(Command::new("gcc").args(["p.c", "-o", "p", "-lm"]).current_dir(&folder))?;
    compare(output, &succeed(&mut Command::new(folder.path().join("p")))?.stdout)
}

fn text_in_full() -> Result<(), Failed> {
    let text = each(1000, |i| format!("{i}é?'\\"));
    prints(&body(&format!("MCLI.Output \"(\", \"{text}\", \")\";")), &format!("({text})0"))
}

fn endless_file() -> Result<(), Failed> {
    let outcome = Outcome::of(&mut capped(&["check", "/dev/zero"]))?.require_status(1, "haxc")?;
    let message: Value = serde_json::from_str(&outcome.stderr)?;
    let wanted = "cannot read `/dev/zero`: a program may have at most 8 MiB of source";
    compare(wanted, message["message"].as_str().unwrap_or_default())
}

fn messages_shown() -> Result<(), Failed> {
    let statements =
        each(130, |i| format!("a = unknown{i};")) + &"MCLI.Output 1.0e999;".repeat(101);
    let messages = messages(&body(&statements))?;
    let count = |severity: &str| messages.iter().filter(|it| it["severity"] == severity).count();
    assert_eq!((count("error"), count("warning"), count("note")), (100, 100, 2));
    assert_eq!(messages[200]["message"], "1 more warning is not shown");
    assert_eq!(messages[201]["message"], "30 more errors are not shown");
    Ok(())
}

fn columns_of_a_long_line() -> Result<(), Failed> {
    let source = body(&each(90, |i| format!("{{{}}} a = unknown{i};", "é€".repeat(i))));
    let line = source.lines().nth(1).ok_or("no second line")?;
    let wanted = line.match_indices("unknown").map(|(at, _)| line[..at].chars().count() + 1);
    let actual = messages(&source)?.into_iter().map(|it| it["column"].clone());
    assert_eq!(actual.collect::<Vec<_>>(), wanted.collect::<Vec<_>>());
    Ok(())
}
