//! The seven formats and their encodings, from IEEE 754.

#[derive(Clone, Copy, PartialEq, Debug)]
pub struct Format {
    pub name: &'static str,
    pub bits: u32,
    pub radix: u32,
    pub digits: u32,
    /// The exponent of the first digit of the largest number.
    pub top: i32,
}

pub const FLOAT16: Format = Format { name: "float16", bits: 16, radix: 2, digits: 11, top: 15 };

pub const FORMATS: [Format; 7] = [
    FLOAT16,
    Format { name: "float32", bits: 32, radix: 2, digits: 24, top: 127 },
    Format { name: "float64", bits: 64, radix: 2, digits: 53, top: 1023 },
    Format { name: "float128", bits: 128, radix: 2, digits: 113, top: 16383 },
    Format { name: "dfloat32", bits: 32, radix: 10, digits: 7, top: 96 },
    Format { name: "dfloat64", bits: 64, radix: 10, digits: 16, top: 384 },
    Format { name: "dfloat128", bits: 128, radix: 10, digits: 34, top: 6144 },
];

/// What an encoding holds besides its sign.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Magnitude {
    /// A coefficient, and the exponent of its last digit.
    Finite(u128, i32),
    Infinite,
    Nan,
}

impl Format {
    pub fn is_decimal(self) -> bool {
        self.radix == 10
    }

    /// Whether C has a type for it.
    pub fn can_be_native(self) -> bool {
        !self.is_decimal() && matches!(self.bits, 32 | 64)
    }

    pub fn least_exponent(self) -> i32 {
        2 - self.top - self.digits as i32
    }

    pub fn greatest_exponent(self) -> i32 {
        self.top + 1 - self.digits as i32
    }

    pub fn power(self, exponent: u32) -> u128 {
        u128::from(self.radix).pow(exponent)
    }

    /// The first number that is too large for a coefficient.
    pub fn limit(self) -> u128 {
        self.power(self.digits)
    }

    pub fn sign(self) -> u128 {
        1 << (self.bits - 1)
    }

    pub fn mask(self) -> u128 {
        u128::MAX >> (128 - self.bits)
    }

    /// How many bits stand below the exponent, in a decimal's form for small coefficients.
    pub fn low_bits(self) -> u32 {
        if self.is_decimal() { self.bits * 15 / 16 - 7 } else { self.digits - 1 }
    }

    pub fn infinity(self) -> u128 {
        match self.is_decimal() {
            true => 0x78 << (self.bits - 8),
            false => self.sign() - (1 << self.low_bits()),
        }
    }

    pub fn nan(self) -> u128 {
        self.infinity() | 1 << if self.is_decimal() { self.bits - 6 } else { self.low_bits() - 1 }
    }

    pub fn is_negative(self, bits: u128) -> bool {
        bits & self.sign() != 0
    }

    pub fn with_sign(self, is_negative: bool, bits: u128) -> u128 {
        bits & !self.sign() | if is_negative { self.sign() } else { 0 }
    }

    /// A binary coefficient must have all its digits, unless the exponent is the least.
    pub fn encode(self, coefficient: u128, exponent: i32) -> u128 {
        let (field, low) = ((exponent - self.least_exponent()) as u128, self.low_bits());
        if self.is_decimal() && coefficient >> low != 0 {
            return 3 << (self.bits - 3) | field << (low - 2) | (coefficient - (1 << low));
        }
        (field << low) + coefficient
    }

    pub fn decode(self, bits: u128) -> Magnitude {
        let (bits, low) = (bits & !self.sign(), self.low_bits());
        let first_nan = if self.is_decimal() { self.nan() } else { self.infinity() + 1 };
        if bits >= self.infinity() {
            return if bits >= first_nan { Magnitude::Nan } else { Magnitude::Infinite };
        }
        let (field, coefficient) = if !self.is_decimal() {
            let field = (bits >> low).saturating_sub(1);
            (field, bits - (field << low))
        } else if bits >> (self.bits - 3) == 3 {
            ((bits % (1 << (self.bits - 3))) >> (low - 2), bits % (1 << (low - 2)) + (1 << low))
        } else {
            (bits >> low, bits % (1 << low))
        };
        let coefficient = if coefficient < self.limit() { coefficient } else { 0 };
        Magnitude::Finite(coefficient, field as i32 + self.least_exponent())
    }

    pub fn canonical(self, bits: u128) -> u128 {
        let sign = bits & self.sign();
        match self.decode(bits) {
            Magnitude::Finite(coefficient, exponent) => sign | self.encode(coefficient, exponent),
            Magnitude::Infinite => sign | self.infinity(),
            Magnitude::Nan => self.nan(),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub struct Integer {
    pub is_signed: bool,
    pub bits: u32,
}

impl Integer {
    pub fn all() -> impl Iterator<Item = Self> {
        let both = |bits| [false, true].map(|is_signed| Integer { is_signed, bits });
        [8, 16, 32, 64].into_iter().flat_map(both)
    }

    pub fn name(self) -> String {
        format!("{}int{}", if self.is_signed { 's' } else { 'u' }, self.bits)
    }

    pub fn range(self) -> std::ops::Range<i128> {
        let start = if self.is_signed { -1 << (self.bits - 1) } else { 0 };
        start..start + (1 << self.bits)
    }
}
