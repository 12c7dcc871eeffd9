//! Refuses whatever could let a reference outlive a local variable or a computed argument.
//!
//! For each command, regardless of the order of its statements, `flow` finds which memory may hold
//! a reference to which. What can then be reached from memory that outlasts the call has escaped.
//! If that is one of the command's variables it is an error. Otherwise it goes into the command's
//! summary, which each call repeats with the memory of its own arguments.

mod escapes;
mod flow;
mod tags;

use std::cell::Cell;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use tags::{Tag, Tags};

use super::CallGraph;
use crate::check::prelude::*;

pub fn check(program: &Program, graph: &CallGraph, report: &Reporter) {
    let mut tags = Tags::new(program);
    let mut summaries = vec![Summary::default(); program.commands.len()];
    let mut faults = vec![Vec::new(); program.commands.len()];
    let budget = Budget::new(program);
    graph.settle(|id| {
        if budget.is_spent() {
            return false;
        }
        let found = flow::analyse(program, &program[id], &summaries, &mut tags, &budget);
        if budget.is_spent() {
            too_tangled(&program[id], report);
            return false;
        }
        faults[id.0] = found.faults;
        let before = summaries[id.0].len();
        summaries[id.0].extend(found.summary);
        summaries[id.0].len() > before
    });
    for (command, faults) in program.commands.iter().zip(faults) {
        faults.iter().for_each(|fault| fault.report(command, report));
    }
}

fn too_tangled(command: &Command, report: &Reporter) {
    let message = format!("the references of `{}` are too tangled to check", command.name());
    report
        .at(codes::TOO_LARGE, command.span, message)
        .label("the check that no reference outlives its target runs out of steps here")
        .help("aim each reference at fewer variables, or link fewer types of record in one chain of calls")
        .emit();
}

/// The steps that are left. Links can grow with the square of a program, and this ends that.
struct Budget(Cell<usize>);

impl Budget {
    fn new(program: &Program) -> Self {
        let mut steps = limits::REFERENCE_STEPS;
        for command in &program.commands {
            walk(&command.body, &mut |_| steps += limits::REFERENCE_STEPS_EACH);
        }
        Budget(Cell::new(steps))
    }

    fn spend(&self, steps: usize) {
        self.0.set(self.0.get().saturating_sub(steps));
    }

    fn is_spent(&self) -> bool {
        self.0.get() == 0
    }
}

type Map<K, V> = IndexMap<K, V, FxBuildHasher>;

/// What a call leaves holding what, each with the destination that the source names for it.
type Summary = Map<(Memory, Link), Span>;

/// Memory as one command sees it. A value is one with its attributes and items.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Memory {
    /// Module variables, and all that can be reached from them.
    Static,
    /// The value that a function returns.
    Result,
    /// What the caller lends to a `Ref`, `Out` or `InOut` parameter.
    Target(LocalId),
    /// What the references with this tag lead to, among those that are part of an argument.
    Behind(LocalId, Tag),
    /// The same, among all that an argument can reach.
    Beyond(LocalId, Tag),
    Local(LocalId),
    /// A computed value, which lasts for its statement.
    Temporary(Span),
    /// What was created here during this call.
    Fresh(Span),
}

/// Where in some memory a reference leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Spot {
    memory: Memory,
    part: Part,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Part {
    InPlace,
    /// Among the items of an argument, which are counted or in place as its storage method says.
    OpenItems,
    /// On the heap, where a reference keeps it alive.
    Counted,
}

/// A reference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Link {
    tag: Tag,
    to: Spot,
}

/// Why some memory holds a link.
#[derive(Clone, Copy, Debug)]
struct Cause {
    statement: Span,
    /// The destination, which may be written in a callee.
    keeper: Span,
}

#[derive(Default)]
struct Graph {
    links: Map<Memory, Map<Link, Cause>>,
    by_tag: Map<(Memory, Tag), Vec<Link>>,
    /// The outside memory from which something of this call can be reached, and so also changed.
    exposed: Map<Memory, Vec<Owner>>,
}

/// Outside memory: that of an argument, or without one the static.
type Owner = Option<LocalId>;

impl Memory {
    fn whole(self) -> Spot {
        Spot { memory: self, part: Part::InPlace }
    }

    /// `None` for what belongs to this call.
    fn owner(self) -> Option<Owner> {
        match self {
            Memory::Static => Some(None),
            Memory::Target(id) | Memory::Behind(id, _) | Memory::Beyond(id, _) => Some(Some(id)),
            _ => None,
        }
    }
}

impl Graph {
    /// Tells whether it is new.
    fn add(&mut self, holder: Memory, link: Link, cause: Cause) -> bool {
        let links = self.links.entry(holder).or_default();
        let before = links.len();
        links.entry(link).or_insert(cause);
        if links.len() > before {
            self.by_tag.entry((holder, link.tag)).or_default().push(link);
        }
        links.len() > before
    }

    fn held_by(&self, holder: Memory) -> impl Iterator<Item = (&Link, &Cause)> {
        self.links.get(&holder).into_iter().flatten()
    }
}
