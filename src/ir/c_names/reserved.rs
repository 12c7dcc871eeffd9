//! Names that C, its compilers or its headers have taken.
//!
//! The lists cover stddef.h, stdint.h, string.h, stdlib.h, stdio.h, errno.h, math.h, float.h,
//! limits.h and avr/pgmspace.h as glibc, MinGW, newlib, WASI, avr-libc, SDCC and cc65 have them.
//! They leave out what the rules below catch, and `#` in them stands for any run of digits.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

/// Whether C, C++ or a supported compiler reads the name as a keyword.
pub fn is_keyword(name: &str) -> bool {
    is_c_keyword(name) || CPP_KEYWORDS.contains(name)
}

pub fn is_c_keyword(name: &str) -> bool {
    C_KEYWORDS.contains(name)
}

/// Whether a header may give the name a meaning that no declaration can share.
pub fn is_macro_or_type(name: &str) -> bool {
    name.ends_with("_t") || is_listed(&EVERYWHERE, name)
}

/// Whether the name is unsafe at file scope.
pub fn is_reserved(name: &str) -> bool {
    is_reserved_everywhere(name) || is_listed(&FILE_SCOPE, name)
}

/// Whether the name is unsafe even for a local, a label or a field.
pub fn is_reserved_everywhere(name: &str) -> bool {
    name.starts_with('_')
        || has_runtime_prefix(name)
        || name.contains("__")
        || is_avr_interrupt(name)
        || is_keyword(name)
        || is_macro_or_type(name)
}

pub fn has_runtime_prefix(name: &str) -> bool {
    name.starts_with("hx_") || name.starts_with("HX_")
}

type List = LazyLock<FxHashSet<&'static str>>;

static C_KEYWORDS: List = List::new(|| words(include_str!("reserved/c_keywords.txt")));
static CPP_KEYWORDS: List = List::new(|| words(include_str!("reserved/cpp_keywords.txt")));

/// Object-like macros, typedefs, variables (`-Wshadow`), and the functions that emitted code calls.
static EVERYWHERE: List = List::new(|| words(include_str!("reserved/everywhere.txt")));

/// Other functions, function-like macros and tags, which a local may hide without a warning.
static FILE_SCOPE: List = List::new(|| words(include_str!("reserved/file_scope.txt")));

fn words(list: &str) -> FxHashSet<&str> {
    list.split_ascii_whitespace().collect()
}

fn is_avr_interrupt(name: &str) -> bool {
    let source = name.strip_suffix("_vect").or_else(|| name.strip_suffix("_vect_num"));
    source.is_some_and(|source| !source.contains(char::is_lowercase))
}

fn is_listed(list: &List, name: &str) -> bool {
    if list.contains(name) {
        return true;
    }
    if !name.contains(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let mut pattern = String::with_capacity(name.len());
    for c in name.chars() {
        if !c.is_ascii_digit() {
            pattern.push(c);
        } else if !pattern.ends_with('#') {
            pattern.push('#');
        }
    }
    list.contains(pattern.as_str())
}
