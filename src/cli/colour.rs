//! The one rule for when output is coloured.

use std::env;
use std::io::{self, IsTerminal};

use clap::{ColorChoice, CommandFactory};

use super::arguments::Arguments;

pub fn suits(stream: impl IsTerminal) -> bool {
    stream.is_terminal()
        && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").is_none_or(|value| value != "dumb")
}

/// For help and usage errors. By its own rule clap would colour a pipe under `CLICOLOR_FORCE`.
pub fn applied_to(message: clap::Error) -> clap::Error {
    let is_coloured = if message.use_stderr() { suits(io::stderr()) } else { suits(io::stdout()) };
    let choice = if is_coloured { ColorChoice::Always } else { ColorChoice::Never };
    message.with_cmd(&Arguments::command().color(choice))
}
