//! `Export`, `External` and `Test`.

use super::c_names::{obstacle_to_export, obstacle_to_external};
use crate::check::prelude::*;

impl<'a> Checker<'a> {
    pub(super) fn resolve_linkage(&mut self, id: CommandId) {
        use Keyword::{Export, External, Test};
        let body = &self.signatures[id.0].section.parts[0].body;
        let marks: Vec<_> = body
            .iter()
            .map(Node::head)
            .filter(|head| matches!(head.keyword(), Some(Export | External | Test)))
            .filter(|head| self.keyword_of(head).is_some())
            .collect();
        let [mark, further @ ..] = &marks[..] else { return };
        for other in further {
            let message = "a command takes only one of `Export`, `External` and `Test`";
            let report = self.report.at(codes::BAD_LINKAGE, other.span, message);
            report.label("a second").related(mark.span, "the first").help("remove one").emit();
        }
        let linkage = self.linkage(id, mark);
        if linkage.is_ok() && mark.keyword() != Some(Test) {
            self.check_c_signature(id);
        }
        self.program.commands[id.0].linkage = linkage.unwrap_or_else(|Reported| {
            match mark.keyword() {
                // It still has no body to check.
                Some(External) => Linkage::External { name: String::new(), header: None },
                _ => Linkage::Internal,
            }
        });
    }

    fn linkage(&self, id: CommandId, mark: &'a syntax::Statement) -> Outcome<Linkage> {
        let command = &self.program[id];
        match (mark.keyword(), self.arguments_of(mark)?) {
            (Some(Keyword::Export), arguments) => {
                let (name, span) = match arguments {
                    [name] => (self.literal_text(name)?.to_owned(), name.span),
                    _ => (command.path.join("_"), mark.span),
                };
                self.check_c_name(&name, span, obstacle_to_export(&name))?;
                Ok(Linkage::Export(name))
            }
            (_, [name, header @ ..]) => {
                let text = self.literal_text(name)?;
                self.check_c_name(text, name.span, obstacle_to_external(text, !header.is_empty()))?;
                let header = header.first().map(|header| self.header(header)).transpose()?;
                Ok(Linkage::External { name: text.into(), header })
            }
            _ if self.is_function(id) || command.parameter_count > 0 => self
                .report
                .at(codes::BAD_ENTRY, mark.span, "a test is a command without parameters")
                .label(format!("cannot mark `{}`", command.name()))
                .help("use it from a test command of its own")
                .fail(),
            _ => Ok(Linkage::Test),
        }
    }

    fn header(&self, expr: &'a syntax::Expr) -> Outcome<String> {
        let path = self.literal_text(expr)?;
        let is_plain = |c: char| c.is_alphanumeric() || "_-+./ ".contains(c);
        if path.is_empty() || !path.chars().all(is_plain) || path.contains("//") {
            return self
                .report
                .at(codes::BAD_LINKAGE, expr.span, "this is not the path of a header")
                .label("C could not include it")
                .help("write a plain path, such as `\"stdio.h\"` or `\"board/gpio.h\"`")
                .fail();
        }
        Ok(path.into())
    }

    fn check_c_signature(&self, id: CommandId) {
        let command = &self.program[id];
        let parameters = command.parameters().iter();
        let parameters = parameters.map(|local| (local.supplied_type(), local.variable.span));
        for (ty, span) in parameters.chain(command.result.iter().map(|ty| (ty, command.span))) {
            if self.program.any_part(ty, &|part| matches!(part, Type::Ref(_) | Type::Record(_))) {
                let name = self.program.describe(ty);
                self.report
                    .at(codes::BAD_LINKAGE, span, format!("`{name}` cannot be shared with C"))
                    .label("C cannot count references or know their types")
                    .help("pass plain values, tuples of them, or a `Ptr`")
                    .emit();
            }
        }
    }
}
