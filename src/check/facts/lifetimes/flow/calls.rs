//! Follows references through a call, by the summary of its callee.

use rustc_hash::FxHashSet;

use super::{Flow, Set, beyond};
use crate::check::facts::arguments::supplied_type;
use crate::check::facts::lifetimes::{Link, Map, Memory, Part, Spot, Tag};
use crate::check::prelude::*;

/// A call, with what has been worked out about its arguments.
struct Call<'e> {
    callee: &'e Command,
    arguments: &'e [Expr],
    site: Span,
    /// The references in an input, or those that would lead to what is lent.
    supplied: Map<LocalId, Set<Link>>,
}

impl Flow<'_, '_> {
    /// Repeats the callee's summary with this command's memory, and gives the links in its result.
    pub(super) fn call(&mut self, id: CommandId, arguments: &[Expr], site: Span) -> Set<Link> {
        let mut call =
            Call { callee: &self.program[id], arguments, site, supplied: Map::default() };
        let mut result = Set::default();
        for (&(holder, Link { tag, to }), &keeper) in &self.summaries[id.0] {
            self.budget.spend(1);
            if self.budget.is_spent() {
                break;
            }
            let links = self.translated(to, &mut call).into_iter().map(|to| Link { tag, to });
            if holder == Memory::Result {
                result.extend(links);
                continue;
            }
            let keeper = holder.owner().flatten().map_or(keeper, |id| arguments[id.0].span);
            let holders = self.translated(holder.whole(), &mut call);
            for link in links {
                holders.iter().for_each(|holder| self.keep(holder.memory, link, keeper));
            }
        }
        result
    }

    fn translated(&mut self, spot: Spot, call: &mut Call) -> Set<Spot> {
        let (spots, id) = match spot.memory {
            Memory::Target(id) => {
                (self.supplied(id, call).iter().map(|link| link.to).collect(), id)
            }
            Memory::Behind(id, tag) => (self.behind(id, tag, call), id),
            Memory::Beyond(id, tag) => {
                let (mut spots, first) = (self.behind(id, tag, call), self.supplied(id, call));
                spots.extend(self.reached(&first, tag));
                (spots, id)
            }
            Memory::Fresh(_) => return Set::from_iter([self.fresh(call.site)]),
            _ => return Set::from_iter([spot]),
        };
        let ty = supplied_type(&call.callee[id], &call.arguments[id.0]);
        let inner = |outer: Spot| match spot.part {
            Part::InPlace => outer,
            Part::OpenItems => self.among_items(outer, ty),
            Part::Counted => Spot { part: Part::Counted, ..outer },
        };
        spots.into_iter().map(inner).collect()
    }

    fn behind(&mut self, id: LocalId, tag: Tag, call: &mut Call) -> Set<Spot> {
        let first = self.supplied(id, call).into_iter();
        if call.callee[id].mode == Mode::Input {
            return first.filter(|link| link.tag == tag).map(|link| link.to).collect();
        }
        first.flat_map(|link| self.loaded(link.to.memory, &[tag])).map(|link| link.to).collect()
    }

    fn supplied(&mut self, id: LocalId, call: &mut Call) -> Set<Link> {
        if let Some(links) = call.supplied.get(&id) {
            return links.clone();
        }
        let (parameter, argument) = (&call.callee[id], &call.arguments[id.0]);
        let format = |ty: &Type| ty.sequence().map(|sequence| sequence.text);
        let ty = supplied_type(parameter, argument);
        let tag = self.tags.for_target(ty);
        let links = if parameter.mode.is_shared() {
            self.spots(argument).into_iter().map(|to| Link { tag, to }).collect()
        } else if parameter.mode == Mode::Reference
            && format(ty) != format(parameter.supplied_type())
        {
            // What is lent is a copy in the parameter's format.
            Set::from_iter([Link { tag, to: Memory::Temporary(argument.span).whole() }])
        } else {
            self.links(argument)
        };
        call.supplied.entry(id).or_insert(links).clone()
    }

    /// Where the references with this tag lead, among all that lie behind the first ones.
    fn reached(&mut self, first: &Set<Link>, wanted: Tag) -> Set<Spot> {
        let (mut found, mut seen) = (Set::default(), FxHashSet::default());
        let mut waiting: Vec<_> = first.iter().copied().collect();
        while let Some(Link { tag, to: Spot { memory, .. } }) = waiting.pop() {
            if !seen.insert((memory, tag)) || !self.tags.leads_to(tag, wanted, self.budget) {
                continue;
            }
            found.extend(self.owners(memory).map(|owner| beyond(owner, wanted).to));
            for link in self.own_links(memory, self.graph.held_by(memory).map(|it| *it.0)) {
                if self.tags.exposes(tag, link.tag) {
                    found.extend((link.tag == wanted).then_some(link.to));
                    waiting.push(link);
                }
            }
        }
        found
    }
}
