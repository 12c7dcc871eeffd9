//! The numeric pieces. A C program prints what each gives for every combination of some operands,
//! and Rust says what it should have printed.

mod harness;
mod integers;
