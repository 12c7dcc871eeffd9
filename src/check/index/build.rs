//! Walks the tree once it is checked. Declarations come from the tree, so faulty ones count too.

use rustc_hash::FxHashMap;

use super::{Entity, EntityId, Home, Index, Kind, Outline, Scope, ScopeId};
use crate::check::declarations::comments_of;
use crate::check::names::NamespaceId;
use crate::check::prelude::*;

pub struct Builder<'a> {
    pub checker: Checker<'a>,
    pub index: Index,
    /// By where their sections start.
    commands: FxHashMap<u32, CommandId>,
    /// The scope of the first structure. Those of the namespaces come before it.
    first_structure: usize,
}

pub fn build<'a>(mut checker: Checker<'a>, nodes: &'a [Node]) -> Index {
    let uses = checker.symbols.uses.take().unwrap_or_default().into_inner();
    let parents = checker.symbols.ids().map(|id| checker.symbols.parent(id).map(scope_of));
    let scopes: Vec<_> = parents.map(|parent| Scope { parent, ..Scope::default() }).collect();
    let starts = checker.signatures.iter().map(|it| it.section.head().span.start);
    let mut builder = Builder {
        commands: starts.zip((0..).map(CommandId)).collect(),
        first_structure: scopes.len(),
        index: Index { scopes, ..Index::default() },
        checker,
    };
    let structures = builder.checker.program.structures.iter();
    builder.index.scopes.extend(structures.map(|_| Scope::default()));
    builder.add_built_ins();
    builder.index.outline = builder.walk(nodes, None);
    let root = scope_of(builder.checker.symbols.root);
    for file in builder.checker.report.sources.files() {
        builder.index.boundaries.entry(file.start).or_insert(root);
    }
    for (span, home) in uses {
        let scope = builder.scope(home);
        builder.index.uses.insert(span.end, scope);
    }
    builder.index
}

fn scope_of(namespace: NamespaceId) -> ScopeId {
    ScopeId(namespace.0)
}

impl<'a> Builder<'a> {
    pub fn scope(&self, home: Home) -> ScopeId {
        match home {
            Home::Namespace(namespace) => scope_of(namespace),
            Home::Structure(id) => ScopeId(self.first_structure + id.0),
        }
    }

    fn add(&mut self, home: Home, name: &str, kind: Kind, span: Option<Span>) -> EntityId {
        let (id, scope) = (EntityId(self.index.entities.len()), self.scope(home));
        let owner = match home {
            Home::Namespace(namespace) => self.checker.symbols.path(namespace).join("."),
            Home::Structure(id) => self.checker.program[id].path.join("."),
        };
        self.index.entities.push(Entity {
            name: name.into(),
            kind,
            owner,
            scope,
            span,
            declaration: String::new(),
            written_type: String::new(),
            parts: Vec::new(),
            ty: None,
            value: None,
            comments: Vec::new(),
            reach: Vec::new(),
        });
        self.index.scopes[scope.0].members.entry(name.into()).or_default().push(id);
        self.index.declarations.extend(span.map(|span| (span.end, id)));
        id
    }

    fn add_built_ins(&mut self) {
        let root = self.checker.symbols.root;
        for namespace in self.checker.symbols.ids().filter(|&id| id.0 < root.0) {
            for (name, binding) in self.checker.symbols.members(namespace) {
                let kind = match binding.symbol {
                    Symbol::Module(_) => Kind::Module,
                    Symbol::Enumeration(_) => Kind::Enumeration,
                    Symbol::Keyword(_) => Kind::Keyword,
                    Symbol::Standard(_) => Kind::Command,
                    Symbol::Intrinsic(_) => Kind::Function,
                    Symbol::Type(_) => Kind::Type,
                    Symbol::Constant(_) if name.starts_with(char::is_uppercase) => Kind::Item,
                    _ => Kind::Constant,
                };
                let id = self.add(Home::Namespace(namespace), name, kind, None);
                self.describe(id, binding.symbol);
            }
        }
    }

    /// `structure` is the one that the nodes stand in.
    fn walk(&mut self, nodes: &'a [Node], structure: Option<StructureId>) -> Vec<Outline> {
        let sources = self.checker.report.sources;
        let scope = scope_of(self.checker.context.scope);
        let mut outline = Vec::new();
        for node in nodes {
            let head = node.head();
            let file = &sources.files()[sources.file_of(head.span)];
            self.index.boundaries.entry(file.start).or_insert(scope);
            self.index.boundaries.insert(head.span.start, scope);
            let declared = self.declaration(head, structure);
            let (extent, children) = match node {
                Node::Statement(_) => (head.span, Vec::new()),
                Node::Section(section) => self.section(section, declared.map(|it| it.0)),
            };
            match declared {
                Some((entity, name)) => outline.push(Outline { entity, name, extent, children }),
                None => outline.extend(children),
            }
        }
        outline
    }

