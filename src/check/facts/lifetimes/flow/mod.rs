//! Follows references through the statements of one command.

mod calls;

use std::cell::RefCell;
use std::collections::VecDeque;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::escapes::{self, Escapes};
use super::{Budget, Cause, Graph, Link, Memory, Owner, Part, Spot, Summary, Tag, Tags};
use crate::check::prelude::*;
use crate::ir::standard::{Kind, Role, StandardCommand};

/// Any further places that create something count as one, which keeps the graph small.
const MOST_SITES: usize = 32;
/// Variables that hold no reference differ only in the name that an error gives, so a few of them
/// stand for all that one reference may lead to.
const MOST_LEAVES: usize = 8;
/// A new link takes memory as well as time.
const STEPS_OF_A_LINK: usize = 10;

type Set<T> = IndexSet<T, FxBuildHasher>;

pub fn analyse(
    program: &Program,
    command: &Command,
    summaries: &[Summary],
    tags: &mut Tags,
    budget: &Budget,
) -> Escapes {
    let mut statements = Vec::new();
    walk(&command.body, &mut |statement| {
        let moves_references = match statement.kind {
            StatementKind::Call(callee) => !summaries[callee.0].is_empty(),
            StatementKind::Set | StatementKind::Return | StatementKind::Standard(_) => {
                statement.operands.iter().any(|operand| tags.holds_references(&operand.ty))
            }
            _ => false,
        };
        statements.extend(moves_references.then_some(statement));
    });
    let mut flow = Flow {
        program,
        command,
        summaries,
        tags,
        graph: Graph::default(),
        sites: Set::default(),
        statement: command.span,
        budget,
        leaves: FxHashMap::default(),
        readers: RefCell::default(),
        current: 0,
        waiting: VecDeque::new(),
        is_waiting: vec![false; statements.len()],
    };
    if statements.is_empty() {
        return Escapes::default();
    }
    flow.bind_parameters();
    loop {
        flow.settle(&statements);
        let escapes = escapes::find(command, &flow.graph, flow.tags, budget);
        if budget.is_spent() || escapes.exposed == flow.graph.exposed {
            return escapes;
        }
        flow.graph.exposed = escapes.exposed;
    }
}

struct Flow<'a, 't> {
    program: &'a Program,
    command: &'a Command,
    summaries: &'a [Summary],
    tags: &'a mut Tags<'t>,
    graph: Graph,
    sites: Set<Span>,
    statement: Span,
    budget: &'a Budget,
    leaves: FxHashMap<(Memory, Tag, Part), usize>,
    /// The statements to repeat when some memory gains a link.
    readers: RefCell<FxHashMap<Memory, Vec<usize>>>,
    current: usize,
    waiting: VecDeque<usize>,
    is_waiting: Vec<bool>,
}

impl Flow<'_, '_> {
    fn bind_parameters(&mut self) {
        for (index, parameter) in self.command.parameters().iter().enumerate() {
            if parameter.mode == Mode::Reference {
                let (id, Variable { ty, span, .. }) = (LocalId(index), &parameter.variable);
                let link = Link { tag: self.tags.of_reference(ty), to: Memory::Target(id).whole() };
                self.keep(Memory::Local(id), link, *span);
            }
        }
    }

    fn settle(&mut self, statements: &[&Statement]) {
        self.waiting = (0..statements.len()).collect();
        self.is_waiting.fill(true);
        while let Some(index) = self.waiting.pop_front().filter(|_| !self.budget.is_spent()) {
            (self.current, self.is_waiting[index]) = (index, false);
            self.budget.spend(1);
            self.statement(statements[index]);
        }
    }

    fn keep(&mut self, holder: Memory, link: Link, keeper: Span) {
        self.budget.spend(1);
        let is_leaf = matches!(holder, Memory::Local(_))
            && matches!(link.to.memory, Memory::Local(id)
                if !self.tags.holds_references(&self.command[id].variable.ty));
        let leaves =
            is_leaf.then(|| self.leaves.entry((holder, link.tag, link.to.part)).or_default());
        if self.budget.is_spent()
            || leaves.as_deref() == Some(&MOST_LEAVES)
            || !self.graph.add(holder, link, Cause { statement: self.statement, keeper })
        {
            return;
        }
        self.budget.spend(STEPS_OF_A_LINK);
        leaves.into_iter().for_each(|count| *count += 1);
        for reader in self.readers.get_mut().remove(&holder).into_iter().flatten() {
            if !std::mem::replace(&mut self.is_waiting[reader], true) {
                self.waiting.push_back(reader);
            }
        }
    }

    fn statement(&mut self, statement: &Statement) {
        self.statement = statement.span;
        match (&statement.kind, &statement.operands[..]) {
            (StatementKind::Set, [place, value]) => {
                let links = self.links(value);
                self.store(place, &links);
            }
            (StatementKind::Return, [value]) => {
                for link in self.links(value) {
                    self.keep(Memory::Result, link, self.command.span);
                }
            }
            (StatementKind::Call(callee), arguments) => {
                self.call(*callee, arguments, statement.span);
            }
            (StatementKind::Standard(command), operands) => self.standard(command, operands),
            _ => {}
        }
    }

    fn store(&mut self, place: &Expr, links: &Set<Link>) {
        let budget = self.budget;
        for spot in self.spots(place).into_iter().take_while(|_| !budget.is_spent()) {
            links.iter().for_each(|&link| self.keep(spot.memory, link, place.span));
        }
    }

