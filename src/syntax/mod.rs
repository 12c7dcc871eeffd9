//! Text to statements, and statements to nested sections.

mod cursor;
mod expressions;
mod keywords;
mod letter_case;
pub mod lexer;
pub mod limits;
pub mod lookalikes;
mod mistakes;
mod numbers;
mod quotes;
mod roles;
mod sections;
mod statements;
#[cfg(test)]
pub mod tests;
mod tree;

pub use cursor::ASSIGNMENTS;
pub use keywords::Keyword;
pub use quotes::quote;
pub use tree::*;

use crate::diagnostics::{Diagnostic, codes};
use crate::source::{SourceFile, Span};

type Parsed<T> = Result<T, Box<Diagnostic>>;

/// Always gives a tree, with `Invalid` in place of whatever was reported. A file that is too long
/// has one error and no nodes.
pub fn parse(file: &SourceFile, diagnostics: &mut Vec<Diagnostic>) -> Vec<Node> {
    let already_reported = diagnostics.len();
    let flat = lexer::lex(file, diagnostics)
        .and_then(|lexed| Ok((lexed.cut_short, statements::parse(file, lexed, diagnostics)?)));
    let (cut_short, mut statements) = match flat {
        Ok(flat) => flat,
        Err(refusal) => {
            diagnostics.truncate(already_reported);
            diagnostics.push(*refusal);
            return Vec::new();
        }
    };
    letter_case::repair(&mut statements, diagnostics);
    let nodes = sections::nest(statements, cut_short, diagnostics);
    diagnostics[already_reported..].sort_by_key(|diagnostic| diagnostic.span.start);
    nodes
}

/// Every comment in order, even those of a file with no statement to hold them.
pub fn comments(file: &SourceFile) -> Vec<Comment> {
    lexer::lex(file, &mut Vec::new()).map(|lexed| lexed.comments).unwrap_or_default()
}

fn too_long(span: Span, limit: usize, unit: &str) -> Box<Diagnostic> {
    Diagnostic::new(codes::syntax::SYNTAX_LIMIT, span, "this file is too long")
        .label(format!("more than {limit} {unit}"))
        .help("move a part of it into another file, and `include` that")
        .into()
}

/// Source text, cut to a length that suits a message.
pub fn excerpt(text: &str) -> String {
    let line = text.chars().take(limits::EXCERPT).take_while(|&c| c != '\n').collect::<String>();
    if line.len() < text.len() { line + "..." } else { line }
}
