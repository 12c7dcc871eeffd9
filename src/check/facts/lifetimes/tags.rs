//! Tells references apart by the type of their target, so that unrelated ones do not mingle.

use std::cell::RefCell;
use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::check::prelude::*;
use crate::check::values::stored_target;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tag(usize);

const ANY: Tag = Tag(0);

pub struct Tags<'a> {
    program: &'a Program,
    targets: IndexSet<Type, FxBuildHasher>,
    held: FxHashMap<Type, Rc<[Tag]>>,
    reachable: FxHashMap<Tag, FxHashSet<Tag>>,
}

impl<'a> Tags<'a> {
    pub fn new(program: &'a Program) -> Self {
        let targets = IndexSet::from_iter([Type::Any]);
        Tags { program, targets, held: FxHashMap::default(), reachable: FxHashMap::default() }
    }

    pub fn for_target(&mut self, target: &Type) -> Tag {
        Tag(self.targets.insert_full(stored_target(target)).0)
    }

    pub fn of_reference(&mut self, ty: &Type) -> Tag {
        ty.target().map_or(ANY, |target| self.for_target(&target.ty))
    }

    pub fn holds_references(&mut self, ty: &Type) -> bool {
        !ty.is_scalar() && !self.held_in(ty).is_empty()
    }

    /// The references that are part of a value.
    pub fn held_in(&mut self, ty: &Type) -> Rc<[Tag]> {
        if let Some(tags) = self.held.get(ty) {
            return tags.clone();
        }
        let references = RefCell::new(Vec::new());
        self.program.any_part(ty, &|part| {
            references.borrow_mut().extend(part.is_ref().then(|| part.clone()));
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
    pub fn leads_to(&mut self, reference: Tag, inner: Tag) -> bool {
        if !self.reachable.contains_key(&reference) {
            let (mut found, mut waiting) = (FxHashSet::default(), vec![reference]);
            while let Some(tag) = waiting.pop() {
                waiting.extend(self.held_behind(tag).iter().filter(|&&next| found.insert(next)));
            }
            self.reachable.insert(reference, found);
        }
        let found = &self.reachable[&reference];
        reference == ANY || found.contains(&ANY) || found.contains(&inner)
    }
}
