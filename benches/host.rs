//! Run time on this machine, against C, Rust and Nim.

pub fn run() {}
