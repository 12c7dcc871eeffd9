//! What a name at file scope stands for, and which other names that needs.

use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::c::print::print_ahead;
use crate::c::tree::{Expr, Integer, Item, Style, Word};
use crate::cruntime::Instance;
use crate::ir::ErrorKind;
use crate::source::Span;

pub type Definitions = IndexMap<Word, Definition, FxBuildHasher>;

/// The parts of the file after the runtime, in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Section {
    Constants,
    Types,
    Includes,
    Externals,
    Data,
    Functions,
    Entry,
    Exports,
}

#[derive(Clone)]
pub struct Definition {
    pub items: Arc<[Item]>,
    /// Where it goes in the user's program. The runtime has no such place.
    pub place: Option<(Section, Span)>,
    pub needs: Vec<Word>,
    /// Structs that only have to be declared before it.
    pub pointees: Vec<Word>,
}

impl Definition {
    pub fn of(items: impl Into<Arc<[Item]>>, place: Option<(Section, Span)>) -> Self {
        let items = items.into();
        Definition { needs: names_in(&items), items, place, pointees: Vec::new() }
    }

    /// The same, but a function is printed at once, so that its tree can go.
    pub fn printed(items: Vec<Item>, place: (Section, Span)) -> Self {
        let needs = names_in(&items);
        let items = items.into_iter().map(print_ahead).collect();
        Definition { items, place: Some(place), needs, pointees: Vec::new() }
    }

    /// The macro for a type of error, if that is what the name is.
    pub fn of_error(word: &Word) -> Option<Self> {
        let kind = ErrorKind::ALL.iter().find(|kind| kind.c_name() == &**word)?;
        let value = Integer { value: kind.number().into(), style: Style::Decimal, unsigned: true };
        Some(Definition::of([Item::Define(word.clone(), Expr::Integer(value))], None))
    }

    /// A piece has several names, and is defined under its first. `None` for that one.
    pub fn of_alias(word: &Word, piece: &Instance) -> Option<Self> {
        let needs = vec![Word::from(&piece.name)];
        (piece.name != **word).then(|| Definition { needs, ..Definition::of([], None) })
    }
}

/// Adds the roots and all that they need. `resolve` gives `None` for what C itself supplies.
pub fn reach(
    roots: &[Word],
    definitions: &mut Definitions,
    mut resolve: impl FnMut(&Word) -> Option<Definition>,
) {
    let mut undefined = FxHashSet::default();
    let mut waiting: Vec<_> = roots.iter().rev().cloned().collect();
    while let Some(name) = waiting.pop() {
        if undefined.contains(&name) || definitions.contains_key(&name) {
            continue;
        }
        let Some(definition) = resolve(&name) else {
            undefined.insert(name);
            continue;
        };
        waiting.extend(definition.pointees.iter().chain(&definition.needs).rev().cloned());
        definitions.insert(name, definition);
    }
}

/// Each once, in the order of first mention.
fn names_in(items: &[Item]) -> Vec<Word> {
    let mut names = Vec::new();
    let mut seen = FxHashSet::with_capacity_and_hasher(32, FxBuildHasher);
    for item in items {
        item.names(&mut |name| {
            if seen.insert(name.clone()) {
                names.push(name.clone());
            }
        });
    }
    names
}

/// A declaration of the function that the items define.
pub fn prototype(word: &Word, items: &[Item]) -> Option<Item> {
    match items.last()? {
        Item::Function(signature, _) | Item::Printed(signature, _) => {
            Some(Item::Prototype(signature.clone()))
        }
        Item::Verbatim(text) => {
            let name = text.find(&format!(" {word}("))?;
            let start = text[..name].rfind('\n').map_or(0, |at| at + 1);
            let end = name + text[name..].find(")\n")?;
            Some(Item::Verbatim(format!("{});", &text[start..end])))
        }
        _ => None,
    }
}
