//! Programs that use their arguments, standard input and files.
#![cfg(unix)]

pub mod support;

use std::fs;

use support::host::{BUILDS, Executable, GCC, QUICK_SANITIZE};

const REPORT: &str = "catch error; MError.GetType error, type; MError.GetHostErrID error, number;
    MCLI.OutputLine \"error \", type, \" \", number; etry;";

/// `attempt; ... report;` prints the type and host number of an error.
fn source(declarations: &str, body: &str) -> String {
    let body = body.replace("attempt;", "try;").replace("report;", REPORT);
    format!(
        "module Host; {declarations} cmd Main; var error, TError; var type, uint; var number, sint;
         {body} ecmd; emodule;"
    )
}

fn program(body: &str) -> Executable {
    QUICK_SANITIZE.compile_text(&source("", body), &[]).unwrap()
}

fn output(program: &Executable, arguments: &[&str], input: impl AsRef<[u8]>) -> String {
    let outcome = program.run(arguments, input.as_ref()).unwrap();
    outcome.require_status(0, "the program").unwrap().stdout
}

fn line_printer(ty: &str) -> Executable {
    program(&format!(
        r#"var line, {ty}; var gotLine, bool, true;
        while gotLine;
            attempt; MCLI.ReadLine line, gotLine; report;
            MCLI.OutputLine gotLine, " [", line, "]";
        ewhile;"#
    ))
}

#[test]
fn arguments_arrive_in_any_format() {
    let program = program(
        r#"var word, Preallocated[TText[UTF16BE], 6];
        MCLI.GetArgCount @count;
        for @i, 0, count + 1; attempt; MCLI.GetArg i, word; report; MCLI.OutputLine word; efor;"#,
    );
    assert_eq!(output(&program, &[], ""), "error 3 0\n\n");
    let wanted = "é😀\n\na b\nerror 5 0\na b\nerror 3 0\na b\n";
    assert_eq!(output(&program, &["é😀", "", "a b", "long"], ""), wanted);
}

#[test]
fn lines_end_in_any_way_and_have_any_length() {
    let program = line_printer("TText");
    assert_eq!(output(&program, &[], ""), "false []\n");
    let wanted = "true [a]\ntrue []\ntrue []\ntrue [b\rc\0d]\ntrue [e\r]\nfalse []\n";
    assert_eq!(output(&program, &[], "a\r\n\n\r\nb\rc\0d\ne\r"), wanted);
    for size in [125, 126, 127, 128, 255, 1_000_000] {
        let line = "x".repeat(size);
        let wanted = format!("true [{line}]\ntrue [{line}]\nfalse []\n");
        assert!(output(&program, &[], format!("{line}\r\n{line}")) == wanted, "{size}");
    }
}

#[test]
fn a_line_that_cannot_be_stored_is_skipped() {
    let program = line_printer("Preallocated[TText, 3]");
    let wanted = "true [abc]\nerror 5 0\ntrue [abc]\nerror 5 0\ntrue [abc]\ntrue [z]\nfalse []\n";
    assert_eq!(output(&program, &[], "abc\r\nabcd\nabcdefghijkl\nz"), wanted);
    let program = line_printer("Preallocated[TText[UTF16LE], 4]");
    let input = ["€€\r\n".as_bytes(), b"\xFF\n", b"abc\n"].concat();
    let wanted = "true [€€]\nerror 9 0\ntrue [€€]\nerror 5 0\ntrue [€€]\nfalse []\n";
    assert_eq!(output(&program, &[], input), wanted);
}

#[test]
fn unreadable_input_is_a_host_error() {
    let program = program("attempt; MCLI.ReadLine @line, @gotLine; report;");
    let output = program.command().stdin(fs::File::open(program.folder()).unwrap()).output();
    assert_eq!(output.unwrap().stdout, b"error 11 21\n");
}

#[test]
fn files_and_pipes_are_copied_byte_for_byte() {
    let program = program(
        r#"var path, TText[UTF16BE]; MCLI.GetArg 0, path;
        MFile.ReadAll path, @bytes; MFile.WriteAll "copy é", bytes;"#,
    );
    let mut rng = fastrand::Rng::with_seed(1);
    for size in [300_000, 0, 1, 127, 128] {
        let bytes: Vec<_> = (0..size).map(|_| rng.u8(..)).collect();
        fs::write(program.folder().join("€"), &bytes).unwrap();
        for path in ["€", "/dev/stdin"] {
            output(&program, &[path], if path == "€" { &[][..] } else { &bytes });
            assert!(fs::read(program.folder().join("copy é")).unwrap() == bytes, "{path} {size}");
        }
    }
}

const EVERY_STORAGE: &str = "
    var gLarge, TArrayPA[sint8, 100000];
    rec THolder; attr first, Consolidated[TText]; attr last, Appended[TText]; erec;";

