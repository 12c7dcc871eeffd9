//! From the typed program to C: a tree, its printer, the choice of names, and the generator.

mod build;
mod generate;
mod names;
mod print;
mod tree;
mod visit;

pub use generate::{FunctionSummary, Generated, Layout, generate, trace};
pub use print::is_invisible;
