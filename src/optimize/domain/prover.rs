//! Bounds a form by adding relations to it, in a search of fixed cost.

use std::ops::ControlFlow::{self, Break, Continue};

use num_integer::Integer;

use super::facts::{Cause, Facts};
use super::{Linear, Symbol};
use crate::ir::{Proof, Range};

/// `scale` times the goal is at most `form`, and so the goal is at most `high`.
#[derive(Clone, Copy)]
struct Step {
    form: Linear,
    scale: i64,
    high: i128,
    uses_check: bool,
    is_expanded: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Proof,
    Extent,
    Bounds,
}

/// How many steps a search may expand.
const PROOF_EFFORT: usize = 10;
const SURVEY_EFFORT: usize = 4;
/// And how many it may find for each of those.
const STEPS_PER_EFFORT: usize = 4;
const MAX_SCALE: i64 = 1 << 32;

impl Facts {
    /// Why the form is at most 0, if that can be shown.
    pub fn prove(&self, goal: &Linear) -> Option<Proof> {
        let interval = self.interval(goal);
        if interval.high <= 0 || interval.low > 0 {
            return (interval.high <= 0).then(|| self.reason(goal, Proof::Relation));
        }
        let steps = self.search(goal, Purpose::Proof);
        let last = steps.last().filter(|step| step.high <= 0)?;
        Some(if last.uses_check { Proof::EarlierCheck } else { Proof::Relation })
    }

    pub fn prove_nonzero(&self, form: &Linear) -> Option<Proof> {
        let known = form.as_symbol().and_then(|symbol| self.about(symbol));
        if known.is_some_and(|known| known.is_nonzero && known.range.contains(0)) {
            return Some(Proof::Relation);
        }
        self.prove(&form.negated().offset(1)).or_else(|| self.prove(&form.offset(1)))
    }

    /// `EarlierCheck` if the top of the form's interval is due to one.
    pub fn reason(&self, form: &Linear, otherwise: Proof) -> Proof {
        if self.is_by_check(form, true) { Proof::EarlierCheck } else { otherwise }
    }

    /// Whether a check has set the top, or else the bottom, of the form's interval.
    pub fn is_by_check(&self, form: &Linear, is_top: bool) -> bool {
        form.terms().any(|(symbol, factor)| {
            let side = usize::from((factor > 0) == is_top);
            self.about(symbol).is_some_and(|known| known.by_check[side])
        })
    }

    /// The tightest bounds that a search finds.
    pub fn extent(&self, form: &Linear) -> Range {
        let highest = |form: &Linear| {
            let steps = self.search(form, Purpose::Extent);
            steps.iter().map(|step| step.high).fold(self.interval(form).high, i128::min)
        };
        Range::new(-highest(&form.negated()), highest(form))
    }

    /// Forms that are at least as large as this one, starting with itself.
    pub fn upper_bounds(&self, form: &Linear) -> Vec<Linear> {
        let steps = self.search(form, Purpose::Bounds);
        let found = steps.iter().skip(1).filter(|step| step.scale == 1).map(|step| step.form);
        std::iter::once(*form).chain(found).collect()
    }

    /// Expands the most promising step. For a proof it ends once the goal is at most 0.
    fn search(&self, goal: &Linear, purpose: Purpose) -> Vec<Step> {
        let is_proof = purpose == Purpose::Proof;
        let wants_size = purpose == Purpose::Bounds || goal.factor(Symbol::SIZE_LIMIT) < 0;
        let mut steps = Vec::new();
        if self.visit_relations(goal, wants_size, |_, _, _| Break(())).is_continue() {
            return steps;
        }
        let effort = if is_proof { PROOF_EFFORT } else { SURVEY_EFFORT };
        steps.reserve(8);
        let high = self.interval(goal).high;
        steps.push(Step { form: *goal, scale: 1, high, uses_check: false, is_expanded: false });
        for _ in 0..effort {
            let waiting = steps.iter_mut().filter(|step| !step.is_expanded);
            let Some(best) = waiting.min_by_key(|step| step.high) else { break };
            best.is_expanded = true;
            let from = *best;
            let outcome =
                self.visit_relations(&from.form, wants_size, |symbol, relation, cause| {
                    let Some((form, scale)) = eliminate(&from, symbol, relation) else {
                        return Continue(());
                    };
                    let is_as_good = |old: &Step| {
                        old.form.has_terms_of(&form)
                            && old.scale == scale
                            && old.form.constant <= form.constant
                    };
                    if form.term_count() > goal.term_count() + 2 || steps.iter().any(is_as_good) {
                        return Continue(());
                    }
                    let Range { low, high } = self.interval(&form);
                    // No later step can be lower than this one is.
                    if is_proof && low >= scale.into() {
                        return Continue(());
                    }
                    let high = if scale == 1 { high } else { high.div_euclid(scale.into()) };
                    let uses_check = from.uses_check || cause == Cause::Check;
                    steps.push(Step { form, scale, high, uses_check, is_expanded: false });
                    let is_over = is_proof && high <= 0 || steps.len() == effort * STEPS_PER_EFFORT;
                    if is_over { Break(()) } else { Continue(()) }
                });
            if outcome.is_break() {
                break;
            }
        }
        steps
    }

    /// Visits the relations that bound a term of the form from above, for its newest symbols first.
    fn visit_relations(
        &self,
        form: &Linear,
        wants_size: bool,
        mut visit: impl FnMut(Symbol, &Linear, Cause) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        for (symbol, factor) in form.terms().rev() {
            let Some(known) = self.about(symbol) else { continue };
            for relation in &known.relations {
                if relation.form.factor(symbol).signum() == factor.signum() {
                    visit(symbol, &relation.form, relation.cause)?;
                }
            }
            if wants_size
                && known.is_count
                && factor > 0
                && let Some(fits) = Linear::from(symbol).minus(&Symbol::SIZE_LIMIT.into())
            {
                visit(symbol, &fits, Cause::Given)?;
            }
        }
        Continue(())
    }
}

/// Takes away the multiple of a relation that cancels the symbol. That can only raise the form.
fn eliminate(step: &Step, symbol: Symbol, relation: &Linear) -> Option<(Linear, i64)> {
    let (own, others) = (step.form.factor(symbol).abs(), relation.factor(symbol).abs());
    let (own, others) = match (own, others) {
        (1, _) | (_, 1) => (own, others),
        _ => (own / own.gcd(&others), others / own.gcd(&others)),
    };
    let scale = step.scale.checked_mul(others).filter(|&scale| scale <= MAX_SCALE)?;
    let form = step.form.combine(others, relation, -own)?;
    Some(match form.common_divisor(scale) {
        1 => (form, scale),
        divisor => (form.divided(divisor), scale / divisor),
    })
}
