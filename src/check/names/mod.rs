//! Namespaces, and what each name in them stands for.

mod resolve;
mod suggest;

use std::cell::{Cell, RefCell};
use std::collections::hash_map::Entry;

pub use resolve::Wanted;
use rustc_hash::{FxHashMap, FxHashSet};
pub use suggest::{HABITS, nearest};

use super::declarations::{Declaration, DeclarationId};
use super::index::Home;
use super::prelude::*;
use super::tables::{FUNCTIONS, FunctionRow, TYPES, TypeRow};
use crate::ir::standard::{MODULES, StandardCommand, StandardModule};

pub struct Symbols<'a> {
    namespaces: Vec<Namespace<'a>>,
    /// The file level. The built-in names lie outside it, so a program may hide them.
    pub root: NamespaceId,
    /// Unknown names that have had their one error.
    missed: RefCell<FxHashSet<(NamespaceId, &'a str)>>,
    suggestions_made: Cell<usize>,
    /// Where each name was found, if an index is wanted.
    pub(super) uses: Option<RefCell<Vec<(Span, Home)>>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NamespaceId(pub usize);

struct Namespace<'a> {
    parent: Option<NamespaceId>,
    /// Empty at file level and outside it.
    name: &'a str,
    members: FxHashMap<&'a str, Binding>,
}

#[derive(Clone, Copy)]
pub struct Binding {
    pub symbol: Symbol,
    /// Empty for a built-in name.
    pub declared_at: Span,
    scope: NamespaceId,
}

#[derive(Clone, Copy)]
pub enum Symbol {
    Module(NamespaceId),
    Enumeration(NamespaceId),
    Command(CommandId),
    Function(CommandId),
    Constant(DeclarationId),
    Variable(DeclarationId),
    Alias(DeclarationId),
    Structure(StructureId),
    Local(LocalId),
    Keyword(Keyword),
    Standard(&'static StandardCommand),
    Intrinsic(&'static FunctionRow),
    Type(&'static TypeRow),
    Format(TextFormat),
    /// Its declaration has an error, so its uses get none.
    Poisoned,
}

/// A name where it is declared.
#[derive(Clone, Copy)]
pub struct Named<'a> {
    pub text: &'a str,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Case {
    Lower,
    Upper,
}

impl Symbol {
    pub fn noun(self) -> &'static str {
        match self {
            Symbol::Module(_) => "a module",
            Symbol::Enumeration(_) => "an enumeration",
            Symbol::Command(_) | Symbol::Keyword(_) | Symbol::Standard(_) => "a command",
            Symbol::Function(_) | Symbol::Intrinsic(_) => "a function",
            Symbol::Constant(_) => "a constant",
            Symbol::Variable(_) | Symbol::Local(_) | Symbol::Poisoned => "a variable",
            Symbol::Alias(_) | Symbol::Structure(_) | Symbol::Type(_) => "a type",
            Symbol::Format(_) => "a text format",
        }
    }
}

impl<'a> Symbols<'a> {
    /// The built-in names. The constants of the standard modules go into `declarations`.
    pub fn new(declarations: &mut Vec<Declaration<'a>>) -> Self {
        let mut symbols = Symbols {
            namespaces: Vec::new(),
            root: NamespaceId(0),
            missed: RefCell::default(),
            suggestions_made: Cell::new(0),
            uses: None,
        };
        // `If` and `Load` are both commands and functions, which takes two namespaces.
        let keywords = symbols.add_namespace(None, "");
        for row in Keyword::ROWS {
            symbols.build_in(keywords, &[row.long, row.short], Symbol::Keyword(row.keyword));
        }
        let outer = symbols.add_namespace(Some(keywords), "");
        for row in FUNCTIONS {
            symbols.build_in(outer, &[row.name, row.short], Symbol::Intrinsic(row));
        }
        for row in TYPES {
            symbols.build_in(outer, &[row.name, row.short], Symbol::Type(row));
        }
        for (name, format) in TextFormat::NAMED {
            symbols.build_in(outer, &[name], Symbol::Format(format));
        }
        for module in MODULES {
            symbols.build_in_module(outer, module, declarations);
        }
        symbols.root = symbols.add_namespace(Some(outer), "");
        symbols
    }

