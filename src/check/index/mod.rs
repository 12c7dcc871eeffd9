//! What a program declares and where its names lead, for an editor. A build makes none.

mod build;
mod describe;

use std::collections::BTreeMap;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::Options;
use super::prelude::{Checker, Node, Reporter, Span, StructureId};
use crate::diagnostics::Diagnostic;
use crate::source::Sources;

/// Works on any tree, however faulty. `earlier` has what was reported while it was read.
pub fn index(sources: &Sources, nodes: &[Node], earlier: &[Diagnostic]) -> Index {
    let report = Reporter::new(sources, earlier.to_vec());
    let options = Options::default();
    let mut checker = Checker::new(&report, &options);
    checker.symbols.uses = Some(Default::default());
    checker.check_members(nodes);
    build::build(checker, nodes)
}

/// Where the checker found a name.
#[derive(Clone, Copy)]
pub(super) enum Home {
    Namespace(super::names::NamespaceId),
    Structure(StructureId),
}

#[derive(Default)]
pub struct Index {
    entities: Vec<Entity>,
    scopes: Vec<Scope>,
    /// The scope that holds from each offset up to the next.
    boundaries: BTreeMap<u32, ScopeId>,
    /// By where the name ends.
    declarations: FxHashMap<u32, EntityId>,
    /// By where the name ends. The checker does not reach every name of a faulty statement.
    uses: FxHashMap<u32, ScopeId>,
    pub outline: Vec<Outline>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct EntityId(usize);

/// A namespace of the checker, or the attributes of a tuple or record.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ScopeId(usize);

#[derive(Default)]
struct Scope {
    parent: Option<ScopeId>,
    /// Only a location, or a mistake, shares its name with another member.
    members: IndexMap<String, Vec<EntityId>>,
}

/// Anything that has a name.
pub struct Entity {
    pub name: String,
    pub kind: Kind,
    /// The dotted path of what holds it.
    pub owner: String,
    pub scope: ScopeId,
    /// Where its name is declared, unless it is built in.
    pub span: Option<Span>,
    /// The statement that declares it.
    pub declaration: String,
    /// A parameter's or attribute's, with its mode and the names that the source uses.
    pub written_type: String,
    /// Its parameters or attributes.
    pub parts: Vec<EntityId>,
    pub ty: Option<String>,
    pub value: Option<String>,
    pub comments: Vec<String>,
    /// What a dot reaches, by the number of square brackets between the name and the dot.
    reach: Vec<Option<ScopeId>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Module,
    Enumeration,
    Item,
    Command,
    Function,
    Constant,
    Variable,
    Local,
    Parameter,
    Attribute,
    Location,
    Structure,
    Type,
    Keyword,
}

/// A declaration with those inside it, which may be in other files.
pub struct Outline {
    pub entity: EntityId,
    pub name: Span,
    pub extent: Span,
    pub children: Vec<Outline>,
}

impl std::ops::Index<EntityId> for Index {
    type Output = Entity;

    fn index(&self, id: EntityId) -> &Entity {
        &self.entities[id.0]
    }
}

impl Entity {
    pub fn behind_dot(&self, brackets: usize) -> Option<ScopeId> {
        *self.reach.get(brackets)?
    }

    pub fn path(&self) -> String {
        match self.owner.as_str() {
            "" => self.name.clone(),
            owner => format!("{owner}.{}", self.name),
        }
    }
}

impl Index {
    /// What the checker took the name at `span` for, if it came that far.
    pub fn checked(&self, name: &str, span: Span) -> Option<EntityId> {
        let declared = self.declarations.get(&span.end).copied();
        declared.or_else(|| self.member(*self.uses.get(&span.end)?, name))
    }

    pub fn member(&self, scope: ScopeId, name: &str) -> Option<EntityId> {
        self.named(scope, name).find(|&id| self[id].kind != Kind::Location)
    }

    pub fn named(&self, scope: ScopeId, name: &str) -> impl Iterator<Item = EntityId> {
        self.scopes[scope.0].members.get(name).into_iter().flatten().copied()
    }

    pub fn members(&self, scope: ScopeId) -> impl Iterator<Item = EntityId> {
        self.scopes[scope.0].members.values().flatten().copied()
    }

    /// From the innermost outward.
    pub fn scopes_at(&self, offset: u32) -> impl Iterator<Item = ScopeId> {
        let innermost = self.boundaries.range(..=offset).next_back().map(|(_, &scope)| scope);
        std::iter::successors(innermost, |scope| self.scopes[scope.0].parent)
    }

    /// A command's variable is unknown above its declaration.
    pub fn is_declared_by(&self, id: EntityId, offset: u32) -> bool {
        self[id].kind != Kind::Local || self[id].span.is_some_and(|span| span.end < offset)
    }
}
