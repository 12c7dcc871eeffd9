//! Text to statements, and statements to nested sections.

mod cursor;
mod expressions;
mod keywords;
mod letter_case;
mod lexer;
pub mod limits;
mod lookalikes;
mod mistakes;
mod numbers;
mod quotes;
mod roles;
mod sections;
mod statements;
#[cfg(test)]
mod tests;
mod tree;

pub use keywords::Keyword;
pub use tree::*;

use crate::diagnostics::Diagnostic;
use crate::source::SourceFile;

type Parsed<T> = Result<T, Box<Diagnostic>>;

/// Always gives a tree, with `Invalid` in place of whatever was reported.
pub fn parse(file: &SourceFile, diagnostics: &mut Vec<Diagnostic>) -> Vec<Node> {
    let already_reported = diagnostics.len();
    let lexed = lexer::lex(file, diagnostics);
    let cut_short = lexed.cut_short;
    let mut statements = statements::parse(file, lexed, diagnostics);
    letter_case::repair(&mut statements, diagnostics);
    let nodes = sections::nest(statements, cut_short, diagnostics);
    diagnostics[already_reported..].sort_by_key(|diagnostic| diagnostic.span.start);
    nodes
}

/// Source text, cut to a length that suits a message.
fn excerpt(text: &str) -> String {
    let line = text.chars().take(limits::EXCERPT).take_while(|&c| c != '\n').collect::<String>();
    if line.len() < text.len() { line + "..." } else { line }
}
