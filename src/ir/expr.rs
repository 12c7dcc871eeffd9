//! Typed expressions. None of them has a side effect, though many can fail.
//!
//! A value that is stored, passed or returned has its destination's type, with three exceptions:
//! an integer of a type that always fits, a reference with more access, and a sequence of the same
//! items in any storage method and text format. Ordinals, offsets, shift counts and conditions are
//! integers of any type.

use std::sync::Arc;

use super::float::Float;
use super::*;
use crate::source::{Notation, Span};

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub operands: Vec<Expr>,
    pub ty: Type,
    /// Where an error that this node raises is reported.
    pub span: Span,
    /// For an integer, what it can be if it does not fail.
    pub range: Range,
    /// The node's own test may fail: for overflow, a bad ordinal or a null.
    pub check: bool,
    /// A divisor may be zero, or an exponent or shift count negative.
    pub guard: bool,
    /// For an integer, no larger than the count of some array, so that `size_t` holds it.
    pub fits_size: bool,
    /// Why `check` or `guard` is off.
    pub proof: Proof,
}

/// Why a test cannot fail. Where several reasons are needed, the last of them stands for all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Proof {
    /// The `range` of each operand shows it. For a null, every way here has set or tested the value.
    #[default]
    Ranges,
    /// It follows from how the operands relate to each other or to a count.
    Relation,
    /// An earlier check would have failed first.
    EarlierCheck,
}

