//! Follows loops.
//!
//! At the top of a loop, each cell that the body changes gets a new symbol. The first pass assumes
//! nothing of these, so it is sound, and what it shows of one round holds for all. Later passes use
//! that. They may also assume guesses, and are repeated without those that a round does not keep.

use super::Analysis;
use super::effects::Effects;
use super::invariants::{Carried, Counter, Invariants, Round};
use super::places::Place;
use super::state::{Cell, State};
use crate::ir::*;
use crate::optimize::domain::{Cause, Linear, Symbol, Value};
use crate::optimize::summary::Home;

/// The states at the `break` and `continue` statements of one pass.
#[derive(Default)]
pub struct Jumps {
    breaks: Vec<State>,
    continues: Vec<State>,
}

/// A loop with deeper loops inside gets one pass, and one with more than a few gets no guesses.
/// So no statement is visited more than 64 times, however deep it lies.
const MAX_DEPTH_TO_REPEAT: usize = 4;
const MAX_DEPTH_TO_GUESS: usize = 2;
const MAX_PASSES_WITH_GUESSES: usize = 2;

/// The counter of a `for`.
struct Counting {
    place: Place,
    counter: Counter,
    end: Value,
    /// Nothing in the body can change it, not even by another name.
    is_steady: bool,
}

/// How long each record of the analysis was before a pass.
struct Mark {
    warnings: usize,
    counts_passed: usize,
    stores: usize,
    differences: usize,
    gotos: usize,
}

