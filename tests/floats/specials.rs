//! The operands that every run has, whatever its seed.

use crate::exact::{from_integer, scaled};
use crate::format::Format;
use crate::operands::count;
use crate::operation::{Case, Function::AddProd, Kind, Operation};
use crate::text;

/// Both signs of zero, one, infinity and NaN, and then of the rarer ones.
pub fn specials(format: Format) -> Vec<u128> {
    let normal = format.limit() / u128::from(format.radix);
    let mut all =
        vec![scaled(format, 0u8, 0), scaled(format, 1u8, 0), format.infinity(), format.nan()];
    all.extend([1, normal, format.encode(format.limit() - 1, format.greatest_exponent())]);
    all.extend(["0.5", "2.0", "2.5", "3.0", "10.0"].map(|it| text::parse(format, it)));
    // A binary's signalling NaN, and a decimal's infinity with stray bits.
    all.extend([format.infinity() + 1, format.sign() - 1]);
    if format.is_decimal() {
        let too_many_digits = [format.encode(format.limit(), 0), format.infinity() - 1];
        all.extend(too_many_digits.into_iter().chain([0]));
    }
    all.into_iter().flat_map(|bits| [bits, bits | format.sign()]).collect()
}

pub fn special_cases(operation: Operation) -> Vec<Case> {
    let (format, mut values) = (operation.format, specials(operation.format));
    match operation.kind {
        Kind::Parse | Kind::FromInteger(_) => return Vec::new(),
        Kind::Apply(AddProd) => values.truncate(8),
        Kind::ToInteger(to) => {
            let limits =
                [to.range().start - 1, to.range().start, to.range().end - 1, to.range().end, -1];
            values.extend(
                limits.into_iter().flat_map(|it| neighbours(format, from_integer(format, it))),
            );
        }
        // Below a power of two the floats lie closer, and at a power of ten the digits carry.
        Kind::Print if !format.is_decimal() => {
            let stride = match format.bits {
                128 => 9973,
                64 => 7,
                _ => 1,
            };
            let stride = (stride / count(1)).max(1);
            let twos = (format.least_exponent()..=format.top)
                .step_by(stride)
                .map(|it| scaled(format, 1u8, it));
            let reach = format.top * 31 / 100;
            let tens = (-reach..=reach)
                .step_by(stride)
                .chain(-7..18)
                .map(|it| text::parse(format, &format!("1e{it}")));
            values.extend(twos.chain(tens).flat_map(|bits| neighbours(format, bits)).chain(2..50));
        }
        _ => {}
    }
    let arity = operation.arity() as u32;
    let operand = |number: usize, at| {
        if at < arity { values[number / values.len().pow(at) % values.len()] } else { 0 }
    };
    (0..values.len().pow(arity))
        .map(|number| Case::of([0, 1, 2].map(|at| operand(number, at))))
        .collect()
}

fn neighbours(format: Format, bits: u128) -> [u128; 3] {
    [bits.wrapping_sub(1), bits, bits + 1].map(|it| it & format.mask())
}
