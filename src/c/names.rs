//! The one place that chooses C names: the user's own where it is safe, else the nearest that is.

use rustc_hash::{FxHashMap, FxHashSet};

use super::tree::Word;
use crate::ir::c_names::reserved::{has_runtime_prefix, is_reserved, is_reserved_everywhere};

/// The names at file scope.
#[derive(Debug, Default)]
pub struct Names(Pool);

impl Names {
    /// The wish if it is safe and free, else the nearest name that is.
    pub fn claim(&mut self, wish: &str) -> Word {
        self.0.claim(None, wish, is_reserved)
    }

    /// Takes a name that the linker sees and so cannot change. False if it is already taken.
    pub fn claim_exact(&mut self, name: &str) -> bool {
        self.0.taken.insert(name.chars().take(MAX_LENGTH).collect::<String>().into())
    }
}

/// The locals of a function, or its labels, or the fields of a struct.
#[derive(Debug, Default)]
pub struct Scope(Pool);

impl Scope {
    /// As `Names::claim`, and hides no name that `file` holds so far.
    pub fn claim(&mut self, file: &Names, wish: &str) -> Word {
        self.0.claim(Some(&file.0), wish, is_reserved_everywhere)
    }
}

/// C99 compilers need not tell names apart after this many characters.
const MAX_LENGTH: usize = 63;

/// Leaves room for a number and for whatever `make_safe` adds.
const MAX_STEM: usize = 52;

#[derive(Debug, Default)]
struct Pool {
    taken: FxHashSet<Word>,
    /// The last number given to each stem, so that no clash counts from the start again.
    numbers: FxHashMap<String, u32>,
}

impl Pool {
    fn claim(&mut self, outer: Option<&Pool>, wish: &str, reserved: fn(&str) -> bool) -> Word {
        let mut name = make_safe(wish, reserved);
        if self.holds(outer, &name) {
            let stem = name[..name.len().min(MAX_STEM)].trim_end_matches('_').to_owned();
            let last = self.numbers.get(&stem).or_else(|| outer?.numbers.get(&stem));
            let mut number = last.copied().unwrap_or(1);
            while self.holds(outer, &name) {
                number += 1;
                name = make_safe(&format!("{stem}_{number}"), reserved);
            }
            self.numbers.insert(stem, number);
        }
        let name = Word::from(name);
        self.taken.insert(name.clone());
        name
    }

    fn holds(&self, outer: Option<&Pool>, name: &str) -> bool {
        self.taken.contains(name) || outer.is_some_and(|outer| outer.taken.contains(name))
    }
}

fn make_safe(wish: &str, reserved: fn(&str) -> bool) -> String {
    let mut name = String::with_capacity(wish.len() + 1);
    for c in wish.chars() {
        if c.is_ascii_alphanumeric() {
            name.push(c);
        } else if !name.is_empty() && !name.ends_with('_') {
            name.push('_');
        }
    }
    if name.is_empty() {
        return "unnamed".to_owned();
    }
    if wish.starts_with('_') && !name.ends_with('_') {
        name.push('_');
    }
    if has_runtime_prefix(&name) || name.starts_with(|c: char| c.is_ascii_digit()) {
        name.insert_str(0, "my_");
    }
    name.truncate(MAX_LENGTH);
    if reserved(&name) {
        name.truncate(MAX_LENGTH - 1);
        if !name.ends_with('_') {
            name.push('_');
        }
    }
    name
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wishes_change_only_where_they_must() {
        let cases = [
            // The wish, at file scope, and as a local.
            ("Checksum_Sum", "Checksum_Sum", "Checksum_Sum"),
            ("errno", "errno_", "errno_"),
            ("near", "near_", "near_"),
            ("class", "class_", "class_"),
            ("linux", "linux_", "linux_"),
            ("main", "main_", "main_"),
            ("free", "free_", "free_"),
            ("signgam", "signgam_", "signgam_"),
            ("M_PI", "M_PI_", "M_PI_"),
            ("INT8_MAX", "INT8_MAX_", "INT8_MAX_"),
            ("L_tmpnam", "L_tmpnam_", "L_tmpnam_"),
            ("ADC_vect", "ADC_vect_", "ADC_vect_"),
            ("point_t", "point_t_", "point_t_"),
            ("_Bool", "Bool_", "Bool_"),
            ("a__b", "a_b", "a_b"),
            ("_", "unnamed", "unnamed"),
            ("_1", "my_1_", "my_1_"),
            ("hx_status", "my_hx_status", "my_hx_status"),
            ("index", "index_", "index"),
            ("y0", "y0_", "y0"),
            ("round", "round_", "round"),
            ("data", "data", "data"),
        ];
        for (wish, global, local) in cases {
            assert_eq!(&*Names::default().claim(wish), global);
            assert_eq!(&*Scope::default().claim(&Names::default(), wish), local);
        }
    }

    #[test]
    fn clashes_are_numbered() {
        let mut file = Names::default();
        assert!(file.claim_exact("total"));
        assert!(!file.claim_exact("total"));
        assert_eq!(&*file.claim("total"), "total_2");
        for _ in 0..2 {
            assert_eq!(&*Scope::default().claim(&file, "total"), "total_3");
        }
    }

    #[test]
    fn every_name_is_short_safe_and_unique() {
        let long = "a".repeat(61);
        let tails = ["_tail", "__t", "bcd", "bce", "b_t"].map(|tail| format!("{long}{tail}"));
        let short = ["hx", "PC", "M_PI", "int", "int_", "x", "x_2", "", "é"];
        let mut file = Names::default();
        let mut seen = FxHashSet::default();
        for wish in tails.iter().map(String::as_str).chain(short).cycle().take(5_000) {
            let name = file.claim(wish);
            assert!(name.len() <= MAX_LENGTH && !is_reserved(&name), "{name}");
            assert!(seen.insert(name));
        }
    }
}
