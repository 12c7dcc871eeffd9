//! Keeps what the entry points reach, and lays it out as files.

use rustc_hash::FxHashSet;

use super::order::{Definitions, Order};
use super::resolve::Definition;
use super::{Section, Symbol, Unit, software, survey};
use crate::c::generate::Generated;
use crate::c::print::{print, print_with_origins, with_line_directives};
use crate::c::tree::{Item, Word};
use crate::ir::c_names::standard_headers;
use crate::ir::{ErrorKind, Storage};
use crate::source::Span;

/// It lists the errors of everything else, and so comes last.
const ERROR_PRINTER: &str = "hx_print_error_type";
/// They only hold for what follows them, and so come first.
const BOUNDS_PRAGMAS: &str = "HX_COUNTED_ITEMS";

impl Unit<'_> {
    pub fn assemble(&mut self) -> Generated {
        let exports = self.exports();
        let roots = self.entry_points(&exports);
        let mut definitions = self.definitions(&roots);
        let allocating = survey::allocating(&definitions);
        if let (true, Some(allocator)) = (allocating.is_empty(), definitions.get_mut("HX_MALLOC")) {
            let text = "/* Nothing is ever allocated. */\n#undef HX_FREE\n#define HX_FREE(block) ((void)(block))";
            allocator.items = [Item::Verbatim(text.into())].into();
        }
        let allocations = self.piece_calls.iter().filter(|(piece, _)| allocating.contains(piece));
        let allocations = allocations.map(|(_, span)| *span).collect();

        let mut order = Order::new(&definitions);
        let basics = [BOUNDS_PRAGMAS, "hx_status"]
            .into_iter()
            .chain(ErrorKind::ALL.iter().map(|kind| kind.c_name()));
        basics.for_each(|name| order.add(name));
        definitions
            .iter()
            .filter(|(_, it)| it.place.is_none())
            .for_each(|(name, _)| order.add(name));
        let (mut items, runtime) = self.opening(software::guarded(order.take(), &definitions));
        // The banner is above the runtime, and the heading of the program below it.
        let runtime_lines = self.layout.traces.then(|| 1..print(&items).lines().count() - 2);
        order.add_program();
        items.extend(self.program.comments.iter().cloned().map(Item::Comment));
        items.push(Item::BlankLine);
        let includes_headers =
            definitions.values().any(|it| matches!(it.place, Some((Section::Includes, _))));
        if includes_headers && !exports.is_empty() {
            items.push(Item::Comment(
                "This file declares its exports itself, even if a header includes theirs.".into(),
            ));
            items.push(Item::Verbatim(format!("#define {}", self.header_guard(&exports))));
        }
        items.extend(match self.layout.traces {
            true => self.with_origins(order.take(), &definitions),
            false => order.take_items(),
        });
        if roots.is_empty() {
            items.push(Item::Verbatim("typedef int hx_nothing_is_exported;".into()));
        }

        let (mut c, origins) = print_with_origins(&items, self.layout.traces);
        if let Some(own_name) = &self.layout.line_directives {
            let files: Vec<_> =
                self.sources.files().iter().map(|file| file.path.as_str()).collect();
            c = with_line_directives(&c, &origins, &files, own_name);
        }
        Generated {
            c,
            header: self.header(&exports),
            runtime,
            uses_libm: definitions.contains_key("HX_LIBM")
                || definitions
                    .keys()
                    .any(|name| standard_headers::declaring(name) == Some(standard_headers::MATH)),
            functions: if self.layout.lists_functions {
                self.summaries(&definitions)
            } else {
                vec![]
            },
            allocations,
            frames: std::mem::take(&mut self.frames),
            trace: runtime_lines.map(|lines| self.trace(&definitions, &allocating, origins, lines)),
        }
    }

    fn definitions(&mut self, roots: &[Word]) -> Definitions {
        let mut definitions = Definitions::default();
        self.reach(&["HX_PRAGMAS".into()], &mut definitions);
        self.reach(roots, &mut definitions);
        if definitions.keys().any(|name| self.relies_on_counts(name)) {
            self.reach(&[BOUNDS_PRAGMAS.into()], &mut definitions);
        }
        if definitions.contains_key("hx_report") {
            let is_raised = |kind: &ErrorKind| definitions.contains_key(kind.c_name());
            let raised: Vec<_> = ErrorKind::ALL.iter().copied().filter(is_raised).collect();
            let printer =
                Definition::of([self.define_error_printer(&ERROR_PRINTER.into(), &raised)], None);
            self.reach(&printer.needs, &mut definitions);
            definitions.insert(ERROR_PRINTER.into(), printer);
        }
        if let Some(main) = definitions.get_mut("hx_host_main") {
            main.place = Some((Section::Entry, Span { start: u32::MAX, end: u32::MAX }));
        }
        definitions
    }

    /// Whether it is a struct with a count, or works on as many items as a count says.
    fn relies_on_counts(&self, name: &Word) -> bool {
        match self.symbols.get(name) {
            Some(Symbol::Type(ty)) => {
                ty.storage().is_some_and(|it| !matches!(it, Storage::ConstantSize(_)))
            }
            _ => matches!(&**name, "memmove" | "memcmp"),
        }
    }

    /// The start of the C file, and the runtime's header if it has one of its own.
    fn opening(&self, runtime: Vec<Item>) -> (Vec<Item>, Option<String>) {
        let is_include = |item: &Item| matches!(item, Item::Verbatim(text) if text.starts_with("#include") && !text.contains('\n'));
        let (includes, runtime): (Vec<_>, Vec<_>) = runtime.into_iter().partition(is_include);
        let mut items = vec![self.banner()];
        items.extend(
            ["stddef", "stdint"].map(|name| Item::Verbatim(format!("#include <{name}.h>"))),
        );
        items.extend(includes);
        if let Some(path) = &self.layout.runtime_header {
            items.push(Item::Comment(
                "The runtime of that one program. Only its C file includes this.".into(),
            ));
            items.push(Item::BlankLine);
            items.extend(runtime);
            return (
                vec![self.banner(), Item::Verbatim(format!("#include \"{path}\""))],
                Some(print(&items)),
            );
        }
        if !runtime.is_empty() {
            items.push(heading("The runtime: only the parts that this program uses"));
            items.extend(runtime);
            items.push(heading("The program"));
        }
        (items, None)
    }

    pub(super) fn banner(&self) -> Item {
        let name = self.sources.files().first().map_or("", |file| &file.name);
        Item::Comment(format!("Generated by haxc from {name}. Edit the source, not this file."))
    }

    pub(super) fn reach(&mut self, roots: &[Word], definitions: &mut Definitions) {
        let mut undefined = FxHashSet::default();
        let mut waiting: Vec<_> = roots.iter().rev().cloned().collect();
        while let Some(name) = waiting.pop() {
            if undefined.contains(&name) || definitions.contains_key(&name) {
                continue;
            }
            let Some(definition) = self.resolve(&name) else {
                undefined.insert(name);
                continue;
            };
            waiting.extend(definition.pointees.iter().chain(&definition.needs).rev().cloned());
            definitions.insert(name, definition);
        }
    }
}

fn heading(title: &str) -> Item {
    Item::Verbatim(format!("/* ---- {title} {} */", "-".repeat(88 - title.len())))
}
