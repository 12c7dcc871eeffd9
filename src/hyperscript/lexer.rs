//! Text to tokens. Literals are only delimited here.

use logos::{Lexer, Logos};

use super::Parsed;
use crate::diagnostics::{Diagnostic, codes};
use crate::source::{SourceFile, Span};
use crate::syntax::limits;

#[derive(Clone, Copy)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

// Callbacks scan the long tokens, so that the stack does not grow with their length.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    /// Takes in near misses such as `2x` and `1.2.3`, to refuse them whole.
    #[regex(r"\.?[0-9]", number)]
    Number,
    #[token("\"", text)]
    Text,
    #[regex(r"[-+*/%<>=!&|^]=|\+\+|--|\*\*|->|&&|\|\||<<|>>")]
    #[regex(r"[-+*/%<>=!&|^~?:.,;()\[\]{}]")]
    Symbol,
    #[token("//", |lexer| lexer.bump(line_length(lexer.remainder())))]
    #[token("/*", block_comment)]
    Comment,
    Unknown,
    End,
}

/// The last token is `End`.
pub fn lex(file: &SourceFile) -> Parsed<Vec<Token>> {
    let mut lexer = Kind::lexer(&file.text);
    if file.text.starts_with("#!") {
        lexer.bump(line_length(&file.text));
    }
    let mut tokens = Vec::new();
    loop {
        let rest = lexer.remainder();
        lexer.bump(rest.len() - rest.trim_start().len());
        let kind = lexer.next().map_or(Kind::End, |kind| kind.unwrap_or(Kind::Unknown));
        let span = file.span(lexer.span());
        if tokens.len() > limits::TOKENS {
            let error = Diagnostic::new(codes::syntax::SYNTAX_LIMIT, span, "this file is too long");
            return Err(error.label(format!("more than {} tokens", limits::TOKENS)).into());
        }
        if kind == Kind::Comment && is_unclosed(lexer.slice()) {
            let opening = Span { end: span.start + 2, ..span };
            let error =
                Diagnostic::new(codes::hyperscript::SYNTAX, opening, "this comment never ends");
            return Err(error.label("no `*/` follows").into());
        }
        tokens.push(Token { kind, span });
        if kind == Kind::End {
            return Ok(tokens);
        }
    }
}

fn is_unclosed(comment: &str) -> bool {
    comment.strip_prefix("/*").is_some_and(|rest| !rest.ends_with("*/"))
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

fn block_comment(lexer: &mut Lexer<Kind>) {
    let rest = lexer.remainder();
    lexer.bump(rest.find("*/").map_or(rest.len(), |end| end + 2));
}

fn number(lexer: &mut Lexer<Kind>) {
    let is_hex = lexer.slice() == "0" && lexer.remainder().starts_with(['x', 'X']);
    let mut follows_e = false;
    let belongs = |byte: &u8| {
        let is_sign = follows_e && matches!(byte, b'+' | b'-');
        follows_e = !is_hex && matches!(byte, b'e' | b'E');
        is_sign || byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'_')
    };
    lexer.bump(lexer.remainder().bytes().take_while(belongs).count());
}

/// Up to the closing quote, or else to the end of the line.
fn text(lexer: &mut Lexer<Kind>) {
    let rest = lexer.remainder();
    let mut is_escaped = false;
    let end = rest.bytes().position(|byte| {
        let ends = byte == b'\n' || byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        ends
    });
    lexer.bump(end.map_or(rest.len(), |end| end + usize::from(rest.as_bytes()[end] == b'"')));
}
