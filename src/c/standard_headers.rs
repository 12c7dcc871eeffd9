//! Where ISO C declares its functions. A declaration of our own would clash with that one.

pub const MATH: &str = "math.h";

pub fn declaring(function: &str) -> Option<&'static str> {
    let lists = include_str!("standard_headers.txt").split("\n\n");
    lists.filter_map(|list| list.split_once(':')).find_map(|(header, names)| {
        let for_double = function.strip_suffix('f').filter(|_| header == MATH);
        let is_meant = |name| name == function || Some(name) == for_double;
        names.split_ascii_whitespace().any(is_meant).then_some(header)
    })
}
