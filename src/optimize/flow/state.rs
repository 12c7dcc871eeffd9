//! What is known at one point of a command, and where two ways meet.

use std::rc::Rc;

use super::memory::LocationId;
use super::{Analysis, Symbols};
use crate::ir::LocalId;
use crate::optimize::domain::{Cause, Facts, SharedVec, Side, Value, common_bounds};

#[derive(Clone, Default)]
pub struct State {
    pub facts: Facts,
    locals: SharedVec<Value>,
    /// Oldest first.
    pub memory: Rc<Vec<(LocationId, Rc<Value>)>>,
}

/// Something whose value a state can hold. If it holds none, only the summaries apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cell {
    /// A private local.
    Local(LocalId),
    Memory(LocationId),
}

/// Relations cost far more than ranges, so where many values differ only this many keep theirs.
const MAX_RELATED: usize = 16;
/// The same for each pair of ways, where more than `MANY_WAYS` meet.
const MAX_RELATED_OF_MANY: usize = 3;
const MANY_WAYS: usize = 16;

impl State {
    pub fn unreachable() -> State {
        State { facts: Facts::unreachable(), ..State::default() }
    }

    pub fn get(&self, cell: Cell) -> Option<&Value> {
        match cell {
            Cell::Local(id) => self.locals.get(id.0),
            Cell::Memory(id) => self.memory.iter().find(|own| own.0 == id).map(|own| &*own.1),
        }
    }

    pub fn set_local(&mut self, id: LocalId, value: Option<Value>) {
        *self.locals.slot(id.0) = value.map(Rc::new);
    }
}

impl Analysis<'_> {
    /// Takes the state away, as a jump does.
    pub(super) fn leave(&mut self) -> State {
        std::mem::replace(&mut self.state, State::unreachable())
    }

    /// Joins neighbours first, because they differ least.
    pub(super) fn join_all(&mut self, mut states: Vec<State>) -> State {
        states.retain(|state| !state.facts.unreachable);
        let related = if states.len() > MANY_WAYS { MAX_RELATED_OF_MANY } else { MAX_RELATED };
        while states.len() > 1 {
            let joined = states.chunks(2).map(|pair| match pair {
                [a, b] => self.join(a, b, related),
                _ => pair[0].clone(),
            });
            states = joined.collect();
        }
        states.pop().unwrap_or_else(State::unreachable)
    }

    /// Lets another way lead to this point.
    pub(super) fn admit(&mut self, other: State) {
        let own = self.leave();
        self.state = self.join_all(vec![other, own]);
    }

    fn join(&mut self, a: &State, b: &State, related: usize) -> State {
        let mut facts = a.facts.join(&b.facts);
        let mut merged = 0;
        let mut merge = |own: &Rc<Value>, other: &Rc<Value>| {
            if own == other {
                return own.clone();
            }
            merged += 1;
            let sides =
                [Side { facts: &a.facts, value: own }, Side { facts: &b.facts, value: other }];
            Rc::new(either(sides, merged <= related, &mut facts, &mut self.symbols))
        };
        let locals = a.locals.intersect(&b.locals, &mut merge);
        let mut memory = a.memory.clone();
        if !Rc::ptr_eq(&a.memory, &b.memory) {
            let shared = a.memory.iter().filter_map(|(id, own)| {
                let (_, other) = b.memory.iter().find(|other| other.0 == *id)?;
                Some((*id, merge(own, other)))
            });
            memory = Rc::new(shared.collect());
        }
        State { facts, locals, memory }
    }
}

/// A value that is that of one side or the other. `joined` holds on both.
pub fn either(sides: [Side; 2], relates: bool, joined: &mut Facts, symbols: &mut Symbols) -> Value {
    let [a, b] = sides.map(|side| side.facts.refine(side.value).unwrap_or(*side.value));
    let range = a.range.union(b.range);
    if a.form == b.form {
        return Value { form: a.form, range };
    }
    let symbol = symbols.next();
    let result = Value { form: symbol.into(), range };
    joined.bound(symbol, range, Cause::Given);
    if relates && a.form.term_count() + b.form.term_count() > 0 {
        for sign in [1, -1] {
            for bound in common_bounds(sides, &result, sign, joined) {
                joined.assume_about(&[symbol], &bound, Cause::Given);
            }
        }
    }
    result
}
