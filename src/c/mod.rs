//! C as a tree, its printer, and the choice of names.

pub mod tree;
