//! Floats, as far as integers depend on them: conversions, and comparisons that guard a check.

use crate::variables::{Int, Type};
use crate::writer::Writer;

/// A program keeps to one of these, as binary and decimal floats do not mix.
pub const FAMILIES: [&[&str]; 3] = [
    &["float32", "float64"],
    &["float16", "float32", "float128"],
    &["dfloat32", "dfloat64", "dfloat128"],
];

impl Writer<'_> {
    pub fn float_assignment(&mut self) {
        let place = self.place(|place| place.is_writable && matches!(place.ty, Type::Float(_)));
        let value = self.float(2);
        self.line(match place {
            Some(place) => format!("{} = Convert[{}, {value}];", place.path, place.ty.name()),
            None => format!("{} = RoundDownToIntegral[{value}];", self.target().0),
        });
        self.probe();
    }

    pub fn truncated_float(&self, to: Int) -> String {
        format!("Convert[{}, {}]", to.name, self.float(1))
    }

    /// An integer is rounded on its way into one, and with `nan` both it and its opposite are false.
    pub fn float_comparison(&self, term: &str) -> String {
        let (random, operator) = (self.random, self.comparison_operator());
        match random.below(4) {
            0 => format!("({term} {operator} {})", self.float(1)),
            1 => format!("({} {operator} {term})", self.float(1)),
            2 => format!("({} {operator} {}.5)", self.as_float(term), self.small()),
            _ => format!("({} {operator} {})", self.as_float(term), self.term()),
        }
    }

    fn float(&self, depth: usize) -> String {
        let random = self.random;
        if depth == 0 {
            let variable = self.place(|place| matches!(place.ty, Type::Float(_)));
            let variable = variable.filter(|_| random.percent(70));
            return variable.map_or_else(|| self.as_float(&self.topic().0), |place| place.path);
        }
        let (left, operator) =
            (self.float(random.below(depth)), random.pick(&["+", "-", "*", "/"]));
        match random.below(8) {
            0..2 => left,
            2..4 => format!("({left} {operator} {})", random.pick(&["0.5", "1.5", "255.5"])),
            4 | 5 => format!("({left} {operator} {})", self.term()),
            6 => format!("{}[{left}]", random.pick(&["Sqrt", "RndToInt", "InvSign", "ForcePos"])),
            _ => format!("{}[{left}, {}]", random.pick(&["Min", "Max"]), self.float(0)),
        }
    }

    fn as_float(&self, term: &str) -> String {
        format!("Convert[{}, {term}]", self.random.pick(self.palette.floats))
    }
}
