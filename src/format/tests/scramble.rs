//! Sources that no author would write.

use fastrand::Rng;

use crate::syntax::tests::{Pieces, pieces};

const SPACES: [&str; 9] = [" ", " ", "  ", "\t", "      ", "\n", "\n", "\n     ", "\n\n\n "];
const COMMENTS: [&str; 7] = [
    "{}",
    "{c}",
    "{a; \"b {nested, 'c}}",
    "{größe 日本語}",
    "{one\n two\n\n\t\tthree\n}",
    "{\n            deep}",
    "{a remark that is long enough to push whatever follows it over the edge}",
];

/// The same tokens and comments, with other spaces and more comments between them.
pub fn respaced(text: &str, rng: &mut Rng) -> String {
    let Pieces { interpreter_line, pieces } = pieces(text);
    let [space_odds, comment_odds] = [[1, 3, 10], [4, 30, 1000]].map(|odds| odds[rng.usize(..3)]);
    let (mut variant, mut previous) = (interpreter_line.to_owned(), "");
    for (gap, piece) in pieces {
        // A space would turn `F[a]` into a mistake, and `F+1` into `F[+1]`.
        let is_tight = gap.is_empty() && piece.starts_with(['[', '+']);
        let may_touch = [previous, piece].iter().any(|it| matches!(*it, "," | ";" | "(" | ")"));
        let is_fixed = is_tight || previous.is_empty() && !interpreter_line.is_empty();
        if is_fixed || rng.u32(..space_odds) > 0 {
            variant += gap;
        } else if !may_touch || rng.bool() {
            variant += SPACES[rng.usize(..SPACES.len())];
        }
        while !is_fixed && rng.u32(..comment_odds) == 0 {
            variant += COMMENTS[rng.usize(..COMMENTS.len())];
            variant += if rng.bool() { SPACES[rng.usize(..SPACES.len())] } else { "" };
        }
        variant += piece;
        previous = piece;
    }
    variant
}

/// A few statements around the width of a line, or far over it.
pub fn program(rng: &mut Rng) -> String {
    let depth = rng.usize(..6);
    let statement = |rng: &mut Rng| match rng.u8(..4) {
        0 => format!("{}[{}] = {};\n", name(rng), expression(rng, 1), expression(rng, 3)),
        1 => format!("if {}; n++; else; n--; eif;\n", expression(rng, 3)),
        _ => format!("Do{} {};\n", name(rng), list(rng, 5, |rng| expression(rng, 3))),
    };
    "loop;\n".repeat(depth) + &statement(rng) + &statement(rng) + &"eloop;\n".repeat(depth)
}

fn name(rng: &mut Rng) -> String {
    "n".repeat(rng.usize(1..16))
}

fn number(rng: &mut Rng) -> String {
    (rng.i32(..) >> rng.u32(..32)).to_string()
}

fn list(rng: &mut Rng, most: usize, item: impl Fn(&mut Rng) -> String) -> String {
    (0..rng.usize(1..=most)).map(|_| item(rng)).collect::<Vec<_>>().join(", ")
}

fn expression(rng: &mut Rng, depth: u32) -> String {
    let inner = |rng: &mut Rng| expression(rng, depth - 1);
    match rng.u8(..if depth == 0 { 4 } else { 11 }) {
        0 | 1 => name(rng),
        2 => number(rng),
        3 => format!("\"{}\"", "é".repeat(rng.usize(..10).pow(2))),
        4 => format!("({}).{}", inner(rng), name(rng)),
        5 => format!("Not {}", inner(rng)),
        6 => format!("Array[{}]", list(rng, 24, number)),
        7 | 8 => format!("F{}[{}]", name(rng), list(rng, 4, inner)),
        _ => format!("{} {} {}", inner(rng), ["+", "-", "&&"][rng.usize(..3)], inner(rng)),
    }
}
