//! Compiles pieces with real C compilers and checks what they compute.

mod numbers;
