//! Gathers the [`Trace`] of the finished C.

use rustc_hash::FxHashSet;

use super::{Section, Symbol, Unit};
use crate::c::file::Definitions;
use crate::c::generate::trace::{CommandTrace, StructTrace, Trace};
use crate::c::tree::{Item, Origin, Word};
use crate::ir::{CommandId, Linkage, Type};
use crate::source::Span;

impl Unit<'_> {
    /// `None` unless a trace is wanted.
    pub fn traced_origin(&self, span: Span) -> Option<Origin> {
        let at = self.layout.traces.then(|| self.sources.position(span))?;
        Some(Origin { file: at.file, line: at.line })
    }

    /// The items of the program, each definition after its origin.
    pub(super) fn with_origins(
        &self,
        entries: Vec<(Word, Vec<Item>)>,
        definitions: &Definitions,
    ) -> Vec<Item> {
        let mut all = Vec::new();
        for (name, items) in entries {
            let only_declares = matches!(items[..], [Item::Prototype(_) | Item::DeclareStruct(_)]);
            let place = definitions[&name].place.filter(|&(section, span)| {
                span != Span::default()
                    && section != Section::Entry
                    && (section == Section::Externals || !only_declares)
            });
            all.push(Item::Origin(place.and_then(|(_, span)| self.traced_origin(span))));
            all.extend(items);
        }
        all
    }

    pub(super) fn trace(
        &mut self,
        definitions: &Definitions,
        allocating: &FxHashSet<Word>,
        origins: Vec<Option<Origin>>,
        runtime: std::ops::Range<usize>,
    ) -> Trace {
        let commands = self.program.commands.iter().enumerate().map(|(at, command)| {
            let written = self.instances.get(&CommandId(at)).into_iter().flatten();
            let kept: Vec<_> = written.filter(|it| definitions.contains_key(&it.name)).collect();
            CommandTrace {
                path: command.path.join("."),
                span: command.span,
                functions: kept.iter().map(|it| it.name.to_string()).collect(),
                is_external: matches!(command.linkage, Linkage::External { .. }),
                can_fail: kept.iter().any(|it| it.can_fail),
                allocates: kept.iter().any(|it| allocating.contains(&it.name)),
                recurses: command.cycle.is_some(),
            }
        });
        let mut commands: Vec<_> = commands.collect();
        commands.sort_by_key(|command| command.span);
        let structs = definitions.keys().filter_map(|name| self.struct_trace(name)).collect();
        Trace { origins, runtime, sites: std::mem::take(&mut self.sites), commands, structs }
    }

    fn struct_trace(&self, name: &Word) -> Option<StructTrace> {
        let (meaning, span) = match self.symbols.get(name) {
            Some(Symbol::Type(Type::Tuple(id) | Type::Record(id))) => {
                let structure = &self.program[*id];
                let kind = if structure.is_record { "record" } else { "tuple" };
                (format!("{kind} {}", structure.path.join(".")), Some(structure.span))
            }
            Some(Symbol::Type(ty)) => (self.program.describe(ty), None),
            Some(Symbol::Box(ty)) => (format!("a created {}", self.program.describe(ty)), None),
            _ => match &**name {
                "hx_consolidated" => ("Consolidated storage".into(), None),
                "hx_object" => ("the header of a counted value".into(), None),
                "hx_ref_any" => ("Ref TAny".into(), None),
                "hx_error" => ("TError".into(), None),
                _ => return None,
            },
        };
        Some(StructTrace { name: name.to_string(), meaning, span })
    }
}
