//! Random types, numbers and expressions.

use fastrand::Rng;

use crate::expression::{BOOL, BOOL8, Expression, INTEGERS, Type};

pub struct Random {
    pub rng: Rng,
    /// Keeps to what a C compiler without 64-bit types must be able to build.
    pub is_narrow: bool,
}

pub const OPERANDS: usize = 4;

/// The fewest and most operands, and the functions that take them. A repeat is picked more often.
const FUNCTIONS: [(usize, usize, &str); 5] = [
    (1, 1, "InvSign ForcePos ForceNeg BitInvert BitInvert EqualZero NotEqualZero Not Checked"),
    (1, 1, "Unchecked Unchecked Unchecked Unchecked Unchecked"),
    (
        2,
        2,
        "SubRev Dif DivRev DivRem DivRem DivRemRev Power GCD NotEqual BitShiftUp BitShiftDown \
        BitShiftUp BitShiftDown Add Sub Mul Div",
    ),
    (
        2,
        3,
        "Add Sub Mul Div Min Max BitAnd BitOr BitXor BitClear Less LessEqual Greater \
        GreaterEqual Equal And Or Xor NotAnd NotOr Not",
    ),
    (3, 3, "AddProd MulDiv PowerRem Clamp If If IfNot"),
];

impl Random {
    pub fn new(seed: u64, is_narrow: bool) -> Self {
        Self { rng: Rng::with_seed(seed), is_narrow }
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// The same on 32-bit and 64-bit hosts.
    pub fn below(&mut self, end: usize) -> usize {
        self.rng.u32(..end as u32) as usize
    }

    pub fn ty(&mut self) -> Type {
        match self.below(12) {
            0 => self.pick(&[BOOL, BOOL, BOOL8]),
            1 => self.pick(&INTEGERS[4..6]),
            _ => self.pick(&INTEGERS[..if self.is_narrow { 6 } else { 8 }]),
        }
    }

    pub fn number(&mut self, low: i128, high: i128) -> i128 {
        loop {
            let sign = self.pick(&[1, -1]);
            let number = match self.below(10) {
                0 => low + self.pick(&[0, 0, 1]),
                1 => high - self.pick(&[0, 0, 1]),
                2 => self.rng.i128(low..=high),
                3 => sign * (self.rng.i128(0..1 << 64) >> self.below(64)),
                4 => sign * (1 << self.pick(&[7, 8, 15, 16, 31, 32, 63])) + self.rng.i128(-1..=1),
                5 => sign * (1 << self.below(64)),
                6 => self.pick(&[7, 8, 15, 16, 17, 31, 32, 33, 63, 64]),
                _ => self.rng.i128(-2..=4),
            };
            if (low..=high).contains(&number) {
                return number;
            }
        }
    }

    pub fn expression(&mut self, depth: usize) -> Expression {
        if depth == 0 {
            return self.leaf();
        }
        if self.below(14) == 0 {
            return Expression::Convert(self.ty(), Box::new(self.operand(depth)));
        }
        let functions: Vec<_> = (FUNCTIONS.iter())
            .flat_map(|&(fewest, most, names)| names.split(' ').map(move |n| (n, fewest, most)))
            .collect();
        let (function, fewest, most) = self.pick(&functions);
        let operands = match function {
            "Checked" | "Unchecked" => vec![self.expression(depth)],
            _ => (0..self.pick(&[fewest, fewest, most])).map(|_| self.operand(depth)).collect(),
        };
        Expression::Call { function, operands, is_infix: self.rng.bool() }
    }

    fn operand(&mut self, depth: usize) -> Expression {
        let depth = self.pick(&[0, depth - 1, depth - 1]);
        self.expression(depth)
    }

    fn leaf(&mut self) -> Expression {
        if self.below(10) < 7 {
            return Expression::Operand(self.below(OPERANDS));
        }
        let ty = self.ty();
        Expression::Literal { value: self.number(ty.low, ty.high), is_hex: self.below(3) == 0 }
    }
}
