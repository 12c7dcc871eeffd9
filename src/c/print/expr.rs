//! Expressions, with the brackets that C needs and those that compilers and readers ask for.

use super::layout::{Gap, Shape, Sink};
use super::{deeper, literal, print_type};
use crate::c::tree::{Binary, Expr, Unary};

/// How tightly an expression binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Level {
    Sequence,
    Assign,
    Conditional,
    Or,
    And,
    Bitwise,
    Comparison,
    Shift,
    Sum,
    Product,
    Prefix,
    Postfix,
}

/// Writes the expression, in brackets if it binds less tightly than `least`.
pub fn write(sink: &mut dyn Sink, expr: &Expr, least: Level) {
    write_bracketed(sink, expr, level(expr) < least);
}

/// Writes what follows an `=`.
pub fn write_value(sink: &mut dyn Sink, value: &Expr) {
    if let Expr::List(_) = value {
        sink.text(" ");
        return write(sink, value, Level::Assign);
    }
    sink.open(if matches!(value, Expr::String(_)) { Shape::Text } else { Shape::Value });
    write(sink, value, Level::Assign);
    sink.close();
}

fn write_bracketed(sink: &mut dyn Sink, expr: &Expr, brackets: bool) {
    if brackets {
        sink.text("(");
    }
    deeper(|| write_bare(sink, expr));
    if brackets {
        sink.text(")");
    }
}

fn write_bare(sink: &mut dyn Sink, expr: &Expr) {
    match expr {
        Expr::Name(word) | Expr::Float(word) => sink.text(word),
        Expr::Integer(integer) => sink.text(&literal::integer(*integer)),
        Expr::String(bytes) => literal::write_string(sink, bytes),
        Expr::Call(name, arguments) => {
            sink.texts(&[name, "("]);
            write_row(sink, Shape::Arguments, arguments, Level::Conditional);
            sink.text(")");
        }
        Expr::Unary(operator, operand) => write_unary(sink, *operator, operand),
        Expr::Binary(left, operator, right) => {
            sink.open(Shape::Aligned);
            write_chain(sink, left, *operator, right);
            sink.close();
        }
        Expr::Conditional(condition, then, otherwise) => {
            let is_clear = matches!(level(condition), Level::Or | Level::And | Level::Comparison);
            sink.open(Shape::Aligned);
            write(sink, condition, if is_clear { Level::Or } else { Level::Prefix });
            sink.gap(Gap::Line);
            sink.text("? ");
            write(sink, then, Level::Or);
            sink.gap(Gap::Line);
            sink.text(": ");
            write(sink, otherwise, Level::Conditional);
            sink.close();
        }
        Expr::Assign(target, operator, value) => {
            write(sink, target, Level::Prefix);
            sink.texts(&[" ", operator.map_or("", |operator| describe(operator).0), "="]);
            write_value(sink, value);
        }
        Expr::Cast(ty, operand) => {
            sink.texts(&["(", &print_type(ty), ")"]);
            write(sink, operand, Level::Prefix);
        }
        Expr::Index(base, index) => {
            write(sink, base, Level::Postfix);
            sink.text("[");
            write(sink, index, Level::Assign);
            sink.text("]");
        }
        Expr::Member(base, name) => {
            let (base, access) = match &**base {
                Expr::Unary(Unary::Deref, pointer) => (&**pointer, "->"),
                base => (base, "."),
            };
            write(sink, base, Level::Postfix);
            sink.texts(&[access, name]);
        }
        Expr::SizeOf(operand) => {
            sink.text("sizeof");
            write_bracketed(sink, operand, true);
        }
        Expr::Type(ty) => sink.text(&print_type(ty)),
        Expr::List(items) => {
            sink.text("{");
            write_row(sink, Shape::List, items, Level::Conditional);
            sink.text("}");
        }
        Expr::Sequence(steps) => write_row(sink, Shape::Aligned, steps, Level::Assign),
    }
}

fn write_row(sink: &mut dyn Sink, shape: Shape, items: &[Expr], least: Level) {
    let Some((first, rest)) = items.split_first() else { return };
    sink.open(shape);
    write(sink, first, least);
    for item in rest {
        sink.text(",");
        sink.gap(Gap::Fill);
        write(sink, item, least);
    }
    sink.close();
}

