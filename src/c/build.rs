//! Short ways to build the C tree. They simplify where C would read `&*p` or `1 && x`.

use super::tree::*;

pub fn name(word: impl Into<Word>) -> Expr {
    Expr::Name(word.into())
}

pub fn call(function: impl Into<Word>, arguments: impl Into<Vec<Expr>>) -> Expr {
    Expr::Call(function.into(), arguments.into())
}

pub fn number(value: impl Into<i128>) -> Expr {
    let value = value.into();
    Expr::Integer(Integer { value, style: Style::Decimal, unsigned: value > i32::MAX.into() })
}

pub fn character(byte: u8) -> Expr {
    Expr::Integer(Integer { value: byte.into(), style: Style::Character, unsigned: false })
}

pub fn size(value: usize) -> Expr {
    number(value as i128)
}

pub fn null() -> Expr {
    name("NULL")
}

pub fn string(bytes: impl AsRef<[u8]>) -> Expr {
    Expr::String(bytes.as_ref().into())
}

pub fn named(word: impl Into<Word>) -> Type {
    Type::Named(word.into())
}

pub fn declare(ty: Type, name: impl Into<Word>, value: Option<Expr>) -> Declaration {
    Declaration { is_static: false, storage: None, ty, name: name.into(), attribute: None, value }
}

pub fn when(condition: Expr, then: Block) -> Statement {
    Statement::If(condition, then, Vec::new())
}

impl Type {
    pub fn pointer(self) -> Type {
        Type::Pointer(self.into())
    }

    pub fn constant_if(self, is_constant: bool) -> Type {
        if is_constant && !matches!(self, Type::Const(_)) { Type::Const(self.into()) } else { self }
    }

    pub fn volatile_if(self, is_volatile: bool) -> Type {
        if is_volatile { Type::Volatile(self.into()) } else { self }
    }

    pub fn array(self, count: u64) -> Type {
        Type::Array(self.into(), count)
    }
}

impl Expr {
    pub fn as_number(&self) -> Option<i128> {
        if let Expr::Integer(integer) = self { Some(integer.value) } else { None }
    }

    pub fn unary(self, operator: Unary) -> Expr {
        Expr::Unary(operator, self.into())
    }

    pub fn binary(self, operator: Binary, right: Expr) -> Expr {
        Expr::Binary(self.into(), operator, right.into())
    }

    pub fn deref(self) -> Expr {
        match self {
            Expr::Unary(Unary::Address, place) => *place,
            pointer => pointer.unary(Unary::Deref),
        }
    }

    pub fn address(self) -> Expr {
        match self {
            Expr::Unary(Unary::Deref, pointer) => *pointer,
            place => place.unary(Unary::Address),
        }
    }

    pub fn member(self, field: impl Into<Word>) -> Expr {
        Expr::Member(self.into(), field.into())
    }

    pub fn index(self, ordinal: Expr) -> Expr {
        Expr::Index(self.into(), ordinal.into())
    }

    pub fn cast(self, ty: Type) -> Expr {
        let value = if ty.is_pointer() { self.address_by_sums() } else { self };
        Expr::Cast(ty, value.into())
    }

    /// On the 8051, SDCC points `(T *)&p[i]` into the wrong memory, but not `(T *)(p + i)`.
    fn address_by_sums(self) -> Expr {
        match self {
            Expr::Unary(Unary::Address, place) => place.place_by_sums().address(),
            Expr::Binary(items, Binary::Add, at) => {
                items.address_by_sums().binary(Binary::Add, *at)
            }
            Expr::Member(_, ref field) if &**field == "items" => self.place_by_sums(),
            _ => self,
        }
    }

    fn place_by_sums(self) -> Expr {
        match self {
            Expr::Member(whole, field) => whole.place_by_sums().member(field),
            Expr::Index(items, at) if at.as_number() == Some(0) => items.place_by_sums().deref(),
            Expr::Index(items, at) => items.place_by_sums().binary(Binary::Add, *at).deref(),
            _ => self,
        }
    }

