//! The page of `haxc inspect`: true to the C, safe from its source, and alive in a browser.

pub mod support;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use libtest_mimic::{Failed, Trial};
use support::tools::{succeed, trial_needing};
use support::{emit, haxc};

const MARKS: &str = "tests/inspect/marks.hax";

type Outcome = Result<(), Failed>;

fn main() {
    let mut sources = support::example_programs();
    sources.extend([MARKS, "examples/cmake/sensor.hax"].map(PathBuf::from));
    if std::env::var_os("ALL_PROGRAMS").is_some() {
        sources.extend(support::files("tests/programs", "hax"));
    }
    let mut trials = vec![
        Trial::test("marks", marks),
        Trial::test("structs", structs),
        Trial::test("counterparts", counterparts),
        Trial::test("text_stays_text", text_stays_text),
        Trial::test("outputs", outputs),
        trial_needing("browser", &["chromium"], browser),
    ];
    for source in sources {
        trials.push(Trial::test(format!("truth::{}", source.display()), move || {
            let modes: [&[&str]; 3] = [&[], &["--no-optimize"], &["--lib"]];
            modes.into_iter().try_for_each(|options| tells_the_truth(&source, options))
        }));
    }
    support::run_trials(trials)
}

fn inspect(source: impl AsRef<Path>, options: &[&str]) -> Result<String, Failed> {
    Ok(succeed(haxc().args(["inspect", "-o", "-"]).args(options).arg(source.as_ref()))?.stdout)
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    text.split_once(start).and_then(|(_, rest)| rest.split_once(end)).map_or("", |it| it.0)
}

fn text_of(html: &str) -> String {
    let text: String = html.split('<').map(|it| it.split_once('>').map_or(it, |it| it.1)).collect();
    text.replace("&lt;", "<").replace("&gt;", ">").replace("&quot;", "\"").replace("&amp;", "&")
}

/// The rows whose `id` starts with this.
fn rows<'a>(page: &'a str, id: &str) -> Vec<&'a str> {
    let rows = page.split("<div class=\"row").skip(1);
    rows.filter(|row| between(row, "id=\"", "\"").starts_with(id)).collect()
}

fn code_of(row: &str) -> String {
    text_of(between(row, "<code>", "</code>"))
}

/// The page shows what `emit` writes, and its kept marks are that C's uses of `HX_FAIL`.
fn tells_the_truth(source: &Path, options: &[&str]) -> Outcome {
    let c = emit(source, options).or_else(|_| emit(source, &[options, &["--lib"]].concat()))?;
    let page = inspect(source, options)?;
    assert_eq!(rows(&page, "c").into_iter().map(code_of).collect::<String>(), c);

    let program = c.find("/* ---- The program").unwrap_or(0);
    let mut failures = BTreeSet::new();
    for (start, _) in c.match_indices("HX_FAIL").filter(|it| it.0 > program) {
        let mut depth = 0;
        let length = c[start..].find(|character| {
            depth += i32::from(character == '(') - i32::from(character == ')');
            character == ')' && depth == 0
        });
        let (name, arguments) = c[start..start + length.unwrap()].split_once('(').unwrap();
        let arguments: Vec<_> = arguments.split(',').map(str::trim).collect();
        let file = if name == "HX_FAIL_IN" { arguments[0] } else { "0" };
        let at = format!("{file}:{}", arguments[arguments.len() - 2..].join(":"));
        failures.insert((at, c[..start].lines().count().to_string()));
    }
    let mut marked = BTreeSet::new();
    let marks: Vec<_> = page.split("<div class=\"mark kept\"").skip(1).collect();
    for mark in &marks {
        let (at, lines) = (between(mark, "data-at=\"", "\""), between(mark, "data-c=\"", "\""));
        marked.extend(lines.split(' ').map(|line| (at.to_owned(), line.to_owned())));
    }
    assert_eq!(marked, failures, "with {options:?}");
    let removed = page.matches("<div class=\"mark removed\"").count();
    let header = text_of(between(&page, "</h1>", "</header>"));
    assert!(header.starts_with(&format!("\n{} kept\n{removed} removed", marks.len())), "{header}");
    Ok(())
}

fn marks() -> Outcome {
    let page = inspect(MARKS, &[])?;
    let mut faults = Vec::new();
    for row in rows(&page, "s0-") {
        let notes = row.split_once("<div class=\"notes\"").map_or("", |it| it.1);
        let notes = notes.split_once("</div></div>").map_or("", |it| it.0);
        let notes = notes.replace("<span", "\n<span").replace("<div", "\n<div");
        let notes = text_of(&format!("<{notes}"));
        let notes: Vec<_> = notes.lines().filter(|note| !note.is_empty()).collect();
        let (code, notes) = (code_of(row), notes.join(" | "));
        if between(&code, "; {", "}") != notes {
            faults.push(format!("{code}has: {notes}"));
        }
    }
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
}

