//! The C signatures of what is exported and external. They follow from the declaration alone.

use super::resolve::Definition;
use super::{Section, Symbol, Unit};
use crate::c::build::*;
use crate::c::names::Scope;
use crate::c::tree::{self as c, Item, Signature, Word};
use crate::ir::c_names::standard_headers;
use crate::ir::{CommandId, Linkage, Local, Mode, Type};

impl Unit<'_> {
    /// The name of an external function, which is declared or included once it is used.
    pub fn external(&mut self, id: CommandId) -> Word {
        let command = &self.program[id];
        let Linkage::External { name, .. } = &command.linkage else {
            unreachable!("the caller has looked")
        };
        let word = Word::from(name.as_str());
        if !self.symbols.contains_key(&word) {
            let (section, item) = match self.include_for(id) {
                Some(line) => (Section::Includes, Item::Verbatim(line)),
                None => (Section::Externals, Item::Prototype(self.c_signature(id, &word))),
            };
            let mut definition = Definition::of([item], Some((section, command.span)));
            let types =
                command.parameters().iter().map(Local::supplied_type).chain(&command.result);
            let numbers = types.map(|ty| ty.sequence().map_or(ty, |array| &array.item));
            let formats = numbers.filter_map(Type::float).filter(|format| format.is_standard());
            // These pieces refuse a compiler for which the format is not C's own.
            definition
                .needs
                .extend(formats.map(|it| format!("hx_external_{}", it.fragment()).into()));
            self.symbols.insert(word.clone(), Symbol::Program(definition));
        }
        word
    }

    /// The `#include` that declares an external, unless the program has to.
    pub fn include_for(&self, id: CommandId) -> Option<String> {
        let Linkage::External { name, header } = &self.program[id].linkage else { return None };
        let standard = || standard_headers::declaring(name).map(|it| format!("#include <{it}>"));
        header.as_ref().map(|header| format!("#include \"{header}\"")).or_else(standard)
    }

    /// Without the status, which only an export has.
    pub(super) fn c_signature(&mut self, id: CommandId, word: &Word) -> Signature {
        let command = &self.program[id];
        let mut scope = Scope::default();
        let (mut parameters, mut last) = (Vec::new(), Vec::new());
        let mut result = named("void");
        for parameter in command.parameters() {
            let word = scope.claim(&self.names, &parameter.variable.name);
            let ty = parameter.supplied_type();
            if parameter.mode == Mode::OutRet && ty.is_scalar() {
                result = self.c_type(ty);
                continue;
            }
            let list = if parameter.mode == Mode::OutRet { &mut last } else { &mut parameters };
            list.push((self.c_parameter_type(parameter), word.clone()));
            if parameter.is_open() {
                list.push((named("size_t"), scope.claim(&self.names, &format!("{word}_count"))));
            }
        }
        match &command.result {
            Some(ty) if ty.is_scalar() => result = self.c_type(ty),
            Some(ty) => last.push((self.c_type(ty).pointer(), scope.claim(&self.names, "result"))),
            None => {}
        }
        parameters.extend(last);
        Signature { is_static: false, hint: None, result, name: word.clone(), parameters }
    }

    fn c_parameter_type(&mut self, parameter: &Local) -> c::Type {
        let ty = parameter.supplied_type();
        let is_const = match &parameter.variable.ty {
            Type::Ref(to) if parameter.mode == Mode::Reference => !to.target.access.modify,
            _ if parameter.mode == Mode::Input && ty.is_scalar() => return self.c_type(ty),
            _ => parameter.mode == Mode::Input,
        };
        let target = ty.sequence().filter(|_| parameter.is_open()).map_or(ty, |open| &open.item);
        self.c_type(target).constant_if(is_const).pointer()
    }
}
