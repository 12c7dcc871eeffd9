//! Any text as a C comment that cannot end early, join lines or mislead a reader.

use super::layout::pad;
use super::literal::ends_trigraph;

/// Writes the comment on lines of its own. Blank text gives nothing.
pub fn write(out: &mut String, indent: usize, text: &str) {
    let lines = clean_lines(text);
    for (at, line) in lines.iter().enumerate() {
        pad(out, indent);
        out.push_str(if at == 0 { "/*" } else { " *" });
        if !line.is_empty() {
            out.push(' ');
            out.push_str(line);
        }
        if lines.len() == 1 {
            out.push_str(" */");
        } else if line.ends_with('\\') {
            // A last backslash would join the next line to this one.
            out.push_str(" .");
        }
        out.push('\n');
    }
    if lines.len() > 1 {
        pad(out, indent);
        out.push_str(" */\n");
    }
}

/// Adds the comment to the last line of `out`, or below it if it has several lines.
pub fn write_trailing(out: &mut String, indent: usize, text: &str) {
    match clean_lines(text).as_slice() {
        [line] => {
            out.pop();
            out.extend([" /* ", line, " */\n"]);
        }
        _ => write(out, indent, text),
    }
}

/// The safe lines, without blank ones at the ends or the margin that all share.
fn clean_lines(text: &str) -> Vec<String> {
    let mut lines: Vec<String> =
        text.trim_end().lines().map(clean).skip_while(String::is_empty).collect();
    // The first line starts after the opening brace, so its margin says nothing about the others'.
    let starts_at_brace = usize::from(!text.trim_start_matches([' ', '\t']).starts_with('\n'));
    let margins = lines.iter().skip(starts_at_brace).filter_map(|line| line.find(|c| c != ' '));
    let margin = margins.min().unwrap_or(0);
    for (at, line) in lines.iter_mut().enumerate() {
        let own = line.len() - line.trim_start_matches(' ').len();
        line.drain(..if at < starts_at_brace { own } else { margin.min(own) });
    }
    lines
}

fn clean(line: &str) -> String {
    let mut out = String::with_capacity(line.len());
    for c in line.trim_end().chars() {
        let is_hazard = (c == '/' && out.ends_with('*'))
            || (c == '*' && out.ends_with('/'))
            || (out.ends_with("??") && (ends_trigraph(c) || is_invisible(c)));
        if is_hazard {
            out.push(' ');
        }
        match c {
            '\t' => out.push_str("    "),
            _ if is_invisible(c) => out.push_str(&format!("<U+{:04X}>", u32::from(c))),
            _ => out.push(c),
        }
    }
    out
}

/// Control characters, line separators and marks that change the direction of text.
pub fn is_invisible(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{FEFF}')
        || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}