    /// Items may be copied from any operand to any that is changed.
    fn standard(&mut self, command: &StandardCommand, operands: &[Expr]) {
        let pairs = || command.parameters.iter().zip(operands);
        let mut links = Set::default();
        for (parameter, operand) in pairs() {
            let is_sought =
                matches!(parameter.role, Role::In | Role::Apart) && parameter.kind == Kind::Item;
            if !is_sought && parameter.role != Role::Out {
                links.extend(self.links(operand));
            }
        }
        for (parameter, operand) in pairs() {
            if !parameter.role.is_input() && self.tags.holds_references(&operand.ty) {
                self.store(operand, &links);
            }
        }
    }

    /// The references that a value may hold.
    fn links(&mut self, expr: &Expr) -> Set<Link> {
        if !self.tags.holds_references(&expr.ty) {
            return Set::default();
        }
        let held = self.tags.held_in(&expr.ty);
        let spots: Set<Spot> = match expr.kind {
            ExprKind::Address => self.spots(&expr.operands[0]),
            ExprKind::Erase | ExprKind::Cast | ExprKind::NamedAttribute => {
                self.links(&expr.operands[0]).iter().map(|link| link.to).collect()
            }
            ExprKind::Create(_) => Set::from_iter([self.fresh(expr.span)]),
            ExprKind::Call(callee) => return self.call(callee, &expr.operands, expr.span),
            _ if expr.is_place() => {
                let spots = self.spots(expr);
                return spots.iter().flat_map(|spot| self.loaded(spot.memory, &held)).collect();
            }
            _ => {
                let inner = expr.operands.iter().flat_map(|operand| self.links(operand));
                return inner.filter(|link| held.contains(&link.tag)).collect();
            }
        };
        spots.into_iter().map(|to| Link { tag: held[0], to }).collect()
    }

    fn fresh(&mut self, site: Span) -> Spot {
        if self.sites.len() < MOST_SITES {
            self.sites.insert(site);
        }
        let site = if self.sites.contains(&site) { site } else { Span::default() };
        Spot { memory: Memory::Fresh(site), part: Part::Counted }
    }

    /// Whose references may be in the memory, other than those that this command put there.
    fn owners(&self, memory: Memory) -> impl Iterator<Item = Owner> {
        let argument = match memory {
            Memory::Local(id) if self.command[id].mode == Mode::Input => Some(Some(id)),
            _ => memory.owner(),
        };
        argument.into_iter().chain(self.graph.exposed.get(&memory).into_iter().flatten().copied())
    }

    /// What this command stores outside is found again by its caller, among what lies beyond.
    fn own_links(&self, memory: Memory, links: impl Iterator<Item = Link>) -> Vec<Link> {
        self.budget.spend(1);
        if memory.owner().is_some() || self.budget.is_spent() {
            return Vec::new();
        }
        let mut readers = self.readers.borrow_mut();
        let readers = readers.entry(memory).or_default();
        if readers.last() != Some(&self.current) {
            readers.push(self.current);
        }
        links.inspect(|_| self.budget.spend(1)).collect()
    }

    fn loaded(&self, memory: Memory, tags: &[Tag]) -> Vec<Link> {
        let outside = self.owners(memory).flat_map(|owner| {
            tags.iter().map(move |&tag| match (memory, owner) {
                (Memory::Target(id) | Memory::Local(id), Some(owner)) if id == owner => {
                    Link { tag, to: Memory::Behind(id, tag).whole() }
                }
                _ => beyond(owner, tag),
            })
        });
        self.budget.spend(tags.len());
        let tagged = tags.iter().filter_map(|&tag| self.graph.by_tag.get(&(memory, tag)));
        self.own_links(memory, tagged.flatten().copied()).into_iter().chain(outside).collect()
    }

    /// Where a place may be.
    fn spots(&mut self, place: &Expr) -> Set<Spot> {
        let memory = match (&place.kind, place.container()) {
            (ExprKind::Item | ExprKind::Subset, Some(whole)) => {
                let spots = self.spots(whole);
                return spots.into_iter().map(|spot| self.among_items(spot, &whole.ty)).collect();
            }
            (_, Some(whole)) => return self.spots(whole),
            (ExprKind::Deref, _) if place.operands[0].ty.is_ref() => {
                return self.links(&place.operands[0]).iter().map(|link| link.to).collect();
            }
            (ExprKind::Local(id), _) if self.command[*id].mode.is_shared() => Memory::Target(*id),
            (ExprKind::Local(id), _) => Memory::Local(*id),
            // Nothing is known of what a pointer leads to, so it may last for ever.
            _ if place.is_place() => Memory::Static,
            _ => {
                let temporary = Memory::Temporary(place.span);
                self.links(place)
                    .into_iter()
                    .for_each(|link| self.keep(temporary, link, place.span));
                temporary
            }
        };
        Set::from_iter([memory.whole()])
    }

    fn among_items(&self, spot: Spot, sequence: &Type) -> Spot {
        let part = match (sequence.storage(), spot.memory) {
            _ if spot.part != Part::InPlace => spot.part,
            (Some(Storage::Open), Memory::Target(id)) if self.command[id].is_open() => {
                Part::OpenItems
            }
            // An input is a Dynamic copy only if it is modified.
            (Some(Storage::Open), Memory::Local(id))
                if self.command[id].is_open() && !self.command[id].usage.modified =>
            {
                Part::InPlace
            }
            (Some(storage), _) if storage.uses_heap() || storage == Storage::Open => Part::Counted,
            _ => Part::InPlace,
        };
        Spot { part, ..spot }
    }
}

fn beyond(owner: Owner, tag: Tag) -> Link {
    Link { tag, to: owner.map_or(Memory::Static, |id| Memory::Beyond(id, tag)).whole() }
}
