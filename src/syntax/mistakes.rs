//! What to say where the tokens do not fit the grammar: the likely cause, and its fix.

use super::cursor::{Cursor, is_capitalised};
use super::lexer::Kind;
use super::{Expr, ExprKind, excerpt, limits, lookalikes, numbers};
use crate::diagnostics::{Diagnostic, codes::syntax as codes};
use crate::source::Span;

type Mistake = Box<Diagnostic>;

pub fn expected(cursor: &Cursor, wanted: &str) -> Mistake {
    if let Some(mistake) = faulty_token(cursor) {
        return mistake;
    }
    let span = cursor.peek().span;
    let found = match cursor.peek().kind {
        Kind::End => "the end of the file".to_owned(),
        _ => format!("`{}`", cursor.excerpt(span)),
    };
    Diagnostic::new(codes::UNEXPECTED_TOKEN, span, format!("expected {wanted}, found {found}"))
        .label(format!("expected {wanted}"))
        .into()
}

/// Adds `help` unless the token itself is at fault.
fn expected_with_help(cursor: &Cursor, wanted: &str, help: impl Into<String>) -> Mistake {
    faulty_token(cursor).unwrap_or_else(|| expected(cursor, wanted).help(help).into())
}

/// The error in a token that would be wrong anywhere.
fn faulty_token(cursor: &Cursor) -> Option<Mistake> {
    let (span, text) = (cursor.peek().span, cursor.next_text());
    let first = text.chars().next()?;
    let (message, help) = match (cursor.peek().kind, first) {
        (Kind::Number, _) => return numbers::read(text, span).err(),
        (Kind::CurlyQuoted, _) => {
            let quote = if matches!(first, '‘' | '’') { '\'' } else { '"' };
            let inner = excerpt(text.trim_matches(['“', '”', '„', '‘', '’', '«', '»', quote]));
            ("curly quotes do not make a literal".into(), format!("write `{quote}{inner}{quote}`"))
        }
        (Kind::Unknown, _) => {
            if let Some(mistake) = lookalikes::mistake(first, span) {
                return Some(mistake.into());
            }
            let help = match first.is_alphanumeric() {
                true => "a name has only the letters A to Z and a to z, digits and `_`",
                false => "remove it, or put it in a text or a comment",
            };
            (format!("`{}` has no meaning here", first.escape_debug()), help.into())
        }
        _ => return None,
    };
    let label = lookalikes::label(first);
    Some(Diagnostic::new(codes::UNKNOWN_CHARACTER, span, message).label(label).help(help).into())
}

pub fn missing_statement(cursor: &Cursor) -> Mistake {
    let help = match cursor.next_text() {
        ";" => "remove this `;`",
        "++" | "--" => "the symbol follows the variable, as in `n++;`",
        "#" => "a comment is written `{ like this }`, and an include `include \"file.hax\";`",
        _ => "a statement starts with the name of a command or a variable",
    };
    expected_with_help(cursor, "a statement", help)
}

/// At a symbol that other languages put before an operand.
pub fn at_prefix_symbol(cursor: &Cursor) -> bool {
    matches!(cursor.next_text(), "-" | "!" | "~")
}

/// At what was meant as `-=` or `--`, but starts with a character that is not ASCII.
pub fn at_lookalike_assignment(cursor: &Cursor) -> bool {
    let after = cursor.ahead(1);
    cursor.at(Kind::Unknown)
        && (cursor.text(after.span) == "=" || matches!(after.kind, Kind::Unknown | Kind::Semicolon))
        && cursor.next_text().starts_with(lookalikes::is_dash)
}

