//! From a use of a name to its declaration. Every use goes through `lookup`.

use super::{Binding, NamespaceId};
use crate::check::index::Home;
use crate::check::prelude::*;

/// What a position can take. No word is reserved, so names of other kinds are passed over.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted<'a> {
    Value,
    /// Something that takes operands and gives a value.
    Function,
    Type,
    Format,
    Command,
    /// Whatever stands before a dot and this name.
    OwnerOf(&'a str),
}

enum Miss<'a> {
    /// No such name in the namespace, or without one in scope.
    Unknown(Named<'a>, Option<NamespaceId>, Wanted<'a>),
    Unsuitable(Binding),
    /// A name inside a command other than the current one.
    Foreign(CommandId),
    /// Some other expression, such as an attribute of a variable.
    NotAPath,
}

impl<'a> Checker<'a> {
    /// What a name or dotted path stands for, or `None` if the expression is not one.
    pub fn resolve(&self, path: &'a syntax::Expr, wanted: Wanted<'a>) -> Outcome<Option<Symbol>> {
        if self.symbols.uses.is_some() {
            self.note_uses(path, wanted);
        }
        match self.lookup(path, wanted) {
            Ok(Binding { symbol: Symbol::Poisoned, .. }) => Err(Reported),
            Ok(binding) => Ok(Some(binding.symbol)),
            Err(Miss::NotAPath) if matches!(path.kind, Syntax::Invalid) => Err(Reported),
            Err(Miss::NotAPath) => Ok(None),
            Err(Miss::Unknown(name, owner, wanted)) => self.unknown_name(name, owner, wanted),
            Err(Miss::Unsuitable(binding)) => self.unsuitable(path.span, binding, wanted),
            Err(Miss::Foreign(owner)) => {
                let (path_text, owner) = (self.report.quote(path.span), &self.program[owner]);
                let message = format!("`{path_text}` cannot be used outside `{}`", owner.name());
                self.report
                    .at(codes::FOREIGN_VARIABLE, path.span, message)
                    .label("inside another command")
                    .help("declare it in the module, or pass it as a parameter")
                    .fail()
            }
        }
    }

    /// As `resolve`, where nothing but a path will do.
    pub fn resolve_path(&self, path: &'a syntax::Expr, wanted: Wanted<'a>) -> Outcome<Symbol> {
        if let Some(symbol) = self.resolve(path, wanted)? {
            return Ok(symbol);
        }
        let help = match &path.kind {
            Syntax::Index(item, count) if wanted == Wanted::Type => {
                let (item, count) = (self.report.quote(item.span), self.report.quote(count.span));
                Some(format!("write `TArrayCS[{item}, {count}]`"))
            }
            _ => None,
        };
        let message = format!("`{}` is not a {}", self.report.quote(path.span), wanted.noun());
        self.report
            .at(codes::WRONG_KIND_OF_NAME, path.span, message)
            .label(format!("expected a {}", wanted.noun()))
            .help_if_any(help)
            .fail()
    }

    /// As `resolve`, but reports nothing.
    pub fn peek(&self, path: &'a syntax::Expr, wanted: Wanted<'a>) -> Option<Symbol> {
        self.lookup(path, wanted).ok().map(|binding| binding.symbol)
    }

    /// The keyword that a statement in a command invokes, unless a user's command hides it.
    pub fn keyword_of(&self, statement: &'a syntax::Statement) -> Option<Keyword> {
        let syntax::StatementKind::Command { name, .. } = &statement.kind else { return None };
        let keyword = statement.keyword()?;
        matches!(self.peek(name, Wanted::Command)?, Symbol::Keyword(_)).then_some(keyword)
    }

    fn note_uses(&self, path: &'a syntax::Expr, wanted: Wanted<'a>) {
        if let Syntax::Member(base, name) = &path.kind {
            self.note_uses(base, Wanted::OwnerOf(&name.text));
        }
        if let Ok(binding) | Err(Miss::Unsuitable(binding)) = self.lookup(path, wanted) {
            self.symbols.note_use(path.span, Home::Namespace(binding.scope));
        }
    }

