//! The statements of a command, with the comments between them.

mod assign;
mod calls;
mod control;
mod jumps;
mod overlap;
mod returns;
mod standard;
mod standard_arguments;

pub use jumps::Jumps;

use super::prelude::*;

impl<'a> Checker<'a> {
    pub fn check_body(&mut self, id: CommandId) {
        let section = self.signatures[id.0].section;
        self.within(self.context_of(id), |checker| {
            if matches!(checker.program[id].linkage, Linkage::External { .. }) {
                return checker.check_external(section);
            }
            checker.jumps = Jumps::default();
            let mut body = Block::new();
            for node in &section.parts[0].body {
                if !checker.is_in_signature(node) {
                    checker.node(node, &mut body);
                }
            }
            close(&mut body, section.end.as_ref());
            checker.program.commands[id.0].labels = checker.finish_jumps();
            checker.check_returns(id, &body);
            let command = &mut checker.program.commands[id.0];
            command.locals.shrink_to_fit();
            command.set_body(body);
        });
    }

    fn is_in_signature(&self, node: &'a Node) -> bool {
        use Keyword::*;
        matches!(node.head().keyword(), Some(Parameter | Export | External | Test))
            && self.keyword_of(node.head()).is_some()
    }

    fn check_external(&self, section: &'a Section) {
        let mut heads =
            section.parts[0].body.iter().filter(|it| !self.is_in_signature(it)).map(Node::head);
        let extra = heads.find(|head| {
            head.keyword() != Some(Keyword::Constant)
                && !matches!(head.kind, syntax::StatementKind::Invalid)
        });
        if let Some(extra) = extra {
            self.report
                .at(codes::MISPLACED_STATEMENT, extra.span, "an `External` holds only parameters")
                .label("its body is in C")
                .help("move this to a command that invokes the external one")
                .emit();
        }
    }

    fn node(&mut self, node: &'a Node, block: &mut Block) {
        let head = node.head();
        let is_first = block.is_empty();
        let follows_blank =
            block.last().is_some_and(|it| matches!(it.kind, StatementKind::BlankLine));
        if head.starts_paragraph && !is_first && !follows_blank {
            block.push(Statement::new(StatementKind::BlankLine, Vec::new(), head.span));
        }
        let (checked, last) = match node {
            Node::Statement(statement) => (self.statement(statement), Some(statement)),
            Node::Section(section) => (self.section(section).map(Some), section.end.as_ref()),
        };
        let statement = match checked {
            Ok(Some(statement)) => statement,
            // A declaration keeps its comments.
            Ok(None) => return,
            Err(Reported) => {
                self.poison_shortcuts(head);
                if !self.may_have_left(head) {
                    return;
                }
                Statement::new(StatementKind::Fail, vec![placeholder(head.span)], head.span)
            }
        };
        block.extend(remarks(&head.comments, StatementKind::Comment));
        block.push(statement);
        let trailing = last.map_or(&[][..], |last| &last.trailing_comments);
        block.extend(remarks(trailing, StatementKind::TrailingComment));
    }

    /// Whether a faulty statement may have been meant to end its path, as `return` does.
    fn may_have_left(&self, statement: &'a syntax::Statement) -> bool {
        use Keyword::*;
        let may_run_on = self.report.sources.text(statement.span).contains('\n');
        may_run_on
            || match &statement.kind {
                syntax::StatementKind::Command { name, .. } => matches!(
                    self.peek(name, Wanted::Command),
                    None | Some(Symbol::Keyword(Return | Fail | Goto))
                ),
                kind => matches!(kind, syntax::StatementKind::Invalid),
            }
    }

    /// Silences each `@name` of a statement that failed, even in what could not be parsed.
    fn poison_shortcuts(&mut self, statement: &syntax::Statement) {
        assert!(self.report.has_errors(), "a statement was left out without an error");
        for rest in self.report.sources.text(statement.span).split('@').skip(1) {
            let mut words =
                rest.trim_start().split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
            self.poison(words.next().unwrap_or(""));
        }
    }

