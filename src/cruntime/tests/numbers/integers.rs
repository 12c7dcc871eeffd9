use num_bigint::BigInt;
use num_integer::Integer;

use super::harness::{Check, Operand, Type, assert_all, pieces_for};

pub const NARROW: [Type; 6] =
    [Type("u8"), Type("i8"), Type("u16"), Type("i16"), Type("u32"), Type("i32")];
pub const WORKING: [Type; 4] = [Type("u32"), Type("i32"), Type("u64"), Type("i64")];

#[test]
fn checked_arithmetic_is_exact() {
    let mut checks = Vec::new();
    for &kind in NARROW.iter().chain(&WORKING[2..]) {
        let every_byte = (kind, (0..256).map(|byte| kind.wrap(byte)).collect());
        let x = if kind.bits() == 8 { every_byte } else { edges(kind) };
        for operation in ["add", "sub", "mul"] {
            let name = format!("hx_{operation}_{}", kind.0);
            checks.push(Check::checked(name, &[&x, &x], kind, |v| exact(operation, v)));
        }
    }
    assert_all(&checks);
}

#[test]
fn other_operations_are_exact() {
    let mut checks = Vec::new();
    for kind in [Type("u16"), Type("i16")].into_iter().chain(WORKING) {
        let name = |operation: &str| format!("hx_{operation}_{}", kind.0);
        let (x, unsigned) = (edges(kind), kind.unsigned());
        let divisor = only(&x, |value| value != 0);
        let mut value = |operation: &str, operands: &[&Operand], result| {
            let oracle = |values: &[i128]| exact(operation, values).unwrap();
            checks.push(Check::value(name(operation), operands, result, oracle));
        };
        value("min", &[&x, &x], kind);
        value("max", &[&x, &x], kind);
        if kind.is_signed() {
            value("quotient", &[&x, &divisor], kind);
            value("rem", &[&x, &divisor], kind);
        }
        if kind.bits() == 16 {
            continue;
        }
        let count = (Type("u32"), vec![0, 1, 15, 16, 31, 32, 33, 63, 64, 256, 65536, 0xFFFF_FFFF]);
        let exponent = (unsigned, vec![0, 1, 2, 3, 20, 31, 32, 40, 63, 64, unsigned.wrap(-1)]);
        let few = few_edges(kind);
        value("abs", &[&x], unsigned);
        value("dif", &[&x, &x], unsigned);
        value("gcd", &[&x, &x], unsigned);
        value("shl", &[&x, &count], kind);
        value("shr", &[&x, &count], kind);
        value("pow_wrapping", &[&x, &exponent], kind);
        value("powrem", &[&few, &exponent, &divisor], kind);
        value("muldiv_wrapping", &[&few, &few, &divisor], kind);
        let mut checked = |operation: &str, operands: &[&Operand]| {
            checks.push(Check::checked(name(operation), operands, kind, |v| exact(operation, v)));
        };
        checked("pow", &[&x, &exponent]);
        checked("muldiv", &[&few, &few, &divisor]);
        if kind.is_signed() {
            checked("div", &[&x, &divisor]);
        }
        checks.push(Check::format(&x, 20, |value| value.to_string()));
    }
    assert_all(&checks);
}

#[test]
fn mixed_signs_are_exact() {
    let mut checks = Vec::new();
    let mut add = |operation: &str, operands: &[&Operand], result: Type| {
        let types: Vec<_> = operands.iter().map(|(kind, _)| kind.0).collect();
        let name = format!("hx_{operation}_{}_to_{}", types.join("_"), result.0);
        assert!(!pieces_for(&name).contains("int64_t"), "{name} needs 64 bits");
        checks.push(Check::checked(name, operands, result, |values| exact(operation, values)));
    };
    let both = [few_edges(Type("u32")), few_edges(Type("i32"))];
    for (a, b) in both.iter().flat_map(|a| both.iter().map(move |b| (a, b))) {
        let (divisor, exponent) = (only(b, |value| value != 0), only(b, |value| value >= 0));
        // These two cover both ways of storing a result, so the rest need fewer result types.
        for result in NARROW {
            add("add", &[a, b], result);
            add("div", &[a, &divisor], result);
        }
        for result in [Type("u32"), Type("i32")] {
            for operation in ["sub", "mul", "dif", "gcd"] {
                add(operation, &[a, b], result);
            }
            add("rem", &[a, &divisor], result);
            add("pow", &[a, &exponent], result);
        }
        for c in both.iter().map(|c| only(c, |value| value != 0)) {
            add("muldiv", &[a, b, &c], a.0);
            add("powrem", &[a, &exponent, &c], b.0);
        }
    }
    assert_all(&checks);
}

