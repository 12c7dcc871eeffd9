//! Finds what holds at the top of every round of a loop.

use rustc_hash::FxHashMap;

use super::state::{Cell, State};
use crate::ir::{LocalId, Range};
use crate::optimize::domain::{Cause, Facts, Linear, Side, Symbol, Value, common_bounds};

#[derive(Default)]
pub struct Invariants {
    ranges: Vec<(Symbol, Range)>,
    /// Forms that are at most 0, each with the symbol that it is about.
    relations: Vec<(Symbol, Linear)>,
    /// The same, but known only for the first round until a pass shows that a round keeps them.
    pub guesses: Vec<(Symbol, Linear)>,
}

/// A cell that a loop changes.
pub struct Carried {
    pub cell: Cell,
    /// Its value at the top of a round.
    pub symbol: Symbol,
    /// Its value before the loop.
    pub first: Value,
    pub limits: Range,
    pub is_ordinal: bool,
}

/// The counter of a `for`.
#[derive(Clone, Copy)]
pub struct Counter {
    pub symbol: Symbol,
    pub start: Value,
}

/// What a pass has shown of any one round.
pub struct Round<'a> {
    /// What holds before the loop. The symbols that it knows are the same in every round.
    pub entry: &'a Facts,
    pub carried: &'a [Carried],
    pub counter: Option<Counter>,
    /// The state as the next round begins.
    pub end: &'a State,
}

/// Something that grows in every round, and so bounds the number of rounds.
struct Clock {
    symbol: Symbol,
    /// How much it has grown since the loop began.
    progress: Linear,
    least_step: i128,
}

/// The cells of a loop beyond this many get only ranges.
const MAX_RELATED: usize = 32;
const MAX_CLOCKS: usize = 2;
const MAX_GUESSES: usize = 8;

impl Invariants {
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty() && self.relations.is_empty() && self.guesses.is_empty()
    }

    pub fn assume(&self, facts: &mut Facts, meaning: impl Fn(Symbol) -> Linear) {
        self.ranges.iter().for_each(|&(symbol, range)| facts.bound(symbol, range, Cause::Given));
        for (subject, form) in self.guesses.iter().chain(&self.relations) {
            if let Some(form) = form.substitute(|symbol| Some(meaning(symbol))) {
                facts.assume_about(&[*subject], &form, Cause::Given);
            }
        }
    }

    /// Tells whether there were any, in which case the pass that assumed them is void.
    pub fn drop_broken_guesses(&mut self, round: &Round, keeps_others: bool) -> bool {
        let count = self.guesses.len();
        self.guesses.retain(|(_, guess)| round.holds_next(guess));
        let any_broke = self.guesses.len() < count;
        if any_broke && !keeps_others {
            self.guesses.clear();
        }
        any_broke
    }
}

