//! A compiler from Haxial to portable C99.

mod c;
mod cruntime;
mod diagnostics;
mod source;
mod syntax;
