//! The time and memory that haxc itself takes.

pub fn run() {}
