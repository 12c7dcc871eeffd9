//! What the generator can tell of its C, for a reader who compares it with the source.

use crate::c::tree::Origin;
use crate::ir::ErrorKind;
use crate::source::Span;

pub struct Trace {
    /// For each line of the C.
    pub origins: Vec<Option<Origin>>,
    /// The lines, from 0, that hold the runtime.
    pub runtime: std::ops::Range<usize>,
    /// In the order of writing. A place has several if its C is written more than once.
    pub sites: Vec<Site>,
    pub commands: Vec<CommandTrace>,
    pub structs: Vec<StructTrace>,
}

/// A place in the source that the language checks.
pub struct Site {
    pub span: Span,
    pub test: Test,
    pub finding: Finding,
    /// The span of its command.
    pub command: Span,
    /// It is in the copy of a loop that does without the checks that are made ahead.
    pub is_in_second_body: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Test {
    For(ErrorKind),
    /// Of the status that a piece of the runtime returns.
    Status,
    /// A `fail` statement.
    Fail,
}

pub enum Finding {
    /// An `HX_FAIL` was written with this error, though the code around it may have been dropped.
    Written { error: String, callee: Option<String> },
    /// Why it cannot fail.
    Proved(String),
    /// The optimizer left it to the generator, which may know better.
    Open,
}

pub struct CommandTrace {
    pub path: String,
    pub span: Span,
    /// Its functions in the C.
    pub functions: Vec<String>,
    pub is_external: bool,
    pub can_fail: bool,
    pub allocates: bool,
    pub recurses: bool,
}

pub struct StructTrace {
    pub name: String,
    /// What it stands for, as the source would say it.
    pub meaning: String,
    /// Where a tuple or record is declared.
    pub span: Option<Span>,
}
