//! Notes some values, does something that may change them, and fails wherever one did change.
//! An optimizer that overlooks the change removes that check.

use crate::variables::{TEXT_BYTE, Type, UINT};
use crate::writer::Writer;

impl Writer<'_> {
    pub fn watch(&mut self, disturb: impl FnOnce(&mut Self)) {
        let mut watched = Vec::new();
        for _ in 0..2 + self.random.below(2) {
            let (value, ty) = self.watchable();
            let before = self.declare("before", ty).path;
            self.line(format!("{before} = {value};"));
            watched.push((value, before));
        }
        if self.loop_depth() > 1 || self.random.percent(80) {
            disturb(self);
            return self.test_for_change(&watched);
        }
        // The change then arrives from the round before.
        self.counted(|this| {
            this.test_for_change(&watched);
            disturb(this);
        });
    }

    fn test_for_change(&mut self, watched: &[(String, String)]) {
        for (value, before) in watched {
            let test = match self.random.below(6) {
                0 => format!("{value} - {before} - {}", self.small()),
                2..4 if self.palette.item == TEXT_BYTE => {
                    format!("{value} - {before} - GetSize[Inputs.wide]")
                }
                1 => format!("{} - {value}", self.near(before)),
                _ => format!("({value} - {before}) * ({before} - {value})"),
            };
            self.try_to_store(&test, UINT);
        }
    }

    /// Mostly what is in memory, which other names may reach.
    fn watchable(&self) -> (String, Type) {
        let is_local = |path: &str| path.starts_with("local") || path.starts_with('i');
        let takes_locals = self.random.percent(30);
        let place = self.place(|place| {
            matches!(place.ty, Type::Int(_) | Type::Array(..))
                && place.path != "n"
                && (takes_locals || !is_local(&place.path))
        });
        let place = place.unwrap_or_else(|| self.array());
        match place.ty.item() {
            None => (place.path, place.ty),
            Some(item) if self.random.percent(25) => {
                (format!("{}[1]", place.path), Type::Int(item))
            }
            Some(_) => (self.count(&place), Type::Int(UINT)),
        }
    }
}
