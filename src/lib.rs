//! A compiler from Haxial to portable C99.
//!
//! The command is `haxc`. As a library the crate offers [`Build`], which adds Haxial modules to a
//! Cargo package from its `build.rs`.

mod build_script;
mod c;
mod check;
mod cli;
mod cruntime;
mod diagnostics;
mod driver;
mod format;
mod hyperscript;
mod inspect;
mod ir;
mod lsp;
mod optimize;
mod parallel;
mod pipeline;
mod reference;
mod source;
mod syntax;
mod toolchain;

pub use build_script::{Build, Error};
#[doc(hidden)]
pub use cli::main;
