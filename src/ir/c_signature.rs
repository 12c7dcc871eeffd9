//! How the parameters and the result of an export or external reach C.

use super::{Command, Local, Mode, Type};

/// It follows from the declaration alone, and lacks the status that an export has.
pub struct CSignature<'a> {
    pub result: Option<&'a Type>,
    /// The pointer to a function's large result stands for no parameter.
    pub parameters: Vec<(Passing<'a>, Option<&'a Local>)>,
}

#[derive(PartialEq)]
pub enum Passing<'a> {
    Value(&'a Type),
    Pointer {
        target: &'a Type,
        is_const: bool,
    },
    /// Of the items behind the pointer before it.
    Count,
}

impl<'a> CSignature<'a> {
    pub fn of(command: &'a Command) -> Self {
        let (mut result, mut parameters, mut last) = (None, Vec::new(), Vec::new());
        for parameter in command.parameters() {
            if parameter.mode == Mode::OutRet && parameter.supplied_type().is_scalar() {
                result = Some(parameter.supplied_type());
                continue;
            }
            let list = if parameter.mode == Mode::OutRet { &mut last } else { &mut parameters };
            list.push((Passing::of(parameter), Some(parameter)));
            if parameter.is_open() {
                list.push((Passing::Count, Some(parameter)));
            }
        }
        match &command.result {
            Some(ty) if ty.is_scalar() => result = Some(ty),
            Some(target) => last.push((Passing::Pointer { target, is_const: false }, None)),
            None => {}
        }
        parameters.extend(last);
        Self { result, parameters }
    }

    pub fn agrees_with(&self, other: &Self) -> bool {
        let [ours, theirs] =
            [self, other].map(|it| it.parameters.iter().map(|(passing, _)| passing));
        self.result == other.result && ours.eq(theirs)
    }
}

impl<'a> Passing<'a> {
    fn of(parameter: &'a Local) -> Self {
        let ty = parameter.supplied_type();
        let is_const = match &parameter.variable.ty {
            Type::Ref(to) if parameter.mode == Mode::Reference => !to.target.access.modify,
            _ if parameter.mode == Mode::Input && ty.is_scalar() => return Self::Value(ty),
            _ => parameter.mode == Mode::Input,
        };
        let target = ty.sequence().filter(|_| parameter.is_open()).map_or(ty, |open| &open.item);
        Self::Pointer { target, is_const }
    }
}
