//! Keeps frames small for the CPUs whose stack is: `HX_LOCAL` is `static` there.

use super::Function;
use crate::c::build::*;
use crate::c::tree::{Block, Statement};

/// A frame up to this size stays on every stack.
const SMALL_FRAME: u64 = 24;
/// With more scalars than this, they leave the stack too.
const MOST_SCALARS: usize = 12;

impl Function<'_, '_> {
    pub(super) fn has_large_frame(&self) -> bool {
        !self.is_helper && self.command.cycle.is_none() && self.frame_size > SMALL_FRAME
    }
}

/// Marks the variables that may be static, and gives the assignments that start them anew.
pub fn relieve_stack(declarations: &mut Block) -> Block {
    let variables = declarations.iter_mut().filter_map(|statement| match statement {
        Statement::Declare(variable) => Some(variable),
        _ => None,
    });
    // Only scalars are declared with a value.
    let (mut scalars, mut moved): (Vec<_>, Vec<_>) =
        variables.partition(|variable| variable.value.is_some());
    if scalars.len() > MOST_SCALARS {
        moved.append(&mut scalars);
    }
    let mut starts = Vec::new();
    for variable in moved {
        variable.storage = Some("HX_LOCAL".into());
        let start = variable.value.take().map(|it| name(variable.name.clone()).assign(it));
        starts.extend(start.map(Statement::Expr));
    }
    starts
}
