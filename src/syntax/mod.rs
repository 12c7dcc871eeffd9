//! Text to statements, and statements to nested sections.

mod keywords;
mod tree;

pub use keywords::Keyword;
pub use tree::*;
