//! Sorts out the gotos that can be followed forwards from those that make loops.

use rustc_hash::FxHashSet;

use super::state::State;
use crate::ir::*;

pub struct Labels {
    /// A goto leads back to it, or into a loop around it, so nothing is known there.
    is_wild: Vec<bool>,
    /// The loops that a goto enters from outside.
    entered: FxHashSet<*const Statement>,
    /// For each label, the states of the gotos on their way to it.
    waiting: Vec<Vec<State>>,
    /// The label of each goto so far, so that a pass over a loop can be undone.
    sent: Vec<LabelId>,
}

impl Labels {
    pub fn new(body: &[Statement], count: usize) -> Labels {
        let mut labels = Labels {
            is_wild: vec![false; count],
            entered: FxHashSet::default(),
            waiting: vec![Vec::new(); count],
            sent: Vec::new(),
        };
        if count > 0 {
            labels.classify(body, &goto_positions(body, count), &mut 0, 0);
        }
        labels
    }

    /// Gives the positions of the gotos to all labels in the block.
    fn classify(
        &mut self,
        block: &[Statement],
        gotos: &[Option<Range>],
        position: &mut i128,
        loop_start: i128,
    ) -> Option<Range> {
        let mut all = None;
        for statement in block {
            *position += 1;
            let start = *position;
            let is_loop = matches!(statement.kind, StatementKind::While | StatementKind::For);
            let mut sources = None;
            if let StatementKind::Label(id) = statement.kind {
                sources = gotos[id.0];
                self.is_wild[id.0] =
                    sources.is_some_and(|at| !Range::new(loop_start, start).holds(at));
            }
            for inner in &statement.blocks {
                let loop_start = if is_loop { start } else { loop_start };
                sources = both(sources, self.classify(inner, gotos, position, loop_start));
            }
            if is_loop && sources.is_some_and(|at| !Range::new(start, *position).holds(at)) {
                self.entered.insert(statement);
            }
            all = both(all, sources);
        }
        all
    }

    pub fn is_entered(&self, section: &Statement) -> bool {
        self.entered.contains(&std::ptr::from_ref(section))
    }

    pub fn send(&mut self, label: LabelId, state: State) {
        if !self.is_wild[label.0] {
            self.waiting[label.0].push(state);
            self.sent.push(label);
        }
    }

    /// The states of all gotos to a label, or `None` if it is wild.
    pub fn receive(&mut self, label: LabelId) -> Option<Vec<State>> {
        (!self.is_wild[label.0]).then(|| std::mem::take(&mut self.waiting[label.0]))
    }

    pub fn sent_count(&self) -> usize {
        self.sent.len()
    }

    /// Takes back the later gotos. A label that has received one has received them all.
    pub fn unsend(&mut self, count: usize) {
        self.sent.drain(count..).for_each(|label| _ = self.waiting[label.0].pop());
    }
}

/// For each label, the first and last of its gotos. Statements are numbered from 1 as written.
fn goto_positions(body: &[Statement], count: usize) -> Vec<Option<Range>> {
    let (mut gotos, mut position) = (vec![None; count], 0);
    walk(body, &mut |statement| {
        position += 1;
        if let StatementKind::Goto(id) = statement.kind {
            gotos[id.0] = both(gotos[id.0], Some(Range::exactly(position)));
        }
    });
    gotos
}

fn both(a: Option<Range>, b: Option<Range>) -> Option<Range> {
    a.into_iter().chain(b).reduce(Range::union)
}
