//! Calls of C functions.

use super::Function;
use super::places::Place;
use crate::c::build::*;
use crate::c::tree as c;
use crate::ir::{CommandId, Expr, Mode, Type};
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
        let has_header = self.unit.include_for(id).is_some();
        // A header may well say `char` or its own struct, where the bytes are the same.
        let as_declared = |pointer: c::Expr| {
            if has_header { pointer.cast(named("void").pointer()) } else { pointer }
        };
        let has_output = callee.parameters().iter().any(|parameter| parameter.mode.is_output());
        let (mut values, mut outputs) = (Vec::new(), Vec::new());
        let mut last = Vec::from_iter(result.map(Place::address).map(as_declared));
        let mut returned = None;
        for (parameter, argument) in callee.parameters().iter().zip(self.arguments(id, arguments)) {
            let mut own = argument.values;
            let ty = parameter.supplied_type();
            match argument.place {
                None if has_output && ty.is_scalar() && own[0].as_number().is_none() => {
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
            let is_number = ty.int().is_some() || ty.float().is_some();
            if parameter.mode != Mode::Input || !is_number {
                own[0] = as_declared(own[0].clone());
            }
            let list = if parameter.mode == Mode::OutRet { &mut last } else { &mut values };
            list.extend(own);
        }
        outputs.iter().for_each(|output| self.reset(output, span));
        values.extend(last);

        let mut call = call(self.unit.external(id), values);
        let scalar = callee.result.as_ref().or(returned.as_ref().map(|place| &place.ty));
        let Some(ty) = scalar.filter(|ty| ty.is_scalar()) else {
            self.perform(call);
            return None;
        };
        if *ty == Type::BOOL {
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
