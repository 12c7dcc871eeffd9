//! Text in, text out. `cases.txt` holds each source with its tree and errors indented below it.

use super::*;
use crate::source::{Fraction, Notation, Sources};

const CASES: &str = include_str!("cases.txt");

fn run(text: &str) -> (Sources, Vec<Node>, Vec<Diagnostic>) {
    let mut sources = Sources::default();
    // An earlier file, so that offsets do not start at zero.
    sources.add("first.hax".into(), "first.hax".into(), "First;".into());
    let mut diagnostics = Vec::new();
    let file = sources.add("case.hax".into(), "case.hax".into(), text.into());
    let nodes = parse(file, &mut diagnostics);
    (sources, nodes, diagnostics)
}

fn spaced<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    items.iter().map(|item| format!(" {}", show(item))).collect()
}

fn show_expr(expr: &Expr) -> String {
    match &expr.kind {
        ExprKind::Integer(value, Notation::Decimal) => value.to_string(),
        ExprKind::Integer(value, notation) => format!("{value}:{notation:?}"),
        ExprKind::Fraction(Fraction { negative, digits, exponent }) => {
            format!("{}{digits}e{exponent}", if *negative { "-" } else { "" })
        }
        ExprKind::Text(text) => format!("{text:?}"),
        ExprKind::Name(name) => name.to_string(),
        ExprKind::Member(base, name) => format!("{}.{}", show_expr(base), name.text),
        ExprKind::Apply(function, operands) => {
            format!("({}{})", show_expr(function), spaced(operands, show_expr))
        }
        ExprKind::Index(base, at) => format!("(index {} {})", show_expr(base), show_expr(at)),
        ExprKind::Infix(left, symbol, right) => {
            format!("({} {} {})", symbol.text, show_expr(left), show_expr(right))
        }
        ExprKind::Group(inner) => format!("(group {})", show_expr(inner)),
        ExprKind::Declare(name) => format!("@{}", name.text),
        ExprKind::Invalid => "?".into(),
    }
}

fn show_statement(statement: &Statement) -> String {
    let code = match &statement.kind {
        StatementKind::Command { name, arguments } => {
            show_expr(name) + &spaced(arguments, show_expr)
        }
        StatementKind::Assign { target, symbol, value } => {
            format!(
                "{} {}{}",
                symbol.text,
                show_expr(target),
                spaced(value.as_slice(), |it| show_expr(it))
            )
        }
        StatementKind::Invalid => "?".into(),
    };
    let [before, after] = [&statement.comments, &statement.trailing_comments]
        .map(|comments| comments.iter().map(|c| format!("{{{}}}", c.text)).collect::<String>());
    format!("{}{before}({code}){after}", if statement.starts_paragraph { "¶" } else { "" })
}

fn show_node(node: &Node) -> String {
    match node {
        Node::Statement(statement) => show_statement(statement),
        Node::Section(Section { parts, end, .. }) => {
            let parts =
                spaced(parts, |part| show_statement(&part.head) + &spaced(&part.body, show_node));
            format!("[{}{}]", parts.trim_start(), spaced(end.as_slice(), show_statement))
        }
    }
}

/// The tree, with the comments that each statement holds.
pub fn outline(text: &str) -> String {
    spaced(&run(text).1, show_node)
}

pub struct Pieces<'a> {
    pub interpreter_line: &'a str,
    /// Each token and comment, after the white space before it.
    pub pieces: Vec<(&'a str, &'a str)>,
}

pub fn pieces(text: &str) -> Pieces<'_> {
    let mut sources = Sources::default();
    let file = sources.add("case.hax".into(), "case.hax".into(), text.into());
    let lexed = lexer::lex(file, &mut Vec::new()).unwrap();
    let tokens = lexed.tokens.iter().filter(|it| it.kind != lexer::Kind::End).map(|it| it.span);
    let mut spans: Vec<_> = tokens.chain(lexed.comments.iter().map(|it| it.span)).collect();
    spans.sort();
    let interpreter_line = text.lines().next().filter(|line| line.starts_with("#!")).unwrap_or("");
    let mut at = interpreter_line.len();
    let pieces = spans.into_iter().map(|span| {
        let gap = &text[at..span.start as usize];
        at = span.end as usize;
        (gap, &text[span.start as usize..at])
    });
    Pieces { interpreter_line, pieces: pieces.collect() }
}

