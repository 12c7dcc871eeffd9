//! Text to tokens and comments. Literals are only delimited here; the parser reads them.

use logos::{Lexer, Logos};

use super::{Comment, excerpt, lookalikes};
use super::{Parsed, limits, too_long};
use crate::diagnostics::{Diagnostic, codes::syntax as codes};
use crate::source::{SourceFile, Span};

pub struct Lexed {
    /// The last is `End`.
    pub tokens: Vec<Token>,
    pub comments: Vec<Comment>,
    /// An unclosed comment took the rest of the file, so whatever is missing there is no news.
    pub cut_short: bool,
}

#[derive(Clone, Copy)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

// Callbacks scan the long tokens, so that the stack does not grow with their length.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Kind {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    /// With its sign. Takes in near misses such as `.5` and `2Hot`, to explain them whole.
    #[regex(r"[+-]?\.?[0-9]", number)]
    #[regex(r"_[0-9_]*\.[0-9]", number)]
    Number,
    #[token("\"", |lexer| quoted(lexer, &['"']))]
    Text,
    #[token("'''")]
    #[token("'", |lexer| quoted(lexer, &['\'']))]
    Characters,
    #[regex("[“”„]", |lexer| quoted(lexer, &['”', '“', '"']))]
    #[token("«", |lexer| quoted(lexer, &['»', '"']))]
    #[regex("[‘’]", |lexer| quoted(lexer, &['’', '\'']))]
    CurlyQuoted,
    #[regex(r"[-+*/%<>=!&|^~?#$:\\]", symbol)]
    Symbol,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(".")]
    Dot,
    #[token("@")]
    At,
    #[token("(")]
    OpenRound,
    #[token(")")]
    CloseRound,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
    #[token("{")]
    OpenComment,
    #[token("}")]
    CloseComment,
    #[token("//")]
    LineComment,
    #[token("/*")]
    BlockComment,
    #[regex(r"[^\x00-\x7F]", priority = 0)]
    Unknown,
    End,
}

pub fn lex(file: &SourceFile, diagnostics: &mut Vec<Diagnostic>) -> Parsed<Lexed> {
    let already_reported = diagnostics.len();
    let mut lexed = Lexed { tokens: Vec::new(), comments: Vec::new(), cut_short: false };
    let mut lexer = Kind::lexer(&file.text);
    if file.text.starts_with("#!") {
        lexer.bump(line_length(&file.text));
    }
    let span_of = |lexer: &Lexer<Kind>| file.span(lexer.span());
    while let Some(kind) = lexer.next() {
        let span = span_of(&lexer);
        if lexed.tokens.len() + lexed.comments.len() == limits::TOKENS {
            return Err(too_long(span, limits::TOKENS, "tokens and comments"));
        }
        if diagnostics.len() - already_reported > limits::STATEMENTS {
            return Err(too_long(span, limits::STATEMENTS, "mistakes"));
        }
        let rest = lexer.remainder();
        match kind.unwrap_or(Kind::Unknown) {
            Kind::OpenComment => {
                let Some(length) = comment_length(rest) else {
                    diagnostics.push(unclosed_comment(span));
                    lexed.cut_short = true;
                    break;
                };
                lexer.bump(length + 1);
                lexed.comments.push(Comment { text: rest[..length].into(), span: span_of(&lexer) });
            }
            Kind::CloseComment => diagnostics.push(stray_brace(span)),
            Kind::LineComment => {
                let length = line_length(rest);
                diagnostics.push(foreign_comment(span, "//", &rest[..length]));
                lexer.bump(length);
            }
            Kind::BlockComment => {
                let length = rest.find("*/");
                diagnostics.push(foreign_comment(span, "/*", &rest[..length.unwrap_or(0)]));
                lexer.bump(length.map_or(rest.len(), |length| length + 2));
                lexed.cut_short = length.is_none();
            }
            Kind::Unknown if lexer.slice().chars().all(is_space) => {}
            Kind::Unknown if matches!(lexer.slice(), "；" | "\u{37E}") => {
                // It still ends its statement, or the next one would be lost.
                diagnostics
                    .extend(lexer.slice().chars().flat_map(|c| lookalikes::mistake(c, span)));
                lexed.tokens.push(Token { kind: Kind::Semicolon, span });
            }
            // In `1.0e−5` the dash is the one to report.
            Kind::Number
                if rest.starts_with(lookalikes::is_dash) && lacks_exponent(lexer.slice()) => {}
            kind => lexed.tokens.push(Token { kind, span }),
        }
    }
    let end = lexed.tokens.last().map_or(file.start, |token| token.span.end);
    lexed.tokens.push(Token { kind: Kind::End, span: Span { start: end, end } });
    Ok(lexed)
}

fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200B}' | '\u{2060}' | '\u{FEFF}')
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

fn number(lexer: &mut Lexer<Kind>) {
    let rest = lexer.remainder().as_bytes();
    let is_hexadecimal = matches!(rest, [b'x' | b'X', ..]);
    let mut length = 0;
    loop {
        length += match rest[length..] {
            [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] if !is_hexadecimal => 3,
            [byte, ..] if byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'.' => 1,
            _ => return lexer.bump(length),
        };
    }
}

fn lacks_exponent(number: &str) -> bool {
    number.contains('.') && number.ends_with(['e', 'E'])
}

fn symbol(lexer: &mut Lexer<Kind>) {
    let rest = lexer.remainder().as_bytes();
    let mut length = 0;
    loop {
        match rest[length..] {
            [b'+' | b'-', b'0'..=b'9', ..] | [b'/', b'/' | b'*', ..] => break,
            [byte, ..] if br"-+*/%<>=!&|^~?#$:\".contains(&byte) => length += 1,
            _ => break,
        }
    }
    lexer.bump(length);
}

/// An unclosed literal leaves its line's last `;`, so that the next statement survives.
fn quoted(lexer: &mut Lexer<Kind>, closers: &[char]) {
    let rest = lexer.remainder();
    let stop = rest.char_indices().find(|(_, c)| *c == '\n' || closers.contains(c));
    let (length, found) = stop.unwrap_or((rest.len(), '\n'));
    lexer.bump(match found {
        '\n' => rest[..length].rfind(';').unwrap_or(length),
        closer => length + closer.len_utf8(),
    });
}

/// Where the `}` that matches an already taken `{` stands.
fn comment_length(rest: &str) -> Option<usize> {
    let mut depth = 1_usize;
    rest.bytes().position(|byte| {
        depth = depth + usize::from(byte == b'{') - usize::from(byte == b'}');
        depth == 0
    })
}

fn unclosed_comment(span: Span) -> Diagnostic {
    Diagnostic::new(codes::UNCLOSED_COMMENT, span, "this comment is never closed")
        .label("the comment starts here")
        .help("add `}`; comments nest, so each `{` inside needs its own")
}

fn stray_brace(span: Span) -> Diagnostic {
    Diagnostic::new(codes::UNEXPECTED_TOKEN, span, "this `}` closes no comment")
        .label("no `{` matches it")
        .help("remove it; a section ends with a command such as `eif;`")
}

fn foreign_comment(span: Span, opener: &str, text: &str) -> Diagnostic {
    Diagnostic::new(codes::FOREIGN_COMMENT, span, format!("`{opener}` does not start a comment"))
        .label("comments stand in braces")
        .help(format!("write `{{ {} }}`", excerpt(&text.trim().replace(['{', '}'], ""))))
}
