//! Haxial's types.

use std::sync::Arc;

use super::{FloatFormat, Range};
use crate::source::Span;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Int(IntType),
    Float(FloatFormat),
    Error,
    Tuple(StructureId),
    Record(StructureId),
    Sequence(Arc<Sequence>),
    Ref(Arc<Reference>),
    Ptr(Arc<Qualified>),
    Nullable(Arc<Type>),
    Any,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct IntType {
    pub signed: bool,
    /// 1 for `bool`.
    pub bits: u8,
    pub prints_as_bool: bool,
}

/// An array or a text.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sequence {
    pub item: Type,
    pub text: Option<TextFormat>,
    pub storage: Storage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Storage {
    Dynamic,
    ConstantSize(u32),
    Preallocated(u32),
    UnchangingSize,
    Consolidated,
    Appended,
    /// A parameter that names no storage method, and so takes its argument's.
    Open,
    /// Items that belong to something else: a literal or a `Subset`.
    View,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TextFormat {
    Utf8,
    Utf16Big,
    Utf16Little,
    Utf16Host,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reference {
    pub target: Qualified,
    pub nullable: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Qualified {
    pub ty: Type,
    pub access: Access,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Access {
    pub read: bool,
    pub modify: bool,
    pub volatile: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StructureId(pub usize);

/// A tuple or record type.
#[derive(Clone, Debug, Default)]
pub struct Structure {
    pub path: Vec<String>,
    pub span: Span,
    pub comments: Vec<String>,
    pub is_record: bool,
    pub attributes: Vec<super::Variable>,
}

impl IntType {
    pub const BOOL: IntType = IntType { signed: false, bits: 1, prints_as_bool: true };
    pub const BOOL8: IntType = IntType { signed: false, bits: 8, prints_as_bool: true };
    pub const U8: IntType = IntType::new(false, 8);
    pub const I8: IntType = IntType::new(true, 8);
    pub const U16: IntType = IntType::new(false, 16);
    pub const I16: IntType = IntType::new(true, 16);
    pub const U32: IntType = IntType::new(false, 32);
    pub const I32: IntType = IntType::new(true, 32);
    pub const U64: IntType = IntType::new(false, 64);
    pub const I64: IntType = IntType::new(true, 64);
    /// In order of preference.
    pub const ALL: [IntType; 8] =
        [Self::U8, Self::I8, Self::U16, Self::I16, Self::U32, Self::I32, Self::U64, Self::I64];

    pub const fn new(signed: bool, bits: u8) -> Self {
        IntType { signed, bits, prints_as_bool: false }
    }

    pub const fn range(self) -> Range {
        match self.signed {
            true => Range::new(-(1 << (self.bits - 1)), (1 << (self.bits - 1)) - 1),
            false => Range::new(0, (1 << self.bits) - 1),
        }
    }

    /// The first type of at least `bits` bits that holds the range.
    pub fn holding(range: Range, bits: u8) -> Option<IntType> {
        Self::ALL.into_iter().find(|ty| ty.bits >= bits && ty.range().holds(range))
    }

    /// The plain type with the same bytes in memory.
    pub fn stored(self) -> IntType {
        IntType::new(self.signed, self.bits.max(8))
    }

    pub fn unsigned(self) -> IntType {
        IntType::new(false, self.bits)
    }

    pub fn wrap(self, value: i128) -> i128 {
        let low = self.range().low;
        (value.wrapping_sub(low) & ((1 << self.bits) - 1)) + low
    }
}

impl Access {
    pub const FULL: Access = Access { read: true, modify: true, volatile: false };
    pub const READ_ONLY: Access = Access { read: true, modify: false, volatile: false };

    /// What may be done with a part that has `self`, inside a whole that has `outer`.
    pub fn within(self, outer: Access) -> Access {
        Access {
            read: self.read && outer.read,
            modify: self.modify && outer.modify,
            volatile: self.volatile || outer.volatile,
        }
    }

    pub fn allows(self, wanted: Access) -> bool {
        wanted.within(self) == wanted
    }
}

impl Storage {
    pub fn uses_heap(self) -> bool {
        use Storage::*;
        matches!(self, Dynamic | UnchangingSize | Consolidated | Appended)
    }

    /// The most items that it can hold, where the type says so.
    pub fn limit(self) -> Option<u32> {
        match self {
            Storage::ConstantSize(count) | Storage::Preallocated(count) => Some(count),
            _ => None,
        }
    }
}

impl TextFormat {
    pub const NAMED: [(&str, TextFormat); 4] = [
        ("UTF8", TextFormat::Utf8),
        ("UTF16BE", TextFormat::Utf16Big),
        ("UTF16LE", TextFormat::Utf16Little),
        ("UTF16HE", TextFormat::Utf16Host),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }
}

impl Sequence {
    pub fn with_storage(&self, storage: Storage) -> Type {
        Type::Sequence(Arc::new(Sequence { storage, ..self.clone() }))
    }

    pub fn counts(&self) -> Range {
        match self.storage {
            Storage::ConstantSize(count) => Range::exactly(count.into()),
            storage => Range::new(0, storage.limit().unwrap_or(u32::MAX).into()),
        }
    }

    pub fn same_items(&self, other: &Sequence) -> bool {
        self.item == other.item && self.text == other.text
    }
}

impl Type {
    pub const BOOL: Type = Type::Int(IntType::BOOL);
    pub const BYTE: Type = Type::Int(IntType::U8);
    pub const UINT: Type = Type::Int(IntType::U32);

    pub fn array(item: Type, storage: Storage) -> Type {
        Type::Sequence(Arc::new(Sequence { item, text: None, storage }))
    }

    pub fn text(format: TextFormat, storage: Storage) -> Type {
        Type::Sequence(Arc::new(Sequence { item: Type::BYTE, text: Some(format), storage }))
    }

    pub fn reference(target: Qualified, nullable: bool) -> Type {
        Type::Ref(Arc::new(Reference { target, nullable }))
    }

    pub fn unrestricted(self) -> Qualified {
        Qualified { ty: self, access: Access::FULL }
    }

    pub fn int(&self) -> Option<IntType> {
        if let Type::Int(int) = self { Some(*int) } else { None }
    }

    pub fn float(&self) -> Option<FloatFormat> {
        if let Type::Float(format) = self { Some(*format) } else { None }
    }

    pub fn sequence(&self) -> Option<&Sequence> {
        if let Type::Sequence(sequence) = self { Some(sequence) } else { None }
    }

    pub fn storage(&self) -> Option<Storage> {
        self.sequence().map(|sequence| sequence.storage)
    }

    /// As it is stored. Only a Dynamic argument can be stored through an `Open` parameter.
    pub fn closed(&self) -> Type {
        match self.sequence() {
            Some(open) if open.storage == Storage::Open => open.with_storage(Storage::Dynamic),
            _ => self.clone(),
        }
    }

    pub fn structure(&self) -> Option<StructureId> {
        if let Type::Tuple(id) | Type::Record(id) = self { Some(*id) } else { None }
    }

    /// What a reference or pointer leads to.
    pub fn target(&self) -> Option<&Qualified> {
        match self {
            Type::Ref(reference) => Some(&reference.target),
            Type::Ptr(target) => Some(target),
            _ => None,
        }
    }

    /// Whether C passes it by value.
    pub fn is_scalar(&self) -> bool {
        matches!(self, Type::Int(_) | Type::Float(_) | Type::Ptr(_))
    }

    pub fn is_ref(&self) -> bool {
        matches!(self, Type::Ref(_))
    }

    /// The bytes that a number takes.
    pub fn number_size(&self) -> u8 {
        match self {
            Type::Int(int) => int.stored().bits / 8,
            Type::Float(format) => format.bits() / 8,
            _ => 0,
        }
    }
}
