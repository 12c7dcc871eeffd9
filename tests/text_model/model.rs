//! What MText should do, in plain Rust.

use std::cmp::Ordering;

use crate::support::unicode::{lower, upper};

/// An error's type number.
pub type Error = u32;
pub const OUT_OF_RANGE: Error = 3;
pub const CAPACITY: Error = 5;
pub const INVALID_TEXT: Error = 9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Utf8,
    Utf16Be,
    Utf16Le,
    Utf16He,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Room {
    Any,
    Exactly(usize),
    AtMost(usize),
    Once,
}

#[derive(Clone)]
pub struct Text {
    pub format: Format,
    pub room: Room,
    pub bytes: Vec<u8>,
}

impl Format {
    pub const ALL: [Format; 4] = [Self::Utf8, Self::Utf16Be, Self::Utf16Le, Self::Utf16He];

    pub fn name(self) -> String {
        format!("{self:?}").to_uppercase()
    }

    fn is_big(self) -> bool {
        self == Self::Utf16Be || self == Self::Utf16He && cfg!(target_endian = "big")
    }

    pub fn encode(self, text: &str) -> Vec<u8> {
        let bytes = if self.is_big() { u16::to_be_bytes } else { u16::to_le_bytes };
        match self {
            Self::Utf8 => text.into(),
            _ => text.encode_utf16().flat_map(bytes).collect(),
        }
    }

    pub fn encode_char(self, code: u32) -> Result<Vec<u8>, Error> {
        Ok(self.encode(&char::from_u32(code).ok_or(INVALID_TEXT)?.to_string()))
    }

    fn units(self, bytes: &[u8]) -> impl Iterator<Item = u16> {
        let unit = if self.is_big() { u16::from_be_bytes } else { u16::from_le_bytes };
        bytes.chunks_exact(2).map(move |pair| unit([pair[0], pair[1]]))
    }
}

impl Text {
    pub fn of(format: Format, bytes: Vec<u8>) -> Text {
        Text { format, room: Room::Any, bytes }
    }

    /// The character at an offset below the size, and the offset after it.
    pub fn char_at(&self, at: usize) -> Result<(char, usize), Error> {
        let rest = &self.bytes[at..];
        let found = match self.format {
            Format::Utf8 => rest.utf8_chunks().next().and_then(|it| it.valid().chars().next()),
            _ if at % 2 == 1 => None,
            format => char::decode_utf16(format.units(rest)).next().and_then(Result::ok),
        };
        let found = found.ok_or(INVALID_TEXT)?;
        Ok((found, at + self.format.encode(&found.to_string()).len()))
    }

    /// Up to this many characters, and their size.
    pub fn start(&self, most: usize) -> Result<(String, usize), Error> {
        let (mut characters, mut at) = (String::new(), 0);
        while at < self.bytes.len() && characters.chars().count() < most {
            let (next, after) = self.char_at(at)?;
            characters.push(next);
            at = after;
        }
        Ok((characters, at))
    }

    pub fn decode(&self) -> Result<String, Error> {
        Ok(self.start(usize::MAX)?.0)
    }

    pub fn bytes_in(&self, format: Format) -> Result<Vec<u8>, Error> {
        Ok(if format == self.format { self.bytes.clone() } else { format.encode(&self.decode()?) })
    }

    pub fn require_range(&self, offset: usize, size: usize) -> Result<(), Error> {
        if offset + size <= self.bytes.len() { Ok(()) } else { Err(OUT_OF_RANGE) }
    }

    pub fn require_room(&self, size: usize) -> Result<(), Error> {
        let fits = match self.room {
            Room::Any => true,
            Room::Exactly(limit) => size == limit,
            Room::AtMost(limit) => size <= limit,
            Room::Once => self.bytes.is_empty() || size == self.bytes.len(),
        };
        if fits { Ok(()) } else { Err(CAPACITY) }
    }

    pub fn replace(
        &mut self,
        at: usize,
        size: usize,
        by: &Text,
        times: usize,
    ) -> Result<(), Error> {
        self.require_range(at, size)?;
        let added = by.bytes_in(self.format)?.repeat(times);
        self.require_room(self.bytes.len() - size + added.len())?;
        self.bytes.splice(at..at + size, added);
        Ok(())
    }

    pub fn set(&mut self, text: &str) -> Result<(), Error> {
        self.replace(0, self.bytes.len(), &Text::of(Format::Utf8, text.into()), 1)
    }

    pub fn truncate(&mut self, size: usize) -> Result<(), Error> {
        self.require_room(size.min(self.bytes.len()))?;
        self.bytes.truncate(size);
        Ok(())
    }

    /// The size without a last character that is cut short.
    pub fn whole_size(&self) -> usize {
        let size = self.bytes.len();
        if self.format != Format::Utf8 {
            let last = self.format.units(&self.bytes).last();
            return size / 2 * 2 - if matches!(last, Some(0xD800..0xDC00)) { 2 } else { 0 };
        }
        let lead = self.bytes.iter().rposition(|byte| byte.leading_ones() != 1);
        let is_cut = |&at: &usize| size - at < self.bytes[at].leading_ones().min(4) as usize;
        lead.filter(is_cut).unwrap_or(size)
    }
}

/// A text, what is sought in it, and how.
pub struct Search<'a> {
    pub text: &'a Text,
    pub other: &'a Text,
    pub ignores_case: bool,
}

impl Search<'_> {
    fn is_of_bytes(&self) -> bool {
        !self.ignores_case && [self.text.format, self.other.format] == [Format::Utf8; 2]
    }

    /// The order of the text from an offset on, and whether it begins with the other.
    pub fn compare(&self, mut at: usize) -> Result<(Ordering, bool), Error> {
        let (text, other) = (&self.text.bytes, &self.other.bytes);
        if self.is_of_bytes() {
            return Ok((text[at..].cmp(other), text[at..].starts_with(other)));
        }
        let fold = |c| if self.ignores_case { lower(upper(c)) } else { c };
        let mut other_at = 0;
        while at < text.len() && other_at < other.len() {
            let (a, b) = (self.text.char_at(at)?, self.other.char_at(other_at)?);
            if fold(a.0) != fold(b.0) {
                return Ok((fold(a.0).cmp(&fold(b.0)), false));
            }
            (at, other_at) = (a.1, b.1);
        }
        Ok(((text.len() - at).cmp(&(other.len() - other_at)), other_at == other.len()))
    }

    pub fn ends(&self) -> Result<bool, Error> {
        if self.is_of_bytes() {
            return Ok(self.text.bytes.ends_with(&self.other.bytes));
        }
        let (text, other) = (self.text.decode()?, self.other.decode()?);
        let skipped = text.chars().count().saturating_sub(other.chars().count());
        Ok(self.compare(self.text.start(skipped)?.1)?.0.is_eq())
    }

    pub fn find(&self, mut at: usize) -> Result<Option<usize>, Error> {
        self.text.require_range(at, 0)?;
        if self.text.format != Format::Utf8 && at % 2 == 1 {
            return Err(INVALID_TEXT);
        }
        while !self.compare(at)?.1 {
            if at == self.text.bytes.len() {
                return Ok(None);
            }
            at = if self.is_of_bytes() { at + 1 } else { self.text.char_at(at)?.1 };
        }
        Ok(Some(at))
    }
}
