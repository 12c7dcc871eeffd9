//! Parses statements and functions. After a mistake it goes on with the next statement.

use smol_str::SmolStr;

use super::cursor::{Cursor, out_of_scope};
use super::expressions::MOST_ARGUMENTS;
use super::tree::*;
use super::{Parsed, lexer};
use crate::diagnostics::Diagnostic;
use crate::diagnostics::codes::{hyperscript as codes, syntax::SYNTAX_LIMIT};
use crate::source::{SourceFile, Span};
use crate::syntax::limits;

/// Statements of the rest of HyperScript. They remain free as names of variables.
const FOREIGN: [&str; 13] = [
    "switch",
    "goto",
    "global",
    "exit",
    "quit",
    "idle",
    "query",
    "event",
    "enable",
    "disable",
    "timeout",
    "on_message",
    "on_error",
];

struct Parser<'a> {
    cursor: Cursor<'a>,
    diagnostics: &'a mut Vec<Diagnostic>,
    functions: Vec<(SmolStr, usize)>,
    statement_count: usize,
    is_in_loop: bool,
    /// In a function, whether it has said `local;`.
    is_local: Option<bool>,
}

/// `None` if it had to give up.
pub fn parse(file: &SourceFile, diagnostics: &mut Vec<Diagnostic>) -> Option<Script> {
    let script = lexer::lex(file).and_then(|tokens| {
        let mut parser = Parser {
            cursor: Cursor::new(file, tokens),
            diagnostics,
            functions: Vec::new(),
            statement_count: 0,
            is_in_loop: false,
            is_local: None,
        };
        let body = parser.statements("")?;
        Ok(Script { body, functions: parser.functions, written: parser.cursor.written })
    });
    script.map_err(|error| diagnostics.push(*error)).ok()
}

