//! Commands that resize, change and search texts.

use crate::variables::{Place, Storage, Type, UINT};
use crate::writer::Writer;

impl Writer<'_> {
    pub fn text_command(&self, text: &Place) -> String {
        let is_fixed = !self.may_resize || matches!(text.ty, Type::Array(_, Storage::Constant(_)));
        match self.random.below(10) {
            0..4 if !is_fixed => self.text_growth(text),
            4..7 if !is_fixed => self.text_shrinkage(text),
            _ => self.text_in_place(text),
        }
    }

    /// Its size may change on the way into UTF-8.
    fn text_source(&self) -> String {
        let text = self.array();
        match self.random.below(8) {
            0..2 => self.subset(&text),
            2 => self.random.pick(&["\"\"", "\"abc\"", "\" é1 \""]).into(),
            3 | 4 => "Inputs.wide".into(),
            _ => text.path,
        }
    }

    fn character(&self) -> String {
        self.random.pick(&["49".into(), "233".into(), "0x20AC".into(), self.term()])
    }

    fn text_growth(&self, text: &Place) -> String {
        let (path, source, character) = (&text.path, self.text_source(), self.character());
        let at = self.near(&self.topic().0);
        let (command, is_slow) = match self.random.below(16) {
            0 => return format!("{path} = {source};"),
            1 => return format!("MText.Set {path}, {source};"),
            2 => (format!("AppendChar {path}, {character}"), true),
            3 => (format!("InsertChar {path}, {at}, {character}"), true),
            4 => (format!("AppendSpace {path}"), true),
            5 => (format!("AppendDecInt {path}, {}", self.term()), false),
            6 => (format!("AppendRepeatedChar {path}, {character}, n & 3"), false),
            7 | 8 => (format!("Append {path}, {source}"), false),
            9..13 => (format!("Append {path}, Inputs.wide"), false),
            13 => (format!("Insert {path}, {at}, {source}"), false),
            14 => (format!("AppendRepeated {path}, {source}, n & 3"), false),
            _ => (format!("Replace {path}, {at}, {}, {source}", self.term()), false),
        };
        self.limited_growth(text, &format!("MText.{command};"), is_slow)
    }

    fn text_shrinkage(&self, text: &Place) -> String {
        let (random, path, at) = (self.random, &text.path, self.near(&self.topic().0));
        let command = match random.below(8) {
            0 => format!("{} {path}", random.pick(&["Clear", "ClearAndReuse"])),
            1 | 2 => format!("Truncate {path}, {at}"),
            3 | 4 => format!("Remove {path}, {at}, {}", self.small()),
            5 => format!("RemoveTruncatedChar {path}"),
            6 => format!("RemoveLeadTrailWhiteSpace {}, {path}", self.text_source()),
            _ => {
                random.pick(&[format!("FreeUnusedMemory {path}"), format!("Preallocate {path}, n")])
            }
        };
        format!("MText.{command};")
    }

    fn text_in_place(&self, text: &Place) -> String {
        let (path, at, out) = (&text.path, self.near(&self.topic().0), self.output(UINT));
        let cursor = self.place(|place| place.is_writable && place.ty == Type::Int(UINT));
        let command = match (self.random.below(10), cursor) {
            (0..3, _) => return self.load_or_store(text),
            (3 | 4, Some(cursor)) => {
                format!("LoadChar {path}, {}, {}", cursor.path, self.fresh_output())
            }
            (5, Some(cursor)) => format!("StoreChar {path}, {}, {}", cursor.path, self.character()),
            (6, _) => format!("FindChar {path}, {at}, {}, 0, {out}", self.small()),
            (7, _) => format!("CountChars {path}, {out}"),
            (8, _) => format!("Move {path}, {at}, 0, {}", self.small()),
            _ => format!("GetSize {path}, {out}"),
        };
        format!("MText.{command};")
    }
}
