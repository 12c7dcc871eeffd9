//! Source as editors and systems save it, and from standard input.

use super::*;

const CLEAN: &str = "{ Café,\n  at 5 € }\nmodule M;\ncmd Main;\n var n, uint8, 255; { “full” }\n\n \
                     MCLI.OutputLine \"naïve €\", 'é';\n {é} Assert n == 0;\necmd;\nemodule;\n";

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

fn utf32(text: &str, order: fn(u32) -> [u8; 4]) -> Vec<u8> {
    text.chars().map(u32::from).flat_map(order).collect()
}

fn windows_1252(text: &str) -> Vec<u8> {
    encoding_rs::WINDOWS_1252.encode(text).0.into()
}

fn saved(bytes: &[u8]) -> Project {
    let project = Project::new(&[]);
    fs::write(project.path("main.hax"), bytes).unwrap();
    project
}

/// The C holds the positions of run-time errors too.
#[test]
fn each_form_gives_the_same_c() {
    let clean = Project::of(CLEAN);
    let run = clean.haxc("run main.hax").assert().code(1).stdout("naïve €233\n");
    assert!(String::from_utf8_lossy(&run.get_output().stderr).contains("main.hax:8:"));
    let c = clean.stdout("emit main.hax");

    let marked = format!("\u{FEFF}{CLEAN}");
    let forms: [(&str, Vec<u8>); 9] = [
        ("a mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("CRLF", CLEAN.replace('\n', "\r\n").into()),
        ("CR", CLEAN.replace('\n', "\r").into()),
        ("mixed ends", CLEAN.replacen('\n', "\r", 2).replacen('\n', "\r\n", 2).into()),
        ("tabs", CLEAN.replace("\n var ", "\n\tvar\t").replace("\n {", "\n\t{").into()),
        ("no-break", CLEAN.replace(", ", ",\u{A0}").replace(" n", "\u{202F}n").into()),
        ("no last break", CLEAN.trim_end().into()),
    ];
    for (form, bytes) in forms {
        assert_eq!(saved(&bytes).stdout("emit main.hax"), c, "{form}");
    }
    let warning = "main.hax:1:6: warning: this file is not UTF-8, so it is read as Windows-1252\n";
    let guessed = saved(&windows_1252(CLEAN));
    guessed.haxc("emit main.hax --message-format short").assert().stdout(c).stderr(warning);
}

#[test]
fn a_first_line_for_the_shell_counts_as_empty() {
    let c = Project::of(&format!("\n{CLEAN}")).stdout("emit main.hax");
    for first in ["#!/usr/bin/env -S haxc run\n", "\u{FEFF}#!haxc {\r\n", "#!haxc\r"] {
        assert_eq!(Project::of(&format!("{first}{CLEAN}")).stdout("emit main.hax"), c);
    }
}

#[test]
fn what_cannot_be_read_is_one_error() {
    let lone_surrogate = [utf16("\u{FEFF}{a}\r\n{", u16::to_le_bytes), vec![0, 0xD8, b'}', 0]];
    let unmarked = "1:1: error: this file seems to be UTF-16 without a byte order mark";
    let wide = "1:1: error: this file is UTF-32, which haxc does not read";
    let binary = "1:1: error: this file is binary data, not text";
    let damaged = "2:2: error: this file is not valid UTF-8";
    let cases: [(Vec<u8>, &str); 14] = [
        (utf16(CLEAN, u16::to_le_bytes), unmarked),
        (utf16(HELLO, u16::to_be_bytes), unmarked),
        (utf32(&format!("\u{FEFF}{CLEAN}"), u32::to_le_bytes), wide),
        (utf32(&format!("\u{FEFF}{CLEAN}"), u32::to_be_bytes), wide),
        (utf32(HELLO, u32::to_le_bytes), wide),
        (b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR".into(), binary),
        (vec![0; 100], binary),
        (b"{caf\xC3\xA9}\r\n{\xE9}".into(), damaged),
        (b"{caf\xC3\xA9}\r{\x82\xAC}".into(), damaged),
        (b"{caf\xC3\xA9}\n{\xE2\x82".into(), damaged),
        (b"\xEF\xBB\xBF{a}\n{\xE9}".into(), damaged),
        (b"{a}\n{\x81}".into(), damaged),
        (lone_surrogate.concat(), "2:2: error: this file is not valid UTF-16LE"),
        (b"\xFE\xFF\0 \0".into(), "1:2: error: this file is not valid UTF-16BE"),
    ];
    for (bytes, error) in cases {
        let project = saved(&bytes);
        assert_eq!(project.short_errors(), format!("main.hax:{error}\n"), "{bytes:?}");
        assert!(project.stderr("check main.hax", 1).contains("UTF-8\n"), "{bytes:?}");
    }
}

#[test]
fn each_included_file_has_its_own_encoding() {
    let project = Project::of(
        "module M; Include \"é.hax\"; Include \"b.hax\";
         cmd Main; MCLI.OutputLine \"é\", kA, kB; ecmd; emodule;",
    );
    fs::write(project.path("é.hax"), utf16("\u{FEFF}const kA, \"😀\";", u16::to_le_bytes)).unwrap();
    // The bytes of `ß“` happen to be UTF-8.
    fs::write(project.path("b.hax"), windows_1252("const kB, \"„Gruß“ für\";")).unwrap();
    let warning = "b.hax:1:12: warning: this file is not UTF-8, so it is read as Windows-1252\n";
    let run = project.haxc("run main.hax --message-format short").assert();
    run.success().stdout("é😀„Gruß“ für\n").stderr(warning);
}

#[test]
fn standard_input_serves_every_command() {
    let project = Project::new(&[("part.hax", HELLO)]);
    let piped = |arguments: &str, text: &str| project.haxc(arguments).write_stdin(text).assert();
    let main = "\u{FEFF}Include \"part.hax\";\r\n";
    piped("run -", main).success().stdout("hello\n");
    piped("check -", main).success().stderr("");
    assert!(piped("size -", main).success().get_output().stdout.starts_with(b" "));
    piped("build -", main).success();
    let built = format!("stdin{}", std::env::consts::EXE_SUFFIX);
    Command::new(project.path(&built)).assert().stdout("hello\n");

    piped("emit - -o a.c --depfile a.d --line-directives", main).success();
    assert!(project.read("a.c").contains("from <stdin>."));
    assert_eq!(project.read("a.d"), "a.c: part.hax\n\npart.hax:\n");
    let error = "<stdin>:2:1: error: `Include` takes one path\n";
    piped("check - --message-format short", "\nInclude;").code(1).stderr(error);
    project.assert_holds_only(&["a.c", "a.d", "part.hax", &built]);
}

#[test]
fn a_file_on_standard_input_is_not_overwritten() {
    let project = Project::new(&[("source", HELLO)]);
    let mut haxc = std::process::Command::new(env!("CARGO_BIN_EXE_haxc"));
    haxc.args(["emit", "-", "-o"]).arg(project.path("source"));
    let output = haxc.stdin(fs::File::open(project.path("source")).unwrap()).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("it is a source file"));
    assert_eq!(project.read("source"), HELLO);
}
