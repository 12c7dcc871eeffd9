//! Numbers to and from text, against Rust, on edge cases and seeded random values.

pub mod support;

use std::fmt::{Debug, Display};
use std::str::FromStr;

use fastrand::Rng;
use num_bigint::BigUint;

/// Answers each line of input, which is `options,number`. BODY turns `line` into `answer`.
const PROGRAM: &str = r#"
module Numbers;
    cmd Main;
        var line, TText[FORMAT]; var answer, TText[FORMAT]; var options, uint;
        loop;
            MCLI.ReadLine line, @gotLine;
            if Not gotLine; break; eif;
            MText.FindChar line, 0, ',', @comma;
            MText.ToInteger Subset[line, 0, comma], options;
            MText.LoadChar line, comma, @char;
            MText.Remove line, 0, comma;
            MText.ClearAndReuse answer;
            try; BODY MCLI.OutputLine answer;
            catch @error; MError.GetType error, @type; MCLI.OutputLine "error ", type;
            etry;
        eloop;
    ecmd;
emodule;
"#;

const OVERFLOW: &str = "error 1";
const INVALID: &str = "error 9";
const HEX: u32 = 0x200;
const BINARY: u32 = 0x400;

/// Options, a line of input, and the answer.
type Case = (u32, String, String);

fn check(format: &str, body: &str, cases: &[Case]) {
    let source = PROGRAM.replace("FORMAT", format).replace("BODY", body);
    let program = support::host::QUICK_SANITIZE.compile_text(&source, &[]).unwrap();
    let input: String =
        cases.iter().map(|(options, line, _)| format!("{options},{line}\n")).collect();
    let outcome = program.run(&[], input.as_bytes()).unwrap();
    let mut lines = outcome.stdout.lines();
    for (options, line, wanted) in cases {
        assert_eq!(lines.next(), Some(wanted.as_str()), "{options},{line}\n{}", outcome.stderr);
    }
    assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
}

trait Float: Copy + Debug + Display + FromStr<Err: Debug> {
    const BITS: u32;
    const FRACTION_BITS: u32;
    const INFINITY: u64 = (1 << (Self::BITS - 1)) - (1 << Self::FRACTION_BITS);
    fn of_bits(bits: u64) -> Self;
    fn bits(self) -> u64;
}

impl Float for f32 {
    const BITS: u32 = 32;
    const FRACTION_BITS: u32 = 23;
    fn of_bits(bits: u64) -> Self {
        f32::from_bits(bits as u32)
    }
    fn bits(self) -> u64 {
        self.to_bits().into()
    }
}

impl Float for f64 {
    const BITS: u32 = 64;
    const FRACTION_BITS: u32 = 52;
    fn of_bits(bits: u64) -> Self {
        f64::from_bits(bits)
    }
    fn bits(self) -> u64 {
        self.to_bits()
    }
}

/// The bits of finite floats that are not negative.
fn samples<F: Float>(rng: &mut Rng) -> Vec<u64> {
    let one = 1 << F::FRACTION_BITS;
    let mut all = vec![0, 1, 2, one - 1, one, one + 1, 2 * one - 1, F::INFINITY - 1];
    all.extend((0..100).map(|_| rng.u64(..F::INFINITY)));
    all.extend((0..20).map(|_| rng.u64(one..F::INFINITY) / one * one - rng.u64(..2)));
    all.extend((0..20).map(|_| rng.u64(..one) >> rng.u32(..F::FRACTION_BITS)));
    let everyday = |_| format!("{}", f64::from(rng.u16(..)) / rng.choice([8.0, 1000.0]).unwrap());
    all.extend((0..100).map(everyday).map(|text| text.parse::<F>().unwrap().bits()));
    all
}

/// The number exactly halfway to the next float, and one a trace below and above that.
fn around_halfway<F: Float>(bits: u64) -> [String; 3] {
    let (one, field) = (1 << F::FRACTION_BITS, (bits >> F::FRACTION_BITS) as i32);
    let significand = bits % one + if field == 0 { 0 } else { one };
    let bias = (F::INFINITY >> F::FRACTION_BITS) as i32 / 2 + F::FRACTION_BITS as i32;
    let twos = field.max(1) - bias - 1;
    let factor = BigUint::from(if twos < 0 { 5u8 } else { 2 }).pow(twos.unsigned_abs());
    let (digits, tens) = (factor * (2 * significand + 1), twos.min(0));
    let (nines, zeros) = ("9".repeat(800), "0".repeat(800));
    [
        format!("{}.{nines}e{tens}", &digits - 1u8),
        format!("{digits}.{zeros}e{tens}"),
        format!("{digits}.{zeros}1e{tens}"),
    ]
}

