//! The `haxc` command: arguments in, messages and a status out.

mod arguments;
mod colour;
mod commands;
mod compile;
mod explain;
mod fmt;
mod inspect;
mod lsp;
mod manual;
mod new;
mod scripts;
mod steps;
mod targets;
mod test;

use std::io;
use std::process::ExitCode;

use clap::Parser;

use crate::diagnostics::render::{self, Format};
use crate::driver::{self, Destination, Failure, FileKind};
use crate::toolchain::{console, interruption};
use arguments::{Arguments, MessageFormat};

pub fn main() -> ExitCode {
    let Arguments { command, message_format } =
        Arguments::try_parse().unwrap_or_else(|message| colour::applied_to(message).exit());
    let format = match message_format {
        MessageFormat::Human => Format::Human { colour: colour::suits(io::stderr()) },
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

fn print(text: &str) -> Result<(), Failure> {
    Destination::new("-".into(), &[])?.write(text.as_bytes(), FileKind::Text)
}

fn report(text: &str) {
    console::say(text.as_bytes());
}
