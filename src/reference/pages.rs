//! The reference as Markdown.

use std::fmt::Write;

use super::{Chapter, chapters};

/// Each page's file name and text.
pub fn pages() -> Vec<(String, String)> {
    chapters().iter().map(|chapter| (format!("{}.md", chapter.name), page(chapter))).collect()
}

fn page(chapter: &Chapter) -> String {
    let Chapter { title, introduction, entries, .. } = chapter;
    let has_other_names = entries.iter().any(|entry| entry.names.len() > 1);
    let mut page = format!("# {title}\n\n{introduction}\n\n");
    page += match has_other_names {
        true => "| Form | Also | Meaning |\n|---|---|---|\n",
        false => "| Form | Meaning |\n|---|---|\n",
    };
    for entry in entries {
        let mut cells = vec![format!("`{}`", entry.usage)];
        if has_other_names {
            let others: Vec<_> = entry.names[1..].iter().map(|name| format!("`{name}`")).collect();
            cells.push(others.join(" "));
        }
        cells.push(entry.summary.replace('\n', " "));
        let cells: Vec<_> = cells.iter().map(|cell| cell.replace('|', "\\|")).collect();
        let _ = writeln!(page, "| {} |", cells.join(" | "));
    }
    page + "\n<!-- Written by `haxc reference docs/reference`, from the compiler's tables. -->\n"
}
