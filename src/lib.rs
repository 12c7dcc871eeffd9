//! A compiler from Haxial to portable C99.

mod c;
mod check;
mod cli;
mod cruntime;
mod diagnostics;
mod driver;
mod ir;
mod optimize;
mod pipeline;
mod reference;
mod source;
mod syntax;
mod toolchain;

#[doc(hidden)]
pub use cli::main;
