//! What can be known about integers, with no regard to any program.
//!
//! A symbol stands for one integer that never changes, so a fact about symbols never goes stale.

mod bounds;
mod facts;
mod linear;
mod prover;
mod shared_vec;
#[cfg(test)]
mod tests;

pub use bounds::{Side, common_bounds};
pub use facts::{Cause, Facts};
pub use linear::{Linear, Simple, Symbol};
pub use shared_vec::SharedVec;

use crate::ir::Range;

/// An integer: how it follows from symbols, and bounds that may be tighter than theirs.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Value {
    pub form: Linear,
    pub range: Range,
}

impl Value {
    pub fn exactly(number: i128) -> Value {
        Value { form: Linear::number(number), range: Range::exactly(number) }
    }
}
