//! `Export`, `External` and `Test`.

use rustc_hash::FxHashMap;

use super::form::head_of;
use crate::check::prelude::*;

const C_KEYWORDS: &str = "auto break case char const continue default do double else enum extern \
    float for goto if inline int long register restrict return short signed sizeof static struct \
    switch typedef union unsigned void volatile while _Bool _Complex _Imaginary";

impl<'a> Checker<'a> {
    pub(super) fn resolve_linkage(&mut self, id: CommandId) {
        use Keyword::{Export, External, Test};
        let body = &self.signatures[id.0].section.parts[0].body;
        let marks: Vec<_> = body
            .iter()
            .map(head_of)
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
                self.check_c_name(&name, span)?;
                if name == "main" || name.starts_with("hx_") || name.starts_with("HX_") {
                    return self.bad_c_name(&name, span, "the generated C needs it");
                }
                Ok(Linkage::Export(name))
            }
            (_, [name, header @ ..]) => {
                let text = self.literal_text(name)?;
                self.check_c_name(text, name.span)?;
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

    fn check_c_name(&self, name: &str, span: Span) -> Outcome<()> {
        let is_identifier = name.starts_with(|c: char| !c.is_ascii_digit())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        if !is_identifier {
            return self.bad_c_name(name, span, "not a C identifier");
        }
        if C_KEYWORDS.split(' ').any(|keyword| keyword == name) {
            return self.bad_c_name(name, span, "a keyword of C");
        }
        Ok(())
    }

    fn bad_c_name<T>(&self, name: &str, span: Span, reason: &str) -> Outcome<T> {
        let message = format!("`{}` cannot be the name of a C function", name.escape_debug());
        self.report.at(codes::BAD_LINKAGE, span, message).label(reason).fail()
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

    /// Several externals may name one C function, but an export's name is its own.
    pub fn check_c_names(&self) {
        let mut owners: FxHashMap<&str, &Command> = FxHashMap::default();
        for command in &self.program.commands {
            let (Linkage::Export(name) | Linkage::External { name, .. }) = &command.linkage else {
                continue;
            };
            let Some(other) = owners.insert(name, command) else { continue };
            if [command, other].iter().any(|it| matches!(it.linkage, Linkage::Export(_))) {
                self.report
                    .at(codes::BAD_LINKAGE, command.span, format!("the C name `{name}` is taken"))
                    .label("named so in C")
                    .related(other.span, "and so is this")
                    .help("give one another name with `Export \"name\";`")
                    .emit();
            }
        }
    }
}
