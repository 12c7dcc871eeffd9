//! Parses expressions, and the declarations that stand among them.

use super::cursor::{Cursor, out_of_scope};
use super::lexer::Kind;
use super::tree::{ANY_NAME, Expr, ExprKind, Type};
use super::{Parsed, literals};
use crate::diagnostics::{Diagnostic, codes::hyperscript as codes};
use crate::ir::float::Float;
use crate::source::Span;
use crate::syntax::limits;

/// C99 promises 127 to a call.
pub const MOST_ARGUMENTS: usize = 100;

/// How tightly a symbol binds, and what it does. Each works from left to right.
fn infix(symbol: &str) -> Option<(u8, ExprKind)> {
    let (level, piece) = match symbol {
        "&&" => return Some((1, ExprKind::And)),
        "||" => return Some((1, ExprKind::Or)),
        "|" => (2, "hs_or"),
        "^" => (3, "hs_xor"),
        "&" => (4, "hs_and"),
        "==" => (5, "hs_equal"),
        "!=" => (5, "hs_not_equal"),
        "<" => (6, "hs_less"),
        "<=" => (6, "hs_less_equal"),
        ">" => (6, "hs_greater"),
        ">=" => (6, "hs_greater_equal"),
        "+" => (7, "hs_add"),
        "-" => (7, "hs_subtract"),
        "*" => (8, "hs_multiply"),
        "/" => (8, "hs_divide"),
        "%" => (8, "hs_remainder"),
        "**" => (9, "hs_power"),
        _ => return None,
    };
    Some((level, ExprKind::Infix(piece)))
}

