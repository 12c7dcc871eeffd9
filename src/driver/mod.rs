//! All that touches files and processes around the pipeline.

mod depfile;
mod destination;
mod executable;
mod load;
mod outputs;

use std::fmt::Display;
use std::io;

pub use destination::{Destination, FileKind};
pub use executable::Executable;
pub use load::{Program, load};
pub use outputs::{Outputs, header_beside};

/// Why a command stopped.
#[derive(Debug)]
pub enum Failure {
    /// The source has errors, which have been shown.
    Reported,
    /// One line about something that has no place in the source.
    Message(String),
    /// One line about arguments that make no sense.
    Usage(String),
}

impl Failure {
    pub fn io(action: impl Display, error: &io::Error) -> Self {
        Failure::Message(format!("{action}: {}", reason(error)))
    }
}

/// The system's words without its error number.
fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}
