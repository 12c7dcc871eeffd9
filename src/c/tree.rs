//! The part of C that haxc writes. Brackets, escapes and layout are the printer's business.

pub type Word = smol_str::SmolStr;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Named(Word),
    Const(Box<Type>),
    Volatile(Box<Type>),
    Pointer(Box<Type>),
    /// A pointer that is the only way to its target, marked with the macro `RESTRICT`.
    SolePointer(Box<Type>),
    Array(Box<Type>, u64),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Name(Word),
    Integer(Integer),
    /// A floating constant, already spelled. It may start with `-`.
    Float(Word),
    /// A string literal of at most `MAX_STRING` bytes.
    String(Box<[u8]>),
    Call(Word, Vec<Expr>),
    Unary(Unary, Box<Expr>),
    Binary(Box<Expr>, Binary, Box<Expr>),
    Conditional(Box<Expr>, Box<Expr>, Box<Expr>),
    /// `a = b`, or with an operator `a += b`.
    Assign(Box<Expr>, Option<Binary>, Box<Expr>),
    Cast(Type, Box<Expr>),
    Index(Box<Expr>, Box<Expr>),
    /// `a.name`, and `p->name` where the base is `*p`.
    Member(Box<Expr>, Word),
    SizeOf(Box<Expr>),
    /// A type as the operand of `sizeof` or of a macro.
    Type(Type),
    /// `{a, b}`, as an initialiser.
    List(Vec<Expr>),
    /// `a, b`, which C evaluates in order.
    Sequence(Vec<Expr>),
}

pub const RESTRICT: &str = "HX_RESTRICT";

/// The longest string literal that every supported compiler takes.
pub const MAX_STRING: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Integer {
    pub value: i128,
    pub style: Style,
    /// Written with `u`.
    pub unsigned: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    Decimal,
    /// With at least this many digits.
    Hex(u8),
    /// As `'a'` or `'\n'` where ASCII has it, else in decimal.
    Character,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Not,
    Invert,
    Negate,
    Address,
    Deref,
    /// `a++`
    Increment,
    /// `a--`
    Decrement,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    ShiftUp,
    ShiftDown,
    BitAnd,
    BitOr,
    BitXor,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Equal,
    NotEqual,
    And,
    Or,
}

pub type Block = Vec<Statement>;

#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    Expr(Expr),
    Declare(Declaration),
    /// An `else` block that is exactly one `If` prints as `else if`.
    If(Expr, Block, Block),
    /// A case without values is `default`. The printer adds no `break`.
    Switch(Expr, Vec<(Vec<Expr>, Block)>),
    While(Expr, Block),
    DoWhile(Block, Expr),
    For {
        start: Option<Expr>,
        condition: Option<Expr>,
        step: Option<Expr>,
        body: Block,
    },
    /// A macro that says something of the loop after it.
    Hint(Word),
    Break,
    Continue,
    Goto(Word),
    Label(Word),
    Return(Option<Expr>),
    /// Any text at all, on lines of its own.
    Comment(String),
    /// Any text at all, at the end of the line before.
    TrailingComment(String),
    /// The source line of what follows. As a function's first statement, of its head too.
    Origin(Origin),
    /// Dropped at the edge of a block and beside another.
    BlankLine,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Origin {
    pub file: usize,
    pub line: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Declaration {
    pub is_static: bool,
    /// A macro before the type, which may stand for `static`.
    pub storage: Option<Word>,
    pub ty: Type,
    pub name: Word,
    /// A macro after the name, such as one that keeps the data in flash.
    pub attribute: Option<Word>,
    pub value: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    pub is_static: bool,
    /// A macro before the type, which may stand for `inline`.
    pub hint: Option<Word>,
    pub result: Type,
    pub name: Word,
    pub parameters: Vec<(Type, Word)>,
}

/// Something at file scope.
#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    /// Any text at all, directly above the next item.
    Comment(String),
    /// The source line of the items that follow.
    Origin(Option<Origin>),
    /// Parts a comment from what follows.
    BlankLine,
    /// Lines of the runtime, or a preprocessor line, as they are.
    Verbatim(String),
    /// `#define name value`
    Define(Word, Expr),
    /// `typedef struct name name;`
    DeclareStruct(Word),
    /// `typedef struct { ... } name;`, or after a `DeclareStruct`, `struct name { ... };`.
    /// The fields are `Declare` statements and comments.
    Struct {
        name: Word,
        declared: bool,
        fields: Block,
    },
    Variable(Declaration),
    Prototype(Signature),
    Function(Signature, Block),
    /// A function as the printer wrote it, which takes far less memory than its tree.
    Printed(Signature, std::sync::Arc<str>),
}
