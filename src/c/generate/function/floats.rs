//! Floats, which the C reaches only through the runtime's names.

use super::Function;
use super::int::fragment;
use crate::c::build::*;
use crate::c::tree as c;
use crate::ir::float::Float;
use crate::ir::{Comparison, Expr, ExprKind, FloatFormat, FloatOp, IntType, Spelling, Type};

impl Function<'_, '_> {
    pub(super) fn float(&mut self, expr: &Expr) -> c::Expr {
        let format = expr.ty.float().unwrap_or(FloatFormat::Binary64);
        let value = self.float_by_kind(expr, format);
        if !value.is_too_deep() {
            return value;
        }
        let ty = self.unit.c_type(&Type::Float(format));
        self.spill("part", ty, value)
    }

    fn float_by_kind(&mut self, expr: &Expr, format: FloatFormat) -> c::Expr {
        match &expr.kind {
            ExprKind::Float(value, spelling) => self.unit.float(*value, *spelling),
            ExprKind::Initial => self.unit.float(Float { format, bits: 0 }, Spelling::PLAIN),
            ExprKind::FloatArithmetic { op, reversed } => {
                let mut written: Vec<_> = expr.operands.iter().collect();
                written.rotate_left(usize::from(*reversed));
                let mut operands: Vec<_> = written.into_iter().map(|it| self.float(it)).collect();
                // C's fma takes the sum's operand last.
                operands.rotate_left(usize::from(*reversed || *op == FloatOp::AddProduct));
                call(format!("hx_{}_{}", stem(*op), format.fragment()), operands)
            }
            ExprKind::Convert => self.float_from(&expr.operands[0], format),
            ExprKind::Select => {
                let ty = self.unit.c_type(&expr.ty);
                self.select(expr, ty, Self::float)
            }
            ExprKind::Load(layout) => self.load(expr, *layout),
            ExprKind::Call(callee) => self.call_for_scalar(*callee, expr, None),
            _ => {
                let place = self.place(expr);
                self.read(&place)
            }
        }
    }

    fn float_from(&mut self, source: &Expr, format: FloatFormat) -> c::Expr {
        let to = format.fragment();
        if let Type::Float(from) = source.ty {
            let value = self.float(source);
            return if from == format {
                value
            } else {
                call(format!("hx_{to}_from_{}", from.fragment()), [value])
            };
        }
        let value = self.int(source);
        // Signed conversions are the fast ones.
        let mut types = [IntType::I32, IntType::U32, IntType::I64].into_iter();
        let ty = types.find(|ty| ty.range().holds(value.range)).unwrap_or(IntType::U64);
        call(format!("hx_{to}_from_{}", fragment(ty)), [value.into_type(ty)])
    }

    pub(super) fn float_is_nonzero(&mut self, expr: &Expr) -> c::Expr {
        let format = expr.ty.float().unwrap_or(FloatFormat::Binary64);
        call(format!("hx_is_nonzero_{}", format.fragment()), [self.float(expr)])
    }
}

pub fn compare(a: c::Expr, comparison: Comparison, b: c::Expr, format: FloatFormat) -> c::Expr {
    let holds = |stem, a, b| call(format!("hx_{stem}_{}", format.fragment()), [a, b]);
    match comparison {
        Comparison::Less => holds("less", a, b),
        Comparison::LessEqual => holds("less_equal", a, b),
        Comparison::Greater => holds("less", b, a),
        Comparison::GreaterEqual => holds("less_equal", b, a),
        Comparison::Equal => holds("equal", a, b),
        Comparison::NotEqual => holds("equal", a, b).negated(),
    }
}

fn stem(op: FloatOp) -> &'static str {
    match op {
        FloatOp::Add => "add",
        FloatOp::Sub => "sub",
        FloatOp::Mul => "mul",
        FloatOp::Div => "div",
        FloatOp::Rem => "rem",
        FloatOp::Dif => "dif",
        FloatOp::AddProduct => "fma",
        FloatOp::Power => "pow",
        FloatOp::Negate => "neg",
        FloatOp::Abs => "abs",
        FloatOp::Min => "min",
        FloatOp::Max => "max",
        FloatOp::Truncate => "trunc",
        FloatOp::Fraction => "fraction",
        FloatOp::Round => "round",
        FloatOp::Floor => "floor",
        FloatOp::Ceiling => "ceil",
        FloatOp::SquareRoot => "sqrt",
        FloatOp::CubeRoot => "cbrt",
        FloatOp::Sine => "sin",
        FloatOp::Cosine => "cos",
        FloatOp::Tangent => "tan",
        FloatOp::Logarithm => "log_base",
        FloatOp::NaturalLogarithm => "log",
        FloatOp::Exponential => "exp",
    }
}
