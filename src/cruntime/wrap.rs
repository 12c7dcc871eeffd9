//! Filling in a template changes the width of its lines. This breaks them again.

const WIDTH: usize = 100;

pub fn rewrap(text: &str) -> String {
    let mut result = Vec::new();
    let mut lines = text.lines();
    let mut is_in_macro = false;
    while let Some(line) = lines.next() {
        let is_code = !is_in_macro
            && !line.starts_with('#')
            && !line.contains(['"', '\''])
            && !line.contains("/*");
        is_in_macro = line.ends_with('\\');
        if !is_code {
            result.push(line.to_owned());
            continue;
        }
        let mut whole = line.to_owned();
        while whole.ends_with(',') && whole.matches('(').count() > whole.matches(')').count() {
            let Some(next) = lines.clone().next().filter(|next| !next.starts_with('#')) else {
                break;
            };
            whole = format!("{whole} {}", next.trim_start());
            lines.next();
        }
        break_line(whole, &mut result);
    }
    result.join("\n")
}

/// Breaks after commas, and lines up what follows with the bracket that it stands in.
fn break_line(mut line: String, result: &mut Vec<String>) {
    let mut columns = Vec::new();
    while line.len() > WIDTH && line.is_ascii() {
        let Some(comma) = line[..=WIDTH].rfind(", ") else { break };
        for (at, byte) in line[..comma].bytes().enumerate() {
            match byte {
                b'(' => columns.push(at + 1),
                b')' => drop(columns.pop()),
                _ => {}
            }
        }
        let Some(&column) = columns.last() else { break };
        let rest = format!("{:column$}{}", "", &line[comma + 2..]);
        line.truncate(comma + 1);
        result.push(std::mem::replace(&mut line, rest));
    }
    result.push(line);
}

#[cfg(test)]
mod tests {
    use super::rewrap;

    #[test]
    fn arguments_line_up_again() {
        assert_eq!(rewrap("void f(int a,\n            int b)\n{"), "void f(int a, int b)\n{");
        let name = "n".repeat(80);
        let wanted = format!("{name}(int first,\n{:81}int second_one);", "");
        assert_eq!(rewrap(&format!("{name}(int first, int second_one);")), wanted);
    }
}
