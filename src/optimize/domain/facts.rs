//! What holds for the symbols at one point of a program.

use std::rc::Rc;

use super::{Linear, SharedVec, Symbol, Value};
use crate::ir::Range;

#[derive(Clone, Default)]
pub struct Facts {
    known: SharedVec<Known>,
    /// The facts contradict each other, or control never gets here.
    pub unreachable: bool,
}

/// Why something is assumed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// A condition, or the meaning of an operation.
    Given,
    /// The program would have failed otherwise.
    Check,
}

#[derive(Clone)]
pub(super) struct Known {
    pub range: Range,
    /// Whether a check set the low and the high bound.
    pub by_check: [bool; 2],
    pub is_nonzero: bool,
    /// It is at most `Symbol::SIZE_LIMIT`.
    pub is_count: bool,
    pub relations: Vec<Rc<Relation>>,
}

/// A form of several terms that is at most 0.
pub(super) struct Relation {
    pub form: Linear,
    pub cause: Cause,
}

/// For each symbol. Forgetting a relation is always sound, and this keeps each proof short.
const MAX_RELATIONS: usize = 10;

const ANYTHING: Range = Range::new(-Symbol::MAGNITUDE, Symbol::MAGNITUDE);
const SIZE_LIMITS: Range = Range::new(u16::MAX as i128, u32::MAX as i128);

impl Facts {
    pub fn unreachable() -> Facts {
        Facts { known: SharedVec::default(), unreachable: true }
    }

    /// Whether the symbol has a meaning on every way to this point.
    pub fn knows(&self, symbol: Symbol) -> bool {
        symbol == Symbol::SIZE_LIMIT || self.about(symbol).is_some()
    }

    pub(super) fn about(&self, symbol: Symbol) -> Option<&Known> {
        self.known.get(symbol.0 as usize)
    }

    fn edit(&mut self, symbol: Symbol) -> &mut Known {
        Rc::make_mut(self.known.slot(symbol.0 as usize).get_or_insert_with(|| {
            Rc::new(Known {
                range: widest(symbol),
                by_check: [false; 2],
                is_nonzero: false,
                is_count: false,
                relations: Vec::new(),
            })
        }))
    }

    pub fn range_of(&self, symbol: Symbol) -> Range {
        self.about(symbol).map_or(widest(symbol), |known| known.range)
    }

    /// Bounds from the range of each symbol alone.
    pub fn interval(&self, form: &Linear) -> Range {
        form.terms().fold(Range::exactly(form.constant), |sum, (symbol, factor)| {
            let Range { low, high } = self.range_of(symbol);
            let (least, most) = match i128::from(factor) {
                1 => (low, high),
                -1 => (-high, -low),
                factor @ 0.. => (low * factor, high * factor),
                factor => (high * factor, low * factor),
            };
            Range::new(sum.low + least, sum.high + most)
        })
    }

    /// The value with the bounds that need no search, or `None` if it cannot exist here.
    pub fn refine(&self, value: &Value) -> Option<Value> {
        let form = &value.form;
        let mut range = self.interval(form);
        if let [_, .., newest] = form.symbols() {
            let opposite = form.negated();
            for relation in self.about(*newest).iter().flat_map(|known| &known.relations) {
                if relation.form.has_terms_of(form) {
                    range.high = range.high.min(form.constant - relation.form.constant);
                } else if relation.form.has_terms_of(&opposite) {
                    range.low = range.low.max(form.constant + relation.form.constant);
                }
            }
        }
        Some(Value { form: *form, range: range.intersection(value.range)? })
    }

    /// Gives a symbol a meaning here, or narrows its range.
    pub fn bound(&mut self, symbol: Symbol, range: Range, cause: Cause) {
        let (old, is_nonzero) = match self.about(symbol) {
            Some(known) if range.holds(known.range) => return,
            Some(known) => (known.range, known.is_nonzero),
            None => (widest(symbol), false),
        };
        let new = old.intersection(range);
        let Some(new) = new.and_then(|new| if is_nonzero { without_zero(new) } else { Some(new) })
        else {
            self.unreachable = true;
            return;
        };
        let known = self.edit(symbol);
        known.range = new;
        for (side, has_moved) in [new.low != old.low, new.high != old.high].into_iter().enumerate()
        {
            if has_moved {
                known.by_check[side] = cause == Cause::Check;
            }
        }
    }

