//! The syntax tree of a script.

use smol_str::SmolStr;

use crate::ir::float::Float;
use crate::source::Span;

pub const TYPES: [&str; 18] = [
    "boolean", "str", "char", "uchar", "binary", "hex", "octal", "byte", "ubyte", "short",
    "ushort", "long", "ulong", "float", "double", "int", "handle", "list",
];

/// Among the names that are written, one that is only known at run time.
pub const ANY_NAME: SmolStr = SmolStr::new_static("*");

/// One of `TYPES`.
pub type Type = &'static str;

pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

pub enum StatementKind {
    /// Expressions and declarations, in a row.
    Evaluate(Vec<Expr>),
    Undefine(Expr),
    Define(Function),
    /// Each condition with its block, and the block of `else`.
    If(Vec<(Expr, Block)>, Block),
    While(Expr, Block),
    DoWhile(Block, Expr),
    For {
        start: Vec<Expr>,
        condition: Option<Expr>,
        step: Vec<Expr>,
        body: Block,
    },
    Break,
    Continue,
    Return(Option<Expr>),
    Comment(String),
    TrailingComment(String),
    BlankLine,
}

pub type Block = Vec<Statement>;

pub struct Function {
    pub result: Type,
    pub name: SmolStr,
    pub parameters: Vec<(Type, SmolStr)>,
    /// It says `local;` somewhere.
    pub is_local: bool,
    /// If so, the names that it assigns or declares, in whole or in part.
    pub written: Vec<SmolStr>,
    pub body: Block,
}

pub struct Script {
    pub body: Block,
    /// The name of each definition, and how many parameters it has.
    pub functions: Vec<(SmolStr, usize)>,
    /// The globals that it assigns or declares.
    pub written: Vec<SmolStr>,
}

pub struct Expr {
    pub kind: ExprKind,
    pub operands: Vec<Expr>,
    pub span: Span,
    /// The longest way down to a leaf.
    pub height: usize,
}

/// The comments name the operands.
pub enum ExprKind {
    Integer(Type, i64),
    Real(Float),
    Text(Vec<u8>),
    Name(SmolStr),
    /// parent
    Member(SmolStr),
    /// whole, subscript
    Item,
    /// a variable's name
    Named,
    /// The parts.
    List,
    /// value, if any. It stands in a list.
    Field(Type, SmolStr),
    /// value
    Cast(Type),
    /// value
    Prefix(u8),
    /// left, right. It holds the piece of the runtime that does the work.
    Infix(&'static str),
    /// left, right
    And,
    /// left, right
    Or,
    /// condition, value if true, value if false
    Choice,
    /// place, value
    Assign,
    /// place, and value if any
    Declare(Type),
    /// place
    Step {
        by: i8,
        is_after: bool,
    },
    /// The arguments.
    Call(SmolStr),
}

impl Expr {
    pub fn new(kind: ExprKind, operands: Vec<Expr>, own: Span) -> Expr {
        let span = operands.iter().fold(own, |all, operand| all.to(operand.span));
        let height = operands.iter().map(|operand| operand.height + 1).max().unwrap_or(0);
        Expr { kind, operands, span, height }
    }

    /// The name or the `*` that a place starts from. `None` for what is no place.
    pub fn root(&self) -> Option<&Expr> {
        match self.kind {
            ExprKind::Name(_) | ExprKind::Named => Some(self),
            ExprKind::Member(_) | ExprKind::Item => self.operands[0].root(),
            _ => None,
        }
    }
}
