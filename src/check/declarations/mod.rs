//! What a module declares. Each declaration is resolved when first needed, so order is free.

mod c_names;
mod collect;
mod constants;
mod form;
mod linkage;
mod signature;
mod sizes;
mod structures;
mod types;

pub use form::{comments_of, walk_statements};
pub use signature::Signature;
pub use structures::Shape;
pub use types::{Written, nullable};

use super::names::NamespaceId;
use super::prelude::*;

/// A constant, a module variable or a name for a type.
pub struct Declaration<'a> {
    name: Named<'a>,
    context: Context,
    source: Source<'a>,
    progress: Progress<Meaning>,
}

#[derive(Clone, Copy)]
pub struct DeclarationId(pub usize);

#[derive(Clone, Copy)]
enum Source<'a> {
    Constant(&'a syntax::Statement),
    Item {
        statement: &'a syntax::Statement,
        ty: DeclarationId,
        previous: Option<DeclarationId>,
    },
    Variable(&'a syntax::Statement),
    Alias(&'a syntax::Expr),
    /// The type of an enumeration's items, as it is written if it is.
    ItemType(Outcome<Option<&'a syntax::Expr>>),
    Standard(u32),
}

enum Progress<T> {
    Waiting,
    Started,
    Done(Outcome<T>),
}

#[derive(Clone)]
enum Meaning {
    Value(Value),
    Type(Written),
}

impl<'a> Declaration<'a> {
    pub fn standard(name: &'a str, value: u32, scope: NamespaceId) -> Self {
        Declaration {
            name: Named { text: name, span: Span::default() },
            context: Context::of(scope, None),
            source: Source::Standard(value),
            progress: Progress::Waiting,
        }
    }
}

impl<'a> Checker<'a> {
    pub fn resolve_module_declarations(&mut self) {
        self.resolve_declarations(|context| context.command.is_none());
        for id in (0..self.shapes.len()).map(StructureId) {
            let _ = self.complete(id, self.program[id].span);
        }
    }

    /// Those that a command declares and never uses.
    pub fn resolve_remaining_constants(&mut self) {
        self.resolve_declarations(|context| context.command.is_some());
    }

    fn resolve_declarations(&mut self, select: impl Fn(Context) -> bool) {
        for id in (0..self.declarations.len()).map(DeclarationId) {
            let Declaration { name, context, source, .. } = self.declarations[id.0];
            if select(context) && !matches!(source, Source::Standard(_)) {
                let _ = self.meaning(id, name.span);
            }
        }
    }

    /// A constant or module variable, as it stands at a use.
    pub fn declared_value(&mut self, id: DeclarationId, span: Span) -> Outcome<Value> {
        let Meaning::Value(mut value) = self.meaning(id, span)? else { return Err(Reported) };
        value.span = span;
        if let Form::Typed(expr) = &mut value.form {
            expr.span = span;
        }
        Ok(value)
    }

    pub fn declared_type(&mut self, id: DeclarationId, span: Span) -> Outcome<Written> {
        let Meaning::Type(written) = self.meaning(id, span)? else { return Err(Reported) };
        Ok(written)
    }

    fn meaning(&mut self, id: DeclarationId, used_at: Span) -> Outcome<Meaning> {
        let Declaration { name, context, source, ref progress } = self.declarations[id.0];
        match progress {
            Progress::Done(meaning) => return meaning.clone(),
            Progress::Started => {
                self.declarations[id.0].progress = Progress::Done(Err(Reported));
                return self.circular(name, used_at);
            }
            Progress::Waiting => self.declarations[id.0].progress = Progress::Started,
        }
        self.resolve_earlier_items(source, used_at);
        let meaning = self.wait_for(used_at, context, |checker| checker.define(name, source));
        self.declarations[id.0].progress = Progress::Done(meaning.clone());
        meaning
    }

    /// An item counts on from the one before. Going forwards keeps a long enumeration off the stack.
    fn resolve_earlier_items(&mut self, source: Source<'a>, used_at: Span) {
        let before = |source: Source| match source {
            Source::Item { statement, previous, .. } if statement.arguments().len() < 2 => {
                previous.filter(|id| matches!(self.declarations[id.0].progress, Progress::Waiting))
            }
            _ => None,
        };
        let earlier: Vec<_> =
            std::iter::successors(before(source), |id| before(self.declarations[id.0].source))
                .collect();
        earlier.into_iter().rev().for_each(|id| _ = self.meaning(id, used_at));
    }

    /// Works on a declaration that is needed before its turn.
    fn wait_for<T>(
        &mut self,
        used_at: Span,
        context: Context,
        work: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        if self.depth >= limits::WAITING_DEPTH {
            return self
                .report
                .at(codes::TOO_LARGE, used_at, "too many declarations wait for later ones")
                .label(format!("more than {} levels deep", limits::WAITING_DEPTH))
                .help("declare each before those that use it")
                .fail();
        }
        limits::with_stack(|| self.deeper(|checker| checker.within(context, work)))
    }

    fn define(&mut self, name: Named<'a>, source: Source<'a>) -> Outcome<Meaning> {
        Ok(match source {
            Source::Constant(statement) => Meaning::Value(self.define_constant(name, statement)?),
            Source::Item { statement, ty, previous } => {
                Meaning::Value(self.define_item(name, statement, ty, previous)?)
            }
            Source::Standard(value) => {
                let value = Expr::int(value.into(), IntType::U32, name.span);
                Meaning::Value(self.name_number(name, Vec::new(), value.into()))
            }
            Source::Variable(statement) => {
                let variable = self.variable(name, statement)?;
                Meaning::Value(self.add_global(variable, false))
            }
            Source::Alias(expr) => Meaning::Type(self.alias(expr)?),
            Source::ItemType(expr) => Meaning::Type(self.item_type(expr?)?),
        })
    }

    fn circular<T>(&self, name: Named, used_at: Span) -> Outcome<T> {
        self.report
            .at(codes::CIRCULAR_DECLARATION, used_at, format!("`{}` depends on itself", name.text))
            .label("needed here to work out its own declaration")
            .related(name.span, "declared here")
            .fail()
    }

    fn add_global(&mut self, variable: Variable, is_constant: bool) -> Value {
        let id = GlobalId(self.program.globals.len());
        self.global_sizes.push(variable.initial.as_ref().map_or(1, |it| self.expanded_size(it)));
        let value = Expr::leaf(ExprKind::Global(id), variable.ty.clone(), variable.span);
        let module = self.symbols.path(self.context.scope);
        let global = Global { module, variable, is_constant, referenced: false, holder: None };
        self.program.globals.push(global);
        value.into()
    }

    /// From `var name, type [, initial value];`, with its arguments counted.
    pub fn variable(&mut self, name: Named, statement: &'a syntax::Statement) -> Outcome<Variable> {
        let qualified = self.value_type(&statement.arguments()[1])?;
        Ok(self.initialised(name, qualified, statement))
    }

    /// A faulty initial value is reported and left out, so that the variable can still be used.
    fn initialised(
        &mut self,
        name: Named,
        qualified: Qualified,
        statement: &'a syntax::Statement,
    ) -> Variable {
        let initial = statement.arguments().get(2);
        let initial = initial.and_then(|expr| self.constant_of_type(expr, &qualified.ty).ok());
        Variable {
            initial: initial.filter(|value| !is_initial_value(value)),
            comments: comments_of(statement),
            ..new_variable(name, qualified)
        }
    }
}

pub fn new_variable(name: Named, Qualified { ty, access }: Qualified) -> Variable {
    Variable {
        name: name.text.into(),
        span: name.span,
        comments: Vec::new(),
        ty,
        access,
        initial: None,
    }
}

fn is_initial_value(value: &Expr) -> bool {
    match &value.kind {
        ExprKind::Int(number, _) => *number == 0,
        ExprKind::Float(number, _) => number.bits == 0,
        ExprKind::Text(bytes) => bytes.is_empty(),
        kind => matches!(kind, ExprKind::Null | ExprKind::Initial),
    }
}
