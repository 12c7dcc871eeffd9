//! Calls of C functions.

use super::Function;
use super::places::Place;
use crate::c::build::*;
use crate::c::tree as c;
use crate::ir::{CommandId, Expr, Linkage, Mode};
use crate::source::Span;

impl Function<'_, '_> {
    /// Gives the call if its value is a function's scalar result, and else makes it.
    pub(super) fn call_external(
        &mut self,
        id: CommandId,
        arguments: &[Expr],
        result: Option<&Place>,
        span: Span,
    ) -> Option<c::Expr> {
        let callee = &self.program[id];
        let has_header = matches!(callee.linkage, Linkage::External { header: Some(_), .. });
        let has_output = callee.parameters().iter().any(|parameter| parameter.mode.is_output());
        let (mut values, mut outputs) = (Vec::new(), Vec::new());
        let (mut returned, mut last) = (None, result.map(Place::address));
        for (parameter, argument) in callee.parameters().iter().zip(self.arguments(id, arguments)) {
            let mut own = argument.values;
            let ty = parameter.supplied_type();
            match argument.place {
                None if has_output && own[0].as_number().is_none() => {
                    let ty = self.unit.c_type(ty);
                    own[0] = self.spill("input", ty, own[0].clone());
                }
                Some(place) if parameter.mode == Mode::OutRet && ty.is_scalar() => {
                    returned = Some(place);
                    continue;
                }
                Some(place) if parameter.mode.is_output() => outputs.push(place),
                _ => {}
            }
            // A header may well say `char` or its own struct, where the bytes are the same.
            if has_header
                && !(parameter.mode == Mode::Input && ty.int().is_some()
                    || parameter.mode == Mode::Input && ty.float().is_some())
            {
                own[0] = own[0].clone().cast(named("void").pointer());
            }
            match parameter.mode {
                Mode::OutRet => last = own.pop().filter(|_| own.is_empty()).or_else(|| own.pop()),
                _ => values.extend(own),
            }
        }
        outputs.iter().for_each(|output| self.reset(output, span));
        values.extend(last);

        let mut call = call(self.unit.external(id), values);
        let scalar = callee.result.as_ref().or(returned.as_ref().map(|place| &place.ty));
        let Some(ty) = scalar.filter(|ty| ty.is_scalar()) else {
            self.perform(call);
            return None;
        };
        if *ty == crate::ir::Type::BOOL {
            call = call.binary(c::Binary::NotEqual, number(0));
        } else if has_header {
            call = call.cast(self.unit.c_type(ty));
        }
        match returned {
            Some(place) => self.assign(&place, call),
            None => return Some(call),
        }
        None
    }
}
