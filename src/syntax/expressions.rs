//! Tokens to expressions. There is no precedence: infix symbols nest to the left.

use super::cursor::{Cursor, is_capitalised};
use super::lexer::Kind;
use super::{Expr, ExprKind, Name, Parsed, limits, mistakes, numbers, quotes};
use crate::diagnostics::{Diagnostic, codes::syntax as codes};
use crate::source::Span;

pub fn expression(cursor: &mut Cursor) -> Parsed<Expr> {
    Ok(infix_chain(cursor, 0)?.expr)
}

/// What starts a statement: a command's name or an assignment's target.
pub fn head(cursor: &mut Cursor) -> Parsed<Expr> {
    Ok(postfix_chain(cursor, 0)?.expr)
}

struct Measured {
    expr: Expr,
    height: usize,
}

/// A node above children whose tallest has the height `below`.
fn node(kind: ExprKind, span: Span, below: usize) -> Parsed<Measured> {
    if below >= limits::EXPRESSION_HEIGHT {
        return Err(too_complex(span, limits::EXPRESSION_HEIGHT, "operations deep"));
    }
    Ok(Measured { expr: Expr { kind, span }, height: below + 1 })
}

fn deeper(cursor: &Cursor, nesting: usize) -> Parsed<usize> {
    if nesting >= limits::EXPRESSION_NESTING {
        return Err(too_complex(cursor.peek().span, nesting, "levels of nesting"));
    }
    Ok(nesting + 1)
}

fn too_complex(span: Span, limit: usize, unit: &str) -> Box<Diagnostic> {
    Diagnostic::new(codes::SYNTAX_LIMIT, span, "this expression is too complex")
        .label(format!("more than {limit} {unit}"))
        .help("compute a part of it into a variable first")
        .into()
}

fn infix_chain(cursor: &mut Cursor, nesting: usize) -> Parsed<Measured> {
    let mut left = operand(cursor, nesting)?;
    let mut operands = 1;
    while let Some(symbol) = infix_symbol(cursor, left.expr.span)? {
        operands += 1;
        if operands > limits::INFIX_OPERANDS {
            return Err(too_complex(symbol.span, limits::INFIX_OPERANDS, "operands in a row"));
        }
        let right = operand(cursor, nesting)?;
        let span = left.expr.span.to(right.expr.span);
        let kind = ExprKind::Infix(left.expr.into(), symbol, right.expr.into());
        left = node(kind, span, left.height.max(right.height))?;
    }
    Ok(left)
}

fn infix_symbol(cursor: &mut Cursor, left: Span) -> Parsed<Option<Name>> {
    match cursor.peek().kind {
        Kind::Symbol if cursor.is_assignment(cursor.peek()) => {
            Err(mistakes::assignment_in_expression(cursor))
        }
        Kind::Symbol => Ok(Some(cursor.take_name())),
        Kind::Number if cursor.next_text().starts_with('+') => Ok(Some(cursor.take_sign())),
        Kind::Number if cursor.at_signed_number() => Err(mistakes::tight_minus(cursor, left)),
        _ => Ok(None),
    }
}

fn operand(cursor: &mut Cursor, nesting: usize) -> Parsed<Measured> {
    let function = postfix_chain(cursor, nesting)?;
    let is_prefix = names_function(&function.expr)
        && cursor.at_operand()
        && (cursor.after_space() || !cursor.at_signed_number())
        && !cursor.at_next_statement();
    if !is_prefix {
        return Ok(function);
    }
    if cursor.at(Kind::OpenRound) && mistakes::at_round_list(cursor) {
        return Err(mistakes::round_call(cursor));
    }
    let argument = operand(cursor, deeper(cursor, nesting)?)?;
    let span = function.expr.span.to(argument.expr.span);
    let kind = ExprKind::Apply(function.expr.into(), vec![argument.expr]);
    node(kind, span, function.height.max(argument.height))
}