#[test]
fn bytes_are_stored_and_loaded_in_order() {
    let mut checks = Vec::new();
    for &kind in NARROW[2..].iter().chain(&WORKING[2..]) {
        let size = kind.bits() as usize / 8;
        for (order, is_big) in [("be", true), ("le", false), ("host", cfg!(target_endian = "big"))]
        {
            let name = format!("{order}_{}", kind.0);
            let body = format!(
                "uint8_t bytes[{size} + 1]; int i, n; hx_store_{name}(bytes + 1, a); \
                 for (i = 1; i <= {size}; i++) {{ PUT_HEX(bytes[i], 8); }} \
                 if (hx_load_{name}(bytes + 1) != a) put('!');"
            );
            checks.push(Check::text(name, &[&edges(kind)], body, |values| {
                let mut bytes = values[0].to_le_bytes()[..size].to_vec();
                if is_big {
                    bytes.reverse();
                }
                bytes.iter().map(|byte| format!("{byte:02x}")).collect()
            }));
        }
    }
    assert_all(&checks);
}

/// The true result, or `None` if that is huge. Wrapping operations give at least 64 right bits.
fn exact(operation: &str, values: &[i128]) -> Option<i128> {
    let [a, b, c] = [0, 1, 2].map(|index| values.get(index).copied().unwrap_or(0));
    let big = BigInt::from;
    let power_remainder = |modulus: i128| {
        let magnitude = big(a.abs()).modpow(&big(b), &big(modulus.abs()));
        i128::try_from(if a < 0 && b.is_odd() { -magnitude } else { magnitude }).ok()
    };
    match operation {
        "add" => Some(a + b),
        "sub" => Some(a - b),
        "mul" => a.checked_mul(b),
        "div" | "quotient" => Some(a / b),
        "rem" => Some(a % b),
        "min" => Some(a.min(b)),
        "max" => Some(a.max(b)),
        "abs" => Some(a.abs()),
        "dif" => Some((a - b).abs()),
        "gcd" => Some(a.gcd(&b)),
        "shl" => Some(a << b.min(64)),
        "shr" => Some(a >> b.min(64)),
        "pow" => a.checked_pow(b.min(128 + b % 2) as u32),
        "pow_wrapping" => power_remainder(1 << 64),
        "powrem" => power_remainder(c),
        "muldiv" => (big(a) * b / c).try_into().ok(),
        "muldiv_wrapping" => (big(a) * b / c % (1i128 << 64)).try_into().ok(),
        _ => panic!("no oracle for {operation}"),
    }
}

/// Values around zero, the limits and their square roots, and some arbitrary ones.
pub fn edges(kind: Type) -> Operand {
    let (bits, mut random) = (kind.bits(), fastrand::Rng::with_seed(1));
    let top = 1i128 << (bits - 1);
    let centres = [1, 1 << (bits / 2 - 1), top.isqrt(), 1 << (bits / 2), top / 2, top];
    let near = centres.into_iter().flat_map(|centre| centre - 1..=centre + 1);
    let arbitrary = (0..4).map(|step| random.i128(0..top >> (step * bits / 5)));
    signed_both_ways(kind, near.chain([3, 10]).chain(arbitrary))
}

fn few_edges(kind: Type) -> Operand {
    let top = 1 << (kind.bits() - 1);
    signed_both_ways(kind, [0, 1, 2, 127, 255, 32768, top / 3, top - 1, top].into_iter())
}

fn signed_both_ways(kind: Type, values: impl Iterator<Item = i128>) -> Operand {
    let mut values: Vec<_> = values.flat_map(|v| [kind.wrap(v), kind.wrap(-v)]).collect();
    values.sort_unstable();
    values.dedup();
    (kind, values)
}

fn only((kind, values): &Operand, keep: impl Fn(i128) -> bool) -> Operand {
    (*kind, values.iter().copied().filter(|&value| keep(value)).collect())
}
