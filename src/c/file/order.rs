//! Puts definitions in an order that C accepts and a reader expects.

use rustc_hash::FxHashSet;

use super::definition::{Definitions, Section, prototype};
use crate::c::tree::{Item, Word};

pub struct Order<'a> {
    definitions: &'a Definitions,
    /// Definitions and declarations, each with the name that it is for.
    entries: Vec<(Word, Vec<Item>)>,
    started: FxHashSet<&'a str>,
    finished: FxHashSet<&'a str>,
    declared: FxHashSet<&'a str>,
}

impl<'a> Order<'a> {
    pub fn new(definitions: &'a Definitions) -> Self {
        let empty = FxHashSet::default;
        Order {
            definitions,
            entries: Vec::new(),
            started: empty(),
            finished: empty(),
            declared: empty(),
        }
    }

    /// What has been added since the last time.
    pub fn take(&mut self) -> Vec<(Word, Vec<Item>)> {
        std::mem::take(&mut self.entries)
    }

    pub fn take_items(&mut self) -> Vec<Item> {
        self.take().into_iter().flat_map(|(_, items)| items).collect()
    }

    /// The user's things keep their order. A function that is used above its place is declared.
    pub fn add_program(&mut self) {
        let placed = self.definitions.iter().filter_map(|(name, it)| Some((it.place?, name, it)));
        let mut placed: Vec<_> = placed.collect();
        placed.sort_by_key(|(place, ..)| *place);
        let first_function = placed.partition_point(|(place, ..)| place.0 < Section::Functions);
        let (data, functions) = placed.split_at(first_function);
        data.iter().for_each(|(_, name, _)| self.add(name));
        for ((section, _), name, function) in functions {
            if *section == Section::Exports {
                self.declare(name);
            }
            self.finished.insert(name);
            function.needs.iter().for_each(|need| self.declare(need));
        }
        let functions = functions.iter().map(|(_, name, it)| ((*name).clone(), it.items.to_vec()));
        self.entries.extend(functions);
    }

    /// Adds a definition after all that it needs.
    pub fn add(&mut self, name: &str) {
        let Some((name, definition)) = self.definitions.get_key_value(name) else { return };
        if !self.started.insert(name) {
            return;
        }
        for need in definition.needs.iter().filter(|need| *need != name) {
            stacker::maybe_grow(64 << 10, 1 << 20, || self.add(need));
            // A further name of a piece has no items, and so is no cycle.
            if !definition.items.is_empty() {
                self.declare(need);
            }
        }
        definition.pointees.iter().for_each(|pointee| self.declare(pointee));
        let mut items = definition.items.to_vec();
        if let Some(Item::Struct { declared, .. }) = items.last_mut() {
            *declared |= self.declared.contains(&**name);
        }
        self.entries.push((name.clone(), items));
        self.finished.insert(name);
    }

    fn declare(&mut self, name: &'a Word) {
        let Some(definition) = self.definitions.get(name) else { return };
        if self.finished.contains(&**name) || !self.declared.insert(name) {
            return;
        }
        let declaration = match definition.items.last() {
            Some(Item::Struct { .. }) => Some(Item::DeclareStruct(name.clone())),
            _ => prototype(name, &definition.items),
        };
        self.entries.extend(declaration.map(|item| (name.clone(), vec![item])));
    }
}
