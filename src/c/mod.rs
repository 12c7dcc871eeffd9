//! C as a tree, its printer, and the choice of names.

pub mod names;
pub mod print;
mod reserved;
pub mod tree;