pub fn missing_value(cursor: &Cursor) -> Mistake {
    let following = cursor.ahead(1);
    let is_plain = cursor.ahead(2).kind != Kind::Dot && cursor.ahead(2).kind != Kind::OpenSquare;
    let operand = match following.kind {
        Kind::Name | Kind::Number if is_plain => cursor.excerpt(following.span),
        _ => "...".to_owned(),
    };
    let help = match cursor.next_text() {
        "-" => {
            let function = if following.kind == Kind::Number { "-" } else { "InvSign " };
            return Diagnostic::new(
                codes::MISPLACED_MINUS,
                cursor.peek().span,
                "`-` cannot negate",
            )
            .label("nothing to subtract from")
            .help(format!("write `{function}{operand}`"))
            .into();
        }
        "!" => format!("write `Not {operand}`"),
        "~" => format!("write `BitInvert {operand}`"),
        "[" => "an array is written `Array[1, 2]`".to_owned(),
        "++" | "--" => return assignment_in_expression(cursor),
        ";" | "]" if cursor.previous().kind == Kind::Comma => "remove the last `,`".to_owned(),
        _ => return expected(cursor, "a value"),
    };
    expected_with_help(cursor, "a value", help)
}

pub fn tight_minus(cursor: &Cursor, left: Span) -> Mistake {
    let number = excerpt(&cursor.next_text()[1..]);
    let is_short = (left.end - left.start) as usize <= limits::EXCERPT;
    let left = if is_short { cursor.excerpt(left) } else { "...".to_owned() };
    Diagnostic::new(
        codes::MISPLACED_MINUS,
        cursor.peek().span,
        "a subtraction needs a space after `-`",
    )
    .label("this is a negative number")
    .help(format!("write `{left} - {number}`"))
    .into()
}

pub fn assignment_in_expression(cursor: &Cursor) -> Mistake {
    let symbol = cursor.next_text();
    let message = format!("`{symbol}` cannot stand inside an expression");
    Diagnostic::new(codes::ASSIGNMENT_IN_EXPRESSION, cursor.peek().span, message)
        .label("this assigns, and gives no value")
        .help(match symbol {
            "=" => "to compare, write `==`; to assign, use a statement of its own",
            _ => "move it to a statement of its own",
        })
        .into()
}

pub fn missing_semicolon(after: Span) -> Diagnostic {
    Diagnostic::new(codes::MISSING_SEMICOLON, after, "this statement has no `;`")
        .label("expected `;` after this")
        .help("add `;`")
}

pub fn missing_comma(cursor: &Cursor) -> Mistake {
    if let Some(mistake) = faulty_token(cursor).or_else(|| foreign_habit(cursor)) {
        return mistake;
    }
    let found = cursor.excerpt(cursor.peek().span);
    Diagnostic::new(
        codes::MISSING_COMMA,
        cursor.peek().span,
        format!("expected `,` before `{found}`"),
    )
    .label("nothing separates this from what precedes it")
    .help(format!("add `,` after `{}`", cursor.excerpt(cursor.previous().span)))
    .into()
}

pub fn expected_after_operand(cursor: &Cursor, wanted: &str) -> Mistake {
    foreign_habit(cursor).unwrap_or_else(|| expected(cursor, wanted))
}

/// Two operands in a row that would be right in C.
fn foreign_habit(cursor: &Cursor) -> Option<Mistake> {
    let before = cursor.text(cursor.previous().span);
    let help = match cursor.previous().kind {
        Kind::Name if before == "if" => "`else if` is written `elif`",
        Kind::Name if before == "not" && cursor.at_operand() => "letter case matters: write `Not`",
        Kind::Name if cursor.at(Kind::OpenRound) && !cursor.after_space() => {
            return Some(round_call(cursor));
        }
        Kind::Text if cursor.at_operand() && !cursor.after_space() || before.ends_with("\\\"") => {
            "a double quote inside a text is written `<quot>`"
        }
        _ => return None,
    };
    Some(expected_with_help(cursor, "`,` or `;`", help))
}