fn outcome(text: &str) -> String {
    let (sources, nodes, diagnostics) = run(text);
    let place = |span| {
        let position = sources.position(span);
        format!("{}:{}", position.line, position.column)
    };
    let mut lines = format!("   {}\n", spaced(&nodes, show_node));
    for error in diagnostics {
        assert!(error.label.is_some(), "{error:?}");
        let related = spaced(&error.related, |(span, _)| format!("(from {})", place(*span)));
        let advice = error.help.unwrap_or(error.message);
        lines += &format!("    {} {}{related} {advice}\n", error.code.id, place(error.span));
    }
    lines
}

#[test]
fn cases_give_their_trees_and_errors() {
    let mut lines = CASES.lines().filter(|line| !line.starts_with("# ")).peekable();
    while let Some(source) = lines.next() {
        let expected = std::iter::from_fn(|| lines.next_if(|line| line.starts_with(' ')));
        let actual = outcome(&source.replace('⏎', "\n"));
        assert_eq!(actual.lines().collect::<Vec<_>>(), expected.collect::<Vec<_>>(), "{source}");
    }
}

fn codes_of(text: &str) -> Vec<&'static str> {
    run(text).2.iter().map(|error| error.code.id).collect()
}

#[test]
fn each_limit_is_exact_and_gives_one_error() {
    type Source = fn(usize) -> String;
    let rows: [(usize, Source); 10] = [
        (255, |n| format!("{} = 1;", "a".repeat(n))),
        (2_000, |n| format!("x = {};", "9".repeat(n))),
        (100, |n| format!("x = {}1{};", "(".repeat(n), ")".repeat(n))),
        (100, |n| format!("x = {}1{};", "F[".repeat(n), "]".repeat(n))),
        (100, |n| format!("x = {}1;", "Not ".repeat(n))),
        (100, |n| format!("x = a{};", ".b".repeat(n))),
        (100, |n| format!("x = a{};", "[0]".repeat(n))),
        (999, |n| format!("x = 1{};", " + 1".repeat(n))),
        (199, |n| format!("x = (1{}){};", " + 1".repeat(999), " + 1".repeat(n))),
        (100, |n| "loop;".repeat(n) + &"eloop;".repeat(n)),
    ];
    for (most, source) in rows {
        assert_eq!(codes_of(&source(most)), [""; 0], "{}", excerpt(&source(1)));
        for excess in [most + 1, 50_000] {
            assert_eq!(codes_of(&source(excess)), ["E0116"], "{}", excerpt(&source(1)));
        }
    }
}

#[test]
fn long_tokens_do_not_overflow_the_stack() {
    let rows: [(&str, &str, &str, &[&str]); 8] = [
        ("A \"", "é", "\";", &[]),
        ("A {", "{}", "};", &[]),
        ("A", " ", ";", &[]),
        ("A", "\u{A0}", "1;", &[]),
        ("A a ", "*", " b;", &[]),
        ("A ", "9", ";", &["E0116"]),
        ("A ", "_", ";", &["E0116"]),
        ("A ", "a", ";", &["E0116"]),
    ];
    for (before, repeated, after, codes) in rows {
        assert_eq!(codes_of(&format!("{before}{}{after}", repeated.repeat(500_000))), codes);
    }
}

#[test]
fn spliced_cases_always_parse_with_errors_inside_the_file() {
    let mut random = fastrand::Rng::with_seed(1);
    let sources = CASES.lines().filter(|line| !line.starts_with(' '));
    let characters: Vec<char> = sources.collect::<String>().replace('⏎', "\n").chars().collect();
    for _ in 0..5_000 {
        let mut text = String::new();
        for _ in 0..random.usize(..10) {
            let start = random.usize(..characters.len());
            text.extend(characters[start..].iter().take(random.usize(..20)));
        }
        let (sources, _, diagnostics) = run(&text);
        let start = sources.files()[1].start;
        for Diagnostic { span, .. } in diagnostics {
            let range = (span.start - start) as usize..(span.end - start) as usize;
            assert!(text.get(range).is_some(), "{text:?}");
        }
    }
}
