//! Which line of the source each line of the C comes from.

use std::fmt::Write;

use super::print_expr;
use crate::c::build::string;
use crate::c::tree::Origin;

/// Starts a line that only notes an origin. The printer escapes it wherever the source has one.
const MARK: char = '\u{1}';

/// The marks around the origins of a block.
pub const OPEN: &str = "\u{1}(\n";
pub const CLOSE: &str = "\u{1})\n";

/// C99 compilers need not take a longer line.
const MAX_LINE: usize = 4095;

pub fn mark(out: &mut String, origin: Option<Origin>) {
    out.push(MARK);
    if let Some(Origin { file, line }) = origin {
        let _ = write!(out, "{file} {line}");
    }
    out.push('\n');
}

/// Takes the marks off the end of the text.
pub fn take_last_marks(out: &mut String) -> String {
    let marks = out.split_inclusive('\n').rev().take_while(|line| line.starts_with(MARK));
    let length: usize = marks.map(str::len).sum();
    out.split_off(out.len() - length)
}

/// The text without its marks, and the origin of each line that is left.
pub fn separate(marked: String, nests: bool) -> (String, Vec<Option<Origin>>) {
    if !marked.contains(MARK) {
        return (marked, Vec::new());
    }
    let (mut text, mut origins, mut current) = (String::new(), Vec::new(), None);
    let mut outer = Vec::new();
    for line in marked.split_inclusive('\n') {
        if line == OPEN {
            outer.push(current);
            continue;
        } else if line == CLOSE {
            current = outer.pop().filter(|_| nests).unwrap_or(current);
            continue;
        }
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
    let mut brackets = Brackets::default();
    for (at, line) in text.split_inclusive('\n').enumerate() {
        let origin = origins.get(at).copied().flatten();
        let code = line.trim();
        let is_comment = code.starts_with("/*")
            || code.starts_with("* ")
            || code.starts_with("*/")
            || code == "*";
        let is_code = !(code.is_empty() || is_comment || code == "}" && line.starts_with(' '));
        // A directive may not stand among a macro's arguments, so such lines are joined instead.
        let continues = brackets.depth > 0;
        origin.inspect(|_| brackets.read(line));
        if continues {
            let last_line = result.trim_end().rsplit('\n').next().unwrap_or_default();
            if last_line.len() + line.len() < MAX_LINE {
                result.pop();
                let _ = writeln!(result, " {code}");
                continue;
            }
        } else if origin != presumed && (is_code || origin.is_none()) {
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

/// Counts the round brackets that are open, outside literals and comments.
#[derive(Default)]
struct Brackets {
    depth: usize,
    /// What ends the literal or comment that is open.
    closer: Option<&'static [u8]>,
}

impl Brackets {
    fn read(&mut self, line: &str) {
        let mut rest = line.as_bytes();
        while !rest.is_empty() {
            let mut length = 1;
            match (self.closer, rest) {
                (Some(closer), _) if rest.starts_with(closer) => {
                    (self.closer, length) = (None, closer.len())
                }
                (Some(b"\"" | b"'"), [b'\\', _, ..]) => length = 2,
                (None, [b'/', b'*', ..]) => (self.closer, length) = (Some("*/".as_bytes()), 2),
                (None, [b'"', ..]) => self.closer = Some(b"\""),
                (None, [b'\'', ..]) => self.closer = Some(b"'"),
                (None, [b'(', ..]) => self.depth += 1,
                (None, [b')', ..]) => self.depth = self.depth.saturating_sub(1),
                _ => {}
            }
            rest = &rest[length..];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn directed(text: &str) -> String {
        let origins = vec![Some(Origin { file: 0, line: 7 }); text.lines().count()];
        with_line_directives(text, &origins, &["a.hax"], "a.c").replacen(
            "#line 7 \"a.hax\"\n",
            "",
            1,
        )
    }

    #[test]
    fn no_directive_stands_inside_brackets() {
        assert_eq!(directed("F(a,\n  \")\",\n  b);\ng();\n"), "F(a, \")\", b);\n#line 7\ng();\n");
        let long = format!("F({});\n", "operand,\n".repeat(1000));
        assert!(directed(&long).lines().all(|line| line.len() <= MAX_LINE && !line.contains('#')));
    }

    #[test]
    fn brackets_in_literals_and_comments_do_not_count() {
        for line in [r#"f("\"(");"#, "f('(');", r"f('\'', '\\');", "f(); /* it's ( */"] {
            assert_eq!(directed(&format!("{line}\ng();\n")), format!("{line}\n#line 7\ng();\n"));
        }
    }
}
