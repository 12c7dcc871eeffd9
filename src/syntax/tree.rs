//! The syntax tree. It knows no meanings: a type is an expression like any other.

use num_bigint::BigInt;
use smol_str::SmolStr;

use super::Keyword;
use crate::source::{Fraction, Notation, Span};

/// A statement, or a section with the statements inside it.
#[derive(Clone, Debug)]
pub enum Node {
    Statement(Statement),
    Section(Section),
}

#[derive(Clone, Debug)]
pub struct Section {
    /// The command that opens it, such as `If`.
    pub keyword: Keyword,
    /// Never empty. `ElseIf`, `Else`, `Case` and `Catch` each start a further part.
    pub parts: Vec<Part>,
    /// Missing only if an error was reported.
    pub end: Option<Statement>,
}

#[derive(Clone, Debug)]
pub struct Part {
    pub head: Statement,
    pub body: Vec<Node>,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
    /// Comments before the statement or inside it.
    pub comments: Box<[Comment]>,
    /// Comments after its `;` on the same line.
    pub trailing_comments: Box<[Comment]>,
    /// An empty line comes before the statement and its comments.
    pub starts_paragraph: bool,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    /// `Name a, b;`. The name is a `Name` or a chain of `Member`. An argument that could not be
    /// parsed is `Invalid` and ends the list, so that a faulty `var` or `if` still counts.
    Command { name: Expr, arguments: Vec<Expr> },
    /// `x = e;`, `x += e;`, `x #= e;`, or without a value `x++;` and `x--;`.
    Assign { target: Expr, symbol: Box<Name>, value: Option<Box<Expr>> },
    /// An error was reported.
    Invalid,
}

#[derive(Clone, Debug)]
pub struct Comment {
    /// Without the outer braces.
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: SmolStr,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Integer(BigInt, Notation),
    Fraction(Fraction),
    /// With character names replaced.
    Text(String),
    Name(SmolStr),
    /// `base.name`
    Member(Box<Expr>, Name),
    /// `F[a, b]` or `F a`, where the last name of `F` is capitalised.
    Apply(Box<Expr>, Vec<Expr>),
    /// `base[ordinal]`, for any other base.
    Index(Box<Expr>, Box<Expr>),
    /// `left symbol right`. Any symbol that is not an assignment is let through.
    Infix(Box<Expr>, Name, Box<Expr>),
    /// `(inner)`
    Group(Box<Expr>),
    /// `@name`
    Declare(Name),
    /// An error was reported.
    Invalid,
}

/// The sections among these nodes that are configurations.
pub fn configurations(nodes: &[Node]) -> impl Iterator<Item = &Section> {
    nodes.iter().filter_map(|node| match node {
        Node::Section(section) if section.keyword == Keyword::Configuration => Some(section),
        _ => None,
    })
}

impl Node {
    /// The statement itself, or the one that opens the section.
    pub fn head(&self) -> &Statement {
        match self {
            Node::Statement(statement) => statement,
            Node::Section(section) => section.head(),
        }
    }
}

impl Section {
    /// The statement that opens it.
    pub fn head(&self) -> &Statement {
        &self.parts[0].head
    }

    pub fn name(&self) -> Option<&str> {
        self.head().subject()
    }
}

impl Statement {
    /// The command of the language that this statement invokes, if any.
    pub fn keyword(&self) -> Option<Keyword> {
        match &self.kind {
            StatementKind::Command { name, .. } => Keyword::named(name.as_name()?),
            _ => None,
        }
    }

    pub fn arguments(&self) -> &[Expr] {
        match &self.kind {
            StatementKind::Command { arguments, .. } => arguments,
            _ => &[],
        }
    }

    /// The first argument if it is a plain name, such as that which is declared or ended.
    pub fn subject(&self) -> Option<&str> {
        self.arguments().first()?.as_name()
    }
}

impl Expr {
    pub fn as_name(&self) -> Option<&str> {
        if let ExprKind::Name(name) = &self.kind { Some(name) } else { None }
    }
}
