//! Which line of the source each line of the C comes from.

use std::fmt::Write;

use super::print_expr;
use crate::c::build::string;
use crate::c::tree::Origin;

/// Starts a line that only notes an origin. The printer escapes it wherever the source has one.
const MARK: char = '\u{1}';

pub fn mark(out: &mut String, origin: Option<Origin>) {
    out.push(MARK);
    if let Some(Origin { file, line }) = origin {
        let _ = write!(out, "{file} {line}");
    }
    out.push('\n');
}

/// The text without its marks, and the origin of each line that is left.
pub fn separate(marked: String) -> (String, Vec<Option<Origin>>) {
    if !marked.contains(MARK) {
        return (marked, Vec::new());
    }
    let (mut text, mut origins, mut current) = (String::new(), Vec::new(), None);
    for line in marked.split_inclusive('\n') {
        let Some(numbers) = line.strip_prefix(MARK) else {
            text.push_str(line);
            origins.push(current);
            continue;
        };
        let numbers = numbers.trim_end().split_once(' ');
        current = numbers.and_then(|(file, line)| {
            Some(Origin { file: file.parse().ok()?, line: line.parse().ok()? })
        });
    }
    (text, origins)
}

/// Adds `#line` wherever the C compiler would otherwise count a line of code wrongly.
pub fn with_line_directives(
    text: &str,
    origins: &[Option<Origin>],
    files: &[&str],
    own_name: &str,
) -> String {
    let mut result = String::new();
    let mut written = 0;
    let mut presumed: Option<Origin> = None;
    for (at, line) in text.split_inclusive('\n').enumerate() {
        let origin = origins.get(at).copied().flatten();
        let code = line.trim();
        let is_comment = code.starts_with("/*")
            || code.starts_with("* ")
            || code.starts_with("*/")
            || code == "*";
        let is_code = !(code.is_empty() || is_comment || code == "}" && line.starts_with(' '));
        if origin != presumed && (is_code || origin.is_none()) {
            written += 1;
            let _ = match origin {
                Some(it) if presumed.is_some_and(|old| old.file == it.file) => {
                    writeln!(result, "#line {}", it.line)
                }
                Some(it) => {
                    writeln!(result, "#line {} {}", it.line, print_expr(&string(files[it.file])))
                }
                None => writeln!(result, "#line {} {}", written + 1, print_expr(&string(own_name))),
            };
            presumed = origin;
        }
        result.push_str(line);
        written += 1;
        presumed = presumed.map(|it| Origin { line: it.line + 1, ..it });
    }
    result
}
