//! A rough cut of source text, which loses nothing but comments and never fails.

/// Names, numbers, quoted text, runs of operator signs, runs of space, and single other characters.
pub fn tokens(mut text: &str) -> Vec<&str> {
    let mut found = Vec::new();
    while let Some(first) = text.chars().next() {
        let run = |is_part: fn(char) -> bool| text.find(|c| !is_part(c)).unwrap_or(text.len());
        let through = |closer: char| text[1..].find(closer).map_or(1, |at| at + 2);
        let length = match first {
            '{' => comment_length(text),
            '"' | '\'' => through(first),
            '0'..='9' => run(|c| is_name_part(c) || c == '.'),
            _ if is_name_part(first) => run(is_name_part),
            _ if is_sign(first) => run(is_sign),
            _ if first.is_whitespace() => run(char::is_whitespace),
            _ => first.len_utf8(),
        };
        let (token, rest) = text.split_at(length);
        if first != '{' {
            found.push(token);
        }
        text = rest;
    }
    found
}

/// Each statement with its semicolon, without the space around it.
pub fn statements(text: &str) -> Vec<String> {
    let tokens = tokens(text);
    let joined = tokens.split_inclusive(|token| *token == ";").map(|it| it.concat());
    joined.map(|it| it.trim().to_owned()).filter(|it| !it.is_empty()).collect()
}

pub fn head(statement: &str) -> &str {
    statement.split(|c| !is_name_part(c)).next().unwrap_or_default()
}

/// The number of statements from the first to the end of the section that it opens, if any.
pub fn extent(statements: &[String]) -> usize {
    const SECTIONS: [&str; 12] = [
        "module", "cmd", "func", "enum", "tuple", "rec", "if", "switch", "loop", "while", "for",
        "try",
    ];
    let mut depth = 0;
    let last = statements.iter().position(|statement| {
        let head = head(statement);
        depth += i32::from(SECTIONS.contains(&head));
        depth -= i32::from(head.strip_prefix('e').is_some_and(|rest| SECTIONS.contains(&rest)));
        depth <= 0
    });
    last.map_or(statements.len().min(1), |last| last + 1)
}

pub fn is_name(token: &str) -> bool {
    token.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

pub fn is_number(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_digit())
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn is_sign(c: char) -> bool {
    "+-*/%<>=!&|^~?#".contains(c)
}

fn comment_length(text: &str) -> usize {
    let mut depth = 0;
    let last = text.bytes().position(|byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    });
    last.map_or(text.len(), |last| last + 1)
}
