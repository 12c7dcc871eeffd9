//! The type and value of each entity, as the checker worked them out.

use super::build::Builder;
use super::{EntityId, Home, Kind, ScopeId};
use crate::check::prelude::*;

/// A table may fill pages, which would bury its comment.
const QUOTED_LINES: usize = 6;

impl Builder<'_> {
    pub fn quote(&mut self, id: EntityId, statement: &syntax::Statement) {
        let mut lines = self.checker.report.sources.text(statement.span).lines().map(str::trim);
        let mut quoted: Vec<_> = lines.by_ref().take(QUOTED_LINES).collect();
        quoted.extend(lines.next().map(|_| "..."));
        let entity = &mut self.index.entities[id.0];
        entity.declaration = quoted.join("\n    ");
        if let (Kind::Parameter | Kind::Attribute, [_, ty, ..]) =
            (entity.kind, statement.arguments())
        {
            let words: Vec<_> =
                self.checker.report.sources.text(ty.span).split_whitespace().collect();
            entity.written_type = words.join(" ");
        }
    }

    pub fn describe(&mut self, id: EntityId, symbol: Symbol) {
        let (program, span) = (&self.checker.program, self.index[id].span.unwrap_or_default());
        match symbol {
            Symbol::Module(scope) | Symbol::Enumeration(scope) => {
                self.index.entities[id.0].reach = vec![Some(self.scope(Home::Namespace(scope)))];
            }
            Symbol::Command(command) | Symbol::Function(command) => {
                let Some(result) = program[command].result.clone() else { return };
                let has_operands = program[command].parameter_count > 0;
                self.set_type(id, &result);
                if has_operands {
                    self.index.entities[id.0].reach.insert(0, None);
                }
            }
            Symbol::Structure(structure) => {
                let attributes = self.scope(Home::Structure(structure));
                self.index.entities[id.0].reach = vec![None, Some(attributes)];
            }
            Symbol::Local(local) => {
                if let Some(command) = self.checker.context.command {
                    self.set_type(id, &program[command][local].variable.ty.clone());
                }
            }
            Symbol::Constant(declaration) | Symbol::Variable(declaration) => {
                let Ok(value) = self.checker.declared_value(declaration, span) else { return };
                if let Some(expr) = value.typed() {
                    self.set_type(id, &expr.ty);
                }
                if matches!(symbol, Symbol::Constant(_)) {
                    self.index.entities[id.0].value = self.number(value);
                }
            }
            _ => {}
        }
    }

    pub fn describe_attribute(&mut self, id: EntityId, structure: StructureId) {
        let attributes = &self.checker.program[structure].attributes;
        let span = self.index[id].span;
        if let Ok(found) = attributes.binary_search_by_key(&span, |it| Some(it.span)) {
            self.set_type(id, &attributes[found].ty.clone());
        }
    }

    fn set_type(&mut self, id: EntityId, ty: &Type) {
        let items = std::iter::successors(Some(ty), |&ty| match followed(ty, false) {
            Type::Sequence(sequence) => Some(&sequence.item),
            Type::Ptr(target) => Some(&target.ty),
            _ => None,
        });
        let attributes = |ty| Some(self.scope(Home::Structure(followed(ty, true).structure()?)));
        let reach: Vec<Option<ScopeId>> = items.map(attributes).collect();
        let entity = &mut self.index.entities[id.0];
        (entity.ty, entity.reach) = (Some(self.checker.program.describe(ty)), reach);
    }

    fn number(&self, value: Value) -> Option<String> {
        if let Form::Integer(number, _) = &value.form {
            return Some(number.to_string());
        }
        let expr = self.checker.natural(value).ok()?;
        if !expr.ty.is_scalar() {
            return None;
        }
        match self.checker.constant(&expr).ok()?.kind {
            ExprKind::Int(number, _) => Some(number.to_string()),
            ExprKind::Float(number, _) => Some(number.spelled()),
            _ => None,
        }
    }
}

/// A dot follows pointers too, where a subscript counts from them.
fn followed(ty: &Type, follows_pointers: bool) -> &Type {
    match ty {
        Type::Ref(reference) => followed(&reference.target.ty, follows_pointers),
        Type::Ptr(target) if follows_pointers => followed(&target.ty, follows_pointers),
        Type::Nullable(value) => followed(value, follows_pointers),
        _ => ty,
    }
}
