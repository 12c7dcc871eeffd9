//! Statements and blocks.

use super::expr::{self, Level};
use super::layout::{self, Gap, INDENT, Shape, Sink};
use super::{comment, declaration, deeper, origins};
use crate::c::tree::{Block, Expr, Statement};

/// Collects whole lines.
#[derive(Default)]
pub struct Printer {
    pub out: String,
    indent: usize,
}

impl Printer {
    /// A line that is never broken.
    pub fn line(&mut self, texts: &[&str]) {
        layout::pad(&mut self.out, self.indent);
        self.out.texts(texts);
        self.out.push('\n');
    }

    /// A line that is broken if it is too long.
    pub fn wrapped(&mut self, line: impl Fn(&mut dyn Sink)) {
        layout::write(&mut self.out, self.indent, line);
    }

    /// The statements, one level further in, without their braces.
    pub fn body(&mut self, block: &[Statement]) {
        self.indent += INDENT;
        let mut started = false;
        let mut wants_blank = false;
        let mut has_origin = false;
        for (at, statement) in block.iter().enumerate() {
            match statement {
                Statement::BlankLine => wants_blank = started,
                Statement::Comment(text) if text.trim().is_empty() => continue,
                Statement::Origin(_) if !has_origin => {
                    has_origin = true;
                    self.out.push_str(origins::OPEN);
                }
                Statement::TrailingComment(_) | Statement::Origin(_) => {}
                _ => {
                    if std::mem::take(&mut wants_blank) {
                        self.out.push('\n');
                    }
                    started = true;
                }
            }
            deeper(|| self.statement(statement, &block[at + 1..]));
        }
        if has_origin {
            self.out.push_str(origins::CLOSE);
        }
        self.indent -= INDENT;
    }

    fn statement(&mut self, statement: &Statement, rest: &[Statement]) {
        match statement {
            Statement::Expr(value) => self.around("", value, Level::Assign, ";"),
            Statement::Declare(local) => self.wrapped(|sink| declaration::variable(sink, local)),
            Statement::If(condition, then, otherwise) => self.branches(condition, then, otherwise),
            Statement::Switch(value, cases) => self.switch(value, cases),
            Statement::While(condition, body) => {
                self.head("while (", condition);
                self.body_and_brace(body);
            }
            Statement::DoWhile(body, condition) => {
                self.line(&["do {"]);
                self.body(body);
                self.around("} while (", condition, clause_level(condition), ");");
            }
            Statement::For { start, condition, step, body } => {
                self.wrapped(|sink| for_head(sink, start, condition, step));
                self.body_and_brace(body);
            }
            Statement::Hint(name) => self.line(&[name]),
            Statement::Break => self.line(&["break;"]),
            Statement::Continue => self.line(&["continue;"]),
            Statement::Goto(label) => self.line(&["goto ", label, ";"]),
            Statement::Label(label) => {
                self.indent -= INDENT;
                self.line(&[label, label_end(rest)]);
                self.indent += INDENT;
            }
            Statement::Return(None) => self.line(&["return;"]),
            Statement::Return(Some(value)) => self.around("return ", value, Level::Assign, ";"),
            Statement::Comment(text) => comment::write(&mut self.out, self.indent, text),
            Statement::TrailingComment(text) => {
                let marks = origins::take_last_marks(&mut self.out);
                comment::write_trailing(&mut self.out, self.indent, text);
                self.out.push_str(&marks);
            }
            Statement::Origin(origin) => origins::mark(&mut self.out, Some(*origin)),
            Statement::BlankLine => {}
        }
    }

    fn around(&mut self, before: &str, value: &Expr, least: Level, after: &str) {
        self.wrapped(|sink| {
            sink.text(before);
            expr::write(sink, value, least);
            sink.text(after);
        });
    }

    fn head(&mut self, opening: &str, condition: &Expr) {
        self.around(opening, condition, clause_level(condition), ") {");
    }

    fn body_and_brace(&mut self, body: &[Statement]) {
        self.body(body);
        self.line(&["}"]);
    }

    fn branches(&mut self, condition: &Expr, then: &[Statement], mut otherwise: &[Statement]) {
        self.head("if (", condition);
        self.body(then);
        while let [note @ .., Statement::If(condition, then, next)] = otherwise
            && note.iter().all(is_origin)
        {
            note.iter().for_each(|origin| self.statement(origin, &[]));
            self.head("} else if (", condition);
            self.body(then);
            otherwise = next;
        }
        if !otherwise.iter().all(is_origin) {
            self.line(&["} else {"]);
            self.body(otherwise);
        }
        self.line(&["}"]);
    }

    fn switch(&mut self, value: &Expr, cases: &[(Vec<Expr>, Block)]) {
        self.head("switch (", value);
        for (at, (values, body)) in cases.iter().enumerate() {
            let declares = body.iter().any(|statement| matches!(statement, Statement::Declare(_)));
            let end = match declares {
                true => ": {",
                false if at + 1 == cases.len() => label_end(body),
                false => ":",
            };
            if values.is_empty() {
                self.line(&["default", end]);
            }
            for (at, value) in values.iter().enumerate() {
                let end = if at + 1 == values.len() { end } else { ":" };
                self.around("case ", value, Level::Or, end);
            }
            self.body(body);
            if declares {
                self.line(&["}"]);
            }
        }
        self.line(&["}"]);
    }
}

/// An assignment as a condition gets the second brackets that compilers ask for.
fn clause_level(condition: &Expr) -> Level {
    if matches!(condition, Expr::Sequence(_)) { Level::Sequence } else { Level::Conditional }
}

/// An origin must never change the text around it.
fn is_origin(statement: &Statement) -> bool {
    matches!(statement, Statement::Origin(_))
}

/// In C99 a label needs a statement, and a declaration is not one.
fn label_end(rest: &[Statement]) -> &'static str {
    match rest.iter().find(|next| !next.is_remark()) {
        None | Some(Statement::Declare(_)) => ":;",
        Some(_) => ":",
    }
}

fn for_head(
    sink: &mut dyn Sink,
    start: &Option<Expr>,
    condition: &Option<Expr>,
    step: &Option<Expr>,
) {
    sink.text("for (");
    sink.open(Shape::Aligned);
    if let Some(start) = start {
        expr::write(sink, start, Level::Sequence);
    }
    for (clause, least) in [
        (condition, condition.as_ref().map_or(Level::Conditional, clause_level)),
        (step, Level::Sequence),
    ] {
        sink.text(";");
        if let Some(clause) = clause {
            sink.gap(Gap::Line);
            expr::write(sink, clause, least);
        }
    }
    sink.close();
    sink.text(") {");
}
