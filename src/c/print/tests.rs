use super::{print, print_expr, print_type};
use crate::c::tree::Binary::*;
use crate::c::tree::{
    Binary, Declaration, Expr, Integer, Item, Signature, Statement, Style, Type, Unary, Word,
};

fn name(text: &str) -> Expr {
    Expr::Name(text.into())
}

fn styled(value: i128, style: Style) -> Expr {
    Expr::Integer(Integer { value, style, unsigned: false })
}

fn int(value: i128) -> Expr {
    styled(value, Style::Decimal)
}

fn string(bytes: &[u8]) -> Expr {
    Expr::String(bytes.into())
}

fn unary(operator: Unary, operand: Expr) -> Expr {
    Expr::Unary(operator, operand.into())
}

fn binary(left: Expr, operator: Binary, right: Expr) -> Expr {
    Expr::Binary(left.into(), operator, right.into())
}

fn byte() -> Type {
    Type::Named("uint8_t".into())
}

fn variable(ty: Type, name: &str, value: Option<Expr>) -> Declaration {
    Declaration { is_static: false, storage: None, ty, name: name.into(), attribute: None, value }
}

fn signature(parameters: Vec<(Type, Word)>) -> Signature {
    Signature { is_static: true, hint: None, result: byte(), name: "Run".into(), parameters }
}

#[test]
fn brackets_between_operators() {
    let cases = [
        (Sub, Sub, "a - b - c", "a - (b - c)"),
        (Mul, Add, "a * b + c", "a * (b + c)"),
        (Add, Mul, "(a + b) * c", "a + b * c"),
        (BitAnd, Equal, "(a & b) == c", "a & (b == c)"),
        (And, Or, "(a && b) || c", "a && (b || c)"),
        (Add, ShiftUp, "(a + b) << c", "a + (b << c)"),
        (ShiftUp, BitOr, "(a << b) | c", "a << (b | c)"),
        (Less, Equal, "(a < b) == c", "a < (b == c)"),
        (Less, And, "a < b && c", "a < (b && c)"),
        (BitOr, BitOr, "a | b | c", "a | (b | c)"),
        (BitOr, BitAnd, "(a | b) & c", "a | (b & c)"),
    ];
    for (first, second, left, right) in cases {
        let [a, b, c] = ["a", "b", "c"].map(|text| move || name(text));
        assert_eq!(print_expr(&binary(binary(a(), first, b()), second, c())), left);
        assert_eq!(print_expr(&binary(a(), first, binary(b(), second, c()))), right);
    }
}

