//! What nearly every file of the checker uses. `Expr` and `Statement` are the typed ones.

pub(super) use super::names::{Case, Named, Symbol, Wanted};
pub(super) use super::report::{Outcome, Reported, Reporter, Synopsis, all};
pub(super) use super::values::{Form, Value};
pub(super) use super::{Checker, Context, limits};
pub(super) use crate::diagnostics::codes::check as codes;
pub(super) use crate::ir::*;
pub(super) use crate::source::Span;
pub(super) use crate::syntax::{self, ExprKind as Syntax, Keyword, Node, Section};
