//! Flash bytes and cycles on small CPUs, against hand-written C.

pub fn run() {}
