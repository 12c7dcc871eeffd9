//! The state of a test program, in which an item is its ordinal in a pool of values.

use std::ops::Range;

pub const POOL_SIZE: u8 = 8;
pub const CONSTANT_SIZE: usize = 9;
pub const PREALLOCATED_SIZE: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Storage {
    Dynamic,
    ConstantSize,
    Preallocated,
    UnchangingSize,
    Consolidated,
    Appended,
}

#[derive(Clone, Copy)]
pub enum Error {
    OutOfRange = 3,
    Capacity = 5,
    InUse = 8,
    NotFound = 10,
    BadArgument = 13,
}

pub type Outcome<T = ()> = Result<T, Error>;

#[derive(Clone)]
pub struct Model {
    pub storage: Storage,
    pub a: Vec<u8>,
    /// A Consolidated attribute of the same record.
    pub other: Vec<u8>,
    /// The outputs of commands.
    pub number: u32,
    pub item: u8,
    /// There is a second reference to the record.
    pub is_shared: bool,
    /// There is a reference to an item of `a`.
    pub is_pinned: bool,
}

impl Model {
    pub fn new(storage: Storage) -> Model {
        Model {
            storage,
            a: vec![0; if storage == Storage::ConstantSize { CONSTANT_SIZE } else { 0 }],
            other: (0..POOL_SIZE).collect(),
            number: 0,
            item: 0,
            is_shared: false,
            is_pinned: false,
        }
    }

    /// Takes on what a command did, unless it fails or the storage method forbids it.
    pub fn attempt(&mut self, command: impl FnOnce(&mut Model) -> Outcome) -> Outcome {
        let mut next = self.clone();
        command(&mut next)?;
        if next.a.len() != self.a.len() {
            self.require_room(next.a.len())?;
            let is_final = self.storage == Storage::UnchangingSize && !self.a.is_empty();
            require(!is_final && self.storage != Storage::ConstantSize, Error::Capacity)?;
        }
        *self = next;
        Ok(())
    }

    pub fn require_room(&self, count: usize) -> Outcome {
        match self.storage {
            Storage::ConstantSize => require(count <= CONSTANT_SIZE, Error::Capacity),
            Storage::Preallocated => require(count <= PREALLOCATED_SIZE, Error::Capacity),
            Storage::UnchangingSize => {
                require(self.a.is_empty() || count <= self.a.len(), Error::Capacity)
            }
            Storage::Appended => require(!self.is_pinned && !self.is_shared, Error::InUse),
            Storage::Dynamic | Storage::Consolidated => require(!self.is_pinned, Error::InUse),
        }
    }

    pub fn item(&mut self, ordinal: i64) -> Outcome<&mut u8> {
        let at = range(&self.a, ordinal, 1)?.start;
        Ok(&mut self.a[at])
    }

    /// Gives the items that were there.
    pub fn replace(&mut self, start: i64, count: i64, items: &[u8]) -> Outcome<Vec<u8>> {
        let range = range(&self.a, start, count)?;
        Ok(self.a.splice(range, items.iter().copied()).collect())
    }

    pub fn insert(&mut self, ordinal: i64, items: &[u8]) -> Outcome {
        self.replace(ordinal, 0, items).map(drop)
    }

    /// Sets `number` as a search does.
    pub fn find(&mut self, value: u8) -> Option<usize> {
        let found = self.a.iter().position(|&item| item == value);
        self.number = found.map_or(u32::MAX, |at| at as u32);
        found
    }

    /// What the program prints after a step.
    pub fn line(&self, outcome: Outcome) -> String {
        let digits = |items: &[u8]| items.iter().map(u8::to_string).collect::<String>();
        let status = outcome.map_or_else(|error| error as u8, |()| 0);
        format!(
            "{status} {} {} {}/{}",
            self.number,
            self.item,
            digits(&self.a),
            digits(&self.other)
        )
    }
}

pub fn require(holds: bool, error: Error) -> Outcome {
    if holds { Ok(()) } else { Err(error) }
}

pub fn range(items: &[u8], start: i64, count: i64) -> Outcome<Range<usize>> {
    require(start >= 0 && count >= 0 && start + count <= items.len() as i64, Error::OutOfRange)?;
    Ok(start as usize..(start + count) as usize)
}

pub fn subset(items: &[u8], start: i64, count: i64) -> Outcome<Vec<u8>> {
    Ok(items[range(items, start, count)?].to_vec())
}