fn structs() -> Outcome {
    let outline = text_of(&between(&inspect(MARKS, &[])?, "<nav", "</nav>").replace("</i>", " "));
    for expected in [
        "tuple Marks.TPointMarks_TPoint int16_t x;hx_prealloc_u8_4 tags;",
        "record Marks.TNodeMarks_TNode hx_object header;uint32_t value;",
        "TArrayPA[uint8, 4]hx_prealloc_u8_4 uint8_t count;uint8_t items[4];",
    ] {
        assert!(outline.contains(expected), "{expected} is not in {outline}");
    }
    Ok(())
}

fn counterparts() -> Outcome {
    let page = inspect(MARKS, &[])?;
    for (haxial, c) in [
        ("attr x,", "int16_t x;"),
        ("etuple", "} Marks_TPoint;"),
        ("prm inKey", "static uint8_t Marks_Pick_body("),
        ("var each", "each = 0;"),
        ("for @i, 0, inWidth", "} else {"),
    ] {
        let groups = |id, text| -> Vec<_> {
            let rows = rows(&page, id).into_iter().filter(|row| code_of(row).contains(text));
            rows.map(|row| between(row, "data-g=\"", "\"")).filter(|it| !it.is_empty()).collect()
        };
        assert!(groups("c", c).contains(&groups("s", haxial)[0]), "`{haxial}` lacks `{c}`");
    }
    Ok(())
}

fn text_stays_text() -> Outcome {
    const MARKUP: &str = "</code></script><img src=x onerror='alert(1)'><!-- &lt;";
    let folder = tempfile::tempdir()?;
    let name = if cfg!(unix) { "<img src=\"x\">&.hax" } else { "&.hax" };
    let quoted = MARKUP.replace('<', "\0").replace('>', "<gt>").replace('\0', "<lt>");
    let main = format!(
        "{{{MARKUP} \" \u{202E}\u{1}é}}\r\ninclude \"part.hax\";\r\nmodule M; cmd Main;\r\n\
         MCLI.OutputLine \"{quoted} HX_FAIL(status, 1, 1)\", Part.Twice[2];\r\n\
         ecmd; emodule;"
    );
    let part = "module Part; func Twice, uint; Export; prm n, uint; return n * 2; efunc; emodule;";
    fs::create_dir(folder.path().join("parts"))?;
    fs::write(folder.path().join("parts/part.hax"), part)?;
    fs::write(folder.path().join(name), &main)?;
    let parts = folder.path().join("parts");
    let page = inspect(folder.path().join(name), &["-I", parts.to_str().unwrap()])?;
    for (markup, count) in [("<img", 0), ("<!--", 0), ("</script", 1), ("\u{202E}", 0)] {
        assert_eq!(page.matches(markup).count(), count, "{markup}");
    }
    let shown: String = rows(&page, "s0-").into_iter().map(code_of).collect();
    assert_eq!(shown, main.replace('\r', "").replace("\u{202E}\u{1}", "<U+202E><U+0001>") + "\n");
    assert_eq!(page.matches("class=\"mark kept\"").count(), 1);
    assert!(rows(&page, "s1-")[0].contains("class=\"mark kept\" data-at=\"1:1:"));
    Ok(())
}

fn outputs() -> Outcome {
    let folder = tempfile::tempdir()?;
    let run = |arguments: &[&str]| {
        support::Outcome::of(haxc().current_dir(folder.path()).arg("inspect").args(arguments))
    };
    fs::write(folder.path().join("empty.hax"), "")?;
    fs::write(folder.path().join("wrong.hax"), "module M; nonsense; emodule;")?;
    run(&["empty.hax"])?.require_status(0, "an empty file")?;
    run(&["wrong.hax"])?.require_status(1, "a mistake")?;
    run(&["empty.hax", "-o", "empty.hax"])?.require_status(1, "writing over the source")?;
    assert!(folder.path().join("empty.html").exists());
    assert!(!folder.path().join("wrong.html").exists());
    Ok(())
}

fn browser() -> Outcome {
    let folder = tempfile::tempdir()?;
    let driver = format!("<script>{}</script></body>", include_str!("inspect/drive.js"));
    let page = folder.path().join("page.html");
    fs::write(&page, inspect(MARKS, &[])?.replace("</body>", &driver))?;
    let mut chromium = Command::new("chromium");
    chromium.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run"]);
    chromium.args(["--disable-background-networking", "--disable-component-update"]);
    chromium.args(["--disable-sync", "--window-size=1400,600", "--dump-dom"]);
    chromium.arg(format!("--user-data-dir={}", folder.path().join("profile").display()));
    #[cfg(unix)]
    if rustix::process::geteuid().is_root() {
        chromium.arg("--no-sandbox");
    }
    let dom = succeed(chromium.arg(format!("file://{}", page.display())))?.stdout;
    assert_eq!(between(&dom, "<body>", "</body>").trim(), "faults: []");
    Ok(())
}
