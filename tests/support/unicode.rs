//! Unicode's simple case mappings, worked out from the full ones that Rust has.

pub fn lower(c: char) -> char {
    // The only longer mapping, of U+0130, starts with the simple one.
    c.to_lowercase().next().unwrap_or(c)
}

pub fn upper(c: char) -> char {
    let mut full = c.to_uppercase();
    if full.len() == 1 {
        return full.next().unwrap_or(c);
    }
    // Only Greek letters with an iota below then have a simple mapping: their title case.
    let is_title = |&title: &char| {
        title != c && lower(title) == c && title.to_uppercase().eq(c.to_uppercase())
    };
    ('\u{1F00}'..='\u{1FFF}').find(is_title).unwrap_or(c)
}
