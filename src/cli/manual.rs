//! `haxc completions` and `haxc man`, both made from the arguments' own definitions.

use std::io;

use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

use super::arguments::Arguments;

const DESCRIPTION: &str = "Haxial is a small, safe systems language. haxc translates a program \
    into one C file, and can drive a C compiler and a simulator to build and run it, on this \
    machine or for another CPU. Errors and warnings go to standard error. The command haxc explain \
    is the reference to the language.";

const STATUSES: &[(&str, &str)] = &[
    ("0", "Success, perhaps with warnings."),
    (
        "1",
        "Errors in the source, a failed C build, test or check, or a file that cannot be read or \
         written.",
    ),
    ("2", "Bad usage, such as an unknown option or configuration."),
];

const STATUS_OF_RUN: &str = "Once the program has started, haxc run exits with the program's \
    status, or with 128 plus the number of the signal that ended it.";

const VARIABLES: &[(&str, &str)] = &[
    ("CC", "The C compiler for this machine, with any wrapper or flags. --cc overrides it."),
    ("CFLAGS", "Flags for the C compiler."),
    ("CPPFLAGS, AR", "Flags for the preprocessor, and the archiver. --target ignores both."),
    (
        "CC_name, CFLAGS_name",
        "The same for one target, with _ for each - in its name, as in CFLAGS_cortex_m0.",
    ),
    ("AR", "The archiver for this machine's static libraries."),
    ("HAXC_TARGET_PATH", "Folders of target files, separated as in PATH."),
    (
        "XDG_CONFIG_HOME",
        "Target files are also sought in haxc/targets below it, or else below ~/.config.",
    ),
    ("TMPDIR", "Where builds take place."),
    ("NO_COLOR", "Unless it is empty, haxc prints no colour, even on a terminal."),
    ("TERM", "The value dumb also turns colour off."),
];

pub fn completions(shell: Shell) -> String {
    // clap_complete would offer hidden commands too.
    let all = Arguments::command();
    let mut shown = Command::new("haxc")
        .version(env!("CARGO_PKG_VERSION"))
        .args(all.get_arguments())
        .subcommands(subcommands(&all));
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut shown, "haxc", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

/// One page for all commands, where clap_mangen alone would write one for each.
pub fn man_page() -> String {
    let haxc = Arguments::command();
    let man = Man::new(haxc.clone());
    let source = concat!("haxc ", env!("CARGO_PKG_VERSION"));
    let mut page = Roff::new().control("TH", ["HAXC", "1", "\"\"", source]).render();
    page += &section("NAME", &body(|out| man.render_name_section(out)));
    page += &section("SYNOPSIS", &usage(haxc.clone()));
    page += &section("DESCRIPTION", &paragraph(DESCRIPTION));
    page += &section("OPTIONS", &body(|out| man.render_options_section(out)));
    page += &section("COMMANDS", &subcommands(&haxc).map(subsection).collect::<String>());
    page += &section("EXIT STATUS", &(list(STATUSES) + ".PP\n" + &paragraph(STATUS_OF_RUN)));
    page + &section("ENVIRONMENT", &list(VARIABLES))
}

fn subcommands(command: &Command) -> impl Iterator<Item = &Command> {
    command.get_subcommands().filter(|command| !command.is_hide_set())
}

fn subsection(command: &Command) -> String {
    let name = format!("haxc {}", command.get_name());
    let command = command.clone().bin_name(&name).disable_help_flag(true);
    let man = Man::new(command.clone());
    [
        Roff::new().control("SS", [name.as_str()]).to_roff(),
        usage(command),
        ".PP\n".into(),
        body(|out| man.render_description_section(out)),
        body(|out| man.render_options_section(out)),
    ]
    .concat()
}

fn usage(mut command: Command) -> String {
    let usage = command.render_usage().to_string();
    Roff::from(bold(usage.trim_start_matches("Usage: "))).to_roff()
}

/// A section by clap_mangen, without its preamble and heading.
fn body(render: impl FnOnce(&mut dyn io::Write) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    render(&mut bytes).expect("a vector takes every write");
    let text = String::from_utf8_lossy(&bytes);
    let lines = text.split_inclusive('\n').skip_while(|line| !line.starts_with(".SH"));
    lines.filter(|line| !line.starts_with(".SH")).collect()
}

fn section(title: &str, body: &str) -> String {
    Roff::new().control("SH", [title]).to_roff() + body
}

fn paragraph(text: &str) -> String {
    Roff::from(roman(text)).to_roff()
}

fn list(items: &[(&str, &str)]) -> String {
    let mut roff = Roff::new();
    for &(term, meaning) in items {
        roff.control("TP", []).text([bold(term)]).text([roman(meaning)]);
    }
    roff.to_roff()
}
