//! The rules that tell a build tool which sources an output was made from.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use super::Failure;

/// In the syntax that Make and Ninja share.
pub fn rules(targets: &[&Path], sources: &[PathBuf]) -> Result<String, Failure> {
    // Standard input has an empty path.
    let files = sources.iter().filter(|source| !source.as_os_str().is_empty());
    let sources = files.map(|source| word(source)).collect::<Result<Vec<_>, _>>()?;
    let mut text = String::new();
    for target in targets {
        text += &format!("{}: {}\n", word(target)?, sources.join(" \\\n  "));
    }
    // With an empty rule, Make takes a deleted file for changed, and does not stop.
    for source in &sources {
        text += &format!("\n{source}:\n");
    }
    Ok(text)
}

fn word(path: &Path) -> Result<String, Failure> {
    let text = path.to_str().ok_or_else(|| "text that is not UTF-8".to_owned());
    text.and_then(|text| escape(&text.replace(MAIN_SEPARATOR, "/"))).map_err(|cause| {
        let path = path.display().to_string().replace(char::is_control, "?");
        Failure::Message(format!(
            "cannot name `{path}` in a depfile: Make or Ninja would misread {cause}; rename it"
        ))
    })
}

/// The error is the part that no spelling gets past both tools.
fn escape(path: &str) -> Result<String, String> {
    let mut bare = path;
    while let Some(rest) = bare.strip_prefix("./") {
        bare = rest.trim_start_matches('/');
    }
    if bare.starts_with('~') {
        return Err("a first `~`".into());
    }
    if let Some(last) = path.chars().last().filter(|last| " :)".contains(*last)) {
        return Err(format!("a last `{last}`"));
    }
    let is_capitals = |name: &str| name.chars().all(|c| c.is_ascii_uppercase() || c == '_');
    if bare.strip_prefix('.').is_some_and(is_capitals) {
        return Err("it as a special target".into());
    }
    // Make takes these for the start of a variable, even after a target.
    let is_directive = ["define", "undefine", "export", "override", "private"].contains(&path);
    let mut word = String::from(if is_directive { "./" } else { "" });
    for (at, character) in path.char_indices() {
        match character {
            ':' if cfg!(windows) && at == 1 => {}
            ' ' | '#' | ':' => word.push('\\'),
            '$' => word.push('$'),
            _ if character.is_ascii_control() => return Err("a control character".into()),
            _ if character.is_ascii_punctuation() && !"+,-./@_~!(){}".contains(character) => {
                return Err(format!("`{character}`"));
            }
            _ => {}
        }
        word.push(character);
    }
    Ok(word)
}
