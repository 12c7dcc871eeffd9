//! Computes a whole expression where a constant is required.

use super::sequences::aggregate;
use crate::check::prelude::*;
use crate::ir::float::Float;

/// The node at which the compiler cannot go on.
pub enum Obstacle<'e> {
    Unknown(&'e Expr),
    Fails(&'e Expr, ErrorKind),
}

type Evaluated<'e> = Result<Expr, Obstacle<'e>>;

impl Checker<'_> {
    pub fn constant(&self, expr: &Expr) -> Outcome<Expr> {
        let constant = self.evaluate(expr).or_else(|obstacle| self.explain(obstacle))?;
        let written = (expr.span.end - expr.span.start) as usize;
        let is_one_name = constant.operands.is_empty();
        if !is_one_name && self.expanded_size(&constant) > written + limits::CONSTANT_NODES {
            return self
                .report
                .at(codes::TOO_LARGE, expr.span, "this constant is too large")
                .label(format!("repeats more than {} parts of others", limits::CONSTANT_NODES))
                .help("fill a variable with them when the program runs")
                .fail();
        }
        Ok(constant)
    }

    /// Nodes and bytes of text, with each constant that it names written out.
    pub fn expanded_size(&self, expr: &Expr) -> usize {
        let own = match &expr.kind {
            ExprKind::Text(bytes) => bytes.len(),
            ExprKind::Global(id) => self.global_sizes[id.0],
            _ => 1,
        };
        own + expr.operands.iter().map(|it| self.expanded_size(it)).sum::<usize>()
    }

    fn explain(&self, obstacle: Obstacle) -> Outcome<Expr> {
        match obstacle {
            Obstacle::Fails(node, error) => self
                .report
                .at(
                    codes::BAD_CONSTANT,
                    node.span,
                    format!("this constant fails with {}", error.name()),
                )
                .label(failure_label(&self.program, node, error))
                .fail(),
            Obstacle::Unknown(node) => {
                let is_variable = matches!(node.kind, ExprKind::Local(_) | ExprKind::Global(_));
                let label = if is_variable { "a variable" } else { "known only at run time" };
                self.not_constant(node.span, label)
            }
        }
    }

    pub fn not_constant<T>(&self, span: Span, label: &str) -> Outcome<T> {
        self.report
            .at(
                codes::NOT_CONSTANT,
                span,
                format!("`{}` is not a constant", self.report.quote(span)),
            )
            .label(label)
            .help("use literals and `const` names here, and assign anything else in a statement")
            .fail()
    }

    pub fn evaluate<'e>(&self, expr: &'e Expr) -> Evaluated<'e> {
        use ExprKind::*;
        let operands = &expr.operands;
        match expr.kind {
            Int(..) | Float(..) | Text(_) | Null | Initial => return Ok(expr.clone()),
            Global(id) if self.program[id].is_constant => return Ok(expr.clone()),
            Select => {
                let is_true = self.evaluate(&operands[0])?.as_int() != Some(0);
                let chosen = self.evaluate(&operands[if is_true { 1 } else { 2 }])?;
                let ty = if expr.ty.int().is_some() { &expr.ty } else { &chosen.ty };
                return Ok(Expr { ty: ty.clone(), ..chosen });
            }
            Count if has_fixed_count(&operands[0]) => {
                return Ok(Expr::int(expr.range.low, IntType::U32, expr.span));
            }
            _ => {}
        }
        let parts = operands.iter().map(|it| self.evaluate(it)).collect::<Result<Vec<_>, _>>()?;
        let node = Expr::new(expr.kind.clone(), parts, expr.ty.clone(), expr.span);
        let is_address = matches!(node.ty, Type::Ptr(_)) && node.kind == Convert;
        if is_address || matches!(node.kind, Aggregate | Present) {
            return Ok(node);
        }
        // A constant text is kept as UTF-8, whose bytes are not those of another format.
        let format = operands.first().and_then(|first| first.ty.sequence()?.text);
        let needs_bytes = matches!(node.kind, Item | Subset | Count | Load(_));
        let result = match self.computed(&node) {
            Some(result) => Some(result.map(|kind| Expr::leaf(kind, node.ty, node.span))),
            None if needs_bytes && format.is_some_and(|it| it != TextFormat::Utf8) => None,
            None => self.part_of_constant(&node),
        };
        let value = result.ok_or(Obstacle::Unknown(expr))?;
        value.map(|it| Expr { span: expr.span, ..it }).map_err(|error| Obstacle::Fails(expr, error))
    }

    /// The operands are constants.
    fn part_of_constant(&self, node: &Expr) -> Option<Result<Expr, ErrorKind>> {
        let whole = self.contents(node.operands.first()?);
        let number = |index: usize| node.operands.get(index)?.as_int();
        let is_null = whole.kind == ExprKind::Null || whole.ty.is_ref() || is_unset(whole);
        let part = match (&node.kind, &whole.kind) {
            (ExprKind::Attribute(index), ExprKind::Aggregate) => whole.operands[*index].clone(),
            (ExprKind::Attribute(index), _) => {
                self.initial_attribute(whole.ty.structure()?, *index, node.span)
            }
            (ExprKind::IsNull, _) => Expr::int(is_null.into(), IntType::BOOL, node.span),
            (ExprKind::Unwrap, ExprKind::Present) => whole.operands[0].clone(),
            (ExprKind::Unwrap, _) => return Some(Err(ErrorKind::NullValue)),
            (ExprKind::Count, _) => Expr::int(constant_count(whole), IntType::U32, node.span),
            (ExprKind::Convert, _) if is_text(&node.ty)? == is_text(&whole.ty)? => whole.clone(),
            (ExprKind::Item, _) if whole.ty.sequence().is_some() => {
                return Some(
                    items(whole, number(1)?, 1).map(|mut run| typed_as(run.remove(0), node)),
                );
            }
            (ExprKind::Subset, _) => return subset(whole, number(1)?, number(2)?, node),
            (ExprKind::Load(layout), _) if whole.ty.sequence().is_some() => {
                return match items(whole, number(1)?, node.ty.number_size().into()) {
                    Ok(bytes) => decoded(&bytes, layout.order, node).map(Ok),
                    Err(error) => Some(Err(error)),
                };
            }
            _ => return None,
        };
        Some(Ok(typed_as(part, node)))
    }

    /// Looks through the name of a constant. One with the initial value stays as it is.
    pub(super) fn contents<'e>(&'e self, mut constant: &'e Expr) -> &'e Expr {
        while let ExprKind::Global(id) = constant.kind
            && let Global { is_constant: true, variable, .. } = &self.program[id]
            && let Some(value) = &variable.initial
        {
            constant = value;
        }
        constant
    }

    pub(super) fn initial_attribute(&self, id: StructureId, index: usize, span: Span) -> Expr {
        let attribute = &self.program[id].attributes[index];
        match &attribute.initial {
            Some(value) => Expr { span, ..value.clone() },
            None => initial_value(&attribute.ty, span),
        }
    }
}

