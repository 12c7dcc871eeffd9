//! The limit on copying and comparing tuples that hold themselves through an array.

use super::Function;
use super::helpers::NOWHERE;
use super::places::Place;
use crate::c::build::*;
use crate::c::tree as c;
use crate::ir::{ErrorKind, Type};
use crate::source::Span;

impl Function<'_, '_> {
    /// Raises StackOverflow where a comparison of the two could recurse too deeply.
    pub(super) fn limit_nesting(&mut self, a: &Place, b: &Place, span: Span) {
        if self.program.nests_freely(&a.ty) {
            let is_too_deep = self.nest_beyond(a, b, name("HX_MAX_NESTING"));
            self.fail_if(is_too_deep, ErrorKind::StackOverflow, span);
        }
    }

    pub(super) fn write_nest_beyond(&mut self, ty: &Type) {
        let (a, b) = (self.pointer_parameter("a", ty, true), self.pointer_parameter("b", ty, true));
        let depth = self.depth_parameter();
        let mut pairs: Vec<_> = self.parts(&a).into_iter().zip(self.parts(&b)).collect();
        pairs.retain(|(part, _)| self.program.nests_freely(&part.ty));
        let beyond = pairs.iter().map(|(a, b)| self.nest_beyond(a, b, depth.clone()));
        let any = joined(beyond.collect(), number(0), c::Expr::or);
        self.result = Some(Place::at(name("result"), Type::BOOL));
        self.emit(super::draft::value_return(any));
    }

    pub(super) fn write_copy_within(&mut self, ty: &Type) {
        let copy = self.pointer_parameter("copy", ty, false);
        let value = self.pointer_parameter("value", ty, true);
        let depth = self.depth_parameter();
        for (to, from) in self.parts(&copy).iter().zip(&self.parts(&value)) {
            match self.program.nests_freely(&to.ty) {
                true => self.copy_within(to, from, depth.clone()),
                false => self.copy_part(to, from),
            }
        }
    }

    pub(super) fn copy_within(&mut self, to: &Place, from: &Place, depth: c::Expr) {
        let helper = self.unit.helper("hx_ITEM_copy_within", &to.ty);
        self.attempt(call(helper, [to.address(), from.address(), depth]), Some(NOWHERE));
    }

    fn nest_beyond(&mut self, a: &Place, b: &Place, depth: c::Expr) -> c::Expr {
        let Some(sequence) = a.ty.sequence() else {
            let helper = self.unit.helper("hx_ITEM_nest_beyond", &a.ty);
            return call(helper, [a.address(), b.address(), depth]);
        };
        let mut arguments = [self.view(a), self.view(b)].concat();
        arguments.push(depth);
        call(self.unit.helper("hx_ITEM_all_nest_beyond", &sequence.item), arguments)
    }

    fn depth_parameter(&mut self) -> c::Expr {
        let word = self.claim("depth");
        self.parameters.push((named("size_t"), word.clone()));
        name(word)
    }
}