    fn lookup(&self, path: &'a syntax::Expr, wanted: Wanted<'a>) -> Result<Binding, Miss<'a>> {
        let (base, name) = match &path.kind {
            Syntax::Name(text) => {
                return self.look_outward(Named { text, span: path.span }, wanted);
            }
            Syntax::Member(base, name) => (base, Named { text: &name.text, span: name.span }),
            _ => return Err(Miss::NotAPath),
        };
        let owner = match self.lookup(base, Wanted::OwnerOf(name.text)) {
            Ok(owner) | Err(Miss::Unsuitable(owner)) => owner,
            Err(miss) => return Err(miss),
        };
        let scope = match (self.namespace_of(owner.symbol), owner.symbol) {
            (Some(scope), _) => scope,
            (None, Symbol::Poisoned) => return Ok(owner),
            (None, Symbol::Command(id)) => return Err(Miss::Foreign(id)),
            (None, _) => return Err(Miss::NotAPath),
        };
        match self.symbols.member(scope, name.text) {
            Some(binding) if self.suits(binding.symbol, wanted) => Ok(binding),
            Some(binding) => Err(Miss::Unsuitable(binding)),
            None => Err(Miss::Unknown(name, Some(scope), wanted)),
        }
    }

    fn look_outward(&self, name: Named<'a>, wanted: Wanted<'a>) -> Result<Binding, Miss<'a>> {
        let mut nearest = None;
        for scope in self.symbols.outward(self.context.scope) {
            let Some(binding) = self.symbols.member(scope, name.text) else { continue };
            // A faulty variable named `set` must not hide that command.
            let is_doubtful =
                matches!(binding.symbol, Symbol::Poisoned) && wanted == Wanted::Command;
            if !is_doubtful && self.suits(binding.symbol, wanted) {
                return Ok(binding);
            }
            nearest = nearest.or(Some(binding));
        }
        match nearest {
            Some(binding @ Binding { symbol: Symbol::Poisoned, .. }) => Ok(binding),
            // A variable that is missing may well be named like a keyword.
            Some(Binding { symbol: Symbol::Keyword(_), .. }) | None => {
                Err(Miss::Unknown(name, None, wanted))
            }
            Some(binding) => Err(Miss::Unsuitable(binding)),
        }
    }

    /// The names that a dot after the symbol can reach from here.
    pub(super) fn namespace_of(&self, symbol: Symbol) -> Option<NamespaceId> {
        match symbol {
            Symbol::Module(scope) | Symbol::Enumeration(scope) => Some(scope),
            Symbol::Command(id) | Symbol::Function(id) if self.context.command == Some(id) => {
                Some(self.signatures[id.0].scope)
            }
            _ => None,
        }
    }

    pub(super) fn suits(&self, symbol: Symbol, wanted: Wanted) -> bool {
        use Symbol::*;
        let is_data = matches!(symbol, Local(_) | Variable(_) | Constant(_));
        let is_function = matches!(symbol, Function(_) | Intrinsic(_));
        let is_own_type = matches!(symbol, Alias(_) | Structure(_));
        matches!(symbol, Poisoned)
            || match wanted {
                Wanted::Value => is_data || is_function,
                Wanted::Function => is_function || is_own_type,
                Wanted::Type => is_own_type || matches!(symbol, Type(_)),
                Wanted::Format => matches!(symbol, Format(_)),
                Wanted::Command => matches!(symbol, Command(_) | Keyword(_) | Standard(_)),
                Wanted::OwnerOf(name) => match self.namespace_of(symbol) {
                    Some(scope) => self.symbols.member(scope, name).is_some(),
                    None => is_data,
                },
            }
    }

    fn unsuitable<T>(&self, span: Span, binding: Binding, wanted: Wanted) -> Outcome<T> {
        let (name, noun) = (self.report.quote(span), binding.symbol.noun());
        let help = match (binding.symbol, wanted) {
            (Symbol::Function(_) | Symbol::Intrinsic(_), Wanted::Command) => {
                Some(format!("use its result, as in `x = {name}[...];`"))
            }
            (Symbol::Local(_) | Symbol::Variable(_), Wanted::Command) => {
                Some(format!("to set it, write `{name} = ...;`"))
            }
            (Symbol::Command(_) | Symbol::Standard(_), Wanted::Value | Wanted::Function) => {
                Some("a command gives no value: invoke it in a statement of its own".into())
            }
            (Symbol::Enumeration(_), Wanted::Type) => {
                Some("its items are plain integers, so use their type, such as `uint`".into())
            }
            (Symbol::Enumeration(_) | Symbol::Module(_), _) => {
                Some(format!("name something inside it, as in `{name}.Name`"))
            }
            (Symbol::Constant(_), Wanted::Function) => {
                Some(format!("put a space after a sign that adds or subtracts: `{name} - 1`"))
            }
            (Symbol::Type(_), Wanted::Function) => {
                Some("to convert a value, write `Convert[type, value]`".into())
            }
            _ => None,
        };
        let message = format!("`{name}` is {noun}, not a {}", wanted.noun());
        self.report
            .at(codes::WRONG_KIND_OF_NAME, span, message)
            .label(format!("expected a {}", wanted.noun()))
            .related(binding.declared_at, "declared here")
            .help_if_any(help)
            .fail()
    }
}

impl Wanted<'_> {
    pub(super) fn noun(self) -> &'static str {
        match self {
            Wanted::Value => "value",
            Wanted::Function => "function",
            Wanted::Type => "type",
            Wanted::Format => "text format",
            Wanted::Command => "command",
            Wanted::OwnerOf(_) => "name",
        }
    }
}