fn failure_label(program: &Program, expr: &Expr, error: ErrorKind) -> String {
    match error {
        ErrorKind::Overflow => format!("the result is outside `{}`", program.describe(&expr.ty)),
        ErrorKind::BadArgument => "the exponent or shift count is negative".into(),
        _ => error.message().into(),
    }
}

fn initial_value(ty: &Type, span: Span) -> Expr {
    let kind = match ty {
        Type::Int(_) => ExprKind::Int(0, Spelling::PLAIN),
        Type::Float(format) => ExprKind::Float(format.round_integer(&0.into()), Spelling::PLAIN),
        Type::Ref(_) | Type::Ptr(_) | Type::Nullable(_) => ExprKind::Null,
        _ => ExprKind::Initial,
    };
    Expr::leaf(kind, ty.clone(), span)
}

fn is_unset(constant: &Expr) -> bool {
    matches!(constant.kind, ExprKind::Global(_) | ExprKind::Initial)
}

fn is_text(ty: &Type) -> Option<bool> {
    Some(ty.sequence()?.text.is_some())
}

/// An integer inside a constant may have a narrower type than its place.
fn typed_as(part: Expr, node: &Expr) -> Expr {
    if node.ty.int().is_some() { Expr { ty: node.ty.clone(), ..part } } else { part }
}

/// The type alone tells the count of a ConstantSize variable.
fn has_fixed_count(sequence: &Expr) -> bool {
    let can_fail = sequence.any(&|node| node.check || matches!(node.kind, ExprKind::Call(_)));
    sequence.counts().single().is_some() && !can_fail
}

/// Of what `contents` gives.
pub(super) fn constant_count(sequence: &Expr) -> i128 {
    sequence.counts().low
}

fn items(whole: &Expr, start: i128, count: i128) -> Result<Vec<Expr>, ErrorKind> {
    if start < 0 || count < 0 || start + count > constant_count(whole) {
        return Err(ErrorKind::OutOfRange);
    }
    let item = |at: usize| match &whole.kind {
        ExprKind::Text(bytes) => Expr::int(bytes[at].into(), IntType::U8, whole.span),
        ExprKind::Aggregate => whole.operands[at].clone(),
        _ => initial_value(whole.ty.sequence().map_or(&Type::BYTE, |it| &it.item), whole.span),
    };
    Ok((start as usize..(start + count) as usize).map(item).collect())
}

fn subset(whole: &Expr, start: i128, count: i128, node: &Expr) -> Option<Result<Expr, ErrorKind>> {
    if is_unset(whole) {
        return None;
    }
    let run = match items(whole, start, count) {
        Ok(run) => run,
        Err(error) => return Some(Err(error)),
    };
    let part = match &whole.kind {
        ExprKind::Text(bytes) => {
            let text = str::from_utf8(&bytes[start as usize..][..run.len()]).ok()?;
            Expr::leaf(ExprKind::Text(text.as_bytes().into()), whole.ty.clone(), node.span)
        }
        _ => aggregate(run, &node.ty.sequence()?.item, node.span),
    };
    Some(Ok(part))
}

/// The host's byte order is not known here.
fn decoded(bytes: &[Expr], order: ByteOrder, node: &Expr) -> Option<Expr> {
    let mut bytes: Vec<_> = bytes.iter().map(Expr::as_int).collect::<Option<_>>()?;
    match order {
        ByteOrder::Little => bytes.reverse(),
        ByteOrder::Host if bytes.len() > 1 => return None,
        _ => {}
    }
    let bits = bytes.iter().fold(0_u128, |bits, &byte| bits << 8 | u128::from(byte as u8));
    let kind = match node.ty {
        Type::Float(format) => ExprKind::Float(Float { format, bits }, Spelling::PLAIN),
        _ => ExprKind::Int(node.ty.int()?.wrap(bits as i128), Spelling::PLAIN),
    };
    Some(Expr::leaf(kind, node.ty.clone(), node.span))
}
