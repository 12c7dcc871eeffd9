//! Reads the finished C: its colours, its failures and its structs.

use std::ops::Range;

use logos::Logos;
use rustc_hash::FxHashMap;

use super::listing::{Colour, Listing, Underline};
use crate::source::Position;

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[ \n]+")]
enum Token {
    #[token("/*", |lexer| {
        let rest = lexer.remainder();
        lexer.bump(rest.find("*/").map_or(rest.len(), |at| at + 2))
    })]
    Comment,
    #[regex(r#""([^"\\\n]|\\[^\n])*""#)]
    #[regex(r"'([^'\\\n]|\\[^\n])*'")]
    Quoted,
    #[regex("#[a-z]+")]
    Directive,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex("[0-9][A-Za-z0-9_.]*")]
    Number,
    #[regex(r"[^ \n]", priority = 0)]
    Other,
}

pub struct CText<'a> {
    pub listing: Listing<'a>,
    pub failures: Vec<Failure>,
    /// The lines of each struct's fields.
    pub structs: FxHashMap<&'a str, Range<usize>>,
}

/// A use of `HX_FAIL` or `HX_FAIL_IN`.
pub struct Failure {
    /// In the C, from 0.
    pub line: usize,
    pub at: Position,
    /// The argument that gives the error, without white space.
    pub error: String,
}

impl<'a> CText<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut listing = Listing::new(text);
        let structs = structs_in(&listing);
        let mut failures = Vec::new();
        for (token, range) in Token::lexer(text).spanned() {
            let (word, rest) = (&text[range.clone()], &text[range.end..]);
            let colour = match token.unwrap_or(Token::Other) {
                Token::Comment => Colour::Comment,
                Token::Quoted => Colour::Quoted,
                Token::Directive => Colour::Keyword,
                Token::Number => Colour::Number,
                Token::Name if structs.contains_key(word) => Colour::Type,
                Token::Name => colour_of(word, rest),
                Token::Other => continue,
            };
            listing.colour(range.clone(), colour);
            if matches!(word, "HX_FAIL" | "HX_FAIL_IN")
                && let Some((at, error)) = failure(rest)
            {
                failures.push(Failure { line: listing.line_at(range.start), at, error });
                listing.underline(range, Underline::Kept);
            }
        }
        CText { listing, failures, structs }
    }
}

fn colour_of(word: &str, rest: &str) -> Colour {
    match word {
        "break" | "case" | "const" | "continue" | "default" | "do" | "else" | "enum" | "extern"
        | "for" | "goto" | "if" | "inline" | "return" | "sizeof" | "static" | "struct"
        | "switch" | "typedef" | "union" | "volatile" | "while" => Colour::Keyword,
        "char" | "double" | "float" | "int" | "long" | "short" | "signed" | "unsigned" | "void"
        | "hx_status" => Colour::Type,
        _ if word.starts_with("HX_") || word == "NULL" => Colour::Macro,
        _ if rest.starts_with('(') => Colour::Function,
        _ if word.ends_with("_t") => Colour::Type,
        _ => Colour::Plain,
    }
}

/// Reads `([file,] error, line, column)`. The macro's own definition has no numbers there.
fn failure(rest: &str) -> Option<(Position, String)> {
    let (mut arguments, mut depth) = (vec![String::new()], 0);
    for (_, range) in Token::lexer(rest.strip_prefix('(')?).spanned() {
        let word = &rest[1..][range];
        depth += i32::from(word == "(") - i32::from(word == ")");
        match (word, depth) {
            (_, -1) => break,
            (",", 0) => arguments.push(String::new()),
            _ => arguments.last_mut()?.extend(word.split_whitespace()),
        }
    }
    let (column, line) = (arguments.pop()?.parse().ok()?, arguments.pop()?.parse().ok()?);
    let error = arguments.pop()?;
    let file = arguments.pop().map_or(Some(0), |file| file.parse().ok())?;
    Some((Position { file, line, column }, error))
}

fn structs_in<'a>(listing: &Listing<'a>) -> FxHashMap<&'a str, Range<usize>> {
    let (mut structs, mut open) = (FxHashMap::default(), None);
    for at in 0..listing.lines.len() {
        let line = listing.line(at);
        let head = line.strip_prefix("typedef ").unwrap_or(line).strip_prefix("struct ");
        if let Some(tag) = head.and_then(|head| head.strip_suffix('{')) {
            open = Some((tag.trim(), at + 1));
        } else if let Some(end) = line.strip_prefix('}')
            && let Some((tag, start)) = open.take()
        {
            let name = end.trim_matches([' ', ';']);
            structs.insert(if name.is_empty() { tag } else { name }, start..at);
        }
    }
    structs
}
