//! Tokens to a flat list of statements, with at most one error each. No keyword is known here.

use std::iter::Peekable;
use std::vec::IntoIter;

use super::cursor::Cursor;
use super::lexer::{Kind, Lexed};
use super::{
    Comment, Expr, ExprKind, Parsed, Statement, StatementKind, expressions, limits, mistakes,
    too_long,
};
use crate::diagnostics::{Diagnostic, codes::syntax as codes};
use crate::source::SourceFile;

pub fn parse(
    file: &SourceFile,
    lexed: Lexed,
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed<Vec<Statement>> {
    let expected = lexed.tokens.iter().filter(|token| token.kind == Kind::Semicolon).count();
    let mut cursor = Cursor::new(file, lexed.tokens);
    let mut comments = lexed.comments.into_iter().peekable();
    let mut statements = Vec::with_capacity(expected.min(limits::STATEMENTS));
    let mut previous_end = file.start;
    while !cursor.at(Kind::End) {
        let first = cursor.peek().span;
        if statements.len() == limits::STATEMENTS {
            return Err(too_long(first, limits::STATEMENTS, "statements"));
        }
        let mut kind = StatementKind::Invalid;
        if let Err(error) = statement(&mut cursor, &mut kind) {
            let is_complete = error.code == codes::MISSING_SEMICOLON;
            if !(lexed.cut_short && cursor.at(Kind::End)) {
                diagnostics.push(*error);
            }
            if !is_complete {
                skip_statement(&mut cursor);
            }
        }
        let span = first.to(cursor.previous().span);
        let leading: Vec<_> =
            std::iter::from_fn(|| comments.next_if(|next| next.span.start < span.end)).collect();
        let start = leading.first().map_or(span, |comment| span.to(comment.span)).start;
        let starts_paragraph = cursor.between(previous_end, start).matches('\n').nth(1).is_some();
        let trailing_comments = trailing(&cursor, &mut comments);
        previous_end = trailing_comments.last().map_or(span, |comment| comment.span).end;
        statements.push(Statement {
            kind,
            span,
            comments: leading.into(),
            trailing_comments: trailing_comments.into(),
            starts_paragraph,
        });
    }
    Ok(statements)
}

/// The comments on the rest of the line, or after the last statement all that remain.
fn trailing(cursor: &Cursor, comments: &mut Peekable<IntoIter<Comment>>) -> Vec<Comment> {
    if cursor.at(Kind::End) {
        return comments.collect();
    }
    let mut trailing = Vec::new();
    let mut end = cursor.previous().span.end;
    while let Some(comment) = comments.next_if(|next| {
        next.span.start < cursor.peek().span.start
            && !cursor.between(end, next.span.start).contains('\n')
    }) {
        end = comment.span.end;
        trailing.push(comment);
    }
    trailing
}

fn skip_statement(cursor: &mut Cursor) {
    while !matches!(cursor.take().kind, Kind::Semicolon | Kind::End) {}
}

/// Leaves in `kind` as much as was understood, even after an error.
fn statement(cursor: &mut Cursor, kind: &mut StatementKind) -> Parsed<()> {
    if !matches!(cursor.peek().kind, Kind::Name | Kind::At | Kind::OpenRound) {
        return Err(mistakes::missing_statement(cursor));
    }
    let head = expressions::head(cursor)?;
    if cursor.is_assignment(cursor.peek()) {
        let symbol = cursor.take_name();
        let mut value = None;
        let outcome = assigned_value(cursor, &symbol.text, &mut value);
        *kind = StatementKind::Assign {
            target: head,
            symbol: symbol.into(),
            value: value.map(Box::new),
        };
        return outcome;
    }
    if !is_path(&head)
        || cursor.at(Kind::Symbol) && !mistakes::at_prefix_symbol(cursor)
        || mistakes::at_lookalike_assignment(cursor)
    {
        return Err(mistakes::neither_command_nor_assignment(cursor, &head));
    }
    let mut arguments = Vec::with_capacity(cursor.count_items());
    let outcome = command_arguments(cursor, &mut arguments);
    if outcome.as_ref().is_err_and(|error| error.code != codes::MISSING_SEMICOLON) {
        arguments.push(invalid(cursor));
    }
    *kind = StatementKind::Command { name: head, arguments };
    outcome
}

fn is_path(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Member(base, _) => is_path(base),
        kind => matches!(kind, ExprKind::Name(_)),
    }
}

fn invalid(cursor: &Cursor) -> Expr {
    Expr { kind: ExprKind::Invalid, span: cursor.previous().span }
}

fn assigned_value(cursor: &mut Cursor, symbol: &str, value: &mut Option<Expr>) -> Parsed<()> {
    if symbol == "++" || symbol == "--" {
        return end(cursor);
    }
    *value = Some(invalid(cursor));
    let parsed = expressions::expression(cursor)?;
    if at_end(cursor) {
        *value = Some(parsed);
    }
    end(cursor)
}

fn command_arguments(cursor: &mut Cursor, arguments: &mut Vec<Expr>) -> Parsed<()> {
    if cursor.at(Kind::Semicolon) || cursor.at(Kind::End) || cursor.at_next_statement() {
        return end(cursor);
    }
    if cursor.at(Kind::OpenRound) && mistakes::at_round_list(cursor) {
        return Err(mistakes::bracketed_command(
            cursor.peek().span,
            &cursor.excerpt(cursor.previous().span),
        ));
    }
    loop {
        let argument = expressions::expression(cursor)?;
        if cursor.eat(Kind::Comma) {
            arguments.push(argument);
        } else if at_end(cursor) {
            arguments.push(argument);
            return end(cursor);
        } else if cursor.at_operand() {
            // In `var n uint;` the name is sound. In `var n, f(x);` the last argument is not.
            if arguments.is_empty() && cursor.at(Kind::Name) {
                arguments.push(argument);
            }
            return Err(mistakes::missing_comma(cursor));
        } else {
            return Err(mistakes::expected(cursor, "`,` or `;`"));
        }
    }
}

/// At a `;`, or where one was most likely forgotten.
fn at_end(cursor: &Cursor) -> bool {
    match cursor.peek().kind {
        Kind::Semicolon | Kind::End => true,
        Kind::Name | Kind::At => {
            cursor.after_line_break() && cursor.ahead(1).kind != Kind::Comma
                || cursor.is_assignment(cursor.ahead(1))
        }
        _ => false,
    }
}

fn end(cursor: &mut Cursor) -> Parsed<()> {
    if cursor.eat(Kind::Semicolon) {
        return Ok(());
    }
    if at_end(cursor) {
        return Err(mistakes::missing_semicolon(cursor.previous().span).into());
    }
    Err(mistakes::expected_after_operand(cursor, "`;`"))
}
