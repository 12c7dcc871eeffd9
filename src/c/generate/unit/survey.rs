//! What can be told about the finished C: which functions call which, and which allocate.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Unit;
use crate::c::file::Definition;
use crate::c::file::Definitions;
use crate::c::generate::FunctionSummary;
use crate::c::tree::{Item, Word};
use crate::ir::Linkage;

/// Every name from which the allocator can be reached.
pub fn allocating(definitions: &Definitions) -> FxHashSet<Word> {
    let mut users = FxHashMap::<&str, Vec<&Word>>::default();
    for (name, definition) in definitions.iter().filter(|(name, _)| !name.starts_with("HX_")) {
        definition.needs.iter().for_each(|need| users.entry(need).or_default().push(name));
    }
    let mut found = FxHashSet::default();
    let mut waiting = vec!["HX_MALLOC", "HX_REALLOC"];
    while let Some(name) = waiting.pop() {
        for user in users.remove(name).unwrap_or_default() {
            found.insert(user.clone());
            waiting.push(user);
        }
    }
    found
}

impl Unit<'_> {
    pub(super) fn summaries(&self, definitions: &Definitions) -> Vec<FunctionSummary> {
        let commands =
            self.instances.iter().flat_map(|(id, all)| all.iter().map(move |it| (&it.name, *id)));
        let commands: FxHashMap<_, _> = commands.collect();
        let exports = self.program.commands.iter().filter_map(|command| match &command.linkage {
            Linkage::Export(name) => Some((name.as_str(), command)),
            _ => None,
        });
        let exports: FxHashMap<_, _> = exports.collect();
        let defined: FxHashMap<_, _> =
            definitions.iter().map(|(name, it)| (name, functions_in(it))).collect();
        let mut summaries = Vec::new();
        for (name, definition) in definitions {
            let own = &defined[name];
            if own.is_empty() {
                continue;
            }
            let mut callees = Vec::new();
            let mut seen = FxHashSet::default();
            let mut waiting: Vec<_> = definition.needs.iter().collect();
            while let Some(need) = waiting.pop() {
                let Some(functions) = defined.get(need).filter(|_| seen.insert(need)) else {
                    continue;
                };
                match functions.is_empty() {
                    true => waiting.extend(&definitions[need].needs),
                    // A piece of the runtime mentions its own name, yet never calls itself.
                    false if need == name && definition.place.is_none() => {}
                    false => callees.extend(functions.iter().cloned()),
                }
            }
            let command = commands.get(name).map(|id| &self.program[*id]);
            let command =
                command.or(exports.get(name.as_str()).copied()).map(|it| it.path.join("."));
            for (at, function) in own.iter().enumerate() {
                let callees = [&callees[..], &own[..at]].concat();
                summaries.push(FunctionSummary {
                    name: function.clone(),
                    command: command.clone(),
                    callees,
                });
            }
        }
        summaries
    }
}

fn functions_in(definition: &Definition) -> Vec<String> {
    let defined_by = |line: &str| {
        let is_head = ["static ", "HX_INLINE ", "HX_NOINLINE ", "int "]
            .iter()
            .any(|start| line.starts_with(start));
        let name = line.split_once('(').filter(|_| is_head && !line.ends_with(';'))?.0;
        name.rsplit([' ', '*']).next().map(String::from)
    };
    let mut names = Vec::new();
    for item in definition.items.iter() {
        match item {
            Item::Function(signature, _) | Item::Printed(signature, _) => {
                names.push(signature.name.to_string())
            }
            Item::Verbatim(text) => names.extend(text.lines().filter_map(defined_by)),
            _ => {}
        }
    }
    names.dedup();
    names
}