    /// Gives its extent, and what it declares.
    fn section(&mut self, section: &'a Section, entity: Option<EntityId>) -> (Span, Vec<Outline>) {
        let (head, outer) = (section.head(), self.checker.context);
        let command = self.commands.get(&head.span.start).copied();
        let symbol =
            entity.and_then(|id| self.checker.symbols.member(outer.scope, &self.index[id].name));
        let (mut inner, mut structure) = (outer, None);
        match (command, symbol.map(|binding| binding.symbol)) {
            (Some(id), _) => inner = self.checker.context_of(id),
            (_, Some(Symbol::Module(scope) | Symbol::Enumeration(scope))) => {
                inner = Context::of(scope, None);
            }
            (_, Some(Symbol::Structure(id))) => structure = Some(id),
            _ => {}
        }
        self.checker.context = inner;
        self.index.boundaries.insert(head.span.end, scope_of(inner.scope));
        let children: Vec<_> =
            section.parts.iter().flat_map(|part| self.walk(&part.body, structure)).collect();
        if command.is_some() {
            self.add_shortcuts();
        }
        self.checker.context = outer;
        if let Some(end) = &section.end {
            self.index.boundaries.insert(end.span.start, scope_of(inner.scope));
            self.index.boundaries.insert(end.span.end, scope_of(outer.scope));
        }
        if let Some(id) = entity {
            let is_part =
                |id: &EntityId| matches!(self.index[*id].kind, Kind::Parameter | Kind::Attribute);
            let parts = children.iter().map(|child| child.entity).filter(is_part).collect();
            self.index.entities[id.0].parts = parts;
        }
        (self.extent(section), children)
    }

    /// One that lacks its end reaches as far as the last statement in it.
    fn extent(&self, section: &Section) -> Span {
        let (head, sources) = (section.head().span, self.checker.report.sources);
        if let Some(end) = &section.end {
            return head.to(end.span);
        }
        let mut nodes = section.parts.iter().flat_map(|part| &part.body);
        match nodes.rfind(|it| sources.file_of(it.head().span) == sources.file_of(head)) {
            Some(Node::Statement(last)) => head.to(last.span),
            Some(Node::Section(last)) => head.to(self.extent(last)),
            None => head,
        }
    }

    fn declaration(
        &mut self,
        statement: &'a syntax::Statement,
        structure: Option<StructureId>,
    ) -> Option<(EntityId, Span)> {
        let Context { scope, command, .. } = self.checker.context;
        let keyword = match command {
            Some(_) => self.checker.keyword_of(statement),
            None => statement.keyword(),
        };
        let kind = match keyword? {
            Keyword::Module => Kind::Module,
            Keyword::Command => Kind::Command,
            Keyword::Function => Kind::Function,
            Keyword::Parameter => Kind::Parameter,
            Keyword::Variable if command.is_some() => Kind::Local,
            Keyword::Variable => Kind::Variable,
            Keyword::Constant => Kind::Constant,
            Keyword::Enumeration => Kind::Enumeration,
            Keyword::Item => Kind::Item,
            Keyword::Type => Kind::Type,
            Keyword::Tuple | Keyword::Record => Kind::Structure,
            Keyword::Attribute => Kind::Attribute,
            Keyword::Location => Kind::Location,
            _ => return None,
        };
        let syntax::Expr { kind: Syntax::Name(name), span } = statement.arguments().first()? else {
            return None;
        };
        let reopened = self.index.member(scope_of(scope), name);
        if let Some(id) = reopened.filter(|&id| kind == Kind::Module && self.index[id].kind == kind)
        {
            self.index.declarations.insert(span.end, id);
            return Some((id, *span));
        }
        let structure = structure.filter(|_| kind == Kind::Attribute);
        let home = structure.map_or(Home::Namespace(scope), Home::Structure);
        let id = self.add(home, name, kind, Some(*span));
        self.quote(id, statement);
        self.index.entities[id.0].comments = comments_of(statement);
        match (structure, self.checker.symbols.member(scope, name)) {
            (Some(structure), _) => self.describe_attribute(id, structure),
            (_, Some(binding)) if binding.declared_at == *span => self.describe(id, binding.symbol),
            _ => {}
        }
        Some((id, *span))
    }

    /// The variables that `@name` declares in the current command.
    fn add_shortcuts(&mut self) {
        let scope = self.checker.context.scope;
        for (name, binding) in self.checker.symbols.members(scope) {
            let end = binding.declared_at.end;
            if matches!(binding.symbol, Symbol::Local(_))
                && !self.index.declarations.contains_key(&end)
            {
                let span = Span { start: end - name.len() as u32, end };
                let id = self.add(Home::Namespace(scope), name, Kind::Local, Some(span));
                self.describe(id, binding.symbol);
                let entity = &mut self.index.entities[id.0];
                entity.declaration = format!("var {name}, {};", entity.ty.as_deref().unwrap_or(""));
            }
        }
    }
}
