use super::harness::{Check, Operand, Type, assert_all};
use super::integers::{NARROW, WORKING, edges};

const F32: Type = Type("f32");
const F64: Type = Type("f64");

#[test]
fn floats_print_in_the_fewest_digits() {
    let checks = [(F32, 23), (F64, 52)].map(|(kind, fraction_bits)| {
        let mut random = fastrand::Rng::with_seed(2);
        let mut values = specials(kind).1;
        let powers_of_two = (1..1 << (kind.bits() - 1 - fraction_bits)).map(|e| e << fraction_bits);
        let powers_of_ten = (-324..309).map(|e| encode(kind, format!("1e{e}").parse().unwrap()));
        let powers = powers_of_two.chain(powers_of_ten).filter(|&bits| bits != 0);
        values.extend(powers.flat_map(|bits| bits - 1..=bits + 1).chain(1..50));
        for _ in 0..1500 {
            values.push(random.i128(0..1 << kind.bits()));
            values.push(encode(kind, f64::from(random.i32(..)) / 10f64.powi(random.i32(0..16))));
        }
        Check::format(&(kind, values), 48, |bits| spell(kind, bits))
    });
    assert_all(&checks);
}

#[test]
fn float_arithmetic_follows_ieee_754() {
    type Unary = fn(f64) -> f64;
    type Binary = fn(f64, f64) -> f64;
    type Relation = fn(&f64, &f64) -> bool;
    let unary: [(&str, Unary); 8] = [
        ("neg", |a| -a),
        ("abs", f64::abs),
        ("sqrt", f64::sqrt),
        ("trunc", f64::trunc),
        ("floor", f64::floor),
        ("ceil", f64::ceil),
        ("round", f64::round_ties_even),
        ("fraction", f64::fract),
    ];
    // Rounding these to f64 and then to f32 is the same as rounding them once.
    let binary: [(&str, Binary); 8] = [
        ("add", |a, b| a + b),
        ("sub", |a, b| a - b),
        ("mul", |a, b| a * b),
        ("div", |a, b| a / b),
        ("rem", |a, b| a % b),
        ("dif", |a, b| (a - b).abs()),
        ("min", |a, b| if a.is_nan() || !b.is_nan() && a.total_cmp(&b).is_lt() { a } else { b }),
        ("max", |a, b| if a.is_nan() || !b.is_nan() && a.total_cmp(&b).is_gt() { a } else { b }),
    ];
    let relations: [(&str, Relation); 3] =
        [("less", f64::lt), ("less_equal", f64::le), ("equal", f64::eq)];
    let mut checks = Vec::new();
    for kind in [F32, F64] {
        let (x, truth) = (specials(kind), Type("u8"));
        let name = |operation: &str| format!("hx_{operation}_{}", kind.0);
        let at = |values: &[i128], index: usize| decode(kind, values[index]);
        checks.extend(unary.map(|(operation, f)| {
            Check::value(name(operation), &[&x], kind, |v| encode(kind, f(at(v, 0))))
        }));
        checks.extend(binary.map(|(operation, f)| {
            Check::value(name(operation), &[&x, &x], kind, |v| encode(kind, f(at(v, 0), at(v, 1))))
        }));
        checks.extend(relations.map(|(operation, f)| {
            Check::value(name(operation), &[&x, &x], truth, |v| f(&at(v, 0), &at(v, 1)).into())
        }));
        checks.push(Check::value(name("is_nonzero"), &[&x], truth, |v| (at(v, 0) != 0.0).into()));
    }
    assert_all(&checks);
}

#[test]
fn library_functions_give_known_values() {
    let known: [(&str, &[f64], f64); 11] = [
        ("fma", &[2.0, 3.0, 4.0], 10.0),
        ("pow", &[2.0, 10.0], 1024.0),
        ("cbrt", &[-8.0], -2.0),
        ("sin", &[0.0], 0.0),
        ("cos", &[0.0], 1.0),
        ("tan", &[-0.0], -0.0),
        ("exp", &[0.0], 1.0),
        ("log", &[1.0], 0.0),
        ("log_base", &[1000.0, 10.0], 3.0),
        ("log_base", &[536_870_912.0, 2.0], 29.0),
        ("log_base", &[16.0, 4.0], 2.0),
    ];
    let mut checks = Vec::new();
    for kind in [F32, F64] {
        for (operation, arguments, result) in known {
            let operands: Vec<_> =
                arguments.iter().map(|&a| (kind, vec![encode(kind, a)])).collect();
            let operands: Vec<_> = operands.iter().collect();
            let name = format!("hx_{operation}_{}", kind.0);
            checks.push(Check::value(name, &operands, kind, |_| encode(kind, result)));
        }
        let (upper, lower) = (kind.0.to_uppercase(), kind.0);
        let bits = encode(kind, 0.1);
        let tenth = if kind == F32 { "0.1f" } else { "0.1" };
        let body = format!(
            "static const hx_{lower} constants[] = \
             {{HX_{upper}({tenth}, {bits:#x}u), HX_INFINITY_{upper}, HX_NAN_{upper}}}; \
             put('0' + (hx_to_bits_{lower}(constants[a]) == hx_to_bits_{lower}(b)));"
        );
        let constants = [0.1, f64::INFINITY, f64::NAN].map(|value| encode(kind, value));
        let operands = [&(Type("u8"), vec![0, 1, 2]), &(kind, constants.to_vec())];
        checks.push(Check::text(format!("HX_{upper}"), &operands, body, |v| {
            u8::from(constants[v[0] as usize] == v[1]).to_string()
        }));
    }
    assert_all(&checks);
}