    pub fn size_of(self) -> Expr {
        Expr::SizeOf(self.into())
    }

    pub fn assign(self, value: Expr) -> Expr {
        Expr::Assign(self.into(), None, value.into())
    }

    pub fn choose(self, if_true: Expr, if_false: Expr) -> Expr {
        match self.as_number() {
            Some(0) => if_false,
            Some(_) => if_true,
            None => Expr::Conditional(self.into(), if_true.into(), if_false.into()),
        }
    }

    /// For a condition. Floats are compared by calls, so each comparison has an exact opposite.
    pub fn negated(self) -> Expr {
        use Binary::*;
        let Expr::Binary(left, operator, right) = self else {
            return match self {
                Expr::Integer(integer) => number(integer.value == 0),
                Expr::Unary(Unary::Not, condition) => *condition,
                condition => condition.unary(Unary::Not),
            };
        };
        let opposite = match operator {
            Less => GreaterEqual,
            LessEqual => Greater,
            Greater => LessEqual,
            GreaterEqual => Less,
            Equal => NotEqual,
            NotEqual => Equal,
            _ => return Expr::Binary(left, operator, right).unary(Unary::Not),
        };
        Expr::Binary(left, opposite, right)
    }

    /// For conditions with no side effect.
    pub fn and(self, other: Expr) -> Expr {
        match (self.as_number(), other.as_number()) {
            (Some(0), _) | (None, Some(1..)) => self,
            (Some(_), _) | (_, Some(_)) => other,
            _ => self.binary(Binary::And, other),
        }
    }

    pub fn or(self, other: Expr) -> Expr {
        match (self.as_number(), other.as_number()) {
            (Some(1..), _) | (None, Some(0)) => self,
            (Some(_), _) | (_, Some(_)) => other,
            _ => self.binary(Binary::Or, other),
        }
    }

    pub fn is_null(&self) -> Expr {
        match self {
            Expr::Unary(Unary::Address, _) => number(0),
            pointer if *pointer == null() => number(1),
            pointer => pointer.clone().binary(Binary::Equal, null()),
        }
    }

    /// Whether writing it twice costs nothing worth a temporary.
    pub fn is_simple(&self) -> bool {
        match self {
            Expr::Name(_) | Expr::Integer(_) | Expr::Float(_) => true,
            Expr::Member(base, _) | Expr::Cast(_, base) => base.is_simple(),
            Expr::Unary(Unary::Deref | Unary::Address, base) => base.is_simple(),
            Expr::Index(base, ordinal) => base.is_simple() && ordinal.is_simple(),
            _ => false,
        }
    }
}

impl Statement {
    /// Whether control never goes on to the next statement.
    pub fn leaves(&self) -> bool {
        match self {
            Statement::Break | Statement::Continue | Statement::Goto(_) | Statement::Return(_) => {
                true
            }
            Statement::If(_, then, otherwise) => leaves(then) && leaves(otherwise),
            _ => false,
        }
    }

    pub fn is_remark(&self) -> bool {
        use Statement::*;
        matches!(self, Comment(_) | TrailingComment(_) | BlankLine | Origin(_))
    }
}

pub fn leaves(block: &[Statement]) -> bool {
    block.iter().rfind(|statement| !statement.is_remark()).is_some_and(Statement::leaves)
}

/// Joins with an operator whose grouping does not matter. Compilers recurse over a row of operands,
/// so a long one becomes a row of groups.
pub fn joined(mut operands: Vec<Expr>, start: Expr, join: impl Fn(Expr, Expr) -> Expr) -> Expr {
    const MOST_IN_A_ROW: usize = 64;
    while operands.len() > MOST_IN_A_ROW {
        let mut rest = operands.into_iter();
        let group = || rest.by_ref().take(MOST_IN_A_ROW).reduce(&join);
        operands = std::iter::from_fn(group).collect();
    }
    operands.into_iter().fold(start, join)
}