    pub fn mark_as_count(&mut self, symbol: Symbol) {
        self.edit(symbol).is_count = true;
    }

    /// Assumes that the form is at most 0.
    pub fn assume(&mut self, form: &Linear, cause: Cause) {
        self.assume_about(form.symbols(), form, cause);
    }

    /// The same, but only a proof that involves one of the subjects will find the relation.
    pub fn assume_about(&mut self, subjects: &[Symbol], form: &Linear, cause: Cause) {
        let interval = self.interval(form);
        self.unreachable |= interval.low > 0;
        if self.unreachable || interval.high <= 0 {
            return;
        }
        for (symbol, factor) in form.terms() {
            // No term can rise above its least by more than the whole can.
            let range = self.range_of(symbol);
            let room = match factor.abs() {
                1 => -interval.low,
                size => -interval.low / i128::from(size),
            };
            if room < range.high - range.low {
                let low = if factor > 0 { range.low } else { range.high - room };
                self.bound(symbol, Range::new(low, low + room), cause);
            }
        }
        if form.term_count() < 2 {
            return;
        }
        let form = form.negated().divided(form.common_divisor(0)).negated();
        let relation = Rc::new(Relation { form, cause });
        for &symbol in subjects.iter().filter(|&&symbol| symbol != Symbol::SIZE_LIMIT) {
            self.attach(symbol, &relation);
        }
    }

    fn attach(&mut self, symbol: Symbol, relation: &Rc<Relation>) {
        let relations = self.about(symbol).map_or(&[][..], |known| &known.relations);
        let displaced = match relations.iter().position(|old| old.form.has_terms_of(&relation.form))
        {
            Some(at) if relations[at].form.constant >= relation.form.constant => return,
            // The first relations define the symbol, and conditions say more than checks.
            None if relations.len() == MAX_RELATIONS => {
                let check = relations.iter().position(|old| old.cause == Cause::Check);
                Some(check.unwrap_or(MAX_RELATIONS / 2))
            }
            weaker => weaker,
        };
        let relations = &mut self.edit(symbol).relations;
        if let Some(at) = displaced {
            relations.remove(at);
        }
        relations.push(relation.clone());
    }

    pub fn assume_nonzero(&mut self, form: &Linear, cause: Cause) {
        if !self.interval(form).contains(0) {
            return;
        }
        if self.prove(&form.negated()).is_some() {
            self.assume(&form.negated().offset(1), cause);
        } else if self.prove(form).is_some() {
            self.assume(&form.offset(1), cause);
        } else if let Some(symbol) = form.as_symbol() {
            self.edit(symbol).is_nonzero = true;
        }
    }

    /// What holds whichever of two reachable points control comes from.
    pub fn join(&self, other: &Facts) -> Facts {
        let known = self.known.intersect(&other.known, |a, b| {
            let shared = a.relations.iter().filter_map(|own| {
                let others = b.relations.iter().find(|other| other.form.has_terms_of(&own.form))?;
                Some(if own.form.constant <= others.form.constant { own } else { others }.clone())
            });
            let is_nonzero = |known: &Known| known.is_nonzero || !known.range.contains(0);
            let range = a.range.union(b.range);
            Rc::new(Known {
                range,
                by_check: [0, 1].map(|side| a.by_check[side] && b.by_check[side]),
                is_nonzero: is_nonzero(a) && is_nonzero(b),
                is_count: a.is_count && b.is_count,
                relations: shared.collect(),
            })
        });
        Facts { known, unreachable: false }
    }
}

fn widest(symbol: Symbol) -> Range {
    if symbol == Symbol::SIZE_LIMIT { SIZE_LIMITS } else { ANYTHING }
}

fn without_zero(range: Range) -> Option<Range> {
    let low = range.low + i128::from(range.low == 0);
    range.intersection(Range::new(low, range.high - i128::from(range.high == 0)))
}