impl Round<'_> {
    /// What follows by induction from a pass that assumed nothing.
    pub fn invariants(&self, stored: &FxHashMap<LocalId, Range>) -> Invariants {
        let mut found = Invariants::default();
        let steps: Vec<_> =
            self.carried.iter().take(MAX_RELATED).map(|own| self.step(own)).collect();
        let clocks = self.clocks(&steps);
        for (at, own) in self.carried.iter().enumerate() {
            let range = self.range(own, stored);
            if !range.holds(own.limits) {
                found.ranges.push((own.symbol, range));
            }
            let Some(&Some(step)) = steps.get(at) else { continue };
            for (sign, most) in [(1, step.high), (-1, -step.low)] {
                let relations = self.relations(own, range, sign, most, &clocks);
                found.relations.extend(relations.into_iter().map(|form| (own.symbol, form)));
            }
        }
        found
    }

    fn next(&self, own: &Carried) -> Option<Value> {
        self.end.facts.refine(self.end.get(own.cell)?)
    }

    /// How much one round adds.
    fn step(&self, own: &Carried) -> Option<Range> {
        if self.end.facts.unreachable {
            return Some(Range::exactly(0));
        }
        Some(self.end.facts.extent(&self.next(own)?.form.minus(&own.symbol.into())?))
    }

    fn range(&self, own: &Carried, stored: &FxHashMap<LocalId, Range>) -> Range {
        if self.end.facts.unreachable {
            return own.first.range;
        }
        let mut later = self.next(own).map_or(own.limits, |next| next.range);
        if let Cell::Local(id) = own.cell {
            let ever = stored.get(&id).map_or(own.first.range, |all| all.union(own.first.range));
            later = later.intersection(ever).unwrap_or(ever);
        }
        own.first.range.union(later)
    }

    fn clocks(&self, steps: &[Option<Range>]) -> Vec<Clock> {
        let clock = |symbol: Symbol, first: &Value, step: Range| {
            let (sign, least_step) = if step.low > 0 { (1, step.low) } else { (-1, -step.high) };
            let progress = Linear::from(symbol).combine(sign, &first.form, -sign)?;
            (least_step > 0).then_some(Clock { symbol, progress, least_step })
        };
        let counter = self.counter.and_then(|own| clock(own.symbol, &own.start, Range::exactly(1)));
        let others = self.carried.iter().zip(steps);
        let others = others.filter_map(|(own, step)| clock(own.symbol, &own.first, (*step)?));
        counter.into_iter().chain(others).take(MAX_CLOCKS).collect()
    }

    /// Bounds a cell from above, or from below if `sign` is -1. A round moves it `most` that way.
    fn relations(
        &self,
        own: &Carried,
        range: Range,
        sign: i8,
        most: i128,
        clocks: &[Clock],
    ) -> Vec<Linear> {
        let top = Value { form: own.symbol.into(), range };
        let gain = top.form.combine(sign.into(), &own.first.form, (-sign).into());
        if most <= 0 {
            return gain.into_iter().chain(self.paced(own, gain, most, clocks)).collect();
        }
        let mut relations = Vec::new();
        if most < range.high - range.low {
            relations.extend(self.paced(own, gain, most, clocks));
        }
        if let Some(next) = self.end.get(own.cell) {
            let before = Side { facts: self.entry, value: &own.first };
            let sides = [before, Side { facts: &self.end.facts, value: next }];
            relations.extend(common_bounds(sides, &top, sign, self.entry));
        }
        relations
    }

    /// The gain is at most the number of rounds times the most that one round gains.
    fn paced(
        &self,
        own: &Carried,
        gain: Option<Linear>,
        most: i128,
        clocks: &[Clock],
    ) -> impl Iterator<Item = Linear> {
        let others = clocks.iter().filter(move |clock| clock.symbol != own.symbol);
        // A clock gives no least number of rounds, unless it is the counter and so exact.
        let useful = others.filter(move |clock| {
            most > 0 || most < 0 && self.counter.is_some_and(|own| own.symbol == clock.symbol)
        });
        useful.filter_map(move |clock| {
            gain?.times(clock.least_step)?.minus(&clock.progress.times(most)?)
        })
    }

    /// Bounds that hold before the loop and would be of use: that an ordinal which jumps about
    /// keeps its bounds, and that nothing steps over a value that it is compared with.
    pub fn guesses(&self, differences: &[Linear]) -> Vec<(Symbol, Linear)> {
        let mut guesses = Vec::new();
        for own in self.carried.iter().take(MAX_RELATED) {
            let top = Linear::from(own.symbol);
            let Some(step) = self.step(own).filter(|_| own.limits.high > 1) else { continue };
            let is_stepping = step.magnitude().high < (own.limits.high - own.limits.low) / 2;
            let mut forms = Vec::new();
            for difference in differences.iter().filter(|form| form.factor(own.symbol) != 0) {
                let rising = difference.times(difference.factor(own.symbol).signum().into());
                forms.extend(rising.filter(|_| (1..1 << 16).contains(&step.high)));
                let falling = rising.map(Linear::negated);
                forms.extend(falling.filter(|_| (1..1 << 16).contains(&-step.low)));
            }
            if own.is_ordinal && !is_stepping && step.high > 0 {
                let bounds = self.entry.upper_bounds(&own.first.form).into_iter().skip(1);
                let counter = self.counter.map(|counter| Linear::from(counter.symbol));
                forms.extend(bounds.chain(counter).filter_map(|bound| top.minus(&bound)));
            }
            forms.retain(|form| self.holds_first(form));
            guesses.extend(forms.into_iter().map(|form| (own.symbol, form)));
        }
        guesses.truncate(MAX_GUESSES);
        guesses
    }

    fn holds_first(&self, guess: &Linear) -> bool {
        let form = self.restate(guess, |own| Some(own.first.form), |counter| counter.start.form);
        form.is_some_and(|form| self.entry.prove(&form).is_some())
    }

    fn holds_next(&self, guess: &Linear) -> bool {
        let next = |own: &Carried| self.end.get(own.cell).map(|next| next.form);
        let form = self.restate(guess, next, |counter| Linear::from(counter.symbol).offset(1));
        self.end.facts.unreachable || form.is_some_and(|form| self.end.facts.prove(&form).is_some())
    }

    /// `None` if the guess names a symbol that is made inside the loop.
    fn restate(
        &self,
        guess: &Linear,
        carried: impl Fn(&Carried) -> Option<Linear>,
        counted: impl Fn(Counter) -> Linear,
    ) -> Option<Linear> {
        guess.substitute(|symbol| match self.counter {
            _ if self.entry.knows(symbol) => Some(symbol.into()),
            Some(counter) if counter.symbol == symbol => Some(counted(counter)),
            _ => carried(self.carried.iter().take(MAX_RELATED).find(|own| own.symbol == symbol)?),
        })
    }
}