fn names_function(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Name(text) | ExprKind::Member(_, Name { text, .. }) => is_capitalised(text),
        _ => false,
    }
}

fn postfix_chain(cursor: &mut Cursor, mut nesting: usize) -> Parsed<Measured> {
    let mut base = primary(cursor, nesting)?;
    while cursor.at(Kind::Dot) || cursor.at(Kind::OpenSquare) {
        nesting = deeper(cursor, nesting)?;
        let start = base.expr.span;
        let (kind, below) = if cursor.eat(Kind::Dot) {
            (ExprKind::Member(base.expr.into(), name(cursor)?), 0)
        } else if names_function(&base.expr) {
            application(cursor, base.expr, nesting)?
        } else {
            let ordinal = enclosed(cursor, Kind::CloseSquare, nesting)?;
            (ExprKind::Index(base.expr.into(), ordinal.expr.into()), ordinal.height)
        };
        base = node(kind, start.to(cursor.previous().span), below.max(base.height))?;
    }
    Ok(base)
}

/// Also gives the height of the tallest operand.
fn application(cursor: &mut Cursor, function: Expr, nesting: usize) -> Parsed<(ExprKind, usize)> {
    if cursor.after_space() {
        return Err(mistakes::space_before_bracket(cursor));
    }
    if cursor.ahead(1).kind == Kind::CloseSquare {
        return Err(mistakes::empty_brackets(cursor));
    }
    let open = cursor.take().span;
    let (mut operands, mut tallest) = (Vec::with_capacity(cursor.count_items()), 0);
    loop {
        let operand = infix_chain(cursor, nesting)?;
        tallest = tallest.max(operand.height);
        operands.push(operand.expr);
        if cursor.eat(Kind::CloseSquare) {
            return Ok((ExprKind::Apply(function.into(), operands), tallest));
        }
        if cursor.at_operand() && !cursor.at_next_statement() {
            return Err(mistakes::missing_comma(cursor));
        }
        if !cursor.eat(Kind::Comma) {
            return Err(mistakes::unclosed_bracket(cursor, open));
        }
    }
}

fn enclosed(cursor: &mut Cursor, closer: Kind, nesting: usize) -> Parsed<Measured> {
    let open = cursor.take().span;
    let inner = infix_chain(cursor, nesting)?;
    if !cursor.eat(closer) {
        return Err(mistakes::unclosed_bracket(cursor, open));
    }
    Ok(inner)
}

fn primary(cursor: &mut Cursor, nesting: usize) -> Parsed<Measured> {
    let start = cursor.peek().span;
    let (kind, below) = match cursor.peek().kind {
        Kind::Name => (ExprKind::Name(name(cursor)?.text), 0),
        Kind::Number => (numbers::read(cursor.next_text(), cursor.take().span)?, 0),
        Kind::Text => (quotes::read_text(cursor.next_text(), cursor.take().span)?, 0),
        Kind::Characters => (quotes::read_characters(cursor.next_text(), cursor.take().span)?, 0),
        Kind::At => {
            cursor.take();
            (ExprKind::Declare(name(cursor)?), 0)
        }
        Kind::OpenRound => {
            let inner = enclosed(cursor, Kind::CloseRound, deeper(cursor, nesting)?)?;
            (ExprKind::Group(inner.expr.into()), inner.height)
        }
        _ => return Err(mistakes::missing_value(cursor)),
    };
    node(kind, start.to(cursor.previous().span), below)
}

fn name(cursor: &mut Cursor) -> Parsed<Name> {
    if !cursor.at(Kind::Name) {
        return Err(mistakes::expected(cursor, "a name"));
    }
    let name = cursor.take_name();
    if name.text.len() > limits::NAME_LENGTH {
        let error = Diagnostic::new(codes::SYNTAX_LIMIT, name.span, "this name is too long")
            .label(format!("{} characters", name.text.len()))
            .help(format!("shorten it to at most {}", limits::NAME_LENGTH));
        return Err(error.into());
    }
    Ok(name)
}