impl Analysis<'_> {
    pub(super) fn jump_in_loop(&mut self, is_break: bool) {
        let state = self.leave();
        if let Some(jumps) = self.loops.last_mut() {
            if is_break { &mut jumps.breaks } else { &mut jumps.continues }.push(state);
        }
    }

    pub(super) fn loop_section(&mut self, statement: &mut Statement) {
        let effects = self.effects_of_section(statement);
        if self.labels.is_entered(statement) {
            self.state = State::default();
        }
        let is_for = matches!(statement.kind, StatementKind::For);
        let counting = is_for.then(|| self.start_counting(statement, &effects));
        if self.is_unreachable() {
            return self.block(&mut statement.blocks[0]);
        }
        let entry = self.state.facts.clone();
        let is_repeated = effects.loop_depth <= MAX_DEPTH_TO_REPEAT;
        let carried = self.carry(&effects, is_repeated);
        let (top, mark) = (self.state.clone(), self.mark());

        let mut invariants = Invariants::default();
        let mut exits = self.run_body(statement, counting.as_ref(), &invariants);
        for pass in (0..).take_while(|_| is_repeated && !carried.is_empty()) {
            let counter = counting.as_ref().filter(|own| own.is_steady).map(|own| own.counter);
            let round = Round { entry: &entry, carried: &carried, counter, end: &self.state };
            let needs_another = if pass == 0 {
                invariants = round.invariants(&self.stored_since(mark.stores));
                if effects.loop_depth <= MAX_DEPTH_TO_GUESS {
                    invariants.guesses = round.guesses(&self.differences[mark.differences..]);
                }
                !invariants.is_empty()
            } else {
                invariants.drop_broken_guesses(&round, pass < MAX_PASSES_WITH_GUESSES)
            };
            if !needs_another {
                break;
            }
            self.undo(&mark);
            self.state = top.clone();
            exits = self.run_body(statement, counting.as_ref(), &invariants);
        }

        if let Some(counting) = counting {
            self.state = top;
            self.finish_counting(statement, &counting, &invariants);
            exits.push(self.leave());
        }
        self.state = self.join_all(exits);
    }

    /// Gives the states that leave the loop, and ends with the one that goes round again.
    fn run_body(
        &mut self,
        statement: &mut Statement,
        counting: Option<&Counting>,
        invariants: &Invariants,
    ) -> Vec<State> {
        self.loops.push(Jumps::default());
        if let Some(counting) = counting {
            self.count_round(statement, counting);
        }
        invariants.assume(&mut self.state.facts, |symbol| symbol.into());
        let condition = statement.operands.first_mut().filter(|_| counting.is_none());
        let finished = condition.map(|condition| self.branch(condition));
        self.block(&mut statement.blocks[0]);
        let Jumps { breaks, mut continues } = self.loops.pop().unwrap_or_default();
        continues.push(self.leave());
        self.state = self.join_all(continues);
        finished.into_iter().chain(breaks).collect()
    }

    /// Gives a new symbol to each cell that the body changes.
    fn carry(&mut self, effects: &Effects, is_repeated: bool) -> Vec<Carried> {
        let mut cells = Vec::new();
        for &id in &effects.locals {
            let is_int = self.aliases.command[id].variable.ty.int().is_some();
            let home = Some(Home::Local(self.id, id)).filter(|_| is_int && !is_repeated);
            cells.push((Cell::Local(id), self.summary(home, self.widest_of(id)), false));
        }
        for &(id, _) in self.state.memory.iter() {
            let location = self.locations.get(id);
            if !location.is_in_item && self.may_change(effects, location) {
                cells.push((Cell::Memory(id), location.limits, location.is_count));
            }
        }
        let firsts: Vec<_> = cells.iter().map(|own| self.state.get(own.0).copied()).collect();
        self.forget_memory(effects);

        let mut carried = Vec::new();
        for ((cell, limits, is_count), first) in cells.into_iter().zip(firsts) {
            let first = first.map(|first| self.current(&first));
            let symbol = self.symbols.next();
            self.state.facts.bound(symbol, limits, Cause::Given);
            if is_count {
                self.state.facts.mark_as_count(symbol);
            }
            self.remember(cell, Value { form: symbol.into(), range: limits }, limits);
            let is_ordinal = matches!(cell, Cell::Local(id) if self.is_ordinal[id.0]);
            carried.extend(first.map(|first| Carried { cell, symbol, first, limits, is_ordinal }));
        }
        carried
    }

    fn start_counting(&mut self, statement: &mut Statement, effects: &Effects) -> Counting {
        let place = self.locate(&mut statement.operands[0]);
        let start = self.number(&mut statement.operands[1]);
        if let Some(Cell::Local(id)) = place.cell() {
            // A handler may see the counter set, even if the end fails.
            self.stores.push((id, start.range));
        }
        let end = self.number(&mut statement.operands[2]);
        let is_steady = match place.cell() {
            Some(Cell::Local(id)) => !effects.locals.contains(&id),
            Some(Cell::Memory(id)) => {
                let location = self.locations.get(id);
                !location.is_in_item
                    && statement.operands[0].base().kind != ExprKind::Deref
                    && !self.may_change(effects, location)
            }
            None => false,
        };
        self.apply_counter(statement, &place);
        Counting { place, counter: Counter { symbol: self.symbols.next(), start }, end, is_steady }
    }

    /// Forgets whatever is the same memory as the counter.
    fn apply_counter(&mut self, statement: &Statement, place: &Place) {
        if !matches!(place.cell(), Some(Cell::Local(_))) {
            self.apply_statement(statement);
        }
    }

    fn count_round(&mut self, statement: &Statement, counting: &Counting) {
        let Counting { place, counter: Counter { symbol, start }, end, is_steady } = counting;
        if !is_steady {
            return self.apply_statement(statement);
        }
        let range = Range::new(start.range.low, end.range.high.max(start.range.low));
        self.state.facts.bound(*symbol, range, Cause::Given);
        let counter = Value { form: (*symbol).into(), range };
        self.assume_comparison(Comparison::Less, &counter, end);
        self.assume_comparison(Comparison::GreaterEqual, &counter, start);
        let counter = self.current(&counter);
        self.store(statement, place, counter);
    }

    /// Goes from the top of a `for` to where it has run to its end.
    fn finish_counting(
        &mut self,
        statement: &Statement,
        counting: &Counting,
        invariants: &Invariants,
    ) {
        let Counting { place, counter: Counter { symbol, start }, end, is_steady } = counting;
        let mut last = *end;
        if self.prove_at_most(start, end).is_none() {
            last = self.unknown(start.range.corners(end.range, i128::max));
            self.relate_extreme(&last, [start, end], 1);
        }
        let meaning = |own: Symbol| if own == *symbol { last.form } else { Linear::from(own) };
        invariants.assume(&mut self.state.facts, meaning);
        if *is_steady {
            self.store(statement, place, last)
        } else {
            self.apply_statement(statement)
        }
    }

    fn mark(&self) -> Mark {
        Mark {
            warnings: self.findings.warnings.len(),
            counts_passed: self.findings.counts_passed.len(),
            stores: self.stores.len(),
            differences: self.differences.len(),
            gotos: self.labels.sent_count(),
        }
    }

    fn undo(&mut self, mark: &Mark) {
        self.findings.warnings.truncate(mark.warnings);
        self.findings.counts_passed.truncate(mark.counts_passed);
        self.stores.truncate(mark.stores);
        self.differences.truncate(mark.differences);
        self.labels.unsend(mark.gotos);
    }
}
