//! `return`, and that every path through a function has one.

use rustc_hash::FxHashSet;

use crate::check::prelude::*;

impl<'a> Checker<'a> {
    pub(super) fn return_statement(
        &mut self,
        value: Option<&'a syntax::Expr>,
        span: Span,
    ) -> Outcome<Statement> {
        let id = self.context.command.ok_or(Reported)?;
        let operands = match (value, self.is_function(id)) {
            (None, false) => Vec::new(),
            (Some(value), true) => {
                let value = self.value(value)?;
                vec![self.store(value, self.program[id].result.as_ref().ok_or(Reported)?)?]
            }
            (Some(value), false) => {
                return self
                    .report
                    .at(codes::BAD_RETURN, value.span, "a command returns no value")
                    .label("has nowhere to go")
                    .help("store it in an `Out` parameter, or make this a `func`")
                    .fail();
            }
            (None, true) => {
                let report = self.report.at(codes::BAD_RETURN, span, "a function returns a value");
                return report.label("has none").help("write `return value;`").fail();
            }
        };
        Ok(Statement::new(StatementKind::Return, operands, span))
    }

    pub(super) fn check_returns(&self, id: CommandId, body: &Block) {
        let Some(end) = self.signatures[id.0].section.end.as_ref().filter(|_| self.is_function(id))
        else {
            return;
        };
        let mut paths = Paths { targets: FxHashSet::default(), breaks: false };
        walk(body, &mut |statement| {
            if let StatementKind::Goto(label) = statement.kind {
                paths.targets.insert(label);
            }
        });
        if paths.reach_end(body, true) {
            let command = &self.program[id];
            let message = format!("`{}` can end without returning a value", command.name());
            self.report
                .at(codes::BAD_RETURN, end.span, message)
                .label("some path gets here")
                .help("add `return value;` or `fail` before this")
                .emit();
        }
    }
}

struct Paths {
    /// The locations that some `goto` names.
    targets: FxHashSet<LabelId>,
    /// A `break` can leave the innermost loop.
    breaks: bool,
}

impl Paths {
    fn reach_end(&mut self, block: &Block, is_entered: bool) -> bool {
        block.iter().fold(is_entered, |is_reached, statement| self.pass(statement, is_reached))
    }

    fn pass(&mut self, statement: &Statement, is_reached: bool) -> bool {
        use StatementKind::*;
        let Statement { kind, operands, blocks, .. } = statement;
        let outer_breaks = self.breaks;
        if matches!(kind, While | For) {
            self.breaks = false;
        }
        let some_block_ends =
            blocks.iter().fold(false, |ends, block| self.reach_end(block, is_reached) | ends);
        match kind {
            Return | Fail | Continue | Goto(_) => false,
            Break => {
                self.breaks |= is_reached;
                false
            }
            Label(label) => is_reached || self.targets.contains(label),
            If => some_block_ends || is_reached && blocks.len() == operands.len(),
            Switch(cases) => some_block_ends || is_reached && blocks.len() == cases.len(),
            Try => some_block_ends,
            While | For => {
                let is_true = |condition: &Expr| condition.as_int().is_some_and(|it| it != 0);
                let is_endless = matches!(kind, While) && operands.iter().all(is_true);
                let is_tested = is_reached || some_block_ends || holds_target(statement, self);
                std::mem::replace(&mut self.breaks, outer_breaks) || is_tested && !is_endless
            }
            _ => is_reached,
        }
    }
}

/// A `goto` into a loop may get to its condition by way of `continue`.
fn holds_target(statement: &Statement, paths: &Paths) -> bool {
    let mut holds = false;
    walk(std::slice::from_ref(statement), &mut |inner| {
        holds |=
            matches!(inner.kind, StatementKind::Label(label) if paths.targets.contains(&label));
    });
    holds
}
