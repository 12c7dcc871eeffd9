//! The `haxc` command: arguments in, messages and a status out.

mod arguments;
mod commands;
mod new;
mod targets;

use std::env;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::diagnostics::render::{self, Format};
use crate::driver::{self, Failure};
use crate::toolchain::interruption;
use arguments::{Arguments, MessageFormat};

pub fn main() -> ExitCode {
    let Arguments { command, message_format } = Arguments::parse();
    let format = match message_format {
        MessageFormat::Human => Format::Human { colour: wants_colour() },
        MessageFormat::Short => Format::Short,
        MessageFormat::Json => Format::Json,
    };
    interruption::watch_signals();
    let outcome = driver::on_large_stack(|| commands::execute(command, format));
    interruption::stop_if_signalled();
    let (status, message) = match outcome {
        Ok(status) => return status,
        Err(Failure::Reported) => return ExitCode::FAILURE,
        Err(Failure::Message(message)) => (1, message),
        Err(Failure::Usage(message)) => (2, message),
    };
    report(&render::failure(&message, format));
    ExitCode::from(status)
}

fn report(text: &str) {
    // If standard error is closed there is nowhere left to say so.
    let _ = io::stderr().write_all(text.as_bytes());
}

fn wants_colour() -> bool {
    io::stderr().is_terminal()
        && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").is_none_or(|value| value != "dumb")
}
