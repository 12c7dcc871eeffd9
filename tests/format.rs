//! `haxc fmt` on files. The layout itself is tested in `src/format`.

use std::fs;

use assert_cmd::Command;
use tempfile::TempDir;

const UNTIDY: &str = "#!/usr/bin/env haxc\ncmd  A;\nShow\"é\"; {one\n          two}\necmd;";
const TIDY: &str =
    "#!/usr/bin/env haxc\ncmd A;\n    Show \"é\"; {one\n               two}\necmd;\n";

struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = Folder(TempDir::new().unwrap());
        for (name, bytes) in files {
            fs::create_dir_all(folder.path(name).parent().unwrap()).unwrap();
            fs::write(folder.path(name), bytes).unwrap();
        }
        folder
    }

    fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn fmt(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_haxc"));
        command.current_dir(self.0.path()).args(["fmt", "--message-format", "short"]);
        command.args(arguments.split(' '));
        command
    }
}

#[test]
fn the_examples_are_formatted() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_haxc"));
    command.current_dir(env!("CARGO_MANIFEST_DIR")).args(["fmt", "--check", "examples"]);
    command.assert().success().stderr("");
}

#[test]
fn encodings_and_line_ends_are_kept() {
    fn wide(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        format!("\u{FEFF}{text}").encode_utf16().flat_map(bytes).collect()
    }
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| wide(text, u16::to_le_bytes),
        |text| wide(text, u16::to_be_bytes),
        |text| text.chars().map(|latin1| latin1 as u8).collect(),
    ];
    for encode in encodings {
        for end in ["\n", "\r\n", "\r"] {
            let [untidy, tidy] = [UNTIDY, TIDY].map(|text| encode(&text.replace('\n', end)));
            let folder = Folder::with(&[("a.hax", &untidy)]);
            folder.fmt("a.hax -").write_stdin(untidy).assert().success().stdout(tidy.clone());
            assert_eq!(folder.read("a.hax"), tidy);
        }
    }
}

#[test]
fn mixed_line_ends_become_the_commonest() {
    let folder = Folder::with(&[]);
    folder.fmt("-").write_stdin("A ;\nB;\r\nC;\r\n").assert().stdout("A;\r\nB;\r\nC;\r\n");
}

#[test]
fn a_file_that_fails_is_left_and_the_others_are_formatted() {
    // Without its no-break spaces, the last would pass for UTF-8.
    let bad: [(&str, &[u8]); 3] = [
        ("a.hax", b"A  1 2;"),
        ("b.hax", b"\xEF\xBB\xBFA  ;\xFF"),
        ("c.hax", b"\xA0A\xA0;{\xC3\xA9}"),
    ];
    let folder = Folder::with(&[&bad[..], &[("e.hax", b"A  ;")]].concat());
    let run = folder.fmt("a.hax b.hax c.hax d.hax e.hax").assert().code(1).stdout("");
    let errors = String::from_utf8_lossy(&run.get_output().stderr);
    let starts = [
        "a.hax:1:",
        "b.hax:1:5: error: this file is not valid UTF-8",
        "haxc: error: cannot write `c.hax`: its encoding",
        "haxc: error: cannot read `d.hax`",
    ];
    assert_eq!(errors.lines().count(), starts.len(), "{errors}");
    assert!(errors.lines().zip(starts).all(|(line, start)| line.starts_with(start)), "{errors}");
    bad.iter().for_each(|(name, bytes)| assert_eq!(folder.read(name), *bytes));
    assert_eq!(folder.read("e.hax"), b"A;\n");
    folder.fmt("-").write_stdin("if a;").assert().code(1).stdout("");
}

#[test]
fn check_names_the_first_line_and_writes_nothing() {
    let files: [(&str, &[u8]); 4] = [
        ("a.hax", b"A;\nB ;\nC ;\n"),
        ("b.hax", b"A;\r\n"),
        ("c.hax", b"A;"),
        ("d.hax", b"A;\n\n"),
    ];
    let folder = Folder::with(&files);
    let errors = ["a.hax:2", "c.hax:1", "d.hax:2", "<stdin>:1"]
        .map(|place| format!("{place}:1: error: this file is not formatted\n"));
    let mut check = folder.fmt("--check a.hax b.hax c.hax d.hax -");
    check.write_stdin(" A;\n").assert().code(1).stdout("").stderr(errors.concat());
    files.iter().for_each(|(name, bytes)| assert_eq!(folder.read(name), *bytes));
    folder.fmt("--check b.hax -").write_stdin("A;\n").assert().success().stdout("").stderr("");
}

#[test]
fn a_folder_stands_for_its_sources_and_includes_are_not_followed() {
    let untidy = b"include  \"../../other.hax\";";
    let names = ["src/a.hax", "src/deep/b.hax", "src/c.txt", "src/.hidden/d.hax", "other.hax"];
    let folder = Folder::with(&names.map(|name| (name, &untidy[..])));
    folder.fmt("src").assert().success().stdout("").stderr("");
    assert_eq!(names.map(|name| folder.read(name) != untidy), [true, true, false, false, false]);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept_and_a_formatted_file_is_not_touched() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};

    let folder = Folder::with(&[("real/a.hax", UNTIDY.as_bytes())]);
    let real = folder.path("real/a.hax");
    fs::set_permissions(&real, fs::Permissions::from_mode(0o767)).unwrap();
    symlink("real/a.hax", folder.path("link.hax")).unwrap();
    symlink("..", folder.path("real/loop")).unwrap();
    folder.fmt("link.hax").assert().success();
    assert!(folder.path("link.hax").is_symlink());
    assert_eq!(folder.read("real/a.hax"), TIDY.as_bytes());
    let before = fs::metadata(&real).unwrap();
    assert_eq!(before.mode() & 0o7777, 0o767);

    folder.fmt(".").assert().success().stderr("");
    let after = fs::metadata(&real).unwrap();
    assert_eq!(
        (before.ino(), before.modified().unwrap()),
        (after.ino(), after.modified().unwrap())
    );
    assert_eq!(fs::read_dir(folder.path("real")).unwrap().count(), 2);
}

#[test]
fn the_deepest_and_longest_statements_are_formatted() {
    let nested = format!("{}a{}", "F[1, ".repeat(98), "]".repeat(98));
    let (chain, many) = ("a + ".repeat(999), "a, ".repeat(1000));
    let statements = format!("x = {nested}; x = {chain}a; A {many}Array[{}1];", "1, ".repeat(1000));
    let source = "loop;".repeat(100) + &statements + &"eloop;".repeat(100);
    let folder = Folder::with(&[("a.hax", source.as_bytes())]);
    folder.fmt("a.hax").assert().success();
    folder.fmt("--check a.hax").assert().success();
}

#[test]
fn a_file_is_not_grown_past_the_limit_on_source() {
    // Each line of the comment moves 400 columns to the right.
    let source =
        "loop;".repeat(100) + "\n{" + &"\na".repeat(21_000) + "}\n" + &"eloop;".repeat(100);
    let folder = Folder::with(&[("a.hax", source.as_bytes())]);
    let error = "haxc: error: cannot write `a.hax`: it would grow past the 8 MiB that haxc reads\n";
    folder.fmt("a.hax").assert().code(1).stderr(error);
    assert_eq!(folder.read("a.hax"), source.as_bytes());
}
