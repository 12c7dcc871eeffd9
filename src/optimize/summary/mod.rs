//! Bounds that hold all through a run: on all that is ever stored, passed or returned.

mod deposits;
mod exposure;
mod home;
mod start_up;

use petgraph::graph::DiGraph;

pub use home::Home;

use crate::ir::{Block, CommandId, IntType, Linkage, LocalId, Program, Range};
use deposits::Collector;
use home::Numbering;
use start_up::StartUp;

pub struct Summaries {
    pub start_up: StartUp,
    numbering: Numbering,
    takes_any_arguments: Vec<bool>,
    /// By the number of the home. Each is sound at all times.
    ranges: Vec<Range>,
    /// Initial values, and what C may store.
    fixed: Vec<Deposit>,
    /// What each command stores, once it has been analysed.
    by_command: Vec<Option<Vec<Deposit>>>,
    /// What the commands of this round have deposited so far.
    offered: Vec<Option<Range>>,
}

/// A summary, as it was when it was used.
pub type Reading = (Home, Range);

pub struct Deposits(Vec<Deposit>);

/// One way for integers to get into a home.
#[derive(Clone, Copy)]
struct Deposit {
    to: usize,
    from: Source,
}

#[derive(Clone, Copy)]
enum Source {
    Range(Range),
    /// A plain copy from this home. A cycle of copies adds nothing, which ranges could not show.
    Copy(usize),
}

const ANYTHING: Range = Range::new(IntType::I64.range().low, IntType::U64.range().high);

impl Summaries {
    pub fn new(program: &Program) -> Summaries {
        let (numbering, ranges) = Numbering::new(program);
        let mut summaries = Summaries {
            start_up: StartUp::of(program),
            numbering,
            takes_any_arguments: takes_any_arguments(program),
            offered: vec![None; ranges.len()],
            ranges,
            fixed: Vec::new(),
            by_command: vec![None; program.commands.len()],
        };
        summaries.fixed = Collector::outside_commands(program, &summaries);
        summaries
    }

    pub fn range(&self, home: Home) -> Range {
        self.ranges[self.numbering.number(home)]
    }

    pub fn still_give(&self, readings: &[Reading]) -> bool {
        readings.iter().all(|&(home, range)| self.range(home) == range)
    }

    /// What a command that has just been analysed stores. `body` is taken out of the program.
    pub fn deposits(
        &self,
        program: &Program,
        id: CommandId,
        body: &Block,
        counts_passed: &[Reading],
    ) -> Deposits {
        Deposits(Collector::in_command(program, self, id, body, counts_passed))
    }

    pub fn record(&mut self, id: CommandId, deposits: Deposits) {
        self.by_command[id.0] = Some(deposits.0);
    }

    pub fn start_round(&mut self) {
        if self.by_command.iter().all(Option::is_some) {
            self.solve();
        }
        self.offered.fill(None);
    }

    /// For use once every caller outside the command's cycle has been settled in this round.
    pub fn settle_arguments(&mut self, program: &Program, id: CommandId) {
        let command = &program[id];
        if command.cycle.is_some() || self.takes_any_arguments[id.0] {
            return;
        }
        for local in (0..command.parameter_count).map(LocalId) {
            for home in [Home::Argument, Home::FirstCount, Home::Count] {
                self.settle(home(id, local));
            }
        }
    }

    /// Offers a command's deposits, and narrows the homes in which no other command deposits.
    pub fn settle_results(&mut self, program: &Program, id: CommandId) {
        for deposit in self.by_command[id.0].iter().flatten() {
            let range = match deposit.from {
                Source::Range(range) => range,
                Source::Copy(home) => self.ranges[home],
            };
            include(&mut self.offered[deposit.to], Some(range));
        }
        self.settle(Home::Result(id));
        (0..program[id].parameter_count).for_each(|at| self.settle(Home::Written(id, LocalId(at))));
    }

    fn settle(&mut self, home: Home) {
        let number = self.numbering.number(home);
        narrow(&mut self.ranges[number], self.offered[number]);
    }

    /// Narrows every home to the least that takes in all deposits.
    fn solve(&mut self) {
        let least = &mut self.offered;
        least.fill(None);
        // Most homes are in no copy, and get no node.
        let mut graph = DiGraph::<usize, ()>::new();
        let mut nodes = vec![None; self.ranges.len()];
        for deposit in self.by_command.iter().flatten().flatten().chain(&self.fixed) {
            match deposit.from {
                Source::Range(range) => include(&mut least[deposit.to], Some(range)),
                Source::Copy(from) => {
                    let [from, to] = [from, deposit.to]
                        .map(|home| *nodes[home].get_or_insert_with(|| graph.add_node(home)));
                    graph.add_edge(from, to, ());
                }
            }
        }
        for cycle in petgraph::algo::kosaraju_scc(&graph).iter().rev() {
            let Some(whole) =
                cycle.iter().filter_map(|&node| least[graph[node]]).reduce(Range::union)
            else {
                continue;
            };
            for &node in cycle {
                let own = whole.intersection(self.ranges[graph[node]]);
                include(&mut least[graph[node]], own);
                graph.neighbors(node).for_each(|next| include(&mut least[graph[next]], own));
            }
        }
        self.ranges.iter_mut().zip(least).for_each(|(range, least)| narrow(range, *least));
    }
}

/// A command that nothing calls gets any arguments too, so that it stands on its own.
fn takes_any_arguments(program: &Program) -> Vec<bool> {
    let mut takes_any = vec![true; program.commands.len()];
    for &callee in program.commands.iter().flat_map(|command| &command.callees) {
        takes_any[callee.0] = program[callee].linkage != Linkage::Internal;
    }
    program.entry.iter().for_each(|entry| takes_any[entry.0] = true);
    takes_any
}

fn include(all: &mut Option<Range>, more: Option<Range>) {
    *all = all.iter().copied().chain(more).reduce(Range::union);
}

/// A home that gets nothing is never read, and keeps the range that it has.
fn narrow(range: &mut Range, deposited: Option<Range>) {
    *range = deposited.and_then(|deposited| deposited.intersection(*range)).unwrap_or(*range);
}
