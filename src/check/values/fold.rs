//! Computes a node whose operands are literal numbers, as the program would.

use super::integers::range_of;
use crate::check::prelude::*;
use crate::source::Notation;

impl Checker<'_> {
    /// The node's value if it is known. One that fails stays, to fail when the program runs.
    pub fn folded(&self, expr: Expr) -> Expr {
        match expr.kind {
            ExprKind::FloatArithmetic { op, .. } if op.is_approximate() => return expr,
            ExprKind::Arithmetic { op, .. } => self.warn_of_negative(op, &expr),
            _ => {}
        }
        match self.computed(&expr) {
            Some(Ok(kind)) => Expr::leaf(kind, expr.ty, expr.span),
            _ => expr,
        }
    }

    /// The optimizer warns of the other failures that are certain.
    fn warn_of_negative(&self, op: Op, expr: &Expr) {
        let is_negative = op.exponent().is_some_and(|at| expr.operands[at].range.high < 0);
        // Where a constant is needed, it will be an error.
        if is_negative && !self.context.needs_constant {
            self.report
                .at(codes::NEGATIVE_COUNT, expr.span, "this always fails with BadArgument")
                .label("the exponent or shift count is negative")
                .emit();
        }
    }

    /// `None` if an operand is not a literal, or the node is not of a kind that this computes.
    pub(super) fn computed(&self, expr: &Expr) -> Option<Result<ExprKind, ErrorKind>> {
        let operands = &expr.operands;
        let integers = || operands.iter().map(Expr::as_int).collect::<Option<Vec<_>>>();
        let floats = || operands.iter().map(Expr::as_float).collect::<Option<Vec<_>>>();
        let truth = |truth: bool| Ok(ExprKind::Int(truth.into(), Spelling::PLAIN));
        Some(match expr.kind {
            ExprKind::Arithmetic { op, wraps, .. } => {
                let result = op.evaluate(&integers()?, expr.ty.int()?, wraps);
                let spellings = operands.iter().filter_map(spelling_of);
                result.map(|value| ExprKind::Int(value, self.blend(spellings)))
            }
            ExprKind::FloatArithmetic { op, .. } => {
                Ok(ExprKind::Float(op.evaluate(&floats()?), Spelling::PLAIN))
            }
            ExprKind::Compare(comparison) => {
                let mut accepted = true;
                for pair in operands.windows(2) {
                    accepted &= comparison.accepts(match (&pair[0].kind, &pair[1].kind) {
                        (ExprKind::Int(a, _), ExprKind::Int(b, _)) => Some(a.cmp(b)),
                        (ExprKind::Float(a, _), ExprKind::Float(b, _)) => a.compare(*b),
                        (ExprKind::Text(a), ExprKind::Text(b)) => Some(a.cmp(b)),
                        _ => return None,
                    });
                }
                truth(accepted)
            }
            ExprKind::Logic(logic) => {
                let true_count = integers()?.iter().filter(|&&value| value != 0).count();
                truth(match logic {
                    Logic::And => true_count == operands.len(),
                    Logic::Or => true_count > 0,
                    Logic::Xor => true_count % 2 == 1,
                })
            }
            ExprKind::Not => truth(operands[0].as_int()? == 0),
            ExprKind::Select if operands[1..].iter().all(|it| spelling_of(it).is_some()) => {
                Ok(operands[if operands[0].as_int()? != 0 { 1 } else { 2 }].kind.clone())
            }
            ExprKind::Narrow(error) => {
                let (value, ty) = (operands[0].as_int()?, expr.ty.int()?);
                match error {
                    _ if ty.range().contains(value) => Ok(operands[0].kind.clone()),
                    Some(error) => Err(error),
                    None => {
                        Ok(ExprKind::Int(ty.wrap(value), self.blend(spelling_of(&operands[0]))))
                    }
                }
            }
            ExprKind::Convert => converted(&operands[0], &expr.ty)?,
            _ => return None,
        })
    }

    /// A result is shown in hexadecimal if an operand was.
    pub(super) fn blend(&self, spellings: impl IntoIterator<Item = Spelling>) -> Spelling {
        let digits = spellings.into_iter().filter_map(|spelling| match self.notation(spelling) {
            Notation::Hex(digits) => Some(digits),
            _ => None,
        });
        Spelling::Literal(digits.max().map_or(Notation::Decimal, Notation::Hex))
    }

    pub fn notation(&self, spelling: Spelling) -> Notation {
        match spelling {
            Spelling::Literal(notation) => notation,
            Spelling::Named(id) => self.program.constants[id.0].notation,
        }
    }

    /// Computes the arithmetic that an untyped constant stands for, and gives the result its name.
    pub(super) fn named(&self, expr: Expr, name: Option<ConstantId>) -> Expr {
        let Some(name) = name else { return expr };
        let Ok(mut number) = self.evaluate(&expr) else { return expr };
        if let ExprKind::Int(_, spelling) | ExprKind::Float(_, spelling) = &mut number.kind {
            *spelling = Spelling::Named(name);
        }
        number
    }
}

fn spelling_of(expr: &Expr) -> Option<Spelling> {
    match expr.kind {
        ExprKind::Int(_, spelling) | ExprKind::Float(_, spelling) => Some(spelling),
        _ => None,
    }
}

fn converted(number: &Expr, ty: &Type) -> Option<Result<ExprKind, ErrorKind>> {
    let float = match (&number.kind, ty) {
        (ExprKind::Int(value, _), Type::Float(format)) => format.round_integer(&(*value).into()),
        (ExprKind::Float(value, _), Type::Float(format)) => value.convert(*format),
        (ExprKind::Float(value, _), Type::Int(int)) => {
            let whole = value.truncated().map(|whole| range_of(&whole).low);
            let fitting = whole.filter(|&whole| int.range().contains(whole));
            let kind = fitting.map(|whole| ExprKind::Int(whole, Spelling::PLAIN));
            return Some(kind.ok_or(ErrorKind::Overflow));
        }
        _ => return None,
    };
    Some(Ok(ExprKind::Float(float, Spelling::PLAIN)))
}
