//! Programs that meet a full disk or recurse without end stop with an error that they can catch.
#![cfg(target_os = "linux")]

pub mod support;

use std::fs::{self, File};
use std::process::{Command, Output};

use support::tools::succeed;

const NOTE_TYPE: &str = "catch @error; MError.GetType error, @type; MCLI.OutputError type; etry;";
const LOST: &str = "error: host system error (cannot write standard output)\n";

/// Runs a module's contents with nowhere to print to, and with a stack of 8 MiB.
fn run(declarations: &str, flags: &[&str]) -> (Option<i32>, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("p.hax"), format!("module M; {declarations} emodule;")).unwrap();
    let flags = flags.iter().flat_map(|flag| ["--cflag", flag]);
    succeed(support::haxc().args(["build", "p.hax"]).args(flags).current_dir(&folder)).unwrap();
    let mut program = Command::new("sh");
    program.args(["-c", "ulimit -s 8192; exec timeout 60 ./p"]).current_dir(&folder);
    let Output { status, stderr, .. } =
        program.stdout(File::create("/dev/full").unwrap()).output().unwrap();
    (status.code(), String::from_utf8(stderr).unwrap())
}

#[test]
fn a_failed_write_is_noticed_at_the_end() {
    assert_eq!(run("cmd Main; MCLI.OutputLine 1; ecmd;", &[]), (Some(1), LOST.into()));
}

#[test]
fn a_failed_write_ends_an_endless_loop() {
    let source = "cmd Main; loop; MCLI.OutputLine 1; eloop; ecmd;";
    assert_eq!(run(source, &[]), (Some(1), LOST.into()));
}

#[test]
fn a_failed_write_can_be_caught() {
    let source = format!(
        "cmd Say; MCLI.OutputChar 65; ecmd; cmd Chatter; loop; Say; eloop; ecmd;
         cmd Main; try; Chatter; {NOTE_TYPE} loc again; MCLI.Output 1; goto again; ecmd;"
    );
    let (status, messages) = run(&source, &[]);
    assert_eq!((status, messages.lines().next()), (Some(1), Some("11")));
    assert!(messages.ends_with("error: host system error\n"), "{messages}");
}

#[test]
fn runaway_recursion_is_caught_whatever_its_frames() {
    let source = format!(
        "cmd Ping; prm n, uint; var room, TArrayCS[uint64, 5000];
            room[n % 5000] = n; Pong n + 1; MCLI.OutputError room[n % 7]; ecmd;
         cmd Pong; prm n, uint; var text, TText, \"x\"; MText.AppendDecInt text, n; Ping n; ecmd;
         func Sum, float128; prm n, float128; return Sum[n + 1] * Sin n + n; efunc;
         cmd Main; try; Ping 0; {NOTE_TYPE}
            try; MCLI.OutputError Sum[0]; catch error; MError.GetType error, type; etry;
            MCLI.OutputError type; ecmd;"
    );
    for flags in [&["-O0"][..], &["-O2"], &["-O0", "-DHX_MAX_DEPTH=10"]] {
        assert_eq!(run(&source, flags), (Some(0), "12\n12\n".into()), "{flags:?}");
    }
}