fn reads_floats<F: Float>(format: &str) {
    let mut rng = Rng::with_seed(1);
    let samples = samples::<F>(&mut rng);
    let mut texts: Vec<_> = samples.iter().map(|&bits| format!("{:?}", F::of_bits(bits))).collect();
    texts.extend(
        samples.iter().step_by(4).chain(&samples[..8]).flat_map(|&it| around_halfway::<F>(it)),
    );
    for _ in 0..300 {
        let digits: String = (0..rng.usize(1..30)).map(|_| rng.digit(10)).collect();
        let reach = if F::BITS == 32 { 70 } else { 370 };
        texts.push(format!("-{digits}E{:+}", rng.i32(-reach..reach)));
    }
    let edges = "0 -0.0 +1 1_000.000_1e0_1 0e99999999999 1e-99999999999 1e99999999999 1e4294967295";
    texts.extend(edges.split(' ').map(String::from));
    let long = "0".repeat(30000);
    texts.extend([format!("0.{long}25e30001"), format!("25{long}e-30001"), format!("1{long}")]);
    let nines = "9".repeat(900);
    let extremes = [-361, -360, -359, -358, -52, -51, -50, -49, 42, 43, 44, 341, 342, 343];
    texts.extend(extremes.map(|tens| format!("0.{nines}e{tens}")));

    let answer = |text: &str| match text.replace('_', "").parse::<F>().unwrap().bits() {
        bits if bits & F::INFINITY == F::INFINITY && !text.ends_with(['f', 'n']) => OVERFLOW.into(),
        bits => bits.to_string(),
    };
    texts.extend(["inf", "-inf", "nan"].map(String::from));
    let mut cases: Vec<_> = texts.iter().map(|text| (0, text.clone(), answer(text))).collect();
    let invalid =
        "|-|.5|5.|1e|1e+|e1|1.5.| 1|1 |_1|1_|1__0|1_.0|1._0|--1|+-1|0x1|in|info|NaN|1e1.5|1\u{130}";
    cases.extend(invalid.split('|').map(|text| (0, text.into(), INVALID.into())));
    let body =
        "var value, floatN; var bytes, TArrayCS[uint8, 8]; MText.ToFloat line, options, value;
        store bytes, 0, floatN, value; MText.AppendDecInt answer, Load[uintN, bytes, 0];";
    check(format, &body.replace('N', &F::BITS.to_string()), &cases);
}

fn writes_floats<F: Float>(format: &str) {
    let mut rng = Rng::with_seed(2);
    let mut cases = Vec::new();
    for bits in samples::<F>(&mut rng).into_iter().chain([F::INFINITY, F::INFINITY]) {
        for decimals in [1, 2, rng.u32(3..40), rng.choice([149, 255]).unwrap()] {
            let bits = bits | rng.u64(..2) << (F::BITS - 1);
            cases.push((
                decimals,
                bits.to_string(),
                format!("{:.1$}", F::of_bits(bits), decimals as usize),
            ));
        }
    }
    cases.push((3, (F::INFINITY + 1).to_string(), "nan".into()));
    cases.push((0, "0.1".parse::<F>().unwrap().bits().to_string(), "0.1".into()));
    let body = "var bits, uintN; var bytes, TArrayCS[uint8, 8]; MText.ToInteger line, bits;
        store bytes, 0, uintN, bits; MText.AppendFloat answer, Load[floatN, bytes, 0], options;";
    check(format, &body.replace('N', &F::BITS.to_string()), &cases);
}

#[test]
fn float32_is_read_exactly() {
    reads_floats::<f32>("UTF16BE");
}

#[test]
fn float64_is_read_exactly() {
    reads_floats::<f64>("UTF8");
}

#[test]
fn float32_is_written_exactly() {
    writes_floats::<f32>("UTF8");
}

#[test]
fn float64_is_written_exactly() {
    writes_floats::<f64>("UTF16LE");
}

