//! `haxc explain`: the reference, a word at a time.

use std::io;

use textwrap::{Options, WordSeparator, WordSplitter};

use crate::driver::Failure;
use crate::reference::search::{self, Match};
use crate::reference::{self, Chapter, Entry};

/// Longer lines are hard to read, however wide the terminal is.
const WIDEST: usize = 80;
const NARROWEST: usize = 40;
const INDENT: &str = "    ";

pub fn explain(word: Option<&str>) -> Result<String, Failure> {
    let columns = terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0.into());
    let mut page = Page { text: String::new(), width: columns.unwrap_or(WIDEST) };
    page.width = page.width.clamp(NARROWEST, WIDEST);
    let chapters = reference::chapters();
    let Some(word) = word else {
        page.topics(&chapters);
        return Ok(page.text);
    };
    for found in search::find(&chapters, word) {
        page.gap();
        match found {
            Match::Chapter(chapter) => page.chapter(chapter),
            Match::Entry(chapter, entry) => page.entry(chapter, entry),
        }
    }
    if page.text.is_empty() {
        return Err(unknown(word, &search::suggestions(&chapters, word)));
    }
    Ok(page.text)
}

fn unknown(word: &str, suggestions: &[&str]) -> Failure {
    let advice = match suggestions {
        [] => "`haxc explain` lists the topics".into(),
        [only] => format!("did you mean `{only}`?"),
        [others @ .., last] => format!("did you mean `{}` or `{last}`?", others.join("`, `")),
    };
    Failure::Usage(format!("nothing is called `{word}`; {advice}"))
}

struct Page {
    text: String,
    width: usize,
}

impl Page {
    fn topics(&mut self, chapters: &[Chapter]) {
        self.paragraph(
            "`haxc explain WORD` describes a command, function, symbol, type, error type or \
             diagnostic code, such as `for`, `MulDiv`, `%`, `MText.Find`, `Overflow` or `E0201`. \
             Each of these topics lists its own:",
        );
        self.gap();
        let first_sentence = |text: &str| text.split_inclusive(". ").next().map(String::from);
        let rows = chapters.iter().map(|chapter| {
            (chapter.name.clone(), first_sentence(&chapter.introduction).unwrap_or_default())
        });
        self.table(&rows.collect::<Vec<_>>());
    }

    fn chapter(&mut self, chapter: &Chapter) {
        self.paragraph(&chapter.title);
        self.gap();
        self.paragraph(&chapter.introduction);
        for entry in &chapter.entries {
            self.gap();
            self.outline(entry);
        }
    }

    fn entry(&mut self, chapter: &Chapter, entry: &Entry) {
        self.outline(entry);
        if !entry.details.is_empty() {
            self.gap();
            self.table(&entry.details);
        }
        self.gap();
        self.wrap(&format!("See also `haxc explain {}`.", chapter.name), INDENT, INDENT);
    }

    fn outline(&mut self, entry: &Entry) {
        self.wrap(&entry.usage, "", &INDENT.repeat(2));
        self.wrap(&entry.summary, INDENT, INDENT);
        if let [_, others @ ..] = &entry.names[..]
            && !others.is_empty()
        {
            self.wrap(&format!("Also written `{}`.", others.join("` or `")), INDENT, INDENT);
        }
    }

    fn table(&mut self, rows: &[(String, String)]) {
        let fits = |length: &usize| *length <= self.width / 5;
        let column = rows.iter().map(|(term, _)| term.len()).filter(fits).max().unwrap_or(0);
        let margin = format!("{INDENT}{:column$}  ", "");
        for (term, text) in rows {
            if term.len() > column {
                self.wrap(term, INDENT, INDENT);
                self.wrap(text, &margin, &margin);
            } else {
                self.wrap(text, &format!("{INDENT}{term:column$}  "), &margin);
            }
        }
    }

    fn paragraph(&mut self, text: &str) {
        self.wrap(text, "", "");
    }

    fn wrap(&mut self, text: &str, first: &str, rest: &str) {
        let options = Options::new(self.width)
            .initial_indent(first)
            .subsequent_indent(rest)
            .word_separator(WordSeparator::AsciiSpace)
            .word_splitter(WordSplitter::NoHyphenation)
            .break_words(false);
        self.text += &textwrap::fill(&with_whole_code(text, self.width / 3), options)
            .replace(UNBROKEN_SPACE, " ");
        self.text.push('\n');
    }

    fn gap(&mut self) {
        if !self.text.is_empty() {
            self.text.push('\n');
        }
    }
}

const UNBROKEN_SPACE: &str = "\u{A0}";

/// Keeps each short piece of quoted code on one line.
fn with_whole_code(text: &str, longest: usize) -> String {
    let pieces = text.split('`').enumerate().map(|(index, piece)| {
        let is_short_code = index % 2 == 1 && piece.len() <= longest;
        piece.replace([' ', '\n'], if is_short_code { UNBROKEN_SPACE } else { " " })
    });
    pieces.collect::<Vec<_>>().join("`")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_of_every_row_finds_it_and_no_word_is_lost_in_wrapping() {
        let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        let chapters = reference::chapters();
        for entry in chapters.iter().flat_map(|chapter| &chapter.entries) {
            for name in entry.names.iter().chain(&entry.aliases) {
                let found = search::find(&chapters, name).into_iter().find_map(|it| match it {
                    Match::Entry(chapter, other) if std::ptr::eq(entry, other) => Some(chapter),
                    _ => None,
                });
                let chapter = found.unwrap_or_else(|| panic!("`{name}` does not find its row"));
                for width in [NARROWEST, WIDEST] {
                    let mut page = Page { text: String::new(), width };
                    page.entry(chapter, entry);
                    assert!(page.text.lines().all(|line| line.len() <= width), "{}", page.text);
                    let details = entry.details.iter().map(|(_, text)| text);
                    for part in details.chain([&entry.usage, &entry.summary]) {
                        assert!(words(&page.text).contains(&words(part)), "{}", page.text);
                    }
                }
            }
        }
    }
}
