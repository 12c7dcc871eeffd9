//! Puts the pieces that only floats in software need under the test for them, so that a compiler
//! with floats of its own neither compiles them nor warns that they are unused.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Definitions;
use crate::c::tree::{Item, Word};

/// Each implies those before it. A piece's level is 0, or one more than the place of its test.
const TESTS: [&str; 4] = ["HX_SOFT_FMA", "HX_SOFT_ROUNDING", "HX_SOFT_F64", "HX_SOFT_FLOATS"];
/// The piece that defines them all.
const CHOICE: &str = "HX_SOFT_FLOATS";

/// The entries of the runtime, in their order.
pub fn guarded(entries: Vec<(Word, Vec<Item>)>, definitions: &Definitions) -> Vec<Item> {
    let levels =
        if definitions.contains_key(CHOICE) { levels(definitions) } else { Default::default() };
    let level_of = |name: &Word| levels.get(name.as_str()).copied().unwrap_or(0);
    let mut entries: Vec<_> = entries.into_iter().filter(|(_, items)| !items.is_empty()).collect();
    gather(&mut entries, definitions, level_of);
    let mut all = Vec::new();
    for run in entries.chunk_by(|a, b| level_of(&a.0) == level_of(&b.0)) {
        let test = level_of(&run[0].0).checked_sub(1).map(|at| TESTS[at]);
        all.extend(test.map(|test| Item::Verbatim(format!("#ifdef {test}"))));
        all.extend(run.iter().flat_map(|(_, items)| items.iter().cloned()));
        all.extend(test.map(|test| Item::Verbatim(format!("#endif /* {test} */"))));
    }
    all
}

/// Moves the software, which few will want to read, into one stretch after all that it needs.
fn gather(
    entries: &mut [(Word, Vec<Item>)],
    definitions: &Definitions,
    level_of: impl Fn(&Word) -> usize,
) {
    let Some(first) = entries.iter().position(|(name, _)| level_of(name) != 0) else { return };
    let mut places = FxHashMap::default();
    let mut waiting: Vec<_> = definitions.keys().filter(|name| level_of(name) != 0).collect();
    while let Some(name) = waiting.pop() {
        if let (None, Some(definition)) =
            (places.insert(name, level_of(name)), definitions.get(name))
        {
            waiting.extend(&definition.needs);
        }
    }
    entries[first..].sort_by_key(|(name, _)| places.get(name).copied().unwrap_or(usize::MAX));
}

/// For each piece, the weakest test under which something mentions it.
fn levels(definitions: &Definitions) -> FxHashMap<&str, usize> {
    let needs =
        definitions.iter().flat_map(|(name, it)| it.needs.iter().filter(move |need| *need != name));
    let mentioned: FxHashSet<_> = needs.collect();
    let roots =
        definitions.iter().filter(|(name, it)| it.place.is_some() || !mentioned.contains(name));
    let mut waiting: Vec<_> = roots.map(|(name, _)| (name.as_str(), 0)).collect();
    let mut levels = FxHashMap::default();
    while let Some((name, level)) = waiting.pop() {
        let Some(definition) = definitions.get(name) else { continue };
        if levels.get(name).is_some_and(|&known| known <= level) {
            continue;
        }
        levels.insert(name, level);
        for need in definition.needs.iter().chain(&definition.pointees) {
            let own = match &definition.items[..] {
                [Item::Verbatim(text)] if text.contains("#ifdef HX_SOFT_") => level_in(text, need),
                _ => 0,
            };
            waiting.push((need, level.max(own)));
        }
    }
    levels
}

/// The lowest level of the lines that mention a name.
fn level_in(text: &str, name: &str) -> usize {
    let mut open = Vec::new();
    let mut lowest = None;
    for line in text.lines() {
        let mut words = line.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        if words.any(|word| word == name) {
            let level = open.iter().copied().max().unwrap_or(0);
            lowest = Some(level.min(lowest.unwrap_or(level)));
        }
        if line.starts_with("#if") {
            let test = TESTS.iter().position(|&test| line.strip_prefix("#ifdef ") == Some(test));
            open.push(test.map_or(0, |at| at + 1));
        } else if line.starts_with("#e") {
            open.pop();
            open.extend(line.starts_with("#el").then_some(0));
        }
    }
    lowest.unwrap_or(0)
}
