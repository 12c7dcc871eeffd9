//! What only the whole program shows, worked out over the call graph, and the rules that need it.
//!
//! This also runs on a program with errors, whose faulty statements are left out.

mod arguments;
mod call_graph;
mod counters;
mod heap;
mod lifetimes;
mod usage;
mod writes;

pub use arguments::{Demand, Need};
use call_graph::CallGraph;

use super::prelude::*;

pub fn establish(program: &mut Program, demands: &[Demand], report: &Reporter) {
    let graph = CallGraph::of(program);
    for (index, group) in graph.groups.iter().enumerate() {
        let cycle = graph.is_cycle(group).then_some(index);
        group.iter().for_each(|id| program.commands[id.0].cycle = cycle);
    }
    graph.check_depth(program, report);
    usage::establish(program, &graph);
    heap::establish(program);
    // Until they are merged, a call costs only as much as its parameters do.
    let shared_writes = writes::through_parameters(program, &graph);
    counters::check(program, &shared_writes, report);
    arguments::check(program, demands, report);
    shared_writes.merge_into(program);
    lifetimes::check(program, &graph, report);
    program.call_order = graph.groups;
}
