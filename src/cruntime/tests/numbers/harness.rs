//! Turns checks into one C program, runs it under each compiler and compares the output.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::process::Command;

use crate::cruntime::Request;

const STRICT: &str =
    "-std=c99 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wcast-align -Wvla -Werror";

const BUILDS: [&str; 4] = [
    "gcc -O2",
    "clang -O1 -fsanitize=undefined -fsanitize-trap=undefined",
    "gcc -DHX_PORTABLE -fsanitize=undefined,float-cast-overflow -fno-sanitize-recover=all",
    "clang -DHX_PORTABLE",
];

const PRELUDE: &str = "#include <stddef.h>
#include <stdint.h>
#ifdef HX_FREESTANDING
void hx_port_putc(uint8_t byte);
#define put(byte) hx_port_putc((uint8_t)(byte))
#define main hx_main
#else
#include <stdio.h>
#define put(byte) putchar(byte)
#endif
#define PUT_HEX(value, bits) \\
    for (n = bits; n != 0; n -= 4) put(\"0123456789abcdef\"[(uint8_t)(value >> (n - 4)) & 15])
";

/// What a checked function must leave in its result when it fails.
const UNTOUCHED: i128 = 90;

/// A type, by its fragment: `u8` to `i64`.
#[derive(Clone, Copy, PartialEq)]
pub struct Type(pub &'static str);

impl Type {
    pub fn bits(self) -> u32 {
        self.0[1..].parse().unwrap()
    }

    pub fn is_signed(self) -> bool {
        self.0.starts_with('i')
    }

    pub fn unsigned(self) -> Type {
        Type(["u8", "u16", "u32", "u64"][self.bits().ilog2() as usize - 3])
    }

    pub fn wrap(self, value: i128) -> i128 {
        let spare = 128 - self.bits();
        match self.is_signed() {
            true => value << spare >> spare,
            false => value & ((1 << self.bits()) - 1),
        }
    }

    pub fn holds(self, value: i128) -> bool {
        self.wrap(value) == value
    }

    fn c_name(self) -> String {
        match &self.0[..1] {
            "i" => format!("int{}_t", self.bits()),
            _ => format!("uint{}_t", self.bits()),
        }
    }

    fn hex(self, value: i128) -> String {
        format!("{:01$x}", self.unsigned().wrap(value), self.bits() as usize / 4)
    }

    /// C that prints `result` as [`Type::hex`] does.
    fn print_result(self) -> String {
        let unsigned = self.unsigned().c_name();
        format!(
            "{{ {unsigned} bits = ({unsigned})result; int n; PUT_HEX(bits, {}); }}",
            self.bits()
        )
    }
}

pub type Operand = (Type, Vec<i128>);

pub struct Check {
    name: String,
    operands: Vec<Operand>,
    /// C that prints one line, given the operands `a`, `b` and `c`.
    body: String,
    /// A line for each combination of operands.
    expected: Vec<String>,
}

impl Check {
    /// A function that returns its result, which is compared with the low bits of the oracle's.
    pub fn value(
        name: String,
        operands: &[&Operand],
        result: Type,
        oracle: impl Fn(&[i128]) -> i128,
    ) -> Check {
        let call = format!("{name}({})", arguments(operands));
        let body = format!("{0} result = ({0}){call}; {1}", result.c_name(), result.print_result());
        Check::text(name, operands, body, |values| result.hex(oracle(values)))
    }

    /// A function that must fail if the oracle's result is `None` or does not fit.
    pub fn checked(
        name: String,
        operands: &[&Operand],
        result: Type,
        oracle: impl Fn(&[i128]) -> Option<i128>,
    ) -> Check {
        let call = format!("{name}({}, &result)", arguments(operands));
        let (c_name, print) = (result.c_name(), result.print_result());
        let body = format!("{c_name} result = {UNTOUCHED}; if ({call}) put('!'); {print}");
        Check::text(name, operands, body, |values| match oracle(values) {
            Some(exact) if result.holds(exact) => result.hex(exact),
            _ => format!("!{}", result.hex(UNTOUCHED)),
        })
    }

    /// The `hx_format` function of the operand's type, given exactly `room` bytes.
    pub fn format(operand: &Operand, room: usize, oracle: impl Fn(i128) -> String) -> Check {
        let name = format!("hx_format_{}", operand.0.0);
        let body = format!(
            "uint8_t digits[{room}], n, size = {name}(a, digits); \
             for (n = 0; n < size; n++) put(digits[n]);"
        );
        Check::text(name, &[operand], body, |values| oracle(values[0]))
    }

    pub fn text(
        name: String,
        operands: &[&Operand],
        body: String,
        oracle: impl Fn(&[i128]) -> String,
    ) -> Check {
        let operands: Vec<Operand> = operands.iter().copied().cloned().collect();
        let count = operands.iter().map(|(_, values)| values.len()).product();
        let expected = (0..count).map(|index| oracle(&combination(&operands, index))).collect();
        Check { name, operands, body, expected }
    }

    fn function(&self, number: usize) -> String {
        let (mut tables, mut loops, mut locals) = (String::new(), String::new(), String::new());
        for ((kind, values), name) in self.operands.iter().zip(["a", "b", "c"]) {
            let items: String = values.iter().map(|v| format!("0x{}u,\n", kind.hex(*v))).collect();
            let (unsigned, count) = (kind.unsigned().c_name(), values.len());
            writeln!(tables, "static const {unsigned} {name}s[] = {{{items}}};").unwrap();
            writeln!(tables, "unsigned {name}i;").unwrap();
            writeln!(loops, "for ({name}i = 0; {name}i < {count}; {name}i++)").unwrap();
            writeln!(locals, "{0} {name} = ({0}){name}s[{name}i];", kind.c_name()).unwrap();
        }
        let body = self.body.replace("; ", ";\n");
        format!(
            "static void check{number}(void) {{\n{tables}{loops}{{\n{locals}{body}\nput(10);\n}}}}\n"
        )
    }
}

fn arguments(operands: &[&Operand]) -> String {
    ["a", "b", "c"][..operands.len()].join(", ")
}

/// The last operand changes fastest.
fn combination(operands: &[Operand], mut index: usize) -> Vec<i128> {
    let mut chosen = vec![0; operands.len()];
    for (slot, (_, values)) in chosen.iter_mut().zip(operands).rev() {
        *slot = values[index % values.len()];
        index /= values.len();
    }
    chosen
}

pub fn assert_all(checks: &[Check]) {
    let directory = tempfile::tempdir().unwrap();
    let (source, binary) = (directory.path().join("checks.c"), directory.path().join("checks"));
    std::fs::write(&source, program(checks)).unwrap();
    for build in BUILDS {
        let mut words = build.split(' ').chain(STRICT.split(' '));
        let mut compiler = Command::new(words.next().unwrap());
        run(compiler.args(words).arg(&source).arg("-o").arg(&binary));
        let output = run(&mut Command::new(&binary));
        let mut lines = output.lines();
        for Check { name, operands, expected, .. } in checks {
            for (index, line) in expected.iter().enumerate() {
                let values = || combination(operands, index);
                assert_eq!(lines.next(), Some(line.as_str()), "{name}{:?}, {build}", values());
            }
        }
    }
}

fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn program(checks: &[Check]) -> String {
    let functions: String = checks.iter().enumerate().map(|(i, check)| check.function(i)).collect();
    let calls: String = (0..checks.len()).map(|number| format!("check{number}();\n")).collect();
    let pieces = pieces_for(&format!("hx_twos_complement {functions}"));
    format!("{PRELUDE}{pieces}{functions}int main(void) {{\n{calls}return 0;\n}}\n")
}

/// Every piece that `code` needs, each after those that it needs itself.
pub fn pieces_for(code: &str) -> String {
    fn add(request: &Request, seen: &mut BTreeSet<String>, text: &mut String) {
        let Some(instance) = request.instantiate(&[]) else { return };
        if seen.insert(instance.name) {
            instance.needs.iter().for_each(|need| add(need, seen, text));
            writeln!(text, "{}\n", instance.text).unwrap();
        }
    }
    let (mut seen, mut text) = (BTreeSet::new(), String::new());
    let words = code.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    for word in words.filter(|word| word.starts_with("hx_") || word.starts_with("HX_")) {
        add(&Request::new(word, Vec::new()), &mut seen, &mut text);
    }
    text
}
