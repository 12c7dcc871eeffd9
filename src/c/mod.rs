//! From the typed program to C: a tree, its printer, the choice of names, and the generator.

pub mod build;
pub mod file;
mod generate;
pub mod names;
mod print;
pub mod tree;
pub mod visit;

pub use file::Layout;
pub use generate::{FunctionSummary, Generated, float_literal, generate, trace};
pub use print::is_invisible;
