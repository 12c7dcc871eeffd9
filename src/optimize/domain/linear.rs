//! Sums of symbols with constant factors.

use num_integer::Integer;

/// A constant plus a few terms, oldest symbol first. Whatever would make one too large gives
/// `None`, so that working out its bounds can never overflow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Linear {
    symbols: [Symbol; MAX_TERMS],
    factors: [i64; MAX_TERMS],
    len: u8,
    pub constant: i128,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(pub u32);

/// A form of at most one term, small enough to be a key.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Simple(Symbol, i32, i64);

/// Sorts after every real symbol.
const END: Symbol = Symbol(u32::MAX);
const MAX_TERMS: usize = 6;
const MAX_FACTOR: u128 = 1 << 56;
const MAX_CONSTANT: u128 = 1 << 122;

impl Symbol {
    /// The largest count that the target's `size_t` holds.
    pub const SIZE_LIMIT: Symbol = Symbol(0);
    /// No symbol is further from zero.
    pub const MAGNITUDE: i128 = 1 << 66;
}

impl From<Symbol> for Linear {
    fn from(symbol: Symbol) -> Linear {
        let mut form = Linear { len: 1, ..Linear::default() };
        (form.symbols[0], form.factors[0]) = (symbol, 1);
        form
    }
}

impl Linear {
    pub fn number(constant: i128) -> Linear {
        Linear { constant, ..Linear::default() }
    }

    pub fn term_count(&self) -> usize {
        self.len.into()
    }

    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols[..self.term_count()]
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Symbol, i64)> + '_ {
        self.symbols().iter().copied().zip(self.factors)
    }

    pub fn factor(&self, symbol: Symbol) -> i64 {
        self.symbols().iter().position(|&own| own == symbol).map_or(0, |at| self.factors[at])
    }

    pub fn as_symbol(&self) -> Option<Symbol> {
        (self.len == 1 && self.factors[0] == 1 && self.constant == 0).then_some(self.symbols[0])
    }

    pub fn as_simple(&self) -> Option<Simple> {
        let (factor, constant) = (self.factors[0].try_into().ok()?, self.constant.try_into().ok()?);
        (self.len <= 1).then_some(Simple(self.symbols[0], factor, constant))
    }

    pub fn has_terms_of(&self, other: &Linear) -> bool {
        self.symbols == other.symbols && self.factors == other.factors
    }

    /// The constant is one of a program's, or a bound of another form.
    pub fn offset(mut self, constant: i128) -> Linear {
        self.constant += constant;
        self
    }

    pub fn negated(mut self) -> Linear {
        self.factors = self.factors.map(|factor| -factor);
        self.constant = -self.constant;
        self
    }

    pub fn plus(&self, other: &Linear) -> Option<Linear> {
        self.merge(1, other, 1)
    }

    pub fn minus(&self, other: &Linear) -> Option<Linear> {
        self.merge(1, other, -1)
    }

    pub fn times(&self, factor: i128) -> Option<Linear> {
        self.combine(factor.try_into().ok()?, &Linear::default(), 0)
    }

    /// `self * own + other * others`.
    pub fn combine(&self, own: i64, other: &Linear, others: i64) -> Option<Linear> {
        match (own, others) {
            (1, 1) => self.plus(other),
            (1, -1) => self.minus(other),
            _ => self.merge(own, other, others),
        }
    }

    /// Inlined, so that plain sums and differences, by far the most common, multiply nothing.
    #[inline(always)]
    fn merge(&self, own: i64, other: &Linear, others: i64) -> Option<Linear> {
        let scaled = |constant: i128, factor: i64| match factor {
            1 => Some(constant),
            -1 => Some(-constant),
            _ => constant.checked_mul(factor.into()),
        };
        let constant = scaled(self.constant, own)?.checked_add(scaled(other.constant, others)?)?;
        if constant.unsigned_abs() > MAX_CONSTANT {
            return None;
        }
        match (own, self.len, others, other.len) {
            (1, _, _, 0) => return Some(Linear { constant, ..*self }),
            (_, 0, -1, _) => return Some(Linear { constant, ..other.negated() }),
            _ => {}
        }
        let mut sum = Linear::number(constant);
        let (mut left, mut right) = (0, 0);
        let symbol_at = |form: &Linear, at: usize| form.symbols().get(at).copied().unwrap_or(END);
        loop {
            let (a, b) = (symbol_at(self, left), symbol_at(other, right));
            let (symbol, mut factor) = (a.min(b), 0);
            if symbol == END {
                break;
            }
            if a == symbol {
                factor += i128::from(self.factors[left]) * i128::from(own);
                left += 1;
            }
            if b == symbol {
                factor += i128::from(other.factors[right]) * i128::from(others);
                right += 1;
            }
            sum.push(symbol, factor)?;
        }
        Some(sum)
    }

    fn push(&mut self, symbol: Symbol, factor: i128) -> Option<()> {
        let at = self.term_count();
        if factor == 0 {
            return Some(());
        }
        if at == MAX_TERMS || factor.unsigned_abs() > MAX_FACTOR {
            return None;
        }
        (self.symbols[at], self.factors[at]) = (symbol, factor as i64);
        self.len += 1;
        Some(())
    }

    /// The terms that pass the test, without the constant.
    pub fn filter(&self, keeps: impl Fn(Symbol, i64) -> bool) -> Linear {
        let mut kept = Linear::default();
        for (symbol, factor) in self.terms().filter(|&(symbol, factor)| keeps(symbol, factor)) {
            kept.push(symbol, factor.into());
        }
        kept
    }

    /// Replaces all symbols at once.
    pub fn substitute(&self, meaning: impl Fn(Symbol) -> Option<Linear>) -> Option<Linear> {
        self.terms().try_fold(Linear::number(self.constant), |sum, (symbol, factor)| {
            sum.combine(1, &meaning(symbol)?, factor)
        })
    }

    /// The greatest divisor of `number` and of every factor.
    pub fn common_divisor(&self, number: i64) -> i64 {
        self.terms().fold(number, |divisor, (_, factor)| match divisor {
            1 => 1,
            _ => divisor.gcd(&factor),
        })
    }

    /// The quotient, rounded down. The divisor is positive and divides every factor.
    pub fn divided(mut self, divisor: i64) -> Linear {
        if divisor > 1 {
            self.factors = self.factors.map(|factor| factor / divisor);
            self.constant = self.constant.div_euclid(divisor.into());
        }
        self
    }
}