pub fn unclosed_bracket(cursor: &Cursor, open: Span) -> Mistake {
    if let Some(mistake) = faulty_token(cursor).or_else(|| foreign_habit(cursor)) {
        return mistake;
    }
    let opener = cursor.text(open);
    let closer = if opener == "(" { ')' } else { ']' };
    let help = match (cursor.peek().kind, opener) {
        (Kind::Comma, "[") => {
            "an item has one ordinal, as in `rows[i][j]`; a function's name is capitalised".into()
        }
        _ => format!("add `{closer}`"),
    };
    Diagnostic::new(
        codes::UNCLOSED_BRACKET,
        cursor.peek().span,
        format!("`{opener}` is not closed"),
    )
    .label(format!("expected `{closer}`"))
    .related(open, "opened here")
    .help(help)
    .into()
}

/// At `()` or `(a, b)`, which no expression can be.
pub fn at_round_list(cursor: &Cursor) -> bool {
    let mut depth = 0;
    for distance in 0.. {
        match cursor.ahead(distance).kind {
            Kind::OpenRound | Kind::OpenSquare => depth += 1,
            Kind::CloseRound if depth == 1 => return distance == 1,
            Kind::CloseRound | Kind::CloseSquare if depth > 1 => depth -= 1,
            Kind::Comma if depth == 1 => return is_closed_later(cursor, distance),
            Kind::CloseSquare | Kind::Semicolon | Kind::End => break,
            _ => {}
        }
    }
    false
}

fn is_closed_later(cursor: &Cursor, from: usize) -> bool {
    (from..)
        .map(|distance| cursor.ahead(distance).kind)
        .take_while(|kind| !matches!(kind, Kind::Semicolon | Kind::End))
        .any(|kind| kind == Kind::CloseRound)
}

pub fn round_call(cursor: &Cursor) -> Mistake {
    let name = cursor.excerpt(cursor.previous().span);
    let brackets = if cursor.ahead(1).kind == Kind::CloseRound { "" } else { "[...]" };
    let note = if is_capitalised(&name) { "" } else { "; a function's name is capitalised" };
    let function = name[..1].to_uppercase() + &name[1..];
    Diagnostic::new(
        codes::MALFORMED_CALL,
        cursor.peek().span,
        "round brackets do not apply a function",
    )
    .label("these only group")
    .help(format!("write `{function}{brackets}`{note}"))
    .into()
}

pub fn bracketed_command(span: Span, name: &str) -> Mistake {
    Diagnostic::new(codes::MALFORMED_CALL, span, "a command's arguments take no brackets")
        .label("remove the brackets")
        .help(format!("write `{name} a, b;`, or `{name};` without arguments"))
        .into()
}

pub fn space_before_bracket(cursor: &Cursor) -> Mistake {
    let span = cursor.previous().span.to(cursor.peek().span);
    Diagnostic::new(codes::MALFORMED_CALL, span, "a function's name must touch its `[`")
        .label("remove the space")
        .help(format!("write `{}[`", cursor.excerpt(cursor.previous().span)))
        .into()
}

pub fn empty_brackets(cursor: &Cursor) -> Mistake {
    let span = cursor.peek().span.to(cursor.ahead(1).span);
    Diagnostic::new(codes::MALFORMED_CALL, span, "a function without operands takes no brackets")
        .label("remove these")
        .help(format!("write `{}`", cursor.excerpt(cursor.previous().span)))
        .into()
}

pub fn neither_command_nor_assignment(cursor: &Cursor, head: &Expr) -> Mistake {
    let target = cursor.excerpt(head.span);
    let help = match (&head.kind, cursor.next_text()) {
        (ExprKind::Apply(name, _), ";") => {
            return bracketed_command(head.span, &cursor.excerpt(name.span));
        }
        (_, "=-") => format!("write `{target} = InvSign ...` or `{target} -= ...`"),
        (_, "=!") => format!("write `{target} = Not ...`"),
        _ => format!("to assign, write `{target} = ...;`"),
    };
    expected_with_help(cursor, "an assignment or a command", help)
}
