//! Turns a typed program into one C file.
//!
//! [`function`] writes the body of one C function. [`unit`] knows what each name at file scope
//! stands for, and in the end keeps just what the entry points reach.

mod function;
pub mod trace;
mod unit;

use super::file::Layout;
use crate::ir::Program;
use crate::source::{Sources, Span};
use unit::Unit;
pub use unit::float_literal;

pub struct Generated {
    pub c: String,
    pub header: String,
    pub runtime: Option<String>,
    pub uses_libm: bool,
    pub functions: Vec<FunctionSummary>,
    /// Each place in the source that may allocate.
    pub allocations: Vec<Span>,
    /// About how many bytes of stack each command takes; 0 if it is not in the C.
    pub frames: Vec<u64>,
    pub trace: Option<trace::Trace>,
}

/// A function in the C.
pub struct FunctionSummary {
    pub name: String,
    /// The dotted path of its command, unless it belongs to the runtime.
    pub command: Option<String>,
    /// The C functions that it mentions, directly or through macros.
    pub callees: Vec<String>,
}

/// With `leaks`, the end of the process is left to free what the generator has used.
pub fn generate(program: &Program, sources: &Sources, layout: &Layout, leaks: bool) -> Generated {
    let mut unit = Unit::new(program, sources, layout);
    let generated = unit.assemble();
    if leaks {
        std::mem::forget(unit);
    }
    generated
}
