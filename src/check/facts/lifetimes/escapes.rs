//! Finds what outlasts a call, and words the error where that is something that cannot.

use rustc_hash::FxHashSet;

use super::{Budget, Cause, Graph, Link, Map, Memory, Owner, Part, Spot, Summary, Tags};
use crate::check::prelude::*;

#[derive(Default)]
pub struct Escapes {
    pub summary: Summary,
    pub faults: Vec<Fault>,
    pub exposed: Map<Memory, Vec<Owner>>,
}

/// A chain of references from a holder to memory that ends before it.
#[derive(Clone)]
pub struct Fault {
    holder: Memory,
    victim: Memory,
    first: Cause,
    last: Cause,
}

pub fn find(command: &Command, graph: &Graph, tags: &mut Tags, budget: &Budget) -> Escapes {
    let mut escapes = Escapes::default();
    let (mut seen, mut blamed) = (FxHashSet::default(), FxHashSet::default());
    let is_export = matches!(command.linkage, Linkage::Export(_));
    // A local outlasts only temporaries, so an escape from the call is the better thing to report.
    let is_local = |memory: &&Memory| matches!(memory, Memory::Local(_));
    let outside = graph.links.keys().filter(|it| it.owner().is_some() || **it == Memory::Result);
    for &root in outside.chain(graph.links.keys().filter(is_local)) {
        let leaves_call = !is_local(&&root);
        let mut waiting: Vec<_> =
            graph.held_by(root).map(|(link, cause)| (root, *link, *cause, *cause)).collect();
        waiting.reverse();
        while let Some((holder, link, first, last)) = waiting.pop() {
            budget.spend(1);
            if budget.is_spent() {
                return escapes;
            }
            let Spot { memory, part } = link.to;
            let ends_too_soon = match memory {
                Memory::Temporary(_) => true,
                Memory::Local(_) => leaves_call && part == Part::InPlace,
                Memory::Target(_) => is_export && root == Memory::Static,
                _ => false,
            };
            if ends_too_soon {
                if blamed.insert(last.statement) {
                    escapes.faults.push(Fault { holder: root, victim: memory, first, last });
                }
                continue;
            }
            if leaves_call {
                escapes.summarise(holder, link, first.keeper);
            }
            if memory.owner().is_some()
                || !seen.insert((leaves_call, root.owner(), memory, link.tag))
            {
                continue;
            }
            if let Some(owner) = root.owner() {
                let owners = escapes.exposed.entry(memory).or_default();
                if let Err(index) = owners.binary_search(&owner) {
                    owners.insert(index, owner);
                }
            }
            let inner =
                graph.held_by(memory).filter(|(inner, _)| tags.exposes(link.tag, inner.tag));
            waiting.extend(inner.map(|(inner, cause)| (memory, *inner, first, *cause)));
        }
    }
    escapes
}

impl Escapes {
    /// To a caller, all that the call leaves on the heap is one.
    fn summarise(&mut self, holder: Memory, link: Link, keeper: Span) {
        let seen_outside = |spot: Spot| match spot.memory {
            Memory::Local(_) | Memory::Fresh(_) | Memory::Temporary(_) => {
                Spot { memory: Memory::Fresh(Span::default()), part: Part::Counted }
            }
            _ => spot,
        };
        let (holder, to) = (seen_outside(holder.whole()).memory, seen_outside(link.to));
        if (holder, to.memory) != (Memory::Static, Memory::Static) {
            self.summary.entry((holder, Link { to, ..link })).or_insert(keeper);
        }
    }
}

impl Fault {
    pub fn report(&self, command: &Command, report: &Reporter) {
        let Fault { holder, victim, first, last } = *self;
        let (keeper, kept) = match holder {
            Memory::Result => (format!("the result of `{}`", command.name()), "returned here"),
            _ => (format!("`{}`", report.quote(first.keeper).trim_start_matches('@')), "kept here"),
        };
        let (name, span, ending, help) = match victim {
            Memory::Local(id) => (
                format!("`{}`", command[id].variable.name),
                command[id].variable.span,
                format!("ends when `{}` returns", command.name()),
                "make the value with `Create`, or keep it in a module variable",
            ),
            Memory::Target(id) => (
                format!("`{}`", command[id].variable.name),
                command[id].variable.span,
                "belongs to the C caller, which may free it".into(),
                "keep a copy of the value, or a `Ptr`",
            ),
            Memory::Temporary(span) => (
                "a computed value".into(),
                span,
                "ends with its statement".into(),
                "store the value in a variable first",
            ),
            _ => return,
        };
        let is_inside = |it: Span| last.statement.to(it) == last.statement;
        let kept_at = if holder == Memory::Result { first.statement } else { first.keeper };
        let message = format!("{keeper} could refer to {name} after that has ended");
        let label = match holder {
            Memory::Result if is_inside(kept_at) => "returns the reference",
            _ => "stores the reference",
        };
        report
            .at(codes::DANGLING_REFERENCE, last.statement, message)
            .label(label)
            .related(span, ending)
            .related(if is_inside(kept_at) { Span::default() } else { kept_at }, kept)
            .help(help)
            .emit();
    }
}
