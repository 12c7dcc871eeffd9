//! What is tested, with what, and what comes of it.

use std::fmt;

use crate::format::{FORMATS, Format, Integer};

/// Each has its name in Haxial.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Function {
    Add,
    Sub,
    Mul,
    Div,
    DivRem,
    Dif,
    Min,
    Max,
    AddProd,
    Sqrt,
    InvSign,
    ForcePos,
    ForceNeg,
    IntegerPart,
    FractionalPart,
    RoundToIntegral,
    RoundDownToIntegral,
    RoundUpToIntegral,
    Sin,
    Cos,
    Tan,
    EPower,
    NatLog,
    Log,
    Power,
    Cbrt,
}

use Function::*;

const EXACT: [Function; 18] = [
    Add,
    Sub,
    Mul,
    Div,
    DivRem,
    Dif,
    Min,
    Max,
    AddProd,
    Sqrt,
    InvSign,
    ForcePos,
    ForceNeg,
    IntegerPart,
    FractionalPart,
    RoundToIntegral,
    RoundDownToIntegral,
    RoundUpToIntegral,
];

pub const APPROXIMATE: [Function; 8] = [Sin, Cos, Tan, EPower, NatLog, Log, Power, Cbrt];

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Kind {
    Apply(Function),
    /// Gives a bit for each of [`RELATIONS`], the first lowest.
    Compare,
    ToFormat(Format),
    ToInteger(Integer),
    FromInteger(Integer),
    Parse,
    /// The second operand is the number of decimals, or 0 for the shortest form.
    Print,
}

/// These are the same in Haxial and in C.
pub const RELATIONS: [&str; 7] =
    ["$a < $b", "$a <= $b", "$a == $b", "$a != $b", "$a >= $b", "$a > $b", "$a != 0"];

#[derive(Clone, Copy, PartialEq, Debug)]
pub struct Operation {
    pub format: Format,
    pub kind: Kind,
}

impl Operation {
    /// Those that have one right answer.
    pub fn exact(format: Format) -> Vec<Self> {
        let mut kinds = EXACT.map(Kind::Apply).to_vec();
        kinds.extend([Kind::Compare, Kind::Parse, Kind::Print]);
        kinds.extend(FORMATS.into_iter().filter(|&to| to != format).map(Kind::ToFormat));
        kinds.extend(Integer::all().flat_map(|it| [Kind::ToInteger(it), Kind::FromInteger(it)]));
        kinds.into_iter().map(|kind| Operation { format, kind }).collect()
    }

    pub fn approximate(format: Format) -> [Self; 8] {
        APPROXIMATE.map(|function| Operation { format, kind: Kind::Apply(function) })
    }

    /// How many floats it takes.
    pub fn arity(self) -> usize {
        match self.kind {
            Kind::FromInteger(_) | Kind::Parse => 0,
            Kind::Apply(Add | Sub | Mul | Div | DivRem | Dif | Min | Max | Log | Power) => 2,
            Kind::Compare => 2,
            Kind::Apply(AddProd) => 3,
            _ => 1,
        }
    }

    /// `None` if it gives an integer or text.
    pub fn result_format(self) -> Option<Format> {
        match self.kind {
            Kind::ToFormat(to) => Some(to),
            Kind::Apply(_) | Kind::FromInteger(_) | Kind::Parse => Some(self.format),
            Kind::Compare | Kind::ToInteger(_) | Kind::Print => None,
        }
    }

    /// Its Haxial, with operands of the right types. Parsing and printing are commands.
    pub fn expression(self, operands: &[String]) -> Option<String> {
        let converted = |to: &str| format!("Convert[{to}, {}]", operands[0]);
        Some(match self.kind {
            Kind::Apply(function) => {
                format!("{function:?}[{}]", operands[..self.arity()].join(", "))
            }
            Kind::Compare => {
                let bit = |(at, relation)| format!("If[{relation}, {}, 0]", 1 << at);
                let bits: Vec<_> = RELATIONS.iter().enumerate().map(bit).collect();
                format!("Add[{}]", bits.join(", "))
                    .replace("$a", &operands[0])
                    .replace("$b", &operands[1])
            }
            Kind::ToFormat(to) => converted(to.name),
            Kind::ToInteger(to) => converted(&to.name()),
            Kind::FromInteger(_) => converted(self.format.name),
            Kind::Parse | Kind::Print => return None,
        })
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let name = self.format.name;
        match self.kind {
            Kind::Apply(function) => write!(out, "{name} {function:?}"),
            Kind::ToFormat(to) => write!(out, "{name} to {}", to.name),
            Kind::ToInteger(to) => write!(out, "{name} to {}", to.name()),
            Kind::FromInteger(from) => write!(out, "{name} from {}", from.name()),
            kind => write!(out, "{name} {kind:?}"),
        }
    }
}

/// Encodings or integers in two's complement, and the text to parse.
#[derive(Clone, Default)]
pub struct Case {
    pub operands: [u128; 3],
    pub text: String,
}

impl Case {
    pub fn of(operands: [u128; 3]) -> Self {
        Case { operands, text: String::new() }
    }

    pub fn describe(&self, operation: Operation) -> String {
        let shown = match operation.kind {
            Kind::Parse => self.text.clone(),
            Kind::FromInteger(_) => (self.operands[0] as i128).to_string(),
            Kind::Print => {
                format!("{}, {}", show(operation.format, self.operands[0]), self.operands[1])
            }
            _ => self.operands.map(|bits| show(operation.format, bits))[..operation.arity()]
                .join(", "),
        };
        format!("{operation} of {shown}")
    }
}

pub fn show(format: Format, bits: u128) -> String {
    let sign = if format.is_negative(bits) { "-" } else { "" };
    format!("{bits:#x} {sign}{:?}", format.decode(bits))
}

/// An answer is a line of text. This is the one for an Overflow error.
pub const OVERFLOW: &str = "error 1";

/// The answer of a reference that cannot be trusted with a case.
pub const UNKNOWN: &str = "?";

/// A float is answered with the high and low halves of its encoding.
pub fn float_answer(bits: u128) -> String {
    format!("{} {}", bits >> 64, bits as u64)
}

pub fn answered_float(answer: &str) -> Option<u128> {
    let (high, low) = answer.split_once(' ')?;
    Some(high.parse::<u128>().ok()? << 64 | low.parse::<u128>().ok()?)
}

pub fn comparison_answer(order: Option<std::cmp::Ordering>, is_zero: bool) -> String {
    let bits = order
        .map_or(0b00_1000, |order| [0b00_1011, 0b01_0110, 0b11_1000][(order as i8 + 1) as usize]);
    (bits | u8::from(!is_zero) << 6).to_string()
}

/// The cases as the programs read them: three operands, then a length and a text that ends in 0.
pub fn records(cases: &[Case]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(cases.len() * 53);
    for Case { operands: [a, b, c], text } in cases {
        bytes.extend_from_slice(&a.to_le_bytes());
        bytes.extend_from_slice(&b.to_le_bytes());
        bytes.extend_from_slice(&c.to_le_bytes());
        bytes.extend_from_slice(&(text.len() as u32).to_le_bytes());
        bytes.extend_from_slice(text.as_bytes());
        bytes.push(0);
    }
    bytes
}
