//! The parser's place among the tokens, and the errors for what it finds there.

use smol_str::SmolStr;

use super::Parsed;
use super::lexer::{Kind, Token};
use super::tree::{Statement, StatementKind, TYPES, Type};
use crate::diagnostics::Diagnostic;
use crate::diagnostics::codes::{hyperscript as codes, syntax::SYNTAX_LIMIT};
use crate::source::{SourceFile, Span};
use crate::syntax::{excerpt, limits, lookalikes};

const KEYWORDS: [&str; 10] =
    ["if", "else", "while", "for", "do", "break", "continue", "return", "undef", "local"];

pub struct Cursor<'a> {
    file: &'a SourceFile,
    tokens: Vec<Token>,
    at: usize,
    /// Those that have not been handed out, the last first.
    comments: Vec<Span>,
    /// Brackets, prefixes and statements that have been started and not finished.
    depth: usize,
    /// The names that have been assigned or declared, but for the locals of earlier functions.
    pub written: Vec<SmolStr>,
}

impl<'a> Cursor<'a> {
    pub fn new(file: &'a SourceFile, all: Vec<Token>) -> Self {
        let (comments, tokens): (Vec<_>, _) =
            all.into_iter().partition(|it| it.kind == Kind::Comment);
        let comments = comments.iter().rev().map(|comment| comment.span).collect();
        Cursor { file, tokens, at: 0, comments, depth: 0, written: Vec::new() }
    }

    pub fn ahead(&self, count: usize) -> (Kind, &'a str, Span) {
        let Token { kind, span } = self.tokens[(self.at + count).min(self.tokens.len() - 1)];
        (kind, self.text(span), span)
    }

    fn text(&self, span: Span) -> &'a str {
        &self.file.text[self.file.bytes(span)]
    }

    pub fn next_text(&self) -> &'a str {
        self.ahead(0).1
    }

    pub fn span(&self) -> Span {
        self.ahead(0).2
    }

    pub fn previous(&self) -> Span {
        self.at.checked_sub(1).map_or(Span::default(), |at| self.tokens[at].span)
    }

    pub fn is_at_end(&self) -> bool {
        self.ahead(0).0 == Kind::End
    }

    pub fn advance(&mut self) -> Span {
        let span = self.span();
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        span
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_there = self.next_text() == text;
        if is_there {
            self.advance();
        }
        is_there
    }

    pub fn expect(&mut self, text: &str) -> Parsed<Span> {
        match self.eat(text) {
            true => Ok(self.previous()),
            false => Err(self.unexpected(&format!("`{text}`"))),
        }
    }

    pub fn type_ahead(&self, count: usize) -> Option<Type> {
        TYPES.into_iter().find(|ty| *ty == self.ahead(count).1)
    }

    pub fn is_name_ahead(&self, count: usize) -> bool {
        let (kind, text, _) = self.ahead(count);
        kind == Kind::Name && !KEYWORDS.contains(&text) && !TYPES.contains(&text)
    }

    pub fn name(&mut self) -> Parsed<SmolStr> {
        if !self.is_name_ahead(0) {
            return Err(self.unexpected("a name"));
        }
        let name = self.next_text();
        self.within_limit(name.len(), limits::NAME_LENGTH, "characters in a name")?;
        self.advance();
        Ok(name.into())
    }

    pub fn within_limit(&self, count: usize, limit: usize, unit: &str) -> Parsed<()> {
        if count <= limit {
            return Ok(());
        }
        let start = self.span().start;
        let error =
            Diagnostic::new(SYNTAX_LIMIT, Span { start, end: start }, "this is past a limit");
        Err(error.label(format!("more than {limit} {unit}")).into())
    }

    pub fn enter(&mut self) -> Parsed<()> {
        self.within_limit(self.depth + 1, limits::EXPRESSION_NESTING, "levels of nesting")?;
        self.depth += 1;
        Ok(())
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.enter()?;
        let parsed = parse(self);
        self.leave();
        parsed
    }

    pub fn mark(&self) -> usize {
        self.at
    }

    /// Goes past the statement that starts at the mark, with its braces and any `else`.
    pub fn skip_statement(&mut self, mark: usize) {
        let failed_at = std::mem::replace(&mut self.at, mark);
        let (mut braces, mut is_in_head) = (0, self.next_text() == "for");
        while !self.is_at_end() && (braces > 0 || self.at == mark || self.next_text() != "}") {
            let text = self.next_text();
            self.advance();
            braces += i32::from(text == "{") - i32::from(text == "}" && braces > 0);
            is_in_head &= text != ")";
            let goes_on = is_in_head || ["else", ",", ")", ";"].contains(&self.next_text());
            if braces == 0 && matches!(text, ";" | "}") && self.at > failed_at && !goes_on {
                return;
            }
        }
    }

    pub fn unexpected(&self, wanted: &str) -> Box<Diagnostic> {
        let (kind, text, span) = self.ahead(0);
        let first = text.chars().next().unwrap_or(' ');
        if let Some(mistake) = lookalikes::mistake(first, span).filter(|_| kind == Kind::Unknown) {
            return mistake.into();
        }
        let is_foreign = text.len() == 2 && text.ends_with('=') && !"<>=!".contains(first);
        if is_foreign || matches!(text, "<<" | ">>" | "'") {
            return out_of_scope(span, &format!("`{text}`"));
        }
        let found =
            if kind == Kind::End { "the end".into() } else { format!("`{}`", excerpt(text)) };
        // What is missing at the end of a line is missing there.
        let previous = self.previous();
        let is_far =
            self.at != 0 && self.text(Span { start: previous.end, end: span.start }).contains('\n');
        let span = if is_far && wanted.starts_with('`') { previous } else { span };
        let error =
            Diagnostic::new(codes::SYNTAX, span, format!("expected {wanted}, found {found}"));
        match first {
            '“' | '”' | '„' => error.label("a curly quote").help("write `\"`").into(),
            _ => error.label(format!("{wanted} is missing")).into(),
        }
    }

    /// The comments and blank lines before the next token.
    pub fn remarks(&mut self) -> Vec<Statement> {
        let mut remarks = Vec::new();
        let mut end = self.previous().end.max(self.file.start);
        loop {
            let next = self.span();
            let comment = self.comments.pop_if(|comment| comment.start < next.start);
            let span = comment.unwrap_or(next);
            let breaks = self
                .text(Span { start: end.min(span.start), end: span.start })
                .matches('\n')
                .count();
            remarks
                .extend((breaks > 1).then_some(Statement { kind: StatementKind::BlankLine, span }));
            let Some(span) = comment else { return remarks };
            let whole = self.text(span);
            let text =
                if whole.starts_with("/*") { &whole[2..whole.len() - 2] } else { &whole[2..] };
            let kind = match breaks == 0 && self.at != 0 && remarks.is_empty() {
                true => StatementKind::TrailingComment(text.trim().into()),
                false => StatementKind::Comment(text.trim().into()),
            };
            remarks.push(Statement { kind, span });
            end = end.max(span.end);
        }
    }
}

/// `what` starts a sentence.
pub fn out_of_scope(span: Span, what: &str) -> Box<Diagnostic> {
    Diagnostic::new(codes::OUT_OF_SCOPE, span, format!("{what} is out of scope"))
        .label("not in the part of HyperScript that haxc compiles")
        .into()
}
