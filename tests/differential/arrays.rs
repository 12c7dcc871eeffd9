//! Commands that resize, copy and search arrays.

use crate::variables::{Int, Place, Storage, TEXT_BYTE, Type, UINT};
use crate::writer::Writer;

impl Writer<'_> {
    pub fn array_command(&mut self) {
        let Some(array) = self.place(|place| place.is_writable && place.ty.item().is_some()) else {
            return self.assignment();
        };
        let is_fixed = !self.may_resize || matches!(array.ty, Type::Array(_, Storage::Constant(_)));
        let text = match self.random.below(10) {
            _ if self.palette.item == TEXT_BYTE => self.text_command(&array),
            0..4 if !is_fixed => self.growth(&array),
            4..7 if !is_fixed => self.shrinkage(&array),
            _ => self.change_in_place(&array),
        };
        self.line(text);
        if self.random.percent(40) {
            self.topics.push((self.random.pick(&[self.term(), "n".into()]), array));
            self.probe();
        }
    }

    pub fn subset(&self, array: &Place) -> String {
        let (start, count) = (self.topic().0, self.count(array));
        let length = match self.random.below(3) {
            0 => self.near(&format!("({count} - {start})")),
            1 => self.random.below(4).to_string(),
            _ => self.term(),
        };
        format!("Subset[{}, {start}, {length}]", array.path)
    }

    fn source(&self) -> String {
        let array = self.array();
        match self.random.below(6) {
            0..2 => self.subset(&array),
            2 => format!("Array[{}, 2, {}]", self.small(), self.edge(self.palette.item)),
            _ => array.path,
        }
    }

    fn value(&self) -> String {
        let item = self.palette.item;
        let values = [self.small().to_string(), self.edge(item).to_string(), self.term()];
        self.random.pick(&values)
    }

    pub fn output(&self, ty: Int) -> String {
        let place = self.place(|place| place.is_writable && place.ty == Type::Int(ty));
        place.map_or_else(|| self.fresh_output(), |place| place.path)
    }

    pub fn fresh_output(&self) -> String {
        format!("@found{}", self.random.below(1 << 30))
    }

    fn growth(&self, array: &Place) -> String {
        let (path, value, source) = (&array.path, self.value(), self.source());
        let (at, times) =
            (self.near(&self.topic().0), self.random.pick(&["n", "1", "2", "(n & 3)"]));
        let (text, is_slow) = match self.random.below(14) {
            0..3 => (format!("AppendItem {path}, {value}"), true),
            3 => (format!("InsertItem {path}, {at}, {value}"), true),
            4 => (format!("InsertItemAtStart {path}, {value}"), true),
            5 => return format!("MArray.SetCount {path}, {};", self.near(times)),
            6 => return format!("{path} = {source};"),
            7 => return format!("MArray.Set {path}, {source};"),
            8 => (format!("AppendItemRepeated {path}, {value}, {times}"), false),
            9 => (format!("InsertItemRepeated {path}, {at}, {value}, {times}"), false),
            10 => (format!("Append {path}, {source}"), false),
            11 => (format!("Insert {path}, {at}, {source}"), false),
            12 => (format!("AppendRepeated {path}, {source}, n & 3"), false),
            _ => (format!("Replace {path}, {at}, {}, {source}", self.term()), false),
        };
        self.limited_growth(array, &format!("MArray.{text};"), is_slow)
    }

    /// Growth in a loop over a count would otherwise feed on itself.
    pub fn limited_growth(&self, array: &Place, statement: &str, is_slow: bool) -> String {
        let has_grown_little = self.loops.iter().all(|&may_continue| may_continue)
            && self.loop_depth() <= usize::from(is_slow);
        if has_grown_little && self.regions.iter().all(|region| region.placed.is_empty()) {
            return statement.into();
        }
        format!("if {} < 14; {statement} eif;", self.count(array))
    }

    fn shrinkage(&self, array: &Place) -> String {
        let (random, path, at) = (self.random, &array.path, self.near(&self.topic().0));
        let text = match random.below(9) {
            0 => format!("{} {path}", random.pick(&["RemoveAll", "RemoveAllAndReuse"])),
            1 | 2 => format!("{} {path}, {at}", random.pick(&["Truncate", "TruncateAndReuse"])),
            3 | 4 => format!("RemoveItem {path}, {at}"),
            5 => format!("Remove {path}, {at}, {}", self.term()),
            6 => format!("GetAndRemoveItem {path}, {at}, {}", self.output(self.palette.item)),
            7 => format!("FindAndRemoveItem {path}, {}, {}", self.value(), self.output(UINT)),
            _ => {
                random.pick(&[format!("FreeUnusedMemory {path}"), format!("Preallocate {path}, n")])
            }
        };
        format!("MArray.{text};")
    }

    pub fn load_or_store(&self, array: &Place) -> String {
        let (ty, bytes, offset) = self.field();
        match self.random.below(2) {
            0 => format!("load {}, LE {}, {bytes}, {offset};", self.target().0, ty.name),
            _ => format!("store {}, {offset}, BE {}, {};", array.path, ty.name, self.term()),
        }
    }

    fn change_in_place(&self, array: &Place) -> String {
        let (random, path, at) = (self.random, &array.path, self.near(&self.topic().0));
        let (value, out) = (self.value(), self.output(UINT));
        if self.palette.has_bytes() && random.percent(50) {
            return self.load_or_store(array);
        }
        let text = match random.below(10) {
            0 => format!("SortDescending {path}"),
            1 => {
                format!("{} {path}, {at}, {}", random.pick(&["SwapItem", "MoveItem"]), self.term())
            }
            2 | 3 => {
                let command = random.pick(&["SetItem", "SetItemRev", "SetItemIfValid"]);
                format!("{command} {path}, {at}, {value}")
            }
            4 | 5 => {
                let command = random.pick(&["GetItem", "GetItemRev", "GetItemOrZero"]);
                format!("{command} {path}, {at}, {}", self.output(self.palette.item))
            }
            6 => format!("{} {path}, {value}, {out}", random.pick(&["FindItem", "FindItemOrFail"])),
            7 => format!("GetCount {path}, {out}"),
            8 => format!("SetItemRepeated {path}, {at}, {}, {value}", self.small()),
            _ => format!("InterCopy {path}, {}, {at}, 0, {}", self.source(), self.small()),
        };
        format!("MArray.{text};")
    }
}
