//! The sections that steer a command. One with a faulty head still has its body checked.

use rustc_hash::FxHashMap;

use super::{close, placeholder, remarks};
use crate::check::prelude::*;

impl<'a> Checker<'a> {
    pub(super) fn section(&mut self, section: &'a Section) -> Outcome<Statement> {
        let head = section.head();
        let mut statement = Statement::new(StatementKind::If, Vec::new(), head.span);
        match section.keyword {
            Keyword::If => self.if_section(section, &mut statement),
            Keyword::Switch => self.switch_section(section, &mut statement),
            Keyword::Loop | Keyword::While => {
                statement.kind = StatementKind::While;
                statement.operands.extend(self.head_condition(head));
                statement.blocks.push(self.in_loop(|checker| checker.part(section, 0)));
            }
            Keyword::For => {
                let operands = self.for_head(head).inspect_err(|_| self.poison_shortcuts(head));
                statement.kind = StatementKind::For;
                statement.operands = operands.unwrap_or_else(|_| vec![placeholder(head.span); 3]);
                let body = |checker: &mut Self| checker.in_loop(|inner| inner.part(section, 0));
                statement.blocks.push(self.in_region(head, body));
            }
            Keyword::Try => self.try_section(section, &mut statement),
            _ => {
                self.poison_declared(head);
                return self.misplaced(head, "in a command");
            }
        }
        self.check_end(section);
        Ok(statement)
    }

    fn part(&mut self, section: &'a Section, index: usize) -> Block {
        let syntax::Part { head, body } = &section.parts[index];
        let mut block = Block::new();
        if index > 0 {
            block.extend(remarks(&head.comments, StatementKind::Comment));
        }
        block.extend(remarks(&head.trailing_comments, StatementKind::Comment));
        body.iter().for_each(|node| self.node(node, &mut block));
        close(&mut block, section.end.as_ref().filter(|_| index + 1 == section.parts.len()));
        block
    }

    /// `None` for a head that takes no condition.
    fn head_condition(&mut self, head: &'a syntax::Statement) -> Option<Expr> {
        let arguments = self.arguments_of(head);
        if matches!(head.keyword(), Some(Keyword::Else | Keyword::Loop)) {
            return None;
        }
        let value = arguments.and_then(|arguments| self.value(&arguments[0]));
        let condition = value.and_then(|value| self.condition(value));
        Some(
            condition
                .inspect_err(|_| self.poison_shortcuts(head))
                .unwrap_or(placeholder(head.span)),
        )
    }

    fn if_section(&mut self, section: &'a Section, statement: &mut Statement) {
        for (index, part) in section.parts.iter().enumerate() {
            statement.operands.extend(self.head_condition(&part.head));
            statement.blocks.push(self.part(section, index));
        }
    }

    fn switch_section(&mut self, section: &'a Section, statement: &mut Statement) {
        let head = section.head();
        let value = self.arguments_of(head).and_then(|arguments| self.value(&arguments[0]));
        let value = value.and_then(|value| self.plain_integer(value));
        // The parser has refused whatever stands here, but it may declare something.
        self.part(section, 0);
        let (mut cases, mut seen) = (Vec::new(), FxHashMap::default());
        for (index, part) in section.parts.iter().enumerate().skip(1) {
            let arguments = self.arguments_of(&part.head).unwrap_or_default();
            if part.head.keyword() == Some(Keyword::Case) {
                let constants = arguments.iter().filter_map(|argument| {
                    self.case(argument, &value.as_ref().ok()?.ty, &mut seen).ok()
                });
                cases.push(constants.collect());
            }
            statement.blocks.push(self.part(section, index));
        }
        statement.kind = StatementKind::Switch(cases);
        statement.operands.push(value.unwrap_or(placeholder(head.span)));
    }

    fn case(
        &mut self,
        expr: &'a syntax::Expr,
        ty: &Type,
        seen: &mut FxHashMap<i128, Span>,
    ) -> Outcome<Expr> {
        let constant = self.constant_of_type(expr, ty)?;
        let number = constant.as_int().ok_or(Reported)?;
        if let Some(&first) = seen.get(&number) {
            return self
                .report
                .at(codes::DUPLICATE_CASE, expr.span, format!("{number} has a `case` already"))
                .label("could never be chosen")
                .related(first, "chosen instead")
                .fail();
        }
        seen.insert(number, expr.span);
        Ok(Expr { ty: ty.clone(), ..constant })
    }

    fn for_head(&mut self, head: &'a syntax::Statement) -> Outcome<Vec<Expr>> {
        let [counter, bounds @ ..] = self.arguments_of(head)? else { return Err(Reported) };
        let mut bounds = self.values(bounds);
        let place = if let Syntax::Declare(_) = counter.kind {
            let settled = all(bounds?.into_iter().map(|bound| {
                let bound = self.whole_number(bound)?;
                let Form::Pending(_) = bound.form else { return Ok(bound) };
                Ok(Value { form: Form::Typed(self.integer(bound.clone(), None)?), ..bound })
            }))?;
            let ty = self.counter_type(&settled, counter.span)?;
            bounds = Ok(settled);
            self.shortcut(counter, Type::Int(ty))?
        } else {
            let value = self.value(counter)?;
            let place = self.read(value)?;
            self.modifiable(&place)?;
            if place.ty.int().is_none_or(|ty| ty == IntType::BOOL) {
                return self.mismatch(&place.into(), "an integer to count with").fail();
            }
            place
        };
        let bounds = all(bounds?.into_iter().map(|bound| self.store(bound, &place.ty)))?;
        Ok([place].into_iter().chain(bounds).collect())
    }

    fn try_section(&mut self, section: &'a Section, statement: &mut Statement) {
        statement.kind = StatementKind::Try;
        for (index, syntax::Part { head, .. }) in section.parts.iter().enumerate() {
            let place = self.arguments_of(head).and_then(|arguments| match arguments {
                [target] => {
                    self.shared_argument(target, &Type::Error.unrestricted(), true).map(Some)
                }
                _ => Ok(None),
            });
            let place = place.inspect_err(|_| self.poison_shortcuts(head));
            statement.operands.extend(place.unwrap_or_default());
            statement.blocks.push(self.in_region(head, |checker| checker.part(section, index)));
        }
    }

    pub(super) fn fail(&mut self, error: &'a syntax::Expr, span: Span) -> Outcome<Statement> {
        let value = self.value(error)?;
        let is_known = value.is_number() || value.final_type().is_none_or(|ty| *ty == Type::Error);
        if !is_known {
            return self
                .mismatch(&value, "a `TError` or a type number")
                .help("raise an error of your own with a number from 1000 up, as in `fail 1000;`")
                .fail();
        }
        let ty = if value.is_number() { Type::UINT } else { Type::Error };
        Ok(Statement::new(StatementKind::Fail, vec![self.store(value, &ty)?], span))
    }
}
