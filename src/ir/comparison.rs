//! The six comparisons, and what follows from each.

use std::cmp::Ordering;

use super::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Equal,
    NotEqual,
}

impl Comparison {
    pub fn accepts(self, order: Option<Ordering>) -> bool {
        let test = match self {
            Comparison::Less => Ordering::is_lt,
            Comparison::LessEqual => Ordering::is_le,
            Comparison::Greater => Ordering::is_gt,
            Comparison::GreaterEqual => Ordering::is_ge,
            Comparison::Equal => Ordering::is_eq,
            Comparison::NotEqual => Ordering::is_ne,
        };
        order.map_or(self == Comparison::NotEqual, test)
    }

    /// With the operands exchanged.
    pub fn mirrored(self) -> Comparison {
        match self {
            Comparison::Less => Comparison::Greater,
            Comparison::LessEqual => Comparison::GreaterEqual,
            Comparison::Greater => Comparison::Less,
            Comparison::GreaterEqual => Comparison::LessEqual,
            equality => equality,
        }
    }

    /// For integers.
    pub fn opposite(self) -> Comparison {
        match self {
            Comparison::Less => Comparison::GreaterEqual,
            Comparison::LessEqual => Comparison::Greater,
            Comparison::Greater => Comparison::LessEqual,
            Comparison::GreaterEqual => Comparison::Less,
            Comparison::Equal => Comparison::NotEqual,
            Comparison::NotEqual => Comparison::Equal,
        }
    }

    /// The answer, if it is the same whenever the left operand less the right is in this range.
    pub fn decide(self, difference: Range) -> Option<bool> {
        let mut answers = (difference.low.signum()..=difference.high.signum())
            .map(|sign| self.accepts(Some(sign.cmp(&0))));
        let first = answers.next()?;
        answers.all(|answer| answer == first).then_some(first)
    }
}
