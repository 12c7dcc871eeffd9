//! Intervals of integers.

/// From `low` to `high` inclusive. Bounds saturate, far outside every Haxial type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Range {
    pub low: i128,
    pub high: i128,
}

impl Range {
    pub const fn new(low: i128, high: i128) -> Self {
        Range { low, high }
    }

    pub const fn exactly(value: i128) -> Self {
        Range::new(value, value)
    }

    pub fn single(self) -> Option<i128> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn contains(self, value: i128) -> bool {
        self.low <= value && value <= self.high
    }

    pub fn holds(self, other: Range) -> bool {
        self.low <= other.low && other.high <= self.high
    }

    pub fn union(self, other: Range) -> Range {
        Range::new(self.low.min(other.low), self.high.max(other.high))
    }

    pub fn intersection(self, other: Range) -> Option<Range> {
        let (low, high) = (self.low.max(other.low), self.high.min(other.high));
        (low <= high).then_some(Range::new(low, high))
    }

    pub fn negated(self) -> Range {
        Range::new(self.high.saturating_neg(), self.low.saturating_neg())
    }

    pub fn plus(self, other: Range) -> Range {
        Range::new(self.low.saturating_add(other.low), self.high.saturating_add(other.high))
    }

    pub fn minus(self, other: Range) -> Range {
        self.plus(other.negated())
    }

    pub fn times(self, other: Range) -> Range {
        self.corners(other, i128::saturating_mul)
    }

    pub fn magnitude(self) -> Range {
        let high = self.low.saturating_abs().max(self.high.saturating_abs());
        Range::new(self.low.max(self.high.saturating_neg()).max(0), high)
    }

    /// The results of a function that is monotonic in each operand.
    pub fn corners(self, other: Range, function: impl Fn(i128, i128) -> i128) -> Range {
        let at = |a, b| Range::exactly(function(a, b));
        let from_low = at(self.low, other.low).union(at(self.low, other.high));
        from_low.union(at(self.high, other.low)).union(at(self.high, other.high))
    }
}

impl std::fmt::Display for Range {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self.single() {
            Some(value) => write!(f, "{value}"),
            None => write!(f, "{} to {}", self.low, self.high),
        }
    }
}
