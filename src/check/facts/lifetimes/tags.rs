//! Tells references apart by the type of their target, so that unrelated ones do not mingle.

use std::cell::RefCell;
use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Budget;
use crate::check::prelude::*;
use crate::check::values::stored_target;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tag(usize);

const ANY: Tag = Tag(0);

pub struct Tags<'a> {
    program: &'a Program,
    /// By `StructureId`: whether a chain of references from it can end anywhere but at a record.
    leaves_records: Vec<bool>,
    targets: IndexSet<Type, FxBuildHasher>,
    held: FxHashMap<Type, Rc<[Tag]>>,
    reachable: FxHashMap<Tag, FxHashSet<Tag>>,
}

impl<'a> Tags<'a> {
    pub fn new(program: &'a Program) -> Self {
        let targets = IndexSet::from_iter([Type::Any]);
        Tags {
            program,
            leaves_records: leaves_records(program),
            targets,
            held: FxHashMap::default(),
            reachable: FxHashMap::default(),
        }
    }

    pub fn for_target(&mut self, target: &Type) -> Tag {
        Tag(self.targets.insert_full(stored_target(target)).0)
    }

    pub fn of_reference(&mut self, ty: &Type) -> Tag {
        ty.target().map_or(ANY, |target| self.for_target(&target.ty))
    }

    pub fn holds_references(&mut self, ty: &Type) -> bool {
        self.program.has_references(ty) && !self.held_in(ty).is_empty()
    }

    /// The references that are part of a value. A record is never on the stack, so those that lead
    /// only to records are left out.
    pub fn held_in(&mut self, ty: &Type) -> Rc<[Tag]> {
        if let Some(tags) = self.held.get(ty) {
            return tags.clone();
        }
        let references = RefCell::new(Vec::new());
        self.program.any_part(ty, &|part| {
            let matters = match part.target().map(|target| &target.ty) {
                Some(Type::Record(id)) => self.leaves_records[id.0],
                _ => true,
            };
            references.borrow_mut().extend((part.is_ref() && matters).then(|| part.clone()));
            false
        });
        let tags: IndexSet<_> = references.take().iter().map(|it| self.of_reference(it)).collect();
        self.held.entry(ty.clone()).or_insert(tags.into_iter().collect()).clone()
    }

    fn held_behind(&mut self, tag: Tag) -> Rc<[Tag]> {
        let target = self.targets[tag.0].clone();
        self.held_in(&target)
    }

    /// Whether the target of a reference may have an `inner` reference as a part.
    pub fn exposes(&mut self, reference: Tag, inner: Tag) -> bool {
        reference == ANY || self.held_behind(reference).contains(&inner)
    }

    /// The same, through any number of further references.
    pub fn leads_to(&mut self, reference: Tag, inner: Tag, budget: &Budget) -> bool {
        if self.exposes(reference, inner) {
            return true;
        }
        if !self.reachable.contains_key(&reference) {
            let (mut found, mut waiting) = (FxHashSet::default(), vec![reference]);
            while let Some(tag) = waiting.pop() {
                budget.spend(1);
                waiting.extend(self.held_behind(tag).iter().filter(|&&next| found.insert(next)));
            }
            self.reachable.insert(reference, found);
        }
        let found = &self.reachable[&reference];
        found.contains(&ANY) || found.contains(&inner)
    }
}

fn leaves_records(program: &Program) -> Vec<bool> {
    let mut users = vec![Vec::new(); program.structures.len()];
    let mut waiting = Vec::new();
    for (index, structure) in program.structures.iter().enumerate() {
        for attribute in &structure.attributes {
            match attribute.ty.innermost() {
                Type::Tuple(id) | Type::Record(id) => users[id.0].push(index),
                Type::Ref(reference) => match reference.target.ty {
                    Type::Record(id) => users[id.0].push(index),
                    _ => waiting.push(index),
                },
                _ => {}
            }
        }
    }
    let mut leaves = vec![false; users.len()];
    while let Some(index) = waiting.pop() {
        if !std::mem::replace(&mut leaves[index], true) {
            waiting.append(&mut users[index]);
        }
    }
    leaves
}