impl Cursor<'_> {
    pub fn expression(&mut self) -> Parsed<Expr> {
        self.nested(|this| {
            let left = this.chain(0)?;
            let span = this.span();
            if this.eat("=") {
                let operands = vec![this.place(left)?, this.expression()?];
                return this.node(ExprKind::Assign, operands, span);
            }
            if !this.eat("?") {
                return Ok(left);
            }
            let if_true = this.expression()?;
            this.expect(":")?;
            let operands = vec![left, if_true, this.expression()?];
            this.node(ExprKind::Choice, operands, span)
        })
    }

    /// `int a, b = 1`, or expressions with commas between them.
    pub fn row(&mut self) -> Parsed<Vec<Expr>> {
        let ty = self.type_ahead(0).filter(|_| self.ahead(1).1 != "(");
        let mut start = ty.map(|_| self.advance());
        let mut row = Vec::new();
        while row.is_empty() || self.eat(",") {
            let start = start.take().unwrap_or(self.span());
            row.push(match ty {
                Some(ty) => self.declaration(ty, start)?,
                None => self.expression()?,
            });
        }
        Ok(row)
    }

    fn declaration(&mut self, ty: Type, start: Span) -> Parsed<Expr> {
        if !self.is_name_ahead(0) && self.next_text() != "*" {
            return Err(self.unexpected("a name"));
        }
        let target = self.postfixed()?;
        if let ExprKind::Item = target.kind {
            let error = out_of_scope(target.span, "a size in a declaration");
            return Err(error.help("a variable grows with its value, as in `v = {v, 4};`").into());
        }
        let mut operands = vec![self.place(target)?];
        if self.eat("=") {
            operands.push(self.expression()?);
        }
        self.node(ExprKind::Declare(ty), operands, start)
    }

    /// Something that is to be changed.
    pub fn place(&mut self, expr: Expr) -> Parsed<Expr> {
        match expr.root().map(|root| &root.kind) {
            Some(ExprKind::Name(name)) => self.written.push(name.clone()),
            Some(_) => self.written.push(ANY_NAME),
            None => {
                let error =
                    Diagnostic::new(codes::NOT_A_PLACE, expr.span, "this cannot be changed");
                return Err(error.label("not a variable, a member or an element").into());
            }
        }
        Ok(expr)
    }

    fn node(&self, kind: ExprKind, operands: Vec<Expr>, span: Span) -> Parsed<Expr> {
        let expr = Expr::new(kind, operands, span);
        self.within_limit(expr.height, limits::EXPRESSION_HEIGHT, "operations in a row")?;
        Ok(expr)
    }

    fn chain(&mut self, above: u8) -> Parsed<Expr> {
        let mut left = self.prefixed()?;
        while let Some((level, kind)) = infix(self.next_text()).filter(|it| it.0 > above) {
            let span = self.advance();
            let operands = vec![left, self.chain(level)?];
            left = self.node(kind, operands, span)?;
        }
        Ok(left)
    }

    fn prefixed(&mut self) -> Parsed<Expr> {
        let (_, symbol, span) = self.ahead(0);
        let bracketed = self.type_ahead(1).filter(|_| symbol == "(" && self.ahead(2).1 == ")");
        let bare = self.type_ahead(0).filter(|_| self.ahead(1).1 != "(");
        let kind = match (bracketed.or(bare), symbol) {
            (Some(ty), _) => ExprKind::Cast(ty),
            (_, "++" | "--") => step(symbol, false),
            (_, "-" | "+" | "!" | "~" | "&") => ExprKind::Prefix(symbol.as_bytes()[0]),
            _ => return self.postfixed(),
        };
        (0..if bracketed.is_some() { 3 } else { 1 }).for_each(|_| _ = self.advance());
        let operand = self.nested(Self::prefixed)?;
        match (&kind, &operand.kind) {
            (ExprKind::Prefix(b'&'), _) => name_of(operand),
            (ExprKind::Prefix(b'-'), &ExprKind::Integer("int", value)) => {
                self.node(ExprKind::Integer("int", -value), Vec::new(), span.to(operand.span))
            }
            (ExprKind::Prefix(b'-'), &ExprKind::Real(value)) => {
                let negated = Float { bits: value.bits ^ value.format.sign_bit(), ..value };
                self.node(ExprKind::Real(negated), Vec::new(), span.to(operand.span))
            }
            (ExprKind::Step { .. }, _) => {
                let place = self.place(operand)?;
                self.node(kind, vec![place], span)
            }
            _ => self.node(kind, vec![operand], span),
        }
    }

    fn postfixed(&mut self) -> Parsed<Expr> {
        let mut expr = self.primary()?;
        let mut count = 0;
        loop {
            let (_, symbol, span) = self.ahead(0);
            if !["[", ".", "->", "++", "--"].contains(&symbol) {
                return Ok(expr);
            }
            count += if symbol == "->" { 2 } else { 1 };
            self.within_limit(count, limits::EXPRESSION_NESTING, "subscripts and members")?;
            self.advance();
            let (kind, operands) = match symbol {
                "[" => {
                    let subscript = self.expression()?;
                    self.expect("]")?;
                    (ExprKind::Item, vec![expr, subscript])
                }
                "." => (ExprKind::Member(self.name()?), vec![expr]),
                "->" => {
                    let variable = self.node(ExprKind::Named, vec![expr], span)?;
                    (ExprKind::Member(self.name()?), vec![variable])
                }
                _ => (step(symbol, true), vec![self.place(expr)?]),
            };
            expr = self.node(kind, operands, self.previous())?;
        }
    }

    fn primary(&mut self) -> Parsed<Expr> {
        let (token, text, span) = self.ahead(0);
        let mut operands = Vec::new();
        let kind = match (token, text, self.type_ahead(0)) {
            (Kind::Number, ..) => {
                self.within_limit(text.len(), limits::NUMBER_LENGTH, "characters in a number")?;
                literals::number(text, self.advance())?
            }
            (Kind::Text, ..) => {
                self.within_limit(text.len() - 1, limits::TEXT_BYTES + 1, "bytes in a string")?;
                literals::text(text, self.advance())?
            }
            (_, "*" | "**", _) => {
                self.advance();
                let operand = if self.next_text() == "&" { Self::prefixed } else { Self::primary };
                operands.push(self.nested(operand)?);
                if text == "**" {
                    operands = vec![self.node(ExprKind::Named, operands, span)?];
                }
                ExprKind::Named
            }
            (_, "(", _) => return self.bracketed(),
            (_, "{", _) => {
                operands = self.parts("}", Self::part_of_list)?;
                ExprKind::List
            }
            (.., Some(ty)) => {
                self.advance();
                operands.push(self.bracketed()?);
                ExprKind::Cast(ty)
            }
            _ if self.is_name_ahead(0) => {
                let name = self.name()?;
                if self.next_text() != "(" {
                    return self.node(ExprKind::Name(name), operands, span);
                }
                operands = self.parts(")", Self::expression)?;
                self.within_limit(operands.len(), MOST_ARGUMENTS, "arguments")?;
                ExprKind::Call(name)
            }
            _ => return Err(self.unexpected("a value")),
        };
        self.node(kind, operands, span.to(self.previous()))
    }

    pub fn bracketed(&mut self) -> Parsed<Expr> {
        self.expect("(")?;
        let inner = self.expression()?;
        self.expect(")")?;
        Ok(inner)
    }

    /// From the opening bracket, which is next, to the closing one.
    pub fn parts<T>(&mut self, closing: &str, part: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.advance();
        let mut parts = Vec::new();
        while self.next_text() != closing {
            parts.push(part(self)?);
            if !self.eat(",") {
                break;
            }
        }
        self.expect(closing)?;
        Ok(parts)
    }

    /// In braces, `int x` alone or before `=` declares a member, and is no cast.
    fn part_of_list(&mut self) -> Parsed<Expr> {
        let is_field = self.is_name_ahead(1) && [",", "}", "="].contains(&self.ahead(2).1);
        let Some(ty) = self.type_ahead(0).filter(|_| is_field) else { return self.expression() };
        let (span, name) = (self.advance(), self.name()?);
        let value = self.eat("=").then(|| self.expression()).transpose()?;
        self.node(ExprKind::Field(ty, name), Vec::from_iter(value), span)
    }
}

fn step(symbol: &str, is_after: bool) -> ExprKind {
    ExprKind::Step { by: if symbol == "++" { 1 } else { -1 }, is_after }
}

/// What `&` gives: a string such as `"Date.d"`.
fn name_of(mut place: Expr) -> Parsed<Expr> {
    let text = |bytes: &[u8]| Expr::new(ExprKind::Text(bytes.into()), Vec::new(), place.span);
    match (place.kind, place.operands.drain(..).next()) {
        (ExprKind::Name(name), _) => Ok(text(name.as_bytes())),
        (ExprKind::Named, Some(name)) => Ok(name),
        (ExprKind::Member(name), Some(parent)) => {
            let (parent, suffix) = (name_of(parent)?, format!(".{name}"));
            if let ExprKind::Text(start) = &parent.kind {
                return Ok(text(&[start, suffix.as_bytes()].concat()));
            }
            let operands = vec![parent, text(suffix.as_bytes())];
            Ok(Expr::new(ExprKind::Infix("hs_add"), operands, place.span))
        }
        _ => {
            let error = Diagnostic::new(codes::NOT_A_PLACE, place.span, "this has no name");
            Err(error.label("`&` takes a variable or a member").into())
        }
    }
}
