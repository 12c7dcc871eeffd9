//! Refuses an `Out` argument that visibly overlaps a `Ref` or `InOut` argument.

use crate::check::prelude::*;
use crate::ir::alias::lent_place;

impl Checker<'_> {
    pub(super) fn check_overlap(&self, callee: CommandId, arguments: &[Expr]) -> Outcome<()> {
        let pairs = || self.program[callee].parameters().iter().zip(arguments);
        for (_, output) in pairs().filter(|(parameter, _)| parameter.mode.is_output()) {
            let kept = pairs().filter(|(parameter, _)| !parameter.mode.is_output());
            let mut places = kept.filter_map(|(parameter, argument)| match argument.kind {
                ExprKind::Erase => argument.operands[0].operands.first(),
                _ => lent_place(parameter, argument),
            });
            if let Some(other) = places.find(|other| overlap(output, other)) {
                let message =
                    format!("`{}` overlaps another argument", self.report.quote(output.span));
                return self
                    .report
                    .at(codes::OVERLAPPING_OUTPUT, output.span, message)
                    .label("reset when the command starts")
                    .related(other.span, "which would change this too")
                    .help("take the output in a variable of its own")
                    .fail();
            }
        }
        Ok(())
    }
}

/// One of the places is the other, or a part of it.
fn overlap(a: &Expr, b: &Expr) -> bool {
    let (a, b) = (steps(a), steps(b));
    is_same(a[0], b[0])
        && a.iter().zip(&b).skip(1).all(|(a, b)| match (ordinals(a), ordinals(b)) {
            (Some(a), Some(b)) => a.intersection(b).is_some(),
            _ => a.kind == b.kind && are_same(&a.operands[1..], &b.operands[1..]),
        })
}

/// From the outermost container to the place.
fn steps(place: &Expr) -> Vec<&Expr> {
    let mut steps: Vec<_> = std::iter::successors(Some(place), |it| it.container()).collect();
    steps.reverse();
    steps
}

fn ordinals(step: &Expr) -> Option<Range> {
    let first = step.operands.get(1)?.as_int()?;
    let count = step.operands.get(2).map_or(Some(1), Expr::as_int)?;
    Some(Range::new(first, first + count - 1))
}

fn is_same(a: &Expr, b: &Expr) -> bool {
    let are_equal_numbers = a.as_int().is_some() && a.as_int() == b.as_int();
    are_equal_numbers || a.kind == b.kind && are_same(&a.operands, &b.operands)
}

fn are_same(a: &[Expr], b: &[Expr]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_same(a, b))
}
