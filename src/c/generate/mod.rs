//! Turns a typed program into one C file.
//!
//! [`function`] writes the body of one C function. [`unit`] knows what each name at file scope
//! stands for, and in the end keeps just what the entry points reach.

mod function;
mod unit;

use super::print::print;
use crate::ir::Program;
use crate::source::Sources;
use unit::Unit;

pub struct Options {}

pub struct Generated {
    pub c: String,
    pub uses_libm: bool,
}

pub fn generate(program: &Program, sources: &Sources, options: &Options) -> Generated {
    let mut unit = Unit::new(program, sources, options);
    let roots = unit.entry_points();
    let file = unit.assemble(&roots);
    Generated { c: print(&file.items), uses_libm: file.uses_libm }
}
