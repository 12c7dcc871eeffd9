//! Finds what a word names in the reference.

use indexmap::IndexSet;

use super::{Chapter, Entry};
use crate::check::HABITS;

pub enum Match<'a> {
    Chapter(&'a Chapter),
    Entry(&'a Chapter, &'a Entry),
}

/// Letter case counts only if some name is spelt just so. A word that names nothing, such as
/// `UTF8`, finds the entries that quote it.
pub fn find<'a>(chapters: &'a [Chapter], word: &str) -> Vec<Match<'a>> {
    let same_spellings: [fn(&str, &str) -> bool; 2] = [|a, b| a == b, str::eq_ignore_ascii_case];
    for is_same in same_spellings {
        let whole = chapters.iter().filter(|chapter| is_same(&chapter.name, word));
        let named = entries(chapters, |entry| spellings(entry).any(|name| is_same(name, word)));
        let found: Vec<_> = whole.map(Match::Chapter).chain(named).collect();
        if !found.is_empty() {
            return found;
        }
    }
    let quoted = format!("`{word}`");
    let is_name = word.starts_with(|first: char| first.is_ascii_uppercase()) && word.len() > 1;
    entries(chapters, |entry| is_name && entry.summary.contains(&quoted)).collect()
}

/// What a word that finds nothing may have meant, the likeliest first.
pub fn suggestions<'a>(chapters: &'a [Chapter], word: &str) -> Vec<&'a str> {
    const MOST: usize = 6;
    const SHORTEST_PART: usize = 3;

    let word = word.to_lowercase();
    let tolerance = (word.len() / 3).min(3);
    let remoteness = |name: &str| {
        let name = name.to_lowercase();
        let is_near = name.len().abs_diff(word.len()) <= tolerance;
        let distance = is_near.then(|| strsim::osa_distance(&word, &name));
        let holds_word = word.len() >= SHORTEST_PART && name.contains(&word);
        // A name that the word only begins is likelier than one that it misspells.
        let is_begun = holds_word && name.starts_with(&word);
        let rank = distance.filter(|&it| it <= tolerance);
        Some((!is_begun, rank.or(holds_word.then(|| tolerance + name.len()))?))
    };
    let names = chapters.iter().flat_map(|chapter| {
        let entries = chapter.entries.iter().flat_map(spellings);
        entries.chain([chapter.name.as_str()])
    });
    let mut close: Vec<_> = names.filter_map(|name| Some((remoteness(name)?, name))).collect();
    close.sort_by_key(|&(remoteness, _)| remoteness);

    let habits = HABITS.iter().filter(|(foreign, _)| foreign.eq_ignore_ascii_case(&word));
    let all = habits.map(|&(_, own)| own).chain(close.into_iter().map(|(_, name)| name));
    let mut kept = IndexSet::<&str>::new();
    for name in all {
        // `MText.Find` adds nothing to `Find`, nor `Loop` to `loop`.
        let last = name.rsplit('.').next().unwrap_or(name);
        if !kept.iter().any(|other| other.eq_ignore_ascii_case(last)) {
            kept.insert(name);
        }
    }
    kept.into_iter().take(MOST).collect()
}

fn entries<'a>(
    chapters: &'a [Chapter],
    is_wanted: impl Fn(&Entry) -> bool,
) -> impl Iterator<Item = Match<'a>> {
    let all =
        chapters.iter().flat_map(|chapter| chapter.entries.iter().map(move |it| (chapter, it)));
    all.filter(move |(_, entry)| is_wanted(entry)).map(|(chapter, it)| Match::Entry(chapter, it))
}

/// Of a path, also each run of its parts but the module alone: `MText.kCase`, `kCase`, `Upper`.
fn spellings(entry: &Entry) -> impl Iterator<Item = &str> {
    entry.names.iter().chain(&entry.aliases).flat_map(|name| {
        let dots = || name.match_indices('.').map(|(at, _)| at);
        let starts = [0].into_iter().chain(dots().map(|at| at + 1));
        let runs = starts.flat_map(move |start| {
            let ends = dots().skip(1).chain([name.len()]);
            ends.filter(move |&end| end > start).map(move |end| start..end)
        });
        runs.map(|run| &name[run])
    })
}