impl Parser<'_> {
    /// Up to `closing`, or the end of the file. Only a limit ends it early.
    fn statements(&mut self, closing: &str) -> Parsed<Block> {
        let mut block = self.cursor.remarks();
        while self.cursor.next_text() != closing && !self.cursor.is_at_end() {
            let start = self.cursor.mark();
            match self.statement(&mut block) {
                Err(error) if error.code == SYNTAX_LIMIT => return Err(error),
                Err(error) => {
                    self.diagnostics.push(*error);
                    self.cursor.skip_statement(start);
                }
                Ok(()) => {}
            }
            block.extend(self.cursor.remarks());
        }
        Ok(block)
    }

    /// Braces open no scope, so what they hold is added as it is.
    fn statement(&mut self, block: &mut Block) -> Parsed<()> {
        self.statement_count += 1;
        self.cursor.within_limit(self.statement_count, limits::STATEMENTS, "statements")?;
        let (_, word, span) = self.cursor.ahead(0);
        if self.cursor.eat(";") {
            return Ok(());
        }
        if self.cursor.eat("{") {
            block.extend(self.nested(|this| this.statements("}"))?);
            return self.cursor.expect("}").map(drop);
        }
        if self.cursor.eat("local") {
            self.is_local =
                Some(self.is_local.map(|_| true).ok_or(misplaced(span, word, "function"))?);
            return self.cursor.expect(";").map(drop);
        }
        let kind = match word {
            "if" => self.branches()?,
            "while" => {
                self.cursor.advance();
                StatementKind::While(self.cursor.bracketed()?, self.loop_body()?)
            }
            "for" => self.for_loop()?,
            _ if self.is_at_function() => StatementKind::Define(self.function()?),
            _ => {
                let kind = self.simple_statement(word, span)?;
                self.cursor.expect(";")?;
                kind
            }
        };
        block.push(Statement { kind, span });
        Ok(())
    }

    /// One that ends with `;`.
    fn simple_statement(&mut self, word: &str, span: Span) -> Parsed<StatementKind> {
        let follower = self.cursor.ahead(1).1;
        if FOREIGN.contains(&word) && !["=", "[", ".", "->", "++", "--", "("].contains(&follower) {
            return Err(out_of_scope(span, &format!("`{word}`")));
        }
        if word == "switch" && follower == "(" && !self.functions.iter().any(|it| it.0 == word) {
            return Err(out_of_scope(span, "`switch`"));
        }
        if !["do", "break", "continue", "return", "undef"].contains(&word) {
            return self.cursor.row().map(StatementKind::Evaluate);
        }
        self.cursor.advance();
        Ok(match word {
            "do" => {
                let body = self.loop_body()?;
                self.cursor.expect("while")?;
                StatementKind::DoWhile(body, self.cursor.bracketed()?)
            }
            "break" | "continue" if !self.is_in_loop => return Err(misplaced(span, word, "loop")),
            "break" => StatementKind::Break,
            "continue" => StatementKind::Continue,
            "return" if self.is_local.is_none() => return Err(misplaced(span, word, "function")),
            "return" => StatementKind::Return(
                (follower != ";").then(|| self.cursor.expression()).transpose()?,
            ),
            _ => {
                let target = self.cursor.expression()?;
                StatementKind::Undefine(self.cursor.place(target)?)
            }
        })
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.cursor.enter()?;
        let parsed = parse(self);
        self.cursor.leave();
        parsed
    }

    /// One statement, or a level of them in braces.
    fn body(&mut self) -> Parsed<Block> {
        let mut block = Block::new();
        match self.cursor.next_text() {
            "{" => self.statement(&mut block)?,
            _ => self.nested(|this| this.statement(&mut block))?,
        }
        Ok(block)
    }

    fn loop_body(&mut self) -> Parsed<Block> {
        let outer = std::mem::replace(&mut self.is_in_loop, true);
        let body = self.body();
        self.is_in_loop = outer;
        body
    }

    fn branches(&mut self) -> Parsed<StatementKind> {
        let mut branches = Vec::new();
        while self.cursor.eat("if") {
            self.cursor.within_limit(branches.len() + 1, limits::INFIX_OPERANDS, "branches")?;
            branches.push((self.cursor.bracketed()?, self.body()?));
            if !self.cursor.eat("else") {
                return Ok(StatementKind::If(branches, Block::new()));
            }
        }
        Ok(StatementKind::If(branches, self.body()?))
    }

    fn for_loop(&mut self) -> Parsed<StatementKind> {
        let cursor = &mut self.cursor;
        cursor.advance();
        cursor.expect("(")?;
        let start = if cursor.next_text() == ";" { Vec::new() } else { cursor.row()? };
        cursor.expect(";")?;
        let condition = (cursor.next_text() != ";").then(|| cursor.expression()).transpose()?;
        cursor.expect(";")?;
        let step = if cursor.next_text() == ")" { Vec::new() } else { cursor.row()? };
        cursor.expect(")")?;
        Ok(StatementKind::For { start, condition, step, body: self.loop_body()? })
    }

    fn is_at_function(&self) -> bool {
        let cursor = &self.cursor;
        cursor.type_ahead(0).is_some() && cursor.is_name_ahead(1) && cursor.ahead(2).1 == "("
    }

    fn function(&mut self) -> Parsed<Function> {
        if self.is_local.is_some() {
            return Err(out_of_scope(self.cursor.span(), "a function inside a function"));
        }
        let (result, name) = typed_name(&mut self.cursor)?;
        let parameters = self.cursor.parts(")", typed_name)?;
        self.cursor.within_limit(parameters.len(), MOST_ARGUMENTS, "parameters")?;
        if self.cursor.next_text() != "{" {
            return Err(self.cursor.unexpected("`{`"));
        }
        self.functions.push((name.clone(), parameters.len()));
        self.cursor.written.push(name.clone());
        let globals = self.cursor.written.len();
        let is_in_loop = std::mem::take(&mut self.is_in_loop);
        self.is_local = Some(false);
        let body = self.body();
        let is_local = self.is_local.take() == Some(true);
        self.is_in_loop = is_in_loop;
        self.cursor.eat(";");
        self.cursor.written.extend(parameters.iter().map(|(_, name)| name.clone()));
        let written = if is_local { self.cursor.written.split_off(globals) } else { Vec::new() };
        self.cursor.written.extend(written.contains(&ANY_NAME).then_some(ANY_NAME));
        Ok(Function { result, name, parameters, is_local, written, body: body? })
    }
}

fn typed_name(cursor: &mut Cursor) -> Parsed<(Type, SmolStr)> {
    let ty = cursor.type_ahead(0).ok_or_else(|| cursor.unexpected("a type"))?;
    cursor.advance();
    Ok((ty, cursor.name()?))
}

fn misplaced(span: Span, word: &str, home: &str) -> Box<Diagnostic> {
    let error = Diagnostic::new(codes::SYNTAX, span, format!("`{word}` belongs in a {home}"));
    error.label(format!("in no {home}")).into()
}