    fn build_in(&mut self, scope: NamespaceId, names: &[&'a str], symbol: Symbol) {
        let binding = Binding { symbol, declared_at: Span::default(), scope };
        let names = names.iter().filter(|name| !name.is_empty());
        self.namespaces[scope.0].members.extend(names.map(|&name| (name, binding)));
    }

    fn build_in_module(
        &mut self,
        outer: NamespaceId,
        module: &'static StandardModule,
        declarations: &mut Vec<Declaration<'a>>,
    ) {
        let scope = self.add_namespace(Some(outer), module.name);
        self.build_in(outer, &[module.name], Symbol::Module(scope));
        for command in module.commands {
            self.build_in(scope, &[command.name], Symbol::Standard(command));
        }
        let listed = module.constants.iter().map(|&(path, value, _)| match path.split_once('.') {
            Some((group, name)) => (Some(group), name, value),
            None => (None, path, value),
        });
        let kinds = if module.name == "MError" { ErrorKind::ALL } else { &[] };
        let kinds = kinds.iter().map(|kind| (Some("kType"), kind.name(), kind.number()));
        for (group, name, value) in listed.chain(kinds) {
            let scope = group.map_or(scope, |group| self.built_in_group(scope, group));
            self.build_in(scope, &[name], Symbol::Constant(DeclarationId(declarations.len())));
            declarations.push(Declaration::standard(name, value, scope));
        }
    }

    fn built_in_group(&mut self, module: NamespaceId, name: &'a str) -> NamespaceId {
        if let Some(Symbol::Enumeration(group)) = self.member(module, name).map(|it| it.symbol) {
            return group;
        }
        let group = self.add_namespace(Some(module), name);
        self.build_in(module, &[name], Symbol::Enumeration(group));
        group
    }

    pub fn add_namespace(&mut self, parent: Option<NamespaceId>, name: &'a str) -> NamespaceId {
        self.namespaces.push(Namespace { parent, name, members: FxHashMap::default() });
        NamespaceId(self.namespaces.len() - 1)
    }

    pub fn member(&self, scope: NamespaceId, name: &str) -> Option<Binding> {
        self.namespaces[scope.0].members.get(name).copied()
    }

    pub fn ids(&self) -> impl Iterator<Item = NamespaceId> + use<> {
        (0..self.namespaces.len()).map(NamespaceId)
    }

    pub fn parent(&self, scope: NamespaceId) -> Option<NamespaceId> {
        self.namespaces[scope.0].parent
    }

    /// In the order of their names.
    pub fn members(&self, scope: NamespaceId) -> Vec<(&'a str, Binding)> {
        let members = self.namespaces[scope.0].members.iter();
        let mut members: Vec<_> = members.map(|(&name, &binding)| (name, binding)).collect();
        members.sort_by_key(|member| member.0);
        members
    }

    pub(super) fn note_use(&self, name: Span, home: Home) {
        if let Some(uses) = &self.uses {
            uses.borrow_mut().push((name, home));
        }
    }

    /// The namespace and each one around it.
    fn outward(&self, scope: NamespaceId) -> impl Iterator<Item = NamespaceId> {
        std::iter::successors(Some(scope), |scope| self.namespaces[scope.0].parent)
    }

    pub fn path(&self, scope: NamespaceId) -> Vec<String> {
        let names = self.outward(scope).map(|scope| self.namespaces[scope.0].name);
        let mut path: Vec<_> = names.filter(|name| !name.is_empty()).map(String::from).collect();
        path.reverse();
        path
    }

    pub fn path_to(&self, scope: NamespaceId, name: &str) -> Vec<String> {
        let mut path = self.path(scope);
        path.push(name.into());
        path
    }
}

impl<'a> Checker<'a> {
    /// The name that a declaration gives. One in the wrong case is reported, but still serves.
    pub fn new_name(&self, expr: &'a syntax::Expr, case: Case, noun: &str) -> Outcome<Named<'a>> {
        match &expr.kind {
            Syntax::Name(text) => {
                let name = Named { text, span: expr.span };
                self.check_case(name, case, noun);
                Ok(name)
            }
            Syntax::Invalid => Err(Reported),
            _ => self
                .report
                .at(codes::BAD_NAME, expr.span, format!("expected a name for {noun}"))
                .label("not a plain name")
                .help("a name is one word of letters, digits and `_`")
                .fail(),
        }
    }

    pub fn check_case(&self, name: Named, case: Case, noun: &str) {
        if name.text.starts_with(|c: char| c.is_ascii_uppercase()) == (case == Case::Upper) {
            return;
        }
        let letters = name.text.trim_start_matches('_');
        let (first, rest) = letters.split_at(letters.len().min(1));
        let (rule, fixed) = match case {
            Case::Lower => ("a lower-case letter or `_`", first.to_lowercase() + rest),
            Case::Upper => ("a capital letter", first.to_uppercase() + rest),
        };
        let is_name = fixed.starts_with(char::is_alphabetic);
        self.report
            .at(codes::BAD_NAME, name.span, format!("the name of {noun} starts with {rule}"))
            .label("wrong first character")
            .help_if_any(is_name.then(|| format!("write `{fixed}`")))
            .emit();
    }

    /// Adds a name to the current scope. Of two with one name, the first stays.
    pub fn declare(&mut self, name: Named<'a>, symbol: Symbol) -> Outcome<()> {
        let binding = Binding { symbol, declared_at: name.span, scope: self.context.scope };
        let members = &mut self.symbols.namespaces[self.context.scope.0].members;
        let other = match members.entry(name.text) {
            Entry::Occupied(entry) if !matches!(entry.get().symbol, Symbol::Poisoned) => {
                *entry.get()
            }
            entry => {
                entry.insert_entry(binding);
                return Ok(());
            }
        };
        let is_shortcut = self.report.quote(name.span).starts_with('@');
        let help = match other.symbol {
            Symbol::Local(_) if is_shortcut => {
                format!("to use the same variable again, write `{}` without `@`", name.text)
            }
            _ => "rename one of them".to_owned(),
        };
        self.duplicate(name, other.declared_at, help)
    }

    pub fn duplicate<T>(&self, name: Named, other: Span, help: impl Into<String>) -> Outcome<T> {
        let message = format!("`{}` is declared twice", name.text);
        self.report
            .at(codes::DUPLICATE_NAME, name.span.max(other), message)
            .label("declared again here")
            .related(name.span.min(other), "first declared here")
            .help(help)
            .fail()
    }

    /// Silences the uses of a name whose declaration failed.
    pub fn poison(&mut self, name: &'a str) {
        let scope = self.context.scope;
        let binding = Binding { symbol: Symbol::Poisoned, declared_at: Span::default(), scope };
        self.symbols.namespaces[scope.0].members.entry(name).or_insert(binding);
    }

    /// Poisons what a faulty declaration would have named.
    pub fn poison_declared(&mut self, statement: &'a syntax::Statement) {
        if let Some(name) = statement.subject() {
            self.poison(name);
        }
    }
}