#[test]
fn expressions_and_literals() {
    let target = || unary(Unary::Deref, name("p"));
    let cases = [
        (unary(Unary::Negate, int(-1)), "-(-1)"),
        (binary(unary(Unary::Not, name("a")), Equal, name("b")), "(!a) == b"),
        (Expr::Member(target().into(), "x".into()), "p->x"),
        (unary(Unary::Increment, target()), "(*p)++"),
        (Expr::Assign(target().into(), Some(ShiftUp), int(1).into()), "*p <<= 1"),
        (Expr::Cast(byte(), binary(name("a"), Add, int(1)).into()), "(uint8_t)(a + 1)"),
        (Expr::SizeOf(Expr::Type(byte()).into()), "sizeof(uint8_t)"),
        (Expr::Conditional(name("a").into(), int(1).into(), int(2).into()), "a ? 1 : 2"),
        (int(i32::MIN.into()), "INT32_MIN"),
        (int(i64::MIN.into()), "INT64_MIN"),
        (int(u64::MAX.into()), "18446744073709551615u"),
        (styled(171, Style::Hex(4)), "0x00AB"),
        (styled(-16, Style::Hex(2)), "-0x10"),
        (styled(-0x8000, Style::Hex(4)), "-32768"),
        (styled(39, Style::Character), r"'\''"),
        (styled(200, Style::Character), "200"),
        (string(b"\"a\\\n\x001\xFF"), r#""\"a\\\n\0001\377""#),
        (string(b"???/ ??"), r#""??\?/ ??""#),
    ];
    for (expr, expected) in cases {
        assert_eq!(print_expr(&expr), expected);
    }
}

#[test]
fn types() {
    let row = || Type::Array(byte().into(), 4);
    let cases = [
        (Type::Pointer(Type::Const(byte().into()).into()), "const uint8_t *"),
        (Type::Const(Type::Pointer(byte().into()).into()), "uint8_t *const"),
        (Type::Pointer(Type::Const(row().into()).into()), "const uint8_t (*)[4]"),
        (Type::Array(row().into(), 2), "uint8_t[2][4]"),
    ];
    for (ty, expected) in cases {
        assert_eq!(print_type(&ty), expected);
    }
}

#[test]
fn comments() {
    let cases = [
        ("a */*/ b", "/* a * / * / b */\n"),
        ("what??/", "/* what?? / */\n"),
        ("a\0\u{202E}", "/* a<U+0000><U+202E> */\n"),
        ("\n  a\\\r\n\n    b\n", "/* a\\ .\n *\n *   b\n */\n"),
        (" \n", ""),
    ];
    for (text, expected) in cases {
        assert_eq!(print(&[Item::Comment(text.into())]), expected);
    }
}

#[test]
fn a_whole_file() {
    use Statement::{BlankLine, Break, Declare, If, Label, Return, Switch, TrailingComment};
    let long = |number: usize| format!("a_rather_long_name_{number}");
    let names = |count: usize| (0..count).map(|number| name(&long(number)));
    let call = |count: usize| Expr::Call("hx_combine".into(), names(count).collect());
    let assign =
        |to: Expr, value: Expr| Statement::Expr(Expr::Assign(to.into(), None, value.into()));
    let local = || Declare(variable(byte(), "x", None));
    let cases = vec![(vec![int(1), int(2)], vec![local(), Break]), (vec![], vec![])];
    let forever = Statement::For { start: None, condition: None, step: None, body: vec![Break] };
    let body = vec![
        BlankLine,
        local(),
        TrailingComment("why".into()),
        BlankLine,
        BlankLine,
        If(
            binary(binary(call(2), And, call(6)), Or, call(1)),
            vec![assign(name("x"), call(7)), assign(name(&long(0).repeat(2)), call(3))],
            vec![If(name("x"), vec![forever], vec![Return(Some(call(0)))])],
        ),
        assign(name("x"), names(6).fold(int(1), |sum, term| binary(sum, Add, term))),
        Statement::Expr(Expr::Call(long(0).repeat(3).into(), names(5).collect())),
        Switch(name("x"), cases),
        Label("cleanup".into()),
        BlankLine,
    ];
    let table = Expr::List((100..140).map(int).collect());
    let text = string("Some words of a text. ".repeat(7).as_bytes());
    let items = [
        Item::Verbatim("#include <stddef.h>".into()),
        Item::Verbatim("#include <stdint.h>\n".into()),
        Item::Define("Low".into(), int(-1)),
        Item::Define("High".into(), int(1)),
        Item::Comment("A record.".into()),
        Item::Struct { name: "Point".into(), declared: false, fields: vec![local()] },
        Item::Variable(variable(Type::Array(byte().into(), 40), "table", Some(table))),
        Item::Variable(variable(Type::Array(byte().into(), 155), "text", Some(text))),
        Item::Prototype(signature(vec![])),
        Item::Function(signature((0..4).map(|n| (byte(), long(n).into())).collect()), body),
    ];
    assert_eq!(print(&items), include_str!("whole_file.txt"));
}

#[test]
fn deep_trees_fit_the_stack_and_the_page() {
    const DEPTH: usize = 1_200;
    let nest = |wrap: fn(Expr) -> Expr| (0..DEPTH).fold(name("x"), |inner, _| wrap(inner));
    let chain = (0..DEPTH).fold(vec![], |rest, _| vec![Statement::If(name("x"), vec![], rest)]);
    let blocks = [
        chain,
        vec![Statement::Expr(nest(|inner| binary(inner, Add, name("x"))))],
        vec![Statement::Expr(nest(|inner| binary(name("x"), Sub, inner)))],
        vec![Statement::Expr(nest(|inner| Expr::Call("f".into(), vec![name("x"), inner])))],
    ];
    for block in blocks {
        let text = print(&[Item::Function(signature(vec![]), block)]);
        assert!(text.matches('x').count() >= DEPTH);
        assert!(text.len() < DEPTH * 200);
    }
}
