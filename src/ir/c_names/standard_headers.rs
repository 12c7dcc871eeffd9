//! Where ISO C declares its functions. A declaration of our own would clash with that one.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

pub const MATH: &str = "math.h";

pub fn declaring(function: &str) -> Option<&'static str> {
    let for_float = || HEADERS.get(function.strip_suffix('f')?).filter(|header| **header == MATH);
    HEADERS.get(function).or_else(for_float).copied()
}

static HEADERS: LazyLock<FxHashMap<&str, &str>> = LazyLock::new(|| {
    let lists = include_str!("standard_headers.txt").split("\n\n");
    let lists = lists.filter_map(|list| list.split_once(':'));
    lists
        .flat_map(|(header, names)| names.split_ascii_whitespace().map(move |name| (name, header)))
        .collect()
});