fn spelt(value: i128, options: u32) -> String {
    let (magnitude, width) = (value.unsigned_abs(), (options & 0xFF) as usize);
    let digits = match options & !0xFF {
        HEX => format!("{magnitude:0width$X}"),
        BINARY => format!("{magnitude:0width$b}"),
        _ => format!("{magnitude:0width$}"),
    };
    if value < 0 { format!("-{digits}") } else { digits }
}

/// By walking through the calendar.
fn time(seconds: i128) -> String {
    let (days, second) = (seconds.div_euclid(86400), seconds.rem_euclid(86400));
    let (mut year, mut day) = (1970 + days.div_euclid(146_097) * 400, days.rem_euclid(146_097));
    let mut month = 0;
    loop {
        let leap = i128::from(year % 4 == 0 && year % 100 != 0 || year % 400 == 0);
        let length = [31, 28 + leap, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month];
        if day < length {
            break;
        }
        (day, month, year) = (day - length, (month + 1) % 12, year + i128::from(month == 11));
    }
    let year =
        if (0..10000).contains(&year) { format!("{year:04}") } else { format!("{year:+05}") };
    let (hour, minute) = (second / 3600, second / 60 % 60);
    format!("{year}-{:02}-{:02}T{hour:02}:{minute:02}:{:02}Z", month + 1, day + 1, second % 60)
}

fn byte_size(size: i128, decimals: u32) -> String {
    if size.abs() < 1024 {
        return format!("{size} B");
    }
    let (one, sign) = (10i128.pow(decimals), if size < 0 { "-" } else { "" });
    let in_unit = |(letter, power): (char, u32)| {
        let (scaled, unit) = (size.abs() * one, 1024i128.pow(power));
        let rounded = scaled / unit + i128::from(scaled % unit + scaled / unit % 2 > unit / 2);
        let (whole, fraction, width) = (rounded / one, rounded % one, decimals as usize);
        (whole < 1024).then(|| format!("{sign}{whole}.{fraction:0width$} {letter}iB"))
    };
    "KMGTPE".chars().zip(1..).find_map(in_unit).unwrap()
}

#[test]
fn integers_times_and_sizes() {
    let types = [(true, 8), (false, 16), (true, 32), (false, 32), (true, 64), (false, 64)];
    let mut rng = Rng::with_seed(3);
    let (mut body, mut cases) = (String::new(), Vec::new());
    for (number, (signed, bits)) in (0..).zip(types) {
        body += &format!(
            "if (options >> 16) == {number}; var n{number}, {}int{bits};
             MText.ToInteger line, options, n{number}; MText.AppendInt answer, n{number}, options;
             MText.AppendSpace answer; MText.AppendTime answer, n{number}; MText.AppendSpace answer;
             MText.AppendByteSize answer, n{number}, options & 7; eif;",
            if signed { 's' } else { 'u' }
        );
        let range = if signed { -1i128 << (bits - 1)..1 << (bits - 1) } else { 0..1 << bits };
        let mut values =
            vec![range.start - 1, range.start, range.end - 1, range.end, range.end << 40];
        values.extend([
            -1,
            0,
            1023,
            1024,
            1280,
            1_048_575,
            951_782_400,
            4_107_542_399,
            4_107_542_400,
        ]);
        values.extend([-62_167_219_201, -62_167_219_200, 253_402_300_799, 253_402_300_800]);
        values
            .extend((0..300).map(|_| rng.i128(range.clone()) >> (rng.u32(..bits) * rng.u32(..2))));
        for value in values {
            let radix = rng.choice([0, HEX, BINARY]).unwrap();
            let options = number << 16 | radix | rng.choice([0, 0, 2, 7, 20, 255]).unwrap();
            let size = || byte_size(value, (options & 7).max(1));
            let answer = match range.contains(&value) {
                true => format!("{} {} {}", spelt(value, options & 0xFFFF), time(value), size()),
                false => OVERFLOW.into(),
            };
            cases.push((options, spelt(value, radix).to_lowercase(), answer));
        }
    }
    let invalid = "|-|+-1| 1|1 |_1|1_|1__0|0x1|1.0|A|99999999999999999999999x|1\u{130}";
    cases.extend(invalid.split('|').map(|text| (0, text.into(), INVALID.into())));
    check("UTF16HE", &body, &cases);
}