    /// `None` for a declaration.
    fn statement(&mut self, statement: &'a syntax::Statement) -> Outcome<Option<Statement>> {
        let (name, arguments) = match &statement.kind {
            syntax::StatementKind::Invalid => return Err(Reported),
            syntax::StatementKind::Assign { target, symbol, value } => {
                self.check_semicolons(statement)?;
                return self.assignment(target, symbol, value.as_deref(), statement.span).map(Some);
            }
            syntax::StatementKind::Command { name, arguments } => (name, arguments),
        };
        let symbol = self.resolve_path(name, Wanted::Command);
        let symbol = symbol.inspect_err(|_| self.excuse_first_argument(statement))?;
        if let Symbol::Keyword(keyword) = symbol {
            return self.keyword_statement(keyword, name.span, statement);
        }
        self.check_semicolons(statement)?;
        match symbol {
            Symbol::Command(id) => self.call_command(id, name.span, arguments, statement.span),
            Symbol::Standard(command) => {
                self.standard(command, name.span, arguments, statement.span)
            }
            _ => Err(Reported),
        }
        .map(Some)
    }

    fn keyword_statement(
        &mut self,
        keyword: Keyword,
        name: Span,
        statement: &'a syntax::Statement,
    ) -> Outcome<Option<Statement>> {
        use Keyword::*;
        match keyword {
            Constant => return Ok(None),
            Variable => return Ok(self.local_variable(statement).ok().and(None)),
            Parameter | Attribute | Type => {
                self.poison_declared(statement);
                return self.misplaced(statement, "here");
            }
            Item | Info | Include | Export | External | Test => {
                return self.misplaced(statement, "here");
            }
            _ => {}
        }
        let span = statement.span;
        Ok(Some(match (keyword, self.arguments_of(statement)?) {
            (Set, [target, value]) => {
                let value = self.value(value);
                self.set(target, value, span)?
            }
            (Increment, [target]) => self.update(target, Op::Add, None, name, span)?,
            (Decrement, [target]) => self.update(target, Op::Sub, None, name, span)?,
            (SetRef | SetPtr, [target, value]) => {
                self.set_aim(Some(keyword), target, value, span)?
            }
            (Create, [target, ty @ ..]) => self.create(target, ty.first(), span)?,
            (GetAttribute, [target, any, attribute]) => {
                self.get_attribute(target, any, attribute, span)?
            }
            (Load, [target, ty, bytes, offset]) => {
                let value = self.load(ty, bytes, offset, name);
                self.set(target, value.map(|it| Value::new(Form::Typed(it), ty.span)), span)?
            }
            (Store, [bytes, offset, ty, value]) => {
                self.store_bytes(bytes, offset, ty, value, span)?
            }
            (Break | Continue, _) => self.loop_jump(keyword, span)?,
            (Goto, [label]) => self.goto(label, span)?,
            (Location, [label]) => self.location(label, span)?,
            (Return, value) => self.return_statement(value.first(), span)?,
            (Fail, [error]) => self.fail(error, span)?,
            (Assert, [condition]) => self.assertion(condition, span)?,
            _ => return self.misplaced(statement, "here"),
        }))
    }

    fn local_variable(&mut self, statement: &'a syntax::Statement) -> Outcome<Expr> {
        let name = self.declared_name(statement, Case::Lower, "a variable")?;
        let variable = self.variable(name, statement).inspect_err(|_| self.poison(name.text))?;
        self.declare_local(name, variable, Mode::Variable)
    }
}

/// Stands for an operand that has an error, so that the rest can still be checked.
fn placeholder(span: Span) -> Expr {
    Expr::leaf(ExprKind::Initial, Type::UINT, span)
}

fn remarks(
    comments: &[syntax::Comment],
    kind: fn(String) -> StatementKind,
) -> impl Iterator<Item = Statement> {
    comments.iter().map(move |it| Statement::new(kind(it.text.clone()), Vec::new(), it.span))
}

/// Ends a block with the comments that stand before the section's end.
fn close(block: &mut Block, end: Option<&syntax::Statement>) {
    block.extend(remarks(end.map_or(&[], |end| &end.comments), StatementKind::Comment));
    block.pop_if(|last| matches!(last.kind, StatementKind::BlankLine));
    block.shrink_to_fit();
}
