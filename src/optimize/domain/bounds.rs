//! Bounds that hold for a value whichever of two ways it was made.

use super::{Facts, Linear, Value};

/// A value, and what holds where it is made.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub facts: &'a Facts,
    pub value: &'a Value,
}

const MAX_CANDIDATES: usize = 8;
const MAX_BOUNDS: usize = 4;

/// Forms that are at most 0 if `result` is the value of either side. With a `sign` of 1 they bound
/// it from above, with -1 from below. They name no other symbol that `scope` does not know.
pub fn common_bounds(sides: [Side; 2], result: &Value, sign: i8, scope: &Facts) -> Vec<Linear> {
    let signed = |form: &Linear| if sign > 0 { *form } else { form.negated() };
    let highest = if sign > 0 { result.range.high } else { -result.range.low };
    let forms = sides.map(|side| signed(&side.value.form));
    let bounds = [0, 1].map(|at| sides[at].facts.upper_bounds(&forms[at]));

    let mut candidates = Vec::new();
    let shared = forms[0].filter(|symbol, factor| forms[1].factor(symbol) == factor);
    for bound in bounds.iter().flatten().chain([&shared]) {
        let terms = bound.filter(|symbol, _| scope.knows(symbol));
        if terms.term_count() > 0 && !candidates.contains(&terms) {
            candidates.push(terms);
        }
    }
    // Old symbols are counts and the values at the top of a loop, which later proofs are about.
    candidates.sort_by_key(|terms| (terms.term_count(), terms.symbols().last().copied()));
    candidates.truncate(MAX_CANDIDATES);

    let relations = candidates.iter().filter_map(|terms| {
        let [a, b] = [0, 1].map(|at| {
            let cancels =
                |bound: &&Linear| terms.terms().all(|(own, factor)| bound.factor(own) == factor);
            let near = bounds[at][1..].iter().filter(cancels).chain(&bounds[at][..1]);
            let excesses = near.filter_map(|bound| bound.minus(terms));
            excesses.map(|excess| sides[at].facts.interval(&excess).high).min()
        });
        let excess = a?.max(b?);
        let says_more = excess < highest - scope.interval(terms).low;
        signed(&result.form).minus(&terms.offset(excess)).filter(|_| says_more)
    });
    relations.take(MAX_BOUNDS).collect()
}