/// The comments name the operands.
#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    Int(i128, Spelling),
    Float(Float, Spelling),
    /// UTF-8, as a view.
    Text(Arc<[u8]>),
    Null,
    /// The value that a variable of this type starts with.
    Initial,
    /// Every attribute of a tuple, or the items of a ConstantSize array.
    Aggregate,
    Local(LocalId),
    Global(GlobalId),
    /// The destination of the enclosing `Set`, as in `x += 1`.
    Destination,
    /// structure
    Attribute(usize),
    /// sequence or pointer, ordinal
    Item,
    /// sequence, start, count
    Subset,
    /// reference or pointer
    Deref,
    /// nullable value
    Unwrap,
    /// value, which becomes nullable
    Present,
    /// place, to which this is a reference or pointer
    Address,
    /// reference, which becomes one to `TAny`
    Erase,
    /// reference to `TAny`
    Cast,
    /// reference to `TAny`, name
    NamedAttribute,
    /// reference to `TAny`
    IsType(Qualified),
    /// reference to `TAny`, name
    HasAttribute(Qualified),
    /// A new counted value of this type.
    Create(Type),
    /// reference, pointer or nullable value
    IsNull,
    /// sequence
    Count,
    /// sequence
    MaxCount,
    /// Integers of any types. With `reversed` the two are written, and so evaluated, last first.
    Arithmetic {
        op: Op,
        wraps: bool,
        reversed: bool,
    },
    /// Floats of the result's format.
    FloatArithmetic {
        op: FloatOp,
        reversed: bool,
    },
    /// Two or more, each compared with the next. References are compared by where they point.
    Compare(Comparison),
    /// Two or more conditions.
    Logic(Logic),
    /// condition
    Not,
    /// condition, value if true, value if false
    Select,
    /// An integer that the result's type may not hold. It raises the error, or without one wraps.
    Narrow(Option<ErrorKind>),
    /// A value of another kind: between integers, floats and pointers, or between sequences.
    Convert,
    /// bytes, offset
    Load(Layout),
    /// The arguments.
    Call(CommandId),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spelling {
    Literal(Notation),
    Named(ConstantId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Logic {
    And,
    Or,
    Xor,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    pub order: ByteOrder,
    pub aligned: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ByteOrder {
    #[default]
    Host,
    Big,
    Little,
}

impl Spelling {
    pub const PLAIN: Spelling = Spelling::Literal(Notation::Decimal);
}

impl Expr {
    pub fn new(kind: ExprKind, operands: Vec<Expr>, ty: Type, span: Span) -> Expr {
        let (range, proof) = Default::default();
        let [check, guard, fits_size] = [false; 3];
        let mut expr = Expr { kind, operands, ty, span, range, check, guard, fits_size, proof };
        expr.refresh();
        expr
    }

    pub fn leaf(kind: ExprKind, ty: Type, span: Span) -> Expr {
        Expr::new(kind, Vec::new(), ty, span)
    }

    pub fn int(value: i128, ty: IntType, span: Span) -> Expr {
        Expr::leaf(ExprKind::Int(value, Spelling::PLAIN), Type::Int(ty), span)
    }

    /// A node with `self` as its one operand.
    pub fn wrapped(self, kind: ExprKind, ty: Type) -> Expr {
        let span = self.span;
        Expr::new(kind, vec![self], ty, span)
    }

    pub fn as_int(&self) -> Option<i128> {
        if let ExprKind::Int(value, _) = self.kind { Some(value) } else { None }
    }

    pub fn as_float(&self) -> Option<Float> {
        if let ExprKind::Float(value, _) = self.kind { Some(value) } else { None }
    }

    pub fn as_local(&self) -> Option<LocalId> {
        if let ExprKind::Local(id) = self.kind { Some(id) } else { None }
    }

    /// What this is a part of, stopping at a reference or pointer.
    pub fn container(&self) -> Option<&Expr> {
        use ExprKind::*;
        let is_part = matches!(self.kind, Attribute(_) | Item | Subset | Unwrap);
        self.operands.first().filter(|whole| is_part && !matches!(whole.ty, Type::Ptr(_)))
    }

    /// The outermost container.
    pub fn base(&self) -> &Expr {
        self.container().map_or(self, Expr::base)
    }

    /// Whether it names memory, rather than computing a value.
    pub fn is_place(&self) -> bool {
        use ExprKind::*;
        matches!(self.base().kind, Local(_) | Global(_) | Destination | Deref | Item)
    }

    /// Whether the node itself has a test left.
    pub fn can_fail(&self) -> bool {
        match self.kind {
            ExprKind::Arithmetic { op, wraps, .. } => {
                self.guard || self.check && !wraps && !op.always_wraps()
            }
            ExprKind::Narrow(error) => self.check && error.is_some(),
            _ => self.check,
        }
    }

    /// How many items a sequence may have.
    pub fn counts(&self) -> Range {
        match &self.kind {
            ExprKind::Text(bytes) => Range::exactly(bytes.len() as i128),
            ExprKind::Aggregate => Range::exactly(self.operands.len() as i128),
            ExprKind::Subset => {
                let possible = Range::new(0, self.operands[0].counts().high);
                self.operands[2].range.intersection(possible).unwrap_or(possible)
            }
            _ => self.ty.sequence().map_or(IntType::U32.range(), Sequence::counts),
        }
    }

    /// Visits every node, operands first.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        self.operands.iter().for_each(|operand| operand.walk(visit));
        visit(self);
    }

    pub fn any(&self, test: &impl Fn(&Expr) -> bool) -> bool {
        test(self) || self.operands.iter().any(|operand| operand.any(test))
    }

    /// Bounds on the result of `Arithmetic` or `Narrow` before it has to fit its type.
    pub fn exact_range(&self) -> Range {
        let (ExprKind::Arithmetic { op, .. }, Type::Int(ty)) = (&self.kind, &self.ty) else {
            return self.operands.first().map_or(self.range, |value| value.range);
        };
        let ranges = [0, 1, 2].map(|at| self.operands.get(at).map_or(self.range, |e| e.range));
        op.bounds(&ranges[..self.operands.len()], *ty)
    }

    /// Works out the range and the checks from those of the operands.
    pub fn refresh(&mut self) {
        let full = self.ty.int().map_or(Range::default(), IntType::range);
        let operands = &self.operands;
        self.range = full;
        self.fits_size = false;
        self.proof = Proof::Ranges;
        match &self.kind {
            ExprKind::Int(value, _) => self.range = Range::exactly(*value),
            ExprKind::Count => {
                self.range = operands[0].counts();
                self.fits_size = true;
            }
            ExprKind::Arithmetic { op, wraps, .. } => {
                self.guard = op.divisor().is_some_and(|at| operands[at].range.contains(0))
                    || op.exponent().is_some_and(|at| operands[at].range.low < 0);
                self.fit(full, *wraps || op.always_wraps());
            }
            ExprKind::Narrow(error) => self.fit(full, error.is_none()),
            ExprKind::Select if self.ty.int().is_some() => {
                self.range = operands[1].range.union(operands[2].range);
            }
            ExprKind::Item => self.check = !is_inside(operands, Range::exactly(1)),
            ExprKind::Subset => self.check = !is_inside(operands, operands[2].range),
            ExprKind::Load(_) => {
                self.check = !is_inside(operands, Range::exactly(self.ty.number_size().into()));
            }
            ExprKind::Deref => self.check = operands[0].ty.is_ref(),
            ExprKind::Unwrap => self.check = true,
            _ => {}
        }
    }

    fn fit(&mut self, full: Range, wraps: bool) {
        let exact = self.exact_range();
        self.check = !full.holds(exact);
        if !(self.check && wraps) {
            self.range = exact.intersection(full).unwrap_or(full);
        }
    }
}

/// Whether `size` items from the offset in `operands[1]` are sure to be inside `operands[0]`.
pub fn is_inside(operands: &[Expr], size: Range) -> bool {
    let (whole, offset) = (&operands[0], operands[1].range);
    matches!(whole.ty, Type::Ptr(_))
        || offset.low >= 0 && size.low >= 0 && offset.high + size.high <= whole.counts().low
}
