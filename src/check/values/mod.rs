//! Expressions. Each becomes a `Value`, which its use then settles into a typed `Expr`.

mod aim;
mod arithmetic;
mod compare;
mod convert;
mod evaluate;
mod expressions;
mod floats;
mod fold;
mod functions;
mod grouping;
mod integers;
mod natural;
mod places;
mod references;
mod sequences;
mod store;

pub use aim::stored_target;
pub use natural::owned;
use num_bigint::BigInt;
pub use places::follow_once;
pub use sequences::is_bytes;
pub use store::exactly;

use super::prelude::*;
use super::report::Report;
use crate::source::Fraction;

#[derive(Clone, Debug)]
pub struct Value {
    pub form: Form,
    /// The whole expression.
    pub span: Span,
    /// It is an `Unchecked[...]`, and so wraps into an integer that stores it.
    pub wraps: bool,
}

/// All but `Typed` take something from their destination.
#[derive(Clone, Debug)]
pub enum Form {
    Integer(BigInt, Spelling),
    Fraction(Fraction, Spelling),
    Null,
    /// `Array[...]`
    List(Vec<Value>),
    /// `If[...]`, before it is known whether its references are followed.
    Choice(Box<Choice>),
    Pending(Box<Step>),
    /// References are not yet followed, and access is not yet checked.
    Typed(Expr),
}

#[derive(Clone, Debug)]
pub struct Choice {
    pub condition: Expr,
    /// If true, and if false.
    pub branches: [Value; 2],
}

/// A step of arithmetic whose type waits for the destination.
#[derive(Clone, Debug)]
pub struct Step {
    pub operation: Operation,
    /// Numbers, in mathematical order.
    pub operands: Vec<Value>,
    /// The condition of a `Select` or the count of a shift, which has no say in the type.
    pub control: Option<Expr>,
    /// The symbol or the function's name.
    pub span: Span,
    pub is_float: bool,
    /// No operand has a type, so the operand beside it has a say.
    pub is_flexible: bool,
    pub wraps: bool,
    pub reversed: bool,
    /// This step and those below it.
    pub size: usize,
    /// The constant that it is the value of.
    pub name: Option<ConstantId>,
    /// For integers, once it is chosen.
    pub ty: IntType,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    /// For integers, and mostly for floats as well.
    Arithmetic(Op),
    Float(FloatOp),
    Select,
}

impl From<Expr> for Value {
    fn from(expr: Expr) -> Self {
        Value { span: expr.span, form: Form::Typed(expr), wraps: false }
    }
}

impl Value {
    pub fn new(form: Form, span: Span) -> Value {
        Value { form, span, wraps: false }
    }

    pub fn integer(value: i128, span: Span) -> Value {
        Value::new(Form::Integer(value.into(), Spelling::PLAIN), span)
    }

    pub fn typed(&self) -> Option<&Expr> {
        if let Form::Typed(expr) = &self.form { Some(expr) } else { None }
    }

    /// The type that remains once references and nullables are followed.
    pub fn final_type(&self) -> Option<&Type> {
        let chain = std::iter::successors(Some(&self.typed()?.ty), |ty| match ty {
            Type::Nullable(value) => Some(value),
            _ => ty.target().map(|target| &target.ty),
        });
        chain.last()
    }

    pub fn is_number(&self) -> bool {
        match &self.form {
            Form::Integer(..) | Form::Fraction(..) | Form::Pending(_) => true,
            Form::Null | Form::List(_) => false,
            Form::Choice(choice) => choice.branches.iter().all(Value::is_number),
            Form::Typed(_) => matches!(self.final_type(), Some(Type::Int(_) | Type::Float(_))),
        }
    }

    // The rest are for what `Checker::number` gives.

    pub fn is_float(&self) -> bool {
        match &self.form {
            Form::Fraction(..) => true,
            Form::Pending(step) => step.is_float,
            Form::Typed(expr) => expr.ty.float().is_some(),
            _ => false,
        }
    }

    pub fn is_untyped(&self) -> bool {
        match &self.form {
            Form::Pending(step) => step.is_flexible,
            form => matches!(form, Form::Integer(..) | Form::Fraction(..)),
        }
    }
}

pub fn node_count(expr: &Expr) -> usize {
    1 + expr.operands.iter().map(node_count).sum::<usize>()
}

impl Checker<'_> {
    /// For a message: a type in backquotes, or a phrase.
    pub fn describe(&self, value: &Value) -> String {
        match &value.form {
            Form::Typed(expr) => format!("`{}`", self.program.describe(&expr.ty)),
            Form::Null => "`null`".into(),
            Form::List(_) => "an array".into(),
            Form::Choice(choice) => self.describe(&choice.branches[0]),
            _ if value.is_float() => "a float".into(),
            _ => "an integer".into(),
        }
    }

    pub fn mismatch(&self, value: &Value, wanted: &str) -> Report<'_> {
        let found = self.describe(value);
        self.report
            .at(codes::TYPE_MISMATCH, value.span, format!("expected {wanted}, found {found}"))
            .label(format!("this is {found}"))
    }

    pub fn not_of_type(&self, value: &Value, wanted: &Type) -> Report<'_> {
        self.mismatch(value, &format!("`{}`", self.program.describe(wanted)))
    }
}
