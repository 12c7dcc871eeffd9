//! `break`, `continue`, `goto` and `loc`.

use indexmap::IndexMap;

use crate::check::names::nearest;
use crate::check::prelude::*;

/// For the command that is being checked.
#[derive(Default)]
pub struct Jumps<'a> {
    loop_depth: usize,
    /// The heads of the open sections that a `goto` cannot enter.
    regions: Vec<&'a syntax::Statement>,
    /// By `LabelId`. A location may be named before it is marked.
    locations: IndexMap<&'a str, Option<Mark<'a>>>,
    gotos: Vec<(LabelId, Mark<'a>)>,
}

struct Mark<'a> {
    span: Span,
    regions: Vec<&'a syntax::Statement>,
}

impl<'a> Checker<'a> {
    pub(super) fn in_loop(&mut self, body: impl FnOnce(&mut Self) -> Block) -> Block {
        self.jumps.loop_depth += 1;
        let block = body(self);
        self.jumps.loop_depth -= 1;
        block
    }

    pub(super) fn in_region(
        &mut self,
        head: &'a syntax::Statement,
        body: impl FnOnce(&mut Self) -> Block,
    ) -> Block {
        self.jumps.regions.push(head);
        let block = body(self);
        self.jumps.regions.pop();
        block
    }

    pub(super) fn loop_jump(&self, keyword: Keyword, span: Span) -> Outcome<Statement> {
        let is_break = keyword == Keyword::Break;
        if self.jumps.loop_depth == 0 {
            let help = "a `case` ends by itself, and `return;` leaves the command";
            return self
                .report
                .at(
                    codes::OUTSIDE_LOOP,
                    span,
                    format!("`{}` is outside a loop", keyword.row().short),
                )
                .label("no `loop`, `while` or `for` is open")
                .help_if_any(is_break.then(|| help.into()))
                .fail();
        }
        let kind = if is_break { StatementKind::Break } else { StatementKind::Continue };
        Ok(Statement::new(kind, Vec::new(), span))
    }

    fn label(&mut self, name: Named<'a>) -> (LabelId, Mark<'a>) {
        let entry = self.jumps.locations.entry(name.text);
        let id = LabelId(entry.index());
        entry.or_default();
        (id, Mark { span: name.span, regions: self.jumps.regions.clone() })
    }

    pub(super) fn goto(&mut self, label: &'a syntax::Expr, span: Span) -> Outcome<Statement> {
        let name = match &label.kind {
            Syntax::Name(text) => Named { text, span: label.span },
            _ => self.new_name(label, Case::Lower, "a location")?,
        };
        let (id, mark) = self.label(name);
        self.jumps.gotos.push((id, mark));
        Ok(Statement::new(StatementKind::Goto(id), Vec::new(), span))
    }

    pub(super) fn location(&mut self, label: &'a syntax::Expr, span: Span) -> Outcome<Statement> {
        let name = self.new_name(label, Case::Lower, "a location")?;
        let (id, mark) = self.label(name);
        if let Some(first) = &self.jumps.locations[id.0] {
            return self.duplicate(name, first.span, "rename one of them");
        }
        self.jumps.locations[id.0] = Some(mark);
        Ok(Statement::new(StatementKind::Label(id), Vec::new(), span))
    }

    /// Judges every `goto`, and gives the names of the locations.
    pub(super) fn finish_jumps(&self) -> Vec<String> {
        let locations = &self.jumps.locations;
        for (id, from) in &self.jumps.gotos {
            let Some(to) = &locations[id.0] else {
                let name = self.report.sources.text(from.span);
                let marked = locations.iter().filter(|it| it.1.is_some()).map(|it| *it.0);
                let help = match self.may_suggest().then(|| nearest(name, marked)).flatten() {
                    Some(meant) => format!("did you mean `{meant}`?"),
                    None => format!("mark the place with `loc {name};`"),
                };
                let message = format!("this command has no location `{name}`");
                let report = self.report.at(codes::BAD_JUMP, from.span, message);
                report.label("unknown location").help(help).emit();
                continue;
            };
            let shared = to.regions.iter().zip(&from.regions).take_while(|(a, b)| a.span == b.span);
            if let Some(entered) = to.regions.get(shared.count()) {
                let section = entered.keyword().map_or("", |keyword| keyword.row().short);
                self.report
                    .at(codes::BAD_JUMP, from.span, format!("`goto` cannot enter a `{section}`"))
                    .label("jumps from outside")
                    .related(to.span, format!("inside the `{section}`"))
                    .help(format!("move the `loc` out of the `{section}`"))
                    .emit();
            }
        }
        locations.keys().map(|&name| name.into()).collect()
    }
}