#[test]
fn every_storage_method_takes_a_file_with_no_warning() {
    let body = r#"
        var small, Preallocated[TText, 4]; var exact, TArrayCS[uint8, 4]; var wide, TText[UTF16BE];
        var once, UnchangingSize[TText];
        Create @holder, THolder;
        MFile.WriteAll "4", "abcd"; MFile.WriteAll "5", Array[1, 2, 3, 4, 255]; MFile.WriteAll "0", "";
        holder.first = "4"; MFile.ReadAll holder.first, holder.first; MFile.ReadAll "4", holder.last;
        MFile.ReadAll "4", small; MFile.ReadAll "4", exact; MFile.ReadAll "4", once;
        MFile.ReadAll "4", wide; MFile.ReadAll "5", gLarge; MFile.WriteAll "5", gLarge;
        attempt; MFile.ReadAll "5", small; report;
        attempt; MFile.ReadAll "0", exact; report;
        attempt; MFile.ReadAll "5", once; report;
        MCLI.ReadLine small, @gotLine; MCLI.ReadLine holder.last, gotLine; MCLI.ReadLine once, gotLine;
        MFile.Exists "0", gotLine; MCLI.GetArg 0, holder.first;
        MCLI.OutputLine holder.first, holder.last, small, once, exact[3], gLarge[4], wide;"#;
    for build in BUILDS.into_iter().filter(|build| !build.is_skipped()) {
        let program = build.compile_text(&source(EVERY_STORAGE, body), &[]).unwrap();
        let wanted = "error 5 0\n".repeat(3) + "xzyabcd100-1慢捤\n";
        assert_eq!(output(&program, &["x"], "y\nz"), wanted, "{}", build.name);
    }
}

#[test]
fn fixed_storage_needs_no_allocator() {
    let body = r#"var text, Preallocated[TText, 40];
        MCLI.GetArg 0, text; MCLI.ReadLine text, @gotLine; MFile.ReadAll text, text;
        MText.ChangeCase text, text, MText.kCase.Upper; MFile.WriteAll text, text;"#;
    let program = GCC.compile_text(&source("", body), &[]).unwrap();
    assert!(!fs::read_to_string(program.folder().join("program.c")).unwrap().contains("malloc"));
}

#[test]
fn what_the_system_refuses_is_a_host_error_that_changes_nothing() {
    let program = program(
        r#"var kept, TText, "kept"; var long, TText; var exists, bool;
        MFile.WriteAll "file", "x"; MText.AppendRepeatedChar long, 'a', 5000;
        attempt; MFile.ReadAll "missing", kept; report;
        attempt; MFile.ReadAll "", kept; report;
        attempt; MFile.ReadAll ".", kept; report;
        attempt; MFile.WriteAll "missing/file", kept; report;
        attempt; MFile.ReadAll "file<nul>", kept; report;
        attempt; MFile.WriteAll "file<nul>", kept; report;
        attempt; MFile.Exists "file<nul>", exists; report;
        try; MFile.ReadAll long, kept; catch; MCLI.OutputLine kept; etry;
        MFile.Exists "file", exists; MCLI.Output exists, " ";
        MFile.Exists "file/inside", exists; MCLI.Output exists, " ";
        MFile.Exists ".", exists; MCLI.Output exists, " ";
        MFile.Exists "missing", exists; MCLI.OutputLine exists;
        MFile.ReadAll "missing", kept;"#,
    );
    let outcome = program.run(&[], b"").unwrap().require_status(1, "the program").unwrap();
    let errors = [2, 2, 21, 2, 22, 22, 22].map(|number| format!("error 11 {number}\n")).concat();
    assert_eq!(outcome.stdout, errors + "kept\ntrue false true false\n");
    assert!(outcome.stderr.ends_with("(system error 2)\n"), "{}", outcome.stderr);
    assert_eq!(fs::read(program.folder().join("file")).unwrap(), b"x");
}

#[test]
fn a_freestanding_program_has_no_arguments_input_or_files() {
    let body = r#"var text, Preallocated[TText, 8], "kept";
        attempt; MCLI.GetArg 0, text; report;
        attempt; MFile.ReadAll "port.c", text; report;
        attempt; MFile.WriteAll "file", text; report;
        attempt; MFile.Exists "port.c", @exists; report;
        MCLI.GetArgCount @count; MCLI.Output count, text;
        MCLI.ReadLine text, @gotLine; MCLI.OutputLine gotLine, text;"#;
    let folder = tempfile::tempdir().unwrap();
    let port = folder.path().join("port.c");
    let c = "#include <stdio.h>\nint hx_main(void);\nint main(void) { return hx_main(); }
        void hx_port_putc(unsigned char byte) { putchar(byte); }\n";
    fs::write(&port, c).unwrap();
    for build in BUILDS.into_iter().filter(|build| !build.is_skipped()) {
        let flags = ["-DHX_FREESTANDING", port.to_str().unwrap()];
        let program = build.compile_text(&source("", body), &flags).unwrap();
        let wanted = format!("error 3 0\n{}0keptfalse\n", "error 11 0\n".repeat(3));
        assert_eq!(output(&program, &["argument"], "line\n"), wanted);
    }
}
