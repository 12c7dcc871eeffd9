//! `haxc completions` and `haxc man`.

use std::process::Command;
use std::{fs, io};

use crate::Project;

/// Each command that the help lists, with its long options.
fn commands(project: &Project) -> Vec<(String, Vec<String>)> {
    let help = project.stdout("--help");
    let list = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = list.map_while(|line| line.split_whitespace().next());
    let with_options = |name: &str| {
        let help = project.stdout(&format!("{name} -h"));
        let lines = help.lines().filter(|line| line.trim_start().starts_with('-'));
        let options = lines.filter_map(|line| line.split(' ').find(|it| it.starts_with("--")));
        (name.into(), options.map(String::from).collect())
    };
    let commands: Vec<_> = names.filter(|name| *name != "help").map(with_options).collect();
    assert!(commands.len() >= 10, "{help}");
    commands
}

#[test]
fn the_page_covers_every_command_and_option() {
    let project = Project::new(&[]);
    let page = project.stdout("man").replace("\\-", "-");
    let (general, _) = page.split_once(".SH COMMANDS").unwrap();
    for (name, options) in commands(&project) {
        let heading = format!("\"haxc {name}\"\n");
        let section = page.split(".SS ").find(|it| it.starts_with(&heading)).expect(&heading);
        for option in options.iter().map(|option| format!("\\fB{option}\\fR")) {
            assert!(section.contains(&option) || general.contains(&option), "{name} {option}");
        }
    }
    assert!(!page.contains("haxc reference"));
}

#[test]
fn groff_sets_the_page_without_a_warning() {
    if which::which("groff").is_err() {
        return eprintln!("skipped: `groff` is not installed");
    }
    let mut groff = assert_cmd::Command::new("groff");
    groff.args(["-man", "-ww", "-Tutf8", "-P-cbou"]).write_stdin(Project::new(&[]).stdout("man"));
    let text = String::from_utf8(groff.assert().success().stderr("").get_output().stdout.clone());
    let text = text.unwrap();
    for part in ["HAXC(1)", "\nEXIT STATUS\n", "\nENVIRONMENT\n", "NO_COLOR"] {
        assert!(text.contains(part), "{text}");
    }
}

#[test]
fn each_script_knows_every_command_and_option() {
    let project = Project::new(&[]);
    let commands = commands(&project);
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = project.stdout(&format!("completions {shell}"));
        for word in commands.iter().flat_map(|(name, options)| options.iter().chain([name])) {
            assert!(script.contains(word.trim_start_matches('-')), "{shell} {word}");
        }
        assert!(!script.contains("reference"), "{shell}");
    }
    project.stderr("completions csh", 2);
}

#[test]
fn bash_completes_with_its_script() {
    let project = Project::new(&[]);
    fs::write(project.path("script"), project.stdout("completions bash")).unwrap();
    let typing = "source ./script; COMP_WORDS=(haxc new --build m); COMP_CWORD=3
        _haxc haxc m --build; echo ${COMPREPLY[@]}";
    let mut bash = assert_cmd::Command::new("bash");
    bash.current_dir(project.path("")).args(["-c", typing]).assert().stdout("make meson\n");
}

#[test]
fn a_closed_pipe_is_no_error() {
    for arguments in ["man", "completions zsh", "explain MText", "--help"] {
        let (reader, writer) = io::pipe().unwrap();
        drop(reader);
        let mut haxc = Command::new(env!("CARGO_BIN_EXE_haxc"));
        let output = haxc.args(arguments.split(' ')).stdout(writer).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{arguments}: {output:?}");
    }
}