#[test]
fn conversions_round_once_and_refuse_what_does_not_fit() {
    let mut checks = Vec::new();
    for (kind, other) in [(F32, F64), (F64, F32)] {
        let name = |to: Type, from: Type| format!("hx_{}_from_{}", to.0, from.0);
        let resize = |v: &[i128]| encode(kind, decode(other, v[0]));
        checks.push(Check::value(name(kind, other), &[&specials(other)], kind, resize));
        for integer in WORKING {
            checks.push(Check::value(name(kind, integer), &[&edges(integer)], kind, |v| {
                encode(kind, if kind == F32 { f64::from(v[0] as f32) } else { v[0] as f64 })
            }));
        }
        for &integer in NARROW.iter().chain(&WORKING[2..]) {
            let top = 2f64.powi(integer.bits() as i32 - 1);
            let limits = [-top - 1.0, -top, -1.0, top, top * 2.0].map(|limit| encode(kind, limit));
            let mut x = specials(kind);
            x.1.extend(limits.into_iter().flat_map(|bits| bits - 1..=bits + 1));
            checks.push(Check::checked(name(integer, kind), &[&x], integer, |v| {
                let value = decode(kind, v[0]);
                value.is_finite().then_some(value as i128)
            }));
        }
    }
    assert_all(&checks);
}

fn specials(kind: Type) -> Operand {
    let infinity = encode(kind, f64::INFINITY);
    let ordinary = [0.0, 0.1, 0.5, 1.0, 1.5, 2.5, 3.0, 1.5e-7, 2_097_152.25, 1e16, f64::NAN];
    let positive = ordinary.into_iter().map(|v| encode(kind, v)).chain([1, infinity - 1, infinity]);
    (kind, positive.flat_map(|bits| [bits, bits | 1 << (kind.bits() - 1)]).collect())
}

fn decode(kind: Type, bits: i128) -> f64 {
    if kind == F32 { f32::from_bits(bits as u32).into() } else { f64::from_bits(bits as u64) }
}

fn encode(kind: Type, value: f64) -> i128 {
    match (kind == F32, value.is_nan()) {
        (true, true) => 0x7FC0_0000,
        (false, true) => 0x7FF8 << 48,
        (true, false) => (value as f32).to_bits().into(),
        (false, false) => value.to_bits().into(),
    }
}

fn spell(kind: Type, bits: i128) -> String {
    let value = decode(kind, bits);
    if !value.is_finite() {
        return value.to_string().to_lowercase();
    }
    let shortest = if kind == F32 { format!("{:e}", value as f32) } else { format!("{value:e}") };
    // Rust's shortest digits round a tie up, and its digits of a given length round it to even.
    let length = shortest.bytes().take_while(|&byte| byte != b'e').filter(u8::is_ascii_digit);
    let nearest = format!("{value:.*e}", length.count() - 1);
    let reads_back = match kind == F32 {
        true => nearest.parse() == Ok(value as f32),
        false => nearest.parse() == Ok(value),
    };
    let (mantissa, exponent) =
        if reads_back { &nearest } else { &shortest }.split_once('e').unwrap();
    let sign = if value.is_sign_negative() { "-" } else { "" };
    let digits = mantissa.replace(['-', '.'], "");
    let with_point = |whole: usize| {
        let padded = format!("{digits:0<0$}", whole + 1);
        format!("{sign}{}.{}", &padded[..whole], &padded[whole..])
    };
    match exponent.parse::<isize>().unwrap() {
        exponent @ -5..0 => format!("{sign}0.{}{digits}", "0".repeat(exponent.unsigned_abs() - 1)),
        exponent @ 0..16 => with_point(exponent as usize + 1),
        exponent => format!("{}e{exponent}", with_point(1)),
    }
}
