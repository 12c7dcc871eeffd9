//! Integer expressions and conditions. Most are linear, since the optimizer reasons about those.

use crate::variables::{BYTE, INTS, Int, Place, Type, UINT};
use crate::writer::Writer;

impl Writer<'_> {
    /// Its operands all mix with `like`, and with each other.
    pub fn expression(&self, like: Int, depth: usize) -> String {
        let random = self.random;
        if depth == 0 {
            return self.operand(like);
        }
        let left = self.expression(like, random.below(depth));
        let right = match random.below(10) {
            0..3 => (1 + self.small()).to_string(),
            3 => self.edge(like).max(1).to_string(),
            _ => self.expression(like, random.below(depth)),
        };
        match random.below(24) {
            0..8 => format!("({left} {} {right})", random.pick(&["+", "+", "-", "*"])),
            8..13 => format!("({left} {} {right})", random.pick(&["/", "%", "&", "|", "^", "&~"])),
            13 => format!("({left} {} {})", random.pick(&["<<", ">>", ">>"]), self.shift_count()),
            14..17 => format!("{}[{left}, {right}]", random.pick(&["Min", "Max", "Dif"])),
            17 => format!("Unchecked[{left} {} {right}]", random.pick(&["+", "-", "*"])),
            18 => format!("If[{}, {left}, {right}]", self.comparison()),
            19 => {
                let function = random.pick(&["Clamp", "MulDiv", "AddProd"]);
                format!("{function}[{left}, {}, {right}]", self.operand(like))
            }
            20 => {
                let functions = ["InvSign", "ForcePos", "ForceNeg", "BitInvert"];
                format!("{}[{left}]", random.pick(&functions))
            }
            21 => {
                let to = random.among(INTS.into_iter().filter(|&int| fits_beside(int, like)));
                format!("Convert[{}, {left}]", to.unwrap_or(like).name)
            }
            22 => format!("({left} ** {})", random.below(4)),
            _ => self.function_call(like).unwrap_or(left),
        }
    }

    fn operand(&self, like: Int) -> String {
        match self.random.below(10) {
            0..3 if fits_beside(self.palette.item, like) => self.item().path,
            3 => self.count(&self.array()),
            4 if self.palette.has_bytes() => {
                let (ty, bytes, offset) = self.field();
                let loaded = format!("Load[BE {}, {bytes}, {offset}]", ty.name);
                if fits_beside(ty, like) { loaded } else { self.variable(like) }
            }
            5 if self.palette.has_floats => self.truncated_float(like),
            _ => self.variable(like),
        }
    }

    pub fn variable(&self, like: Int) -> String {
        let fits = |place: &Place| place.ty.number().is_some_and(|int| fits_beside(int, like));
        self.place(fits).map_or("n".into(), |place| place.path)
    }

    /// A short and nearly linear term.
    pub fn term(&self) -> String {
        let random = self.random;
        let like = random.pick(&self.palette.ints);
        let (x, y, k) = (self.variable(like), self.variable(like), 1 + random.below(4));
        match random.below(22) {
            0 if self.palette.has_floats && random.percent(50) => self.truncated_float(like),
            0..10 => x,
            10..12 => format!("({x} {} {k})", random.pick(&["+", "-"])),
            12..14 => format!("({x} {} {y})", random.pick(&["+", "-"])),
            14..17 => format!("({x} {} {})", random.pick(&["*", "/", ">>", "%"]), k.max(2)),
            17 => format!("({x} * {k} + {y})"),
            18 => format!("({x} & {})", self.small()),
            19 => format!("({x} % {})", self.count(&self.array())),
            20 => format!("{}[{x}]", self.array().path),
            _ => format!("{}[{x}, {y}]", random.pick(&["Min", "Max"])),
        }
    }

    /// A term that something is probably known about.
    pub fn topic(&self) -> (String, Place) {
        let recent = self.random.among(self.topics.iter().rev().take(3).cloned());
        let recent = recent.filter(|_| self.random.percent(85));
        let (term, array) = recent.unwrap_or_else(|| (self.term(), self.array()));
        (term, if self.random.percent(85) { array } else { self.array() })
    }

    /// The term, or one that is just beside it.
    pub fn near(&self, term: &str) -> String {
        match self.random.below(10) {
            0..5 => term.into(),
            5..7 => format!("({term} + 1)"),
            7..9 => format!("({term} - 1)"),
            _ => format!("({term} + {})", 2 + self.random.below(3)),
        }
    }

    pub fn item(&self) -> Place {
        let (term, array) = self.topic();
        let ordinal = match self.random.below(12) {
            0 => format!("{} - {term}", self.near(&self.count(&array))),
            1 => self.near(&format!("({term} * 2)")),
            2 if self.topics.is_empty() => self.random.below(4).to_string(),
            _ => self.near(&term),
        };
        let ty = Type::Int(self.palette.item);
        Place { path: format!("{}[{ordinal}]", array.path), ty, ..array }
    }

    /// The type, array and offset of a `Load` or `Store`.
    pub fn field(&self) -> (Int, String, String) {
        let (term, array) = self.topic();
        let ty = self.random.pick(&[INTS[1], INTS[1], INTS[5], UINT, self.palette.ints[2]]);
        (ty, array.path, self.near(&term))
    }

    pub fn count(&self, array: &Place) -> String {
        format!("{}[{}]", self.palette.item.measure(), array.path)
    }

    pub fn small(&self) -> usize {
        let size = self.palette.size;
        self.random.pick(&[0, 1, 1, 2, 3, size - 1, size, size + 1])
    }

    /// A value of `ty` that is close to a limit of some type.
    pub fn edge(&self, ty: Int) -> i128 {
        let other = self.random.pick(&[ty, ty, BYTE, self.random.pick(&INTS)]);
        let limit = self.random.pick(&[other.low, other.high, other.high]);
        (limit + self.random.pick(&[-8, -2, -1, 0, 0, 1])).clamp(ty.low, ty.high)
    }

    fn shift_count(&self) -> String {
        if self.random.percent(40) {
            return self.term();
        }
        self.random.pick(&[1, 1, 2, 3, 7, 8, 16, 24, 31, 32, 63]).to_string()
    }

    pub fn condition(&self) -> String {
        match self.random.below(13) {
            0..3 => {
                let operator = self.random.pick(&["&&", "&&", "||", "||", "!&&", "!||"]);
                format!("({} {operator} {})", self.condition(), self.comparison())
            }
            3 => format!("Not[{}]", self.condition()),
            4 => self.null_test().unwrap_or_else(|| self.term()),
            5 => self.array_test(),
            6 => format!("If[{}, {}, {}]", self.comparison(), self.comparison(), self.comparison()),
            7..10 if self.palette.has_floats => self.float_comparison(&self.topic().0),
            _ => self.comparison(),
        }
    }

    fn array_test(&self) -> String {
        let (random, array) = (self.random, self.topic().1.path);
        match random.below(2) {
            0 => format!("{}[{array}]", random.pick(&["IsEmpty", "NotEmpty"])),
            _ => format!("({array} {} {})", random.pick(&["==", "!="]), self.array().path),
        }
    }

    pub fn comparison_operator(&self) -> &'static str {
        self.random.pick(&["<", "<=", ">", ">=", "==", "!="])
    }

    fn comparison(&self) -> String {
        let other = match self.random.below(10) {
            0..4 => self.small().to_string(),
            4 => self.edge(self.random.pick(&self.palette.ints)).to_string(),
            5..7 => self.count(&self.array()),
            _ => self.term(),
        };
        format!("({} {} {other})", self.topic().0, self.comparison_operator())
    }

    /// A condition under which the term is, or is nearly, an ordinal of the array.
    pub fn guard(&self, term: &str, array: &Place) -> String {
        let (random, count) = (self.random, self.count(array));
        let less = || random.pick(&["<", "<", "<="]);
        let upper = match random.below(10) {
            0 | 9 if self.palette.has_floats => self.float_comparison(term),
            0..4 => format!("({} {} {})", self.near(term), less(), self.near(&count)),
            4 => format!("({count} {} {})", random.pick(&[">", ">=", "!="]), self.near(term)),
            5 => format!("({term} {} {})", less(), self.small()),
            6 => format!("({term} {} ({count} / 2))", less()),
            7 => format!("Less[{term}, {}, {}]", self.term(), self.near(&count)),
            _ => {
                let between = self.term();
                format!("(({term} {} {between}) && ({between} {} {count}))", less(), less())
            }
        };
        if random.percent(70) {
            return upper;
        }
        format!("(({term} {}) && {upper})", random.pick(&["> 0", ">= 0", "!= 0", ">= -1"]))
    }
}

/// Whether an operand may stand in an expression whose operands are all chosen for `like`.
pub fn fits_beside(operand: Int, like: Int) -> bool {
    if like.high > i64::MAX.into() { operand.low == 0 } else { operand.high <= i64::MAX.into() }
}
