//! A position among the tokens, and what can be seen from it.

use super::lexer::{Kind, Token};
use super::{Name, excerpt};
use crate::source::{SourceFile, Span};

/// The symbols that make a statement an assignment.
pub const ASSIGNMENTS: &[&str] =
    &["=", "+=", "-=", "*=", "/=", "%=", "&=", "^=", "|=", "<<=", ">>=", "#=", "=#", "++", "--"];

pub struct Cursor<'a> {
    file: &'a SourceFile,
    tokens: Vec<Token>,
    next: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(file: &'a SourceFile, tokens: Vec<Token>) -> Self {
        Cursor { file, tokens, next: 0 }
    }

    pub fn peek(&self) -> Token {
        self.tokens[self.next]
    }

    /// How many expressions the list that starts here seems to have. Vectors then get no spare room.
    pub fn count_items(&self) -> usize {
        const LOOKAHEAD: usize = 24;
        let (mut commas, mut depth) = (0, 0);
        for kind in (0..LOOKAHEAD).map(|distance| self.ahead(distance).kind) {
            match kind {
                Kind::Comma if depth == 0 => commas += 1,
                Kind::OpenRound | Kind::OpenSquare => depth += 1,
                Kind::CloseRound | Kind::CloseSquare if depth > 0 => depth -= 1,
                Kind::CloseRound | Kind::CloseSquare | Kind::Semicolon => break,
                _ => {}
            }
        }
        commas + usize::from(!self.at(Kind::Semicolon))
    }

    pub fn ahead(&self, distance: usize) -> Token {
        self.tokens[(self.next + distance).min(self.tokens.len() - 1)]
    }

    pub fn previous(&self) -> Token {
        self.tokens[self.next.saturating_sub(1)]
    }

    pub fn at(&self, kind: Kind) -> bool {
        self.peek().kind == kind
    }

    pub fn take(&mut self) -> Token {
        let token = self.peek();
        self.next += usize::from(token.kind != Kind::End);
        token
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.take();
        }
        found
    }

    pub fn take_name(&mut self) -> Name {
        let span = self.take().span;
        Name { text: self.text(span).into(), span }
    }

    /// Takes the sign off the next number, as a symbol.
    pub fn take_sign(&mut self) -> Name {
        let number = &mut self.tokens[self.next].span;
        let span = Span { start: number.start, end: number.start + 1 };
        number.start = span.end;
        Name { text: self.text(span).into(), span }
    }

    pub fn text(&self, span: Span) -> &'a str {
        self.between(span.start, span.end)
    }

    pub fn between(&self, start: u32, end: u32) -> &'a str {
        &self.file.text[self.file.bytes(Span { start, end: end.max(start) })]
    }

    pub fn excerpt(&self, span: Span) -> String {
        excerpt(self.text(span))
    }

    pub fn next_text(&self) -> &'a str {
        self.text(self.peek().span)
    }

    pub fn after_space(&self) -> bool {
        self.previous().span.end < self.peek().span.start
    }

    pub fn after_line_break(&self) -> bool {
        self.between(self.previous().span.end, self.peek().span.start).contains('\n')
    }

    pub fn at_signed_number(&self) -> bool {
        self.at(Kind::Number) && self.next_text().starts_with(['+', '-'])
    }

    pub fn at_operand(&self) -> bool {
        use Kind::*;
        matches!(self.peek().kind, Name | Number | Text | Characters | OpenRound | At)
    }

    pub fn is_assignment(&self, token: Token) -> bool {
        token.kind == Kind::Symbol && ASSIGNMENTS.contains(&self.text(token.span))
    }

    /// A new line starts with what cannot be an operand, such as `n = 1` or `var n`.
    pub fn at_next_statement(&self) -> bool {
        if !self.after_line_break() {
            return false;
        }
        let mut last = usize::from(self.at(Kind::At));
        while self.ahead(last).kind == Kind::Name && self.ahead(last + 1).kind == Kind::Dot {
            last += 2;
        }
        let (name, after) = (self.ahead(last), self.ahead(last + 1));
        let takes_argument = matches!(after.kind, Kind::Name | Kind::Text | Kind::At);
        name.kind == Kind::Name
            && (self.is_assignment(after)
                || takes_argument && !is_capitalised(self.text(name.span)))
    }
}

pub fn is_capitalised(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_uppercase())
}
