//! Signals, full disks, closed pipes and other runs leave nothing behind.

use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::ExitStatusExt;
use std::process::{self, Child, Stdio};
use std::thread;

use rustix::process::{Pid, Signal, kill_process};

use super::*;

const SIGNALS: [Signal; 3] = [Signal::INT, Signal::TERM, Signal::HUP];
const ENDLESS: &str = "module M; cmd Main; loop; MCLI.OutputLine \"y\"; eloop; ecmd; emodule;";

/// `$0` is haxc. Signals that the test runner ignores are not ignored here.
fn start(project: &Project, script: &str) -> Child {
    let mut shell = process::Command::new("env");
    shell.args(["--default-signal", "sh", "-c", script, env!("CARGO_BIN_EXE_haxc")]);
    shell.current_dir(project.folder.path()).env("TMPDIR", project.temporary.path());
    shell.env_remove("CC").env_remove("CFLAGS");
    shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn first_line(pipe: &mut Option<impl Read>) -> String {
    BufReader::new(pipe.as_mut().unwrap()).lines().next().unwrap().unwrap()
}

/// Every descendant holds standard error, so that ends only when none is left.
#[track_caller]
fn stop(mut haxc: Child, signal: Signal) {
    kill_process(Pid::from_child(&haxc), signal).unwrap();
    let mut errors = haxc.stderr.take().unwrap();
    let (sender, receiver) = std::sync::mpsc::channel();
    thread::spawn(move || sender.send(std::io::read_to_string(&mut errors).unwrap()));
    let errors = receiver.recv_timeout(std::time::Duration::from_secs(60));
    assert_eq!(errors.expect("a process is left").as_str(), "");
    assert_eq!(haxc.wait().unwrap().signal(), Some(signal.as_raw()));
}

#[test]
fn a_signal_while_writing_leaves_the_old_outputs() {
    // More C than a pipe holds, so that haxc waits with the header not yet renamed.
    let main = format!("{{{}}} {HELLO}", "a long comment\n".repeat(6000));
    for signal in SIGNALS {
        let project = Project::new(&[("main.hax", &main), ("old.h", "old")]);
        let mut haxc = start(&project, "exec \"$0\" emit main.hax --header old.h");
        first_line(&mut haxc.stdout);
        assert_eq!(fs::read_dir(project.folder.path()).unwrap().count(), 3);
        stop(haxc, signal);
        assert_eq!(project.read("old.h"), "old");
        project.assert_holds_only(&["main.hax", "old.h"]);
    }
}

#[test]
fn a_signal_ends_the_compiler_and_its_passes() {
    // haxc holds back what a compiler prints, so this one takes haxc's own standard error.
    let compiler =
        "exec 2>/proc/$PPID/fd/2; touch \"$TMPDIR/pass.s\"; sleep 100 & echo started >&2; wait";
    let deaf = format!("trap '' TERM; {compiler}");
    for (signal, script) in SIGNALS.into_iter().zip([compiler, &deaf, compiler]) {
        let project = Project::new(&[("main.hax", HELLO), ("slow", script)]);
        let mut haxc = start(&project, "exec \"$0\" build main.hax --target gcc --cc 'sh slow'");
        assert_eq!(first_line(&mut haxc.stderr), "started");
        stop(haxc, signal);
        project.assert_holds_only(&["main.hax", "slow"]);
    }
}

#[test]
fn a_signal_ends_the_program() {
    for signal in SIGNALS {
        let project = Project::of(ENDLESS);
        let mut haxc = start(&project, "exec \"$0\" run main.hax");
        assert_eq!(first_line(&mut haxc.stdout), "y");
        stop(haxc, signal);
        project.assert_holds_only(&["main.hax"]);
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let project = Project::new(&[("main.hax", HELLO), ("hang-up", "kill -HUP $PPID; cc \"$@\"")]);
    let haxc =
        start(&project, "trap '' HUP; exec \"$0\" run main.hax --target gcc --cc 'sh hang-up'");
    assert_eq!(haxc.wait_with_output().unwrap().stdout, b"hello\n");
}

#[test]
fn a_closed_pipe_ends_the_program() {
    let project = Project::of(ENDLESS);
    let output = start(&project, "\"$0\" run main.hax | head -n 1").wait_with_output().unwrap();
    assert_eq!(output.stdout, b"y\n");
    project.assert_holds_only(&["main.hax"]);
}

#[test]
fn a_full_disk_is_an_error_that_leaves_the_old_outputs() {
    let main = format!("{{{}}} {HELLO}", "a long comment\n".repeat(100));
    let project = Project::new(&[("main.hax", &main), ("old", "old")]);
    for (script, message) in [
        ("\"$0\" emit main.hax --header old >/dev/full", "cannot write to standard output"),
        ("\"$0\" emit main.hax -o old --header /dev/full", "cannot write `/dev/full`"),
        ("ulimit -f 1; \"$0\" emit main.hax -o old", "cannot write `old`"),
        ("ulimit -f 1; \"$0\" build main.hax -o old", "cannot write temporary files"),
    ] {
        let output = start(&project, script).wait_with_output().unwrap();
        let error = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && error.contains(message), "{script}: {error}");
        assert_eq!(project.read("old"), "old");
        project.assert_holds_only(&["main.hax", "old"]);
    }
}

#[test]
fn parallel_runs_share_a_folder() {
    let project = Project::new(&[]);
    let runs = ["a", "b", "c"].map(|word| {
        let source = HELLO.replace("hello", word);
        let each = "for c in run 'build -o out' 'emit -o out.c'";
        let script = format!("{each}; do echo '{source}' | \"$0\" $c - || exit; done");
        (word, start(&project, &script))
    });
    for (word, run) in runs {
        let output = run.wait_with_output().unwrap();
        assert!(output.status.success() && output.stdout == format!("{word}\n").as_bytes());
    }
    assert_eq!(Command::new(project.path("out")).assert().success().get_output().stdout.len(), 2);
    assert_eq!(project.read("out.c").matches("Generated by haxc").count(), 1);
    project.assert_holds_only(&["out", "out.c"]);
}