fn write_unary(sink: &mut dyn Sink, operator: Unary, operand: &Expr) {
    let (before, after, least) = match operator {
        Unary::Not => ("!", "", Level::Prefix),
        Unary::Invert => ("~", "", Level::Prefix),
        Unary::Negate if starts_with_minus(operand) => ("-(", ")", Level::Prefix),
        Unary::Negate => ("-", "", Level::Prefix),
        Unary::Address => ("&", "", Level::Prefix),
        Unary::Deref => ("*", "", Level::Prefix),
        Unary::Increment => ("", "++", Level::Postfix),
        Unary::Decrement => ("", "--", Level::Postfix),
    };
    sink.text(before);
    write(sink, operand, least);
    sink.text(after);
}

/// Writes `a + b - c` into one group, so that its lines start in the same column.
fn write_chain(sink: &mut dyn Sink, left: &Expr, operator: Binary, right: &Expr) {
    let (symbol, own) = describe(operator);
    let least = operand_level(own);
    match left {
        Expr::Binary(a, inner, b) if chains(*inner, operator) => {
            deeper(|| write_chain(sink, a, *inner, b));
        }
        // Compilers take `!a == b` and `!a & b` for mistakes.
        Expr::Unary(Unary::Not, _) if matches!(own, Level::Comparison | Level::Bitwise) => {
            write_bracketed(sink, left, true);
        }
        _ => write(sink, left, least),
    }
    sink.texts(&[" ", symbol]);
    sink.gap(if own <= Level::And { Gap::Line } else { Gap::Fill });
    write(sink, right, least);
}

/// Whether `a first b second c` is clear without brackets, and both are of one level.
fn chains(first: Binary, second: Binary) -> bool {
    match describe(second).1 {
        Level::Comparison | Level::Shift => false,
        Level::Bitwise => first == second,
        own => describe(first).1 == own,
    }
}

/// The loosest operand that goes without brackets. Stricter than C, where few know its rules.
fn operand_level(operator: Level) -> Level {
    match operator {
        Level::Or | Level::And => Level::Comparison,
        Level::Comparison => Level::Sum,
        Level::Sum => Level::Product,
        _ => Level::Prefix,
    }
}

fn level(expr: &Expr) -> Level {
    match expr {
        Expr::Sequence(_) => Level::Sequence,
        Expr::Assign(..) => Level::Assign,
        Expr::Conditional(..) => Level::Conditional,
        Expr::Binary(_, operator, _) => describe(*operator).1,
        Expr::Unary(Unary::Increment | Unary::Decrement, _) => Level::Postfix,
        Expr::Unary(..) | Expr::Cast(..) => Level::Prefix,
        _ if starts_with_minus(expr) => Level::Prefix,
        _ => Level::Postfix,
    }
}

fn starts_with_minus(expr: &Expr) -> bool {
    match expr {
        Expr::Unary(Unary::Negate, _) => true,
        Expr::Integer(integer) => integer.value < 0 && literal::limit(integer.value).is_none(),
        Expr::Float(spelling) => spelling.starts_with('-'),
        _ => false,
    }
}

fn describe(operator: Binary) -> (&'static str, Level) {
    match operator {
        Binary::Add => ("+", Level::Sum),
        Binary::Sub => ("-", Level::Sum),
        Binary::Mul => ("*", Level::Product),
        Binary::Div => ("/", Level::Product),
        Binary::Rem => ("%", Level::Product),
        Binary::ShiftUp => ("<<", Level::Shift),
        Binary::ShiftDown => (">>", Level::Shift),
        Binary::BitAnd => ("&", Level::Bitwise),
        Binary::BitOr => ("|", Level::Bitwise),
        Binary::BitXor => ("^", Level::Bitwise),
        Binary::Less => ("<", Level::Comparison),
        Binary::LessEqual => ("<=", Level::Comparison),
        Binary::Greater => (">", Level::Comparison),
        Binary::GreaterEqual => (">=", Level::Comparison),
        Binary::Equal => ("==", Level::Comparison),
        Binary::NotEqual => ("!=", Level::Comparison),
        Binary::And => ("&&", Level::And),
        Binary::Or => ("||", Level::Or),
    }
}
